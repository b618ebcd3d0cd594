"""Two calculations side by side, as their records hold them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property, partial
from typing import Any, TypeAlias

import numpy as np

from traceable.calculation.record import Json, all_of, is_typed, label_of
from traceable.case.inputs import read_inputs, read_value
from traceable.case.keys import input_named
from traceable.case.model import SHARED, Case, Typed
from traceable.case.parts import entries_of
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.symbols import Dataset, Symbol
from traceable.units.unit import shown
from traceable.verification import reading, wording
from traceable.verification.rounding import ROUNDING, SEARCHED, alike

Figure: TypeAlias = float | str | None
_TOKEN = re.compile(r"[\w.]+|\S")
_NOISE = 1e-12  # of a local value's largest


@dataclass(frozen=True)
class Change:
    """A value in the first calculation and in the second. It is None where a calculation has none."""

    name: str
    first: Figure
    second: Figure
    unit: str = ""
    point: str = ""  # of a local value: where it changes most
    remark: str = ""
    standard: str = ""  # that of the second calculation
    place: str = ""  # of that calculation in a case with parts, as `first.sun_planet`

    @property
    def percent(self) -> float | None:
        """None where a share means nothing: of a word, of zero, or of a temperature in °C."""
        if isinstance(self.first, float) and isinstance(self.second, float) and self.first and self.unit != "°C":
            return 100 * (self.second - self.first) / abs(self.first)
        return None


class Side:
    """One calculation of a record."""

    def __init__(self, record: Json, calculation: Json) -> None:
        self.record, self.calculation = record, calculation
        self.standard: str = calculation["standard"]
        self.label, self.load_case = label_of(calculation), calculation.get("load_case")
        self.values: Json = calculation["values"]
        self.steps: Json = {step["name"]: step for step in calculation["steps"]}
        self.inputs: Json = {each["name"]: each for each in calculation["inputs"]}

    @cached_property
    def document(self) -> Document | None:
        return discovery.document(self.standard) if self.standard in discovery.documents() else None

    @property
    def subject(self) -> str:
        return self.document.subject if self.document else self.standard

    @cached_property
    def case(self) -> Case | None:
        try:
            return reading.case_of(self.record, reading.unpacked(self.record["files"]))
        except InputError:
            return None

    @cached_property
    def unread(self) -> Json:
        """The inputs that the case states for other standards than its own."""
        if not (case := self.case):
            return {}
        read = {name for each in self.record["calculations"] for name in each["values"]}
        read |= {entry.get("entry") for each in all_of(self.record) for entry in each["inputs"]}
        stated = {**case.inputs.get(SHARED, {}), **entries_of(each for each in case.parts if each.name == self.part)}
        return {key: _read(input_named(key, case)[1], typed) for key, typed in stated.items() if key not in read}

    @property
    def part(self) -> str:
        return self.label.partition(".")[0]

    def entry(self, name: str) -> str:
        """Where an input is typed."""
        return str(self.inputs.get(name, {}).get("entry", ""))

    def link(self, name: str) -> str:
        """The step of another calculation that an input is."""
        entry = self.inputs.get(name, {})
        return str(entry.get("source", "")) if "typed" in entry and not is_typed(entry) else ""

    def quantity(self, name: str) -> Json:
        found: Json = self.values.get(name) or self.unread.get(name) or {"value": None, "unit": ""}
        return found

    def is_stated(self, name: str) -> bool:
        return is_typed(self.inputs.get(name, {})) or name in self.unread

    def origin(self, name: str) -> str:
        if self.is_stated(name):
            return "stated"
        is_assumed = name in self.inputs and not self.link(name)
        return "assumed" if is_assumed else "computed" if name in self.values else "not stated"

    def formulas(self, name: str, point: str = "") -> Json:
        """Those of a step or a preset, by their digests."""
        used = (self.steps.get(name) or self.inputs.get(name, {})).get("formula")
        digests = ([used[point]] if point in used else used.values()) if isinstance(used, dict) else [used]
        return {each: self.calculation["formulas"][each] for each in digests if each in self.calculation["formulas"]}

    def columns(self, name: str) -> list[np.ndarray] | None:
        """The content of a data file, however the file spells it."""
        try:
            statements = read_inputs(self.case, self.document).statements if self.case and self.document else {}
        except InputError:
            return None
        data = next((each.value for key, each in statements.items() if ".".join(filter(None, key)) == name), None)
        return list(data.columns) if isinstance(data, Dataset) else None


class Pairing:
    def __init__(self, first: Side, second: Side) -> None:
        self.first, self.second = first, second
        stated = [name for side in (second, first) for name in (*side.inputs, *side.unread) if side.is_stated(name)]
        changed = {name: change for name in dict.fromkeys(stated) if (change := self._input(name))}
        self.inputs, self._moved = list(changed.values()), changed.keys()
        departing = list(self._departing())
        self.departures = self._first_of(departing)
        self.followers = len(departing) - len(self.departures)

    def results(self) -> Iterator[Change]:
        first, second = self.first, self.second
        headlines = (side.document.results if side.document else list(side.steps)[-1:] for side in (second, first))
        for name in dict.fromkeys(name for names in headlines for name in names):
            yield self._change(name)
        places = (_place(side.calculation["governing"]) for side in (first, second))
        words = partial(Change, standard=second.standard, place=second.label)
        yield words("governing point", next(places), next(places))
        if first.load_case or second.load_case:
            yield words("load case", first.load_case, second.load_case)
        yield words("verdict", first.calculation["verdict"], second.calculation["verdict"])

    def warnings(self) -> Iterator[tuple[int, str]]:
        """Those that only one side has, with that side."""
        found = [
            {
                tuple(each["symbols"]): each["message"]
                for each in side.calculation["findings"]
                if each["kind"] == "warning"
            }
            for side in (self.first, self.second)
        ]
        return ((side, text) for side in (0, 1) for key, text in found[side].items() if key not in found[1 - side])

    def _change(self, name: str, remark: str = "") -> Change:
        quantities = self.first.quantity(name), self.second.quantity(name)
        a, b = (each["value"] for each in quantities)
        point, a, b = _where_most_apart(a, b) if isinstance(a, dict) or isinstance(b, dict) else ("", a, b)
        a, b = (float(each) if isinstance(each, int) else each for each in (a, b))
        unit = quantities[1]["unit"] or quantities[0]["unit"]
        return Change(name, a, b, unit, point, remark, self.second.standard, self.second.label)

    def _differs(self, name: str) -> bool:
        change, value = self._change(name), self.second.quantity(name)["value"]
        sizes = [abs(each) for each in value.values() if isinstance(each, float)] if isinstance(value, dict) else []
        return not alike(change.first, change.second, ROUNDING, _NOISE * max(sizes, default=0))

    def _input(self, name: str) -> Change | None:
        if not self._differs(name):
            return None
        origins = self.first.origin(name), self.second.origin(name)
        change = self._change(name, " → ".join(origins) if origins[0] != origins[1] else "")
        if str(change.first).startswith("sha256:") and str(change.second).startswith("sha256:"):
            a, b = self.first.columns(name), self.second.columns(name)
            if a and b and np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=ROUNDING, atol=0):
                return None
        rows = [side.inputs.get(name, {}).get("source", "") for side in (self.first, self.second)]
        if any(each.startswith("load case ") for each in rows):
            change = replace(change, remark=" → ".join(dict.fromkeys(each or "stated" for each in rows)))
        return replace(change, name=self.second.entry(name) or self.first.entry(name) or name)

    def _departing(self) -> Iterator[str]:
        """In the order of the second sheet. An input of either is listed as that."""
        first, second = self.first, self.second
        assumed = (name for name in second.inputs if not second.is_stated(name))
        names = dict.fromkeys((*assumed, *second.steps))
        return (name for name in names if name in first.values and name not in self._moved and self._differs(name))

    def _first_of(self, departing: list[str]) -> list[Change]:
        """Those that a changed input or another formula moves, and no step before them.

        The place of a maximum, or an integral, also rests on points that no record holds. It may move without a reason
        in sight, and is told only if nothing else is.
        """
        needs = {name: self._needs(name, self.first) | self._needs(name, self.second) for name in departing}
        found: list[Change] = []
        explained: set[str] = set()
        for name in departing:
            if not explained.isdisjoint(needs[name]):
                explained.add(name)
            elif reason := self._reason(name, needs[name]):
                explained.add(name)
                found.append(self._change(name, reason))
        return found or [self._change(name) for name in departing if needs[name].isdisjoint(departing)]

    def _needs(self, name: str, side: Side) -> set[str]:
        """It looks through the steps that only this side has."""
        other = self.second if side is self.first else self.first
        needs: set[str] = set()
        waiting = [name]
        while waiting:
            new = set(side.steps.get(waiting.pop(), {}).get("needs", ())) - needs
            needs |= new
            waiting += (each for each in new if each not in other.values)
        return needs

    def _reason(self, name: str, needs: set[str]) -> str:
        point = self._change(name).point
        a, b = self.first.formulas(name, point), self.second.formulas(name, point)
        reasons = [f"needs {', '.join(sorted(needs & self._moved))}"] if needs & self._moved else []
        if link := self.second.link(name):
            reasons.append(f"from {link}")
        elif a.keys() != b.keys():
            reasons.append(_replacement([*a.values()], [*b.values()]))
        return "; ".join(reasons)


def _read(symbol: Symbol, typed: Typed) -> Json:
    try:
        number = read_value(symbol, typed.text)
    except InputError:
        return {"value": typed.text[:80], "unit": ""}
    return {"value": symbol.word(number) if symbol.choices else number, "unit": shown(symbol.unit)}


def _replacement(first: list[Json], second: list[Json]) -> str:
    """Which formulae took the place of which: by number, and by their text where that tells more."""
    numbers = [" and ".join(f"({each['number']})" for each in side if each["number"]) for side in (first, second)]
    texts = [" and ".join(wording.formula_text(each | {"when": []}) for each in side) for side in (first, second)]
    a, b = (_TOKEN.findall(text)[:300] for text in texts)
    edits = [each for each in SequenceMatcher(None, a, b, autojunk=False).get_opcodes() if each[0] != "equal"]
    cited = f"formula {' → '.join(dict.fromkeys(numbers))}" if all(numbers) else "another formula"
    if not edits or (all(numbers) and len(edits) > 1):
        return cited
    if len(edits) == 1:
        _, i, i_end, j, j_end = edits[0]
        texts = ["".join(a[i:i_end]), "".join(b[j:j_end])]
    return f"{cited}: {' → '.join(text or 'nothing' for text in texts)}"


def _where_most_apart(a: Any, b: Any) -> tuple[str, Figure, Figure]:
    """The point, and the two values there. One that is not local holds at every point."""
    labels = list(b if isinstance(b, dict) else a)
    a, b = (each if isinstance(each, dict) else dict.fromkeys(labels, each) for each in (a, b))
    if shared := [label for label in b if label in a]:
        point = max(shared, key=lambda label: _distance(a[label], b[label]))
        return point, a[point], b[point]
    first, second = (next(iter(each), "") for each in (a, b))  # as where a field has its governing point alone
    return f"{first} → {second}", a.get(first), b.get(second)


def _distance(a: Figure, b: Figure) -> tuple[bool, float]:
    if isinstance(a, int | float) and isinstance(b, int | float):
        return False, round(abs(a - b) / (max(abs(a), abs(b)) or 1), 12)
    return a != b, 0


def _place(governing: Json) -> str:
    def text(name: str, each: Json) -> str:
        value, point = each["value"], each.get("point", "")
        is_named = point and not point.startswith(SEARCHED)
        if is_named or isinstance(value, str):
            return str(point if is_named else value)
        return f"{name} = {value:.5g} {each['unit']}".strip()

    return ", ".join(dict.fromkeys(text(name, each) for name, each in governing.items()))
