"""Takes a case with parts apart: into a case for each part's own steps, and one for each of its joints.

[inputs] holds for all. A part's entries go before it, a joint's before those, and a member's first.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeAlias

from traceable.case.model import SHARED, Case, Part, Typed, Within
from traceable.case.names import documents
from traceable.case.problems import Problems
from traceable.case.vocabulary import handed_on, own_inputs, stems, vocabulary
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.parts import Joint, Link, Scheme
from traceable.registry.symbols import Input, Symbol

_Entries: TypeAlias = dict[tuple[str, str], Typed]  # by name and member, or "" for none
_Layer: TypeAlias = tuple[str, Mapping[str, Typed]]  # a table, and what stands before the names in it


class Plan:
    """What holds in one part."""

    def __init__(self, case: Case, part: Part) -> None:
        self.case, self.part, self.scheme, self.kind = case, part, part.scheme, part.kind
        self._symbols, self._stems = _names(case.standards, part.scheme)
        self._indexed = {name: (stem, i) for stem, names in self._stems.items() for i, name in enumerate(names)}
        self._chained = handed_on(self.scheme)
        self._doubts: dict[str, str] = {}

    @property
    def chain(self) -> list[Link]:
        """What it takes from the part before it."""
        own = self.part.tables.get("", {})
        stated = {each for name in own for each in (name, *self._displaced(name))}
        instead = {link.source: link for link in self.scheme.passed_over}
        links = [instead[link.source] if link.target in stated else link for link in self.scheme.chain]
        return [] if self.part is self.case.parts[0] else links

    def own(self) -> Case:
        """The case of the part's own steps."""
        symbols, problems = self.kind.document.symbols, Problems(self.case.place)
        inputs: dict[str, Typed] = {}
        for (name, member), typed in self._resolved(None).items():
            if (whole := f"{name}_{member}" if member else name) in symbols:
                inputs[whole] = typed
            elif member == "" and name in self._stems:
                inputs |= {f"{name}_{each}": typed for each in self.kind.members if f"{name}_{each}" in symbols}
            elif name in own_inputs(self.scheme) and typed.key != name and not self._is_rated_with(name):
                with problems.at(typed.key):
                    raise InputError(f'a {self.scheme.name} of the kind "{self.part.kind_name}" has none. Take it out.')
        for member, table in self.part.tables.items() if self.kind.is_one_joint else ():
            for stem in table if member in self.kind.members else ():
                name = indexed(stem, self.case.standards)[self.kind.members.index(member)]
                with problems.at(f"{self.part.name}.{name}"):
                    if name in self.part.tables.get("", {}):
                        raise InputError(f"it is stated again, as {self.part.name}.{member}.{stem}. Keep one.")
        problems.raise_any()
        names = {
            f"{stem}_{member}": self._key(stem, member) for stem in self._stems for member in self.kind.members
        } | {name: typed.key for name, typed in inputs.items() if name.rpartition("_")[2] in self.kind.members}
        within = Within(self.scheme, self.part.name, "", self.kind.members, names)
        return self._case({SHARED: inputs}, within, standards=(self.kind.document.name,), changes={})

    def joint(self, joint: Joint) -> Case:
        """The case of a joint, as yet without what it takes from the part's steps."""
        shared = self._for_standards(joint, self._resolved(joint))
        inputs = {**self.case.inputs, SHARED: shared}
        for standard in self.case.standards:
            if standard in self.case.inputs:
                entries = self._for_standards(joint, self._resolved(joint, standard))
                inputs[standard] = {name: typed for name, typed in entries.items() if typed.key.startswith("[")}
        problems = Problems(self.case.place)
        for typed in (typed for table in inputs.values() for typed in table.values() if typed.key in self._doubts):
            with problems.at(typed.key):
                raise InputError(self._doubts[typed.key])
        problems.raise_any()
        names = dict(zip(self.scheme.roles, joint.members, strict=True))
        for name, (stem, index) in self._indexed.items():
            names[name] = shared[name].key if name in shared else self._key(stem, joint.members[index])
        return self._case(inputs, Within(self.scheme, self.part.name, joint.name, joint.members, names))

    def takes(self, name: str, joint: Joint) -> bool:
        """Whether the part's own steps have read this input of a joint, and so hand it on in their own form."""
        stem, index = self._indexed.get(name, (name, -1))
        return isinstance(
            self.kind.document.symbols.get(f"{stem}_{joint.members[index]}" if index >= 0 else name), Input
        )

    def _case(self, inputs: Mapping[str, Mapping[str, Typed]], within: Within, **more: object) -> Case:
        return replace(self.case, inputs=inputs, parts=(), expected={}, within=within, **more)  # type: ignore[arg-type]

    def _key(self, stem: str, member: str) -> str:
        """Where a member's input would be typed."""
        if self.kind.is_one_joint and member not in self.part.tables:
            return f"{self.part.name}.{self._stems[stem][self.kind.members.index(member)]}"
        return f"{self.part.name}.{member}.{stem}"

    def _displaced(self, name: str) -> tuple[str, ...]:
        symbol = own_inputs(self.scheme).get(name) or self._symbols.get(name)
        return symbol.displaces if isinstance(symbol, Input) else ()

    def _is_rated_with(self, name: str) -> bool:
        return name not in self._chained and any(name in discovery.load(each).symbols for each in self.case.standards)

    def _layers(self, joint: Joint | None, standard: str) -> Iterator[_Layer]:
        shared, tables = self.case.inputs.get(SHARED, {}), self.part.tables
        is_first = self.part is self.case.parts[0]
        yield "", {name: typed for name, typed in shared.items() if is_first or name not in self._chained}
        if standard:
            yield f'[inputs."{standard}"] ', self.case.inputs[standard]
        yield f"{self.part.name}.", tables.get("", {})
        if joint:
            yield f"{self.part.name}.{joint.name}.", tables.get(joint.name, {})

    def _resolved(self, joint: Joint | None, standard: str = "") -> _Entries:
        found: _Entries = {}
        members = joint.members if joint else self.kind.members
        for place, table in self._layers(joint, standard):
            hidden = {each for name in table for each in (name, *self._displaced(name))}
            found = {key: typed for key, typed in found.items() if key[0] not in hidden}
            is_counted = self.kind.is_one_joint or (joint is not None and place.endswith(f".{joint.name}."))
            for name in sorted(table, key=self._indexed.__contains__):
                typed = replace(table[name], key=place + name)
                if not is_counted:
                    self._doubt(name, typed, table)
                if name in self._indexed:
                    stem, index = self._indexed[name]
                    found |= {(stem, each): typed for each in ([members[index]] if joint or is_counted else members)}
                elif name in self._stems and not self._is_for_both(name):
                    found |= {(name, each): typed for each in members}
                else:
                    found[name, ""] = typed
        for member in members:
            for name, typed in self.part.tables.get(member, {}).items():
                found[name, member] = replace(typed, key=f"{self.part.name}.{member}.{name}")
        return found

    def _is_for_both(self, stem: str) -> bool:
        """Whether the standards themselves take the name without an index."""
        return any(isinstance(discovery.load(each).symbols.get(stem), Input) for each in self.case.standards)

    def _doubt(self, name: str, typed: Typed, table: Mapping[str, Typed]) -> None:
        """Which member an index or a role means differs from joint to joint."""
        part, kind, symbol = self.part.name, self.kind, self._symbols.get(name)
        if name in self._indexed:
            stem, _ = self._indexed[name]
            if len({table[each].text if each in table else None for each in self._stems[stem]}) > 1:
                self._doubts[typed.key] = (
                    f"the index does not say which of {', '.join(kind.members)} is meant in {part}. State {stem} for "
                    f"all of them, or for one, as in {part}.{kind.members[0]}.{stem}."
                )
        elif symbol and symbol.choices and any(role in typed.text.casefold() for role in self.scheme.roles):
            self._doubts[typed.key] = (
                f"it does not say which of {', '.join(kind.members)} is meant in {part}. State it for each "
                f"{self.scheme.joint}, as in {part}.{kind.joint_names[0]}.{name}."
            )

    def _for_standards(self, joint: Joint, entries: _Entries) -> dict[str, Typed]:
        inputs: dict[str, Typed] = {}
        for (name, member), typed in entries.items():
            if member:
                names = self._stems.get(name) or indexed(name, self.case.standards)
                inputs[names[joint.members.index(member)]] = typed
            elif name not in own_inputs(self.scheme) or self._is_rated_with(name):
                inputs[name] = typed
                symbol = self._symbols.get(name)
                if isinstance(symbol, Input) and symbol.rests_on and not self._is_for_one(typed, joint):
                    self._doubts[typed.key] = (
                        f"it was computed for one {self.scheme.joint}. State it there, as in "
                        f"{self.part.name}.{joint.name}.{name}."
                    )
        return inputs

    def _is_for_one(self, typed: Typed, joint: Joint) -> bool:
        if self.kind.is_one_joint:
            return len(self.case.parts) == 1 or typed.key.startswith(f"{self.part.name}.")
        return typed.key.startswith(f"{self.part.name}.{joint.name}.")


@cache
def _names(standards: tuple[str, ...], scheme: Scheme) -> tuple[dict[str, Symbol], dict[str, tuple[str, ...]]]:
    own = list(map(discovery.load, standards))
    symbols = {name: symbol for each in own for name, symbol in vocabulary(each, scheme).symbols.items()}
    return symbols, {stem: names for each in own for stem, names in stems(each).items()}


def indexed(stem: str, standards: Sequence[str]) -> tuple[str, ...]:
    """A member's input under each of its indices, or nothing if it is no input of a member."""
    return next((stems(each)[stem] for each in documents(standards) if stem in stems(each)), ())


def entries_of(parts: Iterable[Part]) -> dict[str, Typed]:
    """Under their whole names, as `first.sun.x`."""
    tables = ((part.name, name, table) for part in parts for name, table in part.tables.items())
    return {".".join(filter(None, (*place, name))): typed for *place, table in tables for name, typed in table.items()}


def stated_keys(case: Case) -> list[str]:
    """Every entry of a case with parts, as it is typed."""
    own = (f'[inputs."{each}"] {name}' for each in case.standards for name in case.inputs.get(each, {}))
    return [*case.inputs.get(SHARED, {}), *own, *entries_of(case.parts)]
