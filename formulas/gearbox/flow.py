"""What every kind of stage has: the power that goes in, and what comes out."""

from dataclasses import replace

from traceable.formulas.gear_pair.symbols import DIMENSIONS, LOAD
from traceable.registry import ANY, Document, Input, Symbol, choice, derived
from traceable.registry.clause import Clause
from traceable.registry.parts import Link

_OF_THE_PAIR = {symbol.name: symbol for symbol in (*DIMENSIONS, *LOAD)}
_POWER = derived("Power is torque times angular speed.")

FORWARD, REVERSED = "flow in ('forward',)", "flow in ('reversed',)"
CHAIN = (Link("n_in", "n_out"), Link("P", "P_out"), Link("flow", "flow", "given(flow)"))
PASSED_OVER = (Link("n_before", "n_out"), Link("P_before", "P_out"), Link("flow_before", "flow"))

INCOMING = (
    choice("flow", "Direction of the power, from input to output", "forward", "reversed"),
    Input("n_in", "min⁻¹", "Speed of the input", "(0, 1e6]", usual="[1, 80000]"),
    Input("P", "kW", "Power at the input", "(0, 1e7]", usual="[0.01, 2e5]", displaces=("T_in",)),
    Symbol("T_inP", "N·m", "Torque that the stated power means", shown="T_in,P"),
    Input(
        "T_in",
        "N·m",
        "Torque at the input",
        "(0, 1e9]",
        usual="[0.1, 5e7]",
        alternatives="the power P",
        displaces=("P",),
    ),
    Symbol("flow_before", "", "Direction of the power in the stage before", choices=("forward", "reversed")),
    Symbol("n_before", "min⁻¹", "Speed that the stage before hands on"),
    Symbol("P_before", "kW", "Power that the stage before hands on"),
)
OUTGOING = (
    Input("efficiency", "", "Efficiency", "(0, 1]", usual="[0.9, 1]", shown="η", hint="State 98 % as 0.98."),
    Symbol("n_out", "min⁻¹", "Speed of the output"),
    Symbol("P_out", "kW", "Power at the output"),
    Symbol("T_out", "N·m", "Torque at the output"),
    Symbol("i", "", "Ratio of the speeds; negative if the output turns the other way", ANY),
)


def stage(name: str, *results: str) -> Document:
    """The checks on a stage as a whole belong to its ratio i, which no other step needs."""
    remark = "No standard prints these steps. They follow from kinematics and equilibrium."
    return Document(name, name, ("i", "n_out", "T_out", "P_out", "n_in", "T_in", "P", *results), remark=remark)


def as_in_the_pair(name: str, **changes: str) -> Symbol:
    """Whether its value is usual is for each mesh to say."""
    return replace(_OF_THE_PAIR[name], usual="", **changes)  # type: ignore[arg-type]


def of_gear(gear: str, stem: str, name: str, **changes: str) -> Symbol:
    symbol = as_in_the_pair(name, **changes)
    return replace(symbol, name=f"{stem}_{gear}", title=f"{symbol.title.rpartition(',')[0]}, {gear}")


def declare(clause: Clause) -> None:
    clause.default("flow", "forward", origin=derived("The input drives."))
    for torque in ("T_in", "T_inP"):
        clause.relation(f"{torque} = 60000*P/(2*pi*n_in)", when="given(P)", converts=60000, origin=_POWER)
    clause.relation("P = 2*pi*n_in*T_in/60000", when="given(T_in)", converts=1 / 60000, origin=_POWER)
    clause.demand(
        "i",
        "abs(T_in - T_inP) <= 0.001*T_in",
        "Torque and power agree",
        "T_in = {T_in} contradicts P = {P}, which at n_in = {n_in} means {T_inP}. State only one of them.",
        when="given(T_in) and given(P)",
        origin=derived("Two inputs for one quantity must agree."),
    )
    _declare_passed_over(clause)
    clause.default("efficiency", 1, origin=derived("The stage has no losses."))
    losses = derived("The losses count for the next stage. This one's meshes carry the torque of its input.")
    clause.relation("P_out = efficiency*P", when=FORWARD, origin=losses)
    clause.relation("P_out = P/efficiency", when=REVERSED, origin=losses)
    clause.relation("T_out = 60000*P_out/(2*pi*n_out)", converts=60000, origin=_POWER)


def _declare_passed_over(clause: Clause) -> None:
    """A stage may state its own load, as where the power branches. But so does one that was copied from another."""
    shaft = derived("Each output drives the next input. A plausibility check, with room for rounding and for losses.")
    for own, before, share, quantity in (("n_in", "n_before", 0.01, "speed"), ("P", "P_before", 0.05, "power")):
        clause.limit(
            "i",
            f"abs({own} - {before}) <= {share}*{before}",
            f"The stage has the {quantity} that it is handed",
            f"By its own entries the stage has the {quantity} {{{own}}}, but the stage before hands on {{{before}}}. "
            f"Unless the power branches or other gears lie between, take {own}{' or T_in' * (own == 'P')} out of it.",
            when=f"given({before})",
            origin=shaft,
        )
    clause.limit(
        "i",
        f"{FORWARD} and flow_before in ('forward',) or {REVERSED} and flow_before in ('reversed',)",
        "The power flows one way",
        "The flow is {flow} here, but {flow_before} in the stage before. Unless power enters or leaves between them, "
        "state flow under [inputs].",
        when="given(flow_before)",
        origin=shaft,
    )
