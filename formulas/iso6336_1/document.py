"""The document that gives a sheet of the factors alone."""

from traceable.formulas.gear_pair import cylindrical, geometry, loads, materials
from traceable.formulas.gear_pair import symbols as pair
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.iso6336_1 import factors
from traceable.formulas.iso6336_1.method import CONFIRMED, METHOD
from traceable.registry import Document, Input, derived

DOCUMENT = Document(
    METHOD.name,
    "Load factors",
    results=("K_v", "K_Hbeta", "K_Halpha"),
    remark="No copy of this standard is behind this declaration. It has K_v, K_Hα and the stiffness by Method B, and "
    "K_Hβ by Method C. Each formula says whether a published figure confirms it.",
    beside=("c_prime", "c_gammaalpha", "c_gammabeta"),
)
DOCUMENT.misnomers = MISNOMERS
DOCUMENT.clauses.update(METHOD.clauses)
DOCUMENT.section("Gear geometry", *pair.DIMENSIONS)
DOCUMENT.section("Material", *pair.MODULI, *pair.DENSITIES)
DOCUMENT.section("Load", *pair.LOAD, pair.PITCH_LINE_VELOCITY, *pair.TIP_RELIEFS, *pair.STIFFNESSES)

ours = DOCUMENT.clause("")
ours.borrow([*geometry.PRINTED, *loads.FORCES[1:]], geometry.TAKEN_AS_KNOWN)
DOCUMENT.clause("4.2.2").adopt("1", loads.FORCES[:1], origin=CONFIRMED)
ours.borrow(
    (each for each in materials.STEEL if each.symbol in DOCUMENT.symbols), "The gears are taken to be of steel."
)
materials.declare_density(ours)
cylindrical.declare(ours)
geometry.declare_angles(ours)
loads.declare_as_k_gamma(ours)
factors.supply(ours)
for _name, _method in (("K_v", "B"), ("K_Hbeta", "C"), ("K_Halpha", "B")):
    DOCUMENT.method(f"{_name} by Method {_method}", f"not given({_name})")

# With load cases, the row with the largest K_v is traced.
for _name, _title in (("K_v", "dynamic factor"), ("K_Hbeta", "face load factor")):
    DOCUMENT.section("Requirements", Input(f"{_name}_per", "", f"Permissible {_title}", "[1, 20]", usual="[1, 3]"))
    ours.requirement(
        _name,
        f"{_name} <= {_name}_per",
        f"Permissible {_title}",
        when=f"given({_name}_per)",
        origin=derived("The standard sets no such bound. A specification may."),
    )
