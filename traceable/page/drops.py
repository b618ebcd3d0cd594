"""Tells what a dropped file is: a case or a file to import, a sheet to verify, or a table."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PureWindowsPath
from typing import Literal

import traceable
from traceable.errors import InputError
from traceable.files.rows import LARGEST_TABLE
from traceable.files.table import read_table
from traceable.files.text import check_size
from traceable.importers.formats import format_of, head, is_case
from traceable.page.desk import Desk, named_files, opened
from traceable.page.messages import Draft
from traceable.page.plan import INPUTS, LOADS, Plan
from traceable.page.source import Address, Source
from traceable.registry.symbols import Input
from traceable.report.content import Content
from traceable.verification.reading import holds_record
from traceable.writers.embedded import read_record


@dataclass
class Dropped:
    draft: Draft
    is_new: bool = False
    verified: list[Content] = field(default_factory=list)
    tables: dict[str, str] = field(default_factory=dict)  # those that the case does not name yet, with their digests


def dropped(desk: Desk, draft: Draft, files: Mapping[str, str]) -> Dropped:
    contents = {name: desk.held(name, key) for name, key in files.items()}
    kinds = {name: _kind(name, data) for name, data in contents.items()}
    cases = [name for name in files if kinds[name] == "case"]
    if len(cases) > 1:
        raise InputError(f"{' and '.join(cases[:3])} are each a case. Drop one at a time.")
    found = Dropped(opened(cases[0], contents[cases[0]]), is_new=True) if cases else Dropped(draft)
    for name, data in contents.items():
        if kinds[name] == "sheet":
            found.verified.append(_verified(name, data))
        elif kinds[name] == "table":
            check_size(len(data), LARGEST_TABLE, name)
            if named := _as_named(name, found.draft):
                found.draft = replace(found.draft, files=found.draft.files | dict.fromkeys(named, files[name]))
            elif not found.draft.text:
                raise InputError(f"{name} is no case, no file to import and no sheet. For a table, open a case first.")
            else:
                if not len(read_table(data, name)):
                    raise InputError(f"{name} is no case, no sheet and no table with rows. Check the file.")
                found.tables[name] = files[name]
    return found


def uses(draft: Draft) -> Iterator[tuple[str, Address]]:
    """What a table may be in this case."""
    plan = Plan(Source(draft.text))
    yield "Load cases", LOADS
    files = [each for each in plan.symbols.values() if isinstance(each, Input) and each.reader]
    if not plan.parts:
        yield from ((each.title, (*INPUTS, each.name)) for each in files)
    for part, kind in ((part, part.kind) for part in plan.parts if part.kind):
        for each in (each for each in files if not any(each.name in names for names in plan.stems.values())):
            for table in kind.members if each.name in plan.stems else kind.joint_names:
                yield f"{each.title}: {part.name}, {table}", (*part.address, table, each.name)


def _as_named(name: str, draft: Draft) -> list[str]:
    """A browser tells no folder, so a file stands for a path that ends in its name, if only one does."""
    named = [each for each in named_files(draft) if PureWindowsPath(each).name.casefold() == name.casefold()]
    return named if len(named) == 1 else [each for each in named if each == name]


def _verified(name: str, data: bytes) -> Content:
    try:
        return replace(traceable.verify(data), name=name)._content("html", {})
    except InputError as error:
        raise InputError(*(f"{name}: {each.removeprefix('the file: ')}" for each in error.problems)) from None


def _kind(name: str, data: bytes) -> Literal["case", "sheet", "table"]:
    format = format_of(data)
    if data.startswith(b"PK\x03\x04"):
        parts: list[str] = []
        with suppress(Exception):  # a damaged archive fails in any way, and its reader will say so
            parts = zipfile.ZipFile(io.BytesIO(data)).namelist()
        if "xl/workbook.xml" in parts:
            with suppress(InputError):
                read_record(data)
                return "sheet"
            return "table"
        return "case" if format and not name.lower().endswith((".docx", ".xlsx")) else "sheet"
    if name.lower().endswith(".toml"):
        return "case"
    if holds_record(data) and (format is None or b"traceable" in data[:100_000]):
        return "sheet"
    return "case" if format or is_case(head(data)) else "table"
