"""The five rating standards, with their factors left out."""

import numpy as np
import pytest
import support
from load_factors.published import PAIRS, PART_1, run, typed

import traceable

PART_20, PART_4 = "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
FACTORS = ("K_v", "K_Hbeta", "K_Halpha")
LEFT_OUT = dict.fromkeys(FACTORS)
K01 = typed(PAIRS["K01"] | {"T_1": None}) | LEFT_OUT


@pytest.mark.parametrize(
    ("example", "pair", "safety", "relief"), [("spur", "K01", 1.66719, 49.04366), ("helical", "K02", 0.51112, 6.22772)]
)
def test_the_outside_reports_are_reached_with_computed_factors(example, pair, safety, relief):
    result = support.run(example, **typed(PAIRS[pair] | {"T_1": None, "C_a1": 5}), **LEFT_OUT)
    assert result["S_lambda"] == pytest.approx(safety, rel=1e-3)
    assert result["C_eff"] == pytest.approx(relief, rel=1e-4)


@pytest.mark.parametrize("standard", [*support.EDITIONS, PART_20, PART_4])
def test_each_standard_has_the_same_factors_under_their_own_citation(standard):
    more = {"material": "case_carburized", "sigma_Hlim": "1500 N/mm²", "s": "0 mm", "K_mp": 1.1, **LEFT_OUT}
    alone, rated = (support.run("three-standards", standard=each, **more) for each in (PART_1, standard))
    assert [rated[name] for name in FACTORS] == [alone[name] for name in FACTORS]
    assert {"6", "13", "43", "54", "74", "82"} <= support.numbers_evaluated(PART_1, rated)
    assert support.findings(rated, "override") == []


def test_nothing_is_added_where_all_factors_are_stated():
    cited = {each.citation.standard for each in support.formulas_evaluated(support.run("three-standards"))}
    assert not any(standard.startswith(("ISO 6336", "ISO 1328")) for standard in cited)


def test_a_stated_factor_feeds_the_later_ones_and_spares_its_own_inputs():
    result = run("K01", K_v=1.5, d_i1=500)
    assert result["w_m"] == pytest.approx(1.5 * result["w_A"])
    assert "d_i1" in support.findings(result, "unused")[0]["symbols"]
    assert support.findings(result, "override") == []
    assert run("K01", K_v=1.1, K_Hbeta=1.2, s=None)["K_Halpha"] == 1


def test_a_forgotten_factor_gets_one_message_with_both_ways():
    with pytest.raises(traceable.InputError) as refused:
        support.run("three-standards", K_v=None)
    assert list(refused.value.problems) == [
        "K_v (dynamic factor) is missing. State it as a number, at least 1 and at most 20. Or have it computed by "
        "ISO 6336-1:2019: state material (kind of material) and sigma_Hlim (allowable contact stress number)."
    ]


@pytest.mark.parametrize("name", ["K_v", "K_Hbeta", "K_Halpha"])
def test_bevel_gears_state_their_factors(name):
    with pytest.raises(traceable.InputError) as refused:
        support.run("scuffing-bevel", **{name: None}, material="case_carburized", s="0 mm")
    (problem,) = refused.value.problems
    assert problem.startswith(name)
    assert "computed" not in problem


def test_the_test_gears_keep_their_factors():
    result = support.run("load-factors")
    assert (result["reference.K_v"], result["reference.K_Hbeta"]) == (1.05, 1.1)


def test_stated_relief_is_checked_against_a_computed_stiffness():
    result = support.run("three-standards", C_a1="5 µm")
    assert any("under half the effective relief" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"micropitting_material": "gas_nitrided"}, "micropitting_material = gas nitrided fits neither gear"),
        ({"scuffing_material": "through_hardened"}, "scuffing_material = through hardened fits neither gear"),
        ({"material_2": "nitrided"}, "this method is for case carburized gears"),
    ],
)
def test_materials_that_contradict_each_other(changes, message):
    result = support.run("three-standards", standard=PART_4, material="case_carburized", **changes)
    assert any(message in warning.replace("s_n", "s n").replace("h_h", "h h") for warning in result.warnings)


def test_the_factors_follow_each_variant():
    speeds, torques = [300.0, 5700, 8500, 12000], [100.0, 1600, 900, 1600]
    stage = support.case("spur", **K01)
    batch = traceable.batch(stage, also=FACTORS, n_1=(speeds, "rpm"), T_1=(torques, "N·m"))
    singles = [traceable.run(stage, n_1=f"{n} rpm", T_1=f"{t} N·m") for n, t in zip(speeds, torques, strict=True)]
    for name in (*FACTORS, "S_lambda"):
        assert np.allclose(batch[name], [each[name] for each in singles], rtol=1e-12)
