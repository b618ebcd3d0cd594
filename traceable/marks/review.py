"""The marks of a review, and which of them still hold."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from traceable.marks.subjects import Subject, subjects

FINDINGS = ("agrees", "differs")
STATES = (*FINDINGS, "void", "not reviewed")


class Verbatim(str):
    """A user's own words, in which nothing is a symbol or a figure of ours."""

    __slots__ = ()


class Mark(NamedTuple):
    """A row of a checklist in which the reviewer has written. Without a finding it vouches for nothing."""

    digest: str
    standards: tuple[str, ...]  # that used the formula when the checklist was written
    citation: str
    symbols: str
    finding: str
    reviewer: str
    date: str
    comment: str

    def to_data(self) -> dict[str, Any]:
        return dict(zip(self._fields[1:], self[1:], strict=True)) | {"standards": list(self.standards)}

    @property
    def signed(self) -> Verbatim:
        """Who gave it and when, and the comment."""
        who = ", ".join(filter(None, (self.reviewer or "no reviewer named", self.date)))
        return Verbatim(f"({who}): “{self.comment}”" if self.comment else f"({who}).")


class Standing(NamedTuple):
    """How a formula stands in a review."""

    subject: Subject
    mark: Mark | None

    @property
    def is_void(self) -> bool:
        return self.mark is not None and self.mark.digest != self.subject.digest

    @property
    def state(self) -> str:
        """One of `STATES`."""
        if self.mark is None or not self.mark.finding:
            return "not reviewed"
        return "void" if self.is_void else self.mark.finding

    @property
    def warning(self) -> tuple[str, ...]:
        if self.mark is None or self.state != "differs":
            return ()
        what = self.subject.citation + ("" if self.subject.item.citation.number else f", for {self.subject.symbols},")
        return f"The review finds that {what} differs from the standard ", self.mark.signed


@dataclass(frozen=True, eq=False)
class Review:
    marks: Mapping[str, Mark]  # by their digests
    path: Path | None = None

    @classmethod
    def from_data(cls, data: Mapping[str, Mapping[str, Any]]) -> Review:
        def mark(digest: str, fields: Mapping[str, Any]) -> Mark:
            finding = fields["finding"] if fields["finding"] in FINDINGS else ""
            texts = (fields[name] for name in ("reviewer", "date", "comment"))
            return Mark(digest, tuple(fields["standards"]), fields["citation"], fields["symbols"], finding, *texts)

        return cls({digest: mark(digest, fields) for digest, fields in data.items()})

    def standing(self, subject: Subject) -> Standing:
        """With the mark for this very form, or else one that was given to an earlier form in its place."""
        own = self.marks.get(subject.digest)
        if own and own.finding:
            return Standing(subject, own)
        name, current = subject.document.name, subjects(subject.document)
        outdated = (mark for mark in self.marks.values() if mark.digest not in current and name in mark.standards)
        earlier = [mark for mark in outdated if subject.is_at(mark.citation, mark.symbols)]
        return Standing(subject, own or max(earlier, key=lambda mark: (mark.finding, mark.digest), default=None))


def tally(standings: Iterable[Standing]) -> dict[str, int]:
    """The count by state. What several standards use counts once."""
    states = {each.subject.digest: each.state for each in sorted(standings, key=lambda each: each.is_void)}
    return {state: list(states.values()).count(state) for state in STATES}


def counted(standings: Iterable[Standing]) -> str:
    counts = tally(standings)
    parts = ", ".join(f"{state}: {count}" for state, count in counts.items())
    marked = sum(counts[finding] for finding in FINDINGS)
    return f"{marked} of {sum(counts.values())} formulae, tables and defaults are reviewed ({parts})."
