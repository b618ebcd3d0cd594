"""From the bytes of a file to a record that has the shape of format 1, and from that to its case."""

import base64
import json
import math
import re
import zlib
from collections import Counter
from dataclasses import replace
from typing import Any, NamedTuple

from traceable.calculation.record import FORMAT, PARTS, Json, all_of
from traceable.case.model import LOAD_CASES, Attachment, Case
from traceable.case.reader import case_from_data
from traceable.errors import InputError
from traceable.files.rows import LARGEST_TABLE
from traceable.files.text import MB, decode
from traceable.importers import format_of
from traceable.marks.review import Mark, Review
from traceable.writers.embedded import read_record

LARGEST_FILE = 250 * MB
_MOST_UNPACKED = 2 * LARGEST_TABLE
_DEEPEST, _MOST_ITEMS, _MOST_IN_CASE = 12, 500_000, 10_000
_MOST_WITH_PARTS = 20_000_000  # or with load cases
_AGAIN = "Get the file again from its sender, or write it again."
_JSON = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*\{")  # in UTF-8 or UTF-16, with or without a byte-order mark
_SHEET = re.compile(rb"%PDF-|PK\x03\x04|[\s\xef\xbb\xbf]*<(?!\?xml)")
_SHEETS_IN_UTF_16 = tuple(f"\ufeff{start}".encode("utf-16-le") for start in ("<!", "%PDF-"))
_SURROGATE = re.compile("[\ud800-\udfff]")

# A list stands for any number of its item, and the key `str` for any key. A key with `?` may be absent.
_QUANTITY = {"value": float | str | None | dict, "unit": str}
_CALCULATION = {
    "standard": str,
    "verdict": str,
    "governing": {str: {"value": float | str, "unit": str, "point?": str}},
    "values": {str: _QUANTITY},
    "inputs": [{"name": str, "typed?": str, "entry?": str, "source?": str, "formula?": str}],
    "steps": [{"name": str, "title": str, "formula": str | None | dict, "needs": [str]}],
    "formulas": {str: dict.fromkeys(("symbol", "standard", "clause", "number", "formula"), str) | {"when": [str]}},
    "findings": [{"kind": str, "symbols": [str], "message": str}],
    "expected": [{"name": str}],
    "load_case?": str,
}
_RECORD = {
    "program": {"name": str, "version": str, "libraries": {str: str}},
    "digests": {str: str},
    "case": dict,
    "calculations": [_CALCULATION],
    "parts?": [_CALCULATION],
    "load_cases?": {"names": [str], "columns": [{"heading": str, "cells": [str]}]},
    "files": {str: {"sha256": str, "condensed_sha256?": str, "zlib_base64": str}},
    "review?": {str: dict.fromkeys(Mark._fields[2:], str) | {"standards": [str]}},
    "checksums": str,
    "sheet?": {"options": {str: bool | str}, "own_templates": bool},
}


class Stored(NamedTuple):
    format: str  # "json", "html", "pdf", "docx" or "xlsx"
    data: bytes
    record: Json


def holds_record(data: bytes) -> bool:
    """Whether a file begins as a record or a sheet does, and as no case file can."""
    return bool(_JSON.match(data) or _SHEET.match(data))


def read_stored(data: bytes, place: str) -> Stored:
    if not data.strip():
        raise InputError(f"{place} is empty. {_AGAIN}")
    if format_of(data) not in (None, "zip"):
        raise InputError(
            f"{place} was written by another program, and only our own records and sheets can be verified. "
            "`traceable run` computes it, and sets a report's results beside ours."
        )
    if _JSON.match(data):
        if not data.rstrip(b" \t\r\n\0").endswith(b"}"):
            raise InputError(f"{place} is cut short, or has something after its JSON. {_AGAIN}")
        return Stored("json", data, _parsed(decode(data, place), place))
    if data.startswith(_SHEETS_IN_UTF_16):
        raise InputError(
            f'{place} was turned into UTF-16, as Windows PowerShell does to a file made with ">". '
            'Write the sheet again with the option -o in place of ">".'
        )
    if not _SHEET.match(data):
        raise InputError(
            f"{place} is neither a JSON record nor a sheet in HTML, PDF, Word or Excel, and only these can be "
            "verified. `traceable run CASE -o sheet.pdf` writes one."
        )
    try:
        format, text = read_record(data)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    return Stored(format, data, _parsed(text, place))


def checked(data: object, place: str) -> Json:
    """The record, once it is known that reading it cannot go wrong."""
    if not isinstance(data, dict) or not _is(data.get("format"), float) or "calculations" not in data:
        raise InputError(f"{place} is JSON, but no record of a calculation. `traceable run --format json` writes one.")
    try:
        _count(data, _MOST_ITEMS if data.keys().isdisjoint((PARTS, LOAD_CASES)) else _MOST_WITH_PARTS)
        if data["format"] != FORMAT:
            remedy = "Update traceable to read it." if data["format"] > FORMAT else _AGAIN
            raise InputError(f"{place} has format {data['format']:g}, and this program reads format {FORMAT}. {remedy}")
        _conform(data, _RECORD, "record")
        _count(data["case"], _MOST_IN_CASE)
        for calculation in all_of(data):
            _conform_points(calculation)
        if not data["calculations"]:
            raise _Malformed("it holds no calculation")
    except _Malformed as error:
        raise InputError(f"{place}: the record is malformed: {error}. {_AGAIN}") from None
    return data


def unpacked(files: Json) -> dict[str, bytes | None]:
    """The content of each data file, or None where it cannot be unpacked."""
    contents: dict[str, bytes | None] = dict.fromkeys(files)
    room = _MOST_UNPACKED
    for name, file in files.items():
        stream = zlib.decompressobj()
        try:
            content = stream.decompress(base64.b64decode(file["zlib_base64"], validate=True), room + 1)
        except (ValueError, zlib.error):
            room //= 2  # there is no telling how much it took, and many such files must not take long
            continue
        if (room := room - len(content)) < 0:
            raise InputError(f"The record's data files unpack to more than {_MOST_UNPACKED // MB} MB. {_AGAIN}")
        contents[name] = content if stream.eof else None
    return contents


def case_of(record: Json, contents: dict[str, bytes | None]) -> Case:
    """The case with the record's own data files. It reads nothing from the disk."""
    attachments = {
        name: Attachment(contents[name] or b"", file["sha256"] if "condensed_sha256" in file else "")
        for name, file in record["files"].items()
        if contents[name] is not None
    }
    review = Review.from_data(record["review"]) if "review" in record else None
    return replace(case_from_data(record["case"]), attachments=attachments, is_sealed=True, review=review)


class _Malformed(Exception):
    pass


def _parsed(text: str, place: str) -> Json:
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        fault = f"line {error.lineno}, column {error.colno}: {error.msg}"
        raise InputError(f"{place}: the record is cut short or is not valid JSON ({fault}). {_AGAIN}") from None
    except _Malformed as error:
        raise InputError(f"{place}: the record is malformed: {error}. {_AGAIN}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{place}: the record is nested too deeply, or has too long a number. {_AGAIN}") from None
    return checked(data, place)


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    """Of two entries with one key, a reader could see the one and this program check the other."""
    if len(table := dict(pairs)) < len(pairs):
        raise _Malformed(f"it has {Counter(key for key, _ in pairs).most_common(1)[0][0][:80]!r} twice")
    return table


def _count(data: object, most: int) -> None:
    """Goes through all that the record holds, level by level."""
    level = [data]
    for _ in range(_DEEPEST):
        if (most := most - len(level)) < 0:
            raise _Malformed("it has far more entries than any calculation")
        for item in level:
            if _is(item, float) and not -1e308 < item < 1e308:  # type: ignore[operator]
                raise _Malformed("it holds a number that is not finite")
            if not isinstance(item, dict | list | str | int | float | None) or (
                isinstance(item, str) and _SURROGATE.search(item)
            ):
                raise _Malformed("it holds something that is neither a number nor text")
        tables = ([*each, *each.values()] if isinstance(each, dict) else each for each in level)
        level = [item for table in tables if isinstance(table, list) for item in table]
    if level:
        raise _Malformed("it is nested too deeply")


def _is(value: object, kind: Any) -> bool:
    return isinstance(math.pi if type(value) is int else value, kind)  # JSON has one kind of number


def _conform(value: Any, shape: Any, path: str) -> None:
    if not _is(value, type(shape) if isinstance(shape, dict | list) else shape):
        raise _Malformed(f"{path[:120]} is not what the format has there")
    if isinstance(shape, list):
        for index, item in enumerate(value):
            _conform(item, shape[0], f"{path}[{index}]")
    elif isinstance(shape, dict):
        for key, inner in (dict.fromkeys(value, shape[str]) if str in shape else shape).items():
            name = key if str in shape else key.removesuffix("?")
            if name in value:
                _conform(value[name], inner, f"{path}.{name}")
            elif name == key:
                raise _Malformed(f"{path[:120]} lacks {name}")


def _conform_points(calculation: Json) -> None:
    """A local step has a value and a formula for each point."""
    for name, quantity in calculation["values"].items():
        if isinstance(quantity["value"], dict):
            _conform(quantity["value"], {str: float | str | None}, f"values.{name}")
    for step in calculation["steps"]:
        if isinstance(step["formula"], dict):
            _conform(step["formula"], {str: str | None}, f"steps.{step['name']}")
