"""Plain text, for a terminal or a diff."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import zip_longest

from markupsafe import Markup

from traceable.notation.atoms import printable
from traceable.notation.lines import INDENT, Setter
from traceable.notation.text import spell
from traceable.notation.walk import Walk
from traceable.report.content import Content, Equation, Inline, Math, Table, Text
from traceable.writers.options import Options
from traceable.writers.page import parted
from traceable.writers.templating import Filters, Templates
from traceable.writers.writer import shared_variables

WIDTH = 110
_GAP = 2
_TIE = "\0"  # stands for a space within a number and its unit until the lines are broken


def write(content: Content, options: Options) -> bytes:
    writer = _TextWriter(options)
    filters: Filters = {"wrap": writer.wrap, "equation": writer.equation, "table": writer.table, "parted": parted}
    variables = shared_variables(content, options) | {"width": WIDTH, "beside": _beside, "columns": _columns}
    text = Templates("text", options.templates, writer.plain, filters, variables).fill("sheet.txt.j2").text
    return ("\n".join(line.rstrip() for line in text.strip("\n").split("\n")) + "\n").encode()


class _TextWriter:
    def __init__(self, options: Options) -> None:
        self.setter = Setter(Walk(options.decimal_comma, linear=True), lambda box: _columns(spell(box)))

    def plain(self, text: object) -> str:
        return self._tied(text).replace(_TIE, " ")

    def _tied(self, text: object) -> str:
        return "".join(map(self._part, text)) if isinstance(text, tuple) else printable(str(text))

    def _part(self, part: Inline) -> str:
        if isinstance(part, Math):
            text = spell(self.setter.walk.box(part.node))
            return text.replace(" ", _TIE) if len(text) < 24 else text
        return printable(part if isinstance(part, str) else part.text)

    def wrap(self, text: Text | str, room: int = WIDTH) -> Markup:
        return Markup("\n".join(_wrapped(self._tied(text), room)))

    def equation(self, equation: Equation, room: int) -> Markup:
        left, lines = self.setter.equation(equation.left, equation.right, equation.is_result, room)
        rest = "\n".join(" " * INDENT * indent + spell(box) for box, indent in lines)
        return _beside((spell(left), _columns(spell(left))), (rest, 0)) if left else Markup(rest)

    def table(self, table: Table, room: int) -> Markup:
        headings = [self._tied(column.heading) for column in table.columns]
        if table.marked is not None:
            headings[table.marked] = f"[{headings[table.marked]}]"
        rows = [headings, *([self._tied(cell) for cell in row.cells] for row in table.rows)]
        weights = [column.width for column in table.columns]
        widths = _column_widths(list(zip(*rows, strict=True)), weights, room - _GAP * (len(headings) - 1))
        rows.insert(1, ["-" * width for width in widths])
        lines = []
        for row in rows if any(headings) else rows[2:]:
            cells = (_wrapped(cell, width) for cell, width in zip(row, widths, strict=True))
            for parts in zip_longest(*cells, fillvalue=""):
                lines.append((" " * _GAP).join(map(_padded, parts, widths, (each.align for each in table.columns))))
        return Markup("\n".join(lines))


def _column_widths(columns: Sequence[Sequence[str]], weights: Sequence[float], room: int) -> list[int]:
    """Narrows the column with most for its weight, and breaks words only when no column has any."""
    widths = [min(room, max(1, *map(_columns, cells))) for cells in columns]
    words = [min(24, max(_columns(word) for cell in cells for word in cell.split(" "))) for cells in columns]
    while sum(widths) > max(room, len(widths)):
        widths[max(range(len(widths)), key=lambda n: (widths[n] > max(1, words[n]), widths[n] / weights[n]))] -= 1
    return widths


def _columns(text: str) -> int:
    """The room that text takes in a terminal."""
    return len(text) if text.isascii() else sum(map(_columns_of_letter, text))


@cache
def _columns_of_letter(letter: str) -> int:
    return 0 if unicodedata.combining(letter) else 1 + (unicodedata.east_asian_width(letter) in "WF")


def _padded(text: str, width: int, align: str = "left") -> str:
    spare = max(0, width - _columns(text))
    before = {"left": 0, "center": spare // 2, "right": spare}[align]
    return " " * before + text + " " * (spare - before)


def _wrapped(text: str, room: int) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        if lines and _columns(lines[-1]) + 1 + _columns(word) <= room:
            lines[-1] += " " + word
        else:
            lines += [word] if _columns(word) <= room else _chopped(word, room)
    return [line.replace(_TIE, " ") for line in lines]


def _chopped(word: str, room: int) -> Iterator[str]:
    start = used = 0
    for place, letter in enumerate(word):
        used += _columns(letter)
        if used > room and place > start:
            yield word[start:place]
            start, used = place, _columns(letter)
    yield word[start:]


def _beside(*columns: tuple[str, int]) -> Markup:
    """Texts of several lines, side by side, each in a column of its width."""
    rows = zip_longest(*(str(text).rstrip("\n").split("\n") for text, _ in columns), fillvalue="")
    return Markup("\n".join("".join(map(_padded, row, (width for _, width in columns))) for row in rows))
