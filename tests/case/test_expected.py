"""Someone else's figures, set beside ours."""

import pytest
import support
from support import PART_22, TR_2010

import traceable
from traceable import InputError
from traceable.case.reader import case_from_bytes

ANNEX_B = support.example_text("annex-b")  # θ_M = 153.6039 °C, h_Y = 0.12242 µm at A


def expecting(lines, case=ANNEX_B):
    return traceable.run(case_from_bytes(f"{case}[expected]\n{lines}\n".encode()))


@pytest.mark.parametrize(
    ("lines", "agrees"),
    [
        ('theta_M = "154 °C"', True),
        ('theta_M = "153 °C"', False),
        ('theta_M = "153.60 °C"', True),
        ('theta_M = "153.600 °C"', False),
        ('theta_M = "153,6 °C"', True),
        ('theta_M = "308.5 °F"', True),
        ('theta_M = "308.4 °F"', False),
        ('"θ_M" = "153.6 °C"', True),
        ("S_lambda = 0.62", True),
        ("S_lambda = 0.620", False),  # a zero at the end counts, with or without quotes
        ("U_Y.A = 2.0e-11", True),
        ("U_Y.A = 2.000e-11", False),
        ('h_Y.A = "122 nm"', True),
        ('h_Y.AB = "0.122 µm"', False),
        ('h_Y = "0.122 µm"', True),
        ('h_Y.A = "unloaded"', False),
        ('reference.theta_M = "115.3 °C"', True),
        ('theta_M = { value = "153 °C", tolerance = "0.61 K" }', True),
        ('theta_M = { value = "153 °C", tolerance = "0.6 °C" }', False),
        ('theta_M = { value = "153 °C", tolerance = "±1.1 °F" }', True),
        ('theta_M = { value = "153 °C", tolerance = "1 °F" }', False),
        ('tolerance = "1 %"\nS_lambda = 0.615\ntheta_M = "155 °C"', True),
        ('tolerance = "1 %"\nS_lambda = 0.614', False),
        ('tolerance = "1 %"\nS_lambda = { value = 0.614, tolerance = 0.01 }', True),
    ],
)
def test_the_tolerance_is_half_a_unit_of_the_last_digit_unless_stated(lines, agrees):
    assert expecting(lines).ok == agrees


def test_the_sheet_names_the_first_step_that_departs():
    result = expecting('S_lambda = 0.7\nmu_m = 0.06\nF_t = "19091 N"\ntheta_M = "160 °C"')
    (calculation,) = result.record()["calculations"]
    assert [(each["name"], each["agrees"]) for each in calculation["expected"]] == [
        ("F_t", True),
        ("mu_m", False),
        ("theta_M", False),
        ("S_lambda", False),
    ]
    step = next(each["step"] for each in calculation["steps"] if each["name"] == "mu_m")
    assert f"The first to depart is step {step}, mu_m" in " ".join(result.render().decode().split())
    assert (result.verdict, result.ok) == ("none", False)


def test_a_value_that_no_result_needs_is_computed_for_the_comparison():
    assert expecting('C_eff = "63.7 µm"', f'{ANNEX_B}c_prime = "14 N/(mm·µm)"\n').ok  # 19091/(21.4·14)


def test_figures_for_one_standard_go_before_the_shared_ones():
    both = ANNEX_B.replace(f'"{TR_2010}"', str([TR_2010, PART_22]))
    assert not expecting('rho_38 = "879.6 kg/m³"', both).ok
    assert expecting(f'rho_38 = "879.6 kg/m³"\n[expected."{PART_22}"]\n"ρ_38" = "878.9 kg/m³"', both).ok


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('theta_m = "153.6 °C"', "Did you mean theta_M"),
        ("theta_M = 153.6", "has no unit"),
        ('theta_M.A = "153.6 °C"', "has one value, not one for each point"),
        ('h_Y.F = "0.1 µm"', 'there is no point "F"'),
        ('oil = "mineral"', "only numbers can be expected"),
        ('theta_M = "153.6 °C"\n"θ_M" = "150 °C"', "expected twice"),
        ('S_lambda = { value = 0.6, tolerance = "-1 %" }', "negative or too large"),
        ('F_t = { value = "19091 N", tolerance = "1e308 %" }', "negative or too large"),
        ('y_p = "1 µm"', "y_p cannot be computed: material"),
    ],
)
def test_refusals(lines, message):
    with pytest.raises(InputError, match=message):
        expecting(lines)


def test_figures_for_a_standard_that_the_case_lacks_are_warned_of():
    result = expecting(f'[expected."{PART_22}"]\nS_lambda = 9.9')
    (warning,) = (each for each in result.warnings if "not compared" in each)
    assert PART_22 in warning
    assert "S_lambda" in warning
    assert warning in " ".join(result.render().decode().split())
    assert warning in [each["message"] for each in result.record()["calculations"][0]["findings"]]
    assert not any("not compared" in each for each in expecting(f'[expected."{TR_2010}"]\nu = 1').warnings)
