"""Sets a record beside the same case computed again, and finds the cause of each difference.

The checksums tell which entries were edited, and the digests of the formulae which of those have changed. Whatever
else differs either follows from one of the two or from a declared correction, or is unexplained.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from traceable.calculation import record
from traceable.calculation.calculation import Calculation
from traceable.calculation.record import Json, Place
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.entries import Formula
from traceable.result import Result
from traceable.rows.rating import rate
from traceable.verification import reading, versions, wording
from traceable.verification.corrected import corrected
from traceable.verification.dependence import resting_on, symbol_of
from traceable.verification.outcome import Cause, Discrepancy, Headline
from traceable.verification.rounding import ROUNDING, Leeway, alike
from traceable.verification.wording import ABSENT
from traceable.version import VERSION

_MOST_CALCULATIONS = 1000
_ORDER = ("case entry", "input", "data file", "formula", "verdict", "value")  # of the kinds; the others follow


class Audit:
    def __init__(self, stored: Json) -> None:
        self.stored = stored
        self.is_same_version = stored["program"]["version"] == VERSION
        self.remarks: list[str] = []
        self.unchecked: list[str] = []
        self.corrected: list[Discrepancy] = []  # by corrections that leave the results as they are
        self._recorded = record.all_of(stored)
        self._theirs = record.entries(stored)
        listed = set(stored["checksums"].split())
        sums = {place: record.checksum(place, entry) for place, entry in self._theirs.items()}
        self._edited = {place for place, checksum in sums.items() if checksum not in listed}
        self._unmatched = listed - set(sums.values())
        self._contents = reading.unpacked(stored["files"])
        self._edited |= {Place(0, "files", name) for name in stored["files"] if not self._is_whole(name)}
        self._changed: dict[Place, list[Formula]] = dict(self._changed_formulas())
        self._calculations: list[Calculation] = []  # as they are recorded
        self._result: Result | None = None
        self._ours: dict[Place, Any] = {}
        self._refusal = self._compute()
        is_condensed = any("condensed_sha256" in file for file in stored["files"].values())
        pairs = zip(self._calculations, self._recorded, strict=False)
        self._leeways = {index: Leeway(*pair, is_condensed) for index, pair in enumerate(pairs, 1)}
        self.discrepancies = sorted(_without_echoes(self._discrepancies()), key=self._rank)
        if self._changed and self._values_agree():
            self.remarks.append("The changed formulae give the same values for this case.")

    @property
    def is_rounded_otherwise(self) -> bool:
        """Whether some value differs in its last bits, as where the record comes from another platform."""
        return any(entry != self._ours.get(place) for place, entry in self._theirs.items() if place.section == "values")

    def headlines(self) -> Iterator[Headline]:
        """The record's results and verdicts, whatever its sheet shows."""
        for index, calculation in enumerate(self.stored["calculations"][:_MOST_CALCULATIONS], 1):
            standard = calculation["standard"]
            results = discovery.load(standard).results if standard in discovery.standards() else ()
            for place in (*(Place(index, "values", name) for name in results), Place(index, "verdict")):
                theirs, ours = self._theirs.get(place, ABSENT), self._ours.get(place, ABSENT)
                yield Headline(_title(calculation), place.name or "verdict", wording.text(theirs), wording.text(ours))

    def result(self) -> Result:
        """The calculation that the record describes, to the last bit. For a record without discrepancies."""
        for leeway in self._leeways.values():
            leeway.take_figures()
        assert self._result
        return self._result

    # Computing again

    def _compute(self) -> str:
        """Returns the reason if the case is refused."""
        if not self._edited:
            for calculation in self.stored["calculations"]:
                if (standard := calculation["standard"]) not in discovery.standards():
                    raise InputError(f'The standard "{standard[:80]}" is not installed. Install its formula package.')
        try:
            case = reading.case_of(self.stored, self._contents)
            calculations = rate(case)
            self._ours = record.entries(record.record(case, calculations))
        except InputError as error:
            return " ".join(error.problems[:3])
        if not self.is_same_version:
            self._ours = versions.in_their_form(self._theirs, self._ours, case, calculations)
        self._calculations, self._result = record.in_order(calculations), Result(case, calculations)
        return ""

    def _is_whole(self, name: str) -> bool:
        file, content = self.stored["files"][name], self._contents[name]
        digest = file.get("condensed_sha256", file["sha256"])
        return content is not None and bool(hashlib.sha256(content).hexdigest() == digest)

    def _changed_formulas(self) -> Iterator[tuple[Place, list[Formula]]]:
        """Each recorded formula that its standard no longer has, with those that now stand in its place."""
        known = discovery.documents() if record.PARTS in self.stored else discovery.standards()
        for index, calculation in enumerate(self._recorded, 1):
            if calculation["standard"] in known:
                installed = _formulas(discovery.document(calculation["standard"]))
                digests = {formula.digest for formula in installed}
                for digest, old in calculation["formulas"].items():
                    if digest not in digests and (place := Place(index, "formulas", digest)) not in self._edited:
                        rivals = [each for each in installed if each.symbol == old["symbol"]]
                        cited = [each for each in rivals if each.citation == wording.citation(old)]
                        alike_when = [each for each in cited if list(each.when) == old["when"]]
                        yield place, alike_when or cited or rivals

    # Comparing

    def _discrepancies(self) -> Iterator[Discrepancy]:
        if resaved := {place for place in self._edited if self._is_resaved(place)}:
            names = sorted({place.name for place in resaved})
            self.remarks.append(
                "Figures were rewritten past their ninth digit, as when another program saves a record: "
                f"{wording.some(names, 5)}. That counts as rounding."
            )
        differing = [place for place in self._theirs | self._ours if self._ours and not self._agrees(place)]
        removed = {place for place in differing if place not in self._theirs and self._is_removed(place)}
        altered = [place for place in self._theirs | self._ours if place in (self._edited - resaved) | removed]
        yield from (self._described("altered", place) for place in altered)
        if (orphans := len(self._unmatched) - len(self._edited) - len(removed)) > 0:
            names = self._removed_inputs()
            yield from (Discrepancy("altered", "input", name, "nothing", self._former(name)) for name in names)
            if orphans > len(names):
                yield Discrepancy("altered", "checksums", "", "a checksum whose entry was removed")
        given = [place for place in altered if _is_given(place)]
        rest = self._material([place for place in differing if place not in altered])
        for place, discrepancy, changes_a_result in () if given else list(self._corrected(rest)):
            rest.remove(place)
            if changes_a_result:
                yield discrepancy
            else:
                self.corrected.append(discrepancy)
        yield from self._formulas_at_fault(rest)
        yield from self._traced([place for place in rest if place not in self._changed], given)

    def _formulas_at_fault(self, differing: list[Place]) -> Iterator[Discrepancy]:
        """In a record of another version, a changed formula counts only if its own value is not reproduced."""
        if not self.is_same_version and not self._refusal:
            moved = {(place.calculation, symbol_of(place.name)) for place in differing if place.section == "values"}
            self._changed = {
                p: f for p, f in self._changed.items() if (p.calculation, self._theirs[p]["symbol"]) in moved
            }
        for place, formulas in self._changed.items():
            now = "; ".join(wording.formula_text(record.formula_data(each)) for each in formulas[:3]) or "nothing"
            found = wording.formula_text(self._theirs[place])
            name = wording.named(place, self._theirs[place])
            yield Discrepancy("formula changed", *name, found, now, self._standard(place))

    def _agrees(self, place: Place) -> bool:
        if place not in self._theirs or place not in self._ours:
            return place.section in ("case", "program")
        theirs, ours = self._theirs[place], self._ours[place]
        if leeway := self._leeways.get(place.calculation):
            return leeway.agrees(place.section, place.name, theirs, ours)
        return place.section in ("case", "program", "files") or bool(theirs == ours)

    def _values_agree(self) -> bool:
        return all(self._agrees(place) for place in self._theirs if place.section in ("values", "verdict"))

    def _is_resaved(self, place: Place) -> bool:
        theirs, ours = self._theirs[place], self._ours.get(place, ABSENT)
        return place.section in ("values", "governing", "expected") and theirs != ours and alike(theirs, ours, ROUNDING)

    def _is_removed(self, place: Place) -> bool:
        return record.checksum(place, self._ours[place]) in self._unmatched

    def _removed_inputs(self) -> list[str]:
        """Those that a calculation lists as stated, and the case no longer has."""
        paths = (place.name for place in self._theirs if place.section == "case")
        stated = {path.rpartition(".")[2] if path.startswith("inputs.") else path for path in paths}
        inputs = (entry for place, entry in self._theirs.items() if place.section == "inputs")
        listed = (entry.get("entry", entry["name"]) for entry in inputs if record.is_typed(entry))
        return [name for name in dict.fromkeys(listed) if name not in stated]

    def _material(self, places: list[Place]) -> list[Place]:
        """Without what another version may word, number, cite and show differently, while it computes the same."""
        if self.is_same_version:
            return places
        results = {index: each.document.results for index, each in enumerate(self._calculations, 1)}
        entries = self._theirs, self._ours
        rearranged = [p for p in places if versions.is_rearranged(p, *entries, results.get(p.calculation, ()))]
        self.remarks += versions.new_warnings(rearranged, *entries)
        self.unchecked += versions.not_checked(rearranged, *entries)
        return [place for place in places if place not in rearranged]

    def _corrected(self, places: list[Place]) -> Iterator[tuple[Place, Discrepancy, bool]]:
        """What a correction changes, and whether a result of its calculation changes too."""
        for index, pair in enumerate(zip(self._calculations, self._recorded, strict=False), 1):
            own = [place for place in places if place.calculation == index and place in self._theirs]
            found = corrected(*pair, self.stored["program"]["version"], own, self._leeways[index].searched)
            for place, corrections in found.places.items():
                described = replace(self._described("corrected", place), correction=" ".join(map(str, corrections)))
                yield place, described, found.changes_a_result

    def _traced(self, places: list[Place], altered: list[Place]) -> Iterator[Discrepancy]:
        """An altered case may change anything. Another input or formula changes the values that rest on it."""
        is_case_altered = bool(altered) or len(self._unmatched) > len(self._edited)
        if self._refusal:
            cause: Cause = "consequence" if is_case_altered or self._changed else "unexplained"
            yield Discrepancy(cause, "case", "", "a calculation", f"Refused: {self._refusal}")
        inputs = {p for p in places if p.section == "inputs" and "typed" in self._theirs.get(p, {})}
        reached = self._reached(inputs)
        for place in places:
            if place in inputs:
                follows = is_case_altered
            elif place.section == "values" and place in self._theirs and place in self._ours:
                follows = is_case_altered or (place.calculation, place.name) in reached
            else:
                follows = is_case_altered or bool(reached)
            yield self._described("consequence" if follows else "unexplained", place)

    def _reached(self, inputs: set[Place]) -> set[tuple[int, str]]:
        """The recorded values that rest on these inputs or on a changed formula, by calculation and name."""
        reached: set[tuple[int, str]] = set()
        numbered = enumerate(zip(self._calculations, self._recorded, strict=False), 1)
        for index, (ours, theirs) in sorted(numbered, key=lambda each: each[1][0].slot.is_rating):  # the parts first
            causes = {self._theirs[place]["symbol"] for place in self._changed if place.calculation == index}
            causes |= {symbol_of(place.name) for place in inputs if place.calculation == index}
            moved = {f"{self._calculations[where - 1].label}.{name}" for where, name in reached}
            causes |= {each["name"] for each in theirs["inputs"] if each.get("source") in moved}
            if causes:
                causes |= self._leeways[index].searched  # a maximum may move with anything that it is taken of
                reached |= {(index, name) for name in resting_on(causes, theirs, ours.document)}
        return reached

    # Reporting

    def _described(self, cause: Cause, place: Place) -> Discrepancy:
        theirs, ours = self._theirs.get(place, ABSENT), self._ours.get(place, ABSENT)
        kind, name = wording.named(place, ours if theirs is ABSENT else theirs)
        found, computed = wording.contrasted(theirs, ours)
        if place.section == "files" and cause == "altered":
            found, computed = "It does not match its digest or its checksum.", ""
        elif _is_given(place) or place.section == "program" or not self._ours:
            found, computed = wording.contrasted(theirs, ABSENT)[0], self._former(name) if kind == "input" else ""
        elif theirs == ours:
            computed = "the same, though its checksum does not match"
        return Discrepancy(cause, kind, name, found, computed, self._standard(place))

    def _former(self, name: str) -> str:
        """What an altered input was, if the record still has it in another place."""
        inputs = (p for p, entry in self._theirs.items() if p.section == "inputs" and entry.get("entry") == name)
        places = [p._replace(section="values") for p in inputs] or [p for p in self._theirs if p.name == name]
        intact = (each for each in places if each in self._theirs and each not in self._edited)
        was = next((self._theirs[each] for each in intact if each.section == "values"), None)
        return f"the record was computed with {wording.contrasted(was, ABSENT)[0]}" if was else ""

    def _standard(self, place: Place) -> str:
        if 0 < place.calculation <= len(self._calculations):
            calculation = self._calculations[place.calculation - 1]
            return ", ".join(filter(None, (calculation.label, calculation.document.name)))
        return _title(self._recorded[place.calculation - 1]) if place.calculation else ""

    def _rank(self, discrepancy: Discrepancy) -> tuple[int, int]:
        """The inputs first, and of the values the results."""
        results = [name for each in self._calculations for name in each.results]
        return _index(_ORDER, discrepancy.kind), _index(results, discrepancy.name)


def _title(calculation: Json) -> str:
    return ", ".join(filter(None, (record.label_of(calculation), calculation["standard"][:80])))


def _index(order: Sequence[str], item: str) -> int:
    return order.index(item) if item in order else len(order)


def _without_echoes(discrepancies: Iterable[Discrepancy]) -> Iterator[Discrepancy]:
    """An input stands in the case and again in each calculation. Once the first is named, the others add nothing."""
    named: set[str] = set()
    for each in discrepancies:
        if each.kind != "input" or each.name not in named:
            yield each
        if each.kind == "input" and not each.standard:
            named.add(each.name)


def _is_given(place: Place) -> bool:
    return not place.calculation and place.section in ("case", "files", "review")


def _formulas(document: Document) -> list[Formula]:
    presets = (entry for each in document.subcalculations.values() for entry in each.presets)
    return [entry for entry in (*document.entries, *presets) if isinstance(entry, Formula)]
