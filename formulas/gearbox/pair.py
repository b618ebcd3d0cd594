"""A stage of one pair, on fixed axes."""

from traceable.formulas.gearbox import flow
from traceable.registry import Symbol, choice, derived
from traceable.registry.parts import Joint, Kind, Link

GEARS = ("pinion", "wheel")
STAGE = flow.stage("Stage of one pair")
STAGE.section(
    "The stage",
    choice("input", "Gear at the input", *GEARS),
    flow.of_gear("pinion", "z", "z_1"),
    flow.of_gear("wheel", "z", "z_2"),
    flow.as_in_the_pair("n_p"),
)
STAGE.section("Input", *flow.INCOMING)
STAGE.section(
    "The mesh",
    Symbol("n_pinion", "min⁻¹", "Speed of the pinion"),
    Symbol("T_pinion", "N·m", "Torque at the pinion"),
    Symbol("drives", "", "Driving gear", choices=GEARS),
)
STAGE.section("Output", *flow.OUTGOING)

_clause = STAGE.clause("")
flow.declare(_clause)
_ROLLING = derived("The pitch circles roll on each other, and carry one tangential force.")
_DRIVES = derived("The gear at the input drives, unless the power flows the other way.")

_reducing, _increasing = (_clause.under(f"input in ({gear!r},)") for gear in GEARS)
for _source in (
    "n_pinion = n_in",
    "T_pinion = T_in",
    "n_out = n_in*(z_pinion/abs(z_wheel))",
    "i = -(z_wheel/z_pinion)",
):
    _reducing.relation(_source, origin=_ROLLING)
for _source in (
    "n_pinion = n_in*(abs(z_wheel)/z_pinion)",
    "T_pinion = T_in*(z_pinion/abs(z_wheel))",
    "n_out = n_pinion",
    "i = -(z_pinion/z_wheel)",
):
    _increasing.relation(_source, origin=_ROLLING)
for _under, (_first, _second) in ((_reducing, GEARS), (_increasing, GEARS[::-1])):
    _under.relation(f"drives = {_first!r}", when=flow.FORWARD, origin=_DRIVES)
    _under.relation(f"drives = {_second!r}", when=flow.REVERSED, origin=_DRIVES)

_clause.demand(
    "z_wheel",
    "z_wheel != 0",
    "The wheel has teeth",
    "z_wheel is 0. State the wheel's number of teeth.",
    origin=_ROLLING,
)
_clause.demand(
    "i",
    "n_p == 1",
    "One mesh carries the load",
    "n_p = {n_p} is for a planetary stage, and would not divide the load of a pair. State it in those stages alone.",
    when="given(n_p)",
    origin=derived("A stage of one pair has one path for the power."),
)

PAIR = Kind(
    STAGE, GEARS, (Joint("pair", GEARS, (Link("n_1", "n_pinion"), Link("T_1", "T_pinion"), Link("driver", "drives"))),)
)
