"""Reads a stress field from a grid, or from one row a point. docs/micropitting.md shows both."""

import re
from functools import cached_property

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.headings import clearest, headed_in, reading_in
from traceable.files.table import Table
from traceable.formulas.columns import numbers, refuse_rows
from traceable.formulas.gear_pair.stress_field_slices import Slices
from traceable.registry import Dataset
from traceable.units.quantity import is_of, read_quantity
from traceable.units.typed import quoted

_STRESS, _LENGTH = "N/mm²", "mm"
_HIGHEST_STRESS, _FARTHEST = 10_000, 100_000
_KEPT_EXACTLY = 50_000  # points; a larger field is rounded, so that a record can carry it in about a megabyte
_STEPS = ["step of g_Y [0.0001 mm]", "step of b [0.0001 mm]", "step of p_H [0.01 N/mm²]"]  # stored records hold this
_STEPS_PER_UNIT = (10_000, 10_000, 100)
_OF_THE_SLICES = {"slices": "count", "root mean square": "root_mean_square", "centre": "centre", "spread": "spread"}
_ALONG_THE_PATH = re.compile(r"^\W*g(_?\w{1,2})?\W*$|path|eingriff", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_NAMED_UNIT = re.compile(r"([^\[\]\\;|]*)\[([^\[\]]+)\]")
_EXAMPLES = (
    'Head it "g_Y [mm], b [mm], p_H [N/mm²]" for one row a point, or for a grid '
    '"p_H [N/mm²]: g_Y [mm] \\ b [mm]" followed by the positions across the face.'
)


class StressField(Dataset):
    """`points` has a column each for path, face and stress, and its rows in the order of the file."""

    def __init__(self, points: Array, lines: Array) -> None:
        self.summary = f"{len(points)} points"
        self._counts = np.rint(points * _STEPS_PER_UNIT) if len(points) > _KEPT_EXACTLY else None
        if self._counts is not None:
            points = self._counts / _STEPS_PER_UNIT + 0.0  # which turns -0.0 into 0.0
            self.summary += ", rounded to 0.0001 mm and 0.01 N/mm²"
        order = np.lexsort((points[:, 1], points[:, 0]))  # of equal values the same one governs, in any arrangement
        self.columns = [column[order] for column in points.T]
        self.lines = lines[order]

    def place(self, row: int) -> str:
        path, face, _ = self.columns
        return f"point ({path[row]:.5g} mm; {face[row]:.5g} mm)"

    @cached_property
    def _slices(self) -> Slices:
        return Slices(*self.columns)

    def read(self, figure: str, *arguments: Array) -> Array:
        if figure == "highest":
            return self._slices.highest_at(arguments[0])
        if figure in _OF_THE_SLICES:
            return np.asarray(getattr(self._slices, _OF_THE_SLICES[figure]))
        path, face, stress = self.columns
        return np.asarray({"first": path[0], "last": path[-1], "width": np.ptp(face), "peak": stress.max()}[figure])

    def condensed(self) -> bytes | None:
        """The steps from each point to the next, which pack well whether or not the points form a grid."""
        if self._counts is None:
            return None
        steps = np.diff(self._counts, axis=0, prepend=0).astype(np.int64)
        return (",".join(_STEPS) + "\n%d,%d,%d" * len(steps) % tuple(steps.ravel().tolist())).encode()


def read_stress_field(table: Table) -> StressField:
    if len(table.header) < 2:
        raise InputError(f"{table.place} has one column only. Separate its cells by commas, semicolons or tabs.")
    if not len(table):
        raise InputError(f"{table.place} holds no stress field. {_EXAMPLES}")
    is_grid = 2 * sum(bool(_NUMBER.match(heading)) for heading in table.header[1:]) >= len(table.header)
    path, face, stress, lines = (_steps if table.header == _STEPS else _grid if is_grid else _points)(table)
    far = np.maximum(abs(path), abs(face)) > _FARTHEST
    refuse_rows(table, lines, far, "a position is far off any flank. Check its unit.")
    refuse_rows(table, lines, stress < 0, "a stress is negative. Export magnitudes, with 0 where there is no contact.")
    refuse_rows(table, lines, stress > _HIGHEST_STRESS, f"a stress exceeds {_HIGHEST_STRESS} N/mm². Check its unit.")
    return StressField(np.column_stack([path, face, stress]), lines)


def _steps(table: Table) -> tuple[Array, Array, Array, Array]:
    path, face, stress = (np.cumsum(numbers(table, i, "", "")) / count for i, count in enumerate(_STEPS_PER_UNIT))
    return path, face, stress, np.array(table.lines)


def _points(table: Table) -> tuple[Array, Array, Array, Array]:
    stresses = clearest(table.header, headed_in(table.header, _STRESS))
    lengths = headed_in(table.header, _LENGTH)
    lengths = clearest(table.header, lengths) if len(lengths) > 2 else lengths
    names = {index: found[0] for index in lengths if (found := reading_in(table.header[index], _LENGTH))}
    paths = [index for index in lengths if _ALONG_THE_PATH.search(names[index])]
    faces = [index for index in lengths if index not in paths]
    if len(stresses) != 1 or len(paths) != 1 or len(faces) != min(1, len(table.header) - 2):
        raise InputError(
            f"{table.place}: the header must name one distance g from point A, one position across the face and "
            f"one stress, each with its unit. {_EXAMPLES}"
        )
    face = numbers(table, faces[0], _LENGTH) if faces else np.zeros(len(table))
    return numbers(table, paths[0], _LENGTH), face, numbers(table, stresses[0], _STRESS), np.array(table.lines)


def _grid(table: Table) -> tuple[Array, Array, Array, Array]:
    """The corner cell names the position down the rows first, then the one across the columns."""
    corner = _named_units(table.header[0])
    stresses = [unit for _, unit in corner if is_of(unit, _STRESS)]
    stresses = stresses or [u for line in table.title for _, u in _named_units(line) if is_of(u, _STRESS)]
    lengths = [(name.rpartition(":")[2], unit) for name, unit in corner if is_of(unit, _LENGTH)]
    along = [bool(_ALONG_THE_PATH.search(name)) for name, _ in lengths]
    if len(stresses) != 1 or along not in ([True], [True, False], [False, True]):
        raise InputError(
            f"{table.place}: the grid's first cell must give the units of the stress and of both positions, "
            f"with g for the one on the path of contact. {_EXAMPLES}"
        )
    across = np.array([_heading(table, cell, lengths[1][1] if lengths[1:] else "") for cell in table.header[1:]])
    down = numbers(table, 0, _LENGTH, lengths[0][1])
    stress = np.column_stack([numbers(table, index, _STRESS, stresses[0]) for index in range(1, len(table.header))])
    down, across, lines = (each.ravel() for each in np.broadcast_arrays(down[:, None], across, np.c_[table.lines]))
    path, face = (down, across) if along[0] else (across, down)
    return path, face, stress.ravel(), lines


def _named_units(text: str) -> list[tuple[str, str]]:
    if bracketed := _NAMED_UNIT.findall(text if "[" in text else text.translate(str.maketrans("()", "[]"))):
        return bracketed
    parts = re.split(r"[:;|\\]", text)
    return [found for part in parts if (found := reading_in(part, _STRESS) or reading_in(part, _LENGTH))]


def _heading(table: Table, cell: str, unit: str) -> float:
    try:
        if not _NUMBER.match(cell):
            raise InputError(f"{quoted(cell)} is not a position. Give a number above every column of stresses.")
        text = table.settled(cell)
        return read_quantity(f"{text} {unit}" if text[-1].isdigit() else text, _LENGTH).value
    except InputError as error:
        raise InputError(f"{table.place}, header: {error}") from None
