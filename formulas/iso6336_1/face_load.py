"""Clause 7.5: the face load factor by Method C."""

from traceable.formulas.gear_pair.shared import DOUBLE_HELICAL, INTERNAL
from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    PLANETARY,
    TRANSCRIBED,
    UNCONFIRMED,
    computed,
    confirmed_but,
    entrance,
    ours,
)
from traceable.formulas.iso6336_1.symbols import GROUPS, HELIX_MODIFICATIONS
from traceable.registry import derived, second_hand

_ONE_HELIX = f"not ({DOUBLE_HELICAL})"
_CORRECTED = "helix_modification in ('helix_correction', 'helix_correction_crowning')"

METHOD.clause("4.1.18").relation("w_m = w_A*K_v", origin=CONFIRMED)

shaft = METHOD.clause("7.5.3.5.2", "Deflection of the pinion and its shaft")
_WHOLE_POWER = derived("All the power of the pinion's shaft passes this mesh.")
ours.default("B_star", 1, when=_ONE_HELIX, origin=_WHOLE_POWER)
ours.default("B_star", 1.5, when=DOUBLE_HELICAL, origin=_WHOLE_POWER)
for _number, _teeth, _constant, _width in (("59", _ONE_HELIX, 0.023, "b"), ("60", DOUBLE_HELICAL, 0.046, "b_B")):
    for _when, _bending in (("s == 0", ""), ("s > 0", " + K_prime*(l*s/d_1**2)*(d_1/d_sh)**4")):
        shaft.under(f"not ({PLANETARY})", _teeth).formula(
            _number,
            f"f_sh = w_m*{_constant}*[abs(B_star{_bending} - 0.3) + 0.3]*({_width}/d_1)**2",
            when=_when,
            empirical=True,
            origin=UNCONFIRMED if _bending and _teeth == DOUBLE_HELICAL else CONFIRMED,
        )

_KEYED = second_hand(
    "From d_1/d_sh = 1.15 on, a pinion stiffens its shaft. One that is keyed or shrunk on never does: state stiffening "
    '= "no" for it. From a public transcription.'
)
shaft.default("stiffening", "yes", when="d_1/d_sh >= 1.15", origin=_KEYED)
shaft.default("stiffening", "no", when="d_1/d_sh < 1.15", origin=_KEYED)
for _word, _values in (("yes", (0.48, -0.48, 1.33, -0.36, -0.6)), ("no", (0.8, -0.8, 1.33, -0.6, -1.0))):
    for _letter, _value in zip("abcde", _values, strict=True):
        shaft.in_table("Figure 13").under(f"arrangement in ({_letter!r},)").relation(
            f"K_prime = {_value}",
            when=f"stiffening in ({_word!r},)",
            origin=CONFIRMED if _letter == "e" else UNCONFIRMED,
        )

initial = METHOD.clause("7.5.3.4", "Initial misalignment")
ours.default("contact_pattern", "unproven", origin=derived("Nothing shows that the contact pattern is favourable."))
ours.default("helix_modification", "none", origin=derived("The helices are not modified."))
for _word, _shares in HELIX_MODIFICATIONS.items():
    _origin = CONFIRMED if _word in ("none", "crowning_fma_fsh") else UNCONFIRMED
    for _name, _share in zip(("B_1", "B_2"), _shares, strict=True):
        initial.table("Table 12", _name, "helix_modification", {_word: _share}, _origin)

METHOD.clause("7.5.4", "Mesh misalignment").formula("66", "f_ma = sqrt(f_Hbeta1**2 + f_Hbeta2**2)", origin=CONFIRMED)
initial.formula(
    "58", "F_betax_min = max('0.005 mm·µm/N'*w_m, 0.5*f_Hbeta)", origin=confirmed_but("the first term of (58)")
)
for _number, _word, _source, _origin in (
    ("54", "unproven", "max(1.33*B_1*f_sh + B_2*f_ma, F_betax_min)", CONFIRMED),
    ("55", "favourable", "max(abs(1.33*B_1*f_sh - f_Hbeta5), F_betax_min)", CONFIRMED),
    ("57", "ideal", "F_betax_min", UNCONFIRMED),
):
    initial.formula(_number, f"F_betax = {_source}", when=f"contact_pattern in ({_word!r},)", origin=_origin)
METHOD.clause("7.5.2", "Effective misalignment").formula("45", "F_betay = F_betax - y_beta", origin=CONFIRMED)

general = METHOD.clause("7.5.1", "Face load factor, Method C")
_SHARE = "F_betay*c_gammabeta/(2*w_m)"
entrance(general).formula("43", f"K_Hbeta = 1 + {_SHARE}", when=f"{_SHARE} < 1", origin=CONFIRMED)
entrance(general).formula("41", "K_Hbeta = sqrt(2*F_betay*c_gammabeta/w_m)", when=f"{_SHARE} >= 1", origin=UNCONFIRMED)

_ANALYSE = "Confirm K_Hbeta by an analysis of the load distribution."
general.limit(
    "F_betay",
    f"{_SHARE} < 1",
    "The whole face carries load",
    f"With a misalignment of {{F_betay}} only part of the face carries load, and Method C loses accuracy. {_ANALYSE}",
    origin=TRANSCRIBED,
)
for _group, _most in (("in", 1.2), ("not in", 1.5)):
    METHOD.clause("7.3.1").limit(
        "F_betay",
        f"b/d_1 <= {_most}",
        "Slenderness of the pinion",
        f"The face width b = {{b}} is more than {_most} times the pinion's diameter of {{d_1}}. {_ANALYSE}",
        when=f"material_1 {_group} {GROUPS['c']}",
        origin=TRANSCRIBED,
    )
computed(general, "f_sh").limit(
    "f_sh",
    "s/l < 0.3",
    "Position of the pinion between its bearings",
    f"The pinion's offset s = {{s}} is 0.3 or more of the bearing span l = {{l}}, beyond Figure 13. {_ANALYSE}",
    when=f"s > 0 and not {_CORRECTED}",
    origin=TRANSCRIBED,
)
computed(general, "f_sh").limit(
    "f_sh",
    "",
    "Deflection in an internal pair",
    "The formula for f_sh does not hold for a planet. If gear 1 is one, state f_sh, F_betax or K_Hbeta.",
    when=INTERNAL,
    origin=TRANSCRIBED,
)
_assumed = computed(initial, "F_betax")
_assumed.note(
    "F_betax",
    "The contact pattern must be checked",
    "K_Hβ rests on a contact pattern that is {contact_pattern}. That must be shown on the gears, or by experience with "
    "like ones.",
    when="contact_pattern in ('favourable', 'ideal')",
    origin=TRANSCRIBED,
)
computed(initial, "B_1").note(
    "B_1",
    "A helix correction needs the best manufacture",
    "K_Hβ rests on a helix correction that is made for this very torque, and with the best manufacture.",
    when=_CORRECTED,
    origin=TRANSCRIBED,
)
