"""Where the search over the depth ends, and what the reader is told when the maximum lies there."""

from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.ts6336_4.document import BY_THE_RULES, METHOD_A, PART_4, own_value
from traceable.registry import derived

_NO_END = derived("The document sets no depth limit, and by (67) the exposure grows without bound deep in the core.")

ours = PART_4.clause("")
own_value("y_max")
ours.default("y_max", "s_tBD/2", origin=derived("The search ends in the middle of the tooth."))
ours.demand(
    "A_FF_CP_max",
    "b_H_CP < y_max",
    "There is a depth to search",
    "The contact's half width {b_H_CP} reaches past the depth y_max = {y_max} at which the search ends. "
    "Check the load, or state a larger y_max.",
    origin=_NO_END,
)

_FALLING = derived("The highest value on a stretch where the exposure falls with depth is its highest inner maximum.")
ours.relation("A_FF_CP_end = A_FF_CP(y=y_max)", origin=_NO_END)
ours.relation("A_FF_CP_falling = A_FF_CP", origin=_FALLING)
ours.rated("A_FF_CP_falling", "A_FF_CP(y=1.0001*y) < A_FF_CP", "rising", origin=_FALLING)
ours.relation("A_FF_CP_inner = max(A_FF_CP_falling, over=depth)", origin=_FALLING)
for method, axis in ((METHOD_A, "field"), (COMPUTED, "crest"), (BY_THE_RULES, "points")):
    ours.relation(f"A_FF_end = max(A_FF_CP_end, over={axis})", when=method, is_aside=True, origin=_NO_END)
    ours.relation(f"A_FF_inner = max(A_FF_CP_inner, over={axis})", when=method, is_aside=True, origin=_FALLING)
ours.relation("A_FF_end_0 = A_FF_end(K_2='0 N/mm²')", is_aside=True, origin=_NO_END)

# What the message alone quotes is computed only for a sheet that carries it.
ours.limit(
    "A_FF_gear",
    "A_FF_gear > 1.000001*A_FF_end",
    "The maximum lies short of the depth limit",
    "The maximum lies at the depth limit y_max = {y_max}. K_2 of Formula (67), which grows with depth without bound, "
    "raises the exposure there from {A_FF_end_0} to {A_FF_end}. The highest maximum short of that depth has "
    "{A_FF_inner}. See the plot, and state another y_max if that depth matters.",
    origin=_NO_END,
)
