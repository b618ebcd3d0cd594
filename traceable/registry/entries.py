"""The entries of a document: formulae, which define symbols, and checks, which judge them.

Both keep their source text and parse it on first use, so that importing a document costs little.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

from traceable.algebra.isolate import isolate
from traceable.algebra.parse import parse
from traceable.algebra.tree import Compare, Name, Node, Number, Product, Word
from traceable.errors import DeclarationError
from traceable.registry.provenance import PRINTED, Citation, Origin

OTHERWISE = "otherwise"  # as a condition: wherever no other formula for the symbol applies


@dataclass(frozen=True, eq=False, kw_only=True)
class _Entry:
    symbol: str
    source: str
    citation: Citation
    when: tuple[str, ...] = ()
    origin: Origin = PRINTED

    @cached_property
    def conditions(self) -> tuple[Node, ...]:
        return tuple(parse(condition) for condition in self.when if condition != OTHERWISE)


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(_Entry):
    converts: float | None = None  # the unit conversion that its printed constants hold
    scale: float | None = None  # the factor between the declared units, which a quantity equation leaves out
    empirical: bool = False  # its constants hide units
    is_default: bool = False  # an assumption that stands in for an input
    shows: tuple[str, ...] = ()  # what a sheet sets beside it, though the formula does not need it
    prevails: bool = False  # it goes before the other formulae and even a stated value, being more particular
    is_aside: bool = False  # a sheet gives its value without the steps behind it
    is_settled: bool = False  # once for the case: a value that another formula holds does not reach its symbol

    @cached_property
    def equation(self) -> Compare:
        """The formula as printed."""
        equation = parse(self.source)
        if not isinstance(equation, Compare) or set(equation.relations) != {"="}:
            raise DeclarationError(f"{self.citation}: {self.source!r} is not an equation")
        return equation

    @cached_property
    def is_implicit(self) -> bool:
        return Name(self.symbol) not in self.equation.operands[:-1]

    @cached_property
    def expression(self) -> Node:
        """What the symbol equals: the formula solved for it, times the scale between the units."""
        *lefts, right = self.equation.operands
        unknown = Name(self.symbol)
        solved = isolate(unknown, next((left for left in lefts if unknown in left.references()), lefts[0]), right)
        if self.scale is None:
            return solved
        return Product((*(solved.factors if isinstance(solved, Product) else (solved,)), Number(f"{self.scale:.15g}")))

    @cached_property
    def is_constant(self) -> bool:
        return isinstance(self.expression, Number | Word)

    @cached_property
    def is_fallback(self) -> bool:
        return OTHERWISE in self.when

    def nodes(self) -> Iterator[Node]:
        yield self.expression
        yield from self.conditions

    @cached_property
    def digest(self) -> str:
        """Changes with whatever changes the value: the expression, its conditions and its scale."""
        text = "|".join((self.symbol, self.source, *self.when, f"{self.scale or 1:.15g}"))
        return hashlib.sha256("".join(text.split()).encode()).hexdigest()[:16]


class Severity(StrEnum):
    """What follows where a check does not hold."""

    NOTE = "note"  # a statement on the sheet
    WARNING = "warning"
    REQUIREMENT = "requirement"  # the verdict is "fail"
    VOID = "void"  # that point has no value, and is left out of a minimum or maximum
    REFUSAL = "refusal"
    MISSING = "missing"
    BREAKDOWN = "breakdown"  # no formula applies, or its result is not a number


@dataclass(frozen=True, eq=False, kw_only=True)
class Check(_Entry):
    """A condition that is examined whenever `symbol` is evaluated. Without a source, it never holds."""

    severity: Severity
    message: str  # `{name}` stands for that symbol's value
    title: str = ""
    at_extreme: bool = False  # of a local value: it counts only at the place of a minimum or maximum
    serves: tuple[str, ...] = ()  # of a missing input: those that it would help to compute, the nearest first

    @cached_property
    def holds(self) -> Node | None:
        return parse(self.source) if self.source else None

    @cached_property
    def quoted(self) -> tuple[Name, ...]:
        return tuple(Name(part.partition("}")[0]) for part in self.message.split("{")[1:])

    @cached_property
    def needs_result(self) -> bool:
        return any(Name(self.symbol) in node.references() for node in self.nodes())

    @cached_property
    def refuses(self) -> bool:
        return self.severity in (Severity.REFUSAL, Severity.MISSING, Severity.BREAKDOWN)

    @cached_property
    def blocks(self) -> bool:
        return self.refuses or self.severity is Severity.VOID

    def nodes(self) -> Iterator[Node]:
        yield from self.conditions
        yield from self.quoted
        if self.holds is not None:
            yield self.holds


Entry: TypeAlias = Formula | Check
