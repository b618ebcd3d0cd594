"""Flags: checks that do not hold, at the elements of an array where they do not.

Flags flow downstream with the values and through the same branches. So a refusal or a warning reaches the
result of exactly those variants that used the flagged value, and one bad variant never stops the others.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.registry.entries import Check

EVERYWHERE: Array = np.True_  # type: ignore[assignment]
NOWHERE: Array = np.False_  # type: ignore[assignment]


class Cause(NamedTuple):
    check: Check
    scope: str  # the sub-calculation in which it was examined, if any


class Flag(NamedTuple):
    mask: Array
    details: Mapping[str, Array]  # the values that the message quotes, and under "@name" the place


Flags: TypeAlias = Mapping[Cause, Flag]
NO_FLAGS: Flags = {}


def anywhere(mask: Array) -> bool:
    return mask is not NOWHERE and (mask is EVERYWHERE or bool(np.count_nonzero(mask)))


def everywhere(mask: Array) -> bool:
    return mask is not NOWHERE and (mask is EVERYWHERE or int(np.count_nonzero(mask)) == mask.size)


def both(first: Array, second: Array) -> Array:
    """numpy takes thirty times as long to combine an array with a single truth as with another array."""
    if first is NOWHERE or second is EVERYWHERE:
        return first
    return second if first is EVERYWHERE or second is NOWHERE else first & second


def merged(many: Iterable[Flags]) -> Flags:
    result = NO_FLAGS
    for flags in many:
        if not result:
            result = flags
        elif flags and flags is not result:
            result = {**result, **{cause: _either(result.get(cause), flag) for cause, flag in flags.items()}}
    return result


def _either(first: Flag | None, second: Flag) -> Flag:
    if first is None or first is second:
        return second
    details = {
        name: np.where(first.mask, first.details.get(name, np.nan), second.details.get(name, np.nan))
        for name in {**first.details, **second.details}
    }
    return Flag(first.mask | second.mask, details)


def restricted(flags: Flags, mask: Array) -> Flags:
    if not flags or everywhere(mask):
        return flags
    kept = ((cause, Flag(both(flag.mask, mask), flag.details)) for cause, flag in flags.items())
    return {cause: flag for cause, flag in kept if anywhere(flag.mask)}


def only(flags: Flags, wanted: Callable[[Check], bool]) -> Flags:
    return flags and {cause: flag for cause, flag in flags.items() if wanted(cause.check)}


def covered(flags: Flags) -> Array:
    return reduce(or_, [flag.mask for flag in flags.values()]) if flags else NOWHERE


def blocked(flags: Flags) -> Array:
    """Where there is no value."""
    return covered(only(flags, lambda check: check.blocks)) if flags else NOWHERE


def placed(flags: Flags, name: str, position: Array) -> Flags:
    """The flags, knowing that they were raised where `name` had this position."""
    return {
        cause: Flag(flag.mask, {f"@{name}": position, **flag.details}) if flag.details else flag
        for cause, flag in flags.items()
    }


def collapsed(flags: Flags, ndim: int, axis: str, positions: Array) -> Flags:
    """The flags of arrays of `ndim` dimensions, without the leading one. The first place along it is kept."""

    def collapse(flag: Flag) -> Flag:
        if max([flag.mask.ndim, *(detail.ndim for detail in flag.details.values())]) < ndim:
            return flag
        if not flag.details:
            return Flag(np.asarray(flag.mask.any(axis=0))[()], flag.details)
        names = (f"@{axis}", *flag.details)
        mask, *details = np.broadcast_arrays(flag.mask, positions, *flag.details.values())
        first = mask.argmax(axis=0, keepdims=True)
        mask, *details = (np.take_along_axis(each, first, 0)[0] for each in (mask, *details))
        return Flag(mask, dict(zip(names, details, strict=True)))

    return {cause: collapse(flag) for cause, flag in flags.items()}
