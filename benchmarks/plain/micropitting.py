"""ISO/TS 6336-22 by Method B."""

import numpy as np
from numpy import cos, log10, pi, sin, sqrt, tan
from variants import Floats

E_R, B_M = 206000 / (1 - 0.3**2), sqrt(7800 * 440 * 45)
THETA_OIL, RA, K_HALPHA, LAMBDA_GFP = 70, 0.5, 1.05, 0.2
A = log10(log10(220.7) / log10(19.7)) / log10(313 / 373)
B = log10(log10(220.7)) - A * log10(313)


def viscosity(theta: Floats | float) -> Floats:
    nu = 10 ** (10 ** (A * log10(theta + 273) + B)) - 0.7
    return np.asarray(1e-6 * nu * 890 * (1 - 0.7 * (theta + 273 - 288) / 890))


def pressure_coefficient(theta: Floats) -> Floats:
    return np.asarray(2.657e-8 * viscosity(38) ** 0.1348 * (1 + 516 * (1 / (theta + 273) - 1 / 311)))


def load_sharing(g: Floats, beta_b: Floats, eps_alpha: Floats, eps_beta: Floats) -> Floats:
    g_b, g_d, g_alpha = g[2], g[4], g[6]
    rising, falling = 1 / 3 + g / g_b / 3, 1 / 3 + (g_alpha - g) / (g_alpha - g_d) / 3
    spur = np.where(g < g_b, rising, np.where(g <= g_d, 1.0, falling))
    length = 0.2 * sin(beta_b)
    nearness = np.where(g < length, 1 - g / length, np.where(g > g_alpha - length, 1 - (g_alpha - g) / length, 0))
    narrow = spur * (1 + 0.3 * np.minimum(eps_beta, 0.8) * nearness)
    wide = (1 + 0.3 * nearness) / eps_alpha
    share = np.clip((eps_beta - 0.8) / 0.4, 0, 1)
    return narrow * (1 - share) + wide * share


def safety(v: dict[str, Floats]) -> Floats:
    z_1, z_2, m_n, a, b, n_1, t_1 = (v[name] for name in ("z_1", "z_2", "m_n", "a", "b", "n_1", "T_1"))
    alpha_n, beta = np.radians(v["alpha_n"]), np.radians(v["beta"])
    m_t, u, alpha_t = m_n / cos(beta), z_2 / z_1, np.arctan(tan(alpha_n) / cos(beta))
    d_1, d_2 = z_1 * m_t, z_2 * m_t
    d_b1, d_b2, d_w1 = d_1 * cos(alpha_t), d_2 * cos(alpha_t), 2 * a / (u + 1)
    d_w2 = 2 * a - d_w1
    alpha_wt, beta_b = np.arccos((z_1 + z_2) * m_t * cos(alpha_t) / (2 * a)), np.arcsin(sin(beta) * cos(alpha_n))
    p_et = m_t * pi * cos(alpha_t)
    tip_1, tip_2 = sqrt(v["d_a1"] ** 2 / 4 - d_b1**2 / 4), sqrt(v["d_a2"] ** 2 / 4 - d_b2**2 / 4)
    eps_1 = z_1 / (2 * pi) * (sqrt((v["d_a1"] / d_b1) ** 2 - 1) - tan(alpha_wt))
    eps_2 = z_2 / (2 * pi) * (sqrt((v["d_a2"] / d_b2) ** 2 - 1) - tan(alpha_wt))
    g_alpha = tip_1 + tip_2 - a * sin(alpha_wt)
    eps_alpha, eps_beta = g_alpha / p_et, b * sin(beta) / (m_n * pi)
    eps_gamma = eps_alpha + eps_beta

    g_b, g_c = g_alpha - p_et, d_b1 / 2 * tan(alpha_wt) - tip_1 + g_alpha
    g = np.stack([np.zeros_like(g_b), g_b / 2, g_b, g_c, p_et, g_b / 2 + p_et, g_alpha])
    d_y1, d_y2 = 2 * sqrt(d_b1**2 / 4 + (tip_1 - g_alpha + g) ** 2), 2 * sqrt(d_b2**2 / 4 + (tip_2 - g) ** 2)
    rho_1, rho_2 = sqrt((d_y1**2 - d_b1**2) / 4), sqrt((d_y2**2 - d_b2**2) / 4)
    rho_n = rho_1 * rho_2 / (rho_1 + rho_2) / cos(beta_b)
    v_1 = 2 * pi * (n_1 / 60) * (d_w1 / 2000) * sin(alpha_wt) * sqrt((d_y1**2 - d_b1**2) / (d_w1**2 - d_b1**2))
    v_2 = 2 * pi * (n_1 / u / 60) * (d_w2 / 2000) * sin(alpha_wt) * sqrt((d_y2**2 - d_b2**2) / (d_w2**2 - d_b2**2))
    v_sum = v_1 + v_2

    k = v["K_A"] * v["K_v"] * K_HALPHA * v["K_Hbeta"]
    f_t, f_bt, power = 2000 * t_1 / d_1, 2000 * t_1 / d_b1, 2 * pi * (n_1 / 60) * (t_1 / 1000)
    x = load_sharing(g, beta_b, eps_alpha, eps_beta)
    p_dyn = sqrt(E_R / (2 * pi)) * sqrt(f_t * x / (b * rho_n * cos(alpha_t))) * sqrt(k)

    between = np.clip(eps_gamma, 2, 3.5)
    k_helical = 1 + 0.2 * sqrt((between - 2) * (5 - between))
    x_r = 2.2 * (RA / rho_n[3]) ** 0.25
    mu = 0.045 * (k * f_bt * k_helical / (b * v_sum[3] * rho_n[3])) ** 0.2 * (1e3 * viscosity(THETA_OIL)) ** -0.05 * x_r
    h_v = (eps_1**2 + eps_2**2 + 1 - eps_alpha) * (1 / z_1 + 1 / z_2) * (pi / cos(beta_b))
    theta_m = THETA_OIL + 7400 * (power * mu * h_v / (a * b)) ** 0.72

    heat = mu * p_dyn * 1e6 * abs(v_1 - v_2) / (B_M * sqrt(v_1) + B_M * sqrt(v_2))
    theta_b = theta_m + sqrt(pi) / 2 * heat * sqrt(8 * rho_n * p_dyn / (1000 * E_R))
    alpha_m, eta_m = pressure_coefficient(theta_m), viscosity(theta_m)
    g_m, speed, load = 1e6 * alpha_m * E_R, eta_m * v_sum / (2000 * E_R * rho_n), 2 * pi * p_dyn**2 / E_R**2
    sliding = pressure_coefficient(theta_b) * viscosity(theta_b) / (alpha_m * eta_m)
    h = 1600 * rho_n * g_m**0.6 * speed**0.7 * load**-0.13 * sliding**0.22
    return np.asarray((h / RA).min(axis=0) / LAMBDA_GFP)
