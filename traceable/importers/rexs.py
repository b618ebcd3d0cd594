"""A REXS model as a gearbox: its stages in the order of the power flow, its load and its load cases."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from traceable.errors import InputError
from traceable.importers.model import INFERRED, ONLY_CYLINDRICAL, Fact, LoadCases, Model, torque
from traceable.importers.rexs_file import Component, LoadCase, Rexs
from traceable.importers.rexs_flow import Flow, Train, kind_of
from traceable.importers.rexs_gears import StageReader

_MOST_STAGES = 200  # each planet has two


class _Load(NamedTuple):
    """At the shaft of the load that defines the torque."""

    speed: Fact | None
    moment: Fact | None
    power: Fact | None

    @property
    def torque(self) -> float | None:
        if self.moment:
            return self.moment.number
        return torque(self.power.number, self.speed.number) if self.power and self.speed and self.speed.value else None

    @property
    def direction(self) -> float:
        """Above zero where the power enters here, and zero where that is unknown."""
        if self.moment:
            return self.moment.number * (self.speed.number if self.speed else 0)
        return self.power.number if self.power else 0


@dataclass
class _Drive:
    """The load that defines the torque, and the shaft that defines the speed."""

    load: Component | None
    shaft: Component | None
    ratio: float = 1  # the speed at the load over that of the shaft

    def under(self, case: LoadCase) -> _Load:
        speed = self.shaft.under(case).fact("rpm", "rotational_speed") if self.shaft else None
        speed = speed and speed.derived(speed.number * self.ratio, "times the ratio" * (self.ratio != 1))
        if not self.load:
            return _Load(speed, None, None)
        load, own = self.load.under(case), case.get(self.load.id, {})
        moment, power = load.fact("N·m", "torque_around_u_axis"), load.fact("kW", "power")
        is_power = power and (not moment or not moment.value or ("power" in own and "torque_around_u_axis" not in own))
        return _Load(speed, None, power) if is_power else _Load(speed, moment, None)


def read(rexs: Rexs) -> Model:
    if len(rexs.of_type("cylindrical_stage", "planetary_stage")) > _MOST_STAGES:
        raise InputError(f"it has more than {_MOST_STAGES} meshes. Export the gearbox that is to be rated.")
    model = Model(f"a REXS model{rexs.version and f' of version {rexs.version[:20]}'}", "", [])
    train = Train(rexs)
    flow, drive = _driven(rexs, train)
    cases = rexs.load_cases or [{}]
    loads = [drive.under(case) for case in cases]
    top = max(range(len(cases)), key=lambda index: abs(loads[index].torque or 0))
    source, at_the_load = flow.shafts[0], flow.speeds[0]
    if loads[top].direction < 0:
        flow.reverse()
    rated = [index for index, link in enumerate(flow.links) if link.is_rated]
    if not rated or len(rated) <= rated[-1] - rated[0]:
        other = next(link for link in flow.links[rated[0] if rated else 0 :] if not link.is_rated)
        raise InputError(f"the power passes a {kind_of(other)} ({other.stage}) between the others. {ONLY_CYLINDRICAL}")
    reader = StageReader(rexs, cases[top], model.notes)
    for index in rated:
        link = flow.links[index]
        model.stages.append(stage := reader.stage(link))
        member = link.member(flow.shafts[index])
        if loads[top].direction:
            way = f"the power flow from {drive.load}" if flow.shafts[0] is source else f"{drive.load} as the output"
            stage.facts["input"] = Fact(member if link.fixed else stage.role(int(member)), way)
    _note_the_rest(rexs, train, flow, model)
    ratio = abs(flow.speeds[rated[0]] / at_the_load)
    _put_load(model, loads[top], ratio, f"load case {top + 1}" * bool(rexs.load_cases))
    if len(cases) > 1:
        meshes = [flow.links[index].meshes[0] for index in rated]
        model.load_cases = _load_cases(rexs, meshes, loads, loads[top], ratio, model.notes)
    return model


def _driven(rexs: Rexs, train: Train) -> tuple[Flow, _Drive]:
    first = rexs.load_cases[0] if rexs.load_cases else {}
    loads = [each for each in train.loads if each.under(first).flag("defines_torque")]
    if len(loads) > 1:
        raise InputError(
            f"{loads[0]} and {loads[1]} both define a torque. Only one chain of stages with one load can be imported."
        )
    start = train.shaft_of(loads[0]) if loads else None
    flow = train.flow(start)
    if start and flow.shafts[0] is not start:
        raise InputError(f"{loads[0]} defines the torque, but its shaft turns no gear. Check the model's couplings.")
    speeds = dict(zip(flow.shafts, flow.speeds, strict=True))
    shafts = (each for each in rexs.of_type("shaft") if each.under(first).flag("defines_speed"))
    shaft = next((each for each in shafts if train.body(each) in speeds), None)
    return flow, _Drive(loads[0] if loads else None, shaft, 1 / speeds[train.body(shaft)] if shaft else 1)


def _put_load(model: Model, load: _Load, ratio: float, case: str) -> None:
    """`ratio` is the speed of the first stage's input over that at the load."""
    if not load.direction:
        model.notes.append(
            "Without both a torque and a speed, the model does not say which way the power flows. "
            "Check the order of the stages, and state the load."
        )
    for name, fact, scale in (("P", load.power, 1), ("T_in", load.moment, 1 / ratio), ("n_in", load.speed, ratio)):
        if fact and fact.value:
            how = ", ".join(filter(None, (case, "through the stages" * (scale != 1), INFERRED * (load.direction < 0))))
            doubt = "" if load.direction else "if the power enters by the first stage"
            model.load[name] = replace(fact.derived(abs(fact.number) * scale, how), doubt=doubt)


def _load_cases(
    rexs: Rexs, meshes: list[Component], loads: list[_Load], top: _Load, ratio: float, notes: list[str]
) -> LoadCases | None:
    """Torque and speed count as positive in the sense that they have in the case of the largest torque."""
    if not top.direction or not top.torque or not top.speed:
        notes.append(f"The {len(loads)} load cases are not taken, as none has both a torque and a speed.")
        return None
    units = rexs.of_type("gear_unit")[:1]
    rows: list[list[float | None]] = []
    temperatures = []
    for case, load in zip(rexs.load_cases, loads, strict=True):
        shares = (each.under(case).fact("%", "operating_time_fraction", "load_duration_fraction") for each in units)
        share = next(shares, None)
        rows.append(
            [
                (load.torque or 0) * math.copysign(1 / ratio, top.torque),
                (load.speed.number if load.speed else 0) * math.copysign(ratio, top.speed.number),
                share.number if share else None,
            ]
        )
        facts = map(StageReader(rexs, case, notes).oil_temperature, meshes)
        temperatures.append(tuple(fact.number if fact else None for fact in facts))
    headings = ["T_in [N·m]", "n_in [rpm]", "Share [%]"]
    if len(set(temperatures)) > 1 and all(len(set(each)) == 1 and None not in each for each in temperatures):
        headings.append("theta_oil [°C]")
        rows = [[*row, each[0]] for row, each in zip(rows, temperatures, strict=True)]
    elif len(set(temperatures)) > 1:
        notes.append("The oil temperatures differ by stage and load case. Those of the largest torque hold for all.")
    if any("factor" in name for case in rexs.load_cases for mesh in meshes for name in case.get(mesh.id, ())):
        notes.append("The load cases have load factors of their own. Those of the largest torque hold for all.")
    return LoadCases(headings, rows, "load_spectrum")


def _note_the_rest(rexs: Rexs, train: Train, flow: Flow, model: Model) -> None:
    for link in train.links:
        if link not in flow.links:
            model.notes.append(f"{link.stage} is left out, as the power does not reach it.")
        elif not link.is_rated:
            model.notes.append(f"The {kind_of(link)} ({link.stage}) is not rated. It passes the power on without loss.")
    if any((count := each.fact("", "number_of_gears")) and count.number > 1 for each in rexs.of_type("gear_unit")):
        model.notes.append("The gearbox can be shifted. Only the gear that the model has engaged is taken.")
