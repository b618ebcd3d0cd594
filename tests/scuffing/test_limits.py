"""Each warning stands on the far side of its limit alone, and each refusal names its reason."""

import numpy as np
import pytest
import support
from scuffing import by_hand

from traceable import InputError
from traceable.calculation.messages import plain, worded
from traceable.evaluation.flags import Cause, Flag
from traceable.evaluation.values import Run
from traceable.registry import discovery

HELICAL, BEVEL = "scuffing-helical", "scuffing-bevel"
INTERNAL = {"z_1": 24, "z_2": -72, "m_n": "4 mm", "beta": "0 °", "a": "-96 mm", "d_a1": "104 mm", "d_a2": "-281 mm"}
DEEP_TEETH = {**dict.fromkeys(("a", "d_a1", "d_a2")), "z_1": 40, "z_2": 80, "x_1": 0, "x_2": 0, "h_aP_star": 1.3}
X_M = "45 K·N^-0.75·s^0.5·m^-0.5·mm"


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"v_t": "4 m/s"}, {"v_t": "3.99 m/s"}, "may scuff cold"),
        *(
            ({name: "150 °C"}, {name: "151 °C"}, f"{name} = 151 °C is above 150 °C")
            for name in ("theta_M", "theta_M1", "theta_M2", "theta_Mi")
        ),
        ({"theta_oil": "140 °C"}, {"theta_oil": "149 °C"}, "is above 150 °C"),
        ({"theta_M": "75 °C"}, {"theta_M": "74 °C"}, "below the oil's 75 °C"),
        ({"K_gamma": 1.2, "K_mp": 1.2}, {"K_gamma": 1.2, "K_mp": 1.1}, "two names for one factor"),
        ({"lambda_M2": "42 W/(m·K)"}, {"lambda_M2": "40 W/(m·K)"}, "differ by more than 10 %"),
        ({"X_M": X_M}, {"X_M": X_M, "flash_formula": "4"}, "X_M is stated, but"),
    ],
)
def test_warnings(inside, outside, words):
    assert support.run(HELICAL, **inside).warnings == []
    (warning,) = support.run(HELICAL, **outside).warnings
    assert words in warning


@pytest.mark.parametrize(("i", "gear"), [(1, "pinion"), (2, "wheel")])
def test_the_peclet_numbers_count_at_the_hottest_point(i, gear):
    """Towards a relieved tip they fall to zero, where nothing gets hot."""
    pair = by_hand.cylindrical(1, 1.7, "both")
    frame = by_hand.run(pair)._calculations[0].governing_frame
    at_five = float(frame.value(f"v_g{i}").array * frame.value("b_H").array) / 1000 * 7800 * 485 / 5
    for factor, count in ((0.99, 0), (1.01, 1)):
        slower = pair | {"n_1": pair["n_1"] * 50 / at_five / factor}
        assert sum(f"{gear}'s Péclet number" in warning for warning in by_hand.run(slower).warnings) == count


@pytest.mark.parametrize(
    ("example", "inputs", "complaint"),
    [
        (HELICAL, {"n_p": 3, "Phi": "2 °"}, "n_p and Phi are two sources"),
        (HELICAL, {"n_p": 3, "F_ex": "90 N"}, "n_p and F_ex are two sources"),
        (HELICAL, {"Phi": "2 °", "F_ex": "90 N"}, "Phi and F_ex are two sources"),
        (HELICAL, {"K_mp": 1.1, "Phi": "2 °"}, "K_mp and Phi are two sources"),
        (HELICAL, {"K_mp": 1.1, "F_ex": "90 N"}, "K_mp and F_ex are two sources"),
        (HELICAL, INTERNAL | {"F_ex": "90 N"}, "double helical gears, but beta is 0"),
        (HELICAL, {"theta_MT": "99 °C", "theta_flmaxT": "200 K"}, "scuffing temperature has two sources"),
        (HELICAL, {"theta_MT": "99 °C", "S_FZG": None}, "theta_flmaxT .* is missing"),
        (HELICAL, {"S_FZG": None}, "S_FZG .* is missing.*theta_S, or theta_MT"),
        (HELICAL, {"C_eff": None}, "c_gamma .* is missing.*or C_eff"),
        (HELICAL, {"theta_M": "40 °C"}, "not above the oil's 75 °C"),
        (HELICAL, {"R_m": "140 mm"}, "a is stated, but the other inputs describe bevel gears"),
        (HELICAL, {"h_am1": "2 mm"}, "h_am1 is stated, but the other inputs describe cylindrical gears"),
        (HELICAL, {"d_a1": "41 mm", "d_a2": "160 mm"}, "no path of contact"),
        (HELICAL, {"d_a1": "43.5 mm", "d_a2": "163 mm"}, "is not above 1"),
        (HELICAL, {"d_a2": "175 mm"}, "Interference"),
        *((HELICAL, DEEP_TEETH | width, "no single contact") for width in ({"beta": "0 °"}, {"b": "5 mm"}, {})),
        (HELICAL, INTERNAL | {"a": "96 mm"}, "a = 96 mm and z_2 = -72 differ in sign"),
        (HELICAL, INTERNAL | {"d_a2": "281 mm"}, "d_a2 = 281 mm and z_2 = -72 differ in sign"),
        (HELICAL, INTERNAL | {"z_2": 72, "a": "96 mm", "d_a2": "281 mm"}, "take minus signs"),
        (HELICAL, INTERNAL | {"z_2": -20}, "fits no pinion of 24 teeth"),
        (HELICAL, INTERNAL | {"a": "-80 mm"}, "too short for base circles"),
        (HELICAL, INTERNAL | {"d_a2": "-268 mm"}, "inside the base circle"),
        (HELICAL, INTERNAL | {"d_a2": "-274 mm"}, "Interference"),
        (HELICAL, INTERNAL | {"d_a2": "-289 mm"}, "is not above 1"),
        (HELICAL, INTERNAL | {"d_a2": "-298 mm"}, "no path of contact"),
        (HELICAL, INTERNAL | {"flash_formula": "A.5"}, "external cylindrical gears alone"),
        (BEVEL, {"d_a1": "110 mm"}, "d_a1 is stated, but the other inputs describe bevel gears"),
        (BEVEL, {"C_a1": "120 µm"}, "pinion's tip relief C_a1 = 120 µm .* no parabola is left"),
        (BEVEL, {"C_a2": "120 µm"}, "wheel's tip relief C_a2 = 120 µm .* no parabola is left"),
        (BEVEL, {"flash_formula": "5"}, "cylindrical gears alone"),
        (BEVEL, {"z_2": -43}, "Bevel gears have no such sign"),
        (BEVEL, {"z_1": 43, "z_2": 17, "Sigma": "130 °"}, "Make the smaller gear the pinion"),
        (BEVEL, {"Sigma": None, "delta_1": "15 °"}, "do not give the gear ratio"),
        (BEVEL, {"Sigma": "80 °", "delta_1": "21.57 °", "delta_2": "68.43 °"}, "do not add up to Sigma"),
        (BEVEL, {"Sigma": "175 °"}, "inside its base cone"),
        (BEVEL, {"r_m1": "60 mm"}, "r_m1 = 60 mm contradicts R_m"),
        (BEVEL, {"m_mn": "7 mm"}, "m_mn = 7 mm contradicts"),
        (BEVEL, {"R_m": None}, "R_m .* is missing.*m_mn or r_m1"),
        (BEVEL, {"h_am2": "14 mm"}, "Interference: the wheel's tip"),
        (BEVEL, {"h_am1": "3 mm"}, "is not above 1"),
    ],
)
def test_refusals(example, inputs, complaint):
    with pytest.raises(InputError, match=complaint):
        support.run(example, **inputs)


def test_a_refusal_of_the_whole_pair_names_no_place_on_the_path():
    """In a batch, it may come with the place of the sample at which it was first met."""
    document = discovery.load("ISO/TS 6336-20:2017")
    (check,) = (each for each in document.checking("X_Gamma") if "no single contact" in each.message)
    flag = Flag(np.True_, {"epsilon_alpha": np.float64(2.1), "@path": np.float64(-0.6)})
    assert plain(worded(Run(document, {}), Cause(check, ""), flag)).startswith("With epsilon_alpha = 2.1,")


def test_the_last_relief_that_leaves_a_parabola():
    limit = 1 + 3 / by_hand.mesh(by_hand.bevel(1)).epsilon_alpha
    pair = by_hand.bevel(1)
    inside, outside = (pair | {"C_a1": share * limit * pair["C_eff"]} for share in (0.999, 1.001))
    assert by_hand.run(inside)["S_B"] == pytest.approx(by_hand.rating(inside)["S_B"], rel=1e-4)
    with pytest.raises(InputError, match="no parabola is left"):
        by_hand.run(outside)


def test_a_refusal_ends_the_command_with_status_2():
    answer = support.command("run", BEVEL, "--set", "C_a1=120 µm")
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert "no parabola is left" in " ".join(answer.stderr.split())
