"""The sections of a KISSsoft report that rate what we rate, and their results."""

import re
from collections.abc import Iterator

from traceable.errors import InputError
from traceable.importers.kisssoft_rows import Report, Row
from traceable.importers.model import FLANK_FRACTURE, MICROPITTING, SCUFFING, Figure, Stage, converted, number

FACTORS = {"K_v": "KV Kv KV=max* Kv=max* KV12,KV23", "K_Hbeta": "KHb KHβ", "K_Halpha": "KHa KHα"}
_FILM_SAFETY = "Slam(B) Sλ(B)"
_LONGEST_SECTION = 120  # cells
_LEAST_SHARE = 0.001  # of a figure, that the rounding of the report's inputs is taken to move it by
_SAMPLED = 0.004  # more, for what follows from a maximum or a mean over 100 points of the path

_Table = tuple[tuple[str, str, str], ...]  # the report's symbols, and our name and unit
_GEOMETRY = (
    ("alfwt αwt", "alpha_wt", "°"),
    ("eps_a εα", "epsilon_alpha", ""),
    ("eps_b εβ", "epsilon_beta", ""),
    ("Ft", "F_t", "N"),
)
_FILM = (
    ("XR", "X_R", ""),
    ("mym μm", "mu_m", ""),
    ("HV", "H_v", ""),
    ("XCa(A)", "X_Ca", ""),
    ("theM θM", "theta_M", "°C"),
    ("XY", "X_Y", ""),
    ("pdyn", "p_dyn_Y", "N/mm²"),
    ("", "h_Y", "µm"),
    ("lamGFY λGFY", "lambda_GF_min", ""),
    ("lamGFT λGFT", "lambda_GFT", ""),
    ("lamGFP λGFP", "lambda_GFP", ""),
    (_FILM_SAFETY, "S_lambda", ""),
)
_FLASH = (
    ("wBt", "w_Bt", "N/mm"),
    ("etaM ηM", "eta_oil", "mPa·s"),
    ("XL", "X_L", ""),
    ("theS θS", "theta_S", "°C"),
)
_FLASH_BY_CONVENTION = (
    ("mym μm", "mu_m", ""),
    ("theflm θflm", "theta_flm", "K"),
    ("theflamax θflamax", "theta_flmax", "K"),
    ("theMi θMi", "theta_Mi", "°C"),
    ("theB θB theBmax θBmax", "theta_Bmax", "°C"),
    ("SB", "S_B", ""),
)
_METHODS = {  # how a section names its method, and the editions whose figures ours should meet
    MICROPITTING: (r"ISO.?T[RS] ?(15144|6336-22)[-\d]*(:\d{4})?", r"6336-22|:2014"),
    SCUFFING: (r"(ISO.?T[RS] ?(13989|6336-2[01])|DIN ?3990|AGMA ?925|DNV\w* ?\d)[-/.\d]*(:\d{4})?", "ISO"),
}


class Sections:
    """Several symbols mean one thing in micropitting and another in scuffing, so they are sought by section."""

    def __init__(self, report: Report) -> None:
        self.report = report
        starts = [*report.places("T1Ref WW")[:1], *report.places("WW")[1:2]]
        self.films = [self._section(start, _FILM_SAFETY, [*starts, *report.places("BM wBt t550")]) for start in starts]
        starts = report.places("wBt")[:2]
        self.flashes = [self._section(start, "SB", [*starts, *report.places("theMC θMC XE")]) for start in starts]

    def _section(self, start: int, last: str, others: list[int]) -> range:
        stop = min([start + _LONGEST_SECTION, len(self.report.cells), *(each for each in others if each > start)])
        ends = self.report.places(last, range(start, stop))
        return range(start, ends[0] + 1 if ends else stop)

    @property
    def is_cut(self) -> bool:
        """Whether the text ends within a section, before its safety factor."""
        rows = [*(self.report.row(_FILM_SAFETY, each) for each in self.films[:1])]
        rows += (self.report.row("SB", each) for each in self.flashes[:1])
        has_begun = self.report.places("BM FZGtest") and not self.flashes
        sections = zip([*self.films[:1], *self.flashes[:1]], rows, strict=True)
        return bool(has_begun) or any(
            each.stop >= len(self.report.cells) and not (row and row.numerals) for each, row in sections
        )

    def method(self, standard: str) -> str:
        """The document that the report names before that section."""
        for section in (self.films if standard == MICROPITTING else self.flashes)[:1]:
            for place in range(section.start, max(section.start - 80, 0), -1):
                if found := re.search(_METHODS[standard][0], self.report.cell(place)):
                    return found[0]
        return ""

    def is_comparable(self, standard: str) -> bool:
        return not (method := self.method(standard)) or bool(re.search(_METHODS[standard][1], method))


def figures(sections: Sections, stage: Stage, notes: list[str]) -> Iterator[Figure]:
    """Those of a planetary stage, and those that rest on the program's conventions, are shown but fail no case."""
    report, is_pair = sections.report, stage.kind == "pair"
    load = _rounding_of_load(report)

    def found(
        standard: str, table: _Table, mesh: int, section: range | None, share: float, column: int = 0
    ) -> Iterator[Figure]:
        is_binding = is_pair and standard != FLANK_FRACTURE and table is not _FLASH_BY_CONVENTION
        is_binding &= section is None or sections.is_comparable(standard)
        for symbols, name, unit in table:
            row = _film_thickness(report, section) if name == "h_Y" else report.row(symbols, section)
            if row and column < len(row.numerals) and name not in stage.meshes[mesh]:
                try:
                    text, tolerance = _with_tolerance(row, column, unit, max(share, _LEAST_SHARE))
                except InputError as error:
                    notes.append(f"A result is not compared. {error}.")
                else:
                    yield Figure(standard, name, text, tolerance, row.source, is_binding, mesh)

    first = MICROPITTING if sections.films or not is_pair or min(stage.teeth) > 0 else SCUFFING
    for mesh in range(len(stage.meshes)):
        yield from found(first, _GEOMETRY, mesh, None, 0, mesh)
        for film in sections.films[mesh : mesh + 1]:
            yield from found(MICROPITTING, _FILM, mesh, film, load / 2)  # the stress goes with the root of the load
        for flash in sections.flashes[mesh : mesh + 1]:
            yield from found(SCUFFING, _FLASH, mesh, flash, load)
            yield from found(SCUFFING, _FLASH_BY_CONVENTION, mesh, flash, load + _SAMPLED)
    for gear, column in enumerate((stage.pinion(), 1 - stage.pinion()) if is_pair else (), 1):
        yield from found(FLANK_FRACTURE, (("AFFmax", f"A_FF_max_{gear}", ""),), 0, None, load, column)


def _rounding_of_load(report: Report) -> float:
    """The share by which the product of the computed load factors, as printed, may be off."""
    rows = (report.row(symbols) for symbols in FACTORS.values())
    numerals = (row.numerals[0] for row in rows if row and row.numerals)
    return sum(_half_digit(each) / max(number(each, "a load factor"), 1) for each in numerals if "." in each)


def _half_digit(numeral: str) -> float:
    return 0.0 if "e" in numeral else 0.5 * 0.1 ** len(numeral.partition(".")[2])


def _film_thickness(report: Report, film: range | None) -> Row | None:
    for place in report.labelled(r"\(hY ?=", film):
        if found := re.search(r"\(hY ?= ?(\d+[.,]\d+) ?([^\s()]+)\)", report.after(place - 1, 3)):
            return Row(place, "hY", found[2], [found[1].replace(",", ".")])
    return None


def _with_tolerance(row: Row, column: int, unit: str, share: float) -> tuple[str, str]:
    """In the report's digits where it has our unit. The tolerance is half the last of them, plus the share."""
    numeral, theirs = row.numerals[column], row.unit if unit else ""
    if unit == "K" and "°" in theirs:
        theirs = "Δ" + theirs.removeprefix("Δ")
    value = number(numeral, row.source)
    ours, above = (converted(each, theirs, unit, row.source) for each in (value, value + _half_digit(numeral)))
    text = numeral if abs(ours - value) <= 1e-9 * abs(value) else f"{ours:.7g}"
    tolerance = float(f"{above - ours + share * abs(ours):.2g}")
    return f"{text} {unit}".strip(), f"{tolerance:g} {'K' if unit == '°C' else unit}".strip()
