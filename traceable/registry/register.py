"""What a document has declared, and the ways to look it up. Clauses write to it, and the graph reads it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from traceable.errors import DeclarationError
from traceable.registry.axes import Axis, Plot, Points, Span, Sweep
from traceable.registry.entries import Check, Entry, Formula, Severity
from traceable.registry.symbols import Input, Symbol


@dataclass(eq=False)
class Register:
    name: str
    subject: str
    results: tuple[str, ...]  # what a run asks for, the headline first
    governing: str = ""  # the result whose place is the governing point
    wording: Mapping[str, str] = field(default_factory=dict)  # phrases of adopted entries → this document's
    remark: str = ""  # on the state of the copy that it was declared from
    beside: tuple[str, ...] = ()  # what a sheet sets beside the results, at the governing point, where it has a value

    symbols: dict[str, Symbol] = field(default_factory=dict, init=False)
    sections: dict[str, str] = field(default_factory=dict, init=False)  # symbol → its heading on a sheet
    clauses: dict[str, str] = field(default_factory=dict, init=False)  # number → title
    entries: list[Entry] = field(default_factory=list, init=False)
    axes: dict[str, Axis] = field(default_factory=dict, init=False)
    rivals: dict[str, tuple[Axis, ...]] = field(default_factory=dict, init=False)  # axis → those of its dimension
    plots: list[Plot] = field(default_factory=list, init=False)
    methods: list[tuple[str, str]] = field(default_factory=list, init=False)  # a name, and its condition
    included: dict[Entry, str] = field(default_factory=dict, init=False)  # entry → the document that catalogues it
    awaited: tuple[str, ...] = field(default=(), init=False)  # sections under which earlier steps stand that need them

    # Declaring

    def section(self, heading: str, *symbols: Symbol) -> None:
        """Declare symbols. A sheet follows the order of their declaration wherever its dependencies allow."""
        for symbol in symbols:
            if symbol.name in self.symbols:
                raise DeclarationError(f"{self.name}: the symbol {symbol.name} is declared twice")
            self.symbols[symbol.name] = symbol
            self.sections[symbol.name] = heading

    def sections_after(self, heading: str, sections: Mapping[str, Iterable[Symbol]]) -> None:
        """Declare sections in the midst of the others. An earlier step that has to wait for one stands under it."""
        headings = list(dict.fromkeys(self.sections.values()))
        later = headings[headings.index(heading) + 1 :]
        for each, symbols in sections.items():
            self.section(each, *symbols)
        self.sections = dict(sorted(self.sections.items(), key=lambda item: item[1] in later))
        self.symbols = {name: self.symbols[name] for name in self.sections}
        self.awaited += tuple(sections)

    def include(self, source: str, entries: Iterable[Entry]) -> None:
        """Take a whole method from another document, unchanged. It refers to plain symbols alone, and to no axis.

        That document proves and catalogues the entries. Here they are not even parsed until a case reaches them.
        """
        for entry in entries:
            self.entries.append(entry)
            if source != self.name:
                self.included[entry] = source

    def axis(self, *axes: Axis) -> None:
        """Declare one dimension, with each axis that may run through it: named points, a span, a file's rows."""
        self.axes.update((axis.name, axis) for axis in axes)
        self.rivals.update((axis.name, axes) for axis in axes)

    def plot(self, *plots: Plot) -> None:
        self.plots.extend(plots)

    def method(self, name: str, when: str = "") -> None:
        """Declare what page one calls the method. It lists each name whose condition holds."""
        self.methods.append((name, when))

    # Looking up

    def symbol(self, name: str) -> Symbol:
        if name not in self.symbols:
            raise DeclarationError(f"{self.name}: the symbol {name} is not declared")
        return self.symbols[name]

    def __getitem__(self, number: str) -> list[Entry]:
        """The entries that this document prints under a formula number."""
        return self._found((entry for entry in self.entries if self.number_of(entry) == number), f"({number})")

    def defining(self, *names: str) -> list[Entry]:
        return self._found((e for e in self.entries if isinstance(e, Formula) and e.symbol in names), str(names))

    def checking(self, *names: str) -> list[Entry]:
        return self._found((e for e in self.entries if isinstance(e, Check) and e.symbol in names), str(names))

    def within(self, *clauses: str) -> list[Entry]:
        own = (entry for entry in self.entries if entry.citation.standard == self.name)
        return self._found((entry for entry in own if entry.citation.clause in clauses), str(clauses))

    def displaced_by(self, names: Iterable[str]) -> set[str]:
        """The inputs that give way when these are stated, as power does to torque."""
        symbols = map(self.symbols.get, names)
        return {name for symbol in symbols if isinstance(symbol, Input) for name in symbol.displaces}

    def number_of(self, entry: Entry) -> str:
        """An entry's number in this document. A borrowed one has none here."""
        return entry.citation.number if entry.citation.standard == self.name else ""

    def _found(self, entries: Iterable[Entry], wanted: str) -> list[Entry]:
        if not (found := list(entries)):
            raise DeclarationError(f"{self.name} has no entry for {wanted}")
        return found

    # Once it is declared

    @property
    def headlines(self) -> tuple[str, ...]:
        """The results that a summary has room for: up to three, or the first two of more."""
        return self.results if len(self.results) <= 3 else self.results[:2]

    @property
    def own_entries(self) -> list[Entry]:
        """The entries that are not included from another document."""
        return [entry for entry in self.entries if entry not in self.included]

    @property
    def swept(self) -> list[str]:
        """The symbols on the scales of its sweeps."""
        sweeps = (plot for plot in self.plots if isinstance(plot, Sweep))
        return [name for each in sweeps for name in (each.along.coordinate, each.symbol)]

    @cached_property
    def requirements(self) -> list[Check]:
        return [e for e in self.entries if isinstance(e, Check) and e.severity is Severity.REQUIREMENT]

    @cached_property
    def coordinates(self) -> frozenset[str]:
        """The symbols that only an axis gives a value. A file's column that a case may state instead is not one."""
        names = (name for axis in self.axes.values() for name in axis.coordinates)
        return frozenset(name for name in names if not isinstance(self.symbol(name), Input))

    def settled_by(self, axis: Axis) -> tuple[str, ...]:
        """The symbols that no longer matter once a value is reduced along the axis, or taken at one of its points."""
        rivals = (name for rival in self.rivals.get(axis.name, ()) for name in rival.coordinates)
        return (*axis.coordinates, *(name for name in rivals if name in self.coordinates))

    @cached_property
    def points(self) -> dict[str, Points]:
        """The axis of each named point."""
        axes = (axis.points if isinstance(axis, Span) else axis for axis in self.axes.values())
        return {label: axis for axis in axes if isinstance(axis, Points) for label in axis.positions}
