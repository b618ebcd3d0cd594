"""Values at points of a plane, as a small picture in which the worst value cannot get lost."""

from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.report.content import MapChart

_COLUMNS, _ROWS = 600, 240


class Raster(NamedTuple):
    values: Array  # rows from the bottom up; NaN where there is no loaded point
    extent: tuple[float, float, float, float]  # left, right, bottom, top


def rasterise(chart: MapChart) -> Raster:
    """Each cell takes the worst of its points, and each pixel that of its cell."""
    placed = np.isfinite(chart.x) & np.isfinite(chart.y)
    x, y, z = chart.x[placed], chart.y[placed], chart.z[placed]
    if not len(z):
        return Raster(np.full((1, 1), np.nan), (0, 1, 0, 1))
    xs, ys = np.unique(x), np.unique(y)
    if len(xs) * len(ys) <= 4 * len(z):
        across, up = _edges(xs, _COLUMNS), _edges(ys, _ROWS)
    else:  # no grid: cells of a few points each
        count = max(2, int(np.sqrt(len(z) / 4)))
        is_in_columns = len(xs) <= 4 * count  # they may be unevenly spaced, and even cells would leave stripes
        across, up = _edges(xs, _COLUMNS if is_in_columns else min(count, _COLUMNS)), _edges(ys, min(count, _ROWS))
    cells = np.full((len(up) - 1, len(across) - 1), np.nan)
    worst = np.fmin if chart.worst == "min" else np.fmax
    worst.at(cells, (_cell(up, y), _cell(across, x)), np.where(np.isfinite(z), z, np.nan))
    return Raster(
        _pixels(_pixels(cells, up, _ROWS, worst).T, across, _COLUMNS, worst).T, (across[0], across[-1], up[0], up[-1])
    )


def _edges(positions: Array, most: int) -> Array:
    if len(positions) == 1:
        return np.array([positions[0] - 0.5, positions[0] + 0.5])
    if len(positions) > most:
        return np.linspace(positions[0], positions[-1], most + 1)
    return np.concatenate([positions[:1], (positions[:-1] + positions[1:]) / 2, positions[-1:]])


def _cell(edges: Array, positions: Array) -> Array:
    return np.asarray(np.searchsorted(edges[1:-1], positions, side="right"))


def _pixels(cells: Array, edges: Array, count: int, worst: np.ufunc) -> Array:
    """Rows of cells as `count` rows of equal height. A cell that is lower than a pixel still counts in it."""
    even = np.linspace(edges[0], edges[-1], count + 1)
    pixels: Array = cells[_cell(edges, (even[:-1] + even[1:]) / 2)]
    worst.at(pixels, _cell(even, (edges[:-1] + edges[1:]) / 2), cells)
    return pixels
