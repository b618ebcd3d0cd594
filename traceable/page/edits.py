"""What each control of the form does to the text of the case."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from itertools import count

from traceable.case.model import HEADINGS, LOAD_CASES
from traceable.errors import InputError
from traceable.page import grid
from traceable.page.messages import Draft, Edit
from traceable.page.plan import INPUTS, LOADS, Plan, notes_of, text_of, value_of
from traceable.page.source import Source
from traceable.registry import discovery
from traceable.registry.parts import Scheme
from traceable.registry.symbols import Input
from traceable.units.number import split_number
from traceable.units.typed import plain

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,15})(\.\d{1,20})?")
_CHANGED = re.compile(r"Changed from (.+?) \((.*)\)", re.DOTALL)
_WORDS = (*HEADINGS, "name")


def edited(draft: Draft, edits: Iterable[Edit]) -> Draft:
    for edit in edits:
        if edit.action == "text":
            draft = replace(draft, text=edit.value)
        elif edit.action in _ACTIONS and (edit.address or edit.action not in _OF_AN_ENTRY):
            files = draft.files | ({edit.value: edit.item} if edit.action == "file" else {})
            draft = replace(draft, text=_ACTIONS[edit.action](Plan(Source(draft.text)), edit).text, files=files)
        else:
            raise InputError("The request is not one that this page sends. Reload the page.")
    return draft


def _value(plan: Plan, edit: Edit) -> Source:
    """A bare number takes the unit that stands beside it. A torque displaces a power, as on the command line."""
    source, address = plan.source, edit.address
    text = edit.value.strip("\n") + "\n" if "\n" in edit.value.strip() else edit.value.strip()
    if not text:
        return source.with_entry(address, None)
    number = split_number(plain(text))
    if number and not number[1] and edit.unit.strip():
        text = f"{text} {edit.unit.strip()}"
    symbol = plan.symbol(address[-1])
    for other in symbol.displaces if isinstance(symbol, Input) else ():
        source = source.with_entry((*address[:-1], other), None)
    section = plan.sections.get(str(address[-1]))
    near = [name for name, heading in plan.sections.items() if heading == section]
    value = Decimal(text) if _NUMBER.fullmatch(text) and address[-1] not in _WORDS else text
    return source.with_entry(address, _with_notes(value, _notes_after(source.get(address), text)), near)


def _notes_after(entry: object, text: str) -> dict[str, object]:
    """A source does not vouch for another value than its own. It stays, and says which value that was."""
    notes, former = notes_of(entry), text_of(entry)
    if not (cited := str(notes.get("source", ""))) or text == former:
        return notes
    if found := _CHANGED.fullmatch(cited):
        return notes | ({"source": found[2]} if found[1] == text else {})
    return notes | {"source": f"Changed from {'a table' if len(former) > 60 else former} ({cited})"}


def _with_notes(value: object, notes: dict[str, object]) -> object:
    return {"value": value, **notes} if notes else value


def _note(plan: Plan, edit: Edit) -> Source:
    if (entry := plan.source.get(edit.address)) is None:
        return plan.source
    notes = {key: text for key, text in (notes_of(entry) | {edit.item: edit.value.strip()}).items() if text}
    return plan.source.with_entry(edit.address, _with_notes(value_of(entry), notes))


def _remarks(plan: Plan, edit: Edit) -> Source:
    return plan.source.with_entry(edit.address, list(filter(None, map(str.strip, edit.value.split("\n")))) or None)


def _standard(plan: Plan, edit: Edit) -> Source:
    """One that is not installed goes when another is chosen."""
    names = [each.name for each in plan.documents if each.name != edit.item]
    names += [discovery.standard_named(edit.item)] if edit.value else []
    return plan.source.with_entry(("standard",), names[0] if len(names) == 1 else names)


def _add_part(plan: Plan, edit: Edit) -> Source:
    scheme = plan.offered
    if scheme is None or edit.item not in scheme.kinds:
        raise InputError(f'There is no kind "{edit.item[:40]}". Reload the page.')
    if not plan.parts:
        plan = Plan(_with_first_part(plan, scheme))
    taken = {part.name.casefold() for part in plan.parts}
    name = next(name for number in count(len(taken) + 1) if (name := f"{scheme.name}{number}") not in taken)
    return plan.source.with_item(scheme.name, {"name": name, "kind": edit.item})


def _with_first_part(plan: Plan, scheme: Scheme) -> Source:
    """What was the whole case becomes its first part, so that the next inherits none of its geometry."""
    first, source = scheme.first, plan.source
    moved: dict[str, object] = {}
    for typed, entry in plan.source.table(INPUTS).items():
        name = symbol.name if (symbol := plan.symbol(typed)) else ""
        if name in first.renamed:
            value = first.reworded.get(text_of(entry).casefold(), value_of(entry))
            source = source.with_entry((*INPUTS, first.renamed[name]), _with_notes(value, notes_of(entry)), [typed])
            source = source.with_entry((*INPUTS, typed), None)
        elif name and name not in (*first.shared, *plan.required):
            moved[typed] = entry
            source = source.with_entry((*INPUTS, typed), None)
    entries = {"name": f"{scheme.name}1", "kind": first.kind, **first.entries, **moved}
    return source.with_item(scheme.name, entries) if moved else source


def _add_load_cases(plan: Plan, edit: Edit) -> Source:
    """One row, with the case's own load and speed."""
    rules = plan.offered.loads if plan.offered else None
    names = (*rules.efforts, *rules.powers, *rules.speeds) if rules else ()
    stated = [name for name in names if plan.source.get((*INPUTS, name)) is not None]
    rows = [["Load case", *(f"{name} [%]" for name in stated)], ["nominal", *["100"] * len(stated)]]
    return plan.source.with_entry(LOADS, grid.Grid(rows, ";").text)


def _in_grid(plan: Plan, edit: Edit) -> Source:
    if (table := grid.of(text_of(plan.source.get(edit.address)))) is None:
        raise InputError(f"The {LOAD_CASES} are no plain table. Edit them as text.")
    return _value(plan, replace(edit, value=grid.CHANGES[edit.action](table, edit).text))


def _remove(plan: Plan, edit: Edit) -> Source:
    address = edit.address
    is_last = len(address) == 2 and isinstance(address[1], int) and len(plan.parts) == 1
    return plan.source.with_entry(address[:1] if is_last else address, None)


_OF_AN_ENTRY: dict[str, Callable[[Plan, Edit], Source]] = {
    "value": _value,
    "file": _value,
    "note": _note,
    "remarks": _remarks,
    "remove": _remove,
    "exchange": lambda plan, edit: plan.source.with_items_exchanged(str(edit.address[0]), edit.row),
    **dict.fromkeys(grid.CHANGES, _in_grid),
}
_ACTIONS = _OF_AN_ENTRY | {"standard": _standard, "add-part": _add_part, "add-load-cases": _add_load_cases}
