"""Every numbered formula is reached from a case, and those that no published case reaches are worked by hand."""

import itertools
import math

import pytest
import support
from pytest import approx
from support import EDITIONS, PART_22, TR_2010, TR_2014, numbered

import traceable
from traceable import DeclarationError, InputError
from traceable.registry import discovery

RELIEFS = ("none", "both", "pinion_tip", "wheel_tip")
PAIRS = dict(zip(("spur", "narrow", "wide"), support.gear_pairs(3, overlaps=(0, 0.5, 2.2)), strict=True))
DEEP_TEETH = {"d_a1": "172 mm", "d_a2": "470 mm"}  # the pair of "method-a", with ε_α above 2


def variety(standard):
    for pair, relief in itertools.product(PAIRS.values(), RELIEFS):
        yield support.run("spur", standard=standard, profile_modification=relief, **pair)
    yield support.run("helical", standard=standard, oil="pao", E_2="170 GPa")
    early_pitch_point = {"x_1": 0.6, "x_2": -0.6, "d_a1": None, "d_a2": None}  # only C can lie between AB and B
    yield support.run("spur", standard=standard, profile_modification="wheel_tip", **early_pitch_point)
    yield support.run("spur", standard=standard, oil="pag_soluble")
    yield support.run("method-a", standard=standard, rho_15=None, **DEEP_TEETH)
    amounts = {"profile_modification": None, "C_a1": "4 µm", "c_prime": "14 N/(mm·µm)", "c_gammaalpha": "20 N/(mm·µm)"}
    yield from (support.run(name, standard=standard, **amounts) for name in ("spur", "helical"))


@pytest.mark.parametrize(
    ("standard", "numbers", "count"),
    [(TR_2010, numbered(1, 91) | {"A.1"}, 92), (TR_2014, numbered(1, 4), 4), (PART_22, numbered(1, 91), 91)],
)
def test_every_numbered_formula_is_evaluated(standard, numbers, count):
    results = list(variety(standard))
    assert support.numbers_declared(standard) == numbers
    assert support.numbers_evaluated(standard, *results) == numbers
    assert len(numbers) == count
    borrowed = {TR_2014: numbered(5, 91) | {"A.1"}, PART_22: numbered(88, 91) | {"A.1"}}.get(standard, numbers)
    assert support.numbers_evaluated(TR_2010, *results) == borrowed


@pytest.mark.parametrize("standard", [TR_2014, PART_22])
def test_nothing_from_another_document_passes_for_printed(standard):
    foreign = [entry for entry in discovery.load(standard).entries if entry.citation.standard != standard]
    assert foreign
    assert [entry.source for entry in foreign if entry.origin.provenance == "printed"] == []


# Corrections


def test_the_corrections_are_those_that_are_tested_here():
    assert support.corrections(TR_2010) == {"23", "25", "39", "50"}
    assert support.corrections(TR_2014) == set()
    assert support.corrections(PART_22) == {"15", "68", "74", "76", "84"}


@pytest.mark.parametrize(
    ("example", "number", "complaint"),
    [
        ("annex-b", "23", "p_dyn_Y_A"),
        ("annex-b", "25", "p_H_Y_B"),
        ("annex-b", "39", "undeclared rho_et"),
        ("spur", "84", "undeclared Ȧ"),
    ],
)
def test_a_garbled_letter_leaves_the_example_without_a_result(example, number, complaint):
    with pytest.raises(DeclarationError, match=complaint):
        support.run_as_in_copy(support.case(example), number)


def test_without_the_unnumbered_line_50_a_relieved_wheel_has_no_rule_at_a():
    case = support.case("annex-b", profile_modification="wheel_tip")
    assert traceable.run(case)["X_Y"]["A"] == 0
    with pytest.raises(InputError, match="No formula for X_Y"):
        support.run_without(case, *discovery.load(TR_2010)["50"])


def test_formula_15_needs_the_speed_of_the_wheel_that_the_copy_does_not_define():
    velocities = support.run("spur")
    assert velocities["v_r2_Y"]["C"] == approx(velocities["v_r1_Y"]["C"])  # pure rolling at the pitch point
    with pytest.raises(InputError, match="No formula for n_2"):
        support.run_without(support.case("spur"), *discovery.load(PART_22).defining("n_2"))


def test_as_in_the_copy_68_leaves_point_ab_of_the_outside_report_without_a_rule():
    with pytest.raises(InputError, match="At point AB: No formula for X_Y"):
        support.run_as_in_copy(support.case("helical"), "68")


def test_only_a_sum_in_74_meets_75():
    case = support.case("spur", profile_modification="pinion_tip", **PAIRS["wide"])
    ours, copys = traceable.run(case)["X_Y"], support.run_as_in_copy(case, "74")["X_Y"]
    assert ours["A"] == approx(1.3 * ours["B"])
    assert copys["A"] < 0.1 * copys["B"]


def test_only_a_sum_in_76_meets_75():
    case = support.case("spur", profile_modification="pinion_tip", **PAIRS["wide"])
    (formula,) = discovery.load(PART_22)["76"]
    values = traceable.run(case)
    at_de = support.frame(case).at("DE")
    assert at_de.evaluate(formula.expression).array == approx(values["X_Y"]["DE"])
    assert at_de.evaluate(support.as_in_copy(formula).expression).array < 0.1 * values["X_Y"]["DE"]


# What the editions print differently


def test_the_density_is_referred_to_289_k_in_2010_and_to_288_k_in_2018():
    densities = [support.run("annex-b", standard=standard)["rho_thetaoil"] for standard in EDITIONS]
    assert densities == approx([895 - 0.7 * 74, 895 - 0.7 * 74, 895 - 0.7 * 75])


def test_only_2010_has_the_base_helix_angle_in_the_stress():
    old, new = (support.run("spur", standard=standard, **PAIRS["wide"]) for standard in (TR_2010, PART_22))
    assert (new["p_H_Y_B"]["C"] / old["p_H_Y_B"]["C"]) ** 2 == approx(math.cos(math.radians(new["beta_b"])))


@pytest.mark.parametrize("standard", EDITIONS)
def test_the_mesh_load_factor_enters_the_stress_and_not_the_friction(standard):
    single, split = (support.run("spur", standard=standard, K_gamma=factor) for factor in (None, 1.21))
    assert split["p_dyn_Y"]["B"] == approx(1.1 * single["p_dyn_Y"]["B"])
    assert split["mu_m"] == single["mu_m"]


# Tables, and branches that no published case takes


@pytest.mark.parametrize("standard", [TR_2010, PART_22])
@pytest.mark.parametrize(
    ("oil", "x_l", "factor", "exponent"),
    [
        ("mineral", 1.0, 2.657e-8, 0.1348),
        ("pao", 0.8, 1.466e-8, 0.0507),
        ("pag_insoluble", 0.7, 1.392e-8, 0.1572),
        ("pag_soluble", 0.6, 1.392e-8, 0.1572),
    ],
)
def test_types_of_oil(standard, oil, x_l, factor, exponent):
    result = support.run("spur", standard=standard, oil=oil)
    assert (result["X_L"], result["reference.X_L"]) == (x_l, x_l)
    assert result["alpha_38"] == approx(factor * result["eta_38"] ** exponent, rel=1e-12, abs=0)


@pytest.mark.parametrize(("oil", "x_l"), [("traction_fluid", 1.5), ("phosphate_ester", 1.3)])
def test_other_oils_need_their_own_data(oil, x_l):
    with pytest.raises(InputError, match=r"(?s)rho_15 .* is missing.*alpha_38 .* is missing"):
        support.run("spur", oil=oil, rho_15=None)
    assert support.run("spur", oil=oil, alpha_38="2e-8 m²/N")["X_L"] == x_l


@pytest.mark.parametrize(
    ("inputs", "symbol", "value"),
    [
        ({"rho_15": None, "nu_40": "100 cSt", "nu_100": "11 cSt"}, "rho_15", 43.37 * 2 + 805.5),
        ({"E_2": "103 GPa", "nu_2": 0.25}, "E_r", 2 / (0.91 / 206000 + 0.9375 / 103000)),
        ({"lubrication": "submerged"}, "X_S", 0.2),
        ({"lubrication": "dip"}, "X_S", 1.0),
        (PAIRS["wide"], "K_Bgamma", 1.3),
        ({"W_W": None}, "W_W", 1.0),
        *(
            ({"W_W": None, "micropitting_material": material}, "W_W", factor)
            for material, factor in {
                "case_carburized": 1.0,
                "case_carburized_high_austenite": 0.95,
                "gas_nitrided": 1.5,
                "induction_hardened": 0.65,
                "flame_hardened": 0.65,
                "through_hardened": 0.5,
            }.items()
        ),
    ],
)
def test_values_worked_by_hand(inputs, symbol, value):
    assert support.run("annex-b", **inputs)[symbol] == approx(value)


def test_steel_is_assumed_and_said_to_be():
    steel = [name + gear for name in ("E_", "nu_", "rho_M", "c_M", "lambda_M") for gear in "12"]
    result = support.run("annex-b", **dict.fromkeys(steel))
    assert result["S_lambda"] == support.run("annex-b")["S_lambda"]
    assert {name for each in support.findings(result, "default") for name in each["symbols"]} >= set(steel)


def test_the_load_losses_of_deep_teeth():
    result = support.run("method-a", **DEEP_TEETH)
    assert result["epsilon_alpha"] > 2
    assert result["H_v"] == approx(0.5 * result["epsilon_alpha"] * (1 / 25 + 1 / 76) * math.pi)


@pytest.mark.parametrize(
    ("shifts", "driver", "helping"),
    [
        ((0.6, -0.6), "pinion", "pinion_tip"),
        ((0, 0), "pinion", "wheel_tip"),
        ((0, 0), "wheel", "pinion_tip"),
        ((-0.3, 0.3), "wheel", "wheel_tip"),
    ],
)
def test_which_tip_lowers_the_bulk_temperature(shifts, driver, helping):
    pair = {"x_1": shifts[0], "x_2": shifts[1], "d_a1": None, "d_a2": None, "driver": driver}
    for relief in RELIEFS:
        result = support.run("spur", profile_modification=relief, **pair)
        larger = max(result["epsilon_1"], result["epsilon_2"])
        assert result["X_Ca"] == approx(1 + 0.24 * larger + 0.71 * larger**2 if relief in (helping, "both") else 1)
    assert support.run("spur", profile_modification="both", Q=7, **pair)["X_Ca"] == 1


@pytest.mark.parametrize(("example", "stiffness", "b"), [("spur", 14, 44), ("helical", 20, 20)])
def test_effective_relief(example, stiffness, b):
    amounts = {"profile_modification": None, "C_a1": "4 µm", "c_prime": "14 N/(mm·µm)", "c_gammaalpha": "20 N/(mm·µm)"}
    result = support.run(example, **amounts)
    assert result["C_eff"] == approx(1.25 * result["F_t"] / (b * stiffness))
