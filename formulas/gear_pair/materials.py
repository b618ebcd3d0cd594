"""The gears' steel: its elasticity, and its heat treatment, which each document's table names in its own words."""

from collections.abc import Mapping

from traceable.formulas.gear_pair.shared import PAIR, PART_22, printed_in, rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import derived
from traceable.registry.clause import Clause

UNLIKE, _ALIKE = "E_1 != E_2 or nu_1 != nu_2", "E_1 == E_2 and nu_1 == nu_2"

_modulus = printed_in(PART_22, "6.2")
_modulus.formula("6", "E_r = 2*((1 - nu_1**2)/E_1 + (1 - nu_2**2)/E_2)**-1", when=UNLIKE)
_modulus.formula("7", "E_r = E/(1 - nu**2)", when=_ALIKE)
_modulus.relation("E = E_1", when=_ALIKE)
_modulus.relation("nu = nu_1", when=_ALIKE)
for _i, _ in GEARS:
    _modulus.default(f"E_{_i}", 206000)
    _modulus.default(f"nu_{_i}", 0.3)
REDUCED_MODULUS, OF_BOTH_GEARS = PAIR.defining("E_r"), PAIR.defining("E", "nu")
STEEL = PAIR.defining("E_1", "E_2", "nu_1", "nu_2")

_CARBURIZED = ("case_carburized", "case_carburized_high_austenite")
_COATED = ("phosphated", "copper_plated")  # which says nothing of the steel beneath
_SAME_WORDS = {word: word for word in (*_CARBURIZED, "through_hardened")}
_FOR_MICROPITTING = _SAME_WORDS | {"case_carburized_low_austenite": "case_carburized"}
_FOR_SCUFFING = _SAME_WORDS | {"gas_nitrided": "nitrided"}
_ONE_STEEL = derived("The gears are of one steel, whichever document's table names it.")


def declare_density(clause: Clause) -> None:
    """For a document that needs it for the dynamic factor alone."""
    for i, _ in GEARS:
        clause.default(f"rho_M{i}", 7800, origin=derived("The density of steel."))


def declare_for_micropitting(clause: Clause) -> str:
    """Returns the condition under which micropitting_material is known."""
    return _declare_name(clause, "micropitting_material", "scuffing_material", _FOR_MICROPITTING, "W_W")


def declare_for_scuffing(clause: Clause) -> str:
    """Returns the condition under which scuffing_material is known."""
    return _declare_name(clause, "scuffing_material", "micropitting_material", _FOR_SCUFFING, "X_W")


def _declare_name(clause: Clause, own: str, other: str, words: Mapping[str, str], factor: str) -> str:
    for theirs, word in words.items():
        clause.relation(f"{own} = {word!r}", when=f"given({other}) and {other} in ({theirs!r},)", origin=_ONE_STEEL)
    clause.limit(
        factor,
        f"{other} in {tuple(words)}",
        "The steel is in this document's table",
        f"{other} = {{{other}}} has no counterpart in this document's table, so {factor} is that of case carburized "
        f"steel. State {own}, or {factor}.",
        when=f"given({other}) and not given({own}) and not given({factor})",
        origin=_ONE_STEEL,
    )
    for micropitting, scuffing in (
        (_CARBURIZED, (*_CARBURIZED, "case_carburized_low_austenite")),
        (("gas_nitrided",), ("nitrided",)),
        (("through_hardened",), ("through_hardened", "austenitic")),
        (("induction_hardened", "flame_hardened"), ("through_hardened",)),
    ):
        clause.under("given(micropitting_material) and given(scuffing_material)").limit(
            rating(clause),
            f"scuffing_material in {(*scuffing, *_COATED)}",
            "The two materials are one steel",
            "micropitting_material = {micropitting_material} and scuffing_material = {scuffing_material} are not "
            "the same steel. Check both.",
            when=f"micropitting_material in {micropitting}",
            origin=_ONE_STEEL,
        )
    return f"given({own}) or given({other}) and {other} in {tuple(words)}"


def declare_as_carburized(clause: Clause) -> None:
    """For a method that holds for case carburized gears alone."""
    for name, words in (
        ("micropitting_material", _CARBURIZED),
        ("scuffing_material", (*_CARBURIZED, "case_carburized_low_austenite", *_COATED)),
        *((name, ("case_carburized",)) for name in ("material", "material_1", "material_2")),
    ):
        clause.limit(
            rating(clause),
            f"{name} in {words}",
            "The gears are case carburized",
            f"The case states {name} = {{{name}}}, but this method is for case carburized gears. Its result says "
            "nothing about others.",
            when=f"given({name})",
        )
