"""Clause 11: the load sharing factor."""

from traceable.formulas.gear_pair import load_sharing as rules
from traceable.formulas.gear_pair import relief
from traceable.formulas.ts6336_22.document import PART_22
from traceable.registry import corrected
from traceable.registry.provenance import PRINTED

relief.declare_shares(PART_22.clause(""), interpolated=False)
PART_22.clause("").adopt("", rules.ON_THE_PATH)
PART_22.clause("8.3.1").adopt("", rules.FOR_METHOD_B, origin=PRINTED)

plain = PART_22.clause("11.2", "Spur gears, unmodified")
plain.adopt("", rules.TOLERANCE_CLASS)
plain.adopt_each(range(44, 47), rules.SPUR_UNMODIFIED)
PART_22.clause("11.3", "Spur gears, modified").adopt_each(range(47, 60), rules.SPUR_MODIFIED)

buttressing = PART_22.clause("11.4", "Buttressing factor")
buttressing.constant("C", 0.2)
buttressing.adopt("60", rules.BUTTRESSING_LENGTH)
buttressing.adopt_each(rules.buttressing_numbers(61), rules.BUTTRESSING)

PART_22.clause("11.5", "Narrow helical gears, unmodified").adopt("", rules.NARROW_UNMODIFIED, origin=rules.IN_WORDS)
PART_22.clause("11.6", "Narrow helical gears, modified").adopt("", rules.NARROW_MODIFIED, origin=rules.IN_WORDS)
PART_22.clause("11.7", "Wide helical gears, unmodified").adopt("67", rules.WIDE_UNMODIFIED)

_AS_A_PRODUCT = rules.ONE_TIP.replace(" + (", "*((", 1) + ")"
_A_SUM = "Formulae (57) and (59) of ISO/TS 6336-4 have a sum, and only a sum meets (75)."
_CORRECTED = {
    68: corrected(
        "Neither (68) nor (69) would hold point AB; Formula (51) of ISO/TS 6336-4 includes it.",
        copy_when="g_A <= g_Y < g_AB",
    ),
    74: corrected(_A_SUM, copy=f"X_Y = [{_AS_A_PRODUCT}]*X_but_Y"),
    76: corrected(_A_SUM, copy=f"X_Y = [{_AS_A_PRODUCT}]*{rules.RAMP_DOWN}"),
}
PART_22.clause("11.8", "Wide helical gears, modified").adopt_each(
    range(68, 77), rules.WIDE_MODIFIED, origins=_CORRECTED
)
PART_22.clause("11.9", "Helical gears between narrow and wide").adopt("77", rules.BETWEEN_NARROW_AND_WIDE)
