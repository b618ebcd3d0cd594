"""The measured points against the curve through them, the depth limit, and stresses that no steel holds."""

import re

import numpy as np
import pytest
import support
from flank_fracture import by_hand
from flank_fracture.by_hand import csv
from flank_fracture.test_measured import HARDNESS, HV, ITS_PARAMETERS, PAIR, RESIDUAL, STRESS
from pytest import approx

import traceable

DEPTHS = (0.1, 0.3, 0.6, 1.0, 1.4, 1.8, 2.2, 2.6, 3.0, 3.5, 4.0, 5.0, 6.5)
BELOW_THE_FIRST = (697, 691, 664, 622, 560, 497, 444, 407, 378, 365, 361, 360)


def case(first, **inputs):
    profile = csv(HV, zip(DEPTHS, (first, *BELOW_THE_FIRST), strict=True))
    inputs = {"residual_stress_1": None, "T_1": "34 kN·m", "A_FF_per": 0.8, **inputs}
    return support.case("measured-profiles", hardness_profile_1=profile, **inputs)


def test_the_points_are_rated_as_brute_force_rates_them(monkeypatch):
    rows = [*HARDNESS[:-1], (2.6, 341), (3, 350)]  # one scatters below the core
    result = by_hand.run(PAIR, hardness_method_1=None, hardness_profile_1=csv(HV, rows))
    gear = by_hand.gear(PAIR | {f"{name}_1": value for name, value in ITS_PARAMETERS.items()}, 1)
    compression = by_hand.compression
    monkeypatch.setattr(by_hand, "hardness", lambda _, y: np.interp(y, *zip(*rows, strict=True)))
    monkeypatch.setattr(by_hand, "compression", lambda g, y: np.maximum(compression(g, y), 0))
    assert result["A_FF_points_1"] == approx(max(by_hand.maxima(gear, by_hand.contacts(PAIR)).values())[0], rel=1e-4)
    assert result["A_FF_max_points"] == max(result["A_FF_points_1"], result["A_FF_max_2"])


def test_a_soft_first_indentation_moves_the_curve_and_not_the_points():
    results = [traceable.run(case(first)) for first in (688, 660, 630)]
    assert [each["A_FF_max_1"] for each in results] == approx([0.835, 0.752, 0.636], abs=5e-4)
    assert [each["A_FF_max_points"] for each in results] == approx([results[0]["A_FF_max_points"]] * 3)
    assert ["misses the measured points" in " ".join(each.warnings) for each in results] == [False, True, True]
    depth = 1.8 + 0.4 * 10 / 63
    peak = 630 + 80 * 0.3**2 / ((depth - 0.3) ** 2 - 0.3**2)
    assert results[2]["Delta_HV_max(gear=pinion)"] == approx(697 - peak)


def test_the_points_are_rated_beside_a_curve_from_stated_values_too():
    stated = {"hardness_method_1": "C2", "CHD_1": "3 mm", "HV_surface_1": "690 HV", "HV_core_1": "400 HV"}
    result = traceable.run(case(630, A_FF_per=0.72, **stated))
    assert result["A_FF_max_points"] == approx(traceable.run(case(630))["A_FF_max_points"])
    assert (result.verdict, "misses the measured" in " ".join(result.warnings)) == ("fail", False)


def test_the_requirement_holds_for_both_ratings():
    result = traceable.run(case(630, A_FF_per=0.72))
    assert (result["A_FF_max"] < 0.72, result.verdict) == (True, "fail")
    assert "above the permissible exposure" in " ".join(result.warnings)
    variants = traceable.batch(case(630), A_FF_per=[0.72, 0.8])
    assert list(variants.verdicts) == ["fail", "pass"]
    assert "measured points too" in variants.messages[0]


@pytest.mark.parametrize(("first", "worse"), [(630, "A_FF_max_points"), (688, "A_FF_max")])
def test_solving_meets_the_target_by_the_worse_rating(first, worse, monkeypatch):
    monkeypatch.setattr("traceable.variants.solving._SAMPLES", 11)
    result = traceable.solve(case(first), "T_1", A_FF_max=0.8, between=("30 kN·m", "38 kN·m"))
    assert (result[worse], result.verdict) == (approx(0.8), "pass")


def test_the_last_depth_of_a_residual_stress_is_the_measured_one():
    assert support.run("measured-profiles")["y_RS_last(gear=pinion)"] == 4


def test_a_maximum_at_the_depth_limit_is_told_with_its_cause_and_the_highest_one_inside():
    pair = PAIR | {name: PAIR[name] * 6 / PAIR["m_n"] for name in ("m_n", "a", "b", "d_a1", "d_a2")}
    pair |= {"CHD_1": 2.2, "T_1": 400}
    gear, ends, peaks = by_hand.gear(pair, 1), [], []
    for p, rho in by_hand.contacts(pair).values():
        y = np.linspace(4 * rho * p / by_hand.E_R, gear.thickness / 2, 20_000)
        values = by_hand.exposure(gear, p, rho, y, by_hand.largest_compression(gear))
        ends.append(values[-1])
        peaks.extend(values[:-1][np.diff(values) < 0])
    told = re.search(r"K_2 .* from (\S+) to (\S+)\. .* has (\S+)\. ", " ".join(by_hand.run(pair).warnings))
    without, at_the_end, inside = map(float, told.groups())
    assert (at_the_end, inside) == approx((max(ends), max(peaks)), rel=1e-4)
    assert without < at_the_end


@pytest.mark.parametrize(
    "stating",
    [
        lambda stress: {"sigma_RS_max_2": f"{stress} MPa"},
        lambda stress: {"sigma_RS": f"-{stress} MPa"},
        lambda stress: {"residual_stress": csv(STRESS, [(0, -stress), *RESIDUAL[1:]]), "sigma_RS_max": "380 MPa"},
        lambda stress: {"residual_stress": csv(STRESS, [*RESIDUAL, (4, stress)])},
    ],
)
def test_a_residual_stress_above_the_tensile_strength(stating):
    warnings = [" ".join(support.run("flank-fracture", R_m="850 MPa", **stating(s)).warnings) for s in (850, 851)]
    assert ["exceeds the tensile strength" in each for each in warnings] == [False, True]
