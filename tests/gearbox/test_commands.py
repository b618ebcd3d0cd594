"""Every command and function takes a gearbox."""

import json

import numpy as np
import pytest
from gearbox.gearboxes import LAST, alarms, pair, wind
from support import bundled, command

import traceable

TABLE = "Name,P [%],n_in [rpm]\nlight,20,7.9\ngust,125,12.6\n"
CASE = wind("first", "last", load_cases=TABLE)


@pytest.fixture(scope="module")
def result():
    return traceable.run(CASE)


def test_the_example_passes_and_raises_no_alarm_of_ours():
    result = bundled("wind-gearbox")
    assert (result.verdict, len(result.record()["calculations"])) == ("pass", 15)
    assert [each for each in alarms(result) if not each.startswith("A limit is not met in the load case")] == []


def test_set_changes_one_entry():
    settings = ("standard=ISO/TS 6336-22:2018", "load_cases=", "first.sun.x=0.6")
    answer = command("explain", "wind-gearbox", "first.sun.x", *(word for each in settings for word in ("--set", each)))
    assert "x_sun = 0.6 " in answer.stdout


def test_explain_follows_the_load_back_to_the_input(result):
    tree = result.explain("last.pair.F_t")
    places = [
        tree.index(each) for each in ("T_1 = ", "last.T_pinion = ", "first.P_out = ", "first.P = ", "first.sun.z")
    ]
    assert places == sorted(places)


def test_a_value_needs_its_place(result):
    with pytest.raises(KeyError, match=r"Ask for first\.sun_planet\.S_lambda"):
        result["S_lambda"]


def test_diff_names_entries_steps_and_rows(result):
    other = traceable.run(CASE, load_cases=TABLE + "idle,0,1\n", **{"first.efficiency": 0.98, "last.b": "300 mm"})
    comparison = traceable.diff(result, other)
    assert [each.name for each in comparison.inputs] == ["first.efficiency", "last.b"]
    assert (comparison.departures[0].place, comparison.departures[0].name) == ("first", "P_out")
    assert {each.place for each in comparison.results if each.first != each.second} == {"last.pair"}
    assert comparison.remarks == ("Load cases that only the second has: idle.",)
    assert b"last.pair.S_lambda" in comparison.render()


def test_diff_pairs_meshes_by_name_or_else_in_order(result):
    last = wind("last", n_in="300 rpm")
    assert "Only the first has first.sun_planet." in traceable.diff(result, last).remarks
    alone = pair(LAST, P="5000 kW", n_1="1187.5 rpm", driver="wheel")
    headline = traceable.diff(alone, last).results[0]
    assert headline.first == pytest.approx(headline.second)


def test_a_sheet_verifies(result):
    verification = traceable.verify(result.render("html", summary=True), strict=True)
    assert (verification.ok, verification.sheet) == (True, "agrees")
    assert verification.results[0].standard == "first.sun_planet, ISO/TS 6336-22:2018"


@pytest.mark.parametrize(
    ("path", "value", "blamed"),
    [
        (("case", "stage", 0, "sun", "x"), "0.6", "input first.sun.x"),
        (("parts", 0, "values", "n_sun", "value"), 3.0, "value n_sun"),
        (("calculations", 0, "load_cases", "values", "S_lambda", 0), 9.0, "load_cases values"),
    ],
)
def test_verify_blames_what_was_altered(result, path, value, blamed):
    data = entry = json.loads(result.render("json"))
    for key in path[:-1]:
        entry = entry[key]
    entry[path[-1]] = value
    found = traceable.verify(json.dumps(data).encode()).discrepancies
    assert [str(each) for each in found if each.cause != "consequence"] == [blamed]


def test_a_record_of_another_version_verifies(result, monkeypatch):
    monkeypatch.setattr("traceable.verification.audit.VERSION", "99")
    assert traceable.verify(result.render("json"), strict=True).ok


def test_a_batch_is_its_single_runs_also_where_gear_1_changes():
    gears = {"sun": {"z": 30, "x": 0}, "planet": {"z": 30, "x": 0}, "ring": {"z": 90, "x": 0}}
    stage = {"name": "s", "kind": "planetary", "input": "carrier", "fixed": "ring", "n_p": 3, **gears}
    case = CASE | {"stage": [stage | {"m_n": "30 mm", "beta": "0 °", "b": "500 mm", "K_v": 1.05}]}
    teeth = {"s.sun.z": [27, 33], "s.ring.z": [87, 93]}
    variants = traceable.batch(case, P=([4000, 5000], "kW"), **teeth)
    for index, power in enumerate(("4000 kW", "5000 kW")):
        single = traceable.run(case, P=power, **{name: values[index] for name, values in teeth.items()})
        for name in ("s.sun_planet.S_lambda", "s.planet_ring.S_lambda"):
            assert variants[name][index] == pytest.approx(single[name], rel=1e-9)


def test_solve_finds_the_greatest_power_at_which_every_requirement_holds():
    case = wind("first", load_cases=TABLE)
    solved = traceable.solve(case, "P")
    assert min(solved[f"first.{mesh}.S_lambda"] for mesh in ("sun_planet", "planet_ring")) == pytest.approx(1.5)
    verdicts = traceable.batch(case, P=(solved["P"] * np.array([1, 1.0001]), "kW")).verdicts
    assert (solved.verdict, *verdicts) == ("pass", "pass", "fail")


def test_sensitivity_ranks_the_inputs_of_each_mesh():
    text = traceable.run(wind("first")).render(sensitivity=True).decode()
    assert text.count("Branch near") == 2


def test_the_steps_of_a_stage_can_be_reviewed(tmp_path):
    from openpyxl import load_workbook

    assert "n_rel,sun = " in traceable.catalogue("planetary stage").render().decode()
    traceable.checklist(wind("first")).write(path := tmp_path / "review.xlsx")
    book = load_workbook(path)
    rows = list(book.worksheets[0].iter_rows())
    head = next(row for row in rows if "digest" in [str(cell.value).lower() for cell in row])
    column = {str(cell.value).lower(): index for index, cell in enumerate(head)}
    row = next(row for row in rows if "T_mesh,sun =" in str(row[column["form"]].value))
    row[column["finding"]].value, row[column["comment"]].value = "differs", "one planet is missing"
    book.save(path)
    assert any("one planet is missing" in each for each in traceable.run(wind("first"), review=path).warnings)
