"""Seeded variants of one gear pair, with geometry and load all varying, across every branch of the overlap ratio."""

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

UNITS = {"m_n": "mm", "alpha_n": "°", "beta": "°", "a": "mm", "b": "mm", "d_a1": "mm", "d_a2": "mm"}
UNITS |= {"T_1": "N·m", "n_1": "rpm"}

MICROPITTING, SCUFFING, FLANK_FRACTURE = "ISO/TS 6336-22:2018", "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
HEADLINES = {SCUFFING: "S_B", FLANK_FRACTURE: "A_FF_max"}

FIXED = {
    "Q": 6,
    "Ra_1": "0.5 µm",
    "Ra_2": "0.5 µm",
    "profile_modification": "none",
    "K_Halpha": 1.05,
    "oil": "mineral",
    "lubrication": "injection",
    "theta_oil": "70 °C",
    "nu_40": "220 mm²/s",
    "nu_100": "19 mm²/s",
    "rho_15": "890 kg/m³",
    "lambda_GFP": 0.2,
    "S_FZG": 12,
    "C_eff": "20 µm",
    "CHD": "1.2 mm",
    "HV_surface": "700 HV",
    "HV_core": "350 HV",
    "R_m": "1100 N/mm²",
    "x_1": 0,
    "x_2": 0,
}


def case(standard: str) -> dict[str, Any]:
    shifts = () if standard == FLANK_FRACTURE else ("x_1", "x_2")  # it alone needs them
    return {"standard": standard, "inputs": {name: value for name, value in FIXED.items() if name not in shifts}}


def case_file(standard: str) -> str:
    inputs = "".join(f"{name} = {json.dumps(value)}\n" for name, value in case(standard)["inputs"].items())
    return f'standard = "{standard}"\n[inputs]\n{inputs}'


def columns(count: int) -> dict[str, Floats]:
    chance = np.random.default_rng(0)
    z_1, z_2 = chance.integers(22, 40, count).astype(float), chance.integers(45, 120, count).astype(float)
    m_n = chance.uniform(4, 10, count)
    beta = np.where(chance.random(count) < 0.2, 0, chance.uniform(5, 24, count))
    d_1, d_2 = z_1 * m_n / np.cos(np.radians(beta)), z_2 * m_n / np.cos(np.radians(beta))
    b = m_n * chance.uniform(8, 16, count)
    return {
        "z_1": z_1,
        "z_2": z_2,
        "m_n": m_n,
        "alpha_n": chance.uniform(19.5, 22.5, count),
        "beta": beta,
        "a": (d_1 + d_2) / 2 + m_n * chance.uniform(0, 0.05, count),
        "b": b,
        "d_a1": d_1 + 2 * m_n,
        "d_a2": d_2 + 2 * m_n,
        "T_1": m_n * chance.uniform(25, 60, count) * b * d_1 / 2000,
        "n_1": 60000 * chance.uniform(8, 20, count) / (np.pi * d_1),
        "K_A": chance.uniform(1, 1.5, count),
        "K_v": chance.uniform(1, 1.2, count),
        "K_Hbeta": chance.uniform(1, 1.3, count),
    }


def with_units(arrays: dict[str, Floats]) -> dict[str, Any]:
    return {name: (array, UNITS[name]) if name in UNITS else array for name, array in arrays.items()}
