"""The worksheet on which a reader changes the inputs."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from traceable.case.model import Typed
from traceable.registry.symbols import Dataset, Symbol
from traceable.units.unit import shown
from traceable.workbook import wording
from traceable.workbook.grid import Grid, Item, Label
from traceable.workbook.inputs import Entry, mark
from traceable.workbook.model import Model

_COLUMNS = {"Symbol": 20, "Quantity": 46, "Value": 16, "Unit": 12, "Check": 9, "Changed": 9, "As written": 16}
_COLUMNS |= {"As typed": 20, "Source": 44}
_CHECK = list(_COLUMNS).index("Check")


class InputGrid:
    def __init__(self, model: Model) -> None:
        self.model = model
        self._namesakes = Counter(map(_name, model.entries))
        grid = self.grid = Grid("Inputs", list(_COLUMNS.values()), frozen=(3, 1))
        grid.add(Item("Inputs", "title"))
        grid.add(Item("Change a yellow cell, in the unit beside it, and all that follows is computed again.", "note"))
        grid.head(_COLUMNS, right=("Value", "As written"), indented=("Unit", "As typed"))
        for heading, entries in groupby(sorted(model.entries, key=self._rank), self._heading):
            grid.band(heading)
            for entry in entries:
                self._row(entry)
        self.states = grid.block(grid.frozen[0], _CHECK, _CHECK)
        if fixed := dict.fromkeys(self._fixed()):
            grid.band("Stated, and not to be changed here")
        for items in fixed:
            grid.add(*items)

    def _part(self, entry: Entry) -> str:
        """That under which the case states it, if any."""
        name = entry.origin.key.partition(".")[0] if isinstance(entry.origin, Typed) else ""
        return name if any(part.name == name for part in self.model.case.parts) else ""

    def _rank(self, entry: Entry) -> tuple[object, ...]:
        row, parts = entry.cell.spot.row, ["", *(part.name for part in self.model.case.parts)]
        order = list(next(iter(entry.readers)).document.symbols).index(row.key.name)
        return not isinstance(entry.origin, Typed), row.key.scope, parts.index(self._part(entry)), row.part, order

    def _heading(self, entry: Entry) -> str:
        scope, scopes = entry.cell.spot.row.key.scope, next(iter(entry.readers)).document.subcalculations
        kind = "Stated by the case" if isinstance(entry.origin, Typed) else "Assumed"
        return ": ".join(filter(None, (kind, self._part(entry), scope and scopes[scope].title)))

    def _title(self, entry: Entry) -> str:
        """An entry for several members has what their titles have in common."""
        title = entry.cell.spot.symbol.title
        is_of_a_member = isinstance(entry.origin, Typed) and _typed_name(entry.origin, entry.cell.spot.symbol)
        if is_of_a_member or len(entry.titles) > 1:
            title = title.rpartition(",")[0] or title
        if self._namesakes[_name(entry)] == 1:
            return title
        load_cases = dict.fromkeys(each.load_case for each in entry.readers)
        if len(load_cases) == 1 < len({each.load_case for each in self.model.ratings}):
            title += f', in the load case "{next(iter(load_cases))}"'
        elif len(standards := {each.document.name for each in entry.readers}) < len(self.model.case.standards):
            title += f", for {' and '.join(sorted(standards))}"
        elif labels := dict.fromkeys(each.label for each in entry.readers if each.label):
            title += f", for {', '.join(labels)}"
        return title

    def _row(self, entry: Entry) -> None:
        (symbol, key), origin = (entry.cell.spot.symbol, entry.cell.spot.row.key), entry.origin
        if isinstance(origin, Typed):
            name, typed, source = _typed_name(origin, symbol), origin.text, origin.source
        else:
            first = next(iter(entry.readers))
            citation = wording.cited([origin], None if self.model.parts[1:] else first.document)
            name, typed, source = "", "", wording.reviewed(citation, first, first.trace.named(key.scope, key.name))
        self.grid.add(
            Item(name or Label(symbol.label), "line wrap"),
            Item(self._title(entry), "line wrap"),
            Item(entry.cell, "input right general"),
            Item(shown(symbol.unit), "line indent"),
            Item(entry.state, "line"),
            Item(entry.changed, "line changed"),
            Item(entry.written, "line faint right general"),
            Item(typed, "line faint indent wrap"),
            Item(source, "line faint small wrap"),
        )

    def _fixed(self) -> Iterator[tuple[Item, ...]]:
        """Data files, and inputs that no cell reads."""
        read = {mark(each.origin) for each in self.model.entries if isinstance(each.origin, Typed)}
        shares = self.model.load_cases.relative if self.model.load_cases else ()
        for statement in (each for part in self.model.parts for each in part.calculation.inputs.statements.values()):
            typed, symbol = statement.typed, statement.symbol
            if mark(typed) not in read and not typed.link and (typed.key or symbol.name) not in shares:
                read.add(mark(typed))
                is_file = isinstance(statement.value, Dataset)
                texts = (symbol.title, "a data file" if is_file else "not used", *[""] * 4)
                source = f"{typed.source} SHA-256 {statement.content}".strip() if is_file else typed.source
                yield (
                    Item(_typed_name(typed, symbol) or Label(symbol.label), "line wrap"),
                    *(Item(each, "line faint wrap") for each in texts),
                    Item("a table in the case" if "\n" in typed.text else typed.text, "line faint indent wrap"),
                    Item(source, "line faint small wrap"),
                )


def _typed_name(typed: Typed, symbol: Symbol) -> str:
    """Where it is not the symbol's own, as first.sun.x is not."""
    return "" if typed.key == symbol.name else typed.key


def _name(entry: Entry) -> tuple[str, str]:
    key = entry.cell.spot.row.key
    return key.scope, (isinstance(entry.origin, Typed) and entry.origin.key) or key.name
