"""A small table within a case file, as cells to edit. What the cells mean is for the case's reader to say."""

import csv
import io
from collections.abc import Callable
from typing import NamedTuple

from traceable.page.messages import Edit

_MOST_ROWS, _MOST_COLUMNS = 100, 12


class Grid(NamedTuple):
    rows: list[list[str]]  # the headings first
    separator: str

    @property
    def text(self) -> str:
        file = io.StringIO()
        csv.writer(file, delimiter=self.separator, lineterminator="\n").writerows(self.rows)
        return file.getvalue()


def of(text: str) -> Grid | None:
    """Nothing unless it is one row of headings over rows of the same length."""
    lines = text.strip("\n").splitlines()
    separator = next((each for each in "\t;," if lines and each in lines[0]), ";")
    try:
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return None
    is_plain = 1 < len(rows) <= _MOST_ROWS and len(set(map(len, rows))) == 1 and 0 < len(rows[0]) <= _MOST_COLUMNS
    return Grid([[cell.strip() for cell in row] for row in rows], separator) if is_plain else None


def _cell(grid: Grid, edit: Edit) -> Grid:
    value, place = " ".join(edit.value.split()), (edit.row, edit.column)
    rows = [[value if (r, c) == place else cell for c, cell in enumerate(row)] for r, row in enumerate(grid.rows)]
    return grid._replace(rows=rows)


CHANGES: dict[str, Callable[[Grid, Edit], Grid]] = {
    "cell": _cell,
    "add-row": lambda grid, _: grid._replace(rows=[*grid.rows, grid.rows[-1]]),
    "remove-row": lambda grid, edit: grid._replace(rows=[row for r, row in enumerate(grid.rows) if r != edit.row]),
    "add-column": lambda grid, _: grid._replace(rows=[[*row, "" if r else "Note"] for r, row in enumerate(grid.rows)]),
    "remove-column": lambda grid, edit: grid._replace(
        rows=[[cell for c, cell in enumerate(row) if c != edit.column] for row in grid.rows]
    ),
}
