"""The drawing of the mesh, measured as one would with a ruler."""

import numpy as np
import pytest
from writers import documents

import traceable
from traceable.registry.drawings import Label
from traceable.report import plots

PAIRS = {
    "external": {},
    "internal": {"z_2": -95, "a": "-290.5 mm", "d_a2": "-767 mm"},
}


@pytest.fixture(scope="module", params=PAIRS)
def drawn(request):
    result = traceable.run(traceable.example("three-standards"), **PAIRS[request.param])
    (figure,) = plots.drawings(result._calculations)
    return result, figure.chart.views[1].shapes


def corners(line):
    points = np.column_stack([line.x, line.y])
    return points[: np.argmax(np.isnan(line.x)) or None]


def distance(point, outline):
    start, step = outline[:-1], np.diff(outline, axis=0)
    shares = np.clip(((point - start) * step).sum(1) / np.maximum((step**2).sum(1), 1e-12), 0, 1)
    return np.hypot(*(start + shares[:, None] * step - point).T).min()


def test_the_points_lie_as_far_apart_as_the_steps_say(drawn):
    result, shapes = drawn
    places = {each.text: complex(each.x, each.y) for each in shapes if isinstance(each, Label)}
    assert {point: abs(place - places["A"]) for point, place in places.items()} == pytest.approx(result["g_Y"])
    assert abs(places["C"]) < 1e-9


def test_the_flanks_touch_on_the_path_one_base_pitch_apart(drawn):
    result, (wheel, pinion, *_) = drawn
    angle = np.radians(result["alpha_wt"])
    for pitches in (0, 1) if result["g_C"] + result["p_et"] < result["g_E"] else (0, -1):
        point = pitches * result["p_et"] * np.array([np.cos(angle), np.sin(angle)])
        if 0 < result["g_C"] + pitches * result["p_et"] < result["g_E"]:
            assert max(distance(point, corners(gear)) for gear in (pinion, wheel)) < 0.03


def is_inside(point, outline):
    """Seen from within, the outline turns once around the point."""
    rays = (np.asarray(outline) - point) @ (1, 1j)
    return abs(np.angle(np.roll(rays, -1) * rays.conj()).sum()) > np.pi


def test_the_teeth_do_not_cut_into_each_other(drawn):
    _, (wheel, pinion, *_) = drawn
    inside = [point for point in corners(wheel) if is_inside(point, corners(pinion))]
    assert is_inside(np.mean(corners(pinion), axis=0), corners(pinion))
    assert max((distance(point, corners(pinion)) for point in inside), default=0) < 0.03


def test_the_tips_are_as_thick_as_the_steps_say(drawn):
    result, (_, pinion, *_) = drawn
    points = corners(pinion)
    radii = np.hypot(points[:, 0], points[:, 1] + result["d_w1"] / 2)
    first, second, *others = points[np.isclose(radii, result["d_a1"] / 2)]
    assert np.hypot(*(first - second)) == pytest.approx(result["s_a1"], rel=1e-3) and len(others) == 2 * 23


@pytest.mark.parametrize("name", ["scuffing-bevel", "scuffing-hypoid"])
def test_other_gears_are_not_drawn(name):
    assert list(plots.drawings(documents.publication(name)._calculations)) == []
