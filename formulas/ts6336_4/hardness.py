"""Clause 7.4: the hardness over the depth, by method C1, C2 or B."""

from traceable.formulas.ts6336_4.document import MEASURED_HARDNESS, PART_4, TRANSCRIPTION, files, has_file, own_value
from traceable.registry import OTHERWISE, derived

BY_C1, BY_C2 = "hardness_method in ('C1',)", "hardness_method in ('C2', 'B')"
_HAS_PROFILE = has_file("hardness_profile")
_BY_HAND = 'To smooth a measured profile, state its parameters with hardness_method = "C2".'
_PARAMETERS = {
    "HV_surface": "The surface hardness is the first measured value.",
    "HV_core": "The core hardness is the last measured value.",
    "CHD": "CHD is where the measured points, joined by straight lines, first fall to 550 HV below their highest.",
    "y_HVmax": "It is the depth of the highest measured value, or 0 if that is the first.",
}

ours = PART_4.clause("")
own_value("hardness_method")
ours.default("hardness_method", "B", when=_HAS_PROFILE, origin=derived("The case names a measured profile."))
ours.default("hardness_method", "C1", when=OTHERWISE, origin=derived("C1 needs the fewest data."))
ours.demand(
    "hardness_method",
    _HAS_PROFILE,
    "Method B has a measurement",
    "Method B needs a measured profile. Name its file as hardness_profile, or choose hardness_method C1 or C2.",
    when=MEASURED_HARDNESS,
    origin=TRANSCRIPTION,
)
for name in _PARAMETERS:
    own_value(name, when="hardness_method in ('C1', 'C2')")
ours.demand(
    "HV_core",
    "HV_core < HV_surface",
    "The surface is harder than the core",
    "The core, at {HV_core}, is not softer than the surface, at {HV_surface}. The method is for case carburized "
    "gears: check HV_core and HV_surface.",
    origin=derived("Case carburizing hardens the surface."),
)
ours.relation("HV_max = HV_surface", when=BY_C1, origin=derived("By C1 the hardness falls from the surface on."))
ours.relation(
    "HV_max = a_a*y_HVmax**2 + b_a*y_HVmax + c_a", when=BY_C2, origin=derived("The vertex of the parabola (80).")
)

measured = PART_4.clause("7.4.3", "Hardness, method B")
for file, serves in files("hardness_profile"):
    serving = measured.under(MEASURED_HARDNESS, serves)
    for name, how in _PARAMETERS.items():
        serving.relation(f"{name} = read({file}, {name!r})", prevails=True, origin=derived(how))
    for name, figure in (("y_HV_last", "last depth"), ("HV_high", "highest"), ("HV_low", "lowest")):
        serving.relation(f"{name} = read({file}, {figure!r})", origin=derived("The extent of the measurement."))
ours.limit(
    "y_core",
    "y_core <= y_HV_last",
    "The measurement reaches the core",
    "The measured hardness ends at {y_HV_last}, while the curve through it reaches the core only at {y_core}. Its "
    "last value, {HV_core}, may be too high for the core: measure deeper.",
    when=MEASURED_HARDNESS,
    origin=derived("The last measured value serves as the core hardness."),
)
SCATTER = derived("A plausibility check, with 30 HV of room for the scatter of a measurement.")
ours.limit(
    "y_core",
    "HV_core <= HV_low + '30 HV'",
    "The measurement ends in the core",
    "The last measured value, {HV_core}, serves as the core hardness, but the profile falls to {HV_low} before it. "
    "If it runs on towards the other flank, end it in the middle of the tooth.",
    when=MEASURED_HARDNESS,
    origin=SCATTER,
)
ours.limit(
    "y_core",
    "HV_max <= HV_high + '30 HV'",
    "The curve keeps to the measurement",
    "With its peak at {y_HVmax}, the curve rises to {HV_max}, while {HV_high} is the most that was measured. "
    f"See the plot. {_BY_HAND}",
    when=MEASURED_HARDNESS,
    origin=SCATTER,
)

c1 = PART_4.clause("7.4.4", "Hardness, method C1")
c1.formula("75", "HV = HV_core + (HV_surface - HV_core)*f", when=BY_C1, origin=TRANSCRIPTION)
c1.formula("76", "f = 10**((a_C1 + b_C1*y_star)*y_star)", origin=TRANSCRIPTION)
c1.formula("77", "y_star = y/CHD", origin=TRANSCRIPTION)
c1.formula("78", "a_C1 = -0.0381", origin=TRANSCRIPTION)
c1.formula("79", "b_C1 = -0.2662", origin=TRANSCRIPTION)

ours.limit(
    "A_FF_gear",
    "HV_core < '550 HV' < HV_surface",
    "The hardness passes 550 HV",
    "CHD is the depth of 550 HV, which does not lie between the surface's {HV_surface} and the core's {HV_core}. "
    "The method is for case carburized gears: check HV_surface and HV_core.",
    when=BY_C1,
    origin=derived("Otherwise there is no case hardening depth."),
)

c2 = PART_4.clause("7.4.5", "Hardness, method C2")
for number, source, when in (
    ("80", "HV = a_a*y**2 + b_a*y + c_a", "y < CHD"),
    ("81", "HV = a_b*y**2 + b_b*y + c_b", "CHD <= y < y_core"),
    ("82", "HV = HV_core", "y >= y_core"),
):
    c2.under(BY_C2).formula(number, source, when=when, origin=TRANSCRIPTION)
for number, source in (
    ("83", "a_a = ('550 HV' - HV_surface)/(CHD**2 - 2*y_HVmax*CHD)"),
    ("84", "b_a = -2*a_a*y_HVmax"),
    ("85", "c_a = HV_surface"),
    ("86", "a_b = H_prime/(2*(CHD - y_core))"),
    ("87", "b_b = -2*a_b*y_core"),
    ("88", "c_b = '550 HV' - a_b*CHD**2 - b_b*CHD"),
    ("89", "H_prime = 2*a_a*CHD + b_a"),
    ("91", "A_core = -H_prime"),
    ("92", "B_core = 2*CHD*H_prime + 2*(HV_core - '550 HV')"),
    ("93", "C_core = -CHD**2*H_prime - 2*CHD*(HV_core - '550 HV')"),
):
    c2.formula(number, source, origin=TRANSCRIPTION)
c2.formula("90", "y_core = (-B_core + sqrt(B_core**2 - 4*A_core*C_core))/(2*A_core)", when=BY_C2, origin=TRANSCRIPTION)
c2.default("y_HVmax", 0, origin=TRANSCRIPTION)

_TWO_PARABOLAS = derived("Otherwise the two parabolas of method C2 do not fall through 550 HV at CHD.")
ours.demand(
    "a_a",
    "HV_core < '550 HV' < HV_surface",
    "550 HV lies between core and surface",
    "Method C2 needs HV_surface above 550 HV and HV_core below it, but they are {HV_surface} and {HV_core}. "
    f"Check both. {_BY_HAND}",
    origin=_TWO_PARABOLAS,
)
ours.demand(
    "a_a",
    "y_HVmax < CHD/2",
    "The hardness peaks in the outer half of the case",
    "Method C2 needs the highest hardness at less than half the case depth, but y_HVmax = {y_HVmax} and CHD = {CHD}. "
    f"Check both. {_BY_HAND}",
    origin=_TWO_PARABOLAS,
)
ours.limit(
    "y_core",
    "HV_max <= HV_surface + '100 HV'",
    "The curve stays near the surface hardness",
    "With its peak at {y_HVmax}, the curve rises from {HV_surface} at the surface to {HV_max}. Check y_HVmax.",
    when="hardness_method in ('C2',) and y_HVmax > 0",
    origin=derived("A plausibility check: the parabola's peak grows without bound as y_HV,max nears half of CHD."),
)
