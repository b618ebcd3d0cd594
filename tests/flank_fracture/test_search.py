"""Seeded cases against the method worked by hand, with the maximum by brute force."""

import itertools
import tracemalloc
from functools import cache

import numpy as np
import pytest
import support
from flank_fracture import by_hand
from flank_fracture.by_hand import PART_4
from pytest import approx
from scuffing.by_hand import RELIEFS, mesh

import traceable

GEARS = ((1, "pinion"), (2, "wheel"))
METHODS = (("C1", "C2"), ("C2", "C1"))
PAIRS = {
    f"{overlap}-{relief}": by_hand.seeded(0, overlap, relief, METHODS[(i + k + 1) % 2])
    for (i, overlap), (k, relief) in itertools.product(enumerate((0, 0.5, 1.05, 1.7)), enumerate(RELIEFS))
}
FIELD = "g_CP [mm], b [mm], p_H [N/mm²]"


@cache
def rated(name):
    return by_hand.run(PAIRS[name])


@pytest.mark.parametrize("name", PAIRS)
def test_the_search_agrees_with_brute_force_at_every_point_of_both_gears(name):
    result, contacts, everywhere = rated(name), by_hand.contacts(PAIRS[name]), {}
    for i, word in GEARS:
        gear = by_hand.gear(PAIRS[name], i)
        found = by_hand.maxima(gear, contacts)
        loaded = {point: value for point, value in result[f"A_FF_CP_max(gear={word})"].items() if value is not None}
        assert loaded == approx({point: value for point, (value, _) in found.items()}, rel=1e-4)
        assert result[f"A_FF_max_{i}"] == approx(max(found.values())[0], rel=1e-4)
        assert result[f"s_tBD(gear={word})"] == approx(gear.thickness)
        assert result[f"sigma_RS_max(gear={word})"] == approx(by_hand.largest_compression(gear), rel=1e-4)
        everywhere |= {(word, point): each for point, each in found.items()}
    (word, point), (value, depth) = max(everywhere.items(), key=lambda item: item[1])
    assert result["A_FF_max"] == approx(value, rel=1e-4)
    told = result.record()["calculations"][0]["governing"]
    assert (told["gear"]["value"], told["g_CP"]["point"]) == (word, point)
    assert told["y"]["value"] == approx(depth, rel=2e-3)


def test_every_numbered_formula_is_evaluated():
    """Three of the numbers are conditions."""
    early_pitch_point = {"x_1": 0.6, "x_2": -0.6, "d_a1": None, "d_a2": None}  # only C can lie between AB and B
    results = [
        *map(rated, PAIRS),
        support.run("flank-fracture", profile_modification="wheel_tip", **early_pitch_point),
        support.run("flank-fracture", E_2="190 GPa", stress_field=by_hand.csv(FIELD, [(0, 0, 900), (29, 44, 900)])),
        support.run("flank-fracture", residual_stress="y [mm], sigma_RS [MPa]\n0, -300\n2, 0"),
        support.run("flank-fracture", hardness_method="C2", CHD="0.3 mm", P="300 kW"),  # the maximum lies in the core
    ]
    steps = (each for result in results for _, each in result._calculations[0].trace.instances())
    examined = {examination.check.citation for each in steps for examination in each.derivation.examinations}
    conditions = {citation.number for citation in examined if citation.standard == PART_4} - {""}
    numbers = support.numbered(1, 93) | {"A.1"}
    assert support.numbers_declared(PART_4) == numbers
    assert conditions == {"2", "5", "62"}
    assert support.numbers_evaluated(PART_4, *results) == numbers - conditions
    assert len(numbers) == 94


@pytest.mark.parametrize(("chosen", "other"), [("C1", "C2"), ("C2", "C1")])
def test_the_other_hardness_method_stands_beside_the_chosen_one(chosen, other):
    pair = by_hand.seeded(1, methods=(chosen, chosen))
    result = by_hand.run(pair)
    pair |= {"hardness_method_1": other, "hardness_method_2": other}
    found = [by_hand.maxima(by_hand.gear(pair, i), by_hand.contacts(pair)) for i, _ in GEARS]
    assert result[f"A_FF_max_{other}"] == approx(max(max(each.values())[0] for each in found), rel=1e-4)
    assert f"hardness by method {other}" in result.render("text").decode().partition("Needs attention")[0]


def test_c1_stands_alone_where_c2_does_not_apply():
    result = support.run("flank-fracture", y_HVmax="0.3 mm")
    assert result["A_FF_max"] == approx(0.791, abs=5e-4)
    assert "A_FF_max_C2" not in result.record()["calculations"][0]["values"]


# Method A


def field(pair, along, across):
    """A crowned field with its peak off the middle: rows of position, width and stress."""
    m, peak = mesh(pair), max(by_hand.contacts(pair).values())[0] / 1.2
    g, b = (each.ravel() for each in np.meshgrid(np.linspace(0, 1, along), np.linspace(0, 1, across), indexing="ij"))
    p = peak * np.maximum(1 - 3 * (g - 0.42) ** 2 - 1.5 * (b - 0.7) ** 2, 0) ** 0.5
    return np.column_stack([g * (m.E - m.A), b * pair["b"], p]).round(3).tolist()


def brute_force(pair, rows):
    m, factor = mesh(pair), (pair["K_A"] * pair["K_v"]) ** 0.5
    contacts = {(g, b): (p * factor, by_hand.radius(m, m.A + g)) for g, b, p in rows if p > 0}
    return [by_hand.maxima(by_hand.gear(pair, i), contacts, 5000) for i, _ in GEARS]


@pytest.mark.parametrize("name", list(PAIRS)[::9])
def test_a_field_agrees_with_brute_force(name):
    rows = field(PAIRS[name], 12, 7)
    result = by_hand.run(PAIRS[name], stress_field=by_hand.csv(FIELD, rows))
    worst = [max((value, place) for place, (value, _) in each.items()) for each in brute_force(PAIRS[name], rows)]
    assert [result["A_FF_max_1"], result["A_FF_max_2"]] == approx([value for value, _ in worst], rel=1e-4)
    governing = result.record()["calculations"][0]["governing"]
    assert (governing["g_CP"]["value"], governing["b_star"]["value"]) == max(worst)[1]


def test_a_field_of_method_bs_stresses_gives_method_bs_result():
    pair = by_hand.seeded(2, 1.7, "both")
    by_b, factor = by_hand.run(pair), (pair["K_A"] * pair["K_v"]) ** 0.5
    rows = [(by_b["g_CP"][point], 0, by_b["p_dyn_CP"][point] / factor) for point in support.POINTS]
    assert by_hand.run(pair, stress_field=by_hand.csv(FIELD, rows))["A_FF_max"] == approx(by_b["A_FF_max"])


def test_one_field_serves_micropitting_and_flank_fracture_of_deep_teeth():
    heat_treatment = {"CHD": "1 mm", "HV_surface": "700 HV", "HV_core": "350 HV", "R_m": "1100 MPa"}
    deep = {"d_a1": "172 mm", "d_a2": "470 mm", "x_1": 0.2485, "standard": [support.PART_22, PART_4]}
    result = support.run("method-a", **heat_treatment, **deep)
    assert result["epsilon_alpha"] > 2
    for standard, symbol in ((support.PART_22, "S_lambda"), (PART_4, "A_FF_max")):
        assert result[symbol] == support.run("method-a", **heat_treatment, **deep | {"standard": standard})[symbol]


def test_a_field_of_200_by_200_points_takes_little_memory():
    """The 500 MB of the whole process leave 300 MB for what the calculation allocates."""
    pair = by_hand.seeded(0)
    rows = field(pair, 200, 200)
    case = by_hand.case(pair, stress_field=by_hand.csv(FIELD, rows))
    tracemalloc.start()
    try:
        result = traceable.run(case)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 300e6
    most_loaded = [max(rows[start : start + 200], key=lambda row: row[2]) for start in range(0, len(rows), 200)]
    expected = max(value for each in brute_force(pair, most_loaded) for value, _ in each.values())
    assert result["A_FF_max"] == approx(expected, rel=1e-4)
