"""All of the compiler but its rules, which `compiler.py` adds: the contexts, and the making of cells."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from traceable.algebra import tree
from traceable.algebra.parse import parse
from traceable.algebra.tree import Node
from traceable.calculation.calculation import Calculation
from traceable.evaluation.frame import Frame
from traceable.evaluation.values import BaseFrame, Value
from traceable.registry.entries import Formula
from traceable.workbook.cells import Cell, Cells, Spot, Stored, chosen
from traceable.workbook.context import Context, Held
from traceable.workbook.inputs import Inputs


class Candidate(NamedTuple):
    """A point at which an extreme may lie."""

    context: Context
    governs: str  # the condition under which it does
    governs_now: bool


class BaseCompiler(ABC):
    def __init__(self, calculation: Calculation, part: int, cells: Cells, inputs: Inputs) -> None:
        self.calculation, self.part, self.cells, self.inputs = calculation, part, cells, inputs
        self.document = calculation.document
        self.root = Context(calculation.frame)
        self.shown: list[tuple[Context, Spot, str]] = []  # the values that the sheet has, each with its formula
        self.made: dict[object, str] = {}  # the formula for each symbol, by the bindings that bear on it
        self.candidates: list[Candidate] = []
        self.constants: dict[Spot, Cell] = {}  # those of files, which several steps may ask for
        self.frozen: list[tuple[Cell, str]] = []  # a residual that counts changed inputs, and the symbol they feed
        self.unstated: set[tuple[str, str]] = set()  # by scope and name: a step would differ if the case stated it
        self._contexts: dict[BaseFrame, Context] = {calculation.frame: self.root}
        self._scopes: dict[tuple[str, Context], Context] = {}
        self._keys = {step.key for step in (*calculation.trace.inputs, *calculation.trace.steps)}
        self._on_the_sheet = {(*key[:2], held) for key in self._keys for held in ("", *dict(key.context))}

    @abstractmethod
    def symbol(self, context: Context, name: str) -> str:
        """A cell's mark, a constant, or NA."""

    @abstractmethod
    def expression(self, context: Context, node: Node, spot: Spot, value: Value | None = None) -> str:
        """`value` is that of the symbol being defined, which holds what its searches found."""

    # Cells

    def cell(self, spot: Spot, formula: str, value: Stored | list[Stored], entries: tuple[Formula, ...] = ()) -> Cell:
        """What an earlier standard computes in the same way from the same cells is not computed again."""
        row = spot.row
        is_common = row.key in self._keys and not (spot.place or spot.samples or row.variant)
        key = (row.key, row.working, row.detail, spot.symbol.title, formula) if is_common else None
        if key and (cell := self.cells.common.get(key)):
            return cell
        cell, operands = self.cells.add(spot, formula, value), self.cells.within(formula)
        cell.entries, cell.is_fixed = entries, all(each.is_fixed for each in operands)
        cell.may_be_void = any(each.may_be_void and str(each) in formula for each in operands)
        if key:
            self.cells.common[key] = cell
        return cell

    def passing_voids(self, formula: str, operands: str | None = None) -> str:
        """Where an operand is a word such as "unloaded", so is the result."""
        cells = self.cells.within(formula if operands is None else operands)
        voids = [str(each) for each in cells if each.may_be_void and str(each) in (operands or formula)]
        return chosen(((f"ISTEXT({each})", each) for each in voids if each != formula), formula)

    def is_covered(self, context: Context, node: Node) -> bool:
        """Whether what the case does not need can be had without a search, and without new rows of local values."""
        scope = context.frame.run.scope

        def is_at_hand(reference: tree.Reference) -> bool:
            match reference:
                case tree.Name(name) | tree.At(tree.Name(name)):
                    return (scope, name, "") in self._on_the_sheet or not self.document.graph.is_local(name)
                case tree.Where(symbol, names):
                    return all((scope, symbol.name, each.name) in self._on_the_sheet for each in names)
            return isinstance(reference, tree.Reading)

        return all(map(is_at_hand, node.references()))

    # Contexts

    def spot(self, context: Context, name: str, held: tuple[Held, ...] | None = None) -> Spot:
        return context.spot(self.part, self.document.symbols[name], context.bearing_on(name) if held is None else held)

    def child(self, context: Context, frame: BaseFrame, held: Iterable[Held]) -> Context:
        self._contexts.setdefault(frame, child := context.child(frame, held))
        return child

    def held(self, context: Context, name: str, node: Node, spot: Spot) -> Held:
        formula = self.expression(context, node, spot)
        is_atom = isinstance(node, tree.Number | tree.Word | tree.Reference)
        names = (each.name for each in node.walk() if isinstance(each, tree.Name))
        within = tuple(held for each in names for held in context.bearing_on(each))
        return Held(name, formula if is_atom else f"({formula})", within=within)

    def at(self, context: Context, label: str) -> Context:
        if label not in context.points:
            axis = self.document.points[label]
            spot = self.spot(context, axis.coordinate, ())._replace(place=label)
            held = self.held(context, axis.coordinate, parse(axis.positions[label]), spot)._replace(place=label)
            context.points[label] = self.child(context, context.frame.at(label), [held])
        return context.points[label]

    def inside(self, context: Context, scope: str) -> Context:
        if (scope, context) not in self._scopes:
            assert isinstance(context.frame, Frame)
            inner = self._scopes[scope, context] = Context(context.frame.subcalculation(scope), caller=context)
            self._contexts.setdefault(inner.frame, inner)
        return self._scopes[scope, context]

    def context_of(self, frame: BaseFrame) -> Context | None:
        """Of a frame that the results lead to, or of a named point or a sub-calculation below one."""
        if frame in self._contexts:
            return self._contexts[frame]
        above = frame.parent or frame.run.caller
        if not (context := self.context_of(above) if above else None):
            return None
        if not frame.parent:
            return self.inside(context, frame.run.scope)
        place = next(iter(frame.bindings.values())).place
        return self.at(context, place) if place in self.document.points else None
