"""The outside report, the corrections, and what can be proved of the formulae."""

import numpy as np
import pytest
import support
import sympy
from flank_fracture import by_hand
from flank_fracture.by_hand import PART_4
from pytest import approx

from traceable import InputError
from traceable.algebra.symbolic import to_sympy
from traceable.proof import prove
from traceable.registry import discovery

DOCUMENT = discovery.load(PART_4)


def right_side(number):
    (formula,) = DOCUMENT[number]
    expression = to_sympy(formula.expression)
    return expression.subs({symbol: sympy.Symbol(symbol.name, positive=True) for symbol in expression.free_symbols})


def positive(names):
    return sympy.symbols(names, positive=True)


def test_the_outside_report():
    """Of KISSsoft 2026, published on GitHub in qizhou-hust/yuanqi-public."""
    result = support.bundled("flank-fracture")
    assert result.ok
    assert result.warnings == []
    assert (round(result["K_material(gear=pinion)"], 3), round(result["A_FF_max"], 3)) == (1.131, 0.791)
    there = support.frame(support.case("flank-fracture"), gear=["pinion"], y=[1.1], g_CP=[result["g_B"]])
    assert there.value("tau_per_CP").array == approx(161.978, rel=1e-3)
    assert there.value("tau_eff_CP").array == approx(121.596, rel=1e-3)


def test_one_sheet_rates_a_pair_by_three_standards_as_each_does_alone():
    together = support.bundled("three-standards")
    standards = [each["standard"] for each in together.record()["calculations"]]
    summary = together.render("text").decode().partition("Needs attention")[0]
    for standard, symbol, shown in zip(
        standards, ("S_lambda", "S_B", "A_FF_max"), ("S_λ", "S_B", "A_FF,max"), strict=True
    ):
        assert together[symbol] == support.run("three-standards", standard=standard)[symbol]
        assert f"{shown} = " in summary


# Proofs


def test_7_equals_a_1():
    in_terms_of_the_stress = right_side("A.1").subs(positive("b_H_CP"), right_side("3"))
    difference = (right_side("7") - in_terms_of_the_stress).replace(
        lambda part: part.is_Pow and part.base.is_Add and not part.exp.is_Integer,
        lambda root: sympy.factor(root.base) ** root.exp,
    )
    assert sympy.simplify(difference) == 0


def test_c2_is_continuous_with_its_slope_at_chd_and_at_the_core():
    y, chd, peak, rest, harder, softer = positive("y CHD y_HVmax rest harder softer")
    known = {positive("HV_surface"): 550 + harder, positive("HV_core"): 550 - softer, chd: 2 * peak + rest}
    for number in ("83", "84", "85", "89", "91", "92", "93", "90", "86", "87", "88"):
        value = right_side(number).subs(known, simultaneous=True)
        value = value.replace(
            lambda part: part.is_Pow and part.exp == sympy.S.Half, lambda root: sympy.sqrt(root.base.cancel())
        )
        known[positive(DOCUMENT[number][0].symbol)] = sympy.cancel(value)
    case, below, core = (right_side(number).subs(known, simultaneous=True) for number in ("80", "81", "82"))
    for step, depth in ((case - below, known[chd]), (below - core, known[positive("y_core")])):
        assert sympy.cancel(step.subs(y, depth)) == 0
        assert sympy.cancel(step.diff(y).subs(y, depth)) == 0
    assert sympy.cancel(case.subs(y, known[chd])) == 550


@pytest.mark.parametrize(
    ("number", "hidden"),
    [
        ("63", "1.25 is in N/(mm²·HV)"),
        ("64", "460 is in N/mm²"),
        ("65", "9 is in mm^(-1.1)"),
        ("66", "mm^4.58"),
        ("67", "16 is in mm³"),
        ("69", "5.151 is in mm⁻¹"),
        ("73", "0.01 is in mm⁻¹"),
        ("74", "0.0077 is in mm⁻¹"),
    ],
)
def test_an_empirical_formula_is_proved_with_the_unit_that_it_hides(number, hidden):
    (formula,) = DOCUMENT[number]
    proof = prove(DOCUMENT, formula)
    assert proof.kind == "empirical"
    assert hidden in proof.statement


def test_the_catalogue_prints_the_hidden_units():
    printed = " ".join(support.command("formulas", PART_4, "73").stdout.split())
    assert "Unit proof: empirical." in printed
    assert "0.01 is in mm⁻¹" in printed


# Corrections


def test_the_corrections_are_those_that_are_tested_here():
    assert support.corrections(PART_4) == {"7", "64"}


def test_the_copys_7_fails_the_unit_proof_and_the_outside_report():
    (formula,) = DOCUMENT["7"]
    assert [prove(DOCUMENT, each).kind for each in (formula, support.as_in_copy(formula))] == ["coherent", "failed"]
    assert support.run_as_in_copy(support.case("flank-fracture"), "7")["A_FF_max"] < 0.2


def test_only_with_0_2857_does_64_meet_63():
    (formula,) = DOCUMENT["64"]
    frame = support.frame(support.case("flank-fracture"), gear=["pinion"], HV=[342 + 300])
    assert frame.value("sigma_RS").array == approx(-375)
    assert frame.evaluate(formula.expression).array == approx(-375, abs=1)
    assert frame.evaluate(support.as_in_copy(formula).expression).array > 0
    with pytest.raises(InputError, match="is tensile"):
        support.run_as_in_copy(support.case("flank-fracture"), "64")


# Values worked by hand


@pytest.mark.parametrize(
    ("strength", "thickness", "factor"),
    [(800, 5, 1), (800, 25, 0.85), (800, 60, 0.7), (900, 25, 1.0155), (1400, 60, 0.9), (825, 40, 0.75)],
)
def test_the_material_factor(strength, thickness, factor):
    case = support.case("flank-fracture", R_m=f"{strength} MPa", s_tBD=f"{thickness} mm", x_1=None, x_2=None)
    assert support.frame(case, gear=["wheel"]).value("K_material").array == approx(factor)


def test_a_gears_own_value_goes_before_that_of_both():
    own = {"CHD": "0.9 mm", "HV_surface": "680 HV", "HV_core": "400 HV", "R_m": "850 MPa", "hardness_method": "C2"}
    plain, changed = support.run("flank-fracture"), support.run("flank-fracture", **own)
    mixed = support.run("flank-fracture", **{f"{name}_2": value for name, value in own.items()})
    assert (mixed["A_FF_max_1"], mixed["A_FF_max_2"]) == approx((plain["A_FF_max_1"], changed["A_FF_max_2"]))


def test_unlike_materials():
    assert support.run("flank-fracture", E_2="180 GPa", nu_2=0.28)["E_r"] == approx(2 / (0.91 / 206e3 + 0.9216 / 180e3))


def test_an_equivalent_stress_below_zero_counts_as_zero_and_shallow_depths_not_at_all():
    case = support.case("flank-fracture", P="4 kW", CHD="1.2 mm")
    frame = support.frame(case, gear=["pinion"] * 2, g_CP=[12, 12], y=[0.01, 1.5])
    shallow, deep = frame.value("A_FF_CP").array
    assert np.isnan(shallow)
    assert deep == 0.04


def test_rounding_where_c2_meets_the_core_is_not_taken_for_tension():
    for seed in range(4):
        pair = by_hand.seeded(seed, methods=("C2", "C2"))
        y_core = by_hand.run(pair)["y_core(gear=pinion)"]
        frame = support.frame(
            by_hand.case(pair), gear=["pinion"] * 200, y=y_core * (1 - np.geomspace(1e-15, 1e-8, 200))
        )
        stress = frame.value("sigma_RS")
        assert not any(cause.check.refuses for cause in stress.flags)
        assert stress.array == approx(0, abs=1e-8)
