"""The results as a headline prints them, and how far each is from what is required of it."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from typing import NamedTuple

import numpy as np

from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Compare, Name, Node
from traceable.calculation.calculation import Calculation
from traceable.registry.entries import Check

_DIGITS = 4
_SIGNS = {">": 1, ">=": 1, "<": -1, "<=": -1}


class Margin(NamedTuple):
    check: Check
    is_met: bool
    relation: str = ""  # if the requirement is one inequality, `symbol relation bound`
    bound: Node | None = None
    limit: float = np.nan  # the value of the bound
    spare: float = np.nan  # negative where it is not met


def margins(calculation: Calculation) -> Iterator[Margin]:
    for check, test in calculation.requirements.items():
        match check.holds:
            case Compare((Name(check.symbol), bound), (relation,)) if relation in _SIGNS:
                limit = float(calculation.frame.evaluate(bound).array)
                spare = _SIGNS[relation] * (float(calculation.frame.value(check.symbol).array) - limit)
                yield Margin(check, bool(test.array), relation, bound, limit, spare)
            case _:
                yield Margin(check, bool(test.array))


def rounded(calculation: Calculation, value: float) -> str:
    """To four digits, and away from the nearest where that would meet a requirement that the value fails, or the
    reverse. Results of one value, such as a maximum and the gear's that it is, are rounded alike."""
    candidates = [_to_digits(value, way) for way in (ROUND_HALF_EVEN, ROUND_FLOOR, ROUND_CEILING)]
    return next((text for text in candidates if _is_judged_alike(calculation, value, float(text))), repr(value))


def _to_digits(value: float, way: str) -> str:
    exact = Decimal(repr(value + 0.0))
    cut = exact.quantize(Decimal(1).scaleb(exact.adjusted() - _DIGITS + 1), way).normalize()
    if not cut or -4 < cut.adjusted() < 7:
        return f"{cut:.{max(0, _DIGITS - 1 - cut.adjusted())}f}"
    return f"{cut:.{_DIGITS - 1}e}".replace("+", "")


def _is_judged_alike(calculation: Calculation, value: float, printed: float) -> bool:
    for check, test in calculation.requirements.items():
        assert check.holds is not None
        function = compiled(check.holds)
        if all(each in test.uses for each in function.references):
            operands = [test.uses[each].array for each in function.references]
            if bool(function(*(np.float64(printed) if each == value else each for each in operands))) != test.array:
                return False
    return True
