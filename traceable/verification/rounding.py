"""What two platforms may disagree about: the last bits of a value, and where on a flat top a search ends."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from traceable.algebra.tree import Number
from traceable.calculation.calculation import Calculation
from traceable.calculation.messages import Message, plain
from traceable.calculation.record import Json, step_name
from traceable.calculation.trace import Instance, Step
from traceable.case.model import LOAD_CASES
from traceable.evaluation.values import Binding

ROUNDING = 1e-9
SEARCHED = ("min ", "max ")  # how the label of a point begins that a search has found
_SEARCH = 1e-3  # for the values at a maximum that was found a little to one side; the maximum itself gets none of it
_NOISE = 1e-11  # what is left of a difference that should be zero
_LAST_PRINTED = 1.1e-5
_NUMERAL = re.compile(r"(-?\d+(?:\.\d+)?(?:e-?\d+)?)")
_LINE = re.compile(r"(?<=, line )\d+")


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def alike(a: Any, b: Any, share: float, floor: float = 0.0) -> bool:
    """Whether two pieces of JSON are the same, but for a share of each number."""
    if is_number(a) and is_number(b):
        return bool(abs(a - b) <= max(share * abs(a), share * abs(b), floor))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(alike(a[key], b[key], share, floor) for key in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(alike(x, y, share, floor) for x, y in zip(a, b, strict=True))
    return type(a) is type(b) and bool(a == b)


class Leeway:
    """Judges a recorded calculation against the same one, computed here."""

    def __init__(self, calculation: Calculation, recorded: Json, has_condensed_file: bool) -> None:
        self._calculation, self._recorded = calculation, recorded
        self._has_condensed_file = has_condensed_file
        trace = calculation.trace
        self._steps = {step_name(step, calculation.document): step for step in (*trace.inputs, *trace.steps)}
        coordinates = calculation.document.coordinates
        positions = [each for each in self._figures() if each[0].symbol.name in coordinates and _is_searched(each[1])]
        self.searched = {step.symbol.name for step, _, _ in positions}
        self._has_moved = any(not alike(instance.number, number, ROUNDING) for _, instance, number in positions)

    def agrees(self, section: str, name: str, theirs: Any, ours: Any) -> bool:
        if section == "values" and name in self._steps:
            return self._value(self._steps[name], theirs, ours)
        if section == LOAD_CASES and theirs == ours:  # which is found far sooner
            return True
        if section == "findings":
            rest = (each | {"message": "", "symbols": sorted(each["symbols"])} for each in (theirs, ours))
            return next(rest) == next(rest) and self._reads_alike(theirs["message"], ours["message"])
        is_placed = self._has_moved and section in ("governing", "expected")
        return alike(theirs, ours, _SEARCH if is_placed else ROUNDING, _NOISE if section != "values" else 0)

    def take_figures(self) -> None:
        """Puts the record's figures, which agree, in place of ours: a sheet then rounds as it did where it was made."""
        calculation = self._calculation
        findings, _, _ = calculation.findings, calculation.comparisons, calculation.governing  # settled beforehand
        taken = {each: np.float64(number) for _, each, number in self._figures() if number != each.number}
        operands = [used for _, each in calculation.trace.instances() for used in each.value.uses.values()]
        copies = [(used, calculation.trace.instance_of(used.winner or used)) for used in operands]
        for used, found in copies:
            if found and found[1] in taken and used.array == found[1].value.array and used is not found[1].value:
                used.array = taken[found[1]]  # type: ignore[assignment]
        for instance, number in taken.items():
            instance.value.array = number  # type: ignore[assignment]
            if isinstance(source := instance.derivation.source, Binding) and _is_searched(instance):
                source.value.array = number  # type: ignore[assignment]
        for index, (ours, theirs) in enumerate(zip(findings, self._recorded["findings"], strict=False)):
            if self._reads_alike(theirs["message"], plain(ours.message)):
                findings[index] = replace(ours, message=_with_numerals(ours.message, theirs["message"]))

    def _figures(self) -> Iterator[tuple[Step, Instance, float]]:
        for name, step in self._steps.items():
            value = self._recorded["values"].get(name, {}).get("value")
            for label, instance in {each.label: each for each in step.instances.values()}.items():
                number = value.get(label) if isinstance(value, dict) else value
                if is_number(number) and instance.number is not None:
                    yield step, instance, number  # type: ignore[misc]

    def _value(self, step: Step, theirs: Json, ours: Json) -> bool:
        floor = _NOISE if step.symbol.interval.holds(0) else 0
        a, b = theirs["value"], ours["value"]
        if not (isinstance(a, dict) and isinstance(b, dict) and a.keys() == b.keys()):
            return alike(theirs, ours, ROUNDING, floor)
        largest = max((abs(each) for each in b.values() if is_number(each)), default=0)
        moved = {each.label for each in step.instances.values() if self._has_moved and _is_searched(each)}
        floors = {label: max(floor, largest * (_SEARCH if label in moved else ROUNDING / 1000)) for label in a}
        points_agree = all(alike(a[label], b[label], ROUNDING, floors[label]) for label in a)
        return points_agree and theirs | {"value": 0} == ours | {"value": 0}

    def _reads_alike(self, theirs: str, ours: str) -> bool:
        if self._has_condensed_file:  # whose lines are not those of the original
            theirs, ours = _LINE.sub("0", theirs), _LINE.sub("0", ours)
        a, b = _NUMERAL.split(theirs), _NUMERAL.split(ours)
        share = _SEARCH if self._has_moved else _LAST_PRINTED
        return a == b or (a[::2] == b[::2] and alike([*map(float, a[1::2])], [*map(float, b[1::2])], share))


def _is_searched(instance: Instance) -> bool:
    return any(label.startswith(SEARCHED) for _, label in instance.place)


def _with_numerals(message: Message, text: str) -> Message:
    numerals = iter(_NUMERAL.findall(text))

    def taken(part: str) -> str:
        return _NUMERAL.sub(lambda found: next(numerals, found[0]), part)

    if plain(message) == text:
        return message
    return tuple(
        taken(part)
        if isinstance(part, str)
        else Number(taken(part.text), taken(part.unit))
        if isinstance(part, Number)
        else part
        for part in message
    )
