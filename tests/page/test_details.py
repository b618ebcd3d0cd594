"""From a result to its steps and inputs, and a result against an input."""

import json

import numpy as np
import pytest
from lxml import html
from page.visitor import GEARBOX, Visitor, words
from support import example_text

import traceable
from traceable.page import curve
from traceable.page.desk import Desk, example
from traceable.page.messages import Draft, View


def walked(visitor, start):
    """Each step that a value rests on, by its anchor."""
    steps, waiting = {}, [start.get("href")[1:]]
    while waiting:
        if (anchor := waiting.pop()) not in steps:
            steps[anchor] = tree = visitor.detail(pane="steps", trail=[anchor])
            waiting += (each[1:] for each in tree.xpath("//h3[.='It rests on']/following::table[1]//a/@href"))
    return steps


def test_a_result_leads_through_the_sheets_own_steps_to_fields_that_exist():
    visitor = Visitor(example="scuffing-helical")
    sheet, form = html.fromstring(visitor.post("/download", format="html").data), visitor.show()
    fields = set()
    for anchor, tree in walked(visitor, form.find_class("headline")[0].find("a")).items():
        (step,) = tree.find_class("step")
        if words(step.find(".//h3/span")).startswith("step"):
            on_sheet = sheet.get_element_by_id(anchor)
            assert words(step.find(".//h3/span")) == f"step {words(on_sheet.find_class('number')[0])}"
            assert list(map(words, step.find_class("result"))) == list(map(words, on_sheet.find_class("result")))
        fields.update(step.xpath(".//button[.='Go to the field']/@data-goto"))
    assert {"f-z_1", "f-b", "f-K_A", "f-n_1"} <= fields <= set(form.xpath("//@id"))


def test_a_mesh_leads_on_to_the_steps_of_its_stage():
    visitor = Visitor.with_text(GEARBOX)
    start = visitor.detail(pane="steps").xpath("//a[contains(., 'tangential')]")
    buttons = [
        each for tree in walked(visitor, start[0]).values() for each in tree.xpath("//button[.='Go to the field']")
    ]
    places = {each.get("data-goto"): json.loads(each.get("data-set"))["tab"] for each in buttons}
    assert places["f-n_in"] == "inputs" and places["f-part-0.ring.z"] == "part-0"


def studied(draft, **view):
    sheet = Desk().outcome(draft).sheet
    return curve.study(sheet, sheet.chosen(view.pop("calculation", 0)), View(**view))


def test_the_curve_is_that_of_single_runs_with_the_requirement():
    draft = Draft(text=example_text("spur").replace("[inputs]", "[inputs]\nS_lambda_min = 1.5"))
    result, required, here = studied(draft, input="theta_oil", low="60", high="212 °F").chart.curves
    assert (result.x[0], result.x[-1]) == pytest.approx((60, 100))
    for x, y in ((result.x[7], result.y[7]), (*here.x, *here.y)):
        assert y == pytest.approx(traceable.run(traceable.example("spur"), theta_oil=f"{x} °C")["S_lambda"])
    assert set(required.y) == {1.5}


@pytest.mark.parametrize("draft", [example("helical"), Draft(text=GEARBOX)], ids=["pair", "gearbox"])
def test_offered_inputs_give_a_curve_through_the_present_result(draft, monkeypatch):
    monkeypatch.setattr(curve, "_POINTS", 3)
    sheet = Desk().outcome(draft).sheet
    rating = sheet.ratings[-1]
    inputs = list(curve.study(sheet, rating, View()).inputs)
    for key in inputs[:: 5 if rating.label else 2]:
        study = curve.study(sheet, rating, View(input=key))
        assert study.chart, (key, study.problems)
        assert study.chart.curves[-1].y == pytest.approx(np.array([rating.results["S_lambda"].array])), key


@pytest.mark.parametrize(("low", "high", "message"), [("9", "1", "lower end"), ("x", "", "From:"), ("", "3 kg", "To:")])
def test_a_bad_range_is_told(low, high, message):
    assert message in studied(example("spur"), input="b", low=low, high=high).problems[0]


def test_points_that_are_refused_are_told():
    assert "points are refused. At " in studied(example("spur"), input="z_1", low="1", high="30").remarks[0]


def test_a_limit_is_told_where_the_curve_leaves_it():
    """The method rests on pitch line speeds from 8 m/s, which this pinion of 150 mm reaches at 1019 rpm."""
    draft = Draft(text=example("spur").text.replace("440.8", "1500"))
    remarks = studied(draft, input="n_1", low="800", high="1600").remarks
    assert any("from 800 to 1000 min⁻¹" in each and "Pitch line velocity" in each for each in remarks)
