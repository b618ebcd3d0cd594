"""A case, computed."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from traceable.calculation import record
from traceable.calculation.calculation import Calculation, Comparison, Slot, Verdict, with_parts
from traceable.calculation.findings import Finding
from traceable.calculation.margins import rounded
from traceable.calculation.messages import plain
from traceable.case import bundled, reader
from traceable.case.expected import address, having
from traceable.case.inputs import read_value
from traceable.case.keys import is_own_step, value_named
from traceable.case.model import SHARED, Case
from traceable.case.names import remedy, symbol_named
from traceable.case.parts import indexed
from traceable.case.problems import Problems
from traceable.case.vocabulary import handed_on
from traceable.errors import InputError
from traceable.files.output import write_atomically
from traceable.importers import read_any
from traceable.marks.review import tally
from traceable.publication import Publication, Style
from traceable.registry import discovery
from traceable.registry.spelling import recognised
from traceable.rows.rating import rate
from traceable.units.unit import shown

if TYPE_CHECKING:
    from traceable.report.content import Content

CaseLike: TypeAlias = Case | Mapping[str, object] | str | os.PathLike[str]


def load(case: CaseLike) -> Case:
    """Read a case from its file, from a file that `import_case` takes, or from a mapping like a case file."""
    if isinstance(case, Case):
        return case
    return reader.case_from_data(case) if isinstance(case, Mapping) else read_any(Path(case))


def example(name: str) -> Case:
    """One of the bundled cases."""
    return reader.case_from_bytes(bundled.example_bytes(name))


def examples() -> list[str]:
    """The names of the bundled cases."""
    return bundled.example_names()


def run(case: CaseLike, /, *, review: str | os.PathLike[str] | None = None, **inputs: object) -> Result:
    """Compute a case, with these inputs in place of its own: `run("stage.toml", T_1="2 kN·m")`.

    `review` is a filled-in checklist, whose marks the sheet and the record then carry.
    """
    case = reader.changed(load(case), inputs) if inputs else load(case)
    if review is not None:
        from traceable.marks.reader import read_review

        case = replace(case, review=read_review(review))
    return Result(case, rate(case))


class Result(Publication):
    """`result["theta_M"]` is a value in the document's unit, `result["h_Y"]` one for each point.

    Where two standards of a case have the same symbol, name one: `result["mu_m", "ISO/TS 6336-20:2017"]`.
    """

    def __init__(self, case: Case, calculations: Sequence[Calculation]) -> None:
        self._case = case
        self._calculations = calculations
        self._values = cache(record.values)

    @property
    def verdict(self) -> Verdict:
        """Whether the requirements that the case states are met: "pass", "fail", or "none" if it states none."""
        verdicts = {calculation.verdict for calculation in self._calculations}
        return "fail" if "fail" in verdicts else "pass" if "pass" in verdicts else "none"

    @property
    def ok(self) -> bool:
        """False if a requirement is not met or a binding expected value departs unexplained."""
        comparisons = (comparison for each in self._everything for comparison in each.comparisons)
        return self.verdict != "fail" and not any(comparison.fails for comparison in comparisons)

    @property
    def warnings(self) -> list[str]:
        """In a case with parts, each begins with its place."""
        if self._case.parts:
            return self._warning_lines()
        return [plain(warning.message) for each in self._calculations for warning in _warnings(each)]

    def _warning_lines(self) -> list[str]:
        """Each wording once, under its place and standard unless all of them raise it."""
        raisers: dict[str, list[Slot]] = {}
        for each in self._everything:
            for warning in _warnings(each):
                slots = raisers.setdefault(" ".join(plain(warning.message).split()), [])
                slots += [] if warning.is_general else [each.slot]
        lines = []
        for text, slots in raisers.items():
            labels = dict.fromkeys(slot.label for slot in slots if slot.label)
            standards = dict.fromkeys(slot.standard for slot in slots if slot.is_rating)
            by = " and ".join(standards) if len(standards) < len(self._case.standards) else ""
            lines.append(": ".join(filter(None, (", ".join(labels), by, text))))
        return lines

    @cached_property
    def _everything(self) -> list[Calculation]:
        return with_parts(self._calculations)

    def _asked(self, name: str) -> tuple[str, list[Calculation]]:
        """The name without its place, and the calculations there. A part's own steps are those of its first rating."""
        key = value_named(name, self._case)
        if key.part and is_own_step(key._replace(name=key.name.partition(".")[0])):
            first = next(each for each in self._calculations if each.slot.part == key.part.name)
            return key.name, [first.parts[key.part.name]]
        if key.part and key.table in key.part.kind.members:
            names = indexed(key.name, self._case.standards)
            for each in self._calculations:
                if (
                    (within := each.case.within)
                    and within.part == key.part.name
                    and key.table in within.members
                    and names
                ):
                    return self._asked(f"{each.label}.{names[within.members.index(key.table)]}")
        return key.name, [each for each in self._calculations if each.slot.answers(key)]

    def __getitem__(self, key: str | tuple[str, str]) -> Any:
        typed, standards = (key[0], [discovery.standard_named(key[1])]) if isinstance(key, tuple) else (key, None)
        if (stated := self._as_stated(typed)) is not None:
            return stated
        name, asked = self._asked(typed)
        asked = [each for each in asked if not standards or each.document.name in standards]
        found = {each.slot: value for each in asked for value in self._named(name, each)}
        if not found:
            steps = {each for one in asked for each in self._values(one) if each.startswith(f"{name}(")}
            documents = [each.document for each in asked]
            is_symbol = any(name in document.symbols for document in documents)
            advice = (
                f" Ask for {' or '.join(sorted(steps))}." if steps else "" if is_symbol else remedy(name, documents)
            )
            raise KeyError(f"The calculation has no {typed}.{advice}")
        first, *others = found.values()
        if any(other != first for other in others):
            raise KeyError(f"{typed} differs between {among(list(found), typed)}")
        return first

    def _as_stated(self, name: str) -> float | None:
        """A number under [inputs] that the parts hand on, or the load cases scale, is given as it is stated."""
        case = self._case
        if typed := case.inputs.get(SHARED, {}).get(name):
            rows = self._calculations[0].rows
            if (rows and name in rows.table.relative) or (case.scheme and name in handed_on(case.scheme)):
                symbol = symbol_named(name, case.standards, scheme=case.scheme)
                return None if symbol.choices else read_value(symbol, typed.text)
        return None

    def _named(self, name: str, calculation: Calculation) -> list[Any]:
        """The value, if there is one, under the record's name for it or any other that `explain` takes."""
        values = self._values(calculation)
        if name in values:
            return [values[name]["value"]]
        with suppress(InputError, KeyError):
            wanted = address(name, calculation.document)
            value = values[str(replace(wanted, point=""))]["value"]
            return [value[wanted.point] if wanted.point and isinstance(value, dict) else value]
        return []

    def record(self) -> dict[str, Any]:
        """The case and all that was computed from it, as the JSON format holds it."""
        return record.record(self._case, self._calculations)

    def write_field(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the field that the case computes as CSV, and return the files: one, or one for each mesh."""
        files = self._fields(path)
        for name, data in files.items():
            write_atomically(name, data, protected=self._sources())
        return list(files)

    def _fields(self, path: str | os.PathLike[str]) -> dict[Path, bytes]:
        from traceable.calculation.fields import field_files

        return field_files(self._calculations, Path(path))

    def explain(self, symbol: str) -> str:
        """The tree of steps and inputs behind a value, such as `h_Y.A`, `reference.mu_m`, `s_tBD(gear=wheel)`."""
        from traceable.report.explain import explanation

        trees, problems = [], Problems()
        name, asked = self._asked(symbol)
        if self._case.parts and name == symbol and not any(recognised(name, e.document.symbols) for e in asked):
            parts = self._calculations[0].parts.values()
            asked = [each for each in parts if recognised(name, each.document.symbols)] or asked
        with problems.at(symbol):
            documents = having(name, [calculation.document for calculation in asked or self._calculations])
            if not asked:
                raise InputError(f"say where it is computed, as in {self._calculations[0].label}.{name}.")
        problems.raise_any()
        for calculation in (each for each in asked if each.document in documents):
            with problems.at(symbol):
                wanted = address(name, calculation.document)
                is_enough = wanted.held or calculation.trace.find(wanted)
                extended = calculation if is_enough else Calculation(calculation.case, calculation.document, [wanted])
                extended.parts = calculation.parts
                if not (found := extended.trace.find(wanted)):
                    raise InputError(f"no step of this case has it. {extended.trace.in_place_of(wanted)}")
                trees.append(f"{calculation.title}\n{explanation(extended, *found)}")
        if not trees:
            problems.raise_any()
        return "\n".join(trees)

    def __repr__(self) -> str:
        return "\n".join(map(_headline, self._calculations))

    def _sources(self) -> list[Path]:
        return self._case.files()

    def _workbook(self, style: Style) -> bytes:
        from traceable.workbook import taken, workbook

        style = taken(style)
        return workbook(self._case, self._calculations, self._embedded(style), style)

    def _embedded(self, style: Style) -> str:
        """The record that a sheet carries, with what it takes to write that sheet again."""
        options = {name: value for name, value in sorted(style.items()) if name != "templates"}
        presentation = {"options": options, "own_templates": bool(style.get("templates"))}
        return record.to_json(self.record() | {"sheet": presentation}, indent=None)

    def _json(self, style: Style) -> str:
        return record.to_json(self.record())

    def _content(self, format: str, style: Style) -> Content:
        from traceable.report.sheet import Extent, sheet

        has_plots = style.get("plots", True) and format not in ("text", "md")
        if (is_short := style.get("summary", False)) and style.get("all_points"):
            raise InputError("A summary has no steps to substitute at all points. Drop --summary or --all-points.")
        extent = Extent(style.get("all_points", False), style.get("sensitivity", False), has_plots, is_short)
        embedded = self._embedded(style) if format in ("html", "pdf", "docx") else ""
        return sheet(self._case, self._calculations, extent, embedded)


def _headline(calculation: Calculation) -> str:
    symbols = calculation.document.symbols
    results = ((name, calculation.results[name]) for name in calculation.document.headlines)
    values = [
        f"{name} = {rounded(calculation, float(each.array))} {shown(symbols[name].unit)}".strip()
        for name, each in results
    ]
    if calculation.verdict != "none":
        values.append(f"verdict: {calculation.verdict}")
    if departing := [comparison for comparison in calculation.comparisons if not comparison.agrees]:
        values.append(_departures(departing))
    if calculation.standings:
        counts = tally(calculation.standings)
        values.append(f"review: {' / '.join(f'{count} {state}' for state, count in counts.items() if count)}")
    if warnings := sum(finding.kind == "warning" for finding in calculation.findings):
        values.append(f"warnings: {warnings}")
    return f"{calculation.title}: {', '.join(values)}"


def _departures(departing: Sequence[Comparison]) -> str:
    if not (program := departing[0].expectation.program):
        return f"first to depart from the expected values: {departing[0].expectation.address}"
    unexplained = [str(each.expectation.address) for each in departing if not each.is_explained]
    explained = len(departing) - len(unexplained)
    counts = [f"departures that {program}'s conventions explain: {explained}"] if explained else []
    return ", ".join(counts + [f"departing unexplained: {' '.join(unexplained)}"] * bool(unexplained))


def _warnings(calculation: Calculation) -> list[Finding]:
    return [finding for finding in calculation.findings if finding.kind == "warning"]


def among(slots: Sequence[Slot], name: str) -> str:
    """Names the calculations that have a value, and says how to ask for one of them."""
    if len(labels := dict.fromkeys(slot.label for slot in slots)) > 1:
        inner = name.removeprefix(f"{slots[0].part}.")
        return f"{' and '.join(labels)}. Ask for {slots[0].label}.{inner}."
    return f"{' and '.join(slot.standard for slot in slots)}. Ask for [{name!r}, {slots[0].standard!r}]."
