"""Restates the formulae of two documents in one vocabulary, so that they can be set side by side.

A symbol that only one of the two has is auxiliary. It is replaced by a shared symbol of the same definition, or else
by its definition, and a choice by the conditions under which it takes each value.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from traceable.algebra import tree
from traceable.algebra.tree import Name, Node
from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula, Severity
from traceable.registry.symbols import Input, Symbol

_LONGEST_DEFINITION = 40  # nodes; a longer one is a calculation in its own right, and no abbreviation
_PRIME = "′"


@dataclass(frozen=True, eq=False)
class Rule:
    """A formula or a limit, in the common vocabulary."""

    entry: Entry
    subject: tuple[str, str]  # the sub-calculation, or "limit", and the symbol
    expression: Node
    conditions: tuple[Node, ...]
    is_borrowed: bool

    @property
    def is_limit(self) -> bool:
        return not isinstance(self.entry, Formula)

    @property
    def scope(self) -> str:
        return "" if self.is_limit else self.subject[0]

    @property
    def precedence(self) -> int:
        """It applies only where no formula of a higher precedence does."""
        return self.entry.prevails - self.entry.is_fallback if isinstance(self.entry, Formula) else 0


def vocabularies(first: Document, second: Document) -> tuple[Vocabulary, Vocabulary]:
    """Symbols are paired by name, and then by title. The first document's names are the common ones."""
    is_kin = first.subject == second.subject
    pairs = {
        name: name
        for name, symbol in second.symbols.items()
        if name in first.symbols and _is_same(first.symbols[name], symbol, is_kin)
    }
    titled = _by_title(first, set(pairs))
    pairs |= {name: titled[title] for title, name in _by_title(second, set(pairs)).items() if title in titled}
    apart = {name: name + _PRIME for name in second.symbols if name in first.symbols and name not in pairs}
    return Vocabulary(first, {}, set(pairs.values())), Vocabulary(second, pairs | apart, set(pairs))


def _is_same(a: Symbol, b: Symbol, is_kin: bool) -> bool:
    return a.title == b.title or is_kin or (a.unit == b.unit and not a.ambiguous and not b.ambiguous)


def _by_title(document: Document, taken: set[str]) -> dict[tuple[str, str], str]:
    titles = {name: (each.title, each.unit) for name, each in document.symbols.items() if name not in taken}
    counts = Counter(titles.values())
    return {title: name for name, title in titles.items() if counts[title] == 1}


class Vocabulary:
    def __init__(self, document: Document, names: dict[str, str], shared: set[str]) -> None:
        self.document = document
        self._names, self._shared = names, shared
        self._meanings: dict[str, Node] = {}
        self.written_out: set[str] = set()

    def common(self, name: str) -> str:
        return self._names.get(name, name)

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        return {self.common(name): symbol for name, symbol in self.document.symbols.items()}

    @cached_property
    def rules(self) -> list[Rule]:
        return list(self._rules())

    def _rules(self) -> Iterator[Rule]:
        document = self.document
        scopes = {"": document.entries} | {name: each.presets for name, each in document.subcalculations.items()}
        for scope, entries in scopes.items():
            for entry in entries:
                if isinstance(entry, Formula):
                    meaning = self._meaning(entry.symbol)
                    name = meaning.name if self._is_twin(entry.symbol) else self.common(entry.symbol)
                    subject, expression = (scope, name), entry.expression
                elif entry.holds is not None and (entry.citation.number or entry.severity is Severity.WARNING):
                    rivals = "limit" if entry.citation.clause else f"limit: {entry.title}"  # our own are named alike
                    subject, expression = (rivals, self.common(entry.symbol)), entry.holds
                else:
                    continue
                conditions = tuple(map(self.restated, entry.conditions))
                is_borrowed = entry.citation.standard != document.name
                yield Rule(entry, subject, self.restated(expression), conditions, is_borrowed)

    def restated(self, node: Node) -> Node:
        def rule(part: Node) -> Node | None:
            match part:
                case Name(name):
                    return self._meaning(name)
                case tree.OneOf(Name(name), words) if self._is_derived_choice(name):
                    self.written_out.add(name)
                    return tree.Or(tuple(self._taking(name, words)))
                case tree.Reference() | tree.Given() | tree.OneOf():
                    return part.rewritten(lambda each: Name(self.common(each.name)) if isinstance(each, Name) else None)
            return None

        return node.rewritten(rule)

    def _definition(self, name: str) -> Node | None:
        formulas = self.document.graph.formulas[name]
        is_plain = len(formulas) == 1 and not formulas[0].when and not formulas[0].is_default
        return formulas[0].expression if is_plain and not isinstance(self.document.symbols[name], Input) else None

    def _meaning(self, name: str) -> Node:
        if name not in self._meanings:
            self._meanings[name] = Name(self.common(name))
            if name not in self._shared and (definition := self._definition(name)) is not None:
                meaning = self.restated(definition)
                title = self.document.symbols[name].title
                twins = (each for each in self._shared if self.document.symbols[each].title == title)
                if twin := min((each for each in twins if self._is_defined_as(each, meaning)), default=None):
                    meaning = Name(self.common(twin))
                if sum(1 for _ in meaning.walk()) <= _LONGEST_DEFINITION:
                    self._meanings[name] = meaning
                    self.written_out.add(name)
        return self._meanings[name]

    def _is_defined_as(self, name: str, meaning: Node) -> bool:
        definition = self._definition(name)
        return definition is not None and self.restated(definition) == meaning

    def _is_twin(self, name: str) -> bool:
        """Whether the document defines a shared quantity a second time, under this name."""
        definition = self._definition(name) if name not in self._shared else None
        return definition is not None and self._meaning(name) not in (
            Name(self.common(name)),
            self.restated(definition),
        )

    def _is_derived_choice(self, name: str) -> bool:
        formulas = self.document.graph.formulas[name]
        is_derived = formulas and all(each.is_constant and not each.is_default for each in formulas)
        return bool(is_derived) and name not in self._shared and not isinstance(self.document.symbols[name], Input)

    def _taking(self, name: str, words: tuple[str, ...]) -> Iterator[Node]:
        """The conditions under which a choice takes one of these values."""
        formulas = self.document.graph.formulas[name]
        whens = {formula: tuple(map(self.restated, formula.conditions)) for formula in formulas}
        others = tree.Not(tree.Or(tuple(tree.And(when) for each, when in whens.items() if not each.is_fallback)))
        for formula, when in whens.items():
            if formula.expression in map(tree.Word, words):
                yield tree.And((*when, others) if formula.is_fallback else when)
