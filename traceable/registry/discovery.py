"""Finds the installed documents. Each is an entry point in the group `traceable.standards`, under its own name."""

import re
import unicodedata
from functools import cache
from importlib.metadata import EntryPoint, entry_points

from traceable.errors import DeclarationError, InputError
from traceable.registry.document import Document

GROUP = "traceable.standards"


@cache
def _entry_points() -> dict[str, EntryPoint]:
    found: dict[str, EntryPoint] = {}
    for point in entry_points(group=GROUP):
        if found.setdefault(point.name, point).value != point.value:
            raise DeclarationError(f"two packages declare {point.name}: {found[point.name].value} and {point.value}")
    return dict(sorted(found.items()))


def standards() -> list[str]:
    return list(_entry_points())


def standard_named(typed: str) -> str:
    """The standard's own name for `typed`, which may differ from it in letter case, spaces and dashes."""
    for name in standards():
        if _letters(name) == _letters(typed):
            return name
    raise InputError(f'The standard "{typed[:80]}" is not known. Name one of: {", ".join(standards())}.')


@cache
def load(name: str) -> Document:
    point = _entry_points()[standard_named(name)]
    try:
        document = point.load()
    except DeclarationError:
        raise
    except Exception as error:  # another's package may fail in any way
        raise DeclarationError(f"{point.value} cannot be loaded: {error!r}") from error
    if not isinstance(document, Document) or document.name != point.name:
        raise DeclarationError(f"the entry point {point.value} is not a Document named {point.name}")
    document.graph  # noqa: B018  (cycles and duplicates are errors on loading)
    return document


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name)).casefold()
