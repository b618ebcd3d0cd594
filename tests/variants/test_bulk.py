"""Many variants take shortcuts, which must give what the way of a sheet gives."""

import numpy as np
import pytest
import support

import traceable
from traceable.evaluation import search, shortcuts
from traceable.evaluation.flags import Cause, Flag
from traceable.evaluation.selection import Selection
from traceable.rows import chunks, threads

COUNT = 400
HEAT_TREATMENT = {"CHD": "1.1 mm", "HV_surface": "700 HV", "HV_core": "350 HV", "R_m": "1000 MPa"}


def gears(count, seed=0):
    """Every overlap ratio and kind of relief, light and absurd loads, and some pairs that do not mesh."""
    chance = np.random.default_rng(seed)
    return {
        "z_1": chance.integers(15, 40, count),
        "x_1": chance.uniform(-0.2, 0.9, count),
        "x_2": chance.uniform(-0.6, 0.4, count),
        "m_n": (chance.uniform(3, 12, count), "mm"),
        "beta": (chance.uniform(-8, 32, count).clip(0), "°"),
        "b": (chance.uniform(30, 130, count), "mm"),
        "T_1": (10 ** chance.uniform(2.5, 4.7, count), "N·m"),
        "Q": chance.integers(5, 10, count),
        "profile_modification": chance.choice(["none", "both", "pinion_tip", "wheel_tip"], count),
    }


def varied(count, seed=0):
    """A name, the case, its columns, and how closely they must agree."""
    chance = np.random.default_rng(seed)

    def spur(standard):
        others = HEAT_TREATMENT | {"S_FZG": 12, "c_gamma": "20 N/(mm·µm)"}
        return support.case("spur", standard=standard, a=None, d_a1=None, d_a2=None, **others)

    def between(low, high, unit=None):
        return (chance.uniform(low, high, count), unit) if unit else chance.uniform(low, high, count)

    oils = {"driver": chance.choice(["pinion", "wheel"], count), "oil": chance.choice(["mineral", "pao"], count)}
    warm = {"theta_M1": between(80, 160, "°C"), "theta_M2": between(80, 160, "°C"), "anti_scuff": ["yes"] * count}
    cases = {"hardness_method": chance.choice(["C1", "C2"], count), "CHD": between(0.3, 3, "mm")}
    cases |= {"HV_core": between(250, 480, "HV"), "R_m": between(780, 1000, "MPa")}
    relieved = {"C_a1": between(0, 90, "µm"), "beta": between(0, 40, "°")}
    return {
        "micropitting": (spur(support.PART_22), gears(count, seed) | oils, 1e-12),
        "2010": (spur(support.TR_2010), gears(count, seed) | oils, 1e-12),
        "field": (support.case("method-a"), {"K_A": between(1, 3), "theta_oil": between(40, 130, "°C")}, 1e-12),
        "scuffing": (spur("ISO/TS 6336-20:2017"), gears(count, seed) | oils, 1e-7),
        "three searches": (spur("ISO/TS 6336-20:2017"), gears(count, seed) | warm, 1e-7),
        "load alone": (support.case("scuffing-helical"), {"K_A": between(1, 3)}, 1e-7),
        "bevel": (support.case("scuffing-bevel"), relieved, 1e-7),
        "fracture": (spur("ISO/TS 6336-4:2019"), gears(count, seed) | cases, 1e-7),
        "measured": (support.case("measured-profiles"), {"T_1": between(5, 120, "kN·m")}, 1e-7),
    }


@pytest.mark.parametrize("name", varied(1))
def test_bulk_has_the_same_results_verdicts_and_messages(name, monkeypatch):
    case, columns, tolerance = varied(COUNT // 6 if name in ("field", "measured") else COUNT)[name]
    thorough = traceable.batch(case, **columns)
    monkeypatch.setattr(chunks, "BULK", 1)
    monkeypatch.setattr(chunks, "CHUNK", 200)
    monkeypatch.setattr(threads, "available", lambda: 2)
    quick = traceable.batch(case, **columns)
    result = next(each for each in ("S_lambda", "S_B", "A_FF_max") if each in thorough._evaluator.documents[0].results)
    assert thorough[result].count() > thorough[result].size / 3
    np.testing.assert_allclose(quick[result].filled(0), thorough[result].filled(0), rtol=tolerance)
    assert list(quick.verdicts) == list(thorough.verdicts)
    assert list(quick.messages) == list(thorough.messages)


PLACES = np.linspace(-0.05, 1.05, 221)
KNOTS = np.array([[0], [0.4], [0.4], [1]])


def whole_and_some(function, taken=None):
    """The first arguments of a shortcut, for one problem at each of the places. `taken` counts their samples."""

    def among(some):
        def sample(x):
            if taken is not None:
                np.add.at(taken, some, len(x))
            return function(x, PLACES[some])

        return sample

    return among(np.arange(len(PLACES))), KNOTS, PLACES.shape, among


@pytest.mark.parametrize(
    ("function", "rel"),
    [
        (lambda x, at: 2 - np.cosh(9 * (x - at)) + 20 * (x - at) ** 3, 1e-10),
        (lambda x, at: 1 - (x - at) ** 2 / 1000, 1e-10),  # so flat that each ceiling is near the maximum
        (lambda x, at: np.cos(x - at), 1e-10),
        (lambda x, at: 1 - abs(x - at), 1e-5),  # a kink that no knot declares
        (lambda x, at: np.where(x <= at, 1 + x - at, (x - at) / 9), 1e-5),
        (lambda x, at: np.where(x <= at, 1 + x - at, np.nan), 1e-5),
        (lambda x, at: np.maximum(1 - 99 * (x - at) ** 2, 0.9999 - (x - (at + 0.5) % 1) ** 2), 1e-10),  # a near tie
    ],
)
@pytest.mark.parametrize("is_integrated", [False, True])
def test_a_maximum_of_one_is_found_wherever_it_lies(function, rel, is_integrated):
    with np.errstate(all="ignore"):
        problems = whole_and_some(function)
        ceilings = shortcuts.integral(*problems)[1] if is_integrated else None
        position, value = shortcuts.maximum(*problems, ceilings)
        expected = search.maximum(lambda x: function(x, PLACES), KNOTS)[1]
    inside = (PLACES >= 0) & (PLACES <= 1)
    assert value[inside] == pytest.approx(1, rel=rel)
    assert position[inside] == pytest.approx(PLACES[inside], abs=1e-4)
    assert value == pytest.approx(expected, rel=1e-9, nan_ok=True)


def test_an_integral_takes_more_samples_only_where_it_is_not_smooth():
    powers, taken = np.where(PLACES < 0.5, 3, 0.75), np.zeros(len(PLACES))
    total, _ = shortcuts.integral(*whole_and_some(lambda x, at: x ** np.where(at < 0.5, 3, 0.75), taken))
    assert total == pytest.approx(1 / (powers + 1), rel=1e-7)
    assert list(taken) == list(np.where(powers == 3, 24, 56))


def test_a_ceiling_stands_above_its_segment_and_a_kink_has_none():
    def kinked(x, at):
        return np.sin(5 * at * x) + 3 + abs(x - 0.7)

    smooth, _, rough = shortcuts.integral(*whole_and_some(kinked))[1]
    highest = kinked(np.linspace(0, 0.4, 2001)[:, None], PLACES).max(axis=0)
    assert ((highest < smooth) & (smooth < 1.2 * highest)).all()
    assert np.isnan(rough).all()


def test_a_segment_is_passed_over_only_where_its_ceiling_lies_below_a_knot():
    def slope(x, at):
        return 2 + np.sign(at - 0.5001) * x

    ceilings, taken = shortcuts.integral(*whole_and_some(slope))[1], np.zeros(len(PLACES))
    _, value = shortcuts.maximum(*whole_and_some(slope, taken), ceilings)
    assert list(value) == list(np.where(PLACES > 0.5001, 3, 2))
    assert set(taken) == {len(KNOTS) + search.intervals(KNOTS) + 1}  # the knots, and one segment of three


def test_a_flag_among_selected_elements_returns_to_its_own():
    selection, cause = Selection((2, 3), np.array([5, 1, 1])), Cause(None, "")
    depths = selection.picked(np.array([10.0, 20, 30]))
    (flag,) = selection.put_back({cause: Flag(np.array([False, True, False]), {"y": depths})}).values()
    assert (np.argwhere(flag.mask).tolist(), flag.details["y"][0, 1]) == ([[0, 1]], 20)
