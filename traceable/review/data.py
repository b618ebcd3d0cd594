"""The catalogue as JSON. docs/catalogue.md describes the fields."""

from traceable.calculation.record import Json
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry
from traceable.review.items import Index, Item
from traceable.units.proof import prove
from traceable.units.unit import shown


def item_data(index: Index, item: Item) -> Json:
    document = index.document
    symbols = (document.symbols[name] for name in item.symbols)
    return {
        "standard": document.name,
        "number": item.number,
        "provenance": item.provenance.value,
        "kind": item.kind.value,
        "cites": str(item.citation),
        "clause": item.citation.clause,
        **({"subcalculation": item.scope} if item.scope else {}),
        "defines": item.defines,
        "uses": item.uses,
        "used_by": list(dict.fromkeys(name for user in index.users(item) for name in user.defines)),
        "symbols": {symbol.name: {"title": symbol.title, "unit": shown(symbol.unit)} for symbol in symbols},
        "variants": [_variant(document, entries) for entries in item.variants],
    }


def _variant(document: Document, entries: list[Entry]) -> Json:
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
    }


def _one_line(source: str) -> str:
    return " ".join(source.split())
