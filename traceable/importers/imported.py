"""From the bytes of a foreign file to a case."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from traceable.case.entries import LONGEST_HEADING, MOST_REMARKS
from traceable.case.model import Case
from traceable.case.reader import case_from_bytes
from traceable.errors import InputError
from traceable.files.output import write_atomically
from traceable.files.text import check_size, decode, read_bytes
from traceable.files.toml import LARGEST_FILE
from traceable.importers import kisssoft_data, kisssoft_report, rexs, rexs_file
from traceable.importers.case_text import advice, case_text, printable
from traceable.importers.formats import LARGEST_IMPORT, format_of, head, is_case
from traceable.importers.kisssoft_rows import text_of_rtf
from traceable.importers.layout import Layout
from traceable.importers.model import Model, cut_short, refuse_plastics
from traceable.importers.terms import NEEDED

_LONGEST_NAME = 120


@dataclass(frozen=True)
class Imported:
    """A foreign file as a case. The keys of `missing` and `optional` are names as `run` takes them."""

    text: str = field(repr=False)  # the case file
    missing: dict[str, str]  # what the file lacks and the case needs, each with a description
    optional: dict[str, str]  # what it lacks too, each with what happens without it
    notes: list[str]  # what the file has that was not taken over, or that needs a look
    _path: Path | None = field(default=None, repr=False)

    @property
    def case(self) -> Case:
        return case_from_bytes(self.text.encode(), self._path)

    def write(self, path: str | os.PathLike[str]) -> None:
        write_atomically(Path(path), self.text.encode(), protected=filter(None, [self._path]))


def import_case(file: str | os.PathLike[str] | bytes, name: str = "") -> Imported:
    """Read a KISSsoft data file or report, or a REXS model, from its path or its bytes. The sources cite `name`."""
    if isinstance(file, bytes):
        return import_bytes(file, name)
    return import_bytes(read_bytes(Path(file), LARGEST_IMPORT), name, Path(file))


def import_bytes(data: bytes, name: str = "", path: Path | None = None) -> Imported:
    name = printable(re.split(r"[/\\]", name or str(path or ""))[-1])[-_LONGEST_NAME:] or "the file"
    check_size(len(data), LARGEST_IMPORT, name)
    try:
        model = _read(data, name)
        for stage in model.stages:
            refuse_plastics(stage)
    except InputError as error:
        raise InputError(*(each if each.startswith(name) else f"{name}: {each}" for each in error.problems)) from None
    model.notes = _bounded(model.notes)
    layout = Layout(model)
    text = case_text(layout, name)
    check_size(len(text.encode()), LARGEST_FILE, f"{name}, written as a case with all its stages and load cases,")
    missing: dict[str, str] = {}
    optional: dict[str, str] = {}
    for table in layout.tables():
        for line in (line for line in table.lines if line.is_open):
            (missing if line.term.lacking == NEEDED else optional)[".".join((*table.path, line.name))] = advice(line)
    return Imported(text, missing, optional, list(map(str, model.notes)), path)


def _bounded(notes: list[str]) -> list[str]:
    """As many, and as long, as a case may hold."""
    notes = list(dict.fromkeys(type(each)(printable(each)[:LONGEST_HEADING]) for each in notes))
    more = len(notes) - (MOST_REMARKS - 1)
    return notes if more < 2 else [*notes[:-more], f"{more} more things in the file are not taken."]


def _read(data: bytes, name: str) -> Model:
    format = format_of(data)
    if format == "zip":
        data = rexs_file.unpacked(data)
        format = format_of(data)
    if format is None:
        raise InputError(_unknown(data))
    if data.startswith((b"\xff\xfe", b"\xfe\xff")) and len(data) % 2:
        raise cut_short("it ends within a character")
    if format == "rtf":
        return kisssoft_report.read(text_of_rtf(data), is_whole=True)
    text = decode(rexs_file.in_utf_8(data), name).lstrip()
    if format == "data file":
        return kisssoft_data.read(text)
    if format == "report":
        return kisssoft_report.read(text, is_whole=False)
    return rexs.read(rexs_file.from_xml(text) if format == "xml" else rexs_file.from_json(text))


def _unknown(data: bytes) -> str:
    if not data.strip():
        return "the file is empty. Copy it again."
    if data.startswith(b"%PDF"):
        return "a PDF cannot be imported. Save the report as RTF or as text."
    if data.startswith(b"PK"):
        return "a file of Word or Excel cannot be imported. Save a report as RTF or as text."
    if is_case(head(data)):
        return "it is a case file already. Give it to `traceable run`."
    return "it is no KISSsoft data file (.Z12, .Z14), KISSsoft report (RTF, text) or REXS model. Check the file."
