"""Columns that set no input although they look like a load, a speed or a temperature."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from traceable.files.headings import reading_in, readings, split_heading
from traceable.registry.symbols import Input, Symbol
from traceable.units.quantity import is_of


class Kind(NamedTuple):
    name: str
    units: tuple[str, ...]  # of the inputs that state it
    related: tuple[str, ...]  # of other columns that tell of it
    words: str


_KINDS = (
    Kind("a load", ("N·m", "kW"), ("N",), r"torques?|power|loads?|force|\w*moment|\w*leistung|\w*kraft|belastung|last"),
    Kind("a speed", ("min⁻¹",), ("m/s",), r"speeds?|velocity|rpm|\w*drehzahl|\w*geschwindigkeit"),
    Kind("a temperature", ("°C",), (), r"\w*temp|\w*temperature?s?"),
)
_LABEL = re.compile(  # as in "load case", which counts or names the rows
    r"cases?|no|nr|num(ber|mer)|id|name|steps?|stages?|stufe|levels?|bins?|class|klasse|cycles?|type|points?|index"
    r"|hours?|time|duration|share|run|row|date|changed?|modified|updated?"
)


def resembled(heading: str, symbols: Mapping[str, Symbol]) -> Kind | None:
    """By the dimension of its unit; failing a unit, by plain words or by a symbol among its words."""
    name, unit = split_heading(heading)
    is_set_off = unit is not None or any(len(typed or "") > 1 for _, typed in readings(heading))
    for kind in _KINDS if is_set_off else ():  # a last letter alone is more likely a subscript
        if any(reading_in(heading, each) for each in (*kind.units, *kind.related)):
            return kind
    words = _words(name)
    if any(map(_LABEL.fullmatch, words)) or any(reading_in(heading, each) for each in ("s", "mm", "N/mm²")):
        return None
    parts = {part.replace("_", "") for part in re.split(r"[^\w]+", name)}
    named = [each for key, each in symbols.items() if isinstance(each, Input) and key.replace("_", "") in parts]
    for kind in _KINDS:
        if any(re.fullmatch(kind.words, word) for word in words) or any(_is_in(each, kind.units) for each in named):
            return kind
    return None


def is_label(name: str) -> bool:
    return bool(_LABEL.fullmatch(name.casefold()))


def input_meant(
    heading: str, kind: Kind, symbols: Mapping[str, Symbol], stated: Collection[str], varied: Collection[str]
) -> Symbol | None:
    """Of the inputs of that kind, the one that the heading most likely stands for."""
    words = set(_words(heading))

    def likeness(symbol: Symbol) -> tuple[bool, int, bool]:
        is_in_use = symbol.name in stated or any(each in stated for each in _displaced(symbol))
        shared = len(words & set(_words(symbol.title))) if is_in_use or symbol.name in varied else 0
        return bool(reading_in(heading, symbol.unit)), shared, is_in_use

    of_kind = (each for each in symbols.values() if isinstance(each, Input) or each.name in varied)
    return max((each for each in of_kind if _is_in(each, kind.units)), key=likeness, default=None)


def is_varied(symbol: Symbol, varied: Collection[str]) -> bool:
    return any(name in varied for name in (symbol.name, *_displaced(symbol)))


def _displaced(symbol: Symbol) -> tuple[str, ...]:
    return symbol.displaces if isinstance(symbol, Input) else ()


def _is_in(symbol: Symbol, units: tuple[str, ...]) -> bool:
    return symbol.unit != "K" and any(is_of(symbol.unit, unit) for unit in units)  # K is a difference


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold())
