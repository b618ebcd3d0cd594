"""Drawings that a document makes from its values, out of plain shapes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from traceable.algebra.functions import Array


@dataclass(frozen=True, eq=False)
class Line:
    """Straight from each point to the next. NaN lifts the pen."""

    x: Array
    y: Array
    style: Literal["outline", "thin", "dashed", "chain", "bold"] = "outline"
    shade: Literal[0, 1, 2] = 0  # closes the line and fills it; a second loop within the first is a hole
    name: str = ""  # for the legend


@dataclass(frozen=True)
class Label:
    """Text at a place. With a direction, the place gets a dot, and the text stands off that way as far as it must."""

    x: float
    y: float
    text: str
    direction: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class View:
    """Shapes at one scale in both directions, the later ones on top."""

    shapes: Sequence[Line | Label]
    window: tuple[float, float, float, float] | None = None  # left, right, bottom, top; by default all is shown


class Lookup(Protocol):
    def __call__(self, name: str, point: str = "") -> float:
        """The value of a symbol, or NaN if the case gives it none."""


class Drawn(NamedTuple):
    """A part of a case, as the diagram of all its parts sees it."""

    name: str
    kind: str
    number: Callable[[str], float]  # the value of one of its steps or inputs
    word: Callable[[str], str]  # likewise, of a choice
    weakest: str  # the name of the joint that is the weakest link of the case, if this part has it


@dataclass(frozen=True)
class Drawing:
    """Views side by side, ahead of the inputs. What several standards draw alike stands once."""

    caption: str
    draw: Callable[[Lookup], Sequence[View]]
    when: str = ""
    unit: str = "mm"  # of the coordinates, for a scale bar; with none they are points on the page
