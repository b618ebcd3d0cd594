"""The computed field as a user meets it: in the documents, in variants, on the sheet, and with bad input."""

import re
from pathlib import Path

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
    computed = traceable.run(of(standard, N_slices=20, N_positions=32, K_gamma=1.1))
    computed.write_field(tmp_path / "field.csv")
    read = traceable.run(of(standard, **MODIFICATIONS, K_gamma=1.1), stress_field=str(tmp_path / "field.csv"))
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
    _, _, _, c, delta, e, v, w, _ = map(float, next(row for row in rows if "governs" in row).split()[:-1])
    assert w == pytest.approx(c / 0.3 * (delta - e - v), rel=1e-4)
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
        ({"K_Hbeta_A": 1.5}, "or a result such as K_Hbeta_A"),
        ({"C_b1": "9 µm"}, "State lead crowning as C_beta1"),
        ({"L_a1": "9 mm"}, "L_Ca1 and L_Ca2"),
        ({"misalignment": "9 µm"}, "with a sign as f_tilt"),
        ({"contact": 1}, "cannot be stated"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(traceable.InputError, match=words):
        run(EXAMPLE, **inputs)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"f_tilt": "0.03 µm"}, "If the figure is in mm"),
        ({"K_Hbeta": 1.6}, "Check that f_tilt = 6 µm holds all misalignment"),
        ({"K_Halpha": 1.3}, "State the error as f_pitch"),
        ({"f_tilt": None, "F_betay": "6 µm"}, "may already credit crowning"),
        ({"C_beta1": None, "helix_modification": "crowning_fma"}, "computed for straight flanks"),
    ],
)
def test_what_the_field_would_silently_lack(inputs, words):
    result = run(EXAMPLE, **inputs)
    assert warned(result, words)
    assert "exceeded" in result.render("text").decode()


def test_each_load_factor_counts_once(example):
    def full_stress(**factors):
        result = run(EXAMPLE, **factors)
        return result["p_H_max"] * np.sqrt(result["K_A"] * result["K_v"])

    plain = full_stress(K_A=1, K_v=1, T_1="2520 N·m")
    assert full_stress(K_gamma=1.2) == pytest.approx(plain, rel=1e-6)  # 1600·1.25·1.05·1.2 = 2520
    assert run(EXAMPLE, K_Hbeta=1.6, K_Halpha=1.3)["p_H_max"] == example["p_H_max"]


def test_computed_factors_do_not_credit_the_crowning_again():
    computed = dict.fromkeys(("f_tilt", "K_Hbeta", "K_Halpha", "K_v")) | {"material": "case_carburized", "s": "0 mm"}
    straight = run(EXAMPLE, **computed)
    crowned = run(EXAMPLE, **computed, helix_modification="crowning_fma_fsh")
    assert crowned["K_Hbeta"] < straight["K_Hbeta"]
    assert abs(crowned["f_tilt"]) == straight["F_betay"]
    assert crowned["p_H_max"] == straight["p_H_max"]


def test_each_mesh_of_a_stage_is_the_pair_that_it_would_be_alone(tmp_path):
    inputs = {name: value for name, value in of(EDITIONS[2])["inputs"].items() if not re.search("[12]$", name)}
    relief = {"C_a": "30 µm", "L_Ca": "6 mm"}
    stage = {"name": "only", "kind": "planetary", "input": "sun", "fixed": "ring", "n_p": 3, "K_gamma": 1.1}
    stage |= {"sun": {"z": 24, "x": 0}, "planet": {"z": 30, "x": 0, "C_beta": "9 µm", **relief}}
    stage |= {"ring": {"z": 84, "x": 0}, "planet_ring": {"f_tilt": "-12 µm"}}
    load = {"T_in": "4800 N·m", "n_in": "1800 rpm", "Ra": "0.8 µm"}
    gearbox = traceable.run({"standard": EDITIONS[2], "inputs": inputs | load, "stage": [stage]})
    meshes = {
        "sun_planet": (2, {"z_1": 24, "z_2": 30, "T_1": "1600 N·m"}),
        "planet_ring": (1, {"z_1": 30, "z_2": -84, "T_1": "2000 N·m", "f_tilt": "-12 µm"}),
    }
    for mesh, (i, pair) in meshes.items():
        pair |= {f"C_a{i}": "30 µm", f"L_Ca{i}": "6 mm", f"C_beta{i}": "9 µm", "x_1": 0, "x_2": 0, "K_gamma": 1.1}
        pair |= {"n_1": "1400 rpm", "Ra_1": "0.8 µm", "Ra_2": "0.8 µm"}
        alone = traceable.run({"standard": EDITIONS[2], "inputs": inputs | pair})
        for name in ("p_H_max", "delta_range"):
            assert gearbox[f"only.{mesh}.{name}"] == pytest.approx(alone[name], rel=1e-6)
    assert [each.stem for each in gearbox.write_field(tmp_path / "f.csv")] == [f"f-only-{mesh}" for mesh in meshes]


def test_solving_for_the_torque():
    coarse = case(EXAMPLE, N_slices=20, N_positions=16)
    solved = traceable.solve(coarse, "T_1", between=("1000 N·m", "4000 N·m"), S_lambda=2)
    assert traceable.run(coarse, T_1=f"{solved['T_1']} N·m")["S_lambda"] == pytest.approx(2, rel=1e-6)


def test_the_sweep_in_the_docs_keeps_the_worst_load_case(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "load-distribution.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names := {})
    peak = run(EXAMPLE, K_A=1, T_1="2750 N·m")  # which has the fourth amount and the second length
    assert names["safety"].shape == (5, 3)
    assert names["safety"][3, 1] == pytest.approx(peak["S_lambda"], rel=1e-9)
    assert "Transmission error" in (tmp_path / "best.html").read_text("utf-8")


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
