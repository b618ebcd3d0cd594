"""ISO/TS 6336-20, by Formula (5)."""

import numpy as np
from numpy import cos, pi, sin, sqrt, tan
from variants import Floats

from plain.micropitting import K_HALPHA, RA, THETA_OIL, viscosity
from plain.search import between, in_chunks, maximum

C_EFF, S_FZG, X_L = 20, 12, (1e3 * viscosity(THETA_OIL)) ** -0.05
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
SHARES, WEIGHTS = (_NODES + 1) / 2, _WEIGHTS[:, None] / 2


@in_chunks(512)
def safety(v: dict[str, Floats]) -> Floats:
    z_1, z_2, m_n, a, b, n_1 = (v[name] for name in ("z_1", "z_2", "m_n", "a", "b", "n_1"))
    alpha_n, beta = np.radians(v["alpha_n"]), np.radians(v["beta"])
    u, d_1, alpha_t = z_2 / z_1, z_1 * m_n / cos(beta), np.arctan(tan(alpha_n) / cos(beta))
    d_b1 = d_1 * cos(alpha_t)
    alpha_wt = np.arccos(d_b1 * (1 + u) / (2 * a))
    tan_wt, sin_wt = tan(alpha_wt), sin(alpha_wt)
    pitch, line = 2 * pi / (z_1 * tan_wt), a * sin_wt / (1 + u)
    start = -u * (sqrt((v["d_a2"] / (u * d_b1)) ** 2 - 1) / tan_wt - 1)
    end = sqrt((v["d_a1"] / d_b1) ** 2 - 1) / tan_wt - 1
    at_b, at_d, length = end - pitch, start + pitch, 0.2 * sin(beta) * cos(alpha_n)
    eps_beta = b * sin(beta) / (m_n * pi)

    wide = np.clip((eps_beta - 0.8) / 0.4, 0, 1)
    narrow, wide = 1 - wide, wide * pitch / (end - start)
    narrow_rise, wide_rise = 0.3 * np.minimum(eps_beta, 0.8) * narrow, 0.3 * wide
    slope, reach, approach = 1 / (3 * (at_b - start)), 1 / np.maximum(length, 1e-300), C_EFF / 50 / (end - start) ** 3

    w_bt = v["K_A"] * v["K_v"] * v["K_Hbeta"] * K_HALPHA * 2000 * v["T_1"] / (d_1 * b)
    v_sum = 2 * np.minimum(pi * 2 * a / (1 + u) * n_1 / 60000, 50) * sin_wt
    mu = 0.06 * (w_bt / (v_sum * line * u / (1 + u))) ** 0.2 * X_L * RA**0.25
    factor = 2.52 * mu * w_bt**0.75 * sqrt(n_1 / 60) * (line * (1 + u)) ** 0.25

    def flash(gamma: Floats) -> Floats:
        inward = np.minimum(gamma - start, end - gamma)
        spur = np.where((gamma >= at_b) & (gamma <= at_d), 1, 1 / 3 + inward * slope)
        nearness = np.maximum(1 - inward * reach, 0)
        sharing = spur * (narrow + narrow_rise * nearness) + wide + wide_rise * nearness
        before = np.maximum(-gamma, 0)
        one, two = 1 + gamma, u - gamma
        sliding = abs(sqrt(one) - sqrt(two / u))
        load = (sharing**2 * sharing / (one * two)) ** 0.25
        return np.asarray(factor * (1 + approach * before**2 * before) * sliding * load)

    knots = np.sort([start, start + length, at_b, 0 * u, at_d, end - length, end], axis=0).clip(start, end)
    pieces = (flash(between(knots, SHARES)).reshape(len(knots) - 1, len(SHARES), -1) * WEIGHTS).sum(axis=1)
    mean = (pieces * np.diff(knots, axis=0)).sum(axis=0) / (end - start)
    theta_s = 80 + (0.85 + 1.4) * X_L * S_FZG**2
    return np.asarray((theta_s - THETA_OIL) / (0.47 * 1.2 * mean + maximum(flash, knots)))
