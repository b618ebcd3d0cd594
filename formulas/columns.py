"""What the readers of data files share: whole columns of numbers in a wanted unit."""

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.headings import reading_in, split_heading
from traceable.files.table import Table
from traceable.units.quantity import converter

_MOST_TOLD = 5


def numbers(table: Table, index: int, unit: str, typed_unit: str | None = None, *, blanks: bool = False) -> Array:
    """A column in `unit`, which its heading's unit is converted to. A blank cell is refused, or with `blanks` NaN."""
    values, causes = table.numbers(index)
    heading = table.header[index]
    if causes:
        told = list(causes.items())[:_MOST_TOLD]
        raise InputError(*(f"{table.place}, line {table.lines[row]}: {cause}" for row, cause in told))
    empty = np.isnan(values) & (not blanks)
    refuse_rows(table, np.asarray(table.lines), empty, f'the cell under "{heading}" is empty. Fill it in.')
    if typed_unit is None:
        typed_unit = (reading_in(heading, unit) or split_heading(heading))[1]
    try:
        convert = converter(typed_unit, unit)
    except InputError as error:
        raise InputError(f'{table.place}, column "{heading}": {error}') from None
    return convert(values)


def refuse_rows(table: Table, lines: Array, bad: Array, cause: str) -> None:
    if bad.any():
        raise InputError(*(f"{table.place}, line {line}: {cause}" for line in np.unique(lines[bad])[:_MOST_TOLD]))
