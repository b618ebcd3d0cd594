"""Clause 11: the load sharing factor. Parts 4 and 20 adopt these rules."""

from traceable.formulas.gear_pair import relief
from traceable.formulas.gear_pair.relief import BOTH, NEITHER, PINION_TIP, WHEEL_TIP
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.tr15144_2010.load_sharing import (
    AS_SPUR,
    AS_SPUR_IN_WORDS,
    BOTH_TIPS,
    FALLING,
    FALLING_TO_A_THIRD,
    ONE_TIP,
    RAMP_DOWN,
    RAMP_UP,
    RISING,
    RISING_FROM_A_THIRD,
    SPUR,
    UNMODIFIED,
)
from traceable.formulas.ts6336_22.document import PART_22
from traceable.registry import corrected
from traceable.registry.provenance import PRINTED

NARROW, BETWEEN, WIDE = "0 < epsilon_beta <= 0.8", "0.8 < epsilon_beta < 1.2", "epsilon_beta >= 1.2"

relief.declare_shares(PART_22.clause(""), interpolated=False)
on_the_path, method_b = TR_2010.checking("X_Y")
PART_22.clause("").adopt("", [on_the_path])
PART_22.clause("8.3.1").adopt("", [method_b], origin=PRINTED)

plain = PART_22.clause("11.2", "Spur gears, unmodified")
plain.adopt("", TR_2010.defining("Q_X"))
for number, earlier in (("44", "46"), ("45", "47"), ("46", "48")):
    plain.adopt(number, TR_2010[earlier], {UNMODIFIED: NEITHER})

spur = PART_22.clause("11.3", "Spur gears, modified").under(SPUR)
both, wheel_tip, pinion_tip = spur.under(BOTH), spur.under(WHEEL_TIP), spur.under(PINION_TIP)
both.formula("47", f"X_Y = {RISING}", when="g_A <= g_Y <= g_B")
both.formula("48", "X_Y = 1.0", when="g_B < g_Y < g_D")
both.formula("49", f"X_Y = {FALLING}", when="g_D <= g_Y <= g_E")
wheel_tip.formula("50", f"X_Y = {RISING}", when="g_A <= g_Y <= g_AB")
wheel_tip.formula("51", f"X_Y = {RISING_FROM_A_THIRD}", when="g_AB < g_Y < g_B")
wheel_tip.formula("52", "X_Y = 1.0", when="g_B <= g_Y < g_D")
wheel_tip.formula("53", f"X_Y = {FALLING}", when="g_D <= g_Y <= g_DE")
wheel_tip.formula("54", f"X_Y = {FALLING_TO_A_THIRD}", when="g_DE < g_Y <= g_E")
pinion_tip.formula("55", f"X_Y = {RISING_FROM_A_THIRD}", when="g_A <= g_Y <= g_AB")
pinion_tip.formula("56", f"X_Y = {RISING}", when="g_AB < g_Y <= g_B")
pinion_tip.formula("57", "X_Y = 1.0", when="g_B < g_Y <= g_D")
pinion_tip.formula("58", f"X_Y = {FALLING_TO_A_THIRD}", when="g_D < g_Y <= g_DE")
pinion_tip.formula("59", f"X_Y = {FALLING}", when="g_DE < g_Y <= g_E")

buttressing = PART_22.clause("11.4", "Buttressing factor")
buttressing.constant("C", 0.2)
for later in range(60, 67):
    buttressing.adopt(str(later), TR_2010[str(later - 2)], {"'0.2 mm'": "C"})

PART_22.clause("11.5", "Narrow helical gears, unmodified").under(NARROW, NEITHER).relation(
    AS_SPUR, origin=AS_SPUR_IN_WORDS
)
PART_22.clause("11.6", "Narrow helical gears, modified").under(NARROW, "relief_1 == 1 or relief_2 == 1").relation(
    AS_SPUR, origin=AS_SPUR_IN_WORDS
)
PART_22.clause("11.7", "Wide helical gears, unmodified").adopt("67", TR_2010["65"], when=(WIDE, NEITHER))

_AS_A_PRODUCT = ONE_TIP.replace(" + (", "*((", 1) + ")"
_A_SUM = "Formulae (57) and (59) of ISO/TS 6336-4 have a sum, and only a sum meets (75)."
wide = PART_22.clause("11.8", "Wide helical gears, modified").under(WIDE)
both, wheel_tip, pinion_tip = wide.under(BOTH), wide.under(WHEEL_TIP), wide.under(PINION_TIP)
both.formula(
    "68",
    f"X_Y = [{BOTH_TIPS}]*{RAMP_UP}",
    when="g_A <= g_Y <= g_AB",
    origin=corrected(
        "Neither (68) nor (69) would hold point AB; Formula (51) of ISO/TS 6336-4 includes it.",
        copy_when="g_A <= g_Y < g_AB",
    ),
)
both.formula("69", f"X_Y = {BOTH_TIPS}", when="g_AB < g_Y <= g_DE")
both.formula("70", f"X_Y = [{BOTH_TIPS}]*{RAMP_DOWN}", when="g_DE < g_Y <= g_E")
wheel_tip.formula("71", f"X_Y = [{ONE_TIP}]*{RAMP_UP}", when="g_A <= g_Y <= g_AB")
wheel_tip.formula("72", f"X_Y = {ONE_TIP}", when="g_AB < g_Y <= g_EU")
wheel_tip.formula("73", f"X_Y = [{ONE_TIP}]*X_but_Y", when="g_EU < g_Y <= g_E")
pinion_tip.formula(
    "74",
    f"X_Y = [{ONE_TIP}]*X_but_Y",
    when="g_A <= g_Y <= g_AU",
    origin=corrected(_A_SUM, copy=f"X_Y = [{_AS_A_PRODUCT}]*X_but_Y"),
)
pinion_tip.formula("75", f"X_Y = {ONE_TIP}", when="g_AU < g_Y <= g_DE")
pinion_tip.formula(
    "76",
    f"X_Y = [{ONE_TIP}]*{RAMP_DOWN}",
    when="g_DE < g_Y <= g_E",
    origin=corrected(_A_SUM, copy=f"X_Y = [{_AS_A_PRODUCT}]*{RAMP_DOWN}"),
)

PART_22.clause("11.9", "Helical gears between narrow and wide").formula(
    "77",
    "X_Y = X_Y(epsilon_beta=0.8)*((1.2 - epsilon_beta)/0.4) + X_Y(epsilon_beta=1.2)*((epsilon_beta - 0.8)/0.4)",
    when=BETWEEN,
)
