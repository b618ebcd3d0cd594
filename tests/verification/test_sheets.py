"""Edits to what a sheet shows, with its record left intact."""

import re
from dataclasses import replace

import pytest
from pypdf.annotations import FreeText
from pypdf.generic import ContentStream
from support import command, run
from verification.edits import (
    causes,
    install_version,
    pdf_edited,
    replaced,
    short_pdf,
    with_record_edited,
    written,
)

import traceable
from traceable import writers
from traceable.calculation import record


@pytest.mark.parametrize(
    ("old", "new", "place", "shown"),
    [
        ("1.666", "1.766", "Result", "1.766"),
        ("Spur gear pair", "Spar gear pair", "title block", "Spar"),
        ("<mn>1600</mn>", "<mn>1700</mn>", "h_Y", "1700"),
        ("</main>", "<p>Approved</p></main>", "", "Approved"),
        ("</style>", ".warning { display: none }</style>", "style", "display: none"),
        ("</body>", "<script>document.title = 1</script></body>", "", "document.title"),
    ],
)
def test_an_edit_to_an_html_sheet_is_found_and_placed(old, new, place, shown):
    verification = traceable.verify(replaced(written("spur", "html"), old, new))
    (found,) = verification.discrepancies
    assert (verification.sheet, found.cause, found.kind) == ("differs", "altered", "sheet")
    assert place in found.name
    assert shown in found.found


def test_a_removed_warning_is_found():
    sheet = written("spur", "html")
    end = sheet.index(b"</tr>", sheet.index(b"lies outside")) + len(b"</tr>\n")
    (found,) = traceable.verify(sheet[: sheet.rindex(b"<tr", 0, end)] + sheet[end:]).discrepancies
    assert (found.found, "pitch line velocity" in found.computed) == ("nothing", True)


def test_a_moved_curve_is_found():
    sheet = written("spur", "html").decode()
    point = re.compile(r"L ?(\d+)").search(sheet, sheet.index("<svg"))
    edited = f"{sheet[: point.start(1)]}{int(point[1]) + 2}{sheet[point.end(1) :]}"
    assert [each[1] for each in causes(traceable.verify(edited.encode()))] == ["sheet"]


def test_a_pdf_that_shows_another_result_is_found_with_its_page(tmp_path):
    result, other = run("scuffing-hypoid"), run("scuffing-hypoid", mu_m=0.03)
    content, front = result._content("pdf", {"plots": False}), other._content("pdf", {"plots": False}).front
    (path := tmp_path / "sheet.pdf").write_bytes(writers.write(replace(content, front=front), "pdf"))
    answer = command("verify", path)
    assert (answer.exit_code, "sheet: page 1 (altered)" in answer.stdout) == (1, True)
    assert f"{result['S_B']:.6g}" in answer.stdout


def covered(writer):
    contents = ContentStream(None, writer)
    contents.set_data(writer.pages[1].get_contents().get_data() + b"\n1 g 50 500 300 40 re f")
    writer.pages[1].replace_contents(contents)


@pytest.mark.parametrize(
    ("edit", "place"),
    [
        (covered, "page 2"),
        (lambda writer: writer.add_annotation(0, FreeText(text="S = 2.0", rect=(50, 500, 200, 530))), "page 1"),
        (lambda writer: writer.remove_page(len(writer.pages) - 1), "length"),
    ],
)
def test_an_edit_to_a_pdf_is_found(edit, place):
    assert causes(traceable.verify(pdf_edited(short_pdf(), edit))) == [("altered", "sheet", place)]


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_a_sheet_of_another_version_is_said_to_be_unchecked(format, monkeypatch, tmp_path):
    (path := tmp_path / f"sheet.{format}").write_bytes(written("spur", format))
    install_version(monkeypatch, "99.0")
    answer = command("verify", path)
    assert (answer.exit_code, traceable.verify(path).sheet) == (0, "not checked")
    assert "What the sheet shows was not checked." in answer.stdout
    assert "Install that version" in " ".join(answer.stdout.split())


def test_a_company_s_templates_are_needed_to_check_its_sheet(tmp_path):
    (tmp_path / "html").mkdir()
    (tmp_path / "html/title_block.html.j2").write_text("<h1>Gear works: {{ title.title }}</h1>")
    run("spur").write(sheet := tmp_path / "sheet.html", templates=tmp_path, plots=False)
    without = traceable.verify(sheet)
    assert (without.ok, without.sheet, "--templates" in without.remarks[0]) == (True, "not checked", True)
    assert traceable.verify(sheet, templates=tmp_path).sheet == "agrees"
    sheet.write_bytes(replaced(sheet.read_bytes(), "Gear works", "Gear store"))
    assert command("verify", sheet, "--templates", tmp_path).exit_code == 1


def test_plots_from_another_platform_are_not_called_altered():
    """Rounding can decide whether the unloaded end of a curve is drawn."""
    result = run("spur")["S_lambda"]
    sheet = with_record_edited(written("spur", "html"), "html", f'"value": {result!r}', f'"value": {result + 1e-15!r}')
    redrawn = replaced(sheet, "</svg>", "<g/></svg>")
    verification = traceable.verify(redrawn)
    assert (verification.sheet, "rounds otherwise" in verification.remarks[-1]) == ("not checked", True)
    assert causes(traceable.verify(replaced(redrawn, "1.666", "1.766"))) == [("altered", "sheet", "Result")]


def test_with_another_font_library_the_text_is_still_checked(monkeypatch):
    sheet = written("spur", "html")
    other = dict(record.libraries(), ziamath="99.0")
    monkeypatch.setattr(record, "libraries", lambda: other)
    assert traceable.verify(sheet).sheet == "agrees"
    redrawn = replaced(sheet, "</svg>", "<g/></svg>")
    verification = traceable.verify(redrawn)
    assert (verification.sheet, "text agrees" in verification.remarks[0]) == ("not checked", True)
    assert causes(traceable.verify(replaced(redrawn, "1.666", "1.766"))) == [("altered", "sheet", "Result")]
