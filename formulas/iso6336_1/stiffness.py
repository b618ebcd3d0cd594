"""Clause 9.3: the stiffness by Method B, with the unit load that it depends on."""

from traceable.formulas.gear_pair.meshing import EXTERNAL
from traceable.formulas.gear_pair.shared import INTERNAL
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    TRANSCRIBED,
    UNCONFIRMED,
    computed,
    confirmed_but,
    derived_and_confirmed,
    entrance,
    ours,
)
from traceable.registry import derived

METHOD.clause("4.1.18", "Order of the factors").relation("w_A = F_t*K_A*K_gamma/b", origin=CONFIRMED)
METHOD.clause("4.2.1").limit(
    "w_A",
    "given(K_gamma) or given(K_mp) or given(Phi) or given(F_ex)",
    "The sharing among several meshes is stated",
    "The load takes several paths, but K_gamma is not stated, so {K_gamma} is used. ISO 6336-1 has no formula for "
    "it. State it from measurement, or from the rules that the gearbox is built to.",
    when="given(n_planets) and n_planets > 1 or given(n_p) and n_p > 1",
    origin=TRANSCRIBED,
)
for _holds, _title, _name, _range in (
    ("'15 °' <= alpha_wn <= '25 °'", "Working pressure angle", "alpha_wn", "from 15° to 25°"),
    ("beta <= '30 °'", "Helix angle", "beta", "up to 30°"),
    ("epsilon_alpha <= 2.5", "Transverse contact ratio", "epsilon_alpha", "up to 2.5"),
):
    METHOD.clause("1").limit(
        "w_A",
        _holds,
        f"{_title} for the load factors",
        f"ISO 6336-1 was validated for {_name} {_range}, and here it is {{{_name}}}. Confirm the load factors by "
        "experience.",
        origin=TRANSCRIBED,
    )

single = METHOD.clause("9.3.2", "Single stiffness")
_VIRTUAL = derived_and_confirmed("The exact virtual number of teeth, of which Formula (81) is an approximation.")
_RACK = derived("The basic rack has the usual bottom clearance of a quarter of the module.")
OF_BOTH = derived("What is stated for both gears holds for each that has no value of its own.")
ours.default("h_fP_star", "h_aP_star + 0.25", origin=_RACK)
for _i, _ in GEARS:
    ours.relation(f"z_n{_i} = z_{_i}/(cos(beta_b)**2*cos(beta))", origin=_VIRTUAL)
    ours.relation(f"h_fP_star_{_i} = h_fP_star", origin=OF_BOTH)
    single.formula(
        "88",
        f"C_B{_i} = [1 + 0.5*(1.2 - h_fP_star_{_i})]*[1 - 0.02*('20 °' - alpha_n)]",
        empirical=True,
        origin=CONFIRMED,
    )
single.formula("89", "C_B = 0.5*(C_B1 + C_B2)", origin=CONFIRMED)

_FLEXIBILITY = """q_prime = 0.04723 + 0.15551/z_n1 {} - 0.00635*x_1 - 0.11654*x_1/z_n1 - 0.00193*x_2 {}
                  + 0.00529*x_1**2 + 0.00182*x_2**2"""
single.formula(
    "84", _FLEXIBILITY.format("+ 0.25791/z_n2", "- 0.24188*x_2/z_n2"), when=EXTERNAL, empirical=True, origin=CONFIRMED
)
METHOD.clause("9.3.2.6").formula("84", _FLEXIBILITY.format("", ""), when=INTERNAL, empirical=True, origin=CONFIRMED)
computed(METHOD.clause("9.3.2.2"), "q_prime").limit(
    "q_prime",
    "x_1 >= x_2 and -0.5 <= x_1 + x_2 <= 2",
    "Profile shifts for the stiffness",
    "The series for the stiffness holds for x_1 ≥ x_2 and a sum from −0.5 to 2. With x_1 = {x_1} and x_2 = {x_2} it "
    "is extrapolated. State c_prime if you know it better.",
    origin=TRANSCRIBED,
)
single.formula("83", "c_prime_th = 1/q_prime", origin=CONFIRMED)
single.formula("85", "C_M = 0.8", origin=CONFIRMED)

_SOLID = "not given(b_s) and not given(s_R)"
single.formula("86", "C_R = 1", when=_SOLID, origin=CONFIRMED)
single.formula(
    "87",
    "C_R = 1 + ln(min(max(b_s/b, 0.2), 1.2))/(5*exp(max(s_R/m_n, 1)/5))",
    when="given(b_s) and given(s_R)",
    origin=confirmed_but("the bounds on b_s/b and s_R/m_n"),
)
BLANK = derived("A condition for the blank to exist.")
_blank = computed(ours, "C_R")
_blank.demand(
    "C_R",
    f"given(b_s) and given(s_R) or {_SOLID}",
    "Web and rim go together",
    "Only one of b_s and s_R is stated. State both the web thickness b_s and the rim thickness s_R, or neither for "
    "solid discs.",
    origin=BLANK,
)
_blank.demand(
    "C_R",
    "2*s_R < max(d_f1, abs(d_f2))",
    "The rim leaves room for a web",
    "A rim of s_R = {s_R} leaves no room for a web in either gear. State the thickness under the root, or take b_s "
    "and s_R out for solid discs.",
    when="given(s_R)",
    origin=BLANK,
)

single.formula("91", "E_m = 2*E_1*E_2/(E_1 + E_2)", origin=UNCONFIRMED)
_OF_STEEL = "c_prime = c_prime_th*C_M*C_R*C_B*cos(beta)"
_STEEL, _BY_MODULUS = "E_1 == '206000 N/mm²' and E_2 == '206000 N/mm²'", "*(E_m/'206000 N/mm²')"
_BY_LOAD = "*(w_A/'100 N/mm')**0.25"
LOW_LOAD, FULL_LOAD = "w_A < '100 N/mm'", "w_A >= '100 N/mm'"
_unstated = entrance(single).under("not given(c_gammaalpha) and not given(c_gamma)")
_unstated.under(_STEEL).formula("82", _OF_STEEL, when=FULL_LOAD, origin=CONFIRMED)
_unstated.under(_STEEL).formula("92", _OF_STEEL + _BY_LOAD, when=LOW_LOAD, origin=CONFIRMED)
_other = _unstated.under("E_1 != '206000 N/mm²' or E_2 != '206000 N/mm²'")
_other.formula("90", _OF_STEEL + _BY_MODULUS, when=FULL_LOAD, origin=UNCONFIRMED)
_other.formula("92", _OF_STEEL + _BY_MODULUS + _BY_LOAD, when=LOW_LOAD, origin=UNCONFIRMED)

mesh = METHOD.clause("9.3.3", "Mesh stiffness")
_RATIO = "(0.75*epsilon_alpha + 0.25)"
mesh.formula("93", f"c_gammaalpha = c_prime*{_RATIO}", when="not given(c_gamma)", origin=CONFIRMED)
mesh.formula("94", "c_gammabeta = 0.85*c_gammaalpha", origin=CONFIRMED)
METHOD.clause("9.3.3.1").under("not given(c_gammaalpha) and not given(c_gamma)").note(
    "c_gammaalpha",
    "Stiffness at a small contact ratio",
    "For spur gears with a contact ratio below 1.2, the mesh stiffness may be up to 10 % lower. Nothing is deducted.",
    when="beta == 0 and epsilon_alpha < 1.2",
    origin=TRANSCRIBED,
)

# The documents ask for the stiffness by three names. Whichever is stated serves them all.
_ALIKE = derived("c_γ and c_γα are taken as two names for the mean mesh stiffness.")
_SOLVED = derived("Formula (93) of ISO 6336-1:2019, solved for the single stiffness.")
ours.relation("c_gammaalpha = c_gamma", when="given(c_gamma)", origin=_ALIKE)
ours.relation("c_gamma = c_gammaalpha", when="given(c_gammaalpha) or given(c_prime)", origin=_ALIKE)
entrance(ours).relation("c_gamma = c_gammaalpha", when="not given(c_gammaalpha) and not given(c_prime)", origin=_ALIKE)
ours.relation(f"c_prime = c_gammaalpha/{_RATIO}", when="given(c_gammaalpha)", origin=_SOLVED)
ours.relation(f"c_prime = c_gamma/{_RATIO}", when="given(c_gamma) and not given(c_gammaalpha)", origin=_SOLVED)
