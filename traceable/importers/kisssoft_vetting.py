"""Whether a KISSsoft report is whole and of a kind that we rate, and what it holds beyond that."""

import re

from traceable.errors import InputError
from traceable.importers.kisssoft_results import FACTORS, Sections
from traceable.importers.kisssoft_rows import Report
from traceable.importers.model import MICROPITTING, ONLY_CYLINDRICAL, SCUFFING, Aside, Fact, cut_short

_OTHER_KINDS = {  # by the words of the heading, or by symbols that cylindrical gears do not have
    "bevel or hypoid gears": (r"bevel|hypoid|kegelr", "mmn met delta δ"),
    "a worm gear": (r"\bworm|schnecke", "mx"),
    "crossed helical or face gears": (r"crossed|face gear|schraubr|kronenr", "Sigma Σ"),
    "a pinion with a rack": (r"\brack|zahnstange", ""),
}
_KNOWN_WORDS = r"number of teeth|cent(er|re) distance|facewidth|z.hnezahl|achsabstand|zahnbreite"
_END = r"^(End of report|Ende? (des )?(Protokoll|Report|Bericht))"
_NOT_RATED = {
    "tooth root strength": "SFmin",
    "pitting": "SHmin",
    "the integral temperature": "SSint XE",
    "micropitting by Method A": "Slam(A) Sλ(A)",
}


def vetted(sections: Sections, is_whole: bool) -> list[Fact]:
    """The numbers of teeth, of a report that can be imported."""
    report = sections.report
    _refuse_other_kinds(report)
    if report.last_page[0] < report.last_page[1]:
        raise cut_short("it ends on page {} of {}".format(*report.last_page))
    teeth, module = report.row("z"), report.row("mn")
    if not teeth or not module:
        raise InputError(f"it has no rows [z] and [mn], so it is cut short or no report on gears. {ONLY_CYLINDRICAL}")
    if not report.says(_KNOWN_WORDS):
        raise InputError("the language of the report is not known. Write it again in English or German.")
    if any(report.cell(row.place + 1).startswith("[") for row in (teeth, module)):
        raise InputError("its symbols stand apart from their values, column by column. Save the report as RTF.")
    if report.places("KH*") and not report.places(" ".join(FACTORS[each] for each in ("K_Hbeta", "K_Halpha"))):
        raise InputError("the Greek letters of its symbols are lost. Save the report as RTF, or as text in UTF-8.")
    if not is_whole and not report.says(_END) and (sections.is_cut or not report.places(FACTORS["K_Halpha"])):
        raise cut_short("it ends before its ratings do")
    gears = 3 if report.places("nSteg") else 2
    if len(teeth.numerals) != gears:
        raise InputError(f"its row [z] has {len(teeth.numerals)} numbers, not {gears}. {ONLY_CYLINDRICAL}")
    return teeth.facts("z", gears)


def _refuse_other_kinds(report: Report) -> None:
    is_gears = bool(report.places("z"))
    headings = [each for each in report.head if each.isupper() or not is_gears or re.match("Calcul|Berechn", each)]
    kinds = _OTHER_KINDS | ({} if is_gears else {"a shaft or a bearing": (r"shaft|bearing|welle|lager", "")})
    for kind, (words, symbols) in kinds.items():
        if re.search(words, " ".join(headings), re.IGNORECASE) or report.places(symbols, range(400)):
            raise InputError(f"it is a report on {kind}. {ONLY_CYLINDRICAL}")


def note_the_rest(sections: Sections, notes: list[str], is_whole: bool) -> bool:
    """Returns whether the report's results may be taken."""
    report = sections.report
    if not is_whole and not sections.flashes and not report.says(_END):
        notes.append("The text has no section on scuffing and no closing line. Check that it is the whole report.")
    for standard in (MICROPITTING, SCUFFING):
        if (method := sections.method(standard)) and method != standard:
            shown = "" if sections.is_comparable(standard) else " Its figures are shown, but fail nothing."
            notes.append(Aside(f"The report rates by {method}, and the case by {standard}.{shown}"))
    if others := [name for name, symbols in _NOT_RATED.items() if report.places(symbols)]:
        notes.append(Aside(f"Not checked, as it is not rated here: {', '.join(others)}."))
    modified = report.labelled(r"^(Type of profile modification|Art der Profilkorrektur)")
    if any(
        not re.search(r"\b(none|keine|without|ohne)\b", report.after(each - 1, 2), re.I) for each in modified
    ) or report.says(r"^- .*(relief|crowning|modification|rücknahme|balligkeit|korrektur)"):
        notes.append(Aside("Of the flanks' modifications only the tip relief is taken, without its length and shape."))
    if report.says(r"^(load spectrum|lastkollektiv)"):
        notes.append("The report's load spectrum is not taken. The case has the nominal load.")
    if any(re.search(r"not consistent|inconsistent|nicht konsistent|inkonsistent", each, re.I) for each in report.head):
        notes.append("The report warns that its calculation is not consistent, so its results are not taken.")
        return False
    return True
