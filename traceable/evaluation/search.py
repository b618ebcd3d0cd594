"""The maximum and the integral of a function that is smooth between knots, for many such functions at once.

Positions run along the leading dimension of every array; the other dimensions are independent problems.
"""

from collections.abc import Callable

import numpy as np

from traceable.algebra.functions import Array

Function = Callable[[Array], Array]

_SAMPLES = 72  # intervals of the first pass, shared among the segments
_FEWEST = 3  # in one segment
_PEAKS = 3  # the highest local maxima among the samples, which are narrowed down
_ROUNDS = 6  # each leaves a quarter of the bracket
_ZOOM = np.array([-0.75, -0.5, -0.25, 0.25, 0.5, 0.75])
SIDE = 1e-9  # how far beside a knot, as a share of the segment, the one-sided value is taken
_GAUSS = 16


def spread(knots: Array, shares: Array) -> Array:
    """For each segment between two knots, the positions at these shares of it."""
    positions = knots[:-1, None] + np.diff(knots, axis=0)[:, None] * shares.reshape(-1, *(1,) * (knots.ndim - 1))
    return np.asarray(positions.reshape(-1, *knots.shape[1:]))


def samples(knots: Array, intervals: int, side: float = SIDE) -> Array:
    """The knots, both sides of each, and even steps between them."""
    return np.concatenate([spread(knots, first_shares(intervals, side)), knots[-1:]])


def first_shares(intervals: int, side: float = SIDE) -> Array:
    return np.array([0, side, *np.linspace(0, 1, intervals + 1)[1:-1], 1 - side])


def intervals(knots: Array) -> int:
    """Of the first pass, in each segment."""
    return max(_FEWEST, _SAMPLES // (len(knots) - 1))


def most_samples(breaks: int) -> int:
    return _SAMPLES + (_FEWEST + 2) * (breaks + 1)


def maximum(function: Function, knots: Array) -> tuple[Array, Array]:
    """The position and the value of the maximum. NaN counts as no value, and results where there is none at all."""
    positions = samples(knots, intervals(knots))
    positions, values = np.broadcast_arrays(positions, or_lowest(function(positions)))
    peaks = _peaks(positions, values)
    centre, best = np.take_along_axis(positions, peaks, 0), np.take_along_axis(values, peaks, 0)
    left = centre - np.take_along_axis(positions, np.maximum(peaks - 1, 0), 0)
    right = np.take_along_axis(positions, np.minimum(peaks + 1, len(positions) - 1), 0) - centre
    centre, best = narrowed(function, centre, best, left, right)
    index = best.argmax(axis=0, keepdims=True)
    position, value = np.take_along_axis(centre, index, 0)[0], np.take_along_axis(best, index, 0)[0]
    return onto_knot(position, value, positions[:: intervals(knots) + 2], values[:: intervals(knots) + 2])


def narrowed(function: Function, centre: Array, best: Array, left: Array, right: Array) -> tuple[Array, Array]:
    """The highest place within `left` and `right` of each centre, and its value. It need not be smooth there."""
    zoom = _ZOOM.reshape(-1, *(1,) * centre.ndim)
    for _ in range(_ROUNDS):
        trials = centre + zoom * np.where(zoom < 0, left, right)
        found = or_lowest(function(trials.reshape(-1, *centre.shape[1:]))).reshape(trials.shape)
        index = found.argmax(axis=0, keepdims=True)
        trial, value = np.take_along_axis(trials, index, 0)[0], np.take_along_axis(found, index, 0)[0]
        better = value > best
        moved_left, moved_right = better & (trial < centre), better & (trial > centre)
        left, right = np.where(moved_right, right, left) / 4, np.where(moved_left, left, right) / 4
        centre, best = np.where(better, trial, centre), np.where(better, value, best)
    return centre, best


def or_lowest(values: Array) -> Array:
    return np.asarray(np.fmax(values, -np.inf))


def _peaks(positions: Array, values: Array) -> Array:
    """The indices of the highest samples that no neighbour exceeds. A segment of no length has none."""
    is_peak = np.ones(values.shape, bool)
    is_peak[1:] &= values[1:] >= values[:-1]
    is_peak[:-1] &= (values[:-1] > values[1:]) | ((values[:-1] == values[1:]) & (positions[:-1] == positions[1:]))
    is_peak[1:-1] &= positions[2:] > positions[:-2]
    return np.argsort(np.where(is_peak, -values, np.inf), axis=0, kind="stable")[:_PEAKS]


def onto_knot(position: Array, value: Array, knots: Array, values: Array) -> tuple[Array, Array]:
    """A maximum that a knot equals but for rounding lies on that knot."""
    with np.errstate(invalid="ignore"):
        close = values >= value - 1e-12 * np.abs(value)
    index = close.argmax(axis=0, keepdims=True)
    position = np.where(close.any(axis=0), np.take_along_axis(knots, index, 0)[0], position)
    return position[()], np.where(np.isfinite(value), value, np.nan)[()]


def gauss_rule() -> tuple[Array, Array]:
    """Shares of a segment, and their weights. They crowd towards its ends, where a root makes the slope infinite."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS)
    t = (nodes + 1) / 2
    return t * t * (3 - 2 * t), weights * 3 * t * (1 - t)


def integral(function: Function, knots: Array) -> Array:
    shares, weights = gauss_rule()
    values = function(spread(knots, shares))
    values = np.where(np.isnan(values), 0.0, values).reshape(len(knots) - 1, _GAUSS, *values.shape[1:])
    weights = weights.reshape(-1, *(1,) * (knots.ndim - 1))
    total: Array = ((values * weights).sum(axis=1) * np.diff(knots, axis=0)).sum(axis=0)
    return total
