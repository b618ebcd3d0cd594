"""Pairs with published load factors.

K01 to K04: reports of KISSsoft 2026 (ISO 6336:2019), on GitHub in qizhou-hust/yuanqi-public.
TR30-7: example 7 of ISO/TR 6336-30:2022, with the digits of its KISSsoft run in the same repository.
TR30-1: example 1 of ISO/TR 6336-30:2017, as quoted on GitHub in gfsReboucas/Drivetrain. Its s, edition and contact
pattern are inferred.
N2: stage 2 of the NREL 5 MW gearbox, a report of KISSsoft 2017 (ISO 6336:2006) in gfsReboucas/Drivetrain.
"""

import traceable
from traceable.registry import discovery

PART_1 = "ISO 6336-1:2019"
_NAMES = "z_1 z_2 m_n beta a b x_1 x_2 d_a1 d_a2 T_1 n_1 K_A Q".split()  # noqa: SIM905
_CARBURIZED = {"material": "case_carburized", "sigma_Hlim": 1500}
_NREL = {"tolerance_edition": 1995, "b_s": 137.5, "s_R": 73.5, "K_gamma": 1.1}


def _pair(*values, **more):
    return {**dict(zip(_NAMES, values, strict=True)), "alpha_n": 20, "rho_M1": 7830, "rho_M2": 7830, **more}


# fmt: off
PAIRS = {
    "K01": _pair(
        25, 76, 6, 0, 303, 44, 0.2485, -0.2485, 164.982, 465.018, 1624.7669, 440.8, 1.25, 6, **_CARBURIZED,
        d_i1=77.58, d_i2=377.5, b_s=11, s_R=30, contact_pattern="favourable", s=8.8, l=88, d_sh=44, arrangement="e",
        stiffening="yes",
    ),
    "TR30-1": _pair(
        17, 103, 8, 15.8, 500, 100, 0.145, 0, 159.66, 872.35, 9000, 360, 1, 5, **_CARBURIZED,
        tolerance_edition="1995", C_a1=70, C_a2=70, s=0, h_fP_star=1.4,
    ),
    "TR30-7": _pair(
        86, 429, 1.6933333, 18.31, 460.375, 165.1, 0.3615, 0.2863, 157.99, 769.52, 528, 5400, 1, 5,
        material="through_hardened", sigma_Hlim_1=660.43, sigma_Hlim_2=602.41, C_a1=13, C_a2=13,
        contact_pattern="favourable", s=0, l=355.6, d_sh=63.5, arrangement="a", double_helical="yes",
    ),
    "K02": _pair(
        27, 104, 1.5, 14, 101.845, 20, 0.3255, 0.0739, 45.692352, 163.973391, 40.463121, 2950, 1.25, 6,
        material="nitrided", sigma_Hlim_1=1250, sigma_Hlim_2=998, d_i2=146.39, b_s=10, s_R=5.25, C_a1=5, C_a2=5,
        contact_pattern="favourable", s=4.2, l=42, d_sh=21, arrangement="e", stiffening="no", b_1=21,
        relief_compensates="yes", helix_modification="crowning_fma_fsh", f_pb=8, f_falpha=6, f_Hbeta1=9, f_Hbeta2=8,
    ),
    "N2": _pair(
        18, 36, 21, 0, 584, 550, 0.389, 0.5039, 432.838, 815.663, 54035.183, 246.776, 1.25, 6, **_CARBURIZED, **_NREL,
        d_i1=194.316, d_i2=576.962, K_Hbeta=2.059767, n_p=3,
    ),
    "N2 ring": _pair(
        36, -93, 21, 0, -584, 550, 0.5039, 0.1171, 815.663, -1906.081, 108070.366, 123.388, 1.25, 6, **_NREL,
        material_1="case_carburized", material_2="through_hardened", sigma_Hlim_1=1500, sigma_Hlim_2=700,
        d_i1=576.962, K_Hbeta=1.15,
    ),
}
# Pairs whose figures are known to the report's digits alone. K04's relief_compensates is inferred from its y_alpha.
ROUNDED = {
    "K03": _pair(
        12, 45, 2.5, 0, 72.5, 48, 0.4986, 0.0327, 37.493, 117.413, 69, 1200, 1.1, None, Q_1=6, Q_2=7, b_1=50,
        material_1="case_carburized", material_2="nitrided", sigma_Hlim_1=1500, sigma_Hlim_2=1250, h_fP_star_1=1.241,
        h_fP_star_2=1.161, d_i1=12, d_i2=84.06, contact_pattern="favourable", s=10, l=100, d_sh=27.27, arrangement="e",
    ),
    "K04": _pair(
        26, 61, 2.15, 29, 108, 29, 0.381, 0.133, 71.365, 157.46, 320, 7000, 1, 6, **_CARBURIZED, b_1=31,
        h_fP_star_1=1.789, h_fP_star_2=1.509, d_i1=25, d_i2=128.54, K_Hbeta=1.287, relief_compensates="yes",
    ) | {"alpha_n": 18},
}
# fmt: on


def typed(inputs):
    """With the units that bare numbers are in."""
    symbols = discovery.load(PART_1).symbols
    units = {name: symbols[name].unit if name in symbols else "" for name in inputs}
    return {
        n: f"{v} {units[n]}" if units[n] and not isinstance(v, str) else v for n, v in inputs.items() if v is not None
    }


def case(pair, standard=PART_1, **changes):
    return {"standard": standard, "inputs": typed((PAIRS | ROUNDED)[pair] | changes)}


def run(pair, standard=PART_1, **changes):
    return traceable.run(case(pair, standard, **changes))
