"""What a verification found."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import KW_ONLY, asdict, dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from traceable.calculation.record import to_json
from traceable.publication import Publication, Style
from traceable.report.content import Block, Code, Column, Content, Heading, Paragraph, Row, Strong, Table, TitleBlock
from traceable.version import VERSION

Cause = Literal["altered", "formula changed", "corrected", "unexplained", "consequence"]
SheetState = Literal["agrees", "differs", "not checked", "none"]  # of what is shown; a JSON record shows nothing

_MOST_ROWS, _MOST_CONSEQUENCES, _MOST_NAMED = 40, 5, 400
_CAUSES: dict[Cause, tuple[str, str]] = {
    "altered": ("Altered", "These were edited after the file was written."),
    "formula changed": (
        "Formulae changed since",
        "These stand in the file as they were written, but the installed standard no longer has them.",
    ),
    "corrected": ("Corrected since", "These stand in the file as they were written, and are now computed otherwise."),
    "unexplained": (
        "Not reproduced",
        "These match their checksums, and no changed formula or correction explains them. Either the program has "
        "changed, or the file was rewritten together with its checksums.",
    ),
    "consequence": ("Consequences", "These come out differently because of the above."),
}


@dataclass(frozen=True)
class Discrepancy:
    cause: Cause
    kind: str  # "input", "value", "formula", "verdict", "finding", "data file", "sheet", …
    name: str
    found: str  # in the file
    computed: str = ""  # by this program, from the file's case
    standard: str = ""
    correction: str = ""  # what was corrected, where that is the cause

    def __str__(self) -> str:
        return f"{self.kind}{':' * (self.kind == 'sheet')} {self.name}".strip()


class Notes(NamedTuple):
    """What a verification has to say besides its discrepancies."""

    remarks: list[str]
    unchecked: list[str]


@dataclass(frozen=True)
class Headline:
    """A result or a verdict."""

    standard: str
    name: str
    found: str
    computed: str


@dataclass(frozen=True, repr=False)
class Verification(Publication):
    """It shows that a file is consistent with itself and with the installed formulae, not who made it."""

    name: str
    version: str  # of the program that wrote the file
    discrepancies: tuple[Discrepancy, ...]
    sheet: SheetState
    remarks: tuple[str, ...]  # among them what could not be checked, and why
    _fields: tuple[tuple[str, str], ...] = ()
    _path: Path | None = None
    _: KW_ONLY
    results: tuple[Headline, ...] = ()
    corrected: tuple[Discrepancy, ...] = ()  # values that a correction changes while all results stay
    unchecked: tuple[str, ...] = ()  # those of the remarks that say what was not checked
    strict: bool = False

    @property
    def ok(self) -> bool:
        """All that could be checked agrees. If `strict`, there is also nothing that could not be."""
        return not self.discrepancies and not (self.strict and self.unchecked)

    def __repr__(self) -> str:
        return f"{self.name}: {' '.join(self._verdict())}"

    def _verdict(self) -> tuple[str, str]:
        if self.discrepancies:
            causes = [each for each in self.discrepancies if each.cause != "consequence"] or [*self.discrepancies]
            names = list(dict.fromkeys(f"{each} ({each.cause})" for each in causes))
            more = f"; and {len(names) - 3} more" if names[3:] else ""
            return "Does not agree:", f"{'; '.join(names[:3])}{more}."
        if not self.ok:
            return "Not verified in full.", "What was checked agrees, but a strict verification asks for all."
        if self.sheet == "not checked":
            what = "The record's results agree." if self.corrected else "The record agrees."
            return what, "What the sheet shows was not checked."
        if self.unchecked:
            return "The results agree.", "Not all of the file could be checked."
        shown = ", and the sheet shows just that" * (self.sheet == "agrees")
        return "Agrees.", f"The case gives the recorded values, findings and verdict{shown}."

    def _sources(self) -> list[Path]:
        return [self._path] if self._path else []

    def _json(self, style: Style) -> str:
        data = {"file": self.name, "version": self.version, "ok": self.ok, "sheet": self.sheet, "remarks": self.remarks}
        data |= {"strict": self.strict, "unchecked": self.unchecked, "results": list(map(asdict, self.results))}
        data |= {"corrected": list(map(asdict, self.corrected))}
        return to_json(data | {"discrepancies": list(map(asdict, self.discrepancies))})

    def _content(self, format: str, style: Style) -> Content:
        programs = (("Written by", f"traceable {self.version}"), ("Verified by", f"traceable {VERSION}"))
        title = TitleBlock(self.name, "Verification", "", "", (*self._fields, *programs), ())
        return Content(title, tuple(self._blocks()), ())

    def _blocks(self) -> Iterator[Block]:
        verdict, detail = self._verdict()
        tone: Literal["pass", "warning"] = "warning" if self.unchecked else "pass"
        yield Paragraph((Strong(verdict), f" {detail}"), tone if self.ok else "fail")
        yield from (Paragraph((remark,), "warning") for remark in self.remarks)
        yield Heading(1, "Results in the record", "results")
        columns = (Column((each,)) for each in ("Standard", "Result", "In the record", "Computed again"))
        rows = (Row(((each.standard,), (Code(each.name),), (each.found,), (each.computed,))) for each in self.results)
        yield Table(tuple(columns), tuple(rows))
        for cause, (heading, meaning) in _CAUSES.items():
            if found := [each for each in (*self.discrepancies, *self.corrected) if each.cause == cause]:
                yield Heading(1, heading, cause.replace(" ", "-"))
                yield Paragraph((meaning,))
            for correction in dict.fromkeys(each.correction for each in found):
                yield from [Paragraph((Strong(correction),))] if correction else []
                group = [each for each in found if each.correction == correction]
                yield from _listed(group, _MOST_CONSEQUENCES if cause == "consequence" else _MOST_ROWS)
        if self.ok:
            yield Paragraph(("This proves that the file is consistent, not who made it.",))


def _listed(found: list[Discrepancy], most: int) -> Iterator[Block]:
    has_several = len({each.standard for each in found} - {""}) > 1

    def row(each: Discrepancy) -> Row:
        standard = f", {each.standard}" if has_several and each.standard else ""
        label = str(each).removesuffix(each.name)
        return Row(((label[0].upper() + label[1:], Code(each.name), standard), (each.found,), (each.computed,)))

    columns = (Column(("Entry",), 3), Column(("In the file",), 4), Column(("Computed again",), 4))
    yield Table(columns, tuple(map(row, found[:most])))
    if rest := found[most:]:
        kinds: dict[str, dict[str, None]] = {}
        for each in rest[:_MOST_NAMED]:
            kinds.setdefault(each.kind, {})[each.name] = None
        names = "; ".join(f"{kind} {', '.join(names)}".strip() for kind, names in kinds.items())
        yield Paragraph((f"And {len(rest)} more: {names}{' …' * (len(rest) > _MOST_NAMED)}.",))
