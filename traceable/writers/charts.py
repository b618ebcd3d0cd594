"""Charts as SVG. They read in black and white: curves differ in their dashes, and a map darkens towards the worst."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from traceable.algebra.functions import Array
from traceable.notation.atoms import with_comma
from traceable.report.content import BarChart, Chart, Curve, LineChart, MapChart, Panels, Sketch
from traceable.writers.canvas import CIRCLE, FAINT, GREY, INK, ROW, SHAPES, Canvas, flowed, label_width
from traceable.writers.raster import rasterise
from traceable.writers.sketches import sketch

WIDTH = 504  # points: that of the text
FONT = "Libertinus Serif"  # for the charts that Typst sets: it brings this face along
_LEFT, _RIGHT, _BELOW = 46, 8, 30  # the margins round a plot
_PLOT_HEIGHT = 96
_GOVERNING = "Governing"
_COLOURS = ("#17406d", "#b4491c", "#2d7a46", "#6b3d8f", "#16191d", "#8a6d00")
_DASHES = ((), (7, 2, 1.5, 2), (1.3, 1.8), (10, 2.5), (6, 2, 1.3, 2, 1.3, 2))
_BAND = "#f3e6dc"
_LIMIT_DASHES = ((4, 3), (2, 3.5), (8, 5))
_SHADES = ((244, 248, 196), (160, 214, 184), (62, 172, 194), (36, 98, 168), (18, 36, 104))  # from the best to the worst


def draw(chart: Chart, decimal_comma: bool, font: str = "", width: float = WIDTH) -> str:
    return _drawn(chart, width, decimal_comma).svg(font)


def _drawn(chart: Chart, width: float, decimal_comma: bool) -> Canvas:
    match chart:
        case LineChart():
            return _line_chart(chart, width, decimal_comma)
        case MapChart():
            return _map_chart(chart, width, decimal_comma)
        case BarChart():
            return _bar_chart(chart, decimal_comma)
        case Sketch():
            return sketch(chart, width, decimal_comma)
        case Panels(charts):
            panels = [_drawn(each, width / len(charts), decimal_comma) for each in charts]
            canvas = Canvas(width, max(panel.height for panel in panels))
            for place, panel in enumerate(panels):
                canvas.paste(panel, place * panel.width)
            return canvas


@dataclass(frozen=True)
class _Scale:
    """Takes values from `low` to `high` to positions from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float
    ticks: tuple[float, ...]
    is_logarithmic: bool = False

    @classmethod
    def over(cls, values: Iterable[ArrayLike], start: float, end: float, steps: int, margin: float | None) -> _Scale:
        """With no `margin`, the scale runs on to the next ticks."""
        every = np.concatenate([np.empty(0), *map(np.ravel, values)])
        finite = every[np.isfinite(every)]
        low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
        if high - low <= 1e-9 * max(abs(low), abs(high)):
            low, high = low - (0.1 * abs(low) or 1), high + (0.1 * abs(high) or 1)
        spare = (high - low) * (margin or 0)
        low, high = low - spare, high + spare
        ticks = _round_numbers(low, high, steps)
        if margin is None:
            return cls(ticks[0], ticks[-1], start, end, tuple(ticks))
        slack = 1e-9 * (high - low)
        return cls(low, high, start, end, tuple(tick for tick in ticks if low - slack <= tick <= high + slack))

    @classmethod
    def logarithmic(cls, values: Iterable[ArrayLike], start: float, end: float) -> _Scale:
        powers = cls.over(map(np.log10, values), start, end, 7, margin=0.07)
        low, high = 10**powers.low, 10**powers.high
        decades = range(math.floor(powers.low), math.ceil(powers.high), math.ceil((powers.high - powers.low) / 7))
        ticks = (factor * 10.0**power for power in decades for factor in ((1, 2, 5) if high < 500 * low else (1,)))
        return cls(low, high, start, end, tuple(tick for tick in ticks if low <= tick <= high), True)

    def __call__(self, values: ArrayLike) -> Array:
        stretched = np.log if self.is_logarithmic else np.asarray
        low, high = stretched([self.low, self.high])
        share = (stretched(np.where(np.isfinite(values), values, np.nan)) - low) / (high - low)
        return np.asarray(self.start + share * (self.end - self.start))

    @property
    def ends(self) -> tuple[float, float]:
        return self.start, self.end

    def labels(self, decimal_comma: bool) -> list[tuple[float, str]]:
        step = self.ticks[1] - self.ticks[0] if len(self.ticks) > 1 else self.high - self.low
        places = (math.floor(math.log10(tick if self.is_logarithmic else step) + 1e-6) for tick in self.ticks)
        return [(float(self(t)), _figure(t, last, decimal_comma)) for t, last in zip(self.ticks, places, strict=True)]


def _round_numbers(low: float, high: float, steps: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, which enclose the range in about so many steps, or fewer."""
    least = (high - low) / steps
    power = 10.0 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))
    return [count * step for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _figure(value: float, last_place: int, decimal_comma: bool) -> str:
    """The value, rounded to the digit of 10^last_place."""
    rounded = Decimal(round(value / 10.0**last_place)).scaleb(last_place)
    if not rounded and last_place < -5:
        return "0"
    text = f"{rounded:f}" if not rounded or -5 < rounded.adjusted() < 6 else f"{rounded:e}".replace("+", "")
    mantissa, _, power = text.partition("e")
    text = mantissa.replace("-", "−") + (f"·10^{power}" if power else "")
    return with_comma(text) if decimal_comma else text


class _Style(NamedTuple):
    colour: str
    dashes: tuple[float, ...] | None  # None for points
    shape: str


def _styles(curves: tuple[Curve, ...]) -> list[_Style]:
    styles = []
    for place, curve in enumerate(curves):
        rank = sum(earlier.style == curve.style for earlier in curves[:place])
        choices = {"line": _DASHES, "dashed": _LIMIT_DASHES, "points": (None,)}[curve.style]
        styles.append(_Style(_COLOURS[place % len(_COLOURS)], choices[rank % len(choices)], SHAPES[rank % len(SHAPES)]))
    return styles


def _curve(canvas: Canvas, x: Array, y: Array, style: _Style) -> None:
    drawn = np.isfinite(x) & np.isfinite(y)
    if style.dashes is not None:
        canvas.line(x, y, style.colour, 1.3, style.dashes)
        neighbours = np.pad(drawn, 1)
        drawn &= ~neighbours[:-2] & ~neighbours[2:]  # a point between two gaps would not show
    if drawn.any():
        canvas.markers(x[drawn], y[drawn], style.shape, 1.9, style.colour, "white")


def _line_chart(chart: LineChart, width: float, decimal_comma: bool) -> Canvas:
    styles = _styles(chart.curves)
    named = zip(chart.curves, styles, strict=True) if len(chart.curves) > 1 else ()
    entries = [(curve.label, style) for curve, style in named if curve.label]
    keys = flowed([label for label, _ in entries], _LEFT if width == WIDTH else 4, width)
    legend_height = ROW * (keys[-1][1] + 1) + 2 if keys else 0
    marks = [chart.mark] if chart.mark else []
    across = [*(curve.x for curve in chart.curves), np.array([at for at, _ in (*chart.ticks, *marks)])]
    up = [*(curve.y for curve in chart.curves), np.array([at for _, at in marks])]
    x = _Scale.over(across, _LEFT, width - _RIGHT, round(4 + width / 84), margin=0.02)
    if all(np.array_equal(each, np.round(each)) for each in across):  # numbered places
        x = replace(x, ticks=tuple(tick for tick in x.ticks if abs(tick - round(tick)) < 1e-9) or x.ticks)
    ends = legend_height + _BELOW, legend_height + _BELOW + _PLOT_HEIGHT
    y = _Scale.logarithmic(up, *ends) if chart.is_logarithmic else _Scale.over(up, *ends, 7, margin=0.07)
    canvas = _canvas(chart, width, x, y)
    if chart.band:
        canvas.box(tuple(x(chart.band)), y.ends, _BAND, colour=_BAND)
    for height in y(y.ticks):
        canvas.line(x.ends, (height, height), FAINT, 0.5)
    _frame(canvas, chart, x, y, decimal_comma)
    for curve, style in zip(chart.curves, styles, strict=True):
        _curve(canvas, x(curve.x), y(curve.y), style)
    _governing_point(canvas, chart, x, y)
    for (label, style), (start, row) in zip(entries, keys, strict=False):
        height = legend_height - ROW * (row + 0.5) - 2
        sample = np.array([start + 11] if style.dashes is None else [start, start + 22])
        _curve(canvas, sample, np.full(len(sample), height), style)
        canvas.label(start + 26, height, label, "start")
    return canvas


def _map_chart(chart: MapChart, width: float, decimal_comma: bool) -> Canvas:
    raster = rasterise(chart)
    x = _Scale.over(raster.extent[:2], _LEFT, width - 60, round(width / 56), margin=0)
    y = _Scale.over(raster.extent[2:], _BELOW, _BELOW + _PLOT_HEIGHT, 7, margin=0)
    z = _Scale.over([_near_the_worst(chart, raster.values)], y.start, y.end, 10, margin=None)
    bands = len(z.ticks) - 1
    colours = _shades(bands)[:: -1 if chart.worst == "min" else 1]
    band = np.where(np.isnan(raster.values), bands, np.searchsorted(z.ticks[1:-1], raster.values))
    canvas = _canvas(chart, width, x, y)
    canvas.picture(x.ends, y.ends, band, [*colours, "#ffffff"])
    _frame(canvas, chart, x, y, decimal_comma)
    _governing_point(canvas, chart, x, y)
    key = (x.end + 8, x.end + 16)
    for colour, low, high in zip(colours, z(z.ticks), z(z.ticks[1:]), strict=False):
        canvas.box(key, (low, high), colour)
    labels = z.labels(decimal_comma)
    if (raster.values > z.high + 1e-6 * (z.high - z.low)).any():
        labels[-1] = (labels[-1][0], "more")
    for height, text in labels:
        canvas.label(key[1] + 4, height, text, "start")
    canvas.label(width - 7, sum(y.ends) / 2, chart.z_label, upward=True)
    return canvas


def _near_the_worst(chart: MapChart, values: Array) -> Array:
    """Up to twice a minimum. What grows without bound as the load fades would leave one shade for all that matters."""
    least = np.fmin.reduce(values, axis=None)
    return np.minimum(values, 2 * least) if chart.worst == "min" and least > 0 else values


def _shades(count: int) -> list[str]:
    places = np.linspace(0, len(_SHADES) - 1, count)
    channels = [np.interp(places, range(len(_SHADES)), channel) for channel in zip(*_SHADES, strict=True)]
    return ["#" + bytes(map(round, colour)).hex() for colour in zip(*channels, strict=True)]


def _bar_chart(chart: BarChart, decimal_comma: bool) -> Canvas:
    values = [value if math.isfinite(value) else 0.0 for _, value, _ in chart.bars]
    left = 10 + min(WIDTH / 2, max((label_width(label) for label, _, _ in chart.bars), default=0))
    x = _Scale.over([values, 0], left, WIDTH - _RIGHT, 8, margin=0.14)
    top = _BELOW + (ROW + 2) * len(values) + 6
    canvas = Canvas(WIDTH, top + 4)
    for place in x(x.ticks):
        canvas.line((place, place), (_BELOW, top), FAINT, 0.5)
    zero = float(x(0))
    for row, ((label, value, hatched), length) in enumerate(zip(chart.bars, values, strict=True)):
        middle, tip = top - 3 - (ROW + 2) * (row + 0.5), float(x(length))
        canvas.label(left - 5, middle, label, "end")
        if math.isfinite(value):
            canvas.box((zero, tip), (middle - 4.5, middle + 4.5), "white" if hatched else "#7fa1c6", hatched)
            figure = _figure(value, math.floor(math.log10(abs(value))) - 2 if value else 0, decimal_comma)
            canvas.label(tip + (-3 if value < 0 else 3), middle, figure, "end" if value < 0 else "start", GREY)
    canvas.line((zero, zero), (_BELOW, top), INK, 0.6)
    canvas.box(x.ends, (_BELOW, top))
    _scale_below(canvas, x, _BELOW, chart.x_label, decimal_comma)
    return canvas


def _named_positions(chart: LineChart | MapChart, x: _Scale) -> list[tuple[float, str, int]]:
    """Position, name and row. A name that would touch its neighbour stands a row higher."""
    placed: list[tuple[float, str, int]] = []
    ends: dict[int, float] = {}
    for at, name in sorted((float(x(at)), name) for at, name in chart.ticks if x.low <= at <= x.high):
        half = label_width(name) / 2 + 1
        row = next(row for row in range(len(ends) + 1) if ends.get(row, -math.inf) <= at - half)
        ends[row] = at + half
        placed.append((at, name, row))
    return placed


def _canvas(chart: LineChart | MapChart, width: float, x: _Scale, y: _Scale) -> Canvas:
    rows = max((row + 1 for _, _, row in _named_positions(chart, x)), default=0)
    return Canvas(width, y.end + 6 + 9 * rows)


def _frame(canvas: Canvas, chart: LineChart | MapChart, x: _Scale, y: _Scale, decimal_comma: bool) -> None:
    for at, name, row in _named_positions(chart, x):
        canvas.line((at, at), (y.start, y.end + 2), "#9aa2ad", 0.5, (1.5, 1.5))
        canvas.label(at, y.end + 7.5 + 9 * row, name)
    canvas.box(x.ends, y.ends)
    _scale_below(canvas, x, y.start, chart.x_label, decimal_comma)
    labels = y.labels(decimal_comma)
    for height, text in labels:
        canvas.line((x.start - 3, x.start), (height, height), INK, 0.6)
        canvas.label(x.start - 5, height, text, "end")
    widest = max(label_width(text) for _, text in labels)
    canvas.label(max(5, x.start - 15 - max(widest, 20)), sum(y.ends) / 2, chart.y_label, upward=True)


def _scale_below(canvas: Canvas, x: _Scale, height: float, title: str, decimal_comma: bool) -> None:
    for at, text in x.labels(decimal_comma):
        canvas.line((at, at), (height - 3, height), INK, 0.6)
        canvas.label(min(at, canvas.width - 2 - label_width(text) / 2), height - 9.5, text)  # not cut off at the edge
    canvas.label(sum(x.ends) / 2, height - 22, title)


def _governing_point(canvas: Canvas, chart: LineChart | MapChart, x: _Scale, y: _Scale) -> None:
    """A ring, whose key stands beside the title of the scale below."""
    if chart.mark:
        key = (canvas.width - _RIGHT - label_width(_GOVERNING) - 8, y.start - 22)
        across, up = np.append(x(chart.mark[0]), key[0]), np.append(y(chart.mark[1]), key[1])
        for radius, colour in ((5.3, "white"), (3.7, "white"), (4.5, INK)):
            canvas.markers(across, up, CIRCLE, radius, colour)
        canvas.label(key[0] + 8, key[1], _GOVERNING, "start", GREY)
