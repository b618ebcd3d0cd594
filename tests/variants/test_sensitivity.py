import pytest
import support

import traceable
from traceable.calculation.sensitivity import sensitivities


def ranking(example, **inputs):
    return {each.step.symbol.name: each for each in sensitivities(support.run(example, **inputs)._calculations[0])}


def test_a_change_is_that_between_two_single_runs():
    def safety(**inputs):
        return support.run("spur", **inputs)["S_lambda"]

    found = ranking("spur")
    assert found["P"].change == pytest.approx((safety(P="75.75 kW") - safety(P="74.25 kW")) / 2)
    assert found["theta_oil"].up.change == pytest.approx(safety(theta_oil="81 °C") - safety())
    assert found["W_W"].up.change == pytest.approx(safety() / 1.01 - safety())
    assert (found["theta_oil"].per_kelvin, found["P"].per_kelvin) == (True, False)


def test_the_largest_comes_first_and_what_has_no_small_change_is_left_out():
    found = ranking("spur")
    sizes = [round(abs(each.change), 9) for each in found.values()]
    assert sizes == sorted(sizes, reverse=True)
    assert not found.keys() & {"z_1", "Q", "oil", "beta", "SKS"}


def test_what_a_stress_field_was_computed_for_is_left_out():
    found = ranking("method-a", T_1="1625 N·m")
    assert found.keys() & {"T_1", "b", "m_n", "E_1", "K_A", "n_1"} == {"K_A", "n_1"}


def test_a_branch_is_marked_only_where_it_is_near():
    """ε_β = b·sin β/(π·m_n) reaches 1.2 at b = 23.375 mm."""
    assert not ranking("helical")["b"].is_near_a_branch
    near = ranking("helical", b="23.5 mm")["b"]
    assert "77" in {formula.citation.number for formula in near.down.formulas}
    assert not near.up.formulas


def test_a_side_that_is_refused_is_marked_and_the_other_counts():
    calculation = support.run("flank-fracture", R_m="805 MPa")._calculations[0]
    calculation.trace.inputs = [step for step in calculation.trace.inputs if step.symbol.name == "R_m"]
    (near,) = sensitivities(calculation)
    assert (near.down.change, near.change, near.is_near_a_branch) == (None, near.up.change, True)


@pytest.mark.parametrize("example", ["scuffing-hypoid", "method-a"])
def test_the_sheet_has_chart_and_table_as_an_option_and_still_verifies(example):
    result = support.bundled(example)
    plain, sheet = result.render("html"), result.render("html", sensitivity=True)
    assert (b"Mean in %" in plain, b"Mean in %" in sheet) == (False, True)
    assert sheet.count(b"<figure") == plain.count(b"<figure") + 1
    assert traceable.verify(sheet).ok
