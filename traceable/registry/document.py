"""A standard in one edition: its symbols, its entries, and what it rates."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from traceable.registry.clause import Clause, SubCalculation
from traceable.registry.conventions import Convention
from traceable.registry.corrections import Correction
from traceable.registry.graph import Graph
from traceable.registry.misnomers import Misnomer
from traceable.registry.register import Register

__all__ = ["Document", "SubCalculation"]


@dataclass(eq=False)
class Document(Register):
    subcalculations: dict[str, SubCalculation] = field(default_factory=dict, init=False)
    corrections: tuple[Correction, ...] = field(default=(), init=False)
    conventions: tuple[Convention, ...] = field(default=(), init=False)
    misnomers: tuple[Misnomer, ...] = field(default=(), init=False)

    def __repr__(self) -> str:
        return f"<Document {self.name}>"

    def clause(self, number: str, title: str = "") -> Clause:
        if title:
            self.clauses[number] = title
        return Clause(self, number, self.name)

    def subcalculation(self, name: str, title: str) -> SubCalculation:
        return self.subcalculations.setdefault(name, SubCalculation(name, title))

    def extended(self, name: str) -> Document:
        """A document of another name that starts with all of this one, each entry under its own citation."""
        remark = f"{self.name}: {self.remark}" if self.remark and name != self.name else self.remark
        extension = Document(name, self.subject, self.results, self.governing, {}, remark, self.beside)
        extension.symbols, extension.sections = dict(self.symbols), dict(self.sections)
        extension.entries, extension.plots = list(self.entries), list(self.plots)
        extension.methods = list(self.methods)
        extension.axes, extension.rivals = dict(self.axes), dict(self.rivals)
        extension.subcalculations = {n: replace(s, presets=list(s.presets)) for n, s in self.subcalculations.items()}
        extension.corrections, extension.misnomers = self.corrections, self.misnomers
        extension.included, extension.awaited = dict(self.included), self.awaited
        extension.conventions = self.conventions
        return extension

    @cached_property
    def graph(self) -> Graph:
        """The dependencies between the symbols. Building it proves that they are complete and free of cycles."""
        return Graph(self, self.subcalculations)
