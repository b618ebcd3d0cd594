"""The checklist on which a reviewer keeps the outcome: a row for each formula, table and default."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from traceable.calculation.reviewed import used
from traceable.case import bundled
from traceable.errors import InputError
from traceable.files.checklist import is_untouched
from traceable.files.output import write_atomically
from traceable.marks.reader import BETWEEN_STANDARDS, FILLED_IN, read_review
from traceable.marks.review import Review, Standing
from traceable.marks.subjects import Subject, subjects
from traceable.notation.text import to_text
from traceable.registry import discovery
from traceable.registry.entries import Entry, Formula
from traceable.registry.provenance import Provenance
from traceable.report import sources
from traceable.report.content import Math
from traceable.report.maths import Notation
from traceable.result import CaseLike, run
from traceable.units.unit import shown

_FIRST = (Provenance.CORRECTED, Provenance.SECOND_HAND, Provenance.BORROWED, Provenance.DERIVED, Provenance.PRINTED)


def checklist(of: CaseLike | None = None, /, *, review: str | os.PathLike[str] | None = None) -> Checklist:
    """The checklist of a standard, of what a case uses, or of every installed standard.

    It takes over the marks of the checklist `review`.
    """
    earlier = Review({}) if review is None else read_review(review)
    if of is None or not is_case(of):
        names = discovery.documents() if of is None else [str(of)]
        return Checklist([each for name in names for each in subjects(discovery.document(name)).values()], earlier)
    result = run(of)
    found = [subject for each in result._everything for subject in used(each.trace, each.requirements)]
    return Checklist(found, earlier, result._sources())


def is_case(named: CaseLike) -> bool:
    """Rather than the name of a standard."""
    if not isinstance(named, str):
        return True
    return os.path.isfile(named) or named in ("-", *bundled.example_names()) or named.lower().endswith(".toml")  # noqa: PTH113


class Checklist:
    """Get one from `traceable.checklist`."""

    def __init__(self, found: Iterable[Subject], review: Review, protected: Sequence[Path] = ()) -> None:
        alike: dict[str, list[Subject]] = {}
        for subject in found:
            alike.setdefault(subject.digest, []).append(subject)
        standings = {digest: _standing(review, group) for digest, group in alike.items()}
        rows = (_row(group, standings[digest]) for digest, group in alike.items())
        self._rows = sorted(rows, key=lambda row: _FIRST.index(Provenance(row["provenance"])))
        self._protected = [*protected, *filter(None, [review.path])]
        if left := review.marks.keys() - {each.mark.digest for each in standings.values() if each.mark}:
            message = f"Marks that have no row in this checklist, and stay in {review.path} alone: {len(left)}."
            warnings.warn(message, stacklevel=3)

    def __repr__(self) -> str:
        return f"<Checklist of {len(self._rows)} formulae, tables and defaults>"

    def write(self, path: str | os.PathLike[str]) -> None:
        """As .xlsx. It replaces no file but a blank checklist that nobody has saved since."""
        from traceable.review.checklist_file import workbook

        path = Path(path)
        if path.suffix.lower() != ".xlsx":
            raise InputError(f"{path}: a checklist is written as .xlsx. Give it that ending.")
        if path.is_file() and not is_untouched(path):
            raise InputError(
                f"{path} exists, and may hold a reviewer's work. Choose another name for the output; "
                f"with --review {path} the new checklist takes over its marks."
            )
        write_atomically(path, workbook(self._rows), protected=self._protected)


def _standing(review: Review, group: Sequence[Subject]) -> Standing:
    return max(map(review.standing, group), key=lambda each: each.mark is not None)


def _row(group: Sequence[Subject], standing: Standing) -> dict[str, str]:
    """Standards that use one form under one citation share its row, which is that of the one that prints it."""
    subject = min(group, key=lambda each: list(Provenance).index(each.item.provenance))
    item, symbols, mark = subject.item, subject.document.symbols, standing.mark
    notation = Notation(subject.document)
    forms: dict[str, dict[str, None]] = {}
    for entry in item.entries:
        forms.setdefault(_form(entry, notation), {})[_condition(entry, notation)] = None
    labels = {form: f"{rank}) " * (len(forms) > 1) for rank, form in enumerate(forms, 1)}
    conditions = {form: ";\nor ".join(when or "always" for when in each) for form, each in forms.items() if any(each)}
    titles = "; ".join(dict.fromkeys(symbols[name].title for name in item.defines)) or item.title
    row = {
        "citation": subject.citation,
        "kind": item.kind.value,
        "symbols": subject.symbols,
        "title": f"{subject.document.subcalculations[item.scope].title}: {titles}" if item.scope else titles,
        "form": "\n".join(labels[form] + form for form in forms),
        "condition": "\n".join(labels[form] + when for form, when in conditions.items()),
        "units": ", ".join(f"{s.label} [{shown(s.unit)}]" for s in map(symbols.__getitem__, item.symbols) if s.unit),
        "provenance": item.provenance.value,
        "reason": " ".join(dict.fromkeys(filter(None, (_reason(entry, notation) for entry in item.entries)))),
        "used in": BETWEEN_STANDARDS.join(dict.fromkeys(each.document.name for each in group)),
        "digest": subject.digest,
    }
    if mark and standing.is_void:
        return row | {"void mark": f"{mark.finding} {mark.signed}".strip()}
    return row | {heading: getattr(mark, heading) for heading in FILLED_IN if mark}


def _form(entry: Entry, notation: Notation) -> str:
    if isinstance(entry, Formula):
        scale = f", times {entry.scale:.10g} for the units" if entry.scale else ""
        return to_text(notation.dressed(entry.equation)) + scale
    return entry.message if entry.holds is None else to_text(notation.dressed(entry.holds))


def _condition(entry: Entry, notation: Notation) -> str:
    condition = sources.condition(entry)
    parts = [] if condition is None else [to_text(notation.dressed(condition))]
    return ", ".join([*parts, *["in all other cases"] * (isinstance(entry, Formula) and entry.is_fallback)])


def _reason(entry: Entry, notation: Notation) -> str:
    parts = sources.reading(notation.document, entry)
    return "".join(to_text(part.node) if isinstance(part, Math) else str(part) for part in parts).strip()
