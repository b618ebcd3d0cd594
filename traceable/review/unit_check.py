"""The unit proof of the whole registry."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import overload

from traceable.errors import DeclarationError
from traceable.proof import KINDS, Proof, prove_document
from traceable.registry import discovery
from traceable.review.formula_check import FormulaCheck


@overload
def check() -> "UnitCheck": ...
@overload
def check(formula: str, units: Mapping[str, str], *, empirical: bool = False) -> FormulaCheck: ...
def check(
    formula: str | None = None, units: Mapping[str, str] | None = None, *, empirical: bool = False
) -> "UnitCheck | FormulaCheck":
    """Prove the units of every formula, condition, limit and preset of every installed standard.

    Or those of one formula: `check("F = 2000*T/d", {"F": "N", "T": "N·m", "d": "mm"})`.
    """
    if formula is not None:
        return FormulaCheck(formula, ((symbol, str(unit)) for symbol, unit in (units or {}).items()), empirical)
    if units or empirical:
        raise TypeError("units and empirical need a formula")
    return UnitCheck({standard: _proofs(standard) for standard in discovery.documents()})


def _proofs(standard: str) -> list[Proof]:
    try:
        return prove_document(discovery.document(standard))
    except DeclarationError as error:  # one faulty package must not hide the state of the others
        return [Proof("its declaration", "failed", (f"{error}.",))]


class UnitCheck:
    """Prints as a summary by kind, followed by each failure."""

    def __init__(self, proofs: Mapping[str, Sequence[Proof]]) -> None:
        self._proofs = proofs

    @property
    def ok(self) -> bool:
        return not self.failures

    @property
    def failures(self) -> list[str]:
        """Each names the standard, the entry, and what does not add up."""
        return [
            f"{standard}, {proof.subject}: {proof.statement}"
            for standard, proofs in self._proofs.items()
            for proof in proofs
            if proof.kind == "failed"
        ]

    @property
    def counts(self) -> dict[str, dict[str, int]]:
        """The number of entries by standard and kind."""
        tallies = {standard: Counter(proof.kind for proof in proofs) for standard, proofs in self._proofs.items()}
        return {standard: {kind: tally[kind] for kind in KINDS} for standard, tally in tallies.items()}

    def __repr__(self) -> str:
        rows: dict[str, Sequence[object]] = {"Standard": KINDS}
        rows |= {standard: list(counts.values()) for standard, counts in self.counts.items()}
        width = max(map(len, rows))
        table = [
            name.ljust(width) + "".join(f"  {cell:>{len(kind)}}" for cell, kind in zip(cells, KINDS, strict=True))
            for name, cells in rows.items()
        ]
        total, failures = sum(map(len, self._proofs.values())), self.failures
        verdict = f"fails for {len(failures)} of" if failures else "passes for all"
        lines = [*table, "", *(f"Failed: {each}" for each in failures), f"The unit proof {verdict} {total} entries."]
        return "\n".join(lines)
