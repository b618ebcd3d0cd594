"""Real gears raise none of our own alarms. They are the pairs of the published reports that the other tests credit."""

import pytest
import support

NAMES = "z_1 z_2 m_n alpha_n beta a b d_a1 d_a2 x_1 x_2 T_1 n_1".split()  # noqa: SIM905
UNITS = ("", "", "mm", "°", "°", "mm", "mm", "mm", "mm", "", "", "N·m", "rpm")
PAIRS = {
    "NREL 5 MW, planet and sun": (17, 19, 45, 20, 0, 863, 491, 905.47, 978.808, 0.8021, 0.617, 298141, 39.9),
    "NREL 5 MW, first ring": (17, -56, 45, 20, 0, -863, 491, 905.47, -2475.118, 0.8021, -0.5013, 298141, 39.9),
    "NREL 5 MW, second sun": (18, 36, 21, 20, 0, 584, 550, 432.838, 815.663, 0.389, 0.5039, 54035, 246.8),
    "NREL 5 MW, second ring": (36, -93, 21, 20, 0, -584, 550, 815.663, -1906.081, 0.5039, 0.1171, 108070, 123.4),
    "ISO/TR 6336-30, 1": (17, 103, 8, 20, 15.8, 500, 100, 159.66, 872.35, 0.145, 0, 9000, 360),
    "ISO/TR 6336-30, 7": (86, 429, 1.6933333, 20, 18.31, 460.375, 165.1, 157.99, 769.52, 0.3615, 0.2863, 528, 5400),
    "FZG C": (16, 24, 4.5, 20, 0, 91.5, 14, 82.45, 118.35, None, None, 171.6, 2250),
    "MASTA, helical": (18, 77, 2, 22.5, 23.5, 103.592, 24, 44.563, 170.621, None, None, 2.536, 1000),
    "MASTA, ring": (63, -159, 2.52157, 22.6746, 0, -121, 9, 163.194, -395.694, None, None, 20.819, 1000),
    "Korta and Mundo": (57, 57, 2.6, 20, 0, 150, 23, 154.5, 154.5, None, None, 650, 1000),
}


@pytest.mark.parametrize("pair", PAIRS)
def test_no_false_alarm(pair):
    typed = {n: v if v is None else f"{v} {unit}" for n, v, unit in zip(NAMES, PAIRS[pair], UNITS, strict=True)}
    (calculation,) = support.run("spur", **typed)._calculations
    warnings = [finding for finding in calculation.findings if finding.kind == "warning"]
    assert [each.message for each in warnings if not any(entry.citation.clause for entry in each.entries)] == []
