"""A frame of the evaluator, with the cells that stand for its bindings and its values."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.calculation.trace import Key
from traceable.evaluation.flags import blocked
from traceable.evaluation.values import BaseFrame, Value
from traceable.registry.entries import Severity
from traceable.registry.symbols import Symbol
from traceable.workbook.cells import Row, Samples, Spot, Stored


class Held(NamedTuple):
    """A binding. Two are the same if their formulae are, and not merely their values."""

    name: str
    formula: str
    place: str = ""  # of a coordinate
    value: float = 0.0  # of any other symbol
    samples: Samples | None = None
    within: tuple[Held, ...] = ()  # of a position that a search found: what was held during the search


@dataclass(eq=False)
class Context:
    frame: BaseFrame
    own: tuple[Held, ...] = ()
    parent: Context | None = None
    caller: Context | None = None  # of a sub-calculation
    known: dict[str, str] = field(default_factory=dict)  # the formula that stands for each symbol
    points: dict[str, Context] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.held: dict[str, Held] = (self.parent.held if self.parent else {}) | {h.name: h for h in self.own}
        names = tuple(each.name for each in self.own)
        self._varying = self.frame.document.graph.downstream_of_all(names, all(map(self.frame.is_held, names)))

    def child(self, frame: BaseFrame, held: Iterable[Held]) -> Context:
        parent = self
        while parent.frame is not frame.parent and parent.parent:
            parent = parent.parent
        return Context(frame, tuple(held), parent, self.caller)

    def owner(self, name: str) -> Context:
        """The outermost context in which the symbol has the value that it has here."""
        context = self
        while context.parent and name not in context._varying:
            context = context.parent
        return context

    def bearing_on(self, name: str) -> tuple[Held, ...]:
        downstream = self.frame.document.graph.downstream
        direct = [each for each in self.held.values() if name in downstream(each.name, is_held=True)]
        return tuple(dict.fromkeys(each for held in direct for each in (*held.within, held)))

    def spot(self, part: int, symbol: Symbol, held: tuple[Held, ...]) -> Spot:
        samples = next((each.samples for each in held if each.samples), None)
        settings = sorted((each for each in held if not each.place and not each.samples), key=lambda each: each.name)
        place, *inner = dict.fromkeys(each.place for each in held if each.place) or [""]
        key = Key(self.frame.run.scope, symbol.name, tuple((each.name, each.value) for each in settings))
        return Spot(Row(part, key, (*(each.formula for each in settings), *inner)), symbol, place, samples)


def stored(value: Value, spot: Spot) -> Stored | list[Stored]:
    """What a cell shows for a value: a number, a word, the reason that it is void, or an error."""
    numbers = spread(np.where(blocked(value.flags), np.nan, value.array) if value.flags else value.array, spot)
    shown: list[Stored] = [each if each - each == 0 else None for each in numbers]
    if spot.symbol.choices:
        shown = [None if each is None else spot.symbol.word(float(each)) for each in shown]
    for cause, flag in reversed(list(value.flags.items())):
        if cause.check.severity is Severity.VOID:
            shown = [cause.check.message if void else s for void, s in zip(spread(flag.mask, spot), shown, strict=True)]
    return shown if spot.samples else shown[0]


def spread(array: Array, spot: Spot) -> list[float]:
    """One element for each sample."""
    count, array = spot.samples.count if spot.samples else 1, np.asarray(array)
    return list(array.ravel().tolist()) if array.size == count else [array.item(0)] * count
