"""The unit proof. It sorts each formula into one of three kinds, or fails.

coherent         both sides have one unit, or differ by the scale that the declaration states
with conversion  its constants hold the declared conversion, which is what the units require
empirical        its constants or arguments hide units, and the proof works them out
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Literal, NamedTuple

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Node
from traceable.notation.text import to_text
from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula
from traceable.units.unit import Unit

Kind = Literal["coherent", "with conversion", "empirical", "failed"]
_ONE = Unit()


@dataclass(frozen=True)
class Proof:
    entry: Entry
    kind: Kind
    statement: str


class _Mismatch(Exception):
    pass


class _Found(NamedTuple):
    unit: Unit
    hidden: tuple[str, ...] = ()


def prove_document(document: Document) -> list[Proof]:
    presets = (preset for scope in document.subcalculations.values() for preset in scope.presets)
    return [prove(document, entry) for entry in (*document.entries, *presets)]


def prove(document: Document, entry: Entry) -> Proof:
    units = _Units(document)
    try:
        for condition in entry.conditions:
            units.condition(condition)
        if isinstance(entry, Formula):
            return Proof(entry, *(_empirical(units, entry) if entry.empirical else _exact(units, entry)))
        if entry.holds is not None:
            units.condition(entry.holds)
        return Proof(entry, "coherent", "What it compares has one unit.")
    except (_Mismatch, ValueError) as mismatch:
        return Proof(entry, "failed", str(mismatch))


def _exact(units: "_Units", formula: Formula) -> tuple[Kind, str]:
    first, *middle, last = formula.equation.operands
    left = units.exactly(first)
    for operand in middle:
        units.require(operand, left)
    right = left if _takes_any_unit(last) else units.exactly(last)
    if (ratio := right.ratio(left)) is None:
        raise _Mismatch(f"the left side is {_named(left)}, but the right side is {_named(right)}")
    declared = formula.converts or formula.scale or 1
    if not math.isclose(ratio, declared, rel_tol=1e-9):
        raise _Mismatch(
            f"from {str(right) or 1} to {str(left) or 1} the factor is {ratio:.10g}, not the declared {declared:.10g}"
        )
    if formula.converts:
        rest = _constant_part(last) / ratio
        if not 0.1 <= abs(rest) <= 10:
            raise _Mismatch(f"its constants come to {rest * ratio:.6g}, which does not hold the factor {ratio:.6g}")
        return "with conversion", f"Its constants hold {ratio:.6g}, the factor from {right} to {str(left) or 1}."
    if formula.scale:
        return "coherent", f"The right side comes out in {right}; the factor {ratio:.6g} makes it {str(left) or 1}."
    return "coherent", f"Both sides are {_named(left, plural=True)}."


def _empirical(units: "_Units", formula: Formula) -> tuple[Kind, str]:
    left, right = units.of(formula.equation.operands[0]), formula.equation.operands[-1]
    try:
        hidden = units.fitted(right, left.unit)
    except _Mismatch:
        found = units.of(right)
        hidden = (*found.hidden, f"an unwritten factor 1 is in {left.unit / found.unit}")
    if not (hidden := tuple(dict.fromkeys((*left.hidden, *hidden)))):
        raise _Mismatch("it is declared empirical, but hides no unit")
    return "empirical", f"Hidden units: {'; '.join(hidden)}."


class _Units:
    def __init__(self, document: Document) -> None:
        self.document = document

    def exactly(self, node: Node) -> Unit:
        found = self.of(node)
        if found.hidden:
            raise _Mismatch(f"it is not declared empirical, but {found.hidden[0]}")
        return found.unit

    def require(self, node: Node, unit: Unit) -> None:
        if not _takes_any_unit(node) and (found := self.exactly(node)).ratio(unit) != 1:
            raise _Mismatch(f"{to_text(node)} is {_named(found)}, where {str(unit) or 'a pure number'} is needed")

    def condition(self, node: Node) -> None:
        match node:
            case tree.Compare(operands):
                unit = self.exactly(next(each for each in operands if not _takes_any_unit(each)))
                for operand in operands:
                    self.require(operand, unit)
            case tree.OneOf(symbol, words) if strange := set(words) - set(self.document.symbol(symbol.name).choices):
                raise _Mismatch(f"{symbol.name} has no choice {', '.join(sorted(strange))}")
            case tree.Given(symbol):
                self.document.symbol(symbol.name)
            case tree.And() | tree.Or() | tree.Not():
                for child in node.children():
                    self.condition(child)

    def of(self, node: Node) -> _Found:
        match node:
            case tree.Number(_, unit):
                return _Found(Unit.of(unit))
            case tree.Name(name):
                return _Found(Unit.of(self.document.symbol(name).unit))
            case tree.Over("integral", symbol, axis):
                coordinate = tree.Name(self.document.axes[axis].coordinates[0])
                return self.of(tree.Product((symbol, coordinate)))
            case tree.Where(symbol, names, values):
                for held, value in zip(names, values, strict=True):
                    self.require(value, self.exactly(held))
                return self.of(symbol)
            case tree.At(inner) | tree.Over(_, inner) | tree.Inside(_, inner) | tree.Bracket(inner):
                return self.of(inner)
            case tree.Negative(operand):
                return self.of(operand)
            case tree.Sum(terms):
                return self._alike(terms)
            case tree.Product(factors):
                parts = [self.of(factor) for factor in factors]
                return _Found(reduce(mul, (part.unit for part in parts)), _all(part.hidden for part in parts))
            case tree.Quotient(numerator, denominator):
                above, below = self.of(numerator), self.of(denominator)
                return _Found(above.unit / below.unit, above.hidden + below.hidden)
            case tree.Power(base, exponent) if _is_constant(exponent):
                return self._raised(base, _value(exponent))
            case tree.Power(base, exponent):
                return _Found(_ONE, self._pure(base, "the base") + self._pure(exponent, "the exponent"))
            case tree.Call(function, arguments):
                return self._call(function, arguments)
        return _Found(_ONE)

    def fitted(self, node: Node, unit: Unit) -> tuple[str, ...]:
        """The units that the constants in `node` must hide for it to come out in `unit`."""
        if _takes_any_unit(node):
            return ()
        if isinstance(node, tree.Sum | tree.Bracket | tree.Negative):
            return _all(self.fitted(child, unit) for child in node.children())
        found = self.of(node)
        if found.unit.ratio(unit) == 1:
            return found.hidden
        if _is_constant(node) and not isinstance(node, tree.Quotient) and found.unit == _ONE:
            return (f"{to_text(node)} is in {unit}",)
        parts = list(node.children()) if isinstance(node, tree.Product | tree.Quotient) else []
        for part in sorted(parts, key=lambda part: (part == tree.Number("1"), not _is_constant(part))):
            is_divisor = isinstance(node, tree.Quotient) and part is node.denominator
            try:
                own = self.fitted(part, self.of(part).unit * (unit / found.unit) ** (-1 if is_divisor else 1))
            except _Mismatch:
                continue
            return own + _all(self.of(other).hidden for other in parts if other is not part)
        raise _Mismatch(f"{to_text(node)} is {_named(found.unit)}, where {str(unit) or 'a pure number'} is needed")

    def _alike(self, nodes: tuple[Node, ...]) -> _Found:
        """Terms of one unit, which is that of the one least able to hide another."""
        model = min(nodes, key=lambda node: (_is_constant(node) and not self.of(node).unit.powers, _has_constant(node)))
        unit = self.of(model).unit
        return _Found(unit, _all(self.fitted(node, unit) for node in nodes))

    def _raised(self, base: Node, exponent: Fraction) -> _Found:
        found = self.of(base)
        return _Found(found.unit**exponent, found.hidden)

    def _pure(self, node: Node, role: str) -> tuple[str, ...]:
        try:
            return self.fitted(node, _ONE)
        except _Mismatch:
            found = self.of(node)
            return (*found.hidden, f"{role} {to_text(node)} is taken as its number in {found.unit}")

    def _call(self, function: str, arguments: tuple[Node, ...]) -> _Found:
        match FUNCTIONS[function].signature:
            case "same":
                return self._alike(arguments)
            case "sqrt":
                return self._raised(arguments[0], Fraction(1, 2))
            case "root":
                return self._raised(arguments[0], 1 / _value(arguments[1]))
            case "of_angle":
                self.require(arguments[0], Unit.of("°"))
                return _Found(_ONE)
            case "to_angle":
                self.require(arguments[0], _ONE)
                return _Found(Unit.of("°"))
        return _Found(_ONE, self._pure(arguments[0], "the argument"))


def _named(unit: Unit, plural: bool = False) -> str:
    return f"in {unit}" if unit.powers else "pure numbers" if plural else "a pure number"


def _all(groups: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    return tuple(item for group in groups for item in group)


def _is_constant(node: Node) -> bool:
    return next(node.references(), None) is None


def _has_constant(node: Node) -> bool:
    inner = node.operand if isinstance(node, tree.Negative) else node
    return isinstance(inner, tree.Product | tree.Quotient) and any(map(_is_constant, inner.children()))


def _takes_any_unit(node: Node) -> bool:
    return isinstance(node, tree.Reading) or node == tree.Number("0")


def _value(constant: Node) -> Fraction:
    return Fraction(float(compiled(constant)())).limit_denominator(10**6)


def _constant_part(node: Node) -> float:
    """The product of the constants that scale the whole expression."""
    if _is_constant(node):
        return float(compiled(node)())
    match node:
        case tree.Product(factors):
            return math.prod(map(_constant_part, factors))
        case tree.Quotient(numerator, denominator):
            return _constant_part(numerator) / _constant_part(denominator)
        case tree.Call("sqrt", (radicand,)):
            return math.sqrt(_constant_part(radicand))
    return 1.0
