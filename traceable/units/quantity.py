"""Reads what a user gives for a value, into its declared unit.

Each refusal is one problem with its cause and remedy. The caller puts the name of the input before it.
"""

import math
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from traceable.errors import InputError
from traceable.units.conversion import Conversion, Floats, conversion, foreign_conversion, takes_bare_number
from traceable.units.number import ambiguity, split_number
from traceable.units.typed import garbling, plain, quoted
from traceable.units.unit import shown

if TYPE_CHECKING:
    import pint

LONGEST_TEXT = 200

_DEEPEST_ARRAY = 8
_WIDEST_EXPONENT = 400  # past what a float holds, and short of what makes exact arithmetic slow
_SEXAGESIMAL = re.compile(r"""([-+]?)(\d+) ?° ?(?:(\d+) ?' ?(\d+(?:[.,]\d+)?) ?(?:"|'')|(\d+(?:[.,]\d+)?) ?')""")
_OUT_OF_RANGE = "the number is too large or too small to calculate with; check its exponent"


@dataclass(frozen=True)
class Quantity:
    value: float  # in the declared unit
    resolution: float  # one unit of the last digit typed, in the declared unit
    has_unit: bool


def read_quantity(typed: object, unit: str) -> Quantity:
    """Reads text, a number or a pint quantity."""
    if isinstance(typed, str):
        with _naming_garbled(typed):
            return _read_text(typed, unit)
    if _is_pint(typed):
        return _converted(_decimal(typed.magnitude, unit), foreign_conversion(typed, unit), has_unit=True)
    return _bare(_decimal(typed, unit), unit)


def converter(typed_unit: str | None, unit: str) -> Callable[[Floats], Floats]:
    """Converts arrays from the unit of a column's heading, which may have none, or `-` or `1` for none."""
    with _naming_garbled(typed_unit or ""):
        return conversion(typed_unit or "", unit)


def is_of(typed_unit: str | None, unit: str) -> bool:
    """Whether a heading's unit has the dimension of `unit`."""
    try:
        converter(typed_unit, unit)
    except InputError:
        return False
    return True


def read_array(typed: object, unit: str) -> Floats:
    """Reads a pint quantity, a pair `(numbers, "unit")`, or any nesting of what `read_quantity` reads."""
    match typed:
        case _ if _is_pint(typed):
            values = foreign_conversion(typed, unit)(_array(typed.magnitude, ""))
        case (numbers, str(name)) if not isinstance(numbers, str) and not _is_pint(numbers) and _is_unit(name):
            values = converter(name, unit)(_array(numbers, ""))
        case _:
            values = _array(typed, unit)
    if not (finite := np.isfinite(values)).all():
        raise InputError(f"item {np.argmin(finite) + 1} is not a finite number; give a value for every item")
    return values


def _array(typed: Any, unit: str, depth: int = 0) -> Floats:
    """Lists are walked here, since numpy would take True for 1 and strip a pint quantity of its unit."""
    if _is_pint(typed):
        return read_array(typed, unit)
    if np.ma.is_masked(typed):
        raise InputError("the array has masked items; give a value for every item")
    if hasattr(typed, "__array__"):
        if hasattr(typed, "unit") or hasattr(typed, "units"):
            raise InputError('only pint\'s units are understood; give a pair such as (numbers, "mm")')
        if (array := np.asarray(typed)).dtype.kind in "iuf":
            return conversion("", unit)(array)
        if array.dtype.kind not in "OUT":
            raise InputError(f"the array holds {array.dtype.name} where numbers belong; give real numbers")
        typed = array.tolist()
    if not isinstance(typed, list | tuple | range) or depth == _DEEPEST_ARRAY:
        return np.array(read_quantity(typed, unit).value)
    if set(map(type, typed)) <= {float, int} and (array := np.array(typed)).dtype != object:
        return conversion("", unit)(array)
    items = []
    for index, item in enumerate(typed, 1):
        try:
            items.append(_array(item, unit, depth + 1))
        except InputError as error:
            raise InputError(f"item {index}: {error}") from None
    if len({item.shape for item in items}) > 1:
        raise InputError("the rows differ in length; give the same number of items in each")
    return np.array(items)


def _is_pint(typed: object) -> "TypeGuard[pint.Quantity[Any]]":
    return hasattr(typed, "to_root_units")


def _is_unit(text: str) -> bool:
    """Whether `text` is a unit alone, as "1/min" is and "1 mm" is not."""
    return not re.match(r"[-+.,]*\d", plain(text).removeprefix("1/"))


@contextmanager
def _naming_garbled(typed: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        if cause := garbling(typed):
            raise InputError(f"in {quoted(typed)}, {cause}") from None
        raise


@lru_cache(maxsize=4096)  # each standard of a case reads it, and each variant of that case
def _read_text(typed: str, unit: str) -> Quantity:
    if len(typed) > LONGEST_TEXT:
        raise InputError(f"{quoted(typed)} is too long for a value; write {_example(unit)}")
    text = plain(typed)
    if angle := _SEXAGESIMAL.fullmatch(text):
        return _read_sexagesimal(angle, unit)
    numeral, rest = split_number(text) or (None, "")
    if numeral is None or re.match(r"(?!1 ?/)[-+±~.,:/^·*'_]? ?\d|-$", rest):
        raise InputError(f"cannot read {quoted(typed)} as one number; write {_example(unit)}")
    if numeral.doubtful and numeral.decimal_mark == ",":
        raise InputError(f"{quoted(typed)} {ambiguity(numeral, str(numeral.value))}")
    if re.fullmatch(r"[^/]*\d1/\D.*", text) and rest.startswith("/"):
        raise InputError(
            f'{quoted(typed)} is ambiguous, as the last 1 may belong to "1{rest}"; put a space before the unit'
        )
    if not rest:
        return _bare(numeral.value, unit)
    return _converted(numeral.value, conversion(rest, unit), has_unit=True)


def _read_sexagesimal(angle: re.Match[str], unit: str) -> Quantity:
    sign, degrees, minutes, seconds, decimal_minutes = angle.groups()
    last = Decimal((seconds or decimal_minutes).replace(",", "."))
    if last >= 60 or int(minutes or 0) >= 60:
        raise InputError(f"{quoted(angle[0])} has 60 or more minutes or seconds; check it, or give decimal degrees")
    degree = conversion("°", unit).scale * (-1 if sign == "-" else 1)
    whole = int(degrees) + Fraction(int(minutes or 0), 60)
    return _converted(last, Conversion(degree / (3600 if seconds else 60), degree * whole), has_unit=True)


def _bare(number: Decimal, unit: str) -> Quantity:
    quantity = _converted(number, Conversion(), has_unit=False)
    if not takes_bare_number(unit):
        raise InputError(f'{number} has no unit; write it with one, such as "{number} {shown(unit)}"')
    return quantity


def _converted(number: Decimal, by: Conversion, *, has_unit: bool) -> Quantity:
    """In exact arithmetic, so that the value is rounded once."""
    last_digit = int(number.as_tuple().exponent)
    if max(abs(number.adjusted()), abs(last_digit)) > _WIDEST_EXPONENT:
        raise InputError(_OUT_OF_RANGE)
    value, resolution = Fraction(number) * by.scale + by.offset, Fraction(10) ** last_digit * abs(by.scale)
    if max(abs(value), resolution) > sys.float_info.max or 0 < abs(value) < sys.float_info.min:
        raise InputError(_OUT_OF_RANGE)
    return Quantity(float(value), float(resolution), has_unit)


def _decimal(number: object, unit: str) -> Decimal:
    if isinstance(number, np.ndarray) and number.ndim == 0:
        number = number[()]
    match number:
        case bool() | np.bool_() | np.timedelta64():
            pass
        case int() | np.integer():
            if int(number).bit_length() > sys.float_info.max_exp:
                raise InputError(_OUT_OF_RANGE)
            return Decimal(int(number))
        case float() | np.floating() if math.isfinite(number):
            return Decimal(repr(float(number)))
        case Decimal() if number.is_finite():
            return number
        case float() | np.floating() | Decimal():
            raise InputError(f"{str(number).lower()} is not a finite number; write {_example(unit)}")
    kinds = {bool: "true or false", list: "a list", dict: "a table", np.ndarray: "an array", type(None): "nothing"}
    kind = kinds.get(type(number), f"a {type(number).__name__}")
    raise InputError(f"{kind} is given where a number belongs; write {_example(unit)}")


def _example(unit: str) -> str:
    return f'a number and its unit, such as "12.5 {shown(unit)}"' if unit else "a plain number, such as 1.25"
