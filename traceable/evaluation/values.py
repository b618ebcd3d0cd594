"""A value with all that is known about it. On a single case, these link up into the whole derivation.

A derivation keeps its frame. `BaseFrame` is all of a frame but its computing, which `frame.py` adds.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, Self

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.evaluation import faults
from traceable.evaluation.flags import (
    EVERYWHERE,
    NO_FLAGS,
    NOWHERE,
    Cause,
    Flag,
    Flags,
    anywhere,
    both,
    everywhere,
    merged,
    restricted,
)
from traceable.evaluation.selection import Selection
from traceable.registry.document import Document
from traceable.registry.entries import Check, Formula
from traceable.registry.symbols import Computed, Dataset, Symbol

NOTHING: Array = np.float64("nan")  # type: ignore[assignment]


@dataclass(eq=False, slots=True)
class Value:
    array: Array
    flags: Flags = field(default_factory=dict)
    uses: Mapping[tree.Reference, Value] = field(default_factory=dict)
    derivation: Derivation | None = None  # of a symbol, in a traced frame
    places: Callable[[], Places] | None = None  # of a traced reduction. Those that no sheet shows are never traced
    datasets: tuple[Dataset, ...] = ()  # of a computed dataset, whose array holds each variant's index among these

    @property
    def parts(self) -> tuple[Value, ...]:
        return self.places().parts if self.places else ()

    @property
    def winner(self) -> Value | None:
        return self.places().winner if self.places else None


class Places(NamedTuple):
    parts: tuple[Value, ...]  # the local value at each place that a sheet shows
    winner: Value | None  # the part that is the minimum or maximum


class Binding(NamedTuple):
    """The value that a frame gives a symbol, and how it came by it."""

    value: Value
    expression: tree.Node | None = None
    place: str = ""  # of a coordinate: the label of the point
    remark: str = ""
    follows: str = ""  # of a position that a search found: the symbol whose extreme lies there


class Examination(NamedTuple):
    check: Check
    uses: Mapping[tree.Reference, Value]
    broken: bool


@dataclass(eq=False, slots=True)
class Derivation:
    symbol: Symbol
    frame: BaseFrame
    source: Formula | Binding | None  # None: stated by the case, or without a value
    examinations: tuple[Examination, ...] = ()


Stated = Mapping[str, float | Dataset]


@dataclass(frozen=True)
class Run:
    """What all frames of one calculation, or of one sub-calculation, have in common."""

    document: Document
    stated: Stated
    changes: Mapping[str, Stated] = field(default_factory=dict)  # what the case states for its sub-calculations
    traced: bool = False
    in_bulk: bool = False  # of many variants, for which it pays to regroup formulae and to cut searches short
    warns: bool = True  # otherwise it examines only the checks that can take a value away
    scope: str = ""
    presets: Mapping[str, Formula] = field(default_factory=dict)
    caller: BaseFrame | None = None
    consulted: set[tuple[str, str]] = field(default_factory=set)  # scope and name of each stated value that was read


class BaseFrame(ABC):
    """What is bound and stated in a frame, its children, and which conditions hold there."""

    def __init__(
        self, run: Run, parent: Self | None = None, bindings: Mapping[str, Binding] | None = None, ndim: int = 0
    ) -> None:
        self.run = run
        self.document = run.document
        self.parent: Self | None = parent
        self.bindings = bindings or {}
        self.ndim = ndim
        self.traced = run.traced and ndim == 0
        self.in_bulk = run.in_bulk and ndim > 0
        self.is_passing: bool = parent is not None and parent.is_passing  # on the way to an extreme, or an integral
        self.values: dict[str, Value] = {}
        self.ceilings: dict[tuple[str, str], Array] = {}  # of a symbol along a span, as its integral has shown them
        are_held = all(binding.expression is not None for binding in self.bindings.values())
        self._own = self.document.graph.downstream_of_all(tuple(self.bindings), are_held)
        self._tests: dict[tree.Node, Value] = {}
        self._children: dict[Any, Self] = {}
        self._parts: dict[object, tuple[Array, object]] = {}
        self._source: Callable[[str], Value] | None = None

    def child(self, bindings: Mapping[str, Binding]) -> Self:
        """A frame of the same dimensions, in which these symbols have other values."""
        if self.parent and self.parent.ndim == self.ndim and self.bindings.keys() <= bindings.keys():
            return self.parent.child(bindings)  # nothing is left of this frame's own, and its siblings share the child
        key = tuple((name, _identity(binding.value), binding.place) for name, binding in bindings.items())
        if key not in self._children:
            self._children[key] = type(self)(self.run, self, bindings, self.ndim)
        return self._children[key]

    def along(self, values: Mapping[str, Value]) -> Self:
        """A frame with one more dimension, along which these symbols vary."""
        return type(self)(self.run, self, {name: Binding(value) for name, value in values.items()}, self.ndim + 1)

    def among(self, selection: Selection) -> Self:
        """A frame of one dimension, which holds some of this one's elements and computes nothing itself."""

        def picked(value: Value) -> Value:
            return Value(selection.picked(value.array), selection.flags(value.flags), datasets=value.datasets)

        bindings = {name: each._replace(value=picked(each.value)) for name, each in self.all_bindings().items()}
        frame = type(self)(self.run, None, bindings, 1)
        frame._source = lambda name: picked(self.value(name))
        return frame

    @property
    def shape(self) -> tuple[int, ...]:
        """That of a value which depends on all that is bound."""
        return np.broadcast_shapes((1,) * self.ndim, *(each.value.array.shape for each in self.all_bindings().values()))

    def at(self, label: str) -> Self:
        axis = self.document.points[label]
        position = parse(axis.positions[label])
        return self.child({axis.coordinate: Binding(self.evaluate(position), position, label)})

    def release(self) -> None:
        """Frees the arrays of a frame that has served, which would otherwise wait for the garbage collector."""
        for child in self._children.values():
            child.release()
        for held in (self._children, self._tests, self._parts, self.ceilings, self.values):
            held.clear()

    def all_bindings(self) -> dict[str, Binding]:
        return {**(self.parent.all_bindings() if self.parent else {}), **self.bindings}

    @abstractmethod
    def value(self, name: str) -> Value: ...

    @abstractmethod
    def evaluate(self, expression: tree.Node) -> Value: ...

    # Symbols

    def supplied(self, name: str) -> tuple[Value, Formula | Binding | None] | None:
        """The value of a symbol that is bound, stated or preset, and so needs none of its formulae."""
        frame: BaseFrame | None = self
        while frame is not None:
            if name in frame.bindings:
                if frame.bindings[name].expression is None and name in self.run.stated:  # a column of variants
                    self.run.consulted.add((self.run.scope, name))
                return frame.bindings[name].value, frame.bindings[name]
            frame = frame.parent
        if name in self.run.stated:
            stated = self.run.stated[name]
            self.run.consulted.add((self.run.scope, name))
            return Value(NOTHING if isinstance(stated, Dataset) else np.float64(stated)), None  # type: ignore[arg-type]
        if name in self.run.presets and self.run.caller:
            return self.run.caller.evaluate(self.run.presets[name].expression), self.run.presets[name]
        return None

    def is_held(self, name: str) -> bool:
        """Whether a formula holds the symbol at another value, as in `X_Y(epsilon_beta=0.8)`."""
        binding = self.all_bindings().get(name)
        return binding is not None and binding.expression is not None

    def dataset(self, name: str) -> Dataset | None:
        """That of a data file that the case names, or the one that a procedure finds for a single case."""
        if isinstance(self.document.symbols.get(name), Computed):
            return next(iter(self.value(name).datasets), None)
        stated = self.run.stated.get(name)
        return stated if isinstance(stated, Dataset) else None

    # Conditions

    def test(self, condition: tree.Node) -> Value:
        """Where a condition holds. It is false where an operand has no value, and the flags then say why."""
        if condition not in self._tests:
            if self.parent and (names := _operands(condition)) is not None and self._own.isdisjoint(names):
                self._tests[condition] = self.parent.test(condition)
            else:
                self._tests[condition] = self._test(condition)
        return self._tests[condition]

    def _test(self, condition: tree.Node) -> Value:
        match condition:
            case tree.Given(symbol):
                return Value(
                    EVERYWHERE if symbol.name in self.run.stated or symbol.name in self.run.presets else NOWHERE
                )
            case tree.Not(inner):
                return _negated(self.test(inner))
            case tree.And(conditions):
                return self.test_all(conditions)
            case tree.Or(conditions):
                return _negated(_conjunction(_negated(self.test(each)) for each in conditions))
        return self.evaluate(condition)

    def test_all(self, conditions: Iterable[tree.Node]) -> Value:
        return _conjunction(map(self.test, conditions))

    def requirements(self) -> dict[Check, Value]:
        """Where each requirement that the case states is met."""
        stated = (check for check in self.document.requirements if everywhere(self.test_all(check.conditions).array))
        return {check: self.test(check.holds) for check in stated if check.holds is not None}

    def flag(self, check: Check, mask: Array) -> Flags:
        """The flag of a check that is broken at `mask`, with the figures for its message where one may be read."""
        if not anywhere(mask):
            return {}
        details: dict[str, Array] = {}
        if check.refuses or self.run.traced:
            details = {"": NOTHING} | {name.name: self.value(name.name).array for name in check.quoted}
        return {Cause(check, self.run.scope): Flag(mask, details)}

    def unrated(self, name: str, mask: Array) -> Flags:
        return self.flag(faults.nothing_rated(name), mask)


@cache
def _operands(condition: tree.Node) -> frozenset[str] | None:
    """The symbols that a condition compares, unless it refers to more than plain symbols."""
    names = [each.name if isinstance(each, tree.Name) else "" for each in condition.references()]
    return frozenset(names) if all(names) else None


def _identity(value: Value) -> object:
    """What tells two bound values apart. The frame that is kept under it keeps the array alive."""
    return id(value.array) if value.array.ndim else float(value.array)


def _negated(test: Value) -> Value:
    return Value(~test.array, test.flags, test.uses)


def _conjunction(tests: Iterable[Value]) -> Value:
    """Later tests count only where the earlier ones hold, and are not made at all once none is left."""
    holds, flags = EVERYWHERE, NO_FLAGS
    uses: dict[tree.Reference, Value] = {}
    for test in tests:
        if test.flags:
            flags = merged([flags, restricted(test.flags, holds)])
        uses.update(test.uses)
        holds = both(holds, test.array)
        if not anywhere(holds):
            holds = NOWHERE
            break
    return Value(holds, flags, uses)
