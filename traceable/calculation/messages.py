"""Puts a flag into words, with the figures and the place at which it was raised."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Name, Node, Number, Word
from traceable.calculation.figures import quantity
from traceable.evaluation.faults import two_ways
from traceable.evaluation.flags import Cause, Flag, Flags, only
from traceable.evaluation.frame import Run
from traceable.registry.axes import Axis, Points, Rows
from traceable.registry.document import Document
from traceable.registry.entries import Check, Severity
from traceable.registry.symbols import Dataset

Message: TypeAlias = tuple[str | Node, ...]


def plain(message: Message) -> str:
    def text(part: str | Node) -> str:
        if isinstance(part, Number):
            return f"{part.text}{'' if part.unit in ('', '°') else ' '}{part.unit}"
        return part.text if isinstance(part, Word) else str(part)

    return "".join(map(text, message))


def worded(run: Run, cause: Cause, flag: Flag, row: int = 0) -> Message:
    """`row` picks the variant, in a batch."""
    details = {name: _pick(array, row) for name, array in flag.details.items()}
    parts: list[str | Node] = []
    for index, part in enumerate(re.split(r"\{(\w+)\}", cause.check.message)):
        parts.append(_quoted(run, part, details[part]) if index % 2 else part)
    places: list[Message] = [(run.document.subcalculations[cause.scope].title,)] if cause.scope else []
    if cause.check.severity not in (Severity.MISSING, Severity.NOTE):
        positions = ((name[1:], value) for name, value in details.items() if name.startswith("@"))
        positions = ((name, value) for name, value in positions if _varies(run, cause.check, name))
        places += [_place(run, name, value) for name, value in positions if not np.isnan(value)]
    lead = [part for place in places if place for part in (*place, ", ")]
    if not lead:
        return tuple(parts)
    return (str(lead[0])[0].upper() + str(lead[0])[1:], *lead[1:-1], ": ", *parts)


def _pick(array: Array, row: int) -> float:
    return float(array.flat[row if array.size > 1 else 0])


def _quoted(run: Run, name: str, value: float) -> str | Node:
    return quantity(run.document.symbols[name], value) if np.isfinite(value) else "no value"


def _axis(document: Document, name: str) -> Axis | None:
    return document.axes.get(name) or next((each for each in document.points.values() if each.name == name), None)


def _varies(run: Run, check: Check, along: str) -> bool:
    """What holds for the whole pair has no place, wherever it was first met."""
    axis = _axis(run.document, along)
    moving = run.document.graph.downstream_of_all(axis.coordinates if axis else (along,))
    if check.severity is Severity.REFUSAL and check.source and check.symbol in moving:
        operands = (each for node in check.nodes() for reference in node.references() for each in reference.walk())
        return any(each.name in moving for each in operands if isinstance(each, Name))
    return check.symbol in moving


def _place(run: Run, name: str, position: float) -> Message:
    document = run.document
    axis = _axis(document, name)
    if axis is None:
        return (f"{name.replace('_', ' ')} {document.symbols[name].word(position)}",)
    if isinstance(axis, Points):
        return (f"at point {list(axis.positions)[int(position)]}",)
    if isinstance(axis, Rows):
        file = run.stated.get(axis.file)  # the rows of a computed dataset have no names
        return (f"in {axis.file}, line {file.lines[int(position)]}",) if isinstance(file, Dataset) else ()
    coordinate = document.symbols[axis.coordinate]
    return (f"at {coordinate.label} = ", quantity(coordinate, position))


def refusals(run: Run, flags: Flags, row: int = 0) -> list[str]:
    """Why a variant has no result. A breakdown is told only where nothing else explains it."""
    raised = {c: flag for c, flag in only(flags, lambda check: check.refuses).items() if _pick(flag.mask, row)}
    explained = only(raised, lambda check: check.severity is not Severity.BREAKDOWN)
    order = {name: index for index, name in enumerate(run.document.symbols)}
    causes = explained or raised
    direct = (cause for cause in causes if not cause.check.serves)
    told = [(c.check.symbol, plain(worded(run, c, causes[c], row)) + _cited(run, c)) for c in direct]
    told += two_ways(run.document.symbols, (cause.check for cause in causes))
    return list(dict.fromkeys(message for _, message in sorted(told, key=lambda item: order[item[0]])))


def told_once(problems: Iterable[str], standards: Sequence[str]) -> list[str]:
    """What several standards say in the same words is no fault of one of them, and is told without their names."""
    label = re.compile("|".join(re.escape(f"{standard}: ") for standard in standards))
    alike: dict[str, dict[str, None]] = {}
    for problem in problems:
        alike.setdefault(label.sub("", problem, count=1), {})[problem] = None
    return [words if len(told) > 1 else next(iter(told)) for words, told in alike.items()]


def _cited(run: Run, cause: Cause) -> str:
    check = cause.check
    cited = check.citation.within(run.document.name) if check.severity is Severity.BREAKDOWN else ""
    return cited and f" See {cited}."
