"""How a case's parts become calculations. A formula package declares a `Scheme`, and the engine follows it.

A part has members, and steps of its own. Each joint of some members is rated by every standard of the case, with some
of its inputs taken from those steps.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from traceable.registry.document import Document
from traceable.registry.drawings import Drawn, View
from traceable.registry.misnomers import Misnomer


class Link(NamedTuple):
    """An input that is a step of another calculation."""

    target: str
    source: str
    when: str = ""  # on what is given, and so alike for all variants


@dataclass(frozen=True, eq=False)
class Joint:
    """Joints of one name are alternatives, of which `when` picks one."""

    name: str
    members: tuple[str, ...]  # in the order in which the standards count them
    links: tuple[Link, ...]  # from the part's steps
    when: str = ""


@dataclass(frozen=True, eq=False)
class Kind:
    """Its document calls the input `z` of the member `sun` z_sun."""

    document: Document
    members: tuple[str, ...]
    joints: tuple[Joint, ...]
    ties: tuple[Link, ...] = ()  # to each of two joints from the other

    @property
    def joint_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(joint.name for joint in self.joints))

    @property
    def is_one_joint(self) -> bool:
        return len(self.joints) == 1


@dataclass(frozen=True)
class LoadRules:
    """What the columns of a table of load cases mean, beyond the inputs that they set."""

    efforts: tuple[str, ...]
    speeds: tuple[str, ...]
    powers: tuple[str, ...]  # effort times speed
    direction: tuple[str, ...]  # choices of two words, which change to the other where the power is negative
    remarks: Mapping[tuple[bool, bool], str]  # by whether the effort is negative, and whether the power is
    included: Mapping[str, str]  # factors that load cases already hold, and the warning if one is not 1
    of_light_rows: str  # a regular expression for the titles of the limits that light rows exceed as a matter of course


@dataclass(frozen=True)
class FirstPart:
    """How a case without parts becomes one with a single part, and keeps its results."""

    kind: str
    entries: Mapping[str, str]  # what the part must state besides
    renamed: Mapping[str, str]  # the inputs that stay under [inputs], by another name
    reworded: Mapping[str, str]  # the words of a renamed choice
    shared: tuple[str, ...]  # those that stay as they are, as requirements do. All others move into the part.


@dataclass(frozen=True, eq=False)
class Scheme:
    name: str  # of a part, in a case file and in a record
    joint: str  # what a record calls a joint
    roles: tuple[str, ...]  # what the standards call the members of a joint
    kinds: Mapping[str, Kind]
    chain: tuple[Link, ...]  # to each part from the one before it, unless the part states that input itself
    passed_over: tuple[Link, ...]  # in the place of the link of the chain from that source, if the part does
    withheld: tuple[str, ...]  # the inputs of the standards that only a part's steps may give
    misnomers: tuple[Misnomer, ...]
    loads: LoadRules
    first: FirstPart
    overview: tuple[str, ...]  # the results of every kind that tell what a part does
    diagram: Callable[[Sequence[Drawn]], Sequence[View]]  # in points; the views stand below each other
