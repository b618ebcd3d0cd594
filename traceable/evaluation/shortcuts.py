"""The results of `search` for less work, where a function proves to be smooth. Elsewhere `search` does the work.

Each segment is sampled by itself. So its positions vary only with what its own ends vary with, and it mostly lies
within one branch of the function.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from traceable.algebra.functions import Array
from traceable.evaluation import search
from traceable.evaluation.search import Function

Among = Callable[[Array], Function]  # the function for some of the problems, by their flat indices

_PARABOLAS = 3
_NARROWING = 32  # from one parabola to the next
_THREE = np.array([[-1], [0], [1]])
_FLAT = 4e-8  # how far a maximum may stand above its two neighbours together, as a share of it
_LEVEL = 1e-11  # how far the vertex of their parabola may stand above it
_GAUSS = 8
_SMOOTH = 1e-6  # the last two Legendre coefficients, as a share of the first


class _Peaks(NamedTuple):
    """Samples that stand above their neighbours. `x` and `f` have three rows, with the peak in the middle."""

    x: Array
    f: Array
    problems: Array

    def only(self, which: Array) -> "_Peaks":
        return _Peaks(*(each[..., which] for each in self))


def maximum(function: Function, knots: Array, shape: tuple[int, ...], among: Among) -> tuple[Array, Array]:
    """For problems of this shape, from the same first samples as `search.maximum` takes."""
    shares = np.append(search.first_shares(search.intervals(knots)), 1)
    at_knots = np.broadcast_to(search.or_lowest(function(knots)), (len(knots), *shape))
    found = []
    for index, ends in enumerate(_segments(knots)):
        x, f = search.spread(ends, shares), np.empty((len(shares), *shape))
        f[0], f[-1] = at_knots[index : index + 2]
        np.fmax(function(x[1:-1]), -np.inf, out=f[1:-1])
        found.append(_peaks(np.broadcast_to(x, f.shape), f))
    value = at_knots.max(axis=0).ravel()
    peaks = _Peaks(*(np.concatenate(each, axis=-1) for each in zip(*found, strict=True)))
    np.maximum.at(value, peaks.problems, peaks.f[1])
    peaks = peaks.only(~(_hope(peaks) < value[peaks.problems]))
    centre, best = _summits(peaks, among)
    np.maximum.at(value, peaks.problems, best)
    position, winners = np.full(shape, np.nan), np.flatnonzero(best == value[peaks.problems])[::-1]
    position.put(peaks.problems[winners], centre[winners])  # of equals, the first is written last
    return search.onto_knot(position, value.reshape(shape), np.broadcast_to(knots, at_knots.shape), at_knots)


def _segments(knots: Array) -> Iterator[Array]:
    """The two ends of each, only once along a dimension in which they do not change."""
    for ends in map(np.stack, pairwise(knots)):
        for axis in range(1, ends.ndim):
            first = ends.take([0], axis)
            ends = first if (ends == first).all() else ends
        yield ends


def _peaks(x: Array, f: Array) -> _Peaks:
    rises, count = f[1:] >= f[:-1], f[0].size
    before = np.flatnonzero(rises[:-1] > rises[1:])
    around = before + count * (_THREE + 1)
    return _Peaks(x[np.unravel_index(around, f.shape)], f.take(around), before % count)


def _slopes(peaks: _Peaks) -> tuple[Array, Array, Array, Array]:
    """The distances to the two neighbours, and the heights above them."""
    x, f, _ = peaks
    return x[1] - x[0], x[2] - x[1], f[1] - f[0], f[1] - f[2]


def _hope(peaks: _Peaks) -> Array:
    """The value with twice the gain that a concave function could make."""
    left, right, rise, fall = _slopes(peaks)
    return np.asarray(peaks.f[1] + 2 * np.maximum(rise * right / left, fall * left / right))


def _summits(peaks: _Peaks, among: Among) -> tuple[Array, Array]:
    """By ever narrower parabolas, until three samples prove a summit. A peak on a kink or a jump fails that proof."""
    centre, best = peaks.x[1].copy(), np.full(len(peaks.problems), np.nan)
    which, trial, step = np.arange(len(best)), peaks, peaks.x[2] - peaks.x[0]
    for _ in range(_PARABOLAS):
        left, right, rise, fall = _slopes(trial)
        vertex = trial.x[1] + (rise * right**2 - fall * left**2) / (2 * (rise * right + fall * left))
        low, high, step = peaks.x[0, which], peaks.x[2, which], step / _NARROWING
        is_inside = (low < vertex) & (vertex < high)
        which, vertex, step = (each[is_inside] for each in (which, np.clip(vertex, low + step, high - step), step))
        if not which.size:
            break
        x = vertex + _THREE * step
        trial = _Peaks(x, among(peaks.problems[which])(x), which)
        is_summit = _is_summit(trial) & (trial.f[1] >= peaks.f[1, which])
        centre[which[is_summit]], best[which[is_summit]] = vertex[is_summit], trial.f[1, is_summit]
        which, trial, step = which[~is_summit], trial.only(~is_summit), step[~is_summit]
    if (failed := np.isnan(best)).any():
        rough = peaks.only(failed)
        found = search.narrowed(among(rough.problems), rough.x[1:2], rough.f[1:2], *_slopes(rough)[:2])
        centre[failed], best[failed] = (each[0] for each in found)
    return centre, best


def _is_summit(trial: _Peaks) -> Array:
    (_, _, rise, fall), size = _slopes(trial), np.abs(trial.f[1])
    is_flat = (rise >= 0) & (fall >= 0) & (rise + fall <= _FLAT * size)
    return np.asarray(is_flat & ((rise - fall) ** 2 <= 8 * (rise + fall) * _LEVEL * size))


def integral(function: Function, knots: Array) -> Array:
    """By half as many samples, on each segment where they show that the function is all but a polynomial."""
    nodes, weights = legendre.leggauss(_GAUSS)
    degrees = np.array([0, _GAUSS - 2, _GAUSS - 1])
    to_coefficients = legendre.legvander(nodes, _GAUSS - 1).T[degrees] * weights * (degrees[:, None] + 0.5)

    def over(ends: Array) -> Array:
        values = function(search.spread(ends, (nodes + 1) / 2))
        mean, *last = np.einsum("ij,j...->i...", to_coefficients, values)
        is_smooth = (sum(map(np.abs, last)) <= _SMOOTH * np.abs(mean)) | (ends[0] == ends[1])
        return np.nan_to_num(mean) * (ends[1] - ends[0]) if is_smooth.all() else search.integral(function, ends)

    return np.asarray(sum(map(over, _segments(knots))))
