"""What the form shows, and what its controls do to the case."""

import json
import runpy
from pathlib import Path

import pytest
from importers import samples
from page.visitor import GEARBOX, Visitor, state, told, words
from support import PART_22, example_text

import traceable
from traceable.case.bundled import example_names
from traceable.page.plan import entries
from traceable.page.source import Source
from traceable.registry import discovery


def safety(visitor, index=0):
    return visitor.record()["calculations"][index]["values"]["S_lambda"]["value"]


@pytest.mark.parametrize("name", example_names())
def test_every_entry_of_an_example_has_one_field(name):
    visitor = Visitor(example=name)
    visitor.draft["text"] = text = visitor.draft["text"].replace("[inputs]", "[inputs]\nunknown = 1")  # spares the run
    data = Source(visitor.draft["text"]).data
    tabs = ["inputs", *(f"part-{index}" for index in range(len(data.get("stage", ()))))]
    controls = (each for tab in tabs for each in visitor.show(tab=tab).xpath("//*[@class='box']/*[@data-edit]"))
    addresses = [tuple(json.loads(each.get("data-edit"))["address"]) for each in controls]
    stated = [address for address, _ in entries(data) if address[1:] and address[-1] not in ("kind", "load_cases")]
    assert [address for address in stated if addresses.count(address) != 1] == []
    assert visitor.draft["text"] == text


def test_a_field_has_symbol_name_unit_and_range_and_a_default_is_no_value():
    tree = Visitor(example="three-standards").show()
    row = tree.get_element_by_id("row-f-m_n")
    assert words(row.getparent().find("h2")).startswith("Gear geometry")
    assert row.find(".//math") is not None and words(row.find("label")) == "Normal module"
    assert tree.get_element_by_id("unit-f-m_n").get("value") == "mm"
    assert "at most 250 mm" in words(tree.get_element_by_id("help-f-m_n"))
    modulus = tree.get_element_by_id("f-E_1")
    assert (modulus.get("value"), modulus.get("placeholder")) == ("", "206000")
    assert words(tree.get_element_by_id("row-f-E_1").find("label")).endswith("default")
    assert "pao" in tree.get_element_by_id("f-oil").xpath("option/@value")


def test_a_new_case_asks_for_what_its_standard_needs_until_it_has_a_result():
    visitor, stated = Visitor(example=""), traceable.example("spur").to_data()["inputs"]
    assert "Choose the standards" in words(visitor.show())
    tree = visitor.show({"action": "standard", "item": PART_22, "value": "on"})
    assert state(tree, "f-nu_40") == "needed" and not tree.xpath("//*[@id='f-CHD']")
    assert "No result yet" in words(tree.get_element_by_id("banner"))
    typed = ({"address": ["inputs", k], "value": v if isinstance(v, str) else v["value"]} for k, v in stated.items())
    assert not visitor.show(*typed).find_class("needed")
    assert safety(visitor) == traceable.run(traceable.example("spur"))["S_lambda"]


@pytest.mark.parametrize(("typed", "stated"), [("30", "30 kN·m"), ("30,5", "30,5 kN·m"), ("900 Nm", "900 Nm")])
def test_a_bare_number_takes_the_unit_that_is_shown(typed, stated):
    visitor = Visitor.with_text(example_text("annex-b").replace("1878 N·m", "2 kN·m"))
    visitor.type("f-T_1", typed)
    assert f'T_1 = "{stated}"' in visitor.draft["text"]


def test_a_source_is_kept_but_does_not_vouch_for_another_value():
    text = example_text("spur").replace("W_W = 1.0", 'W_W = { value = 1.0, source = "Lab" }  # mine')
    visitor = Visitor.with_text(text)
    visitor.type("f-W_W", "0.9")
    visitor.type("f-W_W", "0.8")
    assert 'W_W = { value = 0.8, source = "Changed from 1.0 (Lab)" }  # mine' in visitor.draft["text"]
    visitor.type("f-W_W", "1.0")
    assert visitor.draft["text"] == text


def test_a_name_with_two_meanings_is_shown_in_the_one_that_is_stated_or_asked_for():
    visitor = Visitor(example="three-standards")
    for tree in (visitor.show(), visitor.type("f-R_m", "")):
        assert words(tree.get_element_by_id("row-f-R_m").find("label")) == "Tensile strength"
        assert tree.get_element_by_id("unit-f-R_m").get("value") == "N/mm²"


def test_an_imported_gearbox_has_its_entries_in_their_rows_with_their_sources():
    visitor = Visitor()
    visitor.drop({"box.Z14": samples.data_file(samples.PLANETARY)})
    tree = visitor.show(tab="part-0")
    assert not tree.xpath("//*[@id='others']")
    assert "box.Z14" in tree.get_element_by_id("source-f-part-0.sun_planet.b").get("value")


def test_a_power_takes_the_place_of_the_torque():
    visitor = Visitor(example="annex-b")
    stated = visitor.type("f-P", "1000").get_element_by_id
    assert stated("f-T_1").get("value") == "" and stated("f-T_1").get("placeholder")


def test_a_computed_value_is_found_and_stated_as_an_override():
    visitor = Visitor(example="spur")
    tree = visitor.type("f-theta_M", "95", find="bulk temp")
    assert "override" in words(tree.get_element_by_id("row-f-theta_M").find("label"))
    assert safety(visitor) == traceable.run(traceable.example("spur"), theta_M="95 °C")["S_lambda"]


@pytest.mark.parametrize(
    ("id", "typed", "message"),
    [
        ("f-b", "-3", "out of range"),
        ("f-b", "3 kg", "kg"),
        ("f-K_A", "<b>", '"<b>"'),
        ("f-z_2", "2", ""),
        ("f-nu_100", "9000", ""),
    ],
)
def test_an_error_stands_at_its_field_and_no_result_remains(id, typed, message):
    tree = Visitor(example="spur").type(id, typed)
    assert state(tree, id) == "error" and message in told(tree, id)
    assert len(tree.xpath("//*[contains(@class, 'cell error')]")) == 1
    assert not tree.find_class("card") and not tree.xpath("//b")


def test_a_warning_stands_at_its_field():
    assert "unusual" in told(Visitor(example="spur").type("f-K_A", "9"), "f-K_A")


def test_a_misspelt_name_has_a_field_to_clear():
    visitor = Visitor.with_text(example_text("spur").replace("[inputs]", "[inputs]\nK_Hbta = 1"))
    assert "K_Hbeta" in told(visitor.show(), "f-K_Hbta")
    assert visitor.type("f-K_Hbta", "").find_class("card")


def test_a_file_that_is_no_toml_is_offered_as_text():
    tree = Visitor.with_text("standard = \n<i>").show()
    assert "line 1" in words(tree.find_class("note")[0])
    assert tree.get_element_by_id("text").text.lstrip("\n") == "standard = \n<i>"


def test_a_gear_of_a_stage_is_edited_and_its_error_is_counted_on_its_tab():
    visitor = Visitor.with_text(GEARBOX)
    assert visitor.show(tab="part-0").get_element_by_id("f-part-0.sun.Ra").get("placeholder") == "0.6"
    visitor.type("f-part-0.sun.Ra", "0.4", tab="part-0")
    changed = traceable.run(traceable.load(Source(GEARBOX).data), **{"first.sun.Ra": "0.4 µm"})
    assert safety(visitor) == changed["first.sun_planet.S_lambda"]
    assert "out of range" in told(visitor.type("f-part-1.wheel.z", "1e9", tab="part-1"), "f-part-1.wheel.z")
    assert visitor.show().get_element_by_id("tab-part-1").find("span").text == "1"


def test_an_added_stage_asks_for_its_own_inputs_and_can_be_removed():
    visitor = Visitor.with_text(GEARBOX)
    tree = visitor.show({"action": "add-part", "item": "planetary"}, tab="last-part")
    assert [state(tree, f"f-part-2.{name}") for name in ("input", "sun.z", "m_n", "b", "K_v")] == ["needed"] * 5
    visitor.show({"action": "remove", "address": ["stage", 2]})
    assert visitor.draft["text"] == GEARBOX


@pytest.mark.parametrize(
    ("name", "driver"), [("helical", "wheel"), ("scuffing-helical", "pinion"), ("annex-b", "pinion")]
)
def test_a_pair_becomes_the_first_stage_and_keeps_its_results(name, driver):
    visitor = Visitor(example=name)
    visitor.show({"address": ["inputs", "driver"], "value": driver})
    (pair,) = visitor.record()["calculations"]
    assert state(visitor.show({"action": "add-part", "item": "pair"}, tab="last-part"), "f-part-1.m_n") == "needed"
    visitor.show({"action": "remove", "address": ["stage", 1]})
    (mesh,) = visitor.record()["calculations"]
    result = discovery.load(pair["standard"]).results[0]
    assert mesh["mesh"] == "pair"
    assert mesh["values"][result]["value"] == pytest.approx(pair["values"][result]["value"], rel=1e-12)


def test_load_cases_are_added_and_the_worst_governs():
    visitor, address = Visitor(example="annex-b"), ["inputs", "load_cases"]
    visitor.show({"action": "add-load-cases"}, {"action": "add-row", "address": address})
    visitor.type("load-2-0", "peak; short", tab="loads")
    visitor.type("load-2-1", "150", tab="loads")
    torque = 1.5 * traceable.run(traceable.example("annex-b"))["T_1"]
    assert safety(visitor) == pytest.approx(
        traceable.run(traceable.example("annex-b"), T_1=f"{torque} N·m")["S_lambda"]
    )
    assert "peak; short governs" in words(visitor.detail(pane="loads"))


def test_a_companys_own_inputs_appear(monkeypatch):
    works = runpy.run_path(Path(__file__).parents[2] / "docs/in-house-example/works_standard.py")["DOCUMENT"]
    load, names = discovery.load, discovery.standards()
    monkeypatch.setattr(discovery, "standards", lambda: [*names, works.name])
    monkeypatch.setattr(discovery, "load", lambda name: works if name == works.name else load(name))
    visitor = Visitor.with_text(example_text("spur").replace(f'"{PART_22}"', '"WS 101"'))
    tree = visitor.show()
    assert words(tree.get_element_by_id("row-f-theta_rise").getparent().find("h2")) == "Cooling"
    assert "l/min" in words(tree.get_element_by_id("cards"))
    assert visitor.show(tab="case").get_element_by_id("standard-WS-101").checked
