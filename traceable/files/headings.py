"""What a heading says: `T_1 [N·m]`, `T_1 (Nm)`, `T_1/Nm`, `T_1 in Nm`, `T_1 Nm` and `T_1_Nm` say the same."""

import re
from collections.abc import Iterator, Sequence

from traceable.units.atoms import spellings
from traceable.units.conversion import is_no_unit, is_unit
from traceable.units.quantity import LONGEST_TEXT, is_of

_BRACKETED = re.compile(r"([^\[]*)\[([^\[\]]*)\]|([^(\[]*)\(((?:[^()]|\([^()]*\))*)\)|([^{]*)\{([^{}]*)\}")
_BEFORE_BRACKETS = re.compile(r"(?:\sin|[/,:_])$", re.IGNORECASE)
_IN = re.compile(r"[\s_]in[\s_]+", re.IGNORECASE)
_GAP = re.compile(r"\s*[/,:]\s*|\s-\s|[\s_]+|(?<=\w)(?=[°º℃])")


def split_heading(heading: str) -> tuple[str, str | None]:
    """`T_1 [N·m]` or `T_1 (N·m)` as its name and unit. The unit is None when there are no such brackets."""
    if not (found := _BRACKETED.fullmatch(heading.strip())):
        return heading.strip(), None
    name, unit = (part.strip() for part in found.groups() if part is not None)
    return _BEFORE_BRACKETS.sub("", name).strip(), unit


def readings(heading: str) -> Iterator[tuple[str, str | None]]:
    """Each way to take a heading as a name and a unit, beginning with `split_heading`.

    Without brackets `R_m` may be R in metres, so the caller chooses by the names or the dimension that it expects.
    """
    yield split_heading(heading)
    if len(heading := heading.strip()) > LONGEST_TEXT:
        return
    for gap in (*_IN.finditer(heading), *_GAP.finditer(heading)):
        name, rest = heading[: gap.start()].strip(), heading[gap.end() :]
        for unit in dict.fromkeys((rest.replace("_", " "), rest.replace("_", "/"))):
            if name and (is_unit(unit) or (is_no_unit(unit) and (unit != "1" or "/" in gap[0]))):
                yield name, unit


def reading_in(heading: str, unit: str) -> tuple[str, str] | None:
    """The name and the unit of a heading, if that unit has the dimension of `unit`."""
    for name, typed in readings(heading):
        if typed and is_of(typed, unit) and not _cuts_a_unit(heading, name):
            return name, typed
    return None


def headed_in(headings: Sequence[str], unit: str) -> list[int]:
    """The columns with the dimension of `unit`."""
    return [index for index, heading in enumerate(headings) if reading_in(heading, unit)]


def clearest(headings: Sequence[str], columns: list[int]) -> list[int]:
    """Of these columns, those with their unit in brackets, if there are any: `d_m` beside `y [mm]` is a mere name."""
    return [index for index in columns if split_heading(headings[index])[1] is not None] or columns


def _cuts_a_unit(heading: str, name: str) -> bool:
    """As to read `load N/mm` as "load N" in millimetres would."""
    *before, last = re.split(r"[\s_/]+", name)
    is_set_off = split_heading(heading)[1] is not None or _IN.match(heading.strip(), len(name))
    return bool(before) and last in spellings() and not is_set_off
