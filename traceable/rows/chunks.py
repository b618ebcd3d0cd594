"""One calculation on arrays: what does not vary once, the rest in chunks that fit the cache, on several cores."""

import math
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.algebra.tree import Over
from traceable.calculation.calculation import Slot
from traceable.calculation.messages import refusals
from traceable.errors import InputError
from traceable.evaluation import procedures, search
from traceable.evaluation.flags import Flags, covered, merged, only
from traceable.evaluation.frame import Frame, Run
from traceable.evaluation.outdated import outdated_file
from traceable.evaluation.reductions import block_size
from traceable.evaluation.values import Value
from traceable.registry.axes import Points, Span
from traceable.registry.entries import Severity
from traceable.registry.symbols import Dataset
from traceable.room import roomy
from traceable.rows import forks, threads
from traceable.rows.columns import Refusal
from traceable.rows.outcome import Outcome

CHUNK = 22_528  # variants
BULK = 2048  # variants; fewer are computed exactly as a sheet is
_WORTH_A_THREAD = 4096  # variants
_MOST_VALUES = 2**21  # of one symbol in a chunk
_MOST_COMPUTED = 128  # variants in a chunk, where each holds a dataset of its own
_MOST_SORTED = 2**17  # variants whose kinds are found at once


def _stating(run: Run, arrays: Mapping[str, Array]) -> Run:
    displaced = run.document.displaced_by(arrays)
    kept = {name: value for name, value in run.stated.items() if name not in displaced}
    return replace(run, stated=kept | dict.fromkeys(arrays, np.nan))


@dataclass
class Group:
    """Rows that state the same inputs."""

    run: Run
    arrays: Mapping[str, Array]
    outcome: Outcome
    slot: Slot
    label: str  # before each problem
    worded: Callable[[str], str] = str
    _own: threading.local = field(default_factory=threading.local)  # a root frame, which fills as it is asked

    def evaluate(self, rows: Array) -> None:
        if not len(rows):
            return
        self.run = replace(_stating(self.run, self.arrays), in_bulk=len(rows) >= BULK)
        size = math.ceil(self._chunk_size() * min(1, 2 / threads.available()))  # more threads share the same memory
        cores = max(1, min(len(rows) // min(size, _WORTH_A_THREAD), threads.available()))
        if self.run.in_bulk:
            kinds = threads.mapped(self._kinds, _split(rows, _MOST_SORTED, cores), cores)
            rows = rows[np.argsort(np.concatenate(kinds), kind="stable")]
        with progress.task(self.slot.label or self.run.document.subject, len(rows)) as advance:
            threads.mapped(lambda chunk: advance(self._chunk(chunk)), _split(rows, size, cores), cores)

    @roomy
    @np.errstate(all="ignore")
    def _kinds(self, rows: Array) -> Array:
        frame = self._frame(Frame(replace(self.run, consulted=set())), _where(rows))
        kinds = forks.kinds(frame)
        frame.release()
        return kinds

    def _frame(self, root: Frame, where: Array | slice) -> Frame:
        return root.along({name: Value(array[where]) for name, array in self.arrays.items()})

    def _chunk_size(self) -> int:
        """Fewer variants where each has many values at once: along a span, or for each row of a data file."""
        document, frame = self.run.document, self._frame(Frame(replace(self.run, consulted=set())), slice(None))
        sizes = [_MOST_COMPUTED if procedures.are_called(frame) else CHUNK]
        nodes = (formula.expression for formulas in document.graph.formulas.values() for formula in formulas)
        for over in (node for node in nodes if isinstance(node, Over)):
            if isinstance(axis := document.axes[over.axis], Span):
                sizes.append(2 * _MOST_VALUES // search.most_samples(len(axis.breaks)))  # a segment at a time
            elif isinstance(axis, Points):  # in one block, they share what does not vary from point to point
                sizes.append(block_size(frame, over.symbol.name) // len(axis.positions))
            elif isinstance(file := self.run.stated.get(axis.file), Dataset):
                sizes.append(_MOST_VALUES // len(file.lines))
        return max(1, min(sizes))

    @roomy
    @np.errstate(all="ignore")
    def _chunk(self, rows: Array) -> int:
        root = vars(self._own).setdefault("root", Frame(self.run))
        document, outcome = self.run.document, self.outcome
        where = _where(rows)
        frame = self._frame(root, where)
        if problem := outdated_file(frame, root):
            raise InputError(problem)
        found = [frame.value(name) for name in document.results]
        for name, values in outcome.values[self.slot].items():
            found.append(value := frame.value(name))
            values[where] = value.array
        for test in frame.requirements().values():
            found.append(test)
            outcome.judge(self.slot, where, test.array)
        for name, values in outcome.plotted.get(self.slot, {}).items():
            if known := frame.values.get(name) or root.values.get(name):
                values[where] = known.array
        flags = merged(value.flags for value in found)
        for cause, flag in only(flags, lambda check: check.severity is Severity.WARNING).items():
            scope = cause.scope and f"{document.subcalculations[cause.scope].title}: "
            outcome.warn(self.slot, where, f"{scope}{self.worded(cause.check.title)}", flag.mask)
        if refusing := only(flags, lambda check: check.refuses):
            refused = rows[np.broadcast_to(covered(refusing), rows.shape)]
            is_whole_row = self.slot.part and not self.slot.joint  # the joints rest on a part's own steps
            problems = partial(self._problems, refusing, rows, rows.argsort())
            outcome.refuse(Refusal(refused, problems), None if is_whole_row else self.slot)
        frame.release()
        return len(rows)

    def _problems(self, flags: Flags, rows: Array, order: Array, row: int) -> list[str]:
        index = int(order[rows.searchsorted(row, sorter=order)])
        return [self.label + self.worded(problem) for problem in refusals(self.run, flags, index)]


def _where(rows: Array) -> Array | slice:
    return slice(rows[0], rows[-1] + 1) if (np.diff(rows) == 1).all() else rows


def _split(rows: Array, most: int, cores: int) -> list[Array]:
    """Into equal parts, so many that all threads end together."""
    return np.array_split(rows, min(len(rows), cores * math.ceil(len(rows) / most / cores)))
