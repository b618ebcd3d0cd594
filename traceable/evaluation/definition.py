"""How one symbol gets its value in one frame: checks before, the branch that applies, checks after."""

from __future__ import annotations

import math
from functools import cache
from operator import attrgetter, length_hint
from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Node, Reference, Where
from traceable.evaluation import faults
from traceable.evaluation.flags import (
    EVERYWHERE,
    NO_FLAGS,
    NOWHERE,
    Flags,
    anywhere,
    blocked,
    both,
    covered,
    everywhere,
    merged,
    only,
    restricted,
)
from traceable.evaluation.values import NOTHING, BaseFrame, Binding, Derivation, Examination, Value
from traceable.registry.entries import Check, Formula, Severity
from traceable.registry.graph import Graph
from traceable.registry.symbols import Input, Symbol


class _Plan(NamedTuple):
    """A symbol's entries, in the order of their turns."""

    before: list[Check]
    prevailing: list[Formula]
    others: list[Formula]
    after: list[Check]


@cache
def _plan(graph: Graph, name: str, warns: bool, is_passing: bool) -> _Plan:
    checks = [each for each in graph.checks[name] if each.blocks or (warns and not (is_passing and each.at_extreme))]
    formulas = sorted(graph.formulas[name], key=attrgetter("is_fallback"))
    return _Plan(
        [check for check in checks if not check.needs_result],
        [formula for formula in formulas if formula.prevails],
        [formula for formula in formulas if not formula.prevails],
        [check for check in checks if check.needs_result],
    )


class Definition:
    def __init__(self, frame: BaseFrame, symbol: Symbol) -> None:
        self.frame = frame
        self.symbol = symbol
        self.array = NOTHING
        self.flags = NO_FLAGS
        self.uses: dict[Reference, Value] = {}
        self.source: Formula | Binding | None = None
        self.taken = NOWHERE  # where it has its value so far
        self.examinations: list[Examination] = []

    def value(self) -> Value:
        frame, name = self.frame, self.symbol.name
        before, prevailing, others, after = _plan(frame.document.graph, name, frame.run.warns, frame.is_passing)
        if before:
            self._examine(before)
        void = self.flags and only(self.flags, lambda check: check.severity is Severity.VOID)
        self._resolve(prevailing, others)
        if void:
            self.array = np.where(covered(void), np.nan, self.array)[()]
            self.flags = merged([restricted(self.flags, ~covered(void)), void])
        value = Value(self.array, self.flags, self.uses)
        if frame.traced:
            value.derivation = Derivation(self.symbol, frame, self.source)
        frame.values[name] = value  # the remaining checks look at the value itself
        if self.symbol.usual and name in frame.run.stated and not isinstance(self.source, Formula):
            self._judge_statement(value)
        if after:
            self._examine(after)
            value.flags = self.flags
        if value.derivation and self.examinations:
            value.derivation.examinations = tuple(self.examinations)
        return value

    def _judge_statement(self, value: Value) -> None:
        usual = self.symbol.usual_interval.holds(self.array)
        if not everywhere(usual) and not self.frame.is_held(self.symbol.name):
            self._raise(faults.unusual(self.symbol), ~usual)
            value.flags = self.flags

    def _take(self, value: Value, mask: Array) -> None:
        self.uses.update(value.uses)
        if value.flags:
            self.flags = merged([self.flags, restricted(value.flags, mask)])

    def _raise(self, check: Check, mask: Array) -> None:
        """Flag a fault, unless it merely follows from an earlier one."""
        if anywhere(mask):
            self.flags = merged([self.flags, self.frame.flag(check, both(mask, ~blocked(self.flags)))])

    def _examine(self, checks: list[Check]) -> None:
        consulted = self.frame.run.consulted
        for check in checks:
            before = set(consulted) if self.frame.traced and not check.blocks else consulted
            applies = self.frame.test_all(check.conditions)
            flags = applies.flags
            if anywhere(applies.array):
                holds = Value(NOWHERE) if check.holds is None else self.frame.test(check.holds)
                flags = merged([flags, restricted(holds.flags, applies.array)])
                broken = both(applies.array, ~holds.array)
                if anywhere(broken):
                    broken = broken & ~blocked(flags) & ~blocked(self.flags)
                    self.flags = merged([self.flags, self.frame.flag(check, broken)])
                if self.frame.traced and not blocked(flags):
                    self.examinations.append(Examination(check, {**applies.uses, **holds.uses}, bool(broken)))
                elif self.frame.traced:
                    consulted &= before  # a limit that cannot be examined has not used its inputs
            if flags and check.blocks:  # a mere limit must not make a case fail for want of its operands
                self.flags = merged([self.flags, flags])

    def _resolve(self, prevailing: list[Formula], others: list[Formula]) -> None:
        """A value that a formula holds it at goes first; then prevailing formulae, the case's value, the others."""
        if prevailing and not self.frame.is_held(self.symbol.name):
            self._branch(prevailing)
            if everywhere(self.taken):
                return
        if supplied := self.frame.supplied(self.symbol.name):
            value, self.source = supplied
            self._take(value, ~self.taken)
            self.array = value.array if self.taken is NOWHERE else np.where(self.taken, self.array, value.array)
            return
        undecided = self._branch(others)
        if not everywhere(self.taken):
            self._raise(faults.undefined(self.symbol), ~self.taken)
            self._foresee(undecided, ~self.taken)
        if self.flags and isinstance(self.symbol, Input) and self.symbol.computed_by:
            name = self.symbol.name
            self.flags = merged({c._replace(check=faults.serving(c.check, name)): f} for c, f in self.flags.items())

    def _branch(self, formulas: list[Formula]) -> list[Formula]:
        """Applies each formula where its condition holds, and returns those that a missing input leaves open."""
        settled = self.taken
        undecided: list[Formula] = []
        refuted: tuple[Node, ...] = ()  # conditions that hold nowhere, and with which the next formulae may begin too
        for formula in formulas:
            applies = EVERYWHERE
            if refuted and formula.conditions[: len(refuted)] == refuted and not formula.is_fallback:
                continue
            if formula.when:
                test = self.frame.test_all(untested := iter(formula.conditions))
                is_open = test.flags and _missing(test.flags)
                if test.array is NOWHERE and not is_open:
                    refuted = formula.conditions[: -length_hint(untested) or None]
                self._take(test, EVERYWHERE)
                if is_open or (formula.is_fallback and undecided):
                    undecided.append(formula)
                applies = test.array
                if applies is NOWHERE:
                    continue
                if test.flags:
                    applies = both(applies, ~blocked(test.flags))
            if (excluded := self.taken if formula.is_fallback else settled) is not NOWHERE:
                applies = both(applies, ~excluded)
            if anywhere(applies) and not (formula.is_fallback and undecided and everywhere(blocked(self.flags))):
                self._apply(formula, applies)
        return undecided

    def _apply(self, formula: Formula, applies: Array) -> None:
        value = self.frame.evaluate(formula.expression)
        if formula.is_aside:  # the warnings on steps that a sheet does not show would be taken for its own
            value.flags = only(value.flags, lambda check: check.blocks)
        self._take(value, applies)
        if not (everywhere(np.isfinite(value.array)) if value.array.ndim else math.isfinite(value.array)):
            self._raise(faults.not_finite(formula), applies & ~np.isfinite(value.array))
        taken, self.taken = self.taken, applies if self.taken is NOWHERE else self.taken | applies
        if taken is not NOWHERE and anywhere(shared := applies & taken):
            if self.symbol.overlap == "error":
                self._raise(faults.overlapping(formula), shared)
            applies = applies & ~(shared & (value.array <= self.array + 1e-12))
        if everywhere(applies):
            self.array, self.source = value.array, formula
        else:
            self.array = np.where(applies, value.array, self.array)[()]

    def _foresee(self, candidates: list[Formula], mask: Array) -> None:
        """A missing input hides which branch applies. What every candidate lacks is reported along with it."""
        if len(candidates) > 1:
            plain = [f for f in candidates if not any(isinstance(each, Where) for each in f.expression.references())]
            lacks = [_missing(self.frame.evaluate(formula.expression).flags) for formula in plain]
            common = {cause: flag for each in lacks for cause, flag in each.items() if all(cause in e for e in lacks)}
            self.flags = merged([self.flags, restricted(common, mask)])


def _missing(flags: Flags) -> Flags:
    return only(flags, lambda check: check.severity is Severity.MISSING)
