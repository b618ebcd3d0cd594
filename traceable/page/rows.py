"""Every row that a tab could have, from the registry: under the headings of the sheet, with members side by side."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from traceable.case.model import LOAD_CASES
from traceable.case.vocabulary import own_inputs
from traceable.page.fields import Field, Fields
from traceable.page.plan import INPUTS, Part, Where, entries
from traceable.page.source import Address
from traceable.registry import discovery
from traceable.registry.parts import Kind
from traceable.registry.spelling import letters, printed
from traceable.registry.symbols import Input, Symbol

_SHORTEST_WORD = 3  # that is sought in titles too


class Row(NamedTuple):
    label: str
    title: str
    fields: list[Field]
    heading: str = ""

    @property
    def id(self) -> str:
        return f"row-{self.fields[0].id}"


class Rows:
    """Those of all inputs and of the computed values that are stated, or else those of all that is `sought`."""

    def __init__(self, fields: Fields, sought: str) -> None:
        self.plan, self._at, self._sought = fields.plan, fields.at, sought.strip().casefold()
        self._stem_of = {name: stem for stem, names in self.plan.stems.items() for name in names}

    def of_table(self, where: Where) -> Iterator[Row]:
        """Of a table in which an index tells the members apart."""
        plan, done = self.plan, set[str]()
        known = discovery.load(where.standard).symbols if where.standard else plan.symbols
        for name in (name for name in self._offered(where) if name in known and name not in done):
            symbol, heading = known[name], plan.sections[name]
            if name not in self._stem_of:
                yield Row(symbol.label, symbol.title, [self._at(where, symbol)], heading)
                continue
            done.update(names := plan.stems[self._stem_of[name]])
            if plan.scheme and all(plan.source.get((*where.address, each)) is None for each in names):
                continue  # parts have their own names for their members
            symbols = [known.get(each, plan.symbols[each]) for each in names]
            first, roles = symbols[0], plan.offered.roles if plan.offered else ()
            roles = roles if roles and first.title.endswith(f", {roles[0]}") else names
            label = first.label[:-1].rstrip("_, ") if first.label.endswith("1") else printed(self._stem_of[name])
            fields = [self._at(where, *each) for each in zip(symbols, roles, strict=True)]
            yield Row(label, first.title.removesuffix(f", {roles[0]}"), fields, heading)

    def of_part(self, part: Part, kind: Kind) -> Iterator[Row]:
        """An input has a row for the whole part, and one for its members or its joints."""
        plan, whole = self.plan, Where(part.address, part)
        members = [Where((*part.address, table), part, table) for table in kind.members]
        joints = [Where((*part.address, table), part, table) for table in kind.joint_names]
        for name in self._offered(whole, *members, *joints):
            if name in self._stem_of or (plan.is_of_parts(name) and name not in kind.document.symbols):
                continue
            is_own, is_of_members = bool(plan.scheme and name in own_inputs(plan.scheme)), name in plan.stems
            is_of_joints = not is_own and (not is_of_members or plan.is_for_both(name))
            symbol = kind.document.symbols.get(name, plan.symbols[name]) if is_own else plan.symbols[name]
            heading, field = "" if plan.is_of_parts(name) else plan.sections[name], self._at(whole, symbol)
            if field.is_stated_or_wanted or not (is_of_members and plan.is_taken_by_parts(name)):
                yield Row(symbol.label, symbol.title, [field], heading)
            for tables in filter(None, (members * is_of_members, joints * is_of_joints)):
                fields = [self._at(each, _of_member(kind, each.table, symbol), each.table) for each in tables]
                if len(fields) > 1 or fields[0].is_stated_or_wanted:
                    yield Row(symbol.label, symbol.title, fields, heading)

    def others(self, part: Part | None, placed: Collection[Address]) -> Iterator[Row]:
        """What the tab's tables state that has no row: a misspelt name, or an input of another standard."""
        source = self.plan.source
        placed = set(map(source.spelled, placed))
        for table in [part.address] if part else [INPUTS, *zip(self.plan.scopes)]:
            for address, _ in entries(source.get(table), source.spelled(table)):
                inner, name = ".".join(map(str, address[len(table) : -1])), str(address[-1])
                is_apart = not inner and name in (("name", "kind") if part else (LOAD_CASES,))
                if address not in placed and not is_apart and len(address) > len(table):
                    scope = inner if part or table == INPUTS else str(table[0])
                    field = self._at(Where(address[:-1], part, scope=scope), Input(name, "", name, ""))
                    yield Row("", ".".join(filter(None, (scope, name))), [field])

    def _offered(self, *tables: Where) -> list[str]:
        plan = self.plan
        order = {name: index for index, name in enumerate(plan.symbols)}
        unindexed = {stem: names[0] for stem, names in plan.stems.items() if not plan.is_for_both(stem)}
        order |= {stem: order[first] for stem, first in unindexed.items() if plan.scheme and first in order}
        own = filter(plan.is_of_parts, own_inputs(plan.scheme)) if plan.scheme else ()
        names = dict.fromkeys([*own, *sorted(plan.symbols, key=order.__getitem__)])
        if self._sought:
            return [name for name in names if self._is_sought(plan.symbols[name])]
        stated = {plan.symbol(key) for where in tables for key in plan.source.table(where.address)}
        return [name for name in names if isinstance(plan.symbols[name], Input) or plan.symbols[name] in stated]

    def _is_sought(self, symbol: Symbol) -> bool:
        is_in_title = len(self._sought) >= _SHORTEST_WORD and self._sought in symbol.title.casefold()
        return is_in_title or letters(self._sought).casefold() in letters(symbol.name).casefold()


def _of_member(kind: Kind, member: str, symbol: Symbol) -> Symbol:
    """With the range that the part's own steps give it."""
    own = kind.document.symbols.get(f"{symbol.name}_{member}")
    return replace(symbol, valid=own.valid, hint=own.hint) if isinstance(own, Input) else symbol
