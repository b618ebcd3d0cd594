"""What a document calls things, and which values they can take."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.numeric import code
from traceable.registry.spelling import printed

if TYPE_CHECKING:
    from traceable.files.table import Table

ANY = "(-inf, inf)"
NOT_NEGATIVE = "[0, inf)"


class Dataset:
    """What a data file holds, or a procedure finds. A `Rows` axis runs over its columns; `read(…)` asks it."""

    columns: Sequence[Array]  # in the order of the axis's coordinates
    lines: Array  # the file's line of each row of the columns
    summary = ""  # what the sheet says about the content

    def rows(self, axis: str) -> Sequence[Array]:
        """The columns for the axis of that name."""
        return self.columns

    def listing(self, names: Sequence[str], *arguments: float) -> Sequence[Array]:
        """For a `Listing` with `at`: the coordinates of its rows, and then a column for each of its symbols."""
        raise NotImplementedError

    def place(self, row: int) -> str:
        """What a sheet calls that row of the columns."""
        return f"line {self.lines[row]}"

    def condensed(self) -> bytes | None:
        """A smaller file that reads as the same data, for the record to carry in place of a large one."""
        return None

    def curve(self, figure: str) -> tuple[Array, Array, float] | None:
        """The points of a figure that `read` interpolates, and its value beyond the last. It is level before them."""
        return None

    def read(self, figure: str, *arguments: Array) -> Array:
        raise NotImplementedError


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    low_included: bool
    high_included: bool

    @classmethod
    def of(cls, text: str) -> Interval:
        low, high = text[1:-1].split(",")
        return cls(float(low), float(high), text[0] == "[", text[-1] == "]")

    def holds(self, value: Any) -> Array:
        above = np.greater_equal if self.low_included else np.greater
        below = np.less_equal if self.high_included else np.less
        inside: Array = above(value, self.low) & below(value, self.high)
        return inside

    def __str__(self) -> str:
        low = f"{'at least' if self.low_included else 'above'} {self.low:g}" if np.isfinite(self.low) else ""
        high = f"{'at most' if self.high_included else 'below'} {self.high:g}" if np.isfinite(self.high) else ""
        return " and ".join(filter(None, (low, high))) or "finite"


@dataclass(frozen=True)
class Symbol:
    """A quantity that formulae define. A case may state it all the same, and the sheet then flags the override."""

    name: str
    unit: str
    title: str
    valid: str = "(0, inf)"  # the physical range of a stated value
    _: KW_ONLY
    usual: str = ""  # the range that practice has; a stated value outside it gets a warning
    shown: str = ""  # the printed form, where it does not follow from the name
    whole: bool = False
    choices: tuple[str, ...] = ()
    hint: str = ""  # said when a stated value is out of range
    overlap: Literal["error", "larger"] = "error"  # what holds where the conditions of two formulae meet
    ambiguous: bool = False  # documents on other subjects mean something else by this name
    is_heading: bool = True  # a column of this name sets it; else the heading mostly means something else

    @cached_property
    def label(self) -> str:
        return self.shown or (self.name.replace("_", " ") if self.choices else printed(self.name))

    @cached_property
    def interval(self) -> Interval:
        return Interval.of(self.valid)

    @cached_property
    def usual_interval(self) -> Interval:
        return Interval.of(self.usual or self.valid)

    def admits(self, value: Any) -> Array:
        if self.choices:
            return np.isin(value, [code(word) for word in self.choices])
        return self.interval.holds(value) & (np.floor(value) == value if self.whole else True)

    def word(self, value: float) -> str:
        return next(word for word in self.choices if code(word) == value)


@dataclass(frozen=True, kw_only=True)
class Input(Symbol):
    """A quantity that a case is expected to state, unless a default or a formula stands in for it."""

    alternatives: str = ""  # what may be stated in its place
    computed_by: str = ""  # the method that its formulae are: what they lack is asked for as a second way to it
    depends_on_load: bool = False  # a stated value holds for one load and speed, and variants of those are told so
    may_differ: bool = False  # the standards of one case may well be given different values
    displaces: tuple[str, ...] = ()  # what a changed value takes out of the case, as torque does with power
    reader: Callable[[Table], Dataset] | None = None  # makes it the name of a data file
    rests_on: tuple[str, ...] = ()  # of a data file: what it was computed for, and which variants must not change


@dataclass(frozen=True, kw_only=True, eq=False)
class Computed(Symbol):
    """A dataset that a numerical procedure finds from the values of symbols, and that follows them in variants.

    The procedure is called with plain numbers, once for each distinct variant that is not refused.
    """

    procedure: Callable[[Mapping[str, float]], Dataset]
    takes: Mapping[str, str]  # symbol → the condition on what is given under which it is taken, or ""
    when: str  # the cases that use it, whose variants are then worked a few at a time


def choice(name: str, title: str, *choices: str, alternatives: str = "") -> Input:
    return Input(name, "", title, choices=choices, alternatives=alternatives)


def data_file(name: str, title: str, reader: Callable[[Table], Dataset], rests_on: tuple[str, ...] = ()) -> Input:
    return Input(name, "", title, shown=name.replace("_", " "), reader=reader, rests_on=rests_on)
