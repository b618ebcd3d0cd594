"""The teeth in contact carry the load together: over a pitch, a load sharing curve must add up to 1.

Where a printed curve carries more or less, the closed form here says how much.
"""

import numpy as np
import pytest
import support
from pytest import approx

PART_20, PART_4 = "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
STANDARDS = (*support.EDITIONS, PART_20, PART_4)
RELIEVED = {"none": (0, 0), "wheel_tip": (1, 0), "pinion_tip": (0, 1), "both": (1, 1)}  # at A, and at E
SHARES = (np.arange(20_000) + 0.5) / 20_000
BEVEL = {"beta": "0 °", "Q": 6}


class Curve:
    """Lengths are in base pitches."""

    def __init__(self, case):
        self.case, root = case, support.frame(case)
        self.value = lambda name: float(root.value(name).array)
        self.letter = "Gamma" if case.standards[0] == PART_20 else "g"
        self.epsilon, self.start = self.value("epsilon_alpha"), self.value(f"{self.letter}_A")
        self.pitch = (self.value(f"{self.letter}_E") - self.start) / self.epsilon

    def at(self, positions):
        names = {PART_20: ("Gamma_y", "X_Gamma"), PART_4: ("g_CP", "X_CP")}
        position, share = names.get(self.case.standards[0], ("g_Y", "X_Y"))
        return support.frame(self.case, **{position: self.start + positions * self.pitch}).value(share).array

    def carried(self):
        return self.at(SHARES * self.epsilon).mean() * self.epsilon

    def buttressed_length(self):
        return (self.value(f"{self.letter}_AU") - self.start) / self.pitch


def cylindrical(standard, overlap, **inputs):
    (pair,) = support.gear_pairs(1, seed=1, overlaps=(overlap,))
    return Curve(support.case("three-standards", standard=standard, **pair | {"Q": 6} | inputs))


def narrow(curve, relieved, raised):
    """The buttressing, a triangle of height `raised`, times the straight line that starts at each end."""
    length, double = curve.buttressed_length(), curve.epsilon - 1
    lines = ((0, 1 / double) if each else (1 / 3, 1 / 3 / double) for each in relieved)
    return 1 + sum(raised * (start * length / 2 + slope * length**2 / 6) for start, slope in lines)


def wide(curve, relieved):
    e, buttress = curve.epsilon, 0.3 * curve.buttressed_length() / 2
    one_tip = 1 + (e - 1) ** 2 / (8 * e * (e + 1)) + buttress * (3 * e + 1) / (2 * e * (e + 1))
    return (1 + 2 * buttress / e, one_tip, 1)[sum(relieved)]


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("relief", "grade"), [*((each, 6) for each in RELIEVED), ("none", 10)])
def test_spur_gears_at_every_position(standard, relief, grade):
    curve = cylindrical(standard, 0, profile_modification=relief, Q=grade)
    first = SHARES[::100] * (curve.epsilon - 1)
    envelope = max(grade - 7, 0) * (1 / 6 if standard == PART_4 else 2 / 15)
    assert curve.at(first) + curve.at(first + 1) == approx(1 + envelope)
    assert curve.at(curve.epsilon - 1 + SHARES[::100] * (2 - curve.epsilon)) == approx(1)


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("relief", RELIEVED)
@pytest.mark.parametrize("overlap", [0.5, 0.9, 1.6])
def test_helical_gears_on_average(standard, relief, overlap):
    curve, relieved = cylindrical(standard, overlap, profile_modification=relief), RELIEVED[relief]
    expected = wide(curve, relieved) if overlap > 1 else narrow(curve, relieved, 0.3 * overlap)
    if overlap == 0.9 and standard not in (support.TR_2010, support.TR_2014):
        expected = 0.75 * narrow(curve, relieved, 0.24) + 0.25 * wide(curve, relieved)
    assert curve.carried() == approx(expected, abs=5e-5)


def test_relief_that_is_interpolated_in_2010():
    amounts = {"profile_modification": None, "C_eff": "40 µm", "C_a1": "10 µm", "C_a2": "25 µm"}
    assert cylindrical(support.TR_2010, 0, **amounts).carried() == approx(1, abs=5e-5)


def bevel(amount, **inputs):
    return support.case("scuffing-bevel", C_eff="20 µm", C_a1=f"{20 * amount} µm", C_a2=f"{20 * amount} µm", **inputs)


@pytest.mark.parametrize("gears", [BEVEL, {"beta": "10 °", "Q": 6}, {}], ids=["straight", "narrow", "wide"])
@pytest.mark.parametrize("amount", [0, 0.4, 1, 1.5, 2.5])
def test_bevel_gears_on_average(gears, amount):
    curve = Curve(bevel(amount, **gears))
    plain = narrow(curve, (0, 0), 0.3 * curve.value("epsilon_beta")) if gears else wide(curve, (0, 0))
    oversized = (3 - curve.epsilon * (amount - 1)) / (4 - amount)
    assert curve.carried() == approx(oversized if amount > 1 else amount + (1 - amount) * plain, abs=5e-5)


def test_oversized_bevel_relief_keeps_its_printed_result_beside_the_one_that_conserves_the_load():
    amounts = {"C_a1": "69.2 µm", "C_a2": "69.2 µm", **BEVEL}
    result = support.run("scuffing-bevel", **amounts)
    ends = {f"Gamma_{end}": result[f"Gamma_{end}_whole"] for end in ("AA", "EE")}
    conserving = support.case("scuffing-bevel", **amounts, **ends)
    assert Curve(conserving).carried() == approx(1, abs=5e-5)
    assert result["X_AM"] == approx(Curve(support.case("scuffing-bevel", **amounts)).carried(), abs=5e-5)
    assert result["S_B"] == approx(3.54, abs=0.005)
    assert result["S_B_whole"] == approx(support.frame(conserving).value("S_B").array)
    assert f"With the whole load carried it is {result['S_B_whole']:.6g}" in " ".join(result.warnings)


def test_a_relief_that_loses_little_load_is_compared_without_a_warning():
    result = support.run("scuffing-bevel")
    assert (result["S_B_whole"] < result["S_B"], result.warnings) == (True, [])
