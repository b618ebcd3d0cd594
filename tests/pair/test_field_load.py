"""The torque that a stress field implies, against fields that are built here from a known torque."""

import numpy as np
import pytest
import support
from pytest import approx

SHORT = "The stress field carries a torque of"
NO_SIZES = dict.fromkeys(("a", "d_a1", "d_a2"))
PAIRS = {
    "spur": {},
    "helical": {**NO_SIZES, "beta": "25 °", "b": "90 mm"},
    "double helical": {**NO_SIZES, "beta": "25 °", "b": "180 mm", "double_helical": "yes"},
    "internal": {"z_2": -76, "x_1": None, "x_2": None, "a": "-153 mm", "d_a1": "162 mm", "d_a2": "-447 mm"},
}


def field(gears, along, across, crowned=False):
    """Hertz's stresses under a load that is even along the path. The positions are shares of path and helix."""
    r = support.frame(support.case("spur", **gears))
    names = ("g_alpha", "p_et", "d_a1", "d_b1", "a", "alpha_wt", "beta_b", "E_r", "T_1", "b", "b_B")
    g_alpha, p_et, d_a1, d_b1, a, alpha_wt, beta_b, e_r, torque, b, b_b = (float(r.value(n).array) for n in names)
    along, across = (each.ravel() for each in np.broadcast_arrays(along, across))
    rho_1 = np.sqrt(d_a1**2 - d_b1**2) / 2 - g_alpha * (1 - along)
    rho_2 = a * np.sin(np.radians(alpha_wt)) - rho_1
    cos_b = np.cos(np.radians(beta_b))
    load = (2000 * torque / d_b1 / cos_b) / (b * g_alpha / p_et / cos_b) * (6 * across * (1 - across) if crowned else 1)
    stress = np.sqrt(load * e_r / (2 * np.pi) * (1 / rho_1 + 1 / rho_2) * cos_b)
    rows = np.column_stack([along * g_alpha, across * b_b, stress]).tolist()
    return "g [mm],b [mm],p [MPa]\n" + "\n".join(",".join(map(repr, row)) for row in rows)


def share(gears, *positions, **shape):
    case = support.case("spur", stress_field=field(gears, *positions, **shape), **gears)
    return float(support.frame(case).value("X_field").array)


PATH = np.linspace(0, 1, 21)[:, None]


@pytest.mark.parametrize("gears", PAIRS.values(), ids=PAIRS)
def test_a_field_gives_back_its_torque(gears):
    assert share(gears, PATH, np.linspace(0, 1, 9)) == approx(1, rel=1e-9)


@pytest.mark.parametrize("slices", [3, 4, 5, 8, 30])
def test_a_crowned_load_is_found_from_few_slices(slices):
    assert share({}, PATH, np.linspace(0, 1, slices), crowned=True) == approx(1, abs=0.025)


@pytest.mark.parametrize(
    ("across", "expected"), [([0.5], 1), ([1 / 6, 0.5, 5 / 6], 1), (np.linspace(0.005, 0.695, 70), 0.7)]
)
def test_a_section_stands_for_the_face_but_a_part_that_is_left_out_carries_nothing(across, expected):
    assert share({}, PATH, np.array(across)) == approx(expected)


def test_points_on_contact_lines_or_anywhere_are_integrated_too():
    across = np.linspace(0, 1, 15)
    on_lines = (np.arange(12)[:, None] / 12 + 0.731 * across) % 1
    assert share(PAIRS["helical"], on_lines, across, crowned=True) == approx(1, abs=0.03)
    assert share({}, *np.random.default_rng(0).random((2, 2000)), crowned=True) == approx(1, abs=0.03)


@pytest.mark.parametrize(
    ("inputs", "warns"), [({}, False), ({"P": "225 kW"}, True), ({"K_gamma": 1.35}, True), ({"K_mp": 1.35}, True)]
)
def test_the_example_is_flagged_under_a_load_that_its_field_lacks(inputs, warns):
    assert (SHORT in " ".join(support.run("method-a", **inputs).warnings)) == warns


@pytest.mark.parametrize(("power", "warns"), [(83, False), (84, True)])
def test_a_tenth_too_little_is_flagged_in_flank_fracture_too(power, warns):
    hardness = {"CHD": "1 mm", "HV_surface": "700 HV", "HV_core": "350 HV", "R_m": "1000 MPa"}
    stresses = field({}, PATH[::4], np.array([0, 1]))
    result = support.run("spur", standard="ISO/TS 6336-4:2019", stress_field=stresses, P=f"{power} kW", **hardness)
    assert result["X_field"] == approx(75 / power)
    assert (SHORT in " ".join(result.warnings)) == warns
