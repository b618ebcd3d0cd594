"""What `solve` aims at: a target for one result, or that every requirement holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Given, Name
from traceable.calculation.calculation import Slot, with_parts
from traceable.calculation.figures import with_unit
from traceable.calculation.margins import sense_of, senses
from traceable.case.inputs import read_inputs
from traceable.case.keys import Key
from traceable.case.model import Case
from traceable.case.parts import Plan
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.evaluation.frame import Frame
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.symbols import Symbol
from traceable.result import Result
from traceable.rows.columns import Column, column
from traceable.rows.evaluation import Evaluator
from traceable.rows.outcome import Outcome
from traceable.rows.spectrum import evaluator_for
from traceable.units.quantity import read_quantity
from traceable.variants.arrays import result_named


@dataclass(frozen=True)
class Target:
    """Of a result that several calculations have, the worst counts."""

    name: str
    symbol: Symbol
    value: float
    document: Document
    slots: Mapping[Slot, Sequence[str]]  # each with that result, and the others there that must keep the same bound

    def __str__(self) -> str:
        peers = dict.fromkeys(name for names in self.slots.values() for name in names[1:])
        worst = f"the worse of {' and '.join([self.name, *peers])}" if peers else self.name
        return f"{worst} = {with_unit(self.value, self.symbol)}"

    @property
    def tolerance(self) -> float:
        return 1e-6 * (abs(self.value) or 1)

    def miss(self, outcome: Outcome) -> Array:
        """By how much the result exceeds the target. NaN where the case is refused."""
        return (
            self._worst([outcome.result(slot, name) for slot, names in self.slots.items() for name in names])
            - self.value
        )

    def reached(self, result: Result) -> float:
        """The same of a single run, also where its sheet has no step for the result."""
        values = []
        for each, name in ((c, n) for c in with_parts(result._calculations) for n in self.slots.get(c.slot, ())):
            values.append((each.results.get(name) or Frame(each.inputs.run()).value(name)).array)
            values += [each.rows.values[name][each.rows.worst[name]]] if each.rows and name in each.rows.worst else []
        return float(self._worst(values)) - self.value

    def _worst(self, values: Sequence[Array]) -> Array:
        return np.asarray(
            np.max(values, axis=0) if sense_of(self.symbol.name, self.document) < 0 else np.min(values, axis=0)
        )

    def sense(self, evaluator: Evaluator, twice: Column) -> int:
        """1 if more of the result is safer, -1 if less is, and 0 if the standard's requirements do not tell.

        A result that has no requirement of its own, such as a temperature, is raised to see how one that has follows.
        """
        if (sense := sense_of(self.symbol.name, self.document)) or evaluator.case.parts or evaluator.rows_of_each > 1:
            return sense
        bounded, raised = senses(self.document), self.value + np.array([0, 0.01 * (abs(self.value) or 1)])
        varied = column(self.symbol.name, [self.document], lambda _: (raised, {}), lambda row: str(raised[row]))
        outcome = Evaluator(evaluator.case, [Key(None, "", name) for name in bounded])([twice, varied], 2)
        changes = (sense * np.diff(outcome.result(next(iter(self.slots)), name))[0] for name, sense in bounded.items())
        return next((int(np.sign(change)) for change in changes if abs(change) > 0), 0)

    def course(self, miss: Array) -> str:
        low, high = (with_unit(each + self.value, self.symbol) for each in (miss.min(), miss.max()))
        if low == high:
            return f": the result stays at {low}. Solve for an input that it depends on."
        return f", where the case can be rated: the result stays between {low} and {high}."


class Requirements:
    """It misses by 1 where all hold, and by -1 where one does not."""

    tolerance = 1

    def __str__(self) -> str:
        return "the limit of the requirements"

    def miss(self, outcome: Outcome) -> Array:
        verdicts = outcome.verdicts()
        if "none" in verdicts:
            raise InputError("The case states no requirement. State one, or name a target, as in S_lambda=1.5.")
        return np.select([verdicts == "pass", verdicts == "fail"], [1, -1], np.nan)

    def reached(self, result: Result) -> float:
        return 1 if result.verdict == "pass" else -1

    def sense(self, evaluator: Evaluator, twice: Column) -> int:
        return 1

    def course(self, miss: Array) -> str:
        return f", where the case can be rated: {'all hold' if miss[0] > 0 else 'one or more fail'} throughout."


Goal: TypeAlias = Target | Requirements


def posed(case: Case, target: Mapping[str, object]) -> tuple[Evaluator, Goal]:
    """The goal, and an evaluator of no more standards than it needs."""
    if not target:
        return evaluator_for(case), Requirements()
    ((typed, value),) = target.items()
    key = result_named(typed, case)
    having = [name for name in case.standards if key.name in discovery.load(name).symbols]
    evaluator = evaluator_for(replace(case, standards=tuple(having[:1]) or case.standards), [key])
    slots = [slot for slot, names in evaluator.wanted.items() if slot.answers(key) and key.name in names]
    document, problems = evaluator.slots[slots[0]], Problems()
    if len(having) > 1 and slots[0].is_rating:
        raise InputError(f'{key} is a result of {" and ".join(having)}. Choose one: --set "standard={having[0]}".')
    if len(slots) > 1 and not sense_of(key.name, document):
        raise InputError(f"{key} is computed in several places. Name one, as in {slots[0].label}.{key.name}.")
    with problems.at(f"The target for {key}"):
        number = read_quantity(value, document.symbols[key.name].unit).value
    problems.raise_any()
    names = {slot: [key.name, *_peers(_case_of(slot, case), document, key.name)] for slot in slots}
    for slot, wanted in names.items():
        evaluator.wanted[slot] = list(dict.fromkeys([*evaluator.wanted[slot], *wanted]))
    return evaluator, Target(str(key), document.symbols[key.name], number, document, names)


def _case_of(slot: Slot, case: Case) -> Case:
    for part in (each for each in case.parts if each.name == slot.part and slot.joint):
        return Plan(case, part).joint(next(each for each in part.kind.joints if each.name == slot.joint))
    return case


def _peers(case: Case, document: Document, result: str) -> Iterator[str]:
    """Other ratings of this case that a requirement holds to the same bound as the result, if one is stated or not."""
    sense = senses(document)
    bounds = {
        check: {each for each in check.holds.references() if isinstance(each, Name)} - {Name(check.symbol)}
        for check in document.requirements
        if check.holds and check.symbol in sense
    }
    own = [bound for check, bound in bounds.items() if check.symbol == result and bound]
    for check, bound in bounds.items():
        if check.symbol != result and bound in own and sense[check.symbol] == sense[result]:
            conditions = (each for each in check.conditions if each not in map(Given, bound))
            if Frame(read_inputs(case, document).run()).test_all(conditions).array:
                yield check.symbol
