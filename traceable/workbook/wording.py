"""What stands beside the cells: names, citations and formulae as text."""

import re
from collections.abc import Iterable, Sequence

from traceable.calculation.calculation import Calculation
from traceable.calculation.trace import Step
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry
from traceable.registry.provenance import Provenance
from traceable.report import marks
from traceable.report.content import Paragraph, Strong
from traceable.workbook.cells import Spot
from traceable.writers.embedded import WORKSHEET

_MOST_CITED, _MOST_SPELLED = 3, 4
_LONGEST_NAME = 31
_RESERVED = ("Results", "Inputs", "Load cases", "Samples", WORKSHEET, "History")  # Excel keeps the last for itself
_FORBIDDEN = re.compile(r"[^\w .-]|[^\0-\uffff]")


def worksheet_names(calculations: Sequence[Calculation]) -> list[str]:
    """Short, distinct, and without the signs that Excel forbids."""
    names = list(_RESERVED)
    for number, each in enumerate(calculations, 1):
        text = each.document.name.replace("ISO/", "")
        if each.label:
            text = f"{each.label} {text.partition(':')[0].split()[-1] if each.slot.is_rating else each.load_case}"
        name = " ".join(_FORBIDDEN.sub(" ", text).split())[:_LONGEST_NAME].strip()
        if not name or name.casefold() in map(str.casefold, names):
            name = f"{name[: _LONGEST_NAME - 6]} ({number})".strip()
        names.append(name)
    return names[len(_RESERVED) :]


def heading(calculation: Calculation) -> str:
    document, within = calculation.document, calculation.case.within
    name = f"{document.subject}: {document.name}" if calculation.slot.is_rating else document.subject
    members = f" (1: {within.members[0]}, 2: {within.members[1]})" if within and within.joint else ""
    load_case = calculation.load_case and f', load case "{calculation.load_case}"'
    return f"{calculation.label}{members}{calculation.label and ': '}{name}{load_case}"


def flat(paragraphs: Iterable[Paragraph]) -> str:
    texts = ("".join(part.text if isinstance(part, Strong) else str(part) for part in each.text) for each in paragraphs)
    return " ".join(texts)


def reviewed(citation: str, calculation: Calculation, step: Step | None) -> str:
    """The citation, and after it the reviewer's marks for the step."""
    return ". ".join(filter(None, (citation, flat(marks.at_step(calculation, step)) if step else "")))


def title(spot: Spot, document: Document) -> str:
    held = ((document.symbols[name], value) for name, value in spot.row.key.context)
    settings = ", ".join(each.word(value) if each.choices else f"{each.name} = {value:g}" for each, value in held)
    return (spot.row.working or spot.symbol.title) + (settings and f" ({settings})")


def cited(entries: Iterable[Entry], document: Document | None) -> str:
    """Where to look the entries up, and their provenance unless that is "printed"."""
    places: dict[str, dict[str, None]] = {}
    entries, within = list(entries), document.name if document else ""
    for citation in (entry.citation for entry in entries):
        place = " ".join(filter(None, (citation.standard * (citation.standard != within), citation.clause)))
        places.setdefault(place, {})[citation.table or (citation.number and f"({citation.number})")] = None
    texts = [text for place, numbers in places.items() if (text := " ".join(filter(None, (place, *numbers))))]
    origins = (entry.origin.provenance for entry in entries)
    marks = dict.fromkeys(each.value for each in origins if each is not Provenance.PRINTED)
    return "; ".join([*texts[:_MOST_CITED], *["…"] * (len(texts) > _MOST_CITED), *marks])


def spelled(entries: Iterable[Entry], with_conditions: bool = True) -> str:
    """As they are declared, which is close to how a spreadsheet spells them."""
    entries = list(dict.fromkeys(entries))
    if len(entries) > _MOST_SPELLED:
        return f"One of {len(entries)} branches"
    texts = []
    for entry in entries:
        is_told = len(entries) > 1 or isinstance(entry, Check) or any("given(" not in each for each in entry.when)
        when = " and ".join(f"({each})" if " or " in each and entry.when[1:] else each for each in entry.when)
        source = entry.source or (entry.message if isinstance(entry, Check) else "")
        texts.append(
            f"{source},  {'if ' * (when != 'otherwise')}{when}" if when and is_told and with_conditions else source
        )
    return " ".join(";  ".join(texts).split()).replace("**", "^").replace(",)", ")").replace("'", "")
