"""Scuffing worked in plain numpy, apart from the declarations, with seeded gear pairs to work it on.

Positions are lengths on the line of action, and a bevel pair is its virtual pair, so that none of Formulae (29) to (44)
is repeated here. A pair is a dict of numbers under the names of a case file.
"""

import math
import random
from math import acos, asin, atan, atan2, cos, pi, radians, sin, sqrt, tan
from types import SimpleNamespace

import numpy as np

import traceable

PART_20 = "ISO/TS 6336-20:2017"
RELIEFS = {"none": (0, 0), "both": (1, 1), "pinion_tip": (1, 0), "wheel_tip": (0, 1)}
OILS = {"mineral": 1, "pag_soluble": 0.6, "pag_insoluble": 0.7, "pao": 0.8, "phosphate_ester": 1.3}
OILS |= {"traction_fluid": 1.5}
SYSTEMS = {"injection": 1.2, "dip": 1, "dip_and_spray": 1, "submerged": 0.2}
E_R, B_M = 206000 / 0.91, 435

_UNITS = {
    "mm": "m_n a b d_a1 d_a2 R_m h_am1 h_am2",
    "°": "alpha_n beta Sigma",
    "µm": "Ra_1 Ra_2 C_a1 C_a2 C_eff",
    "°C": "theta_oil theta_M1 theta_M2",
    "N·m": "T_1",
    "rpm": "n_1",
    "mPa·s": "eta_oil",
}


def typed(pair, units=_UNITS):
    unit_of = {name: unit for unit, names in units.items() for name in names.split()}
    return {name: f"{value!r} {unit_of[name]}" if name in unit_of else value for name, value in pair.items()}


def case(pair, **more):
    """`None` takes an input out."""
    inputs = {name: value for name, value in (typed(pair) | more).items() if value is not None}
    return traceable.load({"standard": PART_20, "inputs": inputs})


def run(pair, **more):
    return traceable.run(case(pair, **more))


# Seeded pairs


def teeth(chance, overlap, internal=False):
    z_1, z_2 = chance.randint(24, 40), -chance.randint(90, 140) if internal else chance.randint(41, 110)
    m_n, beta = chance.uniform(3, 10), chance.uniform(10, 28) if overlap else 0
    m_t, x_1, x_2 = m_n / cos(radians(beta)), chance.uniform(0.1, 0.5), chance.uniform(-0.3, -0.1)
    b = overlap * pi * m_n / sin(radians(beta)) if overlap else m_n * chance.uniform(8, 16)
    return {
        "z_1": z_1,
        "z_2": z_2,
        "m_n": m_n,
        "alpha_n": chance.choice((20, 22.5)),
        "beta": beta,
        "b": b,
        "a": m_t * (z_1 + z_2) / 2 + m_n * (x_1 + x_2),
        "d_a1": m_t * z_1 + 2 * m_n * (1 + x_1),
        "d_a2": m_t * z_2 + 2 * m_n * (1 + x_2),
        "Q": chance.randint(5, 10),
        "T_1": m_n * chance.uniform(25, 70) * b * m_t * z_1 / 2000,
        **{name: chance.uniform(1, 1.3) for name in ("K_A", "K_v", "K_Halpha", "K_Hbeta")},
    }


def _service(chance):
    return {
        "n_1": chance.choice((700, 1500, 3000, 9000)),
        "driver": chance.choice(("pinion", "wheel")),
        "C_eff": chance.uniform(20, 60),
        "Ra_1": chance.uniform(0.3, 1.6),
        "Ra_2": chance.uniform(0.3, 1.6),
        "oil": chance.choice(list(OILS)),
        "lubrication": chance.choice(list(SYSTEMS)),
        "theta_oil": chance.uniform(40, 90),
        "eta_oil": chance.uniform(15, 90),
        "X_W": chance.uniform(0.85, 1.5),
        "S_FZG": chance.randint(8, 14),
        "anti_scuff": "yes",
    }


def cylindrical(seed, overlap=0, relief="none", internal=False):
    chance = random.Random(f"{seed} {overlap} {relief} {internal}")
    pair = teeth(chance, overlap, internal) | _service(chance)
    for i, is_relieved in enumerate(RELIEFS[relief], 1):
        pair[f"C_a{i}"] = pair["C_eff"] * (chance.uniform(1, 1.5) if is_relieved else chance.uniform(0, 0.9))
    return pair


def bevel(seed, shaft_angle=90, beta=35, shares=(1, 1)):
    """`shares` are the two amounts of relief over C_eff."""
    chance = random.Random(f"{seed} {shaft_angle} {beta} {shares}")
    z_1, z_2, m_mn, shift = chance.randint(21, 27), chance.randint(63, 75), chance.uniform(3, 8), chance.uniform(0, 0.3)
    r_m1 = m_mn * z_1 / (2 * cos(radians(beta)))
    pair = _service(chance) | {
        "z_1": z_1,
        "z_2": z_2,
        "Sigma": shaft_angle,
        "R_m": r_m1 / sin(_pitch_angle(shaft_angle, z_2 / z_1)),
        "alpha_n": 20,
        "beta": beta,
        "b": 7 * m_mn,
        "h_am1": m_mn * (1 + shift),
        "h_am2": m_mn * (1 - shift),
        "Q": chance.randint(5, 10),
        "T_1": 300 * m_mn**2 * r_m1 / 1000,
        **{name: chance.uniform(1, 1.3) for name in ("K_A", "K_v", "K_Halpha", "K_Hbeta")},
    }
    return pair | {f"C_a{i}": share * pair["C_eff"] for i, share in enumerate(shares, 1)}


# Geometry


def _pitch_angle(shaft_angle, ratio):
    return atan2(sin(radians(shaft_angle)), ratio + cos(radians(shaft_angle)))


def mesh(pair):
    """The points A to E are the pinion's radii of curvature there. An internal wheel has negative radii."""
    p, beta, alpha_n = SimpleNamespace(**pair), radians(pair["beta"]), radians(pair["alpha_n"])
    alpha_t = atan(tan(alpha_n) / cos(beta))
    if "Sigma" in pair:
        delta_1 = _pitch_angle(p.Sigma, p.z_2 / p.z_1)
        lever = p.R_m * sin(delta_1)
        r_1, r_2 = p.R_m * tan(delta_1), p.R_m * tan(radians(p.Sigma) - delta_1)
        tips, a = (r_1 + p.h_am1, r_2 + p.h_am2), r_1 + r_2
    else:
        lever = r_1 = p.m_n * p.z_1 / (2 * cos(beta))
        r_2, tips, a = r_1 * p.z_2 / p.z_1, (p.d_a1 / 2, p.d_a2 / 2), p.a
    m = SimpleNamespace(alpha_t=alpha_t, lever=lever, r_1=r_1, u=r_2 / r_1, F_t=1000 * p.T_1 / lever)
    m.r_b1, m.r_b2, m.m_t = r_1 * cos(alpha_t), r_2 * cos(alpha_t), 2 * lever / p.z_1
    m.alpha_wt, m.beta_b = acos((m.r_b1 + m.r_b2) / a), asin(sin(beta) * cos(alpha_n))
    m.line, pitch = a * sin(m.alpha_wt), pi * m.m_t * cos(alpha_t)
    m.A, m.E = m.line - math.copysign(sqrt(tips[1] ** 2 - m.r_b2**2), r_2), sqrt(tips[0] ** 2 - m.r_b1**2)
    m.B, m.C, m.D = m.E - pitch, m.r_b1 * tan(m.alpha_wt), m.A + pitch
    m.AB, m.M, m.DE = (m.A + m.B) / 2, (m.A + m.E) / 2, (m.D + m.E) / 2
    m.epsilon_alpha, m.epsilon_beta = (m.E - m.A) / pitch, p.b * tan(beta) / (pi * m.m_t)
    return m


# Load sharing


def _buttressing(s, m, overlap, length):
    nearness = np.clip(1 - np.minimum(s - m.A, m.E - s) / length, 0, 1) if length else 0 * s
    return 1 + 0.3 * min(overlap, 1) * nearness


def _as_spur(s, m, at_the_ends, pinion_tip, wheel_tip):
    """A relieved tip takes load from the pair at its end, and gives it to the pair that is in mesh with that."""
    before = s < m.B
    t = np.where(before, (s - m.A) / (m.B - m.A), (m.E - s) / (m.E - m.D))
    own, other = np.where(before, wheel_tip, pinion_tip), np.where(before, pinion_tip, wheel_tip)
    is_ramp = np.where(t <= 0.5, own, other)
    plain = (1 / 3 if pinion_tip or wheel_tip else at_the_ends) + t / 3
    return np.where(before | (s > m.D), np.where(is_ramp, t, plain), 1)


def _as_wide(s, m, buttressing, pinion_tip, wheel_tip):
    e = m.epsilon_alpha
    if not (pinion_tip or wheel_tip):
        return buttressing / e
    level = 1 / e + (pinion_tip + wheel_tip) * (e - 1) / (2 * e * (e + 1))
    start = (s - m.A) / (m.AB - m.A) if wheel_tip else buttressing
    end = (m.E - s) / (m.E - m.DE) if pinion_tip else buttressing
    return level * np.where(s <= m.AB, start, np.where(s > m.DE, end, 1))


def cylindrical_sharing(s, m, at_the_ends, length, tips):
    """`at_the_ends` is the share of unmodified spur gears at A and E, and `length` that of the buttressing."""
    wide = min(max((m.epsilon_beta - 0.8) / 0.4, 0), 1)
    narrow = _as_spur(s, m, at_the_ends, *tips) * _buttressing(s, m, min(m.epsilon_beta, 0.8), length)
    return narrow * (1 - wide) + _as_wide(s, m, _buttressing(s, m, 1.2, length), *tips) * wide


def _bevel_sharing(s, m, at_the_ends, length, shares):
    e, share = m.epsilon_alpha, np.where(s < m.M, shares[1], shares[0])
    plain = 1 / e if e + m.epsilon_beta >= 2 else _as_spur(s, m, at_the_ends, 0, 0)
    plain = plain * _buttressing(s, m, m.epsilon_beta, length)
    excess = np.maximum(share, 1)
    reach = (m.E - m.A) * (1 / 2 - e * (excess - 1) / 6)
    parabola = 4.5 / (e * (4 - excess)) * np.maximum(1 - ((s - m.M) / reach) ** 2, 0)
    return plain + (parabola - plain) * np.minimum(share, 1)


# Temperatures


def along(pair, s):
    """All that is local, at the positions `s`, with what it rests on."""
    p, m, is_bevel = SimpleNamespace(**pair), mesh(pair), "Sigma" in pair
    shares, ends, length = (p.C_a1 / p.C_eff, p.C_a2 / p.C_eff), (max(p.Q, 7) - 2) / 15, 0.2 * sin(m.beta_b) * m.C
    if is_bevel:
        x = _bevel_sharing(s, m, ends, length, shares)
    else:
        x = cylindrical_sharing(s, m, ends, length, [int(share >= 1) for share in shares])
    approach, relief = (m.C - s, p.C_a2) if p.driver == "pinion" else (s - m.C, p.C_a1)
    x_j = 1 + max(p.C_eff - relief, 0) / 50 * (np.maximum(approach, 0) / (m.E - m.A)) ** 3

    w_bt = p.K_A * p.K_v * p.K_Halpha * p.K_Hbeta * m.F_t / (p.b * (0.85 if is_bevel else 1))
    w_bn = w_bt / (cos(m.alpha_wt) * cos(m.beta_b))  # (A.2) with (A.3) and (A.4) comes to this
    omega = p.n_1 * pi / 30 * m.lever / m.r_1 / 1000
    rho_2, v_t = m.line - s, omega * m.r_b1 / cos(m.alpha_wt)
    rho, v_1, v_2 = s * rho_2 / m.line, omega * s, omega * rho_2 / m.u
    x_l = OILS[p.oil] * p.eta_oil**-0.05
    mu = 0.06 * (w_bt / (2 * min(v_t, 50) * sin(m.alpha_wt) * m.C * (m.line - m.C) / m.line)) ** 0.2
    mu *= x_l * ((p.Ra_1 + p.Ra_2) / 2) ** 0.25
    b_h = np.sqrt(8 * x * w_bn * rho / (cos(m.beta_b) * pi * E_R))

    by_4 = 1110 * mu * x * x_j * w_bn / np.sqrt(2 * b_h + 1e-300) * np.abs(np.sqrt(v_1) - np.sqrt(v_2)) / B_M
    by_5 = 2.52 * mu * x_j * (x * w_bt) ** 0.75 * sqrt(p.n_1 / 60) * np.abs(s**0.5 - (rho_2 / m.u) ** 0.5) / rho**0.25
    return {
        "w_Bt": w_bt,
        "w_Bn": w_bn,
        "X_L": x_l,
        "mu_m": mu,
        "v_t": v_t,
        "Gamma_y": s / m.C - 1,
        "X_Gamma": x,
        "X_J": x_j,
        "rho_rely": rho,
        "v_g1": v_1,
        "v_g2": v_2,
        "b_H": b_h,
        "theta_fl": by_4 if is_bevel or pair.get("flash_formula") == "4" else by_5,
    }


def rating(pair, steps=100_000):
    """By brute force: an even grid, and both sides of each jump."""
    p, m = SimpleNamespace(**pair), mesh(pair)
    jumps = [point + side for point in (m.AB, m.B, m.M, m.D, m.DE) for side in (-1e-9, 1e-9)]
    s = np.sort(np.concatenate([np.linspace(m.A, m.E, steps), jumps]))
    local = along(pair, s)
    flash, roots = local["theta_fl"], (np.sqrt(local["v_g1"]), np.sqrt(local["v_g2"]))
    mean = np.sum((flash[1:] + flash[:-1]) / 2 * np.diff(s)) / (m.E - m.A)
    if "theta_M1" in pair:
        bulk = np.where(local["X_Gamma"] > 0, (roots[0] * p.theta_M1 + roots[1] * p.theta_M2) / sum(roots), 0)
    else:
        bulk = p.theta_oil + 0.47 * SYSTEMS[p.lubrication] * mean
    hottest = (bulk + flash).max()
    t_max = (2000 * local["b_H"] / np.minimum(local["v_g1"], local["v_g2"])).max()
    theta_s = 80 + (0.85 + 1.4 * p.X_W) * local["X_L"] * p.S_FZG**2 + 18 * p.X_W * max(18 - t_max, 0)
    return {
        **{name: local[name] for name in ("w_Bt", "w_Bn", "mu_m", "v_t")},
        "theta_flmax": flash.max(),
        "theta_flm": mean,
        "theta_Bmax": hottest,
        "t_max": t_max,
        "theta_S": theta_s,
        "S_B": (theta_s - p.theta_oil) / (hottest - p.theta_oil),
        "Delta_theta": theta_s - hottest,
    }
