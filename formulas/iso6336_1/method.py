"""Where the clauses of ISO 6336-1 are gathered, and how far each entry is confirmed."""

from dataclasses import replace

from traceable.formulas.gear_pair.symbols import LOAD_FACTORS
from traceable.formulas.iso1328 import tolerances
from traceable.formulas.iso6336_1.symbols import SECTIONS
from traceable.registry import Document, derived, second_hand
from traceable.registry.clause import Clause
from traceable.registry.entries import Entry
from traceable.registry.provenance import Origin

METHOD = Document(LOAD_FACTORS, "", results=())
for _heading, _symbols in SECTIONS.items():
    METHOD.section(_heading, *_symbols)
ours = METHOD.clause("")

# The formulae for the pair's own symbols, through which alone the rest is reached. Other gears are kept from them.
ENTRANCES: list[Entry] = []

PLANETARY = "given(n_planets) or given(n_p) and n_p > 1"

_TRANSCRIBED = "From a public transcription (GitHub, Lzjin426/iso-6336-md)."
CONFIRMED = second_hand(f"{_TRANSCRIBED} {tolerances.CONFIRMED}")
UNCONFIRMED = second_hand(f"{_TRANSCRIBED} {tolerances.UNCONFIRMED}")
TRANSCRIBED = second_hand(_TRANSCRIBED)  # of limits and notes, which have no figure to confirm


def confirmed_but(what: str) -> Origin:
    return second_hand(f"{_TRANSCRIBED} {tolerances.CONFIRMED} None of them reaches {what}.")


def remarked(origin: Origin, remark: str) -> Origin:
    return replace(origin, note=f"{remark} {origin.note}")


def derived_and_confirmed(reason: str) -> Origin:
    return derived(f"{reason} {tolerances.CONFIRMED}")


def entrance(clause: Clause) -> Clause:
    return replace(clause, presets=ENTRANCES)


def computed(clause: Clause, name: str) -> Clause:
    """For checks that concern a formula, and so not a stated value."""
    return clause.under(f"not given({name})")
