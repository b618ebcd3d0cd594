"""Writes a sheet again from its record, and sets it beside the one in the file."""

import os
from typing import TypeAlias

from traceable.calculation import record
from traceable.errors import InputError
from traceable.publication import Style
from traceable.verification.audit import Audit
from traceable.verification.outcome import Discrepancy, Notes
from traceable.verification.reading import Stored
from traceable.version import VERSION

Folder: TypeAlias = str | os.PathLike[str] | None

_OPTIONS = Style.__annotations__.keys() - {"templates"}
# ziamath supplies the font of the maths
_DRAWN_BY = {"html": ("fonttools", "ziamath"), "pdf": ("typst",), "docx": ("typst",), "xlsx": ()}


class CannotCheck(Exception):
    """What a sheet shows is neither confirmed nor refuted."""

    def __init__(self, reason: str, what: str = "What the sheet shows") -> None:
        super().__init__(f"{what} cannot be checked: {reason}")


def sheet_differences(stored: Stored, audit: Audit, templates: Folder, notes: Notes) -> list[Discrepancy]:
    ours = _written_again(stored, audit, templates)
    if ours == stored.data:
        return []
    theirs, installed = stored.record["program"]["libraries"], record.libraries()
    other = [f"{n} {theirs.get(n, '')[:20]}" for n in _DRAWN_BY[stored.format] if theirs.get(n) != installed.get(n)]
    if stored.format == "pdf":
        from traceable.verification import pdf_sheet

        found = pdf_sheet.differences(stored.data, ours, notes)
        if not found and not other and not audit.is_rounded_otherwise:
            notes.remarks.append("The PDF was saved again by another program. Its pages show what they did.")
        certain = [] if other else [each for each in found if not pdf_sheet.is_drawing(each)]
    elif stored.format == "docx":
        from traceable.verification import word_sheet

        found = word_sheet.differences(stored.data, ours, notes)
        certain = [each for each in found if not word_sheet.is_drawing(each)]
    elif stored.format == "xlsx":
        from traceable.verification import workbook_sheet

        found = certain = workbook_sheet.differences(stored.data, ours, notes)
    else:
        from traceable.verification import html_sheet

        found = list(html_sheet.differences(stored.data, ours, drawings=True))
        certain = list(html_sheet.differences(stored.data, ours, drawings=False)) if found else []
    if not found or not (other or audit.is_rounded_otherwise):
        return found
    if certain:
        return certain
    places = ", ".join(list(dict.fromkeys(each.name for each in found))[:5])
    origin = f"drawn by {' and '.join(other)}" if other else "computed on a platform that rounds otherwise"
    what = "What the sheet shows" if other and stored.format == "pdf" else "The sheet's text agrees, but its drawings"
    raise CannotCheck(f"it was {origin}, and comes out differently here ({places}). Verify it where it was made.", what)


def _written_again(stored: Stored, audit: Audit, templates: Folder) -> bytes:
    if audit.discrepancies:
        raise CannotCheck("its record does not agree.")
    if not audit.is_same_version:
        version = stored.record["program"]["version"][:40]
        raise CannotCheck(
            f"it was written by version {version}, and this is {VERSION}, which cannot draw that sheet again. "
            "Install that version to check it, or compare the results that it shows with those of its record."
        )
    if not (sheet := stored.record.get("sheet")):
        raise InputError("The sheet's record lacks the options that it was written with. Get the file again.")
    if sheet["own_templates"] and not templates:
        raise CannotCheck("it was written with a company's own templates. Name their folder with --templates.")
    options = sheet["options"]
    if options.keys() - _OPTIONS or options.get("paper", "A4") not in ("A4", "Letter"):
        raise InputError("The sheet's record has options that no sheet is written with. Get the file again.")
    try:
        return audit.result().render(stored.format, **options, templates=templates if sheet["own_templates"] else None)
    except InputError as error:
        if sheet["own_templates"]:  # the folder is at fault, and the user can mend that
            raise
        raise CannotCheck(f"it cannot be written here. {error}") from None
