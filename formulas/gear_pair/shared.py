"""How a relation of the pair reaches the documents.

What some standard prints stands in `PAIR`. A document that prints it too adopts it under its own number. One that
does not borrows it, and so such a relation carries the citation of the document that it is borrowed from.

What no standard prints is declared by the `declare_…` functions, into the clause that they are given.
"""

from dataclasses import replace
from typing import Any

from traceable.formulas.gear_pair.symbols import ELASTICITY
from traceable.registry import Document, derived
from traceable.registry.clause import Clause
from traceable.registry.entries import Entry

TR_2010, PART_22, PART_20 = "ISO/TR 15144-1:2010", "ISO/TS 6336-22:2018", "ISO/TS 6336-20:2017"

PAIR = Document("The gear pair", "", results=())
PAIR.section("Material", *ELASTICITY)

INTERNAL = "z_2 < 0"
DOUBLE_HELICAL = "given(double_helical) and double_helical in ('yes',)"
SIGNS = derived("Internal teeth take ISO's signs: z_2, a, the wheel's diameters and its curvature are negative.")


def printed_in(standard: str, clause: str) -> Clause:
    """For relations that a document has to borrow."""
    return replace(PAIR.clause(clause), standard=standard)


def topic() -> tuple[Clause, list[Entry]]:
    """For relations that are adopted together: a clause, and the list that it fills."""
    entries: list[Entry] = []
    return replace(PAIR.clause(""), presets=entries), entries


def instead(clause: Clause, source: str, when: str, **options: Any) -> None:
    """Declare the form for gears that the print does not think of. The printed one stays free of that condition."""
    symbol = source.partition("=")[0].strip()
    clause.under(when, f"not given({symbol})").relation(source, prevails=True, **options)


def rating(clause: Clause) -> str:
    """The result that every run of the document evaluates, and so the place for checks on the pair as a whole."""
    return clause.document.governing or clause.document.results[0]
