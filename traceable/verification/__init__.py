"""Computes a record again, and writes its sheet again, to see whether the file still agrees with itself."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from traceable.calculation.record import Json
from traceable.files.text import read_bytes
from traceable.verification.audit import Audit
from traceable.verification.outcome import Discrepancy, SheetState, Verification
from traceable.verification.reading import LARGEST_FILE, read_stored
from traceable.verification.sheet import CannotCheck, sheet_differences

__all__ = ["Discrepancy", "Verification", "verify"]


def verify(file: str | os.PathLike[str] | bytes, *, templates: str | os.PathLike[str] | None = None) -> Verification:
    """Verify a JSON record, or an HTML or PDF sheet. `templates` is the folder that the sheet was written with."""
    path = None if isinstance(file, bytes) else Path(file)
    name = path.name.encode(errors="replace").decode() if path else "the file"
    stored = read_stored(file if isinstance(file, bytes) else read_bytes(Path(file), LARGEST_FILE), name)
    audit = Audit(stored.record)
    discrepancies, remarks = [*audit.discrepancies], [*audit.remarks]
    sheet: SheetState = "none"
    if stored.format != "json":
        try:
            shown = sheet_differences(stored, audit, templates, remarks)
        except CannotCheck as reason:
            sheet = "not checked"
            remarks.append(str(reason))
        else:
            sheet = "differs" if shown else "agrees"
            discrepancies += shown
    version = stored.record["program"]["version"][:40]
    return Verification(name, version, tuple(discrepancies), sheet, tuple(remarks), tuple(_fields(stored.record)), path)


def _fields(record: Json) -> Iterator[tuple[str, str]]:
    if isinstance(title := record["case"].get("title"), str):
        yield "Title", title[:500]
    yield "Standard", ", ".join(each["standard"][:80] for each in record["calculations"][:10])
    yield "Digest of the inputs", record["digests"].get("inputs", "")[:16]
