"""A frame holds the values of a calculation under a set of bindings.

The root frame binds nothing. A child binds some symbols to other values: a coordinate to the points of an axis,
an input to a column of variants, the overlap ratio to 0.8. It computes what lies downstream of them and leaves
the rest to its parent, so nothing is computed more often than it varies. Each axis adds a leading dimension to
the arrays, and numpy's broadcasting does the alignment.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Self

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.algebra.numeric import compiled
from traceable.algebra.regroup import Part, regrouped
from traceable.evaluation import procedures, reductions
from traceable.evaluation.definition import Definition
from traceable.evaluation.flags import NO_FLAGS, merged, placed
from traceable.evaluation.values import BaseFrame, Binding, Run, Value
from traceable.registry.symbols import Computed

__all__ = ["Frame", "Run"]


class Frame(BaseFrame):
    """Computes the values that it is asked for."""

    def value(self, name: str) -> Value:
        frame = self
        while frame.parent is not None and name not in frame._own:
            frame = frame.parent
        if name not in frame.values:
            symbol = self.document.symbols[name]
            if frame._source:
                frame.values[name] = frame._source(name)
            elif isinstance(symbol, Computed):
                frame.values[name] = procedures.computed(frame, symbol)
            else:
                frame.values[name] = Definition(frame, symbol).value()
        return frame.values[name]

    def evaluate(self, expression: tree.Node) -> Value:
        function = compiled(expression)
        uses, arrays, flags = {}, [], NO_FLAGS
        for each in function.references:  # one loop, and no call between: a run spends most of its time here
            uses[each] = value = self.value(each.name) if type(each) is tree.Name else self._referenced(each)
            arrays.append(value.array)
            if value.flags:
                flags = merged([flags, value.flags])
        if self.in_bulk:
            return Value(self._in_parts(expression, dict(zip(uses, arrays, strict=True)), True), flags, uses)
        return Value(function(*arrays), flags, uses)

    def _in_parts(self, expression: tree.Node, operands: Mapping[tree.Reference, Array], is_whole: bool) -> Array:
        plan = compiled(regrouped(expression, tuple([array.ndim for array in operands.values()]), is_whole))
        return plan(*[self._part(r.inner, operands) if isinstance(r, Part) else operands[r] for r in plan.references])

    def _part(self, node: tree.Node, operands: Mapping[tree.Reference, Array]) -> Array:
        """It is kept by the outermost frame of its rank, with its operands, by whose identity it is known."""
        own = {reference: operands[reference] for reference in compiled(node).references}
        frame, rank = self, max([array.ndim for array in own.values()])
        while frame.parent is not None and frame.parent.ndim >= rank:
            frame = frame.parent
        if (key := (node, *map(id, own.values()))) not in frame._parts:
            frame._parts[key] = self._in_parts(node, own, False), own
        return frame._parts[key][0]

    def _referenced(self, reference: tree.Reference) -> Value:
        match reference:
            case tree.Name():
                return self.value(reference.name)
            case tree.At(symbol, label):
                index = list(self.document.points[label].positions).index(label)
                return _from(self.at(label).value(symbol.name), {self.document.points[label].name: np.int64(index)})
            case tree.Where(symbol, names, expressions):
                bindings = {n.name: Binding(self.evaluate(e), e) for n, e in zip(names, expressions, strict=True)}
                choices = {n: b.value.array for n, b in bindings.items() if self.document.symbols[n].choices}
                return _from(self.child(bindings).value(symbol.name), choices)
            case tree.Over():
                return reductions.reduced(self, reference)
            case tree.Inside(scope, inner):
                return self.subcalculation(scope)._referenced(inner)
            case tree.Reading():
                return self._read(reference)
        raise TypeError(f"{reference} cannot be evaluated")

    def subcalculation(self, scope: str) -> Self:
        if scope in self._children:
            return self._children[scope]
        stated = self.run.changes.get(scope, {})
        displaced = self.document.displaced_by(stated)
        presets = {n: f for n, f in self.document.subcalculations[scope].formulas.items() if n not in displaced}
        run = replace(self.run, stated=stated, in_bulk=False, scope=scope, presets=presets, caller=self)
        frame = type(self)(run, ndim=self.ndim)
        if self.traced:
            self._children[scope] = frame
        return frame

    def _read(self, reading: tree.Reading) -> Value:
        file, *arguments = operands = [self.evaluate(part) for part in (reading.file, *reading.arguments)]
        arrays = [argument.array for argument in arguments]
        if (source := self.value(reading.file.name)).datasets:
            array = procedures.read(source, reading.figure, arrays)
        elif dataset := self.dataset(reading.file.name):
            array = np.asarray(dataset.read(reading.figure, *arrays), float)[()]
        else:
            return file
        return Value(
            array, merged(each.flags for each in operands), {r: v for o in operands for r, v in o.uses.items()}
        )


def _from(value: Value, places: Mapping[str, Any]) -> Value:
    flags = value.flags
    for name, position in places.items():
        flags = placed(flags, name, position)
    return Value(value.array, flags, value.uses, value.derivation, value.places, value.datasets)
