"""ISO/TS 6336-4 by Method B, with the hardness by C1."""

import numpy as np
from numpy import cos, exp, pi, sin, sqrt, tan, tanh
from variants import Floats

from plain.micropitting import E_R, K_HALPHA, load_sharing
from plain.search import in_chunks, maximum

CHD, HV_SURFACE, HV_CORE = 1.2, 700, 350
SIGMA_MAX = 1.25 * min(HV_SURFACE - HV_CORE, 300)
K_CHD = 11.25 * exp(-5.151 * CHD) + 0.115 * exp(-1.834 * CHD)


@in_chunks(128)
def exposure(v: dict[str, Floats]) -> Floats:
    z_1, z_2, m_n, a, b = (v[name] for name in ("z_1", "z_2", "m_n", "a", "b"))
    alpha_n, beta = np.radians(v["alpha_n"]), np.radians(v["beta"])
    m_t, alpha_t = m_n / cos(beta), np.arctan(tan(alpha_n) / cos(beta))
    r_b1, r_b2, p_et = z_1 * m_t * cos(alpha_t) / 2, z_2 * m_t * cos(alpha_t) / 2, m_t * pi * cos(alpha_t)
    alpha_wt, beta_b = np.arccos((r_b1 + r_b2) / a), np.arcsin(sin(beta) * cos(alpha_n))
    tip_1, tip_2 = sqrt(v["d_a1"] ** 2 / 4 - r_b1**2), sqrt(v["d_a2"] ** 2 / 4 - r_b2**2)
    g_alpha = tip_1 + tip_2 - a * sin(alpha_wt)

    g_b, g_c = g_alpha - p_et, r_b1 * tan(alpha_wt) - tip_1 + g_alpha
    g = np.stack([np.zeros_like(g_b), g_b / 2, g_b, g_c, p_et, g_b / 2 + p_et, g_alpha])
    rho_1, rho_2 = tip_1 - g_alpha + g, tip_2 - g
    rho = rho_1 * rho_2 / (rho_1 + rho_2) / cos(beta_b)
    x = load_sharing(g, beta_b, g_alpha / p_et, b * sin(beta) / (m_n * pi))
    force = v["K_A"] * v["K_v"] * K_HALPHA * v["K_Hbeta"] * 1000 * v["T_1"] / r_b1
    p = sqrt(E_R / (2 * pi) * force * x / (b * rho))
    b_h = 4 * rho * p / E_R
    k_p = -1.98 * tanh(-0.07 * (p / SIGMA_MAX) ** 2.385) - 0.98
    k_2 = (1 - tanh(0.1 * (rho - 10))) * CHD**2 / 16 * SIGMA_MAX / 10 * (tanh(-2 * (p / 100 - 200) / 100) + 1)

    def of_gear(z: Floats, r_b: Floats, rho_middle: Floats) -> Floats:
        roll = rho_middle / r_b
        half_angle = pi / 2 / z + tan(alpha_t) - alpha_t - roll + np.arctan(roll)
        thickness = 2 * np.hypot(r_b, rho_middle) * sin(half_angle)
        strength = 0.4 * (0.9 + (40 - thickness.clip(10, 40)) * 0.0077)

        def at(y: Floats) -> Floats:
            depth = y / b_h
            load = p * (0.149 + depth - depth**2 / sqrt(1 + depth**2)) / (0.4 * depth + 1.54)
            harder = (HV_SURFACE - HV_CORE) * exp((-0.0381 / CHD * np.log(10) - 0.2662 / CHD**2 * np.log(10) * y) * y)
            residual = np.where(harder <= 300, 1.25 * harder, 460 - 0.2857 * harder)
            k_1 = (1 - k_p) * tanh(K_CHD * y**4.58) + k_p
            stress = load - residual * (0.32 * k_1 * tanh(9 * y**1.1) + sqrt(2 / 15)) + k_2 * y
            return np.asarray(np.maximum(stress, 0) / (strength * (HV_CORE + harder)) + 0.04)

        knots = np.stack(np.broadcast_arrays(b_h, CHD, 2 * CHD, 4 * CHD, thickness / 2)).clip(b_h, thickness / 2)
        return np.asarray(maximum(at, knots).max(axis=0))

    return np.maximum(of_gear(z_1, r_b1, tip_1 - g_alpha / 2), of_gear(z_2, r_b2, tip_2 - g_alpha / 2))
