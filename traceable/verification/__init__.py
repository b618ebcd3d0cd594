"""Computes a record again, and writes its sheet again, to see whether the file still agrees with itself."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, Literal

from traceable.calculation import record
from traceable.errors import InputError
from traceable.files.text import read_bytes
from traceable.publication import Style
from traceable.verification.audit import Audit
from traceable.verification.outcome import Discrepancy, Verification
from traceable.verification.reading import LARGEST_FILE, Stored, read_stored
from traceable.version import VERSION

__all__ = ["Discrepancy", "Verification", "verify"]

_DRAWN_BY = {"html": ("fonttools", "matplotlib"), "pdf": ("matplotlib", "typst")}


def verify(file: str | os.PathLike[str] | bytes, *, templates: str | os.PathLike[str] | None = None) -> Verification:
    """Verify a JSON record, or an HTML or PDF sheet. `templates` is the folder that the sheet was written with."""
    path = None if isinstance(file, bytes) else Path(file)
    name = path.name.encode(errors="replace").decode() if path else "the file"
    stored = read_stored(file if isinstance(file, bytes) else read_bytes(Path(file), LARGEST_FILE), name)
    audit = Audit(stored.record)
    shown = None if stored.format == "json" else _shown(stored, audit, templates)
    sheet: Literal["agrees", "differs", "not checked", "none"]
    sheet = "none" if stored.format == "json" else "not checked" if shown is None else "differs" if shown else "agrees"
    case, calculations = stored.record["case"], stored.record["calculations"]
    fields = (
        *(("Title", title[:500]) for title in [case.get("title")] if isinstance(title, str)),
        ("Standard", ", ".join(each["standard"][:80] for each in calculations[:10])),
        ("Digest of the inputs", stored.record["digests"].get("inputs", "")[:16]),
    )
    discrepancies = (*audit.discrepancies, *(shown or ()))
    version = stored.record["program"]["version"][:40]
    return Verification(name, version, discrepancies, sheet, tuple(audit.remarks), fields, path)


def _shown(stored: Stored, audit: Audit, templates: str | os.PathLike[str] | None) -> list[Discrepancy] | None:
    """Where the sheet differs from the one that its record gives. None, with a remark, if that cannot be known."""
    if obstacle := _obstacle(stored, audit, templates):
        audit.remarks.append(f"What the sheet shows cannot be checked: {obstacle}")
        return None
    options: dict[str, Any] = stored.record["sheet"]["options"]
    if unknown := options.keys() - (Style.__annotations__.keys() - {"templates"}):
        raise InputError(
            f"The record's sheet has an option {min(unknown)[:80]!r} that no sheet has. Get the file again."
        )
    own = templates if stored.record["sheet"]["own_templates"] else None
    try:
        ours = audit.result().render(stored.format, **options, templates=own)
    except InputError as error:
        if own or options.get("paper", "A4") not in ("A4", "Letter"):
            raise
        audit.remarks.append(f"What the sheet shows cannot be checked, since it cannot be written here. {error}")
        return None
    if ours == stored.data:
        return []
    theirs, installed = stored.record["program"]["libraries"], record.libraries()
    other = [f"{n} {theirs.get(n, '')[:20]}" for n in _DRAWN_BY[stored.format] if theirs.get(n) != installed.get(n)]
    found = _differences(stored, ours, audit.remarks, drawings=True)
    if found and other and not (stored.format == "html" and _differences(stored, ours, [], drawings=False)):
        what = (
            "The sheet's text agrees, but its plots and its font" if stored.format == "html" else "What the sheet shows"
        )
        audit.remarks.append(
            f"{what} cannot be checked: it was drawn by {' and '.join(other)}, and comes out differently here. "
            "Install that to check it."
        )
        return None
    return _differences(stored, ours, [], drawings=False) if found and other else found


def _obstacle(stored: Stored, audit: Audit, templates: object) -> str:
    if audit.discrepancies:
        return "its record does not agree."
    if not audit.is_same_version:
        version = stored.record["program"]["version"][:40]
        return f"it was written by version {version}, and this is {VERSION}. Install that version to check it."
    if "sheet" not in stored.record:
        raise InputError("The sheet's record lacks the options that it was written with. Get the file again.")
    if stored.record["sheet"]["own_templates"] and not templates:
        return "it was written with a company's own templates. Name their folder with --templates."
    return ""


def _differences(stored: Stored, ours: bytes, remarks: list[str], *, drawings: bool) -> list[Discrepancy]:
    if stored.format == "pdf":
        from traceable.verification import pdf_sheet

        return pdf_sheet.differences(stored.data, ours, remarks)
    from traceable.verification import html_sheet

    return list(html_sheet.differences(stored.data, ours, drawings))
