"""How much each tip counts as relieved. The wheel's tip acts at A and the pinion's at E, whichever gear drives."""

from traceable.formulas.gear_pair.shared import PAIR, TR_2010, printed_in, rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import OTHERWISE, derived
from traceable.registry.clause import Clause

NEITHER = "relief_1 == 0 and relief_2 == 0"
PINION_TIP = "relief_1 == 1 and relief_2 == 0"
WHEEL_TIP = "relief_1 == 0 and relief_2 == 1"
BOTH = "relief_1 == 1 and relief_2 == 1"

_STATED = derived("profile_modification is the engineer's statement of which tips have adequate relief.")
_BY_AMOUNT = derived("Without a statement, a tip's relief is adequate from C_a = C_eff on.")
_IN_PART = derived("Without a statement, a tip counts as relieved by C_a/C_eff, at most 1.")
_NOTHING = derived("Neither profile_modification nor an amount is stated: the tip has no relief.")
_FAR_OFF = derived("The standards give no bounds for adequate relief. Half of C_eff and twice C_eff are our choice.")

_amount = printed_in(TR_2010, "14.3")
_amount.formula("90", "C_eff = K_A*F_t/(b*c_prime)", when="beta == 0")
_amount.formula("91", "C_eff = K_A*F_t/(b*c_gammaalpha)", when="beta > 0")
EFFECTIVE_RELIEF = PAIR.defining("C_eff")


def declare_shares(clause: Clause, *, interpolated: bool) -> None:
    """Relief below C_eff counts in proportion where it is `interpolated`, and else not at all."""
    for i, gear in GEARS:
        stated = clause.under("given(profile_modification)")
        stated.relation(f"relief_{i} = 1", when=f"profile_modification in ('both', '{gear}_tip')", origin=_STATED)
        stated.relation(f"relief_{i} = 0", when=OTHERWISE, origin=_STATED)
        unstated = clause.under("not given(profile_modification)")
        unstated.default(f"relief_{i}", 0, when=f"not given(C_a{i})", origin=_NOTHING)
        amount = unstated.under(f"given(C_a{i})")
        if interpolated:
            amount.relation(f"relief_{i} = 0", when=f"C_a{i} == 0", origin=_IN_PART)
            amount.relation(f"relief_{i} = min(C_a{i}/C_eff, 1)", when=f"C_a{i} > 0", origin=_IN_PART)
        else:
            amount.relation(f"relief_{i} = 0", when=f"C_a{i} == 0 or C_a{i} < C_eff", origin=_BY_AMOUNT)
            amount.relation(f"relief_{i} = 1", when=f"C_a{i} > 0 and C_a{i} >= C_eff", origin=_BY_AMOUNT)


def declare_checks(clause: Clause, by_rules: str) -> None:
    """`by_rules` is where the load sharing comes from rules that know no more than adequate relief."""
    for i, gear in GEARS:
        amount = f"The {gear}'s tip relief of {{C_a{i}}}"
        stated = clause.under(f"given(profile_modification) and given(C_a{i})")
        for holds, when, how in (
            (f"C_a{i} >= C_eff/2", f"profile_modification in ('both', '{gear}_tip')", "under half"),
            (f"C_a{i} <= 2*C_eff", f"C_a{i} > 0", "more than twice"),
        ):
            stated.limit(
                rating(clause),
                holds,
                f"The amount of the {gear}'s tip relief suits the statement",
                f"{amount} is {how} the effective relief of {{C_eff}}, and contradicts profile_modification = "
                f"{{profile_modification}}, by which the pair is rated. Check C_a{i} and that statement.",
                when=when,
                origin=_FAR_OFF,
            )
        clause.under(by_rules, f"not given(profile_modification) and given(C_a{i})").limit(
            rating(clause),
            f"C_a{i} <= 2*C_eff",
            f"Relief of the {gear}'s tip",
            f"{amount} is more than twice the effective relief of {{C_eff}}. It is rated as adequate, though it moves "
            "load onto the rest of the flank. Confirm the result by an analysis of the load distribution.",
            when=f"C_a{i} > 0",
            origin=_FAR_OFF,
        )
