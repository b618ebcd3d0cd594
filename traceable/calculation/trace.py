"""The steps behind some results, in the order in which a sheet shows them."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import NamedTuple

from traceable.algebra.tree import Inside, Name
from traceable.case.expected import Address, held_text
from traceable.evaluation.flags import NO_FLAGS, blocked, merged, only
from traceable.evaluation.values import BaseFrame, Binding, Derivation, Value
from traceable.registry.document import Document
from traceable.registry.entries import Check, Formula, Severity
from traceable.registry.symbols import Symbol

Context = tuple[tuple[str, float], ...]  # the symbols held at other values than the case's, as in X_Y(ε_β = 0.8)
Place = tuple[tuple[str, str], ...]  # each coordinate with the label of its position


class Key(NamedTuple):
    scope: str
    name: str
    context: Context = ()


@dataclass(frozen=True, eq=False)
class Instance:
    """A step at one place."""

    value: Value
    derivation: Derivation
    place: Place

    @property
    def label(self) -> str:
        return self.place[0][1] if self.place else ""

    @property
    def number(self) -> float | None:
        """Read anew each time, since a verification puts the record's figures in place of ours."""
        return None if blocked(self.value.flags) or not math.isfinite(self.value.array) else float(self.value.array)

    @cached_property
    def formula(self) -> Formula | None:
        return self.derivation.source if isinstance(self.derivation.source, Formula) else None

    @property
    def absence(self) -> str:
        """What stands in place of a value that is not there."""
        return next((c.check.message for c in self.value.flags if c.check.severity is Severity.VOID), "–")


@dataclass(eq=False)
class Step:
    key: Key
    symbol: Symbol
    is_input: bool  # stated by the case, or a constant that stands in for that
    instances: dict[Place, Instance] = field(default_factory=dict)
    needs: dict[Step, None] = field(default_factory=dict)
    number: int = 0
    section: str = ""  # its symbol's, or the one that it had to wait for
    primary: Instance = field(init=False)  # where the sheet substitutes

    @property
    def is_local(self) -> bool:
        return () not in self.instances

    @cached_property
    def anchor(self) -> str:
        suffix = f"-{self.number}" if self.key.context else ""
        return f"{self.key.scope and self.key.scope + '-'}{self.key.name}{suffix}"

    def formulas(self) -> list[Formula]:
        instances = (self.primary, *self.instances.values())
        return list(dict.fromkeys(each.formula for each in instances if each.formula and each.number is not None))


class Trace:
    def __init__(self, document: Document, roots: Iterable[Value]) -> None:
        self.document = document
        self.flags = NO_FLAGS  # the warnings and notes on values that are shown without being needed
        self._found: dict[Key, Step] = {}
        self._by_name: dict[tuple[str, str], list[Step]] = {}
        self._winners: list[BaseFrame] = []
        self._visited: dict[Derivation, list[Step]] = {}
        self._located: dict[Derivation, tuple[Key, Place]] = {}
        for root in roots:
            self._visit(root)
        for step in self._found.values():
            step.instances = dict(sorted(step.instances.items(), key=lambda item: self._position(item[1])))
            step.primary = self._primary(step)
            step.section = document.sections[step.key.name]
            self._by_name.setdefault(step.key[:2], []).append(step)
        self.inputs = sorted((step for step in self._found.values() if step.is_input), key=self._rank)
        self.steps = self._ordered()

    def instance_of(self, value: Value) -> tuple[Step, Instance] | None:
        """The step or input that a sheet shows for a value, if there is one."""
        while value.derivation and _is_alias(value.derivation):
            (value,) = value.uses.values()
        if value.derivation is None:
            return None
        key, place = self._locate(value.derivation)
        step = self._found.get(key)
        return (step, step.instances[place]) if step and place in step.instances else None

    def named(self, scope: str, name: str) -> Step | None:
        """The step for a symbol: the case's own, or else the one that leads to the governing point."""
        return self._found.get(Key(scope, name)) or next(iter(self._by_name.get((scope, name), ())), None)

    def find(self, address: Address) -> tuple[Step, Instance] | None:
        """A value's step. One that is local, and named without a point, is taken at the governing point."""
        name = address.symbol.name
        step = self._namesakes(address).get(address.held) if address.held else self.named(address.scope, name)
        if step is None:
            return None
        if not (address.point and step.is_local):
            return step, step.primary
        return next(((step, each) for each in step.instances.values() if each.label == address.point), None)

    def in_place_of(self, address: Address) -> str:
        """What to name instead of an address that is not found."""
        names = [str(Address(address.symbol, address.scope, held=held)) for held in self._namesakes(address)]
        return f"Name {' or '.join(names)}." if names else "Name one that the sheet shows."

    def _namesakes(self, address: Address) -> dict[str, Step]:
        steps = self._by_name.get((address.scope, address.symbol.name), ())
        return {held_text(step.key.context, self.document): step for step in steps}

    def instances(self) -> Iterator[tuple[Step, Instance]]:
        return ((step, each) for step in (*self.inputs, *self.steps) for each in step.instances.values())

    def heading(self, step: Step) -> str:
        choices = ((self.document.symbols[name], value) for name, value in step.key.context)
        words = ", ".join(symbol.word(value) for symbol, value in choices if symbol.choices)
        section = step.section + (words and f": {words}")
        return f"{self.document.subcalculations[step.key.scope].title}: {section}" if step.key.scope else section

    # Gathering

    def _locate(self, derivation: Derivation) -> tuple[Key, Place]:
        if derivation not in self._located:
            self._located[derivation] = self._location(derivation)
        return self._located[derivation]

    def _location(self, derivation: Derivation) -> tuple[Key, Place]:
        name, frame = derivation.symbol.name, derivation.frame
        if not frame.bindings or _is_input(derivation):
            return Key(frame.run.scope, name), ()
        downstream, bindings = partial(self.document.graph.downstream, is_held=True), frame.all_bindings()
        names = {name, *(b.follows for n, b in bindings.items() if name in downstream(n))}
        bindings = {n: b for n, b in bindings.items() if not names.isdisjoint(downstream(n))}
        context = tuple(sorted((n, float(b.value.array)) for n, b in bindings.items() if not b.place))
        return Key(frame.run.scope, name, context), tuple((n, b.place) for n, b in bindings.items() if b.place)

    def _visit(self, value: Value) -> list[Step]:
        """Enters a value and all behind it, and returns the steps through which it is known."""
        derivation = value.derivation
        if derivation in self._visited:
            return self._visited[derivation]
        if derivation is None or _is_alias(derivation) or _is_held(derivation):
            return self._behind(value)
        key, place = self._locate(derivation)
        if key not in self._found:
            self._found[key] = Step(key, derivation.symbol, _is_input(derivation))
        step = self._found[key]
        self._visited[derivation] = [step]
        if place not in step.instances:
            step.instances[place] = Instance(value, derivation, place)
            if not (isinstance(derivation.source, Formula) and derivation.source.is_aside):
                step.needs.update(dict.fromkeys(each for each in self._behind(value) if each is not step))
            for examination in derivation.examinations:
                for operand in examination.uses.values():
                    self._visit(operand)
            for name in derivation.source.shows if isinstance(derivation.source, Formula) else ():
                if not blocked((shown := derivation.frame.value(name)).flags):
                    self.flags = merged([self.flags, only(shown.flags, _is_told_anywhere)])
                    self._visit(shown)
        return [step]

    def _behind(self, value: Value) -> list[Step]:
        """What leads to the governing point goes first, so that it is the one at which steps are substituted."""
        winner, operands = value.winner, [*value.parts, *value.uses.values()]
        chosen = [winner, *[used for reference, used in value.uses.items() if isinstance(reference, Inside)]]
        self._winners += [each.derivation.frame for each in chosen if each and each.derivation]
        operands.sort(key=lambda operand: (operand is not winner, not _is_same(operand, value)))
        return [step for operand in operands for step in self._visit(operand)]

    def _position(self, instance: Instance) -> tuple[int, float]:
        """Named points in their order, then the rows of a file in theirs, then what searches found."""
        labels = list(self.document.points)
        if not instance.place or instance.label in labels:
            return labels.index(instance.label) if instance.place else 0, 0
        binding = instance.derivation.frame.all_bindings()[instance.place[0][0]]
        return len(labels), math.inf if binding.follows else float(binding.value.array)

    def _primary(self, step: Step) -> Instance:
        valued = [each for each in step.instances.values() if each.number is not None] or [*step.instances.values()]
        for frame in self._winners if len(valued) > 1 else ():
            bindings = frame.all_bindings()
            held = all(n not in bindings or bindings[n].value.array == value for n, value in step.key.context)
            if held and frame.run.scope == step.key.scope:
                for instance in valued:
                    if all(name in bindings and bindings[name].place == label for name, label in instance.place):
                        return instance
        return valued[0]

    # Ordering

    def _rank(self, step: Step) -> tuple[object, ...]:
        """A sub-calculation stands just before the section that asks for it."""
        order = _order(self.document)
        section, position = order.headings[step.section], order.symbols[step.key.name]
        held = [(self.document.symbols[name], value) for name, value in step.key.context]
        choices = [symbol.choices.index(symbol.word(value)) for symbol, value in held if symbol.choices]
        outer = order.callers[step.key.scope] - 0.5 if step.key.scope else section
        return outer, step.key.scope, section, choices, position, step.key.context

    def _ordered(self) -> list[Step]:
        steps = dict.fromkeys(s for s in self._found.values() if not s.is_input and s.primary.number is not None)
        waiting = {step: {need for need in step.needs if need in steps} for step in steps}
        users: dict[Step, list[Step]] = {step: [] for step in steps}
        for step, needs in waiting.items():
            for need in needs:
                users[need].append(step)
        ready = sorted((self._rank(step), step) for step in steps if not waiting[step])
        ordered: list[Step] = []
        while ready:
            ordered.append(step := heapq.heappop(ready)[1])
            step.number = len(ordered)
            for user in users[step]:
                waiting[user].remove(step)
                if step.section in self.document.awaited:
                    user.section = max(user.section, step.section, key=_order(self.document).headings.__getitem__)
                if not waiting[user]:
                    heapq.heappush(ready, (self._rank(user), user))
        assert len(ordered) == len(steps), "the graph of a loaded document has no cycle"
        return ordered


class _Order(NamedTuple):
    headings: dict[str, int]
    symbols: dict[str, int]
    callers: dict[str, int]  # sub-calculation → the first heading that asks for it


@cache
def _order(document: Document) -> _Order:
    headings = {heading: rank for rank, heading in enumerate(dict.fromkeys(document.sections.values()))}
    callers = dict.fromkeys(document.subcalculations, len(document.sections))
    for entry in document.own_entries if callers else ():
        for reference in (each for node in entry.nodes() for each in node.references()):
            if isinstance(reference, Inside):
                callers[reference.scope] = min(callers[reference.scope], headings[document.sections[entry.symbol]])
    return _Order(headings, {name: rank for rank, name in enumerate(document.sections)}, callers)


def governing(result: Value) -> Value | None:
    """The innermost local value that a result, or else one of its operands, is the extreme of."""
    is_handed_on = result.winner or any(_is_same(used, result) for used in result.uses.values())
    return next(filter(None, map(_extreme, [result] if is_handed_on else result.uses.values())), None)


def _extreme(value: Value) -> Value | None:
    if value.winner is not None:
        return _extreme(value.winner) or value.winner
    return next(filter(None, (_extreme(used) for used in value.uses.values() if _is_same(used, value))), None)


def _is_same(first: Value, second: Value) -> bool:
    """But for rounding, so that a sheet is the same on every platform."""
    return math.isclose(first.array, second.array, rel_tol=1e-11)


def _is_told_anywhere(check: Check) -> bool:
    return not check.blocks and not check.at_extreme


def _is_alias(derivation: Derivation) -> bool:
    """A sub-calculation's input that is simply the case's value of the same name."""
    expression = derivation.source.expression if isinstance(derivation.source, Formula) else None
    return isinstance(expression, Name) and expression.name == derivation.symbol.name


def _is_held(derivation: Derivation) -> bool:
    return isinstance(derivation.source, Binding) and not derivation.source.place


def _is_input(derivation: Derivation) -> bool:
    source, run = derivation.source, derivation.frame.run
    if isinstance(source, Formula):
        return source.is_constant and (source.is_default or source is run.presets.get(source.symbol))
    return source is None and derivation.symbol.name in run.stated
