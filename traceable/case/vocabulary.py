"""The names that a case with parts may state: a standard's own, those of a member without their index, the parts'."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from traceable.registry.document import Document
from traceable.registry.parts import Scheme
from traceable.registry.symbols import Input, Symbol


@cache
def stems(document: Document) -> Mapping[str, tuple[str, ...]]:
    """The inputs that each member of a joint has, under their name without the index: d_a for d_a1 and d_a2."""
    inputs = [name for name, symbol in document.symbols.items() if isinstance(symbol, Input)]
    twins = ((name, f"{name[:-1]}2") for name in inputs if name.endswith("1"))
    return {first[:-1].removesuffix("_"): (first, second) for first, second in twins if second in inputs}


@cache
def own_inputs(scheme: Scheme) -> Mapping[str, Symbol]:
    """What the parts' own steps take, other than from a member. A choice has the words of all kinds."""
    found: dict[str, Symbol] = {}
    for kind in scheme.kinds.values():
        for name, symbol in kind.document.symbols.items():
            if isinstance(symbol, Input) and name.rpartition("_")[2] not in kind.members:
                words = (*found[name].choices, *symbol.choices) if name in found else symbol.choices
                found[name] = replace(symbol, choices=tuple(dict.fromkeys(words)))
    return found


@cache
def handed_on(scheme: Scheme) -> frozenset[str]:
    """What the first part takes from [inputs], and each later one from the part before it."""
    symbols = [own_inputs(scheme)[link.target] for link in scheme.chain]
    return frozenset(name for each in symbols if isinstance(each, Input) for name in (each.name, *each.displaces))


@cache
def vocabulary(document: Document, scheme: Scheme | None) -> Document:
    """For looking names up, not for computing."""
    if scheme is None:
        return document
    names = Document(document.name, document.subject, document.results)
    names.misnomers, names.axes = (*scheme.misnomers, *document.misnomers), document.axes
    names.symbols = {name: symbol for name, symbol in document.symbols.items() if name not in scheme.withheld}
    for stem, (_, last) in stems(document).items():
        if not isinstance(names.symbols.get(stem), Input):
            title = re.sub(rf", {scheme.roles[-1]}$", "", document.symbols[last].title)
            names.symbols[stem] = replace(document.symbols[last], name=stem, title=title)
    names.symbols |= {name: symbol for name, symbol in own_inputs(scheme).items() if name not in names.symbols}
    return names
