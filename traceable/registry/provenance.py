"""Where an entry of the registry comes from. An auditor must never mistake our reading for the standard's text."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum


class Provenance(StrEnum):
    PRINTED = "printed"
    CORRECTED = "corrected"
    BORROWED = "borrowed"
    SECOND_HAND = "second-hand"
    DERIVED = "derived"


@dataclass(frozen=True)
class Origin:
    provenance: Provenance
    note: str = ""  # the evidence, the source or the reason
    copy: str = ""  # of a correction: the formula as the copy has it, written like a declaration
    copy_when: str = ""  # of a correction: the condition as the copy has it
    copy_text: str = ""  # of a correction: what the copy has, where that is no formula


PRINTED = Origin(Provenance.PRINTED)


def printed(note: str) -> Origin:
    """As in the copy, with a remark on how it is applied."""
    return Origin(Provenance.PRINTED, note)


def corrected(evidence: str, *, copy: str = "", copy_when: str = "", copy_text: str = "") -> Origin:
    """The copy is garbled or inconsistent here."""
    return Origin(Provenance.CORRECTED, evidence, copy, copy_when, copy_text)


def borrowed(reason: str) -> Origin:
    """Taken from another document, which is the one cited."""
    return Origin(Provenance.BORROWED, reason)


def second_hand(source: str) -> Origin:
    """From a public source that quotes the standard."""
    return Origin(Provenance.SECOND_HAND, f"{source} Not checked against ISO's print.")


def derived(reason: str) -> Origin:
    """Our own algebra or assumption. It never has a formula number."""
    return Origin(Provenance.DERIVED, reason)


@dataclass(frozen=True)
class Citation:
    standard: str
    clause: str = ""
    number: str = ""
    table: str = ""

    def parts(self, within: str = "") -> tuple[str, ...]:
        """What to look up. The document is named unless it is the one that the reader is `within`."""
        parts = (self.standard if self.standard != within else "", self.clause, self.table)
        return tuple(filter(None, (*parts, self.number and f"Formula ({self.number})")))

    def within(self, standard: str) -> str:
        """For a sentence, where a clause's bare number would read as a figure."""
        return ", ".join(replace(self, clause=clause_named(self.clause)).parts(standard))

    def __str__(self) -> str:
        return ", ".join(self.parts())


def clause_named(clause: str) -> str:
    """So that clause A.3 is not taken for Formula (A.3)."""
    return f"Clause {clause}" if re.match(r"\d|[A-Z]\.\d", clause) else clause


def printed_order(label: str) -> tuple[bool, list[tuple[str, int]]]:
    """Sorts numbers of formulae or clauses: 9 before 10 before A.1, and what has no place at all last."""
    parts = re.findall(r"\d+|[^\W\d]+", label.removeprefix("Annex "))
    return not parts, [(part, 0) if part.isalpha() else ("", int(part)) for part in parts]
