"""The one walk of a formula's tree. Every bracket that precedence needs is decided here."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from traceable.algebra import tree
from traceable.algebra.tree import Node
from traceable.notation import atoms
from traceable.notation.atoms import upright
from traceable.notation.boxes import (
    EQUALS,
    SPACE,
    Box,
    Fence,
    Fraction,
    Linked,
    Root,
    Row,
    Scripts,
    Token,
    row,
    width,
    within,
)

_RELATIONS = {"<=": "≤", ">=": "≥", "!=": "≠"}
_OF_ANGLE = {"sin", "cos", "tan", "inv"}
_PLUS, _MINUS, _TIMES, _SLASH, _CARET = (Token("operator", text) for text in "+−·/^")


class Binding(IntEnum):
    """How tightly a printed form holds together. It is bracketed wherever more is needed."""

    LOGIC = 0
    RELATION = 1
    SUM = 2
    SIGNED = 3  # begins with a minus
    SLASHED = 4
    PRODUCT = 5
    FACTOR = 6  # a power, a stacked fraction, a root: anything but the base of a power
    ATOM = 7


class Form(NamedTuple):
    box: Box
    binding: Binding

    def at_least(self, binding: Binding) -> Box:
        return self.box if self.binding >= binding else Fence("(", self.box, ")")


@dataclass(frozen=True)
class Walk:
    decimal_comma: bool = False
    linear: bool = False  # as typed into a calculator: a/b, a^b, sqrt(a)
    widest: float = math.inf  # in ems. A wider fraction, root or exponent is set in a form that can break

    def box(self, node: Node) -> Box:
        return self.form(node).box

    def form(self, node: Node) -> Form:
        return _remembered(self, node)

    def _form(self, node: Node) -> Form:
        match node:
            case tree.Number(text, unit):
                return self._number(text, unit)
            case tree.Reference():
                return self._reference(node)
            case tree.Pi():
                return Form(upright("π"), Binding.ATOM)
            case tree.Word(text):
                return Form(upright(text), Binding.ATOM)
            case tree.Sum(terms):
                return self._sum(terms)
            case tree.Negative(operand):
                # A spreadsheet reads -2^2 as 4.
                needed = Binding.ATOM if self.linear and isinstance(operand, tree.Power) else Binding.SLASHED
                return Form(Row((Token("sign", "−"), self.form(operand).at_least(needed))), Binding.SIGNED)
            case tree.Product((first, *others)):
                factors = [self.form(factor).at_least(Binding.PRODUCT) for factor in others]
                leading = self._leading(first, Binding.PRODUCT)
                return Form(_joined([leading.box, *factors], _TIMES), min(leading.binding, Binding.PRODUCT))
            case tree.Quotient(numerator, denominator):
                return self._quotient(numerator, denominator)
            case tree.Power(base, exponent):
                return self._power(self.form(base).at_least(Binding.ATOM), exponent)
            case tree.Call(function, arguments):
                return self._call(function, arguments)
            case tree.Bracket(inner, shape):
                # A calculator has round brackets only.
                square = shape == "[" and not (self.linear and next(inner.references(), None) is None)
                opening, closing = "[]" if square else "()"
                return Form(Fence(opening, self.box(inner), closing), Binding.ATOM)
        return self._condition(node)

    def _fits(self, box: Box) -> bool:
        return self.widest == math.inf or width(box) <= self.widest

    def _listed(self, boxes: Iterable[Box]) -> Fence:
        return Fence("(", _joined(boxes, Token("separator", ";" if self.decimal_comma else ",")), ")")

    # Operands

    def _number(self, text: str, unit: str) -> Form:
        if self.decimal_comma:
            text, unit = atoms.with_comma(text), atoms.with_comma(unit)
        box = Token("number", atoms.printable(text)) if self.linear else atoms.number(text)
        binding = Binding.ATOM
        if atoms.is_scientific(text):
            binding = Binding.FACTOR if self.linear else Binding.PRODUCT
        if unit == "°":
            box, binding = Row((box, upright(unit))), min(binding, Binding.FACTOR)
        elif unit:
            box = Row((box, SPACE, upright(unit) if self.linear else atoms.unit(unit)))
            binding = Binding.PRODUCT if unit.isalpha() and not self.linear else Binding.SLASHED
        return Form(box, Binding.SIGNED if text.startswith(("-", "−")) else binding)

    def _symbol(self, name: tree.Name, *arguments: Box) -> Box:
        box, own = atoms.symbol(name.shown or name.name)
        box = Linked(box, name.link) if name.link else box
        arguments = (own, *arguments) if own else arguments
        return Row((box, self._listed(arguments))) if arguments else box

    def _reference(self, node: tree.Reference) -> Form:
        match node:
            case tree.Name():
                return Form(self._symbol(node), Binding.ATOM)
            case tree.At(symbol, point):
                return Form(self._symbol(symbol, upright(point)), Binding.ATOM)
            case tree.Where(symbol, names, values):
                pairs = zip(names, values, strict=True)
                settings = (Row((self.box(name), EQUALS, self.box(value))) for name, value in pairs)
                return Form(self._symbol(symbol, *settings), Binding.ATOM)
            case tree.Over("integral", symbol, axis):
                differential = (upright("d"), self.box(tree.Name(axis)))
                return Form(Row((Token("integral", "∫"), self.box(symbol), SPACE, *differential)), Binding.PRODUCT)
            case tree.Over(operation, symbol):
                return self._applied(operation, (symbol,))
            case tree.Inside(scope, reference):
                return Form(Row((self.box(reference), SPACE, upright(f"[{scope}]"))), Binding.FACTOR)
            case tree.Reading(file, figure, arguments):
                reading = self._applied(figure, arguments).box if arguments else upright(figure)
                return Form(Row((reading, Token("prose", " from "), self.box(file))), Binding.SLASHED)
        raise TypeError(f"{node!r} has no notation")

    # Arithmetic

    def _leading(self, node: Node, needed: Binding) -> Form:
        """A first operand, which keeps the formula's own minus sign bare, but not that of a substituted number."""
        form = self.form(node)
        bare_sign = form.binding == Binding.SIGNED and not isinstance(node, tree.Number | tree.Quotient)
        return form if bare_sign or form.binding >= needed else Form(form.at_least(needed), Binding.ATOM)

    def _sum(self, terms: tuple[Node, ...]) -> Form:
        items = [self._leading(terms[0], Binding.SLASHED).box]
        for term in terms[1:]:
            operator, operand = (_MINUS, term.operand) if isinstance(term, tree.Negative) else (_PLUS, term)
            items += operator, self.form(operand).at_least(Binding.SLASHED)
        return Form(row(*items), Binding.SUM)

    def _quotient(self, numerator: Node, denominator: Node) -> Form:
        below = self.form(denominator)
        if not self.linear and self._fits(stacked := Fraction(self.box(numerator), below.box)):
            return Form(stacked, Binding.FACTOR)
        return self._slashed(numerator, _SLASH, below)

    def _slashed(self, numerator: Node, slash: Token, below: Form) -> Form:
        above = self._leading(numerator, Binding.PRODUCT)
        return Form(Row((above.box, slash, below.at_least(Binding.FACTOR))), min(above.binding, Binding.SLASHED))

    def _exponent(self, node: Node) -> Box:
        return _Raised(self.decimal_comma).box(node)

    def _power(self, base: Box, exponent: Node) -> Form:
        if self.linear or not self._fits(raised := self._exponent(exponent)) or _is_tiny(raised):
            return Form(Row((base, _CARET, self.form(exponent).at_least(Binding.ATOM))), Binding.FACTOR)
        return Form(_raise(base, raised), Binding.FACTOR)

    def _call(self, function: str, arguments: tuple[Node, ...]) -> Form:
        first = arguments[0]
        if self.linear:
            return self._applied(function, arguments)
        if function in ("sqrt", "root"):
            radicand, degree = self.form(first), arguments[1:]
            if self._fits(root := Root(radicand.box, *map(self._exponent, degree))):
                return Form(root, Binding.FACTOR)
            reciprocal = tree.Quotient(tree.Number("1"), *(degree or [tree.Number("2")]))
            return self._power(radicand.at_least(Binding.ATOM), reciprocal)
        if function == "abs" and self._fits(bars := Fence("|", self.box(first), "|")):
            return Form(bars, Binding.ATOM)
        if function == "exp" and self._fits(power := Scripts(upright("e"), above=self._exponent(first))):
            return Form(power, Binding.FACTOR)
        if function in _OF_ANGLE and isinstance(first, tree.Name):
            return Form(Row((upright(function), SPACE, self.box(first))), Binding.FACTOR)
        return self._applied(function, arguments)

    def _applied(self, function: str, arguments: tuple[Node, ...]) -> Form:
        bracketed = len(arguments) == 1 and isinstance(arguments[0], tree.Bracket)
        fence = self.box(arguments[0]) if bracketed else self._listed(map(self.box, arguments))
        return Form(Row((upright(function), fence)), Binding.ATOM if self.linear else Binding.FACTOR)

    # Conditions

    def _condition(self, node: Node) -> Form:
        match node:
            case tree.Compare((first, *others), relations):
                items = [self.box(first)]
                for relation, operand in zip(relations, others, strict=True):
                    items += Token("relation", _RELATIONS.get(relation, relation)), self.box(operand)
                return Form(row(*items), Binding.RELATION)
            case tree.OneOf(symbol, words):
                return self._said(symbol, " is one of " if words[1:] else " is ", words)
            case tree.Not(tree.OneOf(symbol, words)):
                return self._said(symbol, " is none of " if words[1:] else " is not ", words)
            case tree.Given(symbol):
                return self._said(symbol, " given")
            case tree.Not(tree.Given(symbol)):
                return self._said(symbol, " not given")
            case tree.Not(condition):
                return Form(Row((Token("prose", "not "), Fence("(", self.box(condition), ")"))), Binding.RELATION)
            case tree.And(conditions) | tree.Or(conditions):
                word = Token("prose", " and " if isinstance(node, tree.And) else " or ")
                parts = (self.form(condition).at_least(Binding.RELATION) for condition in conditions)
                return Form(_joined(parts, word), Binding.LOGIC)
        raise TypeError(f"{node!r} has no notation")

    def _said(self, symbol: tree.Name, verb: str, words: tuple[str, ...] = ()) -> Form:
        listed = [item for word in words for item in (Token("prose", ", "), upright(word))][1:]
        return Form(Row((self.box(symbol), Token("prose", verb), *listed)), Binding.RELATION)


class _Raised(Walk):
    """Within an exponent, where a stacked fraction would be too small to read."""

    def _quotient(self, numerator: Node, denominator: Node) -> Form:
        return self._slashed(numerator, upright("/"), self.form(denominator))


def _joined(boxes: Iterable[Box], between: Token) -> Box:
    return row(*[item for box in boxes for item in (between, box)][1:])


def _is_tiny(exponent: Box) -> bool:
    """Whether it has a long exponent of its own, whose digits would be too small to check."""
    return any(isinstance(part, Scripts) and part.above and width(part.above) > 4 for part in within(exponent))


def _raise(base: Box, exponent: Box) -> Box:
    """A plain number stands right above a subscript."""
    match base, exponent:
        case Linked(inner, anchor), Token("number"):
            return Linked(_raise(inner, exponent), anchor)
        case Scripts(above=None), Token("number"):
            return replace(base, above=exponent)
    return Scripts(base, above=exponent)


@lru_cache(maxsize=8192)
def _remembered(walk: Walk, node: Node) -> Form:
    """A formula is walked several times as it is fitted to its line, and a symbol stands in many formulae."""
    return walk._form(node)
