"""From a case to its calculations, whether it has parts, load cases, both or neither."""

from collections.abc import Collection

from traceable import progress
from traceable.calculation.calculation import Calculation, Slot, calculate_each, reconcile
from traceable.calculation.findings import Finding, Kind
from traceable.calculation.parts import calculate_parts, reconcile_parts
from traceable.case.model import REMARKS, Case
from traceable.registry import discovery

_KINDS: dict[str, Kind] = dict(zip(REMARKS, ("warning", "note"), strict=True))


@progress.task("Calculating")
def rate(case: Case) -> list[Calculation]:
    """One calculation for each standard, and for each joint of each part. With load cases, each is of its worst row."""
    remarks = [Finding(_KINDS[key], (key,), (text,)) for key, texts in case.remarks.items() for text in texts]
    if case.load_cases:
        from traceable.rows.governing import Governing

        calculations, case = Governing(case, _traced).calculations()
    else:
        calculations = _traced(case)
    if case.parts:
        reconcile_parts(case, calculations)
    else:
        reconcile(calculations)
    for calculation in calculations:
        calculation.added += remarks
    return calculations


def _traced(case: Case, only: Collection[Slot] = ()) -> list[Calculation]:
    documents = [discovery.load(name) for name in case.standards]
    if case.parts:
        return calculate_parts(case, documents, only)
    return calculate_each(case, [each for each in documents if not only or Slot("", "", each.name) in only])
