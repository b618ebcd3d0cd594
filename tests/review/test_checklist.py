"""The checklist, and a reviewer's marks on sheets, records and catalogues."""

import datetime
import json
import shutil
from dataclasses import replace

import openpyxl
import pytest
from support import PART_22, TR_2010, TR_2014, case, command, numbers_declared
from workbook.spreadsheet import values

import traceable
from traceable.registry import discovery

FILM = f"{PART_22}, 5.3, Formula (4)"
HOSTILE = "=1+1 <b>K_A</b> 1.5 #panic() *x* 12e999"


class Book:
    """A checklist in a reviewer's hands."""

    def __init__(self, path):
        self.book = openpyxl.load_workbook(path)
        self.sheet = self.book.active
        self.headings = [cell.value for cell in self.sheet[1]]
        self.rows = [dict(zip(self.headings, row, strict=True)) for row in self.sheet.iter_rows(min_row=2)]

    def column(self, heading):
        return [row[heading].value for row in self.rows]

    def row(self, citation):
        return self.rows[self.column("citation").index(citation)]

    def mark(self, cited, **cells):
        for heading, value in cells.items():
            self.row(cited)[heading.replace("_", " ")].value = value
        return self

    def agree(self):
        for row in self.rows:
            row["finding"].value, row["reviewer"].value = "agrees", "reviewer A"
            row["date"].value = datetime.date(2026, 3, 4)
        return self

    def save(self, path):
        self.book.save(path)
        return path


@pytest.fixture(scope="module")
def spur():
    return replace(case("spur"), standards=(PART_22,))


@pytest.fixture(scope="module")
def blank(spur, tmp_path_factory):
    path = tmp_path_factory.mktemp("review") / "blank.xlsx"
    traceable.checklist(spur).write(path)
    return path


@pytest.fixture(scope="module")
def filled(blank):
    book = Book(blank).agree().mark(FILM, finding=" Differs", comment=HOSTILE)
    book.row(FILM)["comment"].data_type = "s"
    return book.save(blank.with_name("filled.xlsx"))


@pytest.fixture(scope="module")
def reviewed(spur, filled):
    return traceable.run(spur, review=filled)


@pytest.fixture(scope="module")
def whole(blank):
    assert command("formulas", "--checklist", "-o", blank.with_name("all.xlsx")).exit_code == 0
    return blank.with_name("all.xlsx")


def counts(result):
    return result.record()["calculations"][0]["review"]


def words(publication):
    return " ".join(publication.render("text").decode().split())


def test_every_number_has_a_row_and_what_is_not_as_printed_comes_first(whole):
    book = Book(whole)
    listed = {(each.partition(",")[0], each.rpartition(" ")[2]) for each in book.column("citation")}
    for name in discovery.standards():
        assert {(name, f"({number})") for number in numbers_declared(name)} <= listed
    assert {"formula", "table", "default"} <= set(book.column("kind"))
    printed = [each == "printed" for each in book.column("provenance")]
    assert printed == sorted(printed)
    assert not printed[0]
    assert len(set(book.column("digest"))) == len(book.rows)
    assert {(row["digest"].data_type, row["digest"].number_format) for row in book.rows} == {("s", "@")}
    assert not any(any(book.column(heading)) for heading in ("finding", "reviewer", "date", "comment"))
    assert book.sheet.data_validations.dataValidation[0].formula1 == '"agrees,differs"'


def test_a_case_lists_what_it_uses(blank, spur):
    (calculation,) = traceable.run(spur)._calculations
    used = {str(formula.citation) for formula in calculation.formulas}
    checks = {str(e.citation) for e in calculation.document.entries if hasattr(e, "severity") and e.citation.number}
    assert used <= set(Book(blank).column("citation")) <= used | checks
    assert "h_Y = 1600·" in Book(blank).row(FILM)["form"].value


def test_the_sheet_shows_the_marks_and_warns(reviewed, blank):
    total, text = len(Book(blank).rows), words(reviewed)
    assert counts(reviewed) == {"agrees": total - 1, "differs": 1, "void": 0, "not reviewed": 0}
    assert f"Review: {total} of {total} formulae" in text
    assert "Review: agrees (reviewer A, 2026-03-04)." in text
    assert f"Review: differs (reviewer A, 2026-03-04): “{HOSTILE}”" in text
    assert sum(FILM in warning and HOSTILE in warning for warning in reviewed.warnings) == 1
    assert len(reviewed.record()["review"]) == total
    page = reviewed.render("html", decimal_comma=True, plots=False).decode()
    assert page.count("=1+1 &lt;b&gt;K_A&lt;/b&gt; 1.5") >= 2
    assert "<b>K_A" not in page


def test_without_a_review_nothing_speaks_of_one(spur):
    result = traceable.run(spur)
    assert "review" not in result.record() | result.record()["calculations"][0]
    assert "Review:" not in words(result)


def test_the_terminal_warns_and_the_review_is_not_overwritten(filled, tmp_path):
    link = tmp_path / "sheet.json"
    link.symlink_to(filled)
    for arguments in (("run", "spur"), ("formulas", PART_22, "4")):
        answer = command(*arguments, "--review", filled, "-o", tmp_path / "out.txt")
        assert (answer.exit_code, f"Warning: The review finds that {FILM} differs" in answer.stderr) == (0, True)
        assert "would overwrite the input" in command(*arguments, "--review", filled, "-o", link).stderr


def test_a_workbook_shows_the_marks(reviewed):
    data = reviewed.render("xlsx")
    texts = [each for each in values(data).values() if isinstance(each, str)]
    assert f"5.3 (4). Review: differs (reviewer A, 2026-03-04): “{HOSTILE}”" in texts
    assert any(each.startswith("Review: ") and "differs: 1" in each for each in texts)
    assert any(each.startswith("Warning") and HOSTILE in each for each in texts)
    assert traceable.verify(data, strict=True).ok


def test_no_output_replaces_a_checklist_that_was_worked_on(blank, filled, tmp_path):
    path, loads = shutil.copy(filled, tmp_path / "review.xlsx"), tmp_path / "loads.csv"
    loads.write_text("T_1 [N·m]\n1000\n", encoding="utf-8")
    for arguments in (("run", "spur"), ("batch", "spur", loads)):
        assert "may hold a reviewer's work" in command(*arguments, "-o", path).stderr
    result = traceable.run(case("scuffing-hypoid"))
    with pytest.raises(traceable.InputError, match="is a checklist"):
        result.write(path)
    assert path.read_bytes() == filled.read_bytes()
    result.write(shutil.copy(blank, path))
    result.write(path)
    assert traceable.verify(path).ok


def test_the_catalogue_shows_the_marks(filled):
    catalogue = traceable.catalogue(PART_22, 4, review=filled)
    assert "Review: 1 of 1 formulae" in words(catalogue)
    assert "Review: differs (reviewer A" in words(catalogue)
    assert json.loads(catalogue.render("json"))[0]["review"]["state"] == "differs"


def test_a_mark_is_for_one_citation(whole, spur, tmp_path):
    book = Book(whole)
    twins = {row["citation"].value.partition(",")[0]: row for row in book.rows if row["symbols"].value == "U_Y"}
    assert twins[TR_2010]["form"].value == twins[PART_22]["form"].value
    twins[TR_2010]["finding"].value = "differs"
    path = book.save(tmp_path / "review.xlsx")
    found = {s: counts(traceable.run(replace(spur, standards=(s,)), review=path)) for s in (TR_2010, TR_2014, PART_22)}
    assert [each["differs"] for each in found.values()] == [1, 1, 0]  # the edition of 2014 cites that of 2010
    assert found[PART_22]["void"] == 0


@pytest.mark.parametrize("change", ["constant", "condition", "unit"])
def test_a_mark_is_void_once_its_formula_changes(spur, filled, tmp_path, monkeypatch, change):
    altered, load = discovery.load(PART_22).extended(PART_22), discovery.load
    (film,) = altered["4"]
    if change == "unit":
        altered.symbols["h_Y"] = replace(altered.symbols["h_Y"], unit="mm")
    else:
        edit = {"source": film.source.replace("1600", "1601")} if change == "constant" else {"when": ("z_1 > 0",)}
        altered.entries[altered.entries.index(film)] = replace(film, **edit)
    monkeypatch.setattr(discovery, "load", lambda name: altered if name == PART_22 else load(name))
    result = traceable.run(spur, review=filled)
    assert (counts(result)["differs"], counts(result)["void"] > 0) == (0, True)
    assert "Review: void. The formula has changed since it was marked “differs”" in words(result)
    assert traceable.verify(result.render("json")).ok
    traceable.checklist(spur, review=filled).write(tmp_path / "next.xlsx")
    row = Book(tmp_path / "next.xlsx").row(FILM)
    assert (row["finding"].value, HOSTILE in row["void mark"].value) == (None, True)


@pytest.mark.parametrize("format", ["json", "html"])
def test_verify_and_diff_need_no_checklist(spur, filled, tmp_path, format):
    copy, sheet = shutil.copy(filled, tmp_path / "gone.xlsx"), tmp_path / f"sheet.{format}"
    traceable.run(spur, review=copy).write(sheet, plots=False)
    copy.unlink()
    assert traceable.verify(sheet, strict=True).ok
    assert traceable.diff(sheet, sheet).remarks == ()
    assert "Review marks that are not the same" in traceable.diff(sheet, spur).remarks[0]


@pytest.mark.parametrize("edit", ["finding", "mark", "all"])
def test_an_edited_mark_does_not_verify(reviewed, edit):
    record = reviewed.record()
    digest = next(digest for digest, mark in record["review"].items() if mark["finding"] == "differs")
    record["review"][digest]["finding"] = "agrees"
    if edit == "mark":
        del record["review"][digest]
    if edit == "all":
        del record["review"]
    assert "altered" in {each.cause for each in traceable.verify(json.dumps(record).encode()).discrepancies}


def test_a_new_checklist_takes_over_the_marks_and_destroys_none(spur, filled, reviewed, tmp_path):
    path, before = tmp_path / "next.xlsx", filled.read_bytes()
    for options in ((), ("--review", filled)):
        assert command("formulas", PART_22, "--checklist", *options, "-o", filled).exit_code == 2
        assert command("formulas", PART_22, "--checklist", *options, "-o", path).exit_code == 0  # blank, so replaced
    assert filled.read_bytes() == before
    assert "may hold a reviewer's work" in command("formulas", PART_22, "--checklist", "-o", path).stderr
    assert Book(path).row(FILM)["comment"].data_type == "s"
    assert traceable.run(spur, review=path).record() == reviewed.record()
    with pytest.warns(UserWarning, match="no row in this checklist"):
        traceable.checklist("ISO/TS 6336-4:2019", review=filled)


@pytest.mark.parametrize(
    ("cells", "heading", "said"),
    [
        ({"finding": "ok"}, "finding", "write agrees or differs"),
        ({"digest": 1.2e46}, "digest", "is not the digest"),
        ({"date": "46085"}, "date", "format the cell as a date"),
        ({"digest": None}, "digest", "is not the digest"),
        ({"used_in": "DIN 3990"}, "used in", "no installed standard"),
        ({"comment": "x" * 3000}, "comment", "shorten it"),
        ({"citation": f"{PART_22}, 5.3, Formula (5)"}, "digest", "does not cite"),
    ],
)
def test_a_damaged_row_is_refused_with_its_cell(spur, filled, tmp_path, cells, heading, said):
    book = Book(filled)
    cell = book.row(FILM)[heading].coordinate
    with pytest.raises(traceable.InputError, match=f"cell {cell}: .*{said}"):
        traceable.run(spur, review=book.mark(FILM, **cells).save(tmp_path / "review.xlsx"))


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda sheet: sheet.delete_cols(5), 'cell A1 to .*no column is headed "finding"'),
        (lambda sheet: sheet.delete_rows(1), "cell A1: the headings of a checklist"),
        (lambda sheet: sheet.delete_rows(1, 1000), "cell A1: the headings of a checklist"),
        (lambda sheet: sheet.cell(1, 26, "Finding"), "cell Z1: a second column"),
        (lambda sheet: sheet.merge_cells("E2:E5"), "cell E2: it is merged"),
        (lambda sheet: sheet.append([c.value if c.column != 5 else "differs" for c in sheet[2]]), "row 2 marks this"),
    ],
)
def test_a_damaged_or_foreign_sheet_is_refused(spur, filled, tmp_path, damage, said):
    book = Book(filled)
    damage(book.sheet)
    with pytest.raises(traceable.InputError, match=said):
        traceable.run(spur, review=book.save(tmp_path / "review.xlsx"))


def test_another_file_is_refused(spur, filled, tmp_path):
    for data, said in ((b"", "no .xlsx"), (b"finding,digest\n", "no .xlsx"), (filled.read_bytes()[:999], "damaged")):
        (tmp_path / "review.xlsx").write_bytes(data)
        with pytest.raises(traceable.InputError, match=said):
            traceable.run(spur, review=tmp_path / "review.xlsx")


def test_a_mark_whose_citation_is_gone_is_named(spur, filled, tmp_path):
    book = Book(filled)
    cell = book.row(FILM)["citation"].coordinate
    book.mark(FILM, digest="0" * 16, citation=f"{PART_22}, Formula (999)")
    with pytest.warns(UserWarning, match=f"cell {cell}: .*void"):
        assert counts(traceable.run(spur, review=book.save(tmp_path / "review.xlsx")))["not reviewed"] == 1


def test_it_survives_a_spreadsheet(spur, filled, tmp_path, libreoffice):
    book = Book(filled).mark(FILM, digest="1234567890123e45", date="4 March", comment="two\nlines")
    expected = traceable.run(spur, review=book.save(tmp_path / "before.xlsx")).record()
    assert expected["review"]["1234567890123e45"]["comment"] == "two lines"
    rows = sorted(([cell.value for cell in row.values()] for row in book.rows), key=lambda row: row[-1])
    for row, texts in zip(book.rows, rows, strict=True):
        for cell, value in zip(row.values(), texts, strict=True):
            cell.value = value
    book.sheet.auto_filter.add_filter_column(3, ["printed"])
    for row in book.rows:
        book.sheet.row_dimensions[row["digest"].row].hidden = row["provenance"].value != "printed"
    book.sheet["Z1"], book.sheet["Z2"] = "page", 12
    path = book.save(tmp_path / "review.xlsx")
    path.write_bytes(libreoffice({path: path.read_bytes()}, "xlsx", "xlsx")[path])
    assert traceable.run(spur, review=path).record() == expected
    assert "is a checklist" in command("run", "spur", "-o", path).stderr
