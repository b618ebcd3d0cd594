"""Which of a table's first rows is its header."""

import re
from collections.abc import Iterable
from itertools import dropwhile, islice, zip_longest
from statistics import median_low
from typing import NamedTuple

from traceable.errors import InputError
from traceable.files.headings import readings, split_heading
from traceable.files.rows import MOST_COLUMNS, past_limit, trimmed
from traceable.units.conversion import is_no_unit, is_unit

SEARCHED_ROWS = 100
_WEIGHED_CELLS = 20

_SYMBOL = re.compile(r"(?:[^\W\d]|[^\W_]++_\w++)(?:$|\s*[\[(])")
_UNIT = re.compile(r"\w\s*+\[")
_NUMBERS = re.compile(r"[-+−]?[.,]?\d[-+\d.,;'\seE]*+")


class Header(NamedTuple):
    headings: list[str]
    title: list[str]
    rows: int  # how many rows it takes from the top, blank ones included
    fit: tuple[bool, int, bool]  # greater for the better way to split a file into cells


class _Signs(NamedTuple):
    """What speaks for a row as the header, the weightiest first."""

    units: int
    units_without_brackets: int
    only_names: bool
    symbols: int
    spans: bool


def find_header(top: Iterable[list[str]], separator: str) -> Header | None:
    """Of the rows above the numbers that are not far narrower than the table, the first most like a header."""
    filled = list(islice(((count, row) for count, row in enumerate(map(trimmed, top), 1) if row), SEARCHED_ROWS))
    rows = [row for _, row in filled]
    width = median_low([len(row) for row in dropwhile(lambda row: len(row) < 2, rows)] or [1])
    last_numbers = max((index for index, row in enumerate(rows) if _has_numbers(row)), default=0)
    signs: dict[int, _Signs] = {}
    for index, row in enumerate(rows):
        if width > 1 and len(row) < max(2, width / 2):
            continue
        if _NUMBERS.fullmatch(row[0]):
            break
        signs[index] = _signs(row, width, first=not signs, above_numbers=index < last_numbers)
    if not signs:
        return None
    best = max(signs, key=signs.__getitem__)
    headings, last = rows[best], best
    if best + 1 < len(rows) and _is_row_of_units(rows[best + 1]):
        last += 1
        units = (f"[{cell}]" if cell and split_heading(cell)[0] else cell for cell in rows[last])
        headings = [f"{name} {unit}".strip() for name, unit in zip_longest(headings, units, fillvalue="")]
    elif separator == ";" and len(headings) == width + 1 > 3 and _is_split_corner(headings):
        headings = ["; ".join(headings[:2]), *headings[2:]]
    title = [f"{separator} ".join(filter(None, row)) for row in rows[:best]]
    several = len(headings) > 1 and not headings[0].endswith((",", ";"))
    return Header(headings, title, filled[last][0], (several and width > 1, sum(signs[best]), several))


def checked(header: Header | None, place: str) -> Header:
    if header is None:
        raise InputError(f"{place} has no header; name the columns in a row above the values, such as T_1 [N·m]")
    if len(header.headings) > MOST_COLUMNS:
        raise past_limit(place, MOST_COLUMNS, "columns")
    return header


def _has_numbers(row: list[str]) -> bool:
    return any(map(_NUMBERS.match, row))


def _signs(row: list[str], width: int, *, first: bool, above_numbers: bool) -> _Signs:
    """A row that holds numbers, or has none below it, is most likely data: unless it is the top of a grid."""
    spans = len(row) >= width
    if (_has_numbers(row) and not _UNIT.search(row[0])) or not (first or above_numbers):
        return _Signs(0, 0, False, 0, spans)
    names = first and spans and len(row) > 1 and all(split_heading(cell)[0].isidentifier() for cell in row)
    units = sum(len(_UNIT.findall(cell)) for cell in row)
    loose = 0 if units else sum(map(_ends_in_unit, row[:_WEIGHED_CELLS]))
    return _Signs(units, loose, names, sum(bool(_SYMBOL.match(cell)) for cell in row), spans)


def _ends_in_unit(cell: str) -> bool:
    """A single letter is more likely a subscript."""
    return not is_unit(cell) and any(unit and len(unit) > 1 and is_unit(unit) for _, unit in readings(cell))


def _is_row_of_units(row: list[str]) -> bool:
    """In brackets, or bare. Single letters alone are more likely the names of a first row."""
    bare = [cell for cell in row if split_heading(cell)[0]]
    are_units = all(is_unit(cell) or (is_no_unit(cell) and cell != "1") for cell in bare)
    return not bare or (are_units and any(len(cell) > 1 for cell in bare))


def _is_split_corner(row: list[str]) -> bool:
    """A grid's first cell, `g_Y [mm] \\ b [mm]; p_H [N/mm²]`, may have been typed without quotes."""
    return not _NUMBERS.match(row[1]) and all(map(_NUMBERS.match, row[2:]))
