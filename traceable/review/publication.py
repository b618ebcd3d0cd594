"""The review catalogue."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from traceable.calculation.calculation import digest
from traceable.calculation.record import to_json
from traceable.errors import InputError
from traceable.marks.reader import read_review
from traceable.marks.review import Review, Standing
from traceable.marks.subjects import subjects
from traceable.publication import Publication, Style
from traceable.registry import discovery
from traceable.registry.items import Item
from traceable.registry.spelling import recognised
from traceable.report import marks
from traceable.report.content import Block, Content, Heading, TitleBlock
from traceable.review import summary
from traceable.review.chapter import Chapter
from traceable.review.data import item_data
from traceable.review.index import Index
from traceable.review.links import Links
from traceable.review.worked import Workings
from traceable.version import VERSION

_SHORT_DIGEST = 16


def catalogue(
    standard: str | None = None, number: str | int | None = None, *, review: str | os.PathLike[str] | None = None
) -> Catalogue:
    """The review catalogue of a standard, of one of its formulae, or of every installed standard.

    It shows the marks of the checklist `review`.
    """
    marked = None if review is None else read_review(review)
    if standard is None:
        if number is not None:
            raise InputError(f"Name the standard of that formula, one of: {', '.join(discovery.standards())}.")
        indexes = [Index(discovery.document(name)) for name in discovery.documents()]
        parts = [Links(each, each.items, f"s{rank}-") for rank, each in enumerate(indexes, 1)]
        return Catalogue(parts, is_all=True, review=marked)
    index = Index(discovery.document(standard))
    return Catalogue([Links(index, index.items if number is None else [_numbered(index, str(number))])], review=marked)


class Catalogue(Publication):
    """Get one from `traceable.catalogue`."""

    def __init__(self, parts: Sequence[Links], is_all: bool = False, review: Review | None = None) -> None:
        self._parts, self._is_all, self._review = parts, is_all, review
        self._standings = {part: _standings(part, review) if review else {} for part in parts}
        self._workings = {part: Workings(part.document) for part in parts}

    def __repr__(self) -> str:
        return f"<Review catalogue: {self._title_block.title}>"

    def _sources(self) -> list[Path]:
        return [self._review.path] if self._review and self._review.path else []

    def _warning_lines(self) -> list[str]:
        return list(dict.fromkeys("".join(each.warning) for each in self._all_standings() if each.warning))

    def _all_standings(self) -> list[Standing]:
        return [standing for standings in self._standings.values() for standing in standings.values()]

    def _json(self, style: Style) -> str:
        numbered = ((part, item) for part in self._parts for item in part.shown if item.number)
        return to_json(
            [item_data(p.index, self._workings[p], item, self._standings[p].get(item)) for p, item in numbered]
        )

    def _content(self, format: str, style: Style) -> Content:
        count = tuple(marks.count(self._all_standings()))
        if self._is_all and format == "text":
            overview = summary.overview([Links(part.index, []) for part in self._parts])
            return Content(self._title_block, (*count, *overview), ())
        if self._is_all:
            chapters = (block for part in self._parts for block in self._chapter(part))
            opening = (*count, *summary.overview(self._parts), summary.guide())
            return Content(self._title_block, opening, tuple(chapters))
        (part,) = self._parts
        blocks = tuple(Chapter(part, self._workings[part], self._standings[part]).blocks())
        if not part.is_whole:
            return Content(self._title_block, (*count, *blocks), ())
        front = (*count, Heading(1, "Provenance", "provenance"), *summary.counts(part), summary.guide())
        return Content(self._title_block, front, blocks)

    def _chapter(self, part: Links) -> Iterator[Block]:
        yield Heading(1, _title(part), f"{part.prefix}part", new_page=True)
        yield from summary.counts(part)
        yield from Chapter(part, self._workings[part], self._standings[part], level=2).blocks()

    @cached_property
    def _title_block(self) -> TitleBlock:
        first = self._parts[0]
        if self._is_all:
            title, number = "The installed standards", ""
        elif first.is_whole:
            title, number = _title(first), first.document.name
        else:
            title, number = f"Formula ({first.shown[0].number}) of {first.document.name}", first.document.name
        short = digest([line for part in self._parts for line in _declarations(part)])[:_SHORT_DIGEST]
        fields = (("Program", f"traceable {VERSION}"), ("Digest of the entries", short))
        signatures = (("Reviewed", ""), ("Approved", "")) if first.is_whole and not self._is_all else ()
        return TitleBlock(title, "Review catalogue", number, short, fields, signatures)


def _title(part: Links) -> str:
    return ": ".join(dict.fromkeys((part.document.subject, part.document.name)))


def _standings(part: Links, review: Review) -> dict[Item, Standing]:
    found = {subject.item: subject for subject in subjects(part.document).values()}
    return {item: review.standing(found[item]) for item in part.shown if item in found}


def _declarations(part: Links) -> Iterator[str]:
    """What a reviewer's marks vouch for. A change to any of it changes the digest on every page."""
    for entry in (entry for item in part.shown for entry in item.entries):
        yield "".join(repr(entry).split())
    for symbol in (part.document.symbols[name] for name in part.symbols):
        yield f"{symbol.name} {symbol.label} {symbol.unit} {symbol.valid} {symbol.choices} {symbol.overlap}"


def _numbered(index: Index, typed: str) -> Item:
    """Takes 13, (13) and a.1."""
    number, document = typed.strip().removeprefix("(").removesuffix(")").strip().casefold(), index.document
    if found := next((item for each, item in index.numbered.items() if each.casefold() == number), None):
        return found
    links = Links(index, [])

    def listed(items: Sequence[Item]) -> str:
        return ", ".join("".join(map(str, text)) for text in links.numbers(items))

    problem = f"{document.name} has no Formula ({typed[:40]})."
    if lent := next((item for item in index.items if item.citation.number.casefold() == number and number), None):
        remedy = f"It uses that of {lent.citation.standard}: name that standard, or leave the number out."
    elif (name := recognised(typed, document.symbols)) and (numbers := listed(index.defining[name])):
        remedy = f"Name a number: {name} is defined by {numbers}."
    else:
        own = listed(list(index.numbered.values()))
        remedy = f"Name one of {own}, or leave the number out." if own else "It numbers none: leave the number out."
    raise InputError(f"{problem} {remedy}")
