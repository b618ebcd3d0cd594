"""The symbols of the micropitting method, in the order of a sheet."""

from collections.abc import Mapping

from traceable.formulas.gear_pair import drawing, path, stress_field
from traceable.formulas.gear_pair import symbols as pair
from traceable.formulas.gear_pair.symbols import GEARS, TEMPERATURE
from traceable.formulas.iso6336_1 import factors
from traceable.formulas.load_distribution import rating as own_field
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.registry import ANY, NOT_NEGATIVE, Curves, Document, Input, Listing, Map, Symbol

_OF_THE_OIL = "Take it from the oil's data sheet."


def _oil_at(subscript: str, where: str) -> tuple[Symbol, ...]:
    return (
        Symbol(f"nu_{subscript}", "mm²/s", f"Kinematic viscosity {where}"),
        Symbol(f"rho_{subscript}", "kg/m³", f"Density of the oil {where}"),
        Symbol(f"eta_{subscript}", "N·s/m²", f"Dynamic viscosity {where}"),
    )


_MINIMUM = Symbol("lambda_GF_min", "", "Minimum specific film thickness")
_SAFETY = Symbol("S_lambda", "", "Safety factor against micropitting")

SECTIONS: dict[str, tuple[Symbol, ...]] = {
    "Gear geometry": (*pair.DIMENSIONS, Symbol("epsilon_alphan", "", "Virtual contact ratio")),
    "Path of contact": (
        *path.POSITIONS,
        *stress_field.SYMBOLS,
        *path.curvature("Y"),
        Symbol("rho_t_Y", "mm", "Transverse radius of relative curvature"),
        Symbol("rho_n_Y", "mm", "Normal radius of relative curvature"),
        Symbol("rho_n_C", "mm", "Normal radius of relative curvature at the pitch point"),
    ),
    "Material": (
        *pair.ELASTICITY,
        pair.ELASTICITY_FACTOR,
        *pair.HEAT_TREATMENT,
        *pair.THERMAL,
        *(Symbol(f"B_M{i}", "N/(m·s^0.5·K)", f"Thermal contact coefficient, {g}", ambiguous=True) for i, g in GEARS),
        *pair.ROUGHNESS,
        Symbol("Ra", "µm", "Effective roughness", usual="[0.08, 3.2]"),
    ),
    "Load": (*pair.LOAD, *pair.RELIEF),
    "Load sharing": (
        *path.BUTTRESSING,
        Symbol("X_but_Y", "", "Buttressing factor", overlap="larger"),
        Symbol("X_Y", "", "Load sharing factor", "(0, 2]", overlap="larger"),
    ),
    "Load distribution": own_field.section(_MINIMUM),
    "Contact stress": (
        *stress_field.PLAUSIBILITY,
        Input("p_H_Y_A", "N/mm²", "Nominal Hertzian stress, Method A", "(0, 10000]", usual="[300, 3000]"),
        Symbol("p_dyn_Y_A", "N/mm²", "Hertzian stress with the load factors, Method A"),
        Symbol("p_H_Y_B", "N/mm²", "Nominal Hertzian stress, Method B"),
        Symbol("p_dyn_Y_B", "N/mm²", "Hertzian stress with the load factors, Method B"),
        Symbol("p_dyn_Y", "N/mm²", "Local Hertzian stress"),
    ),
    "Velocities": (
        pair.PITCH_LINE_VELOCITY,
        *(Symbol(f"v_r{i}_Y", "m/s", f"Tangential velocity, {gear}") for i, gear in GEARS),
        Symbol("v_g_Y", "m/s", "Sliding velocity", ANY),
        Symbol("v_Sigma_Y", "m/s", "Sum of the tangential velocities"),
        Symbol("v_Sigma_C", "m/s", "Sum of the tangential velocities at the pitch point"),
    ),
    "Lubricant": (
        *pair.OIL,
        Symbol("A", "", "Slope of the viscosity line", "(-inf, 0)", hint="The tolerance class is named Q here."),
        Symbol("B", "", "Intercept of the viscosity line", ambiguous=True),
        *_oil_at("thetaoil", "at oil temperature"),
        *_oil_at("38", "at 38 °C"),
        Input(
            "alpha_38",
            "m²/N",
            "Pressure-viscosity coefficient at 38 °C",
            "[1e-9, 1e-7]",
            usual="[8e-9, 4e-8]",
            hint=_OF_THE_OIL,
        ),
    ),
    "Friction and bulk temperature": (
        Symbol("X_L", "", "Lubricant factor", ambiguous=True),
        Symbol("X_R", "", "Roughness factor", ambiguous=True),
        Symbol("K_Bgamma", "", "Helical load factor"),
        pair.FRICTION,
        Symbol("H_v", "", "Load losses factor"),
        Symbol("epsilon_max", "", "Larger addendum contact ratio"),
        Symbol("X_Ca", "", "Tip relief factor"),
        Symbol("X_S", "", "Lubrication factor"),
        *pair.BULK_TEMPERATURES,
    ),
    "Material, velocity and load parameters": (
        *_oil_at("thetaM", "at bulk temperature"),
        Symbol("alpha_thetaM", "m²/N", "Pressure-viscosity coefficient at bulk temperature"),
        Symbol("G_M", "", "Material parameter"),
        Symbol("U_Y", "", "Velocity parameter"),
        Symbol("W_Y", "", "Load parameter"),
    ),
    "Contact temperature and sliding parameter": (
        Symbol("theta_fl_Y", "Δ°C", "Flash temperature", NOT_NEGATIVE),
        Symbol("theta_B_Y", "°C", "Contact temperature", TEMPERATURE),
        *_oil_at("thetaB_Y", "at contact temperature"),
        Symbol("alpha_thetaB_Y", "m²/N", "Pressure-viscosity coefficient at contact temperature"),
        Symbol("S_GF_Y", "", "Sliding parameter"),
    ),
    "Film thickness": (
        Symbol("h_Y", "µm", "Lubricant film thickness"),
        Symbol("lambda_GF_Y", "", "Specific film thickness"),
        _MINIMUM,
    ),
    "Micropitting test of the oil": (
        Input(
            "SKS",
            "",
            "Failure load stage",
            "[5, 10]",
            usual="[5, 10]",
            whole=True,
            hint="State 10 for an oil that passes stage 10.",
        ),
        Input("theta_test", "°C", "Oil temperature in the test", "[20, 200]", usual="[40, 130]"),
        Symbol("T_1T", "N·m", "Pinion torque of the test gears at that stage"),
        Symbol("p_HT", "N/mm²", "Nominal Hertzian stress of the test gears at A"),
    ),
    "Permissible film thickness and safety": (
        Input("lambda_GFT", "", "Limiting specific film thickness of the test gears", "(0, 10]", usual="[0.03, 1]"),
        Input("W_W", "", "Material factor", "(0, 5]", usual="[0.5, 1.5]"),
        Input("lambda_GFP", "", "Permissible specific film thickness", "(0, 20]", usual="[0.04, 1.5]"),
        _SAFETY,
        own_field.by_method_b(_SAFETY),
        Input("S_lambda_min", "", "Required safety factor", "(0, 100]", usual="[0.8, 5]"),
    ),
}

METHOD_A = "given(stress_field)"
METHOD_B = "not given(stress_field)"
BY_THE_RULES = f"{METHOD_B} and not ({COMPUTED})"
POINTS, PATH = path.path_axes("g_Y")
FIELD = stress_field.axis("g_Y", "p_H_Y_A")
SLICES = own_field.Axes("g_Y", "p_H_Y_A")
_LISTED = ("p_dyn_Y", "theta_B_Y", "h_Y", "lambda_GF_Y")


def micropitting(name: str, before: Mapping[str, tuple[Symbol, ...]], remark: str = "", **wording: str) -> Document:
    """An edition with its symbols, axes and plots. Its own symbols stand `before` the shared ones named there."""
    results = ("S_lambda", "lambda_GF_min", "lambda_GFP", "theta_M")
    document = Document(name, "Micropitting", results, "lambda_GF_min", wording, remark, own_field.beside("S_lambda"))
    for heading, symbols in SECTIONS.items():
        for symbol in symbols:
            document.section(heading, *before.get(symbol.name, ()), symbol)
    factors.supply(document.clause(""))
    document.axis(POINTS, PATH, FIELD, *SLICES.all)
    document.method("Method A", METHOD_A)
    document.method(own_field.NAME, COMPUTED)
    document.method("Method B", BY_THE_RULES)
    document.plot(
        drawing.mesh("rho_t1_Y"),
        Listing("Film thickness at the points of the stress field", FIELD, _LISTED, METHOD_A),
        Curves("Load sharing factor", PATH, ("X_Y",), BY_THE_RULES),
        Curves("Hertzian stress", PATH, ("p_dyn_Y",), BY_THE_RULES),
        Curves("Contact temperature", PATH, ("theta_B_Y", "theta_M"), BY_THE_RULES),
        Curves("Specific film thickness", PATH, ("lambda_GF_Y", "lambda_GFP"), BY_THE_RULES),
        Map("Hertzian stress", FIELD, "p_dyn_Y", METHOD_A),
        Map("Specific film thickness", FIELD, "lambda_GF_Y", METHOD_A, "min"),
        *SLICES.plots(PATH),
        Map("Specific film thickness", SLICES.flank, "lambda_GF_Y", COMPUTED, "min"),
    )
    return document
