"""What differs between two standards, or between two calculations."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from traceable import progress
from traceable.case import bundled
from traceable.comparison.case_diff import CaseDiff, Source
from traceable.comparison.cases import Change
from traceable.comparison.edition_diff import EditionDiff
from traceable.comparison.editions import Match
from traceable.errors import InputError
from traceable.files.text import read_bytes
from traceable.importers import any_from_bytes, format_of
from traceable.registry import discovery
from traceable.result import CaseLike, Result, example, run
from traceable.verification import reading

__all__ = ["CaseDiff", "Change", "EditionDiff", "Match", "diff"]

Comparable: TypeAlias = CaseLike | Result


@progress.task("Comparing")
def diff(first: Comparable, second: Comparable, /) -> EditionDiff | CaseDiff:
    """Compare two standards by their names, or two calculations.

    A calculation is a case, a result, a record, the name of a bundled example, or the path of a case file, a record
    or a sheet. A case is computed now; a record is taken as it stands.
    """
    a, b = _standard(first), _standard(second)
    if a and b:
        return EditionDiff(discovery.load(a), discovery.load(b))
    sources = [_source(each, label) for each, label, name in ((first, "first", a), (second, "second", b)) if not name]
    if a or b:
        raise InputError(
            f"{a or b} is a standard and {sources[0].name} is a calculation. Name two standards or two calculations; "
            "to see what another edition does to a case, copy the case and change its `standard`."
        )
    return CaseDiff(*sources)


def _standard(item: Comparable) -> str:
    if not isinstance(item, str) or os.path.lexists(item):
        return ""
    try:
        return discovery.standard_named(item)
    except InputError:
        return ""


def _source(item: Comparable, label: str) -> Source:
    if isinstance(item, str | os.PathLike):
        return _named(os.fspath(item))
    if isinstance(item, Mapping) and "calculations" in item:
        return Source(f"the {label} record", reading.checked(dict(item), f"the {label} record"))
    return _computed(f"the {label} case", item if isinstance(item, Result) else run(item))


def _named(name: str) -> Source:
    path, shown = Path(name), name.encode(errors="replace").decode()
    if name in bundled.example_names() and not os.path.isfile(name):  # noqa: PTH113 (it takes any text)
        return _computed(name, run(example(name)))
    if not os.path.lexists(name):
        raise InputError(
            f'"{shown[:200]}" is no file, bundled example or standard. The examples are '
            f"{', '.join(bundled.example_names())}, and the standards {', '.join(discovery.standards())}."
        )
    data = read_bytes(path, reading.LARGEST_FILE)
    if reading.holds_record(data) and not format_of(data):
        return Source(shown, reading.read_stored(data, shown).record, [path])
    return _computed(shown, run(any_from_bytes(data, path)))


def _computed(name: str, result: Result) -> Source:
    return Source(name, result.record(), result._sources())
