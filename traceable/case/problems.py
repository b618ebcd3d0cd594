"""Gathers what is wrong with a case, so that all of it is reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from traceable.errors import InputError
from traceable.units.typed import quoted

_MOST_TOLD = 50  # a file with more is no case, and to find the nearest name for each of its keys would take minutes


class Problems:
    def __init__(self, place: str = "") -> None:
        self.place = place
        self.found: list[str] = []

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if len(self.found) < _MOST_TOLD:  # or else this is the refusal below, on its way out of a nested place
                self.found.extend(f"{quoted(place, 120)[1:-1]}: {problem}" for problem in error.problems)
            if len(self.found) >= _MOST_TOLD:
                self.found.append("the rest was not read. Mend these problems first.")
                self.raise_any()

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*(self.place + problem for problem in dict.fromkeys(self.found)))
