"""The results as a headline prints them, and how far each is from what is required of it."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from typing import NamedTuple

import numpy as np

from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Compare, Name, Node
from traceable.calculation.calculation import Calculation
from traceable.registry.document import Document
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


def senses(document: Document) -> dict[str, int]:
    """Each symbol that a requirement bounds: with 1 if more of it is safer, and -1 if less is."""

    def found() -> Iterator[tuple[str, int]]:
        for check in document.requirements:
            match check.holds:
                case Compare((left, right), (sign,)) if sign[0] in "<>" and Name(check.symbol) in (left, right):
                    yield check.symbol, 1 if (sign[0] == ">") == (left == Name(check.symbol)) else -1

    return dict(found())


def sense_of(name: str, document: Document) -> int:
    """That of a bounded result, or of one member's share in it. 0 if the requirements do not tell."""
    return next((sense for each, sense in senses(document).items() if f"{name}_".startswith(f"{each}_")), 0)


def rounded(calculation: Calculation, value: float, name: str = "") -> str:
    """To four digits, and away from the nearest where that would meet a requirement that the value fails, or the
    reverse. Results of one value, such as a maximum and the gear's that it is, are rounded alike.

    With a `name`, it is the value that this result has in another load case.
    """
    candidates = (_to_digits(value, way) for way in (ROUND_HALF_EVEN, ROUND_FLOOR, ROUND_CEILING))
    return next((text for text in candidates if _is_judged_alike(calculation, value, float(text), name)), repr(value))


def _to_digits(value: float, way: str) -> str:
    exact = Decimal(repr(value + 0.0))
    cut = exact.quantize(Decimal(1).scaleb(exact.adjusted() - _DIGITS + 1), way).normalize()
    if not cut or -4 < cut.adjusted() < 7:
        return f"{cut:.{max(0, _DIGITS - 1 - cut.adjusted())}f}"
    return f"{cut:.{_DIGITS - 1}e}".replace("+", "")


def _is_judged_alike(calculation: Calculation, value: float, printed: float, name: str) -> bool:
    for check, test in calculation.requirements.items():
        assert check.holds is not None
        function = compiled(check.holds)
        if all(each in test.uses for each in function.references):
            operands = [(each, test.uses[each].array) for each in function.references]
            held = [None if (each == Name(name) if name else its == value) else its for each, its in operands]
            if len({bool(function(*(np.float64(v) if h is None else h for h in held))) for v in (value, printed)}) > 1:
                return False
    return True
