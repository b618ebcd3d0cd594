"""What a foreign file says about its gears, in our names and units, before it is laid out as a case."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from traceable.errors import InputError
from traceable.importers.terms import TERMS
from traceable.units.quantity import converter
from traceable.units.typed import quoted

MICROPITTING, SCUFFING, FLANK_FRACTURE = "ISO/TS 6336-22:2018", "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
MEMBERS, MESHES = ("sun", "planet", "ring"), ("sun_planet", "planet_ring")
INFERRED = "meaning inferred"  # of a key or a code that no real file has confirmed
ONLY_CYLINDRICAL = "Only cylindrical pairs and planetary stages can be imported."

_SMALLEST, _LARGEST = 1e-30, 1e15  # beyond these a number is damage, and sums with it would overflow
_STIFFEST_PLASTIC = 40_000  # N/mm²


@dataclass(frozen=True)
class Fact:
    value: float | str  # a number is in the unit of its term
    source: str  # the key or label in the file
    doubt: str = ""  # why it is only offered, as a comment

    @property
    def number(self) -> float:
        assert not isinstance(self.value, str)
        return self.value

    def derived(self, value: float | str, how: str = "") -> "Fact":
        return replace(self, value=value, source=f"{self.source}, {how}" if how else self.source)


class Facts(dict[str, Fact]):
    """By the name of the input, without the index of its gear."""

    def put(self, name: str, fact: Fact | None) -> None:
        if fact is not None:
            self[name] = fact


@dataclass(frozen=True)
class Figure:
    """A result of the other program."""

    standard: str
    name: str
    text: str
    tolerance: str
    source: str
    is_binding: bool
    mesh: int = 0


@dataclass
class Stage:
    """Two gears and a mesh, in any order; or sun, planet and ring with their two meshes."""

    gears: list[Facts]
    meshes: list[Facts]
    facts: Facts = field(default_factory=Facts)
    label: str = ""  # what the file calls it

    @classmethod
    def of(cls, teeth: Iterable[Fact]) -> "Stage":
        gears = [Facts(z=z) for z in teeth]
        for z in (gear["z"] for gear in gears):
            if not z.number or z.number != round(z.number):
                raise InputError(f"{z.source} is {z.number:g}, which is no number of teeth. Correct the file.")
        rings = [index for index, gear in enumerate(gears) if gear["z"].number < 0]
        if len(rings) > 1 or (len(gears) == 3 and rings != [2]):
            raise InputError(f"the signs of the numbers of teeth fit no pair or planetary stage. {ONLY_CYLINDRICAL}")
        return cls(gears, [Facts() for _ in gears[1:]])

    @property
    def kind(self) -> Literal["pair", "planetary"]:
        return "pair" if len(self.gears) == 2 else "planetary"

    @property
    def teeth(self) -> list[float]:
        return [gear["z"].number for gear in self.gears]

    def pinion(self, mesh: int = 0) -> int:
        """The index of the mesh's external gear with fewer teeth."""
        return min((mesh, mesh + 1), key=lambda index: (self.teeth[index] < 0, self.teeth[index]))

    def role(self, index: int) -> str:
        return MEMBERS[index] if self.kind == "planetary" else "pinion" if index == self.pinion() else "wheel"


@dataclass(frozen=True)
class LoadCases:
    headings: list[str]
    rows: list[list[float | None]]
    source: str
    doubt: str = ""


@dataclass
class Model:
    format: str  # as in "a KISSsoft data file"
    title: str
    stages: list[Stage]  # in the order of the power flow
    load: Facts = field(default_factory=Facts)
    is_gearbox: bool = True  # else it is one pair, whose load is that of its pinion
    load_cases: LoadCases | None = None
    figures: list[Figure] = field(default_factory=list)
    program: str = ""  # whose conventions the figures follow
    notes: list[str] = field(default_factory=list)  # what was not taken over, or needs a look


class Aside(str):
    """A note that casts no doubt on the rating. The others are warnings on the sheet."""


def number(text: object, place: str) -> float:
    try:
        value = float(text) if type(text) in (int, float, str) and "_" not in str(text) else math.nan  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        value = math.nan
    if not abs(value) < _LARGEST:
        shown = quoted(text) if isinstance(text, str) else "something"
        raise InputError(f"{place} holds {shown} where a number belongs. Save the file again from its program.")
    return value if abs(value) > _SMALLEST else 0.0


def converted(value: float, unit: str, target: str, place: str) -> float:
    if unit == target:
        return value
    try:
        return float(converter(unit, "min⁻¹" if target == "rpm" else target)(np.array(value)))
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def measured(name: str, value: float, unit: str, source: str) -> Fact:
    return Fact(converted(value, unit, TERMS[name].unit, source), source)


def torque(power: float, speed: float) -> float:
    """In N·m, from kW and rpm. It gives the speed from the torque just as well."""
    return 30_000 * power / (math.pi * speed)


def refuse_plastics(stage: Stage) -> None:
    for modulus in (gear["E"] for gear in stage.gears if "E" in gear):
        if 0 < modulus.number < _STIFFEST_PLASTIC:
            raise InputError(
                f"a gear is of plastic: {modulus.source} is {modulus.number:g} N/mm². The standards rate metal gears."
            )


def without_oil(kind: str, source: str) -> InputError:
    return InputError(f"the gears run {kind} ({source}). The standards rate gears in oil alone.")


def cut_short(sign: str) -> InputError:
    return InputError(f"the file is cut short or damaged: {sign}. Copy it again, or save it again from its program.")
