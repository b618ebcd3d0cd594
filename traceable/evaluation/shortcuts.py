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
_MOST = 0.8  # of the problems: beyond this share, picking them out costs more than it saves
_GAUSS = 8
_NODES, _WEIGHTS = legendre.leggauss(_GAUSS)
_TO_LEGENDRE = legendre.legvander(_NODES, _GAUSS - 1).T * _WEIGHTS * (np.arange(_GAUSS)[:, None] + 0.5)
_SMOOTH = 1e-6  # the last two Legendre coefficients, as a share of the first
_BOUNDED, _MARGIN = 1e-4, 1e-2  # the same for a ceiling, and how far that stands above the polynomial


class _Peaks(NamedTuple):
    """Samples that stand above their neighbours. `x` and `f` have three rows, with the peak in the middle."""

    x: Array
    f: Array
    problems: Array

    def only(self, which: Array) -> "_Peaks":
        return _Peaks(*(each[..., which] for each in self))


_NO_PEAKS = _Peaks(np.empty((3, 0)), np.empty((3, 0)), np.empty(0, int))


def maximum(
    function: Function, knots: Array, shape: tuple[int, ...], among: Among, ceilings: Array | None = None
) -> tuple[Array, Array]:
    """For problems of this shape, from the same first samples as `search.maximum` takes.

    A segment is passed over where its ceiling lies below the value at some knot, and holds at its own two ends.
    """
    shares = np.append(search.first_shares(search.intervals(knots)), 1)
    at_knots = np.broadcast_to(search.or_lowest(function(knots)), (len(knots), *shape))
    value, found = at_knots.max(axis=0).ravel(), [_NO_PEAKS]
    for index, ends in enumerate(_segments(knots)):
        at_ends = at_knots[index : index + 2]
        ceiling = np.nan if ceilings is None else ceilings[index].ravel()
        hopeful = np.flatnonzero(~((ceiling < value) & (at_ends.max(axis=0).ravel() <= ceiling)))
        if hopeful.size > _MOST * value.size:
            found.append(_scanned(function, ends, at_ends, shares))
        elif hopeful.size:
            some = _scanned(among(hopeful), _picked(ends, shape, hopeful), _picked(at_ends, shape, hopeful), shares)
            found.append(some._replace(problems=hopeful[some.problems]))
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


def _picked(rows: Array, shape: tuple[int, ...], problems: Array) -> Array:
    return np.broadcast_to(rows, (len(rows), *shape)).reshape(len(rows), -1).take(problems, axis=1)


def _scanned(function: Function, ends: Array, at_ends: Array, shares: Array) -> _Peaks:
    x, f = search.spread(ends, shares), np.empty((len(shares), *at_ends.shape[1:]))
    f[0], f[-1] = at_ends
    np.fmax(function(x[1:-1]), -np.inf, out=f[1:-1])
    rises, count = f[1:] >= f[:-1], f[0].size
    before = np.flatnonzero(rises[:-1] > rises[1:])
    around = before + count * (_THREE + 1)
    return _Peaks(np.broadcast_to(x, f.shape)[np.unravel_index(around, f.shape)], f.take(around), before % count)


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


def integral(function: Function, knots: Array, shape: tuple[int, ...], among: Among) -> tuple[Array, Array]:
    """By half as many samples, on each segment where they show that the function is all but a polynomial.

    With it comes a ceiling for each segment, from that polynomial, or NaN where they do not show one.
    """
    total, ceilings = np.zeros(shape), np.empty((len(knots) - 1, *shape))
    for index, ends in enumerate(_segments(knots)):
        legendres = np.einsum("ij,j...->i...", _TO_LEGENDRE, function(search.spread(ends, (_NODES + 1) / 2)))
        mean, sizes, length = legendres[0], np.abs(legendres), np.broadcast_to(ends[1] - ends[0], shape)
        tail, highest = sizes[-2] + sizes[-1], mean + sizes[1:].sum(axis=0)  # no Legendre polynomial exceeds 1
        ceilings[index] = np.where(tail <= _BOUNDED * sizes[0], highest + _MARGIN * sizes[0], np.nan)
        area = np.where(length == 0, 0, mean * length)
        if (rough := np.flatnonzero(~(tail <= _SMOOTH * sizes[0]) & (length != 0))).size:
            area.put(rough, search.integral(among(rough), _picked(ends, shape, rough)))
        total += area
    return total, ceilings
