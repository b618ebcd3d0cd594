import json

import pytest
import support

import traceable
from traceable.variants.solving import solution


@pytest.mark.parametrize(
    ("example", "name", "unit", "result", "target"),
    [
        ("spur", "T_1", "N·m", "S_lambda", 1.5),
        ("spur", "Ra_1", "µm", "S_lambda", 1.5),
        ("spur", "theta_oil", "°C", "S_lambda", 1.5),
        ("three-standards", "T_1", "N·m", "S_B", 2.0),
        ("flank-fracture", "P", "kW", "A_FF_max", 0.7),
    ],
)
def test_a_single_run_at_the_solution_meets_the_target(example, name, unit, result, target):
    value = traceable.solve(support.case(example), name, **{result: target})[name]
    reached = support.run(example, **{name: f"{value} {unit}"})[result]
    assert reached == pytest.approx(target, rel=1e-7)
    assert reached <= target if result == "A_FF_max" else reached >= target


def test_the_solution_is_that_of_the_algebra():
    """S_λ is inversely proportional to W_W."""
    now = support.run("spur")["S_lambda"]
    assert traceable.solve(support.case("spur"), "W_W", S_lambda=1.25)["W_W"] == pytest.approx(now / 1.25, rel=1e-8)


@pytest.mark.parametrize("required", [1.1, 1.2, 1.3, 1.4, 1.5, 1.6])
def test_a_target_that_is_also_required_is_rounded_to_the_side_that_passes(required):
    assert traceable.solve(support.case("spur", S_lambda_min=required), "T_1", S_lambda=required).verdict == "pass"


@pytest.mark.parametrize(
    ("example", "name", "result", "targets", "more_is_safer"),
    [
        ("scuffing-helical", "theta_oil", "S_B", ["12"], True),
        ("scuffing-helical", "T_1", "Delta_theta", ["200 K"], True),
        ("scuffing-helical", "T_1", "theta_Bmax", ["200 °C"], False),
        ("spur", "nu_40", "lambda_GF_min", ["0.24", "0.245", "0.25"], True),
        ("spur", "theta_oil", "S_lambda", ["1.1", "1.2", "1.3"], True),
        ("spur", "T_1", "theta_M", ["85 °C", "86 °C", "87 °C"], False),
        ("flank-fracture", "P", "A_FF_max_2", ["0.7"], False),
    ],
)
def test_the_printed_answer_is_on_the_safe_side(example, name, result, targets, more_is_safer):
    for target in targets:
        found = traceable.solve(support.case(example), name, **{result: target})
        printed = solution(found, name).split(",")[0].split(" = ")[1]
        reached, wanted = support.run(example, **{name: printed})[result], float(target.split()[0])
        assert reached == found[result] == pytest.approx(wanted, rel=1e-6)
        assert reached >= wanted if more_is_safer else reached <= wanted


@pytest.mark.parametrize(("name", "values"), [("SKS", (8, 7)), ("Q", (7, 8))])
def test_a_whole_number_is_the_last_that_meets_the_target(name, values):
    meeting, failing = (support.run("spur", **{name: value})["S_lambda"] for value in values)
    assert meeting > failing
    assert traceable.solve(support.case("spur"), name, S_lambda=0.1 * meeting + 0.9 * failing)[name] == values[0]


def test_a_solution_next_to_where_the_case_is_refused_is_found():
    """Just above this torque the contact gets too hot to rate."""
    torques = traceable.batch(support.case("spur"), T_1=(range(5_000, 200_000, 20), "N·m"))
    lowest = torques["S_lambda"].min()
    assert torques.verdicts[-1] == "refused"
    found = traceable.solve(support.case("spur"), "T_1", between=("1 kN·m", "1000 kN·m"), S_lambda=lowest)
    assert found["S_lambda"] == pytest.approx(lowest, rel=1e-4)


def test_two_solutions_are_named_and_a_range_picks_one():
    case = support.case("scuffing-bevel")
    with pytest.raises(traceable.InputError, match=r"2 solutions: C_a1 = \d.* µm, C_a1 = \d.* µm\. Narrow"):
        traceable.solve(case, "C_a1", S_B=2.8)
    assert 20 < traceable.solve(case, "C_a1", between=("20 µm", "40 µm"), S_B=2.8)["C_a1"] < 40


def test_a_jump_across_the_target_is_no_solution():
    """At C_a = C_eff the relief becomes adequate."""
    case = support.case("spur", profile_modification=None, C_eff="30 µm")
    below, above = (traceable.run(case, C_a2=amount)["S_lambda"] for amount in ("29 µm", "31 µm"))
    with pytest.raises(traceable.InputError, match="jumps across it at C_a2 = 30 µm"):
        traceable.solve(case, "C_a2", between=("0 µm", "60 µm"), S_lambda=(below + above) / 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Ra_1", "S_lambda=50"], "has no solution for Ra_1 from"),
        (["T_1", "S_lambda=1.5", "--between", "100 Nm", "200 Nm"], "stays between"),
        (["C_a1", "S_lambda=1.5"], "stays at"),
        (["oil", "S_lambda=1.5"], "Compare them in a batch"),
        (["SKS", "S_lambda=50"], "stays between"),
        (["SKS", "S_lambda=1.5", "--between", "7.2", "7.8"], "whole numbers"),
        (["theta_ol", "S_lambda=1.5"], "Did you mean"),
        (["T_1", "S_lambda"], "RESULT=VALUE"),
        (["T_1", "h_Y=0.2 µm"], "not one number"),
        (["T_1", "theta_M=90"], "has no unit"),
        (["T_1", "S_lambda=1.5", "--between", "1", "2"], "has no unit"),
        (["K_A", "S_lambda=1.5", "--between", "0", "2"], "out of range"),
        (["T_1", "S_lambda=1.5", "--set", "K_A="], "K_A (application factor) is missing"),
    ],
)
def test_the_command_says_why_it_has_no_answer(arguments, message):
    answer = support.command("solve", "spur", *arguments)
    assert (answer.exit_code, message in answer.stderr) == (2, True), answer.stderr


def test_the_command_writes_the_sheet_at_the_solution(tmp_path):
    answer = support.command("solve", "spur", "θ_oil", "theta_M=212 °F", "-o", tmp_path / "a.json")
    values = json.loads((tmp_path / "a.json").read_text())["calculations"][0]["values"]
    assert answer.stdout.startswith(f"theta_oil = {values['theta_oil']['value']} °C, solved for theta_M = 100 °C")
    assert values["theta_M"]["value"] == pytest.approx(100)
    assert traceable.verify(tmp_path / "a.json").ok


def test_a_costly_case_without_a_solution_is_searched_right_up_to_where_it_is_refused(monkeypatch):
    def refusal():
        with pytest.raises(traceable.InputError, match="has no solution") as raised:
            traceable.solve(support.case("spur"), "T_1", between=("1 kN·m", "1000 kN·m"), S_lambda=50)
        return str(raised.value)

    exact = refusal()
    monkeypatch.setattr("traceable.variants.solving._Problem.is_costly", True)
    monkeypatch.setattr("traceable.variants.solving._ROUGH_NARROWING", 1)
    assert refusal() == exact
