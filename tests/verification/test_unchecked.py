"""What a verification cannot check, and says so."""

import json
import re

import pytest
from pypdf.generic import ContentStream, DictionaryObject, NameObject, RectangleObject
from support import command
from verification.edits import causes, pdf_edited, replaced, short_pdf, written

import traceable


def test_a_sheet_that_claims_other_templates_shows_its_true_result_and_fails_strictly(tmp_path):
    (path := tmp_path / "sheet.html").write_bytes(written("spur", "html"))
    assert command("verify", path, "--strict").exit_code == 0
    claiming = replaced(path.read_bytes(), '"own_templates": false', '"own_templates": true')
    path.write_bytes(replaced(claiming, "1.66628", "2.66628"))
    answer, strict = command("verify", path), command("verify", path, "--strict", "--format", "json")
    assert (answer.exit_code, "1.66628" in answer.stdout, strict.exit_code) == (0, True, 1)
    report = json.loads(strict.stdout)
    assert (report["ok"], report["discrepancies"], "--templates" in report["unchecked"][0]) == (False, [], True)
    assert report["results"][0] | {"standard": ""} == {
        "standard": "",
        "name": "S_lambda",
        "found": "1.66628",
        "computed": "1.66628",
    }


@pytest.mark.parametrize(("rectangle", "is_checked"), [((50, 500, 300, 560), False), ((0, 0, 0, 0), True)])
def test_a_signature_field_that_can_be_seen_is_not_checked(rectangle, is_checked):
    names = {NameObject("/Subtype"): NameObject("/Widget"), NameObject("/FT"): NameObject("/Sig")}
    field = DictionaryObject(names | {NameObject("/Rect"): RectangleObject(rectangle)})
    signed = pdf_edited(short_pdf(), lambda writer: writer.add_annotation(0, field))
    verification = traceable.verify(signed, strict=True)
    assert (verification.ok, verification.discrepancies) == (is_checked, ())
    assert "signature field" in " ".join(verification.remarks)
    assert ("shows just that" in repr(traceable.verify(signed))) == is_checked


def redrawn(added=b""):
    """As a program does that writes a page's drawing anew, and names its fonts in its own way."""

    def edit(writer):
        page, contents = writer.pages[0], ContentStream(None, writer)
        fonts = {NameObject(f"/Own{name[1:]}"): font for name, font in page["/Resources"]["/Font"].items()}
        page[NameObject("/Resources")] = DictionaryObject(
            page["/Resources"] | {NameObject("/Font"): DictionaryObject(fonts)}
        )
        drawing = re.sub(rb"/(\w+ [\d.]+ Tf)", rb"/Own\1", page.get_contents().get_data())
        contents.set_data(b"q 1 0 0 1 0.001 0 cm\n%s\nQ %s" % (drawing, added))
        page.replace_contents(contents)

    return pdf_edited(short_pdf(), edit)


def test_a_pdf_that_was_merely_saved_again_is_called_that():
    verification = traceable.verify(redrawn())
    assert (verification.ok, "saved again by another program" in verification.remarks[0]) == (True, True)
    assert "was rewritten" in verification.unchecked[0]


def test_saving_again_does_not_hide_an_added_decimal_point():
    assert causes(traceable.verify(redrawn(b"0 g 20 500 1 1 re f"))) == [("altered", "sheet", "page 1")]


def test_a_file_that_powershell_garbled_is_called_that():
    record, sheet = (written("spur", format).decode("cp437").encode("utf-16") for format in ("json", "html"))
    assert "PowerShell" in traceable.verify(record).remarks[0]
    with pytest.raises(traceable.InputError, match="PowerShell"):
        traceable.verify(sheet)
