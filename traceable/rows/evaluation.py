"""Evaluates columns of inputs, in every calculation of a case."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

import numpy as np

from traceable.algebra.functions import Array
from traceable.calculation.calculation import Slot
from traceable.case.inputs import read_inputs
from traceable.case.keys import Key
from traceable.case.model import Case
from traceable.case.vocabulary import vocabulary
from traceable.evaluation.frame import Run
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.parts import LoadRules
from traceable.registry.symbols import Input
from traceable.rows.chunks import Group
from traceable.rows.columns import Column, Refusal
from traceable.rows.outcome import Outcome
from traceable.rows.parts import PartsEvaluation


class Evaluator:
    """`also` names values that are wanted besides each standard's results."""

    rows_of_each = 1  # variant

    def __init__(self, case: Case, also: Sequence[Key] = (), *, for_plots: bool = False) -> None:
        self.case, self._for_plots = case, for_plots
        self.documents = [discovery.load(name) for name in case.standards]
        self.vocabularies = [vocabulary(document, case.scheme) for document in self.documents]
        self.slots = dict(self._slots())
        self.wanted = {slot: list(dict.fromkeys(self._wanted(slot, also))) for slot in self.slots}
        self._runs = [] if case.parts else [read_inputs(case, document).run() for document in self.documents]
        self._used: set[str] = set()  # in a case with parts: the columns that a step has needed
        self._held: set[str] = set()  # and the inputs that one has needed, and that no column sets

    def _slots(self) -> Iterator[tuple[Slot, Document]]:
        for part in self.case.parts:
            yield Slot(part.name, "", part.kind.document.name), part.kind.document
            yield from ((Slot(part.name, j, each.name), each) for j in part.kind.joint_names for each in self.documents)
        if not self.case.parts:
            yield from ((Slot("", "", each.name), each) for each in self.documents)

    def _wanted(self, slot: Slot, also: Sequence[Key]) -> Iterator[str]:
        document = self.slots[slot]
        yield from document.results if slot.is_rating else ()
        yield from (key.name for key in also if slot.answers(key) and key.name in document.symbols)

    def unused(self, names: Iterable[str]) -> list[str]:
        """A warning for each of these inputs that no row has needed so far."""
        used = self._used | self._consulted()
        cause = "no step of this case needs it" + ", or another entry goes before it" * bool(self.case.parts)
        return [f"{name} changes nothing: {cause}." for name in names if name not in used]

    def fixed(self, names: Collection[str], variant: str = "row") -> list[str]:
        """A note if these columns vary the load or the speed under stated inputs that depend on them."""
        rules = load_rules(self.case)
        loads = [name for name in names if name.rpartition(".")[2] in (*rules.efforts, *rules.speeds, *rules.powers)]
        held = (self._held | self._consulted()).difference(names)
        symbols = (symbol for document in self.documents for symbol in document.symbols.values() if symbol.name in held)
        stated = {each.name: each.computed_by for each in symbols if isinstance(each, Input) and each.depends_on_load}
        if not loads or not stated:
            return []
        stay, them = ("is stated, and so stays", "it") if len(stated) == 1 else ("are stated, and so stay", "them")
        return [
            f"{' and '.join(stated)} {stay} fixed while {' and '.join(loads)} {'varies' if len(loads) == 1 else 'vary'}"
            f". Where {next(iter(stated.values()))} applies, leave {them} out to have {them} computed for each "
            f"{variant}."
        ]

    def _consulted(self) -> set[str]:
        return {name for run in self._runs for scope, name in run.consulted if not scope}

    def __call__(self, columns: Sequence[Column], count: int, refused: Sequence[Refusal] = ()) -> Outcome:
        plotted = {slot: each.swept for slot, each in self.slots.items()} if self._for_plots else {}
        outcome = Outcome(count, self.wanted, plotted)
        for refusal in (*refused, *(each for column in columns for each in column.refusals)):
            outcome.refuse(refusal)
        sound = np.flatnonzero(~outcome.refused)
        if self.case.parts:
            self._with_parts(columns, sound, outcome)
        for run in self._runs:
            standard = run.document.name
            arrays = {column.name: column.values[standard] for column in columns if standard in column.values}
            for rows, filled in _alike(_completed(run, arrays), sound):
                label = f"{standard}: " if len(self.documents) > 1 else ""
                Group(run, filled, outcome, Slot("", "", standard), label).evaluate(rows)
        return outcome

    def _with_parts(self, columns: Sequence[Column], sound: Array, outcome: Outcome) -> None:
        for rows, filled in _alike({each.name: next(iter(each.values.values())) for each in columns}, sound):
            parts = PartsEvaluation(
                self.case, self.documents, [each for each in columns if each.name in filled], outcome
            )
            with np.errstate(all="ignore"):
                parts.evaluate(rows)
            self._used |= parts.used
            self._held |= parts.held


def load_rules(case: Case) -> LoadRules:
    return (case.scheme or discovery.scheme(discovery.schemes()[0])).loads


def _completed(run: Run, arrays: Mapping[str, Array]) -> dict[str, Array]:
    """With the case's value in each blank, where that says the same as the blank does."""

    def completed(name: str, array: Array) -> Array:
        stated = run.stated.get(name)
        if not isinstance(stated, float) or run.document.displaced_by([name]) or not np.isnan(array.sum()):
            return array
        return np.where(np.isnan(array), stated, array)

    return {name: completed(name, array) for name, array in arrays.items()}


def _alike(arrays: Mapping[str, Array], rows: Array) -> Iterator[tuple[Array, dict[str, Array]]]:
    """The rows in groups that state the same inputs, since formulae branch on what is given."""
    blanks = {name: np.isnan(array[rows]) for name, array in arrays.items() if np.isnan(array.sum())}
    if not blanks or not len(rows):
        yield rows, dict(arrays)
        return
    patterns, groups = np.unique(np.packbits(list(blanks.values()), axis=0), axis=1, return_inverse=True)
    for group in range(patterns.shape[1]):
        members = np.flatnonzero(groups.ravel() == group)
        left_out = {name for name, blank in blanks.items() if blank[members[0]]}
        yield rows[members], {name: array for name, array in arrays.items() if name not in left_out}
