"""A planetary stage in any of its six arrangements: speeds, torques, and the two meshes seen from the carrier."""

from itertools import permutations

from traceable.formulas.gearbox import assembly, flow
from traceable.registry import ANY, Input, Symbol, choice, derived
from traceable.registry.parts import Joint, Kind, Link

GEARS, SHAFTS = ("sun", "planet", "ring"), ("sun", "carrier", "ring")
STAGE = flow.stage("Planetary stage", "output", "gear_1", *(f"{value}_{shaft}" for value in "nT" for shaft in SHAFTS))
STAGE.section(
    "The stage",
    choice("input", "Member at the input", *SHAFTS),
    choice("fixed", "Member that is held", *SHAFTS),
    Symbol("output", "", "Member at the output", choices=SHAFTS),
    Input("n_p", "", "Number of planets", "[1, 50]", whole=True),
    flow.of_gear("sun", "z", "z_1", hint=""),
    flow.of_gear("planet", "z", "z_1", hint=""),
    flow.of_gear("ring", "z", "z_2"),
    Symbol("z_r", "", "Number of teeth of the ring, taken positive"),
)
STAGE.section("Input", *flow.INCOMING)
STAGE.section("Speeds", *(Symbol(f"n_{shaft}", "min⁻¹", f"Speed of the {shaft}", ANY) for shaft in SHAFTS))
STAGE.section(
    "Torques",
    Symbol("T_app", "N·m", "Torque applied to the input, in the sense of its rotation", ANY),
    *(Symbol(f"T_{shaft}", "N·m", f"Torque applied to the {shaft}", ANY) for shaft in SHAFTS),
)
STAGE.section("Output", *flow.OUTGOING)
STAGE.section(
    "The meshes, seen from the carrier",
    Symbol("gear_1", "", "Gear 1 of the sun's mesh", choices=GEARS[:2], shown="gear 1"),
    *(Symbol(f"n_rel_{gear}", "min⁻¹", f"Speed of the {gear} against the carrier") for gear in GEARS[:2]),
    *(Symbol(f"T_mesh_{gear}", "N·m", f"Torque of one mesh at the {gear}") for gear in GEARS[:2]),
    Symbol("P_rel", "kW", "Power that the sun gives to the planets", ANY),
    Symbol("drives_at_sun", "", "Driving gear of the sun's mesh", choices=GEARS[:2]),
    Symbol("drives_at_ring", "", "Driving gear of the ring's mesh", choices=GEARS[1:]),
    Symbol("central", "", "Gear of the sun's mesh that meets all planets", choices=GEARS[:2]),
    Symbol("motion_of_ring", "", "Motion of the ring", choices=("fixed", "turning")),
    Symbol("X_mp_ring", "", "Factor for several mating gears, in the ring's mesh"),
    Symbol("z_int", "", "Number of teeth of the ring, with ISO's sign", ANY),
    Symbol("a_int", "mm", "Centre distance of the ring's mesh, with ISO's sign", ANY),
    Symbol("d_a_int", "mm", "Tip diameter of the ring, with ISO's sign", ANY),
)
STAGE.section("Assembly", *assembly.SYMBOLS)

_clause = STAGE.clause("")
flow.declare(_clause)
assembly.declare(_clause)

_WILLIS = derived("From Willis's equation: n_sun·z_sun + n_ring·z_r = n_carrier·(z_sun + z_r).")
_BALANCE = derived("From the equilibrium of the stage: T_sun : T_ring : T_carrier = z_sun : z_r : −(z_sun + z_r).")
_THREE = derived("Of sun, carrier and ring, one is the input, one is held and the third is the output.")
_WEIGHTS = {"sun": "z_sun", "ring": "z_r", "carrier": "(z_sun + z_r)"}

_clause.demand(
    "fixed",
    " or ".join(f"input in ({shaft!r},) and fixed not in ({shaft!r},)" for shaft in SHAFTS),
    "The input turns",
    "input and fixed are both the {fixed}. Hold one of the other two members.",
    origin=_THREE,
)
_clause.relation("T_app = T_in", when=flow.FORWARD, origin=_BALANCE)
_clause.relation("T_app = -T_in", when=flow.REVERSED, origin=_BALANCE)
for _shaft in SHAFTS:
    _driven = _clause.under(f"input in ({_shaft!r},)")
    _driven.relation(f"n_{_shaft} = n_in", origin=_THREE)
    _driven.relation(f"T_{_shaft} = T_app", origin=_BALANCE)
    _clause.relation(f"n_{_shaft} = '0 min⁻¹'", when=f"fixed in ({_shaft!r},)", origin=_THREE)
    _clause.relation(f"n_out = abs(n_{_shaft})", when=f"output in ({_shaft!r},)", origin=_THREE)
    _clause.relation(f"i = n_in/n_{_shaft}", when=f"output in ({_shaft!r},)", origin=_WILLIS)
for _input, _fixed, _output in permutations(SHAFTS):
    _driven = _clause.under(f"input in ({_input!r},)")
    _turn, _react = ("", "-") if "carrier" in (_input, _output) else ("-", "")
    _driven.relation(f"T_{_output} = {_react}T_app*({_WEIGHTS[_output]}/{_WEIGHTS[_input]})", origin=_BALANCE)
    _arranged = _driven.under(f"fixed in ({_fixed!r},)")
    _arranged.relation(f"output = {_output!r}", origin=_THREE)
    _arranged.relation(f"n_{_output} = {_turn}n_in*({_WEIGHTS[_input]}/{_WEIGHTS[_output]})", origin=_WILLIS)

_SUN_FIRST, _PLANET_FIRST = "z_sun <= z_planet", "z_sun > z_planet"
_SMALLER = derived("The standards count the gear with fewer teeth first. In the ring's mesh that is the planet.")
_clause.relation("gear_1 = 'sun'", when=_SUN_FIRST, origin=_SMALLER)
_clause.relation("gear_1 = 'planet'", when=_PLANET_FIRST, origin=_SMALLER)

_CARRIER = derived("Seen from the carrier, each mesh is a pair on fixed axes.")
_SHARE = derived("The planets share the torque evenly. Uneven sharing is K_γ, which each mesh applies once.")
_clause.relation("n_rel_sun = abs(n_sun - n_carrier)", origin=_CARRIER)
_clause.relation("n_rel_planet = n_rel_sun*(z_sun/z_planet)", origin=_CARRIER)
_clause.relation("T_mesh_sun = abs(T_sun)/n_p", origin=_SHARE)
_clause.relation("T_mesh_planet = T_mesh_sun*(z_planet/z_sun)", origin=_SHARE)
_clause.relation("P_rel = 2*pi*(n_sun - n_carrier)*T_sun/60000", converts=1 / 60000, origin=_CARRIER)
for _when, _at_sun, _at_ring in (("P_rel > 0", "sun", "planet"), ("P_rel < 0", "planet", "ring")):
    _clause.relation(f"drives_at_sun = {_at_sun!r}", when=_when, origin=_CARRIER)
    _clause.relation(f"drives_at_ring = {_at_ring!r}", when=_when, origin=_CARRIER)
_clause.relation("central = 'sun'", origin=_SHARE)
_clause.relation("motion_of_ring = 'fixed'", when="fixed in ('ring',)", origin=_THREE)
_clause.relation("motion_of_ring = 'turning'", when="fixed not in ('ring',)", origin=_THREE)
_clause.constant("X_mp_ring", 1, origin=derived("Gear 1 of the ring's mesh is a planet, which meets one ring."))

_SIGNS = derived("The ring may be stated with either sign. Its mesh takes ISO's: z_2, a and d_a2 are negative.")
for _source in ("z_r = abs(z_ring)", "z_int = -z_r", "a_int = -a", "d_a_int = -abs(d_a_ring)"):
    _clause.relation(_source, origin=_SIGNS)


_PLANETS = Link("n_planets", "n_p")
_AT_SUN = (Link("driver", "drives_at_sun"), Link("a", "a", "not given(a)"), _PLANETS, Link("sun_gear", "central"))
_OF_PLANET = (Link("n_1", "n_rel_planet"), Link("T_1", "T_mesh_planet"))
_OF_SUN = (Link("n_1", "n_rel_sun"), Link("T_1", "T_mesh_sun"))
_AT_RING = (
    Link("driver", "drives_at_ring"),
    Link("z_2", "z_int"),
    Link("a", "a_int"),
    Link("d_a2", "d_a_int", "given(d_a_ring)"),
    Link("X_mp", "X_mp_ring"),
    _PLANETS,
    Link("ring_motion", "motion_of_ring"),
)


def _shift(name: str) -> Link:
    return Link(name, "x_planet", f"not given(x_planet) and ({assembly.PLANET_SHIFT_FOLLOWS})")


PLANETARY = Kind(
    STAGE,
    GEARS,
    (
        Joint("sun_planet", ("sun", "planet"), (*_OF_SUN, *_AT_SUN, _shift("x_2")), _SUN_FIRST),
        Joint("sun_planet", ("planet", "sun"), (*_OF_PLANET, *_AT_SUN, _shift("x_1")), _PLANET_FIRST),
        Joint("planet_ring", ("planet", "ring"), (*_OF_PLANET, *_AT_RING, _shift("x_1"))),
    ),
    ties=(Link("K_v_other", "K_v", "given(K_v)"), Link("K_v_other", "K_v_mesh", "not given(K_v)")),
)
