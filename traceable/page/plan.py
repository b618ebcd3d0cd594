"""What a case names, as far as that can be told: the form must stand even while the case is refused."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from traceable.algebra.tree import Name
from traceable.case.model import LOAD_CASES, REMARKS
from traceable.case.reader import MOST_PARTS
from traceable.case.vocabulary import own_inputs, stems, vocabulary
from traceable.errors import InputError
from traceable.page.source import Address, Source
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.parts import Kind, Scheme
from traceable.registry.spelling import recognised
from traceable.registry.symbols import Computed, Input, Symbol
from traceable.units.number import split_number
from traceable.units.quantity import is_of
from traceable.units.typed import plain
from traceable.units.unit import shown

INPUTS: Address = ("inputs",)
LOADS: Address = (*INPUTS, LOAD_CASES)
REQUIREMENTS = "Requirements"
_NUMBER_AND_UNIT = re.compile(r"([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)?")


class Part(NamedTuple):
    address: Address
    name: str
    kind: Kind | None

    @property
    def tab(self) -> str:
        return f"part-{self.address[-1]}"


class Where(NamedTuple):
    """A table of the case."""

    address: Address = INPUTS
    part: Part | None = None
    table: str = ""  # a member or a joint of the part
    standard: str = ""
    scope: str = ""

    def key(self, name: str) -> str:
        return ".".join(filter(None, (self.part and self.part.name, self.table, self.standard, self.scope, name)))


class Plan:
    def __init__(self, source: Source, problems: Sequence[str] = ()) -> None:
        self.source, self._problems = source, " ".join(problems).casefold()
        named = source.get(("standard",))
        self.named = [str(each) for each in (named if isinstance(named, list) else [named] if named else [])]
        self.documents: list[Document] = []
        for name in self.named:
            with suppress(InputError):
                self.documents.append(discovery.load(discovery.standard_named(name)))
        self.documents = list(dict.fromkeys(self.documents))
        used = (name for name in discovery.schemes() if isinstance(source.get((name,)), list))
        self.scheme = next(map(discovery.scheme, used), None)

    @property
    def offered(self) -> Scheme | None:
        """The scheme whose parts may be added."""
        return self.scheme or next(map(discovery.scheme, discovery.schemes()), None)

    @cached_property
    def parts(self) -> list[Part]:
        if not (scheme := self.scheme):
            return []
        parts = []
        for index in range(min(len(self.source.get((scheme.name,))), MOST_PARTS)):
            table = self.source.table(address := (scheme.name, index))
            name = str(table.get("name", "")).strip() or f"{scheme.name} {index + 1}"
            parts.append(Part(address, name, scheme.kinds.get(str(table.get("kind")).strip().casefold())))
        return parts

    @cached_property
    def _meanings(self) -> dict[str, tuple[Document, Symbol]]:
        found: dict[str, list[tuple[Document, Symbol]]] = {}
        for document in self.documents:
            for name, symbol in vocabulary(document, self.scheme).symbols.items():
                if name not in document.coordinates and not isinstance(symbol, Computed):
                    found.setdefault(name, []).append((document, symbol))
        return {name: max(meanings, key=self._likelihood) for name, meanings in found.items()}

    def _likelihood(self, meaning: tuple[Document, Symbol]) -> tuple[bool, ...]:
        """Where standards give one name to two quantities: the one that a stated unit fits, or that is asked for."""
        document, symbol = meaning
        if not symbol.ambiguous:
            return False, False, isinstance(symbol, Input)
        stated = (str(value) for address, value in self._entries if address[-1] == symbol.name)
        fits = any(is_of(number[1], symbol.unit) for text in stated if (number := split_number(plain(text))))
        is_missing = f"{symbol.name} ({symbol.title})".casefold() in self._problems
        return fits, is_missing, isinstance(symbol, Input), symbol.name in stems(document)

    @cached_property
    def _entries(self) -> list[tuple[Address, object]]:
        return [each for each in entries(self.source.data) if each[0][0] != "expected"]

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        """All that may be stated. Where standards have one name, an input goes before a computed value."""
        return {name: symbol for name, (_, symbol) in self._meanings.items()}

    @cached_property
    def stems(self) -> dict[str, tuple[str, ...]]:
        return {stem: names for document in self.documents for stem, names in stems(document).items()}

    @cached_property
    def required(self) -> set[str]:
        """The inputs that requirements compare a result with."""
        checks = (check for document in self.documents for check in document.requirements if check.holds)
        names = {n.name for check in checks for node in check.nodes() for n in node.walk() if isinstance(n, Name)}
        return {name for name in names if isinstance(self.symbols.get(name), Input)}

    @cached_property
    def sections(self) -> dict[str, str]:
        """The heading of each symbol, as on the sheet."""
        found: dict[str, str] = {}
        for name, (document, symbol) in self._meanings.items():
            is_own = document.symbols.get(name) is symbol
            found[name] = document.sections.get(name if is_own else stems(document).get(name, (name,))[0], "Inputs")
        for kind in self.scheme.kinds.values() if self.scheme else ():
            own = (name for name in kind.document.symbols if name in own_inputs(self.scheme))
            found |= {name: kind.document.sections[name] for name in own if self.is_of_parts(name)}
        return found | dict.fromkeys(self.required, REQUIREMENTS)

    @property
    def remarks(self) -> dict[str, list[str]]:
        """The case's own warnings and notes."""
        found = {key: self.source.get((key,)) or [] for key in REMARKS}
        return {key: list(map(str, each if isinstance(each, list) else [each])) for key, each in found.items()}

    @property
    def scopes(self) -> dict[str, str]:
        """The title of each sub-calculation."""
        return {name: each.title for document in self.documents for name, each in document.subcalculations.items()}

    def part_of(self, key: str) -> Part | None:
        return next((each for each in self.parts if key.startswith(f"{each.name}.")), None)

    def is_taken_by_parts(self, name: str) -> bool:
        """Whether a part's own steps take it, so that it will differ from part to part."""
        kinds = self.scheme.kinds.values() if self.scheme else ()
        return any(each in kind.document.symbols for kind in kinds for each in (name, f"{name}_{kind.members[0]}"))

    def is_for_both(self, stem: str) -> bool:
        """Whether a standard itself takes a member's input without an index."""
        return any(isinstance(each.symbols.get(stem), Input) for each in self.documents)

    def is_of_parts(self, name: str) -> bool:
        """Whether a part's own steps alone know it, or hand it on."""
        if not self.scheme or name not in own_inputs(self.scheme):
            return False
        is_rated_with = any(name in each.symbols for each in self.documents)
        return not is_rated_with or any(link.target == name for link in self.scheme.chain)

    def symbol(self, typed: object) -> Symbol | None:
        return self.symbols.get(recognised(str(typed), self.symbols) or "")

    def data_files(self) -> dict[Address, str]:
        """Each data file that the case names."""
        named = ((address, value) for address, value in self._entries if isinstance(value, str) and "\n" not in value)
        return {address: value for address, value in named if self._is_file(address)}

    def _is_file(self, address: Address) -> bool:
        symbol = self.symbol(address[-1])
        return address[-1] == LOAD_CASES or (isinstance(symbol, Input) and symbol.reader is not None)


def entries(data: object, address: Address = ()) -> Iterator[tuple[Address, object]]:
    """Every value within a table, without its notes."""
    if isinstance(data, Mapping) and "value" not in data:
        for key, each in data.items():
            yield from entries(each, (*address, key))
    elif isinstance(data, list) and data and all(isinstance(each, Mapping) for each in data):
        for index, each in enumerate(data):
            yield from entries(each, (*address, index))
    elif address:
        yield address, value_of(data)


def value_of(entry: object) -> object:
    return entry.get("value") if isinstance(entry, Mapping) else entry


def notes_of(entry: object) -> dict[str, object]:
    return {key: each for key, each in entry.items() if key != "value"} if isinstance(entry, Mapping) else {}


def text_of(entry: object) -> str:
    value = value_of(entry)
    return "" if value is None else ("no", "yes")[value] if isinstance(value, bool) else str(value)


def parted(text: str, symbol: Symbol) -> tuple[str, str]:
    """The number and the unit. Text that is not just these two stays whole."""
    found = _NUMBER_AND_UNIT.fullmatch(text)
    if found and symbol.unit and (not found[2] or is_of(found[2], symbol.unit)):
        return found[1], found[2] or ""
    return text, shown(symbol.unit)
