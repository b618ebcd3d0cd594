"""The geometry that HTML, PDF and Word share, and what any format needs to know of the whole document."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from traceable.algebra.tree import Number
from traceable.notation.boxes import text_width, width
from traceable.notation.walk import Walk
from traceable.report.content import (
    Code,
    Content,
    Equation,
    Heading,
    Inline,
    Math,
    Paragraph,
    Step,
    Table,
    Text,
    TitleBlock,
)

POINTS_PER_MM = 72 / 25.4
_PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
_CELL_PADDING = 0.9  # ems, both sides together
_GUTTER = 0.65  # more, between a column that is flush right and one that is flush left
_LONGEST_WORD, _LONGEST_MATHS = 9, 12  # ems. A column is not widened for more: the word or the formula breaks
_SMALLEST_TYPE = 0.65
_LONG_FIELD = 19  # ems


@dataclass(frozen=True)
class Page:
    """In millimetres. The text is as wide on either paper, so that its lines break alike."""

    width: float
    height: float
    text: float = 178
    left: float = 19
    number: float = 8  # the columns of a step, beside its body
    citation: float = 31
    review: float = 13

    @classmethod
    def of(cls, paper: str) -> Page:
        return cls(*_PAPERS[paper])

    @property
    def right(self) -> float:
        return round(self.width - self.left - self.text, 1)

    def body(self, step: Step) -> float:
        return self.text - self.number - self.citation - (self.review if step.review_box else 0)


class Grid(NamedTuple):
    widths: list[float]  # of the columns, in millimetres
    size: float  # of the type, in points


def fit_table(table: Table, room: float, size: float, stretch: float) -> Grid:
    """Shares out `room` as the columns ask, but so that no number breaks; the type shrinks if it must.

    `stretch` is how much wider the format's face runs than the one of `boxes.width`.
    """
    rows = [[column.heading for column in table.columns], *(row.cells for row in table.rows)]
    needs = [
        max((_unbreakable(part) for cell in cells for part in cell), default=0) * stretch + _CELL_PADDING
        for cells in zip(*rows, strict=True)
    ]
    for place, (before, column) in enumerate(pairwise(table.columns), start=1):
        needs[place] += _GUTTER * ((before.align, column.align) == ("right", "left"))
    size *= min(1, max(_SMALLEST_TYPE, room * POINTS_PER_MM / size / sum(needs)))
    em = min(size / POINTS_PER_MM, room / sum(needs))
    held: dict[int, float] = {}
    while True:
        free = {place: column.width for place, column in enumerate(table.columns) if place not in held}
        share = (room - sum(held.values())) / (sum(free.values()) or 1)
        narrow = {place: needs[place] * em for place, weight in free.items() if weight * share < needs[place] * em}
        if not narrow:
            widths = [held.get(place, column.width * share) for place, column in enumerate(table.columns)]
            return Grid([round(each, 2) for each in widths], round(size, 1))
        held |= narrow


def _unbreakable(part: Inline) -> float:
    if isinstance(part, Math):
        size = width(Walk().box(part.node))
        return size if isinstance(part.node, Number) else min(size, _LONGEST_MATHS)
    words = (part if isinstance(part, str) else part.text).split(" ")
    sizes = (0.55 * len(word) if isinstance(part, Code) else text_width(word) for word in words)
    return min(max(sizes), _LONGEST_WORD)


def is_long(step: Step) -> bool:
    """Whether it might fill much of a page, and so must be free to break. The count of lines errs on the high side."""
    lines = _lines((*step.title, *step.citation), per_line=18)
    for part in step.body:
        match part:
            case Equation(left, right):
                lines += sum(2 + sum(1 for _ in side.walk()) / 8 for side in (left, *right))
            case Paragraph(text):
                lines += 1 + _lines(text, per_line=70)
            case Table(columns, rows):
                longest = (max(_lines(cell, per_line=70 / len(columns)) for cell in row.cells) for row in rows)
                lines += 2 + sum(max(1.3, each) for each in longest)
    return lines > 40


def _lines(text: Text, per_line: float) -> float:
    sizes = (
        6 * sum(1 for _ in part.node.walk()) if isinstance(part, Math) else len(getattr(part, "text", part))
        for part in text
    )
    return sum(sizes) / per_line


def field_rows(title: TitleBlock) -> list[list[tuple[str, str]]]:
    """The fields of the title block, two short ones or a long one to a row."""
    rows: list[list[tuple[str, str]]] = []
    has_room = False
    for field in title.fields:
        is_short = text_width(field[1]) <= _LONG_FIELD
        if has_room and is_short:
            rows[-1].append(field)
        else:
            rows.append([field])
        has_room = is_short and not has_room
    return rows


def contents(content: Content) -> list[Heading]:
    """The headings for the table of contents; none where they are too few to need one."""
    headings = [block for block in content.blocks if isinstance(block, Heading) and block.level <= 2]
    return headings if len(headings) > 2 else []


class Anchors:
    """Short, safe names for the anchors of a document, for the formats that restrict them."""

    def __init__(self, content: Content) -> None:
        self.names = {anchor: f"a{n}" for n, anchor in enumerate(dict.fromkeys(_anchors(content))) if anchor}
        self._unplaced = dict(self.names)

    def place(self, anchor: str) -> str:
        """The name, the first time that it is asked for: no format takes one name for two places."""
        return self._unplaced.pop(anchor, "")


def _anchors(content: Content) -> Iterator[str]:
    for block in (*content.front, *content.blocks):
        if isinstance(block, Heading | Step):
            yield block.anchor
        for part in block.body if isinstance(block, Step) else (block,):
            if isinstance(part, Table):
                yield from (row.anchor for row in part.rows)
