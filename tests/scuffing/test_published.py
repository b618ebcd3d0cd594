"""Two reports of KISSsoft 2026, published on GitHub in qizhou-hust/yuanqi-public."""

import math

import pytest
import support
from pytest import approx
from scuffing.by_hand import PART_20

import traceable

AS_THE_REPORTS = {"standard": PART_20, "run_in": "yes"}
SPUR = AS_THE_REPORTS | {"S_FZG": 14, "X_W": 1, "C_a1": "2 µm", "C_a2": "2 µm", "C_eff": "49.04366 µm"}
SPUR |= {"v_t": f"{math.pi * 0.150 * 440.8 / 60} m/s"}
CASES = {"spur": support.case("spur", **SPUR), "helical": support.case("scuffing-helical")}
FIGURES = {
    "w_Bt": ("664.588", "183.228"),
    "eta_oil": ("30.0676", "26.8202"),
    "X_L": ("0.843519", "0.848354"),
    "mu_m": ("0.066962", "0.085438"),
    "X_M": ("50.0576", "50.0576"),
    "theta_S": ("451.992", "440.381"),
}


@pytest.mark.parametrize(("column", "name"), list(enumerate(CASES)))
def test_the_reports_figures_to_their_last_digit(column, name):
    result = traceable.run(CASES[name])
    for symbol, figures in FIGURES.items():
        assert f"{result[symbol]:.{len(figures[column].split('.')[1])}f}" == figures[column], symbol


@pytest.mark.parametrize(("name", "theirs", "as_printed"), [("spur", 26.169, 27.43), ("helical", 21.536, 20.41)])
def test_their_flash_temperature_needs_the_radius_of_the_pitch_point(name, theirs, as_printed):
    ours = traceable.run(CASES[name])
    assert ours["theta_flmax"] == approx(as_printed, abs=0.005)
    like_theirs = traceable.run(CASES[name], rho_rely=f"{ours['rho_relC']!r} mm")
    assert like_theirs["theta_flmax"] == approx(theirs, rel=1e-3)
    assert like_theirs["mu_m"] == approx(ours["mu_m"])


@pytest.mark.parametrize("example", ["scuffing-helical", "scuffing-bevel", "scuffing-hypoid"])
def test_the_examples_meet_their_expected_values_and_requirements_without_a_warning(example):
    result = support.bundled(example)
    assert result.ok
    assert result.warnings == []
