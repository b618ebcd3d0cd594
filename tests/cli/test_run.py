import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import support
from support import POINTS, command

import traceable

CASE = support.example_text("annex-b")


@pytest.fixture(autouse=True)
def case_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("case.toml").write_text(CASE, encoding="utf-8")


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def test_the_sheet_goes_to_standard_output_as_text():
    answer = command("run", "case.toml")
    assert (answer.exit_code, answer.stderr) == (0, "")
    assert "θ_M = 153.604 °C" in answer.stdout
    assert "Formula (79)" in answer.stdout


def test_the_record():
    record = json.loads(command("run", "helical", "--format", "json").stdout, parse_constant=pytest.fail)
    (calculation,) = record["calculations"]
    assert (record["format"], calculation["standard"], calculation["verdict"]) == (1, support.PART_22, "none")
    assert calculation["values"]["theta_M"] == {"value": pytest.approx(78.410012), "unit": "°C"}
    film = calculation["values"]["h_Y"]
    assert (film["unit"], tuple(film["value"]), film["value"]["A"]) == ("µm", POINTS, None)


def test_each_output_takes_the_format_of_its_ending():
    answer = command("run", "case.toml", "--no-plots", "-o", "a.json", "-o", "a.HTML", "-o", "a.md", "-o", "a.txt")
    assert (answer.exit_code, answer.stdout) == (0, "")
    assert "S_lambda = 0.62" in answer.stderr
    written = files()
    assert json.loads(written["a.json"])["format"] == 1
    assert written["a.HTML"].lower().startswith(b"<!doctype html")
    assert rb"\theta" in written["a.md"]
    assert written["a.txt"] == command("run", "case.toml").stdout_bytes


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["annex-b"], 0),
        (["annex-b", "--set", "S_lambda_min=0.6"], 0),
        (["annex-b", "--set", "S_lambda_min=1"], 1),
        (["annex-b", "--set", "T_1=1 kN·m"], 1),
        (["annex-b", "--set", "T_1=1 kN·m", "--set", "expected="], 0),
        (["annex-b", "--set", "T_1=1"], 2),
        (["absent.toml"], 2),
        (["."], 2),
    ],
)
def test_exit_status(arguments, status):
    assert command("run", *arguments, "-o", "out.json").exit_code == status
    assert Path("out.json").exists() == (status < 2)


def test_a_setting_is_marked_and_displaces_what_it_stands_for():
    (calculation,) = json.loads(command("run", "case.toml", "--set", "P=300 kW", "--format", "json").stdout)[
        "calculations"
    ]
    assert calculation["values"]["T_1"]["value"] == pytest.approx(954.93, abs=0.005)
    assert {"name": "P", "typed": "300 kW", "source": "set on the command line"}.items() <= next(
        each for each in calculation["inputs"] if each["name"] == "P"
    ).items()


def test_a_case_may_come_from_standard_input():
    assert command("run", "-", stdin=CASE.encode("utf-16")).stdout == command("run", "case.toml").stdout


def test_a_file_goes_before_the_example_of_its_name():
    Path("helical").write_text(CASE, encoding="utf-8")
    assert command("run", "helical").stdout == command("run", "case.toml").stdout


def test_a_field_is_looked_for_beside_its_case():
    Path("stage").mkdir()
    Path("stage/case.toml").write_text(f'{CASE}stress_field = "field.csv"\n', encoding="utf-8")
    stress = 1084 / 1.15**0.5  # Annex B's at A, without K_v
    Path("stage/field.csv").write_text(f"g [mm],p [MPa]\n0,{stress}\n45.5,{stress}\n")
    assert traceable.run("stage/case.toml")["lambda_GF_min"] == pytest.approx(0.136, abs=0.0005)
    assert command("run", "stage/case.toml").exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["case.toml", "--format", "text", "-o", "case.toml"], "would overwrite the input"),
        (["case.txt", "-o", "old.json", "-o", "./case.txt"], "would overwrite the input"),
        (["case.toml", "--set", "stress_field=field.txt", "-o", "field.txt"], "would overwrite the input"),
        (["case.toml", "-o", "old.json", "-o", "sheet.xyz"], "its ending names no format"),
        (["case.toml", "-o", "old.json", "-o", "absent/sheet.txt"], "does not exist"),
        (["case.toml", "--set", "a=100 mm", "-o", "old.json"], "too small"),
    ],
)
def test_a_refusal_leaves_every_file_as_it_was(arguments, message):
    Path("case.txt").write_text(CASE, encoding="utf-8")
    Path("field.txt").write_text("g [mm],p [MPa]\n0,963\n45.5,963\n")
    Path("old.json").write_text("old")
    before = files()
    answer = command("run", *arguments)
    assert (answer.exit_code, files()) == (2, before)
    assert message in answer.stderr


def test_a_disk_that_fills_up_leaves_the_old_sheet(monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    Path("old.txt").write_text("old")
    before = files()
    monkeypatch.setattr(os, "fsync", full)
    assert (command("run", "case.toml", "-o", "old.txt").exit_code, files()) == (2, before)


def test_the_same_case_gives_the_same_bytes_in_any_process_folder_and_locale():
    case = support.example_text("helical").replace(f'"{support.PART_22}"', str([support.TR_2010, support.PART_22]))
    endings = ("txt", "json", "md", "html")
    for folder, environment in {"a": {"PYTHONHASHSEED": "1"}, "b": {"PYTHONHASHSEED": "2", "LC_ALL": "C"}}.items():
        Path(folder).mkdir()
        Path(folder, "case.toml").write_text(case, encoding="utf-8")
        outputs = [part for ending in endings for part in ("-o", f"sheet.{ending}")]
        arguments = [sys.executable, "-m", "traceable", "run", "case.toml", *outputs]
        subprocess.run(arguments, cwd=folder, env=os.environ | environment, check=True, capture_output=True)
    assert [e for e in endings if Path(f"a/sheet.{e}").read_bytes() != Path(f"b/sheet.{e}").read_bytes()] == []


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "case.toml", "-o", "a.json"],
        ["explain", "case.toml", "u"],
        ["solve", "case.toml", "W_W", "S_lambda=0.62"],
    ],
)
def test_the_terminal_has_each_warning_in_a_line(arguments):
    warnings = traceable.run("case.toml").warnings
    assert warnings
    assert [f"Warning: {each}" for each in warnings] == command(*arguments).stderr.splitlines()[: len(warnings)]


def test_a_warning_of_several_standards_stands_once():
    case = support.case("helical", standard=[support.TR_2014, support.PART_22])
    lines = traceable.run(case)._warning_lines()
    assert sum("module 1.5 mm" in line for line in lines) == 1
    assert len(lines) == len(set(traceable.run(case).warnings))


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("hardness.csv", []),
        ("other.csv", []),
        ("other.csv", ["--set", "stress_field="]),
        ("house/logo.png", []),
        ("house/fonts/sans/a.ttf", []),
        ("house/html/style.css.j2", []),
        ("house/html/legal.txt", []),
    ],
)
def test_no_file_that_belongs_to_the_case_or_the_house_style_is_replaced(name, arguments):
    unused = f'hardness_profile = "hardness.csv"\n[inputs."{support.PART_22}"]\nstress_field = "other.csv"\n'
    Path("case.toml").write_text(CASE + unused, encoding="utf-8")
    Path("house/html").mkdir(parents=True)
    Path("house/html/_foot.j2").write_text('{% include "legal.txt" %}')
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text("mine")
    answer = command("run", "case.toml", *arguments, "--templates", "house", "--format", "json", "-o", name)
    assert (answer.exit_code, Path(name).read_text()) == (2, "mine")
    assert "would overwrite the input" in answer.stderr


def test_an_earlier_sheet_beside_the_templates_is_replaced():
    Path("a.json").write_text("old")
    assert command("run", "case.toml", "--templates", ".", "-o", "a.json").exit_code == 0
