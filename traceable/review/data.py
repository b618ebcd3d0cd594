"""A numbered formula of the catalogue as JSON. docs/catalogue.md describes the fields."""

import numpy as np

from traceable.algebra.tree import Name
from traceable.calculation.record import Json
from traceable.marks.review import Standing
from traceable.notation.text import to_text
from traceable.proof import prove
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry
from traceable.registry.items import Item
from traceable.review.index import Index
from traceable.review.substitution import in_numbers
from traceable.review.worked import Worked, Workings
from traceable.units.unit import shown


def item_data(index: Index, workings: Workings, item: Item, standing: Standing | None = None) -> Json:
    document = index.document
    symbols = (document.symbols[name] for name in item.symbols)
    return {
        "standard": document.name,
        "number": item.number,
        "provenance": item.provenance.value,
        "cites": str(item.citation),
        "clause": item.citation.clause,
        "defines": item.defines,
        "uses": item.uses,
        "used_by": list(dict.fromkeys(name for user in index.users(item) for name in user.defines)),
        "symbols": {symbol.name: {"title": symbol.title, "unit": shown(symbol.unit)} for symbol in symbols},
        "variants": [_variant(document, entries, workings.find(entries)) for entries in item.variants],
        **({"review": _review(standing)} if standing else {}),
    }


def _review(standing: Standing) -> Json:
    mark = standing.mark.to_data() if standing.mark else None
    return {"digest": standing.subject.digest, "state": standing.state, "mark": mark}


def _variant(document: Document, entries: list[Entry], worked: Worked | None) -> Json:
    entry, origin = entries[0], entries[0].origin
    proof = prove(document, entry)
    copy = {"formula": origin.copy, "when": origin.copy_when, "text": origin.copy_text}
    conditions = dict.fromkeys(tuple(map(_one_line, each.when)) for each in entries if each.when)
    return {
        "formula": _one_line(entry.source),
        "when": [list(each) for each in conditions],
        **({"severity": entry.severity.value, "message": entry.message} if isinstance(entry, Check) else {}),
        "provenance": origin.provenance.value,
        "note": origin.note,
        "copy": {name: _one_line(text) for name, text in copy.items() if text},
        "unit_proof": {"kind": proof.kind, "statement": proof.statement},
        "worked": worked and _worked(document, worked),
    }


def _worked(document: Document, worked: Worked) -> Json:
    def plain(name: str, value: float | None) -> float | str | None:
        return document.symbols[name].word(value) if value is not None and document.symbols[name].choices else value

    symbol, result, line = worked.entry.symbol, worked.value.array, in_numbers(worked)
    uses = {**worked.circumstances, **worked.value.uses}
    values = {each: uses[each] for node in worked.entry.nodes() for each in node.references() if each in uses}
    return {
        "source": worked.source,
        "example": worked.trial.example,
        "changes": {name: plain(name, value) for name, value in worked.trial.changes.items()},
        "subcalculation": worked.frame.run.scope,
        "place": {name: plain(name, float(binding.value.array)) for name, binding in worked.place.items()},
        "values": {
            each.name: plain(each.name, float(value.array))
            for each, value in values.items()
            if isinstance(each, Name) and np.isfinite(value.array)
        },
        "substituted": "" if line is None else to_text(line),
        "symbol": symbol,
        "result": bool(result) if isinstance(worked.entry, Check) else plain(symbol, float(result)),
    }


def _one_line(source: str) -> str:
    return " ".join(source.split())
