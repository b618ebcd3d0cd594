"""(L1) to (L7), declared once. The documents adopt these entries, and the solver evaluates the same ones."""

from itertools import combinations

from traceable.formulas.load_distribution import symbols
from traceable.formulas.load_distribution.symbols import END_RELIEF, PROFILE_RELIEF, any_given
from traceable.registry import Document, derived

MODEL = Document("Load distribution", "", results=())
MODEL.section("", *symbols.MODIFICATIONS, *symbols.SETTINGS, *symbols.OF_THE_MESH, *symbols.OF_A_SLICE)
_model = MODEL.clause("")

COUPLED, UNCOUPLED = "l_c > 0", "l_c == 0"
HAS_RELIEF = any_given(PROFILE_RELIEF)

_L2 = derived("(L2) At each mesh position, the slices of all tooth pairs carry the full force on one helix.")
_model.relation("F_mesh = K_A*K_gamma*K_v*F_bt*(b_B/b)", origin=_L2)
_model.relation("F_slice = w_slice*Delta_y", origin=_L2)

_PLACE = derived("A contact line crosses the plane of action at the base helix angle.")
_model.relation("s_mesh = g_Y - b_star*tan(beta_b)", origin=_PLACE)
_model.relation("g_slice = min(max(g_Y, 0), g_alpha)", origin=derived("A tip keeps the values that it has at A or E."))

_L3 = derived("(L3) The stiffness is a parabola along the path, with c′ in its middle.")
_model.relation("xi = 2*g_slice/g_alpha - 1", origin=_L3)
_model.relation("c_slice = c_prime*(1 - (1 - c_end)*xi**2)", origin=_L3)
_model.default("c_end", 0.7, origin=derived("A beam model of the FZG test gears gives 0.67 and 0.70."))

_L4 = derived("(L4) Modifications and deviations add up to the gap.")
_LENGTHS = PROFILE_RELIEF | END_RELIEF


def _gap(name: str, amounts: tuple[str, str], term: str, absent: str) -> None:
    """The sum of the terms whose amounts are stated, so that a sheet shows no others."""
    for stated in (*combinations(amounts, 1), amounts):
        terms = (term.format(C=amount, L=_LENGTHS.get(amount)) for amount in stated)
        when = " and ".join(f"{'' if amount in stated else 'not '}given({amount})" for amount in amounts)
        _model.relation(f"{name} = {' + '.join(terms)}", when=when, origin=_L4)
    neither = " and ".join(f"not given({amount})" for amount in amounts)
    _model.default(name, 0, when=neither, origin=derived(f"No {absent} ({', '.join(amounts)})."))


_gap("e_A", ("C_a2", "C_f1"), "{C}*max(0, 1 - g_slice/{L})**n_relief", "relief towards A")
_gap("e_E", ("C_a1", "C_f2"), "{C}*max(0, 1 - (g_alpha - g_slice)/{L})**n_relief", "relief towards E")
_gap("e_alpha", ("C_alpha1", "C_alpha2"), "{C}*xi**2", "profile crowning")
_gap("e_I", ("C_I1", "C_I2"), "{C}*max(0, 1 - b_star/{L})", "end relief")
_gap("e_II", ("C_II1", "C_II2"), "{C}*max(0, 1 - (b_B - b_star)/{L})", "end relief")
_gap("e_beta", ("C_beta1", "C_beta2"), "{C}*(2*b_star/b_B - 1)**2", "lead crowning")
_gap("e_Hbeta", ("C_Hbeta1", "C_Hbeta2"), "{C}*(b_star/b_B - 1/2)", "helix angle modification")
_model.relation("e_profile = e_A + e_E + e_alpha", origin=_L4)
_model.relation("e_lead = e_I + e_II + e_beta + e_Hbeta", origin=_L4)
_model.relation("e_tilt = f_tilt*(1/2 - b_star/b_B)", origin=_L4)
_model.relation("e_slice = e_profile + e_lead + e_tilt + e_tip - f_pitch", origin=_L4)

_SHAPE = derived("A line has the exponent 1. A parabola has 2, and so has an arc this short.")
_model.relation("n_relief = 1", when="relief_shape in ('linear',)", origin=_SHAPE)
_model.relation("n_relief = 2", when="relief_shape in ('parabolic', 'arc')", origin=_SHAPE)
_model.default("relief_shape", "linear", origin=derived("The relief grows evenly along the path of contact."))
_model.default("f_pitch", 0, origin=derived("The teeth are evenly spaced."))

_L5 = derived("(L5) The gap at a tip corner, within 5 % up to 0.3 modules outside the path. It is 0 from A to E.")
_model.relation(
    """e_tip = 500*((2*max(0, -g_Y)*rho_tip2/d_b2)**2/rho_A + (2*max(0, g_Y - g_alpha)*rho_tip1/d_b1)**2/rho_E)""",
    converts=1000,
    origin=_L5,
)
for _radius in ("rho_A = rho_t_Y['A']", "rho_E = rho_t_Y['E']", "rho_tip2 = rho_t2_Y['A']", "rho_tip1 = rho_t1_Y['E']"):
    _model.relation(_radius, origin=derived("The wheel's tip acts at A, and the pinion's at E."))
_model.default("tip_contact", "yes", origin=derived("Loaded teeth touch before A and beyond E."))

_model.relation(
    "w_slice = c_slice*max(0, delta_mesh - e_slice)",
    when=UNCOUPLED,
    shows=("F_slice",),
    origin=derived("(L1) Each slice is a spring by itself, which bears once its gap has closed."),
)

_L7 = derived("(L7) Neighbouring slices share the tooth's bending.")
_model.relation(
    "w_slice = c_slice/0.3*max(0, delta_mesh - e_slice - v_slice)",
    when=COUPLED,
    shows=("F_slice", "q_slice", "G_ij"),
    origin=derived("(L7) 30 % of the compliance is local, by our fit to a coarse finite-element model."),
)
_model.relation("v_slice = 0.7*q_mean/sqrt(c_slice)", origin=_L7)
_model.relation("q_slice = w_slice/sqrt(c_slice)", origin=_L7)
_model.relation("y_j = abs(b_star - Delta_y)", origin=_L7)
_model.relation(
    """G_ij = exp(-abs(b_star - y_j)/l_c)*(1 + exp(-2*min(b_star, y_j)/l_c))
              *(1 + exp(-2*(b_B - max(b_star, y_j))/l_c))""",
    origin=derived("(L7) The bending fades along the tooth, and is mirrored at both free ends."),
)
_model.default("l_c", "1.5*m_n", origin=derived("Our fit to a coarse finite-element model."))

_L6 = derived("(L6) Hertz's line contact, with the load and the curvature taken into the normal section.")
_model.relation("p_slice = sqrt(w_slice*E_r*cos(beta_b)/(2*pi*rho_t_Y))", origin=_L6)

_GRID = derived("Twice as fine a grid moves the peak stress by less than 1 %.")
_model.default("N_slices", "min(max(40, 4*b_B/m_n), 240)", origin=_GRID)
_model.default("N_positions", 64, origin=_GRID)
