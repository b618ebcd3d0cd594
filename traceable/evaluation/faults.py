"""The checks that the evaluator raises by itself, whatever the document."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache

from traceable.algebra.tree import Name
from traceable.registry.entries import Check, Formula, Severity
from traceable.registry.provenance import Citation
from traceable.registry.symbols import Input, Symbol
from traceable.units.unit import shown


def _fault(severity: Severity, symbol: str, message: str, citation: Citation | None = None) -> Check:
    return Check(symbol=symbol, source="", citation=citation or Citation(""), severity=severity, message=message)


def _named(symbol: Symbol) -> str:
    return f"{symbol.name} ({symbol.title[0].lower()}{symbol.title[1:]})"


@cache
def undefined(symbol: Symbol) -> Check:
    """No formula applies: an input is missing, or the document's conditions leave a gap."""
    if not isinstance(symbol, Input):
        message = f"No formula for {_named(symbol)} applies to this case. State {symbol.name}, or check the inputs."
        return _fault(Severity.BREAKDOWN, symbol.name, message)
    form = f" in {shown(symbol.unit)}" if symbol.unit else f" as a number, {symbol.interval}"
    if symbol.choices or symbol.reader:
        form = f" as one of {', '.join(symbol.choices)}" if symbol.choices else " as the name of a file"
    alternatives = symbol.alternatives and f", or {symbol.alternatives}"
    return _fault(Severity.MISSING, symbol.name, f"{_named(symbol)} is missing. State it{form}{alternatives}.")


def serving(check: Check, name: str) -> Check:
    """A missing input, knowing that it is wanted to compute `name`. Any other check stays as it is."""
    return _serving(check, name) if check.severity is Severity.MISSING and check.symbol != name else check


@cache
def _serving(check: Check, name: str) -> Check:
    return replace(check, serves=(*check.serves, name))


def two_ways(symbols: Mapping[str, Symbol], checks: Iterable[Check]) -> Iterator[tuple[str, str]]:
    """What to say of each input that is neither stated nor computable: state it, or what its formulae lack.

    A lack is told with the nearest input that is wanted in its own right, and is described once.
    """
    missing = {(check.serves, check.symbol) for check in checks if check.severity is Severity.MISSING}
    wanted = {
        (serves[-1], lack)
        for serves, lack in missing
        if serves and not any((serves[:nearer], lack) in missing for nearer in range(len(serves)))
    }
    described: set[str] = set()
    for name in filter({name for name, _ in wanted}.__contains__, symbols):
        lacking, symbol = [each for each in symbols if (name, each) in wanted], symbols[name]
        assert isinstance(symbol, Input)
        *others, last = (each if each in described else _named(symbols[each]) for each in lacking)
        listed = f"{', '.join(others)} and {last}" if others else last
        yield name, f"{undefined(symbol).message} Or have it computed by {symbol.computed_by}: state {listed}."
        described.update(lacking)


def range_of(symbol: Symbol) -> str:
    """What to say after a stated value that the symbol does not admit."""
    bounds = f"{'a whole number, ' if symbol.whole else ''}{symbol.interval} {shown(symbol.unit)}".strip()
    return f"is out of range: it must be {bounds}. {symbol.hint}".strip()


@cache
def unusual(symbol: Symbol) -> Check:
    bounds, name = symbol.usual_interval, symbol.name
    between = f"{bounds.low:.10g} and {bounds.high:.10g} {shown(symbol.unit)}".strip()
    remedy = "Check the number and its unit." if symbol.unit else "Check it."
    message = f"{name} = {{{name}}} is unusual: in practice it lies between {between}. {remedy}"
    return replace(_fault(Severity.WARNING, name, message), title=f"Usual range of {name}")


@cache
def not_finite(formula: Formula) -> Check:
    names = dict.fromkeys(each.name for each in formula.expression.references() if isinstance(each, Name))
    operands = ", ".join(f"{name} = {{{name}}}" for name in names)
    message = f"{formula.symbol} has no real, finite value{operands and ' for '}{operands}. Check the inputs behind it."
    return _fault(Severity.BREAKDOWN, formula.symbol, message, formula.citation)


@cache
def overlapping(formula: Formula) -> Check:
    message = f"More than one formula for {formula.symbol} applies to this case. State {formula.symbol}."
    return _fault(Severity.BREAKDOWN, formula.symbol, message, formula.citation)


@cache
def nothing_rated(name: str) -> Check:
    return _fault(Severity.REFUSAL, name, f"No point has a value of {name}: none carries load. Check the load.")
