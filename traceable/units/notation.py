"""How a product of units is written: `N/(mm·µm)`, `W/m K`, `lbf-ft`, `min-1`, `√(N/mm²)`. The words stay unread."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from traceable.units.typed import plain

Powers = list[tuple[str, Fraction]]

_LONGEST = 80
_HIGHEST_POWER = 12
_WORD = re.compile(r"""Δ?°[^\W\d_]*|[^\W\d_]+|["'%]""")
_EXPONENT = r"[-+]?[0-9]+(?:[.,][0-9]+)?"
_POWER = re.compile(  # with a caret, or run on as in mm2 and min-1; but "mm+1" is a tolerance
    rf" ?\^ ?(?:({_EXPONENT})|\(({_EXPONENT}(?:/[1-9][0-9]*)?)\))|(?!\+|0*1)({_EXPONENT})"
)
_OPEN, _CLOSE = re.compile(r"[(\[] ?"), re.compile(r"\.? ?[)\]]")
_ROOT = re.compile(r"√ ?|sqrt ?(?=\()")
_RECIPROCAL = re.compile(r"(?:1 ?)?(?:/ ?|per )")
_OVER = re.compile(r"\.? ?/ ?| per ")
_TIMES = re.compile(r"\.? ?[·*-] ?|\.? (?![)\]])|\.(?=[^\W\d])|(?=°)|(?<=[0-9])(?=[^\W\d])")
_END = re.compile(r"\.?$")
_RAISE = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def read_powers(text: str) -> Powers:
    """The words of a unit with their exponents, or ValueError. All that follows a slash is below the line."""
    if not (text := plain(text)):
        return []
    if len(text) > _LONGEST:
        raise ValueError("it is too long for a unit")
    reader = _Reader(text)
    powers = reader.product()
    reader.expect(_END)
    if any(abs(power) > _HIGHEST_POWER for _, power in powers):
        raise ValueError("its exponent is too large")
    return powers


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def expect(self, pattern: re.Pattern[str]) -> str:
        if found := self.take(pattern):
            return found[0]
        raise ValueError("it is not a product of units")

    def product(self) -> Powers:
        powers: Powers = []
        below = bool(self.take(_RECIPROCAL))
        while True:
            powers += [(word, -power if below else power) for word, power in self.factor()]
            if self.take(_OVER):
                below = True
            elif not self.take(_TIMES):
                return powers

    def factor(self) -> Powers:
        exponent = Fraction(1, 2 if self.take(_ROOT) else 1)
        if self.take(_OPEN):
            powers = self.product()
            self.expect(_CLOSE)
        else:
            powers = [(self.expect(_WORD), Fraction(1))]
        if raised := self.take(_POWER):
            exponent *= Fraction((raised[1] or raised[2] or raised[3]).replace(",", "."))
        return [(word, power * exponent) for word, power in powers]


def write_powers(powers: Sequence[tuple[str, Fraction]]) -> str:
    """As the standards print units: a quotient where that reads well, and else a product of powers."""
    above = [(word, power) for word, power in powers if power > 0]
    below = [(word, power) for word, power in powers if power < 0]
    has_roots = any(power.denominator > 1 for _, power in powers)
    if not above or not below or (has_roots and list(powers) != above + below):
        return _product(powers)
    root = above[0][1]
    if len(above) == 1 and root.denominator > 1 and all((power / root).denominator == 1 for _, power in below):
        return f"({write_powers([(word, power / root) for word, power in powers])}){_exponent(root)}"
    divisor = _product([(word, -power) for word, power in below])
    return f"{_product(above)}/{divisor if len(below) == 1 else f'({divisor})'}"


def _product(powers: Sequence[tuple[str, Fraction]]) -> str:
    return "·".join(word + _exponent(power) for word, power in powers)


def _exponent(power: Fraction) -> str:
    if power.denominator == 1:
        return "" if power == 1 else str(power).translate(_RAISE)
    if 10**6 % power.denominator:
        return f"^({power})"
    return f"^{Decimal(power.numerator) / power.denominator}"
