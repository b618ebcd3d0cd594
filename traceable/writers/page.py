"""The geometry that HTML, PDF and Word share, and what any format needs to know of the whole document."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from traceable.algebra.tree import Name
from traceable.notation.boxes import text_width
from traceable.report.content import Content, Equation, Heading, Inline, Math, Paragraph, Step, Table, Text, TitleBlock
from traceable.report.maths import joined

POINTS_PER_MM = 72 / 25.4
_PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
_LONG_FIELD = 17  # ems
_LONG_STEP = 24  # lines
_LONGEST_CITATION = 54  # letters in a row
_LONGEST_NUMBER = 48  # letters of a document number for which the footer has room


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
        """The width of a step beside its citation."""
        return self.wide(step) - self.citation

    def wide(self, step: Step) -> float:
        """The width of a step below its citation."""
        return self.text - self.number - (self.review if step.review_box else 0)


class Parted(NamedTuple):
    beside: tuple[Equation | Paragraph | Table, ...]
    below: tuple[Equation | Paragraph | Table, ...]


def parted(step: Step) -> Parted:
    """From its first table on, a step runs on below its citation, where seven long numbers have room."""
    first = next((place for place, part in enumerate(step.body) if isinstance(part, Table)), len(step.body))
    return Parted(step.body[:first], step.body[first:])


def citation_rows(step: Step) -> list[list[str]]:
    """The lines of a citation, run together as far as there is room beside the title."""
    rows: list[list[str]] = []
    for line in step.citation:
        if rows and sum(map(len, (*rows[-1], line))) <= _LONGEST_CITATION:
            rows[-1].append(line)
        else:
            rows.append([line])
    return rows


def operands(step: Step) -> Text:
    """The symbols in its equations that link to their steps, for a format whose equations can hold no link."""
    equations = (part for part in step.body if isinstance(part, Equation))
    nodes = (node for each in equations for side in (each.left, *each.right) for node in side.walk())
    names = dict.fromkeys(node for node in nodes if isinstance(node, Name) and node.link not in ("", step.anchor))
    return joined([Math(name) for name in names])


def is_long(step: Step) -> bool:
    """Whether it could leave much of a page empty, and so may break. The count of lines errs on the high side."""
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
    return lines > _LONG_STEP


def _lines(text: Text, per_line: float) -> float:
    return sum(map(_letters, text)) / per_line


def _letters(part: Inline) -> int:
    if isinstance(part, Math):
        return 6 * sum(1 for _ in part.node.walk())
    return len(part if isinstance(part, str) else part.text)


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


def footer(title: TitleBlock) -> str:
    """What ties a loose page to its document."""
    number = title.number if len(title.number) <= _LONGEST_NUMBER else title.number[:_LONGEST_NUMBER] + "…"
    return " · ".join(filter(None, (number, title.digest and f"digest {title.digest}")))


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
