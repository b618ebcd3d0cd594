"""Pairs the formulae that two documents have for each symbol, by what they say and where they apply."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import product
from typing import NamedTuple

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Node
from traceable.comparison.equality import Algebra, Departure
from traceable.comparison.regions import Grid
from traceable.comparison.vocabulary import Rule, Vocabulary
from traceable.registry.axes import Span
from traceable.registry.entries import Formula
from traceable.registry.symbols import Input

Pair = tuple[Rule, Rule]


class Clash(NamedTuple):
    """Two formulae that differ where both apply."""

    departures: tuple[Departure, ...]
    where: list[Node]  # empty if that is everywhere


class Extra(NamedTuple):
    """Where only one document applies formulae that both have."""

    side: int
    where: list[Node]
    instead: list[Rule]  # what the other applies there


@dataclass
class Group:
    """Formulae that answer to one another. One side is empty if they are new or dropped."""

    sides: tuple[list[Rule], list[Rule]]
    clashes: list[Clash] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)
    lies_apart: bool = False  # their conditions run along different coordinates, and cannot be compared


class Matcher:
    def __init__(self, first: Vocabulary, second: Vocabulary) -> None:
        self.symbols = second.symbols | first.symbols
        signs = ((name, each.interval) for side in (first, second) for name, each in side.symbols.items())
        signed = {name for name, interval in signs if interval.low < 0 or interval.holds(0)}
        self.algebra = Algebra(self.symbols.keys() - signed)
        self.rules: dict[tuple[str, str], tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
        for side, vocabulary in enumerate((first, second)):
            for rule in vocabulary.rules:
                self.rules[rule.subject][side].append(rule)
        self.landmarks = _landmarks([first, second])
        self.attained = {name: values for name in self.symbols if (values := self._attained(name))}

    def groups(self) -> Iterator[Group]:
        for first, second in list(self.rules.values()):
            if not first or not second:
                yield from (Group(([rule], [])) for rule in first)
                yield from (Group(([], [rule])) for rule in second)
            elif list(map(_wording, first)) == list(map(_wording, second)):
                yield from (Group(([a], [b])) for a, b in zip(first, second, strict=True))
            elif self._lie_apart(first, second):
                yield from self._by_algebra_alone(first, second)
            else:
                yield from _Rivals(self, first, second).groups()

    def _lie_apart(self, first: list[Rule], second: list[Rule]) -> bool:
        a, b = self._coordinates(first), self._coordinates(second)
        return bool(a and b) and a.isdisjoint(b)

    def _coordinates(self, rules: list[Rule]) -> set[str]:
        names = (each for rule in rules for condition in rule.conditions for each in condition.references())
        return {each.name for each in names if isinstance(each, Name) and each.name in self.landmarks}

    def _by_algebra_alone(self, first: list[Rule], second: list[Rule]) -> Iterator[Group]:
        links = [(a, b) for a, b in product(first, second) if self.algebra.equal(a.expression, b.expression)]
        for sides in _components(first, second, links):
            yield Group(sides, lies_apart=all(sides))

    def constants(self, name: str, side: int) -> list[Rule]:
        """The branches in which a document fixes a symbol that no case is asked for."""
        rules = self.rules["", name][side] if not isinstance(self.symbols[name], Input) else []
        return [rule for rule in rules if isinstance(rule.expression, tree.Number)]

    def _attained(self, name: str) -> list[Node]:
        """The few values that one document lets a symbol take, if the other lets it take those and maybe more."""
        values = [
            {float(rule.expression.text): rule.expression for rule in self.constants(name, side)} for side in (0, 1)
        ]
        for side, rules in enumerate(self.rules["", name]):
            is_fixed = len(self.constants(name, side)) == len(rules)
            if is_fixed and len(values[side]) > 1 and values[side].keys() <= values[1 - side].keys():
                return list(values[side].values())
        return []


class _Rivals:
    """The formulae of both documents for one symbol."""

    def __init__(self, matcher: Matcher, first: list[Rule], second: list[Rule]) -> None:
        self.matcher, self.sides = matcher, (first, second)
        conditions = [condition for rule in (*first, *second) for condition in rule.conditions]
        self.grid = Grid(conditions, matcher.symbols, matcher.landmarks, matcher.attained)
        self.regions = {rule: self._region(rule, side) for side in self.sides for rule in side}
        shared = {(a, b): self.regions[a] & self.regions[b] for a, b in product(first, second)}
        self.shared = {pair: region for pair, region in shared.items() if region.any()}
        self.equal = [(a, b) for a, b in self.shared if matcher.algebra.equal(a.expression, b.expression)]
        self.agreeing = [pair for pair in self.shared if pair in self.equal or self._agrees_there(pair)]
        self.agreed = self._union(self.shared[pair] for pair in self.agreeing)

    def groups(self) -> Iterator[Group]:
        links = [pair for pair in self.equal if (self.shared[pair] & self.grid.open).any()]
        links += [pair for pair in self.agreeing if not _rules(links).issuperset(pair) and self._is_open(pair)]
        clashing = [pair for pair, region in self.shared.items() if (region & ~self.agreed).any()]
        linked = _rules(links)
        loose = [pair for pair in clashing if self._belong_together(pair, links, linked)]
        clashes = [pair for pair in loose if self._is_open(pair)]
        clashes += [pair for pair in loose if _rules(clashes).isdisjoint(pair) and linked.isdisjoint(pair)]
        linked |= _rules(clashes)
        unlinked = product(*([rule for rule in side if rule not in linked] for side in self.sides))
        links += [(a, b) for a, b in unlinked if self.matcher.algebra.equal(a.expression, b.expression)]
        for first, second in _components(*self.sides, [*links, *clashes]):
            group = Group((first, second))
            if first and second:
                group.clashes = [self._clash(pair, group) for pair in clashes if pair[0] in first]
                group.extras = list(self._extras(group))
            yield group

    def _region(self, rule: Rule, side: Sequence[Rule]) -> Array:
        taken = self._union(self._region(other, ()) for other in side if other.precedence > rule.precedence)
        region: Array = self.grid.holds(tree.And(rule.conditions)) & self.grid.possible & ~taken
        return region

    def _union(self, regions: Iterable[Array]) -> Array:
        return reduce(np.logical_or, regions, ~self.grid.everywhere)

    def _is_open(self, pair: Pair) -> bool:
        return bool((self.shared[pair] & self.grid.open).any())

    def _agrees_there(self, pair: Pair) -> bool:
        """Whether the two become equal with the constants that hold where both apply, as a factor that is 1 there."""

        def settled(rule: Rule, side: int) -> Node:
            names = (each.name for each in rule.expression.references() if isinstance(each, Name))
            known = {
                Name(name): constant.expression
                for name in names
                for constant in self.matcher.constants(name, side)
                if self._holds_throughout(constant, self.shared[pair])
            }
            return rule.expression.rewritten(
                lambda part: known.get(part, part) if isinstance(part, tree.Reference) else None
            )

        return self.matcher.algebra.equal(settled(pair[0], 0), settled(pair[1], 1))

    def _holds_throughout(self, rule: Rule, region: Array) -> bool:
        condition = tree.And(rule.conditions)
        is_plain = isinstance(rule.entry, Formula) and not rule.entry.is_default and not rule.precedence
        return is_plain and self.grid.knows(condition) and not (region & ~self.grid.holds(condition)).any()

    def _belong_together(self, pair: Pair, links: list[Pair], linked: set[Rule]) -> bool:
        """Both have no equal in the other document, or one is another branch under the number of the other's equal."""
        a, b = pair
        if a.is_limit:
            return linked.isdisjoint(pair) and not {*a.expression.references()}.isdisjoint(b.expression.references())
        siblings = (
            (x, y) for x, y in links if x.entry.citation == a.entry.citation and y.entry.citation == b.entry.citation
        )
        is_sibling = bool(a.entry.citation.number) and any(x is a or y is b for x, y in siblings)
        return linked.isdisjoint(pair) or (is_sibling and not linked.issuperset(pair))

    def _clash(self, pair: Pair, group: Group) -> Clash:
        departures = self.matcher.algebra.departures(pair[0].expression, pair[1].expression)
        first, second = (self._union(self.regions[rule] for rule in side) for side in group.sides)
        within = first & second & (self.grid.open if self._is_open(pair) else self.grid.everywhere)
        return Clash(tuple(dict.fromkeys(departures)), self.grid.described(self.shared[pair] & within, within))

    def _extras(self, group: Group) -> Iterator[Extra]:
        grounds = [self._union(self.regions[rule] for rule in side) for side in group.sides]
        for side in (0, 1):
            extra = grounds[side] & ~grounds[1 - side] & ~self.agreed
            if extra.any():
                wide = extra & self.grid.open if (extra & self.grid.open).any() else extra
                instead = [rule for rule in self.sides[1 - side] if (self.regions[rule] & wide).any()]
                within = extra | (grounds[0] & grounds[1])
                yield Extra(side, self.grid.described(extra, within), instead)


def _wording(rule: Rule) -> object:
    return rule.expression, rule.conditions, rule.precedence


def _rules(pairs: Iterable[Pair]) -> set[Rule]:
    return {rule for pair in pairs for rule in pair}


def _components(first: list[Rule], second: list[Rule], links: list[Pair]) -> Iterator[tuple[list[Rule], list[Rule]]]:
    """The sets of rules that the links join, each parted by side."""
    components = {rule: frozenset([rule]) for rule in (*first, *second)}
    for a, b in links:
        joined = components[a] | components[b]
        components |= dict.fromkeys(joined, joined)
    for members in dict.fromkeys(components.values()):
        yield [rule for rule in first if rule in members], [rule for rule in second if rule in members]


def _landmarks(vocabularies: Sequence[Vocabulary]) -> dict[str, list[Node]]:
    """The breaks of each span, which are declared in the order in which they lie."""
    landmarks: dict[str, list[Node]] = {}
    for vocabulary in vocabularies:
        for span in vocabulary.document.axes.values():
            if isinstance(span, Span):
                marks = [vocabulary.restated(parse(source)) for source in (span.start, *span.breaks, span.end)]
                landmarks.setdefault(vocabulary.common(span.coordinate), marks)
    return landmarks
