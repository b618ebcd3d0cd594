"""Reads a table of hypoid contacts: one row a contact, one column a quantity, with its unit in the heading."""

from dataclasses import dataclass

import numpy as np

from traceable.algebra.functions import Array
from traceable.errors import InputError
from traceable.files.headings import readings
from traceable.files.table import Table
from traceable.formulas.columns import numbers, refuse_rows
from traceable.registry import Dataset
from traceable.registry.spelling import recognised
from traceable.units.quantity import is_of

_UNITS = {"w_Bn": "N/mm", "b_H": "mm", "v_g1": "m/s", "v_g2": "m/s", "gamma_1": "°", "gamma_2": "°"}
_HEADER = ", ".join(f"{name} [{unit}]" for name, unit in _UNITS.items())


@dataclass
class Contacts(Dataset):
    quantities: dict[str, Array]
    lines: Array

    def __post_init__(self) -> None:
        self.columns = (np.arange(1.0, len(self.lines) + 1),)
        self.summary = f"{len(self.lines)} contact{'s' * (len(self.lines) > 1)}"

    def place(self, row: int) -> str:
        return f"no. {row + 1}"

    def read(self, figure: str, *arguments: Array) -> Array:
        rows = np.nan_to_num(arguments[0], nan=1).astype(int) - 1
        return np.asarray(self.quantities[figure][rows])


def read_contacts(table: Table) -> Contacts:
    """Other columns, such as a name, are passed over."""
    found = list(map(_named, table.header))
    names = [name for name, _ in found]
    if amiss := [name for name in _UNITS if names.count(name) != 1]:
        raise InputError(f'{table.place}: it needs one column each of {", ".join(amiss)}. Head it "{_HEADER}".')
    if not len(table):
        raise InputError(f"{table.place} holds no contact. Give one row for each.")
    lines = np.array(table.lines)
    quantities = {name: numbers(table, names.index(name), unit, dict(found)[name]) for name, unit in _UNITS.items()}
    for name, values in quantities.items():
        if _UNITS[name] == "°":
            remedy = "Measure it from the long axis of the contact band, so that 90° is straight across."
            refuse_rows(table, lines, (values <= 0) | (values >= 180), f"{name} is not between 0° and 180°. {remedy}")
        else:
            refuse_rows(table, lines, values <= 0, f"{name} is not above 0. Give magnitudes, of loaded contacts alone.")
    refuse_rows(table, lines, quantities["b_H"] > 20, "b_H is above 20 mm. Check its unit.")
    if (largest := quantities["w_Bn"].max()) < 1:
        raise InputError(f"{table.place}: no w_Bn exceeds {largest:.3g} N/mm. Check its unit.")
    return Contacts(quantities, lines)


def _named(heading: str) -> tuple[str | None, str | None]:
    """The quantity, if it is one of the six, and its unit. Their names differ in more than their case."""
    caseless = {name.lower(): name for name in _UNITS}
    found = [(caseless[key], unit) for name, unit in readings(heading) if (key := recognised(name.lower(), caseless))]
    return max(found, key=lambda each: is_of(each[1], _UNITS[each[0]])) if found else (None, None)
