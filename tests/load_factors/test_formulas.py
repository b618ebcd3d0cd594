"""Each branch, against figures worked out here from the standard's formulae."""

import math

import numpy as np
import pytest
import support
from load_factors.published import PAIRS, PART_1, case, run, typed

import traceable
from traceable.registry import discovery, graph
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance

EDITIONS = ("ISO 1328-1:2013", "ISO 1328-1:1995")
UNPROVEN = {"contact_pattern": "unproven"}


def values(pair, names, standard=PART_1, **changes):
    """Without the cost of a sheet."""
    frame = support.frame(traceable.load(case(pair, standard, **changes)))
    return [float(frame.value(name).array) for name in names.split()]


def test_the_jump_at_resonance():
    (resonance,) = values("K01", "n_E1")
    speeds = np.array([0.85 - 1e-9, 0.85 + 1e-9, 1.15 - 1e-9, 1.15 + 1e-9, 1.5 - 1e-9, 1.5 + 1e-9]) * resonance
    factors = traceable.batch(case("K01"), n_1=(speeds, "rpm"))["K_v"]
    assert list(factors) == pytest.approx([1.31, 2.04, 2.04, 2, 1, 1], abs=0.005)


def test_a_low_load_lowers_the_stiffness_and_the_start_of_resonance():
    w, low, start = values("K01", "w_A c_prime N_S", T_1=100)
    assert w == pytest.approx(2000 * 100 / 150 * 1.25 / 44)
    assert low == pytest.approx(12.549 * (w / 100) ** 0.25, rel=1e-4)
    assert start == pytest.approx(0.5 + 0.35 * math.sqrt(w / 100))


@pytest.mark.parametrize("torque", [1600, 100])
def test_another_modulus_scales_the_stiffness(torque):
    (steel,), (iron,) = values("K01", "c_prime", T_1=torque), values("K01", "c_prime", T_1=torque, E_2=118000)
    assert iron / steel == pytest.approx(2 * 118 / (206 + 118))


@pytest.mark.parametrize(("web", "rim", "ratio", "modules"), [(2, 30, 0.2, 5), (80, 30, 1.2, 5), (11, 3, 0.25, 1)])
def test_the_bounds_of_the_blank_factor(web, rim, ratio, modules):
    assert values("K01", "C_R", b_s=web, s_R=rim) == pytest.approx([1 + math.log(ratio) / (5 * math.exp(modules / 5))])


def test_each_gear_has_its_own_rack():
    assert values("K01", "C_B d_f2", h_fP_star_2=1.4) == pytest.approx([(0.975 + 0.9) / 2, 456 - 12 * (1.4 + 0.2485)])
    (factor,) = values("K01", "C_B", alpha_n=22.5)
    assert factor == pytest.approx(0.975 * 1.05)


@pytest.mark.parametrize(
    ("material", "speed", "large", "small"),
    [
        ("through_hardened", 4, (160 * 200 / 800, 320 * 200 / 800), (2, 4)),
        ("structural_steel", 8, (16, 32), (2, 4)),
        ("malleable_iron", 12, (8, 16), (2, 4)),
        ("grey_iron", 4, (55, 110), (2.75, 5.5)),
        ("nodular_iron_ferritic", 8, (22, 45), (2.75, 5.5)),
        ("grey_iron", 12, (11, 22), (2.75, 5.5)),
        ("nitrocarburized", 4, (3, 6), (0.75, 1.5)),
    ],
)
def test_running_in(material, speed, large, small):
    for deviation, (profile, helix) in ((200, large), (10, small)):
        stated = dict.fromkeys(("f_pb", "f_falpha", "F_betax"), deviation)
        found = values("K01", "y_p y_f y_alpha y_beta", material=material, sigma_Hlim=800, v=speed, **stated)
        assert found == pytest.approx([profile, profile, profile, helix])


def test_no_allowance_exceeds_its_deviation():
    assert values("K01", "F_betay", material="structural_steel", sigma_Hlim=300) == [0]


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [
        (1.4, (0.34, 0.23, 0.9, 0.47, 0.75)),
        (1.75, (0.34, 0.23, 0.9, 0.47, 0.875 - 0.125 * math.sqrt(0.5))),
        (2.25, (0.57 / 1.95, 0.096 / 0.69, 0.4575 / 0.81, 0.12 / 0.51, 0.875 + 0.125 * math.sqrt(0.5))),
        (3, (0.57 / 2.7, 0.096 / 1.44, 0.42 / 1.56, 0.12 / 1.26, 1)),
    ],
)
def test_the_coefficients_of_the_dynamic_factor(ratio, expected):
    assert values("K01", "C_v2 C_v3 C_v4 C_v6 C_v7", epsilon_gamma=ratio) == pytest.approx(expected)


def test_relief_counts_only_if_both_gears_are_fine():
    relief = {"C_a1": 20, "C_a2": 10, "C_f1": 5, "C_f2": 3}
    w, fine = values("K01", "w_A B_k", Q=5, **relief)
    assert fine == pytest.approx(1 - 12.549 * 15 / w, rel=1e-4)
    assert values("K01", "B_k Q", Q=None, Q_1=5, Q_2=6, **relief) == [1, 6]
    assert values("K01", "C_a1_k C_a2_k", Q=5, C_a1=0) == pytest.approx([(1500 / 97 - 18.45) ** 2 / 18 + 1.5] * 2)


def test_the_reduced_mass_of_each_design():
    sun, planet, usual = values("N2", "m_star_1 m_star_2 m_red")
    assert values("N2", "m_red", n_p=None, n_planets=3) == [usual]
    assert values("N2", "m_red", sun_gear="wheel") == pytest.approx([sun * planet / (planet + 3 * sun)])
    mean, base = (1906.081 + 1953 + 42 * (1.25 - 0.1171)) / 2, 1953 * math.cos(math.radians(20))
    ring = math.pi / 8 * (2200**4 - mean**4) / base**2 * 7830e-9
    for outer in (2200, -2200):
        assert values("N2 ring", "m_red", d_i2=outer) == pytest.approx([planet * ring / (planet + ring)])
    assert values("N2 ring", "m_red", d_i2=2200, ring_motion="fixed", n_p=3) == [planet]


def test_the_larger_dynamic_factor_of_a_stage_holds():
    assert values("N2", "K_v K_v_mesh", K_v_other=1.0614) == pytest.approx([1.0614, 1.020481], rel=1e-4)
    assert values("N2 ring", "K_v", K_v_other=1.02) == pytest.approx([1.0614], rel=1e-4)


@pytest.mark.parametrize(
    ("modification", "shares"),
    [
        ("none", (1, 1)),
        ("crowning_fma", (1, 0.5)),
        ("crowning_fma_fsh", (0.5, 0.5)),
        ("helix_correction", (0.1, 1)),
        ("helix_correction_crowning", (0.1, 0.5)),
        ("end_relief", (0.7, 0.7)),
    ],
)
def test_helix_modifications(modification, shares):
    stated = {"f_sh": 30, "f_Hbeta1": 12, "f_Hbeta2": 16, "helix_modification": modification}
    assert values("K01", "F_betax", **UNPROVEN, **stated) == pytest.approx([1.33 * 30 * shares[0] + 20 * shares[1]])


def test_the_contact_pattern():
    assert values("K01", "K_Hbeta", **UNPROVEN) == pytest.approx([1.195], abs=5e-4)
    ideal = run("K01", contact_pattern="ideal", s=None)
    assert ideal["F_betax"] == max(0.005 * ideal["w_m"], 0.5 * ideal["f_Hbeta"])
    assert values("K01", "F_betay", F_betax=1, s=None) == pytest.approx([0.85])


@pytest.mark.parametrize(
    ("shaft", "constants"), [(130, (0.48, -0.48, 1.33, -0.36, -0.6)), (131, (0.8, -0.8, 1.33, -0.6, -1))]
)
def test_the_pinion_stiffens_a_shaft_that_is_thin_enough(shaft, constants):
    frame = support.frame(traceable.load(case("K01", stiffening=None, d_sh=shaft)), arrangement="abcde")
    assert tuple(frame.value("K_prime").array) == constants


def test_the_deflection_of_a_double_helical_pinion_off_centre():
    w, deflection = values("TR30-7", "w_m f_sh", s=40)
    d = 86 * 1.6933333 / math.cos(math.radians(18.31))
    bending = 0.48 * 355.6 * 40 / d**2 * (d / 63.5) ** 4
    assert deflection == pytest.approx(w * 0.046 * (1.5 + bending) * (82.55 / d) ** 2)


def test_the_contact_ratio_factor_of_narrow_helical_gears():
    transverse, overlap, factor = values("K02", "epsilon_alpha epsilon_beta Z_epsilon", b=10)
    assert factor**2 == pytest.approx((4 - transverse) / 3 * (1 - overlap) + overlap / transverse)


@pytest.mark.parametrize(
    ("exact", "rounded"),
    [(4.24, 4.2), (4.25, 4.3), (4.96, 5), (7.7499999999999, 8), (7.74, 7.5), (10.4, 10), (10.5, 11)],
)
def test_tolerances_are_rounded(exact, rounded):
    assert values("K01", "f_pt1", f_pt1_u=exact) == pytest.approx([rounded])


def test_a_size_on_a_limit_of_1995_is_in_the_range_below():
    found = values("K01", "m_G d_G1 b_G1 b_G2", EDITIONS[1], z_1=25, m_n=2, b=4, b_2=10.5)
    assert found == pytest.approx([1, math.sqrt(20 * 50), math.sqrt(4 * 10), math.sqrt(10 * 20)])


@pytest.mark.parametrize(("edition", "pair", "form"), [(EDITIONS[0], "K01", 12), (EDITIONS[1], "N2 ring", 27)])
def test_each_edition_gives_a_sheet_from_the_sizes_alone(edition, pair, form):
    sizes = {name: PAIRS[pair][name] for name in ("z_1", "z_2", "m_n", "beta", "b", "Q")}
    result = traceable.run({"standard": edition, "inputs": typed(sizes)})
    assert (result["f_falpha2"], result.warnings) == (form, [])


@pytest.mark.parametrize("standard", [PART_1, *EDITIONS])
def test_nothing_passes_for_the_print_and_each_formula_says_how_sure_it_is(standard):
    own = [entry for entry in discovery.load(standard).entries if entry.citation.standard == standard]
    assert {entry.origin.provenance for entry in own} == {Provenance.SECOND_HAND, Provenance.DERIVED}
    quoted = [e for e in own if isinstance(e, Formula) and not e.is_default and e.origin.provenance != "derived"]
    assert all("ublished figure" in entry.origin.note for entry in quoted)


@pytest.mark.parametrize("standard", [support.PART_22, "ISO/TS 6336-20:2017"])
def test_skimming_an_included_entry_finds_what_parsing_does(standard):
    included = discovery.load(standard).included
    assert len(included) > 300
    for entry in included:
        used, demanded = graph._skimmed(entry)
        assert used == {reference.name for node in entry.nodes() for reference in node.references()}, entry
        assert set(demanded) == set(graph._demanded(entry.conditions)), entry
