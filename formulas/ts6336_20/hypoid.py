"""Hypoid contacts. The copy has no hypoid geometry, so the case brings each contact's data in a table."""

from traceable.formulas.ts6336_20.document import HYPOID, PART_20
from traceable.registry import derived

_FROM_THE_TABLE = derived("Taken from the case's table of contacts.")
_IN_THE_LOAD = derived("The table's load is the local one, with load sharing and every load factor in it.")

ours = PART_20.clause("").under(HYPOID)
for name in ("w_Bn", "b_H", "v_g1", "v_g2", "gamma_1", "gamma_2"):
    ours.relation(f"{name} = read(contacts, {name!r}, contact)", origin=_FROM_THE_TABLE)
ours.relation("X_Gamma = 1", origin=_IN_THE_LOAD)
ours.relation("X_J = 1", origin=derived("The approach factor needs a path of contact. State X_J to allow for it."))
ours.relation(
    "v_g = sqrt(v_g1**2 + v_g2**2 - 2*v_g1*v_g2*cos(gamma_1 - gamma_2))",
    origin=derived("A.2 calls the two velocities vectors. This is the length of their difference."),
)
ours.note(
    "S_B",
    "Hypoid gears",
    "The copy of the document has no hypoid geometry. Load, band width, velocities and their directions are those "
    "of the case's table, and only the contacts in that table are rated.",
    origin=derived("Annex A gives the flash temperature of a contact, but not its data."),
)
for name, message in (
    ("mu_m", "Formula (25) needs a pitch point, which a table of contacts does not have. State mu_m."),
    ("theta_M", "Formula (22) needs a path of contact, which a table of contacts does not have. State theta_M."),
):
    ours.demand(name, f"given({name})", "Stated for hypoid gears", message, origin=_FROM_THE_TABLE)
