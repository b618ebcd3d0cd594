"""A case: what was typed, before any document has read it."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from traceable.case.names import symbol_named
from traceable.errors import InputError
from traceable.files.rows import LARGEST_TABLE
from traceable.files.text import read_bytes
from traceable.marks.review import Review
from traceable.registry.symbols import Input

HEADINGS = ("title", "project", "document_number", "revision", "date", "prepared", "checked", "approved")
SHARED = ""  # the table of inputs or expected values that holds for every standard of the case


@dataclass(frozen=True)
class Typed:
    text: str
    source: str = ""
    tolerance: str = ""  # of an expected value
    column: str = ""  # of a data file that has several to choose from

    def to_data(self) -> str | dict[str, str]:
        notes = {key: text for key in ("source", "tolerance", "column") if (text := getattr(self, key))}
        return {"value": self.text, **notes} if notes else self.text


@dataclass(frozen=True)
class Attachment:
    """A data file. One that comes out of a record may be condensed, and then carries the original's digest."""

    data: bytes
    original_digest: str = ""
    path: Path | None = None

    @cached_property
    def digest(self) -> str:
        return self.original_digest or hashlib.sha256(self.data).hexdigest()


Tables = Mapping[str, Mapping[str, Typed]]


@dataclass(frozen=True)
class Case:
    """Get one from `traceable.load` or `traceable.example`."""

    standards: tuple[str, ...]
    headings: Mapping[str, str]
    inputs: Tables  # by standard, or SHARED
    changes: Tables  # by sub-calculation
    expected: Tables  # by standard, or SHARED; the keys are dotted, as in `reference.h_Y.A`
    path: Path | None = None
    attachments: dict[str, Attachment] = field(default_factory=dict, repr=False, compare=False)
    is_sealed: bool = False  # it came out of a record, and reads no file
    former_files: tuple[Path, ...] = field(default=(), repr=False, compare=False)  # from before it was changed
    review: Review | None = field(default=None, repr=False, compare=False)  # its marks go on the sheet

    @property
    def place(self) -> str:
        return f"{self.path.name}: " if self.path else ""

    def files(self) -> list[Path]:
        """The case file, each data file that it names, needed or not, and its review. No output may replace them."""
        tables = (*self.inputs.values(), *self.changes.values())
        named = ((name, self._beside(typed.text)) for table in tables for name, typed in table.items())
        data = (path for name, path in named if os.path.isfile(path) and self._is_data_file(name))  # noqa: PTH113
        read = (each.path for each in self.attachments.values())
        checklist = self.review.path if self.review else None
        return list(dict.fromkeys(filter(None, (self.path, *self.former_files, *read, *data, checklist))))

    def _beside(self, name: str) -> Path:
        return (self.path.parent if self.path else Path()) / name.replace("\\", "/")  # on any system

    def _is_data_file(self, name: str) -> bool:
        symbol = symbol_named(name, self.standards)
        return isinstance(symbol, Input) and symbol.reader is not None

    def attachment(self, text: str) -> Attachment:
        """The data file of that name, beside the case file. Text of several lines is the table itself."""
        if "\n" in text:
            return Attachment(text.encode())
        if text not in self.attachments:
            if self.is_sealed:
                raise InputError(f'The record does not hold the file "{text}". Use the record as it was written.')
            path = self._beside(text)
            self.attachments[text] = Attachment(read_bytes(path, LARGEST_TABLE), path=path)
        return self.attachments[text]

    def to_data(self) -> dict[str, Any]:
        """The case in the structure of a case file."""

        def flat(table: Mapping[str, Typed]) -> dict[str, Any]:
            return {name: typed.to_data() for name, typed in table.items()}

        def nested(tables: Tables) -> dict[str, Any]:
            return flat(tables.get(SHARED, {})) | {key: flat(table) for key, table in tables.items() if key != SHARED}

        data = {**self.headings, "standard": list(self.standards), "inputs": nested(self.inputs)}
        return data | nested(self.changes) | ({"expected": nested(self.expected)} if self.expected else {})
