"""The form, from the registry: the inputs under the headings of the sheet, with the members side by side.

A row is shown if the case states it, lacks it or rests on its default. The others are a click or a search away.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from traceable.case.model import HEADINGS, LOAD_CASES
from traceable.case.vocabulary import handed_on, own_inputs
from traceable.page.faults import Fault, tab_of
from traceable.page.fields import Field, Fields, Where
from traceable.page.messages import View
from traceable.page.plan import INPUTS, Part, Plan, entries
from traceable.page.sheet import Sheet
from traceable.registry import discovery
from traceable.registry.parts import Kind
from traceable.registry.spelling import letters, printed
from traceable.registry.symbols import Input, Symbol

_MOST_FOUND = 40


class Tab(NamedTuple):
    id: str
    label: str
    faults: int


@dataclass
class Row:
    label: str
    title: str
    fields: list[Field]

    @property
    def id(self) -> str:
        return f"row-{self.fields[0].id}"


@dataclass
class Group:
    id: str
    heading: str
    rows: list[Row] = field(default_factory=list)
    hidden: int = 0


class Form:
    def __init__(
        self, plan: Plan, sheet: Sheet | None, faults: Sequence[Fault], view: View, is_readable: bool = True
    ) -> None:
        self.plan, self.view, self.faults = plan, view, faults
        self._fields = Fields(plan, sheet, faults)
        self.tabs = list(self._tabs()) if is_readable else [Tab("text", "Case file", 1)]
        known = [each.id for each in self.tabs]
        wanted = plan.parts[-1].tab if view.tab == "last-part" and plan.parts else view.tab
        self.tab = wanted if wanted in known else "inputs" if "inputs" in known else known[0]
        self.part = next((each for each in plan.parts if each.tab == self.tab), None)
        self.shown: list[str] = []  # the rows that are to stay
        self._mentioned = {name for each in faults for name in each.mentioned}
        self.groups = list(self._groups()) if self.tab == "inputs" or self.part else []

    def _tabs(self) -> Iterator[Tab]:
        plan, labels = self.plan, {"case": "Case"}
        if plan.documents:
            labels["inputs"] = f"All {plan.scheme.name}s" if plan.scheme else "Inputs"
            labels |= {part.tab: part.name for part in plan.parts} | {"loads": "Load cases"}
        keys = {key for fault in self.faults for key in fault.keys}
        for id, label in (labels | {"text": "Case file"}).items():
            yield Tab(id, label, sum(tab_of(key, plan) == id for key in keys))

    def plain(self, name: str, title: str, *choices: str) -> Field:
        """A field that is no symbol's: of the title block, a part's name or kind, the load cases."""
        where = Where() if name == LOAD_CASES else Where(self.part.address, self.part) if self.part else Where(())
        return self._fields.at(where, Input(name, "", title, "", choices=choices))

    def headings(self) -> list[Row]:
        titles = {name: name.replace("_", " ").capitalize() for name in HEADINGS}
        return [Row("", title, [self.plain(name, title)]) for name, title in titles.items()]

    def identity(self) -> list[Row]:
        """A part's name, and its kind only while that is not known: its entries belong to one."""
        assert self.part and self.plan.scheme
        kind = [] if self.part.kind else [Row("", "Kind", [self.plain("kind", "Kind", *self.plan.scheme.kinds)])]
        return [Row("", "Name", [self.plain("name", "Name")]), *kind]

    def _groups(self) -> Iterator[Group]:
        part = self.part
        groups: dict[str, Group] = {}
        rows = self._of_part(part, part.kind) if part and part.kind else () if part else self._shared()
        for heading, row in rows:
            group = groups.setdefault(heading, Group(f"{self.tab}-{letters(heading)}", heading))
            if self._is_shown(row, group):
                group.rows.append(row)
            else:
                group.hidden += 1
        others = Group("others", "Other entries", list(self._others(groups.values())))
        last = [groups.pop(each) for each in list(groups) if each == "Requirements"]
        last += [groups.pop(each) for each in list(groups) if each.startswith("Only for")]
        room = _MOST_FOUND
        for group in sorted((others, *groups.values(), *last), key=lambda each: bool(each.heading)):
            if self.view.find:
                group.rows, group.hidden, room = group.rows[:room], 0, max(0, room - len(group.rows))
            if group.rows or group.hidden:
                yield group

    def _is_shown(self, row: Row, group: Group) -> bool:
        if self.view.find:
            return True
        if row.id in self.view.shown or any(map(self._matters, row.fields)):
            self.shown.append(row.id)
            return True
        return group.id in self.view.more

    def _matters(self, each: Field) -> bool:
        if each.text or each.errors or each.needs or each.comment:
            return True
        name, is_shared = each.symbol.name, each.address[:-1] == INPUTS
        kind = each.stand_in.kind if each.stand_in and each.stand_in.is_used else ""
        if self.part:
            key = ".".join(map(str, (self.part.name, *each.address[2:])))
            return key in self._mentioned or self.plan.is_of_parts(name)
        if self.plan.scheme:
            is_lacking = any(key.endswith(f".{name}") for f in self.faults if f.is_missing for key in f.keys)
            is_assumed = kind == "default" and not self.plan.is_of_parts(name)
            is_wanted = (is_lacking or is_assumed) and not self._is_of_a_kind(name)
            return is_shared and (
                is_wanted or name in self.plan.required or name in self._mentioned & handed_on(self.plan.scheme)
            )
        return is_shared and bool(kind or name in self.plan.required or name in self._mentioned)

    def _is_of_a_kind(self, name: str) -> bool:
        """Whether a part's own steps take it, so that it will differ from part to part."""
        kinds = self.plan.scheme.kinds.values() if self.plan.scheme else ()
        return any(each in kind.document.symbols for kind in kinds for each in (name, f"{name}_{kind.members[0]}"))

    def _offered(self, *tables: Where) -> Iterator[Symbol]:
        """The inputs, and those computed values that are stated or sought."""
        plan, sought = self.plan, self.view.find.strip().casefold()
        stated = {s.name for where in tables for key in plan.source.table(where.address) if (s := plan.symbol(key))}
        order = {name: index for index, name in enumerate(plan.symbols)}
        unindexed = {stem: names[0] for stem, names in plan.stems.items() if not plan.is_for_both(stem)}
        order |= {stem: order[first] for stem, first in unindexed.items() if plan.scheme and first in order}
        own = [name for name in own_inputs(plan.scheme) if plan.is_of_parts(name)] if plan.scheme else []
        for name in dict.fromkeys([*own, *sorted(plan.symbols, key=order.__getitem__)]):
            symbol = plan.symbols[name]
            if sought:
                if letters(sought) in letters(name).casefold() or (
                    len(sought) > 2 and sought in symbol.title.casefold()
                ):
                    yield symbol
            elif isinstance(symbol, Input) or name in stated:
                yield symbol

    def _rows(self, where: Where) -> Iterator[tuple[str, Row]]:
        """Those of a table in which an index tells the members apart."""
        plan, done = self.plan, set[str]()
        twins = {name: (stem, names) for stem, names in plan.stems.items() for name in names}
        own = discovery.load(where.standard).symbols if where.standard else {}
        for symbol in (own.get(each.name, each) for each in self._offered(where) if each.name not in done):
            heading = plan.sections.get(symbol.name, "Inputs")
            if symbol.name not in twins:
                yield heading, Row(symbol.label, symbol.title, [self._fields.at(where, symbol)])
                continue
            stem, names = twins[symbol.name]
            done.update(names)
            if plan.scheme and not any(plan.source.get((*where.address, name)) is not None for name in names):
                continue
            symbols = [own.get(name, plan.symbols[name]) for name in names]
            roles = plan.offered.roles if plan.offered else ()
            roles = roles if roles and symbols[0].title.endswith(f", {roles[0]}") else names
            label = symbols[0].label[:-1].rstrip("_, ") if symbols[0].label.endswith("1") else printed(stem)
            fields = [self._fields.at(where, *each) for each in zip(symbols, roles, strict=True)]
            yield heading, Row(label, symbols[0].title.removesuffix(f", {roles[0]}"), fields)

    def _shared(self) -> Iterator[tuple[str, Row]]:
        plan = self.plan
        yield from self._rows(Where())
        narrower = {
            f"Only for {each.name}": Where((*INPUTS, each.name), standard=each.name)
            for each in plan.documents
            if len(plan.documents) > 1 or plan.source.get((*INPUTS, each.name))
        }
        scopes = {scope: each.title for d in plan.documents for scope, each in d.subcalculations.items()}
        narrower |= {f"Only for the {title[0].lower()}{title[1:]}": Where((s,), scope=s) for s, title in scopes.items()}
        for heading, where in narrower.items():
            is_open = f"{self.tab}-{letters(heading)}" in self.view.more or self.view.find
            is_faulty = any(key.startswith(where.key("") + ".") for each in self.faults for key in each.keys)
            known = discovery.load(where.standard).symbols if where.standard else plan.symbols
            if is_open or is_faulty or plan.source.get(where.address) is not None:
                yield from ((heading, row) for _, row in self._rows(where) if row.fields[0].symbol.name in known)
            else:
                yield heading, Row("", "", [Field(heading, (), Input("", "", ""))])

    def _of_part(self, part: Part, kind: Kind) -> Iterator[tuple[str, Row]]:
        plan, whole = self.plan, Where(part.address, part)
        members, joints = (
            [Where((*part.address, table), part, table) for table in tables]
            for tables in (kind.members, kind.joint_names)
        )
        twins = {name for names in plan.stems.values() for name in names}
        for symbol in self._offered(whole, *members, *joints):
            name, heading = symbol.name, plan.sections.get(symbol.name, "Inputs")
            is_own = plan.scheme is not None and name in own_inputs(plan.scheme)
            if name in twins or (plan.is_of_parts(name) and name not in kind.document.symbols):
                continue
            symbol = kind.document.symbols.get(name, symbol) if is_own else symbol
            heading = "" if plan.is_of_parts(name) else heading
            row = Row(symbol.label, symbol.title, [self._fields.at(whole, symbol)])
            is_of_members = name in plan.stems
            is_of_joints = not is_own and (not is_of_members or plan.is_for_both(name))
            if not is_of_members or not self._is_of_a_kind(name) or self._matters(row.fields[0]):
                yield heading, row
            for tables in filter(None, (members * is_of_members, joints * is_of_joints)):
                fields = [self._fields.at(each, self._of_member(kind, each, symbol), each.table) for each in tables]
                if len(fields) > 1 or fields[0].text:
                    yield heading, replace(row, fields=fields)

    def _of_member(self, kind: Kind, where: Where, symbol: Symbol) -> Symbol:
        """With the range that the part's own steps give it."""
        own = kind.document.symbols.get(f"{symbol.name}_{where.table}")
        return replace(symbol, valid=own.valid, hint=own.hint) if isinstance(own, Input) else symbol

    def _others(self, groups: Iterable[Group]) -> Iterator[Row]:
        """What the tab's tables state that has no row: a misspelt name, or an input of another standard."""
        plan, part = self.plan, self.part
        tables = [part.address] if part else [INPUTS, *((s,) for d in plan.documents for s in d.subcalculations)]
        placed = {plan.source.spelled(f.address) for group in groups for row in group.rows for f in row.fields}
        for table in dict.fromkeys(tables) if not self.view.find else ():
            for address, _ in entries(plan.source.get(table), plan.source.spelled(table)):
                inner, name = ".".join(map(str, address[len(table) : -1])), str(address[-1])
                is_apart = not inner and name in (("name", "kind") if part else (LOAD_CASES,))
                if address not in placed and not is_apart and len(address) > len(table):
                    scope = inner if part or table == INPUTS else str(table[0])
                    found = self._fields.at(Where(address[:-1], part, scope=scope), Input(name, "", name, ""))
                    yield Row("", ".".join(filter(None, (scope, name))), [found])
