"""The permissible film thickness, and the test gears behind it."""

import itertools

import pytest
import support
from pytest import approx
from support import EDITIONS, PART_22, TR_2010

from traceable import InputError


def provenance_of(result, name):
    return [each["provenance"] for each in support.findings(result, "provenance") if name in each["symbols"]]


@pytest.mark.parametrize("standard", EDITIONS)
def test_load_stages_5_to_10(standard):
    results = {stage: support.run("annex-b", standard=standard, SKS=stage) for stage in range(5, 11)}
    assert (results[8]["reference.T_1"], results[8]["reference.p_H_Y_A"]["A"]) == (171.6, 1191)
    assert (results[10]["reference.T_1"], results[10]["reference.p_H_Y_A"]["A"]) == (265.1, 1476)
    for lower, higher in itertools.pairwise(results.values()):
        assert higher["p_HT"] - lower["p_HT"] == approx((1476 - 1191) / 2)
        assert higher["T_1T"] ** 0.5 - lower["T_1T"] ** 0.5 == approx((265.1**0.5 - 171.6**0.5) / 2)
        assert higher["lambda_GFP"] < lower["lambda_GFP"]
    marked = {stage: provenance_of(result, "T_1T") for stage, result in results.items()}
    eighth = [] if standard == TR_2010 else ["borrowed"]
    assert marked == {stage: ["derived"] for stage in (5, 6, 7, 9)} | {8: eighth, 10: ["second-hand"]}


@pytest.mark.parametrize("stage", [4, 11, 8.5])
def test_other_stages_are_refused(stage):
    with pytest.raises(InputError, match=r"SKS: .* a whole number, at least 5 and at most 10"):
        support.run("spur", SKS=stage)


def test_an_untested_oil_counts_as_stage_5_at_90_degrees():
    result = support.run("spur", SKS=None, theta_test=None)
    assert result["lambda_GFP"] == support.run("spur", SKS=5)["lambda_GFP"]
    assert {"SKS", "theta_test"} <= {name for each in support.findings(result, "default") for name in each["symbols"]}


@pytest.mark.parametrize("standard", EDITIONS)
@pytest.mark.parametrize(
    ("inputs", "warns"),
    [
        ({"theta_oil": "75 °C"}, False),
        ({"theta_oil": "221 °F"}, False),
        ({"theta_oil": "74.9 °C"}, True),
        ({"theta_oil": "105.1 °C"}, True),
        ({"theta_oil": "60 °C", "theta_test": None}, True),
        ({"theta_oil": "60 °C", "theta_test": "60 °C"}, False),
        ({"theta_oil": "60 °C", "lambda_GFT": 0.1}, True),
        ({"theta_oil": "60 °C", "lambda_GFT": 0.1, "theta_test": None}, False),
    ],
)
def test_the_warning_of_a_test_more_than_15_k_from_service(standard, inputs, warns):
    warnings = support.run("spur", standard=standard, **inputs).warnings
    assert any("more than 15 K apart" in warning for warning in warnings) == warns


def test_a_stated_limit_takes_the_place_of_the_test_gears():
    assert support.run("spur", lambda_GFT=0.1, W_W=0.5)["lambda_GFP"] == approx(0.07)
    result = support.run("spur", lambda_GFP=0.2)
    assert result["S_lambda"] == approx(0.238359 / 0.2, rel=1e-5)
    assert not any(name.startswith("reference.") for name in result.record()["calculations"][0]["values"])


@pytest.mark.parametrize("standard", EDITIONS)
def test_nothing_of_the_case_but_its_oil_reaches_the_test_gears(standard):
    limit = support.run("spur", standard=standard)["lambda_GFT"]
    materials = {"E_1": "150 GPa", "nu_2": 0.25, "lambda_M1": "20 W/(m·K)", "Ra_1": "0.2 µm", "W_W": 0.5}
    service = {"K_A": 2, "K_gamma": 1.3, "K_Halpha": 1.2, "theta_oil": "50 °C", "lubrication": "submerged"}
    gears = {"driver": "wheel", "profile_modification": "both", "Q": 9, **support.gear_pairs(2)[1]}
    overrides = {"mu_m": 0.1, "theta_M": "99 °C", "X_Ca": 1.5, "X_Y": 0.7, "X_L": 2, "Ra": "1 µm", "E_r": "200 GPa"}
    local = {"h_Y": "1 µm", "p_dyn_Y": "900 MPa", "eta_thetaoil": "5 cP", "X_S": 3}
    for inputs in (materials | service | gears, overrides, local):
        assert support.run("spur", standard=standard, **inputs)["lambda_GFT"] == limit
    assert support.run("method-a", standard=standard)["lambda_GFT"] == limit


@pytest.mark.parametrize(
    "oil",
    [{"oil": "pao"}, {"nu_40": "320 cSt"}, {"nu_100": "25 cSt"}, {"rho_15": "850 kg/m³"}, {"alpha_38": "1e-8 m²/N"}],
)
def test_the_oil_does_reach_them_and_cannot_be_changed_for_them_alone(oil):
    assert support.run("spur", **oil)["lambda_GFT"] != approx(support.run("spur")["lambda_GFT"], rel=1e-3)
    with pytest.raises(InputError, match=r"\[reference\] .* State it under \[inputs\]"):
        support.run("spur", **{f"reference.{name}": value for name, value in oil.items()})


def test_a_change_to_the_test_gears_is_flagged_and_leaves_the_rated_gears_alone():
    usual = support.run("spur")
    changed = support.run("spur", **{"reference.K_v": 1.0, "reference.K_Hbeta": 1.0})
    assert changed["lambda_GFT"] / 0.102122 == approx(1.046, abs=0.002)
    assert changed["lambda_GF_min"] == usual["lambda_GF_min"]
    assert [each["symbols"] for each in support.findings(changed, "override")] == [
        ["reference.K_v"],
        ["reference.K_Hbeta"],
    ]


def test_the_stress_of_the_test_gears_is_not_passed_off_for_another_point():
    assert "reference.h_Y at C = known at A only" in support.run("spur", standard=PART_22).explain("reference.h_Y.C")
