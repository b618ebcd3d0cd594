"""The stages of a REXS model, and the way that the power takes through them."""

from dataclasses import dataclass, field

from traceable.errors import InputError
from traceable.importers.model import ONLY_CYLINDRICAL, Fact, cut_short
from traceable.importers.rexs_file import Component, Rexs

_SIMPLE = "Only stages with one sun, one ring and one set of plain planets can be imported."


@dataclass(eq=False)
class Link:
    """A stage, as that which joins two shafts."""

    stage: Component
    gears: list[Component]  # two; or sun, one planet and ring
    meshes: list[Component]
    shafts: dict[str, Component]  # that turn, by member: "0" and "1", or two of sun, ring and carrier
    fixed: str = ""
    planets: int = 0

    @property
    def is_rated(self) -> bool:
        return self.stage.type in ("cylindrical_stage", "planetary_stage")

    def member(self, shaft: Component) -> str:
        return next(member for member, own in self.shafts.items() if own is shaft)

    def speed(self, member: str) -> float:
        """In proportion to the other member's."""
        z = [teeth(gear).number for gear in self.gears]
        if not self.fixed:
            return z[1] if member == "0" else -z[0]
        weights = {"sun": z[0], "ring": -z[2], "carrier": z[2] - z[0]}  # of the speeds, whose weighted sum is zero
        first, second = self.shafts
        return weights[second] if member == first else -weights[first]


def teeth(gear: Component) -> Fact:
    """With ISO's sign."""
    z = gear.fact("", "number_of_teeth")
    if not z or not z.value:
        raise InputError(f"{gear} has no number_of_teeth. Complete the model.")
    return z.derived(-abs(z.number) if gear.type == "ring_gear" else z.number)


@dataclass
class Flow:
    """A chain of stages, with one more shaft than it has stages."""

    links: list[Link] = field(default_factory=list)
    shafts: list[Component] = field(default_factory=list)
    speeds: list[float] = field(default_factory=lambda: [1.0])  # of the shafts, in proportion

    def reverse(self) -> None:
        for each in (self.links, self.shafts, self.speeds):
            each.reverse()


class Train:
    def __init__(self, rexs: Rexs) -> None:
        self._rexs = rexs
        self._joined: dict[Component, Component] = {}
        self._join_shafts()
        self.loads = [each for each in rexs.of_type("external_load") if self._carriers(each)]
        self.links = [self._pair(stage, gears) for stage, *gears in self._plain_stages()]
        stages = rexs.of_type("planetary_stage")
        members = {stage: self._members(stage) for stage in stages}
        self.links += (self._planetary(stage, members) for stage in stages)
        if not any(link.is_rated for link in self.links):
            kinds = " and a ".join(dict.fromkeys(kind_of(link) for link in self.links))
            raise InputError(f"it holds {f'only a {kinds}' if kinds else 'no gear stage'}. {ONLY_CYLINDRICAL}")

    def body(self, shaft: Component) -> Component:
        """One of the parts that turn together with this one, and the same for them all."""
        while (parent := self._joined.get(shaft, shaft)) is not shaft:
            self._joined[shaft] = shaft = self._joined.get(parent, parent)  # which halves the way next time
        return shaft

    def shaft_of(self, part: Component) -> Component:
        return self.body(next(iter(self._carriers(part)), part))

    def flow(self, start: Component | None) -> Flow:
        """From that shaft, or else from one end of the train."""
        touching: dict[Component, list[Link]] = {}
        for link in self.links:
            for shaft in link.shafts.values():
                touching.setdefault(shaft, []).append(link)
        shaft = start if start in touching else min(touching, key=lambda each: len(touching[each]))
        flow = Flow(shafts=[shaft])
        while onward := [link for link in touching[shaft] if link not in flow.links[-1:]]:
            if len(onward) > 1:
                raise InputError(
                    f"the power branches at {shaft}, into {onward[0].stage} and {onward[1].stage}, and the model "
                    "does not say in which shares. Only one chain of stages can be imported; export one path."
                )
            link, entry = onward[0], onward[0].member(shaft)
            outlet, shaft = next(each for each in link.shafts.items() if each[0] != entry)
            flow.links.append(link)
            flow.shafts.append(shaft)
            flow.speeds.append(flow.speeds[-1] * link.speed(outlet) / link.speed(entry))
            if not 1e-12 < abs(flow.speeds[-1]) < 1e12:
                raise InputError(f"the ratio up to {link.stage} is beyond belief. Check the numbers of teeth.")
        return flow

    def _carriers(self, part: Component) -> list[Component]:
        return [each for each in self._rexs.related(part, "assembly", "part", "assembly") if each.type == "shaft"]

    def _join(self, first: Component, second: Component) -> None:
        self._joined[self.body(second)] = self.body(first)

    def _join_shafts(self) -> None:
        rexs = self._rexs
        for coupling, inner, outer in rexs.relations("side", "assembly", "inner_part", "outer_part"):
            if coupling.type.endswith("coupling") and coupling.flag("is_engaged") is not False:
                self._join(inner, outer)
        for carrier in rexs.of_type("planet_carrier"):
            for part in rexs.related(carrier, "assembly", "assembly", "part"):
                self._join(part, carrier)

    def _plain_stages(self) -> list[list[Component]]:
        rexs = self._rexs
        stages = {each[0]: each for each in rexs.relations("stage", "stage", "gear_1", "gear_2")}
        if bare := [each for each in rexs.of_type("cylindrical_stage") if each not in stages]:
            raise cut_short(f"{bare[0]} is not related to two gears")
        return [
            each
            for stage, each in stages.items()
            if all(whole.type != "planetary_stage" for whole in rexs.related(stage, "assembly", "part", "assembly"))
        ]

    def _pair(self, stage: Component, gears: list[Component]) -> Link:
        shafts = {str(index): self.shaft_of(gear) for index, gear in enumerate(gears)}
        if shafts["0"] is shafts["1"]:
            raise InputError(f"the two gears of {stage} are on one shaft, or on coupled ones. Check the model.")
        return Link(stage, gears, [stage], shafts)

    def _members(self, stage: Component) -> Link:
        """With all three members among its shafts."""
        rexs = self._rexs
        parts = rexs.related(stage, "assembly", "assembly", "part")
        meshes = {each: rexs.related(each, "stage", "stage", "gear_1", "gear_2") for each in parts}
        pins = set(rexs.related(stage, "planet_shaft", "planetary_stage", "shaft"))
        gears = list(dict.fromkeys(gear for each in meshes.values() for gear in each))
        planets = [gear for gear in gears if pins.intersection(self._carriers(gear))]
        central = sorted(set(gears) - set(planets), key=lambda gear: gear.type == "ring_gear")
        carriers = rexs.related(stage, "planet_carrier_shaft", "planetary_stage", "shaft")
        carriers += (each for each in parts if each.type == "planet_carrier")
        if [gear.type == "ring_gear" for gear in central] != [False, True] or not planets or not carriers:
            raise InputError(f"{stage} lacks a sun, a ring, planets or a carrier, or has several. {_SIMPLE}")
        (sun, ring), planet = central, planets[0]
        own = [mesh for gear in central for mesh, pair in meshes.items() if set(pair) == {gear, planet}]
        if len(own) != 2 or len(planets) != len(pins) or len({teeth(each).value for each in planets}) > 1:
            raise InputError(f"{stage} has stepped, double or unequal planets. {_SIMPLE}")
        if min(teeth(sun).number, teeth(planet).number) < 0:
            raise InputError(f"the sun or the planet of {stage} has a negative number of teeth. Correct the model.")
        shafts = {"sun": self.shaft_of(sun), "ring": self.shaft_of(ring), "carrier": self.body(carriers[0])}
        return Link(stage, [sun, planet, ring], own, shafts, planets=len(pins))

    def _planetary(self, stage: Component, members: dict[Component, Link]) -> Link:
        """The member that is coupled to the casing is held. Failing that, the one that nothing else turns."""
        link = members[stage]
        casings = {self.body(each) for each in self._rexs.casings}
        held = [member for member, shaft in link.shafts.items() if shaft in casings]
        if not held:
            others = (each for each in (*self.links, *members.values()) if each is not link)
            busy = {shaft for each in others for shaft in each.shafts.values()}
            busy |= {self.shaft_of(load) for load in self.loads if load.flag("transmits_torque")}
            held = [member for member, shaft in link.shafts.items() if shaft not in busy]
        if len(held) != 1 or len(set(link.shafts.values())) != 3:
            raise InputError(
                f"{stage} does not have exactly one member that is held. A differential or a locked stage cannot be "
                "rated; couple one of sun, ring and carrier to the casing."
            )
        link.fixed = held[0]
        del link.shafts[link.fixed]
        return link


def kind_of(link: Link) -> str:
    return link.stage.type[:40].replace("_", " ")
