"""Formulae as a reader sees them: with printed symbols that link to their steps, and with numbers put in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from traceable.algebra import tree
from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Name, Node, Number, Reference
from traceable.calculation.figures import DIGITS, figure
from traceable.evaluation.values import Value
from traceable.registry.document import Document
from traceable.registry.spelling import printed
from traceable.report.content import Inline, Text

_ALL_DIGITS = 17


@dataclass(frozen=True)
class Notation:
    """`link` gives the anchor for a symbol, and is told the reference in which that stands."""

    document: Document
    link: Callable[[str, Reference], str] = lambda name, reference: ""

    def symbol(self, name: str, link: str = "") -> Name:
        known = self.document.symbols.get(name)
        return Name(name, known.label if known else printed(name), link)

    def dressed(self, node: Node) -> Node:
        return node.rewritten(lambda part: self._reference(part, part) if isinstance(part, Reference) else None)

    def _reference(self, reference: Reference, whole: Reference) -> Node:
        match reference:
            case tree.Inside(scope, inner):
                return tree.Inside(self.document.subcalculations[scope].title, self._reference(inner, whole))
            case tree.Over(operation, symbol, axis):
                coordinate = self.symbol(self.document.axes[axis].coordinates[0])
                return tree.Over(operation, self._reference(symbol, whole), coordinate.shown)
            case tree.At(symbol, point):
                return tree.At(self._reference(symbol, whole), point)
            case tree.Where(symbol, names, values):
                held = tuple(map(self.dressed, names)), tuple(map(self.dressed, values))
                return tree.Where(self._reference(symbol, whole), *held)
            case tree.Reading(file, name, arguments):
                return tree.Reading(self.dressed(file), name, tuple(map(self.dressed, arguments)))
        assert isinstance(reference, Name)
        return self.symbol(reference.name, self.link(reference.name, whole))


def substituted(document: Document, expression: Node, uses: Mapping[Reference, Value], result: float) -> Node:
    """The expression in numbers, each with as many digits as it takes for the line to give the printed result."""
    function = compiled(expression)
    operands = [float(uses[reference].array) for reference in function.references]
    for digits in range(DIGITS, _ALL_DIGITS + 1):
        texts = [figure(operand, digits) for operand in operands]
        recomputed = float(function(*map(np.float64, texts)))
        # The margin keeps the line off the edge of a rounding step, where two calculators could disagree.
        if np.isfinite(recomputed) and all(figure(recomputed * side) == figure(result) for side in _MARGIN):
            break
        if [float(text) for text in texts] == operands:
            break
    numbers: dict[Node, Node] = {
        reference: Number(text, "°" if _unit(document, reference) == "°" else "")
        for reference, text in zip(function.references, texts, strict=True)
    }
    return expression.rewritten(lambda node: numbers.get(node) or _bare(node))


_MARGIN = (1 - 1e-10, 1 + 1e-10)


def _bare(node: Node) -> Node | None:
    """Among substituted numbers, a constant loses its unit as they do. Angles keep their degree sign."""
    return Number(node.text) if isinstance(node, Number) and node.unit not in ("", "°") else None


def _unit(document: Document, reference: Reference) -> str:
    if isinstance(reference, tree.Reading):
        return ""
    return document.symbols[next(node for node in reference.walk() if isinstance(node, Name)).name].unit


def joined(items: Sequence[Inline | Text], separator: str = ", ") -> Text:
    texts = [item if isinstance(item, tuple) else (item,) for item in items]
    return tuple(part for text in texts for part in (separator, *text))[1:]
