"""Measured hardness and residual stress, for one gear or both."""

import hashlib
import random
import re

import pytest
import support
from flank_fracture import by_hand
from flank_fracture.by_hand import csv
from pytest import approx

import traceable
from traceable import InputError

EXAMPLE = "flank-fracture"
HV, STRESS = "y [mm], hardness [HV]", "y [mm], sigma_RS [N/mm²]"
HARDNESS = [(0.05, 700), (0.15, 715), (0.4, 680), (0.8, 590), (1.2, 490), (1.6, 400), (2.2, 355), (3, 350)]
ITS_PARAMETERS = {"hardness_method": "C2", "CHD": 0.96, "HV_surface": 700, "HV_core": 350, "y_HVmax": 0.15}
RESIDUAL = [(0, -300), (0.2, -380), (0.6, -260), (1.2, -90), (1.8, 30), (3, 60)]
PAIR = by_hand.seeded(3) | {"hardness_method_1": "C1", "hardness_method_2": "C1"}
SERVED = [("", (1, 2)), ("_1", (1,)), ("_2", (2,))]


def exposures(pair, residual=None):
    gears = (by_hand.gear(pair, i, (residual or {}).get(i)) for i in (1, 2))
    return approx([max(by_hand.maxima(gear, by_hand.contacts(pair)).values())[0] for gear in gears], rel=1e-4)


def both(result):
    return [result["A_FF_max_1"], result["A_FF_max_2"]]


def with_hardness(rows, header=HV, **inputs):
    return support.run(EXAMPLE, hardness_method=None, hardness_profile=csv(header, rows), **inputs)


def plots(result):
    return result.render("html").decode().rpartition(">Plots<")[2].partition("application/json")[0]


@pytest.mark.parametrize(("suffix", "gears"), SERVED)
def test_a_hardness_profile_gives_the_four_parameters_of_c2_in_place_of_stated_ones(suffix, gears):
    files = {f"hardness_profile{suffix}": csv(HV, HARDNESS)}
    result = by_hand.run(PAIR, hardness_method_1=None, hardness_method_2=None, **files)
    taken = {f"{name}_{i}": value for name, value in ITS_PARAMETERS.items() for i in gears}
    assert both(result) == exposures(PAIR | taken)
    unused = {name for finding in support.findings(result, "unused") for name in finding["symbols"]}
    assert {name for name in unused if name.startswith("CHD")} == {f"CHD_{i}" for i in gears}


@pytest.mark.parametrize(("suffix", "gears"), SERVED)
def test_a_residual_stress_profile_whose_tension_counts_as_zero(suffix, gears):
    result = by_hand.run(PAIR, **{f"residual_stress{suffix}": csv(STRESS, RESIDUAL)})
    assert both(result) == exposures(PAIR, dict.fromkeys(gears, RESIDUAL))
    assert any("tensile values, up to 60 N/mm². They count as zero" in warning for warning in result.warnings)


def test_a_gears_own_files_go_before_those_of_both():
    deeper, weaker = [(2 * y, value) for y, value in HARDNESS], [(y, value / 2) for y, value in RESIDUAL]
    files = {"hardness_profile": csv(HV, HARDNESS), "hardness_profile_2": csv(HV, deeper)}
    files |= {"residual_stress": csv(STRESS, RESIDUAL), "residual_stress_1": csv(STRESS, weaker)}
    result = by_hand.run(PAIR, hardness_method_1=None, hardness_method_2=None, **files)
    taken = {f"{name}_{i}": value for name, value in ITS_PARAMETERS.items() for i in (1, 2)}
    assert both(result) == exposures(PAIR | taken | {"CHD_2": 1.92, "y_HVmax_2": 0.3}, {1: weaker, 2: RESIDUAL})


@pytest.mark.parametrize("seed", range(3))
def test_a_ragged_profile_of_many_points_against_brute_force(seed):
    pair, chance = by_hand.seeded(seed), random.Random(seed)
    depth = pair["CHD_1"] * chance.uniform(1, 4)
    rows = [(round(depth * k / 60, 4), round(-350 + 5.5 * k + chance.uniform(-60, 60))) for k in range(61)]
    result = by_hand.run(pair, residual_stress=csv(STRESS, rows))
    gears = [by_hand.gear(pair, i, rows) for i in (1, 2)]
    expected = [max(by_hand.maxima(gear, by_hand.contacts(pair), 400_000).values())[0] for gear in gears]
    assert both(result) == approx(expected, rel=1e-4)


def test_no_residual_stress_at_all():
    none = [(0, 0), (3, 0)]
    assert both(by_hand.run(PAIR, residual_stress=csv(STRESS, none))) == exposures(PAIR, {1: none, 2: none})


def test_the_governing_point_is_that_of_the_exposure_and_not_of_the_largest_compression():
    sheet = support.run(EXAMPLE, residual_stress=csv(STRESS, RESIDUAL)).render("text").decode()
    assert re.search(r"pinion, point B, .*\n.* y = 1\.65 mm", sheet)  # where the compression ends


def test_shot_peening_can_be_left_out_of_the_largest_compression():
    peened = csv(STRESS, [(0, -900), (0.05, -1100), (0.1, -340), *RESIDUAL[1:]])
    assert "shot peening" in str(support.findings(support.run(EXAMPLE, residual_stress=peened), "note"))
    result = by_hand.run(PAIR, residual_stress=peened, sigma_RS_max="380 MPa")
    assert both(result) == exposures(PAIR, {1: RESIDUAL, 2: RESIDUAL})


def test_the_sheet_plots_the_measured_points_of_each_gear():
    files = {"residual_stress_1": csv(STRESS, RESIDUAL), "residual_stress_2": csv(STRESS, RESIDUAL)}
    assert plots(with_hardness(HARDNESS, **files)).count("Measured") == 3


def test_the_sheet_plots_over_the_depth_and_maps_the_exposure():
    drawn = plots(support.run(EXAMPLE))
    for words in ("Hardness", "Residual stress", "Local equivalent stress", "Local shear strength"):
        assert words in drawn
    assert drawn.count("Material exposure") >= 2
    assert "Measured" not in drawn


def test_files_beside_the_case(tmp_path):
    saved = "Tooth 3, left flank\r\nDepth (µm);Hardness HV1;HRC\r\n"
    saved += "".join(f"{y * 1000:.0f};{value},0;50\r\n" for y, value in reversed(HARDNESS))
    (tmp_path / "traverse.csv").write_bytes(saved.encode("utf-16"))
    text = support.example_text(EXAMPLE).replace('hardness_method = "C1"', 'hardness_profile = "traverse.csv"')
    (tmp_path / "case.toml").write_text(text, "utf-8")
    result = traceable.run(tmp_path / "case.toml")
    assert result["A_FF_max"] == approx(with_hardness(HARDNESS)["A_FF_max"])
    assert hashlib.sha256(saved.encode("utf-16")).hexdigest() in str(result.record())


@pytest.mark.parametrize("heading", ["HV", "HV1", "Härte [HV 0.3]", "hardness [hv]", "HV [-]", "Hardness HV10"])
def test_headings_of_vickers_hardness(heading):
    case = support.case(EXAMPLE, hardness_method=None, hardness_profile=csv(f"y [mm], {heading}", HARDNESS))
    assert support.frame(case, gear=["wheel"]).value("CHD").array == approx(0.96)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (HARDNESS[:5], "measure deeper"),
        ([*HARDNESS, (5, 340), (7, 500)], "falls to 340 HV before it"),
        ([(0.05, 690), (0.2, 700), (0.45, 702), (0.8, 640), (1, 550), (1.5, 400), (2.5, 350)], "702 HV is the most"),
    ],
)
def test_a_hardness_profile_that_its_four_parameters_do_not_describe(rows, words):
    assert words in " ".join(with_hardness(rows).warnings)


def test_a_hardness_profile_that_they_describe_has_no_warning():
    assert with_hardness(HARDNESS).warnings == []


def test_a_maximum_beyond_the_measured_compression_is_warned_of():
    short, whole = (support.run(EXAMPLE, residual_stress=csv(STRESS, rows)) for rows in (RESIDUAL[:3], RESIDUAL))
    assert "deeper than the last measured residual stress, at 0.6 mm" in " ".join(short.warnings)
    assert "deeper than" not in " ".join(whole.warnings)


@pytest.mark.parametrize(
    ("header", "rows", "complaint"),
    [
        (HV, HARDNESS[:4], "never falls through 550 HV"),
        (HV, HARDNESS[4:], "never falls through 550 HV"),
        (HV, [(0.1, 350), (2, 700)], "never falls through 550 HV"),
        *((f"y [mm], {name}", [(0.1, 60), (2, 35)], "Give it in HV") for name in ("HRC", "hardness [hrc]", "H [HBW]")),
        (HV, [(0.1, 60), (2, 35)], "line 2: the hardness is not 80 to 1500 HV"),
        (HV, HARDNESS[:1], "two points or more"),
        (HV, [*HARDNESS, (0.4, 370)], "differ by more than 150 HV"),
        (HV, [(-0.1, 700), *HARDNESS], "line 2: the depth is not 0 to 1000 mm"),
        (HV, [*HARDNESS, (4, "")], "line 10.*empty"),
        ("y, HV", HARDNESS, "no column is headed as a depth with its unit"),
        ("y [mm], hardness", HARDNESS, "no column is headed as values in HV"),
        ("y [mm], pinion [HV], wheel [HV]", [(*row, 550) for row in HARDNESS], r'"pinion \[HV\]" and "wheel \[HV\]"'),
        (HV, [(0.02, 530), *HARDNESS], 'they are 530 HV and 350 HV.*hardness_method = "C2"'),
        (HV, [(0.1, 700), (0.6, 705), (1, 550), (3, 350)], 'less than half the case depth.*hardness_method = "C2"'),
    ],
)
def test_a_bad_hardness_profile_is_refused(header, rows, complaint):
    with pytest.raises(InputError, match=complaint):
        with_hardness(rows, header)


@pytest.mark.parametrize(
    ("header", "rows", "complaint"),
    [
        (STRESS, [(0, 300), (2, 0)], "Give compression with a minus sign"),
        ("y [mm], sigma_RS [GPa]", RESIDUAL, "line 2: the stress exceeds 3000 N/mm²"),
        (STRESS, [(0, -0.38), (2, 0)], "no stress exceeds 0.38 N/mm² in magnitude"),
        ("y [mm], sigma_RS", RESIDUAL, "no column is headed as values in N/mm²"),
        (f"{STRESS}, error [MPa]", [(*row, 20) for row in RESIDUAL], "Keep only one"),
    ],
)
def test_a_bad_residual_stress_profile_is_refused(header, rows, complaint):
    with pytest.raises(InputError, match=complaint):
        support.run(EXAMPLE, residual_stress=csv(header, rows))
