"""Names with a place before them, as in `first.sun.x` for an input and `first.sun_planet.S_lambda` for a value."""

from collections.abc import Sequence
from typing import NamedTuple

from traceable.case.model import Case, Part
from traceable.case.names import symbol_named
from traceable.case.parts import indexed
from traceable.case.vocabulary import own_inputs
from traceable.errors import InputError
from traceable.registry.spelling import recognised, suggestion
from traceable.registry.symbols import Symbol


class Key(NamedTuple):
    part: Part | None
    table: str  # a member or a joint, or "" for the part itself
    name: str  # all that follows

    def __str__(self) -> str:
        return ".".join(filter(None, (self.part.name if self.part else "", self.table, self.name)))


def split(typed: str, parts: Sequence[Part]) -> Key:
    first, _, rest = typed.partition(".")
    part = next((each for each in parts if each.name.casefold() == first.strip().casefold()), None)
    if part is None or not rest:
        return Key(None, "", typed)
    table, dot, name = rest.partition(".")
    return Key(part, table, name) if dot and table in part.table_names else Key(part, "", rest)


def input_named(typed: str, case: Case, *, elsewhere: bool = True, value: object = None) -> tuple[Key, Symbol]:
    """The place and the symbol of an input, wherever in the case it is to hold."""
    key = split(typed, case.parts)
    if "." in key.name and case.parts:
        first = key.name.partition(".")[0]
        known = key.part.table_names if key.part else [each.name for each in case.parts]
        whose = key.part.name if key.part else "the case"
        raise InputError(f'{whose} has no "{first[:80]}".{suggestion(first, known)} It has {", ".join(known)}.')
    symbol = symbol_in(key, case.standards, case, elsewhere=elsewhere, value=value)
    return key._replace(name=symbol.name), symbol


def symbol_in(
    key: Key, standards: Sequence[str], case: Case, *, elsewhere: bool = True, value: object = None
) -> Symbol:
    """Refuses an input that cannot be stated in that place."""
    symbol = symbol_named(key.name, standards, elsewhere=elsewhere, value=value, scheme=case.scheme)
    if part := key.part:
        name, kind, scheme = symbol.name, part.kind, part.scheme
        stem = name[:-1].removesuffix("_")
        is_indexed = name[-1].isdigit() and name in indexed(stem, standards)
        if key.table in kind.members and not indexed(name, standards):
            if is_indexed:
                raise InputError(f"the {key.table} is named already. Leave the index out, and write {stem}.")
            whose = f"for the {scheme.name}, as {part.name}.{name}"
            raise InputError(f"it is no input of the {key.table} alone. State it {whose}, or for a {scheme.joint}.")
        if key.table in kind.joint_names:
            if name in own_inputs(scheme):
                raise InputError(f"it holds for the whole {scheme.name}. State it there, as {part.name}.{name}.")
            stem = stem if is_indexed else name
            if f"{stem}_{kind.members[-1]}" in kind.document.symbols:
                example = f"{part.name}.{kind.members[0]}.{stem}"
                raise InputError(f"it is the same in each {scheme.joint}. State it as in {example}.")
    return symbol


def value_named(typed: str, case: Case) -> Key:
    """Where a value is computed. Without a table it is among the part's own steps, and without a part anywhere."""
    key = split(typed, case.parts)
    if key.part is None:
        return key
    kind, (head, dot, tail) = key.part.kind, key.name.partition(".")
    if key.table in kind.members:
        own = f"{head}_{key.table}"
        return Key(key.part, "", own + dot + tail) if own in kind.document.symbols else key
    if not key.table and kind.is_one_joint and not recognised(head, kind.document.symbols):
        return key._replace(table=kind.joints[0].name)
    return key


def is_own_step(key: Key) -> bool:
    return bool(key.part and not key.table and recognised(key.name, key.part.kind.document.symbols))
