"""Flank fracture worked in plain numpy, apart from the declarations, with seeded cases to work it on.

The stress is in the form of (A.1), and C2 is two parabolas about their vertices, so that neither repeats the product.
"""

import random
from math import acos, cos, pi, radians, sin, sqrt, tan
from types import SimpleNamespace

import numpy as np
from scuffing.by_hand import E_R, RELIEFS, cylindrical_sharing, mesh, teeth, typed
from support import POINTS

import traceable

PART_4 = "ISO/TS 6336-4:2019"
_OF_A_GEAR = ("hardness_method", "CHD", "HV_surface", "HV_core", "y_HVmax", "R_m")
_UNITS = {
    "mm": "m_n a b d_a1 d_a2 CHD_1 CHD_2 y_HVmax_1 y_HVmax_2",
    "°": "alpha_n beta",
    "N·m": "T_1",
    "HV": "HV_surface_1 HV_surface_2 HV_core_1 HV_core_2",
    "MPa": "R_m_1 R_m_2",
}


def case(pair, **more):
    """`None` takes an input out."""
    inputs = {name: value for name, value in (typed(pair, _UNITS) | more).items() if value is not None}
    return traceable.load({"standard": PART_4, "inputs": inputs})


def run(pair, **more):
    return traceable.run(case(pair, **more))


def csv(header, rows):
    return "\n".join([header, *(", ".join(map(str, row)) for row in rows), ""])


def seeded(seed, overlap=0, relief="none", methods=("C1", "C2")):
    chance = random.Random(f"{seed} {overlap} {relief} {methods}")
    pair, size = teeth(chance, overlap), chance.choice((1, 1, 2, 3.5))
    pair |= {name: size * pair[name] for name in ("m_n", "a", "b", "d_a1", "d_a2")}
    pair |= {"T_1": pair["T_1"] * size**3 * chance.uniform(1, 3), "K_gamma": chance.uniform(1, 1.2)}
    pair["profile_modification"] = relief
    for i, method in enumerate(methods, 1):
        depth = pair["m_n"] * chance.uniform(0.08, 0.2)
        pair |= {
            f"x_{i}": (pair[f"d_a{i}"] / pair["m_n"] - pair[f"z_{i}"] / cos(radians(pair["beta"]))) / 2 - 1,
            f"hardness_method_{i}": method,
            f"CHD_{i}": depth,
            f"HV_surface_{i}": chance.uniform(620, 780),
            f"HV_core_{i}": chance.uniform(280, 460),
            f"y_HVmax_{i}": depth * chance.choice((0, 0.1, 0.3)),
            f"R_m_{i}": chance.choice((800, 830, 900, 1200)),
        }
    return pair


def gear(pair, i, residual=None):
    """`residual` is a measured profile, as rows of depth and stress."""
    g, m = SimpleNamespace(**{name: pair[f"{name}_{i}"] for name in _OF_A_GEAR}, residual=residual), mesh(pair)
    base, curvature = (m.r_b1, m.M) if i == 1 else (m.r_b2, m.line - m.M)
    radius = sqrt(base**2 + curvature**2)
    at_reference = m.m_t * (pi / 2 + 2 * pair[f"x_{i}"] * tan(radians(pair["alpha_n"])))
    involutes = [tan(angle) - angle for angle in (m.alpha_t, acos(base / radius))]
    g.thickness = 2 * radius * sin(at_reference / (m.m_t * pair[f"z_{i}"]) + involutes[0] - involutes[1])
    thinner = 40 - np.clip(g.thickness, 10, 40)
    g.K_material = np.interp(g.R_m, (800, 900), (0.7 + 0.01 * thinner, 0.9 + 0.0077 * thinner))
    return g


def hardness(g, y):
    if g.hardness_method == "C1":
        return g.HV_core + (g.HV_surface - g.HV_core) * 10 ** (-0.0381 * y / g.CHD - 0.2662 * (y / g.CHD) ** 2)
    bend = (g.HV_surface - 550) / ((g.CHD - g.y_HVmax) ** 2 - g.y_HVmax**2)
    run_out = (550 - g.HV_core) / (bend * (g.CHD - g.y_HVmax))
    case = g.HV_surface + bend * (g.y_HVmax**2 - (y - g.y_HVmax) ** 2)
    return np.where(y < g.CHD, case, g.HV_core + (550 - g.HV_core) * np.maximum(1 - (y - g.CHD) / run_out, 0) ** 2)


def compression(g, y):
    if g.residual:
        return np.maximum(-np.interp(y, *zip(*g.residual, strict=True), right=0), 0)
    excess = hardness(g, y) - g.HV_core
    return np.where(excess <= 300, 1.25 * excess, 460 - 0.2857 * excess)


def largest_compression(g):
    depths = [depth for depth, _ in g.residual] if g.residual else np.linspace(0, 3 * g.CHD, 200_001)
    return compression(g, np.array(depths)).max()


def exposure(g, p, rho, y, sigma_max):
    b_h, sigma = 4 * rho * p / E_R, compression(g, y)
    load = p * (0.149 + y / b_h * (1 - y / np.hypot(b_h, y))) / (0.4 * y / b_h + 1.54)
    k_p = 1.98 * np.tanh(0.07 * (p / sigma_max) ** 2.385) - 0.98 if sigma_max else 1
    k_chd = 11.25 * np.exp(-5.151 * g.CHD) + 0.115 * np.exp(-1.834 * g.CHD)
    k_1 = k_p + (1 - k_p) * np.tanh(k_chd * y**4.58)
    k_2 = (1 - np.tanh(rho / 10 - 1)) * g.CHD**2 * y * sigma_max / 160 * (1 + np.tanh(4 - p / 5000))
    stress = load - (0.32 * k_1 * sigma * np.tanh(9 * y**1.1) - k_2) - sqrt(2 / 15) * sigma
    return np.maximum(stress, 0) / (0.4 * g.K_material * hardness(g, y)) + 0.04


def radius(m, s):
    return s * (m.line - s) / m.line / cos(m.beta_b)


def contacts(pair):
    """The Hertzian stress and the relative radius at each loaded point, by Method B."""
    m, tips = mesh(pair), RELIEFS[pair["profile_modification"]]
    s = np.array([getattr(m, point) for point in POINTS])
    share = cylindrical_sharing(s, m, (max(pair["Q"], 7) - 3) / 12, 0.2 * sin(m.beta_b), tips)
    load = m.F_t * np.prod([pair[name] for name in ("K_A", "K_gamma", "K_v", "K_Halpha", "K_Hbeta")])
    p = np.sqrt(E_R / (2 * pi) * load * share / (pair["b"] * radius(m, s) * cos(m.alpha_t)))
    return {point: (p[k], radius(m, s[k])) for k, point in enumerate(POINTS) if share[k] > 0}


def maxima(g, contacts, steps=40_000):
    """For each contact the largest exposure and its depth, by brute force."""
    found, sigma_max = {}, largest_compression(g)
    for name, (p, rho) in contacts.items():
        y = np.linspace(4 * rho * p / E_R, g.thickness / 2, steps)
        values = exposure(g, p, rho, y, sigma_max)
        found[name] = values.max(), y[values.argmax()]
    return found
