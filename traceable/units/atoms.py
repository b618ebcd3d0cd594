"""The named units of definitions.txt. This is the one place that calls pint, and only with names from that file."""

import re
import threading
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

_DEFINING = threading.Lock()


class Atom(NamedTuple):
    size: Fraction  # in base units
    dimensions: dict[str, Fraction]


@cache
def _definitions() -> dict[str, list[str]]:
    """The parts of each line, under each of its spellings."""
    lines = Path(__file__).with_name("definitions.txt").read_text(encoding="utf-8").splitlines()
    parts = (line.split(" = ") for line in lines if line and not line.startswith("#"))
    return {spelling: each for each in parts for spelling in (each[0], *each[2:]) if spelling != "_"}


@cache
def spellings() -> dict[str, str]:
    """Each way to write a named unit, with the symbol that it stands for."""
    return {
        spelling: next((symbol for symbol in others[:1] if symbol != "_"), name)
        for spelling, (name, _, *others) in sorted(_definitions().items())
    }


@cache
def atom(symbol: str) -> Atom:
    if symbol not in spellings():
        raise ValueError(f"{symbol!r} is not a known unit")
    with _DEFINING:
        _define(name := _definitions()[symbol][0])
        unit = _registry().UnitsContainer({name: 1})
        size, _ = _registry().get_root_units(unit)
        dimensions = _registry().get_dimensionality(unit)
    return Atom(Fraction(size), {name: Fraction(power) for name, power in dimensions.items()})


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(None, non_int_type=Fraction, cache_folder=None, on_redefinition="raise")


@cache
def _define(name: str) -> None:
    """pint learns a unit when it is first used, since reading them all takes longer than a calculation."""
    parts = _definitions()[name]
    for word in re.findall(r"[^\s*/()]+", parts[1]):
        if word in _definitions():
            _define(_definitions()[word][0])
    spelled = [each for each in parts[2:] if each not in ("'", '"')]  # newer releases of pint refuse these two
    _registry().define(" = ".join([*parts[:2], *spelled]))
