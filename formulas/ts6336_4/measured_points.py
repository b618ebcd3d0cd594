"""Holds the curve of method B against the hardness that was measured, and rates the measured points themselves.

The curve rests on four of the points alone, so that one soft indentation can move it far from all the others.
"""

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_4.document import INDENTATIONS, MEASURED_HARDNESS, ON_THE_POINTS, PART_4, files
from traceable.formulas.ts6336_4.hardness import SCATTER
from traceable.formulas.ts6336_4.residual_stress import COMPUTED
from traceable.registry import OTHERWISE, derived

_ANY_PROFILE = " or ".join(f"given({file})" for file in INDENTATIONS)
_AS_MEASURED = derived(
    "The hardness is rated a second time as measured: straight between the points, and constant beyond them."
)

ours = PART_4.clause("")
ours.relation("hardness_form = 'curve'", origin=derived("Method B rates a curve through four of the measured points."))

_APART = derived("The curve is compared with the measurement at each measured depth.")
ours.relation("Delta_HV = abs(HV(hardness_form='curve') - HV_measured)", origin=_APART)
for file, serves in files("hardness_profile"):
    ours.relation(f"Delta_HV_max = max(Delta_HV, over={INDENTATIONS[file].name})", when=serves, origin=_APART)
    ours.relation(f"HV_points = read({file}, 'hardness', y)", when=serves, origin=_AS_MEASURED)
ours.limit(
    "A_FF_gear",
    "Delta_HV_max <= '30 HV'",
    "The curve keeps to every measured point",
    "The hardness curve misses the measured points by up to {Delta_HV_max}, so that A_FF_max may be far off. See the "
    "plot and A_FF_max_points, and check the first and the last indentation, on which the curve rests.",
    when=f"{MEASURED_HARDNESS} and hardness_form in ('curve',)",
    origin=SCATTER,
)

points = ours.under(ON_THE_POINTS)
points.relation("HV = HV_points", prevails=True, origin=_AS_MEASURED)
points.relation("A_FF_CP_max = max(A_FF_CP, over=measured_depth)", prevails=True, origin=_AS_MEASURED)
points.under(COMPUTED).relation(
    "sigma_RS = '0 N/mm²'",
    when="not given(sigma_RS) and HV < HV_core",
    prevails=True,
    origin=derived("A point that scatters below the core hardness is not taken for tension."),
)
for i, gear in GEARS:
    own = ours.under(f"given(hardness_profile) or given(hardness_profile_{i})")
    for relation, method in (("==", ""), ("!=", ", hardness_method='B'")):  # also beside a curve from stated values
        own.relation(
            f"A_FF_points_{i} = A_FF_gear(gear={gear!r}{method}, hardness_form='points')",
            when=f"hardness_method(gear={gear!r}) {relation} 'B'",
            origin=_AS_MEASURED,
        )
    ours.relation(f"A_FF_points_{i} = A_FF_max_{i}", when=OTHERWISE, origin=derived("This gear was not measured."))

measured = ours.under(_ANY_PROFILE)
measured.relation("A_FF_max_points = max(A_FF_points_1, A_FF_points_2)", origin=_AS_MEASURED)
_BOTH = derived("A verdict must not rest on a curve where the measurement itself gives another.")
measured.requirement(
    "A_FF_max_points",
    "A_FF_max_points <= A_FF_per",
    "Permissible exposure, by the measured points",
    when="given(A_FF_per)",
    origin=_BOTH,
)
for bound, named, when in (
    ("0.8", "the 0.8 from which test gears have broken", "A_FF_max < 0.8"),
    ("A_FF_per", "the permissible exposure", "given(A_FF_per) and A_FF_max <= A_FF_per"),
):
    measured.limit(
        "A_FF_max",
        f"A_FF_max_points <= {bound}",
        f"The measured points too stay within {named}",
        f"By the measured hardness itself the exposure is {{A_FF_max_points}}, above {named}, though the curve "
        "gives only {A_FF_max}.",
        when=when,
        origin=_BOTH,
    )
