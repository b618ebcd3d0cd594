"""Tables as engineers keep them: CSV in its many dialects, and .xlsx."""

import io
import re
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import IO

import numpy as np

from traceable import progress
from traceable.errors import InputError
from traceable.files.delimited import Delimited
from traceable.files.header import Header
from traceable.files.headings import readings, split_heading
from traceable.files.numerals import Marks, split_cell
from traceable.files.rows import BETWEEN_CELLS, LARGEST_STREAM, LARGEST_TABLE, MOST_CELLS, Rows, past_limit
from traceable.files.text import check_size, opened
from traceable.files.workbook import Workbook, is_workbook
from traceable.units.conversion import Floats
from traceable.units.number import ambiguity
from traceable.units.typed import quoted

__all__ = ["LARGEST_TABLE", "Table", "read_table", "split_heading", "stream_table"]

_NO_ROWS = Rows("", ())
_FEW_CELLS = 16
_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|(?:zwischen)?summe|gesamt(?:summe|ergebnis)?|insgesamt|[Σ∑]) ?[:=]?",
    re.IGNORECASE,
)


class Table:
    """A header and the rows below it, without the blank ones. Rows and columns count from 0."""

    def __init__(
        self, place: str, header: Header, rows: Rows, marks: Marks, total: int = 0, remarks: Sequence[str] = ()
    ) -> None:
        self.place, self.header, self.title = place, header.headings, header.title
        self.lines = rows.lines  # each row's line in the file
        self.ragged = rows.ragged  # the cause, for each row with more or fewer cells than the header
        self.total = total or len(rows.lines)  # of the whole file, where this is one part of it
        self.remarks = list(remarks)  # what the user must be told about how the file was read
        self.offers_choice = False  # whether its reader has asked for the chosen column
        self._chosen: int | None = None
        self._text, self._marks = rows.text, marks
        self._parsed: dict[int, tuple[Floats, dict[int, str]]] = {}

    def __len__(self) -> int:
        return len(self.lines)

    def column(self, index: int) -> Sequence[str]:
        return list(map(str.strip, self._as_typed(index)))

    def _as_typed(self, index: int) -> list[str]:
        return self._cells[range(len(self.header))[index] :: len(self.header)]

    def cell(self, row: int, index: int) -> str:
        return self._cells[row * len(self.header) + index].strip()

    def numbers(self, index: int) -> tuple[Floats, dict[int, str]]:
        """A column's values, with NaN for blank and bad cells, and the cause by row for the bad ones.

        Every cell of a ragged row is bad, since it may have slipped into the wrong column.
        """
        if self._grid is not None:
            return self._grid[:, index].copy(), {}
        if index not in self._parsed:  # a batch asks once for each standard, and once more to copy the column
            self._parsed[index] = self._parse(index)
        values, causes = self._parsed[index]
        return values.copy(), dict(causes)

    def _parse(self, index: int) -> tuple[Floats, dict[int, str]]:
        if not self.ragged and (read := self._marks.read_all(BETWEEN_CELLS.join(self._as_typed(index)))) is not None:
            return read, {}
        cells, causes = self.column(index), dict(self.ragged)
        values = np.full(len(self), np.nan)
        pending = [[row for row, cell in enumerate(cells) if cell and row not in causes]]
        while pending:  # narrows down on the odd cells, so that the others are still read in bulk
            rows = pending.pop()
            if (read := self._marks.read_all(BETWEEN_CELLS.join([cells[row] for row in rows]))) is not None:
                values[rows] = read
            elif len(rows) > _FEW_CELLS:
                step = max(len(rows) // _FEW_CELLS, _FEW_CELLS)
                pending += (rows[start : start + step] for start in range(0, len(rows), step))
            else:
                for row in rows:
                    try:
                        values[row] = self._marks.read_cell(cells[row])
                    except InputError as error:
                        causes[row] = str(error)
        return values, dict(sorted(causes.items()))

    def doubts(self, index: int) -> dict[int, str]:
        """The cause, by row, for each cell like 4.800 that was read as a decimal for want of any sign in the file."""
        found = map(split_cell, self.column(index)) if self._marks.is_assumed else ()
        return {
            row: f"{quoted(self.cell(row, index))} {ambiguity(each[0], f'{each[0].value}0')}"
            for row, each in enumerate(found)
            if each and each[0].doubtful
        }

    def totals(self) -> list[int]:
        """The lines that are named as totals are, but are kept since they do not end the table."""
        words = ("total", "sum", "gesamt", "σ", "∑")
        if self._grid is not None or not any(map(self._text.lower().__contains__, words)):  # far quicker
            return []
        found = (index for index, cell in enumerate(self._cells) if _TOTAL.fullmatch(cell.strip()))
        return list(dict.fromkeys(self.lines[index // len(self.header)] for index in found))

    def columns_named(self, typed: str) -> list[int]:
        """By the whole heading, else by its name without the unit, else by the column's number from 1."""
        wanted = typed.casefold().split()
        whole = [index for index, heading in enumerate(self.header) if heading.casefold().split() == wanted]
        names = ([name.casefold().split() for name, _ in readings(heading)] for heading in self.header)
        exact = [index for index in whole if self.header[index] == typed.strip()]
        numbered = (index for index in range(len(self.header)) if typed.strip() == str(index + 1))
        if found := exact or whole or [index for index, each in enumerate(names) if wanted in each] or list(numbered):
            return found
        headings = ", ".join(map(quoted, self.header[:_FEW_CELLS]))
        raise InputError(f"{self.place} has no column {quoted(typed)}. Name one of {headings}, or give its number.")

    def column_named(self, typed: str) -> int:
        if len(found := self.columns_named(typed)) > 1:
            numbers = " or ".join(str(index + 1) for index in found)
            raise InputError(f"{self.place} has several columns {quoted(typed)}. Give the number of one: {numbers}.")
        return found[0]

    def choose(self, typed: str) -> None:
        self._chosen = self.column_named(typed)

    def chosen(self) -> int | None:
        """The column that the case names, for a reader that takes one of several."""
        self.offers_choice = True
        return self._chosen

    def settled(self, cell: str) -> str:
        """A heading or a cell such as `1,125 mm`, written so that `read_quantity` reads it as this file means it."""
        numeral, rest = split_cell(cell) or (None, "")
        return f"{self._marks.settle(numeral, cell)} {rest}".strip() if numeral and numeral.doubtful else cell

    @cached_property
    def _cells(self) -> list[str]:
        return self._text.split(BETWEEN_CELLS) if self.lines else []

    @cached_property
    def _grid(self) -> Floats | None:
        values = None if self.ragged else self._marks.read_all(self._text)
        return None if values is None else np.asfortranarray(values.reshape(len(self), len(self.header)))


def read_table(data: bytes, place: str) -> Table:
    check_size(len(data), LARGEST_TABLE, place)
    source = _source(io.BytesIO(data), place)
    chunks = source.chunks(MOST_CELLS)
    rows = next(chunks, _NO_ROWS)
    if next(chunks, None):
        raise past_limit(place, MOST_CELLS, "cells")
    remarks = _about_total(rows, len(source.header.headings), len(rows.lines))
    kept = rows.without_last(len(source.header.headings)) if remarks else rows
    return Table(place, source.header, kept, source.marks([rows]), remarks=remarks)


def stream_table(path: str | Path, rows_per_chunk: int) -> Iterator[Table]:
    """The table in one or more parts. The whole file is checked, and its marks decided, before the first."""
    if rows_per_chunk < 1:
        raise ValueError("a chunk needs at least one row")
    with opened(path, LARGEST_STREAM) as file:
        with progress.task("Opening the table"):
            source = _source(file, str(path))
        width, count, last = len(source.header.headings), 0, _NO_ROWS

        def counted(rows: Rows) -> Rows:
            nonlocal count, last
            count, last = count + len(rows.lines), rows
            return rows

        first_pass = map(counted, source.chunks(rows_per_chunk))
        with progress.task("Checking the table"):
            marks = source.marks(first_pass)
            deque(first_pass, maxlen=0)  # a workbook knows its marks without it
        remarks = _about_total(last, width, count)
        line_of_total, last = last.lines[-1] if remarks else None, _NO_ROWS
        chunks = source.chunks(rows_per_chunk)
        for rows in chain([next(chunks, _NO_ROWS)], chunks):
            if remarks and rows.lines[-1] == line_of_total and not (rows := rows.without_last(width)).lines:
                return
            yield Table(str(path), source.header, rows, marks, count - len(remarks), remarks)


def _about_total(last: Rows, width: int, count: int) -> list[str]:
    """A remark, if the last of a table's `count` rows adds up the others."""
    cells = (cell.strip() for cell in last.text.rsplit(BETWEEN_CELLS, width)[-width:])
    name = next((cell for cell in cells if cell and not split_cell(cell)), "")
    if count > 1 and _TOTAL.fullmatch(split_heading(name)[0]):
        return [f"the last row, {quoted(name)} in line {last.lines[-1]}, is passed over"]
    return []


def _source(file: IO[bytes], place: str) -> Delimited | Workbook:
    return Workbook(file, place) if is_workbook(file) else Delimited(file, place)
