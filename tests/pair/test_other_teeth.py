"""Internal and double helical teeth, in every document from the one geometry."""

import math

import pytest
import support
from support import EDITIONS, PART_22

import traceable

PART_20, PART_4 = "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
STANDARDS = (*EDITIONS, PART_20, PART_4)
RING = {"z_2": -95, "x_1": 0.35, "x_2": -0.35, "a": None, "d_a1": None, "d_a2": None, "profile_modification": "none"}
RING |= {"C_eff": "38 µm"}


def test_the_curvature_of_a_ring_is_concave():
    """On the line of action the ring's radius exceeds the pinion's by a·sin α_wt, and the flanks roll at C."""
    result = support.run("three-standards", standard=PART_22, **RING)
    apart = abs(result["a"]) * math.sin(math.radians(result["alpha_wt"]))
    for point in support.POINTS:
        pinion, ring = result["rho_t1_Y"][point], result["rho_t2_Y"][point]
        assert -ring - pinion == pytest.approx(apart)
        assert result["rho_t_Y"][point] == pytest.approx(1 / (1 / pinion - 1 / abs(ring)))
        assert result["v_r2_Y"][point] == pytest.approx(abs(ring) / 1000 * 980 * math.pi / 30 * 24 / 95)
    assert result["v_g_Y"]["C"] == pytest.approx(0, abs=1e-9)


def test_the_standards_agree_on_a_ring():
    result = support.run("three-standards", **RING)
    assert result["rho_y2"]["A"] == pytest.approx(result["rho_t2_Y"]["A"])  # by Γ, and by the diameters
    assert result["rho_t2_CP"]["B"] == pytest.approx(result["rho_t2_Y"]["B"])
    assert 0.4 < result["s_tBD(gear=wheel)"] / (math.pi * result["m_t"]) < 0.6


@pytest.mark.parametrize("standard", STANDARDS)
def test_internal_teeth_are_marked_where_they_are_out_of_scope(standard):
    warnings = " ".join(support.run("three-standards", standard=standard, **RING).warnings)
    assert ("outside the scope of this document" in warnings) == (standard != PART_20)


@pytest.mark.parametrize("standard", STANDARDS)
def test_double_helical_gears_rate_as_one_helix_at_half_the_torque(standard):
    both = support.run("three-standards", standard=standard, double_helical="yes")
    one = support.run("three-standards", standard=standard, b="80 mm", T_1="4750 N·m")
    name = both._calculations[0].document.results[0]
    assert both[name] == pytest.approx(one[name], rel=1e-12)


def test_example_7_of_iso_tr_6336_30():
    """As run in KISSsoft 2026, published on GitHub in qizhou-hust/yuanqi-public."""
    gears = {"z_1": 86, "z_2": 429, "P_d": "15 1/in", "beta": "18.31 °", "a": "460.375 mm", "b": "165.1 mm"}
    gears |= {"d_a1": "157.99 mm", "d_a2": "769.52 mm", "x_1": None, "profile_modification": "none"}
    load = {"T_1": "528 N·m", "n_1": "5400 rpm", "K_A": 1, "K_v": 1.684, "K_Hbeta": 1.381, "K_Halpha": 1.369}
    result = support.run(
        "three-standards", standard=[PART_22, PART_20], double_helical="yes", C_eff="3 µm", **gears, **load
    )
    found = result["epsilon_beta"], result["w_Bt"], result["p_dyn_Y"]["A"]
    assert found == pytest.approx((4.875, 132.712, 424.589), rel=5e-4)


def test_double_helical_gears_need_a_helix():
    with pytest.raises(traceable.InputError, match="double_helical is stated, but beta is 0"):
        support.run("spur", double_helical="yes")
