"""The gearbox as a stick diagram, with the speed and the torque of each shaft. All lengths are points on the page."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from traceable.registry.drawings import Drawn, Label, Line, View

_Points: TypeAlias = Sequence[tuple[float, float]]
_Style: TypeAlias = Literal["outline", "thin", "bold"]

_ABREAST = 4  # stages
_WIDTH, _WIDEST = 420, 140  # of a row, and of a stage
_LINE = 10.5  # of text
_SUN, _PIN, _RING, _DRUM = 9, 18, 27, 32  # distances from the axis
_CARRIER_ARM, _RING_ARM, _STUB = 17, 27, 11  # along it
_CENTRES = 26  # of a pair
_FACE, _BACKLASH = 5, 0.9  # half of each


def diagram(stages: Sequence[Drawn]) -> list[View]:
    pitch = min(_WIDEST, _WIDTH / min(len(stages), _ABREAST))
    return [_row(stages[first : first + _ABREAST], pitch) for first in range(0, len(stages), _ABREAST)]


def _row(stages: Sequence[Drawn], pitch: float) -> View:
    lines: list[Line] = []
    levels = [0.0]
    for index, stage in enumerate(stages):
        level = levels[-1]
        if stage.kind == "planetary":
            strokes, rise = list(_planetary(stage, pitch / 2)), 0.0
        else:
            strokes, rise = _pair(stage, pitch / 2, -1 if level > 0 else 1)
        for points, style in strokes:
            x, y = np.transpose(points)
            lines.append(Line(x + (index + 0.5) * pitch, y + level, style, name="Weakest link" * (style == "bold")))
        levels.append(level + rise)
    top, bottom = max(line.y.max() for line in lines) + 8, min(line.y.min() for line in lines) - 8
    labels = []
    for index, stage in enumerate(stages):
        middle = (index + 0.5) * pitch
        labels += [Label(middle, top + _LINE, _shortened(stage.name, pitch)), Label(middle, top, _described(stage))]
    ends = [None, *stages, None]
    for index, (before, after) in enumerate(pairwise(ends)):
        texts = _shaft(before, after)
        lines.append(Line(np.full(2, index * pitch), np.array([levels[index] - 2, bottom + 6]), "dashed"))
        labels += (Label(index * pitch, bottom - row * _LINE, text) for row, text in enumerate(texts))
    return View([*lines, *labels])


def _shortened(name: str, room: float) -> str:
    most = int(room / 5)
    return name if len(name) <= most else type(name)(name[: most - 1] + "…")


def _described(stage: Drawn) -> str:
    backwards = " backwards" * (stage.word("flow") == "reversed")
    return f"{_figure(stage.number('P'))} kW{backwards}, ratio {_figure(stage.number('i'))}"


def _shaft(before: Drawn | None, after: Drawn | None) -> list[str]:
    """Twice where a stage states a load of its own, and does not take what the one before it gives."""
    sides = {
        end: (f"{_figure(stage.number(f'n_{end}'))} min^-1", _torque(stage.number(f"T_{end}")))
        for stage, end in ((before, "out"), (after, "in"))
        if stage
    }
    if len(set(sides.values())) == 1:
        return list(sides.popitem()[1])
    return [f"{end}: {text}" for end, texts in sides.items() for text in texts]


def _torque(value: float) -> str:
    return f"{_figure(value / 1000)} kN·m" if value >= 1e4 else f"{_figure(value)} N·m"


def _figure(value: float) -> str:
    return f"{Decimal(f'{value:.4g}'):f}".replace("-", "−")


def _gear(low: float, high: float) -> Iterator[tuple[_Points, _Style]]:
    """Seen edge on, between its pitch points."""
    yield [(0, low + _BACKLASH), (0, high - _BACKLASH)], "outline"
    yield from (_teeth(each) for each in (low + _BACKLASH, high - _BACKLASH))


def _teeth(level: float) -> tuple[_Points, _Style]:
    return [(-_FACE, level), (_FACE, level)], "outline"


def _mark(level: float) -> tuple[_Points, _Style]:
    turn = np.linspace(0, 2 * np.pi, 25)
    return list(zip(8.5 * np.cos(turn), level + 4.2 * np.sin(turn), strict=True)), "bold"


def _ground(x: float, y: float, dx: float, dy: float) -> Iterator[tuple[_Points, _Style]]:
    """A hatched wall, which lies in that direction from the place."""
    yield [(x - 5 * dy, y - 5 * dx), (x + 5 * dy, y + 5 * dx)], "outline"
    for along in (-5, -2.5, 0, 2.5, 5):
        start = (x + along * dy, y + along * dx)
        yield [start, (start[0] + 2.5 * (dx + dy), start[1] + 2.5 * (dx + dy))], "thin"


def _planetary(stage: Drawn, reach: float) -> Iterator[tuple[_Points, _Style]]:
    """The input comes from the left. What is held is fixed on the side that has room for it."""
    sides = {stage.word("input"): -1, stage.word("output"): 1}
    yield from _gear(-_SUN, _SUN)
    if side := sides.get("sun"):
        yield [(0, 0), (side * reach, 0)], "outline"
    else:
        yield [(0, 0), (sides["ring"] * _STUB, 0)], "outline"
        yield from _ground(sides["ring"] * _STUB, 0, sides["ring"], 0)
    for up in (1, -1):
        yield from _gear(*sorted((up * _SUN, up * _RING)))
        yield _teeth(up * (_RING + _BACKLASH))
        yield [(0, up * (_RING + _BACKLASH)), (0, up * _DRUM)], "outline"
        for member, level, arm in (("carrier", up * _PIN, _CARRIER_ARM), ("ring", up * _DRUM, _RING_ARM)):
            if side := sides.get(member):
                yield [(0, level), (side * arm, level), (side * arm, 0), (side * reach, 0)], "outline"
            elif member == "ring":
                yield from _ground(0, level, 0, up)
            else:
                yield [(0, level), (sides["sun"] * _CARRIER_ARM, level)], "outline"
                yield from _ground(sides["sun"] * _CARRIER_ARM, level, sides["sun"], 0)
        if stage.weakest:
            yield _mark(up * (_SUN if stage.weakest == "sun_planet" else _RING))


def _pair(stage: Drawn, reach: float, up: int) -> tuple[list[tuple[_Points, _Style]], float]:
    """And how far the output lies above the input."""
    ratio = stage.number("z_wheel") / stage.number("z_pinion")
    small = _CENTRES / (1 + min(abs(ratio), 3.5))
    large, side = _CENTRES - small + 6 * (ratio < 0), -1 if stage.word("input") == "pinion" else 1
    toward = -side * up  # from the pinion's axis to the wheel's
    rise = up * (small + large if ratio > 0 else large - small)
    pinion, wheel = (0, rise) if side < 0 else (rise, 0)
    strokes = [([(0, pinion), (side * reach, pinion)], "outline"), *_gear(pinion - small, pinion + small)]
    if ratio > 0:
        strokes += [([(0, wheel), (-side * reach, wheel)], "outline"), *_gear(wheel - large, wheel + large)]
    for way in (1, -1) if ratio < 0 else ():
        rim, drum, back = wheel + way * (large + _BACKLASH), wheel + way * (large + 5), -side * _CARRIER_ARM
        strokes += [
            _teeth(rim),
            ([(0, rim), (0, drum), (back, drum), (back, wheel), (-side * reach, wheel)], "outline"),
        ]
    if stage.weakest:
        strokes.append(_mark(pinion + small * (toward if ratio > 0 else -toward)))
    return strokes, rise
