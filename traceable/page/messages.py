"""What the browser sends. Whatever does not have the declared shape is refused."""

import types
from collections.abc import Mapping
from dataclasses import dataclass, field, is_dataclass
from functools import cache
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from traceable.errors import InputError
from traceable.page.source import Address

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Draft:
    name: str = "case.toml"
    text: str = ""
    files: dict[str, str] = field(default_factory=dict)  # the digest of each data file, by its name in the case
    home: str = ""  # set if it is the case that the page was started with


@dataclass(frozen=True)
class Edit:
    action: str = "value"
    address: Address = ()
    value: str = ""
    unit: str = ""  # what stood beside a value
    item: str = ""  # which note, standard, kind or data file
    row: int = 0
    column: int = 0


@dataclass(frozen=True)
class View:
    """What the user looks at. None of it bears on a result."""

    tab: str = "inputs"
    find: str = ""
    more: tuple[str, ...] = ()  # the groups that show all their inputs
    shown: tuple[str, ...] = ()  # the rows that were shown last, and stay while the user types
    is_wide: bool = False
    calculation: int = 0
    pane: str = "plots"
    trail: tuple[str, ...] = ()  # the anchors of the steps that were walked through
    result: str = ""  # plotted against `input`, from `low` to `high`
    input: str = ""
    low: str = ""
    high: str = ""


@dataclass(frozen=True)
class Request:
    draft: Draft = field(default_factory=Draft)
    edits: tuple[Edit, ...] = ()
    view: View = field(default_factory=View)
    example: str = ""
    dropped: dict[str, str] = field(default_factory=dict)  # digests by name
    format: str = ""
    options: tuple[str, ...] = ()
    on_disk: str = ""  # the digest of the starting case, as it was last read or saved


_hints = cache(get_type_hints)


def read(shape: type[Shape], data: object) -> Shape:
    found: Shape = _read(shape, data)
    return found


def _read(shape: Any, data: object) -> Any:
    origin, inner = get_origin(shape), get_args(shape)
    if isinstance(shape, type) and is_dataclass(shape):
        if isinstance(data, Mapping) and data.keys() <= _hints(shape).keys():
            return shape(**{name: _read(_hints(shape)[name], each) for name, each in data.items()})
    elif origin is tuple and isinstance(data, list):
        return tuple(_read(inner[0], each) for each in data)
    elif origin is dict and isinstance(data, Mapping):
        return {_read(inner[0], key): _read(inner[1], each) for key, each in data.items()}
    elif type(data) in (inner if origin is types.UnionType else (shape,)):
        return data.encode(errors="replace").decode() if isinstance(data, str) else data  # half a character
    raise InputError("The request is not one that this page sends. Reload the page.")
