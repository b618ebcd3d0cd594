"""What the document's prose tells the reader of a result, beyond its scope."""

from traceable.formulas.gear_pair import provisions
from traceable.formulas.ts6336_4.document import PART_4
from traceable.formulas.ts6336_4.residual_stress import COMPUTED, MEASURED

provisions.declare_agreement(PART_4.clause("Introduction"))
provisions.declare_factors_in_the_field(PART_4.clause("6.2.4.1"))
PART_4.clause("5.3").note(
    "A_FF_max",
    "What is not rated",
    "Only depths from the contact's half width on are rated. Damage that starts nearer the surface, such as pitting, "
    "needs its own rating, and passing that does not rule out flank fracture.",
)
PART_4.clause("6.3.1").note(
    "A_FF_max",
    "Tension in the core",
    "Residual tension in the core is taken to be negligible. Where it is high, the risk exceeds what is shown.",
)
PART_4.clause("6.3.2").note(
    "A_FF_gear",
    "Measured residual stress",
    "The measurement must be typical of the flank in the state in which it is rated.",
    when=MEASURED,
)
PART_4.clause("6.3.3").note(
    "A_FF_gear",
    "Residual stress from a specified hardness",
    "The residual stress is derived from a hardness curve that rests on specified values, and is no better than that "
    "curve. A measured hardness_profile is more accurate.",
    when=f"{COMPUTED} and hardness_method in ('C1', 'C2')",
)
