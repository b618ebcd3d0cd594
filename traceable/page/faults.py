"""Finds the field that a refusal is about. Each of the program's messages begins with its place."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from traceable.case.model import HEADINGS, LOAD_CASES, REMARKS
from traceable.case.vocabulary import handed_on
from traceable.page.plan import Plan

_OF_THE_CASE = (*HEADINGS, *REMARKS, "standard")
_MISSING = re.compile(r"(?:(?P<places>.*): )?(?P<name>[^:()]+?) \(.*?\) is missing\. (?P<remedy>.*)", re.DOTALL)
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*(?:\.[^\W\d]\w*)*")
_SCOPED = re.compile(r'\[(?:inputs\.")?([^]"]+)"?\] ')


@dataclass(frozen=True)
class Fault:
    """Keys are as `run` takes them: `b`, `reference.K_v`, `first.sun.x`."""

    text: str
    keys: tuple[str, ...] = ()  # the fields that it stands at
    remedy: str = ""  # what it says there
    is_missing: bool = False
    mentioned: tuple[str, ...] = ()  # the names of other inputs that it speaks of


def faults(problems: Sequence[str], plan: Plan, suspect: str = "") -> list[Fault]:
    """`suspect` is the key of the edit that turned a sound case into a refused one."""
    found = [_fault(problem, plan, suspect) for problem in problems]
    missing = {key for each in found if each.is_missing for key in each.keys}
    return [
        replace(each, keys=tuple(dict.fromkeys(_widened(key, missing, plan) for key in each.keys))) for each in found
    ]


def _widened(key: str, missing: set[str], plan: Plan) -> str:
    """What each joint of a part lacks is asked for once."""
    part, name = plan.part_of(key), key.rpartition(".")[2]
    joints = {f"{part.name}.{joint}.{name}" for joint in part.kind.joint_names} if part and part.kind else set()
    return f"{part.name}.{name}" if part and key in joints and joints <= missing else key


def tab_of(key: str, plan: Plan) -> str:
    if key in _OF_THE_CASE:
        return "case"
    if key == LOAD_CASES:
        return "loads"
    return part.tab if (part := plan.part_of(key)) else "inputs"


def _fault(problem: str, plan: Plan, suspect: str) -> Fault:
    text = problem
    for document in plan.documents:
        text = text.replace(f"{document.name}: ", "", 1) if f": {document.name}: " in f": {text}" else text
    if text.startswith('load case "'):
        return Fault(problem, (LOAD_CASES,), problem)
    if found := _MISSING.fullmatch(text):
        keys = tuple(dict.fromkeys(_missing_at(found["places"] or "", found["name"], plan)))
        return Fault(problem, keys, found["remedy"], True, _mentioned(found["remedy"], plan))
    place, _, cause = text.partition(": ")
    if cause and (key := _key(place, plan)):
        return Fault(problem, (key,), cause)
    mentioned = _mentioned(text, plan)
    stated = [name for name in mentioned if "." in name or plan.source.get(("inputs", name)) is not None]
    return Fault(problem, (suspect,) if suspect else tuple(stated[:1]), problem, mentioned=mentioned)


def _key(place: str, plan: Plan) -> str:
    if place.startswith("[expected"):
        return ""
    key = _SCOPED.sub(r"\1.", place)
    for number, part in enumerate(plan.parts, 1):
        if place == f"{part.address[0]} {number}, name":
            return f"{part.name}.name"
    if owner := plan.part_of(key):
        is_joint = owner.kind and key.removeprefix(f"{owner.name}.") in owner.kind.joint_names
        return "" if is_joint or "," in key else key
    if symbol := plan.symbol(key):
        return symbol.name
    is_entry = key != place or place in _OF_THE_CASE or place in plan.source.table(("inputs",))
    return key if is_entry else ""


def _missing_at(places: str, name: str, plan: Plan) -> Iterator[str]:
    labels = [each for each in places.split(", ") if plan.part_of(f"{each}.")]
    if scope := next((name for name, title in plan.scopes.items() if title.casefold() in places.casefold()), None):
        yield f"{scope}.{name}"
    elif "." in name or not labels or (plan.scheme and name in handed_on(plan.scheme)):
        yield name
    else:
        yield from (f"{label}.{name}" for label in labels)


def _mentioned(text: str, plan: Plan) -> tuple[str, ...]:
    """A plain word, such as `a` or `oil`, counts only before its value or its title."""
    found = (each for each in _NAME.finditer(text) if each[0].rpartition(".")[2] in plan.symbols)
    return tuple(dict.fromkeys(e[0] for e in found if not e[0].isalpha() or text.startswith((" =", " ("), e.end())))
