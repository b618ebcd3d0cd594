"""Annex B and the two outside reports. Their figures stand under [expected] in the bundled examples."""

import pytest
import support
from support import PAIRS, POINTS

import traceable
from traceable.registry import discovery

# Printed in B.3.6, from a stress at A that the annex gives only rounded.
NOT_TO_THE_LAST_DIGIT = {"W_Y": 1.738e-4, "nu_thetaB_Y": 3.335, "alpha_thetaB_Y": 9.655e-9, "S_GF_Y": 0.168}


def compared(name):
    return {each["name"]: each for each in support.bundled(name).record()["calculations"][0]["expected"]}


def test_annex_b_is_reproduced_to_its_last_digit():
    comparisons = compared("annex-b")
    assert len(comparisons) == 279
    assert [name for name, each in comparisons.items() if not each["agrees"]] == []
    assert not any(typed.tolerance for typed in traceable.example("annex-b").expected[""].values())
    assert comparisons["theta_M"]["tolerance"] == pytest.approx(0.05)
    assert comparisons["reference.U_Y.A"]["tolerance"] == pytest.approx(5e-15, abs=0)


@pytest.mark.parametrize(("name", "printed"), NOT_TO_THE_LAST_DIGIT.items())
def test_the_four_other_values_of_annex_b_are_as_near_as_its_rounded_stress_allows(name, printed):
    assert support.run("annex-b")[f"reference.{name}"]["A"] == pytest.approx(printed, rel=0.004, abs=0)


def test_the_safety_factor_of_annex_b_is_the_quotient_of_its_printed_values():
    assert support.run("annex-b")["S_lambda"] == pytest.approx(0.136 / 0.219, abs=0.001)


@pytest.mark.parametrize(
    ("name", "local", "governing"), [("spur", ("p_dyn_Y", "h_Y"), "A"), ("helical", ("X_Y", "h_Y"), "AB")]
)
def test_an_outside_report_is_reproduced_at_all_seven_points(name, local, governing):
    comparisons = compared(name)
    overall = {"theta_M", "X_Ca", "lambda_GF_min", "lambda_GFT", "lambda_GFP", "S_lambda"}
    assert comparisons.keys() == overall | {f"{symbol}.{point}" for symbol in local for point in POINTS}
    assert [name for name, each in comparisons.items() if not each["agrees"]] == []
    assert support.run(name).record()["calculations"][0]["governing"]["g_Y"]["point"] == governing


def test_the_method_a_example_gives_the_result_of_the_report_that_its_field_was_made_from():
    assert support.run("method-a")["lambda_GF_min"] == pytest.approx(0.238359, rel=1e-4)


def test_2014_rates_annex_b_as_2010_does_but_for_its_test_gears():
    later = support.run("annex-b", standard=support.TR_2014)
    assert later["theta_M"] == pytest.approx(153.6, abs=0.05)
    assert later["lambda_GF_min"] == pytest.approx(0.136, abs=0.0005)
    assert (later["reference.K_v"], later["reference.K_Hbeta"]) == (1.05, 1.10)


@pytest.mark.parametrize("name", PAIRS)
def test_every_example_runs_and_meets_what_it_states(name):
    case = traceable.example(name)
    assert set(case.standards) <= set(discovery.standards())
    assert all(each["agrees"] for one in support.bundled(name).record()["calculations"] for each in one["expected"])
