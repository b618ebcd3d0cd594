"""The text of a case file, edited one entry at a time. Every other line stays as it is, with its comments.

TOML libraries that keep comments refuse the forms that `read_toml` mends, so this works on that reader's statements.
"""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeAlias

from traceable.errors import InputError
from traceable.files.toml import read_toml, statements
from traceable.registry.spelling import recognised

Address: TypeAlias = tuple[str | int, ...]  # ("inputs", "b") or ("stage", 0, "sun", "x")

PLACE = "the case"
_LONG_LIST = 90  # characters
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_NOT_LITERAL = re.compile(r"'''|'\Z|[\x00-\x08\x0b-\x1f\x7f]")
_COMMENTED_OUT = re.compile(r"\s*#\s*(\w+) = ")


@dataclass(frozen=True)
class _Line:
    """A statement, which may run over several lines, or a line without one."""

    table: Address
    code: str = ""
    comment: str = ""  # with the space before it
    key: str = ""  # as typed, up to the equals sign
    address: Address = ()  # of an entry, or of the table that a header opens

    @property
    def text(self) -> str:
        return self.code + self.comment


class Source:
    """Keys are named in their usual spelling, and found in any that a case file may have."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.data: dict[str, Any] = read_toml(text, PLACE)

    @cached_property
    def _lines(self) -> list[_Line]:
        return list(_lines(self.text))

    def get(self, address: Address) -> Any:
        return _inside(self.data, self.spelled(address))

    def table(self, address: Address) -> Mapping[str, Any]:
        return found if isinstance(found := self.get(address), Mapping) else {}

    def comments(self) -> dict[Address, str]:
        """The comment beside each entry, and each entry that is commented out."""
        found = {_commented_out(line): line.comment for line in self._lines}
        found |= {line.address: line.comment for line in self._lines if line.key}
        return {address: text.strip("# \t") for address, text in found.items() if address and text}

    def preamble(self) -> str:
        """The comment that the file begins with."""
        first = next((index for index, line in enumerate(self._lines) if line.code.strip()), 0)
        return "\n".join(line.comment.strip().removeprefix("#").removeprefix(" ") for line in self._lines[:first])

    def with_entry(self, address: Address, value: object, near: Collection[str] = ()) -> Source:
        """`None` takes the entry out. A new one follows those `near` it, if its table has any."""
        address, lines = self.spelled(address), list(self._lines)
        if _inside(self.data, address) is None and value is None:
            return self
        for index, line in enumerate(lines):
            if line.key and _starts(address, line.address):
                whole = _changed(_inside(self.data, line.address), address[len(line.address) :], value)
                if whole is not None:
                    lines[index] = replace(line, code=f"{line.key}= {written(whole)}")
                else:
                    lines[index : index + 1] = [_Line((), comment=line.comment.strip())] * bool(line.comment)
                return _joined(lines)
        if _inside(self.data, address) is not None:
            rest = _joined([line for line in lines if not _starts(line.address or line.table, address)])
            return rest.with_entry(address, value, near)
        return self._with_new(address, value, near)

    def with_item(self, name: str, entries: Mapping[str, object]) -> Source:
        """With one more table at the end of an array of tables."""
        (key,) = self.spelled((name,))
        if any(line.key and line.address == (key,) for line in self._lines):
            return self.with_entry((key,), [*self.data[str(key)], entries] if self._items(key) else [entries])
        block = [f"[[{_key(key)}]]", *(f"{_key(each)} = {written(value)}" for each, value in entries.items())]
        return self._with_block(block, (key,) if self._items(key) else self.spelled(("inputs",)))

    def with_items_exchanged(self, name: str, first: int) -> Source:
        """One table of an array with the next."""
        (key,) = self.spelled((name,))
        items = list(self._items(key))
        if not 0 <= first < len(items) - 1:
            raise InputError(f"There is no such {name}. Reload the page.")
        if any(line.key and line.address == (key,) for line in self._lines):
            items[first : first + 2] = items[first + 1], items[first]
            return self.with_entry((key,), items)
        later = [line for line in self._lines if _starts(line.table, (key, first + 1))]
        rest = [line for line in self._lines if not _starts(line.table, (key, first + 1))]
        at = next(index for index, line in enumerate(rest) if _starts(line.table, (key, first)))
        return _joined([*rest[:at], *later, *rest[at:]])

    def _items(self, key: str | int) -> list[Any]:
        return found if isinstance(found := _inside(self.data, (key,)), list) else []

    def _with_new(self, address: Address, value: object, near: Collection[str]) -> Source:
        lines, parent = list(self._lines), address[:-1]
        if any(isinstance(key, int) and _inside(self.data, address[: n + 1]) is None for n, key in enumerate(address)):
            raise InputError("That entry is no longer in the case. Reload the page.")
        entry = f"{_key(address[-1])} = {written(value)}"
        for index, line in enumerate(lines):
            if _commented_out(line) == address and "'''" not in line.comment:
                lines[index] = _Line(parent, entry)
                return _joined(lines)
        own = [
            index
            for index, line in enumerate(lines)
            if line.address and _starts(line.address, parent) and _starts(parent, line.table)
        ]
        if own:
            last = max((index for index in own if lines[index].address[-1] in near), default=own[-1])
            dotted = "".join(f"{_key(key)}." for key in parent[len(lines[last].table) :])
            return _joined([*lines[: last + 1], _Line(parent, dotted + entry), *lines[last + 1 :]])
        if not parent:
            return _joined([_Line((), entry), *lines])
        header = ".".join(_key(key) for key in parent if isinstance(key, str))
        return self._with_block([f"[{header}]", entry], parent[:-1])

    def _with_block(self, block: list[str], after: Address) -> Source:
        """At the end of a table with all that it holds, or else at the end of the file."""
        within = (index for index, line in enumerate(self._lines, 1) if _starts(line.table, after) and line.text)
        at = max(within, default=len(self._lines))
        return _joined([*self._lines[:at], *(_Line((), code) for code in ("", *block)), *self._lines[at:]])

    def spelled(self, address: Address) -> Address:
        spelled: list[str | int] = []
        table: Any = self.data
        for key in address:
            if isinstance(table, Mapping) and isinstance(key, str) and key not in table:
                key = _spelling(key, table, is_top=not spelled)
            spelled.append(key)
            table = _inside(table, (key,))
        return tuple(spelled)


def written(value: object) -> str:
    """A value in TOML."""
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_key(key)} = {written(each)}' for key, each in value.items())} }}"
    if isinstance(value, list):
        items = list(map(written, value))
        is_long = sum(map(len, items)) > _LONG_LIST
        return "[\n" + "".join(f"    {each},\n" for each in items) + "]" if is_long else f"[{', '.join(items)}]"
    if not isinstance(value, str):
        is_infinite = isinstance(value, Decimal) and value.is_infinite()
        return str(value)[: -len("inity")].lower() if is_infinite else str(value).lower()
    if "\n" in value and not _NOT_LITERAL.search(value):
        return f"'''\n{value}'''"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(key: str | int) -> str:
    return str(key) if _BARE_KEY.fullmatch(str(key)) else json.dumps(key, ensure_ascii=False)


def _spelling(key: str, typed: Collection[str], is_top: bool) -> str:
    if is_top or ":" in key:  # the file's own words, and the names of standards
        plain = re.sub(r"\W", "", key).casefold()
        return next((each for each in typed if re.sub(r"\W", "", each).casefold() == plain), key)
    printed = (each for each in typed if not (each.isascii() and each.isidentifier()))
    return next((each for each in printed if recognised(each, (key,))), key)


def _starts(address: Address, start: Address) -> bool:
    return address[: len(start)] == start


def _inside(data: Any, address: Address) -> Any:
    for key in address:
        if isinstance(data, list) and isinstance(key, int):
            data = data[key] if 0 <= key < len(data) else None
        else:
            data = data.get(key) if isinstance(data, Mapping) else None
    return data


def _changed(data: Any, address: Address, value: object) -> Any:
    """A table or an array that is left empty goes too."""
    if not address:
        return value
    key, inner = address[0], _changed(_inside(data, address[:1]), address[1:], value)
    if isinstance(data, list) and isinstance(key, int):
        return [*data[:key], *[inner] * (inner is not None), *data[key + 1 :]] or None
    table = {**(data if isinstance(data, Mapping) else {}), key: inner}
    return {name: each for name, each in table.items() if each is not None} or None


def _commented_out(line: _Line) -> Address:
    found = _COMMENTED_OUT.match(line.text)
    return (*line.table, found[1]) if found else ()


def _joined(lines: list[_Line]) -> Source:
    return Source("".join(f"{line.text}\n" for line in lines))


def _keys(code: str) -> tuple[str, ...]:
    """Those of a header, or of a dotted key with a value that is no table."""
    keys: list[str] = []
    data: object = read_toml(code, PLACE)
    while isinstance(data, Mapping) and data:
        ((key, data),) = data.items()
        keys.append(key)
    return tuple(keys)


def _lines(text: str) -> Iterator[_Line]:
    """A blank line before a header, and the comments between the two, belong to the header's table."""
    table: Address = ()
    counts: dict[Address, int] = {}
    waiting: list[_Line] = []
    for key, code, comment in statements(text):
        if not (keys := _keys(f"{key}= 0" if key else code)):
            if not comment:
                yield from waiting
                waiting = []
            waiting.append(_Line(table, code, comment))
            continue
        if not key:
            table = ()
            for index, each in enumerate(keys, 1):
                table += (each,)
                if index == len(keys) and code.lstrip().startswith("[["):
                    counts[table] = counts.get(table, -1) + 1
                table += (counts[table],) if table in counts else ()
        is_led = not key and waiting and not waiting[0].comment
        yield from (replace(line, table=table) if is_led and not _commented_out(line) else line for line in waiting)
        waiting = []
        yield _Line(table, code, comment, key, (*table, *keys) if key else table)
    yield from waiting
