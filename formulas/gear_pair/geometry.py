"""What ISO/TR 15144-1:2010 leaves to the reader: other data to start from, and whether the gears mesh at all."""

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import Document, derived
from traceable.registry.clause import Clause

TAKEN_AS_KNOWN = "This document takes gear geometry and nominal loads as known. They are those of a worked example."
_INVOLUTE = derived("Involute geometry of a mesh without backlash.")
_MESH = derived("A condition for involute gears to mesh.")
_SHIFTS = "given(x_1) and given(x_2)"
_SAME_INPUT = derived("Two inputs for one quantity must agree.")


def borrow_from(tr_2010: Document, clause: Clause) -> None:
    """Give another document the geometry and the loads of an external pair."""
    clause.borrow(tr_2010.within("B.2.1", "B.2.3"), TAKEN_AS_KNOWN)
    declare_other_data(clause)
    declare_agreement(clause)
    declare_meshing(clause)


def declare_other_data(clause: Clause) -> None:
    """Torque from power, diametral pitch, the centre distance or a shift from the others, and tips from the rack."""
    from_power = derived("Power is torque times angular speed.")
    for torque in ("T_1", "T_1P"):
        clause.relation(f"{torque} = 60000*P/(2*pi*n_1)", when="given(P)", converts=60000, origin=from_power)
    clause.relation("m_n = 1/P_d", when="given(P_d)", scale=25.4, origin=derived("The definition of diametral pitch."))
    clause.relation(
        "inv(alpha_wt0) = inv(alpha_t) + 2*tan(alpha_n)*((x_1 + x_2)/(z_1 + z_2))",
        defines="alpha_wt0",
        when=_SHIFTS,
        origin=_INVOLUTE,
    )
    clause.relation("a = (d_b1 + d_b2)/(2*cos(alpha_wt0))", when=_SHIFTS, origin=_INVOLUTE)
    clause.relation("x_Sigma = (z_1 + z_2)*(inv(alpha_wt) - inv(alpha_t))/(2*tan(alpha_n))", origin=_INVOLUTE)
    clause.default("h_aP_star", 1, origin=derived("The addendum of the standard basic rack, ISO 53."))
    for i, _ in GEARS:
        other = f"given(a) and given(x_{3 - i})"
        clause.relation(f"x_{i} = x_Sigma - x_{3 - i}", when=other, origin=_INVOLUTE)
        clause.default(
            f"d_a{i}",
            f"d_{i} + 2*m_n*(h_aP_star + x_{i})",
            when=f"given(x_{i}) or {other}",
            origin=derived("The tip diameter follows from the basic rack, unshortened. Check it against the drawing."),
        )


def declare_agreement(clause: Clause) -> None:
    clause.demand(
        "m_n",
        "abs(m_n*P_d - '25.4 mm·in⁻¹') <= '0.0254 mm·in⁻¹'",
        "Module and diametral pitch agree",
        "m_n = {m_n} and P_d = {P_d} contradict each other. State only one of them.",
        when="given(m_n) and given(P_d)",
        origin=_SAME_INPUT,
    )
    clause.demand(
        "T_1",
        "abs(T_1 - T_1P) <= 0.001*T_1",
        "Torque and power agree",
        "T_1 = {T_1} contradicts P = {P}, which at n_1 = {n_1} means {T_1P}. State only one of them.",
        when="given(T_1) and given(P)",
        origin=_SAME_INPUT,
    )


def declare_meshing(clause: Clause) -> None:
    """Refuses an external pair that cannot mesh."""
    clause.demand(
        "alpha_wt",
        "2*a > d_b1 + d_b2",
        "The base circles are apart",
        "The centre distance a = {a} is too small: the base circles, of {d_b1} and {d_b2}, overlap. "
        "Increase a, or check z_1, z_2, m_n and beta. Internal teeth, where they are rated, take minus signs.",
        origin=_MESH,
    )
    for i, gear in GEARS:
        clause.demand(
            f"d_a{i}",
            f"d_a{i} > d_b{i}",
            f"The {gear}'s tip lies outside its base circle",
            f"The tip diameter d_a{i} = {{d_a{i}}} lies inside the base circle of {{d_b{i}}}. "
            f"Increase d_a{i}, or check z_{i} and m_n.",
            origin=_MESH,
        )
        known = clause.under(f"given(d_a{i}) and (given(x_{i}) or given(a) and given(x_{3 - i}))")
        for dedendum, rack in (("1.25", "not given(h_aP_star)"), ("h_aP_star + 0.25", "given(h_aP_star)")):
            known.limit(
                "epsilon_alpha",
                f"d_a{i} <= d_{i} + 2*m_n*({dedendum} + x_{i})",
                f"The {gear}'s tip clears the root of its mate",
                f"The tip diameter d_a{i} = {{d_a{i}}} is too large for the profile shift {{x_{i}}}: the tip would "
                f"touch the root of its mate. Check d_a{i}, or state h_aP_star for longer teeth.",
                when=rack,
                origin=derived("A plausibility check, with the usual bottom clearance of a quarter of the module."),
            )
        for result in ("epsilon_alpha", "g_alpha"):
            clause.demand(
                result,
                f"sqrt(d_a{i}**2 - d_b{i}**2) < 2*a*sin(alpha_wt)",
                f"The {gear}'s tip does not interfere",
                f"Interference: the {gear}'s tip, d_a{i} = {{d_a{i}}}, reaches below the base circle of its mate. "
                f"Reduce d_a{i}, or increase the centre distance a = {{a}}.",
                origin=_MESH,
            )
    clause.demand(
        "epsilon_alpha",
        "epsilon_alpha > 1",
        "The mesh is continuous",
        "The transverse contact ratio epsilon_alpha = {epsilon_alpha} is not above 1, so the mesh is not continuous. "
        "Increase d_a1 and d_a2, or reduce the centre distance a.",
        origin=_MESH,
    )
    clause.limit(
        "epsilon_alpha",
        "x_Sigma - 0.25 <= x_1 + x_2 <= x_Sigma + 0.02",
        "The profile shifts suit the centre distance",
        "The profile shifts {x_1} and {x_2} do not suit the centre distance {a}, which is filled by a sum of "
        "{x_Sigma}. With more the teeth jam; with much less they are loose. Check these inputs.",
        when=f"given(a) and {_SHIFTS}",
        origin=derived("A plausibility check, with room for rounding and for backlash."),
    )
