"""The words in which a document is declared, clause by clause."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from traceable.errors import DeclarationError
from traceable.registry.entries import Check, Entry, Formula, Severity
from traceable.registry.provenance import PRINTED, Citation, Origin, Provenance, borrowed
from traceable.registry.register import Register


@dataclass(frozen=True)
class Clause:
    document: Register
    number: str
    standard: str  # the one that is cited
    conditions: tuple[str, ...] = ()  # hold for every entry declared through this object
    presets: list[Entry] | None = None  # where the entries go, if they are a sub-calculation's
    label: str = ""  # of the table or figure that is cited

    def under(self, *conditions: str) -> Clause:
        """The same clause, for entries that apply under these conditions."""
        return replace(self, conditions=(*self.conditions, *conditions))

    def sibling(self, number: str = "") -> Clause:
        """Another clause of the same document, free of this one's conditions."""
        return Clause(self.document, number, self.document.name)

    def in_table(self, label: str) -> Clause:
        """The same clause, for entries that stand in a table or a figure."""
        return replace(self, label=label)

    def formula(
        self,
        number: str,
        source: str,
        *,
        when: str = "",
        defines: str = "",
        origin: Origin = PRINTED,
        converts: float | None = None,
        scale: float | None = None,
        empirical: bool = False,
        shows: tuple[str, ...] = (),
        prevails: bool = False,
        is_aside: bool = False,
        is_settled: bool = False,
    ) -> None:
        """Declare a formula. It defines the symbol that it starts with, or else the one named by `defines`."""
        self._add(
            Formula(
                symbol=defines or _first_word(source),
                source=source,
                citation=self._cite(number),
                when=self._when(when),
                origin=origin,
                converts=converts,
                scale=scale,
                empirical=empirical,
                shows=shows,
                prevails=prevails,
                is_aside=is_aside,
                is_settled=is_settled,
            )
        )

    def relation(self, source: str, **options: Any) -> None:
        """Declare a formula that has no number."""
        self.formula("", source, **options)

    def constant(self, symbol: str, value: float | str, origin: Origin = PRINTED) -> None:
        """Declare a fixed number, in the symbol's unit, or a fixed choice."""
        self.relation(self._assignment(symbol, value), origin=origin)

    def table(self, label: str, symbol: str, by: str, rows: Mapping[str, float], origin: Origin = PRINTED) -> None:
        """Declare a table, which gives `symbol` for each value of the choice `by`."""
        citation = replace(self._cite(""), table=label)
        for word, value in rows.items():
            source, when = self._assignment(symbol, value), self._when(f"{by} in ({word!r},)")
            self._add(Formula(symbol=symbol, source=source, citation=citation, when=when, origin=origin))

    def default(
        self,
        symbol: str,
        value: float | str,
        *,
        when: str = "",
        origin: Origin = PRINTED,
        number: str = "",
        table: str = "",
    ) -> None:
        """Declare what is assumed for an input that the case leaves out: a number, a choice or an expression."""
        source, citation = self._assignment(symbol, value), replace(self._cite(number), table=table)
        self._add(
            Formula(
                symbol=symbol, source=source, citation=citation, when=self._when(when), origin=origin, is_default=True
            )
        )

    def check(
        self,
        severity: Severity,
        on: str,
        holds: str,
        title: str,
        message: str,
        *,
        when: str = "",
        number: str = "",
        origin: Origin = PRINTED,
        at_extreme: bool = False,
    ) -> None:
        self._add(
            Check(
                symbol=on,
                source=holds,
                citation=self._cite(number),
                when=self._when(when),
                origin=origin,
                severity=severity,
                title=title,
                message=message,
                at_extreme=at_extreme,
            )
        )

    def limit(self, on: str, holds: str, title: str, message: str, **options: Any) -> None:
        """Declare a limit of validity. Past it the sheet warns."""
        self.check(Severity.WARNING, on, holds, title, message, **options)

    def demand(self, on: str, holds: str, title: str, message: str, **options: Any) -> None:
        """Declare what must hold for `on` to have a value. Otherwise the case is refused."""
        self.check(Severity.REFUSAL, on, holds, title, message, **options)

    def rated(self, on: str, holds: str, otherwise: str, *, title: str = "", **options: Any) -> None:
        """Declare where the local value `on` exists. Elsewhere the sheet prints the word `otherwise`."""
        self.check(Severity.VOID, on, holds, title or otherwise, otherwise, **options)

    def requirement(self, on: str, holds: str, title: str, **options: Any) -> None:
        """Declare what the verdict rests on, `when` the case asks for one."""
        self.check(Severity.REQUIREMENT, on, holds, title, title, **options)

    def note(self, on: str, title: str, message: str, **options: Any) -> None:
        """Declare a statement that every sheet which evaluates `on` makes."""
        self.check(Severity.NOTE, on, "", title, message, **options)

    def adopt(
        self, number: str, entries: Iterable[Entry], wording: Mapping[str, str] | None = None, **changes: Any
    ) -> None:
        """Declare another document's entries under this one's number, in this one's symbols."""
        if isinstance(changes.get("when"), str):
            changes["when"] = (changes["when"],) if changes["when"] else ()
        for entry in entries:
            origin = entry.origin if entry.origin.provenance is Provenance.DERIVED else PRINTED
            self._take(entry, wording, {"citation": self._cite(number), "origin": origin} | changes)

    def adopt_each(
        self,
        numbers: Iterable[int],
        entries: Iterable[Entry],
        wording: Mapping[str, str] | None = None,
        origins: Mapping[int, Origin] | None = None,
    ) -> None:
        """Adopt each entry under its own number. `origins` has those that are not as printed."""
        for number, entry in zip(numbers, entries, strict=True):
            self.adopt(str(number), [entry], wording, origin=(origins or {}).get(number, PRINTED))

    def adopt_run(self, numbers: range, other: Register, first: int, wording: Mapping[str, str] | None = None) -> None:
        """Adopt consecutive formulae, which the other document counts from `first`."""
        for theirs, number in enumerate(numbers, first):
            self.adopt(str(number), other[str(theirs)], wording)

    def borrow(self, entries: Iterable[Entry], reason: str, wording: Mapping[str, str] | None = None) -> None:
        """Use another document's entries, under that one's citation, where the copy of this one has none."""
        for entry in entries:
            origin = borrowed(reason) if entry.origin == PRINTED else entry.origin
            if origin.provenance is Provenance.PRINTED:
                origin = borrowed(f"{reason} {origin.note}")
            self._take(entry, wording, {"origin": origin})

    def _take(self, entry: Entry, wording: Mapping[str, str] | None, changes: dict[str, Any]) -> None:
        fields = _reworded(entry, {**self.document.wording, **(wording or {})}) | changes
        fields["when"] = (*self.conditions, *fields.get("when", entry.when))
        self._add(replace(entry, **fields))

    def _add(self, entry: Entry) -> None:
        if entry.citation.number and entry.origin.provenance is Provenance.DERIVED:
            raise DeclarationError(f"{entry.citation}: what is derived has no formula number")
        (self.document.entries if self.presets is None else self.presets).append(entry)

    def _cite(self, number: str) -> Citation:
        return Citation(self.standard, self.number, number, self.label)

    def _when(self, condition: str) -> tuple[str, ...]:
        return (*self.conditions, condition) if condition else self.conditions

    def _assignment(self, name: str, value: float | str) -> str:
        symbol = self.document.symbol(name)
        if isinstance(value, str):
            return f"{name} = {value!r}" if value in symbol.choices else f"{name} = {value}"
        return f"{name} = '{value} {symbol.unit}'" if symbol.unit else f"{name} = {value}"


@dataclass(eq=False)
class SubCalculation:
    """Another object run through the same formulae, as the test gears are. Of the case it sees its presets alone.

    A preset is a formula that is evaluated in the main calculation, and that the sub-calculation takes as given.
    """

    name: str
    title: str
    presets: list[Entry] = field(default_factory=list)

    def clause(self, clause: Clause) -> Clause:
        """The same clause, for declaring presets."""
        return replace(clause, presets=self.presets)

    @cached_property
    def formulas(self) -> dict[str, Formula]:
        return {entry.symbol: entry for entry in self.presets if isinstance(entry, Formula)}


def _first_word(source: str) -> str:
    return source.partition("=")[0].strip()


def _reworded(entry: Entry, phrases: Mapping[str, str]) -> dict[str, Any]:
    """The fields that name symbols, with these phrases replaced."""
    if not phrases:
        return {}
    pattern = _any_of(tuple(phrases))

    def reword(text: str) -> str:
        return pattern.sub(lambda phrase: phrases[phrase[0]], text)

    fields = {"symbol": reword(entry.symbol), "source": reword(entry.source), "when": tuple(map(reword, entry.when))}
    if isinstance(entry, Formula):
        return fields | {"shows": tuple(map(reword, entry.shows))}
    return fields | {"message": re.sub(r"\{\w+\}", lambda quoted: reword(quoted[0]), entry.message)}


@cache
def _any_of(phrases: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w)({'|'.join(map(re.escape, sorted(phrases, key=len, reverse=True)))})(?!\w)")
