"""Tables as engineers keep them: CSV in its many dialects, and .xlsx."""

import io
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import IO

import numpy as np

from traceable.errors import InputError
from traceable.files.delimited import Delimited
from traceable.files.header import Header, split_heading
from traceable.files.numerals import Marks, split_cell
from traceable.files.rows import BETWEEN_CELLS, LARGEST_STREAM, LARGEST_TABLE, MOST_CELLS, Rows, past_limit
from traceable.files.text import check_size, opened
from traceable.files.workbook import Workbook, is_workbook
from traceable.units.conversion import Floats

__all__ = ["LARGEST_TABLE", "Table", "read_table", "split_heading", "stream_table"]

_NO_ROWS = Rows("", ())
_FEW_CELLS = 16


class Table:
    """A header and the rows below it, without the blank ones. Rows and columns count from 0."""

    def __init__(self, place: str, header: Header, rows: Rows, marks: Marks, total: int = 0) -> None:
        self.place, self.header, self.title = place, header.headings, header.title
        self.lines = rows.lines  # each row's line in the file
        self.ragged = rows.ragged  # the cause, for each row with more or fewer cells than the header
        self.total = total or len(rows.lines)  # of the whole file, where this is one part of it
        self._text, self._marks = rows.text, marks
        self._parsed: dict[int, tuple[Floats, dict[int, str]]] = {}

    def __len__(self) -> int:
        return len(self.lines)

    def column(self, index: int) -> Sequence[str]:
        return list(map(str.strip, self._cells[range(len(self.header))[index] :: len(self.header)]))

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
        return None if values is None else values.reshape(len(self), len(self.header))


def read_table(data: bytes, place: str) -> Table:
    check_size(len(data), LARGEST_TABLE, place)
    source = _source(io.BytesIO(data), place)
    chunks = source.chunks(MOST_CELLS)
    rows = next(chunks, _NO_ROWS)
    if next(chunks, None):
        raise past_limit(place, MOST_CELLS, "cells")
    return Table(place, source.header, rows, source.marks([rows]))


def stream_table(path: str | Path, rows_per_chunk: int) -> Iterator[Table]:
    """The table in one or more parts. The whole file is checked, and its marks decided, before the first."""
    if rows_per_chunk < 1:
        raise ValueError("a chunk needs at least one row")
    with opened(path, LARGEST_STREAM) as file:
        source = _source(file, str(path))
        counts: list[int] = []

        def counted(rows: Rows) -> Rows:
            counts.append(len(rows.lines))
            return rows

        first_pass = map(counted, source.chunks(rows_per_chunk))
        marks = source.marks(first_pass)
        deque(first_pass, maxlen=0)  # a workbook knows its marks without it
        chunks = source.chunks(rows_per_chunk)
        for rows in chain([next(chunks, _NO_ROWS)], chunks):
            yield Table(str(path), source.header, rows, marks, sum(counts))


def _source(file: IO[bytes], place: str) -> Delimited | Workbook:
    return Workbook(file, place) if is_workbook(file) else Delimited(file, place)
