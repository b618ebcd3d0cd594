"""Each warning stands on the far side of its limit alone, and each refusal names its reason."""

import pytest
import support

from traceable import InputError

EXAMPLE = "flank-fracture"
BY_C2 = {"hardness_method": "C2", "CHD": "1 mm"}


def field(stress):
    return {"stress_field": f"g_CP [mm], b [mm], p_H [MPa]\n0, 0, 300\n12, 22, {stress}\n29.5, 44, 300"}


def stated(symbol, value):
    return {symbol: value, "y_max": "30 mm"}


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"P": "19 kW"}, {"P": "18.9 kW"}, "500 N/mm² to 3000 N/mm²"),  # 995.5 N/mm² at 75 kW
        ({"P": "680 kW"}, {"P": "682 kW"}, "500 N/mm² to 3000 N/mm²"),
        (field(500), field(499), "500 N/mm² to 3000 N/mm²"),
        (field(3000), field(3001), "500 N/mm² to 3000 N/mm²"),
        (stated("rho_red_CP", "5 mm"), stated("rho_red_CP", "4.9 mm"), "5 mm to 150 mm"),
        (stated("rho_red_CP", "150 mm"), stated("rho_red_CP", "151 mm"), "5 mm to 150 mm"),
        ({"CHD": "0.3 mm"}, {"CHD": "0.29 mm"}, "0.3 mm to 4.5 mm"),
        ({"CHD_2": "4.5 mm"}, {"CHD_2": "4.6 mm"}, "Gear wheel: The case hardening depth 4.6 mm"),
        (field(900) | {"d_a2": "470 mm"}, field(900) | {"d_a1": "174 mm", "d_a2": "471 mm"}, "is not below 2.5"),
        ({"P": "75 kW"}, {"P": "77 kW"}, "the 0.8 from which test gears have broken"),
        ({"y_max": "1.3 mm"}, {"y_max": "0.8 mm"}, "The maximum lies at the depth limit y_max = 0.8 mm"),
        ({"HV_surface": "551 HV"}, {"HV_surface": "550 HV"}, "does not lie between the surface's 550 HV"),
        (BY_C2 | {"y_HVmax": "0.3 mm"}, BY_C2 | {"y_HVmax": "0.45 mm"}, "Check y_HVmax"),
    ],
)
def test_warnings(inside, outside, words):
    assert words not in " ".join(support.run(EXAMPLE, **inside).warnings)
    assert words in " ".join(support.run(EXAMPLE, **outside).warnings)


def test_the_scope_counts_at_the_governing_point():
    result = support.run(EXAMPLE, P="25 kW")
    assert result["p_H_CP_B"]["E"] < 500 < result["p_H_CP_B"]["B"]
    assert result.warnings == []


def test_the_sheet_shows_the_scope_and_what_the_document_is_not_for():
    result = support.run(EXAMPLE)
    notes = " ".join(note["message"] for note in support.findings(result, "note"))
    assert "not meant for rating a gearbox in design or certification" in notes
    assert "an observation and not a limit" in notes
    limits = result.render("md").decode().rpartition("Limits of validity")[2]
    for limit in ("Hertzian stress", "Radius of relative curvature", "Case hardening depth"):
        assert limit in limits


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [({}, "none"), ({"P": "150 kW"}, "none"), ({"A_FF_per": 0.792}, "pass"), ({"A_FF_per": 0.79}, "fail")],
)
def test_only_the_cases_own_permissible_exposure_gives_a_verdict(inputs, verdict):
    assert support.run(EXAMPLE, **inputs).verdict == verdict


@pytest.mark.parametrize(
    ("inputs", "complaint"),
    [
        ({"R_m": "799 MPa"}, "under 800 N/mm².*State K_material"),
        ({"R_m_2": "700 MPa", "K_material_1": 1}, "Gear wheel: R_m = 700 N/mm² is under 800"),
        ({"R_m": None}, "R_m .* is missing.*or K_material"),
        ({"HV_core": "720 HV"}, "is not softer than the surface"),
        (BY_C2 | {"HV_core_2": "750 HV"}, "Gear wheel: The core, at 750 HV, is not softer"),
        ({"HV_surface": "60 HRC"}, "HV_surface.*give the hardness in HV"),
        ({"HV_core_1": "300 HB"}, "HV_core_1.*give the hardness in HV"),
        (BY_C2 | {"HV_surface": "550 HV"}, "C2 needs HV_surface above 550 HV"),
        (BY_C2 | {"HV_core": "550 HV"}, "HV_core below it"),
        (BY_C2 | {"y_HVmax": "0.5 mm"}, "less than half the case depth"),
        ({"hardness_method": "B"}, "Method B needs a measured profile"),
        ({"residual_method": "A"}, "Method A needs a measured profile"),
        ({"sigma_RS": "10 MPa"}, "is tensile"),
        ({"CHD": None, "CHD_1": "1 mm"}, "CHD .* is missing"),
        ({"x_1": None, "x_2": None}, "x_1 .* is missing.*s_tBD"),
        ({"y_max": "0.2 mm"}, "reaches past the depth y_max"),
        ({"z_2": -76}, "differ in sign"),
        ({"d_a1": "172 mm", "d_a2": "470 mm"}, "by Method A"),
        ({"stress_field": "g_CP [mm], b [mm], p_H [MPa]\n0, 0, 900\n40, 44, 900"}, "line 3.*off the path of contact"),
    ],
)
def test_refusals(inputs, complaint):
    with pytest.raises(InputError, match=complaint):
        support.run(EXAMPLE, **inputs)


def test_a_weak_steel_is_rated_with_a_stated_material_factor():
    result = support.run(EXAMPLE, R_m="700 MPa", K_material=1.131 / 2)
    assert result["A_FF_max"] - 0.04 == pytest.approx(2 * (0.791 - 0.04), abs=1e-3)
