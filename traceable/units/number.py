"""Numbers as they are typed: `1 878,5`, `1,878.5`, `0,285 7`, `2.15e-8`, `2,15·10⁻⁸`."""

import re
from decimal import Decimal
from typing import NamedTuple

_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?(?=[.,]?\d)
    (?P<whole>[1-9]\d{0,2}(?P<group>[ '_.,])\d{3}(?:(?P=group)\d{3})*(?!\d)|\d*)
    (?:(?P<mark>[.,])(?P<fraction>(?:\d{3}\ )+\d{1,3}(?!\d|\ ?/)|\d+)|\.)?
    (?:[eE](?P<e>[-+]?\d+)|\ ?[·*xX]\ ?10(?:\ ?\^\ ?|(?=-))(?P<open>\()?(?P<ten>[-+]?\d+)(?(open)\)))?""",
    re.VERBOSE | re.ASCII,
)
_BARE_POWER = re.compile(r"^([-+]?)(?=10\^)")
_LONGEST_EXPONENT = 5
OTHER_MARK = {".": ",", ",": "."}


class Numeral(NamedTuple):
    """A number and what its writing shows. A doubtful one, such as 1,878, holds its reading as a decimal."""

    value: Decimal
    decimal_mark: str  # "" when there is none
    group_mark: str  # the point or comma between its thousands, or ""
    doubtful: bool  # its one mark may just as well set off thousands


def split_number(text: str) -> tuple[Numeral, str] | None:
    """The number at the start of `plain` text and what follows it, or None when there is no such number."""
    text = _BARE_POWER.sub(r"\g<1>1·", text)
    if not (found := _NUMBER.match(text)):
        return None
    whole, group, mark, fraction = (found[part] or "" for part in ("whole", "group", "mark", "fraction"))
    exponent, rest = found["e"] or found["ten"] or "", text[found.end() :]
    lone = group in OTHER_MARK and not mark and whole.count(group) == 1
    if lone and (more := re.match(r"( \d{3})* \d{1,3}(?!\d| ?/)", rest, re.ASCII)):  # 1,878 5 as ISO prints it
        return split_number(f"{found['sign']}0{whole}{more[0]}{rest[more.end() :]}")
    if lone:
        (whole, mark, fraction), group = whole.partition(group), ""
    if (mark and mark == group) or len(exponent) > _LONGEST_EXPONENT:
        return None
    digits = f"{whole.replace(group, '')}.{fraction.replace(' ', '')}"
    value = Decimal(f"{found['sign']}{digits}e{exponent or 0}")
    return Numeral(value, mark, group if group in OTHER_MARK else "", lone and not exponent), rest.strip()


def ambiguity(numeral: Numeral, as_decimal: str) -> str:
    """The end of a sentence about a doubtful number."""
    mark = "comma" if numeral.decimal_mark == "," else "point"
    return (
        f"is ambiguous, as its {mark} may mark thousands or decimals; write {numeral.value.scaleb(3)} or {as_decimal}"
    )
