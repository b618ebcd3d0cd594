"""How a gearbox is mistyped. Each problem is told once, in the user's own names."""

import re

import pytest
from gearbox.gearboxes import alarms, problems, wind

import traceable

REFUSED = [
    ({"first.input": "ring"}, "first: input and fixed are both the ring"),
    ({"first.input": "planet"}, 'first.input: "planet" is not one of sun, carrier, ring'),
    ({"first.n_p": None}, "first: n_p (number of planets) is missing"),
    ({"first.n_p": 6}, "first: 6 planets with tips of 905.47 mm collide"),
    ({"first.planets": 3}, "State the number of planets as n_p"),
    ({"first.sun.z": -19}, 'first.sun.z: "-19" is out of range'),
    ({"first.sun.z": None}, "first.sun.z (number of teeth, sun) is missing"),
    ({"first.ring.x": 0.5013}, "The ring's shift has ISO's sign"),
    ({"first.ring.d_a": "2375 mm"}, "the ring's tip, first.ring.d_a = -2375 mm, reaches below the planet's base"),
    ({"first.ring.d_a2": "2475 mm"}, "Leave the index out, and write d_a"),
    ({"first.a": "-863 mm"}, "In a planetary stage it has no sign"),
    ({"first.sun_planet.a": "863 mm"}, "State it there, as first.a"),
    ({"first.sun.K_v": 1.2}, "it is no input of the sun alone"),
    ({"frist.sun.x": 0.6}, "Did you mean first?"),
    ({"first.efficiency": 98}, "State 98 % as 0.98"),
    ({"T_1": "4 kN·m"}, "State the torque at the input as T_in"),
    ({"last.driver": "wheel"}, "it follows from the steps of each stage"),
    ({"last.n_p": 3}, "would not divide the load of a pair"),
    ({"last.fixed": "ring"}, 'a stage of the kind "pair" has none'),
    ({"first.profile_modification": "pinion_tip"}, "it does not say which of sun, planet, ring is meant"),
    ({"load_case": "loads.csv"}, 'as load_cases = "loads.csv"'),
]


@pytest.mark.parametrize(("changes", "words"), REFUSED)
def test_a_slip_is_one_problem(changes, words):
    (problem,) = problems(wind("first", "last"), **changes)
    assert words in problem
    assert not re.search(r"\b(d_a[12]|[zx]_[12])\b", problem.partition(": ")[2])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"first.n_p": 4}, "4 planets cannot be spaced evenly"),
        ({"last.P": "500 kW"}, "has the power 500 kW, but the stage before hands on 5000 kW"),
        ({"last.T_in": "100 kN·m"}, "but the stage before hands on 5000 kW"),
        ({"last.n_in": "300 rpm"}, "but the stage before hands on 47.7632 min⁻¹"),
        ({"last.flow": "reversed"}, "The flow is reversed here, but forward in the stage before"),
        ({"b": "300 mm"}, "b changes nothing"),
    ],
)
def test_what_may_be_meant_gets_a_warning(changes, words):
    (alarm,) = alarms(traceable.run(wind("first", "last"), **changes))
    assert words in alarm


def test_a_stage_may_state_what_it_is_handed():
    assert alarms(traceable.run(wind("first", "last"), **{"last.P": "4900 kW", "last.n_in": "47.8 rpm"})) == []


def test_all_problems_of_the_file_come_at_once():
    data = wind() | {"sun": {"z": 19}}
    first, second, last = data["stage"]
    first["planet_sun"], second["name"], last["kind"] = {"K_v": 1.1}, "First", "helical"
    wanted = ("Did you mean sun_planet?", 'is named "First" too', "last.kind: ", "headed as in [stage.sun]")
    assert all(words in problem for words, problem in zip(wanted, problems(data), strict=True))


def test_all_stages_that_cannot_mesh_come_at_once():
    found = problems(wind(), **{"first.fixed": "carrier", "second.ring.z": 99, "last.pinion.d_a": "300 mm"})
    assert {re.split("[.:]", problem)[0] for problem in found} == {"first", "second", "last"}


def test_a_gear_of_a_pair_has_each_entry_once():
    data = wind("last", n_in="300 rpm")
    assert traceable.run(data, **{"last.z_1": 23})["last.pinion.z"] == 23
    data["stage"][0]["z_1"] = 23
    assert problems(data) == ["last.z_1: it is stated again, as last.pinion.z. Keep one."]


def test_an_index_does_not_name_one_of_three_gears():
    assert "the index does not say which" in problems(wind("first", Ra=None, Ra_1="0.5 µm", Ra_2="0.7 µm"))[0]


def test_too_many_stages_are_refused_unread():
    assert problems(wind() | {"stage": [{}] * 51}) == [
        "stage: 51 are more than the 50 that a case may have. Split the case."
    ]
