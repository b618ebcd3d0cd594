"""Finds the symbol that a typed name means, among the standards of a case or, failing that, all installed ones."""

from collections.abc import Iterator, Mapping, Sequence

from traceable.case.vocabulary import vocabulary
from traceable.errors import InputError
from traceable.files.toml import LONGEST_WORD
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.parts import Scheme
from traceable.registry.spelling import letters, recognised, resembling
from traceable.registry.symbols import Input, Symbol
from traceable.units.number import split_number
from traceable.units.quantity import is_of, read_array
from traceable.units.typed import plain


def documents(standards: Sequence[str]) -> Iterator[Document]:
    """Those of the case, and only then the others, which are loaded as they are reached."""
    yield from map(discovery.load, standards)
    yield from (discovery.load(name) for name in discovery.standards() if name not in standards)


def symbol_named(
    typed: str, standards: Sequence[str], *, elsewhere: bool = True, value: object = None, scheme: Scheme | None = None
) -> Symbol:
    """A name of another standard is no error, so that a case keeps its inputs when its `standard` changes."""
    if len(typed) > LONGEST_WORD:
        raise InputError("it is far too long for a symbol. Check its quotes.")
    for document in documents(standards) if elsewhere else map(discovery.load, standards):
        symbols = vocabulary(document, scheme).symbols
        if name := recognised(typed, symbols):
            return symbols[name]
    advice = remedy(typed, [vocabulary(discovery.load(each), scheme) for each in standards], value)
    if scheme and recognised(typed, scheme.withheld):
        raise InputError(f"it follows from the steps of each {scheme.name}.{advice}")
    if not advice and (other := next((each for each in documents(()) if recognised(typed, each.symbols)), None)):
        advice = f" It is one of {other.name}."
    advice = advice or f' `traceable formulas "{standards[0]}"` lists the symbols.'
    raise InputError(f"no such symbol in {' or '.join(standards)}.{advice}")


def remedy(typed: str, documents: Sequence[Document], value: object = None) -> str:
    """What to write for a name that is no symbol, as a sentence after a space, or nothing.

    The unit of the `value` that was given for it, if that has one, rules out every other kind of quantity.
    """
    symbols = [symbol for document in documents for symbol in document.symbols.values()]
    units = {unit for unit in {symbol.unit for symbol in symbols} if _may_be_of(value, unit)}
    fitting = [symbol for symbol in symbols if symbol.unit in units and not _is_other_letter(typed, symbol)]
    meant = resembling(typed[:LONGEST_WORD], dict.fromkeys(symbol.name for symbol in fitting))
    inputs = [name for name in meant if any(name == each.name and isinstance(each, Input) for each in fitting)]
    if not any(letters(name).lower() == letters(typed).lower() for name in inputs):
        for misnomer in (each for document in documents for each in document.misnomers):
            if misnomer.matches(typed) and (misnomer.unit is None or _may_be_of(value, misnomer.unit)):
                return f" {misnomer.advice}"
    return f" Did you mean {' or '.join(inputs or meant)}?" if meant else ""


def _is_other_letter(typed: str, symbol: Symbol) -> bool:
    """`k_v` is a slip for an input, but `T_max` is none for the computed time `t_max`."""
    stem = symbol.name.partition("_")[0]
    return len(stem) == 1 and not isinstance(symbol, Input) and not letters(typed).startswith(stem)


def _may_be_of(value: object, unit: str) -> bool:
    """A bare number may be of any kind, since its unit may have been forgotten."""
    if isinstance(value, Mapping):
        return _may_be_of(value.get("value"), unit)
    if isinstance(value, str):
        _, typed_unit = split_number(plain(value)) or (None, "")
        return not typed_unit or is_of(typed_unit, unit) or _reads(value, unit)
    has_unit = hasattr(value, "units") or isinstance(value, list | tuple)
    return not has_unit or _reads(value, unit) or _reads(value, "")


def _reads(value: object, unit: str) -> bool:
    try:
        read_array(value, unit)
    except InputError:
        return False
    return True
