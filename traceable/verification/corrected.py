"""Which of the differences from an earlier version's record the declared corrections account for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from traceable.algebra.parse import parse
from traceable.calculation.calculation import Calculation
from traceable.calculation.record import Json, Place, step_name
from traceable.evaluation.flags import blocked
from traceable.registry.corrections import Correction
from traceable.verification.dependence import resting_on, symbol_of


class Corrected(NamedTuple):
    places: dict[Place, list[Correction]]
    changes_a_result: bool


def corrected(
    calculation: Calculation, recorded: Json, version: str, differing: Sequence[Place], searched: set[str]
) -> Corrected:
    """Where the results hold, a correction excuses the file, and so accounts for as little as can be."""
    names = {place.name for place in differing if place.section == "values"}
    is_decisive = any(place.section in ("verdict", "governing") for place in differing)
    is_decisive |= not names.isdisjoint(calculation.document.results)
    reproduced = recorded["values"].keys() - names
    near = {each: _step_by_step(each, calculation, reproduced) for each in _concerning(calculation, version)}
    far = {  # through an integral or a search, whose operands are no steps
        each: resting_on({*map(symbol_of, reached), *searched}, recorded, calculation.document)
        for each, reached in near.items()
        if reached and is_decisive
    }

    def behind(place: Place, reach: Mapping[Correction, set[str]]) -> list[Correction]:
        return [each for each, reached in reach.items() if _follows(place, reached & names, calculation)]

    places = {place: found for place in differing if (found := behind(place, near) or behind(place, far))}
    return Corrected(places, is_decisive)


def _concerning(calculation: Calculation, version: str) -> Iterator[Correction]:
    for correction in calculation.document.corrections:
        if correction.is_later_than(version):
            test = calculation.frame.test(parse(correction.when)) if correction.when else None
            if test is None or (test.array and not blocked(test.flags)):
                yield correction


def _step_by_step(correction: Correction, calculation: Calculation, reproduced: set[str]) -> set[str]:
    """A correction does not reach past a value that is reproduced."""
    reached: set[str] = set()
    for step in (*calculation.trace.inputs, *calculation.trace.steps):
        name = step_name(step, calculation.document)
        needs = {step_name(need, calculation.document) for need in step.needs}
        is_root = step.symbol.name in correction.symbols and any(step.formulas())  # what is stated stays
        if name not in reproduced and (is_root or needs & reached):
            reached.add(name)
    return reached


def _follows(place: Place, changed: set[str], calculation: Calculation) -> bool:
    if place.section in ("verdict", "governing"):
        return not changed.isdisjoint(calculation.document.results)
    if place.section == "expected":  # named with a point, or without
        return place.name in changed or place.name.rpartition(".")[0] in changed
    return place.section == "values" and place.name in changed
