"""What Method A asks of the stresses that it is given."""

from traceable.formulas.gear_pair import stress_field
from traceable.formulas.micropitting.symbols import METHOD_A
from traceable.registry import derived
from traceable.registry.clause import Clause

_PLAUSIBLE = derived("A plausibility check that the field belongs to this load and is in the unit that it names.")
_EDGES = derived(
    "The worst point is often at an edge of the face. Three slices, taken at their middles, span 2/3 of it."
)
_AT_A_ONLY = derived("A single stress, such as that of the test gears, is known for point A alone.")


def declare_checks(clause: Clause) -> None:
    stress_field.declare_checks(clause, "g_Y", "p_H_Y_A", "lambda_GF_min")

    field = clause.under(METHOD_A)
    field.relation("b_field = read(stress_field, 'width')", origin=_PLAUSIBLE)
    field.limit(
        "lambda_GF_min",
        "b_field >= 0.6*b",
        "The field covers the face width",
        "The stress field spans {b_field} of a face width of {b}. Make sure that it holds the most loaded section.",
        origin=_EDGES,
    )
    field.relation("p_H_peak = read(stress_field, 'peak')", origin=_PLAUSIBLE)
    field.relation("p_H_even = Z_E*sqrt(F_t/(epsilon_alpha*b*rho_n_C*cos(alpha_t)))", origin=_PLAUSIBLE)
    field.limit(
        "lambda_GF_min",
        "0.7*p_H_even <= p_H_peak <= 3*p_H_even",
        "The field suits the load",
        "The stress field peaks at {p_H_peak}, while the torque, shared evenly, gives {p_H_even} at the pitch point. "
        "Check the field's unit, and that it was computed for these gears at this torque.",
        origin=_PLAUSIBLE,
    )

    clause.rated("p_dyn_Y_A", "g_Y == g_A", "known at A only", when="given(p_H_Y_A)", origin=_AT_A_ONLY)
    clause.demand(
        "lambda_GF_min",
        "not given(p_H_Y_A)",
        "Method A has a field of stresses",
        "One stress p_H_Y_A does not give the minimum over the flank. Name a file of stresses as stress_field.",
        origin=_AT_A_ONLY,
    )
