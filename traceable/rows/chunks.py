"""One calculation on arrays: what does not vary once, the rest in chunks that fit the cache, on several cores."""

import math
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Over
from traceable.calculation.calculation import Slot
from traceable.calculation.messages import refusals
from traceable.errors import InputError
from traceable.evaluation import search
from traceable.evaluation.flags import Flags, anywhere, covered, merged, only
from traceable.evaluation.frame import Frame, Run
from traceable.evaluation.outdated import outdated_file
from traceable.evaluation.values import Value
from traceable.registry.axes import Rows, Span
from traceable.registry.entries import Severity
from traceable.registry.symbols import Computed, Dataset
from traceable.rows.columns import Refusal
from traceable.rows.outcome import Outcome

CHUNK = 32_768  # variants
_WORTH_A_THREAD = 4096  # variants
_MOST_VALUES = 2**20  # of one symbol in a chunk
_MOST_COMPUTED = 128  # variants in a chunk, where each holds a dataset of its own
_MOST_THREADS = 4  # more would wait for the interpreter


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
    _stopped: threading.Event = field(default_factory=threading.Event)

    def evaluate(self, rows: Array) -> None:
        self.run = _stating(self.run, self.arrays)
        size = self._chunk_size()
        threads = max(1, min(len(rows) // min(size, _WORTH_A_THREAD), _cores(), _MOST_THREADS))
        count = threads * math.ceil(len(rows) / size / threads)  # so that all threads end together
        chunks = np.array_split(rows, min(count, len(rows))) if count else []
        if threads == 1:
            self._work(chunks)
            return
        with ThreadPoolExecutor(threads) as pool:
            try:
                list(pool.map(self._work, (chunks[index::threads] for index in range(threads))))
            finally:
                self._stopped.set()

    def _chunk_size(self) -> int:
        """Fewer variants where each has many values at once: along a span, or for each row of a data file."""
        document, lengths = self.run.document, [1]
        nodes = (formula.expression for formulas in document.graph.formulas.values() for formula in formulas)
        for axis in (document.axes[node.axis] for node in nodes if isinstance(node, Over)):
            if isinstance(axis, Span):
                lengths.append(search.most_samples(len(axis.breaks)))
            elif isinstance(axis, Rows) and isinstance(file := self.run.stated.get(axis.file), Dataset):
                lengths.append(len(file.lines))
        return max(1, min(_MOST_COMPUTED if self._computes() else CHUNK, _MOST_VALUES // max(lengths)))

    def _computes(self) -> bool:
        """Whether a procedure may find a dataset for each variant."""
        frame = Frame(replace(self.run, consulted=set())).along({n: Value(each) for n, each in self.arrays.items()})
        computed = (symbol for symbol in self.run.document.symbols.values() if isinstance(symbol, Computed))
        return any(anywhere(frame.test(parse(symbol.when)).array) for symbol in computed)

    def _work(self, chunks: Sequence[Array]) -> None:
        root = Frame(self.run)  # a thread's own, since frames fill as they are asked
        with np.errstate(all="ignore"):
            for rows in chunks:
                if self._stopped.is_set():
                    return
                self._chunk(root, rows)

    def _chunk(self, root: Frame, rows: Array) -> None:
        document, outcome = self.run.document, self.outcome
        where = slice(rows[0], rows[-1] + 1) if rows[-1] - rows[0] < len(rows) else rows
        frame = root.along({name: Value(array[where]) for name, array in self.arrays.items()})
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
            outcome.refuse(
                Refusal(refused, partial(self._problems, refusing, rows)), None if is_whole_row else self.slot
            )
        frame.release()

    def _problems(self, flags: Flags, rows: Array, row: int) -> list[str]:
        return [self.label + self.worded(problem) for problem in refusals(self.run, flags, int(rows.searchsorted(row)))]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
