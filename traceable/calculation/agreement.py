"""Whether the standards of one case rate the same thing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from traceable.algebra.tree import Node
from traceable.calculation.figures import quantity
from traceable.calculation.findings import Finding, Kind
from traceable.calculation.messages import Message
from traceable.calculation.trace import Trace
from traceable.evaluation.frame import Frame
from traceable.evaluation.values import Run
from traceable.registry.symbols import Input


class Rating(NamedTuple):
    run: Run
    trace: Trace
    load_case: str = ""
    of_the_row: frozenset[str] = frozenset()  # what may differ between load cases


def disagreements(ours: Rating, earlier: Sequence[Rating], later: Sequence[Rating]) -> Iterator[Finding]:
    """That two documents assume different things is said by the later one."""
    for other in (*earlier, *later):
        yield from _stated_otherwise(ours, other)
    for other in earlier:
        yield from _assumed_otherwise(ours, other)


def _common(name: str, ours: Rating, other: Rating) -> bool:
    if ours.load_case != other.load_case and name in ours.of_the_row | other.of_the_row:
        return False
    symbol, theirs = ours.run.document.symbols.get(name), other.run.document.symbols.get(name)
    return bool(symbol and theirs and symbol.unit == theirs.unit and not symbol.ambiguous and not theirs.ambiguous)


def _stated_otherwise(ours: Rating, other: Rating) -> Iterator[Finding]:
    """What the case states for the other standard alone, if it would change this one's results."""
    document = ours.run.document
    for name, value in other.run.stated.items():
        if not isinstance(value, float) or ours.run.stated.get(name) == value or not _common(name, ours, other):
            continue
        if ("", name) in other.run.consulted and _would_change(ours.run, name, value):
            symbol, own = document.symbols[name], _value(ours, name)
            here: Message = ("goes without it",) if own is None else ("takes ", quantity(symbol, own))
            there = (f"{other.run.document.name} is given {name} = ", quantity(symbol, value))
            message = (*there, f", while {document.name} ", *here, ".")
            if isinstance(symbol, Input) and symbol.may_differ:
                yield _finding("note", ours, [name], message)
            else:
                yield _finding("warning", ours, [name], (*message, " Unless that is meant, state it under [inputs]."))


def _would_change(run: Run, name: str, value: float) -> bool:
    displaced = run.document.displaced_by([name])
    stated = {each: held for each, held in run.stated.items() if each not in displaced} | {name: value}
    before, after = (Frame(replace(run, stated=each, traced=False, consulted=set())) for each in (run.stated, stated))
    return not all(math.isclose(before.value(each).array, after.value(each).array) for each in run.document.results)


def _assumed_otherwise(ours: Rating, other: Rating) -> Iterator[Finding]:
    """The inputs that the case leaves out, and for which each document has its own default or formula."""
    document = ours.run.document
    names: list[str] = []
    figures: list[str | Node] = []
    for name, symbol in document.symbols.items():
        is_open = isinstance(symbol, Input) and name not in ours.run.stated and name not in other.run.stated
        if is_open and _common(name, ours, other):
            own, theirs = _value(ours, name), _value(other, name)
            if own is not None and theirs is not None and not math.isclose(own, theirs):
                names.append(name)
                figures += ["; ", f"{name} = ", quantity(symbol, own), " against ", quantity(symbol, theirs)]
    if names:
        lead = f"{document.name} and {other.run.document.name} assume different values: "
        yield _finding("note", ours, names, (lead, *figures[1:], ". What the case states holds for both."))


def _value(rating: Rating, name: str) -> float | None:
    step = rating.trace.named("", name)
    return step.primary.number if step and not step.key.context else None


def _finding(kind: Kind, ours: Rating, names: Sequence[str], message: Message) -> Finding:
    steps = tuple(filter(None, (ours.trace.named("", name) for name in names)))
    return Finding(kind, tuple(names), message, steps)
