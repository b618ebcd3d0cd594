"""The factors of a planetary [[stage]], against stage 2 of the NREL 5 MW gearbox (see published.py)."""

import math

import pytest
import support
from load_factors.published import PART_1, run

import traceable

SUN, RING = "s.sun_planet.", "s.planet_ring."


def gearbox(**inputs):
    stage = {
        "name": "s",
        "kind": "planetary",
        "input": "carrier",
        "fixed": "ring",
        "n_p": 3,
        "K_gamma": 1.1,
        "m_n": "21 mm",
        "beta": "0 °",
        "a": "584 mm",
        "b": "550 mm",
        "b_s": "137.5 mm",
        "s_R": "73.5 mm",
        "sun": {"z": 18, "x": 0.389, "d_a": "432.838 mm", "d_i": "194.316 mm"},
        "planet": {"z": 36, "x": 0.5039, "d_a": "815.663 mm", "d_i": "576.962 mm"},
        "ring": {"z": 93, "x": 0.1171, "d_a": "1906.081 mm", "material": "through_hardened", "sigma_Hlim": "700 MPa"},
        "sun_planet": {"K_Hbeta": 2.059767},
        "planet_ring": {"K_Hbeta": 1.15},
    }
    shared = {
        "T_in": f"{3 * 54035.183 * 111 / 18} N·m",
        "n_in": f"{246.776 * 18 / 93} rpm",
        "K_A": 1.25,
        "alpha_n": "20 °",
        "Q": 6,
        "tolerance_edition": 1995,
        "rho_M": "7830 kg/m³",
        "material": "case_carburized",
    }
    return {"standard": PART_1, "inputs": shared | inputs, "stage": [stage]}


def rated(changes=None, **inputs):
    return traceable.run(gearbox(**inputs), **(changes or {}))


@pytest.fixture(scope="module")
def stage():
    return rated()


@pytest.mark.parametrize(
    ("name", "of_sun", "of_ring", "within"),
    [
        ("K_v_mesh", 1.020481, 1.0614, 1e-4),
        ("K_v", 1.0614, 1.0614, 1e-4),
        ("c_prime", 12.240, 14.053, 1e-4),
        ("c_gammaalpha", 15.640, 20.563, 1e-4),
        ("m_red", 0.1534, 1.4684, 1e-3),
        ("n_E1", 5357, 993, 1e-3),
    ],
)
def test_the_published_figures(stage, name, of_sun, of_ring, within):
    assert [stage[SUN + name], stage[RING + name]] == pytest.approx([of_sun, of_ring], rel=within)


def test_the_stage_needs_no_help_with_the_other_mesh(stage):
    assert not any("K_v_other" in warning or "turns" in warning for warning in stage.warnings)


@pytest.mark.parametrize(("stated", "of_sun"), [(1.3, 1.3), (1.01, 1.020481)])
def test_a_stated_factor_of_the_other_mesh_counts(stated, of_sun):
    changes = {RING + "K_v": stated}
    assert rated(changes)[SUN + "K_v"] == pytest.approx(of_sun, rel=1e-4)
    batch = traceable.batch(gearbox(), **{RING + "K_v": [stated]})
    assert [batch[SUN + "K_v"][0], batch[RING + "K_v"][0]] == pytest.approx([of_sun, stated], rel=1e-4)


def test_variants_take_the_larger_factor_too():
    speeds = [10, 48, 380, 700]
    batch = traceable.batch(gearbox(), n_in=(speeds, "rpm"))
    singles = [rated(n_in=f"{each} rpm") for each in speeds]
    larger = [max(each[SUN + "K_v_mesh"], each[RING + "K_v_mesh"]) for each in singles]
    assert list(batch[SUN + "K_v"]) == list(batch[RING + "K_v"]) == pytest.approx(larger, rel=1e-12)


def test_a_sun_that_is_the_larger_gear_still_meets_all_planets():
    teeth = {"s.sun.z": 36, "s.planet.z": 18, "s.ring.z": 72, "s.a": "567 mm"}
    plain = {
        f"s.{gear}.{name}": value for gear in ("sun", "planet", "ring") for name, value in (("x", 0), ("d_a", None))
    }
    result = rated({**teeth, **plain, "s.planet.d_i": None, "s.ring.d_a": "1490 mm"})
    planet, sun = result[SUN + "m_star_1"], result[SUN + "m_star_2"]
    assert sun > planet
    assert result[SUN + "m_red"] == pytest.approx(1 / (1 / planet + 3 / sun))


def test_a_ring_that_turns_needs_its_mass():
    star = {"s.input": "ring", "s.fixed": "carrier"}
    with pytest.raises(traceable.InputError, match=r"state s\.ring\.d_i "):
        rated(star)
    result = rated(star | {"s.ring.d_i": "2200 mm"})
    d_m = (1906.081 + 93 * 21 + 2 * 21 * (1.25 - 0.1171)) / 2
    ring = math.pi / 8 * (2200**4 - d_m**4) / (93 * 21 * math.cos(math.radians(20))) ** 2 * 7830e-9
    assert result[RING + "m_red"] == pytest.approx(1 / (1 / run("N2 ring")["m_red"] + 1 / ring))
    assert any("a ring that turns" in warning for warning in result.warnings)


@pytest.mark.parametrize("name", ["n_planets", "sun_gear", "ring_motion", "K_v_other"])
def test_what_the_stage_sets_cannot_be_stated(name):
    with pytest.raises(traceable.InputError, match=r"as n_p|sets that by itself"):
        rated(**{name: 2})


def test_a_rating_of_a_gearbox_has_the_factors_of_the_lone_sheet():
    left_out = {"first.sun_planet.K_v": None, "first.planet_ring.K_v": None, "material": "case_carburized"}
    alone, rating = (
        support.run("wind-gearbox", standard=each, load_cases=None, **left_out)
        for each in (PART_1, support.EDITIONS[2])
    )
    assert rating["first.sun_planet.K_v"] == alone["first.planet_ring.K_v_mesh"] > alone["first.sun_planet.K_v_mesh"]
