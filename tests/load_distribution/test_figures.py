"""The model against closed forms, and against figures from outside."""

import math

import numpy as np
import pytest

import traceable
from traceable.calculation.calculation import Calculation
from traceable.case import reader
from traceable.evaluation.reductions import Sampler, at_rows
from traceable.evaluation.values import Value
from traceable.registry import discovery

UNITS = {"C_": "µm", "f_": "µm", "L_": "mm", "l_c": "mm", "c_prime": "N/(mm·µm)", "T_1": "N·m", "E_": "N/mm²"}
UNITS |= {"m_n": "mm", "d_a": "mm", "alpha": "°", "beta": "°"}
SPUR = {"z_1": 25, "z_2": 76, "m_n": 6, "a": 303, "b": 44, "d_a1": 164.982, "d_a2": 465.018, "T_1": 1624.8}
SPUR |= {"c_prime": 12.549}
PLAIN = SPUR | {"c_end": 1, "l_c": 0, "tip_contact": "no"}
W_0, DELTA_0, DOUBLE, P_ET = 523.96, 41.753, 11.843, 17.713
EPSILON = 1 + DOUBLE / P_ET


class Solved:
    def __init__(self, **inputs):
        def typed(name, value):
            unit = "mm" if name in "ab" else next((u for start, u in UNITS.items() if name.startswith(start)), "")
            return f"{value} {unit}" if unit else value

        inputs = {"alpha_n": 20, "beta": 0, "f_tilt": 0, "method": "A", "K_A": 1, "K_v": 1} | inputs
        inputs = {name: typed(name, value) for name, value in inputs.items()}
        rest = {"P": None, "x_1": None, "x_2": None, "profile_modification": None, "K_Hbeta": 1}
        case = reader.changed(traceable.example("method-a"), {"stress_field": None} | rest | inputs)
        self.calculation = Calculation(case, discovery.load(case.standards[0]))
        self.frame = self.calculation.frame
        self.solution = self.frame.dataset("contact")

    def __getitem__(self, name):
        return float(self.frame.value(name).array)

    def slices(self, position, *names):
        return self.solution.listing(names, position)[2:]

    def field(self, name):
        axis = self.frame.document.axes["flank"]
        columns = dict(zip(axis.coordinates, self.solution.rows("flank"), strict=True))
        values = at_rows(Sampler(self.frame, name, axis), columns)
        return values.reshape(len(np.unique(columns["g_Y"])), -1)


def close(expected):
    return pytest.approx(expected, rel=0.002, abs=1e-6)


def tips(amount, length):
    return {"C_a1": amount, "C_a2": amount, "L_Ca1": length, "L_Ca2": length}


def test_unmodified_pairs_share_the_load_evenly():
    solved = Solved(**PLAIN)
    assert (solved["w_at_A"], solved["w_at_E"], solved["delta_range"]) == close((W_0 / 2, W_0 / 2, DELTA_0 / 2))


@pytest.mark.parametrize("amount", [20, 60])
def test_long_relief_follows_the_harris_map(amount):
    solved = Solved(**PLAIN, **tips(amount, DOUBLE))
    assert solved["delta_range"] == close(abs(DELTA_0 - amount) / 2)
    assert solved["w_at_A"] == close(12.549 * max(0, DELTA_0 - amount) / 2)


def test_a_pitch_error_loads_the_proud_pair():
    assert Solved(**PLAIN, f_pitch=10)["w_at_A"] == close((W_0 + 12.549 * 10) / 2)


SPREAD = 9 * math.sqrt(0.3)


@pytest.mark.parametrize(
    ("tilt", "crowning", "l_c", "peak"),
    [
        (1, 0, 0, 1.5),
        (4, 0, 0, math.sqrt(8)),
        (0.5, 0.6, 0, 1 + 0.6 / 3 + 0.25 / (16 * 0.6)),
        (0, 3, 0, (2.25 * 3) ** (1 / 3)),
        (0.5, 0, 9, 1 + 0.25 * (1 + 7 / 3 * (2 * SPREAD / 44) * math.tanh(44 / (2 * SPREAD)))),
    ],
)
def test_peak_load_in_single_contact(tilt, crowning, l_c, peak):
    solved = Solved(**PLAIN | {"l_c": l_c}, f_tilt=tilt * DELTA_0, C_beta1=crowning * DELTA_0)
    assert solved.field("w_slice").max() / W_0 == close(peak)


def test_face_load_factor():
    assert Solved(**PLAIN | {"c_end": 0.7}, f_tilt=10)["K_Hbeta_A"] == close(1 + 0.9 * EPSILON * 10 / DELTA_0 / 2)


def test_a_whole_overlap_gives_an_even_load():
    width = math.pi * 6 / math.sin(math.radians(15))
    gears = {"beta": 15, "b": width, "a": 313.69, "d_a1": 167.29, "d_a2": 484.09, "N_slices": 640}
    solved = Solved(**PLAIN | gears)
    even = solved["F_bt"] / (width * solved["epsilon_alpha"])
    assert solved.field("w_slice") == close(even)
    assert solved["delta_range"] < 0.002 * even / 12.549


HELICAL = {"z_1": 18, "z_2": 77, "m_n": 2, "alpha_n": 22.5, "beta": 23.5, "a": 103.592, "b": 24}
HELICAL |= {"d_a1": 44.563, "d_a2": 170.621}
RING = {"z_1": 63, "z_2": -159, "m_n": 2.52157, "alpha_n": 22.6746, "a": -121, "b": 9}
RING |= {"d_a1": 163.194, "d_a2": -395.694}
LOADED = HELICAL | {"T_1": 150, "c_prime": 13}
CASES = [
    SPUR,
    SPUR | tips(30, 6) | {"C_beta1": 8, "f_tilt": 15, "f_pitch": 6},
    LOADED,
    LOADED | tips(18, 2) | {"C_I1": 9, "L_CI1": 4, "C_alpha2": 3, "f_tilt": -12, "f_pitch": 4},
    RING | {"T_1": 300, "c_prime": 12, "f_tilt": 10, "l_c": 0},
]


def test_a_helix_angle_modification_cancels_the_misalignment():
    assert Solved(**LOADED, f_tilt=14, C_Hbeta1=14).field("w_slice") == close(Solved(**LOADED).field("w_slice"))


def test_the_signs_across_the_face():
    def loads_at_edges(**inputs):
        load = Solved(**SPUR, **inputs).field("w_slice")[50]
        return load[0], load[-1]

    for inputs in ({"f_tilt": 9}, {"C_Hbeta2": -9}, {"C_I2": 9, "L_CI2": 5}):
        near, far = loads_at_edges(**inputs)
        assert far > 1.1 * near
    near, far = loads_at_edges(C_II1=9, L_CII1=5)
    assert near > 1.1 * far


@pytest.mark.parametrize(("amount", "end"), [("a2", "A"), ("f1", "A"), ("a1", "E"), ("f2", "E")])
def test_each_relief_acts_at_its_end(amount, end):
    solved = Solved(**PLAIN, **{f"C_{amount}": 10, f"L_C{amount}": 3})
    assert solved[f"w_at_{end}"] == close((W_0 - 125.49) / 2)
    assert solved[f"w_at_{'AE'.replace(end, '')}"] == close(W_0 / 2)


@pytest.mark.parametrize("inputs", CASES)
def test_the_slices_carry_the_force_and_the_grid_is_fine_enough(inputs):
    solved = Solved(**inputs, K_A=1.25, K_v=1.1, K_gamma=1.2)
    force = 1.25 * 1.1 * 1.2 * 2000 * inputs["T_1"] / solved["d_b1"]
    for position in np.linspace(-3, solved["g_alpha"], 9):
        load, width = solved.slices(position, "w_slice", "Delta_y")
        assert load @ width == pytest.approx(force, rel=1e-6)
    finer = Solved(**inputs, K_A=1.25, K_v=1.1, K_gamma=1.2, N_slices=2 * solved["N_slices"], N_positions=128)
    assert finer["p_H_max"] == pytest.approx(solved["p_H_max"], rel=0.01)


def test_the_peak_at_the_start_of_a_relief_is_found_on_any_grid():
    coarse, fine = (Solved(**LOADED, **tips(40, 2.05), N_positions=count)["p_H_max"] for count in (32, 200))
    assert coarse == pytest.approx(fine, rel=0.003)


@pytest.mark.parametrize("l_c", [0.5, 3, 200])
def test_the_bending_is_that_of_the_formula_with_hyperbolic_cosines(l_c):
    solved = Solved(**SPUR, f_tilt=12, C_I1=4, L_CI1=5, l_c=l_c)
    _, y, w, c, v, width = solved.solution.listing(("w_slice", "c_slice", "v_slice", "Delta_y"), solved["g_alpha"] / 2)
    weights = np.cosh(np.minimum.outer(y, y) / l_c) * np.cosh((44 - np.maximum.outer(y, y)) / l_c) * width
    assert len(y) == 41  # single contact, over the whole face
    assert v == pytest.approx(0.7 * weights @ (w / c) / weights.sum(axis=1), rel=1e-5)


def test_a_point_between_the_steps_has_the_load_of_its_own_equilibrium():
    solved = Solved(**SPUR, **tips(45, 9))
    for point in ("AB", "DE"):
        frame = solved.frame.at(point).along({"b_star": Value(np.array([22.0]))})
        position = float(frame.value("g_Y").array)
        path, face, load = solved.solution.listing(["w_slice"], position)
        assert frame.value("w_slice").array == close(load[np.isclose(path, position) & (face == 22)])


def test_relief_is_solved_at_the_full_load():
    at_a = Solved(**SPUR, **tips(42, 5.9), K_A=1.25, K_v=1.1).field("p_dyn_Y")[0]
    assert at_a == pytest.approx(507, rel=0.005)


def test_stress_at_a_of_the_test_gears():
    """ISO/TR 15144-1:2010, B.3.1. It helped to choose c_end, and so is no independent check."""
    gears = {"z_1": 16, "z_2": 24, "m_n": 4.5, "a": 91.5, "b": 14, "d_a1": 82.45, "d_a2": 118.35}
    assert Solved(**gears, T_1=171.6, c_prime=12.3).field("p_H_Y_A")[0] == pytest.approx(1191, rel=0.01)


def test_masta():
    """From GitHub, Lilililiyyy/Cylindrical-Gear-LTCA, with c′ by ISO and the crowning restated as relief."""
    common = {"E_1": 207000, "E_2": 207000, "relief_shape": "parabolic", "l_c": 0}
    relief = {"C_a1": 0.885, "L_Ca1": 4.396, "C_f1": 0.72, "L_Cf1": 3.963, "C_beta1": 0.524}
    helical = Solved(**HELICAL, **common, **relief, T_1=2.536, c_prime=5.949, f_tilt=-0.145)
    assert helical["p_H_max"] == pytest.approx(186.7, rel=0.05)
    assert helical["delta_range"] == pytest.approx(0.037, abs=0.05)
    relief = {"C_a1": 1.439, "L_Ca1": 6.506, "C_f1": 1.112, "L_Cf1": 5.721, "C_beta1": 2.339}
    ring = Solved(**RING, **common, **relief, T_1=20.819, c_prime=11.876, f_tilt=21.07)
    assert ring["p_H_max"] == pytest.approx(263.8, rel=0.05)
    assert ring["delta_range"] == pytest.approx(0.710, rel=0.25)


@pytest.mark.parametrize(
    ("relief", "ranges"), [({}, (6.078, 8.276, 10.527)), (tips(15.4, 7.239), (2.434, 4.462, 6.670))]
)
def test_finite_elements_of_korta_and_mundo(relief, ranges):
    """Mech. Mach. Theory 109 (2017) 278–295, as quoted on GitHub in romusan/gears-inversion-reproducibility."""
    gears = {"z_1": 57, "z_2": 57, "m_n": 2.6, "a": 150, "b": 23, "d_a1": 154.5, "d_a2": 154.5, "c_prime": 14.32}
    ours = [Solved(**gears, **relief, T_1=torque)["delta_range"] for torque in (350, 500, 650)]
    assert ours == pytest.approx(ranges, rel=0.15)
