"""Reads what was measured over the depth: a column of depths and one or more of values, with their units."""

import re
from dataclasses import dataclass

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.headings import clearest, headed_in, reading_in
from traceable.files.table import Table
from traceable.formulas.columns import numbers, refuse_rows
from traceable.registry import Dataset
from traceable.units.typed import quoted

_LIMIT_HARDNESS = 550
_WIDEST_SCATTER = 150  # HV between readings at one depth; more is no scatter, but another part or a slip
_VICKERS = re.compile(r"(?<![^\W_])HV\d*(?![^\W_])", re.IGNORECASE)  # with or without the test load, as in HV1
_OTHER_SCALE = re.compile(r"(?<![^\W_])H(R[ABCN]?|BW?|K)(?![^\W_])", re.IGNORECASE)
_NO_REPEAT = re.compile(  # such a column is no further traverse of the same flank
    r"limit|grenz|soll|target|spec(?!imen)|m(in|ax)|std|dev|error|mean|average|mittel|core|kern|pinion|wheel|ritzel"
    r"|(?<![a-z])(rad|root|tip)(?![a-z])|fu(ß|ss)|kopf",
    re.IGNORECASE,
)
_CHOOSE = 'Keep only one of them, or choose one in the case, as in {{ value = "file.csv", column = {} }}.'


@dataclass
class Profile(Dataset):
    depth: Array
    values: Array
    lines: Array

    def __post_init__(self) -> None:
        self.columns = (self.depth, self.values)
        self.summary = f"{len(self.depth)} points, to a depth of {self.depth[-1]:.4g} mm"


class Hardness(Profile):
    def curve(self, figure: str) -> tuple[Array, Array, float] | None:
        return (self.depth, self.values, float(self.values[-1])) if figure == "hardness" else None

    def read(self, figure: str, *arguments: Array) -> Array:
        if figure == "hardness":
            return np.asarray(np.interp(arguments[0], self.depth, self.values))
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
    def curve(self, figure: str) -> tuple[Array, Array, float] | None:
        return (self.depth, self.values, 0.0) if figure == "stress" else None

    def read(self, figure: str, *arguments: Array) -> Array:
        if figure == "stress":
            return np.asarray(np.interp(arguments[0], self.depth, self.values, right=0.0))
        figures = {"lowest": self.values.min(), "highest": self.values.max(), "last value": self.values[-1]}
        return np.asarray(self.depth[-1] if figure == "last depth" else figures[figure])


def read_hardness(table: Table) -> Hardness:
    header = 'Head it "y [mm], hardness [HV]".'
    columns = [index for index, heading in enumerate(table.header) if _is_vickers(heading)]
    if not columns and (other := next(filter(_OTHER_SCALE.search, table.header), None)):
        raise InputError(f'{table.place}, column "{other}": the method needs Vickers hardness. Give it in HV.')
    columns = _chosen(table, columns, "values in HV", header)
    traverses = [index for index in columns if not _NO_REPEAT.search(table.header[index])]
    if len(traverses) == 1 < len(columns):
        columns = traverses
        table.remarks.append(f"the column {_headings(table, columns)}")
    elif traverses != columns:
        _refuse_several(table, columns, "values in HV")
    depth, values, lines = _points(table, columns, "HV", "HV", header)
    refuse_rows(table, lines, (values < 80) | (values > 1500), "the hardness is not 80 to 1500 HV. Give HV.")
    profile = Hardness(*_averaged(table, depth, values, lines, "HV", _WIDEST_SCATTER))
    values = profile.values
    if values.max() <= _LIMIT_HARDNESS or values[values.argmax() :].min() > _LIMIT_HARDNESS:
        raise InputError(
            f"{table.place}: the hardness, {values.min():g} HV to {values.max():g} HV, never falls through 550 HV, "
            "so that it has no case hardening depth. Give a profile from the hardened case down to the core."
        )
    return profile


def read_residual_stress(table: Table) -> ResidualStress:
    header = 'Head it "y [mm], sigma_RS [N/mm²]".'
    columns = _chosen(table, headed_in(table.header, "N/mm²"), "values in N/mm²", header)
    columns = clearest(table.header, columns)
    _refuse_several(table, columns, "values in N/mm²")  # they may be directions, or a stress and its error
    depth, values, lines = _points(table, columns, "N/mm²", None, header)
    refuse_rows(table, lines, np.abs(values) > 3000, "the stress exceeds 3000 N/mm². Check its unit.")
    profile = ResidualStress(*_averaged(table, depth, values, lines, "N/mm²"))
    if 0 < (largest := np.abs(profile.values).max()) < 5:
        raise InputError(f"{table.place}: no stress exceeds {largest:.3g} N/mm² in magnitude. Check its unit.")
    if profile.values.min() >= 0 < profile.values.max():
        raise InputError(f"{table.place}: no stress is compressive. Give compression with a minus sign.")
    return profile


def _is_vickers(heading: str) -> bool:
    is_length = reading_in(heading, "mm")
    return bool(_VICKERS.search(heading)) and not _OTHER_SCALE.search(heading) and not is_length


def _chosen(table: Table, columns: list[int], what: str, header: str) -> list[int]:
    if not columns:
        raise InputError(f"{table.place}: no column is headed as {what}. {header}")
    if (chosen := table.chosen()) is None:
        return columns
    if chosen not in columns:
        raise InputError(f"{table.place}: {_headings(table, [chosen])} is not headed as {what}. Choose one that is.")
    table.remarks.append(f"column {chosen + 1}, {_headings(table, [chosen])}")
    return [chosen]


def _headings(table: Table, columns: list[int]) -> str:
    return " and ".join(quoted(table.header[index]) for index in columns)


def _refuse_several(table: Table, columns: list[int], what: str) -> None:
    if len(columns) > 1:
        remedy = _CHOOSE.format(columns[0] + 1)
        raise InputError(f"{table.place}: {_headings(table, columns)} are each headed as {what}. {remedy}")


def _depth_column(table: Table, column: int, header: str) -> int:
    """The only one, or where each traverse has its own, the one just before the values."""
    depths = clearest(table.header, headed_in(table.header, "mm"))
    if not depths:
        raise InputError(f"{table.place}: no column is headed as a depth with its unit. {header}")
    if len(depths) == 1:
        return depths[0]
    if column - 1 in depths and all(_is_like(table, index + 1, column) for index in depths):
        return column - 1
    raise InputError(f"{table.place}: {_headings(table, depths)} are each headed as a depth. Keep only one of them.")


def _is_like(table: Table, index: int, column: int) -> bool:
    if index == len(table.header):
        return False
    heading = table.header[index]
    return _is_vickers(heading) if _is_vickers(table.header[column]) else bool(reading_in(heading, "N/mm²"))


def _points(
    table: Table, columns: list[int], unit: str, typed_unit: str | None, header: str
) -> tuple[Array, Array, Array]:
    """The depths, the values and their lines. Of several traverses, one may have gaps or end before the others."""
    has_several = len(columns) > 1 or table.chosen() is not None
    traverses = []
    for column in columns:
        depth = numbers(table, _depth_column(table, column, header), "mm", blanks=has_several)
        values = numbers(table, column, unit, typed_unit, blanks=has_several)
        filled = ~np.isnan(values)
        traverses.append((depth[filled], values[filled], np.array(table.lines, int)[filled]))
    depth, values, lines = map(np.concatenate, zip(*traverses, strict=True))
    refuse_rows(table, lines, np.isnan(depth), "the depth is missing. Fill it in.")
    refuse_rows(table, lines, (depth < 0) | (depth > 1000), "the depth is not 0 to 1000 mm. Measure from the flank.")
    if len(np.unique(depth)) < 2:
        raise InputError(f"{table.place}: a profile needs two points or more. Give one row for each.")
    if len(columns) > 1:
        if not any(np.isin(depth, own).all() for own, _, _ in traverses):  # their points in turn would be a zigzag
            _refuse_several(table, columns, f"values in {unit}, at different depths")
        table.remarks.append(f"the traverses {_headings(table, columns)}")
    return depth, values, lines


def _averaged(
    table: Table, depth: Array, values: Array, lines: Array, unit: str, widest: float = np.inf
) -> tuple[Array, Array, Array]:
    """From the surface down, with one value for each depth."""
    order = np.argsort(depth, kind="stable")
    values, lines = values[order], lines[order]
    depth, starts, counts = np.unique(depth[order], return_index=True, return_counts=True)
    scatter = np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts)
    cause = f"the values at this depth differ by more than {widest:g} {unit}. Check them, or choose one `column`."
    refuse_rows(table, lines[starts], scatter > widest, cause)
    if repeated := int((counts > 1).sum()):
        where = f"{repeated} depth{'s' * (repeated > 1)}"
        table.remarks.append(
            f"repeated values averaged at {where}, where they differ by up to {scatter.max():.3g} {unit}"
        )
    return depth, np.add.reduceat(values, starts) / counts, lines[starts]
