"""Gives a document the load factors and the stiffness, each entry under its own citation."""

from dataclasses import replace

from traceable.formulas.gear_pair.shared import rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso1328 import tolerances
from traceable.formulas.iso6336_1 import (  # noqa: F401
    deviations,
    dynamic,
    face_load,
    resonance,
    slips,
    stiffness,
    transverse_load,
)
from traceable.formulas.iso6336_1.method import ENTRANCES, METHOD
from traceable.formulas.iso6336_1.symbols import MATERIALS, SECTIONS
from traceable.registry import Document, derived
from traceable.registry.clause import Clause

_IRONS = tuple(word for word in MATERIALS if "iron" in word)
_HARDENED = ("induction_hardened", "flame_hardened")
_UNHARDENED = ("through_hardened", "structural_steel", *_IRONS)
_NITRIDED = ("nitrided", "nitrocarburized")
# What the other tables call each kind of material. A coating says nothing of the steel beneath.
_COUNTERPARTS: dict[str, dict[tuple[str, ...], tuple[str, ...]]] = {
    "micropitting_material": {
        ("case_carburized", "case_carburized_high_austenite"): ("case_carburized",),
        ("gas_nitrided",): _NITRIDED,
        _HARDENED: _HARDENED,
        ("through_hardened",): _UNHARDENED,
    },
    "scuffing_material": {
        ("case_carburized", "case_carburized_low_austenite", "case_carburized_high_austenite"): ("case_carburized",),
        ("nitrided",): _NITRIDED,
        ("through_hardened", "austenitic"): (*_UNHARDENED, *_HARDENED),
    },
}
_ONE_MATERIAL = derived("The gears are of one material, whichever input names it.")


def _edition(year: str) -> Document:
    edition = tolerances.edition_named(year)
    tolerances.EDITIONS[year](edition.clause("").under(f"tolerance_edition in ({year!r},)"))
    return edition


_EDITIONS = tuple(map(_edition, tolerances.EDITIONS))


def supply(clause: Clause) -> None:
    """A document that rates other gears too gives the clause its condition."""
    document = clause.document
    document.sections_after("Load", SECTIONS)
    for edition in _EDITIONS:
        document.include(edition.name, edition.entries)
    entrances = (replace(entry, when=(*clause.conditions, *entry.when)) for entry in ENTRANCES)
    document.include(METHOD.name, [*METHOD.entries, *entrances])
    document.plot(*METHOD.plots)
    _declare_material_checks(clause.sibling())


def _declare_material_checks(ours: Clause) -> None:
    for i, gear in GEARS:
        ours.limit(
            rating(ours),
            f"E_{i} < '200000 N/mm²'",
            f"The {gear}'s modulus suits its material",
            f"The {gear} is of {{material_{i}}}, but E_{i} = {{E_{i}}} is that of steel. The material sets neither "
            f"the modulus nor the density: state E_{i} and rho_M{i}.",
            when=f"(given(material) or given(material_{i})) and material_{i} in {_IRONS}",
            origin=_ONE_MATERIAL,
        )
    stated = ours.under("given(material) or given(material_1) and given(material_2)")
    for other in filter(ours.document.symbols.__contains__, _COUNTERPARTS):
        for theirs, words in _COUNTERPARTS[other].items():
            stated.limit(
                rating(ours),
                f"material_1 in {words} or material_2 in {words}",
                f"material and {other} agree",
                f"{other} = {{{other}}} fits neither gear: the pinion's material is {{material_1}}, and the wheel's "
                "{material_2}. Check both inputs.",
                when=f"given({other}) and {other} in {theirs}",
                origin=_ONE_MATERIAL,
            )
