"""A drawing in points, from the bottom left, as SVG.

A plotting library's import alone takes as long as the rest of a sheet, and would turn the labels into outlines.
Here text stays text, so that each format sets it in its own face.
"""

from __future__ import annotations

import hashlib
import html
import math
import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from traceable.algebra.functions import Array
from traceable.algebra.tree import Name
from traceable.marks.review import Verbatim
from traceable.notation import atoms
from traceable.notation.boxes import SCRIPT_SIZE, text_width
from traceable.notation.spans import Span, spans
from traceable.notation.walk import Walk

INK, GREY, FAINT = "#16191d", "#535b66", "#d9dde2"
TYPE_SIZE = 8.5
ROW = 12  # from one line of labels to the next
CIRCLE = "m-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0z"  # outlines round a point, of radius 1
SHAPES = (
    CIRCLE,
    "m-.9-.9h1.8v1.8h-1.8z",  # a square
    "m-1.2 0l1.2-1.2 1.2 1.2-1.2 1.2z",  # a diamond
    "m0-1.25l1.15 2h-2.3z",  # two triangles
    "m0 1.25l1.15-2h-2.3z",
    "m-1-1l2 2m0-2l-2 2",  # a cross
)
_STRETCH = 1.15  # of a sans-serif face, against `text_width`
_HATCH = 3  # between its strokes
_SHIFTS = {"": 0.0, "sub": 0.22 * TYPE_SIZE, "sup": -0.38 * TYPE_SIZE}
_SYMBOL = re.compile(r"((?<![^\s(/])[^\s_(/]+_[^\s(/)]*[^\s(/),;:]|\^-?\d+(?:[.,]\d+)?)")
_LONE_LETTER = re.compile(r"[^\W\d_][*′]?(?= in )")


def label_spans(label: str) -> list[Span]:
    """`λ_GF,Y` has a subscript, `10^-3` an exponent, and `y in mm` a variable. A user's text has none."""
    if isinstance(label, Verbatim):
        return [Span(atoms.printable(label))]
    result = []
    if lone := _LONE_LETTER.match(label):
        result, label = spans(Walk().box(Name(lone[0]))), "\N{THIN SPACE}" + label[lone.end() :]
    for place, piece in enumerate(_SYMBOL.split(atoms.printable(label))):
        if place % 2 == 0:
            result.append(Span(piece))
        elif piece.startswith("^"):
            result.append(Span(piece[1:].replace("-", "−"), level="sup"))
        else:
            result += spans(Walk().box(Name(piece)))
    return [span for span in result if span.text]


def label_width(label: str) -> float:
    ems = sum(text_width(span.text) * (SCRIPT_SIZE if span.level else 1) for span in label_spans(label))
    return ems * TYPE_SIZE * _STRETCH


def flowed(labels: Sequence[str], left: float, right: float) -> list[tuple[float, int]]:
    """Where each entry of a legend starts, and in which row."""
    places, start, row = [], left, 0
    for label in labels:
        size = 26 + label_width(label)
        if start > left and start + size > right:
            start, row = left, row + 1
        places.append((start, row))
        start += size + 14
    return places


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes: list[str] = []
        self._labels: list[str] = []

    def _places(self, x: ArrayLike, y: ArrayLike) -> Iterator[str]:
        """Empty where there is a NaN."""
        for across, up in np.column_stack([x, y]).tolist():
            yield f"{across:.2f} {self.height - up:.2f}" if math.isfinite(across + up) else ""

    def _path(self, outline: str, colour: str, weight: float, more: str = "") -> None:
        self._shapes.append(f'<path d="{outline}" stroke="{colour}" stroke-width="{weight:.3g}"{more}/>')

    def line(
        self, x: ArrayLike, y: ArrayLike, colour: str, weight: float, dashes: Sequence[float] = (), fill: str = "none"
    ) -> None:
        """NaN leaves a gap. With a `fill`, each stretch is closed."""
        places = list(self._places(x, y))
        moves = (("L" if before else "M") + place for before, place in pairwise(["", *places]) if place)
        pattern = f' stroke-dasharray="{" ".join(map(str, dashes))}"' if dashes else ""
        if fill == "none":
            self._path("".join(moves), colour, weight, pattern)
        else:
            outline = "".join(moves).replace("M", "zM")[1:] + "z"
            self._path(outline, colour, weight, f'{pattern} fill="{fill}" fill-rule="evenodd"')

    @contextmanager
    def clipped(self, x: Sequence[float], y: Sequence[float]) -> Iterator[None]:
        """Shapes that are drawn within this block end at that rectangle."""
        first = len(self._shapes)
        yield
        corners = "L".join(self._places((x[0], x[1], x[1], x[0]), (y[0], y[0], y[1], y[1])))
        inner = "\n".join(self._shapes[first:])
        name = "p" + hashlib.sha256((corners + inner).encode()).hexdigest()[:10]  # a page may hold several drawings
        clip = f'<clipPath id="{name}"><path d="M{corners}z"/></clipPath>'
        self._shapes[first:] = [f'{clip}<g clip-path="url(#{name})">{inner}</g>']

    def paste(self, other: Canvas, x: float) -> None:
        """With its top edge on this one's."""
        self._shapes += [f'<g transform="translate({x:.2f} 0)">', *other._shapes, *other._labels, "</g>"]

    def markers(self, x: ArrayLike, y: ArrayLike, shape: str, radius: float, colour: str, fill: str = "none") -> None:
        for place in filter(None, self._places(x, y)):
            self._path(shape, colour, 0.9 / radius, f' fill="{fill}" transform="translate({place}) scale({radius})"')

    def box(
        self, x: Sequence[float], y: Sequence[float], fill: str = "none", hatched: bool = False, colour: str = INK
    ) -> None:
        (left, right), (bottom, top) = sorted(x), sorted(y)
        corners = self._places((left, right, right, left), (bottom, bottom, top, top))
        self._path(f"M{'L'.join(corners)}z", colour, 0.6, f' fill="{fill}"')
        for start in np.arange(left - (top - bottom), right, _HATCH) if hatched else ():
            ends = np.clip([start, start + top - bottom], left, right)
            self.line(ends, bottom + ends - start, INK, 0.5)

    def picture(self, x: Sequence[float], y: Sequence[float], pixels: Array, colours: Sequence[str]) -> None:
        """Each pixel is an index into `colours`. The rows run from the bottom up."""
        from PIL import Image

        image = Image.fromarray(pixels[::-1].astype(np.uint8))
        image.putpalette(bytes.fromhex("".join(colours).replace("#", "")))
        image.save(file := BytesIO(), "png")
        self._shapes.append(
            f'<image x="{x[0]:.2f}" y="{self.height - y[1]:.2f}" width="{x[1] - x[0]:.2f}" height="{y[1] - y[0]:.2f}" '
            f'preserveAspectRatio="none" href="data:image/png;base64,{b64encode(file.getvalue()).decode()}"/>'
        )

    def label(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Literal["start", "middle", "end"] = "middle",
        colour: str = INK,
        upward: bool = False,
    ) -> None:
        """`y` is the height of the middle of the letters."""
        pieces, shift = [], 0.0
        for span in label_spans(text):
            style = ' font-style="italic"' * span.italic
            style += f' font-size="{TYPE_SIZE * 0.75}"' * bool(span.level)
            if step := _SHIFTS[span.level] - shift:
                style, shift = f'{style} dy="{step:.2f}"', _SHIFTS[span.level]
            escaped = html.escape(span.text, quote=False)
            pieces.append(f"<tspan{style}>{escaped}</tspan>" if style else escaped)
        place = f"translate({x:.2f} {self.height - y:.2f})" + " rotate(-90)" * upward
        attributes = f'transform="{place}" y="{0.34 * TYPE_SIZE:.2f}" text-anchor="{anchor}" fill="{colour}"'
        self._labels.append(f"<text {attributes}>{''.join(pieces)}</text>")

    def svg(self, font: str) -> str:
        """With no `font`, it is an element of an HTML page, and takes that page's. Else it is a file of its own."""
        size = f'width="{self.width}pt" height="{self.height:g}pt" viewBox="0 0 {self.width} {self.height:g}"'
        own = f' xmlns="http://www.w3.org/2000/svg" font-family="{font}"' if font else ""
        start = f'<svg {size}{own} font-size="{TYPE_SIZE}" fill="none" stroke-linejoin="round">'
        return "\n".join([start, *self._shapes, *self._labels, "</svg>"])
