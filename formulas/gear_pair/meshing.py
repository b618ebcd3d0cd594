"""Refuses a pair that cannot mesh, or whose inputs contradict each other."""

from traceable.formulas.gear_pair.shared import DOUBLE_HELICAL, INTERNAL, SIGNS
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import derived
from traceable.registry.clause import Clause

MESH = derived("A condition for involute gears to mesh.")
SAME_INPUT = derived("Two inputs for one quantity must agree.")
EXTERNAL = "z_2 > 0"


def declare(clause: Clause) -> None:
    _declare_signs(clause.sibling())
    _declare_circles(clause)
    for result in ("epsilon_alpha", "g_alpha"):
        _declare_path(clause, result)
    clause.demand(
        "epsilon_alpha",
        "epsilon_alpha > 1",
        "One pair of teeth follows another in each transverse section",
        "The transverse contact ratio epsilon_alpha = {epsilon_alpha} is not above 1. The load sharing of these "
        "methods needs a stretch of double contact in each transverse section, whatever the overlap ratio. "
        "Lengthen the teeth with d_a1 and d_a2, or check the centre distance a.",
        origin=derived("Point B must lie after A, and D before E."),
    )
    clause.demand(
        "m_n",
        "abs(m_n*P_d - '25.4 mm·in⁻¹') <= '0.0254 mm·in⁻¹'",
        "Module and diametral pitch agree",
        "m_n = {m_n} and P_d = {P_d} contradict each other. State only one of them.",
        when="given(m_n) and given(P_d)",
        origin=SAME_INPUT,
    )
    clause.demand(
        "epsilon_beta",
        "beta > 0",
        "Double helical gears have a helix",
        "double_helical is stated, but beta is 0. State the helix angle, or take double_helical out.",
        when=DOUBLE_HELICAL,
        origin=MESH,
    )


def _declare_signs(clause: Clause) -> None:
    clause.demand(
        "z_2",
        "z_2 > 0 or z_2 < -z_1",
        "The wheel has room for the pinion",
        "z_2 = {z_2} fits no pinion of {z_1} teeth. An internal wheel has more teeth than its pinion, with a minus "
        "sign.",
        origin=SIGNS,
    )
    for name in ("a", "d_a2"):
        clause.demand(
            name,
            f"{name}*z_2 > 0",
            "The signs agree",
            f"{name} = {{{name}}} and z_2 = {{z_2}} differ in sign. For internal teeth z_2, a and d_a2 are all "
            "negative; for external teeth all are positive.",
            origin=SIGNS,
        )


def _declare_circles(clause: Clause) -> None:
    clause.demand(
        "alpha_wt",
        "2*a > d_b1 + d_b2",
        "The base circles are apart",
        "The centre distance a = {a} is too small: the base circles, of {d_b1} and {d_b2}, overlap. "
        "Increase a, or check z_1, z_2, m_n and beta. Internal teeth take minus signs on z_2, a and d_a2.",
        when=EXTERNAL,
        origin=MESH,
    )
    clause.demand(
        "alpha_wt",
        "2*a < d_b1 + d_b2",
        "The base circles cross",
        "The centre distance a = {a} is too short for base circles of {d_b1} and {d_b2}. "
        "Check a, z_1, z_2, m_n and beta.",
        when=INTERNAL,
        origin=MESH,
    )
    for i, gear in GEARS:
        clause.demand(
            f"d_a{i}",
            f"abs(d_a{i}) > abs(d_b{i})",
            f"The {gear}'s tip lies outside its base circle",
            f"The tip diameter d_a{i} = {{d_a{i}}} lies inside the base circle of {{d_b{i}}}. "
            f"Increase d_a{i} in size, or check z_{i} and m_n.",
            origin=MESH,
        )


def _declare_path(clause: Clause, result: str) -> None:
    for i, gear in GEARS:
        clause.demand(
            result,
            f"sqrt(d_a{i}**2 - d_b{i}**2) < 2*a*sin(alpha_wt)",
            f"The {gear}'s tip does not interfere",
            f"Interference: the {gear}'s tip, d_a{i} = {{d_a{i}}}, reaches below the base circle of its mate. "
            f"Reduce d_a{i}, or increase the centre distance a = {{a}}.",
            when=EXTERNAL,
            origin=MESH,
        )
    clause.demand(
        result,
        "sqrt(d_a2**2 - d_b2**2) > -2*a*sin(alpha_wt)",
        "The ring's tip does not interfere",
        "Interference: the ring's tip, d_a2 = {d_a2}, reaches below the pinion's base circle. "
        "Shorten the ring's teeth.",
        when=INTERNAL,
        origin=MESH,
    )
    clause.demand(
        result,
        f"{result} > 0",
        "The teeth touch",
        "The tips do not reach each other, so there is no path of contact. Check d_a1 and d_a2, and the centre "
        "distance a.",
        origin=MESH,
    )
