"""Warnings on inputs that are possible, but more likely mistyped. Most of these slips would lower a factor."""

from traceable.formulas.gear_pair.plausibility import PRACTICE
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso6336_1.method import computed, ours
from traceable.formulas.iso6336_1.symbols import GROUPS

_shaft = computed(ours, "f_sh").under("s > 0")
_shaft.limit(
    "f_sh",
    "l >= b",
    "The bearing span suits the face width",
    "The bearing span l = {l} is shorter than the face width b = {b}. Check l and its unit.",
    origin=PRACTICE,
)
_shaft.limit(
    "f_sh",
    "0.15*d_1 <= d_sh <= 1.5*d_1",
    "The shaft suits the pinion",
    "A shaft of d_sh = {d_sh} is unusual for a pinion of {d_1}. Check d_sh, which is a diameter.",
    origin=PRACTICE,
)
_shaft.limit(
    "f_sh",
    "s >= '0.5 mm'",
    "The pinion's offset is a length",
    "The offset s = {s} is next to nothing. It is a length, not the ratio s/l. State 0 mm for a central pinion.",
    origin=PRACTICE,
)
for _name in ("f_sh", "f_ma"):
    ours.limit(
        _name,
        f"{_name} >= '0.1 µm'",
        f"A stated {_name} has a usual size",
        f"{_name} = {{{_name}}} is next to nothing. Check whether it is in mm.",
        when=f"given({_name}) and {_name} > 0",
        origin=PRACTICE,
    )

_webbed = computed(ours, "C_R").under("given(b_s) and given(s_R)")
_webbed.limit(
    "C_R",
    "0.05*b <= b_s <= 2*b",
    "The web suits the face width",
    "A web of b_s = {b_s} is unusual under a face of {b}. Check b_s, which is a length and not the ratio b_s/b.",
    origin=PRACTICE,
)
_webbed.limit(
    "C_R",
    "s_R >= m_n",
    "The rim suits the teeth",
    "A rim of s_R = {s_R} is thinner than the module of {m_n}. Check s_R, which is a length and not in modules.",
    origin=PRACTICE,
)

for _i, _gear in GEARS:
    for _words, _holds in ((("case_carburized",), ">= '1000 N/mm²'"), (GROUPS["a"] + GROUPS["b"], "<= '1100 N/mm²'")):
        ours.limit(
            f"sigma_Hlim_{_i}",
            f"sigma_Hlim_{_i} {_holds}",
            f"The {_gear}'s stress number suits its material",
            f"sigma_Hlim = {{sigma_Hlim_{_i}}} is unusual for a {_gear} that is {{material_{_i}}}. Check both. The "
            "number is that for contact stress, and each gear may have its own.",
            when=f"material_{_i} in {_words}",
            origin=PRACTICE,
        )

computed(ours, "f_pbH").limit(
    "f_pbH",
    "given(C_a1) and C_a1 > 0 or given(C_a2) and C_a2 > 0 or given(C_f1) and C_f1 > 0 or given(C_f2) and C_f2 > 0",
    "A relief that compensates is stated",
    'relief_compensates = "yes" lowers K_Halpha, but the case has no amount of relief. State C_a1 and C_a2, or take '
    "it out.",
    when="relief_compensates in ('yes',)",
    origin=PRACTICE,
)
