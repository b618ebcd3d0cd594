"""The geometry of an external or internal pair, and the other data that it may start from."""

from traceable.formulas.gear_pair.shared import (
    DOUBLE_HELICAL,
    INTERNAL,
    PAIR,
    SIGNS,
    TR_2010,
    instead,
    printed_in,
)
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import OTHERWISE, derived
from traceable.registry.clause import Clause

TAKEN_AS_KNOWN = "This document takes gear geometry and nominal loads as known. They are those of a worked example."
INVOLUTE = derived("Involute geometry of a mesh without backlash.")
BOTH_SHIFTS = "given(x_1) and given(x_2)"

_CONTACT_RATIO = "epsilon_alpha = 1/p_et*(sqrt(d_a1**2/4 - d_b1**2/4) {} sqrt(d_a2**2/4 - d_b2**2/4) - a*sin(alpha_wt))"
_LENGTH = "g_alpha = 0.5*(sqrt(d_a1**2 - d_b1**2) {} sqrt(d_a2**2 - d_b2**2)) - a*sin(alpha_wt)"

_gears = printed_in(TR_2010, "B.2.1")
_gears.relation("m_t = m_n/cos(beta)")
_gears.relation("u = z_2/z_1")
_gears.relation("alpha_t = arctan(tan(alpha_n)/cos(beta))")
for _i, _ in GEARS:
    _gears.relation(f"d_{_i} = z_{_i}*m_t")
    _gears.relation(f"d_b{_i} = d_{_i}*cos(alpha_t)")
    _gears.relation(f"epsilon_{_i} = z_{_i}/(2*pi)*[sqrt((d_a{_i}/d_b{_i})**2 - 1) - tan(alpha_wt)]")
_gears.relation("d_w1 = 2*a/(u + 1)")
_gears.relation("d_w2 = 2*a - d_w1")
_gears.relation("alpha_wt = arccos([(z_1 + z_2)*m_t*cos(alpha_t)/(2*a)])")
_gears.relation("beta_b = arcsin(sin(beta)*cos(alpha_n))")
_gears.relation("p_et = m_t*pi*cos(alpha_t)")
_gears.relation(_CONTACT_RATIO.format("+"))
_gears.relation("epsilon_beta = b*sin(beta)/(m_n*pi)")
_gears.relation("epsilon_gamma = epsilon_alpha + epsilon_beta")
_gears.relation(_LENGTH.format("+"))
PRINTED = [entry for entry in PAIR.entries if entry.citation.clause == _gears.number]

NORMAL_WORKING_ANGLE = "alpha_wn = arcsin(sin(alpha_wt)*cos(beta_b))"
TIP_ANGLE = "tan(alpha_a{0}) = sqrt((d_a{0}/(d_{0}*cos(alpha_t)))**2 - 1)"


def shift_is_known(i: int) -> str:
    return f"given(x_{i}) or given(a) and given(x_{3 - i})"


def declare(clause: Clause) -> None:
    """What the worked example leaves out: internal and double helical teeth, and other data to start from."""
    for source in (_CONTACT_RATIO, _LENGTH):
        instead(clause, source.format("-"), INTERNAL, origin=SIGNS)

    one_helix = derived("Double helical gears are rated as one helix, of half the width, at half the torque.")
    instead(clause, "epsilon_beta = b_B*sin(beta)/(m_n*pi)", DOUBLE_HELICAL, origin=one_helix)
    ours = clause.sibling()
    ours.relation("b_B = b/2", when=DOUBLE_HELICAL, origin=one_helix)
    ours.relation("b_B = b", when=OTHERWISE, origin=derived("The gears have one helix, or none."))

    ours.relation("m_n = 1/P_d", when="given(P_d)", scale=25.4, origin=derived("The definition of diametral pitch."))
    ours.relation(
        "inv(alpha_wt0) = inv(alpha_t) + 2*tan(alpha_n)*((x_1 + x_2)/(z_1 + z_2))",
        defines="alpha_wt0",
        when=BOTH_SHIFTS,
        origin=INVOLUTE,
    )
    ours.relation("a = (d_b1 + d_b2)/(2*cos(alpha_wt0))", when=BOTH_SHIFTS, origin=INVOLUTE)
    ours.relation("x_Sigma = (z_1 + z_2)*(inv(alpha_wt) - inv(alpha_t))/(2*tan(alpha_n))", origin=INVOLUTE)
    ours.default("h_aP_star", 1, origin=derived("The addendum of the standard basic rack, ISO 53."))
    for i, _ in GEARS:
        ours.relation(f"x_{i} = x_Sigma - x_{3 - i}", when=f"given(a) and given(x_{3 - i})", origin=INVOLUTE)
        ours.default(
            f"d_a{i}",
            f"d_{i} + 2*m_n*(h_aP_star + x_{i})",
            when=shift_is_known(i),
            origin=derived("The tip diameter follows from the basic rack, unshortened. Check it against the drawing."),
        )


def declare_angles(clause: Clause) -> None:
    """For the checks of a document that does not print them."""
    clause.relation(NORMAL_WORKING_ANGLE, origin=INVOLUTE)
    for i, _ in GEARS:
        clause.relation(TIP_ANGLE.format(i), defines=f"alpha_a{i}", origin=INVOLUTE)
