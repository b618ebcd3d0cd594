"""Reads the structure of a case file, and applies changes to a case."""

import datetime
import numbers
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from traceable.case.model import HEADINGS, SHARED, Case, Typed
from traceable.case.names import documents, symbol_named
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.files.text import check_size, decode, read_bytes
from traceable.files.toml import LARGEST_FILE, read_toml
from traceable.registry import discovery
from traceable.registry.spelling import suggestion
from traceable.registry.symbols import Input, Symbol
from traceable.units.quantity import read_quantity
from traceable.units.unit import shown

TOLERANCE = "tolerance"
_LONGEST_HEADING = 500
_NO_POINTS = "A value cannot be stated for one point alone."


def read_case(path: Path) -> Case:
    return case_from_bytes(read_bytes(path, LARGEST_FILE), path)


def case_from_bytes(data: bytes, path: Path | None = None) -> Case:
    place = path.name if path else "the case"
    check_size(len(data), LARGEST_FILE, place)
    return case_from_data(read_toml(decode(data, place), place), path)


def case_from_data(data: Mapping[str, object], path: Path | None = None) -> Case:
    problems = Problems(f"{path.name}: " if path else "")
    standards: tuple[str, ...] = ()
    data = _in_lower_case(data, problems)
    with problems.at("standard"):
        standards = _standards(data.get("standard"))
    problems.raise_any()
    headings: dict[str, str] = {}
    inputs: dict[str, dict[str, Typed]] = {}
    changes: dict[str, dict[str, Typed]] = {}
    expected: dict[str, dict[str, Typed]] = {}
    for key, value in data.items():
        with problems.at(key):
            if key == "standard":
                continue
            if key in HEADINGS:
                headings[key] = _heading(value)
            elif key == "inputs":
                inputs = _by_standard(_table(value), lambda table, own: _inputs(table, own or standards, problems))
            elif key == "expected":
                expected = _by_standard(_table(value), lambda table, _: dict(_expected(table, "", problems)))
            elif any(key in document.subcalculations for document in documents(standards)):
                changes[key] = _inputs(_table(value), standards, problems, f"[{key}] ")
            else:
                keys = [*HEADINGS, "standard", "inputs", "expected", *discovery.load(standards[0]).subcalculations]
                raise InputError(f"a case file has no such entry.{suggestion(key, keys)} Inputs go under [inputs].")
    problems.raise_any()
    return Case(standards, headings, inputs, changes, expected, path)


def changed(case: Case, values: Mapping[str, object], source: str = "") -> Case:
    """The case with these inputs, for all its standards. `None` takes one out; `reference.K_v` is the test gears'.

    Besides inputs, `standard` may be changed, and `expected` taken out.
    """
    problems = Problems()
    values = dict(values)
    if "standard" in values:
        with problems.at("standard"):
            case = replace(case, standards=_standards(values.pop("standard")))
    if "expected" in values and values["expected"] is None:
        del values["expected"]
        case = replace(case, expected={})
    inputs = {key: dict(table) for key, table in case.inputs.items()}
    inputs = {SHARED: inputs.pop(SHARED, {}), **inputs}  # the first table takes what is set
    changes = {key: dict(table) for key, table in case.changes.items()}
    named: set[tuple[str, str]] = set()
    for key, value in values.items():
        with problems.at(key):
            scope, _, name = key.rpartition(".")
            if scope and not any(scope in discovery.load(each).subcalculations for each in case.standards):
                raise InputError(
                    f"name an input, as in T_1, or one of the test gears, as in reference.K_v. {_NO_POINTS}"
                )
            symbol = symbol_named(name, case.standards, value=value)
            named.add((scope, symbol.name))
            tables = [changes.setdefault(scope, {})] if scope else list(inputs.values())
            displaced = symbol.displaces if isinstance(symbol, Input) and value is not None else ()
            for table in tables:
                for each in (symbol.name, *(each for each in displaced if (scope, each) not in named)):
                    table.pop(each, None)
            if value is not None:
                typed = _typed(value, symbol)
                tables[0][symbol.name] = replace(typed, source=typed.source or source)
    problems.raise_any()
    return replace(case, inputs=inputs, changes=changes, former_files=tuple(case.files()))


def _in_lower_case(data: Mapping[str, object], problems: Problems) -> dict[str, object]:
    """`Title` and `[Inputs]` have one meaning. Symbols keep their case, and stay as typed for the message."""
    entries: dict[str, object] = {}
    for key, value in data.items():
        name = str(key).lower()
        with problems.at(str(key)):
            if name in entries:
                raise InputError("it is given twice, in two spellings. Keep one.")
            entries[name if name in (*HEADINGS, "standard") or isinstance(value, Mapping) else str(key)] = value
    return entries


def _standards(value: object) -> tuple[str, ...]:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple) or not names or not all(isinstance(name, str) for name in names):
        choices = ", ".join(f'"{name}"' for name in discovery.standards())
        raise InputError(f"state it above the first table, as one name or a list of names out of {choices}.")
    return tuple(dict.fromkeys(map(discovery.standard_named, names)))


def _heading(value: object) -> str:
    if not isinstance(value, str | int | Decimal | datetime.date) or len(str(value)) > _LONGEST_HEADING:
        raise InputError(f"write it as text in quotes, of at most {_LONGEST_HEADING} characters.")
    return str(value)


def _table(value: object) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise InputError("it must be a table: write its name in square brackets, with its entries on the lines below.")
    return {str(key): entry for key, entry in value.items()}


def _by_standard(
    table: Mapping[str, object], read: Callable[[Mapping[str, object], tuple[str, ...]], dict[str, Typed]]
) -> dict[str, dict[str, Typed]]:
    """Sorts a table into its shared entries and its tables for one standard, which are those named with a colon."""
    own = {key: _table(value) for key, value in table.items() if isinstance(value, Mapping) and _is_standard(key)}
    tables = {SHARED: read({key: value for key, value in table.items() if key not in own}, ())}
    for key, entries in own.items():
        if (standard := discovery.standard_named(key)) in tables:
            raise InputError(f"there are two tables for {standard}. Join them.")
        tables[standard] = read(entries, (standard,))
    return tables


def _is_standard(key: str) -> bool:
    """What stands in brackets may be part of a step's name."""
    return any(mark in key.partition("(")[0].strip() for mark in ":/ ") or key in discovery.standards()


def _inputs(
    table: Mapping[str, object], standards: tuple[str, ...], problems: Problems, place: str = ""
) -> dict[str, Typed]:
    inputs: dict[str, Typed] = {}
    for key, value in table.items():
        with problems.at(place + key):
            if key.lower() in (*HEADINGS, "standard"):
                raise InputError("it is no input. Move it to the top of the file, above the first table.")
            symbol = symbol_named(key, standards, value=value)
            if symbol.name in inputs:
                raise InputError(f"{symbol.name} is stated twice, in two spellings. Keep one.")
            inputs[symbol.name] = _typed(value, symbol)
    return inputs


def _expected(table: Mapping[str, object], prefix: str, problems: Problems) -> Iterator[tuple[str, Typed]]:
    for key, value in table.items():
        with problems.at(f"[expected] {prefix}{key}"):
            if isinstance(value, Mapping) and "value" not in value:
                yield from _expected(_table(value), f"{prefix}{key}.", problems)
            else:
                yield prefix + key, _typed(value, None, ("source", TOLERANCE))


def _typed(value: object, symbol: Symbol | None, notes: tuple[str, ...] = ("source",)) -> Typed:
    if not isinstance(value, Mapping):
        return Typed(_text(value, symbol))
    if isinstance(symbol, Input) and symbol.reader:
        notes = (*notes, "column")
    if "value" not in value or any(key not in ("value", *notes) for key in value):
        form = f"write it as one value, or as {{ value = …, {' = …, '.join(notes)} = … }}."
        raise InputError(f"{form} {_NO_POINTS}" if symbol and "value" not in value else form)
    return Typed(_text(value["value"], symbol), **{key: _heading(value[key]) for key in notes if key in value})


def _text(value: object, symbol: Symbol | None) -> str:
    if isinstance(value, str | Path):
        return str(value) if "\n" in str(value).strip() else str(value).strip()
    if isinstance(value, bool) and symbol and symbol.choices == ("no", "yes"):
        return symbol.choices[value]
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return "inf" if isinstance(value, int) and abs(value) > sys.float_info.max else str(value)
    if symbol and hasattr(value, "units"):
        return f"{read_quantity(value, symbol.unit).value!r} {shown(symbol.unit)}".strip()
    if symbol and symbol.choices:
        raise InputError(f"it must be one of {', '.join(symbol.choices)}, in quotes.")
    raise InputError('it must be one number, or one text in quotes such as "10.93 mm".')
