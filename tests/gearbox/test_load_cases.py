"""Each row is rated as its own case would be, and the worst governs."""

import pytest
from gearbox.gearboxes import LAST, PART_20, alarms, pair, problems, wind
from support import PART_22, command, example_text

import traceable

HEAD = "Load case,T_1 [kN·m],n_1 [rpm],Hours\n"
PAIR = pair(LAST, PART_20, profile_modification="none")


def rated(rows, case=PAIR, **inputs):
    return traceable.run(case, load_cases=HEAD + rows, **inputs)


def test_every_row_of_a_gearbox_is_its_own_case_and_each_mesh_has_its_worst():
    rows = {"light": (1000, 7.9), "gust": (6250, 12.6), "braking": (-1750, 9)}
    table = "Name,P [kW],n_in [rpm]\n" + "".join(f"{name},{P},{n}\n" for name, (P, n) in rows.items())
    case = wind("first", standard=[PART_22, PART_20])
    result = traceable.run(case, load_cases=table)
    singles = [
        traceable.run(case, P=f"{abs(P)} kW", n_in=f"{n} rpm", flow="forward" if P > 0 else "reversed")
        for P, n in rows.values()
    ]
    governing = set()
    for each in result.record()["calculations"]:
        name = "S_lambda" if each["standard"] == PART_22 else "S_B"
        values = [single[f"first.{each['mesh']}.{name}"] for single in singles]
        assert each["load_cases"]["values"][name] == pytest.approx(values, rel=1e-9)
        assert each["load_case"] == list(rows)[values.index(min(values))]
        assert each["values"][name]["value"] == pytest.approx(min(values), rel=1e-12)
        governing.add(each["load_case"])
    assert governing == {"light", "gust"}


def test_signs_set_the_driver_and_idle_rows_are_listed():
    result = rated("a,40,1200,1\nb,-40,1200,1\nc,-40,-1200,1\nd,0,1200,1\ne,40,0,1\n")
    by = {gear: traceable.run(PAIR, T_1="40 kN·m", n_1="1200 rpm", driver=gear)["S_B"] for gear in ("pinion", "wheel")}
    assert by["pinion"] != pytest.approx(by["wheel"])
    record = result.record()
    wanted = [by["pinion"], by["wheel"], by["pinion"], None, None]
    assert record["calculations"][0]["load_cases"]["values"]["S_B"] == pytest.approx(wanted)
    assert record["load_cases"]["verdicts"][3:] == ["not rated"] * 2
    assert "driver and driven exchanged" in record["load_cases"]["messages"][1]
    assert record["load_cases"]["columns"][-1] == {"heading": "Hours", "input": None, "cells": ["1"] * 5}


@pytest.mark.parametrize("row", ["b,abc,1200,1", "b,1e9,1200,1", "b,40,1200,1,7", "b,nan,1200,1"])
@pytest.mark.parametrize("required", [2, None])
def test_a_refused_row_leaves_no_pass(row, required):
    result = rated(f"a,20,1200,1\n{row}\nc,20,1200,1\n", S_B_min=required)
    assert (result.verdict, result.ok, result.record()["calculations"][0]["verdict"]) == ("fail", False, "fail")
    assert any('no pass, for the load case "b"' in each for each in result.warnings)


def test_a_row_that_one_stage_refuses_leaves_no_pass_on_the_sheet():
    result = traceable.run(wind("first"), load_cases="Name,first.n_p\nthree,3\nsix,6\n")
    assert result.record()["load_cases"]["verdicts"] == ["pass", "refused"]
    assert b"Verdict: pass" not in result.render(summary=True)


def test_a_row_that_fails_governs_before_one_that_is_lower():
    result = traceable.run(PAIR, n_1="1200 rpm", load_cases="Name,T_1 [kN·m],S_B_min\nheavy,40,1\nlight,20,50\n")
    assert (result.verdict, result.record()["calculations"][0]["load_case"]) == ("fail", "light")


@pytest.mark.parametrize(
    ("table", "inputs", "words"),
    [
        (f"{HEAD}a,40,1200,1\n", {"K_A": 1.25}, "K_A = 1.25 is not 1"),
        (f"{HEAD}a,40,1200,1\nb,,1200,1\n", {}, 'There is no T_1 in the load case "b"'),
        ("T_1 [%]\n1.2\n0.8\n", {}, "write 120 for 1.2"),
    ],
)
def test_a_doubtful_table_gets_a_warning(table, inputs, words):
    result = traceable.run(PAIR, T_1="40 kN·m", n_1="1200 rpm", load_cases=table, **inputs)
    assert any(words in each for each in alarms(result))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Torque [kN·m],n_in [rpm]\n3000,12\n", "looks like a load, but no column sets T_in"),
        ("T_1 [kN·m]\n3000\n", "State the torque at the input as T_in"),
        ("T_in\n3000\n", "the unit is missing"),
        ("P [kW],n_in [rpm]\n0,12\n", "no row has both a load and a speed"),
        ("P [kW]\n" + "3000\n" * 100_001, "100001 rows are more than the 100000 allowed"),
    ],
    ids=lambda text: text[:12],
)
def test_a_table_that_cannot_be_read_is_refused(table, words):
    assert words in problems(wind("first"), load_cases=table)[0]


def test_a_batch_ends_by_naming_the_governing_row(tmp_path):
    (table := tmp_path / "loads.csv").write_text("Name,T_1 [N·m]\nlow,1000\nhigh,9000\nmiddle,2000\n", encoding="utf-8")
    (case := tmp_path / "case.toml").write_text(example_text("scuffing-helical"), encoding="utf-8")
    answer = command("batch", case, table, "-o", tmp_path / "out.csv")
    assert 'Governing: row 2, "high", with S_B = ' in answer.stderr


def test_a_warning_names_the_load_case_of_its_figures():
    result = traceable.run(wind("first"), load_cases="Name,P [kW],n_in [rpm]\nlight,1000,7.9\ngust,6250,12.6\n")
    slow = [each for each in result.warnings if "is not above 2 m/s" in each]
    assert [each.split('"')[-2] for each in slow] == ["gust", "light"]
    assert all("load case" not in each for each in result.warnings if "module" in each or "internal" in each)
    assert b"ring.z" in result.render(summary=True).partition(b"Needs attention")[2].partition(b"Inputs")[0]
