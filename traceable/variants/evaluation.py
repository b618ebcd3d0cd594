"""Evaluates columns of variants: what does not vary once, the rest in chunks that fit the cache, on several cores."""

import math
import os
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Over
from traceable.calculation.messages import refusals
from traceable.case.inputs import read_inputs
from traceable.case.model import Case
from traceable.errors import InputError
from traceable.evaluation import search
from traceable.evaluation.flags import Flags, covered, merged, only
from traceable.evaluation.frame import Frame, Run
from traceable.evaluation.outdated import outdated_file
from traceable.evaluation.values import Value
from traceable.registry import discovery
from traceable.registry.axes import Rows, Span
from traceable.registry.entries import Severity
from traceable.registry.symbols import Dataset
from traceable.variants.columns import Column, Refusal
from traceable.variants.outcome import Outcome

CHUNK = 32_768  # variants
_WORTH_A_THREAD = 4096  # variants
_MOST_VALUES = 2**20  # of one symbol in a chunk
_MOST_THREADS = 4  # more would wait for the interpreter


class Evaluator:
    """`also` names values that are wanted besides each document's results."""

    def __init__(self, case: Case, also: Sequence[str] = ()) -> None:
        self.case = case
        self.documents = [discovery.load(name) for name in case.standards]
        self.wanted = {
            document.name: list(dict.fromkeys([*document.results, *(n for n in also if n in document.symbols)]))
            for document in self.documents
        }
        self._runs = [read_inputs(case, document).run() for document in self.documents]

    def unused(self, names: Iterable[str]) -> list[str]:
        """A warning for each of these inputs that no variant has needed so far."""
        unused = (name for name in names if not any(("", name) in run.consulted for run in self._runs))
        return [f"{name} changes nothing: no step of this case needs it." for name in unused]

    def __call__(self, columns: Sequence[Column], count: int, refused: Sequence[Refusal] = ()) -> Outcome:
        outcome = Outcome(count, self.wanted)
        for refusal in (*refused, *(each for column in columns for each in column.refusals)):
            outcome.refuse(refusal)
        sound = np.flatnonzero(~outcome.refused)
        for run in self._runs:
            standard = run.document.name
            arrays = {column.name: column.values[standard] for column in columns if standard in column.values}
            for rows, filled in _alike(_completed(run, arrays), sound):
                label = f"{standard}: " if len(self.documents) > 1 else ""
                _Group(_stating(run, filled), filled, outcome, label).evaluate(rows)
        return outcome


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


def _stating(run: Run, arrays: Mapping[str, Array]) -> Run:
    displaced = run.document.displaced_by(arrays)
    kept = {name: value for name, value in run.stated.items() if name not in displaced}
    return replace(run, stated=kept | dict.fromkeys(arrays, np.nan))


@dataclass
class _Group:
    run: Run
    arrays: Mapping[str, Array]
    outcome: Outcome
    label: str
    _stopped: threading.Event = field(default_factory=threading.Event)

    def evaluate(self, rows: Array) -> None:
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
        return max(1, min(CHUNK, _MOST_VALUES // max(lengths)))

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
        found = []
        for name, values in outcome.values[document.name].items():
            found.append(value := frame.value(name))
            values[where] = value.array
        for test in frame.requirements().values():
            found.append(test)
            outcome.judge(where, test.array)
        flags = merged(value.flags for value in found)
        for cause, flag in only(flags, lambda check: check.severity is Severity.WARNING).items():
            scope = cause.scope and f"{document.subcalculations[cause.scope].title}: "
            outcome.warn(where, f"{self.label}{scope}{cause.check.title}", flag.mask)
        if refusing := only(flags, lambda check: check.refuses):
            refused = rows[np.broadcast_to(covered(refusing), rows.shape)]
            outcome.refuse(Refusal(refused, partial(self._problems, refusing, rows)))
        frame.release()

    def _problems(self, flags: Flags, rows: Array, row: int) -> list[str]:
        return [self.label + problem for problem in refusals(self.run, flags, int(rows.searchsorted(row)))]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
