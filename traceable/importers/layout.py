"""Decides a case's standards, and which line stands in which of its tables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from traceable.importers.model import (
    FLANK_FRACTURE,
    MEMBERS,
    MESHES,
    MICROPITTING,
    SCUFFING,
    Fact,
    Facts,
    Model,
    Stage,
)
from traceable.importers.terms import NEEDED, TERMS, Term, indexed

_FACTORS = ("K_v", "K_Halpha", "K_Hbeta")
_OR_COMPUTED = ", or the data from which ISO 6336-1 computes it"
_FOR_FACTORS = {  # inputs that are asked for only where one of these factors is lacking
    "pair": {"material": _FACTORS, "sigma_Hlim": _FACTORS, "s": ("K_Hbeta",), "f_sh": ()},
    "planetary": {"material": _FACTORS, "sigma_Hlim": _FACTORS, "s": (), "f_sh": ("K_Hbeta",)},
}
_LOAD = ("P", "T_in", "n_1", "n_in")
_OF_STANDARD = {
    MICROPITTING: ("SKS", "theta_test", "S_lambda_min", "micropitting_material"),
    SCUFFING: ("C_eff", "S_B_min"),
}


class Line(NamedTuple):
    name: str
    term: Term
    fact: Fact | None  # without one, the line is there to be filled in

    @property
    def is_open(self) -> bool:
        return self.fact is None or bool(self.fact.doubt)


class Table(NamedTuple):
    path: tuple[str, ...]  # nothing for [inputs]; else a stage's name, and perhaps a gear's or a mesh's
    lines: list[Line]
    stage: Stage | None = None  # of the table that opens it


def stage_name(index: int) -> str:
    """Not the file's own, which may be empty, may come twice, and would be hard to type after --set."""
    return f"stage_{index + 1}"


@dataclass
class Layout:
    model: Model

    def __post_init__(self) -> None:
        for stage in self.model.stages:
            for index in range(len(stage.meshes)):
                _complete_mesh(stage, index)
        self.standards = _standards(self.model)
        stated = {name for stage in self.model.stages for facts in (*stage.gears, *stage.meshes) for name in facts}
        of_materials = (name for name, term in TERMS.items() if term.group in ("Material", "Hardness"))
        self._unstated = [name for name in of_materials if name not in stated and self.model.is_gearbox]  # asked once

    def tables(self) -> Iterator[Table]:
        stages = self.model.stages
        common = {
            name: stages[0].facts.get(name)
            for name, term in TERMS.items()
            if term.level == "case" and len({_value(stage.facts.get(name)) for stage in stages}) == 1
        } | {name: self.model.load.get(name) for name in _LOAD}
        shared = [line for name, fact in common.items() for line in self._line(name, fact, stages[0])]
        for name in self._unstated:
            shared += [line for stage in stages for line in self._line(name, None, stage)][:1]
        for number, stage in enumerate(stages):
            own = self._lines(stage, stage.facts, [name for name in _names("stage", "case") if name not in common])
            if not self.model.is_gearbox:
                yield Table((), _in_order([*shared, *own, *self._pair(stage)]))
                return
            if not number:
                yield Table((), _in_order(shared))
            name = stage_name(number)
            yield Table((name,), _in_order([*own, *(self._pair(stage) if stage.kind == "pair" else ())]), stage)
            if stage.kind == "planetary":
                for member, gear in zip(MEMBERS, stage.gears, strict=True):
                    yield Table((name, member), self._lines(stage, gear, _names("gear")))
                for member, mesh in zip(MESHES, stage.meshes, strict=True):
                    yield Table((name, member), self._lines(stage, mesh, _names("mesh")))

    def _pair(self, stage: Stage) -> Iterator[Line]:
        yield from self._lines(stage, stage.meshes[0], _names("mesh"))
        for number, gear in enumerate((stage.gears[stage.pinion()], stage.gears[1 - stage.pinion()]), 1):
            lines = self._lines(stage, gear, _names("gear"))
            yield from (line._replace(name=indexed(line.name, number)) for line in lines)

    def _lines(self, stage: Stage, facts: Facts, names: list[str]) -> list[Line]:
        names = [name for name in names if name not in self._unstated]
        return [line for name in names for line in self._line(name, facts.get(name), stage)]

    def _line(self, name: str, fact: Fact | None, stage: Stage) -> Iterator[Line]:
        term = TERMS[name]
        if self._is_needed_here(name, stage):
            term = term._replace(lacking=NEEDED, title=term.title + _OR_COMPUTED * (name in _FACTORS))
        if term.group == "Hardness" and FLANK_FRACTURE not in self.standards:
            if all(_treatment(gear) in ("case_carburized", None) for gear in stage.gears):
                yield Line(name, term, fact and _offered(fact, term))
        elif name in _FOR_FACTORS[stage.kind]:
            if any(factor not in mesh for mesh in stage.meshes for factor in _FOR_FACTORS[stage.kind][name]):
                yield Line(name, term, fact)
            elif fact:
                yield Line(name, term, _offered(fact, term))
        elif fact or (TERMS[name].lacking and self._is_asked(name, stage)):
            yield Line(name, term, fact)

    def _is_needed_here(self, name: str, stage: Stage) -> bool:
        """Of the inputs that can be left out in other cases."""
        shifts = ["x" in gear for gear in stage.gears]
        match name:
            case "S_FZG":
                return SCUFFING in self.standards
            case "T_in" | "K_Hbeta":
                return True
            case "K_v" | "K_Halpha":  # other materials and finer classes need sigma_Hlim
                is_coarse = all("Q" in mesh and mesh["Q"].number > 5 for mesh in stage.meshes)
                return not is_coarse or any(_treatment(gear) != "case_carburized" for gear in stage.gears)
            case "rho_15":
                return _value(stage.facts.get("oil")) not in ("mineral", None)
            case "a":
                return stage.kind == "planetary" or not all(shifts)
            case "x":
                return not any(shifts) and not all("d_a" in gear for gear in stage.gears)
        return False

    def _is_asked(self, name: str, stage: Stage) -> bool:
        match name:
            case "fixed" | "n_p" | "K_gamma":
                return stage.kind == "planetary"
            case "input" | "n_in":
                return self.model.is_gearbox
            case "driver" | "n_1":
                return not self.model.is_gearbox
            case "P":
                return "T_in" not in self.model.load
            case "micropitting_material" if all("W_W" in mesh for mesh in stage.meshes):
                return False
            case "C_eff" if all("c_gammaalpha" in mesh for mesh in stage.meshes):
                return False
        return all(name not in names or standard in self.standards for standard, names in _OF_STANDARD.items())


def _offered(fact: Fact, term: Term) -> Fact:
    """As a comment, since the sheet would list it as unused."""
    return replace(fact, doubt=fact.doubt or term.lacking)


def _names(*levels: str) -> list[str]:
    return [name for name, term in TERMS.items() if term.level in levels]


def _in_order(lines: list[Line]) -> list[Line]:
    return sorted(lines, key=lambda line: list(TERMS).index(_plain(line.name)))


def _plain(name: str) -> str:
    return name if name in TERMS else name[:-1].removesuffix("_")


def _value(fact: Fact | None) -> float | str | None:
    return fact.value if fact else None


def _treatment(gear: Facts) -> float | str | None:
    return _value(gear.get("material"))


def _complete_mesh(stage: Stage, index: int) -> None:
    """What a file states for each gear, and the standards take for the two together."""
    mesh, pinion = stage.meshes[index], stage.pinion(index)
    gears = (stage.gears[pinion], stage.gears[2 * index + 1 - pinion])

    def both(name: str) -> list[Fact]:
        return [gear[name] for gear in gears] if all(name in gear for gear in gears) else []

    for name, choose, word in (("b", min, "smaller"), ("Q", max, "coarser")):
        if name not in mesh and (facts := both(name)):
            fact = choose(facts, key=lambda each: each.number)
            mesh[name] = fact if facts[0].value == facts[1].value else fact.derived(fact.value, f"the {word} of two")
    if flags := both("relieved"):
        word = ("none", "pinion_tip", "wheel_tip", "both")[bool(flags[0].value) + 2 * bool(flags[1].value)]
        mesh["profile_modification"] = Fact(word, " and ".join(dict.fromkeys(each.source for each in flags)))
    if "W_W" not in mesh and (facts := both("material")):
        fact = max(facts, key=lambda each: each.value == "through_hardened")
        is_alike = facts[0].value == facts[1].value
        mesh["micropitting_material"] = fact if is_alike else fact.derived(fact.value, "the softer of two")


def _standards(model: Model) -> list[str]:
    """Part 22 was not written for a pair with internal teeth, so it rates one only to check another's figures."""
    gears = [gear for stage in model.stages for gear in stage.gears]
    is_internal = not model.is_gearbox and min(model.stages[0].teeth) < 0
    has_film = not is_internal or any(figure.name == "S_lambda" for figure in model.figures)
    has_hardness = all(
        _treatment(gear) == "case_carburized" and name in gear and not gear[name].doubt
        for gear in gears
        for name in ("CHD", "HV_surface", "HV_core")
    )
    rated = {
        MICROPITTING: has_film,
        SCUFFING: not has_film or all("S_FZG" in stage.facts for stage in model.stages),
        FLANK_FRACTURE: has_hardness,
    }
    return [standard for standard, is_rated in rated.items() if is_rated]
