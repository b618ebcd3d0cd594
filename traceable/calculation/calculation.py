"""Runs one case under one standard."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from traceable.algebra.tree import Name
from traceable.calculation import agreement, findings, reviewed
from traceable.calculation.conventions import Account, Figures, accounts
from traceable.calculation.findings import Finding
from traceable.calculation.load_cases import RatedRows
from traceable.calculation.messages import refusals, told_once
from traceable.calculation.trace import Instance, Step, Trace, governing
from traceable.case.expected import Address, Expectation, not_compared, read_expected
from traceable.case.inputs import read_inputs
from traceable.case.keys import Key, is_own_step
from traceable.case.model import Case, Typed
from traceable.errors import InputError
from traceable.evaluation.flags import blocked, merged, only
from traceable.evaluation.frame import Frame
from traceable.evaluation.values import BaseFrame, Value
from traceable.marks.review import Standing
from traceable.registry.document import Document
from traceable.registry.entries import Check, Formula
from traceable.room import roomy

Verdict = Literal["pass", "fail", "none"]


class Slot(NamedTuple):
    """Which calculation of a case. One without parts has the standard alone, and a part's own steps have no joint."""

    part: str
    joint: str
    standard: str

    @property
    def label(self) -> str:
        return ".".join(filter(None, self[:2]))

    @property
    def is_rating(self) -> bool:
        return bool(self.joint or not self.part)

    def answers(self, key: Key) -> bool:
        """Whether a value of that name is to be sought here. One without a place is sought in every rating."""
        if key.part is None:
            return self.is_rating
        return key.part.name == self.part and (
            self.joint == key.table if key.table or is_own_step(key) else self.is_rating
        )


@dataclass(frozen=True)
class Comparison:
    expectation: Expectation
    step: Step
    instance: Instance
    account: Account | None = None

    @property
    def agrees(self) -> bool:
        return self.expectation.is_met_by(self.instance.number)

    @property
    def is_explained(self) -> bool:
        """Whether it departs, and agrees under the conventions of the program that computed it."""
        return self.account is not None and self.expectation.is_met_by(self.account.value)

    @property
    def fails(self) -> bool:
        return self.expectation.is_binding and not self.agrees and not self.is_explained


class Calculation:
    """`also` names values that are wanted on the sheet though no result needs them."""

    @roomy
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
        self.disagreements: list[Finding] = []  # with the other standards of the case
        self.added: list[Finding] = []  # on the case as a whole, and on its other load cases
        self.parts: Mapping[str, Calculation] = {}  # the own steps of every part, in this one's load case
        self.load_case = ""
        self.varied: Collection[str] = ()  # the entries that the load cases set
        self.rows: RatedRows | None = None

    @property
    def slot(self) -> Slot:
        within = self.case.within
        return Slot(within.part if within else "", within.joint if within else "", self.document.name)

    @property
    def label(self) -> str:
        """`first.sun_planet`, `first` for a part's own steps, or nothing in a case without parts."""
        return self.slot.label

    @property
    def title(self) -> str:
        """All that tells it from the other calculations of its case."""
        return ", ".join(
            filter(None, (self.label, self.document.name, self.load_case and f'load case "{self.load_case}"'))
        )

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
        if self.rows and self.rows.fails:
            return "fail"
        if not self.requirements:
            if self.rows and "pass" in self.rows.verdicts:
                return "pass"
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
        departing = {each.expectation: each.instance.number for each in comparisons if not each.agrees}
        part = self.parts[self.slot.part].frame if self.slot.joint and self.parts else None
        explained = accounts(self.case, self.frame, part, departing, _expected_figures)
        comparisons = [replace(each, account=explained.get(each.expectation)) for each in comparisons]
        return sorted(comparisons, key=lambda comparison: comparison.step.number)

    @cached_property
    def findings(self) -> list[Finding]:
        flags = only(self.flags, lambda check: not check.blocks)
        found = findings.gather(self.inputs, self.frame.run, self.consulted, self.trace, flags, self.read_elsewhere)
        found += reviewed.objections(self.trace, self.standings)
        if self.document.name == self.case.standards[0]:
            found += (Finding("warning", ("expected",), (each,)) for each in not_compared(self.case))
        found += (each for each in self.disagreements if each.kind != "note")
        notes = (each for each in self.disagreements if each.kind == "note")  # on defaults, alike in every joint
        found = [*map(self._with_load_case, map(self._as_typed, found)), *notes, *self.added]
        return sorted(found, key=lambda finding: get_args(findings.Kind).index(finding.kind))

    def worded(self, text: str) -> str:
        """With the members of a joint called as the case calls them."""
        return self.case.within.worded(text) if self.case.within else text

    @cached_property
    def of_the_row(self) -> frozenset[str]:
        """All that may differ from one load case to the next."""

        def varies(name: str, typed: Typed) -> bool:
            if typed.link is None:
                return (typed.key or name) in self.varied
            label, source = typed.link
            return label not in self.parts or source in self.parts[label].of_the_row

        statements = self.inputs.statements.items() if self.varied else ()
        names = tuple(name for (_, name), each in statements if varies(name, each.typed))
        return self.document.graph.downstream_of_all(names).union(names)

    def _with_load_case(self, finding: Finding) -> Finding:
        """A warning says which load case its figures are from, if they depend on it."""
        check = finding.entries[0] if finding.kind == "warning" and finding.entries else None
        quoted = (each.name for each in check.quoted if isinstance(each, Name)) if isinstance(check, Check) else ()
        if self.of_the_row.isdisjoint(quoted):
            return finding
        return replace(finding, message=(*finding.message, f' This is in the load case "{self.load_case}".'))

    def _as_typed(self, finding: Finding) -> Finding:
        if not (within := self.case.within) or finding.kind not in ("warning", "note"):
            return finding
        return replace(finding, message=tuple(within.worded(e) if isinstance(e, str) else e for e in finding.message))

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


def _expected_figures(case: Case, document: Document) -> Figures:
    try:
        calculation = Calculation(case, document)
    except InputError:
        return {}
    found = ((each, calculation.find(each.address)) for each in calculation.expectations)
    return {expectation: place[1].number for expectation, place in found if place}


def digest(lines: Sequence[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def calculate(case: Case, documents: Sequence[Document]) -> list[Calculation]:
    """A case without parts or load cases, under each of its standards."""
    calculations = calculate_each(case, documents)
    reconcile(calculations)
    return calculations


def calculate_each(case: Case, documents: Sequence[Document]) -> list[Calculation]:
    """What any of the standards refuses is reported at once."""
    calculations: list[Calculation] = []
    problems: list[str] = []
    for document in documents:
        try:
            calculations.append(Calculation(case, document))
        except InputError as error:
            problems.extend(error.problems)
    if problems:
        raise InputError(*told_once(problems, [document.name for document in documents]))
    return calculations


def reconcile(calculations: Sequence[Calculation]) -> None:
    """Tells each calculation of one object what the other standards make of it."""
    ratings = [agreement.Rating(each.frame.run, each.trace, each.load_case, each.of_the_row) for each in calculations]
    for index, calculation in enumerate(calculations):
        calculation.disagreements = list(agreement.disagreements(ratings[index], ratings[:index], ratings[index + 1 :]))
        others = (other for other in calculations if other is not calculation)
        read = {f"{scope}.{name}" if scope else name for other in others for scope, name in other.consulted}
        calculation.read_elsewhere = read - calculation.case.inputs.get(calculation.document.name, {}).keys()


def with_parts(calculations: Iterable[Calculation]) -> list[Calculation]:
    """The own steps of the parts, once for each load case that is traced, and then these calculations."""
    calculations = list(calculations)
    return [*dict.fromkeys(part for each in calculations for part in each.parts.values()), *calculations]
