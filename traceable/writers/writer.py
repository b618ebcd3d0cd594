"""What all formats do alike: offer the content to their templates, and set running text piece by piece."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from markupsafe import Markup

from traceable.algebra.tree import Node, Number
from traceable.notation.atoms import printable
from traceable.notation.boxes import Box, Linked, Token
from traceable.notation.lines import Layout, Setter
from traceable.notation.spans import Span, spans
from traceable.notation.walk import Walk
from traceable.report.content import Code, Content, Equation, Inline, Link, Math, Strong, Table, Text
from traceable.writers.logo import find_logo
from traceable.writers.options import Options
from traceable.writers.page import (
    POINTS_PER_MM,
    Page,
    citation_rows,
    contents,
    field_rows,
    footer,
    is_long,
    operands,
    parted,
)
from traceable.writers.tables import Grid, fit_table
from traceable.writers.templating import Filters, Templates


class Writer(ABC):
    """A format with typeset maths. It says how each kind of piece is spelled; its templates arrange them."""

    format: ClassVar[str]
    is_compiled: ClassVar[bool] = False  # whether a filled template is source, in which another program may find faults
    maths_size: ClassVar[float] = 10  # points to an em of `boxes.width`
    table_size: ClassVar[float] = 8.5
    table_stretch: ClassVar[float] = 1.28  # of DejaVu Sans, the widest face that stands in for Arial

    def __init__(self, content: Content, options: Options) -> None:
        self.content, self.options = content, options
        self.page = Page.of(options.paper)
        self.logo = find_logo(options.templates)
        self.setter = Setter(Walk(options.decimal_comma))

    @abstractmethod
    def escape(self, text: str) -> str: ...

    @abstractmethod
    def span(self, span: Span) -> str: ...

    @abstractmethod
    def strong(self, text: str) -> str: ...

    @abstractmethod
    def code(self, text: str) -> str: ...

    @abstractmethod
    def maths(self, box: Box) -> str:
        """In running text."""

    @abstractmethod
    def display(self, layout: Layout, room: float) -> str:
        """An equation on lines of its own, which are `room` millimetres long."""

    def templates(self, filters: Filters, **variables: Any) -> Templates:
        filters |= {"inline": self.inline, "equation": self.equation, "grid": self.grid}
        filters |= {"is_long": is_long, "parted": parted, "citation_rows": citation_rows, "operands": operands}
        variables |= shared_variables(self.content, self.options) | {"page": self.page, "logo": self.logo}
        return Templates(self.format, self.options.templates, self.show, filters, variables, self.is_compiled)

    def show(self, value: object) -> str:
        if isinstance(value, int | float):
            return str(round(value, 3))
        return self.inline(value) if isinstance(value, tuple) else self.escape(printable(str(value)))

    def grid(self, table: Table, room: float) -> Grid:
        return fit_table(table, room, self.table_size, self.table_stretch)

    def equation(self, equation: Equation, room: float) -> Markup:
        ems = room * POINTS_PER_MM / self.maths_size - 1
        return Markup(self.display(self.setter.equation(equation.left, equation.right, equation.is_result, ems), room))

    def inline(self, text: Text | str, room: float = 0, size: float = 0) -> Markup:
        """Running text, for lines of `room` millimetres with maths of `size` points."""
        ems = (room or self.page.text) * POINTS_PER_MM / (size or self.maths_size) - 1
        return Markup("".join(self._part(part, ems) for part in ((text,) if isinstance(text, str) else text)))

    def _part(self, part: Inline, ems: float) -> str:
        match part:
            case Math(node):
                return self._formula(node, ems)
            case Link(text, anchor):
                return self.span(Span(printable(text), link=anchor))
            case Strong(text):
                return self.strong(printable(text))
            case Code(text):
                return self.code(printable(text))
        return self.span(Span(printable(part)))

    def _formula(self, node: Node, ems: float) -> str:
        if isinstance(node, Number):
            return "".join(map(self.span, spans(self.setter.walk.box(node))))
        spelled: list[str] = []
        after_maths = False
        for piece in self.setter.pieces(node, ems):
            if _is_words(piece):
                spelled += map(self.span, spans(piece))
                after_maths = False
            else:
                spelled += self.span(Span(" ")) if after_maths else "", self.maths(piece)
                after_maths = True
        return "".join(spelled)


def _is_words(box: Box) -> bool:
    """Such as the name of a choice, which reads best in the face of the text round it."""
    if isinstance(box, Linked):
        return isinstance(box.inner, Token) and box.inner.kind == "upright" and box.inner.text.islower()
    return isinstance(box, Token) and box.kind in ("prose", "upright")


def shared_variables(content: Content, options: Options) -> dict[str, Any]:
    title = content.title_block
    return {
        "content": content,
        "options": options,
        "title": title,
        "field_rows": field_rows(title),
        "contents": contents(content),
        "footer": footer(title),
    }
