"""A maximum as closely as a batch finds it, with a first scan as dense, for as little work as that takes."""

from collections.abc import Callable

import numpy as np
from variants import Floats

Rating = Callable[[dict[str, Floats]], Floats]

INTERVALS, GOLDEN_STEPS, GOLDEN = 72, 12, (3 - 5**0.5) / 2


def in_chunks(size: int) -> Callable[[Rating], Rating]:
    """All samples of all variants would fit neither the cache nor the memory."""

    def decorate(rate: Rating) -> Rating:
        def rate_all(v: dict[str, Floats]) -> Floats:
            starts = range(0, len(v["a"]), size)
            return np.concatenate([rate({name: each[i : i + size] for name, each in v.items()}) for i in starts])

        return rate_all

    return decorate


def between(knots: Floats, shares: Floats) -> Floats:
    inside = knots[:-1, None] + np.diff(knots, axis=0)[:, None] * shares.reshape(-1, *(1,) * (knots.ndim - 1))
    return inside.reshape(-1, *knots.shape[1:])


def maximum(function: Callable[[Floats], Floats], knots: Floats) -> Floats:
    """An even scan of each piece, then golden sections round its two highest peaks."""
    shares = np.linspace(0, 1, INTERVALS // (len(knots) - 1), endpoint=False)
    x = np.concatenate([between(knots, shares), knots[-1:]])
    scan = function(x)
    peaks = scan.copy()
    peaks[1:][scan[1:] <= scan[:-1]] = peaks[:-1][scan[:-1] < scan[1:]] = 0
    first = peaks.argmax(axis=0, keepdims=True)
    np.put_along_axis(peaks, first, 0, 0)
    index = np.concatenate([first, peaks.argmax(axis=0, keepdims=True)])
    centre, best = np.take_along_axis(x, index, 0), np.take_along_axis(scan, index, 0)
    low = np.take_along_axis(x, np.maximum(index - 1, 0), 0)
    high = np.where(x > centre[:, None], x, x[-1]).min(axis=1)  # pieces may have no length
    for _ in range(GOLDEN_STEPS):
        trial = centre + GOLDEN * np.where(high - centre > centre - low, high - centre, low - centre)
        value = function(trial)
        better = value > best
        centre, worse, best = np.where(better, trial, centre), np.where(better, centre, trial), np.maximum(value, best)
        low, high = np.where(worse < centre, worse, low), np.where(worse > centre, worse, high)
    return np.asarray(best.max(axis=0))
