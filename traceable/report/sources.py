"""How citations and provenance are put to a reader."""

from collections.abc import Sequence

from traceable.algebra.parse import parse
from traceable.algebra.tree import And, Node
from traceable.registry.document import Document
from traceable.registry.entries import Entry
from traceable.registry.provenance import Provenance, clause_named
from traceable.report.content import Math, Text
from traceable.report.maths import Notation
from traceable.report.prose import prose


def margin(document: Document, entries: Sequence[Entry], named: bool = False) -> tuple[str, ...]:
    """Where to look the entries up, and their provenance unless that is "printed".

    The document itself is `named` where the reader is not within its chapter.
    """
    citations = [entry.citation for entry in entries]
    numbers = sorted({citation.number for citation in citations if citation.number}, key=lambda n: (len(n), n))
    lines = (
        *(f"Formula ({number})" for number in numbers),
        *(citation.table for citation in citations),
        *(citation.standard for citation in citations if citation.standard != document.name),
        *(
            document.name
            for each in citations
            if named and each.parts(document.name) and each.standard == document.name
        ),
        *(clause_named(citation.clause) for citation in citations),
        *(entry.origin.provenance.value for entry in entries if entry.origin.provenance is not Provenance.PRINTED),
    )
    return tuple(dict.fromkeys(filter(None, lines)))


def condition(entry: Entry) -> Node | None:
    parts = tuple(part for each in entry.conditions for part in (each.conditions if isinstance(each, And) else (each,)))
    return And(parts) if len(parts) > 1 else parts[0] if parts else None


def reading(document: Document, entry: Entry) -> Text:
    """What the copy has where we have corrected it, then the evidence, the source or the reason."""
    origin, notation = entry.origin, Notation(document)
    text: Text = ()
    if origin.copy:
        text += ("The copy has ", Math(notation.dressed(parse(origin.copy))), ". ")
    if origin.copy_when:
        text += ("The copy has the condition ", Math(notation.dressed(parse(origin.copy_when))), ". ")
    if origin.copy_text:
        text += prose(document, f"In the copy: {origin.copy_text} ")
    return (*text, *prose(document, origin.note))
