"""How a calculation's headline result answers a small change in each input."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from traceable import progress
from traceable.algebra.tree import Call
from traceable.calculation.calculation import Calculation
from traceable.calculation.trace import Step, governing
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.evaluation.outdated import outdated_file
from traceable.evaluation.values import Binding, Value
from traceable.registry.entries import Formula


class Trial(NamedTuple):
    change: float | None  # of the result; None where the case is refused
    formulas: tuple[Formula, ...] = ()  # those that apply only now
    moves_to: str = ""  # where the governing point now lies, if elsewhere


@dataclass(frozen=True)
class Sensitivity:
    step: Step
    per_kelvin: bool
    down: Trial
    up: Trial

    @property
    def change(self) -> float:
        """Of the result per 1 % or per kelvin: the mean of the two sides, or the one that has a result."""
        sides = [sign * side.change for sign, side in ((-1, self.down), (1, self.up)) if side.change is not None]
        return sum(sides) / len(sides) if sides else 0.0

    @property
    def is_near_a_branch(self) -> bool:
        return any(side.change is None or side.formulas or side.moves_to for side in (self.down, self.up))


@progress.task("Varying each input")
def sensitivities(calculation: Calculation) -> list[Sensitivity]:
    """The largest first. Left out are choices, whole numbers, zeros, and what a data file was computed for."""
    name = calculation.document.results[0]
    result = calculation.results[name]
    formulas, place = _applied(result), _place(calculation.frame.value(calculation.document.governing or name))

    def trial(frame: Frame) -> Trial:
        if blocked((value := frame.value(name)).flags):
            return Trial(None)
        new = tuple(each for key, each in _applied(value).items() if key not in formulas)
        there = _place(frame.value(calculation.document.governing or name))
        return Trial(float(value.array - result.array), new, there if there != place else "")

    found = []
    for step in calculation.trace.inputs:
        symbol, number = step.symbol, step.primary.number
        per_kelvin = symbol.unit == "°C"
        if step.key.scope or symbol.choices or symbol.whole or number is None or not (number or per_kelvin):
            continue
        size = 1 if per_kelvin else number / 100
        down, up = (
            calculation.frame.child({symbol.name: Binding(Value(np.asarray(number + change)[()]))})
            for change in (-size, size)
        )
        if not any(outdated_file(frame, calculation.frame) for frame in (down, up)):
            found.append(Sensitivity(step, per_kelvin, trial(down), trial(up)))
    found = [each for each in found if each.change or each.is_near_a_branch]
    return sorted(found, key=lambda each: -float(f"{abs(each.change):.9g}"))


def _applied(result: Value) -> dict[str, Formula]:
    """The formulae that lead to a result by way of its governing point alone, each under its text."""
    formulas: dict[str, Formula] = {}
    waiting, seen = [result], {result}
    while waiting:
        value = waiting.pop()
        uses = list(value.uses.values())
        if value.derivation and isinstance(formula := value.derivation.source, Formula):
            formulas[formula.source] = formula
            if isinstance(formula.expression, Call) and formula.expression.function in ("min", "max"):
                uses = [each for each in uses if each.array == value.array][:1] or uses
        behind = [each for each in (value.winner, *uses) if each and each not in seen]
        seen.update(behind)
        waiting += behind
    return formulas


def _place(value: Value) -> str:
    """The named point or row at which a result lies. A position that a search found moves freely."""
    found = governing(value)
    if found is None or found.derivation is None:
        return ""
    frame = found.derivation.frame
    places = (each.place for each in frame.all_bindings().values() if each.place and not each.follows)
    return next(
        (f"point {each}" if each in frame.document.points else each for each in places), "a place between the points"
    )
