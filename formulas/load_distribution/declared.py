"""Lets the solver evaluate the model's own declarations, for all slices at once."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from traceable.algebra import tree
from traceable.algebra.numeric import compiled
from traceable.formulas.load_distribution.model import MODEL
from traceable.registry.entries import Formula


class Declared(dict[str, Any]):
    """Values by name. One that is missing is computed by the formula that applies, and kept."""

    def __missing__(self, name: str) -> Any:
        formula = next(each for each in _formulas(name) if all(map(self._holds, each.conditions)))
        self[name] = self._evaluated(formula.expression)
        return self[name]

    def where(self, values: Mapping[str, Any]) -> Declared:
        """With further values. What has been computed so far is kept, and so must not depend on them."""
        return Declared({**self, **values})

    def _evaluated(self, node: tree.Node) -> Any:
        function = compiled(node)
        return function(*(self[each.name] for each in function.references if isinstance(each, tree.Name)))

    def _holds(self, condition: tree.Node) -> bool:
        match condition:
            case tree.Given(symbol):
                return symbol.name in self
            case tree.Not(inner):
                return not self._holds(inner)
            case tree.And(conditions):
                return all(map(self._holds, conditions))
        return bool(self._evaluated(condition))


@cache
def _formulas(name: str) -> list[Formula]:
    return [entry for entry in MODEL.defining(name) if isinstance(entry, Formula)]
