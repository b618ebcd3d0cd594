"""Seeded pairs against the method worked by hand, with the maximum and the integral by brute force."""

import itertools
import math
from functools import cache

import numpy as np
import pytest
import support
from pytest import approx
from scuffing import by_hand
from scuffing.by_hand import PART_20

import traceable

SHARES = ((0, 0), (1, 1), (0.4, 1.6), (2.2, 0.7))
PAIRS = {
    f"{'internal' if internal else 'external'}-{overlap}-{relief}-{driver}": (
        by_hand.cylindrical(driver, overlap, relief, internal) | {"driver": driver}
    )
    for internal, overlap, relief, driver in itertools.product(
        (False, True), (0, 0.5, 1.05, 1.7), by_hand.RELIEFS, ("pinion", "wheel")
    )
} | {
    f"bevel-{angle}-{beta}-{shares}": by_hand.bevel(0, angle, beta, shares)
    for (angle, beta), shares in itertools.product(((90, 35), (90, 0), (20, 30), (60, 6), (130, 25), (150, 4)), SHARES)
}


@cache
def rated(name):
    return by_hand.run(PAIRS[name])


def assert_agrees(result, pair):
    expected = by_hand.rating(pair)
    assert {name: result[name] for name in expected} == approx(expected, rel=1e-4)


@pytest.mark.parametrize("name", PAIRS)
def test_the_rating_agrees_with_brute_force(name):
    assert_agrees(rated(name), PAIRS[name])


@pytest.mark.parametrize("name", PAIRS)
def test_local_values_along_the_path(name):
    mesh = by_hand.mesh(PAIRS[name])
    sides = [point + side for point in (mesh.AB, mesh.B, mesh.M, mesh.D, mesh.DE) for side in (-1e-6, 1e-6)]
    expected = by_hand.along(PAIRS[name], np.array([*np.linspace(mesh.A, mesh.E, 60)[1:-1], *sides]))
    frame = support.frame(by_hand.case(PAIRS[name]), Gamma_y=expected["Gamma_y"])
    for symbol in ("X_Gamma", "X_J", "rho_rely", "v_g1", "v_g2", "b_H", "theta_fl"):
        assert np.nan_to_num(frame.value(symbol).array) == approx(expected[symbol], rel=1e-8), symbol


def test_the_seeded_bevel_pairs_are_narrow_and_wide_and_some_have_an_internal_wheel():
    results = [rated(name) for name in PAIRS if name.startswith("bevel")]
    kinds = {(result["epsilon_gamma"] >= 2, result["delta_2"] > 90) for result in results}
    assert kinds == set(itertools.product((False, True), repeat=2))


def test_every_numbered_formula_is_evaluated():
    plain = by_hand.cylindrical(0)
    more = [
        by_hand.case(plain, n_p=4, n_1="40000 rpm"),
        by_hand.case(plain, Phi="2 °", theta_M1="90 °C", theta_M2="99 °C", bulk_average="arithmetic"),
        by_hand.case(by_hand.cylindrical(0, 1.7), F_ex="500 N", S_FZG=None, theta_MT="99 °C", theta_flmaxT="200 K"),
        support.case("scuffing-hypoid"),
        support.case("scuffing-hypoid", flash_formula="A.1"),
    ]
    results = [*map(rated, PAIRS), *map(traceable.run, more)]
    numbers = support.numbered(1, 98) | support.numbered(1, 5, "A.")
    assert support.numbers_declared(PART_20) == numbers
    assert support.numbers_evaluated(PART_20, *results) == numbers
    assert len(numbers) == 103


@pytest.mark.parametrize("name", list(PAIRS)[::7])
def test_with_two_bulk_temperatures_the_hottest_contact_is_searched(name):
    pair = PAIRS[name] | {"theta_M1": 140.0, "theta_M2": 95.0}
    assert_agrees(by_hand.run(pair), pair)


@pytest.mark.parametrize("name", list(PAIRS)[:64:9])
def test_formula_4_for_cylindrical_pairs(name):
    pair = PAIRS[name] | {"flash_formula": "4"}
    assert_agrees(by_hand.run(pair), pair)


@pytest.mark.parametrize(("shares", "hotter"), [((2.9, 0), "after"), ((0, 2.9), "before")])
def test_the_hotter_side_of_a_jump_counts(shares, hotter):
    """Much relief on one tip piles its half's load up against M."""
    pair = by_hand.bevel(1, 90, 35, shares)
    long, short = ("h_am1", "h_am2") if hotter == "after" else ("h_am2", "h_am1")
    module = pair["b"] / 7
    pair |= {long: 1.6 * module, short: 0.3 * module}
    result = by_hand.run(pair)
    assert_agrees(result, pair)
    mesh = by_hand.mesh(pair)
    before, after = by_hand.along(pair, np.array([mesh.M - 1e-9, mesh.M + 1e-9]))["theta_fl"]
    assert (after > 1.5 * before) if hotter == "after" else (before > 1.5 * after)
    assert result["theta_fl"]["M"] == approx(max(before, after))


def test_a_pitch_point_off_the_path_is_not_rated_but_still_gives_the_friction():
    pair = by_hand.cylindrical(0, 1.7) | {"z_1": 40, "z_2": 80, "m_n": 4, "beta": 15, "b": 80, "alpha_n": 20}
    m_t = 4 / math.cos(math.radians(15))
    pair |= {"a": 60 * m_t, "d_a1": 40 * m_t + 8 * 2.1, "d_a2": 80 * m_t - 8 * 0.1}
    result = by_hand.run(pair)
    assert result["Gamma_A"] > 0
    assert result["theta_fl"]["C"] is None
    assert_agrees(result, pair)


def test_wide_helical_gears_may_have_a_contact_ratio_above_2():
    pair = by_hand.cylindrical(0, 1.7, "both")
    pair |= {name: pair[name] + 1.1 * pair["m_n"] for name in ("d_a1", "d_a2")}
    result = by_hand.run(pair)
    assert result["epsilon_alpha"] > 2
    assert_agrees(result, pair)


@pytest.mark.parametrize(("overlap", "relief"), [*((0, relief) for relief in by_hand.RELIEFS), (1.7, "both")])
def test_swapping_the_gears_and_the_driver_keeps_formula_4(relief, overlap):
    """Buttressing is a length in Γ, which the pinion scales, so the helical pair is relieved at both ends."""
    pair = by_hand.cylindrical(5, overlap, relief) | {"flash_formula": "4", "driver": "pinion"}
    u = pair["z_2"] / pair["z_1"]
    swapped = pair | {"driver": "wheel", "T_1": pair["T_1"] * u, "n_1": pair["n_1"] / u}
    for stem in ("z_", "d_a", "C_a"):
        swapped |= {f"{stem}1": pair[f"{stem}2"], f"{stem}2": pair[f"{stem}1"]}
    one, other = (by_hand.run(each) for each in (pair, swapped))
    assert other["S_B"] == approx(one["S_B"], rel=1e-6)


def test_a_crown_gear_rated_as_the_refusal_advises_meets_the_rack():
    pair = by_hand.bevel(0, 120) | {"z_1": 24, "z_2": 48, "R_m": 150.0, "h_am1": 5.0, "h_am2": 5.0}
    with pytest.raises(traceable.InputError, match=r"crown gear.*delta_1 = 30° and delta_2 = 89\.99°"):
        by_hand.run(pair)
    result = by_hand.run(pair, delta_1="30 °", delta_2="89.99 °")
    sine, r_v1 = math.sin(by_hand.mesh(pair).alpha_t), 150 * math.tan(math.radians(30))
    assert result["Gamma_A"] == approx(-5 / (r_v1 * sine**2), rel=1e-4)
