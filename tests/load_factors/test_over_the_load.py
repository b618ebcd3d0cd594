"""Factors under a load that varies: load cases, batches, solving, the sensitivity, and the plot over speed."""

import json

import numpy as np
import pytest
import support
from load_factors.published import PAIRS, case, run

import traceable
from traceable.calculation.sensitivity import sensitivities
from traceable.report.content import Figure
from traceable.report.sheet import Extent, sheet

ROWS = (
    "Load case, T_1 [N·m], n_1 [rpm]\nslow, 1624.7669, 440.8\nhum, 1624.7669, 5700\nfast, 1624.7669, 8500\nidle, 0, 9\n"
)
K_V = [1.024558, 2.03934, 1.63371]  # the first is published, the others are worked out apart from the program
FIXED = "K_v and K_Hbeta are stated, and so stay fixed while T_1"


def charts(result, summary=False):
    content = sheet(result._case, result._calculations, Extent(summary=summary))
    figures = (each for each in (*content.front, *content.blocks) if isinstance(each, Figure))
    return [each.chart for each in figures if "resonance" in str(each.caption)]


def notes(result):
    return [each["message"] for each in support.findings(result, "note") if "fixed while" in each["message"]]


@pytest.fixture(scope="module")
def spectrum():
    return run("K01", load_cases=ROWS, K_v_per=2)


def test_the_row_with_the_largest_factor_governs_the_lone_sheet(spectrum):
    assert spectrum["K_v"] == pytest.approx(K_V[1], rel=1e-4)
    assert not spectrum.ok
    assert notes(spectrum) == []


@pytest.mark.parametrize("summary", [False, True])
def test_the_plot_has_every_load_case(spectrum, summary):
    (chart,) = charts(spectrum, summary)
    assert list(chart.curves[1].x) == [440.8, 5700, 8500]
    assert chart.curves[1].y == pytest.approx(K_V, rel=1e-4)
    assert chart.mark == pytest.approx((5700, K_V[1]), rel=1e-4)


@pytest.mark.parametrize("load", [{}, {"T_1": None, "P": PAIRS["K01"]["T_1"] * 440.8 * np.pi / 30000}])
def test_the_curve_is_at_constant_torque_and_jumps_at_the_resonance_range(load):
    (chart,) = charts(run("K01", **load))
    curve, point = chart.curves
    assert chart.band == pytest.approx((0.85 * 6629, 1.15 * 6629), rel=1e-4)
    assert np.interp([440.8, 5700, 8500], curve.x, curve.y) == pytest.approx(K_V, rel=1e-4)
    assert np.interp(chart.band[0] + np.array([-30, 30]), curve.x, curve.y) == pytest.approx([1.31, 2.04], abs=0.005)
    assert list(point.x) == [440.8]


@pytest.mark.parametrize(("name", "count"), [("T_1", 1), ("theta_oil", 0)])
def test_a_solution_for_the_load_says_that_stated_factors_did_not_follow(name, count):
    answer = support.command("solve", "spur", name, "S_lambda=1.5", "--format", "json")
    on_the_sheet = [each["message"] for each in json.loads(answer.stdout)["calculations"][0]["findings"]]
    assert sum(each.startswith(FIXED) for each in on_the_sheet) == answer.stderr.count(f"Note: {FIXED}") == count
    assert traceable.verify(answer.stdout_bytes).ok


def test_the_curve_reaches_a_point_far_above_the_resonance():
    assert charts(run("K01", n_1=20000))[0].curves[0].x[-1] > 20000


def test_several_standards_share_one_plot_and_a_stated_factor_has_none():
    assert len(charts(support.run("three-standards", K_v=None, material="case_carburized", sigma_Hlim="1500 MPa"))) == 1
    assert charts(run("K01", K_v=1.1)) == []


def test_a_resonance_in_a_row_that_does_not_govern_is_a_warning():
    rows = "Load case, T_1 [N·m], n_1 [rpm]\ncrawl, 6000, 100\nhum, 2000, 6500\n"
    result = support.run("load-factors", load_cases=rows, K_A=1)
    assert result["n_1"] == 100
    assert 'A limit is not met in the load case "hum": Main resonance.' in result.warnings


def test_load_cases_under_stated_factors_get_a_note():
    assert notes(support.run("spur", load_cases=ROWS))[0].startswith(f"{FIXED} and n_1 vary.")
    assert "while P and n_in vary" in notes(support.run("wind-gearbox", standard=support.EDITIONS[2]))[0]


def test_a_batch_under_stated_factors_gets_a_note(tmp_path):
    spur, torques = support.case("spur"), ([1000, 2000], "N·m")
    assert traceable.batch(spur, T_1=torques).notes[0].startswith(f"{FIXED} varies.")
    assert traceable.batch(spur, T_1=torques, K_v=[1.2, 1.1]).notes[0].startswith("K_Hbeta is stated")
    assert traceable.batch(spur, theta_oil=([60, 70], "°C")).notes == []
    assert traceable.batch(support.case("load-factors"), T_1=torques).notes == []
    (tmp_path / "rows.csv").write_text("T_1 [N·m],N,v [m/s],n_1 [rpm]\n1000,2e6,4,500\n", encoding="utf-8")
    answer = support.command("batch", "spur", tmp_path / "rows.csv", "-o", tmp_path / "out.csv")
    assert FIXED in answer.stderr
    assert (answer.exit_code, "takes the place" in answer.stderr) == (0, False)


def test_solving_follows_the_factors():
    assert traceable.solve(case("K01"), "n_1", between=("100 rpm", "5000 rpm"), K_v=K_V[0])["n_1"] == pytest.approx(
        440.8, rel=1e-3
    )
    with pytest.raises(traceable.InputError, match=r"jumps across it at n_1 = 563\d"):
        traceable.solve(case("K01"), "n_1", between=("100 rpm", "7000 rpm"), K_v=1.5)


def test_the_sensitivity_follows_the_factors():
    """Below resonance K_v − 1 is proportional to the speed."""
    changes = {each.step.symbol.name: each.change for each in sensitivities(run("K01")._calculations[0])}
    assert changes["n_1"] == pytest.approx(0.01 * (K_V[0] - 1), rel=1e-3)
