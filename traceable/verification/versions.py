"""What may differ in a record of another version, which words, arranges and warns otherwise but computes the same.

Anyone can write an earlier version into a record. So no result and no verdict is excused here, and all that is excused
counts as not checked.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from traceable.calculation import record
from traceable.calculation.calculation import Calculation
from traceable.calculation.record import Json, Place, is_typed
from traceable.case.model import Case
from traceable.case.reader import changed
from traceable.errors import InputError
from traceable.rows.rating import rate
from traceable.verification import wording
from traceable.verification.rounding import ROUNDING, alike

Entries = Mapping[Place, Any]


def in_their_form(theirs: Entries, ours: Entries, case: Case, calculations: Sequence[Calculation]) -> dict[Place, Any]:
    """Our entries, with the step numbers and the points that theirs have, and the digest of the inputs they list."""
    entries = dict(ours)
    for place in theirs.keys() & ours.keys():
        a, b = theirs[place], ours[place]
        if place.section == "expected" and "step" in a:
            entries[place] = b | {"step": a["step"]}
        elif place.section == "values" and set() < _points(a) < _points(b):
            entries[place] = b | {"value": {label: b["value"][label] for label in a["value"]}}
    # A standard may now read an input that it passed over, which the digest then did not cover.
    listed = {(place.calculation, place.name) for place in theirs if _is_stated(place, theirs)}
    unlisted = _unlisted(theirs, ours)
    if not unlisted or _is_reproduced_without(unlisted, theirs, case):
        numbered = enumerate(record.in_order(calculations), 1)
        names = {each: {name for where, name in listed if where == index} for index, each in numbered}
        entries[Place(0, "digests", "inputs")] = record.input_digest(calculations, names)
    return entries


def is_rearranged(place: Place, theirs: Entries, ours: Entries, results: Sequence[str]) -> bool:
    """Whether an entry that differs is one that another version may word otherwise, add or do without."""
    if place.section == "values":
        return (place not in theirs and place.name not in results[:1]) or place not in ours
    if place.section == "inputs":
        return place not in ours or not _is_stated(place, theirs)
    return place.section in ("steps", "formulas", "findings", "review") or place[1:3] == ("digests", "formulas")


def new_warnings(places: Iterable[Place], theirs: Entries, ours: Entries) -> Iterator[str]:
    """All that the record does not have in these very words."""
    known = {entry["message"] for place, entry in theirs.items() if place.section == "findings"}
    found = (ours[place] for place in places if place.section == "findings" and place in ours)
    messages = (each["message"] for each in found if each["kind"] == "warning" and each["message"] not in known)
    return (f"A warning that the record lacks, or words otherwise: {message}" for message in dict.fromkeys(messages))


def not_checked(places: Sequence[Place], theirs: Entries, ours: Entries) -> Iterator[str]:
    if gone := [place.name for place in places if place.section == "values" and place not in ours]:
        yield f"This version no longer computes these values, so they are not checked: {wording.some(gone, 40)}."
    if unlisted := _unlisted(theirs, ours):
        yield f"The case states {wording.some(sorted(unlisted), 12)}, which the record's digest of the inputs omits."
    if reworded := [place for place in places if place.section != "values" and place in theirs]:
        symbols = [theirs[place]["symbol"] for place in reworded if place.section == "formulas"]
        formulas = f" Among them are the formulae for {wording.some(symbols, 12)}." if symbols else ""
        yield (
            f"This version words or arranges {len(reworded)} of the record's entries differently, "
            f"so their wording is not checked.{formulas}"
        )


def _unlisted(theirs: Entries, ours: Entries) -> set[str]:
    """The stated inputs that none of the record's calculations has read."""
    then, now = ({place.name for place in each if _is_stated(place, each)} for each in (theirs, ours))
    return now - then


def _is_reproduced_without(names: set[str], theirs: Entries, case: Case) -> bool:
    try:
        without = rate(changed(case, dict.fromkeys(names)))
    except InputError:
        return False
    for index, each in enumerate(without, 1):
        headline = each.document.results[0]
        recorded = theirs.get(Place(index, "values", headline), {}).get("value")
        is_same = alike(recorded, float(each.results[headline].array), ROUNDING)
        if not is_same or each.verdict != theirs.get(Place(index, "verdict")):
            return False
    return True


def _points(quantity: Json) -> set[str]:
    return set(quantity["value"]) if isinstance(quantity["value"], dict) else set()


def _is_stated(place: Place, entries: Entries) -> bool:
    return place.section == "inputs" and is_typed(entries.get(place, {}))
