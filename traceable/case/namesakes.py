"""Documents on different subjects may give one name to different quantities, as with R_m. The unit tells which."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from traceable.errors import InputError
from traceable.registry.document import Document
from traceable.registry.symbols import Symbol

Value = TypeVar("Value")


def fitting(
    name: str, documents: Iterable[Document], read: Callable[[Symbol], Value]
) -> Iterator[tuple[Document, Value]]:
    """Each document whose symbol of that name can be read, with the reading. If none can, the first one's refusal."""
    misfits, has_fit = [], False
    for document in documents:
        if symbol := document.symbols.get(name):
            try:
                value = read(symbol)
            except InputError as error:
                if not symbol.ambiguous:
                    raise
                misfits.append(error)
            else:
                has_fit = True
                yield document, value
    if misfits and not has_fit:
        raise misfits[0]


def meant(
    name: str, documents: Iterable[Document], read: Callable[[Symbol], Value], remedy: str
) -> dict[Document, Value]:
    """All that fit, which must be one quantity. In `remedy`, {} stands for the first of them."""
    found = dict(fitting(name, documents, read))
    if len({each.subject for each in found}) > 1 and any(each.symbols[name].ambiguous for each in found):
        names = [each.name for each in found]
        raise InputError(f"it means different things in {' and '.join(names)}. {remedy.format(names[0])}")
    return found
