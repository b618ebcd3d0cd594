"""Warns of a pair that meshes on paper, but that nobody would build. Most often a number was mistyped."""

from traceable.formulas.gear_pair.geometry import BOTH_SHIFTS, INVOLUTE, shift_is_known
from traceable.formulas.gear_pair.meshing import EXTERNAL
from traceable.formulas.gear_pair.shared import INTERNAL, rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import derived
from traceable.registry.clause import Clause

PRACTICE = derived("A plausibility check, with bounds from practice.")
_CHECK_THE_AXES = "Check beta = {beta}, a = {a}, m_n = {m_n} and the numbers of teeth."


def declare(clause: Clause) -> None:
    declare_order(clause)
    _declare_width(clause)
    _declare_shifts(clause)
    for i, gear in GEARS:
        _declare_tooth(clause.under(shift_is_known(i)), i, gear)
    _declare_ring(clause)


def declare_order(clause: Clause) -> None:
    clause.limit(
        rating(clause),
        "z_1 <= z_2",
        "Gear 1 is the smaller",
        "z_1 = {z_1} is above z_2 = {z_2}, but gear 1 is the pinion, with the torque T_1 and the speed n_1. "
        "Exchange the two gears, or state n_p if gear 1 is a sun.",
        when=f"{EXTERNAL} and (not given(n_p) or n_p == 1)",
        origin=derived("The standards count the smaller gear first."),
    )


def _declare_width(clause: Clause) -> None:
    clause.limit(
        rating(clause),
        "1.5*m_n <= b <= 2.6*d_1",
        "The face width suits the pinion",
        "The face width b = {b} is unusual for a pinion of {d_1} with the module m_n = {m_n}: it mostly lies "
        "between 1.5 modules and 2.6 diameters. Check b and its unit.",
        origin=PRACTICE,
    )


def _declare_shifts(clause: Clause) -> None:
    clause = clause.under("given(a)")
    clause.limit(
        rating(clause),
        "x_Sigma - 0.25 <= x_1 + x_2 <= x_Sigma + 0.02",
        "The profile shifts suit the centre distance",
        "The profile shifts x_1 = {x_1} and x_2 = {x_2} do not suit the centre distance, which is filled by a sum "
        f"of {{x_Sigma}}. With more the teeth jam; with much less they are loose. {_CHECK_THE_AXES}",
        when=BOTH_SHIFTS,
        origin=derived("A plausibility check, with room for rounding and for backlash."),
    )
    for i, _ in GEARS:
        clause.limit(
            rating(clause),
            f"-1.2 <= x_{i} <= 1.2",
            "The implied profile shift is usual",
            f"The other inputs imply the unusual profile shift x_{i} = {{x_{i}}}. {_CHECK_THE_AXES}",
            when=f"given(x_{3 - i}) and not given(x_{i})",
            origin=PRACTICE,
        )
    clause.limit(
        rating(clause),
        "-1.2 <= x_Sigma <= 1.7",
        "The implied profile shifts are usual",
        f"The centre distance implies profile shifts with the unusual sum x_1 + x_2 = {{x_Sigma}}. {_CHECK_THE_AXES}",
        when="not given(x_1) and not given(x_2)",
        origin=PRACTICE,
    )


def _declare_tooth(clause: Clause, i: int, gear: str) -> None:
    stated = clause.under(f"given(d_a{i})")
    for dedendum, rack in (("1.25", "not given(h_aP_star)"), ("h_aP_star + 0.25", "given(h_aP_star)")):
        stated.limit(
            rating(clause),
            f"d_a{i} <= d_{i} + 2*m_n*({dedendum} + x_{i})",
            f"The {gear}'s tip clears the root of its mate",
            f"The tip diameter d_a{i} = {{d_a{i}}} is too large for the profile shift {{x_{i}}}: the tip would "
            f"touch the root of its mate. Check d_a{i}, or state h_aP_star for longer teeth.",
            when=rack,
            origin=derived("A plausibility check, with the usual bottom clearance of a quarter of the module."),
        )
    stated.limit(
        rating(clause),
        f"d_a{i} >= d_{i} + 2*m_n*(0.6 + x_{i})",
        f"The {gear}'s teeth have a usual height",
        f"With d_a{i} = {{d_a{i}}} and the profile shift x_{i} = {{x_{i}}}, the {gear}'s addendum is under 0.6 "
        f"modules. Check d_a{i}, x_{i} and beta.",
        origin=PRACTICE,
    )
    clause.sibling().relation(
        f"s_a{i} = d_a{i}*((pi/2 + 2*x_{i}*tan(alpha_n))/z_{i} + inv(alpha_t) - inv(alpha_a{i}))", origin=INVOLUTE
    )
    clause.limit(
        rating(clause),
        f"s_a{i} >= 0.15*m_n",
        f"The {gear}'s teeth are not pointed",
        f"The {gear}'s teeth are pointed, or nearly so: at d_a{i} = {{d_a{i}}} their thickness comes to {{s_a{i}}}. "
        f"Check x_{i} = {{x_{i}}}, and state the tip diameter d_a{i} as it is made.",
        origin=derived("A plausibility check: hardened tips are kept thicker than 0.15 modules."),
    )
    for addendum, rack in (("0.9", "not given(h_aP_star)"), ("h_aP_star - 0.1", "given(h_aP_star)")):
        clause.under(f"z_{i} > 0").limit(
            rating(clause),
            f"x_{i} >= {addendum} - z_{i}*sin(alpha_t)**2/(2*cos(beta))",
            f"The {gear}'s teeth are not undercut",
            f"With z_{i} = {{z_{i}}} and x_{i} = {{x_{i}}}, the basic rack undercuts the {gear}'s teeth, and their "
            f"flanks may end before the path of contact does. Check x_{i}.",
            when=rack,
            origin=derived("A plausibility check. Undercut within a tenth of a module does no harm."),
        )


def _declare_ring(clause: Clause) -> None:
    """The pinion's tip leaves the ring's tooth space where the two tip circles cross. There it must be ahead."""
    ours = clause.sibling()
    triangle = derived("The triangle of the two centres and the point where the tip circles cross.")
    for i, sign in ((1, "-"), (2, "+")):
        cosine = f"(d_a2**2 - d_a1**2 {sign} 4*a**2)/(4*abs(a*d_a{i}))"
        ours.relation(f"phi_a{i} = arccos(min(max({cosine}, -1), 1))", origin=triangle)
    ours.relation(
        """j_a = abs(d_a2)/2*((pi*phi_a1/'180 °' + inv(alpha_a1) - inv(alpha_wt))/abs(u)
                              + inv(alpha_wt) - inv(alpha_a2) - pi*phi_a2/'180 °')""",
        origin=INVOLUTE,
    )
    clause.limit(
        rating(clause),
        "j_a >= 0",
        "The tips pass each other",
        "The tips of pinion and ring collide outside the mesh: their gap comes to {j_a}. "
        "Check d_a1 = {d_a1} and d_a2 = {d_a2}, or give the ring more teeth.",
        when=INTERNAL,
        origin=derived("A condition for an internal pair to turn."),
    )
