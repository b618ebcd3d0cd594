"""Method A: what it asks of the stresses that it is given, and the field that it computes without them."""

from traceable.formulas.gear_pair import stress_field
from traceable.formulas.load_distribution import rating as own_field
from traceable.registry import derived
from traceable.registry.clause import Clause

_AT_A_ONLY = derived("A single stress, such as that of the test gears, is known for point A alone.")


def declare(clause: Clause) -> None:
    own_field.declare(clause, lower_is_worse=True)
    stress_field.declare_checks(clause, "g_Y", "p_H_Y_A", "lambda_GF_min")
    stress_field.declare_plausibility(clause, "rho_n_C", "lambda_GF_min")

    clause.rated("p_dyn_Y_A", "g_Y == g_A", "known at A only", when="given(p_H_Y_A)", origin=_AT_A_ONLY)
    clause.demand(
        "lambda_GF_min",
        "not given(p_H_Y_A)",
        "Method A has a field of stresses",
        "One stress p_H_Y_A does not give the minimum over the flank. Take it out, and state "
        'method = "A", or name a file of stresses as stress_field.',
        origin=_AT_A_ONLY,
    )
