"""A stress field as slices across the face, each running along the path, for integrating and interpolating it."""

from functools import reduce

import numpy as np

from traceable.algebra.functions import Array

_FEW = 7  # slices; between so few, straight lines would cut off much of a crowned load


class Slices:
    def __init__(self, path: Array, face: Array, stress: Array) -> None:
        """The points come in the order of the path."""
        positions, members = _grouped(path, face)
        self.count = len(positions)
        self._slices = [(path[rows], stress[rows]) for rows in members]
        ends = min(path[0], 0), path[-1] + max(path[0], 0)
        areas = np.zeros(len(path))
        for rows, share in zip(members, _shares(positions), strict=True):
            areas[rows] = share * _lengths(path[rows], *ends)
        weights = areas * stress**2
        total = weights.sum() or np.nan
        self.root_mean_square = np.sqrt(total / (np.ptp(path) or np.nan))
        self.centre = (weights * path).sum() / total
        self.spread = np.sqrt((weights * (path - self.centre) ** 2).sum() / total)

    def highest_at(self, position: Array) -> Array:
        """Across the face, with each slice straight between its points."""
        return np.asarray(reduce(np.maximum, (np.interp(position, *each, left=0, right=0) for each in self._slices)))


def _grouped(path: Array, face: Array) -> tuple[Array, list[Array]]:
    """The position and the rows of each slice. Points that form no slices of their own are gathered in strips."""
    positions, members = _by_position(face)
    firsts, lasts = (path[[rows[end] for rows in members]] for end in (0, -1))
    if np.mean(lasts - firsts >= np.ptp(path) / 2) >= 0.9:
        return positions, members
    strips = max(1, int(min(np.sqrt(len(face)), len(positions)) / 2))
    return _by_position(np.minimum((face - face.min()) / np.ptp(face) * strips, strips - 1).astype(int))


def _by_position(face: Array) -> tuple[Array, list[Array]]:
    order = np.argsort(face, kind="stable")
    positions, starts = np.unique(face[order], return_index=True)
    return positions, np.split(order, starts[1:])


def _lengths(positions: Array, start: float, end: float) -> Array:
    """What each position stands for: half the way to its neighbours, and all the way to an end within one step."""
    distinct, which, counts = np.unique(positions, return_inverse=True, return_counts=True)
    padded = np.pad(distinct, 1, "reflect", reflect_type="odd")
    bounds = (padded[1:] + padded[:-1]) / 2
    bounds[0], bounds[-1] = start if padded[0] <= start else bounds[0], end if padded[-1] >= end else bounds[-1]
    return np.asarray((np.diff(bounds) / counts)[which])


def _shares(positions: Array) -> Array:
    """Of each slice in the mean across the face: by a polynomial through a few, else by the trapezoidal rule."""
    if len(positions) == 1:
        return np.ones(1)
    scaled = (positions - positions[0]) / np.ptp(positions)
    if len(scaled) <= _FEW:
        shares = np.linalg.lstsq(np.vander(scaled, increasing=True).T, 1 / np.arange(1, len(scaled) + 1), None)[0]
        if (shares > 0).all():
            return np.asarray(shares)
    return _lengths(scaled, 0, 1)
