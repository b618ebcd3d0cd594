"""A worked substitution is honest: its numbers add up, meet the condition, and come from where it says."""

import json
import re
from functools import cache

import pytest
from support import TR_2010, case, numbers_declared
from writers.calculator import calculate
from writers.documents import blocks, content, publication

import traceable
from traceable.registry import discovery
from traceable.report.content import Equation, Step

STANDARDS = pytest.mark.parametrize("standard", [each for each in discovery.standards() if numbers_declared(each)])


@cache
def variants(standard):
    items = json.loads(publication(standard).render("json"))
    return [(item["number"], variant) for item in items for variant in item["variants"]]


def workings(standard):
    """Those with a value for a result, unlike a requirement."""
    return [(number, each["worked"]) for number, each in variants(standard) if "severity" not in each]


@STANDARDS
def test_every_numbered_formula_is_worked(standard):
    assert [number for number, variant in variants(standard) if not variant["worked"]] == []


@STANDARDS
def test_a_calculator_gives_the_result_from_the_substituted_line(standard):
    lines = [(number, worked) for number, worked in workings(standard) if worked["substituted"]]
    assert len(lines) > len(workings(standard)) / 2
    for number, worked in lines:
        assert calculate(worked["substituted"]) == pytest.approx(worked["result"], rel=1e-5, abs=1e-12), number


def holds(condition, values):
    """Python reads the declared condition, once its quantities have lost their units. `given` is left to the rerun."""
    plain = re.sub(r"'(-?[\d.]+) ?[^']*'", r"\1", re.sub(r"^not \(given.*|(not )?given\(\w+\)", "True", condition))
    return condition == "otherwise" or eval(plain, {}, values)


@STANDARDS
def test_the_values_meet_the_condition(standard):
    for number, variant in variants(standard):
        outcomes = []
        for conditions in variant["when"]:
            try:
                outcomes.append(all(holds(each, variant["worked"]["values"]) for each in conditions))
            except NameError:  # an alternative to the one that is worked
                outcomes.append(False)
        assert any(outcomes) or not outcomes, number


@cache
def rerun(standard, example, changes):
    """As a user would: the values of the example under this standard, with the changes that the catalogue names."""
    symbols = discovery.load(standard).symbols
    typed = {
        name: f"{value!r} {symbols[name].unit}" if isinstance(value, float) and symbols[name].unit else value
        for name, value in changes
    }
    return traceable.run(case(example, standard=standard), **typed).record()["calculations"][0]["values"]


@STANDARDS
def test_examples_and_variations_are_cases_that_give_the_same_result_when_run(standard):
    compared = 0
    for number, worked in workings(standard):
        if worked["source"] != "sample":
            values = rerun(standard, worked["example"], tuple(worked["changes"].items()))
            if worked["symbol"] in values and not worked["place"] and not worked["subcalculation"]:
                assert values[worked["symbol"]]["value"] == pytest.approx(worked["result"], rel=1e-9), number
                compared += 1
    assert compared


@STANDARDS
def test_sample_operands_are_the_exception(standard):
    """But for the load factors, of whose many branches the examples come near to few."""
    share = 1 / 3 if standard == "ISO 6336-1:2019" else 1 / 10
    assert sum(worked["source"] == "sample" for _, worked in workings(standard)) <= share * len(workings(standard))


@pytest.mark.parametrize(("number", "printed"), [("79", "153.6"), ("81", "0.048"), ("4", "0.122")])
def test_2010_is_worked_on_its_own_annex_b(number, printed):
    worked = dict(workings(TR_2010))[number]
    assert (worked["source"], worked["example"]) == ("example", "annex-b")
    assert f"{worked['result']:.{len(printed.partition('.')[2])}f}" == printed


def test_an_operand_that_the_examples_leave_at_zero_gets_a_value():
    worked = dict(workings("ISO/TS 6336-4:2019"))["84"]
    assert worked["values"]["y_HVmax"] > 0 and worked["result"] != 0


def test_only_what_takes_a_data_file_is_left_unworked():
    steps = blocks(content("ISO/TS 6336-4:2019"), Step)
    unworked = (step for step in steps if "Not worked" in str(step.body))
    symbols = {part.left.name for step in unworked for part in step.body if isinstance(part, Equation)}
    assert symbols == {"sigma_RS_max", "Delta_HV_max", "A_FF_points_1", "A_FF_points_2"}


def test_a_branch_is_worked_inside_its_range_where_it_differs_from_its_neighbours():
    worked = dict(workings("ISO/TS 6336-22:2018"))["50"]["values"]
    assert worked["g_A"] < worked["g_Y"] < worked["g_AB"]
