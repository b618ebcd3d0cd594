"""The computed field as a user meets it: in the documents, in variants, on the sheet, and with bad input."""

import re

import numpy as np
import pytest
from support import EDITIONS, case, command, findings, run

import traceable
from traceable.formulas.load_distribution import equilibrium, rating

EXAMPLE = "load-distribution"
PART_4 = "ISO/TS 6336-4:2019"
HARDNESS = {"CHD": "0.9 mm", "HV_surface": "700 HV", "HV_core": "350 HV", "R_m": "1100 N/mm²"}
MODIFICATIONS = dict.fromkeys(("L_Ca1", "L_Ca2", "relief_shape", "C_beta1", "f_tilt"))


def of(*standards, **inputs):
    data = case(EXAMPLE, **(HARDNESS if PART_4 in standards else {}), **inputs).to_data()
    return {key: value for key, value in data.items() if not key.startswith("standard")} | {"standard": list(standards)}


def warned(result, words):
    return any(words in warning for warning in result.warnings)


@pytest.fixture(scope="module")
def example():
    return run(EXAMPLE)


def test_the_example_is_sound_and_says_what_the_model_is(example):
    assert [each for each in example.warnings if "Test gears" not in each] == []
    assert any("no standard prescribes" in each["message"] for each in findings(example, "note"))
    assert findings(example, "unused") == []


def test_method_b_stands_beside_it(example):
    by_b = run(EXAMPLE, method="B")
    assert example["S_lambda_B"] == by_b["S_lambda"] != example["S_lambda"]
    assert warned(by_b, "this result is without them")
    assert not warned(run(EXAMPLE, method=None, **MODIFICATIONS), "without them")


@pytest.mark.parametrize(("standard", "result"), [(EDITIONS[0], "S_lambda"), (PART_4, "A_FF_max")])
def test_the_exported_field_gives_the_same_result(standard, result, tmp_path):
    """The file is rated at all its points, so this also shows that the crest holds the worst."""
    computed = traceable.run(of(standard, N_slices=20, N_positions=32))
    computed.write_field(tmp_path / "field.csv")
    read = traceable.run(of(standard, **MODIFICATIONS), stress_field=str(tmp_path / "field.csv"))
    assert read[result] == pytest.approx(computed[result], rel=1e-8)
    assert read["X_field"] == pytest.approx(1, abs=0.01)


def test_exporting_from_the_command_line(tmp_path):
    assert command("run", EXAMPLE, "--field", tmp_path / "a.csv").exit_code == 0
    assert (tmp_path / "a.csv").read_text("utf-8").startswith("g_Y [mm],b_star [mm],p_H_Y_A [N/mm²]\n")
    refused = command("run", "spur", "--field", tmp_path / "b.csv", "-o", tmp_path / "b.txt")
    assert refused.exit_code == 2 and "computes no field" in refused.stderr
    assert [each.name for each in tmp_path.iterdir()] == ["a.csv"]


def test_the_standards_of_a_case_share_one_solution():
    rating._solution.cache_clear()
    traceable.run(of(*EDITIONS[1:], PART_4))
    assert rating._solution.cache_info().misses == 1


def test_the_listed_slices_add_up_to_the_force(example):
    text = example.render("text").decode()
    rows = text[text.index("The slices that bear") : text.index("in all\n")].splitlines()
    *forces, total = (float(found[1]) for row in rows if (found := re.search(r" (\d[\d.]*) *(governs)?$", row)))
    assert sum("governs" in row for row in rows) == 1
    assert len(forces) > 56
    assert (sum(forces), total) == pytest.approx((example["F_mesh"],) * 2, rel=1e-5)


def test_the_record_is_small_and_verifies(example, tmp_path):
    example.write(tmp_path / "record.json")
    rating._solution.cache_clear()
    assert traceable.verify(tmp_path / "record.json").ok
    assert example.record()["files"] == {}


def test_variants_equal_their_single_runs_and_a_refused_one_stops_no_other():
    inputs = {"T_1": ([900, 1600, 2500, 900], "N·m"), "L_Ca1": ([5, 7, 99, 5], "mm"), "b": ([50, 70, 70, 90], "mm")}
    batch = traceable.batch(case(EXAMPLE), also=["delta_range"], method=["A", "A", "A", "B"], **inputs)
    assert list(batch["S_lambda"].mask) == [False, False, True, True]  # Method B has no transmission error
    assert "longer than the path of contact" in batch.messages[2]
    for row in (0, 1):
        single = batch.result(row)
        assert (batch["S_lambda"][row], batch["delta_range"][row]) == pytest.approx(
            (single["S_lambda"], single["delta_range"]), rel=1e-12
        )


def test_flank_fracture_follows_the_load():
    batch = traceable.batch(of(PART_4), T_1=([1200, 2400], "N·m"))
    assert batch["A_FF_max"][0] < batch["A_FF_max"][1] == pytest.approx(batch.result(1)["A_FF_max"], rel=1e-7)


@pytest.mark.parametrize(
    ("standard", "result", "worst", "helix"),
    [(EDITIONS[2], "S_lambda", min, 20), (EDITIONS[2], "S_lambda", min, -20), (PART_4, "A_FF_max", max, 20)],
)
def test_the_worse_sign_of_the_misalignment_is_rated(standard, result, worst, helix):
    lopsided = {"C_Hbeta1": f"{helix} µm"}
    both = traceable.batch(of(standard, **lopsided), f_tilt=([12, -12], "µm"))[result]
    unsigned = traceable.run(of(standard, **lopsided, f_tilt=None, F_betay="12 µm"))
    assert unsigned[result] == pytest.approx(worst(both), rel=1e-7)
    assert abs(both[0] / both[1] - 1) > 0.01
    assert unsigned["f_tilt"] == -np.sign(helix) * 12


def test_double_helical_gears_are_one_helix_at_half_the_torque(example):
    double = run(EXAMPLE, double_helical="yes", b="140 mm", T_1="3200 N·m")
    assert double["p_H_max"] == pytest.approx(example["p_H_max"], rel=1e-9)


def test_a_contact_ratio_above_2_is_rated():
    tall = {"z_1": 40, "z_2": 90, "alpha_n": "17 °", "h_aP_star": 1.25, "x_1": 0, "x_2": 0}
    with pytest.raises(traceable.InputError, match='state method = "A"'):
        run(EXAMPLE, **tall, method=None)
    result = run(EXAMPLE, **tall)
    assert result["epsilon_alpha"] > 2 and result["S_lambda"] > 0
    with pytest.raises(KeyError):
        result["S_lambda_B"]


def test_tips_edges_and_uncoupled_slices_are_warned_of():
    bare = run(EXAMPLE, **MODIFICATIONS | {"f_tilt": "20 µm"}, C_a1=None, C_a2=None, l_c="0 mm")
    assert all(warned(bare, words) for words in ("Tip corners", "on an edge of the face", "unsafe side"))
    assert not warned(run("spur", method="A", f_tilt="0 µm", c_prime="12.5 N/(mm·µm)"), "on an edge")


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"L_Ca1": None}, "L_Ca1 .* is missing. State it in mm, or take the relief C_a1 out"),
        ({"C_a2": None}, "State C_a2, or take L_Ca2 out"),
        ({"L_Ca2": "30 mm"}, "longer than the path of contact"),
        ({"C_I1": "5 µm", "L_CI1": "71 mm"}, "longer than the face width"),
        ({"C_a1": None, "L_Ca1": None, "profile_modification": "both"}, "state C_a1 and L_Ca1"),
        ({"tip_contact": "no"}, "Take tip_contact out"),
        ({"b": "10000 mm"}, "more than the solver takes"),
        ({"N_slices": 640, "N_positions": 256}, "more than the solver takes"),
        ({"e_slice": "3 µm"}, "states a value of one slice"),
        ({"contact": 1}, "cannot be stated"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(traceable.InputError, match=words):
        run(EXAMPLE, **inputs)


def test_no_relief_needs_no_length():
    assert run(EXAMPLE, C_a1="0 µm", L_Ca1=None)["S_lambda"] == run(EXAMPLE, C_a1=None, L_Ca1=None)["S_lambda"]


def test_a_supplied_field_is_method_a():
    assert run("method-a", method="A")["S_lambda"] == run("method-a")["S_lambda"]
    with pytest.raises(traceable.InputError, match="contradicts stress_field"):
        run("method-a", method="B")


def test_an_unconverged_field_is_never_rated(monkeypatch, request):
    monkeypatch.setattr(equilibrium, "_MOST_ROUNDS", 3)
    request.addfinalizer(rating._solution.cache_clear)
    with pytest.raises(traceable.InputError, match=r"did not converge.*l_c = 0"):
        run(EXAMPLE, T_1="1234 N·m")
    batch = traceable.batch(case(EXAMPLE, T_1="1234 N·m"), l_c=([0, 5], "mm"))
    assert list(np.ma.getmaskarray(batch["S_lambda"])) == [False, True]
