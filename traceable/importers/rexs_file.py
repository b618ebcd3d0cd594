"""The components, relations and load cases of a REXS model, from XML, JSON or a zip of either."""

import io
import json
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, NamedTuple
from xml.etree import ElementTree

from traceable.errors import InputError
from traceable.files.text import check_size
from traceable.files.workbook import LARGEST_UNPACKED, plausible_size
from traceable.importers.formats import LARGEST_IMPORT, format_of
from traceable.importers.model import Fact, converted, cut_short, number
from traceable.units.typed import quoted

_NO_MODEL = "it holds no REXS model. Check the file."
_MOST_MEMBERS = 1000
_MOST_NODES = 5_000_000  # a model of 100 MB has 3 million. Denser markup would fill gigabytes
_SCALARS = ("floating_point", "integer", "enum", "string", "boolean")
_FLAGS = {"true": True, "1": True, "false": False, "0": False, "": None, "none": None}
_DECLARATION = re.compile(rb"""<\?xml[^>]{0,99}encoding=["'](?!utf)([\w-]{1,20})""", re.IGNORECASE)
_UNITS = {"C": "°C", "mum": "µm", "none": ""}


class Attribute(NamedTuple):
    value: object
    unit: str


Attributes = dict[str, Attribute]


@dataclass(eq=False)
class Component:
    id: str
    type: str
    name: str
    read: Callable[[], Attributes]  # most components of a large model are never looked at

    @cached_property
    def attributes(self) -> Attributes:
        return self.read()

    def __str__(self) -> str:
        return f"{self.type[:40]} {self.id[:20]}"

    def fact(self, unit: str, *names: str) -> Fact | None:
        """The first of these attributes that has a value. Some writers put `false` for none."""
        for name in names:
            value, own = self.attributes.get(name, (None, ""))
            if value is not None and value is not False and value != "":
                source = f"{self}, {name}"
                return Fact(converted(number(value, source), _UNITS.get(own, own), unit, source), source)
        return None

    def word(self, *names: str) -> Fact | None:
        values = ((name, self.attributes[name].value) for name in names if name in self.attributes)
        return next(
            (Fact(value, f"{self}, {name}") for name, value in values if value and isinstance(value, str)), None
        )

    def flag(self, name: str) -> bool | None:
        word = str(self.attributes[name].value).lower() if name in self.attributes else ""
        if word not in _FLAGS:
            raise cut_short(f"{self}, {name} is neither true nor false")
        return _FLAGS[word]

    def under(self, case: "LoadCase") -> "Component":
        return Component(self.id, self.type, self.name, lambda: self.attributes | case.get(self.id, {}))


LoadCase = dict[str, Attributes]  # by the id of the component


@dataclass
class Rexs:
    version: str
    components: dict[str, Component] = field(default_factory=dict)
    load_cases: list[LoadCase] = field(default_factory=list)
    _relations: dict[str, list[dict[str, Component]]] = field(default_factory=dict)
    _links: dict[tuple[str, str, Component], list[dict[str, Component]]] = field(default_factory=dict)

    def add(self, component: Component) -> None:
        if self.components.setdefault(component.id, component) is not component:
            raise cut_short(f"two components have the id {quoted(component.id)}")

    def relate(self, kind: str, references: Iterable[tuple[str, str]]) -> None:
        """Real files have relations to components that they lack. Such a role is left empty."""
        roles = {role: self.components[id] for role, id in references if id in self.components}
        self._relations.setdefault(kind, []).append(roles)
        for role, component in roles.items():
            self._links.setdefault((kind, role, component), []).append(roles)

    @cached_property
    def casings(self) -> list[Component]:
        return self.of_type("gear_casing")

    def of_type(self, *types: str) -> list[Component]:
        return [each for each in self.components.values() if each.type in types]

    def relations(self, kind: str, *roles: str) -> Iterator[list[Component]]:
        complete = (each for each in self._relations.get(kind, ()) if all(role in each for role in roles))
        return ([each[role] for role in roles] for each in complete)

    def related(self, component: Component, kind: str, own_role: str, *roles: str) -> list[Component]:
        links = self._links.get((kind, own_role, component), ())
        return list(dict.fromkeys(each[role] for each in links for role in roles if role in each))

    def referenced(self, component: Component, type: str = "") -> list[Component]:
        return [
            each for each in self.related(component, "reference", "origin", "referenced") if type in ("", each.type)
        ]


def in_utf_8(data: bytes) -> bytes:
    """For XML in the code page that it declares. A tool that saves it as UTF-8 often leaves the declaration."""
    if (declared := _DECLARATION.match(data)) and "\ufffd" in data.decode(errors="replace"):
        with suppress(LookupError, ValueError):
            return data.decode(declared[1].decode()).encode()
    return data


def _check_density(text: str, openings: str) -> None:
    if sum(map(text.count, openings)) > _MOST_NODES:
        raise InputError(f"it has more than {_MOST_NODES} elements. Export the gearbox without its results.")


def from_xml(text: str) -> Rexs:
    if "<!DOCTYPE" in text:
        raise InputError("it has a DOCTYPE, as no REXS model has, and its entities are not read. Take it out.")
    _check_density(text, "<")
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise cut_short(f"its XML is faulty ({error})") from None
    if root.tag.rpartition("}")[2] != "model":
        raise InputError(_NO_MODEL)

    def attributes(component: ElementTree.Element) -> Attributes:
        return {each.get("id", ""): Attribute((each.text or "").strip(), each.get("unit", "")) for each in component}

    rexs = Rexs(root.get("version", ""))
    for each in root.iterfind("{*}components/{*}component"):
        rexs.add(Component(each.get("id", ""), each.get("type", ""), each.get("name", ""), partial(attributes, each)))
    for relation in root.iterfind("{*}relations/{*}relation"):
        rexs.relate(relation.get("type", ""), ((each.get("role", ""), each.get("id", "")) for each in relation))
    for case in root.iterfind("{*}load_spectrum/{*}load_case"):
        rexs.load_cases.append({each.get("id", ""): attributes(each) for each in case})
    return rexs


def from_json(text: str) -> Rexs:
    _check_density(text, "{[")
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise cut_short(f"its JSON is faulty ({str(error)[:80]})") from None

    def key(item: Any) -> str:
        return str(item["id"]).removesuffix(".0")

    def attributes(component: Any) -> Attributes:
        with _in_structure():
            return {
                str(each["id"]): Attribute(each[kind], str(each.get("unit") or ""))
                for each in component.get("attributes") or ()
                for kind in _SCALARS
                if kind in each
            }

    with _in_structure():
        model = data["model"]
        rexs = Rexs(str(model.get("version", "")))
        for each in model.get("components") or ():
            name = str(each.get("name") or "")
            rexs.add(Component(key(each), str(each.get("type")), name, partial(attributes, each)))
        for relation in model.get("relations") or ():
            rexs.relate(relation["type"], ((each["role"], key(each)) for each in relation["refs"]))
        for case in (model.get("load_spectrum") or {}).get("load_cases") or ():
            rexs.load_cases.append({key(each): attributes(each) for each in case.get("components") or ()})
    return rexs


@contextmanager
def _in_structure() -> Iterator[None]:
    try:
        yield
    except (KeyError, TypeError, AttributeError):
        raise cut_short("its JSON does not have the structure of a REXS model") from None


def unpacked(data: bytes) -> bytes:
    """The one model in a zip, whatever its name. It is read in memory, and no name is taken for a path."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if len(members) > _MOST_MEMBERS:
                raise InputError(f"the archive has more than {_MOST_MEMBERS} members. Unpack it, and import the model.")
            check_size(sum(each.file_size for each in members), LARGEST_UNPACKED, "the archive, unpacked,")
            models = [each for each in members if _is_model(archive, each)]
            if len(models) != 1:
                several = f"the archive holds {len(models)} models. Unpack it, and import one of them."
                raise InputError(several if models else "the archive holds no REXS model. Check the file.")
            limit = min(LARGEST_IMPORT, plausible_size(models[0]))
            check_size(models[0].file_size, limit, f"its member {quoted(models[0].filename)}")
            with archive.open(models[0]) as member:
                return member.read(limit)
    except InputError:
        raise
    except Exception:  # a damaged archive makes zipfile raise almost anything
        raise cut_short("the archive cannot be unpacked, or has a password") from None


def _is_model(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without a bound
        raise InputError("the archive is packed by an unusual method. Unpack it, and import the model.")
    with archive.open(member) as file:
        return format_of(file.read(4000)) in ("xml", "json")
