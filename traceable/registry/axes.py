"""The axes along which local values vary, and the plots drawn along them.

An axis binds coordinates: symbols that no formula defines. Whatever depends on one is a local value.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from traceable.registry.drawings import Drawing


@dataclass(frozen=True)
class Points:
    """Named positions, such as A to E on the path of contact."""

    name: str
    coordinate: str
    positions: Mapping[str, str]  # label → expression

    @property
    def coordinates(self) -> tuple[str, ...]:
        return (self.coordinate,)

    @property
    def sources(self) -> tuple[str, ...]:
        return tuple(self.positions.values())


@dataclass(frozen=True)
class Span:
    """Every position from `start` to `end`. A search takes both sides of each break, and even steps between them.

    Name a break wherever a local value jumps, kinks or changes its scale. A data file stands for its first column.
    """

    name: str
    coordinate: str
    start: str
    end: str
    breaks: tuple[str, ...] = ()  # one that cannot be evaluated, or lies outside, is passed over
    points: Points | None = None  # the positions that a sheet tabulates

    @property
    def coordinates(self) -> tuple[str, ...]:
        return (self.coordinate,)

    @property
    def sources(self) -> tuple[str, ...]:
        return (self.start, self.end, *self.breaks, *(self.points.sources if self.points else ()))


@dataclass(frozen=True)
class Rows:
    """The rows of a data file or of a computed dataset, whose columns are the coordinates."""

    name: str
    file: str
    coordinates: tuple[str, ...]
    exported: tuple[str, ...] = ()  # what `run --field` writes for each row, after the coordinates

    @property
    def sources(self) -> tuple[str, ...]:
        return (self.file,)


Axis: TypeAlias = Points | Span | Rows


@dataclass(frozen=True)
class Curves:
    """Symbols of one unit along an axis, with all else held at the governing point."""

    caption: str
    along: Span | Rows
    symbols: tuple[str, ...]
    when: str = ""
    measured: Mapping[str, str] = field(default_factory=dict)  # data file → the condition under which it is drawn
    held: Mapping[str, str] = field(default_factory=dict)  # choices that are held at another word than there


@dataclass(frozen=True)
class Map:
    """One symbol over the first two coordinates of a data file, or along one axis and a span.

    Of a data file that is paired with a span, the rows count that share the governing point's second coordinate.
    """

    caption: str
    over: Rows | tuple[Span | Rows, Span]
    symbol: str
    when: str = ""
    worst: Literal["min", "max"] = "max"


@dataclass(frozen=True)
class Listing:
    """A table of symbols along an axis, with all else held at the governing point. Every format has it.

    With `at`, the rows are those that the axis's dataset lists for the governing point's values of these symbols.
    """

    caption: str
    along: Span | Rows
    symbols: tuple[str, ...]
    when: str = ""
    at: tuple[str, ...] = ()
    summed: str = ""  # the symbol whose column has its total below it
    remark: str = ""


@dataclass(frozen=True)
class Sweep:
    """One symbol over a range of an input, with the case's operating points. It stands below that symbol's step."""

    caption: str
    along: Span  # its coordinate is the input, and its points are named on the scale
    symbol: str
    when: str = ""
    held: tuple[str, ...] = ()  # what keeps its value, though it may follow from the input
    band: tuple[str, str] | None = None  # the ends of a range to shade


Plot: TypeAlias = Curves | Map | Listing | Drawing | Sweep
