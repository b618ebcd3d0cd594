import json
from itertools import pairwise

import pytest
from support import PAIRS, PART_22, TR_2010, bundled, case, command, example_text, run
from verification.edits import FORMATS, edition, install, stored, written

import traceable


def names(changes):
    return [change.name for change in changes]


def test_a_changed_input_its_first_step_and_its_effect():
    comparison = traceable.diff(case("spur"), case("spur", Ra_1="0.4 µm"))
    assert [(each.name, each.first, each.second, each.unit) for each in comparison.inputs] == [("Ra_1", 0.6, 0.4, "µm")]
    (step,) = comparison.departures
    assert (step.name, step.first, step.second, step.remark) == ("Ra", 0.6, 0.5, "needs Ra_1")
    result = comparison.results[0]
    assert (result.name, result.first, result.second) == (
        "S_lambda",
        run("spur")["S_lambda"],
        run("spur", Ra_1="0.4 µm")["S_lambda"],
    )
    assert step.percent == pytest.approx(-100 / 6)


def test_another_unit_is_no_change():
    comparison = traceable.diff(case("spur"), case("spur", theta_oil="176 °F", m_n="0.006 m", P="75000 W"))
    assert (comparison.inputs, comparison.departures) == ((), ())


def test_an_input_in_place_of_a_formula_or_a_default_is_marked():
    comparison = traceable.diff(case("spur"), case("spur", mu_m=0.05, K_gamma=1.1))
    assert {each.name: each.remark for each in comparison.inputs} == {
        "mu_m": "computed → stated",
        "K_gamma": "assumed → stated",
    }
    assert "mu_m" not in names(comparison.departures)


def test_a_change_to_the_test_gears_leaves_the_gear_pair_alone():
    comparison = traceable.diff(case("spur"), case("spur", **{"reference.K_v": 1.2}))
    assert names(comparison.inputs) == ["reference.K_v"]
    assert {name.partition(".")[0] for name in names(comparison.departures)} == {"reference"}
    moved = [each.name for each in comparison.results if each.first != each.second]
    assert moved == ["S_lambda", "lambda_GFP"]


def test_another_edition_departs_where_its_formulae_do():
    comparison = traceable.diff(case("helical", standard=TR_2010), case("helical"))
    reasons = {each.name: each.remark for each in comparison.departures}
    assert comparison.inputs == ()
    assert reasons["rho_thetaoil"] == "another formula: 289 → 288"
    assert reasons["reference.K_v"] == "another formula: 1.0 → 1.05"


def test_a_record_is_taken_as_it_stands(monkeypatch):
    record = stored()
    install(monkeypatch, edition(PART_22, "h_Y", "1600", "1760"))
    comparison = traceable.diff(record, "spur")
    assert names(comparison.departures) == ["h_Y", "reference.h_Y"]
    step = comparison.departures[0]
    assert (step.percent, step.remark) == (pytest.approx(10), "formula (4): 1600 → 1760")


def test_a_maximum_that_moves_does_not_hide_the_formula_that_moves_it(monkeypatch):
    record = stored("flank-fracture")
    install(monkeypatch, edition("ISO/TS 6336-4:2019", "tau_eff_L_CP", "1.54", "1.4"))
    departures = traceable.diff(record, "flank-fracture").departures
    reasons = {each.name.partition("(")[0]: each.remark for each in departures}
    assert reasons["tau_eff_L_CP"] == "formula (7): 1.54 → 1.4"
    assert "y" not in reasons


def test_an_altered_record_is_pointed_out():
    record = stored()
    record["calculations"][0]["values"]["S_lambda"]["value"] = 2.0
    (remark,) = traceable.diff("spur", record).remarks
    assert "second does not match its checksums" in remark


def test_the_verdict_and_new_warnings_are_told():
    comparison = traceable.diff(case("spur", S_lambda_min=1.5), case("spur", S_lambda_min=1.5, theta_oil="120 °C"))
    assert (comparison.results[-1].first, comparison.results[-1].second) == ("pass", "fail")
    assert "Only the second warns" in comparison.render().decode()


def test_a_data_file_is_compared_by_its_content():
    table = case("method-a").inputs[""]["stress_field"].text
    respelled = traceable.diff(case("method-a"), case("method-a", stress_field=table.replace(",", ";")))
    assert respelled.inputs == ()
    raised = traceable.diff(case("method-a"), case("method-a", stress_field=table.replace("756.0", "856.0")))
    assert names(raised.inputs) == ["stress_field"]
    assert raised.results[0].percent < 0


def test_standards_are_paired_and_the_odd_one_is_named():
    comparison = traceable.diff(case("spur", standard=[TR_2010, PART_22]), case("spur"))
    assert (comparison.departures, comparison.remarks) == ((), (f"Only the first is rated to {TR_2010}.",))


@pytest.mark.parametrize("example", PAIRS)
def test_no_example_differs_from_its_own_record(example):
    comparison = traceable.diff(bundled(example), stored(example))
    assert (comparison.inputs, comparison.departures, comparison.remarks) == ((), (), ())
    assert all(each.first == each.second is not None for each in comparison.results)


@pytest.mark.parametrize(("first", "second"), list(pairwise(PAIRS)))
def test_any_two_examples_can_be_compared(first, second):
    comparison = traceable.diff(stored(first), stored(second))
    assert comparison.inputs
    assert names(comparison.inputs) == [each["name"] for each in json.loads(comparison.render("json"))["inputs"]]
    assert b"Effect on the result" in comparison.render("html")


@pytest.mark.parametrize("format", FORMATS)
def test_the_command_takes_a_case_file_and_a_record_or_sheet(format, tmp_path):
    (old := tmp_path / f"old.{format}").write_bytes(written("spur", format))
    (new := tmp_path / "new.toml").write_text(example_text("spur").replace("75 kW", "90 kW"), encoding="utf-8")
    answer = command("diff", old, new)
    assert answer.exit_code == 0
    assert "P 75 kW 90 kW +20 %" in " ".join(answer.stdout.split())
    assert command("diff", old, new, "-o", old).exit_code == 2


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("spur", PART_22, "two standards or two calculations"),
        ("ISO 6336-99", PART_22, "is no file, bundled example or standard"),
        ("spur", "missing.toml", "is no file, bundled example or standard"),
    ],
)
def test_what_cannot_be_compared_is_refused(first, second, cause):
    answer = command("diff", first, second)
    assert (answer.exit_code, cause in answer.stderr) == (2, True)
