"""The inputs that an imported case may state, in the order in which it states them."""

from typing import Literal, NamedTuple

NEEDED = "needed"

Level = Literal["gear", "mesh", "stage", "case"]  # the narrowest table in which it may stand


class Term(NamedTuple):
    group: str
    level: Level
    unit: str
    title: str
    lacking: str  # NEEDED, what happens without it, or nothing if it is not asked for


def _group(group: str, *terms: tuple[str, Level, str, str, str]) -> dict[str, Term]:
    return {name: Term(group, *rest) for name, *rest in terms}  # type: ignore[arg-type]


_STEEL = "else that of the standard's steel"
_COMPUTED = "else ISO 6336-1 computes it"
_FOR_FACTORS = "only to compute the load factors"
_FOR_FRACTURE = "only for ISO/TS 6336-4:2019, if you add that standard"
_NO_VERDICT = "else there is no verdict"

TERMS = {
    **_group(
        "Layout",
        ("input", "stage", "", "the member that the power enters by", NEEDED),
        ("fixed", "stage", "", "the member that is held", NEEDED),
        ("n_p", "stage", "", "number of planets", NEEDED),
    ),
    **_group(
        "Gears",
        ("z", "gear", "", "number of teeth", NEEDED),
        ("m_n", "stage", "mm", "normal module", NEEDED),
        ("alpha_n", "stage", "°", "normal pressure angle", NEEDED),
        ("beta", "stage", "°", "helix angle", NEEDED),
        ("double_helical", "stage", "", "", ""),
        ("a", "stage", "mm", "centre distance", "else it follows from the profile shifts"),
        ("b", "mesh", "mm", "face width", NEEDED),
        ("x", "gear", "", "profile shift", "else it follows from the centre distance and the mate's shift"),
        ("h_aP_star", "stage", "", "", ""),
        ("d_a", "gear", "mm", "tip diameter", "else it follows from the profile shift"),
        ("Q", "mesh", "", "tolerance class by ISO 1328-1", NEEDED),
        ("Ra", "gear", "µm", "roughness of the flanks", NEEDED),
        ("run_in", "stage", "", "", ""),
        ("profile_modification", "mesh", "", "tips with adequate relief", "else the amounts of relief decide"),
        ("C_a", "gear", "µm", "amount of tip relief", "else there is none, unless it is stated to be adequate"),
        ("C_beta", "gear", "µm", "lead crowning", ""),
        ("C_eff", "mesh", "µm", "effective tip relief", "else it follows from the mesh stiffness"),
        ("c_prime", "mesh", "N/(mm·µm)", "", ""),
        ("c_gammaalpha", "mesh", "N/(mm·µm)", "", ""),
        ("X_Ca", "mesh", "", "", ""),
    ),
    **_group(
        "Material",
        ("E", "gear", "N/mm²", "modulus of elasticity", _STEEL),
        ("nu", "gear", "", "Poisson's ratio", _STEEL),
        ("rho_M", "gear", "kg/m³", "density", _STEEL),
        ("c_M", "gear", "J/(kg·K)", "specific heat capacity", _STEEL),
        ("lambda_M", "gear", "W/(m·K)", "heat conductivity", _STEEL),
        ("micropitting_material", "mesh", "", "heat treatment", "else W_W is that of case carburized steel"),
        ("W_W", "mesh", "", "", ""),
        ("X_W", "mesh", "", "", ""),
        ("material", "gear", "", "kind of material, such as case_carburized", _FOR_FACTORS),
        ("sigma_Hlim", "gear", "N/mm²", "allowable contact stress number", _FOR_FACTORS),
    ),
    **_group(
        "Hardness",
        ("CHD", "gear", "mm", "case hardening depth", _FOR_FRACTURE),
        ("HV_surface", "gear", "HV", "surface hardness", _FOR_FRACTURE),
        ("HV_core", "gear", "HV", "core hardness", _FOR_FRACTURE),
        ("R_m", "gear", "N/mm²", "tensile strength", _FOR_FRACTURE),
    ),
    **_group(
        "Load",
        ("driver", "stage", "", "the gear that drives", "else the pinion drives"),
        ("P", "case", "kW", "power", NEEDED),
        ("T_in", "case", "N·m", "torque at the input", ""),
        ("n_1", "case", "rpm", "speed of the pinion", NEEDED),
        ("n_in", "case", "rpm", "speed of the input", NEEDED),
        ("K_A", "case", "", "application factor", NEEDED),
        ("K_gamma", "stage", "", "mesh load factor", "else it follows from the number of planets"),
        ("K_v", "mesh", "", "dynamic factor", _COMPUTED),
        ("K_Halpha", "mesh", "", "transverse load factor", _COMPUTED),
        ("K_Hbeta", "mesh", "", "face load factor", _COMPUTED),
        ("s", "mesh", "mm", "offset of the pinion from the middle of its bearings", "only to compute K_Hbeta"),
        ("f_sh", "mesh", "µm", "misalignment from the deflection of gear and shaft", "only to compute K_Hbeta"),
    ),
    **_group(
        "Oil",
        ("oil", "case", "", "type of oil, such as mineral or pao", NEEDED),
        ("lubrication", "case", "", "type of lubrication, such as dip or injection", NEEDED),
        ("theta_oil", "case", "°C", "oil temperature", NEEDED),
        ("nu_40", "case", "mm²/s", "viscosity at 40 °C", NEEDED),
        ("nu_100", "case", "mm²/s", "viscosity at 100 °C", NEEDED),
        ("rho_15", "case", "kg/m³", "density of the oil", "else it is estimated, for mineral oil alone"),
        ("SKS", "case", "", "the oil's load stage in the micropitting test", "else the standard takes stage 5"),
        ("theta_test", "case", "°C", "oil temperature in that test", "else 90 °C"),
        (
            "S_FZG",
            "case",
            "",
            "the oil's load stage in the scuffing test A/8,3/90",
            "only for ISO/TS 6336-20:2017, if you add that standard",
        ),
    ),
    **_group(
        "Required",
        ("S_lambda_min", "case", "", "required safety against micropitting", _NO_VERDICT),
        ("S_B_min", "case", "", "required safety against scuffing", _NO_VERDICT),
    ),
}

_JOINED = ("d_a", "C_a", "C_beta", "rho_M", "c_M", "lambda_M")


def indexed(name: str, gear: int) -> str:
    """The name of a gear's input in a pair: `z_1`, but `d_a1`."""
    return f"{name}{gear}" if name in _JOINED else f"{name}_{gear}"
