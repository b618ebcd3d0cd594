"""Puts an entry of a record into words, beside its counterpart."""

import json
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import Any

from traceable.calculation.record import Json, Place
from traceable.registry.provenance import Citation

ABSENT: Any = object()
_LONGEST, _DIGITS = 240, 6
_KINDS = {
    "calculations": "calculation",
    "digests": "digest",
    "expected": "expected value",
    "files": "data file",
    "findings": "finding",
    "formulas": "formula",
    "governing": "governing point",
    "inputs": "input",
    "steps": "step",
    "values": "value",
}


def named(place: Place, entry: Any) -> tuple[str, str]:
    """The kind of an entry, and its name."""
    if place.section == "case":
        table, dot, name = place.name.partition(".")
        if table in ("inputs", "expected") and dot:
            return _KINDS[table], name
        return "input" if dot else "case entry", place.name
    if place.section == "formulas":
        return "formula", f"{entry['symbol']}, {citation(entry)}"
    if place.section == "findings" and len(names := place.name.split(", ")) > 3:
        return "finding", f"{', '.join(names[:3])} and others"
    return _KINDS.get(place.section, place.section), place.name


def citation(formula: Json) -> Citation:
    return Citation(formula["standard"], formula["clause"], formula["number"], str(formula.get("table", "")))


def formula_text(formula: Json) -> str:
    scale = f", times {formula['scale']}" if "scale" in formula else ""
    return f"{formula['formula']}{scale}{' for ' * bool(formula['when'])}{' and '.join(formula['when'])}"


def contrasted(theirs: Any, ours: Any) -> tuple[str, str]:
    """Of two tables, only the keys at which they differ, with as many digits as it takes to see that."""
    if isinstance(theirs, dict) and isinstance(ours, dict):
        keys = [key for key in theirs | ours if theirs.get(key, ABSENT) != ours.get(key, ABSENT)]
        if keys == ["value"] and isinstance(theirs.get("value"), dict):
            return contrasted(theirs["value"], ours.get("value"))
        keys += ["unit"] * (keys == ["value"])
        theirs, ours = ({key: table[key] for key in keys or table if key in table} for table in (theirs, ours))
    digits = next((each for each in range(_DIGITS, 18) if _text(theirs, each) != _text(ours, each)), _DIGITS)
    return _cut(_text(theirs, digits)), _cut(_text(ours, digits))


def text(entry: Any) -> str:
    return _cut(_text(entry, _DIGITS))


def some(names: Iterable[str], most: int) -> str:
    names = list(dict.fromkeys(name[:80] for name in names))
    return f"{', '.join(names[:most])}{' and others' * (len(names) > most)}"


def excerpts(found: str, computed: str) -> tuple[str, str]:
    """Two texts, cut down to the words that differ and a few on either side."""
    a, b = found.split()[:3000], computed.split()[:3000]
    groups = list(SequenceMatcher(None, a, b, autojunk=False).get_grouped_opcodes(4))
    theirs = " … ".join(" ".join(a[group[0][1] : group[-1][2]]) for group in groups)
    ours = " … ".join(" ".join(b[group[0][3] : group[-1][4]]) for group in groups)
    return _cut(theirs) or "nothing", _cut(ours) or "nothing"


def _text(entry: Any, digits: int) -> str:
    if entry is ABSENT or entry == {}:
        return "nothing"
    if isinstance(entry, float):
        return f"{entry:.{digits}g}"
    if not isinstance(entry, dict):
        return entry if isinstance(entry, str) else json.dumps(entry, ensure_ascii=False)
    if entry.keys() == {"value", "unit"}:
        return f"{_text(entry['value'], digits)} {entry['unit']}".strip()
    bare = ("value", "message", "typed", "formula")
    told = ((key, each) for key, each in entry.items() if each != "" and key not in ("name", "zlib_base64"))
    return ", ".join(("" if key in bare else f"{key}: ") + _text(each, digits) for key, each in told)


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
