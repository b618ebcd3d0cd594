"""The named units of definitions.txt. This is the one place that calls pint, and only with names from that file."""

from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple


class Atom(NamedTuple):
    size: Fraction  # in base units
    dimensions: dict[str, Fraction]


@cache
def _registry() -> Any:
    import pint

    # Loading after construction spares pint from working out every unit in advance.
    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction, cache_folder=None, on_redefinition="raise")
    registry.load_definitions(Path(__file__).with_name("definitions.txt"))
    return registry


@cache
def spellings() -> dict[str, str]:
    """Each way to write a named unit, with the symbol that it stands for."""
    return {spelling: _registry().get_symbol(spelling) for spelling in _registry()}


@cache
def atom(symbol: str) -> Atom:
    if symbol not in spellings():
        raise ValueError(f"{symbol!r} is not a known unit")
    unit = _registry().UnitsContainer({_registry().get_name(symbol): 1})
    size, _ = _registry().get_root_units(unit)
    dimensions = _registry().get_dimensionality(unit)
    return Atom(Fraction(size), {name: Fraction(power) for name, power in dimensions.items()})
