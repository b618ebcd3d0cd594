"""Finds values at which the evaluator really applies an entry. In order of preference they are those of

example    a bundled case as it is
variation  a bundled case with a few inputs changed, which the document still rates
sample     a bundled case with operands set by force, which may be no real object

The search for each entry starts afresh, so that a formula has the same substitution alone as in the whole catalogue.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from typing import Literal, TypeAlias

from traceable.algebra import tree
from traceable.algebra.tree import Name, Node, Reference
from traceable.evaluation.flags import blocked
from traceable.evaluation.values import BaseFrame, Binding, Value
from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula
from traceable.registry.items import Item, Kind
from traceable.review import moves
from traceable.review.goal import Goal, Shortfall, operands
from traceable.review.trials import Changes, Examples, Trial

Source: TypeAlias = Literal["example", "variation", "sample"]

_MOST_STARTS = 6
_MOST_STEPS = 8
_MOST_MOVES = 60  # of one step


@dataclass(frozen=True)
class Worked:
    source: Source
    entry: Entry
    trial: Trial
    frame: BaseFrame

    @cached_property
    def value(self) -> Value:
        return Goal(self.frame.document, self.entry).attempt(self.frame)

    @cached_property
    def circumstances(self) -> Mapping[Reference, Value]:
        """The values in the entry's condition."""
        return self.frame.test_all(self.entry.conditions).uses

    @cached_property
    def place(self) -> Mapping[str, Binding]:
        """The coordinates that matter to the entry."""
        names = operands(Name(self.entry.symbol), *self.entry.nodes())
        graph, bindings = self.frame.document.graph, self.frame.all_bindings()
        return {name: binding for name, binding in bindings.items() if not graph.downstream(name).isdisjoint(names)}

    @cached_property
    def zeros(self) -> list[Node]:
        """What hides a part of the formula from its checker: a zero operand or difference, or an end of its range."""
        if not isinstance(self.entry, Formula):
            return []
        expression = self.entry.expression
        sums = (each for each in expression.walk() if isinstance(each, tree.Sum))
        parts = (*expression.references(), *sums, *_margins(self.entry, self.frame.document))
        return [part for part in dict.fromkeys(parts) if self.frame.evaluate(part).array == 0]


def _margins(formula: Formula, document: Document) -> Iterator[Node]:
    """The distance from a position to each end of the range in which the formula applies."""
    for node in (node for condition in formula.conditions for node in condition.walk()):
        if isinstance(node, tree.Compare) and "=" not in node.relations:
            for low, high in pairwise(node.operands):
                if not document.coordinates.isdisjoint(operands(low, high)):
                    yield tree.Sum((high, tree.Negative(low)))


class Workings:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._examples = Examples(document)
        self._found: dict[tuple[Entry, ...], Worked | None] = {}

    def is_due(self, item: Item, entry: Entry) -> bool:
        """Every numbered formula is worked, and every other relation that leaves something to calculate."""
        if item.kind is not Kind.RELATION or not isinstance(entry, Formula):
            return item.kind is Kind.FORMULA
        is_read = any(isinstance(each, tree.Reading) for each in entry.expression.references())
        return not (is_read or entry.is_constant or isinstance(entry.expression, Name))

    def find(self, entries: list[Entry]) -> Worked | None:
        """A substitution for any one of these entries. There is none where it takes a data file that no example has."""
        if (key := tuple(entries)) not in self._found:
            self._found[key] = self._find([Goal(self.document, entry) for entry in entries])
        return self._found[key]

    def _find(self, goals: list[Goal]) -> Worked | None:
        found = _best(self._in_examples(goals))
        if found and found.zeros and found.entry.citation.number:
            wishes = tuple(tree.Compare((zero, tree.Number("0")), ("!=",)) for zero in found.zeros)
            return _best([found, *self._searched(Goal(self.document, found.entry, wishes), "variation")])
        sources: tuple[Source, ...] = ("variation", "sample")
        searches = (_best(self._searched(goal, source)) for source in sources for goal in goals)
        return found or next(filter(None, searches), None)

    def _in_examples(self, goals: list[Goal]) -> Iterator[Worked]:
        """What the examples' sheets show, then what they would show of other places and other symbols."""
        pairs = [(trial, goal) for trial in self._examples.suitable for goal in goals]
        for is_shown in (True, False):
            for trial, goal in pairs:
                shown = trial.shown.get(goal.entry, []) if isinstance(goal.entry, Formula) else []
                for frame in filter(goal.is_met, shown if is_shown else goal.frames(trial)):
                    yield Worked("example", goal.entry, trial, frame)

    def _searched(self, goal: Goal, source: Source) -> Iterator[Worked]:
        """From the nearest examples, step by step. One that reads its places from a file offers just one of them."""

        def remoteness(trial: Trial) -> float:
            distance = goal.shortfall(trial).distance
            return distance and distance + bool(trial.fixed)

        for start in sorted(self._examples.starts, key=remoteness)[:_MOST_STARTS]:
            trial: Trial | None = start
            for _ in range(_MOST_STEPS):
                if trial is None or not goal.shortfall(trial).distance:
                    break
                trial = self._nearer(goal, trial, is_forced=source == "sample")
            if trial and trial.changes:
                yield from (Worked(source, goal.entry, trial, each) for each in goal.frames(trial) if goal.is_met(each))

    def _nearer(self, goal: Goal, trial: Trial, is_forced: bool) -> Trial | None:
        """The first variation that meets one more condition, or else the one that comes nearest."""
        now, nearer = goal.shortfall(trial), []
        for changes in islice(self._moves(goal, now, is_forced), _MOST_MOVES):
            variation = trial.changed(changes)
            then = goal.shortfall(variation)
            if then.distance < now.distance - 0.02:
                if then.distance <= max(now.distance - 1, 0) and (usable := self._usable(variation, is_forced)):
                    return usable
                nearer.append((then.distance, variation))
        nearer.sort(key=lambda pair: pair[0])
        return next(filter(None, (self._usable(variation, is_forced) for _, variation in nearer)), None)

    def _moves(self, goal: Goal, shortfall: Shortfall, is_forced: bool) -> Iterator[Changes]:
        frame, known = shortfall.frame, self._examples.known
        supply = self._examples.known_anywhere if is_forced else known
        yield moves.supplying(frame, shortfall.missing, supply, invent=is_forced)
        for condition in shortfall.failing:
            yield from (moves.of_operands if is_forced else moves.of_inputs)(frame, condition, known)
        if is_forced and shortfall.distance < 1:
            lacking = [name for name in operands(*goal.entry.nodes()) if blocked(frame.value(name).flags)]
            yield moves.supplying(frame, lacking, known, invent=True)

    def _usable(self, trial: Trial, is_forced: bool) -> Trial | None:
        """A variation must be a case that the document rates, if need be with inputs from other examples."""
        if is_forced:
            return trial
        completed = trial.completed(self._examples.known)
        return None if completed.refusals else completed


def _best(candidates: Iterable[Worked]) -> Worked | None:
    """The one with the fewest zeros, and then the fewest changes. The search ends at one that leaves little to wish."""
    seen = []
    for worked in candidates:
        seen.append(worked)
        if not worked.zeros and len(worked.trial.changes) <= 2:
            break
    return min(seen, key=lambda worked: (len(worked.zeros), len(worked.trial.changes)), default=None)
