"""Tells apart variants that take different formulae along an axis. A chunk of one kind need not compute the others."""

from functools import cache

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Name, Node, Over
from traceable.evaluation.frame import Frame
from traceable.registry.document import Document
from traceable.registry.symbols import Computed


def kinds(frame: Frame) -> Array:
    """A number for each variant. Two kinds may chance to share one, which costs time and nothing else."""
    found = np.zeros(frame.shape, np.uint16)
    for conditions in _forks(frame.document):
        found = found * 31 + frame.test_all(conditions).array
    return found


@cache
def _forks(document: Document) -> list[tuple[Node, ...]]:
    """The conditions of each local formula, without those that vary along an axis or take a search to decide."""
    graph = document.graph
    formulas = [formula for each in graph.formulas.values() for formula in each if formula not in document.included]
    searched = (each.symbol for each in formulas if any(isinstance(r, Over) for r in each.expression.references()))
    computed = (name for name, symbol in document.symbols.items() if isinstance(symbol, Computed))
    costly = graph.downstream_of_all((*document.coordinates, *searched, *computed))

    def is_cheap(condition: Node) -> bool:
        return all(isinstance(each, Name) and each.name not in costly for each in condition.references())

    local = (formula for formula in formulas if graph.is_local(formula.symbol))
    return list(dict.fromkeys(tuple(filter(is_cheap, formula.conditions)) for formula in local))
