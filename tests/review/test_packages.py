"""Formula packages of a company's own, found through real entry points, and what `check` makes of them."""

import json
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import PART_22, command, example_text

import traceable
from traceable.registry import discovery

DOCS = Path(__file__).parents[2] / "docs"
EXAMPLE = DOCS / "in-house-example"
GUIDE = (DOCS / "own-formulae.md").read_text(encoding="utf-8")
SHAFT, SHAFT_CASE = (
    next(block for block in re.findall(rf"(?s)```{language}\n(.*?)```", GUIDE) if "WS 7" in block)
    for language in ("python", "toml")
)


def register(folder, points):
    """What pip leaves beside a package that it installs."""
    (info := folder / "own-1.0.dist-info").mkdir(exist_ok=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: own\nVersion: 1.0\n")
    lines = (f"{name} = {target}\n" for name, target in points.items())
    (info / "entry_points.txt").write_text(f"[{discovery.GROUP}]\n{''.join(lines)}")


# The example of docs/in-house-example, in a process of its own


@pytest.fixture
def program(tmp_path):
    project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text())["project"]
    register(tmp_path, project["entry-points"][discovery.GROUP])
    path = os.pathsep.join(map(str, (tmp_path, EXAMPLE)))
    environment = os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": "1"}

    def run(*arguments):
        line = [sys.executable, "-m", "traceable", *arguments]
        done = subprocess.run(line, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def test_the_guide_shows_the_example_as_it_is():
    assert (EXAMPLE / "works_standard.py").read_text(encoding="utf-8") in GUIDE


def test_the_example_is_evaluated_and_gets_its_sheets(program, tmp_path):
    case = example_text("spur").replace(f'standard = "{PART_22}"', f'standard = ["WS 101", "{PART_22}"]')
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    endings = ("json", "txt", "html", "pdf", "docx")
    program("run", "case.toml", "--set", "theta_rise=0.5 K", *(f"-osheet.{ending}" for ending in endings))

    own, iso = (each["values"] for each in json.loads((tmp_path / "sheet.json").read_bytes())["calculations"])
    watts = 75e3 * iso["mu_m"]["value"] * iso["H_v"]["value"]
    litres_a_minute = watts / (iso["rho_thetaoil"]["value"] * 2000 * 0.5) * 1000 * 60
    assert own["V_oil"] == {"value": pytest.approx(litres_a_minute), "unit": "l/min"}
    assert own["S_lambda"] == iso["S_lambda"] and "V_oil" not in iso

    text = (tmp_path / "sheet.txt").read_text(encoding="utf-8")
    assert re.search(r"Power lost in the mesh +Formula \(1\)\n +P_VZ = P·μ_m·H_v = 75·", text)
    assert "One spray bar" in text and re.search(r"A flow of 41\.\d+ l/min", text)
    assert "Oil flow that carries off the loss" in (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "sheet.docx").read_bytes().startswith(b"PK")


def test_the_example_gets_its_unit_proof_and_its_catalogue(program):
    assert re.search(r"(?m)^WS 101 +\d+ +\d+ +\d+ +0$", program("check"))
    loss, flow = json.loads(program("formulas", "WS 101", "--format", "json"))
    assert (loss["number"], loss["used_by"], flow["number"]) == ("1", ["V_oil"], "2")
    assert flow["variants"][0]["unit_proof"]["kind"] == "with conversion"
    assert flow["variants"][0]["worked"]["source"] == "example"


# The guide's document that stands alone, in this process


@pytest.fixture
def install(tmp_path, monkeypatch):
    def forget():
        sys.modules.pop("shafts", None)
        discovery._entry_points.cache_clear()
        discovery.load.cache_clear()

    def install(source):
        (tmp_path / "shafts.py").write_text(source, encoding="utf-8")
        register(tmp_path, {"WS 7": "shafts:DOCUMENT"})
        monkeypatch.syspath_prepend(tmp_path)
        forget()

    yield install
    forget()


def test_a_document_that_stands_alone_is_rated(install):
    install(SHAFT)
    result = traceable.run(tomllib.loads(SHAFT_CASE))
    assert result["tau"] == pytest.approx(79.5775)  # 1 kN·m over a section modulus of 12 566 mm³
    assert (result["S"], result.verdict) == (pytest.approx(2.261947), "pass")


def test_without_an_example_every_formula_is_worked_on_operands_that_are_called_samples(install):
    install(SHAFT)
    items = json.loads(traceable.catalogue("WS 7").render("json"))
    assert [item["number"] for item in items] == ["1", "2", "3", "4"]
    assert {variant["worked"]["source"] for item in items for variant in item["variants"]} == {"sample"}
    assert "Worked with the sample operand" in traceable.catalogue("WS 7", 1).render().decode()


def test_the_digest_of_a_catalogue_changes_with_a_formula(install, tmp_path):
    def digest():
        return re.search(r"Digest of the entries +(\w+)", traceable.catalogue("WS 7").render().decode())[1]

    install(SHAFT)
    before = digest()
    assert digest() == before
    install(SHAFT.replace("/16", "/16.5"))
    assert digest() != before


def test_check_exits_0_and_counts_each_standard():
    answer = command("check")
    assert answer.exit_code == 0
    assert re.findall(r"(?m)^(.+?) +\d+ +\d+ +\d+ +0$", answer.stdout) == discovery.documents()
    assert "The unit proof passes for all" in answer.stdout


@pytest.mark.parametrize(
    ("true", "false", "failure"),
    [
        ('Symbol("W_t", "mm³"', 'Symbol("W_t", "mm²"', "the left side is in mm², but the right side is in mm³"),
        ("scale=1000", "scale=100", "Formula (3): tau = T/W_t: from N·m/mm³ to N/mm² the factor is 1000, but 100 is"),
        ('"mm³"', '"furlong"', "the symbol W_t: 'furlong' in 'furlong' is not the symbol of a known unit"),
        ("from traceable.registry", "from nowhere", "No module named"),
        ("T/W_t", "T/W_p", "uses undeclared W_p"),
        ("T/W_t", "T/(W_t", "cannot read"),
        ("T/W_t", "T/W_t*S", "a cycle runs through"),
    ],
)
def test_check_exits_1_and_names_the_fault(install, true, false, failure):
    assert true in SHAFT
    install(SHAFT.replace(true, false))
    answer = command("check")
    assert answer.exit_code == 1
    assert failure in answer.stdout
    assert {line.split(",")[0] for line in answer.stdout.splitlines() if "Failed" in line} == {"Failed: WS 7"}


def test_a_failed_proof_stands_in_the_catalogue(install):
    install(SHAFT.replace("scale=1000", "scale=100"))
    text = traceable.catalogue("WS 7").render().decode()
    assert "1 failed" in text and "Unit proof: failed." in text


def test_check_exits_2_for_a_wrong_command_line():
    assert command("check", "--all").exit_code == 2
