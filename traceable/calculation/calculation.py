"""Runs one case under one standard."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from traceable.calculation import agreement, findings, reviewed
from traceable.calculation.messages import refusals, told_once
from traceable.calculation.trace import Instance, Step, Trace, governing
from traceable.case.expected import Address, Expectation, not_compared, read_expected
from traceable.case.inputs import read_inputs
from traceable.case.model import Case
from traceable.errors import InputError
from traceable.evaluation.flags import blocked, merged, only
from traceable.evaluation.frame import Frame
from traceable.evaluation.values import BaseFrame, Value
from traceable.marks.review import Standing
from traceable.registry.document import Document
from traceable.registry.entries import Formula

Verdict = Literal["pass", "fail", "none"]


@dataclass(frozen=True)
class Comparison:
    expectation: Expectation
    step: Step
    instance: Instance

    @property
    def agrees(self) -> bool:
        ours, theirs = self.instance.number, self.expectation.value
        if ours is None or theirs is None:
            return ours is theirs
        return abs(ours - theirs) <= self.expectation.tolerance * (1 + 1e-9)


class Calculation:
    """`also` names values that are wanted on the sheet though no result needs them."""

    def __init__(self, case: Case, document: Document, also: Sequence[Address] = ()) -> None:
        self.case = case
        self.document = document
        self.inputs = read_inputs(case, document)
        self.expectations = read_expected(case, document)
        self.frame = Frame(self.inputs.run(traced=True))
        self.results = {name: self.frame.value(name) for name in document.results}
        self.requirements = self.frame.requirements()
        roots = [*([self.frame.value(document.governing)] if document.governing else ()), *self.results.values()]
        roots += self.requirements.values()
        self._refuse(roots)
        self.beside = {name: value for name in document.beside if (value := self._tried(name))}
        self.trace = Trace(document, [*roots, *self.beside.values()])
        wanted = [*also, *(expectation.address for expectation in self.expectations)]
        if extra := [self._evaluate(address) for address in wanted if not address.held and not self.find(address)]:
            self.trace = Trace(document, [*roots, *self.beside.values(), *extra])
        self.flags = merged([*(root.flags for root in (*roots, *extra)), self.trace.flags])
        self.consulted = frozenset([*self.frame.run.consulted, *(step.key[:2] for step in self.trace.inputs)])
        self.read_elsewhere: set[str] = set()
        self.disagreements: list[findings.Finding] = []  # with the other standards of the case

    def _refuse(self, values: Sequence[Value], place: str = "") -> None:
        if problems := refusals(self.frame.run, merged(value.flags for value in values)):
            standard = f"{self.document.name}: " if len(self.case.standards) > 1 else ""
            raise InputError(*(f"{self.case.place}{standard}{place}{problem}" for problem in problems))

    def _tried(self, name: str) -> Value | None:
        """The value at the governing point, if it has one. An attempt that fails has not used its inputs."""
        consulted = set(self.frame.run.consulted)
        if not blocked((value := self.governing_frame.value(name)).flags):
            return value
        self.frame.run.consulted.intersection_update(consulted)
        return None

    def _evaluate(self, address: Address) -> Value:
        frame = self.governing_frame if not address.scope else self.frame.subcalculation(address.scope)
        if address.point:
            frame = frame.at(address.point)
        value = frame.value(address.symbol.name)
        self._refuse([value], f"{address} cannot be computed: ")
        return value

    def find(self, address: Address) -> tuple[Step, Instance] | None:
        return self.trace.find(address)

    @cached_property
    def governing(self) -> Value | None:
        return governing(self.frame.value(self.document.governing)) if self.document.governing else None

    @property
    def governing_frame(self) -> BaseFrame:
        return self.governing.derivation.frame if self.governing and self.governing.derivation else self.frame

    @property
    def verdict(self) -> Verdict:
        if not self.requirements:
            return "none"
        return "pass" if all(np.all(test.array) for test in self.requirements.values()) else "fail"

    @cached_property
    def comparisons(self) -> list[Comparison]:
        """The expected values beside ours, in the order of the steps."""
        found = ((expectation, self.find(expectation.address)) for expectation in self.expectations)
        comparisons = []
        for expectation, place in found:
            if place is None:
                instead = self.trace.in_place_of(expectation.address)
                raise InputError(f"{self.case.place}[expected] {expectation.address}: no step has it. {instead}")
            comparisons.append(Comparison(expectation, *place))
        return sorted(comparisons, key=lambda comparison: comparison.step.number)

    @cached_property
    def findings(self) -> list[findings.Finding]:
        flags = only(self.flags, lambda check: not check.blocks)
        found = findings.gather(self.inputs, self.frame.run, self.consulted, self.trace, flags, self.read_elsewhere)
        found += reviewed.objections(self.trace, self.standings)
        if self.document.name == self.case.standards[0]:
            found += (findings.Finding("warning", ("expected",), (each,)) for each in not_compared(self.case))
        return sorted([*found, *self.disagreements], key=lambda finding: get_args(findings.Kind).index(finding.kind))

    @cached_property
    def formulas(self) -> list[Formula]:
        """Each formula, table row and default that the sheet uses."""
        steps = (*self.trace.inputs, *self.trace.steps)
        return list(dict.fromkeys(formula for step in steps for formula in step.formulas()))

    @cached_property
    def standings(self) -> list[Standing]:
        """How each formula, table and default that it uses stands in the case's review, if there is one."""
        review = self.case.review
        return list(map(review.standing, reviewed.used(self.trace, self.requirements))) if review else []

    @cached_property
    def formula_digest(self) -> str:
        return digest(sorted(formula.digest for formula in self.formulas))


def digest(lines: Sequence[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def calculate(case: Case, documents: Sequence[Document]) -> list[Calculation]:
    """The case under each of its standards. What any of them refuses is reported at once."""
    calculations: list[Calculation] = []
    problems: list[str] = []
    for document in documents:
        try:
            calculations.append(Calculation(case, document))
        except InputError as error:
            problems.extend(error.problems)
    if problems:
        raise InputError(*told_once(problems, [document.name for document in documents]))
    ratings = [agreement.Rating(each.frame.run, each.trace) for each in calculations]
    for index, calculation in enumerate(calculations):
        calculation.disagreements = list(agreement.disagreements(ratings[index], ratings[:index], ratings[index + 1 :]))
        others = (other for other in calculations if other is not calculation)
        read = {f"{scope}.{name}" if scope else name for other in others for scope, name in other.consulted}
        calculation.read_elsewhere = read - case.inputs.get(calculation.document.name, {}).keys()
    return calculations
