"""The symbols of the flash temperature method, in the order of a sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from traceable.formulas.gear_pair import symbols as pair
from traceable.formulas.gear_pair.symbols import GEARS, TEMPERATURE
from traceable.registry import ANY, NOT_NEGATIVE, Dataset, Input, Symbol, choice, data_file

if TYPE_CHECKING:
    from traceable.files.table import Table

POINTS = ("A", "AA", "AB", "B", "C", "M", "D", "DE", "EE", "E")
FLASH_FORMULAE = {number: f"theta_fl_{number.replace('.', '')}" for number in ("3", "4", "5", "A.1", "A.5")}
STRUCTURAL_FACTORS = {
    "through_hardened": 1.0,
    "phosphated": 1.25,
    "copper_plated": 1.5,
    "nitrided": 1.5,
    "case_carburized_low_austenite": 1.15,
    "case_carburized": 1.0,
    "case_carburized_high_austenite": 0.85,
    "austenitic": 0.45,
}

_CONTACT = "[0, 2000]"
_HOT = "[100, 600]"
_OF_METALS = "[220, 550]"
_THERMAL_CONTACT = "N/(mm^0.5·m^0.5·s^0.5·K)"


def _read_contacts(table: Table) -> Dataset:
    from traceable.formulas.ts6336_20.contacts_file import read_contacts

    return read_contacts(table)


SECTIONS: dict[str, tuple[Symbol, ...]] = {
    "Gear geometry": (
        choice("gear_type", "Type of gears", "cylindrical", "bevel", "hypoid"),
        *pair.DIMENSIONS,
        Input("Sigma", "°", "Shaft angle", "(0, 180)", usual="[10, 170]"),
        *(Input(f"delta_{i}", "°", f"Pitch cone angle, {g}", "(0, 180)", usual="[3, 150]") for i, g in GEARS),
        Input(
            "R_m",
            "mm",
            "Mean cone distance",
            "(0, 50000]",
            usual="[8, 2000]",
            alternatives="m_mn or r_m1",
            ambiguous=True,
        ),
        *(Input(f"r_m{i}", "mm", f"Reference radius in the mean cone, {g}", usual="[3, 2000]") for i, g in GEARS),
        Input("m_mn", "mm", "Mean normal module", "[0.02, 250]", usual="[0.5, 50]"),
        *(Input(f"h_am{i}", "mm", f"Addendum in the mean cone, {g}", "[0, 500]", usual="[0.1, 80]") for i, g in GEARS),
        Symbol("u_v", "", "Virtual gear ratio", ANY),
        Symbol("beta_bm", "°", "Base helix angle in the mean cone", "[0, 90)"),
        Symbol("beta_w", "°", "Working helix angle", "[0, 90)"),
    ),
    "Path of contact": (
        *(Symbol(f"Gamma_{point}", "", f"Parameter of point {point}", ANY) for point in POINTS),
        Symbol("Gamma_y", "", "Parameter on the line of action", ANY),
        data_file("contacts", "Table of hypoid contacts", _read_contacts),
        Symbol("contact", "", "Number of the contact in the table"),
        Symbol("alpha_y1", "°", "Local pressure angle of the pinion", "(0, 90)"),
        *(Symbol(f"rho_y{i}", "mm", f"Radius of curvature, {gear}", ANY) for i, gear in GEARS),
        Symbol("rho_rely", "mm", "Relative radius of curvature"),
        Symbol("rho_relC", "mm", "Relative radius of curvature at the pitch point"),
        Symbol("rho_n", "mm", "Normal relative radius of curvature"),
    ),
    "Material": (
        *pair.ELASTICITY,
        *pair.HEAT_TREATMENT,
        *pair.THERMAL,
        *(
            Input(f"B_M{i}", _THERMAL_CONTACT, f"Thermal contact coefficient, {g}", usual=_OF_METALS, ambiguous=True)
            for i, g in GEARS
        ),
        Symbol("B_M", _THERMAL_CONTACT, "Thermal contact coefficient of the pair", usual=_OF_METALS),
        Symbol("X_M", "K·N^-0.75·s^0.5·m^-0.5·mm", "Thermo-elastic factor", usual="[35, 100]"),
    ),
    "Load": (
        *pair.LOAD,
        Symbol("K_Bbeta", "", "Face load factor for scuffing"),
        Symbol("K_Balpha", "", "Transverse load factor for scuffing"),
        Symbol("b_eff", "mm", "Effective face width"),
        Symbol("w_Bt", "N/mm", "Transverse unit load"),
        Symbol("w_Bn", "N/mm", "Normal unit load"),
        *pair.RELIEF,
    ),
    "Load sharing and approach": (
        Symbol("Q_X", "", "Tolerance class for load sharing", "[7, 12]", shown="A"),
        Symbol("Gamma_AU", "", "End of the buttressing near A", ANY),
        Symbol("Gamma_EU", "", "Start of the buttressing near E", ANY),
        *(Symbol(f"X_but_{point}", "", f"Buttressing value at {point}") for point in ("A", "E", "AU", "EU")),
        Symbol("X_but_Gamma", "", "Buttressing factor", overlap="larger"),
        Symbol("X_Gamma_s", "", "Load sharing factor of unmodified spur gears"),
        Symbol("X_Gamma_0", "", "Load sharing factor without relief"),
        Symbol("X_Gamma_opt", "", "Load sharing factor with optimal relief"),
        Symbol("X_Gamma", "", "Load sharing factor", "(0, 2]", overlap="larger"),
        *(Symbol(f"X_{end}M", "", f"Share of its load that the parabola carries from {end} to M") for end in "AE"),
        *(
            Symbol(f"Gamma_{p}_whole", "", f"Point {p} of a parabola that carries the whole load", ANY)
            for p in ("AA", "EE")
        ),
        Symbol("X_J", "", "Approach factor", "[1, 20]"),
    ),
    "Velocities and contact band": (
        pair.PITCH_LINE_VELOCITY,
        Symbol("v_gSigmaC", "m/s", "Sum of the tangential velocities at the pitch point"),
        *(Symbol(f"v_g{i}", "m/s", f"Tangential velocity, {gear}") for i, gear in GEARS),
        *(Symbol(f"gamma_{i}", "°", f"Direction of the tangential velocity, {g}", "(0, 180)") for i, g in GEARS),
        Symbol("v_g", "m/s", "Sliding velocity", NOT_NEGATIVE),
        Symbol("b_H", "mm", "Half width of the Hertzian contact band"),
        *(Symbol(f"Pe_{i}", "", f"Péclet number, {gear}", shown=f"Pé_{i}") for i, gear in GEARS),
    ),
    "Lubricant and friction": (
        *pair.OIL,
        Symbol("A_nu", "", "Slope of the viscosity line", "(-inf, 0)", shown="A_ν"),
        Symbol("B_nu", "", "Intercept of the viscosity line", shown="B_ν"),
        Symbol("nu_thetaoil", "mm²/s", "Kinematic viscosity at oil temperature"),
        Symbol("rho_thetaoil", "kg/m³", "Density of the oil at oil temperature"),
        Symbol("eta_nu", "mPa·s", "Dynamic viscosity that the oil's data give", shown="η_ν"),
        Input("eta_oil", "mPa·s", "Dynamic viscosity at oil temperature", "[0.1, 1e6]", usual="[1, 1500]"),
        Symbol("X_L", "", "Lubricant factor", ambiguous=True),
        *pair.ROUGHNESS,
        choice("run_in", "Roughness reduced to 60 % by running in", "no", "yes"),
        Symbol("X_R", "", "Roughness factor", ambiguous=True),
        pair.FRICTION,
    ),
    "Flash temperature": (
        choice("flash_formula", "Formula for the flash temperature", *FLASH_FORMULAE),
        Symbol("X_alphabeta", "", "Angle factor"),
        Symbol("X_G", "", "Geometry factor", NOT_NEGATIVE),
        *(
            Symbol(name, "K", f"Flash temperature by Formula ({number})", NOT_NEGATIVE, shown=f"θ_fl,{number}")
            for number, name in FLASH_FORMULAE.items()
        ),
        Symbol("theta_fl", "K", "Flash temperature", NOT_NEGATIVE),
        Symbol("theta_flmax", "K", "Maximum flash temperature"),
        Symbol("theta_flm", "K", "Mean flash temperature"),
    ),
    "Bulk and contact temperature": (
        Symbol("X_S", "", "Lubrication system factor"),
        Symbol("X_mp", "", "Factor for several mating gears"),
        *pair.BULK_TEMPERATURES,
        choice("bulk_average", "Average of the two bulk temperatures", "common", "weighted", "arithmetic"),
        Symbol("theta_Mi_y", "°C", "Local interfacial bulk temperature", TEMPERATURE),
        Symbol("theta_B", "°C", "Contact temperature", _CONTACT),
        Symbol("theta_Bmax", "°C", "Maximum contact temperature", _CONTACT),
    ),
    "Scuffing temperature and safety": (
        Input("X_W", "", "Structural factor", "(0, 5]", usual="[0.45, 1.5]"),
        Input(
            "S_FZG",
            "",
            "Failure load stage in the FZG test A/8,3/90",
            "[1, 20]",
            usual="[3, 14]",
            alternatives="the scuffing temperature theta_S, or theta_MT and theta_flmaxT of a gear test",
        ),
        Input("theta_MT", "°C", "Bulk temperature in the gear test", TEMPERATURE, usual="[60, 250]"),
        Input("theta_flmaxT", "K", "Maximum flash temperature in the gear test", "(0, 2000]", usual="[20, 500]"),
        Input("theta_Sc", "°C", "Scuffing temperature at long contact times", _CONTACT, usual=_HOT),
        choice("anti_scuff", "The oil has anti-scuff additives", "no", "yes"),
        Input("X_Theta", "K/µs", "Gradient of the scuffing temperature", "[0, 1000]", usual="[0, 30]"),
        Input("t_c", "µs", "Exposure time at the bend of the curve", "[0, 10000]", usual="[0, 30]"),
        *(Symbol(f"t_{i}", "µs", f"Contact exposure time, {gear}") for i, gear in GEARS),
        Symbol("t_y", "µs", "Longer of the two exposure times"),
        Symbol("t_max", "µs", "Longest contact exposure time"),
        Input("theta_S", "°C", "Scuffing temperature", _CONTACT, usual=_HOT),
        Symbol("S_B", "", "Safety factor against scuffing"),
        Symbol("Delta_theta", "K", "Margin to the scuffing temperature", ANY, shown="Δθ"),
        Symbol("S_B_whole", "", "For comparison, with the whole load carried"),
        Symbol("Delta_theta_whole", "K", "Margin with the whole load carried", ANY, shown="Δθ_whole"),
        Input("S_B_min", "", "Required safety factor", "(0, 100]", usual="[1, 5]"),
        Input("Delta_theta_min", "K", "Required margin", "[0, 1000]", usual="[10, 200]", shown="Δθ_min"),
    ),
}
