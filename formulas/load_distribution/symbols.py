"""The symbols of the load distribution. Gaps are in µm, and loads per face width, both in the plane of action."""

from collections.abc import Iterable

from traceable.formulas.gear_pair.symbols import GEARS, LOAD_FACTORS
from traceable.registry import ANY, NOT_NEGATIVE, Input, Symbol, choice

COMPUTED = "given(method) and method in ('A',) and not given(stress_field)"

ENDS = (("I", "b* = 0"), ("II", "the far edge"))
# Each amount of relief, with the input for its length.
PROFILE_RELIEF = {f"C_{kind}{i}": f"L_C{kind}{i}" for kind in "af" for i, _ in GEARS}
END_RELIEF = {f"C_{end}{i}": f"L_C{end}{i}" for end, _ in ENDS for i, _ in GEARS}
PROFILE_AMOUNTS = (*PROFILE_RELIEF, "C_alpha1", "C_alpha2")
LEAD_AMOUNTS = (*END_RELIEF, "C_beta1", "C_beta2", "C_Hbeta1", "C_Hbeta2")


def any_given(names: Iterable[str]) -> str:
    return " or ".join(f"given({name})" for name in names)


HAS_LEAD = any_given(LEAD_AMOUNTS)
HELIX_MODIFIED = "given(helix_modification) and helix_modification not in ('none',)"


def _amount(name: str, title: str) -> Input:
    return Input(name, "µm", title, "[0, 2000]", usual="[0, 300]", hint="State the material that is removed.")


def _length(amount: str, title: str, usual: str) -> Input:
    instead = f"take the relief {amount} out"
    return Input(f"L_{amount.replace('_', '')}", "mm", title, "(0, 10000]", usual=usual, alternatives=instead)


METHOD = choice("method", "Method for the Hertzian stress", "B", "A")

MODIFICATIONS = (
    *(
        _length(f"C_{kind}{i}", f"Length of the {where} relief along the path of contact, {gear}", "[0.1, 300]")
        for kind, where in (("a", "tip"), ("f", "root"))
        for i, gear in GEARS
    ),
    choice("relief_shape", "Shape of the tip and root relief", "linear", "parabolic", "arc"),
    *(_amount(f"C_alpha{i}", f"Profile crowning, {gear}") for i, gear in GEARS),
    *(_amount(f"C_beta{i}", f"Lead crowning, {gear}") for i, gear in GEARS),
    *(
        Input(f"C_Hbeta{i}", "µm", f"Helix angle modification, {gear}", "[-2000, 2000]", usual="[-300, 300]")
        for i, gear in GEARS
    ),
    *(_amount(f"C_{end}{i}", f"End relief at {edge}, {gear}") for end, edge in ENDS for i, gear in GEARS),
    *(
        _length(f"C_{end}{i}", f"Length of the end relief at {edge}, {gear}", "[0.3, 400]")
        for end, edge in ENDS
        for i, gear in GEARS
    ),
)
SETTINGS = (
    Input(
        "f_tilt",
        "µm",
        "Misalignment under load, over the face width",
        "[-2000, 2000]",
        usual="[-300, 300]",
        alternatives="F_betay, which has no sign",
        computed_by=LOAD_FACTORS,
    ),
    Input("f_pitch", "µm", "Base pitch error by which the rated pair stands proud", "[0, 1000]", usual="[0, 100]"),
    Input("l_c", "mm", "Coupling length of the slices", "[0, 1000]", usual="[0, 120]"),
    Input("c_end", "", "Stiffness at A and E, as a share of c′", "[0.1, 1]", usual="[0.5, 1]"),
    choice("tip_contact", "Contact before A and beyond E", "yes", "no"),
    Input("N_slices", "", "Least number of slices across the face", "[10, 640]", usual="[20, 640]"),
    Input("N_positions", "", "Mesh positions in a base pitch", "[16, 256]", usual="[32, 256]", whole=True),
)

OF_THE_MESH = (
    Symbol("f_unsigned", "µm", "Misalignment under load, without its sign", NOT_NEGATIVE, shown="f_tilt,abs"),
    Symbol("F_mesh", "N", "Force that the slices carry together (L2)"),
    Symbol("n_relief", "", "Exponent of the tip and root relief", "[1, 4]", shown="n"),
    Symbol("rho_A", "mm", "Transverse radius of relative curvature at A", shown="ρ_t,A"),
    Symbol("rho_E", "mm", "Transverse radius of relative curvature at E", shown="ρ_t,E"),
    Symbol("rho_tip2", "mm", "Radius of curvature at the wheel's tip", ANY),
    Symbol("rho_tip1", "mm", "Radius of curvature at the pinion's tip"),
)
OF_THE_SOLUTION = (
    Symbol("r_mesh", "", "Bound on the residual of the equilibrium, relative to the mean deflection", NOT_NEGATIVE),
    Symbol("X_outside", "", "Largest share of the force that is carried outside A to E", NOT_NEGATIVE),
    Symbol("s_passage", "mm", "Mesh position along a tooth pair's passage", ANY, shown="s"),
    Symbol("delta_passage", "µm", "Transmission error", ANY, shown="δ"),
    Symbol("b_crest_C", "mm", "Most loaded slice at the pitch point", NOT_NEGATIVE, shown="b*_C"),
    *(Symbol(f"w_at_{end}", "N/mm", f"Highest load at {end}", NOT_NEGATIVE, shown=f"w_{end}") for end in "AE"),
)

# The solver gives these their values for all slices at once, and a sheet shows them for the governing one.
OF_A_SLICE = (
    Symbol("s_mesh", "mm", "Mesh position", ANY, shown="s"),
    Symbol("g_slice", "mm", "Position of the slice, held within A to E", ANY, shown="g"),
    Symbol("xi", "", "Position from the middle of the path", ANY, shown="ξ"),
    Symbol("c_slice", "N/(mm·µm)", "Stiffness of the slice (L3)", shown="c"),
    *(Symbol(f"e_{end}", "µm", f"Gap from the relief towards {end}", ANY) for end in "AE"),
    Symbol("e_alpha", "µm", "Gap from profile crowning", ANY),
    Symbol("e_profile", "µm", "Gap from the profile modifications", ANY),
    *(Symbol(f"e_{end}", "µm", f"Gap from the end relief at {edge}", ANY) for end, edge in ENDS),
    Symbol("e_beta", "µm", "Gap from lead crowning", ANY),
    Symbol("e_Hbeta", "µm", "Gap from helix angle modification", ANY),
    Symbol("e_lead", "µm", "Gap from the lead modifications", ANY),
    Symbol("e_tilt", "µm", "Gap from misalignment", ANY),
    Symbol("e_tip", "µm", "Gap at a tip corner, before A or beyond E (L5)", ANY),
    Symbol("e_slice", "µm", "Gap of the unloaded slice (L4)", ANY, shown="e"),
    Symbol("delta_mesh", "µm", "Approach of the gears, the transmission error", ANY, shown="δ"),
    Symbol("Delta_y", "mm", "Width of the slice", shown="Δy"),
    Symbol("y_j", "mm", "Position of a slice j of the same tooth pair, here a neighbour", ANY),
    Symbol("G_ij", "", "Weight with which slice j bends this one (L7)"),
    Symbol("q_mean", "(N·µm/mm)^0.5", "Mean of q over the tooth pair, weighted by G_ij·Δy", ANY),
    Symbol("v_slice", "µm", "Bending that the slice shares with its neighbours (L7)", ANY, shown="v"),
    Symbol("w_slice", "N/mm", "Load of the slice (L1, L7)", NOT_NEGATIVE, shown="w"),
    Symbol("q_slice", "(N·µm/mm)^0.5", "Load by which the slice bends the tooth (L7)", ANY, shown="q"),
    Symbol("F_slice", "N", "Force on the slice (L2)", NOT_NEGATIVE, shown="ΔF"),
    Symbol("p_slice", "N/mm²", "Hertzian stress of the slice at the full load (L6)", NOT_NEGATIVE, shown="p"),
)

RESULTS = (
    Symbol("p_H_max", "N/mm²", "Highest nominal Hertzian stress"),
    Symbol("delta_range", "µm", "Range of the transmission error", NOT_NEGATIVE, shown="Δδ"),
    Symbol("K_Hbeta_A", "", "Face load factor of the computed distribution"),
)
