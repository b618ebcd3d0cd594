"""Factors, tables and temperatures worked by hand, and the checks of one formula against another."""

import math

import numpy as np
import pytest
import support
from pytest import approx
from scuffing import by_hand
from scuffing.by_hand import PART_20
from support import PART_22

SPUR, HELICAL, BEVEL = by_hand.cylindrical(1), by_hand.cylindrical(1, 1.7, "both"), by_hand.bevel(1)
PLAIN = {"anti_scuff": None, "X_W": None}


def at_the_hottest(result, symbol):
    return result._calculations[0].governing_frame.value(symbol).array


# One formula against another


@pytest.mark.parametrize(("z_1", "z_2", "z_v1", "z_v2"), [(36, 48, 45, 80), (24, 24, 48, 48), (36, 48, 45, -80)])
@pytest.mark.parametrize(("beta", "b"), [(0, 35), (5, 25), (35, 40)])
def test_a_bevel_pair_equals_its_virtual_cylindrical_pair(z_1, z_2, z_v1, z_v2, beta, b):
    """Without relief the two share load alike."""
    delta_1, delta_2 = math.acos(z_1 / z_v1), math.acos(z_2 / z_v2)
    assert math.sin(delta_2) / math.sin(delta_1) == approx(z_2 / z_1)
    m_t = 5 / math.cos(math.radians(beta))
    both = SPUR | {"beta": beta, "b": b, "alpha_n": 22.5, "C_a1": 0, "C_a2": 0, "flash_formula": "4", "m_n": 5}
    cones = {"Sigma": math.degrees(delta_1 + delta_2), "h_am1": 5.5, "h_am2": 4.5, "z_1": z_1, "z_2": z_2}
    bevel = by_hand.run(both | cones, m_mn="5 mm", **dict.fromkeys(("m_n", "a", "d_a1", "d_a2")))
    virtual = {"z_1": z_v1, "z_2": z_v2, "a": m_t * (z_v1 + z_v2) / 2, "d_a1": m_t * z_v1 + 11, "d_a2": m_t * z_v2 + 9}
    virtual |= {"T_1": SPUR["T_1"] * z_v1 / z_1 / 0.85, "n_1": SPUR["n_1"] * z_1 / z_v1}
    cylindrical = by_hand.run(both | virtual)
    for symbol in ("epsilon_alpha", "mu_m", "theta_flmax", "theta_flm", "S_B"):
        assert bevel[symbol] == approx(cylindrical[symbol], rel=1e-7), symbol


def test_formula_3_at_right_angles_is_formula_4():
    by_3, by_4, by_a1 = (by_hand.run(HELICAL, flash_formula=number)["theta_flmax"] for number in ("3", "4", "A.1"))
    assert by_3 == approx(by_4, rel=1e-12)
    assert by_a1 == approx(by_4, rel=1e-12)


def test_formula_4_is_the_flash_temperature_of_part_22_times_a_constant():
    same = {"mu_m": 0.06, "X_J": 1, "S_FZG": 12, "flash_formula": "4", "standard": [PART_22, PART_20]}
    result = support.run("spur", **same)
    theirs = {point: 1.11 * math.sqrt(math.pi) / 2 * value for point, value in result["theta_fl_Y"].items()}
    assert {point: result["theta_fl"][point] for point in support.POINTS} == approx(theirs, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_the_parabola_has_the_mean_of_an_evenly_shared_load(seed):
    pair = by_hand.bevel(seed)
    mesh, (nodes, weights) = by_hand.mesh(pair), np.polynomial.legendre.leggauss(4)
    frame = support.frame(by_hand.case(pair), Gamma_y=(mesh.M + nodes * (mesh.E - mesh.M)) / mesh.C - 1)
    assert frame.value("X_Gamma").array @ weights / 2 == approx(1 / mesh.epsilon_alpha)


def test_the_three_forms_stand_side_by_side_at_the_hottest_point():
    result = by_hand.run(SPUR)
    mesh, gamma = by_hand.mesh(SPUR), float(at_the_hottest(result, "Gamma_y"))
    there = np.array([mesh.C * (1 + gamma)]).clip(mesh.A, mesh.E)
    local, u, alpha_n = by_hand.along(SPUR, there), mesh.u, math.radians(SPUR["alpha_n"])
    angles = 1.22 * (math.sin(mesh.alpha_wt) * math.cos(alpha_n)) ** 0.25
    angles /= math.sqrt(math.cos(mesh.alpha_wt) * math.cos(mesh.alpha_t))
    x_g = 0.51 * angles * (u + 1) ** 0.5 * abs((1 + gamma) ** 0.5 - (1 - gamma / u) ** 0.5)
    x_g /= ((1 + gamma) * (u - gamma)) ** 0.25
    load = (local["X_Gamma"] * local["w_Bt"]) ** 0.75 * local["v_t"] ** 0.5 / SPUR["a"] ** 0.25
    assert at_the_hottest(result, "theta_fl_A5") == approx(local["mu_m"] * 50 * local["X_J"] * x_g * load)
    assert at_the_hottest(result, "theta_fl_4") == approx(
        by_hand.along(SPUR | {"flash_formula": "4"}, there)["theta_fl"]
    )
    summary = result.render("text").decode().partition("Needs attention")[0]
    assert all(f"Flash temperature by Formula ({number})" in summary for number in ("4", "5", "A.5"))


def test_the_sheet_tabulates_the_named_points_and_plots_load_sharing_and_temperatures():
    result = by_hand.run(HELICAL)
    assert set(support.POINTS) <= set(result["theta_fl"])
    sheet = result.render("html").decode().partition(">Plots<")[2].rpartition(">Plots<")[2]
    for words in ("Load sharing factor", "Contact temperature", "Scuffing temperature"):
        assert words in sheet.partition("application/json")[0]


# Load and friction


@pytest.mark.parametrize(
    ("inputs", "k_mp", "x_mp"),
    [
        ({}, 1, 1),
        ({"n_p": 2}, 1, 1.5),
        ({"n_p": 3}, 1, 2),
        ({"n_p": 7}, 1.5, 4),
        ({"n_p": 7, "K_mp": 1.1}, 1.1, 4),
        ({"n_p": 2, "Phi": "0.8 °"}, 1.25, 1.5),
        ({"F_ex": "900 N"}, 1 + 900 / (by_hand.mesh(HELICAL).F_t * math.tan(math.radians(HELICAL["beta"]))), 1),
    ],
)
def test_the_multiple_path_factors(inputs, k_mp, x_mp):
    result = by_hand.run(HELICAL, **inputs)
    assert (result["K_mp"], result["X_mp"]) == approx((k_mp, x_mp))
    assert result["w_Bt"] == approx(k_mp * by_hand.rating(HELICAL, 10)["w_Bt"])
    assert result["theta_M"] == approx(result["theta_oil"] + 0.47 * result["X_S"] * x_mp * result["theta_flm"])
    assert ("load of one mesh" in str(support.findings(result, "note"))) == (x_mp > 1)


def test_the_optimal_relief_from_the_mesh_stiffness():
    result, mesh = by_hand.run(SPUR, C_eff=None, c_gamma="20 N/(mm·µm)", n_p=7), by_hand.mesh(SPUR)
    assert result["C_eff"] == approx(SPUR["K_A"] * 1.5 * mesh.F_t / (SPUR["b"] * math.cos(mesh.alpha_t) * 20))


def test_the_friction_stops_falling_at_50_m_s():
    slow, limit, fast = (by_hand.run(SPUR, v_t=f"{v_t} m/s")["mu_m"] for v_t in (25, 50, 90))
    assert (slow, fast) == approx((limit * 2**0.2, limit))


def test_running_in_and_a_stated_friction():
    new = by_hand.run(SPUR)
    assert by_hand.run(SPUR, run_in="yes")["mu_m"] == approx(0.6**0.25 * new["mu_m"])
    assert by_hand.run(SPUR, mu_m=0.25)["theta_flmax"] == approx(new["theta_flmax"] * 0.25 / new["mu_m"])


# Relief


@pytest.mark.parametrize("pair", [SPUR, BEVEL])
@pytest.mark.parametrize("driver", ["pinion", "wheel"])
def test_relief_stated_adequate_without_an_amount_needs_no_approach_factor(pair, driver):
    result = by_hand.run(pair, driver=driver, profile_modification="both", C_a1=None, C_a2=None, C_eff=None)
    assert set(result["X_J"].values()) == {1}
    optimal = pair | {"driver": driver, "C_a1": pair["C_eff"], "C_a2": pair["C_eff"]}
    assert result["S_B"] == approx(by_hand.rating(optimal)["S_B"], rel=1e-4)


def test_oversized_relief_of_bevel_gears_stays_so_beside_a_statement():
    pair = by_hand.bevel(1, shares=(1.8, 1))
    assert by_hand.run(pair, profile_modification="both")["S_B"] == approx(by_hand.rating(pair)["S_B"], rel=1e-4)


def test_a_bevel_pair_from_its_module_radius_or_pitch_angles():
    mesh = by_hand.mesh(BEVEL)
    delta_1 = math.degrees(math.atan(BEVEL["z_1"] / BEVEL["z_2"]))
    for inputs in (
        {"R_m": None, "m_mn": f"{mesh.m_t * math.cos(math.radians(35))!r} mm"},
        {"R_m": None, "r_m1": f"{mesh.lever!r} mm", "Sigma": None},
        {"Sigma": None, "delta_1": f"{delta_1!r} °", "delta_2": f"{90 - delta_1!r} °"},
    ):
        assert by_hand.run(BEVEL, **inputs)["S_B"] == approx(by_hand.rating(BEVEL)["S_B"], rel=1e-4)


# Material


def test_unlike_materials():
    bronze = {"E_2": "110 GPa", "nu_2": 0.34, "rho_M2": "8800 kg/m³", "c_M2": "380 J/(kg·K)", "lambda_M2": "70 W/(m·K)"}
    e_r, b_m2 = 2 / (0.91 / 206000 + (1 - 0.34**2) / 110000), math.sqrt(8.8 * 380 * 70)
    result = by_hand.run(SPUR, **bronze, theta_M1="120 °C", theta_M2="100 °C", flash_formula="4")
    mesh = by_hand.mesh(SPUR)
    steel = by_hand.along(SPUR | {"flash_formula": "4"}, np.array(mesh.A))
    v_1, v_2, b_h = steel["v_g1"], steel["v_g2"], steel["b_H"] * (by_hand.E_R / e_r) ** 0.5
    heat_1, heat_2 = 435 * v_1**0.5, b_m2 * v_2**0.5
    scale = (steel["b_H"] / b_h) ** 0.5 * 435 * (v_1**0.5 + v_2**0.5) / (heat_1 + heat_2)
    assert result["theta_fl"]["A"] == approx(steel["theta_fl"] * scale)
    assert result["theta_Mi_y"]["A"] == approx((120 * heat_1 + 100 * heat_2) / (heat_1 + heat_2))
    assert result["Pe_1"]["A"] == approx(v_1 * b_h / 1000 * 7800 * 485 / 50)
    assert result["Pe_2"]["A"] == approx(v_2 * b_h / 1000 * 8800 * 380 / 70)
    assert result["X_M"] == approx(1000 * e_r**0.25 / ((435 + b_m2) / 2))


# Bulk and scuffing temperature


@pytest.mark.parametrize(
    ("inputs", "bulk"),
    [
        ({"theta_M": "110 °C"}, 110),
        ({"theta_M2": "110 °C"}, 110),
        ({"theta_M1": "110 °C", "theta_M2": "110 °C"}, 110),
        ({"theta_M1": "130 °C", "theta_M2": "100 °C", "bulk_average": "arithmetic"}, 115),
        ({"theta_M1": "130 °C", "theta_M": "100 °C", "bulk_average": "arithmetic"}, 115),
    ],
)
def test_stated_bulk_temperatures(inputs, bulk):
    flash = by_hand.rating(SPUR)["theta_flmax"]
    assert by_hand.run(SPUR, **inputs)["theta_Bmax"] == approx(bulk + flash, rel=1e-6)


@pytest.mark.parametrize(
    ("material", "x_w"),
    [
        (None, 1),
        ("through_hardened", 1),
        ("phosphated", 1.25),
        ("copper_plated", 1.5),
        ("nitrided", 1.5),
        ("case_carburized_low_austenite", 1.15),
        ("case_carburized", 1),
        ("case_carburized_high_austenite", 0.85),
        ("austenitic", 0.45),
    ],
)
def test_table_3_in_formula_92(material, x_w):
    test = {"S_FZG": None, "theta_MT": "120 °C", "theta_flmaxT": "200 K"}
    assert by_hand.run(SPUR, **PLAIN, **test, scuffing_material=material)["theta_S"] == approx(120 + 200 * x_w)


@pytest.mark.parametrize(("oil", "factor"), by_hand.OILS.items())
def test_each_oil_in_formula_97(oil, factor):
    result = by_hand.run(SPUR, **PLAIN, oil=oil, eta_oil="32 mPa·s", S_FZG=10)
    assert result["theta_S"] == approx(80 + 225 * factor / 2**0.25)


def test_a_short_exposure_counts_only_for_oils_said_to_have_additives():
    pair = HELICAL | {"n_1": 20000, "T_1": HELICAL["T_1"] / 4}
    t_max = by_hand.rating(pair)["t_max"]
    assert t_max < 18
    base = {"S_FZG": None, "theta_Sc": "300 °C", "X_W": 1.25}
    assert by_hand.run(pair, **base)["theta_S"] == approx(300 + 18 * 1.25 * (18 - t_max), rel=1e-5)
    assert by_hand.run(pair, **base, anti_scuff=None)["theta_S"] == 300
    assert by_hand.run(pair, **base, n_1="500 rpm")["theta_S"] == 300
    own = by_hand.run(pair, **base, X_Theta="5 K/µs", t_c="30 µs")
    assert own["theta_S"] == approx(300 + 5 * 1.25 * (30 - t_max), rel=1e-5)


@pytest.mark.parametrize(
    ("required", "verdict"),
    [
        ({}, "none"),
        ({"S_B_min": 1.99}, "pass"),
        ({"S_B_min": 2.01}, "fail"),
        ({"Delta_theta_min": "99 K"}, "pass"),
        ({"Delta_theta_min": "101 K"}, "fail"),
        ({"S_B_min": 1.5, "Delta_theta_min": "101 K"}, "fail"),
    ],
)
def test_a_case_may_require_the_factor_or_the_margin(required, verdict):
    temperatures = {"theta_oil": "60 °C", "theta_M": "100 °C", "theta_flmax": "60 K", "theta_S": "260 °C"}
    result = by_hand.run(SPUR, **temperatures, **required)
    assert (result["S_B"], result["Delta_theta"], result.verdict) == (2, 100, verdict)
