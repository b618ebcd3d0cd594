"""From a typed unit, or one of the caller's own pint registry, to a declared unit."""

import difflib
import itertools
import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from traceable.errors import InputError
from traceable.units.atoms import spellings
from traceable.units.notation import Powers, read_powers
from traceable.units.typed import plain, quoted
from traceable.units.unit import Unit, shown

Floats = NDArray[np.float64]

_KINDS = {  # a unit of each kind: its name, and other units to suggest
    "mm": ("a length", "mm, µm, m, in"),
    "°": ("an angle", "°, rad"),
    "K": ("a temperature", "°C, °F, K"),
    "N": ("a force", "N, kN, lbf"),
    "N·m": ("a torque", "N·m, kN·m, lbf·ft, lbf·in"),
    "kW": ("a power", "kW, W, hp"),
    "min⁻¹": ("a rotational speed", "rpm, Hz, rad/s"),
    "m/s": ("a velocity", "m/s, ft/min"),
    "N/mm²": ("a stress", "MPa, GPa, psi, ksi"),
    "mm²/s": ("a kinematic viscosity", "mm²/s, cSt"),
    "Pa·s": ("a dynamic viscosity", "mPa·s, cP"),
    "kg/m³": ("a density", "kg/m³, g/cm³, lb/ft³"),
    "s": ("a time", "s, min, h"),
    "HV": ("a Vickers hardness", "HV"),
}
_ICE_POINTS = {"°C": Fraction(0), "K": Fraction("273.15"), "°F": Fraction(32), "°R": Fraction("491.67")}
_POUNDS = ("lb", "lbs")  # of force or of mass, whichever has the dimension wanted
_SCALES = (1e-40, 1e40)
_MOST_WORDS = 8
_DEGREES = re.compile(r"(?:°|\bdeg(?:rees?|\.)?) ?(?:(c)(?:elsius)?|(f)(?:ahrenheit)?)\b", re.IGNORECASE)
_VICKERS = re.compile(r"HV ?(?:\d+(?:[.,]\d+)?(?:/\d+)?)?", re.IGNORECASE)  # the test force is no exponent
_OTHER_HARDNESS = re.compile(r"(?:HR[A-Z]?|HB[WSN]?|BHN|HK|RC)(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Conversion:
    scale: Fraction = Fraction(1)
    offset: Fraction = Fraction(0)

    def __call__(self, numbers: Floats) -> Floats:
        """A new array in the declared unit. NaN stays NaN, and what overflows becomes infinite."""
        numbers = np.array(numbers, dtype=np.float64)
        if self == Conversion():
            return numbers
        with np.errstate(all="ignore"):
            scaled = numbers * float(self.scale)
            values = scaled + float(self.offset)
            # Within rounding of a short decimal, take that decimal, as the exact conversion of one value does.
            size = np.abs(scaled) + abs(float(self.offset))
            shift = 10.0 ** np.clip(11 - np.floor(np.log10(size)), 0, 22)
            short = np.rint(values * shift) / shift
            return np.where(np.abs(short - values) <= 2 * np.finfo(float).eps * size, short, values)


def takes_bare_number(unit: str) -> bool:
    return unit in ("", "HV")


def is_no_unit(typed: str | None) -> bool:
    """Whether this is how a heading says that its column has no unit."""
    return plain(typed or "") in ("", "-", "—", "[-]", "(-)", "1")


@lru_cache(maxsize=1024)
def is_unit(typed: str) -> bool:
    """Whether the text is made of known units, of whatever dimension."""
    try:
        words = {word.casefold() for word, _ in read_powers(_with_degree_signs(typed))}
    except ValueError:
        return False
    return bool(words) and words <= {*map(str.casefold, spellings()), *_POUNDS}


def _with_degree_signs(typed: str) -> str:
    return _DEGREES.sub(lambda found: "°" + (found[1] or found[2]).upper(), plain(typed))


@lru_cache(maxsize=1024)
def conversion(typed: str, unit: str) -> Conversion:
    """Accepts `typed` when all its readings that have the dimension of `unit` agree."""
    text = _with_degree_signs(typed)
    if is_no_unit(text):
        if takes_bare_number(unit):
            return Conversion()
        raise InputError(f"the unit is missing; {_remedy(unit)}")
    if unit == "HV" and _VICKERS.fullmatch(text):
        return Conversion()
    if unit == "HV" and _OTHER_HARDNESS.match(text):
        raise InputError(f"{quoted(typed)} has no exact conversion to Vickers hardness; give the hardness in HV")
    try:
        readings = _readings(read_powers(text), unit)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"cannot read {quoted(typed)} as a unit: {error}; {_remedy(unit)}") from None
    fitting = {found: reading for reading in readings if (found := _between(reading, unit))}
    if len(fitting) > 1:
        meanings = " or ".join(map(str, fitting.values()))
        raise InputError(f"{quoted(typed)} may mean {meanings}; write the one that is meant, minding the capitals")
    if not fitting:
        raise _wrong_kind(typed, readings[0], unit)
    return next(iter(fitting))


def declared(typed: str) -> str:
    """A typed unit as a declaration writes it, where no dimension is wanted that could settle a doubt."""
    if is_no_unit(text := _with_degree_signs(typed)):
        return ""
    try:
        powers = read_powers(text)
        if unknown := [word for word, _ in powers if not is_unit(word)]:
            raise ValueError(f"{quoted(unknown[0])} is not a known unit")
        first, *others = _readings(powers, "")
    except ValueError as error:
        raise InputError(f"cannot read {quoted(typed)}: {error}; write it like N·m, N/mm² or 1/min") from None
    if others:
        raise InputError(f"{quoted(typed)} may mean {first} or {others[0]}; write the one that is meant")
    if str(first) == "°F":
        raise InputError("the zero of °F cannot be proved; give a temperature in °C or K, and a difference in Δ°F")
    return str(first)


def foreign_conversion(quantity: Any, unit: str) -> Conversion:
    """For a pint quantity. Its registry says what its unit is in base units; revolutions and offsets are ours."""
    typed = f"{quantity.units:D}"
    if not quantity.unit_items():
        return conversion("", unit)
    try:
        zero, one = (type(quantity)(number, quantity.units) for number in (0, 1))
        step = (one - zero).to_root_units()
        size, origin = _simplest(step.magnitude), _simplest(zero.to_root_units().magnitude)
        base = Unit.product((spellings()[name], _simplest(power)) for name, power in step.unit_items())
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):  # what pint's own errors derive from
        raise InputError(f"cannot convert {quoted(typed)}; {_remedy(unit)}") from None
    found = _between(base, unit)
    if not found or (origin and base != Unit.of("K")) or (unit == "°C" and "delta_" in typed):
        raise _wrong_kind(typed, base, unit)
    return Conversion(_simplest(size * found.scale), origin + found.offset if unit == "°C" else Fraction(0))


def _simplest(number: float | Fraction) -> Fraction:
    """The short decimal or the small fraction that floating-point arithmetic has blurred, where there is one."""
    candidates = Fraction(f"{float(number):.12g}"), Fraction(number).limit_denominator(1000)
    return next((each for each in candidates if math.isclose(each, number, rel_tol=2e-15)), Fraction(number))


def _readings(powers: Powers, unit: str) -> list[Unit]:
    if len(powers) > _MOST_WORDS:
        raise ValueError("it has too many parts")
    choices = [[(symbol, power) for symbol in _meanings(word, unit)] for word, power in powers]
    return [Unit.product(choice) for choice in itertools.product(*choices)]


def _meanings(word: str, unit: str) -> list[str]:
    """A word that is a unit as it stands is never read in another letter case: nm is no torque, Nm no length."""
    known = spellings()
    if word in known:
        return [known[word]]
    if word.lower() in _POUNDS:
        return ["lbf", "lbm"]
    if miscased := sorted({symbol for spelling, symbol in known.items() if spelling.casefold() == word.casefold()}):
        return miscased
    alike = [each for each, symbol in known.items() if _between(Unit.of(symbol), unit)]
    guess = "".join(f" (did you mean {each}?)" for each in difflib.get_close_matches(word, alike, n=1, cutoff=0.7))
    raise InputError(f"{quoted(word)} is not a known unit{guess}; {_remedy(unit)}")


def _between(typed: Unit, unit: str) -> Conversion | None:
    """The plain cases come first, which spares a case in the declared units the import of pint."""
    if str(typed) == shown(unit) or (str(typed), unit) == ("rpm", "min⁻¹"):
        return Conversion()
    if str(typed) in _KINDS and unit in _KINDS:
        return None
    declared = Unit.of(unit)
    scale = typed.exact_ratio(declared)
    if scale is None and unit == "min⁻¹":  # which counts revolutions
        scale = typed.exact_ratio(Unit.of("rpm"))
    if scale is None or not _SCALES[0] < scale < _SCALES[1]:
        return None
    if unit != "°C":
        return Conversion(scale)
    ice_point = _ICE_POINTS.get(str(typed))
    return None if ice_point is None else Conversion(scale, -ice_point * scale)


def _kind(unit: Unit) -> tuple[str, str] | None:
    alike = (kind for example, kind in _KINDS.items() if Unit.of(example).dimensions == unit.dimensions)
    return _KINDS.get(str(unit)) or next(alike, None)


def _remedy(unit: str) -> str:
    if not unit:
        return "give a plain number"
    kind = _kind(Unit.of(unit))
    others = [each for each in kind[1].split(", ") if each != shown(unit)] if kind else []
    return f"give it in {shown(unit)}" + (f" (or {', '.join(others)})" if others else "")


def _wrong_kind(typed: str, reading: Unit, unit: str) -> InputError:
    found, wanted = _kind(reading), _kind(Unit.of(unit))
    if not unit:
        cause = "does not belong here, as the value has no unit"
    elif unit == "°C" and found == wanted:
        cause = "is a temperature difference, not a temperature"
    elif found and wanted and found != wanted:
        cause = f"is {found[0]}, not {wanted[0]}"
    else:
        cause = f"is not {wanted[0]}" if wanted else f"does not have the dimension of {shown(unit)}"
    return InputError(f"{quoted(typed)} {cause}; {_remedy(unit)}")
