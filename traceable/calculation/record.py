"""The record: a case and all that was computed from it, as strict JSON. docs/records.md describes the format."""

import base64
import hashlib
import json
import math
import zlib
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cache
from importlib import metadata
from typing import Any, NamedTuple

from traceable.calculation.calculation import Calculation, Comparison, digest, with_parts
from traceable.calculation.findings import Finding
from traceable.calculation.load_cases import LoadCases, RatedRows
from traceable.calculation.messages import plain
from traceable.calculation.outline import Outline
from traceable.calculation.trace import Instance, Step
from traceable.case.expected import Address, held_text
from traceable.case.inputs import Statement
from traceable.case.model import LOAD_CASES, Case
from traceable.marks.review import tally
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula
from traceable.registry.symbols import Dataset
from traceable.units.unit import shown
from traceable.version import VERSION

FORMAT = 1
PARTS = "parts"
COMPUTED = "(computed)"  # in the place of what is typed, for an input that is a step of another calculation
Json = dict[str, Any]
_DRAWING_LIBRARIES = ("fonttools", "typst", "ziamath")  # with other releases, a sheet may be drawn differently


def record(case: Case, calculations: Sequence[Calculation]) -> Json:
    outline = Outline(calculations)
    data = {
        "format": FORMAT,
        "program": {"name": "traceable", "version": VERSION, "libraries": dict(libraries())},
        "digests": digests(calculations),
        "case": case.to_data(),
        "calculations": [_calculation(calculation, outline) for calculation in calculations],
        "files": dict(_files(calculations)),
    }
    if case.review:
        marks = (standing.mark for each in with_parts(calculations) for standing in each.standings)
        data["review"] = {mark.digest: mark.to_data() for mark in marks if mark and mark.finding}
    if case.scheme:
        data[PARTS] = [_calculation(each, outline) for each in in_order(calculations) if not each.slot.is_rating]
    if rows := calculations[0].rows:
        data[LOAD_CASES] = _load_cases(rows.table)
    return data | {"checksums": checksums(data)}


def in_order(calculations: Sequence[Calculation]) -> list[Calculation]:
    """As `all_of` has them."""
    return sorted(with_parts(calculations), key=lambda each: not each.slot.is_rating)


def all_of(data: Json) -> list[Json]:
    """A record's calculations, and then the own steps of its parts, which have the same form."""
    return [*data["calculations"], *data.get(PARTS, ())]


def label_of(calculation: Json) -> str:
    """`first.sun_planet`, `first` for a part's own steps, or nothing."""
    schemes = (discovery.scheme(name) for name in discovery.schemes() if name in calculation)
    keys = (key for each in schemes for key in (each.name, each.joint))
    return ".".join(str(calculation[key])[:80] for key in keys if key in calculation)


def is_typed(entry: Json) -> bool:
    """Whether one of a calculation's "inputs" is stated, rather than assumed or taken from another calculation."""
    return bool(entry.get("typed", COMPUTED) != COMPUTED)


def to_json(data: object, *, indent: int | None = 1) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=indent)


def digests(calculations: Sequence[Calculation]) -> dict[str, str]:
    return {
        "inputs": input_digest(calculations),
        "formulas": digest([f"{each.document.name} {each.formula_digest}" for each in with_parts(calculations)]),
    }


def input_digest(calculations: Sequence[Calculation], among: Mapping[Calculation, Container[str]] | None = None) -> str:
    """Of the values as read, so that the same inputs have the same digest in any order and any unit.

    `among` limits each calculation to the inputs of these names.
    """

    def lines(calculation: Calculation) -> Iterator[str]:
        if calculation.label:
            yield calculation.label
        if rows := calculation.rows:
            yield f"{LOAD_CASES}={rows.table.attachment.digest}"
        for (scope, name), each in calculation.inputs.statements.items():
            if each.typed.link:
                continue
            if among is None or (f"{scope}.{name}" if scope else name) in among[calculation]:
                yield f"{scope}.{name}={each.content or f'{each.value:.10g}'}"

    return digest([f"{each.document.name} {digest(sorted(lines(each)))}" for each in with_parts(calculations)])


def step_name(step: Step, document: Document) -> str:
    """`theta_M`, `reference.theta_M`, `X_Y(epsilon_beta=0.8)`."""
    return str(Address(step.symbol, step.key.scope, held=held_text(step.key.context, document)))


def values(calculation: Calculation) -> dict[str, Json]:
    trace, document = calculation.trace, calculation.document
    stated = {
        f"{scope}.{name}" if scope else name: _stated(statement)
        for (scope, name), statement in calculation.inputs.statements.items()
        if (scope, name) in calculation.consulted or not trace.named(scope, name)  # else another value prevailed
    }
    computed = {step_name(step, document): _computed(step) for step in (*trace.inputs, *trace.steps)}
    return stated | {name: value for name, value in computed.items() if name not in stated}


@cache
def libraries() -> Mapping[str, str]:
    found = ((name, next(iter(metadata.distributions(name=name)), None)) for name in _DRAWING_LIBRARIES)
    return {name: distribution.version for name, distribution in found if distribution}


def _calculation(calculation: Calculation, outline: Outline) -> Json:
    document, frame = calculation.document, calculation.governing_frame
    places = {name: _position(document, name, b.value.array, b.place) for name, b in frame.all_bindings().items()}
    return {
        "standard": document.name,
        **whereabouts(calculation),
        "verdict": calculation.verdict,
        "governing": places,
        "values": values(calculation),
        "inputs": list(_inputs(calculation)),
        "steps": [_step(step, document, outline) for step in sorted(calculation.trace.steps, key=outline.number)],
        "formulas": {formula.digest: formula_data(formula) for formula in calculation.formulas},
        "findings": [_finding(finding) for finding in calculation.findings],
        "expected": [_comparison(comparison, outline) for comparison in calculation.comparisons],
        **({"review": tally(calculation.standings)} if calculation.standings else {}),
    } | ({LOAD_CASES: _rated_rows(calculation.rows)} if calculation.rows else {})


def whereabouts(calculation: Calculation) -> Json:
    data: Json = {}
    if within := calculation.case.within:
        data[within.scheme.name] = within.part
        if within.joint:
            data |= {within.scheme.joint: within.joint, "members": list(within.members)}
    return data | ({"load_case": calculation.load_case} if calculation.load_case else {})


def _load_cases(table: LoadCases) -> Json:
    return {
        "names": list(table.names),
        "columns": [{"heading": h, "input": table.inputs.get(h), "cells": list(cells)} for h, cells in table.columns],
        "verdicts": list(table.verdicts),
        "messages": list(table.messages),
    }


def _rated_rows(rows: RatedRows) -> Json:
    values = {name: [None if math.isnan(v) else v for v in each.tolist()] for name, each in rows.values.items()}
    worst = {name: rows.table.names[row] for name, row in rows.worst.items()}
    return {"values": values, "verdicts": list(rows.verdicts), "worst": worst}


def _position(document: Document, name: str, value: Any, place: str) -> Json:
    symbol = document.symbols[name]
    position = {"value": symbol.word(value) if symbol.choices else float(value), "unit": shown(symbol.unit)}
    return position | ({"point": place} if place else {})


def _stated(statement: Statement) -> Json:
    symbol, value = statement.symbol, statement.value
    if isinstance(value, Dataset):
        return {"value": f"sha256:{statement.content}", "unit": ""}
    return {"value": symbol.word(value) if symbol.choices else value, "unit": shown(symbol.unit)}


def _computed(step: Step) -> Json:
    def value(instance: Instance) -> float | str | None:
        number = instance.number
        return step.symbol.word(number) if step.symbol.choices and number is not None else number

    local = {each.label: value(each) for each in step.instances.values()}
    return {"value": local if step.is_local else value(step.primary), "unit": shown(step.symbol.unit)}


def _inputs(calculation: Calculation) -> Iterator[Json]:
    for (scope, name), statement in calculation.inputs.statements.items():
        typed = {"typed": "(table)" if "\n" in statement.typed.text else statement.typed.text}
        if statement.typed.link:
            typed = {"typed": COMPUTED}
        elif statement.typed.key:
            typed["entry"] = statement.typed.key
        yield {"name": f"{scope}.{name}" if scope else name, **typed, "source": statement.typed.source}
    for step in calculation.trace.inputs:
        if formula := step.primary.formula:
            name = step_name(step, calculation.document)
            yield {"name": name, "default": formula.is_default, "formula": formula.digest}


def _step(step: Step, document: Document, outline: Outline) -> Json:
    formulas = {each.label: each.formula and each.formula.digest for each in step.instances.values()}
    return {
        "step": outline.number(step),
        "name": step_name(step, document),
        "title": step.symbol.title,
        "formula": formulas if step.is_local else formulas[""],
        "needs": sorted(step_name(need, document) for need in step.needs),
    }


def cited(entry: Entry) -> Json:
    citation = entry.citation
    place = {"standard": citation.standard, "clause": citation.clause, "number": citation.number}
    return place | ({"table": citation.table} if citation.table else {})


def formula_data(formula: Formula) -> Json:
    text = {"formula": " ".join(formula.source.split()), "when": [" ".join(each.split()) for each in formula.when]}
    data = {"symbol": formula.symbol, **cited(formula), "provenance": formula.origin.provenance.value, **text}
    return data | ({"scale": formula.scale} if formula.scale else {})


def _finding(finding: Finding) -> Json:
    data: Json = {"kind": finding.kind, "symbols": list(finding.names), "message": plain(finding.message)}
    if finding.kind == "provenance":
        data["provenance"] = finding.entries[0].origin.provenance.value
    return data | {"citations": list(dict.fromkeys(str(entry.citation) for entry in finding.entries))}


def _comparison(comparison: Comparison, outline: Outline) -> Json:
    expectation = comparison.expectation
    data = {
        "name": str(expectation.address),
        "step": outline.number(comparison.step),
        "expected": expectation.value,
        "value": comparison.instance.number,
        "tolerance": expectation.tolerance,
        "agrees": comparison.agrees,
    }
    if expectation.program and not comparison.agrees:
        data["explained"] = comparison.is_explained
    if account := comparison.account:
        data |= {"conventions": [each.title for each in account.conventions], "by_conventions": account.value}
    return data | ({} if expectation.is_binding else {"binding": False})


def _files(calculations: Sequence[Calculation]) -> Iterator[tuple[str, Json]]:
    statements = {s.typed.text: s for each in calculations for s in each.inputs.statements.values() if s.attachment}
    for name, statement in statements.items():
        if "\n" not in name and statement.attachment and isinstance(statement.value, Dataset):
            condensed = statement.value.condensed()
            file = {"sha256": statement.attachment.digest}
            if condensed:
                file["condensed_sha256"] = hashlib.sha256(condensed).hexdigest()
            yield name, file | _packed(condensed or statement.attachment.data)
    if (rows := calculations[0].rows) and "\n" not in (table := rows.table).typed.text:
        yield table.typed.text, {"sha256": table.attachment.digest} | _packed(table.attachment.data)


def _packed(content: bytes) -> Json:
    return {"zlib_base64": base64.b64encode(zlib.compress(content, 5)).decode()}


# The checksums. Stored records depend on every detail below, so a change here is a new format.


class Place(NamedTuple):
    """Where an entry stands in a record."""

    calculation: int  # counted from 1, as in `all_of`; 0 is the record itself
    section: str
    name: str = ""
    repeat: int = 0  # of entries that are alike in all of the above


def entries(data: Json) -> dict[Place, Any]:
    """A record, taken apart into the pieces that each have a checksum."""
    own = {key: value for key, value in data.items() if key not in ("calculations", PARTS, "checksums", "sheet")}
    found: dict[Place, Any] = {}
    seen: Counter[tuple[int, str, str]] = Counter()
    for index, table in enumerate([own, *all_of(data)]):
        for section, content in table.items():
            for name, entry in _named(section, content):
                found[Place(index, section, name, seen[index, section, name])] = entry
                seen[index, section, name] += 1
    return found


_canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":")).encode


def checksum(place: Place, entry: Any) -> str:
    """It tells which entry was edited. It is no signature: anyone can compute it anew."""
    return hashlib.sha256(_canonical([*place, _in_floats(entry)]).encode()).hexdigest()[:8]


def checksums(data: Json) -> str:
    return " ".join(checksum(place, entry) for place, entry in entries(data).items())


def _named(section: str, content: Any) -> Iterator[tuple[str, Any]]:
    if section == "case":
        yield from _dotted(content)
    elif section == "findings":
        yield from ((f"{each['kind']} on {', '.join(sorted(each['symbols']))}", each) for each in content)
    elif section in ("inputs", "steps", "expected"):
        yield from ((each["name"], each) for each in content)
    else:
        yield from content.items() if isinstance(content, dict) else [("", content)]


def _dotted(table: Json, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, entry in table.items():
        if isinstance(entry, list) and entry and all(isinstance(each, dict) for each in entry):  # the parts
            yield prefix + key, [each.get("name") for each in entry]
            for each in entry:
                yield from _dotted(each, f"{prefix}{each.get('name')}.")
            continue
        is_table = isinstance(entry, dict) and "value" not in entry
        yield from _dotted(entry, f"{prefix}{key}.") if is_table else [(prefix + key, entry)]


def _in_floats(entry: Any) -> Any:
    """Other programs write 18.0 as 18, and -0.0 as 0."""
    if isinstance(entry, str):
        return entry
    if isinstance(entry, dict):
        return {key: _in_floats(each) for key, each in entry.items()}
    if isinstance(entry, list):
        return list(map(_in_floats, entry))
    return entry + 0.0 if isinstance(entry, (int, float)) and not isinstance(entry, bool) else entry
