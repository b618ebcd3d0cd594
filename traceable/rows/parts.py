"""A case with parts on arrays. It is taken apart as for a sheet, with a mark in the place of each column."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.numeric import code
from traceable.algebra.parse import parse
from traceable.calculation.calculation import Slot
from traceable.calculation.figures import with_unit
from traceable.calculation.parts import applying, in_role, is_stated
from traceable.case.inputs import read_inputs
from traceable.case.keys import input_named
from traceable.case.model import SHARED, Case, Within
from traceable.case.parts import Plan
from traceable.case.reader import changed
from traceable.evaluation import faults
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame, Run
from traceable.evaluation.values import Value
from traceable.registry.document import Document
from traceable.registry.parts import Joint, Link
from traceable.rows.chunks import Group
from traceable.rows.columns import Column, Refusal
from traceable.rows.outcome import REFUSED, Outcome

_MARK = "\0"


@dataclass
class _Node:
    """One calculation, in some of the rows."""

    within: Within
    run: Run
    rows: Array
    arrays: dict[str, Array]
    columns: Mapping[str, str]  # symbol → the column that sets it

    @property
    def slot(self) -> Slot:
        return Slot(self.within.part, self.within.joint, self.run.document.name)

    def frame(self) -> Frame:
        run = replace(self.run, stated={**self.run.stated, **dict.fromkeys(self.arrays, np.nan)})
        return Frame(run).along({name: Value(array[self.rows]) for name, array in self.arrays.items()})

    def take(self, links: Sequence[Link], source: Frame, rows: Array, count: int) -> None:
        """What does not vary is stated as one number, and so all that follows from it alone is computed once."""
        for link in (each for each in links if each.target in self.run.document.symbols):
            value = source.value(link.source)
            array = np.where(blocked(value.flags), np.nan, value.array)
            if words := source.document.symbols[link.source].choices:
                array = np.select(
                    [array == code(w) for w in words], [code(in_role(w, self.within)) for w in words], np.nan
                )
            stated = {name: each for name, each in self.run.stated.items() if name != link.target}
            self.arrays.pop(link.target, None)
            if array.ndim:
                self.arrays.setdefault(link.target, np.full(count, np.nan))[rows] = array
            else:
                stated[link.target] = float(array)
            self.run = replace(self.run, stated=stated)


class PartsEvaluation:
    """Of rows that all fill these columns."""

    def __init__(self, case: Case, documents: Sequence[Document], columns: Sequence[Column], outcome: Outcome) -> None:
        self._documents, self._outcome = documents, outcome
        self._columns = {self._mark(index, each, case): each for index, each in enumerate(columns)}
        self._case = changed(case, {each.name: mark for mark, each in self._columns.items()})
        self.used: set[str] = set()  # the columns that a step has needed
        self.held: set[str] = set()  # the inputs that a step has needed, and that do not vary

    def _mark(self, index: int, column: Column, case: Case) -> str:
        """With the words of a choice, since some are refused in some places."""
        values = next(iter(column.values.values()))
        words = (word for word in input_named(column.name, case)[1].choices if code(word) in values)
        return " ".join([f"{_MARK}{index}", *words])

    def evaluate(self, rows: Array) -> None:
        before: Frame | None = None
        count = self._outcome.count
        for part in self._case.parts:
            plan = Plan(self._case, part)
            own = self._node(plan.own(), plan.kind.document, rows)
            if before:
                own.take(applying(plan.chain, before), before, rows, count)
            self._rate(own)
            own.rows = rows = rows[self._outcome.grades[own.slot][rows] != REFUSED]
            if not len(rows):
                return
            before = own.frame()
            self._joints(plan, own, before)
            self._count_used(own)

    def _joints(self, plan: Plan, own: _Node, frame: Frame) -> None:
        chosen: list[tuple[Joint, Case, Array]] = []
        for joint in plan.kind.joints:
            applies = frame.test(parse(joint.when)).array if joint.when else np.True_
            if len(rows := own.rows[np.broadcast_to(applies, own.rows.shape)]):
                chosen.append((joint, plan.joint(joint), rows))
        for document in self._documents:
            nodes = []
            for joint, case, rows in chosen:
                nodes.append(node := self._node(case, document, rows))
                links = [link for link in applying(joint.links, frame) if not is_stated(link, case, plan, joint)]
                node.take(links, frame, own.rows, self._outcome.count)
            self._tie(nodes, [tie for tie in plan.kind.ties if tie.target in document.symbols])
            for node in nodes:
                self._rate(node)
                self._count_used(node)

    def _tie(self, nodes: Sequence[_Node], ties: Sequence[Link]) -> None:
        for giver, frame in [(node, node.frame()) for node in nodes] if ties else ():
            takers = [node for node in nodes if node.within.joint != giver.within.joint]
            for tie, taker in product(applying(ties, frame), takers):
                taken = taker.arrays.setdefault(tie.target, np.full(self._outcome.count, np.nan))
                taken[giver.rows] = frame.value(tie.source).array

    def _node(self, case: Case, document: Document, rows: Array) -> _Node:
        assert case.within
        shared = case.inputs[SHARED]
        marked = {name: self._columns[typed.text] for name, typed in shared.items() if typed.text in self._columns}
        typed = {name: each for name, each in shared.items() if name not in marked}
        run = read_inputs(replace(case, inputs={**case.inputs, SHARED: typed}), document).run()
        arrays = {
            name: column.values[document.name] if case.within.joint else next(iter(column.values.values()))
            for name, column in marked.items()
            if name in document.symbols and name not in run.stated
            if document.name in column.values or not case.within.joint
        }
        return _Node(case.within, run, rows, arrays, {name: marked[name].name for name in arrays})

    def _rate(self, node: _Node) -> None:
        """A refusal in a part's own steps is one of the whole row."""
        label = f"{node.within.label}: "
        slot = node.slot if node.within.joint else None
        for name, array in node.arrays.items():
            values = array[node.rows]
            outside = node.rows[~node.run.document.symbols[name].admits(values) & ~np.isnan(values)]
            self._outcome.refuse(Refusal(outside, partial(_out_of_range, node, name, array)), slot)
        if node.within.joint and len(self._documents) > 1:
            label += f"{node.run.document.name}: "
        group = Group(node.run, node.arrays, self._outcome, node.slot, label, node.within.worded)
        group.evaluate(node.rows)

    def _count_used(self, node: _Node) -> None:
        self.used.update(column for name, column in node.columns.items() if ("", name) in node.run.consulted)
        self.held.update(name for scope, name in node.run.consulted if not scope and name not in node.arrays)


def _out_of_range(node: _Node, name: str, array: Array, row: int) -> list[str]:
    symbol = node.run.document.symbols[name]
    value = "it" if symbol.choices else with_unit(array[row], symbol)
    problem = f"is not one of {', '.join(symbol.choices)}." if symbol.choices else faults.range_of(symbol)
    return [f"{node.within.label}: {node.within.worded(name)}: {value} {problem}"]
