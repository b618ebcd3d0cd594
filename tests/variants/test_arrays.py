"""Each variant of a batch equals its single run, whichever branch it takes."""

import random

import numpy as np
import pint
import pytest
import support

import traceable
from traceable.rows import chunks, threads

TORQUES = ([800.0, 1600.0, 2400.0], "N·m")
FLANK = {"CHD": "1.1 mm", "HV_surface": "700 HV", "HV_core": "350 HV", "R_m": "1000 MPa"}
OTHER_INPUTS = FLANK | {"S_FZG": 12, "c_gamma": "20 N/(mm·µm)"}
RESULTS = {
    support.TR_2010: "S_lambda",
    support.TR_2014: "S_lambda",
    support.PART_22: "S_lambda",
    "ISO/TS 6336-20:2017": "S_B",
    "ISO/TS 6336-4:2019": "A_FF_max",
}


def as_columns(rows):
    return {name: [row[name] for row in rows] for name in rows[0] if rows[0][name] is not None}


def assert_like_single_runs(case, rows, result, rel):
    variants = traceable.batch(case, **as_columns(rows))
    for index, row in enumerate(rows):
        try:
            single = traceable.run(case, **{name: value for name, value in row.items() if value is not None})
        except traceable.InputError as error:
            assert variants.verdicts[index] == "refused"
            assert variants.messages[index] == " | ".join(error.problems)
        else:
            assert variants[result][index] == pytest.approx(single[result], rel=rel)
            assert variants.verdicts[index] == single.verdict
            assert bool(variants.messages[index]) == bool(single.warnings)
    return variants


@pytest.mark.filterwarnings("ignore:n_1 changes nothing")
@pytest.mark.parametrize("standard", RESULTS)
def test_each_variant_equals_its_single_run_across_branches(standard):
    chance = random.Random(1)
    rows = support.gear_pairs(20, seed=3)
    for index, row in enumerate(rows):  # 5 overlap ratios by 4 kinds of relief
        row["profile_modification"] = ("none", "both", "pinion_tip", "wheel_tip")[index % 4]
        row["Q"] = chance.randint(5, 10)
        if standard.endswith("4:2019"):
            row |= {"hardness_method": chance.choice(("C1", "C2")), "R_m": f"{chance.choice((800, 850, 1000))} MPa"}
        else:
            row |= {"driver": chance.choice(("pinion", "wheel")), "oil": chance.choice(("mineral", "pao"))}
    case = support.case("spur", standard=standard, a=None, d_a1=None, d_a2=None, **OTHER_INPUTS)
    is_searched = RESULTS[standard] != "S_lambda"
    some = rows[:10] if standard.endswith(("2014", "4:2019")) else rows
    variants = assert_like_single_runs(case, some, RESULTS[standard], 1e-7 if is_searched else 1e-12)
    assert "refused" not in variants.verdicts


@pytest.mark.parametrize(
    ("example", "result", "rows"),
    [
        ("scuffing-bevel", "S_B", [{"C_a1": f"{c} µm", "beta": f"{b} °"} for c in (0, 20, 60, 400) for b in (0, 35)]),
        ("scuffing-hypoid", "S_B", [{"theta_M1": f"{t} °C", "mu_m": m} for t in (100, 160) for m in (0.03, 0.1)]),
        ("measured-profiles", "A_FF_max", [{"T_1": f"{t} kN·m"} for t in (10, 48, 90)]),
        ("method-a", "S_lambda", [{"K_A": k, "theta_oil": f"{t} °C"} for k in (1, 1.5) for t in (50, 90)]),
        ("spur", "S_lambda", [{"SKS": stage, "theta_test": f"{t} °C"} for stage in (5, 8, 10) for t in (60, 120)]),
    ],
)
def test_so_do_bevel_hypoid_measured_and_tested_variants(example, result, rows):
    assert_like_single_runs(support.case(example), rows, result, 1e-7)


def test_a_refused_variant_has_the_message_of_its_single_run_and_stops_no_other():
    rows = [
        {"a": f"{a} mm", "T_1": f"{t} N·m"} for a, t in ((303, 1600), (250, 1600), (303, 1e6), (310, 900), (303, 900))
    ]
    variants = assert_like_single_runs(support.case("spur", S_lambda_min=2), rows, "S_lambda", 1e-12)
    assert list(variants.verdicts) == ["fail", "refused", "refused", "refused", "pass"]
    assert list(variants["S_lambda"].mask) == [False, True, True, True, False]
    assert repr(variants) == "5 variants, 1 pass, 1 fail, 3 refused"


def test_chunks_and_threads_change_nothing(monkeypatch):
    chance = np.random.default_rng(0)
    inputs = {"T_1": (chance.uniform(-500, 4000, 500), "N·m"), "a": (chance.uniform(302, 309, 500), "mm")}
    whole = traceable.batch(support.case("spur"), **inputs)
    monkeypatch.setattr(chunks, "CHUNK", 37)
    monkeypatch.setattr(threads, "available", lambda: 3)
    parts = traceable.batch(support.case("spur"), **inputs)
    assert 0 < whole["S_lambda"].count() < 500
    np.testing.assert_allclose(parts["S_lambda"].filled(0), whole["S_lambda"].filled(0), rtol=1e-13)
    assert list(parts.messages) == list(whole.messages)


def test_a_sweep_has_one_dimension_for_each_input_and_any_variant_gives_its_sheet():
    grid = traceable.sweep(support.case("spur"), T_1=TORQUES, oil=["mineral", "pao"], also=["mu_m"])
    single = support.run("spur", T_1="2400 N·m", oil="pao")
    assert grid.shape == grid["S_lambda"].shape == grid.verdicts.shape == (3, 2)
    assert grid["mu_m"][2, 1] == pytest.approx(single["mu_m"], rel=1e-12)
    assert grid.result(2, 1)["S_lambda"] == single["S_lambda"]


def test_arrays_come_with_a_unit_as_pairs_texts_or_pint_quantities():
    forms = (TORQUES, ["0.8 kN·m", "1600 Nm", "2400 N·m"], np.array([0.8, 1.6, 2.4]) * pint.UnitRegistry()("kN*m"))
    first, *others = (traceable.batch(support.case("spur"), T_1=form, K_A=1.1)["S_lambda"] for form in forms)
    for other in others:
        np.testing.assert_allclose(other, first, rtol=1e-12)


def test_results_of_several_standards_are_told_apart(tmp_path):
    variants = traceable.batch(support.case("spur", standard=[support.TR_2010, support.PART_22]), T_1=TORQUES)
    with pytest.raises(KeyError, match="is a result of"):
        variants["S_lambda"]
    single = support.run("spur", standard=support.TR_2010, T_1="800 N·m")
    assert variants["S_lambda", support.TR_2010][0] == pytest.approx(single["S_lambda"], rel=1e-12)
    variants.write(tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().startswith(f"T_1 [N·m],S_lambda by {support.TR_2010},")


@pytest.mark.parametrize(
    "inputs", [{"T_1": TORQUES}, {"n_1": ([400, 500], "rpm")}, {"a": ([303, 303.01], "mm")}, {"E_2": ["200 GPa"]}]
)
def test_what_a_stress_field_was_computed_for_cannot_vary(inputs):
    with pytest.raises(traceable.InputError, match="stress_field was computed for one"):
        traceable.batch(support.case("method-a", P="75 kW"), **inputs)


def test_at_a_stated_torque_the_speed_can_vary_under_a_stress_field():
    rows = [{"n_1": "400 rpm"}, {"n_1": "900 rpm"}]
    assert_like_single_runs(support.case("method-a", T_1="1625 N·m"), rows, "S_lambda", 1e-12)


def test_an_array_that_nothing_needs_gets_a_warning():
    with pytest.warns(UserWarning, match="c_gammaalpha changes nothing"):
        traceable.batch(support.case("spur"), c_gammaalpha=([10, 20], "N/(mm·µm)"))


def test_of_two_namesakes_the_unit_picks_one():
    variants = traceable.batch(support.case("three-standards"), R_m=([800, 1200], "MPa"))
    assert variants["A_FF_max"][0] > variants["A_FF_max"][1]
    assert variants["S_B"][0] == variants["S_B"][1]


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "Name an input that varies"),
        ({"T_1": [1000, 2000]}, "T_1: .*unit"),
        ({"T_1": ([1, 2], "mm")}, "T_1: "),
        ({"T1": TORQUES}, "Did you mean T_1"),
        ({"T_1": TORQUES, "K_A": [1, 2]}, "differ in length: T_1 3, K_A 2"),
        ({"K_A": [1, float("nan")]}, "item 2"),
        ({"g_Y": ([1, 2], "mm")}, "position"),
        ({"stress_field": [1, 2]}, "data file"),
        ({"T_1": TORQUES, "also": ["h_Y"]}, "not one number"),
    ],
)
def test_what_cannot_vary_is_refused(inputs, message):
    with pytest.raises(traceable.InputError, match=message):
        traceable.batch(support.case("spur"), **inputs)
