"""The workbook as a file: its options, its text, what Excel would take, and `verify`."""

import re
import zipfile
from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest
from support import PART_22, case, command
from workbook.spreadsheet import Book, repacked

import traceable
from traceable.workbook import xlsx
from traceable.workbook.excel import beyond_excel

HOSTILE = ("=1+1", "+SUM(A1)", "@x", "{=1}", "<r><t>x</t></r>", "_x0041_ & <b>", "http://example.invalid", "007")
# All are as old as Excel 97, but for IFERROR of 2007, and so need no prefix.
FUNCTIONS = """ABS ACOS AND ASIN ATAN COS COUNT COUNTIF DEGREES EXP IF IFERROR INT ISERROR ISNUMBER ISTEXT LN LOG10
LOOKUP MAX MIN NA NOT OR PI POWER RADIANS SIN SMALL SQRT SUM SUMPRODUCT TAN TANH"""


@pytest.fixture(scope="module")
def spur():
    return Book(traceable.run(replace(case("spur"), standards=(PART_22,))))


def opened(data):
    return openpyxl.load_workbook(BytesIO(data), read_only=True)


def formulas(data):
    with zipfile.ZipFile(BytesIO(data)) as book:
        return [each for name in book.namelist() for each in re.findall("<f>([^<]*)</f>", book.read(name).decode())]


def test_a_step_has_its_citation_its_unit_and_a_formula_at_each_point(spur):
    rows = list(opened(spur.data)["TS 6336-22 2018"].iter_rows(values_only=True))
    film = dict(zip(rows[2], next(row for row in rows if row[1] == "hY"), strict=True))
    assert (film["Citation"], film["Unit"]) == ("5.3 (4)", "µm")
    assert all("1600*" in film[point] and film[point][0] == "=" for point in ("A", "AB", "B", "C", "D", "DE", "E"))
    assert spur.result.render("xlsx") == spur.data


def test_writing_it_changes_no_other_format(spur):
    assert spur.result.render("html") == traceable.run(spur.result._case).render("html")


def test_users_text_stays_text():
    data = traceable.example("spur").to_data()
    data |= dict(
        zip(
            ("title", "project", "document_number", "revision", "date", "prepared", "checked", "approved"),
            HOSTILE,
            strict=True,
        )
    )
    data["inputs"]["b"] = {"value": "44 mm", "source": "=cmd|x"}
    written = traceable.run(data).render("xlsx")
    cells = [cell for name in ("Results", "Inputs") for row in opened(written)[name].iter_rows() for cell in row]
    assert {*HOSTILE, "=cmd|x"} <= {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert b"hyperlink" not in zipfile.ZipFile(BytesIO(written)).read("xl/worksheets/sheet1.xml")
    assert traceable.verify(written, strict=True).ok


def test_names_of_load_cases_stay_text_and_name_no_worksheet_badly():
    table = "Load case; P [%]\n=1+1 'a' [b]: c/d? and a name that goes on; 100\nother; 50\n"
    rated = traceable.run(replace(case("wind-gearbox", load_cases=table), standards=(PART_22,)))
    book = Book(rated)
    assert all(re.fullmatch(r"[\w .()-]{1,31}", name) for name in opened(book.data).sheetnames)
    assert book.stored["Load cases", 6, 0].startswith("=1+1 'a'")
    assert not any("1+1" in each and "name" in each for each in formulas(book.data))


def test_formulae_have_only_functions_that_excel_knows_without_a_prefix():
    written = traceable.run(case("measured-profiles")).render("xlsx")
    bare = re.sub(r"\"[^\"]*\"|'[^']*'", "", " ".join(formulas(written)))
    assert {"IF", "SQRT"} <= set(re.findall(r"([\w.]+)\(", bare)) <= set(FUNCTIONS.split())


@pytest.mark.parametrize(
    ("built", "most", "said"),
    [
        (lambda n: "1" * n, 8191, "characters"),
        (lambda n: "ABS((" * n + "1" + "))" * n, 64, "nests"),
        (lambda n: f"MAX({','.join(['MIN(1,2)'] * n)})", 255, "arguments"),
        (lambda n: f'IF(A1,"{"(" * n}",0)', 255, "a text"),
    ],
)
def test_excels_limits(built, most, said):
    assert beyond_excel(built(most)) == ""
    assert said in beyond_excel(built(most + 1))


def test_a_formula_beyond_them_is_refused(spur, monkeypatch):
    monkeypatch.setattr(xlsx, "beyond_excel", lambda formula: "is too long" if "SQRT" in formula else "")
    with pytest.raises(traceable.InputError, match=r"cell [A-Z]\d+ is too long"):
        spur.result.render("xlsx")


def test_a_summary_shows_results_and_inputs_and_verifies(spur):
    data = spur.result.render("xlsx", summary=True)
    assert [sheet.title for sheet in opened(data) if sheet.sheet_state == "visible"] == ["Results", "Inputs"]
    assert formulas(data) == formulas(spur.data)
    assert traceable.verify(data, strict=True).ok


def test_an_option_without_effect_is_named(tmp_path):
    path, options = tmp_path / "a.xlsx", ("--decimal-comma", "--sensitivity")
    answer = command("run", "scuffing-hypoid", "-o", path, *options)
    assert (answer.exit_code, [each for each in options if each not in answer.stderr]) == (0, [])
    answer = command("verify", path, "--strict")
    assert (answer.exit_code, answer.stderr) == (0, "")
    assert "Only a calculation" in command("verify", path, "--format", "xlsx").stderr


@pytest.mark.parametrize(
    ("old", "new"),
    [(r"1600\*", "1700*"), (r"(1600\*[^<]*</f><v>)0\.", r"\g<1>1."), (r"<f>[^<]*1600\*[^<]*</f>", "")],
    ids=["formula", "stored value", "pasted value"],
)
def test_verify_names_an_edited_cell(spur, old, new):
    edited = repacked(spur.data, lambda part, text: re.sub(old, new, text, count=1) if "sheet3" in part else text)
    (found,) = traceable.verify(edited).discrepancies
    assert (found.cause, "(hY)" in found.name) == ("altered", True)
