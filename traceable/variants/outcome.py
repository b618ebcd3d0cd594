"""What became of each variant."""

import threading
from collections.abc import Mapping, Sequence

import numpy as np

from traceable.algebra.functions import Array
from traceable.calculation.messages import told_once
from traceable.variants.columns import Refusal

_VERDICTS = np.array(["none", "pass", "fail", "refused"], object)
_NONE, _PASS, _FAIL, _REFUSED = range(4)


class Outcome:
    """Threads fill it side by side, each in its own rows."""

    def __init__(self, count: int, wanted: Mapping[str, Sequence[str]]) -> None:
        self.values = {standard: {name: np.full(count, np.nan) for name in names} for standard, names in wanted.items()}
        self._grades = np.full(count, _NONE, np.int8)
        self._refusals: list[Refusal] = []
        self._warnings: dict[str, Array] = {}
        self._lock = threading.Lock()

    def judge(self, rows: Array | slice, holds: Array) -> None:
        self._grades[rows] = np.maximum(self._grades[rows], np.where(holds, _PASS, _FAIL))

    def warn(self, rows: Array | slice, title: str, mask: Array) -> None:
        with self._lock:
            if title not in self._warnings:
                self._warnings[title] = np.zeros(len(self._grades), bool)
        self._warnings[title][rows] |= mask

    def refuse(self, refusal: Refusal) -> None:
        self._grades[refusal.rows] = _REFUSED
        self._refusals.append(refusal)

    @property
    def refused(self) -> Array:
        return np.asarray(self._grades == _REFUSED)

    def result(self, standard: str, name: str) -> Array:
        """With NaN for a refused variant, even if only another standard refused it."""
        return np.where(self.refused, np.nan, self.values[standard][name])

    def verdicts(self) -> Array:
        return _VERDICTS[self._grades]

    def counts(self) -> dict[str, int]:
        return dict(zip(_VERDICTS, np.bincount(self._grades, minlength=len(_VERDICTS)).tolist(), strict=True))

    def messages(self) -> Array:
        """Why a variant is refused, or else which limits it does not meet."""
        messages = np.full(len(self._grades), "", object)
        for title, mask in sorted(self._warnings.items()):
            messages[mask] = _extended(messages[mask], title)
        problems: dict[int, dict[str, None]] = {}
        for refusal in self._refusals:
            for row in refusal.rows.tolist():
                problems.setdefault(row, {}).update(dict.fromkeys(refusal.problems(row)))
        messages[list(problems)] = [" | ".join(told_once(each, list(self.values))) for each in problems.values()]
        return messages


def _extended(messages: Array, title: str) -> list[str]:
    """Each distinct message is built once."""
    longer = {each: f"{each}; {title}" if each else f"Warning, limits not met: {title}" for each in set(messages)}
    return list(map(longer.__getitem__, messages))
