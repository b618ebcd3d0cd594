"""The load sharing factor along the path. Three documents print these rules alike, each topic in this order."""

from traceable.formulas.gear_pair.relief import BOTH, NEITHER, PINION_TIP, WHEEL_TIP
from traceable.formulas.gear_pair.shared import topic
from traceable.registry import derived, printed

SPUR = "epsilon_beta == 0"
NARROW, BETWEEN, WIDE = "0 < epsilon_beta <= 0.8", "0.8 < epsilon_beta < 1.2", "epsilon_beta >= 1.2"

# The shapes that the rules put together.
RISING, FALLING = "g_Y/g_B", "(g_alpha - g_Y)/(g_alpha - g_D)"
RISING_FROM_A_THIRD, FALLING_TO_A_THIRD = f"1/3 + 1/3*({RISING})", f"1/3 + 1/3*({FALLING})"
ONE_TIP = "1/epsilon_alpha + (epsilon_alpha - 1)/(2*epsilon_alpha*(epsilon_alpha + 1))"
BOTH_TIPS = "1/epsilon_alpha + (epsilon_alpha - 1)/(epsilon_alpha*(epsilon_alpha + 1))"
RAMP_UP, RAMP_DOWN = "(g_Y/g_AB)", "((g_alpha - g_Y)/(g_alpha - g_DE))"

AS_SPUR = "X_Y = X_Y(epsilon_beta=0)*X_but_Y"
IN_WORDS = printed("The clause says this in words: the factor for spur gears, times the buttressing factor.")

_rules, ON_THE_PATH = topic()
_rules.rated("X_Y", "g_A <= g_Y <= g_E", "off the path", origin=derived("A pitch point outside A to E is not rated."))

_rules, FOR_METHOD_B = topic()
_rules.demand(
    "X_Y",
    "epsilon_alpha <= 2",
    "Transverse contact ratio for Method B",
    "Method B does not cover a transverse contact ratio above 2, and epsilon_alpha = {epsilon_alpha}. "
    'Rate these gears by Method A: state method = "A" to compute their load distribution, or name a stress_field.',
    origin=derived("The load sharing rules need point B to lie before point D."),
)

_rules, TOLERANCE_CLASS = topic()
_rules.relation("Q_X = 7", when="Q <= 7")
_rules.relation("Q_X = Q", when="Q >= 8")

_rules, SPUR_UNMODIFIED = topic()
_rules = _rules.under(SPUR, NEITHER)
_rules.relation(f"X_Y = (Q_X - 2)/15 + 1/3*({RISING})", when="g_A <= g_Y < g_B")
_rules.relation("X_Y = 1.0", when="g_B <= g_Y <= g_D")
_rules.relation(f"X_Y = (Q_X - 2)/15 + 1/3*({FALLING})", when="g_D < g_Y <= g_E")

_rules, SPUR_MODIFIED = topic()
_both, _wheel_tip, _pinion_tip = (_rules.under(SPUR, tips) for tips in (BOTH, WHEEL_TIP, PINION_TIP))
_both.relation(f"X_Y = {RISING}", when="g_A <= g_Y <= g_B")
_both.relation("X_Y = 1.0", when="g_B < g_Y < g_D")
_both.relation(f"X_Y = {FALLING}", when="g_D <= g_Y <= g_E")
_wheel_tip.relation(f"X_Y = {RISING}", when="g_A <= g_Y <= g_AB")
_wheel_tip.relation(f"X_Y = {RISING_FROM_A_THIRD}", when="g_AB < g_Y < g_B")
_wheel_tip.relation("X_Y = 1.0", when="g_B <= g_Y < g_D")
_wheel_tip.relation(f"X_Y = {FALLING}", when="g_D <= g_Y <= g_DE")
_wheel_tip.relation(f"X_Y = {FALLING_TO_A_THIRD}", when="g_DE < g_Y <= g_E")
_pinion_tip.relation(f"X_Y = {RISING_FROM_A_THIRD}", when="g_A <= g_Y <= g_AB")
_pinion_tip.relation(f"X_Y = {RISING}", when="g_AB < g_Y <= g_B")
_pinion_tip.relation("X_Y = 1.0", when="g_B < g_Y <= g_D")
_pinion_tip.relation(f"X_Y = {FALLING_TO_A_THIRD}", when="g_D < g_Y <= g_DE")
_pinion_tip.relation(f"X_Y = {FALLING}", when="g_DE < g_Y <= g_E")

_LENGTH = "C*sin(beta_b)"
_rules, BUTTRESSING_LENGTH = topic()
for _end in ("g_AU", "g_EU"):
    _rules.relation(f"g_AU - g_A = g_E - g_EU = {_LENGTH}", defines=_end)

_rules, BUTTRESSING = topic()
for _ends, _value, _when in (
    (("X_but_A", "X_but_E"), "1.3", "epsilon_beta >= 1.0"),
    (("X_but_A", "X_but_E"), "1 + 0.3*epsilon_beta", "epsilon_beta < 1.0"),
    (("X_but_AU", "X_but_EU"), "1.0", ""),
):
    for _end in _ends:
        _rules.relation(" = ".join([*_ends, _value]), defines=_end, when=_when)
_rules.relation(f"X_but_Y = X_but_A - g_Y/({_LENGTH})*(X_but_A - 1)", when="g_A <= g_Y < g_AU")
_rules.relation("X_but_Y = 1.0", when="g_AU <= g_Y <= g_EU", shows=("X_but_AU", "X_but_EU"))
_rules.relation(f"X_but_Y = X_but_E - (g_alpha - g_Y)/({_LENGTH})*(X_but_E - 1)", when="g_EU < g_Y <= g_E")


def buttressing_numbers(first: int) -> list[int]:
    """Each of the first three formulae defines the values at both ends."""
    return [first + offset for offset in (0, 0, 1, 1, 2, 2, 3, 4, 5)]


_rules, NARROW_UNMODIFIED = topic()
_rules.under(NARROW, NEITHER).relation(AS_SPUR)
_rules, NARROW_MODIFIED = topic()
_rules.under(NARROW, "relief_1 == 1 or relief_2 == 1").relation(AS_SPUR)

_rules, WIDE_UNMODIFIED = topic()
_rules.under(WIDE, NEITHER).relation("X_Y = 1/epsilon_alpha*X_but_Y")

_rules, WIDE_MODIFIED = topic()
_both, _wheel_tip, _pinion_tip = (_rules.under(WIDE, tips) for tips in (BOTH, WHEEL_TIP, PINION_TIP))
_both.relation(f"X_Y = [{BOTH_TIPS}]*{RAMP_UP}", when="g_A <= g_Y <= g_AB")
_both.relation(f"X_Y = {BOTH_TIPS}", when="g_AB < g_Y <= g_DE")
_both.relation(f"X_Y = [{BOTH_TIPS}]*{RAMP_DOWN}", when="g_DE < g_Y <= g_E")
_wheel_tip.relation(f"X_Y = [{ONE_TIP}]*{RAMP_UP}", when="g_A <= g_Y <= g_AB")
_wheel_tip.relation(f"X_Y = {ONE_TIP}", when="g_AB < g_Y <= g_EU")
_wheel_tip.relation(f"X_Y = [{ONE_TIP}]*X_but_Y", when="g_EU < g_Y <= g_E")
_pinion_tip.relation(f"X_Y = [{ONE_TIP}]*X_but_Y", when="g_A <= g_Y <= g_AU")
_pinion_tip.relation(f"X_Y = {ONE_TIP}", when="g_AU < g_Y <= g_DE")
_pinion_tip.relation(f"X_Y = [{ONE_TIP}]*{RAMP_DOWN}", when="g_DE < g_Y <= g_E")

_rules, BETWEEN_NARROW_AND_WIDE = topic()
_rules.relation(
    "X_Y = X_Y(epsilon_beta=0.8)*((1.2 - epsilon_beta)/0.4) + X_Y(epsilon_beta=1.2)*((epsilon_beta - 0.8)/0.4)",
    when=BETWEEN,
)
