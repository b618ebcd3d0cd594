"""Stores what a release writes, for every later one to be tested against. Run it once, with that release's Python:

python tests/releases/store.py CHECKOUT_OF_THE_RELEASE
"""

import io
import json
import sys
import tarfile
from pathlib import Path

import surface

import traceable

VARIED = {  # cases that a later correction concerns
    "K_mp": ("three-standards", {"K_mp": 1.35}),
    "K_gamma": ("three-standards", {"K_gamma": 1.35}),
    "n_p": ("three-standards", {"n_p": 5}),
    "theta_M1": ("three-standards", {"theta_M1": "110 °C"}),
    "theta_Mi": ("three-standards", {"theta_Mi": "110 °C"}),
    "rho_M": ("three-standards", {"rho_M1": "7800 kg/m³", "rho_M2": "7800 kg/m³"}),
    "material": ("three-standards", {"micropitting_material": "gas_nitrided", "W_W": None, "X_W": None}),
    "stiffness": ("scuffing-helical", {"c_gammaalpha": "20 N/(mm·µm)"}),
}


def files(checkout):
    for name in traceable.examples():
        yield f"cases/{name}.toml", (checkout / "examples" / f"{name}.toml").read_bytes()
        yield f"records/{name}.json", traceable.run(traceable.example(name)).render("json")
    for name, (example, inputs) in VARIED.items():
        yield f"varied/{name}.json", traceable.run(traceable.example(example), **inputs).render("json")
    result = traceable.run(traceable.example("scuffing-bevel"))
    yield from ((f"sheet.{format}", result.render(format, plots=False)) for format in ("html", "pdf"))
    for path in (*sorted(checkout.glob("templates/*/*.j2")), checkout / "docs/in-house-example/works_standard.py"):
        yield path.relative_to(checkout).as_posix().removeprefix("docs/"), path.read_bytes()
    yield "surface.json", json.dumps({"names": surface.names(), "commands": surface.commands()}, indent=1).encode()


if __name__ == "__main__":
    with tarfile.open(Path(__file__).with_name(f"{traceable.__version__}.tar.xz"), "x:xz") as archive:
        for name, data in files(Path(sys.argv[1])):
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
