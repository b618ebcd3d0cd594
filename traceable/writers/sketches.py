"""Drawings as SVG: views side by side, each with its scale bar, and one legend below them."""

import math
from dataclasses import replace

import numpy as np

from traceable.marks.review import Verbatim
from traceable.notation.atoms import with_comma
from traceable.registry.drawings import Label, Line, View
from traceable.report.content import Sketch
from traceable.writers.canvas import CIRCLE, GREY, INK, ROW, Canvas, flowed, label_width

_HEIGHT, _GAP = 132, 24  # points
_PENS: dict[str, tuple[str, float, tuple[float, ...]]] = {
    "outline": (INK, 0.6, ()),
    "thin": (GREY, 0.35, ()),
    "dashed": (GREY, 0.5, (3, 2)),
    "chain": ("#17406d", 0.5, (8, 2, 1.2, 2)),
    "bold": ("#b4491c", 1.8, ()),
}
_SHADES = ("none", "#cfdcec", "#eceef1")


def sketch(drawing: Sketch, width: float, decimal_comma: bool) -> Canvas:
    windows = [_window(view, is_in_points=not drawing.unit) for view in drawing.views]
    aspects = [(right - left) / (top - bottom) for left, right, bottom, top in windows]
    gaps = _GAP * (len(windows) - 1)
    tallest = _HEIGHT if drawing.unit else max(top - bottom for *_, bottom, top in windows)
    height = min(tallest, (width - gaps - 2) / sum(aspects))
    named = {line.name: line for view in drawing.views for line in view.shapes if isinstance(line, Line) and line.name}
    start = (width - gaps - height * sum(aspects)) / 2
    keys = flowed(list(named), start, width)
    legend = ROW * (keys[-1][1] + 1) if keys else 0
    floor = legend + (ROW + 6 if drawing.unit else 2)
    canvas = Canvas(width, round(floor + height + 2, 1))
    for view, (left, right, bottom, top) in zip(drawing.views, windows, strict=True):
        scale = height / (top - bottom)
        across = (start, start + scale * (right - left))
        view = _with_commas(view) if decimal_comma else view
        _view(canvas, view, scale, (start - scale * left, floor - scale * bottom), across, (floor, floor + height))
        if drawing.unit:
            length = _round_length((right - left) / 3)
            text = f"{length:g} {drawing.unit}"
            _scale_bar(canvas, start, floor - 8, scale * length, with_comma(text) if decimal_comma else text)
        start = across[1] + _GAP
    for (name, line), (at, row) in zip(named.items(), keys, strict=True):
        level = legend - ROW * (row + 0.5)
        canvas.line((at, at + 22), (level, level), *_PENS[line.style])
        canvas.label(at + 26, level, name, "start")
    return canvas


def _with_commas(view: View) -> View:
    def changed(label: Label) -> Label:
        return label if isinstance(label.text, Verbatim) else replace(label, text=with_comma(label.text))

    return replace(view, shapes=[changed(shape) if isinstance(shape, Label) else shape for shape in view.shapes])


def _window(view: View, is_in_points: bool) -> tuple[float, float, float, float]:
    if view.window:
        return view.window
    x, y = (np.concatenate([np.ravel(getattr(shape, name)) for shape in view.shapes]) for name in "xy")
    for label in (shape for shape in view.shapes if isinstance(shape, Label) and is_in_points):
        sides = np.array([-0.5, 0.5])
        x, y = np.append(x, label.x + sides * label_width(label.text)), np.append(y, label.y + sides * ROW / 2)
    spare = 0.01 * max(np.nanmax(x) - np.nanmin(x), np.nanmax(y) - np.nanmin(y)) or 1
    return np.nanmin(x) - spare, np.nanmax(x) + spare, np.nanmin(y) - spare, np.nanmax(y) + spare


def _view(
    canvas: Canvas,
    view: View,
    scale: float,
    origin: tuple[float, float],
    across: tuple[float, float],
    up: tuple[float, float],
) -> None:
    with canvas.clipped(across, up):
        for line in (shape for shape in view.shapes if isinstance(shape, Line)):
            x, y = origin[0] + scale * line.x, origin[1] + scale * line.y
            canvas.line(x, y, *_PENS[line.style], fill=_SHADES[line.shade])
    if view.window:
        canvas.box(across, up)
    taken: list[tuple[float, float, float]] = []
    for label in (shape for shape in view.shapes if isinstance(shape, Label)):
        _label(canvas, label, origin[0] + scale * label.x, origin[1] + scale * label.y, taken)


def _label(canvas: Canvas, label: Label, x: float, y: float, taken: list[tuple[float, float, float]]) -> None:
    """`taken` holds the middle and the half width of each label so far."""
    half = label_width(label.text) / 2 + 1.5
    if label.direction:
        dx, dy = np.divide(label.direction, math.hypot(*label.direction))
        reach = 11 + half * abs(dx)
        while any(abs(x + reach * dx - a) < half + h and abs(y + reach * dy - b) < ROW - 2 for a, b, h in taken):
            reach += 2
        canvas.line((x, x + reach * dx), (y, y + reach * dy), INK, 0.4)
        canvas.markers([x], [y], CIRCLE, 1.7, INK, "white")
        x, y = x + reach * dx, y + reach * dy
        canvas.box((x - half, x + half), (y - 4.8, y + 4.8), "white", colour="none")
    taken.append((x, y, half))
    canvas.label(x, y, label.text)


def _round_length(most: float) -> float:
    power = 10.0 ** math.floor(math.log10(most))
    return next((factor * power for factor in (5, 2) if factor * power <= most), power)


def _scale_bar(canvas: Canvas, start: float, level: float, length: float, text: str) -> None:
    canvas.line((start, start, start + length, start + length), (level + 3, level, level, level + 3), INK, 0.7)
    canvas.label(start + length + 4, level + 1, text, "start", GREY)
