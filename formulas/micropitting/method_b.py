"""What Method B asks of the tip relief that it is told about."""

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.micropitting.symbols import METHOD_B
from traceable.registry import derived
from traceable.registry.clause import Clause

_TOO_MUCH = derived(
    "The editions of 2014 and 2018 advise Method A for too much relief, and give no figure. Twice C_eff is our choice."
)


def declare_checks(clause: Clause) -> None:
    for i, gear in GEARS:
        clause.under(METHOD_B, f"not given(profile_modification) and given(C_a{i})").limit(
            "lambda_GF_min",
            f"C_a{i} <= 2*C_eff",
            f"Relief of the {gear}'s tip",
            f"The {gear}'s tip relief of {{C_a{i}}} is more than twice the effective relief of {{C_eff}}. Method B "
            "rates it as adequate, though it moves load onto the rest of the flank. Confirm the result by Method A.",
            when=f"C_a{i} > 0",
            origin=_TOO_MUCH,
        )
