"""Turns the files of other programs into cases. No other part of the engine names the symbols of gears.

A reader fills a `Model`, `layout` sorts it into the tables of a case, and `case_text` writes that.
"""

from pathlib import Path

from traceable.case.model import Case
from traceable.case.reader import case_from_bytes
from traceable.files.text import read_bytes
from traceable.files.toml import LARGEST_FILE
from traceable.importers.formats import LARGEST_IMPORT, format_of

__all__ = ["LARGEST_IMPORT", "any_from_bytes", "format_of", "read_any"]


def read_any(path: Path) -> Case:
    return any_from_bytes(read_bytes(path, LARGEST_FILE if path.suffix == ".toml" else LARGEST_IMPORT), path)


def any_from_bytes(data: bytes, path: Path | None = None) -> Case:
    """A case file, or a foreign one."""
    if format_of(data) is None:
        return case_from_bytes(data, path)
    from traceable.importers.imported import import_bytes

    return import_bytes(data, path=path).case
