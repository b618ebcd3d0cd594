"""KISSsoft's data files: .Z12 for a pair, .Z14 for a planetary stage."""

import math
import re
from collections.abc import Mapping

from traceable.errors import InputError
from traceable.importers.model import (
    INFERRED,
    ONLY_CYLINDRICAL,
    Aside,
    Fact,
    Facts,
    LoadCases,
    Model,
    Stage,
    cut_short,
    measured,
    number,
    torque,
    without_oil,
)
from traceable.units.typed import quoted

_GEARS = {"Z012": 2, "Z014": 3}
_OTHER_MODULES = {
    "W": "a shaft or a bearing",
    "M": "a joint",
    "F": "a spring",
    "Z011": "a single gear",
    "Z013": "a pinion with a rack",
    "Z015": "a train of three gears",
    "Z016": "a train of four gears",
    "Z060": "face gears",
    "Z070": "bevel or hypoid gears",
    "Z080": "a worm gear",
    "Z170": "crossed helical gears",
}
# The program writes all of these, in no order. Where several are absent, a part of the file is.
_ALWAYS = (
    *(f"ZS.{key}" for key in ("Geo.mn", "Geo.alfn", "Geo.beta", "Pnominal", "KA", "Oil.nu40", "Oil.nu100")),
    *(f"ZR[{gear}].{key}" for gear in (0, 1) for key in ("b", "x.nul", "da.nul", "RAH", "Vqual")),
    *(f"ZP[0].{key}" for key in ("a", "KV.KV", "KHb", "KHa")),
)
_MOST_ABSENT = 4
_OF_A_GEAR = {  # for each of these, 0 stands for no value
    "d_a": "da.nul",
    "b": "b",
    "Ra": "RAH",
    "E": "mat.E",
    "nu": "mat.ny",
    "rho_M": "mat.rho",
    "c_M": "mat.cM",
    "lambda_M": "mat.lamM",
    "R_m": "mat.Rm",
    "CHD": "tHV550.i",
    "HV_core": "CoreHV",
}
_FACTORS = {"K_v": ("KV.KV", "KVFlag"), "K_Hbeta": ("KHb", "KHbVariant"), "K_Halpha": ("KHa", "KHaFlag")}
_MODIFICATION = re.compile(r"(ZR\[(\d)\]\.Corr\.\w+\[\d+\])\.type")


class _Entries:
    def __init__(self, text: str) -> None:
        """An entry ends at its mark, not at the end of a line: a script runs over many, with lines like entries."""
        first, _, rest = text.partition("\n")
        mark = "¶" if first.rstrip().endswith("¶") or rest.partition("\n")[0].rstrip().endswith("¶") else ";"
        if not rest.rstrip().endswith(mark):
            raise cut_short("its last entry has no end")
        self.texts: dict[str, str] = {}
        self._contradicted: set[str] = set()
        for entry in re.split(rf"{mark}[ \t]*+(?:\n|\Z)", rest):
            key, _, value = (part.strip() for part in entry.partition("="))
            if self.texts.setdefault(key, value) != value:
                self._contradicted.add(key)
        self.notes: list[str] = []

    def get(self, key: str) -> Fact | None:
        if key in self._contradicted:
            raise InputError(f"{key} stands twice, with different values. Save the file again from its program.")
        return Fact(number(self.texts[key], key), key) if self.texts.get(key) else None

    def set(self, key: str) -> Fact | None:
        """For the many entries that hold 0 until they are given a value, and for switches."""
        fact = self.get(key)
        return fact if fact and fact.value else None

    def code(self, key: str, known: Mapping[int, float | str], inferred: Mapping[int, float | str] = {}) -> Fact | None:
        if (fact := self.get(key)) is None:
            return None
        for codes, how in ((known, ""), (inferred, INFERRED)):
            for code, meaning in codes.items():
                if code == fact.number:
                    return Fact(meaning, f"{key} = {code}").derived(meaning, how)
        self.notes.append(f"{key} is {fact.number:g}, a code that does not tell us the input. It is not taken.")
        return None


def read(text: str) -> Model:
    entries = _Entries(text)
    stage = _stage(entries)
    for index, gear in enumerate(stage.gears):
        _read_gear(entries, gear, index)
    _read_geometry(entries, stage)
    _read_factors(entries, stage)
    _read_oil(entries, stage.facts)
    release = entries.texts.get("KSOFTVERSION", "")[:20]
    model = Model(
        f"a KISSsoft data file{release and f' of release {release}'}",
        entries.texts.get("calculation.description", ""),
        [stage],
        is_gearbox=stage.kind == "planetary",
        notes=entries.notes,
    )
    _read_load(entries, model)
    _read_spectrum(entries, model)
    _note_the_rest(entries, stage)
    return model


def _stage(entries: _Entries) -> Stage:
    if not (module := entries.texts.get("MODULE")):
        raise cut_short("it names no MODULE")
    if module not in _GEARS:
        kind = _OTHER_MODULES.get(module) or _OTHER_MODULES.get(module[0], "another kind of calculation")
        raise InputError(f"it holds {kind} (KISSsoft's module {quoted(module)}). {ONLY_CYLINDRICAL}")
    keys = [f"ZR[{index}].z" for index in range(_GEARS[module])]
    absent = [key for key in (*keys, *_ALWAYS) if not entries.texts.get(key)]
    if len(absent) > _MOST_ABSENT or set(absent) & set(keys):
        raise cut_short(f"it lacks {', '.join(absent[: _MOST_ABSENT + 1])}")
    if absent:
        entries.notes.append(
            f"The file may be cut short: it lacks {', '.join(absent)}, which the program always writes."
        )
    return Stage.of(filter(None, map(entries.get, keys)))


def _read_gear(entries: _Entries, gear: Facts, index: int) -> None:
    key = f"ZR[{index}]."
    for name, ending in _OF_A_GEAR.items():
        gear.put(name, entries.set(key + ending))
    gear.put("x", entries.get(key + "x.nul"))
    gear.put("Q", entries.get(key + "Vqual"))
    gear.put("C_a", entries.get(key + "Ca"))
    gear.put("relieved", entries.code(key + "MPoptCa", {0: 0}, {1: 1}))
    gear.put("material", entries.code(key + "mat.behandlung", {4: "case_carburized", 2: "through_hardened"}))
    if "d_a" in gear:
        gear["d_a"] = gear["d_a"].derived(math.copysign(gear["d_a"].number, gear["z"].number))
    if entries.set("ZS.PfeilZahn") and "b" in gear:
        if gap := entries.get(key + "PfeilNutB") or entries.get("ZS.PfeilNutB"):
            gear["b"] = gear["b"].derived(gear["b"].number - gap.number, f"less the gap {gap.source}")
        else:
            del gear["b"]


def _read_geometry(entries: _Entries, stage: Stage) -> None:
    facts = stage.facts
    facts.put("m_n", entries.set("ZS.Geo.mn"))
    for name, angle in (("alpha_n", entries.set("ZS.Geo.alfn")), ("beta", entries.get("ZS.Geo.beta"))):
        facts.put(name, angle and angle.derived(round(abs(math.degrees(angle.number)), 4)))
    if distance := entries.set("ZP[0].a"):
        is_internal = stage.kind == "pair" and min(stage.teeth) < 0
        facts["a"] = distance.derived(abs(distance.number) * (-1 if is_internal else 1))
    if switch := entries.set("ZS.PfeilZahn"):
        facts["double_helical"] = switch.derived("yes", INFERRED)
    if stage.kind == "planetary":
        facts.put("n_p", entries.set("ZS.AnzahlZwi"))


def _read_factors(entries: _Entries, stage: Stage) -> None:
    stage.facts.put("K_A", entries.set("ZS.KA"))
    stage.facts.put("K_gamma", entries.set("ZS.Kgam"))
    for index, mesh in enumerate(stage.meshes):
        mesh.put("X_W", entries.set(f"ZP[{index}].XWrelT"))
        face = entries.get(f"ZP[{index}].KHb")
        is_calculated = face is None or face.number != 0
        if not is_calculated:
            entries.notes.append(Aside("The file was never calculated, so its computed load factors are not taken."))
        for name, (ending, switch) in _FACTORS.items():
            is_entered = (flag := entries.get(f"Zst.{switch}")) is not None and flag.number == 1
            if (factor := entries.set(f"ZP[{index}].{ending}")) and (is_calculated or is_entered):
                mesh[name] = factor.derived(factor.value, "as entered" if is_entered else "as last computed")
        if face and (cap := entries.set("ZS.KHbmax")) and face.number >= cap.number:
            entries.notes.append(f"{face.source} stands at its cap of {cap.number:g}. The true K_Hbeta may be higher.")
    if len(dynamic := [mesh["K_v"] for mesh in stage.meshes if "K_v" in mesh]) == 2:
        larger = max(dynamic, key=lambda factor: factor.number)
        for mesh, own in zip(stage.meshes, dynamic, strict=True):
            if own.number < larger.number:
                mesh["K_v"] = larger.derived(larger.value, f"the larger of two; this mesh's own is {own.number:g}")


def _read_oil(entries: _Entries, facts: Facts) -> None:
    kind = entries.code("ZS.Oil.SchmierungsArt", {0: "dip"}, {1: "injection", 2: "in grease", 3: "dry"})
    if grease := entries.set("ZS.Oil.FettFlag"):
        raise without_oil("in grease", grease.source)
    if kind and kind.value in ("in grease", "dry"):
        raise without_oil(str(kind.value), kind.source)
    facts.put("lubrication", kind)
    facts.put("oil", entries.code("ZS.Oil.SchmierBase", {0: "mineral"}, {3: "pao"}))
    facts.put("theta_oil", entries.get("ZS.Oil.theOil"))
    facts.put("nu_40", entries.set("ZS.Oil.nu40"))
    facts.put("nu_100", entries.set("ZS.Oil.nu100"))
    if density := entries.set("ZS.Oil.roOil"):
        facts["rho_15"] = measured("rho_15", density.number, "kg/dm³", density.source)
    if entries.set("ZS.Oil.MicroPittingTest") and (stage := entries.set("ZS.Oil.FZGtestMP")):
        facts["SKS"] = stage
        at_the_oils = {3: facts["theta_oil"].number} if "theta_oil" in facts else {}
        facts.put("theta_test", entries.code("ZS.Oil.MicroPittingTest", {1: 90}, {2: 60, **at_the_oils}))
    if (test := entries.set("ZS.Oil.ScoringTest")) and test.number == 1:
        facts.put("S_FZG", entries.set("ZS.Oil.FZGtestA"))
    elif test:
        entries.notes.append(f"The oil's scuffing test is not A/8,3/90 ({test.source}), so its stage is not taken.")
    facts.put("run_in", entries.code("RechSt.Scoring_RunIn", {1: "yes", 0: "no"}))


def _read_load(entries: _Entries, model: Model) -> None:
    """From the power and the first gear's speed alone: the torques and the other speeds can be stale."""
    stage = model.stages[0]
    power, speed = entries.set("ZS.Pnominal"), entries.set("ZR[0].nnominal")
    model.load.put("P", power and power.derived(abs(power.number)))
    if power and speed and (stated := entries.set("ZR[0].Tnominal")):
        meant = abs(torque(power.number, speed.number))
        if abs(abs(stated.number) - meant) > 0.01 * meant:
            model.notes.append(
                f"{stated.source} is {stated.number:g} N·m, but power and speed give {meant:g} N·m. "
                "Such files can hold a stale torque, so the power is taken."
            )
    z = stage.teeth
    if stage.kind == "pair":
        stage.facts.put("driver", entries.code("ZP[0].Impulsnominal", {1: stage.role(0), 0: stage.role(1)}))
        if speed:
            how = "times the ratio" * stage.pinion()
            model.load["n_1"] = speed.derived(abs(speed.number * z[0] / z[stage.pinion()]), how)
    elif (ring := entries.get("ZR[2].nnominal")) and ring.number == 0:
        stage.facts["fixed"] = ring.derived("ring", "which is 0")
        if entry := entries.code("ZP[0].Impulsnominal", {1: "sun", 0: "carrier"}):
            stage.facts["input"] = entry
            ratio, how = (1, "") if entry.value == "sun" else (1 - z[2] / z[0], "over the ratio")
            model.load.put("n_in", speed and speed.derived(abs(speed.number) / ratio, how))
    else:
        model.notes.append("The ring is not held. State which member is; a differential cannot be rated.")


def _read_spectrum(entries: _Entries, model: Model) -> None:
    if not (count := entries.get("ZS.LK.Anz")) or count.number <= 1:
        return
    model.notes.append(
        f"The load spectrum of {count.number:g} steps is not rated: the case has the nominal load. "
        "K_A may have been set to suit the spectrum."
    )
    name = "n_in" if model.is_gearbox else "n_1"
    keys = ("ZS.LK.T", "ZS.LK.n", "ZS.LK.h")
    columns = [[number(each, key) for each in entries.texts.get(key, "").split(",") if each] for key in keys]
    if {"P", name} <= model.load.keys() and all(len(column) >= count.number for column in columns):
        speed = model.load[name].number
        nominal = torque(model.load["P"].number, speed)
        steps = list(zip(*columns, strict=False))[: int(count.number)]
        model.load_cases = LoadCases(
            [f"{name.replace('n', 'T', 1)} [N·m]", f"{name} [rpm]", "Share [%]"],
            [[nominal * t, speed * n, 100 * share] for t, n, share in steps],
            f"{', '.join(keys)}, {INFERRED}",
            "check that the file's factors are on torque and speed, and take the marks off to rate them",
        )


def _note_the_rest(entries: _Entries, stage: Stage) -> None:
    notes = entries.notes
    for found in filter(None, map(_MODIFICATION.fullmatch, entries.texts)):
        switch = entries.get(f"{found[1]}.active")
        if (index := int(found[2])) < len(stage.gears) and entries.set(found[0]) and (not switch or switch.number):
            notes.append(
                f"The {stage.role(index)} has a modification of its flanks ({found[1]}), which is not taken. "
                "If it is a tip relief, state its amount."
            )
    for index in range(len(stage.gears)):
        if chamfer := entries.set(f"ZR[{index}].Fased"):
            notes.append(f"The {stage.role(index)}'s tip chamfer ({chamfer.source}) is not taken off its tip diameter.")
    for index in range(len(stage.meshes)):
        if offset := entries.set(f"ZP[{index}].bv"):
            notes.append(f"The axial offset of the gears ({offset.source}) is not taken off the face width b.")
    if switch := entries.set("RechSt.ThetaMInput"):
        notes.append(f"An entered bulk temperature ({switch.source}) is not taken. State it as theta_M if it holds.")
