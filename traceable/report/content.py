"""The content of a sheet or a catalogue, in the few kinds of block that every format can write.

A plain `str` is always literal text, whoever wrote it: each format escapes it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, TypeVar

from traceable.algebra.functions import Array
from traceable.algebra.tree import Node
from traceable.registry.drawings import View

Item = TypeVar("Item")
_MOST_ABREAST = 6


@dataclass(frozen=True)
class Math:
    """Inline maths: a symbol, a number with its unit, a condition. The decimal comma applies here alone."""

    node: Node


@dataclass(frozen=True)
class Link:
    text: str
    anchor: str


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Code:
    """Text as it was typed, an ASCII name, or a digest."""

    text: str


Inline: TypeAlias = str | Math | Link | Strong | Code
Text: TypeAlias = tuple[Inline, ...]
Tone: TypeAlias = Literal["plain", "pass", "fail", "warning"]


@dataclass(frozen=True)
class Heading:
    level: int  # 1 to 3; the title of the whole is in the title block
    text: str
    anchor: str
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Text
    tone: Tone = "plain"


@dataclass(frozen=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True)
class Column:
    heading: Text
    width: float = 1  # relative to the other columns
    align: Literal["left", "right", "center"] = "left"


def columns(widths: Mapping[str, float]) -> tuple[Column, ...]:
    return tuple(Column((heading,), width) for heading, width in widths.items())


def chunks(items: Sequence[Item]) -> list[Sequence[Item]]:
    """As many at a time as have room side by side in a table, and can be told apart in a plot."""
    return [items[first : first + _MOST_ABREAST] for first in range(0, len(items), _MOST_ABREAST)]


@dataclass(frozen=True)
class Row:
    cells: tuple[Text, ...]
    anchor: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    marked: int | None = None  # the column of the governing point


def without_empty_columns(table: Table) -> Table:
    kept = [place for place in range(len(table.columns)) if any(any(row.cells[place]) for row in table.rows)]
    rows = (replace(row, cells=tuple(row.cells[place] for place in kept)) for row in table.rows)
    return Table(tuple(table.columns[place] for place in kept), tuple(rows))


@dataclass(frozen=True)
class Equation:
    """`left = right[0] = right[1] …`: the formula, the same with numbers, the result.

    A format sets as much on one line as fits, and breaks at an equals sign first, then at an operator.
    """

    left: Node
    right: tuple[Node, ...]
    is_result: bool = False  # the last of `right` is a result, and stands out


@dataclass(frozen=True)
class Step:
    """A step of a sheet or an entry of a catalogue, kept on one page where it fits."""

    anchor: str
    number: str  # the running number on the sheet; may be empty
    title: Text
    citation: tuple[str, ...]  # the lines in the margin: "Formula (13)", "7.2", "corrected"
    body: tuple[Equation | Paragraph | Table, ...]
    review_box: bool = False  # a column for the reviewer's mark


@dataclass(frozen=True)
class Curve:
    label: str
    x: Array
    y: Array  # NaN leaves a gap
    style: Literal["line", "dashed", "points"] = "line"


@dataclass(frozen=True)
class LineChart:
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    ticks: tuple[tuple[float, str], ...] = ()  # named positions along x
    mark: tuple[float, float] | None = None  # the governing point
    is_logarithmic: bool = False  # upwards
    band: tuple[float, float] | None = None  # a shaded range of x


@dataclass(frozen=True)
class MapChart:
    """Values at points of a plane, given as three flat arrays. They often form a grid, and may number 250 000."""

    x_label: str
    y_label: str
    z_label: str
    x: Array
    y: Array
    z: Array  # NaN is unloaded
    worst: Literal["min", "max"]
    ticks: tuple[tuple[float, str], ...] = ()
    mark: tuple[float, float] | None = None


@dataclass(frozen=True)
class BarChart:
    x_label: str
    bars: tuple[tuple[str, float, bool], ...]  # label, value, hatched; from the top down


@dataclass(frozen=True)
class Panels:
    """Charts side by side."""

    charts: tuple[LineChart | MapChart, ...]


@dataclass(frozen=True)
class Sketch:
    views: tuple[View, ...]
    unit: str  # of its scale bars, if it has any


Chart: TypeAlias = LineChart | MapChart | BarChart | Panels | Sketch


@dataclass(frozen=True)
class Figure:
    """Chart labels write subscripts as symbols do: `λ_GF,Y`, up to the next space."""

    caption: Text
    chart: Chart


Block: TypeAlias = Heading | Paragraph | Bullets | Table | Step | Figure


@dataclass(frozen=True)
class TitleBlock:
    title: str
    kind: str  # "Calculation sheet", "Review catalogue"
    number: str  # the document number; with the digest it stands on every page
    digest: str
    fields: tuple[tuple[str, str], ...]  # label and text: project, revision, standard, program, digests
    signatures: tuple[tuple[str, str], ...]  # role and name, each with room for a date and a signature


@dataclass(frozen=True)
class Content:
    title_block: TitleBlock
    front: tuple[Block, ...]  # what stands between the title block and the table of contents
    blocks: tuple[Block, ...]
    record: str = ""  # JSON, embedded in the formats that can carry it
