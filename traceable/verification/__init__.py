"""Computes a record again, and writes its sheet again, to see whether the file still agrees with itself."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from traceable import progress
from traceable.calculation.record import Json, to_json
from traceable.files.text import read_bytes
from traceable.units.typed import garbling
from traceable.verification.audit import Audit
from traceable.verification.outcome import Discrepancy, Notes, SheetState, Verification
from traceable.verification.reading import LARGEST_FILE, read_stored
from traceable.verification.sheet import CannotCheck, sheet_differences
from traceable.verification.wording import some

__all__ = ["Discrepancy", "Verification", "verify"]


@progress.task("Verifying")
def verify(
    file: str | os.PathLike[str] | bytes, *, templates: str | os.PathLike[str] | None = None, strict: bool = False
) -> Verification:
    """Verify a JSON record, or a sheet in HTML, PDF, Word or Excel.

    `templates` is the folder that the sheet was written with. If `strict`, the outcome is not `ok` unless all of the
    file could be checked.
    """
    path = None if isinstance(file, bytes) else Path(file)
    name = path.name.encode(errors="replace").decode() if path else "the file"
    stored = read_stored(file if isinstance(file, bytes) else read_bytes(Path(file), LARGEST_FILE), name)
    audit = Audit(stored.record)
    discrepancies, notes = [*audit.discrepancies], Notes([*audit.remarks], [*audit.unchecked])
    if discrepancies and (cause := garbling(to_json(stored.record["calculations"], indent=None))):
        notes.remarks.insert(0, f"{cause}.")
    for correction in dict.fromkeys(each.correction for each in audit.corrected):
        names = some((each.name for each in audit.corrected if each.correction == correction), 12)
        notes.unchecked.append(f"{correction} That changes {names}, but no result of that standard.")
    sheet: SheetState = "none"
    if stored.format != "json":
        try:
            shown = sheet_differences(stored, audit, templates, notes)
        except CannotCheck as reason:
            sheet = "not checked"
            notes.unchecked.insert(0, str(reason))
        else:
            sheet = "differs" if shown else "agrees"
            discrepancies += shown
    return Verification(
        name,
        stored.record["program"]["version"][:40],
        tuple(discrepancies),
        sheet,
        (*notes.remarks, *notes.unchecked),
        tuple(_fields(stored.record)),
        path,
        results=tuple(audit.headlines()),
        corrected=tuple(audit.corrected),
        unchecked=tuple(notes.unchecked),
        strict=strict,
    )


def _fields(record: Json) -> Iterator[tuple[str, str]]:
    if isinstance(title := record["case"].get("title"), str):
        yield "Title", title[:500]
    yield "Standard", some((each["standard"] for each in record["calculations"]), 10)
    yield "Digest of the inputs", record["digests"].get("inputs", "")[:16]
