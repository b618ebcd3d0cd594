"""A large REXS model: one pair of gears, among as many sections of shafts as make up the size."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import measure

PARSERS = {
    "rexs": "import sys, xml.etree.ElementTree as tree; tree.parse(sys.argv[1])",
    "rexsj": "import sys, json; json.load(open(sys.argv[1], 'rb'))",
}
_BYTES_OF_A_SECTION = {"rexs": 510, "rexsj": 540}


def _model(sections: int) -> dict[str, Any]:
    components: list[dict[str, Any]] = []
    relations: list[dict[str, Any]] = []

    def add(type: str, on: int = 0, **values: tuple[float | bool, str]) -> int:
        attributes = [
            {"id": name, "unit": unit, "boolean" if isinstance(value, bool) else "floating_point": value}
            for name, (value, unit) in values.items()
        ]
        components.append({"id": len(components) + 1, "type": type, "attributes": attributes})
        if on:
            relate("assembly", assembly=on, part=len(components))
        return len(components)

    def relate(type: str, **roles: int) -> None:
        relations.append({"type": type, "refs": [{"id": id, "role": role} for role, id in roles.items()]})

    shafts = [add("shaft", defines_speed=(True, "none"), rotational_speed=(1500, "1 / min")), add("shaft")]
    add("external_load", shafts[0], defines_torque=(True, "none"), torque_around_u_axis=(400, "N m"))
    pinion, wheel = (
        add("cylindrical_gear", shaft, number_of_teeth=(z, "none"), normal_module=(4, "mm"), face_width=(50, "mm"))
        for shaft, z in zip(shafts, (20, 60), strict=True)
    )
    relate("stage", stage=add("cylindrical_stage", center_distance=(160, "mm")), gear_1=pinion, gear_2=wheel)
    sizes = ("length", "u_coordinate_on_shaft", "outer_diameter_begin", "outer_diameter_end", "inner_diameter_begin")
    for index in range(sections):
        add("shaft_section", shafts[index % 2], **dict.fromkeys(sizes, (index / 7, "mm")))
    return {"version": "1.6", "relations": relations, "components": components}


def _xml(model: dict[str, Any]) -> bytes:
    root = ElementTree.Element("model", version=model["version"])
    for table, tag, key, inner in (
        ("relations", "relation", "refs", "ref"),
        ("components", "component", "attributes", "attribute"),
    ):
        parent = ElementTree.SubElement(root, table)
        for each in model[table]:
            element = ElementTree.SubElement(parent, tag, {name: str(each[name]) for name in each if name != key})
            for item in each[key]:
                names = [name for name in item if name in ("id", "unit", "role")]
                child = ElementTree.SubElement(element, inner, {name: str(item[name]) for name in names})
                child.text = "".join(str(item[name]).lower() for name in item if name not in names)
    return bytes(ElementTree.tostring(root, "utf-8"))


def costs(folder: Path, megabytes: float = 10, rounds: int = 5) -> Iterator[tuple[str, measure.Cost, float]]:
    """For each format: the cost of the import, and the seconds of three plain parses and our start-up."""
    for ending, parser in PARSERS.items():
        for name, sections in (("small", 0), ("large", int(megabytes * 1e6 / _BYTES_OF_A_SECTION[ending]))):
            model = _model(sections)
            data = _xml(model) if ending == "rexs" else json.dumps({"model": model}).encode()
            (folder / f"{name}.{ending}").write_bytes(data)
        commands = {name: measure.traceable("import", f"{name}.{ending}") for name in ("small", "large")}
        commands |= {f"{name} parse": measure.python("-c", parser, f"{name}.{ending}") for name in ("small", "large")}
        cost = measure.in_turns(commands, folder, rounds)
        parse = cost["large parse"].seconds - cost["small parse"].seconds
        yield f"{len(data) / 1e6:.1f} MB of .{ending}", cost["large"], 3 * parse + cost["small"].seconds
