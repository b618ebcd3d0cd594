"""What the readers of data files share: whole columns of numbers in a wanted unit."""

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.headings import reading_in, split_heading
from traceable.files.table import Table
from traceable.units.quantity import converter

_MOST_TOLD = 5
_BEYOND_ANY = {"mm": 1000, "N/mm²": 10_000, "N/mm": 10_000}  # where 1.200 cannot mean 1200


def numbers(table: Table, index: int, unit: str, typed_unit: str | None = None, *, blanks: bool = False) -> Array:
    """A column in `unit`, which its heading's unit is converted to. A blank cell is refused, or with `blanks` NaN."""
    values, causes = table.numbers(index)
    heading = table.header[index]
    _refuse(table, causes)
    empty = np.isnan(values) & (not blanks)
    refuse_rows(table, np.asarray(table.lines), empty, f'the cell under "{heading}" is empty. Fill it in.')
    if typed_unit is None:
        typed_unit = (reading_in(heading, unit) or split_heading(heading))[1]
    try:
        convert = converter(typed_unit, unit)
    except InputError as error:
        raise InputError(f'{table.place}, column "{heading}": {error}') from None
    if (doubts := table.doubts(index)) and abs(convert(values[list(doubts)] * 1000)).max() < _BEYOND_ANY.get(unit, 0):
        _refuse(table, doubts)
    return convert(values)


def _refuse(table: Table, causes: dict[int, str]) -> None:
    if told := list(causes.items())[:_MOST_TOLD]:
        raise InputError(*(f"{table.place}, line {table.lines[row]}: {cause}" for row, cause in told))


def refuse_rows(table: Table, lines: Array, bad: Array, cause: str) -> None:
    if bad.any():
        raise InputError(*(f"{table.place}, line {line}: {cause}" for line in np.unique(lines[bad])[:_MOST_TOLD]))
