"""A drawing in points, from the bottom left, on matplotlib's SVG renderer.

There is no `Figure` and no `Axes`: their import, their ticks and their layout of text would take longer than all
the rest of a sheet. Text stays text, so that each format sets it in its own face.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import StringIO
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, IdentityTransform
from numpy.typing import ArrayLike

from traceable.algebra.functions import Array
from traceable.algebra.tree import Name
from traceable.notation import atoms
from traceable.notation.boxes import SCRIPT_SIZE, text_width
from traceable.notation.spans import Span, spans
from traceable.notation.walk import Walk

INK, GREY, FAINT = "#16191d", "#535b66", "#d9dde2"
TYPE_SIZE = 8
_STRETCH = 1.08  # of a sans-serif face, against `text_width`
_SHIFTS = {"": 0.0, "sub": 0.22 * TYPE_SIZE, "sup": -0.38 * TYPE_SIZE}
_SYMBOL = re.compile(r"((?<![^\s(/])[^\s_(/]+_[^\s(/)]*[^\s(/),;:]|\^-?\d+(?:[.,]\d+)?)")
_SETTINGS = ("svg.", "path.", "hatch.", "markers.", "axes.autolimit_mode", "_internal.")
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


@contextmanager
def default_settings(name: str) -> Iterator[None]:
    """Sets the user's matplotlibrc aside. The ids within the drawing derive from `name`."""
    defaults: Any = matplotlib.rcParamsDefault
    settings = {key: defaults[key] for key in defaults if key.startswith(_SETTINGS)}
    with matplotlib.rc_context(settings | {"svg.hashsalt": name, "hatch.linewidth": 0.6}):
        yield


def label_spans(label: str) -> list[Span]:
    """`λ_GF,Y` has a subscript, and `10^-3` an exponent."""
    result = []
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


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._file = StringIO()
        self._renderer: Any = RendererSVG(width, height, self._file, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
        self._labels: list[str] = []

    def _pen(self, colour: str, weight: float) -> GraphicsContextBase:
        pen = GraphicsContextBase()
        pen.set_foreground(colour)
        pen.set_linewidth(weight)
        return pen

    def line(self, x: ArrayLike, y: ArrayLike, colour: str, weight: float, dashes: Sequence[float] = ()) -> None:
        """NaN leaves a gap."""
        pen = self._pen(colour, weight)
        pen.set_dashes(0, list(dashes) or None)
        self._renderer.draw_path(pen, Path(np.column_stack([x, y])), IdentityTransform())

    def markers(self, x: ArrayLike, y: ArrayLike, shape: str, size: float, colour: str, fill: str | None) -> None:
        marker = MarkerStyle(shape)
        outline = marker.get_path(), marker.get_transform() + Affine2D().scale(size)
        places = Path(np.column_stack([x, y])), IdentityTransform()
        self._renderer.draw_markers(self._pen(colour, 0.9), *outline, *places, _rgb(fill))

    def box(self, x: Sequence[float], y: Sequence[float], fill: str | None = None, hatched: bool = False) -> None:
        pen = self._pen(INK, 0.6)
        if hatched:
            pen.set_hatch("////")
            pen.set_hatch_color(matplotlib.colors.to_rgba(INK))
        place = Affine2D().scale(x[1] - x[0], y[1] - y[0]).translate(x[0], y[0])
        self._renderer.draw_path(pen, Path.unit_rectangle(), place, _rgb(fill))

    def picture(self, x: Sequence[float], y: Sequence[float], pixels: Array) -> None:
        """RGBA bytes, in rows from the bottom up."""
        size = Affine2D().scale(x[1] - x[0], y[1] - y[0])
        self._renderer.draw_image(self._pen(INK, 0), x[0], y[0], pixels, size)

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
        self._labels.append(f"<text {attributes}>{''.join(pieces)}</text>\n")

    def svg(self, font: str) -> str:
        """Without the prologue, and without the style element, which would reach beyond it in a page of HTML."""
        self._renderer.finalize()
        drawing = self._file.getvalue()
        drawing = re.sub(r"\s*<defs>\s*<style.*?</defs>", "", drawing[drawing.index("<svg") :], count=1, flags=re.S)
        family = f' font-family="{font}"' if font else ""
        labels = f'<g font-size="{TYPE_SIZE}"{family}>\n{"".join(self._labels)}</g>\n'
        return drawing.replace("<svg", '<svg stroke-linejoin="round"', 1).replace("</svg>", f"{labels}</svg>")


def _rgb(colour: str | None) -> tuple[float, float, float] | None:
    return matplotlib.colors.to_rgb(colour) if colour else None
