"""How far a trial is from applying an entry, and what stands in the way. The evaluator is the judge."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from traceable.algebra import tree
from traceable.algebra.tree import Node
from traceable.evaluation.flags import blocked
from traceable.evaluation.values import BaseFrame, Value
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry, Formula, Severity
from traceable.review.trials import Trial, missing


class Shortfall(NamedTuple):
    distance: float  # 1 or more for each condition that fails, less for other obstacles, 0 for none
    frame: BaseFrame
    failing: tuple[Node, ...] = ()
    missing: tuple[str, ...] = ()


@dataclass(frozen=True)
class Goal:
    document: Document
    entry: Entry
    wishes: tuple[Node, ...] = ()  # conditions beyond the entry's own

    @cached_property
    def conditions(self) -> list[Node]:
        """With those that go without saying: the symbol is not stated, and no other formula is preferred."""
        entry, conditions = self.entry, [*_conjuncts(tree.And(self.entry.conditions)), *self.wishes]
        if isinstance(entry, Formula):
            conditions.append(tree.Not(tree.Given(tree.Name(entry.symbol))))
            rivals = self.document.graph.formulas[entry.symbol] if entry.is_fallback else ()
            conditions += (tree.Not(tree.And(rival.conditions)) for rival in rivals if not rival.is_fallback)
        return conditions

    @cached_property
    def _local(self) -> list[Node]:
        return [condition for condition in self.conditions if self._is_local(condition)]

    def _is_local(self, *nodes: Node) -> bool:
        return any(map(self.document.graph.is_local, operands(*nodes)))

    def frames(self, trial: Trial) -> list[BaseFrame]:
        return trial.places if self._is_local(tree.Name(self.entry.symbol), *self.entry.nodes()) else [trial.governing]

    def attempt(self, frame: BaseFrame) -> Value:
        """The symbol's value, or whether a check holds."""
        if isinstance(self.entry, Check) and self.entry.holds is not None:
            return frame.test(self.entry.holds)
        return frame.value(self.entry.symbol)

    def is_met(self, frame: BaseFrame) -> bool:
        applies = frame.test_all(self.entry.conditions)
        if not applies.array or blocked(applies.flags):
            return False
        value = self.attempt(frame)
        is_its_own = isinstance(self.entry, Check) or (value.derivation and value.derivation.source is self.entry)
        return bool(is_its_own and not blocked(value.flags) and np.isfinite(value.array))

    def shortfall(self, trial: Trial) -> Shortfall:
        """The conditions on the whole case come first. Only then is it worth looking for a place."""
        if general := _unmet(trial.governing, [each for each in self.conditions if each not in self._local]):
            return general._replace(distance=general.distance + 2 * len(self._local))
        return min(map(self._shortfall_at, self.frames(trial)), key=lambda each: each.distance)

    def _shortfall_at(self, frame: BaseFrame) -> Shortfall:
        if local := _unmet(frame, self._local):
            return local
        if self.is_met(frame):
            return Shortfall(0, frame)
        flags = self.attempt(frame).flags
        if names := missing(flags):
            return Shortfall(0.5 - 0.4 / len(names), frame, (), names)
        checks = [cause.check for cause in flags if not cause.scope]
        if demands := tuple(c.holds for c in checks if c.severity is Severity.REFUSAL and c.holds is not None):
            return Shortfall(0.05, frame, demands)
        undefined = (self.document.graph.formulas[c.symbol] for c in checks if c.severity is Severity.BREAKDOWN)
        return Shortfall(0.5, frame, tuple(each for formulas in undefined for f in formulas for each in f.conditions))


def operands(*nodes: Node) -> list[str]:
    """The symbols that are taken at the place of evaluation, unlike `v['C']` or a minimum."""
    return list(dict.fromkeys(each.name for node in nodes for each in node.references() if isinstance(each, tree.Name)))


def _conjuncts(condition: Node) -> Iterator[Node]:
    if isinstance(condition, tree.And):
        for each in condition.conditions:
            yield from _conjuncts(each)
    else:
        yield condition


def _unmet(frame: BaseFrame, conditions: list[Node]) -> Shortfall | None:
    gaps = {condition: gap for condition in conditions if (gap := _gap(frame, condition))}
    lacking = dict.fromkeys(name for condition in gaps for name in missing(frame.test(condition).flags))
    return Shortfall(sum(gaps.values()), frame, tuple(gaps), tuple(lacking)) if gaps else None


def _gap(frame: BaseFrame, condition: Node) -> float:
    """0 where the condition holds. Otherwise from 1 to 2, and less the nearer its sides are to each other."""
    test = frame.test(condition)
    if blocked(test.flags):
        return 2
    if test.array:
        return 0
    if not isinstance(condition, tree.Compare):
        return 1.5
    sides = np.array([frame.evaluate(side).array for side in condition.operands], float)
    gaps = np.abs(np.diff(sides)) / (np.abs(sides[:-1]) + np.abs(sides[1:]) + 1e-300)
    return 1 + float(np.nan_to_num(gaps, nan=1).min())
