"""What a catalogue opens with: how much of it is the standard's own text, and which formulae are not."""

from collections import Counter
from collections.abc import Iterator, Sequence

from traceable.proof import KINDS
from traceable.registry.items import Item, Kind
from traceable.registry.provenance import Provenance
from traceable.report.content import Block, Bullets, Code, Column, Heading, Link, Paragraph, Row, Strong, Table
from traceable.report.maths import joined
from traceable.review.index import Index
from traceable.review.links import Links

_MEANINGS = {
    Provenance.PRINTED: "As in the copy of the standard that the declaration was made from.",
    Provenance.CORRECTED: "The copy is garbled or inconsistent. Its form and the evidence stand beside ours.",
    Provenance.BORROWED: "Not in the copy. Taken from another document, and cited by that one's numbers.",
    Provenance.SECOND_HAND: "Not in the copy. From a public source that quotes the standard; not checked in print.",
    Provenance.DERIVED: "Our own algebra or assumption. It never has a formula number.",
}


def counts(links: Links) -> Iterator[Block]:
    index = links.index
    groups = {
        "Numbered formulae": list(index.numbered.values()),
        "Other entries": [item for item in index.items if not item.number],
    }
    rows = [
        Row(((each.value,), *((str(_count(items, each)),) for items in groups.values()), (meaning,)))
        for each, meaning in _MEANINGS.items()
    ]
    rows.append(Row(((Strong("all"),), *((Strong(str(len(items))),) for items in groups.values()), ())))
    numbers = (Column((heading,), 1.3, "right") for heading in groups)
    yield Table((Column(("Provenance",), 1.5), *numbers, Column(("Meaning",), 6.5)), tuple(rows))
    yield from _remarks(links)
    yield _proofs(index)


def guide() -> Paragraph:
    return Paragraph(
        (
            "Each entry has its citation and provenance in the margin, and a box for the reviewer's mark. "
            "A worked substitution says where its values come from: a bundled example, the same with some inputs "
            "changed, or sample operands, which meet the condition but need not describe a real case. "
            "Symbols lead to the table of symbols.",
        )
    )


def overview(parts: Sequence[Links]) -> Iterator[Block]:
    """Of several standards. Their chapters follow unless `parts` show no item."""
    kinds = (Provenance.PRINTED, Provenance.CORRECTED, Provenance.SECOND_HAND)

    def row(links: Links) -> Row:
        index, name = links.index, links.document.name
        numbered = list(index.numbered.values())
        borrowed = sum(bool(index.source(item)) and item.kind is Kind.FORMULA for item in index.items)
        figures = (len(numbered), *(_count(numbered, kind) for kind in kinds), borrowed)
        title = Link(name, f"{links.prefix}part") if links.shown else name
        return Row(((title,), (index.document.subject,), *((str(figure),) for figure in figures)))

    figures = (Column((each,), 1.3, "right") for each in ("Numbered", *(kind.value for kind in kinds), "Borrowed"))
    yield Heading(1, "Formulae by standard and provenance", "overview")
    yield Table((Column(("Standard",), 2.6), Column(("Subject",), 2.4), *figures), tuple(map(row, parts)))
    yield Paragraph(("Borrowed formulae come from another document, and count under that one's numbers.",))
    for links in parts:
        if not links.shown and (remarks := [part for each in _remarks(links) for part in (" ", *each.text)]):
            yield Paragraph((Strong(f"{links.document.name}."), *remarks))
    if not any(links.shown for links in parts) and parts:
        index = next((links.index for links in parts if links.index.numbered), parts[0].index)
        command = f'traceable formulas "{index.document.name}"'
        uses = {
            command: "the catalogue of one standard, with the table of its symbols",
            f"{command} {next(iter(index.numbered), 1)}": "one formula",
            f"{command} -o review.pdf": "the catalogue for review, also as .html or .docx",
        }
        yield Bullets(tuple((Code(typed), f": {meaning}") for typed, meaning in uses.items()))


def _count(items: Sequence[Item], provenance: Provenance) -> int:
    return sum(item.provenance is provenance for item in items)


def _remarks(links: Links) -> Iterator[Paragraph]:
    if links.document.remark:
        yield Paragraph((links.document.remark,))
    for provenance in list(Provenance)[1:]:
        if items := [item for item in links.index.numbered.values() if item.provenance is provenance]:
            yield Paragraph((Strong(f"{provenance.value.capitalize()}: "), *joined(links.numbers(items)), "."))


def _proofs(index: Index) -> Paragraph:
    """An item counts under the weakest kind among its entries."""
    kinds = ([index.proof(entry).kind for entry in item.entries] for item in index.items)
    tally = Counter(max(each, key=KINDS.index) for each in kinds)
    said = ", ".join(f"{tally[kind]} {kind}" for kind in KINDS)
    return Paragraph((Strong("Unit proof: "), f"{said}."), "fail" if tally["failed"] else "plain")
