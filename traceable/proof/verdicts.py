"""What the units of an entry come to, and whether that is what its declaration says."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, TypeAlias, get_args

from traceable.algebra import tree
from traceable.algebra.numeric import compiled
from traceable.algebra.parse import parse
from traceable.algebra.tree import Node, Number
from traceable.calculation.figures import figure
from traceable.errors import DeclarationError
from traceable.notation.text import to_text
from traceable.proof.inference import (
    Found,
    Hidden,
    Hiding,
    Mismatch,
    Phrase,
    Units,
    is_constant,
    named,
    takes_any_unit,
    written,
)
from traceable.proof.temperature import hidden_temperature, is_celsius, require_one_zero
from traceable.registry.axes import Axis
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry, Formula
from traceable.registry.symbols import Computed, Input
from traceable.units.unit import Unit

Kind: TypeAlias = Literal["coherent", "with conversion", "empirical", "failed"]
KINDS: tuple[Kind, ...] = get_args(Kind)
_Verdict: TypeAlias = tuple[Kind, Phrase]


@dataclass(frozen=True)
class Proof:
    subject: str
    kind: Kind
    phrase: Phrase

    @property
    def statement(self) -> str:
        return "".join(part if isinstance(part, str) else to_text(part) for part in self.phrase)


def prove_document(document: Document) -> list[Proof]:
    """Every formula, default, table row, limit, preset and axis, and any symbol whose unit cannot be read."""
    presets = (preset for scope in document.subcalculations.values() for preset in scope.presets)
    symbols = (_proof(f"the symbol {name}", partial(_symbol, each.unit)) for name, each in document.symbols.items())
    return [
        *(proof for proof in symbols if proof.kind == "failed"),
        *(prove(document, entry) for entry in (*document.own_entries, *presets)),
        *(_proof(f"the axis {name}", partial(_axis, Units(document), each)) for name, each in document.axes.items()),
    ]


def prove(document: Document, entry: Entry) -> Proof:
    return prove_with(Units(document), entry)


def prove_with(units: Units, entry: Entry) -> Proof:
    place = ", ".join(entry.citation.parts(units.document.name))
    source = " ".join(entry.source.split()) or entry.symbol
    return _proof(f"{place}: {source}" if place else source, partial(_entry, units, entry))


def _proof(subject: str, verdict: Callable[[], _Verdict]) -> Proof:
    try:
        return Proof(subject, *verdict())
    except Mismatch as mismatch:
        return Proof(subject, "failed", (*mismatch.args, "."))
    except (DeclarationError, ValueError) as error:  # an undeclared symbol, or a unit that cannot be read
        return Proof(subject, "failed", (f"{error}.",))


def _symbol(unit: str) -> _Verdict:
    return "coherent", ("It is ", *named(Unit.of(unit)), ".")


def _axis(units: Units, axis: Axis) -> _Verdict:
    for source in axis.sources:
        symbol = units.document.symbols.get(source)
        if not (isinstance(symbol, Computed) or (isinstance(symbol, Input) and symbol.reader)):  # they convert
            _compared(units, (tree.Name(axis.coordinates[0]), parse(source)))
    return "coherent", ("Its positions have the unit of its coordinate.",)


def _entry(units: Units, entry: Entry) -> _Verdict:
    for condition in entry.conditions:
        _condition(units, condition)
    if isinstance(entry, Check):
        if entry.holds is None:
            return "coherent", ("It compares nothing.",)
        _condition(units, entry.holds)
        return "coherent", ("What it compares has one unit.",)
    if (entry.converts is not None) + (entry.scale is not None) + entry.empirical > 1:
        raise Mismatch("it is declared with more than one of converts, scale and empirical")
    if units.choices(entry.equation.operands):
        return "coherent", ("It sets a choice to one of its values.",)
    return _empirical(units, entry) if entry.empirical else _exact(units, entry)


def _condition(units: Units, node: Node) -> None:
    match node:
        case tree.Compare(operands):
            _compared(units, operands)
        case tree.OneOf(symbol, words):
            _compared(units, (symbol, *map(tree.Word, words)))
        case tree.Given(symbol):
            units.symbol_of(symbol)
        case tree.And() | tree.Or() | tree.Not():
            for child in node.children():
                _condition(units, child)
        case _:
            raise Mismatch(node, " is not a condition")


def _compared(units: Units, sides: Sequence[Node]) -> None:
    if not units.choices(sides) and (definite := [side for side in sides if not takes_any_unit(side)]):
        unit = units.exactly(min(definite, key=is_constant))
        for side in definite:
            units.require(side, unit)
        require_one_zero(units, sides)


def _exact(units: Units, formula: Formula) -> _Verdict:
    *lefts, last = formula.equation.operands
    _compared(units, lefts)
    left = units.exactly(lefts[0])
    right = left if takes_any_unit(last) else units.exactly(last)
    if (ratio := right.ratio(left)) is None:
        raise Mismatch("the left side is ", *named(left), ", but the right side is ", *named(right))
    declared = next((each for each in (formula.converts, formula.scale) if each is not None), None)
    passage = ("from ", written(right), " to ", written(left))
    if not math.isclose(ratio, 1 if declared is None else declared, rel_tol=1e-9):
        claim = "none is declared" if declared is None else f"{declared:.10g} is declared"
        raise Mismatch(*passage, f" the factor is {ratio:.10g}, but {claim}")
    if declared is None:
        require_one_zero(units, formula.equation.operands)
        if isinstance(last, tree.Reading):
            return "coherent", ("The data file's reader gives the figure, which is ", *named(left), ".")
        return "coherent", ("Each side is ", *(("in °C",) if is_celsius(units, lefts[0]) else named(left)), ".")
    if formula.is_implicit:  # the factor would be proved between the sides, but applied to the solved symbol
        raise Mismatch("a conversion needs the symbol alone on the left side")
    if formula.scale is not None:
        require_one_zero(units, (lefts[0], formula.expression))
        return "coherent", ("The factor ", _factor(ratio), " ", *passage, " is applied to the right side.")
    require_one_zero(units, formula.equation.operands)
    rests = [constants / ratio for constants in constant_parts(last)]
    # Which part of a constant is physics, the units cannot tell. A conversion that was left out shows all the same.
    if strange := [rest for rest in rests if not 0.1 <= abs(rest) <= 10]:
        raise Mismatch(f"its constants come to {strange[0] * ratio:.6g}, which does not hold the factor {ratio:.6g}")
    leaving = (", which leaves ", Number(figure(rests[0]))) if len(rests) == 1 else ()
    return "with conversion", ("Its constants hold the factor ", _factor(ratio), " ", *passage, *leaving, ".")


def _empirical(units: Units, formula: Formula) -> _Verdict:
    *lefts, right = formula.equation.operands
    left = units.of(lefts[0])
    try:
        hidden = units.fitted(right, left.unit)
    except Mismatch:
        hidden = _unwritten(left.unit, units.of(right))
    if (start := hidden_temperature(units, lefts[0], right)) is not None:
        in_celsius = Hiding((start, " is in °C"), right)
        hidden = tuple(in_celsius if (each.phrase[0], each.within) == (start, right) else each for each in hidden)
    middle = (each for side in lefts[1:] for each in units.fitted(side, left.unit))
    if not (phrases := dict.fromkeys(_located((*left.hidden, *middle, *hidden), formula.equation))):
        raise Mismatch("it is declared empirical, but hides no unit")
    return "empirical", ("Hidden units: ", *[part for phrase in phrases for part in ("; ", *phrase)][1:], ".")


def _located(hidden: Hidden, equation: Node) -> Iterator[Phrase]:
    """A number that the formula also has with another unit is told apart by the term around it."""
    terms = [node for node in equation.walk() if not isinstance(node, tree.Negative)]
    places = [(each, term) for term in terms for each in map(_unsigned, term.children()) if isinstance(each, Number)]
    for phrase, within in hidden:
        number, *rest = phrase
        if within is not None and any(each == number and (phrase, term) not in hidden for each, term in places):
            yield "the ", number, " of ", within, *rest
        else:
            yield phrase


def _unsigned(node: Node) -> Node:
    return _unsigned(node.operand) if isinstance(node, tree.Negative) else node


def _unwritten(left: Unit, right: Found) -> Hidden:
    """No constant can take up the difference. An odd power may excuse that, but a unit hidden elsewhere does not."""
    rest = left / right.unit
    if right.hidden and all(power.denominator == 1 for _, power in rest.powers):
        raise Mismatch("the left side is ", *named(left), ", but no constant can bring the right side to that")
    return (*right.hidden, Hiding(("an unwritten factor 1 is ", *named(rest))))


def _factor(ratio: float) -> Node:
    """1/60000 rather than 1.66667·10⁻⁵."""
    if ratio < 1 and math.isclose(1 / ratio, round(1 / ratio), rel_tol=1e-12):
        return tree.Quotient(Number("1"), Number(figure(1 / ratio)))
    return Number(figure(ratio))


def constant_parts(node: Node) -> Iterator[float]:
    """For each term of the expression, the product of the constants that scale it."""
    if isinstance(node, tree.Sum | tree.Bracket | tree.Negative):
        return (part for child in node.children() for part in constant_parts(child))
    return iter([_constant_part(node)])


def _constant_part(node: Node) -> float:
    if is_constant(node):
        return float(compiled(node)())
    match node:
        case tree.Bracket(inner) | tree.Negative(inner) | tree.Call("abs", (inner,)):
            return _constant_part(inner)
        case tree.Product(factors):
            return math.prod(map(_constant_part, factors))
        case tree.Quotient(numerator, denominator):
            return _constant_part(numerator) / _constant_part(denominator)
        case tree.Call("sqrt", (radicand,)):
            return math.sqrt(abs(_constant_part(radicand)))
        case tree.Call("root", (radicand, degree)):
            return math.pow(abs(_constant_part(radicand)), 1 / _constant_part(degree))
        case tree.Power(base, exponent) if is_constant(exponent):
            return math.pow(abs(_constant_part(base)), _constant_part(exponent))
    return 1.0
