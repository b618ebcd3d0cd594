"""Dropping, downloading and saving."""

import io
import json

import openpyxl
import pytest
from importers import samples
from lxml import html
from page.visitor import Visitor, told, words
from support import command, example_text

from traceable.publication import FORMATS

LOADS = b"Load case;T_1 [%]\nlow;50\nhigh;120\n"
WITH_LOADS = example_text("annex-b").replace("[inputs]", '[inputs]\nload_cases = "tables/loads.csv"')


@pytest.fixture
def case(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables/loads.csv").write_bytes(LOADS)
    (path := tmp_path / "stage.toml").write_bytes(WITH_LOADS.replace("\n", "\r\n").encode())
    return path


@pytest.mark.parametrize("format", FORMATS)
def test_a_sheet_has_the_bytes_that_the_command_line_gives(case, format):
    case.write_text(example_text("scuffing-hypoid") if format in ("pdf", "docx", "xlsx") else WITH_LOADS, "utf-8")
    visitor = Visitor(case)
    visitor.show({"address": ["inputs", "theta_oil"], "value": "71,5", "unit": "°C"})
    case.write_bytes(visitor.post("/download", format="toml").data)
    assert visitor.post("/download", format=format).data == command("run", case, "--format", format).stdout_bytes


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ("summary sensitivity letter decimal_comma", "--summary --sensitivity --paper Letter --decimal-comma"),
        ("all_points no_plots", "--all-points --no-plots"),
    ],
)
def test_so_it_has_with_options(tmp_path, options, flags):
    (path := tmp_path / "a.toml").write_text(example_text("annex-b"), encoding="utf-8")
    sheet = Visitor(path).post("/download", format="html", options=options.split()).data
    assert sheet == command("run", path, "--format", "html", *flags.split()).stdout_bytes


def test_an_import_is_the_command_lines_case_and_is_never_saved_over_its_file(tmp_path):
    (path := tmp_path / "pair.Z12").write_bytes(data := samples.data_file(samples.PAIR))
    dropped, started = Visitor(), Visitor(path)
    assert dropped.drop({"pair.Z12": data})["draft"]["name"] == "pair.toml"
    for visitor in (dropped, started):
        assert visitor.post("/download", format="toml").data == command("import", path).stdout_bytes
    assert started.post("/save", on_disk=started.on_disk).status_code == 400
    assert path.read_bytes() == data


def test_only_saving_changes_the_file_and_only_in_that_entry(case):
    before, visitor = case.read_bytes(), Visitor(case)
    visitor.show({"address": ["project"], "value": "Winch"})
    assert case.read_bytes() == before
    assert visitor.post("/save", on_disk=visitor.on_disk).json["absent"] == []
    assert case.read_bytes().replace(b'project = "Winch"\r\n', b"") == before != case.read_bytes()


def test_saving_does_not_replace_what_another_program_wrote(case):
    visitor = Visitor(case)
    case.write_text("mine")
    assert "changed on disk" in visitor.post("/save", on_disk=visitor.on_disk).json["problems"][0]
    assert case.read_text() == "mine"


def test_another_case_is_not_saved_over_the_starting_one(case):
    visitor = Visitor(case)
    visitor.drop({"stage.toml": example_text("spur").encode()})
    assert visitor.post("/save", on_disk=visitor.on_disk).status_code == 400


def test_saving_says_which_data_file_is_not_on_disk(case):
    visitor = Visitor(case)
    visitor.drop({"loads.csv": LOADS + b"more;130\n"})
    assert visitor.post("/save", on_disk=visitor.on_disk).json["absent"] == ["tables/loads.csv"]
    assert (case.parent / "tables/loads.csv").read_bytes() == LOADS


def test_a_case_finds_the_file_that_is_dropped_with_it_or_later():
    together, later = Visitor(), Visitor()
    together.drop({"loads.csv": LOADS, "a.toml": WITH_LOADS.encode()})
    later.drop({"a.toml": WITH_LOADS.encode()})
    assert "Drop it on the page" in told(later.show(tab="loads"), "f-load_cases")
    later.drop({"loads.csv": LOADS})
    assert together.record() == later.record()
    assert later.record()["calculations"][0]["load_case"] == "high"


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "use"),
    [
        ("loads.xlsx", workbook([["Load case", "T_1 [N·m]"], ["a", 500]]), "Load cases"),
        ("h.csv", b"y [mm],hardness [HV]\n0.1,690\n0.5,680\n1,600\n1.5,500\n2,420\n3,370\n5,360\n9,360\n", "wheel"),
    ],
    ids=["loads", "profile"],
)
def test_a_dropped_table_is_put_to_the_chosen_use(name, data, use):
    visitor = Visitor(example="flank-fracture")
    choices = html.fromstring(visitor.drop({name: data})["dialog"]).xpath("//button[@data-edit]")
    visitor.show(json.loads(next(each for each in choices if use in words(each)).get("data-edit")))
    assert list(visitor.record()["files"]) == [name]


@pytest.mark.parametrize("format", sorted({*FORMATS} - {"text", "md"}))
def test_a_dropped_sheet_is_verified_and_leaves_the_case_alone(format):
    visitor = Visitor(example="scuffing-hypoid")
    draft, sheet = visitor.draft, visitor.post("/download", format=format).data
    assert "gree" in words(html.fromstring(visitor.drop({f"sheet.{format}": sheet})["dialog"]).find_class("pass")[0])
    assert visitor.draft == draft


def test_an_altered_sheet_does_not_agree():
    visitor = Visitor(example="spur")
    record = visitor.record()
    record["calculations"][0]["values"]["S_lambda"]["value"] = 9.0
    assert "Does not agree" in visitor.drop({"r.json": json.dumps(record).encode()})["dialog"]
