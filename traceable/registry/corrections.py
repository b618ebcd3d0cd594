"""What a release of the program computes otherwise than the ones before it, so that older records can be judged."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Correction:
    release: str  # the first that computes it so
    symbols: tuple[str, ...]  # those that it changes at the root; what rests on them follows
    text: str  # one sentence
    when: str = ""  # the cases that it concerns, as a condition

    def is_later_than(self, version: str) -> bool:
        return () < _numbers(version) < _numbers(self.release)

    def __str__(self) -> str:
        return f"Corrected in version {self.release}: {self.text}"


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,9}", version)[:3]))
