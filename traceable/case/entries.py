"""The forms that an entry of a case file may have: a heading, a table, a value with its notes."""

import datetime
import numbers
import sys
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from traceable.case.model import Typed
from traceable.errors import InputError
from traceable.registry.symbols import Input, Symbol
from traceable.units.quantity import read_quantity
from traceable.units.unit import shown

NO_POINTS = "A value cannot be stated for one point alone."
LONGEST_HEADING, MOST_REMARKS = 500, 200


def heading_of(value: object) -> str:
    if not isinstance(value, str | int | Decimal | datetime.date) or len(str(value)) > LONGEST_HEADING:
        raise InputError(f"write it as text in quotes, of at most {LONGEST_HEADING} characters.")
    return str(value)


def remarks_of(value: object) -> tuple[str, ...]:
    texts = value if isinstance(value, list | tuple) else [value]
    if len(texts) > MOST_REMARKS:
        raise InputError(f"{len(texts)} are more than the {MOST_REMARKS} that a case may have. Join some.")
    return tuple(filter(None, (" ".join(heading_of(each).split()) for each in texts)))


def table_of(value: object) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise InputError("it must be a table: write its name in square brackets, with its entries on the lines below.")
    return {str(key): entry for key, entry in value.items()}


def typed_of(value: object, symbol: Symbol | None, notes: tuple[str, ...] = ("source",)) -> Typed:
    if not isinstance(value, Mapping):
        return Typed(_text(value, symbol))
    if isinstance(symbol, Input) and symbol.reader:
        notes = (*notes, "column")
    if "value" not in value or any(key not in ("value", *notes) for key in value):
        form = f"write it as one value, or as {{ value = …, {' = …, '.join(notes)} = … }}."
        raise InputError(f"{form} {NO_POINTS}" if symbol and "value" not in value else form)
    given: dict[str, Any] = {key: heading_of(value[key]) for key in notes if key in value}
    return Typed(_text(value["value"], symbol), **given)


def _text(value: object, symbol: Symbol | None) -> str:
    if isinstance(value, str | Path):
        return str(value) if "\n" in str(value).strip() else str(value).strip()
    if isinstance(value, bool) and symbol and symbol.choices == ("no", "yes"):
        return symbol.choices[value]
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return "inf" if isinstance(value, int) and abs(value) > sys.float_info.max else str(value)
    if symbol and hasattr(value, "units"):
        return f"{read_quantity(value, symbol.unit).value!r} {shown(symbol.unit)}".strip()
    if symbol and symbol.choices:
        raise InputError(f"it must be one of {', '.join(symbol.choices)}, in quotes.")
    raise InputError('it must be one number, or one text in quotes such as "10.93 mm".')
