"""The symbols of a cylindrical gear pair, its material, its load and its oil.

`valid` is what physics admits, and `usual` what practice has. Outside the first a case is refused, outside the
second it gets a warning.
"""

from dataclasses import replace

from traceable.registry import ANY, NOT_NEGATIVE, Input, Symbol, choice

GEARS = ((1, "pinion"), (2, "wheel"))
_PINION = "Gear 1 has external teeth. Of an internal pair, make the ring gear 2."
LOAD_FACTORS = "ISO 6336-1:2019"


def for_each_gear(*symbols: Input) -> tuple[Input, ...]:
    """Each input for both gears, and with `_1` and `_2` for one."""

    def own(symbol: Input, i: int, gear: str) -> Input:
        shown = f"{symbol.label}{',' if '_' in symbol.label else '_'}{i}"
        shown = f"{symbol.label} {i}" if symbol.choices or symbol.reader else shown
        return replace(symbol, name=f"{symbol.name}_{i}", title=f"{symbol.title}, {gear}", shown=shown, ambiguous=False)

    return tuple(each for symbol in symbols for each in (*(own(symbol, *gear) for gear in GEARS), symbol))


DIMENSIONS = (
    Input("z_1", "", "Number of teeth, pinion", "[1, 5000]", usual="[6, 300]", whole=True, hint=_PINION),
    Input("z_2", "", "Number of teeth, wheel", "[-5000, 5000]", usual="[-600, 600]", whole=True),
    Input("P_d", "in⁻¹", "Normal diametral pitch", "[0.1, 1000]", usual="[0.4, 50]", displaces=("m_n",)),
    Input(
        "m_n",
        "mm",
        "Normal module",
        "[0.02, 250]",
        usual="[0.5, 60]",
        alternatives="the diametral pitch P_d",
        displaces=("P_d",),
    ),
    Input("alpha_n", "°", "Normal pressure angle", "[5, 45]", usual="[14, 30]"),
    Input("beta", "°", "Helix angle", "[0, 60]", usual="[0, 45]", hint="State it without a sign for the hand."),
    choice("double_helical", "Double helical gears", "no", "yes"),
    Input("b", "mm", "Face width", "(0, 10000]", usual="[3, 1500]"),
    Symbol("b_B", "mm", "Face width of one helix"),
    Symbol("m_t", "mm", "Transverse module"),
    Symbol("d_1", "mm", "Reference diameter, pinion"),
    Symbol("d_2", "mm", "Reference diameter, wheel", ANY),
    Symbol("u", "", "Gear ratio", ANY),
    Symbol("alpha_t", "°", "Transverse pressure angle", "(0, 90)"),
    Symbol("d_b1", "mm", "Base diameter, pinion"),
    Symbol("d_b2", "mm", "Base diameter, wheel", ANY),
    Symbol("alpha_wt0", "°", "Working pressure angle without backlash", "(0, 90)"),
    Input(
        "a",
        "mm",
        "Centre distance",
        "[-50000, 50000]",
        usual="[-8000, 8000]",
        alternatives="both profile shifts x_1 and x_2",
    ),
    Symbol("d_w1", "mm", "Pitch diameter, pinion"),
    Symbol("d_w2", "mm", "Pitch diameter, wheel", ANY),
    Symbol("alpha_wt", "°", "Working transverse pressure angle", "(0, 90)"),
    Symbol("x_Sigma", "", "Sum of the profile shifts that fills the centre distance", ANY),
    *(Input(f"x_{i}", "", f"Profile shift coefficient, {g}", "[-5, 5]", usual="[-1.2, 1.2]") for i, g in GEARS),
    Input("h_aP_star", "", "Addendum of the basic rack, in modules", "[0.5, 2]", usual="[0.7, 1.5]", shown="h*_aP"),
    Input("d_a1", "mm", "Tip diameter, pinion", usual="[5, 4000]", alternatives="the profile shift x_1", hint=_PINION),
    Input("d_a2", "mm", "Tip diameter, wheel", ANY, usual="[-15000, 15000]", alternatives="the profile shift x_2"),
    Symbol("beta_b", "°", "Base helix angle", "[0, 90)"),
    Symbol("p_et", "mm", "Transverse base pitch"),
    *(Symbol(f"epsilon_{i}", "", f"Addendum contact ratio, {gear}", ANY) for i, gear in GEARS),
    Symbol("epsilon_alpha", "", "Transverse contact ratio"),
    Symbol("epsilon_beta", "", "Overlap ratio", NOT_NEGATIVE),
    Symbol("epsilon_gamma", "", "Total contact ratio"),
    Symbol("g_alpha", "mm", "Length of the path of contact"),
    Symbol("alpha_wn", "°", "Normal working pressure angle", "(0, 90)"),
    *(Symbol(f"alpha_a{i}", "°", f"Transverse pressure angle at the tip, {gear}", "(0, 90)") for i, gear in GEARS),
    *(Symbol(f"s_a{i}", "mm", f"Transverse tooth thickness at the tip, {gear}", ANY) for i, gear in GEARS),
    *(Symbol(f"phi_a{i}", "°", f"Angle to where the tip circles cross, {gear}", "[0, 180]") for i, gear in GEARS),
    Symbol("j_a", "mm", "Gap between the tips as they leave the mesh", ANY),
    Input("Q", "", "Tolerance class (ISO 1328-1)", "[0, 12]", usual="[2, 11]", whole=True),
)

MODULI = tuple(
    Input(f"E_{i}", "N/mm²", f"Modulus of elasticity, {g}", "[500, 1e6]", usual="[9e4, 2.3e5]") for i, g in GEARS
)
ELASTICITY = (
    *MODULI,
    *(Input(f"nu_{i}", "", f"Poisson's ratio, {gear}", "[0, 0.5]", usual="[0.2, 0.36]") for i, gear in GEARS),
    Symbol("E", "N/mm²", "Modulus of elasticity of both gears", "[500, 1e6]", usual="[9e4, 2.3e5]"),
    Symbol("nu", "", "Poisson's ratio of both gears", "[0, 0.5]", usual="[0.2, 0.36]"),
    Symbol("E_r", "N/mm²", "Reduced modulus of elasticity", usual="[1e5, 2.6e5]"),
)
ELASTICITY_FACTOR = Symbol("Z_E", "(N/mm²)^0.5", "Elasticity factor", usual="[125, 205]")

DENSITIES = tuple(Input(f"rho_M{i}", "kg/m³", f"Density, {g}", "[500, 25000]", usual="[6900, 9000]") for i, g in GEARS)
THERMAL = (
    *DENSITIES,
    *(Input(f"c_M{i}", "J/(kg·K)", f"Specific heat capacity, {g}", "[50, 5000]", usual="[350, 600]") for i, g in GEARS),
    *(Input(f"lambda_M{i}", "W/(m·K)", f"Heat conductivity, {g}", "[0.05, 1000]", usual="[12, 75]") for i, g in GEARS),
)

# The tables of the documents name the same steels in different words.
HEAT_TREATMENT = (
    choice(
        "micropitting_material",
        "Material and heat treatment",
        "case_carburized",
        "case_carburized_high_austenite",
        "gas_nitrided",
        "induction_hardened",
        "flame_hardened",
        "through_hardened",
    ),
    choice(
        "scuffing_material",
        "Material and treatment",
        "through_hardened",
        "phosphated",
        "copper_plated",
        "nitrided",
        "case_carburized_low_austenite",
        "case_carburized",
        "case_carburized_high_austenite",
        "austenitic",
    ),
)

_FACTOR = "[1, 20]"
LOAD = (
    choice("driver", "Driving gear", "pinion", "wheel"),
    Input("n_1", "min⁻¹", "Speed of the pinion", "(0, 1e6]", usual="[1, 80000]"),
    Symbol("T_1P", "N·m", "Torque that the stated power means"),
    Input(
        "T_1",
        "N·m",
        "Nominal torque at the pinion",
        "(0, 1e9]",
        usual="[0.1, 1e7]",
        alternatives="the power P",
        displaces=("P",),
    ),
    Input("P", "kW", "Transmitted power", "(0, 1e7]", usual="[0.01, 2e5]", displaces=("T_1",)),
    Symbol("F_t", "N", "Nominal tangential load"),
    Symbol("F_bt", "N", "Nominal load in the plane of action"),
    Symbol("U_L", "N/mm²", "Tangential load for each unit of face width and module"),
    Input("K_A", "", "Application factor", _FACTOR, usual="[1, 3]"),
    Input("n_p", "", "Number of gears that mesh with the pinion", "[1, 50]", usual="[1, 9]", whole=True),
    Input("Phi", "°", "Twist of the quill shaft under full load", "(0, 90]", usual="[0.1, 10]"),
    Input("F_ex", "N", "External axial force on double helical gears", NOT_NEGATIVE, usual="[0, 1e6]"),
    Input("K_mp", "", "Multiple-path factor", _FACTOR, usual="[1, 2]"),
    Input("K_gamma", "", "Mesh load factor", _FACTOR, usual="[1, 2]"),
    Input("K_v", "", "Dynamic factor", _FACTOR, usual="[1, 2.5]", computed_by=LOAD_FACTORS, depends_on_load=True),
    Input("K_Halpha", "", "Transverse load factor", _FACTOR, usual="[1, 2.2]", computed_by=LOAD_FACTORS),
    Input("K_Hbeta", "", "Face load factor", _FACTOR, usual="[1, 3]", computed_by=LOAD_FACTORS, depends_on_load=True),
)
PITCH_LINE_VELOCITY = Symbol("v_t", "m/s", "Pitch line velocity", usual="[0.05, 200]")

_SHARE = "Relief of the {}'s tip: 0 none, 1 adequate"
STIFFNESS = "N/(mm·µm)"
STIFFNESSES = tuple(
    Input(name, STIFFNESS, title, valid, usual=usual, shown=shown, alternatives="C_eff", computed_by=LOAD_FACTORS)
    for name, title, valid, usual, shown in (
        ("c_prime", "Single stiffness", "(0, 100]", "[4, 22]", "c′"),
        ("c_gammaalpha", "Mean mesh stiffness", "(0, 200]", "[6, 40]", ""),
        ("c_gamma", "Mesh stiffness", "(0, 200]", "[6, 40]", ""),
    )
)
TIP_RELIEFS = tuple(Input(f"C_a{i}", "µm", f"Tip relief, {gear}", "[0, 2000]", usual="[0, 500]") for i, gear in GEARS)
RELIEF = (
    choice("profile_modification", "Tips with adequate relief", "none", "both", "pinion_tip", "wheel_tip"),
    *TIP_RELIEFS,
    *STIFFNESSES,
    Input("C_eff", "µm", "Effective tip relief", "(0, 2000]", usual="[1, 400]", may_differ=True),
    *(Symbol(f"relief_{i}", "", _SHARE.format(gear), "[0, 1]") for i, gear in GEARS),
)

# One standard may be given the roughness as made, and another as run in.
ROUGHNESS = tuple(
    Input(f"Ra_{i}", "µm", f"Arithmetic mean roughness, {gear}", "(0, 50]", usual="[0.08, 3.2]", may_differ=True)
    for i, gear in GEARS
)

OILS = ("mineral", "pao", "pag_soluble", "pag_insoluble", "phosphate_ester", "traction_fluid")
OIL = (
    choice("oil", "Type of oil", *OILS),
    choice("lubrication", "Type of lubrication", "injection", "dip", "submerged", "dip_and_spray"),
    Input("theta_oil", "°C", "Oil inlet or sump temperature", "[-60, 250]", usual="[20, 150]"),
    Input("nu_40", "mm²/s", "Kinematic viscosity at 40 °C", "[1, 50000]", usual="[9, 1650]"),
    Input("nu_100", "mm²/s", "Kinematic viscosity at 100 °C", "[0.5, 5000]", usual="[2.4, 200]"),
    Input("rho_15", "kg/m³", "Density of the oil at 15 °C", "[600, 2000]", usual="[790, 1200]"),
)
FRICTION = Symbol("mu_m", "", "Mean coefficient of friction", "(0, 1]", usual="[0.025, 0.15]")

TEMPERATURE, _WARM = "[-60, 600]", "[20, 200]"
BULK_TEMPERATURES = (
    Symbol("theta_M", "°C", "Bulk temperature", TEMPERATURE, usual=_WARM),
    *(Input(f"theta_M{i}", "°C", f"Bulk temperature, {gear}", TEMPERATURE, usual=_WARM) for i, gear in GEARS),
    Symbol("theta_Mi", "°C", "Interfacial bulk temperature", TEMPERATURE, usual=_WARM),
)
