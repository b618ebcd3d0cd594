"""Computes a case with parts: each part's own steps in turn, and then its joints by every standard."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from traceable.algebra.parse import parse
from traceable.calculation.calculation import Calculation, Slot, calculate_each, reconcile, with_parts
from traceable.calculation.findings import Finding
from traceable.case.expected import Address
from traceable.case.inputs import read_inputs
from traceable.case.keys import is_own_step, value_named
from traceable.case.model import SHARED, Case, Typed, Within
from traceable.case.parts import Plan, indexed, stated_keys
from traceable.case.problems import Problems
from traceable.case.reader import CONVENTIONS, OF_THE_TABLE, TOLERANCE
from traceable.case.vocabulary import own_inputs
from traceable.errors import InputError
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.registry.document import Document
from traceable.registry.parts import Joint, Link
from traceable.registry.symbols import Input
from traceable.units.unit import shown


def calculate_parts(case: Case, documents: Sequence[Document], only: Collection[Slot] = ()) -> list[Calculation]:
    """Each joint by each standard, or `only` some. All that is wrong with any part is reported at once."""
    told, expected = _Told(case), _Expected(case)
    parts: dict[str, Calculation] = {}
    ratings: list[Calculation] = []
    before: Frame | None = None
    for index, part in enumerate(case.parts):
        plan, frame, own = Plan(case, part), None, None
        with told.about(part.name):
            own = plan.own()
        if own:
            own, lost = _linked(own, plan.chain, before, case.parts[index - 1].name)
            with told.about(part.name, own.within, lost):
                frame = Frame(read_inputs(own, plan.kind.document).run())
        joints = _joints(plan, frame)
        if own and frame:
            sources = dict.fromkeys(link.source for each in joints for link in applying(each.links, frame))
            steps = [Address(plan.kind.document.symbols[name]) for name in sources]
            with told.about(part.name, own.within, lost):
                parts[part.name] = Calculation(expected.given_to(own), plan.kind.document, steps)
        cases: list[tuple[Case, list[str]]] = []
        for joint in joints:
            with told.about(f"{part.name}.{joint.name}"):
                rated = plan.joint(joint)
                links = [link for link in joint.links if not is_stated(link, rated, plan, joint)]
                cases.append(_linked(rated, links, frame, part.name))
        for rated, lost in cases:
            within = rated.within
            assert within
            wanted = [each for each in documents if not only or Slot(within.part, within.joint, each.name) in only]
            with told.about(within.label, within, lost):
                rated = _tied(rated, [each for each, _ in cases if each is not rated], plan, wanted)
                ratings += calculate_each(expected.given_to(rated), wanted)
        before = frame
    told.raise_any()
    for calculation in (*parts.values(), *ratings):
        calculation.parts = parts
    return ratings


def reconcile_parts(case: Case, ratings: Sequence[Calculation]) -> None:
    """An entry is unused only if no calculation of the whole case needs it, and is then told once."""
    everything = with_parts(ratings)
    for label in dict.fromkeys(each.label for each in ratings):
        reconcile([each for each in ratings if each.label == label])
    used = {
        statement.typed.key
        for each in everything
        for key, statement in each.inputs.statements.items()
        if key in each.consulted
    }
    for each in everything:
        each.read_elsewhere |= {name for table in each.case.inputs.values() for name in table}
    for each in ratings[1:]:
        each.read_elsewhere |= {name for name in each.inputs.foreign if " for " in name}
    reaching = {typed.key for each in everything for table in each.case.inputs.values() for typed in table.values()}
    unused = [key for key in stated_keys(case) if key not in used]
    if idle := tuple(key for key in unused if key in reaching):
        ratings[0].added.append(Finding("unused", idle, ("Stated, but no step needs it.",), is_general=True))
    varied = ratings[0].rows.table.varied if ratings[0].rows else ()  # such a column has a warning of its own
    for key in (key for key in unused if key not in reaching and key not in varied):
        message = f"{key} changes nothing: wherever it could hold, a nearer entry goes before it. Keep one of them."
        ratings[0].added.append(Finding("warning", (key,), (message,), is_general=True))


def applying(links: Iterable[Link], frame: Frame) -> list[Link]:
    return [link for link in links if not link.when or frame.test(parse(link.when)).array]


def is_stated(link: Link, case: Case, plan: Plan, joint: Joint) -> bool:
    """What the case states for a joint goes before a step of the part, unless that step was made from it."""
    return any(link.target in table for table in case.inputs.values()) and not plan.takes(link.target, joint)


def in_role(word: str, within: Within) -> str:
    """A choice among the members, in the words of the standards."""
    return within.scheme.roles[within.members.index(word)] if within.joint and word in within.members else word


def _joints(plan: Plan, frame: Frame | None) -> list[Joint]:
    """Where the part is refused the first of the alternatives serves, to find what else is wrong."""
    chosen: dict[str, Joint] = {}
    for joint in plan.kind.joints:
        if joint.name not in chosen or (frame and frame.test(parse(joint.when)).array):
            chosen[joint.name] = joint
    return list(chosen.values())


def _linked(case: Case, links: Sequence[Link], source: Frame | None, label: str) -> tuple[Case, list[str]]:
    """The case with these steps as inputs, and the names of those that have no value."""
    assert case.within
    inputs, lost = dict(case.inputs[SHARED]), list[str]()
    for link in applying(links, source) if source else links:
        former = inputs.pop(link.target, Typed(""))
        if source is None or blocked((value := source.value(link.source)).flags):
            symbol = own_inputs(case.within.scheme).get(link.target)
            lost += (link.target, *(symbol.displaces if isinstance(symbol, Input) else ()))
            continue
        symbol, number = source.document.symbols[link.source], float(value.array)
        text = f"{repr(number).removesuffix('.0')} {shown(symbol.unit)}".strip()
        text = in_role(symbol.word(number), case.within) if symbol.choices else text
        inputs[link.target] = Typed(text, f"{label}.{link.source}", key=former.key, link=(label, link.source))
    return replace(case, inputs={**case.inputs, SHARED: inputs}), lost


def _tied(case: Case, others: Sequence[Case], plan: Plan, documents: Sequence[Document]) -> Case:
    """With what it takes from the part's other joint, under each standard."""
    inputs = dict(case.inputs)
    for other, document in ((other, document) for other in others for document in documents):
        if ties := [tie for tie in plan.kind.ties if tie.target in document.symbols]:
            assert other.within
            try:
                theirs = Frame(read_inputs(other, document).run())
            except InputError:
                continue  # it is told for that joint
            tied, _ = _linked(replace(case, inputs={SHARED: {}}), ties, theirs, other.within.label)
            inputs[document.name] = {**inputs.get(document.name, {}), **tied.inputs[SHARED]}
    return replace(case, inputs=inputs)


class _Told:
    """Gathers problems in the user's own names. What several joints have in common is told once."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._found: dict[str, dict[str, None]] = {}

    @contextmanager
    def about(self, label: str, within: Within | None = None, lost: Sequence[str] = ()) -> Iterator[None]:
        """`lost` names inputs that are missing only because a step before them was refused."""
        try:
            yield
        except InputError as error:
            for problem in (each.removeprefix(self._case.place) for each in error.problems):
                if not (self._found and any(re.search(rf"\b{name} \(.*\) is missing", problem) for name in lost)):
                    problem = re.sub(r"^\S+ cannot be computed: ", "", problem)
                    problem = within.worded(problem) if within else problem
                    told = next((each for each in self._found if problem.startswith(each)), problem)  # less its hint
                    self._found.setdefault(told, {})[label] = None

    def raise_any(self) -> None:
        if self._found:
            raise InputError(*(self._case.place + self._placed(*each) for each in self._found.items()))

    def _placed(self, problem: str, labels: Mapping[str, None]) -> str:
        starts = (
            *(f"{key}: " for key in stated_keys(self._case)),
            *(f"{each.name}." for each in self._case.parts),
            "[",
        )
        if problem.startswith(starts):
            return problem
        places: list[str] = []
        for part in self._case.parts:
            joints = [label for name in part.kind.joint_names if (label := f"{part.name}.{name}") in labels]
            places += [part.name] if part.name in labels or len(joints) == len(part.kind.joint_names) else joints
        return f"{', '.join(places)}: {problem}"


class _Expected:
    """Hands each expected value to the calculation that its name begins with."""

    def __init__(self, case: Case) -> None:
        self._case, problems = case, Problems(case.place)
        self._tables: dict[str, dict[str, dict[str, Typed]]] = {}
        labels = [f"{part.name}.{joint}" for part in case.parts for joint in part.kind.joint_names]
        for standard, table in case.expected.items():
            for name, typed in table.items():
                with problems.at(f"[expected] {name}"):
                    if name not in OF_THE_TABLE:
                        label, inner = self._located(name, labels)
                        own = self._tables.setdefault(label, {}).setdefault(standard if "." in label else SHARED, {})
                        general = {**case.expected.get(SHARED, {}), **table}
                        tolerance = typed.tolerance or general.get(TOLERANCE, Typed("")).text
                        own[inner] = replace(typed, key=name, tolerance=tolerance)
                        own |= {CONVENTIONS: general[CONVENTIONS]} if CONVENTIONS in general else {}
        problems.raise_any()

    def _located(self, name: str, labels: Sequence[str]) -> tuple[str, str]:
        key = value_named(name, self._case)
        if key.part and is_own_step(key):
            return key.part.name, key.name
        if key.part and key.table in key.part.kind.joint_names:
            return f"{key.part.name}.{key.table}", key.name
        if key.part is None and len(labels) == 1:
            return labels[0], name
        label = next(each for each in labels if key.part is None or each.startswith(f"{key.part.name}."))
        names = indexed(key.name, self._case.standards) if key.table else ()
        raise InputError(f"say where it is computed, as in {label}.{names[0] if names else key.name}.")

    def given_to(self, case: Case) -> Case:
        assert case.within
        return replace(case, expected=self._tables.get(case.within.label, {}))
