"""The algebra of declared units."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Self

from traceable.units.atoms import atom, spellings
from traceable.units.notation import read_powers, write_powers

_KELVINS = {"°C": "K", "Δ°C": "K"}
_OPEN_DIVISOR = re.compile(r"/[^()]*·")


@dataclass(frozen=True, eq=False)
class Unit:
    """A product of named units. Their order is kept for printing, and plays no part in equality."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    @staticmethod
    @cache
    def of(text: str) -> "Unit":
        """Reads a declared unit. °C and Δ°C become K."""
        try:
            powers = read_powers(text)
        except ValueError as error:
            raise ValueError(f"cannot read the unit {text!r}: {error}") from None
        if _OPEN_DIVISOR.search(text):
            raise ValueError(f"the unit {text!r} needs brackets to show what is below the line")
        for word, _ in powers:
            if spellings().get(word) != word:
                remedy = f"; write {spellings()[word]!r}" if word in spellings() else ""
                raise ValueError(f"{word!r} in {text!r} is not the symbol of a known unit{remedy}")
        return Unit.product((_KELVINS.get(word, word), power) for word, power in powers)

    @classmethod
    def product(cls, powers: Iterable[tuple[str, Fraction]]) -> Self:
        merged: dict[str, Fraction] = {}
        for name, power in powers:
            merged[name] = merged.get(name, 0) + power
        return cls(tuple((name, power) for name, power in merged.items() if power))

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit.product(self.powers + other.powers)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: Fraction | int) -> "Unit":
        return Unit.product((symbol, power * exponent) for symbol, power in self.powers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and dict(self.powers) == dict(other.powers)

    def __hash__(self) -> int:
        return hash(frozenset(self.powers))

    def __str__(self) -> str:
        return write_powers(self.powers)

    def __repr__(self) -> str:
        return f"Unit.of({str(self)!r})"

    @cached_property
    def dimensions(self) -> frozenset[tuple[str, Fraction]]:
        """The base dimensions with their exponents: empty for a pure number."""
        each = ((name, power * own) for symbol, power in self.powers for name, own in atom(symbol).dimensions.items())
        return frozenset(Unit.product(each).powers)

    def ratio(self, other: "Unit") -> float | None:
        """How many of `other` one of this unit is, or None when their dimensions differ."""
        exact = self.exact_ratio(other)
        return None if exact is None else float(exact)

    def exact_ratio(self, other: "Unit") -> Fraction | None:
        """As `ratio`, with no rounding unless a root is irrational."""
        if self.powers == other.powers:
            return Fraction(1)
        if self.dimensions != other.dimensions:
            return None
        sizes = [(atom(symbol).size, power) for symbol, power in (self / other).powers]
        whole = math.prod((size ** int(power) for size, power in sizes), start=Fraction(1))
        roots = math.prod(float(size) ** float(power - int(power)) for size, power in sizes)
        short = Fraction(f"{roots:.6g}")
        return whole * (short if math.isclose(short, roots, rel_tol=1e-14) else Fraction(roots))


def shown(unit: str) -> str:
    """A declared unit as a sheet prints it."""
    return unit.replace("Δ°", "°")
