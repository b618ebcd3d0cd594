"""A case: what was typed, before any document has read it."""

from __future__ import annotations

import hashlib
import os
import re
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
from traceable.registry.parts import Kind, Scheme
from traceable.registry.symbols import Input

HEADINGS = ("title", "project", "document_number", "revision", "date", "prepared", "checked", "approved")
SHARED = ""  # the table of inputs or expected values that holds for every standard of the case
LOAD_CASES = "load_cases"
REMARKS = ("warnings", "notes")  # lists of the case's own text, which its sheet carries among those of the standards
_NOT_IN_THE_RECORD = 'The record does not hold the file "{}". Use the record as it was written.'
_WORD = re.compile(r"(?<![\w.])\w+")


@dataclass(frozen=True)
class Typed:
    text: str
    source: str = ""
    tolerance: str = ""  # of an expected value
    column: str = ""  # of a data file that has several to choose from
    key: str = field(default="", compare=False)  # in a case with parts: where it is typed, as in first.ring.d_a
    link: tuple[str, str] | None = None  # if it is not typed but computed: the label of that calculation, and the step
    binding: str = ""  # "no" for an expected value that may depart

    def to_data(self) -> str | dict[str, str]:
        notes = {key: text for key in ("source", "tolerance", "binding", "column") if (text := getattr(self, key))}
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
class Part:
    scheme: Scheme = field(repr=False)
    name: str
    kind_name: str
    tables: Tables  # its own under "", and those of its members and joints

    @property
    def kind(self) -> Kind:
        return self.scheme.kinds[self.kind_name]

    @property
    def table_names(self) -> tuple[str, ...]:
        return (*self.kind.members, *self.kind.joint_names)


@dataclass(frozen=True)
class Within:
    """Which part, or joint of a part, a case was made for."""

    scheme: Scheme = field(repr=False)
    part: str
    joint: str  # or "" for the part's own steps
    members: tuple[str, ...]  # of a joint: in the order in which the standards count them
    names: Mapping[str, str] = field(repr=False)  # symbols and roles → what the user calls them

    @property
    def label(self) -> str:
        return f"{self.part}.{self.joint}" if self.joint else self.part

    def worded(self, text: str) -> str:
        return _WORD.sub(lambda word: self.names.get(word[0], word[0]), text)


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
    is_sealed: bool = False  # it came out of a record or from the page, and reads no file
    former_files: tuple[Path, ...] = field(default=(), repr=False, compare=False)  # from before it was changed
    review: Review | None = field(default=None, repr=False, compare=False)  # its marks go on the sheet
    parts: tuple[Part, ...] = ()
    load_cases: Typed | None = None
    within: Within | None = None
    remarks: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by the names in REMARKS
    if_unattached: str = field(default=_NOT_IN_THE_RECORD, repr=False, compare=False)  # a sealed case's refusal

    @property
    def scheme(self) -> Scheme | None:
        return self.parts[0].scheme if self.parts else None

    @property
    def place(self) -> str:
        return f"{self.path.name}: " if self.path else ""

    def files(self) -> list[Path]:
        """The case file, each data file that it names, needed or not, and its review. No output may replace them."""
        tables = (*self.inputs.values(), *self.changes.values(), *(t for p in self.parts for t in p.tables.values()))
        named = ((name, self._beside(typed.text)) for table in tables for name, typed in table.items())
        data = (path for name, path in named if os.path.isfile(path) and self._is_data_file(name))  # noqa: PTH113
        read = (each.path for each in self.attachments.values())
        loads = self._beside(self.load_cases.text) if self.load_cases and "\n" not in self.load_cases.text else None
        checklist = self.review.path if self.review else None
        return list(dict.fromkeys(filter(None, (self.path, *self.former_files, *read, *data, loads, checklist))))

    def _beside(self, name: str) -> Path:
        return (self.path.parent if self.path else Path()) / name.replace("\\", "/")  # on any system

    def _is_data_file(self, name: str) -> bool:
        is_withheld = self.scheme is not None and name in self.scheme.withheld  # but a sub-calculation may state it
        symbol = symbol_named(name, self.standards, scheme=None if is_withheld else self.scheme)
        return isinstance(symbol, Input) and symbol.reader is not None

    def attachment(self, text: str) -> Attachment:
        """The data file of that name, beside the case file. Text of several lines is the table itself."""
        if "\n" in text:
            return Attachment(text.encode())
        if text not in self.attachments:
            if self.is_sealed:
                raise InputError(self.if_unattached.format(text))
            path = self._beside(text)
            self.attachments[text] = Attachment(read_bytes(path, LARGEST_TABLE), path=path)
        return self.attachments[text]

    def to_data(self) -> dict[str, Any]:
        """The case in the structure of a case file."""

        def flat(table: Mapping[str, Typed]) -> dict[str, Any]:
            return {name: typed.to_data() for name, typed in table.items()}

        def nested(tables: Tables) -> dict[str, Any]:
            return flat(tables.get(SHARED, {})) | {key: flat(table) for key, table in tables.items() if key != SHARED}

        inputs = nested(self.inputs) | ({LOAD_CASES: self.load_cases.to_data()} if self.load_cases else {})
        remarks = {key: list(texts) for key, texts in self.remarks.items()}
        data: dict[str, Any] = {**self.headings, "standard": list(self.standards), **remarks, "inputs": inputs}
        if self.scheme:
            data[self.scheme.name] = [{"name": p.name, "kind": p.kind_name, **nested(p.tables)} for p in self.parts]
        return data | nested(self.changes) | ({"expected": nested(self.expected)} if self.expected else {})
