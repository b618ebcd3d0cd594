"""Works out the unit of an expression, and the units that its bare constants must hide for it to have one."""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import NamedTuple, TypeAlias

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Node
from traceable.registry.document import Document
from traceable.registry.symbols import Symbol
from traceable.units.unit import Unit

Phrase: TypeAlias = tuple[str | Node, ...]
ONE, DEGREE = Unit(), Unit((("°", Fraction(1)),))


class Mismatch(Exception):
    """Its arguments are the parts of a phrase that says what does not add up."""


class Hiding(NamedTuple):
    phrase: Phrase
    within: Node | None = None  # of a constant: the term that it stands in


Hidden: TypeAlias = tuple[Hiding, ...]


class Found(NamedTuple):
    unit: Unit
    hidden: Hidden = ()


class Units:
    def __init__(self, document: Document, angle: Unit = DEGREE) -> None:
        self.document, self.angle = document, angle  # the unit in which functions take and give an angle
        self._found: dict[Node, Found] = {}  # fitting asks again at each level, which would take exponential time

    def exactly(self, node: Node) -> Unit:
        found = self.of(node)
        if found.hidden:
            raise Mismatch("it is not declared empirical, but adds up only if ", *found.hidden[0].phrase)
        return found.unit

    def require(self, node: Node, unit: Unit) -> None:
        if not takes_any_unit(node) and (found := self.exactly(node)).ratio(unit) != 1:
            raise _unfit(node, found, unit)

    def symbol_of(self, node: Node) -> Symbol | None:
        """The symbol that a node is a value of, if it is just that."""
        if not isinstance(node, tree.Reference) or isinstance(node, tree.Reading):
            return None
        return self.document.symbol(next(part for part in node.walk() if isinstance(part, tree.Name)).name)

    def choices(self, nodes: Iterable[Node]) -> bool:
        """Whether the nodes, which are set equal, are a choice and its values. They may not be so in part."""
        symbols = {node: self.symbol_of(node) for node in nodes}
        choice = next((symbol for symbol in symbols.values() if symbol and symbol.choices), None)
        if choice is None:
            return False
        for node, symbol in symbols.items():
            words = (node.text,) if isinstance(node, tree.Word) else symbol.choices if symbol else ()
            if not words or not set(words) <= set(choice.choices):
                raise Mismatch(node, f" is not a value of {choice.name}, which has {', '.join(choice.choices)}")
        return True

    def of(self, node: Node) -> Found:
        if node not in self._found:
            self._found[node] = self._inferred(node)
        return self._found[node]

    def _inferred(self, node: Node) -> Found:
        match node:
            case tree.Number(_, unit):
                return Found(Unit.of(unit))
            case tree.Pi() | tree.Reading():
                return Found(ONE)
            case tree.Name(name) if not self.document.symbol(name).choices:
                return Found(Unit.of(self.document.symbol(name).unit))
            case tree.Over("integral", symbol, axis):
                return self.of(tree.Product((symbol, tree.Name(self.document.axes[axis].coordinates[0]))))
            case tree.Where(symbol, names, values):
                for held, value in zip(names, values, strict=True):
                    if not self.choices((held, value)):
                        self.require(value, self.exactly(held))
                return self.of(symbol)
            case tree.At(inner) | tree.Over(_, inner) | tree.Inside(_, inner) | tree.Bracket(inner):
                return self.of(inner)
            case tree.Negative(operand):
                return self.of(operand)
            case tree.Sum(terms):
                return self._alike(terms, node)
            case tree.Product(factors):
                parts = [self.of(factor) for factor in factors]
                return Found(reduce(mul, (part.unit for part in parts)), _all(part.hidden for part in parts))
            case tree.Quotient(numerator, denominator):
                above, below = self.of(numerator), self.of(denominator)
                return Found(above.unit / below.unit, above.hidden + below.hidden)
            case tree.Power(base, exponent) if is_constant(exponent):
                return self._raised(base, self._exponent(exponent))
            case tree.Power(base, exponent):
                return Found(ONE, self._pure(base, "the base") + self._pure(exponent, "the exponent"))
            case tree.Call(function, arguments):
                return self._call(function, arguments)
        raise Mismatch(node, " stands where a quantity is needed")

    def fitted(self, node: Node, unit: Unit, within: Node | None = None) -> Hidden:
        """The units that the constants in `node` must hide for it to come out in `unit`."""
        if takes_any_unit(node):
            return ()
        if _is_ratio(node) and unit.ratio(ONE) != 1:
            raise _unfit(node, ONE, unit)
        if isinstance(node, tree.Sum | tree.Bracket | tree.Negative):
            term = within if isinstance(node, tree.Negative) else node
            return _all(self.fitted(child, unit, term) for child in node.children())
        found = self.of(node)
        if found.unit.ratio(unit) == 1:
            return found.hidden
        if is_constant(node) and not isinstance(node, tree.Quotient) and found.unit == ONE:
            return (Hiding((node, " is ", *named(unit)), within),)
        parts = _parts(node)
        for part in sorted(parts, key=lambda part: (part == tree.Number("1"), not is_constant(part))):
            is_divisor = isinstance(node, tree.Quotient) and part is node.denominator
            try:
                own = self.fitted(part, self.of(part).unit * (unit / found.unit) ** (-1 if is_divisor else 1), node)
            except Mismatch:
                continue
            return own + _all(self.of(other).hidden for other in parts if other is not part)
        raise _unfit(node, found.unit, unit)

    def _alike(self, nodes: tuple[Node, ...], within: Node | None) -> Found:
        """Terms of one unit, which is that of the one least able to hide another."""

        def freedom(node: Node) -> tuple[bool, bool]:
            return takes_any_unit(node) or (is_constant(node) and not self.of(node).unit.powers), _has_constant(node)

        unit = self.of(min(nodes, key=freedom)).unit
        return Found(unit, _all(self.fitted(node, unit, within) for node in nodes))

    def _exponent(self, constant: Node) -> Fraction:
        self.require(constant, ONE)
        return Fraction(float(compiled(constant)())).limit_denominator(10**6)

    def _raised(self, base: Node, exponent: Fraction) -> Found:
        found = self.of(base)
        return Found(found.unit**exponent, found.hidden)

    def _pure(self, node: Node, role: str) -> Hidden:
        try:
            return self.fitted(node, ONE)
        except Mismatch:
            found = self.of(node)
            return (*found.hidden, Hiding((f"{role} ", node, " is taken as its number ", *named(found.unit))))

    def _call(self, function: str, arguments: tuple[Node, ...]) -> Found:
        match FUNCTIONS[function].signature, arguments:
            case "same", _:
                return self._alike(arguments, None)
            case "sqrt", (radicand,):
                return self._raised(radicand, Fraction(1, 2))
            case "root", (radicand, degree) if is_constant(degree):
                return self._raised(radicand, 1 / self._exponent(degree))
            case "of_angle", (angle,):
                self.require(angle, self.angle)
                return Found(ONE)
            case "to_angle", (ratio,):
                self.require(ratio, ONE)
                return Found(self.angle)
            case "pure", (argument,):
                return Found(ONE, self._pure(argument, "the argument"))
        raise Mismatch(f"{function} does not take these arguments")


def written(unit: Unit) -> str | Node:
    """Plain text has no way to raise a fractional power, so a unit with one is set as maths."""
    if all(power.denominator == 1 for _, power in unit.powers):
        return str(unit) or "a pure number"
    factors = [
        tree.Word(name) if power == 1 else tree.Power(tree.Word(name), tree.Number(f"{float(power):.6g}"))
        for name, power in unit.powers
    ]
    return tree.Product(tuple(factors)) if len(factors) > 1 else factors[0]


def named(unit: Unit) -> Phrase:
    return ("in ", written(unit)) if unit.powers else (written(unit),)


def is_constant(node: Node) -> bool:
    return next(node.references(), None) is None


def takes_any_unit(node: Node) -> bool:
    """Zero does, and so does a figure from a data file, whose reader has converted it."""
    return isinstance(node, tree.Reading) or (isinstance(node, tree.Number) and not (node.unit or float(node.text)))


def _unfit(node: Node, found: Unit, wanted: Unit) -> Mismatch:
    return Mismatch(node, " is ", *named(found), ", but must be ", *named(wanted))


def _is_ratio(node: Node) -> bool:
    """In 1 + x, the 1 is a pure number even in an empirical formula. Otherwise it could hide any wrong unit."""
    return isinstance(node, tree.Sum) and tree.Number("1") in node.terms


def _all(groups: Iterable[Hidden]) -> Hidden:
    return tuple(item for group in groups for item in group)


def _parts(node: Node) -> list[Node]:
    """The factors, or the two sides of a fraction. A coefficient such as 2.657·10⁻⁸ counts as one."""
    match node:
        case tree.Product((tree.Number(_, "") as digits, tree.Power(tree.Number("10")) as power, first, *rest)):
            if is_constant(power):
                return [tree.Product((digits, power)), first, *rest]
    return list(node.children()) if isinstance(node, tree.Product | tree.Quotient) else []


def _has_constant(node: Node) -> bool:
    inner = node.operand if isinstance(node, tree.Negative) else node
    return isinstance(inner, tree.Product | tree.Quotient) and any(map(is_constant, inner.children()))
