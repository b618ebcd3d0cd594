"""The document with its axes and plots, and the conditions by which its clauses branch."""

from traceable.formulas.gear_pair import drawing
from traceable.formulas.ts6336_20.symbols import FLASH_FORMULAE, POINTS, SECTIONS
from traceable.registry import OTHERWISE, Curves, Document, Listing, Points, Rows, Span, derived

CYLINDRICAL, BEVEL, HYPOID = (f"gear_type in ({word!r},)" for word in ("cylindrical", "bevel", "hypoid"))
ON_A_PATH = "gear_type in ('cylindrical', 'bevel')"
WEIGHTED, UNIFORM = "bulk_average in ('weighted',)", "bulk_average in ('common', 'arithmetic')"

PART_20 = Document(
    "ISO/TS 6336-20:2017",
    "Scuffing",
    results=("S_B", "Delta_theta", "theta_Bmax", "theta_S", "theta_flmax"),
    governing="theta_Bmax",
    remark="The copy behind this declaration ends in A.3. X_G, X_αβ, X_M and C_eff are second-hand.",
    beside=(*(FLASH_FORMULAE[number] for number in ("4", "5", "A.5")), "S_B_whole", "Delta_theta_whole"),
)
for heading, symbols in SECTIONS.items():
    PART_20.section(heading, *symbols)

_NAMED = Points("points", "Gamma_y", {point: f"Gamma_{point}" for point in POINTS})
_BREAKS = tuple(f"Gamma_{point}" for point in (*POINTS[1:-1], "AU", "EU"))
PATH = Span("path", "Gamma_y", "Gamma_A", "Gamma_E", _BREAKS, _NAMED)
TABLE = Rows("table", "contacts", ("contact",))
REACHES = ((ON_A_PATH, PATH), (HYPOID, TABLE))  # where a maximum is sought, for which gears

PART_20.axis(_NAMED, PATH, TABLE)
PART_20.method("Flash temperature method")
PART_20.method("bevel gears", BEVEL)
PART_20.method("hypoid contacts", HYPOID)
PART_20.method("friction by method C", "not given(mu_m)")
PART_20.method("friction as stated", "given(mu_m)")

_OF_A_CONTACT = ("w_Bn", "b_H", "v_g1", "v_g2", "gamma_1", "gamma_2", "theta_fl", "theta_B")
PART_20.plot(drawing.mesh("rho_y1", CYLINDRICAL), Listing("The contacts", TABLE, _OF_A_CONTACT, HYPOID))
PART_20.plot(Curves("Load sharing factor", PATH, ("X_Gamma",), ON_A_PATH))
for gears, axis in REACHES:
    PART_20.plot(
        Curves("Flash temperature", axis, ("theta_fl",), gears),
        Curves("Contact temperature", axis, ("theta_B", "theta_Mi", "theta_S"), f"{gears} and {UNIFORM}"),
        Curves("Contact temperature", axis, ("theta_B", "theta_Mi_y", "theta_S"), f"{gears} and {WEIGHTED}"),
    )

_OF_BEVEL_GEARS = ("Sigma", "delta_1", "delta_2", "R_m", "r_m1", "m_mn", "h_am1", "h_am2")
_OF_CYLINDRICAL_GEARS = ("a", "d_a1", "d_a2")
_BY_THE_INPUTS = derived("The inputs tell the type of gears.")

ours = PART_20.clause("")
ours.relation("gear_type = 'hypoid'", when="given(contacts)", origin=_BY_THE_INPUTS)
ours.relation(
    "gear_type = 'bevel'",
    when="not given(contacts) and (given(R_m) or given(r_m1) or given(m_mn) or given(delta_1) or given(Sigma))",
    origin=_BY_THE_INPUTS,
)
ours.relation("gear_type = 'cylindrical'", when=OTHERWISE, origin=_BY_THE_INPUTS)
for gears, kind, foreign in (
    (CYLINDRICAL, "cylindrical", (*_OF_BEVEL_GEARS, "contacts")),
    (BEVEL, "bevel", (*_OF_CYLINDRICAL_GEARS, "contacts")),
):
    for name in foreign:
        ours.demand(
            "gear_type",
            f"not given({name})",
            "The geometry is of one type",
            f"{name} is stated, but the other inputs describe {kind} gears, which do not have it. State cylindrical "
            "geometry (a, d_a1, d_a2), bevel geometry (R_m, Sigma or delta_1, h_am1, h_am2) or contacts, not two.",
            when=gears,
            origin=_BY_THE_INPUTS,
        )
