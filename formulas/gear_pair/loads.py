"""The nominal load, and its path: the uneven sharing among several meshes, which has two names."""

from itertools import combinations

from traceable.formulas.gear_pair.meshing import SAME_INPUT
from traceable.formulas.gear_pair.plausibility import PRACTICE
from traceable.formulas.gear_pair.shared import DOUBLE_HELICAL, PAIR, PART_20, TR_2010, printed_in, rating
from traceable.registry import OTHERWISE, derived
from traceable.registry.clause import Clause

_forces = printed_in(TR_2010, "B.2.3")
_forces.relation("F_t = 2000*(T_1/d_1)", converts=1000)
_forces.relation("F_bt = 2000*(T_1/d_b1)", converts=1000)
FORCES = PAIR.defining("F_t", "F_bt")

# A stated factor goes before the estimate from n_p, which may stand beside it since the bulk temperature needs it too.
_SOURCES = {"n_p": "given(n_p) and n_p >= 3", "Phi": "given(Phi)", "F_ex": "given(F_ex)"}
_paths = printed_in(PART_20, "5.3")
_paths.formula("16", "K_mp = 1 + 0.25*sqrt(n_p - 3)", when=f"{_SOURCES['n_p']} and not given(K_gamma)")
_paths.formula("17", "K_mp = 1 + (0.2/Phi)", when=_SOURCES["Phi"], empirical=True)
_paths.formula("18", "K_mp = 1 + F_ex/(F_t*tan(beta))", when=_SOURCES["F_ex"])
MULTIPLE_PATHS = PAIR.defining("K_mp")

_AS_K_MP = " or ".join(["given(K_mp)", *_SOURCES.values()])
_TWO_NAMES = derived("K_γ and K_mp are two names for one factor.")


def declare(clause: Clause) -> None:
    """The torque from the power, the speed at the pitch circle, and whether the load suits the teeth."""
    ours = clause.sibling()
    from_power = derived("Power is torque times angular speed.")
    for torque in ("T_1", "T_1P"):
        ours.relation(f"{torque} = 60000*P/(2*pi*n_1)", when="given(P)", converts=60000, origin=from_power)
    ours.demand(
        "T_1",
        "abs(T_1 - T_1P) <= 0.001*T_1",
        "Torque and power agree",
        "T_1 = {T_1} contradicts P = {P}, which at n_1 = {n_1} means {T_1P}. State only one of them.",
        when="given(T_1) and given(P)",
        origin=SAME_INPUT,
    )
    ours.default("driver", "pinion", origin=derived("Most pairs reduce speed."))
    at_pitch_circle = derived("The velocity is taken at the working pitch circle.")
    clause.relation("v_t = pi*d_w1*n_1/60000", converts=1 / 60000, origin=at_pitch_circle)
    declare_intensity(clause, "m_n")


def declare_intensity(clause: Clause, module: str) -> None:
    clause.relation(f"U_L = F_t/(b*{module})", origin=derived("A measure of the load that is alike for all sizes."))
    clause.limit(
        rating(clause),
        "'2 N/mm²' <= U_L <= '300 N/mm²'",
        "The load suits the teeth",
        "The torque T_1 = {T_1} is unusual for these teeth: over face width and module it gives {U_L}, where "
        "power gears have 2 N/mm² to 300 N/mm². Check T_1, or the power P and the speed n_1, and their units.",
        origin=PRACTICE,
    )


def declare_as_k_gamma(clause: Clause) -> None:
    """For the documents that call the factor K_γ."""
    clause.borrow(MULTIPLE_PATHS, "This document has no formula for the sharing among several meshes.")
    _declare_k_gamma(clause)


def declare_as_k_mp(clause: Clause) -> None:
    """For the document that calls it K_mp, and prints its formulae."""
    clause.relation("K_mp = K_gamma", when="given(K_gamma) and not given(Phi) and not given(F_ex)", origin=_TWO_NAMES)
    _declare_k_gamma(clause)


def _declare_k_gamma(clause: Clause) -> None:
    """Alike in all documents, so that a sheet shows the load factors once."""
    clause.relation("K_gamma = K_mp", when=_AS_K_MP, origin=_TWO_NAMES)
    clause.default("K_gamma", 1, when=OTHERWISE, origin=derived("The load takes a single path."))
    for first, second in (*combinations(_SOURCES, 2), ("K_mp", "Phi"), ("K_mp", "F_ex")):
        clause.demand(
            "K_mp",
            f"not {_SOURCES[second]}",
            "K_mp has one source",
            f"{first} and {second} are two sources of the multiple-path factor K_mp. State only one of them.",
            when=_SOURCES.get(first, "given(K_mp)"),
            origin=derived("The formulae for K_mp are for different transmissions."),
        )
    clause.demand(
        "F_ex",
        "beta > 0",
        "Double helical gears have a helix",
        "F_ex is for double helical gears, but beta is 0. State their helix angle, or take F_ex out.",
        origin=derived("The formula for K_mp divides by tan β."),
    )
    clause.limit(
        "F_ex",
        DOUBLE_HELICAL,
        "Double helical gears are stated as such",
        'F_ex is for double helical gears, but the pair is rated as one wide helix. State double_helical = "yes".',
        origin=derived("The overlap ratio of double helical gears is that of one helix."),
    )
    clause.limit(
        rating(clause),
        "abs(K_gamma - K_mp) <= 0.005",
        "K_γ and K_mp agree",
        "K_gamma = {K_gamma} and K_mp = {K_mp} are two names for one factor, but differ. Each is used by the "
        "standards that name it. Unless that is meant, state only one.",
        when="given(K_gamma) and (given(K_mp) or given(Phi) or given(F_ex))",
        origin=_TWO_NAMES,
    )
    clause.note(
        rating(clause),
        "Several meshes",
        "F_t is the load of one mesh. With several mating gears, T_1 or P must be the share of one of them.",
        when="given(n_p) and n_p > 1",
        origin=derived("K_γ and K_mp allow for uneven sharing alone, and do not divide the load."),
    )
