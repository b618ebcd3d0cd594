"""The mesh to scale, in its transverse section. The pitch point is the origin, and the pinion lies below it.

With ISO's signs, by which an internal wheel has negative radii, one construction serves both kinds of wheel.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.formulas.gear_pair.path import POINTS
from traceable.registry.drawings import Drawing, Label, Line, Lookup, View

_CLEARANCE = 0.25  # modules, between a tip and the root of its mate
_RIM = 3  # modules, behind the root of internal teeth
_NEAR = 5  # teeth on either side of the mesh, which are drawn finely
_CAPTION = "The mesh in its transverse section, to scale. Roots and rims are schematic, and relief is not drawn"


def mesh(curvature: str, when: str = "") -> Drawing:
    """`curvature` is the document's symbol for the pinion's transverse radius of curvature, which places a point."""
    return Drawing(_CAPTION, partial(_views, curvature), when)


class _Gear(NamedTuple):
    side: int  # 1 for the pinion, -1 for the wheel
    teeth: int
    base: float  # radii
    pitch: float
    tip: float
    root: float
    half_tooth: float  # the angle of half a tooth, on the base circle

    def placed(self, radius: Array | float, angle: Array) -> tuple[Array, Array]:
        """Angles count from the line of centres."""
        return self.side * radius * np.sin(angle), self.side * (radius * np.cos(angle) - self.pitch)

    def circle(self, radius: float) -> tuple[Array, Array]:
        """With its points closest together at the mesh."""
        even = np.linspace(-1, 1, 101)
        return self.placed(radius, np.pi * even * (0.15 + 0.85 * np.abs(even)))

    def involute(self, radius: Array | float) -> Array:
        """Below the base circle the flank runs on radially."""
        angle = np.arccos(np.minimum(1, self.base / radius))
        return np.asarray(np.tan(angle) - angle)

    def outline(self, rim: float) -> tuple[Array, Array]:
        """One flank passes through the pitch point."""
        radii, angles = [], []
        for tooth in range(-(abs(self.teeth) // 2), (abs(self.teeth) + 1) // 2):
            start = max(self.root, self.base) if self.teeth > 0 else self.root
            flank = np.array([self.root, *np.linspace(start, self.tip, 12 if abs(tooth) <= _NEAR else 3)])
            half = np.clip((self.half_tooth - self.involute(flank)) * self.teeth, 0, np.pi) / self.teeth
            middle = self.involute(self.pitch) - self.half_tooth + 2 * np.pi * tooth / self.teeth
            radii += [flank, flank[::-1]]
            angles += [middle - half, middle + half[::-1]]
        x, y = self.placed(np.concatenate(radii), np.concatenate(angles))
        if self.teeth > 0:
            return x, y
        outer_x, outer_y = self.circle(self.root - rim)
        return np.concatenate([x, [np.nan], outer_x]), np.concatenate([y, [np.nan], outer_y])


def _gear(value: Lookup, i: int) -> _Gear:
    teeth, base, module = value(f"z_{i}"), value(f"d_b{i}") / 2, value("m_n")
    transverse, normal, working = (np.radians(value(name)) for name in ("alpha_t", "alpha_n", "alpha_wt"))
    shift = value(f"x_{i}")
    if np.isnan(shift):  # the sum is shared out as the addenda suggest
        own, other = (value(f"d_a{each}") - value(f"d_{each}") for each in (i, 3 - i))
        shift = (value("x_Sigma") + (own - other) / (2 * module)) / 2
    half_tooth = (np.pi / 2 + 2 * shift * np.tan(normal)) / teeth + np.tan(transverse) - transverse
    root = value("a") - value(f"d_a{3 - i}") / 2 - _CLEARANCE * module
    radii = (base, base / np.cos(working), value(f"d_a{i}") / 2, root)
    return _Gear(3 - 2 * i, int(np.nan_to_num(teeth)), *radii, half_tooth)


def _views(curvature: str, value: Lookup) -> list[View]:
    pinion, wheel = _gear(value, 1), _gear(value, 2)
    module, angle = value("m_n"), np.radians(value("alpha_wt"))
    along = {point: value(curvature, point) - pinion.pitch * np.sin(angle) for point in POINTS}
    if not np.isfinite([*pinion, *wheel, *along.values()]).all() or pinion.root <= 0:
        return []

    def on_the_line(*distances: float) -> tuple[Array, Array]:
        return np.multiply(distances, np.cos(angle)), np.multiply(distances, np.sin(angle))

    bodies = [Line(*wheel.outline(_RIM * module), shade=2), Line(*pinion.outline(0), shade=1)]
    pitch_circles = [Line(*gear.circle(gear.pitch), "chain", name="Working pitch circles") for gear in (pinion, wheel)]
    path = Line(*on_the_line(along["A"], along["E"]), "bold", name="Path of contact")
    middle = (along["A"] + along["E"]) / 2
    (x,), (y,) = on_the_line(middle)
    height = max(2.3 * module, 0.45 * (along["E"] - along["A"]))
    left, right, bottom, top = window = (x - 1.75 * height, x + 1.75 * height, y - height, y + height)
    detail: list[Line | Label] = [
        *bodies,
        *(Line(*gear.circle(gear.tip), "thin", name="Tip circles") for gear in (pinion, wheel)),
        *(Line(*gear.circle(gear.base), "dashed", name="Base circles") for gear in (pinion, wheel)),
        *pitch_circles,
        Line(*on_the_line(middle - 3 * height, middle + 3 * height), "thin"),
        path,
        *_points(along, angle),
    ]
    frame = Line(np.array([left, right, right, left, left]), np.array([bottom, bottom, top, top, bottom]))
    beside_the_wheel = wheel.pitch if wheel.teeth > 0 else wheel.pitch + 0.85 * wheel.tip
    names = [Label(0, -pinion.pitch, "1"), Label(0, beside_the_wheel, "2")]
    return [View([*bodies, frame, path, *names]), View(detail, window)]


def _points(along: dict[str, float], angle: float) -> Iterator[Label]:
    """The five main points are named above the line, and those between them below."""
    for point, distance in along.items():
        side = 1 if len(point) == 1 else -1
        direction = (-side * np.sin(angle), side * np.cos(angle))
        yield Label(distance * np.cos(angle), distance * np.sin(angle), point, direction)
