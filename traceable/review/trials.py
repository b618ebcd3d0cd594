"""The bundled examples under one document, and variations of them: where worked substitutions get their values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from traceable.calculation.trace import Trace, governing
from traceable.case import bundled, reader
from traceable.case.inputs import Inputs, read_inputs
from traceable.case.model import Case
from traceable.errors import InputError
from traceable.evaluation.flags import Flags, blocked, merged, only
from traceable.evaluation.frame import Frame, Run
from traceable.evaluation.reductions import knots
from traceable.evaluation.values import BaseFrame, Binding, Value
from traceable.registry.axes import Rows, Span
from traceable.registry.document import Document
from traceable.registry.entries import Formula, Severity
from traceable.rows.rating import rate

Changes: TypeAlias = Mapping[str, float | None]  # None takes an input out

_MOST_LACKING = 5


@dataclass(eq=False)
class Trial:
    example: str  # empty where no example suits the document
    run: Run
    changes: Changes = field(default_factory=dict)  # to the bundled case
    base: Trial | None = None  # what it is a variation of
    _variations: dict[frozenset[tuple[str, float | None]], Trial] = field(default_factory=dict)

    def changed(self, changes: Changes) -> Trial:
        """The same variation is the same object, since many formulae ask for it."""
        base, changes = self.base or self, {**self.changes, **changes}
        changes = {n: value for n, value in changes.items() if n in base.changes or value != base.run.stated.get(n)}
        if (key := frozenset(changes.items())) not in base._variations:
            stated = {name: value for name, value in {**base.run.stated, **changes}.items() if value is not None}
            base._variations[key] = Trial(self.example, replace(base.run, stated=stated, warns=False), changes, base)
        return base._variations[key]

    def completed(self, known: Mapping[str, float]) -> Trial:
        """With the inputs that it lacks, as far as they are known. One may show that another is needed."""
        supplied = {name: known[name] for name in missing(self.refusals) if name in known and name not in self.changes}
        return self.changed(supplied).completed(known) if supplied else self

    @cached_property
    def root(self) -> BaseFrame:
        return Frame(self.run)

    @cached_property
    def results(self) -> list[Value]:
        """Of a variation they tell only whether it is rated, which is found sooner without a trace."""
        document = self.run.document
        frame = Frame(replace(self.run, traced=False)) if self.base else self.root
        return [frame.value(name) for name in (document.governing, *document.results) if name]

    @cached_property
    def refusals(self) -> Flags:
        return only(merged(result.flags for result in self.results), lambda check: check.refuses)

    @cached_property
    def shown(self) -> Mapping[Formula, list[BaseFrame]]:
        """Where the sheet of this case applies each formula: first where it substitutes, last for other objects."""
        frames = defaultdict(list)
        trace = Trace(self.run.document, [] if self.refusals else self.results)
        for step, each in sorted(trace.instances(), key=lambda p: (p[0].key.scope, p[1] is not p[0].primary)):
            if each.formula and all(self.run.document.symbols[name].choices for name, _ in step.key.context):
                frames[each.formula].append(each.derivation.frame)
        return dict(frames)

    @cached_property
    def governing(self) -> BaseFrame:
        """The example's governing place. A variation keeps it, which spares the search for its own."""
        if self.base is None:
            found = governing(self.results[0]) if self.run.document.governing and not self.refusals else None
            return found.derivation.frame if found and found.derivation else self.root
        frame = self.root
        for name, binding in self.base.governing.all_bindings().items():
            if binding.place in self.run.document.points:
                frame = frame.at(binding.place)
            else:
                frame = frame.child({name: Binding(Value(binding.value.array))})
        return frame

    @cached_property
    def fixed(self) -> set[str]:
        """The coordinates that come from a data file. A row's values hold at its own position alone."""
        axes = (axis for axis in self.run.document.axes.values() if isinstance(axis, Rows))
        return {name for axis in axes if axis.file in self.run.stated for name in axis.coordinates}

    @cached_property
    def places(self) -> list[BaseFrame]:
        """The governing place, then the named points and the middle of each piece of each span, one axis at a time."""
        document, frame, fixed = self.run.document, self.governing, self.fixed
        spans = (axis for axis in document.axes.values() if isinstance(axis, Span) and axis.coordinate not in fixed)
        points = (frame.at(label) for label, axis in document.points.items() if axis.coordinate not in fixed)
        return [frame, *points, *(middle for span in spans for middle in _middles(frame, span))]


def _middles(frame: BaseFrame, span: Span) -> Iterator[BaseFrame]:
    bounds = knots(frame, span)
    if not blocked(bounds.flags) and np.isfinite(bounds.array).all():
        edges = np.unique(bounds.array)
        for middle in (edges[:-1] + edges[1:]) / 2:
            yield frame.child({span.coordinate: Binding(Value(np.asarray(float(f"{middle:.4g}"))[()]))})


def missing(flags: Flags) -> tuple[str, ...]:
    return tuple(cause.check.symbol for cause in flags if cause.check.severity is Severity.MISSING and not cause.scope)


def _stated(trials: list[Trial]) -> dict[str, float]:
    stated = (item for trial in reversed(trials) for item in trial.run.stated.items())
    return {name: value for name, value in stated if isinstance(value, float)}


class Examples:
    def __init__(self, document: Document) -> None:
        self.document = document

    @cached_property
    def suitable(self) -> list[Trial]:
        """The document's own examples, then the others that it can rate. Failing both, those that lack least."""
        fewest = min((len(trial.refusals) for trial in self._all), default=0)
        suitable = [trial for trial in self._all if len(trial.refusals) == fewest]
        return suitable or [Trial("", Run(self.document, {}, traced=True))]

    @cached_property
    def known(self) -> dict[str, float]:
        """A value for each input that a suitable example states."""
        return _stated(self.suitable)

    @cached_property
    def known_anywhere(self) -> dict[str, float]:
        """With those of the other examples, which make better samples than made-up ones."""
        return _stated([*self.suitable, *self._all])

    @cached_property
    def starts(self) -> list[Trial]:
        """The suitable ones, and those of other subjects that the document rates once they have a few more inputs."""
        completed = (trial.completed(self.known) for trial in self._all if 0 < len(trial.refusals) <= _MOST_LACKING)
        return [*self.suitable, *(Trial(t.example, t.run, t.changes) for t in completed if not t.refusals)]

    @cached_property
    def _all(self) -> list[Trial]:
        cases = {name: reader.case_from_bytes(bundled.example_bytes(name)) for name in bundled.example_names()}
        trials: list[Trial] = []
        for name in sorted(cases, key=lambda name: self.document.name not in cases[name].standards):
            if cases[name].parts:
                trials += (Trial(name, each.run(traced=True)) for each in self._of_parts(cases[name]))
                continue
            try:
                inputs = read_inputs(replace(cases[name], standards=(self.document.name,)), self.document)
            except InputError:
                continue  # it is written for another subject
            if inputs.statements:
                trials.append(Trial(name, inputs.run(traced=True)))
        return trials

    def _of_parts(self, case: Case) -> list[Inputs]:
        """Those of each part whose steps the document declares."""
        if all(part.kind.document is not self.document for part in case.parts):
            return []
        rating, *_ = rate(replace(case, standards=case.standards[:1], load_cases=None))
        return [each.inputs for each in rating.parts.values() if each.document is self.document]
