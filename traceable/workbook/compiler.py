"""Turns one calculation into cells. The formulae come from the trees, and the stored values from its own frames.

A branch that the case does not take is there too, unless it needs a search, a missing input, or a local value that is
no step of the sheet. In its place stands NA().
"""

from collections.abc import Iterator

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.tree import Node
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.flags import anywhere
from traceable.evaluation.values import Binding, Value
from traceable.workbook import found, spelling
from traceable.workbook.base import BaseCompiler
from traceable.workbook.cells import NA, Spot
from traceable.workbook.context import Context, stored
from traceable.workbook.definition import Definition
from traceable.workbook.reductions import Reduction


class Compiler(BaseCompiler):
    def symbol(self, context: Context, name: str) -> str:
        if name not in context.known:
            owner = context.owner(name)
            held = owner.bearing_on(name)
            key = (owner.frame.run.scope, owner.caller, name, frozenset(held))
            if key not in self.made:
                self.made[key] = NA  # for a branch that is not taken, and that leads back here
                if not owner.frame.dataset(name):
                    self.made[key] = Definition(self, owner, self.spot(owner, name, held)).formula()
            context.known[name] = self.made[key]
        return context.known[name]

    def instances(self) -> Iterator[tuple[Step, Instance, str]]:
        """The formula for each value of the trace, as far as the cells made so far lead to its place."""
        for step, instance in self.calculation.trace.instances():
            if context := self.context_of(instance.derivation.frame):
                yield step, instance, self.symbol(context, step.symbol.name)

    def expression(self, context: Context, node: Node, spot: Spot, value: Value | None = None) -> str:
        text, operands, differences = spelling.template(node)
        formulas = []
        for operand in operands:
            if (formula := self._operand(context, operand, spot, value)) == NA:
                return NA
            formulas.append(formula)
        if any(anywhere(context.frame.evaluate(each).array == 0) for each in differences):
            text = spelling.template(node, exact_zero=True).text
        return text.format(*formulas)

    def _operand(self, context: Context, node: Node, spot: Spot, value: Value | None) -> str:
        match node:
            case tree.Name(name):
                return self.symbol(context, name)
            case tree.At(symbol, label):
                return self.symbol(self.at(context, label), symbol.name)
            case tree.Where():
                return self.symbol(self._varied(context, node, spot), node.symbol.name)
            case tree.Inside(scope, inner):
                return self._operand(self.inside(context, scope), inner, spot, None)
            case tree.Call():
                return self._iterated(context, node, spot, value)
        assert isinstance(node, tree.Over | tree.Reading)
        used = value.uses[node] if value and node in value.uses else context.frame.evaluate(node).uses[node]
        if isinstance(node, tree.Over):
            return Reduction(self, context, spot, node, used).formula()
        return found.reading(self, context, spot, node, used)

    def _varied(self, context: Context, where: tree.Where, spot: Spot) -> Context:
        bindings, held = {}, []
        for symbol, node in zip(where.names, where.values, strict=True):
            bindings[symbol.name] = Binding(value := context.frame.evaluate(node), node)
            held.append(self.held(context, symbol.name, node, spot)._replace(value=float(value.array.flat[0])))
        return self.child(context, context.frame.child(bindings), held)

    def _iterated(self, context: Context, call: tree.Call, spot: Spot, value: Value | None) -> str:
        function, (argument,) = FUNCTIONS[call.function], call.arguments
        if (formula := self.expression(context, argument, spot, value)) == NA:
            return NA
        given = context.frame.evaluate(argument)
        cell = start = self.cell(spot.beneath(f"Argument of {call.function}", formula), formula, stored(given, spot))
        assert function.iterates
        with np.errstate(all="ignore"):
            arrays = list(function.iterates(given.array))
        for number, (text, array) in enumerate(zip(function.rounds, arrays, strict=True)):
            row = spot.beneath(f"Iteration for {call.function}, round {number}", formula)
            cell = self.cell(row, text.format(start, last=cell), stored(Value(array, given.flags), spot))
            cell.unit = start.unit = ""
        return function.cell.format(start, last=cell)
