"""How much each tip counts as relieved. The wheel's tip acts at A and the pinion's at E, whichever gear drives."""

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
