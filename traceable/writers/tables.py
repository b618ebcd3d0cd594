"""The widths of a table's columns. They are settled here, so that no format breaks a number to make it fit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from traceable.algebra.tree import Number
from traceable.notation.boxes import is_tall, text_width, width
from traceable.notation.walk import Walk
from traceable.report.content import Code, Inline, Math, Strong, Table, Text
from traceable.writers.page import POINTS_PER_MM

# In ems
_PADDING = 0.9  # both sides of a cell together
_GUTTER = 0.65  # more, between a column that is flush right and one that is flush left
LONGEST_WORD, _LONGEST_MATHS = 9, 12  # a column is not widened for more: the word or the formula breaks
_TYPED_LETTER = 0.55

_POINT_COLUMN = 20  # millimetres
_SMALLEST_TYPE = 0.65
_BOLD = 1.1  # how much wider it runs
_MARGIN_OF_ERROR = 1.15


class Grid(NamedTuple):
    widths: list[float]  # of the columns, in millimetres
    size: float  # of the type, in points
    is_one_line: list[bool]  # for the headings and each row: whether one line of ordinary height surely holds it


class Extent(NamedTuple):
    least: float  # the widest piece that must not break
    whole: float
    is_tall: bool = False


def fit_table(table: Table, room: float, size: float, stretch: float) -> Grid:
    """Shares out `room` as the columns ask, as far as their contents allow; the type shrinks if it must.

    `stretch` is how much wider the format's face runs than the one of `boxes.width`.
    """
    headings = [extent(column.heading, stretch * _BOLD) for column in table.columns]
    rows = [headings, *([extent(cell, stretch) for cell in row.cells] for row in table.rows)]
    neighbours = ((before.align, column.align) for before, column in pairwise(table.columns))
    paddings = [_PADDING, *(_PADDING + _GUTTER * (pair == ("right", "left")) for pair in neighbours)]
    columns = list(zip(zip(*rows, strict=True), paddings, strict=True))
    needs = [max(cell.least for cell in cells) + padding for cells, padding in columns]
    wishes = [max(cell.whole for cell in cells) + padding for cells, padding in columns]

    if table.marked is not None:  # two points get the columns that seven would
        asked = _POINT_COLUMN * sum(column.width for column in table.columns)
        room = min(room, max(asked, _MARGIN_OF_ERROR * sum(wishes) * size / POINTS_PER_MM))
    size *= min(1, max(_SMALLEST_TYPE, room * POINTS_PER_MM / size / sum(needs)))
    ems = room * POINTS_PER_MM / size
    widths = _evened(_shared(ems, [column.width for column in table.columns], needs), wishes)
    inner = [each - padding + 1e-6 for each, padding in zip(widths, paddings, strict=True)]
    is_one_line = [all(map(_is_one_line, row, inner)) for row in rows]
    return Grid([round(each * room / ems, 2) for each in widths], math.floor(10 * size + 1e-6) / 10, is_one_line)


def _shared(room: float, weights: Sequence[float], needs: Sequence[float]) -> list[float]:
    """By weight, but for the columns that would then get less than they need."""
    if sum(needs) >= room:
        return [need * room / sum(needs) for need in needs]
    held: dict[int, float] = {}
    while True:
        free = {place: weight for place, weight in enumerate(weights) if place not in held}
        share = (room - sum(held.values())) / (sum(free.values()) or 1)
        narrow = {place: needs[place] for place, weight in free.items() if weight * share < needs[place]}
        if not narrow:
            return [held.get(place, weight * share) for place, weight in enumerate(weights)]
        held |= narrow


def _evened(widths: list[float], wishes: Sequence[float]) -> list[float]:
    """Columns with room to spare give it to those whose text would wrap."""
    spare = [each - wish for each, wish in zip(widths, wishes, strict=True)]
    offered, wanted = sum(each for each in spare if each > 0), -sum(each for each in spare if each < 0)
    if not (moved := min(offered, wanted)):
        return widths
    return [each - more * moved / (offered if more > 0 else wanted) for each, more in zip(widths, spare, strict=True)]


def _is_one_line(cell: Extent, room: float) -> bool:
    return not cell.is_tall and cell.whole * (1 if cell.least == cell.whole else _MARGIN_OF_ERROR) <= room


def extent(text: Text, stretch: float = 1) -> Extent:
    parts = list(map(_of_part, text))
    least, whole = max((part.least for part in parts), default=0), sum(part.whole for part in parts)
    return Extent(stretch * least, stretch * whole, any(part.is_tall for part in parts))


@lru_cache(maxsize=4096)
def _of_part(part: Inline) -> Extent:
    if isinstance(part, Math):
        box = Walk().box(part.node)
        whole = width(box)
        if isinstance(part.node, Number):
            return Extent(whole, whole)
        return Extent(min(whole, _LONGEST_MATHS), whole, is_tall(box))

    def measure(text: str) -> float:
        if isinstance(part, Code):
            return max(_TYPED_LETTER * len(text), text_width(text))
        return text_width(text) * (_BOLD if isinstance(part, Strong) else 1)

    text = part if isinstance(part, str) else part.text
    return Extent(min(max(map(measure, text.split(" "))), LONGEST_WORD), measure(text))
