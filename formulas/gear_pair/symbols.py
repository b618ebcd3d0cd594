"""The symbols of a cylindrical gear pair, its material, its load and its oil."""

from traceable.registry import ANY, NOT_NEGATIVE, Input, Symbol, choice

GEARS = ((1, "pinion"), (2, "wheel"))
_EXTERNAL = "This method rates external teeth only; internal teeth, with their negative sign, are outside it."

DIMENSIONS = (
    *(Input(f"z_{i}", "", f"Number of teeth, {gear}", "[1, 5000]", whole=True, hint=_EXTERNAL) for i, gear in GEARS),
    Input("P_d", "in⁻¹", "Normal diametral pitch", "[0.1, 1000]", displaces=("m_n",)),
    Input("m_n", "mm", "Normal module", "[0.02, 250]", alternatives="the diametral pitch P_d", displaces=("P_d",)),
    Input("alpha_n", "°", "Normal pressure angle", "[5, 45]"),
    Input("beta", "°", "Helix angle", "[0, 60]", hint="State it without a sign for the hand."),
    Input("b", "mm", "Face width", "(0, 10000]"),
    Symbol("m_t", "mm", "Transverse module"),
    *(Symbol(f"d_{i}", "mm", f"Reference diameter, {gear}") for i, gear in GEARS),
    Symbol("u", "", "Gear ratio"),
    Symbol("alpha_t", "°", "Transverse pressure angle", "(0, 90)"),
    *(Symbol(f"d_b{i}", "mm", f"Base diameter, {gear}") for i, gear in GEARS),
    Symbol("alpha_wt0", "°", "Working pressure angle without backlash", "(0, 90)"),
    Input("a", "mm", "Centre distance", "(0, 50000]", alternatives="both profile shifts x_1 and x_2", hint=_EXTERNAL),
    *(Symbol(f"d_w{i}", "mm", f"Pitch diameter, {gear}") for i, gear in GEARS),
    Symbol("alpha_wt", "°", "Working transverse pressure angle", "(0, 90)"),
    Symbol("x_Sigma", "", "Sum of the profile shifts that fills the centre distance", ANY),
    *(Input(f"x_{i}", "", f"Profile shift coefficient, {gear}", "[-5, 5]") for i, gear in GEARS),
    Input("h_aP_star", "", "Addendum of the basic rack, in modules", "[0.5, 2]", shown="h*_aP"),
    *(
        Input(f"d_a{i}", "mm", f"Tip diameter, {gear}", alternatives=f"the profile shift x_{i}", hint=_EXTERNAL)
        for i, gear in GEARS
    ),
    Symbol("beta_b", "°", "Base helix angle", "[0, 90)"),
    Symbol("p_et", "mm", "Transverse base pitch"),
    *(Symbol(f"epsilon_{i}", "", f"Addendum contact ratio, {gear}", ANY) for i, gear in GEARS),
    Symbol("epsilon_alpha", "", "Transverse contact ratio"),
    Symbol("epsilon_beta", "", "Overlap ratio", NOT_NEGATIVE),
    Symbol("epsilon_gamma", "", "Total contact ratio"),
    Symbol("g_alpha", "mm", "Length of the path of contact"),
    Input("Q", "", "Tolerance class (ISO 1328-1)", "[0, 12]", whole=True),
)

ELASTICITY = (
    *(Input(f"E_{i}", "N/mm²", f"Modulus of elasticity, {gear}", "[500, 1e6]") for i, gear in GEARS),
    *(Input(f"nu_{i}", "", f"Poisson's ratio, {gear}", "[0, 0.5]") for i, gear in GEARS),
    Symbol("E", "N/mm²", "Modulus of elasticity of both gears", "[500, 1e6]"),
    Symbol("nu", "", "Poisson's ratio of both gears", "[0, 0.5]"),
    Symbol("E_r", "N/mm²", "Reduced modulus of elasticity"),
)

THERMAL = (
    *(Input(f"rho_M{i}", "kg/m³", f"Density, {gear}", "[500, 25000]") for i, gear in GEARS),
    *(Input(f"c_M{i}", "J/(kg·K)", f"Specific heat capacity, {gear}", "[50, 5000]") for i, gear in GEARS),
    *(Input(f"lambda_M{i}", "W/(m·K)", f"Heat conductivity, {gear}", "[0.05, 1000]") for i, gear in GEARS),
)

_FACTOR = "[1, 20]"
LOAD = (
    choice("driver", "Driving gear", "pinion", "wheel"),
    Input("n_1", "min⁻¹", "Speed of the pinion", "(0, 1e6]"),
    Symbol("T_1P", "N·m", "Torque that the stated power means"),
    Input("T_1", "N·m", "Nominal torque at the pinion", "(0, 1e9]", alternatives="the power P", displaces=("P",)),
    Input("P", "kW", "Transmitted power", "(0, 1e7]", displaces=("T_1",)),
    Input("K_A", "", "Application factor", _FACTOR),
    Input("K_gamma", "", "Mesh load factor", _FACTOR),
    Input("K_v", "", "Dynamic factor", _FACTOR),
    Input("K_Halpha", "", "Transverse load factor", _FACTOR),
    Input("K_Hbeta", "", "Face load factor", _FACTOR),
    Symbol("F_t", "N", "Nominal tangential load"),
    Symbol("F_bt", "N", "Nominal load in the plane of action"),
)

_SHARE = "Relief of the {}'s tip: 0 none, 1 adequate"
RELIEF = (
    choice("profile_modification", "Tips with adequate relief", "none", "both", "pinion_tip", "wheel_tip"),
    *(Input(f"C_a{i}", "µm", f"Tip relief, {gear}", "[0, 2000]") for i, gear in GEARS),
    Input("c_prime", "N/(mm·µm)", "Single stiffness", "(0, 100]", shown="c′", alternatives="C_eff"),
    Input("c_gammaalpha", "N/(mm·µm)", "Mean mesh stiffness", "(0, 200]", alternatives="C_eff"),
    Input("C_eff", "µm", "Effective tip relief", "(0, 2000]"),
    *(Symbol(f"relief_{i}", "", _SHARE.format(gear), "[0, 1]") for i, gear in GEARS),
)

ROUGHNESS = tuple(Input(f"Ra_{i}", "µm", f"Arithmetic mean roughness, {gear}", "(0, 50]") for i, gear in GEARS)

OILS = ("mineral", "pao", "pag_soluble", "pag_insoluble", "phosphate_ester", "traction_fluid")
OIL = (
    choice("oil", "Type of oil", *OILS),
    choice("lubrication", "Type of lubrication", "injection", "dip", "submerged"),
    Input("theta_oil", "°C", "Oil inlet or sump temperature", "[-60, 250]"),
    Input("nu_40", "mm²/s", "Kinematic viscosity at 40 °C", "[1, 50000]"),
    Input("nu_100", "mm²/s", "Kinematic viscosity at 100 °C", "[0.5, 5000]"),
    Input("rho_15", "kg/m³", "Density of the oil at 15 °C", "[600, 2000]"),
)
