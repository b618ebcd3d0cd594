"""Which symbol needs which, whatever the case."""

from __future__ import annotations

import graphlib
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from traceable.algebra import tree
from traceable.algebra.parse import parse
from traceable.errors import DeclarationError
from traceable.registry.clause import SubCalculation
from traceable.registry.entries import OTHERWISE, Check, Entry, Formula, Severity
from traceable.registry.register import Register
from traceable.registry.symbols import Computed

_WORDS = re.compile(r"'[^']*'|given\(\w+\)|\w+\(|\b([A-Za-z]\w*)")
_WANTED = re.compile(r"(?:^| and )given\((\w+)\)")


class _Need(NamedTuple):
    name: str
    shielded: tuple[str, ...] = ()  # the symbols that the reference binds itself, so that theirs do not reach it
    is_variation: bool = False  # the symbol under other values, which may be the very symbol being defined


class Graph:
    def __init__(self, document: Register, subcalculations: Mapping[str, SubCalculation]) -> None:
        self.document = document
        self._subcalculations = subcalculations
        self.formulas: dict[str, list[Formula]] = {name: [] for name in document.symbols}
        self.checks: dict[str, list[Check]] = {name: [] for name in document.symbols}
        self._users: dict[str, set[tuple[str, tuple[str, ...]]]] = defaultdict(set)
        self._downstream: dict[object, frozenset[str]] = {}
        self._needs_of = cache(lambda node: tuple(self._needs(node)))  # many entries have the same conditions
        self._settled = {e.symbol for e in document.entries if isinstance(e, Formula) and e.is_settled}
        order: graphlib.TopologicalSorter[str] = graphlib.TopologicalSorter()
        for entry in document.entries:
            self._enter(entry, order)
        for symbol in document.symbols.values():
            for name in symbol.takes if isinstance(symbol, Computed) else ():
                order.add(symbol.name, document.symbol(name).name)
                self._users[name].add((symbol.name, ()))
        for name in (*document.results, *document.beside, *document.coordinates):
            document.symbol(name)
        try:
            order.prepare()
        except graphlib.CycleError as cycle:
            raise DeclarationError(f"{document.name}: a cycle runs through {' → '.join(cycle.args[1])}") from None

    def downstream(self, name: str, is_held: bool = False) -> frozenset[str]:
        """The symbol itself, and all that may change when it takes another value, or a formula holds it at one."""
        if (name, is_held) not in self._downstream:
            reached, waiting = {name}, [name]
            while waiting:
                users = {user for user, shielded in self._users.get(waiting.pop(), ()) if name not in shielded}
                users -= self._settled if is_held else set()
                waiting.extend(users - reached)
                reached |= users
            self._downstream[name, is_held] = frozenset(reached)
        return self._downstream[name, is_held]

    def downstream_of_all(self, names: tuple[str, ...], are_held: bool = False) -> frozenset[str]:
        if (names, are_held) not in self._downstream:
            self._downstream[names, are_held] = frozenset().union(*(self.downstream(n, are_held) for n in names))
        return self._downstream[names, are_held]

    def is_local(self, name: str) -> bool:
        return any(name in self.downstream(coordinate) for coordinate in self.document.coordinates)

    def _enter(self, entry: Entry, order: graphlib.TopologicalSorter[str]) -> None:
        name = self.document.symbol(entry.symbol).name
        if entry in self.document.included:
            used, demanded = _skimmed(entry)
            needs = list(map(_Need, used))
        else:
            needs = [need for node in entry.nodes() for need in self._needs_of(node)]
            demanded = tuple(_demanded(entry.conditions))
        if unknown := sorted({need.name for need in needs}.difference(self.document.symbols)):
            raise DeclarationError(f"{entry.citation}: the entry for {name} uses undeclared {', '.join(unknown)}")
        if isinstance(entry, Formula):
            self._refuse_duplicate(entry)
            self.formulas[name].append(entry)
        elif entry.severity is Severity.REQUIREMENT:
            return
        else:
            self.checks[name].append(entry)
        # What a condition demands to be given is not computed, and a check may look at its own symbol.
        settled = {*demanded, *([name] if isinstance(entry, Check) else [])}
        order.add(name, *(need.name for need in needs if not need.is_variation and need.name not in settled))
        for need in needs:
            self._users[need.name].add((name, need.shielded))

    def _refuse_duplicate(self, formula: Formula) -> None:
        for other in self.formulas[formula.symbol]:
            is_rival = other.prevails == formula.prevails
            if is_rival and (set(other.when) == set(formula.when) or not other.when or not formula.when):
                raise DeclarationError(
                    f"{self.document.name}: {formula.symbol} is defined twice under the same condition, "
                    f"by {other.source!r} and by {formula.source!r}"
                )

    def _needs(self, node: tree.Node) -> Iterator[_Need]:
        for reference in node.references():
            match reference:
                case tree.Name(name):
                    yield _Need(name)
                case tree.At(symbol, point) if point in self.document.points:
                    axis = self.document.points[point]
                    yield _Need(symbol.name, self.document.settled_by(axis))
                    yield from self._needs(parse(axis.positions[point]))
                case tree.Over(_, symbol, name) if name in self.document.axes:
                    yield _Need(symbol.name, self.document.settled_by(self.document.axes[name]))
                    for source in self.document.axes[name].sources:
                        yield from self._needs(parse(source))
                case tree.Where(symbol, names, values):
                    yield _Need(symbol.name, tuple(self.document.symbol(n.name).name for n in names), True)
                    yield from (need for value in values for need in self._needs(value))
                case tree.Inside(scope) if scope in self._subcalculations:
                    for preset in self._subcalculations[scope].formulas.values():
                        yield from self._needs(preset.expression)
                case tree.Reading(file, _, arguments):
                    yield from (need for part in (file, *arguments) for need in self._needs(part))
                case _:
                    raise DeclarationError(f"{self.document.name}: {reference} names no point, axis or scope")


def _skimmed(entry: Entry) -> tuple[set[str], tuple[str, ...]]:
    """The plain symbols that an entry uses, and those that it wants given, from its text. Parsing takes far longer."""
    conditions = [condition for condition in entry.when if condition != OTHERWISE]
    texts = (entry.source.partition("=")[2] if isinstance(entry, Formula) else entry.source, *conditions)
    quoted = (name.name for name in entry.quoted) if isinstance(entry, Check) else ()
    demanded = (name for each in conditions if " or " not in each for name in _WANTED.findall(each))
    return set(quoted).union(*map(_symbols_in, texts)), tuple(demanded)


@cache
def _symbols_in(text: str) -> set[str]:
    return set(_WORDS.findall(text)) - {"", "pi", "and", "or", "not", "in"}


def _demanded(conditions: tuple[tree.Node, ...]) -> Iterator[str]:
    for condition in conditions:
        if isinstance(condition, tree.Given):
            yield condition.symbol.name
        elif isinstance(condition, tree.And):
            yield from _demanded(condition.conditions)
