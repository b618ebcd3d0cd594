"""The load sharing factor: its shapes, and properties over seeded gear pairs."""

import itertools
from operator import itemgetter

import numpy as np
import pytest
import support
from pytest import approx
from support import EDITIONS, PART_22, POINTS, TR_2010, TR_2014

from traceable.registry import discovery

RELIEFS = ("none", "both", "pinion_tip", "wheel_tip")
SPUR, NARROW, WIDE = support.gear_pairs(3, seed=1, overlaps=(0, 0.5, 1.6))
ENDS = ("g_A", "g_AU", "g_AB", "g_B", "g_C", "g_D", "g_DE", "g_EU", "g_E")
PROBES = np.array([0, 0.25, 0.5, 0.75, 1])


def ends(case):
    root = support.frame(case)
    return {name: float(root.value(name).array) for name in (*ENDS, "epsilon_alpha")}


def positions(case):
    """Every end of a range, the floats on either side of it, and a grid between."""
    marks = np.array(itemgetter(*ENDS)(ends(case)))
    near = [*marks, *np.nextafter(marks, -np.inf), *np.nextafter(marks, np.inf), *np.linspace(0, marks[-1], 23)]
    return np.unique(np.clip(near, 0, marks[-1]))


def sharing(case, g_y, **varied):
    return support.frame(case, g_Y=g_y, **varied).value("X_Y").array


def rules_that_apply(case, g_y):
    """For each rule where it holds, by its own conditions alone."""
    frame = support.frame(case, g_Y=g_y)
    rules = discovery.load(case.standards[0]).defining("X_Y")
    return {rule: np.broadcast_to(frame.test_all(rule.conditions).array, g_y.shape) for rule in rules}


@pytest.mark.parametrize("relief", RELIEFS)
def test_exactly_one_rule_of_2018_applies_at_any_point(relief):
    for pair in support.gear_pairs(14, overlaps=(0, 0.3, 0.8, 0.9, 1, 1.2, 2.5)):
        case = support.case("spur", profile_modification=relief, **pair)
        g_y = positions(case)
        assert (sum(rules_that_apply(case, g_y).values()) == 1).all()


@pytest.mark.parametrize("standard", [TR_2010, TR_2014])
@pytest.mark.parametrize("amounts", [(0, 0), (20, 0), (0, 20), (20, 30), (7, 0), (20, 7), (7, 12)])
def test_one_rule_of_2010_applies_at_any_point_but_for_shared_ends_where_the_larger_value_does(standard, amounts):
    relief = {"profile_modification": None, "C_eff": "20 µm", "C_a1": f"{amounts[0]} µm", "C_a2": f"{amounts[1]} µm"}
    for pair in support.gear_pairs(5, overlaps=(0, 0, 0.5, 1, 1.7)):
        case = support.case("spur", standard=standard, **relief, **pair)
        g_y = positions(case)
        rules = {rule: holds for rule, holds in rules_that_apply(case, g_y).items() if holds.any()}
        is_shared = np.isin(g_y, itemgetter("g_AB", "g_B", "g_D", "g_DE")(ends(case)))
        assert (sum(rules.values()) >= 1).all()
        assert (sum(rules.values()) <= 1 + is_shared).all()
        frame = support.frame(case, g_Y=g_y)
        offers = [np.where(holds, frame.evaluate(rule.expression).array, -1) for rule, holds in rules.items()]
        assert sharing(case, g_y) == approx(np.max(offers, axis=0))


@pytest.mark.parametrize("standard", [TR_2010, PART_22])
@pytest.mark.parametrize(
    ("relief", "quality", "approach", "recess"),
    [
        ("none", 6, (1 / 3, 5 / 12, 1 / 2, 7 / 12, 1), (1, 7 / 12, 1 / 2, 5 / 12, 1 / 3)),
        ("none", 10, (32 / 60, 37 / 60, 42 / 60, 47 / 60, 1), (1, 47 / 60, 42 / 60, 37 / 60, 32 / 60)),
        ("both", 10, (0, 1 / 4, 1 / 2, 3 / 4, 1), (1, 3 / 4, 1 / 2, 1 / 4, 0)),
        ("wheel_tip", 6, (0, 1 / 4, 1 / 2, 7 / 12, 1), (1, 3 / 4, 1 / 2, 5 / 12, 1 / 3)),
        ("pinion_tip", 6, (1 / 3, 5 / 12, 1 / 2, 3 / 4, 1), (1, 7 / 12, 1 / 2, 1 / 4, 0)),
    ],
)
def test_spur_gears_at_the_quarters_of_double_contact(standard, relief, quality, approach, recess):
    case = support.case("spur", standard=standard, profile_modification=relief, Q=quality, **SPUR)
    g = ends(case)
    assert sharing(case, np.linspace(0, g["g_B"], 5)) == approx(approach)
    assert sharing(case, np.linspace(g["g_D"], g["g_E"], 5)) == approx(recess)


@pytest.mark.parametrize("standard", [TR_2010, PART_22])
def test_narrow_helical_gears_are_spur_gears_with_buttressing(standard):
    case = support.case("spur", standard=standard, **NARROW)
    g = ends(case)
    assert g["g_AU"] == approx(0.2 * np.sin(np.radians(support.frame(case).value("beta_b").array)))
    near_a = PROBES * g["g_AU"]
    expected = (1 + near_a / g["g_B"]) / 3 * (1 + 0.3 * 0.5 * (1 - PROBES))
    assert sharing(case, near_a) == approx(expected)
    assert sharing(case, g["g_E"] - near_a) == approx(expected)


@pytest.mark.parametrize("standard", [TR_2010, PART_22])
@pytest.mark.parametrize(("relief", "tips"), [("none", ""), ("wheel_tip", "A"), ("pinion_tip", "E"), ("both", "AE")])
def test_wide_helical_gears(standard, relief, tips):
    case = support.case("spur", standard=standard, profile_modification=relief, **WIDE)
    g = ends(case)
    plateau = (1 + len(tips) / 2 * (g["epsilon_alpha"] - 1) / (g["epsilon_alpha"] + 1)) / g["epsilon_alpha"]
    ramp, buttressed = PROBES, [1.3, 1, 1, 1, 1]
    assert sharing(case, np.linspace(0, g["g_AB"], 5)) / plateau == approx(ramp if "A" in tips else buttressed)
    assert sharing(case, np.linspace(g["g_AB"], g["g_DE"], 5)) == approx(plateau)
    assert sharing(case, np.linspace(g["g_E"], g["g_DE"], 5)) / plateau == approx(ramp if "E" in tips else buttressed)


@pytest.mark.parametrize("relief", RELIEFS)
@pytest.mark.parametrize("bound", [0.8, 1.2])
def test_there_is_no_jump_in_the_overlap_ratio(relief, bound):
    for pair in support.gear_pairs(4, seed=2, overlaps=(1,)):
        case = support.case("spur", profile_modification=relief, **pair)
        g_y = positions(case)
        below, at, above = (sharing(case, g_y, epsilon_beta=[bound + step] * len(g_y)) for step in (-1e-9, 0, 1e-9))
        assert below == approx(at, abs=1e-7)
        assert above == approx(at, abs=1e-7)


def test_each_end_of_the_interpolation_has_its_own_buttressing():
    (pair,) = support.gear_pairs(1, overlaps=(0.9,))
    result = support.run("spur", **pair)
    assert result["X_Y"]["A"] == approx(0.75 * 1.24 / 3 + 0.25 * 1.3 / result["epsilon_alpha"])


@pytest.mark.parametrize(("standard", "at_a"), [(TR_2010, 1 / 4), (TR_2014, 1 / 3), (PART_22, 1 / 3)])
def test_only_2010_gives_credit_for_less_than_adequate_relief(standard, at_a):
    amounts = {"profile_modification": None, "C_eff": "40 µm", "C_a1": "60 µm", "C_a2": "10 µm"}
    result = support.run("annex-b", standard=standard, **amounts)
    assert (result["X_Y"]["A"], result["X_Y"]["E"], result["X_Ca"]) == approx((at_a, 0, 1))


def test_2010_interpolates_wide_gears_for_both_tips():
    def shares(**inputs):
        return np.array(list(support.run("spur", standard=TR_2010, **WIDE, **inputs)["X_Y"].values()))

    weights = {"none": 0.75 * 0.4, "pinion_tip": 0.25 * 0.4, "wheel_tip": 0.75 * 0.6, "both": 0.25 * 0.6}
    expected = sum(weight * shares(profile_modification=relief) for relief, weight in weights.items())
    assert shares(profile_modification=None, C_eff="20 µm", C_a1="5 µm", C_a2="12 µm") == approx(expected)


def test_a_pitch_point_off_the_path_is_not_rated():
    result = support.run("spur", x_1=1.2, x_2=-1.2, d_a1="171 mm", d_a2="453.6 mm")
    assert result["g_C"] < 0
    assert [point for point, value in result["h_Y"].items() if value is None] == ["C"]


@pytest.mark.parametrize("standard", EDITIONS)
def test_swapping_pinion_and_wheel_mirrors_the_results(standard):
    mirrored = {"pinion_tip": "wheel_tip", "wheel_tip": "pinion_tip"}
    for pair, relief in zip(support.gear_pairs(5, seed=3), itertools.cycle(RELIEFS), strict=False):
        unlike = {"Ra_1": "0.4 µm", "Ra_2": "0.8 µm", "E_1": "206 GPa", "E_2": "180 GPa"}
        unlike |= {"lambda_M1": "50 W/(m·K)", "lambda_M2": "35 W/(m·K)", "lambda_GFP": 0.2}
        first = support.run("spur", standard=standard, profile_modification=relief, **pair, **unlike)
        swapped = {
            name[:-1] + {"1": "2", "2": "1"}[name[-1]] if name[-1] in "12" else name: value
            for name, value in (pair | unlike).items()
            if name not in ("T_1", "n_1")
        }
        swapped |= {"T_1": f"{first['T_1'] * first['u']} N·m", "n_1": f"{first['n_1'] / first['u']} rpm"}
        swapped |= {"driver": "wheel", "profile_modification": mirrored.get(relief, relief)}
        second = support.run("spur", standard=standard, **swapped)
        for name in ("S_lambda", "theta_M"):
            assert second[name] == approx(first[name], rel=1e-9)
        for name in ("X_Y", "theta_B_Y", "h_Y"):
            assert [second[name][point] for point in POINTS[::-1]] == approx([first[name][p] for p in POINTS])
