"""The findings of a sheet: on page one what a reader must act on, and all the others in a closing section.

What several calculations find in the same words stands once.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeAlias

from traceable.algebra import tree
from traceable.calculation.figures import quantity
from traceable.calculation.findings import Finding
from traceable.calculation.messages import plain
from traceable.calculation.trace import Step
from traceable.case.model import REMARKS
from traceable.registry.entries import Check
from traceable.registry.provenance import Provenance
from traceable.report import sources
from traceable.report.content import Block, Code, Heading, Math, Paragraph, Row, Strong, Table, Text, Tone, columns
from traceable.report.maths import joined
from traceable.report.places import CLOSING, Places
from traceable.report.prose import prose, text_of
from traceable.report.references import numbered
from traceable.report.steps import Steps

CLOSING_TITLE = "Notes, defaults and provenance"
_MOST_INPUTS = 10  # behind a warning; more would point at nothing
_MOST_SYMBOLS = 4  # beside their step numbers

Alike: TypeAlias = list[tuple[Steps, Finding]]


def _gathered(parts: Sequence[Steps], kind: str, likeness: Callable[[Steps, Finding], Hashable]) -> list[Alike]:
    found: dict[Hashable, Alike] = {}
    for steps in parts:
        for finding in (each for each in steps.calculation.findings if each.kind == kind):
            found.setdefault(likeness(steps, finding), []).append((steps, finding))
    return list(found.values())


def _wording(steps: Steps, finding: Finding) -> Hashable:
    return plain(finding.message), finding.kind in ("override", "unused") and finding.names


def _told(places: Places, alike: Alike) -> Text:
    """The message, and where to look it up."""
    steps, finding = alike[0]
    if finding.names in [(key,) for key in ("expected", *REMARKS)]:  # it quotes the case
        return (plain(finding.message),)
    named = len({each.calculation.document for each, _ in alike}) > 1
    checks = ((s.calculation.document, f.entries[:1]) for s, f in alike if f.kind in ("warning", "note"))
    cited = "; ".join(filter(None, dict.fromkeys(", ".join(sources.margin(*each, named)) for each in checks)))
    return (*text_of(steps.calculation.document, finding.message), *([f" ({cited})"] if cited else ()))


def _table(places: Places, widths: dict[str, float], rows: Iterable[tuple[Alike, Row]]) -> Table:
    """With a first column for the ratings that a row comes from, if there are several."""
    if len(places.prefix) == 1:
        return Table(columns(widths), tuple(row for _, row in rows))
    named = (Row(((_whose(places, alike) or "All",), *row.cells), tone=row.tone) for alike, row in rows)
    return Table(columns({"Rating": 2.2 if places.scheme else 1.3} | widths), tuple(named))


def _whose(places: Places, alike: Alike) -> str:
    return "" if alike[0][1].is_general else places.named([steps.calculation for steps, _ in alike])


# Page one


def warnings(places: Places, parts: Sequence[Steps]) -> Block:
    found = [alike for kind in ("warning", "override", "unused") for alike in _gathered(parts, kind, _wording)]
    if not found:
        return Paragraph(("Nothing needs attention: there is no warning, no override and no unused input.",))
    if places.scheme:
        widths = {places.scheme.joint.capitalize(): 1.5, "Concerns": 1.3, "Finding": 7}
        return Table(columns(widths), tuple(_of_joints(places, alike) for alike in found))
    rows = (Row(((a[0][1].kind.capitalize(),), _concerns(a), _told(places, a)), tone=_tone(a)) for a in found)
    return _table(places, {"Kind": 0.9, "Concerns": 2, "Finding": 6.5}, zip(found, rows, strict=True))


def _tone(alike: Alike) -> Tone:
    return "plain" if alike[0][1].kind == "unused" else "warning"


def _of_joints(places: Places, alike: Alike) -> Row:
    """There may be many, so the kind and the rating go into the text."""
    finding = alike[0][1]
    calculations = [] if finding.is_general else [steps.calculation for steps, _ in alike]
    labels = dict.fromkeys(each.label for each in calculations)
    where = "All" if not labels or labels.keys() == places.outline.joints.keys() else places.labelled(labels)
    ratings = dict.fromkeys(places.called(each) for each in calculations if each.slot.is_rating)
    lead = [*[finding.kind.capitalize()] * (finding.kind != "warning"), *ratings]
    text = (*[Strong(f"{', '.join(lead)}. ")] * bool(lead), *_told(places, alike))
    is_list = finding.kind == "unused"  # it may be long
    cells = ((), (*text, " ", *_concerns(alike))) if is_list else (_concerns(alike), text)
    return Row(((where,), *cells), tone=_tone(alike))


def _concerns(alike: Alike) -> Text:
    """The inputs that a warning goes back to, or else the values that it examines."""
    symbols: dict[Hashable, Math | Code] = {}
    for steps, finding in alike:
        examined = _examined(steps, finding) or list(finding.steps)
        inputs = _stated_behind(steps, examined) if finding.kind == "warning" else []
        for step in inputs if 0 < len(inputs) <= _MOST_INPUTS else examined:
            entry = _entry(steps, step)
            symbols.setdefault(entry or step.key[:2], Code(entry) if entry else steps.symbol(step))
        if not examined:
            symbols.update((name, Code(name)) for name in finding.names)
    return joined(list(symbols.values()))


def _entry(steps: Steps, step: Step) -> str:
    """In a joint, an index does not say which member is meant. So it is `ring.z`, or the part's step `n_rel_sun`."""
    within, statement = steps.calculation.case.within, steps.calculation.inputs.statements.get(step.key[:2])
    if not within or not within.joint or not statement:
        return ""
    typed = statement.typed
    entry = typed.key.removeprefix(f"{within.part}.")
    if entry.partition(".")[0] in within.members:
        return entry
    return typed.link[1] if typed.link and not entry else ""


def _examined(steps: Steps, finding: Finding) -> list[Step]:
    check = finding.entries[0] if finding.entries else None
    if not isinstance(check, Check):
        return []
    scope = finding.names[0].rpartition(".")[0]
    nodes = (*(check.holds.walk() if check.holds else ()), *check.quoted)
    names = dict.fromkeys(node.name for node in nodes if isinstance(node, tree.Name))
    return list(filter(None, (steps.calculation.trace.named(scope, name) for name in names)))


def _stated_behind(steps: Steps, examined: list[Step]) -> list[Step]:
    """Those among the steps that the case states, or else all such that lie behind them."""
    stated = [step for step in steps.calculation.trace.inputs if not step.primary.formula]
    if direct := [step for step in examined if step in stated]:
        return direct
    reached, waiting = set(examined), list(examined)
    while waiting:
        needs = waiting.pop().needs.keys() - reached
        reached |= needs
        waiting += needs
    return [step for step in stated if step in reached]


# The closing section


def closing(places: Places, parts: Sequence[Steps]) -> Iterator[Block]:
    yield Heading(1, CLOSING_TITLE, CLOSING)
    if notes := [(alike, Row((_told(places, alike),))) for alike in _gathered(parts, "note", _wording)]:
        yield from (Heading(3, "Notes", "notes-notes"), _table(places, {"Note": 9}, notes))
    if defaults := [(alike, _default(alike)) for alike in _gathered(parts, "default", _assumption)]:
        yield Heading(3, "Defaults: not stated, so assumed", "notes-defaults")
        yield _table(places, {"Default": 4, "Reason and source": 5}, defaults)
    yield Heading(3, "What is not as printed", "notes-provenance")
    for document in dict.fromkeys(each.document for each in (*places.outline.ratings, *places.prefix)):
        if document.remark:
            yield Paragraph((*[Strong(f"{document.name}: ")] * (len(parts) > 1), *prose(document, document.remark)))
    if groups := sorted(_gathered(parts, "provenance", _reason), key=_first_number):
        rows = tuple(_not_printed(places, alike) for alike in groups)
        yield Table(columns({"Mark": 1.1, "Steps": 2.2, "Reason": 7.5}), rows)


def short_closing(places: Places, parts: Sequence[Steps]) -> Iterator[Block]:
    """The notes alone, a paragraph for each rating: a line for each would take another page."""
    notes: dict[str, list[Text]] = {}
    for alike in _gathered(parts, "note", _wording):
        steps, finding = alike[0]
        notes.setdefault(_whose(places, alike), []).append(text_of(steps.calculation.document, finding.message))
    if notes:
        yield Heading(1, "Notes", "")
    for whose, texts in sorted(notes.items(), key=lambda item: bool(item[0])):
        yield Paragraph((*[Strong(f"{whose}. ")] * bool(whose), *joined(texts, " • ")))


def _assumption(steps: Steps, finding: Finding) -> Hashable:
    formula = finding.entries[0]
    return formula.origin, bool(formula.citation.clause) and formula.citation


def _default(alike: Alike) -> Row:
    values: dict[Hashable, Text] = {}
    for steps, finding in alike:
        step = finding.steps[0]
        assert step.primary.number is not None
        value = Math(tree.equation(steps.symbol(step).node, quantity(step.symbol, step.primary.number)))
        whose = joined([*steps.whose(step), *([] if step.is_input else [numbered(steps.places, [step])])])
        likeness = (step.key, step.primary.number, steps.number(step))
        values.setdefault(likeness, (value, " (", *whose, ")") if whose else (value,))
    document, formula = alike[0][0].calculation.document, alike[0][1].entries[0]
    reason, cited = sources.reading(document, formula), ", ".join(sources.margin(document, [formula]))
    return Row(
        (joined(list(values.values()), "; "), (*reason, f" ({cited})") if reason and cited else reason or (cited,))
    )


def _reason(steps: Steps, finding: Finding) -> Hashable:
    entry = finding.entries[0]
    provenance, citation = entry.origin.provenance, entry.citation
    return entry.origin, {Provenance.CORRECTED: citation, Provenance.BORROWED: citation.standard}.get(provenance)


def _first_number(alike: Alike) -> int:
    numbers = (steps.number(step) for steps, finding in alike for step in finding.steps)
    return min(filter(None, numbers), default=0)


def _not_printed(places: Places, alike: Alike) -> Row:
    steps, finding = alike[0]
    document, entry = steps.calculation.document, finding.entries[0]
    members = [(steps, step) for steps, finding in alike for step in finding.steps]
    symbols = {step.key.name: steps.symbol(step) for steps, step in members}
    computed = [step for _, step in members if not step.is_input]
    where = [numbered(places, computed)] if computed else []
    inputs = (" ".join(["inputs", *(f"of {each}" for each in s.whose(step))]) for s, step in members if step.is_input)
    concerns = joined([*where, *dict.fromkeys(inputs)], "; ")
    if len(symbols) <= _MOST_SYMBOLS:
        concerns = (*joined(list(symbols.values())), ": ", *concerns)
    lead = {
        Provenance.BORROWED: f"From {entry.citation.standard}. ",
        Provenance.CORRECTED: f"{entry.citation.within(document.name if len(places.prefix) == 1 else '')}. ",
    }.get(entry.origin.provenance, "")
    sharers = {each for step in computed for each in places.outline.standing[step].members}
    subjects = dict.fromkeys(steps.calculation.document.subject for steps, _ in alike)
    if any(each.document.subject not in subjects for each in sharers):  # the step is as printed in another standard
        lead = f"For {' and '.join(subjects).lower()} alone. {lead}"
    return Row(((entry.origin.provenance.capitalize(),), concerns, (lead, *sources.reading(document, entry))))
