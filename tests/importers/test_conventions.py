"""Departures from published reports, and the conventions that account for them."""

import json
from dataclasses import replace

import pytest
from importers.samples import PART_20, PART_22, PLANETARY_REPORT, REPORT, edited, imported

import traceable
from traceable.case.model import Typed

PITCH_POINT = "the pitch point's radius in the flash temperature"


def compared(result, standard=PART_22, mesh=None):
    calculations = result.record()["calculations"]
    [one] = (each for each in calculations if each["standard"] == standard and each.get("mesh") == mesh)
    return {each["name"]: each for each in one["expected"]}


def departures(result):
    return {
        each["name"]: each for one in result.record()["calculations"] for each in one["expected"] if not each["agrees"]
    }


@pytest.fixture(scope="module")
def pair():
    return traceable.run(imported(REPORT).case)


def test_a_published_pair_departs_by_known_conventions_alone(pair):
    assert all(each["agrees"] for each in compared(pair).values())
    assert departures(pair).keys() >= {"theta_flmax", "theta_Bmax", "S_B"}
    assert all(each["explained"] for each in departures(pair).values())
    flash = departures(pair)["theta_flmax"]
    assert PITCH_POINT in flash["conventions"]
    assert flash["value"] == pair["theta_flmax"] == pytest.approx(20.4, abs=0.05)
    assert flash["by_conventions"] == pytest.approx(21.536, rel=1e-3)
    assert pair.ok
    assert all("of the gears behind the method" in each for each in pair.warnings)


def test_the_sheet_names_the_convention_and_gives_both_figures(pair):
    text = " ".join(pair.render("md").decode().split())
    assert PITCH_POINT in text
    assert f"{departures(pair)['theta_flmax']['by_conventions']:.3f}"[:5] in text
    assert "unexplained" not in text


def test_the_record_verifies_unless_the_account_is_edited(pair, tmp_path):
    pair.write(tmp_path / "a.json")
    assert traceable.verify(tmp_path / "a.json").ok
    record = pair.record()
    next(each for each in record["calculations"][1]["expected"] if "by_conventions" in each)["by_conventions"] += 1
    (tmp_path / "b.json").write_text(json.dumps(record))
    assert not traceable.verify(tmp_path / "b.json").ok


@pytest.mark.parametrize(
    ("old", "new", "name", "ok"), [("13.634", "15.000", "S_B", True), ("0.511", "0.611", "S_lambda", False)]
)
def test_another_departure_is_said_to_be_unexplained(old, new, name, ok):
    result = traceable.run(imported(edited(REPORT, old, new)).case)
    assert [each["name"] for each in departures(result).values() if not each["explained"]] == [name]
    assert "unexplained" in result.render("text").decode()
    assert f"unexplained: {name}" in repr(result)
    assert result.ok is ok


def test_their_effective_relief():
    case = imported(REPORT).case
    case = replace(case, standards=(PART_20,), expected={"": case.expected[""], PART_20: {"C_eff": Typed("6.23 µm")}})
    found = departures(traceable.run(case, C_eff=None, c_gammaalpha="19.458 N/(mm·µm)"))["C_eff"]
    assert (found["explained"], found["conventions"]) == (True, ["micropitting's C_eff"])


def test_a_published_planetary_stage_departs_by_known_conventions_alone():
    result = traceable.run(imported(PLANETARY_REPORT).case)
    safety = compared(result, mesh="sun_planet")["S_lambda"]
    assert safety["value"] == pytest.approx(3.81, abs=0.005)
    assert safety["by_conventions"] == pytest.approx(3.746, rel=1e-3)
    assert len(safety["conventions"]) == 2
    assert all(each["explained"] for each in departures(result).values())


def test_a_convex_ring():
    """At the ring's tip of the second NREL stage, the report has a relative radius of 72.08 mm."""
    case = imported(PLANETARY_REPORT).case
    figures = {"conventions": Typed("kisssoft"), "stage_1.planet_ring.rho_n_Y.A": Typed("72.08 mm")}
    [found] = departures(traceable.run(replace(case, expected={"": figures}))).values()
    assert (found["explained"], found["conventions"]) == (True, ["a convex ring"])


@pytest.mark.parametrize(
    ("expected", "cause"),
    [
        ({"conventions": "Other", "mu_m": 0.1}, "Name one of KISSsoft"),
        ({"mu_m": {"value": 1, "binding": "nope"}}, '"no"'),
    ],
)
def test_mistyped_entries_are_refused(expected, cause):
    with pytest.raises(traceable.InputError, match=cause):
        traceable.run(traceable.example("spur").to_data() | {"expected": expected})
