"""The document with its axes and plots, and how each gear comes by its own data.

The formulae are written for one gear, the choice `gear`, and are run for each.
"""

from collections.abc import Iterator

from traceable.formulas.gear_pair import drawing, path, stress_field
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.load_distribution import rating as own_field
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.ts6336_4.symbols import SECTIONS
from traceable.registry import Curves, Document, Listing, Map, Rows, Span, derived, second_hand

TRANSCRIBED = "From a public transcription of the 2019-07 version (GitHub, Lzjin426/iso-6336-md)."
TRANSCRIPTION = second_hand(TRANSCRIBED)
METHOD_A, METHOD_B = "given(stress_field)", "not given(stress_field)"
BY_THE_RULES = f"{METHOD_B} and not ({COMPUTED})"
MEASURED_HARDNESS = "hardness_method in ('B',)"
ON_THE_POINTS = f"{MEASURED_HARDNESS} and hardness_form in ('points',)"

_AT_CP = {f"{name}_Y": f"{name}_CP" for name in ("g", "rho_t1", "rho_t2", "X", "X_but", "p_dyn")}
_AT_CP |= {f"{name}_Y_{method}": f"{name}_CP_{method}" for name in ("p_H", "p_dyn") for method in "AB"}
_AT_CP |= {"d_Y1": "d_CP1", "d_Y2": "d_CP2", "rho_t_Y": "rho_red_t_CP", "rho_n_Y": "rho_red_CP"}

PART_4 = Document(
    "ISO/TS 6336-4:2019",
    "Tooth flank fracture",
    results=("A_FF_max", "A_FF_max_1", "A_FF_max_2"),
    governing="A_FF_max",
    wording=_AT_CP,
    remark="The copy behind this declaration ends in 6.4. Formulae (68) to (93) and (A.1) are second-hand.",
    beside=("A_FF_max_points", "A_FF_max_C1", "A_FF_max_C2", *own_field.beside("A_FF_max")),
)
for heading, symbols in SECTIONS.items():
    PART_4.section(heading, *symbols)


def is_gear(gear: str) -> str:
    return f"gear in ({gear!r},)"


def own_value(name: str, when: str = "") -> None:
    """Let `name_1` and `name_2` go before what holds for both gears."""
    for i, gear in GEARS:
        own = PART_4.clause("").under(is_gear(gear), f"given({name}_{i})")
        own.relation(f"{name} = {name}_{i}", when=when, prevails=True, origin=derived("The gear has its own value."))


def files(name: str) -> Iterator[tuple[str, str]]:
    """Each input that may name such a data file, with the condition under which it serves the gear."""
    for i, gear in GEARS:
        yield f"{name}_{i}", f"{is_gear(gear)} and given({name}_{i})"
    shared = " or ".join(f"{is_gear(gear)} and not given({name}_{i})" for i, gear in GEARS)
    yield name, f"given({name}) and ({shared})"


def has_file(name: str) -> str:
    return " or ".join([f"given({name})", *(f"{is_gear(gear)} and given({name}_{i})" for i, gear in GEARS)])


_STRESS_FILES = dict(files("residual_stress"))
_HARDNESS_FILES = {file: f"{serves} and {MEASURED_HARDNESS}" for file, serves in files("hardness_profile")}
_BREAKS = ("CHD", "2*CHD", "4*CHD", "y_core", *_STRESS_FILES)

POINTS, PATH = path.path_axes("g_CP")
FIELD = stress_field.axis("g_CP", "p_H_CP_A")
SLICES = own_field.Axes("g_CP", "p_H_CP_A")
DEPTH = Span("depth", "y", "b_H_CP", "y_max", _BREAKS)
_FROM_THE_FLANK = Span("section", "y", "0", "y_max", _BREAKS)
PART_4.axis(POINTS, PATH, FIELD, *SLICES.all)
PART_4.axis(DEPTH, _FROM_THE_FLANK, Span("measured_depth", "y", "b_H_CP", "y_max", (*_HARDNESS_FILES, *_STRESS_FILES)))
INDENTATIONS = {
    file: Rows(file.replace("hardness_profile", "traverse"), file, ("y", "HV_measured")) for file in _HARDNESS_FILES
}
PART_4.axis(*INDENTATIONS.values())

PART_4.method("Method A", METHOD_A)
PART_4.method(own_field.NAME, COMPUTED)
PART_4.method("Method B", BY_THE_RULES)
for method in ("B", "C1", "C2"):
    PART_4.method(f"hardness by {method}", f"hardness_method in ({method!r},)")
for method in "AB":
    PART_4.method(f"residual stress by {method}", f"residual_method in ({method!r},)")

_BELOW = (
    "HV",
    "sigma_RS",
    "tau_eff_L_CP",
    "Delta_tau_eff_L_RS_CP",
    "tau_eff_RS",
    "tau_eff_CP",
    "tau_per_CP",
    "A_FF_CP",
)
PART_4.plot(drawing.mesh("rho_t1_CP"), Listing("Material exposure over the depth", DEPTH, _BELOW))
for caption, symbol, measured in (("Hardness", "HV", _HARDNESS_FILES), ("Residual stress", "sigma_RS", _STRESS_FILES)):
    PART_4.plot(Curves(caption, _FROM_THE_FLANK, (symbol,), measured=measured))
    own_files = list(measured)[:-1]
    for (_, gear), file in zip(GEARS, own_files, strict=True):  # the other gear's measurement is shown as well
        when = f"given({file}) and not {is_gear(gear)}"
        PART_4.plot(Curves(caption, _FROM_THE_FLANK, (symbol,), when, measured, held={"gear": gear}))
PART_4.plot(
    Curves("Equivalent stress and strength", _FROM_THE_FLANK, ("tau_eff_CP", "tau_eff_L_CP", "tau_per_CP")),
    Curves("Material exposure", DEPTH, ("A_FF_CP",)),
    Map("Material exposure", (PATH, DEPTH), "A_FF_CP", BY_THE_RULES),
    *SLICES.plots(PATH),
    *(
        Map("Material exposure, in the section through the governing point", (rows, DEPTH), "A_FF_CP", when)
        for rows, when in ((FIELD, METHOD_A), (SLICES.flank, COMPUTED))
    ),
)
