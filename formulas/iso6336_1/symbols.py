"""The symbols that the load factors add to those of the pair, in the order of a sheet."""

from traceable.formulas.gear_pair.symbols import GEARS, STIFFNESS, for_each_gear
from traceable.formulas.iso1328 import tolerances
from traceable.formulas.iso1328.tolerances import deviation
from traceable.registry import ANY, NOT_NEGATIVE, Input, Symbol, choice

# ISO's groups by running-in: St, V, GGG (perl., bai.), GTS; GG, GGG (ferr.); Eh, IF, NT, NV.
GROUPS = {
    "a": ("structural_steel", "through_hardened", "nodular_iron_pearlitic", "malleable_iron"),
    "b": ("grey_iron", "nodular_iron_ferritic"),
    "c": ("case_carburized", "induction_hardened", "flame_hardened", "nitrided", "nitrocarburized"),
}
MATERIALS = tuple(word for words in GROUPS.values() for word in words)
HELIX_MODIFICATIONS = {
    "none": (1, 1),
    "crowning_fma": (1, 0.5),
    "crowning_fma_fsh": (0.5, 0.5),
    "helix_correction": (0.1, 1),
    "helix_correction_crowning": (0.1, 0.5),
    "end_relief": (0.7, 0.7),
}


def _length(name: str, title: str) -> Symbol:
    return Symbol(name, "µm", title, "[0, 5000]", usual="[0, 500]")


def _allowance(name: str, of: str) -> tuple[Symbol, ...]:
    title = f"Running-in allowance for the {of}"
    return (*(_length(f"{name}{i}", f"{title}, {gear}") for i, gear in GEARS), _length(name, title))


def _mass(name: str, title: str, shown: str = "") -> Symbol:
    return Symbol(name, "kg/mm", title, usual="[1e-5, 100]", shown=shown)


SECTIONS: dict[str, tuple[Symbol, ...]] = {
    "Mesh stiffness": (
        Symbol("w_A", "N/mm", "Unit load with the application and mesh load factors"),
        *(Symbol(f"z_n{i}", "", f"Virtual number of teeth, {gear}", ANY) for i, gear in GEARS),
        Symbol("q_prime", "mm·µm/N", "Least flexibility of a pair of teeth", shown="q′"),
        Symbol("c_prime_th", STIFFNESS, "Theoretical single stiffness", usual="[10, 26]", shown="c′_th"),
        Symbol("C_M", "", "Correction factor of the stiffness", usual="[0.7, 1]"),
        Input("b_s", "mm", "Web thickness of the more flexible blank", "(0, 10000]", usual="[1, 1500]"),
        Input("s_R", "mm", "Rim thickness under the root of that blank", "(0, 10000]", usual="[1, 500]"),
        Symbol("C_R", "", "Gear blank factor", usual="[0.7, 1.05]"),
        *for_each_gear(
            Input(
                "h_fP_star",
                "",
                "Dedendum of the basic rack, in modules",
                "[0.5, 2.5]",
                usual="[1, 1.9]",
                shown="h*_fP",
            )
        ),
        *(Symbol(f"C_B{i}", "", f"Basic rack factor, {gear}", usual="[0.6, 1.3]") for i, gear in GEARS),
        Symbol("C_B", "", "Basic rack factor", usual="[0.6, 1.3]"),
        Symbol("E_m", "N/mm²", "Mean modulus of elasticity", usual="[9e4, 2.3e5]"),
        Symbol("c_gammabeta", STIFFNESS, "Mesh stiffness for the face load factor", usual="[5, 35]"),
    ),
    "Tolerances": (
        choice("tolerance_edition", "Edition of ISO 1328-1", *tolerances.EDITIONS),
        *tolerances.SYMBOLS,
        deviation("f_pb", "Base pitch deviation of the pair"),
        deviation("f_falpha", "Profile form deviation of the pair"),
        deviation("f_Hbeta", "Helix slope deviation of the pair"),
        deviation("f_Hbeta5_u", "Helix slope tolerance of class 5 before rounding"),
        deviation("f_Hbeta5", "Helix slope tolerance of class 5"),
    ),
    "Running-in": (
        *for_each_gear(
            choice("material", "Kind of material", *MATERIALS),
            Input("sigma_Hlim", "N/mm²", "Allowable contact stress number", "[100, 3000]", usual="[250, 1700]"),
        ),
        Symbol("v", "m/s", "Velocity at the reference circle", usual="[0.05, 200]", is_heading=False),
        *_allowance("y_p", "base pitch"),
        *_allowance("y_f", "profile form"),
    ),
    "Resonance": (
        Input("n_planets", "", "Number of planets", "[1, 50]", usual="[2, 9]", whole=True),
        choice("sun_gear", "Gear that is the sun", "pinion", "wheel"),
        choice("ring_motion", "Motion of the ring", "fixed", "turning"),
        *(Symbol(f"d_f{i}", "mm", f"Root diameter, {gear}", ANY) for i, gear in GEARS),
        *(Symbol(f"d_m{i}", "mm", f"Diameter at half the tooth depth, {gear}", ANY) for i, gear in GEARS),
        Input("d_i1", "mm", "Inner diameter of the rim, pinion", NOT_NEGATIVE, usual="[0, 4000]"),
        Input("d_i2", "mm", "Inner diameter of the wheel's rim, or outer of a ring", ANY, usual="[-16000, 16000]"),
        *(Symbol(f"q_{i}", "", f"Ratio of the rim's diameters, {gear}", ANY) for i, gear in GEARS),
        *(_mass(f"m_star_{i}", f"Mass for each unit of face width, {gear}", f"m*_{i}") for i, gear in GEARS),
        _mass("m_red", "Reduced mass for each unit of face width"),
        Symbol("n_E1", "min⁻¹", "Resonance speed of the pinion", usual="[50, 500000]"),
        Symbol(
            "N", "", "Resonance ratio", "(0, 50]", usual="[0, 5]", hint="The speed is named n_1 here.", is_heading=False
        ),
        Symbol("N_S", "", "Start of the main resonance range", "[0.5, 0.85]"),
    ),
    "Dynamic factor": (
        _length("f_pb_eff", "Base pitch deviation after running-in"),
        _length("f_falpha_eff", "Profile form deviation after running-in"),
        *(_length(f"C_ay{i}", f"Tip relief by running-in, {gear}") for i, gear in GEARS),
        _length("C_ay", "Tip relief by running-in"),
        *(_length(f"C_a{i}_k", f"Tip relief that counts in B_k, {gear}") for i, gear in GEARS),
        *(Input(f"C_f{i}", "µm", f"Root relief, {gear}", "[0, 2000]", usual="[0, 500]") for i, gear in GEARS),
        Symbol("B_p", "", "Parameter of the pitch deviation", NOT_NEGATIVE),
        Symbol("B_f", "", "Parameter of the profile deviation", NOT_NEGATIVE),
        Symbol("B_k", "", "Parameter of the relief", NOT_NEGATIVE),
        *(Symbol(f"C_v{k}", "", f"Coefficient {k} of the dynamic factor", NOT_NEGATIVE) for k in range(1, 8)),
        Symbol("K_v_sub", "", "Rise of the dynamic factor below resonance", NOT_NEGATIVE, shown="K"),
        Symbol("K_v_res", "", "Dynamic factor in the main resonance range"),
        Symbol("K_v_sup", "", "Dynamic factor in the supercritical range"),
        Symbol("K_v_B", "", "Dynamic factor before its limits"),
        Symbol("K_v_mesh", "", "Dynamic factor of this mesh", "[1, 20]", usual="[1, 2.5]"),
        Input("K_v_other", "", "Dynamic factor of the stage's other mesh", "[1, 20]", usual="[1, 2.5]"),
    ),
    "Face load factor": (
        Symbol("w_m", "N/mm", "Mean unit load"),
        choice("contact_pattern", "Contact pattern", "unproven", "favourable", "ideal"),
        choice("helix_modification", "Helix modification", *HELIX_MODIFICATIONS),
        Input("s", "mm", "Distance of the pinion from the middle of its bearing span", "[0, 20000]", usual="[0, 2000]"),
        Input("l", "mm", "Bearing span of the pinion", "(0, 50000]", usual="[10, 6000]"),
        Input("d_sh", "mm", "Diameter of the pinion's shaft", "(0, 10000]", usual="[3, 1500]"),
        choice("arrangement", "Pinion's arrangement, a to e in Figure 13", *"abcde"),
        choice("stiffening", "The pinion stiffens its shaft", "no", "yes"),
        Input("K_prime", "", "Constant of the pinion's position", "[-5, 5]", usual="[-1, 1.33]", shown="K′"),
        Input("B_star", "", "Constant of the power flow", "[1, 200]", usual="[1, 20]", shown="B*"),
        Input("f_sh", "µm", "Misalignment from the deflection of pinion and shaft", "[0, 5000]", usual="[0, 300]"),
        _length("f_ma", "Misalignment from manufacture"),
        Symbol("B_1", "", "Share of f_sh that the helix modification leaves", "[0, 1]"),
        Symbol("B_2", "", "Share of f_ma that the helix modification leaves", "[0, 1]"),
        _length("F_betax_min", "Least initial misalignment"),
        Input("F_betax", "µm", "Initial equivalent misalignment", "[0, 5000]", usual="[1, 500]"),
        *_allowance("y_beta", "misalignment"),
        _length("F_betay", "Effective equivalent misalignment"),
    ),
    "Transverse load factor": (
        Symbol("w_H", "N/mm", "Unit load with the face load factor"),
        choice("relief_compensates", "The relief makes up for the deflection", "no", "yes"),
        _length("f_pbH", "Deviation for the transverse load factor"),
        *_allowance("y_alpha", "transverse load factor"),
        Symbol("q_alpha", "", "Parameter of the transverse load factor", NOT_NEGATIVE),
        Symbol("Z_epsilon", "", "Contact ratio factor"),
        Symbol("K_Halpha_B", "", "Transverse load factor before its limits"),
        Symbol("K_Halpha_max", "", "Upper limit of the transverse load factor"),
    ),
}
