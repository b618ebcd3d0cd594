"""Finds the installed documents. Each is an entry point in the group `traceable.standards`, under its own name.

A scheme of parts is one in `traceable.parts`, under the name that a case file has for a part.
"""

import re
import unicodedata
from functools import cache
from importlib.metadata import EntryPoint, entry_points

from traceable.errors import DeclarationError, InputError
from traceable.registry.document import Document
from traceable.registry.parts import Scheme

GROUP, PARTS = "traceable.standards", "traceable.parts"


@cache
def _entry_points(group: str = GROUP) -> dict[str, EntryPoint]:
    found: dict[str, EntryPoint] = {}
    for point in entry_points(group=group):
        if found.setdefault(point.name, point).value != point.value:
            raise DeclarationError(f"two packages declare {point.name}: {found[point.name].value} and {point.value}")
    return dict(sorted(found.items()))


def standards() -> list[str]:
    return list(_entry_points())


def standard_named(typed: str) -> str:
    """The standard's own name for `typed`, which may differ from it in letter case, spaces and dashes."""
    return _among(standards(), typed)


def _among(names: list[str], typed: str) -> str:
    for name in names:
        if _letters(name) == _letters(typed):
            return name
    raise InputError(f'The standard "{typed[:80]}" is not known. Name one of: {", ".join(names)}.')


@cache
def load(name: str) -> Document:
    point = _entry_points()[standard_named(name)]
    document = _loaded(point)
    if not isinstance(document, Document) or document.name != point.name:
        raise DeclarationError(f"the entry point {point.value} is not a Document named {point.name}")
    document.graph  # noqa: B018  (cycles and duplicates are errors on loading)
    return document


def schemes() -> list[str]:
    return list(_entry_points(PARTS))


@cache
def scheme(name: str) -> Scheme:
    point = _entry_points(PARTS)[name]
    found = _loaded(point)
    if not isinstance(found, Scheme) or found.name != name:
        raise DeclarationError(f"the entry point {point.value} is not a Scheme named {name}")
    return found


def documents() -> list[str]:
    """The standards, and the steps of each kind of part, which are proved and reviewed as those are."""
    return [*standards(), *_of_parts()]


def document(typed: str) -> Document:
    name = typed if typed in standards() else _among(documents(), typed)
    return load(name) if name in standards() else _of_parts()[name]


def _of_parts() -> dict[str, Document]:
    return {kind.document.name: kind.document for name in schemes() for kind in scheme(name).kinds.values()}


def _loaded(point: EntryPoint) -> object:
    try:
        return point.load()
    except DeclarationError:
        raise
    except Exception as error:  # another's package may fail in any way
        raise DeclarationError(f"{point.value} cannot be loaded: {error!r}") from error


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name)).casefold()
