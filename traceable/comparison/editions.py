"""Two standards side by side, formula by formula."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from traceable.algebra import tree
from traceable.algebra.tree import Name, Node
from traceable.comparison.equality import Departure
from traceable.comparison.matching import Group, Matcher
from traceable.comparison.vocabulary import Rule, vocabularies
from traceable.notation.text import to_text
from traceable.registry.document import Document
from traceable.registry.entries import Formula
from traceable.registry.provenance import Citation, Provenance, printed_order
from traceable.report.content import Inline, Math, Text
from traceable.report.maths import Notation, joined

Kind = Literal["same", "other conditions", "differs", "new", "dropped", "borrowed"]
Sides = tuple[list[Rule], list[Rule]]


@dataclass(frozen=True)
class Match:
    """Formulae of the two standards that answer to one another.

    "same" and "other conditions" are algebraically the same, and the latter applies to other cases.
    It is "borrowed" where one standard takes them from another document: what it prints itself is then unknown.
    """

    kind: Kind
    symbols: tuple[str, ...]
    first: tuple[Citation, ...]
    second: tuple[Citation, ...]
    differences: tuple[str, ...]
    _sides: Sides = field(repr=False, compare=False)
    _told: tuple[Text, ...] = field(repr=False, compare=False)


class Editions:
    def __init__(self, first: Document, second: Document) -> None:
        self.documents = first, second
        self._vocabularies = vocabularies(first, second)
        years = [document.name.rpartition(":")[2] for document in self.documents]
        is_told_apart = years[0] != years[1] and first.subject == second.subject and all(map(str.isdigit, years))
        self.labels = years if is_told_apart else [first.name, second.name]
        groups = list(Matcher(*self._vocabularies).groups())
        self.auxiliaries = [self._auxiliaries(side, groups) for side in (0, 1)]
        kept = (group for group in groups if not self._is_auxiliary(group))
        self.matches = sorted(self._merged(kept), key=_order)

    def cited(self, rules: Iterable[Rule]) -> str:
        """Numbers, or clauses where there are none. What is borrowed carries the name of its own document."""
        places: dict[str, dict[str, None]] = {}
        for rule in sorted(
            rules, key=lambda rule: printed_order(rule.entry.citation.number or rule.entry.citation.clause)
        ):
            citation, provenance = rule.entry.citation, rule.entry.origin.provenance
            place = f"({citation.number})" if citation.number else citation.table or citation.clause
            if provenance in (Provenance.DERIVED, Provenance.SECOND_HAND):
                place = f"{place} {provenance.value}".strip()
            source = f" of {citation.standard}" if rule.is_borrowed else ""
            places.setdefault(source, {})[place or "no number"] = None
        return "; ".join(", ".join(each) + source for source, each in places.items())

    def shown(self, node: Node, side: int) -> Math:
        """An expression of the common vocabulary, in one document's symbols as far as it has them."""
        own, other = self._vocabularies[side].symbols, self._vocabularies[1 - side].symbols

        def labelled(part: Node) -> Node | None:
            symbol = own.get(part.name) or other.get(part.name) if isinstance(part, Name) else None
            return Name(part.name, symbol.label) if symbol else None

        return Math(node.rewritten(labelled))

    def printed(self, rule: Rule, side: int) -> Text:
        """The formula as its document has it, with its condition."""
        entry, notation = rule.entry, Notation(self.documents[side])
        form = entry.equation if isinstance(entry, Formula) else entry.holds
        assert form is not None
        text: list[Inline] = [Math(notation.dressed(form))]
        if isinstance(entry, Formula) and entry.scale:
            text.append(f", times {entry.scale:g}")
        if entry.conditions:
            text += ", for ", Math(notation.dressed(tree.And(entry.conditions)))
        if rule.precedence < 0:
            text.append(", in all other cases")
        return tuple(text)

    def _auxiliaries(self, side: int, groups: list[Group]) -> list[str]:
        """The symbols that were written out in formulae which have a counterpart."""
        entries = (rule.entry for group in groups if all(group.sides) for rule in group.sides[side])
        used = {
            each.name for entry in entries for node in entry.nodes() for each in node.walk() if isinstance(each, Name)
        }
        used &= self._vocabularies[side].written_out
        return [name for name in self.documents[side].symbols if name in used]

    def _is_auxiliary(self, group: Group) -> bool:
        entries = ((rule.entry, self.auxiliaries[side]) for side in (0, 1) for rule in group.sides[side])
        return not all(group.sides) and all(
            each.symbol in names and not each.citation.number for each, names in entries
        )

    def _merged(self, groups: Iterable[Group]) -> Iterator[Match]:
        """One number may define several symbols, and a table has many rows."""
        merged: dict[object, tuple[Kind, Sides, tuple[Text, ...]]] = {}
        for group in groups:
            kind, told = _kind(group), tuple(dict.fromkeys(self._told(group)))
            citations = tuple(frozenset(rule.entry.citation for rule in side) for side in group.sides)
            rules = (*group.sides[0], *group.sides[1])
            subject = None if all(rule.entry.citation.number for rule in rules) else rules[0].subject
            limit = rules[0] if rules[0].is_limit else None  # each stands alone
            _, sides, _ = merged.setdefault((kind, citations, told, subject, limit), (kind, ([], []), told))
            for side, own in zip(sides, group.sides, strict=True):
                side.extend(own)
        for kind, sides, told in merged.values():
            symbols = dict.fromkeys(_name(rule) for side in reversed(sides) for rule in side)
            first, second = (tuple(dict.fromkeys(rule.entry.citation for rule in side)) for side in sides)
            yield Match(kind, tuple(symbols), first, second, tuple(map(_plain, told)), sides, told)

    def _told(self, group: Group) -> Iterator[Text]:
        if group.lies_apart:
            yield ("Their conditions run along different coordinates, and are not compared.",)
        for clash in group.clashes:
            parts = joined([self._departure(each) for each in clash.departures] or [("other forms",)], "; ")
            yield (*self._where(clash.where, "For ", ": ", 0), *parts, ".")
        for side, where, instead in group.extras:
            is_cited = any(rule.entry.citation.number or rule.entry.citation.clause for rule in instead)
            other = self.cited(instead) if is_cited else "another formula" if instead else "nothing"
            there = f"{self.labels[1 - side]} has {other}"
            yield (f"Only {self.labels[side]} applies it", *self._where(where, " for ", "", side), f"; there {there}.")

    def _departure(self, departure: Departure) -> Text:
        parts, role = (departure.first, departure.second), departure.role
        told = [(self.shown(part, side), self.labels[side]) for side, part in enumerate(parts) if part is not None]
        if len(told) == 1:
            return f"only {told[0][1]} has the {role} ", told[0][0]
        (a, first), (b, second) = told
        return a, f" in {first} against ", b, f" in {second}"

    def _where(self, conditions: Sequence[Node], before: str, after: str, side: int) -> Text:
        return (before, *joined([self.shown(each, side) for each in conditions], ", or "), after) if conditions else ()


def _kind(group: Group) -> Kind:
    if any(side and all(rule.is_borrowed for rule in side) for side in group.sides):
        return "borrowed"
    if not all(group.sides):
        return "dropped" if group.sides[0] else "new"
    return "differs" if group.clashes else "other conditions" if group.extras or group.lies_apart else "same"


def _name(rule: Rule) -> str:
    return f"{rule.scope}.{rule.entry.symbol}" if rule.scope else rule.entry.symbol


def _plain(text: Text) -> str:
    return "".join(to_text(part.node) if isinstance(part, Math) else str(part) for part in text)


def _order(match: Match) -> list[tuple[bool, object]]:
    """By the numbers of the first standard, then by those of the second."""
    numbers = (
        min((printed_order(each.number) for each in side if each.number), default=None)
        for side in (match.first, match.second)
    )
    return [(number is None, number or ()) for number in numbers]
