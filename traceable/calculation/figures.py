"""Numbers as a sheet prints them."""

from traceable.algebra.tree import Node, Number, Word
from traceable.registry.symbols import Symbol
from traceable.units.unit import shown

DIGITS = 6


def figure(value: float, digits: int = DIGITS) -> str:
    """The value to so many significant figures, with a power of ten where it is very small or very large."""
    mantissa, _, exponent = f"{value + 0.0:.{digits - 1}e}".partition("e")
    if -4 < int(exponent) < 7:
        text = f"{float(f'{mantissa}e{exponent}'):.{max(0, digits - 1 - int(exponent))}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    return f"{mantissa.rstrip('0').rstrip('.') if '.' in mantissa else mantissa}e{int(exponent)}"


def quantity(symbol: Symbol, value: float, digits: int = DIGITS) -> Node:
    return Word(symbol.word(value)) if symbol.choices else Number(figure(value, digits), shown(symbol.unit))


def with_unit(value: float, symbol: Symbol, digits: int = DIGITS) -> str:
    return f"{figure(value, digits)} {shown(symbol.unit)}".strip()
