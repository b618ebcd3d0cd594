"""The symbols of the flank fracture method, in the order of a sheet."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from traceable.formulas.gear_pair import path, stress_field
from traceable.formulas.gear_pair import symbols as pair
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.load_distribution import rating as own_field
from traceable.registry import ANY, NOT_NEGATIVE, Dataset, Input, Symbol, choice, data_file

if TYPE_CHECKING:
    from traceable.files.table import Table

_STRESS = "N/mm²"


def _for_each_gear(*symbols: Input) -> tuple[Input, ...]:
    """Each input for both gears, and with `_1` and `_2` for one."""

    def own(symbol: Input, i: int, gear: str) -> Input:
        shown = f"{symbol.label}{',' if '_' in symbol.label else '_'}{i}"
        shown = f"{symbol.label} {i}" if symbol.choices or symbol.reader else shown
        return replace(symbol, name=f"{symbol.name}_{i}", title=f"{symbol.title}, {gear}", shown=shown, ambiguous=False)

    return tuple(each for symbol in symbols for each in (*(own(symbol, *gear) for gear in GEARS), symbol))


def _read_hardness(table: Table) -> Dataset:
    from traceable.formulas.ts6336_4.profile_files import read_hardness

    return read_hardness(table)


def _read_stress(table: Table) -> Dataset:
    from traceable.formulas.ts6336_4.profile_files import read_residual_stress

    return read_residual_stress(table)


def _dimension(symbol: Symbol) -> Symbol:
    is_shift = isinstance(symbol, Input) and symbol.name in ("x_1", "x_2")
    return replace(symbol, alternatives="the tooth thickness s_tBD") if is_shift else symbol  # type: ignore[call-arg]


_OR_MEASURED = "name a measured hardness_profile"
_MAXIMUM = Symbol("A_FF_max", "", "Maximum material exposure")
SECTIONS: dict[str, tuple[Symbol, ...]] = {
    "Gear geometry": tuple(map(_dimension, pair.DIMENSIONS)),
    "Path of contact": (
        *path.POSITIONS,
        *stress_field.SYMBOLS,
        *path.curvature("CP"),
        Symbol("rho_red_t_CP", "mm", "Transverse radius of relative curvature"),
        Symbol("rho_red_CP", "mm", "Normal radius of relative curvature"),
        Symbol("rho_red_C", "mm", "Normal radius of relative curvature at the pitch point"),
    ),
    "Material": (*pair.ELASTICITY, pair.ELASTICITY_FACTOR, *pair.HEAT_TREATMENT),
    "Load": (*pair.LOAD, pair.PITCH_LINE_VELOCITY, *pair.RELIEF),
    "Load sharing": (
        Symbol("Q_X", "", "Tolerance class for load sharing", "[7, 12]", shown="A"),
        Symbol("C_Xbut", "mm", "Constant of the buttressing length", shown="C_Xbut,CP"),
        *path.BUTTRESSING,
        Symbol("X_but_CP", "", "Buttressing factor", overlap="larger"),
        Symbol("X_CP", "", "Load sharing factor", "(0, 2]", overlap="larger"),
    ),
    "Load distribution": own_field.section(_MAXIMUM),
    "Contact stress": (
        *stress_field.PLAUSIBILITY,
        Symbol("p_H_CP_A", _STRESS, "Nominal Hertzian stress, Method A", NOT_NEGATIVE),
        Symbol("p_dyn_CP_A", _STRESS, "Hertzian stress with the load factors, Method A"),
        Symbol("p_H_CP_B", _STRESS, "Nominal Hertzian stress, Method B"),
        Symbol("p_dyn_CP_B", _STRESS, "Hertzian stress with the load factors, Method B"),
        Symbol("p_dyn_CP", _STRESS, "Local Hertzian stress"),
        Symbol("b_H_CP", "mm", "Half width of the Hertzian contact"),
    ),
    "Tooth and heat treatment": (
        Symbol("gear", "", "Gear that is rated", choices=("pinion", "wheel")),
        Symbol("d_BD", "mm", "Diameter midway between B and D", ANY, shown="d_B-D"),
        Symbol("alpha_BD", "°", "Transverse pressure angle at that diameter", "(0, 90)", shown="α_B-D"),
        *_for_each_gear(
            Input(
                "s_tBD",
                "mm",
                "Chordal tooth thickness midway between B and D",
                "(0, 1000]",
                usual="[0.8, 120]",
                shown="s_t,B-D",
            ),
            Input("y_max", "mm", "Depth to which the maximum is sought", "(0, 1000]", usual="[0.4, 60]"),
            data_file("hardness_profile", "Measured hardness profile", _read_hardness),
            choice("hardness_method", "Method for the hardness profile", "C1", "C2", "B"),
            Input(
                "CHD", "mm", "Case hardening depth at 550 HV", "[0.01, 50]", usual="[0.1, 8]", alternatives=_OR_MEASURED
            ),
            Input("HV_surface", "HV", "Surface hardness", "[100, 1500]", usual="[550, 850]", alternatives=_OR_MEASURED),
            Input("HV_core", "HV", "Core hardness", "[80, 1000]", usual="[200, 500]", alternatives=_OR_MEASURED),
            Input("y_HVmax", "mm", "Depth of the highest hardness", "[0, 25]", usual="[0, 2]", shown="y_HV,max"),
            Input(
                "R_m",
                _STRESS,
                "Tensile strength",
                "[100, 4000]",
                usual="[600, 1700]",
                alternatives="K_material",
                ambiguous=True,
            ),
        ),
        Symbol("y_HV_last", "mm", "Last depth of the measured hardness", shown="y_HV,last"),
        Symbol("HV_high", "HV", "Highest measured hardness"),
        Symbol("HV_low", "HV", "Lowest measured hardness beneath the case"),
        Symbol("hardness_form", "", "Hardness that is rated", choices=("curve", "points")),
        Symbol("a_C1", "", "Constant a of method C1", ANY, shown="a"),
        Symbol("b_C1", "", "Constant b of method C1", ANY, shown="b"),
        Symbol("a_a", "HV/mm²", "Coefficient of y² in the case", ANY),
        Symbol("b_a", "HV/mm", "Coefficient of y in the case", ANY),
        Symbol("c_a", "HV", "Constant term in the case", ANY),
        Symbol("H_prime", "HV/mm", "Slope of the hardness at CHD", ANY, shown="H′"),
        Symbol("A_core", "HV/mm", "Auxiliary value A for the core depth", ANY, shown="A"),
        Symbol("B_core", "HV", "Auxiliary value B for the core depth", ANY, shown="B"),
        Symbol("C_core", "HV·mm", "Auxiliary value C for the core depth", ANY, shown="C"),
        Symbol("y_core", "mm", "Depth at which the core begins"),
        Symbol("a_b", "HV/mm²", "Coefficient of y² below the case", ANY),
        Symbol("b_b", "HV/mm", "Coefficient of y below the case", ANY),
        Symbol("c_b", "HV", "Constant term below the case", ANY),
        Symbol("s_K", "mm", "Tooth thickness within the range of the material factor"),
        *_for_each_gear(Input("K_material", "", "Material factor", "(0, 3]", usual="[0.7, 1.2]")),
        Symbol("K_tau_per", "N/(mm²·HV)", "Hardness conversion factor"),
        *_for_each_gear(data_file("residual_stress", "Measured residual stress profile", _read_stress)),
        choice("residual_method", "Method for the residual stress", "A", "B"),
        Symbol("sigma_RS_high", _STRESS, "Highest measured residual stress", ANY),
        Symbol("y_RS_last", "mm", "Last depth of the measured residual stress", NOT_NEGATIVE),
        Symbol("sigma_RS_last", _STRESS, "Residual stress at that depth", ANY),
        Symbol("sigma_RS_low", _STRESS, "Strongest measured compression", ANY),
        Symbol("HV_max", "HV", "Highest hardness"),
        *_for_each_gear(
            Input("sigma_RS_max", _STRESS, "Largest magnitude of the residual stress", "[0, 3000]", usual="[0, 900]")
        ),
        Symbol("K_CHD", "", "Adjustment factor for the case hardening depth"),
    ),
    "Stress and strength below the flank": (
        Symbol("y", "mm", "Depth below the flank", NOT_NEGATIVE),
        Symbol("y_star", "", "Depth in units of CHD", NOT_NEGATIVE, shown="y*"),
        Symbol("f", "", "Share of the case hardening that is left", NOT_NEGATIVE),
        Symbol("HV_measured", "HV", "Measured hardness"),
        Symbol("HV_points", "HV", "Hardness between the measured points"),
        Symbol("HV", "HV", "Local hardness"),
        Symbol("Delta_HV", "HV", "Distance of the curve from a measured point", NOT_NEGATIVE, shown="ΔHV"),
        Symbol("Delta_HV_max", "HV", "Largest distance of the curve from the points", NOT_NEGATIVE, shown="ΔHV_max"),
        Symbol("tau_per_CP", _STRESS, "Local shear strength"),
        Symbol("sigma_RS", _STRESS, "Residual stress", ANY),
        Symbol("tau_eff_RS", _STRESS, "Quasi-stationary residual stress", NOT_NEGATIVE),
        Symbol("K_pH", "", "Adjustment factor for the Hertzian stress", ANY, shown="K_pH,σRS,max"),
        Symbol("K_1", "", "First adjustment factor", ANY),
        Symbol("K_2", _STRESS, "Second adjustment factor", ANY),
        Symbol("Delta_tau_eff_L_RS_CP", _STRESS, "Influence of the residual stress", ANY, shown="Δτ_eff,L,RS,CP"),
        Symbol("tau_eff_L_CP", _STRESS, "Equivalent stress without residual stress"),
        Symbol("tau_eff_L_A1", _STRESS, "The same in the form of Annex A", shown="τ_eff,L,CP"),
        Symbol("tau_eff_CP", _STRESS, "Local equivalent stress", NOT_NEGATIVE),
        Symbol("c_1", "", "Calibration factor", NOT_NEGATIVE),
        Symbol("A_FF_CP", "", "Local material exposure"),
        Symbol("A_FF_CP_max", "", "Largest exposure below each contact point"),
        Symbol("A_FF_CP_end", "", "Exposure at the depth limit below each contact point"),
        Symbol("A_FF_end", "", "Largest exposure at the depth limit"),
        Symbol("A_FF_end_0", "", "Largest exposure at the depth limit, without K_2"),
        Symbol("A_FF_CP_falling", "", "Local exposure, where it falls with depth"),
        Symbol("A_FF_CP_inner", "", "Highest maximum short of the depth limit below each contact point"),
        Symbol("A_FF_inner", "", "Highest maximum short of the depth limit"),
        Symbol("A_FF_gear", "", "Largest exposure of the gear"),
    ),
    "Maximum material exposure": (
        *(Symbol(f"A_FF_max_{i}", "", f"Maximum material exposure, {gear}") for i, gear in GEARS),
        _MAXIMUM,
        own_field.by_method_b(_MAXIMUM),
        *(Symbol(f"A_FF_points_{i}", "", f"Exposure by the measured hardness points, {gear}") for i, gear in GEARS),
        Symbol("A_FF_max_points", "", "Maximum exposure by the measured hardness points"),
        *(Symbol(f"A_FF_max_{m}", "", f"For comparison, with the hardness by method {m}") for m in ("C1", "C2")),
        Input("A_FF_per", "", "Permissible material exposure", "(0, 10]", usual="[0.4, 1.2]"),
    ),
}
