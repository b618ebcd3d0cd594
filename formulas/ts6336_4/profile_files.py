"""Reads what was measured over the depth: two columns, each with its unit in the heading."""

import re
from dataclasses import dataclass

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.table import Table, split_heading
from traceable.formulas.columns import numbers, refuse_rows
from traceable.registry import Dataset
from traceable.units.quantity import is_of

_LIMIT_HARDNESS = 550
_VICKERS = re.compile(r"\bHV\d*\b", re.IGNORECASE)  # with or without the test load, as in HV1 or HV 0,3
_OTHER_SCALE = re.compile(r"\bH(R[ABCN]?|BW?|K)\b", re.IGNORECASE)


@dataclass
class Profile(Dataset):
    depth: Array
    values: Array
    lines: Array

    def __post_init__(self) -> None:
        self.columns = (self.depth, self.values)
        self.summary = f"{len(self.depth)} points, to a depth of {self.depth[-1]:.4g} mm"


class Hardness(Profile):
    def read(self, figure: str, *arguments: Array) -> Array:
        peak = int(self.values.argmax())
        below = peak + int(np.argmax(self.values[peak:] <= _LIMIT_HARDNESS))
        figures = {
            "HV_surface": self.values[0],
            "HV_core": self.values[-1],
            "CHD": np.interp(_LIMIT_HARDNESS, self.values[[below, below - 1]], self.depth[[below, below - 1]]),
            "y_HVmax": self.depth[peak] if peak else 0.0,
            "last depth": self.depth[-1],
            "highest": self.values[peak],
            "lowest": self.values[peak:].min(),
        }
        return np.asarray(figures[figure])


class ResidualStress(Profile):
    def read(self, figure: str, *arguments: Array) -> Array:
        if figure == "stress":
            return np.asarray(np.interp(arguments[0], self.depth, self.values, right=0.0))
        if figure == "known to":  # a profile that has come back to zero is known to any depth
            return np.asarray(self.depth[-1] if self.values[-1] < 0 else arguments[0])
        return np.asarray(self.values.min() if figure == "lowest" else self.values.max())


def read_hardness(table: Table) -> Hardness:
    header = 'Head it "y [mm], hardness [HV]".'
    columns = [index for index, heading in enumerate(table.header) if _is_vickers(heading)]
    if not columns and (other := next(filter(_OTHER_SCALE.search, table.header), None)):
        raise InputError(f'{table.place}, column "{other}": the method needs Vickers hardness. Give it in HV.')
    profile = Hardness(*_profile(table, columns, "HV", "HV", header))
    values = profile.values
    refuse_rows(table, profile.lines, (values < 80) | (values > 1500), "the hardness is not 80 to 1500 HV. Give HV.")
    if values.max() <= _LIMIT_HARDNESS or values[values.argmax() :].min() > _LIMIT_HARDNESS:
        raise InputError(
            f"{table.place}: the hardness, {values.min():g} HV to {values.max():g} HV, never falls through 550 HV, "
            "so that it has no case hardening depth. Give a profile from the hardened case down to the core."
        )
    return profile


def read_residual_stress(table: Table) -> ResidualStress:
    header = 'Head it "y [mm], sigma_RS [N/mm²]".'
    columns = [index for index, heading in enumerate(table.header) if is_of(split_heading(heading)[1], "N/mm²")]
    profile = ResidualStress(*_profile(table, columns, "N/mm²", None, header))
    refuse_rows(table, profile.lines, np.abs(profile.values) > 3000, "the stress exceeds 3000 N/mm². Check its unit.")
    if 0 < (largest := np.abs(profile.values).max()) < 5:
        raise InputError(f"{table.place}: no stress exceeds {largest:.3g} N/mm² in magnitude. Check its unit.")
    if profile.values.min() >= 0 < profile.values.max():
        raise InputError(f"{table.place}: no stress is compressive. Give compression with a minus sign.")
    return profile


def _is_vickers(heading: str) -> bool:
    is_length = is_of(split_heading(heading)[1], "mm")
    return bool(_VICKERS.search(heading)) and not _OTHER_SCALE.search(heading) and not is_length


def _profile(
    table: Table, columns: list[int], unit: str, typed_unit: str | None, header: str
) -> tuple[Array, Array, Array]:
    """The depths, the values and their lines, from the surface down."""
    depths = [index for index, heading in enumerate(table.header) if is_of(split_heading(heading)[1], "mm")]
    for found, what in ((depths, "a depth with its unit"), (columns, f"values in {unit}")):
        if not found:
            raise InputError(f"{table.place}: no column is headed as {what}. {header}")
        if len(found) > 1:
            headings = " and ".join(f'"{table.header[index]}"' for index in found)
            raise InputError(f"{table.place}: {headings} are each headed as {what}. Keep only one of them.")
    if len(table) < 2:
        raise InputError(f"{table.place}: a profile needs two points or more. Give one row for each.")
    depth, values = numbers(table, depths[0], "mm"), numbers(table, columns[0], unit, typed_unit)
    order = np.argsort(depth, kind="stable")
    depth, values, lines = depth[order], values[order], np.array(table.lines)[order]
    refuse_rows(table, lines, (depth < 0) | (depth > 1000), "the depth is not 0 to 1000 mm. Measure from the flank.")
    refuse_rows(table, lines[1:], np.diff(depth) == 0, "this depth stands twice. Give one value for it.")
    return depth, values, lines
