"""Each correction is needed: with the copy's form there is no result, a wrong one, or no unit proof."""

from dataclasses import replace

import numpy as np
import pytest
import support
from pytest import approx
from scuffing import by_hand
from scuffing.by_hand import PART_20

from traceable import InputError
from traceable.proof import prove
from traceable.registry import discovery
from traceable.registry.entries import Formula

DOCUMENT = discovery.load(PART_20)
SPUR, BEVEL = by_hand.cylindrical(1), by_hand.bevel(1)
WITHOUT_A_FACTOR = ("3", "4", "9", "10", "93", "94", "A.1")


def formulas(number):
    return [entry for entry in DOCUMENT[number] if isinstance(entry, Formula)]


def test_the_corrections_are_those_that_are_tested_here():
    others = {"5", "32", "38", "43", "44", "62", "65", "66", "85", "89", "90"}
    assert support.corrections(PART_20) == {*WITHOUT_A_FACTOR, *others}


@pytest.mark.parametrize("number", WITHOUT_A_FACTOR)
def test_a_quantity_equation_fails_the_unit_proof_without_its_factor(number):
    (formula,) = formulas(number)
    assert prove(DOCUMENT, formula).kind == "coherent"
    assert prove(DOCUMENT, replace(formula, scale=None)).kind == "failed"


@pytest.mark.parametrize("number", ["5", "65", "66", "A.1"])
def test_the_copys_form_fails_the_unit_proof(number):
    for formula in formulas(number):
        assert prove(DOCUMENT, formula).kind != "failed"
        assert prove(DOCUMENT, replace(support.as_in_copy(formula), scale=formula.scale)).kind == "failed"


def test_the_copys_unit_of_the_thermo_elastic_factor_fails_the_unit_proof():
    (formula,) = formulas("A.5")
    copy = DOCUMENT.extended(PART_20)
    copy.symbols["X_M"] = replace(DOCUMENT.symbols["X_M"], unit="K·N^-0.75·s^-0.5·m^-0.5·mm")
    assert (prove(DOCUMENT, formula).kind, prove(copy, formula).kind) == ("coherent", "failed")


def test_only_fourth_roots_bring_5_near_4():
    by_4 = by_hand.rating(SPUR | {"flash_formula": "4"})["theta_flmax"]
    assert by_hand.run(SPUR)["theta_flmax"] == approx(by_4, rel=0.06)
    assert support.run_as_in_copy(by_hand.case(SPUR), "5")["theta_flmax"] > 10 * by_4


def test_the_copys_32_puts_point_d_before_the_pinions_base_circle():
    (formula,), mesh, frame = formulas("32"), by_hand.mesh(SPUR), support.frame(by_hand.case(SPUR))
    assert frame.evaluate(formula.expression).array == approx(mesh.D / mesh.C - 1)
    assert frame.evaluate(support.as_in_copy(formula).expression).array < -1


def test_the_copys_38_misses_the_wheels_radius_of_curvature():
    mesh = by_hand.mesh(BEVEL)
    assert by_hand.run(BEVEL)["rho_y2"]["C"] == approx(mesh.line - mesh.C)
    assert support.run_as_in_copy(by_hand.case(BEVEL), "38")["rho_y2"]["C"] < (mesh.line - mesh.C) / 2


@pytest.mark.parametrize(("number", "angle"), [("43", "alpha_a1"), ("44", "alpha_a2")])
def test_the_copys_tip_angles_are_imaginary(number, angle):
    with pytest.raises(InputError, match=f"{angle} has no real"):
        support.run_as_in_copy(by_hand.case(BEVEL), number)


def test_the_copys_62_leaves_point_d_without_a_rule():
    case = by_hand.case(by_hand.cylindrical(1, 0, "pinion_tip"))
    assert support.frame(case).at("D").value("X_Gamma").array == 1
    with pytest.raises(InputError, match="No formula for X_Gamma"):
        support.run_as_in_copy(case, "62")


def test_the_copys_85_loads_the_relieved_tips_and_not_the_middle():
    ours, copys = by_hand.run(BEVEL)["X_Gamma"], support.run_as_in_copy(by_hand.case(BEVEL), "85")["X_Gamma"]
    assert [ours[point] for point in "AME"] == approx([0, 1.5 / by_hand.mesh(BEVEL).epsilon_alpha, 0])
    assert copys["M"] == 0
    assert copys["A"] > 0.5


@pytest.mark.parametrize(("number", "end", "other_half"), [("89", "A", "D"), ("90", "E", "B")])
def test_without_its_range_an_oversized_parabola_turns_negative_and_claims_the_other_half(number, end, other_half):
    pair = by_hand.bevel(1, shares=(1.5, 1.1) if end == "E" else (1.1, 1.5))
    (formula,), frame, mesh = formulas(number), support.frame(by_hand.case(pair)), by_hand.mesh(pair)
    expected = by_hand.along(pair, np.array(getattr(mesh, other_half)))["X_Gamma"]
    assert frame.at(end).value("X_Gamma").array == 0
    assert frame.at(end).evaluate(formula.expression).array < 0
    assert frame.at(other_half).value("X_Gamma").array == approx(expected)
    assert frame.at(other_half).evaluate(formula.expression).array != approx(expected, rel=0.01)
