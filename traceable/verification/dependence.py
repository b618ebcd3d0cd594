"""Which recorded values rest on which symbols."""

from traceable.calculation.record import Json
from traceable.registry.document import Document


def resting_on(causes: set[str], recorded: Json, document: Document) -> set[str]:
    """The graph knows what an integral or a search takes in, and the steps what points and sub-calculations do."""
    symbols = causes.union(*map(document.graph.downstream, causes & document.symbols.keys()))
    names = {name for name in recorded["values"] if symbol_of(name) in symbols}
    for step in recorded["steps"]:
        if not names.isdisjoint(step["needs"]):
            names.add(step["name"])
    return names


def symbol_of(name: str) -> str:
    """Of `reference.X_Y(epsilon_beta=0.8)`, `X_Y`."""
    return name.partition("(")[0].rpartition(".")[2]
