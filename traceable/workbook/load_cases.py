"""The worksheet of the load cases. Its values are constants, since only each governing row has cells."""

import math
from collections.abc import Iterator

from traceable.units.unit import shown
from traceable.workbook.grid import Grid, Item, Label
from traceable.workbook.model import Model

_MOST_ROWS = 2000  # the record has them all
_NOTE = "As the program rated them. The governing row of each column is bold, and is the one that has live cells."


def load_case_grid(model: Model) -> Iterator[Grid]:
    table, state = model.load_cases, model.load_case_state
    if not table or not state:
        return
    rated = [(each, each.document.symbols[each.document.results[0]], each.rows) for each in model.ratings if each.rows]
    grid = Grid("Load cases", [22, *[11] * len(table.columns), 10, *[12] * len(rated), 80], frozen=(6, 1))
    grid.printed = len(grid.widths) - 1
    grid.add(Item("Load cases", "title"))
    grid.add(Item(_NOTE, "note"))
    grid.add(Item("Changed inputs", "line"), Item(model.cells.within(state.formula)[0], "line right general"))
    grid.add(Item("State", "line"), Item(state, "line right"))
    leading = [*(heading for heading, _ in table.columns), "Verdict"]
    places = (" ".join(filter(None, (*each.slot[:2], each.document.name))) for each, _, _ in rated)
    blank = Item("", "head")
    grid.add(blank, *[blank] * len(leading), *(Item(each, "head small right wrap") for each in places), blank)
    symbols = (Label(f"{symbol.label} {shown(symbol.unit)}".strip()) for _, symbol, _ in rated)
    others = (Item(each, "head right wrap") for each in leading)
    grid.add(
        Item("Load case", "head"),
        *others,
        *(Item(each, "head right") for each in symbols),
        Item("Remarks", "head indent"),
    )
    listed = sorted({*range(min(len(table.names), _MOST_ROWS)), *(rows.row for _, _, rows in rated)})
    for row in listed:
        values = []
        for _, symbol, rows in rated:
            number = float(rows.values[symbol.name][row])
            cell = model.cells.add(state.spot, "", number if math.isfinite(number) else "–", "found")
            values.append(Item(cell, "line right found" + " bold" * (row == rows.row)))
        typed = (
            Item(each, "line right") for each in (*(cells[row] for _, cells in table.columns), table.verdicts[row])
        )
        grid.add(Item(table.names[row], "line"), *typed, *values, Item(table.messages[row], "line faint small indent"))
    if more := len(table.names) - len(listed):
        grid.add(Item(f"{more} more stand in the record.", "note"))
    yield grid
