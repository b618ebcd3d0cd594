"""What became of each row."""

import threading
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from traceable.algebra.functions import Array
from traceable.calculation.calculation import Slot
from traceable.calculation.messages import told_once
from traceable.rows.columns import Refusal

_VERDICTS = np.array(["none", "pass", "fail", "refused"], object)
NONE, PASS, FAIL, REFUSED = range(4)
_Names = Mapping[Slot, Sequence[str]]


class Outcome:
    """Threads fill it side by side, each in its own rows."""

    def __init__(self, count: int, wanted: _Names, plotted: _Names | None = None) -> None:
        """What is `plotted` is kept where a result has needed it, and is never computed for its own sake."""
        self.count = count
        self.values, self.plotted = (
            {slot: {name: np.full(count, np.nan) for name in names} for slot, names in each.items()}
            for each in (wanted, plotted or {})
        )
        self.grades = {slot: np.full(count, NONE, np.int8) for slot in wanted}
        self.warnings: dict[tuple[Slot, str], Array] = {}  # by the title of the limit
        self._refusals: list[Refusal] = []
        self._lock = threading.Lock()

    def judge(self, slot: Slot, rows: Array | slice, holds: Array) -> None:
        self.grades[slot][rows] = np.maximum(self.grades[slot][rows], np.where(holds, PASS, FAIL))

    def warn(self, slot: Slot, rows: Array | slice, title: str, mask: Array) -> None:
        with self._lock:
            if (slot, title) not in self.warnings:
                self.warnings[slot, title] = np.zeros(self.count, bool)
        self.warnings[slot, title][rows] |= mask

    def refuse(self, refusal: Refusal, slot: Slot | None = None) -> None:
        """In one calculation, or in all."""
        for grades in [self.grades[slot]] if slot else self.grades.values():
            grades[refusal.rows] = REFUSED
        self._refusals.append(refusal)

    def _graded(self, slot: Slot | None = None) -> Array:
        return self.grades[slot] if slot else np.maximum.reduce(list(self.grades.values()))

    @property
    def refused(self) -> Array:
        return np.asarray(self._graded() == REFUSED)

    def result(self, slot: Slot, name: str) -> Array:
        """With NaN for a refused row, even if only another calculation refused it."""
        return np.where(self.refused, np.nan, self.values[slot][name])

    def verdicts(self, slot: Slot | None = None) -> Array:
        return _VERDICTS[self._graded(slot)]

    def counts(self) -> dict[str, int]:
        return dict(zip(_VERDICTS, np.bincount(self._graded(), minlength=len(_VERDICTS)).tolist(), strict=True))

    def messages(self, without: Collection[tuple[Slot, str]] = ()) -> Array:
        """Why a row is refused, or else which limits it does not meet, other than those."""
        messages = np.full(self.count, "", object)
        titles: dict[str, Array] = {}
        for (slot, title), mask in self.warnings.items():
            if (slot, title) not in without:
                whose = slot.label or (slot.standard if len(self.grades) > 1 else "")
                placed = f"{whose}: {title}" if whose else title
                titles[placed] = titles.get(placed, np.False_) | mask
        for title, mask in sorted(titles.items()):
            messages[mask] = _extended(messages[mask], title)
        problems = self.problems()
        messages[list(problems)] = [" | ".join(each) for each in problems.values()]
        return messages

    def problems(self, only: int | None = None) -> dict[int, list[str]]:
        """Of each refused row, or of one."""
        found: dict[int, dict[str, None]] = {}
        for refusal in self._refusals:
            for row in (refusal.rows if only is None else refusal.rows[refusal.rows == only]).tolist():
                found.setdefault(row, {}).update(dict.fromkeys(refusal.problems(row)))
        standards = [slot.standard for slot in self.grades]
        return {row: told_once(each, standards) for row, each in found.items()}


def _extended(messages: Array, title: str) -> list[str]:
    """Each distinct message is built once."""
    longer = {each: f"{each}; {title}" if each else f"Warning, limits not met: {title}" for each in set(messages)}
    return list(map(longer.__getitem__, messages))
