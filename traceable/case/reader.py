"""Reads the structure of a case file, and applies changes to a case."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from traceable.case.entries import NO_POINTS, heading_of, remarks_of, table_of, typed_of
from traceable.case.keys import Key, input_named, split, symbol_in
from traceable.case.model import HEADINGS, LOAD_CASES, REMARKS, SHARED, Case, Part, Typed
from traceable.case.names import documents, symbol_named
from traceable.case.parts import indexed
from traceable.case.problems import Problems
from traceable.case.vocabulary import own_inputs
from traceable.errors import InputError
from traceable.files.text import check_size, decode
from traceable.files.toml import LARGEST_FILE, read_toml
from traceable.registry import discovery
from traceable.registry.parts import Scheme
from traceable.registry.spelling import suggestion
from traceable.registry.symbols import Input, Symbol

TOLERANCE, CONVENTIONS = "tolerance", "conventions"
OF_THE_TABLE = (TOLERANCE, CONVENTIONS)  # the entries of [expected] that are no figures
MOST_PARTS = 50
_KEYS = (*HEADINGS, *REMARKS, "standard", "inputs", "expected")
_LOAD_CASES = re.compile("load(s|cases?|table|spectrum)|spectrum|dutycycle|last(kollektiv|f(ä|ae)lle)", re.IGNORECASE)
_PART_NAME = re.compile(r"\w([\w -]{0,38}\w)?")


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
    case = Case(standards, {}, {}, {}, {}, path)
    if name := next((each for each in data if each not in _KEYS and each in discovery.schemes()), None):
        with problems.at(name):
            tables = _part_tables(data.pop(name), discovery.scheme(name))
        problems.raise_any()
        case = _with_parts(case, discovery.scheme(name), tables, problems)
    headings: dict[str, str] = {}
    inputs: dict[str, dict[str, Typed]] = {}
    changes: dict[str, dict[str, Typed]] = {}
    expected: dict[str, dict[str, Typed]] = {}
    for key, value in data.items():
        with problems.at(key):
            if key == "standard":
                continue
            if key in HEADINGS:
                headings[key] = heading_of(value)
            elif key in REMARKS:
                case = replace(case, remarks={**case.remarks, key: remarks_of(value)})
            elif key == "inputs":
                table = dict(table_of(value))
                with problems.at(LOAD_CASES):
                    case = replace(case, load_cases=_load_cases(table.pop(LOAD_CASES, None)))
                inputs = _by_standard(table, partial(_shared_inputs, case, problems), case)
            elif key == "expected":
                expected = _by_standard(table_of(value), lambda table, _: dict(_expected(table, "", problems)), case)
            elif any(key in document.subcalculations for document in documents(standards)):
                changes[key] = _inputs(
                    table_of(value), partial(symbol_named, standards=standards), problems, f"[{key}] "
                )
            else:
                _refuse_load_cases(key)
                if part := next((each for each in case.parts if key in (each.name, *each.table_names)), None):
                    name, inner = part.scheme.name, key if key in part.table_names else part.table_names[0]
                    raise InputError(f"a table of a {name} stands below its [[{name}]], headed as in [{name}.{inner}].")
                keys = [*_KEYS, *discovery.schemes(), *discovery.load(standards[0]).subcalculations]
                raise InputError(f"a case file has no such entry.{suggestion(key, keys)} Inputs go under [inputs].")
    problems.raise_any()
    return replace(case, headings=headings, inputs=inputs, changes=changes, expected=expected)


def changed(case: Case, values: Mapping[str, object], source: str = "") -> Case:
    """The case with these inputs, for all its standards. `None` takes one out; `reference.K_v` is the test gears'.

    `first.sun.x` is an entry of a part. `standard` and `load_cases` may be changed too, and `expected` taken out.
    """
    problems = Problems()
    values = dict(values)
    if "standard" in values:
        with problems.at("standard"):
            case = replace(case, standards=_standards(values.pop("standard")))
    if "expected" in values and values["expected"] is None:
        del values["expected"]
        case = replace(case, expected={})
    former_files = tuple(case.files())
    if LOAD_CASES in values:
        with problems.at(LOAD_CASES):
            case = replace(case, load_cases=_load_cases(values.pop(LOAD_CASES), source))
    parts = {part.name: {key: dict(table) for key, table in part.tables.items()} for part in case.parts}
    inputs = {key: dict(table) for key, table in case.inputs.items()}
    inputs = {SHARED: inputs.pop(SHARED, {}), **inputs}  # the first table takes what is set
    changes = {key: dict(table) for key, table in case.changes.items()}
    named: set[tuple[str, str]] = set()
    for key, value in values.items():
        with problems.at(key):
            scope, _, name = key.rpartition(".")
            _refuse_load_cases(name)
            if any(scope in discovery.load(each).subcalculations for each in case.standards):
                symbol, tables = symbol_named(name, case.standards, value=value), [changes.setdefault(scope, {})]
            elif scope and not case.parts:
                raise InputError(
                    f"name an input, as in T_1, or one of the test gears, as in reference.K_v. {NO_POINTS}"
                )
            else:
                place, symbol = input_named(key, case, value=value)
                scope = str(place._replace(name=""))
                tables = [parts[place.part.name].setdefault(place.table, {})] if place.part else list(inputs.values())
                if place.part and value is None and symbol.name not in tables[0]:
                    raise InputError(f"{scope} does not state it. Take it out where it is stated.")
                _unstate_twin(place, case, parts)
            named.add((scope, symbol.name))
            displaced = symbol.displaces if isinstance(symbol, Input) and value is not None else ()
            for table in tables:
                for each in (symbol.name, *(each for each in displaced if (scope, each) not in named)):
                    table.pop(each, None)
            if value is not None:
                typed = typed_of(value, symbol)
                tables[0][symbol.name] = replace(typed, source=typed.source or source)
    problems.raise_any()
    new_parts = tuple(replace(part, tables=parts[part.name]) for part in case.parts)
    return replace(case, inputs=inputs, changes=changes, parts=new_parts, former_files=former_files)


def _unstate_twin(key: Key, case: Case, parts: Mapping[str, dict[str, dict[str, Typed]]]) -> None:
    """In a part of one joint, `last.x_1` and `last.pinion.x` are one entry."""
    if key.part and key.part.kind.is_one_joint:
        tables = parts[key.part.name]
        for index, member in enumerate(key.part.kind.members):
            for stem in [*tables.get(member, {}), *([key.name] if key.table == member else [])]:
                name = indexed(stem, case.standards)[index]
                if (key.table, key.name) == (member, stem):
                    tables.get("", {}).pop(name, None)
                elif (key.table, key.name) == ("", name):
                    del tables[member][stem]


def _load_cases(value: object, source: str = "") -> Typed | None:
    if value is None:
        return None
    if not isinstance(value, str | Path | Mapping) or not (typed := typed_of(value, None)).text:
        raise InputError('name a table in quotes, as in "loads.csv", or write its lines between triple quotes.')
    return replace(typed, source=typed.source or source)


def _refuse_load_cases(key: str) -> None:
    """In another place than their own, or under another name."""
    if _LOAD_CASES.fullmatch(re.sub(r"[\W_]", "", key)):
        raise InputError(
            f'load cases hold for the whole case. State them under [inputs], as {LOAD_CASES} = "loads.csv".'
        )


def _part_tables(value: object, scheme: Scheme) -> list[Mapping[str, object]]:
    if not isinstance(value, list | tuple) or not value or not all(isinstance(each, Mapping) for each in value):
        raise InputError(f"begin each with [[{scheme.name}]], in double square brackets.")
    if len(value) > MOST_PARTS:
        raise InputError(f"{len(value)} are more than the {MOST_PARTS} that a case may have. Split the case.")
    return list(map(table_of, value))


def _with_parts(case: Case, scheme: Scheme, tables: list[Mapping[str, object]], problems: Problems) -> Case:
    """One without a proper name or kind stays, under a stand-in, so that the rest of the case can be read."""
    parts: list[Part] = []
    reserved = {*_KEYS, LOAD_CASES, *(name for each in case.standards for name in discovery.load(each).subcalculations)}
    for number, table in enumerate(tables, 1):
        name, kind = f"{scheme.name} {number}", str(table.get("kind", "")).strip().casefold()
        with problems.at(f"{name}, name"):
            typed = heading_of(table.get("name", "")).strip()
            if not _PART_NAME.fullmatch(typed) or typed.casefold() in reserved:
                rule = "of at most 40 letters, digits, spaces and dashes, which is no other entry's"
                raise InputError(f'give it a name {rule}, as in name = "first".')
            if any(typed.casefold() == each.name.casefold() for each in parts):
                raise InputError(f'an earlier {scheme.name} is named "{typed}" too. Give each its own name.')
            name = typed
        part = Part(scheme, name, kind if kind in scheme.kinds else next(iter(scheme.kinds)), {})
        with problems.at(f"{name}.kind"):
            if kind not in scheme.kinds:
                raise InputError(f"state it as one of {', '.join(scheme.kinds)}.{suggestion(kind, scheme.kinds)}")
        if kind in scheme.kinds:
            entries = {key: value for key, value in table.items() if key not in ("name", "kind")}
            part = replace(part, tables=_part_inputs(replace(case, parts=(part,)), entries, problems))
        parts.append(part)
    return replace(case, parts=tuple(parts))


def _part_inputs(case: Case, entries: Mapping[str, object], problems: Problems) -> dict[str, dict[str, Typed]]:
    (part,) = case.parts
    inner = {key: value for key, value in entries.items() if isinstance(value, Mapping) and "value" not in value}
    tables: dict[str, dict[str, Typed]] = {}
    for key, table in {"": {key: value for key, value in entries.items() if key not in inner}, **inner}.items():
        place = Key(part, key, "")
        with problems.at(str(place)):
            if key and key not in part.table_names:
                known, turned = part.table_names, "_".join(reversed(re.split(r"[\W_]+", key)))
                meant = suggestion(turned if turned in known else key, known)
                raise InputError(f"{part.name} has no such table.{meant} It has {', '.join(known)}.")

            def named(name: str, value: object, place: Key = place) -> Symbol:
                return symbol_in(place._replace(name=name), case.standards, case, value=value)

            tables[key] = _inputs(table_of(table), named, problems, f"{place}.")
    return tables


def _shared_inputs(
    case: Case, problems: Problems, table: Mapping[str, object], own: tuple[str, ...]
) -> dict[str, Typed]:
    def named(name: str, value: object) -> Symbol:
        symbol = symbol_named(name, own or case.standards, value=value, scheme=case.scheme)
        if own and case.scheme and symbol.name in own_inputs(case.scheme):
            raise InputError(f"a {case.scheme.name} has one for all standards. State it under [inputs].")
        return symbol

    return _inputs(table, named, problems)


def _in_lower_case(data: Mapping[str, object], problems: Problems) -> dict[str, object]:
    """`Title` and `[Inputs]` have one meaning. Symbols keep their case, and stay as typed for the message."""
    entries: dict[str, object] = {}
    for key, value in data.items():
        name = str(key).lower()
        with problems.at(str(key)):
            if name in entries:
                raise InputError("it is given twice, in two spellings. Keep one.")
            is_known = name in (*HEADINGS, "standard") or isinstance(value, Mapping | list)
            entries[name if is_known else str(key)] = value
    return entries


def _standards(value: object) -> tuple[str, ...]:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple) or not names or not all(isinstance(name, str) for name in names):
        choices = ", ".join(f'"{name}"' for name in discovery.standards())
        raise InputError(f"state it above the first table, as one name or a list of names out of {choices}.")
    return tuple(dict.fromkeys(map(discovery.standard_named, names)))


def _by_standard(
    table: Mapping[str, object], read: Callable[[Mapping[str, object], tuple[str, ...]], dict[str, Typed]], case: Case
) -> dict[str, dict[str, Typed]]:
    """Sorts a table into its shared entries and its tables for one standard, which are those named with a colon."""
    others = {key: value for key, value in table.items() if not split(f"{key}.…", case.parts).part}
    own = {key: table_of(value) for key, value in others.items() if isinstance(value, Mapping) and _is_standard(key)}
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
    table: Mapping[str, object], named: Callable[..., Symbol], problems: Problems, place: str = ""
) -> dict[str, Typed]:
    inputs: dict[str, Typed] = {}
    for key, value in table.items():
        with problems.at(place + key):
            if key.lower() in (*HEADINGS, *REMARKS, "standard"):
                raise InputError("it is no input. Move it to the top of the file, above the first table.")
            _refuse_load_cases(key)
            symbol = named(key, value=value)
            if symbol.name in inputs:
                raise InputError(f"{symbol.name} is stated twice, in two spellings. Keep one.")
            inputs[symbol.name] = typed_of(value, symbol)
    return inputs


def _expected(table: Mapping[str, object], prefix: str, problems: Problems) -> Iterator[tuple[str, Typed]]:
    for key, value in table.items():
        with problems.at(f"[expected] {prefix}{key}"):
            if isinstance(value, Mapping) and "value" not in value:
                yield from _expected(table_of(value), f"{prefix}{key}.", problems)
            else:
                yield prefix + key, typed_of(value, None, ("source", TOLERANCE, "binding"))
