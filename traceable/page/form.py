"""The tabs of the form, and which rows of one are shown.

A row is shown if the case states it, lacks it or rests on its default. The others are a click or a search away.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from traceable.case.model import HEADINGS, LOAD_CASES
from traceable.case.vocabulary import handed_on
from traceable.page.faults import Fault, tab_of
from traceable.page.fields import Field, Fields
from traceable.page.messages import View
from traceable.page.plan import INPUTS, REQUIREMENTS, Plan, Where
from traceable.page.rows import Row, Rows
from traceable.page.sheet import Sheet
from traceable.registry.spelling import letters
from traceable.registry.symbols import Input

_MOST_FOUND = 40


class Tab(NamedTuple):
    id: str
    label: str
    faults: int


@dataclass
class Group:
    id: str
    heading: str
    rows: list[Row] = field(default_factory=list)
    hidden: int = 0  # rows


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
        self.groups = self._groups() if self.tab == "inputs" or self.part else []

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

    def _groups(self) -> list[Group]:
        part, rows, groups = self.part, Rows(self._fields, self.view.find), dict[str, Group]()
        offered = rows.of_part(part, part.kind) if part and part.kind else () if part else rows.of_table(Where())
        for row in sorted(offered, key=lambda row: (bool(row.heading), row.heading == REQUIREMENTS)):
            self._enter(row, groups.setdefault(row.heading, self._group(row.heading)))
        for heading, where in () if part else self._narrower():
            group = groups[heading] = self._group(heading)
            is_faulty = any(key.startswith(f"{where.key('')}.") for each in self.faults for key in each.keys)
            if self.view.find or group.id in self.view.more or is_faulty or self.plan.source.table(where.address):
                for row in rows.of_table(where):
                    self._enter(row, group)
            else:
                group.hidden = 1  # its rows are not made until they are asked for
        if self.view.find:
            room = _MOST_FOUND
            for group in groups.values():
                group.rows, room = group.rows[:room], max(0, room - len(group.rows))
            return [group for group in groups.values() if group.rows]
        placed = [each.address for group in groups.values() for row in group.rows for each in row.fields]
        others = Group("others", "Other entries", list(rows.others(part, placed)))
        return sorted((g for g in (others, *groups.values()) if g.rows or g.hidden), key=lambda g: bool(g.heading))

    def _narrower(self) -> Iterator[tuple[str, Where]]:
        for name in (each.name for each in self.plan.documents):
            if len(self.plan.documents) > 1 or self.plan.source.table((*INPUTS, name)):
                yield f"Only for {name}", Where((*INPUTS, name), standard=name)
        for scope, title in self.plan.scopes.items():
            yield f"Only for the {title[0].lower()}{title[1:]}", Where((scope,), scope=scope)

    def _group(self, heading: str) -> Group:
        return Group(f"{self.tab}-{letters(heading)}", heading)

    def _enter(self, row: Row, group: Group) -> None:
        if not self.view.find and (row.id in self.view.shown or any(map(self._matters, row.fields))):
            self.shown.append(row.id)
        elif not self.view.find and group.id not in self.view.more:
            group.hidden += 1
            return
        group.rows.append(row)

    def _matters(self, each: Field) -> bool:
        plan, name = self.plan, each.symbol.name
        if each.is_stated_or_wanted:
            return True
        if self.part:
            return plan.is_of_parts(name) or ".".join(map(str, (self.part.name, *each.address[2:]))) in self._mentioned
        if each.address[:-1] != INPUTS:
            return False
        is_guess = self.faults and self.view.shown  # a passing refusal must not bring in rows while the user types
        kind = each.stand_in.kind if each.stand_in and each.stand_in.is_used and not is_guess else ""
        if name in plan.required or not plan.scheme:
            return bool(kind or name in plan.required or name in self._mentioned)
        if plan.is_taken_by_parts(name):
            return name in self._mentioned and name in handed_on(plan.scheme)
        return kind == "default" or any(key.endswith(f".{name}") for f in self.faults if f.is_missing for key in f.keys)
