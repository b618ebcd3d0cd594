"""Reads a stress field from a grid, or from one row a point. docs/micropitting.md shows both."""

import re
from dataclasses import dataclass

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.table import Table, split_heading
from traceable.formulas.columns import is_of, numbers, refuse_rows
from traceable.registry import Dataset
from traceable.units.quantity import converter, read_quantity
from traceable.units.typed import quoted

_STRESS, _LENGTH = "N/mm²", "mm"
_HIGHEST_STRESS = 10_000
_KEPT_EXACTLY = 50_000  # points; a larger field is rounded, so that a record can carry it in about a megabyte
_ALONG_THE_PATH = re.compile(r"^\W*g(_?\w{1,2})?\W*$|path|roll", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_NAMED_UNIT = re.compile(r"([^\[\]\\;|]*)\[([^\[\]]+)\]")
_EXAMPLES = (
    'Head it "g_Y [mm], b [mm], p_H [N/mm²]" for one row a point, or for a grid '
    '"p_H [N/mm²]: g_Y [mm] \\ b [mm]" followed by the positions across the face.'
)


@dataclass
class StressField(Dataset):
    path: Array
    face: Array
    stress: Array
    lines: Array

    def __post_init__(self) -> None:
        self.summary = f"{len(self.stress)} points"
        if len(self.stress) > _KEPT_EXACTLY:
            self.stress = np.round(self.stress, 3)
            self.summary += ", with stresses rounded to a thousandth of a N/mm²"
        self.columns = (self.path, self.face, self.stress)

    def place(self, row: int) -> str:
        return f"point ({self.path[row]:.5g} mm; {self.face[row]:.5g} mm)"

    def read(self, figure: str, *arguments: Array) -> Array:
        return np.asarray({"first": self.path[0], "last": self.path[-1], "peak": self.stress.max()}[figure])

    def condensed(self) -> bytes | None:
        if len(self.stress) <= _KEPT_EXACTLY:
            return None
        (path, rows), (face, columns) = (np.unique(each, return_inverse=True) for each in (self.path, self.face))
        if len(path) * len(face) != len(self.stress) or len(face) < 3:
            return None
        grid = np.full((len(path), len(face)), np.nan)
        grid[rows, columns] = self.stress
        if np.isnan(grid).any():
            return None
        lines = (",".join(map(repr, row)) for row in np.column_stack([path, grid]).tolist())
        return "\n".join([",".join(["p_H [N/mm²]: g_Y [mm] \\ b [mm]", *map(repr, face.tolist())]), *lines]).encode()


def read_stress_field(table: Table) -> StressField:
    if not len(table) or len(table.header) < 2:
        raise InputError(f"{table.place} holds no stress field. {_EXAMPLES}")
    is_grid = 2 * sum(bool(_NUMBER.match(heading)) for heading in table.header[1:]) >= len(table.header)
    path, face, stress, lines = (_grid if is_grid else _points)(table)
    refuse_rows(table, lines, stress < 0, "a stress is negative. Export magnitudes, with 0 where there is no contact.")
    refuse_rows(table, lines, stress > _HIGHEST_STRESS, f"a stress exceeds {_HIGHEST_STRESS} N/mm². Check its unit.")
    order = np.lexsort((face, path))  # so that of equal values the same one governs, however the file is arranged
    return StressField(path[order], face[order], stress[order], lines[order])


def _points(table: Table) -> tuple[Array, Array, Array, Array]:
    headings = list(enumerate(map(split_heading, table.header)))
    stresses = [index for index, (_, unit) in headings if is_of(unit, _STRESS)]
    lengths = [index for index, (_, unit) in headings if is_of(unit, _LENGTH)]
    paths = [index for index in lengths if _ALONG_THE_PATH.search(headings[index][1][0])]
    faces = [index for index in lengths if index not in paths]
    if len(stresses) != 1 or len(paths) != 1 or len(faces) != min(1, len(table.header) - 2):
        raise InputError(
            f"{table.place}: the header must name one position g on the path of contact, one across the face and "
            f"one stress, each with its unit. {_EXAMPLES}"
        )
    face = numbers(table, faces[0], _LENGTH) if faces else np.zeros(len(table))
    return numbers(table, paths[0], _LENGTH), face, numbers(table, stresses[0], _STRESS), np.array(table.lines)


def _grid(table: Table) -> tuple[Array, Array, Array, Array]:
    """The corner cell names the position down the rows first, then the one across the columns."""
    corner = _NAMED_UNIT.findall(table.header[0])
    stresses = [unit for _, unit in corner if is_of(unit, _STRESS)]
    stresses = stresses or [u for line in table.title for _, u in _NAMED_UNIT.findall(line) if is_of(u, _STRESS)]
    lengths = [(name.rpartition(":")[2], unit) for name, unit in corner if is_of(unit, _LENGTH)]
    along = [bool(_ALONG_THE_PATH.search(name)) for name, _ in lengths]
    if len(stresses) != 1 or along not in ([True], [True, False], [False, True]):
        raise InputError(
            f"{table.place}: the grid's first cell must give the units of the stress and of both positions, "
            f"with g for the one on the path of contact. {_EXAMPLES}"
        )
    across = np.array([_heading(table, cell, lengths[1][1] if lengths[1:] else "") for cell in table.header[1:]])
    down = numbers(table, 0, _LENGTH, lengths[0][1])
    stress = np.column_stack([numbers(table, index, "", "") for index in range(1, len(table.header))])
    down, across, lines = (each.ravel() for each in np.broadcast_arrays(down[:, None], across, np.c_[table.lines]))
    path, face = (down, across) if along[0] else (across, down)
    return path, face, converter(stresses[0], _STRESS)(stress.ravel()), lines


def _heading(table: Table, cell: str, unit: str) -> float:
    try:
        if not _NUMBER.match(cell):
            raise InputError(f"{quoted(cell)} is not a position. Give a number above every column of stresses.")
        text = table.settled(cell)
        return read_quantity(f"{text} {unit}" if text[-1].isdigit() else text, _LENGTH).value
    except InputError as error:
        raise InputError(f"{table.place}, header: {error}") from None
