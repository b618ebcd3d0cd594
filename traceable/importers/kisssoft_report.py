"""KISSsoft's reports on a pair or a planetary stage. Rows are found by their symbols, since labels change."""

import math
import re
from collections.abc import Mapping

from traceable.errors import InputError
from traceable.importers.kisssoft_results import FACTORS, Sections, figures
from traceable.importers.kisssoft_rows import Report, Row
from traceable.importers.kisssoft_vetting import note_the_rest, vetted
from traceable.importers.model import INFERRED, Aside, Fact, Facts, Model, Stage, cut_short, torque, without_oil

_OF_THE_STAGE = {
    "m_n": "mn",
    "alpha_n": "alfn αn",
    "beta": "beta β",
    "a": "a",
    "K_A": "KA",
    "K_gamma": "Kgam Kγ",
    "nu_40": "nu40 ν40",
    "nu_100": "nu100 ν100",
    "rho_15": "roOil ρ",
    "theta_oil": "TS",
    "theta_test": "theOilRef θOilRef",
    "S_B_min": "SBmin",
}
_OF_A_GEAR = {"x": "x", "d_a": "da", "Ra": "RAH", "E": "E", "nu": "ν", "R_m": "σB", "HV_core": "HVcore"}
_OF_A_MESH = {"W_W": "WW", "X_W": "XWrelT", "C_eff": "Ceff"} | {name: FACTORS[name] for name in ("K_Hbeta", "K_Halpha")}
_STEEL, _STEELS_B_M = {"rho_M": 7830, "c_M": 485, "lambda_M": 50}, 13.78
_SLOW = 100  # rpm. Below it, one decimal is too few


def read(text: str, *, is_whole: bool) -> Model:
    """A text that is not known to be whole may have been cut within its last number."""
    report = Report(text if is_whole or text.endswith("\n") else text.rpartition("\n")[0])
    sections = Sections(report)
    stage = Stage.of(vetted(sections, is_whole))
    release = next(filter(None, (re.search(r"\b20\d\d\b", report.after(each - 1, 2)) for each in _release(report))), "")
    model = Model(
        f"a KISSsoft report{release and f' of release {release[0]}'}",
        report.title,
        [stage],
        is_gearbox=stage.kind == "planetary",
        program="KISSsoft",
    )
    for name, symbols in _OF_THE_STAGE.items():
        stage.facts.put(name, _first(report, symbols, name))
    for name, symbols in _OF_A_GEAR.items():
        _put_each(stage.gears, name, report.row(symbols))
    _read_geometry(report, stage, model.notes)
    _read_material(report, stage, model.notes)
    _read_meshes(report, stage)
    _read_relief(sections, stage, model.notes)
    _read_oil(sections, stage.facts, model.notes)
    (_read_load_of_pair if stage.kind == "pair" else _read_load_of_planets)(report, model)
    if note_the_rest(sections, model.notes, is_whole):
        model.figures = list(figures(sections, stage, model.notes))
    return model


def _release(report: Report) -> list[int]:
    return list(report.labelled("KISSsoft.*Release", range(len(report.head))))


def _put_each(tables: list[Facts], name: str, row: Row | None, step: int = 1) -> None:
    for facts, fact in zip(tables, row.facts(name, len(tables), step) if row else (), strict=False):
        if fact.value or name in ("x", "Q", "C_a", "relieved"):  # elsewhere 0 stands for no value
            facts[name] = fact


def _read_geometry(report: Report, stage: Stage, notes: list[str]) -> None:
    facts, gears = stage.facts, stage.gears
    is_internal = stage.kind == "pair" and min(stage.teeth) < 0
    for name, sign in (("beta", 1), ("a", -1 if is_internal else 1)):
        facts.put(name, (fact := facts.get(name)) and fact.derived(sign * abs(fact.number)))
    helix = report.row("beH") if report.places("bNut") else None
    _put_each(gears, "b", helix or report.row("b"))
    if helix:
        facts["double_helical"] = Fact("yes", "[bNut]")
        for gear in (gear for gear in gears if "b" in gear):
            gear["b"] = gear["b"].derived(2 * gear["b"].number, "for both helices")
    active = row.facts("d_a", len(gears)) if (row := report.row("dNa")) and len(row.numerals) >= len(gears) else []
    for index, gear in enumerate(gears):
        tips = [each for each in (gear.get("d_a"), *active[index : index + 1]) if each and each.value]
        signed = (tip.derived(math.copysign(tip.number, gear["z"].number)) for tip in tips)
        gear.put("d_a", min(signed, key=lambda tip: tip.number, default=None))  # a chamfer shortens the active flank
    for place in report.places("Q-*")[:1]:
        symbol, grades = report.cells[place], report.after(place, len(gears)).split()[: len(gears)]
        if not re.search("ISO ?1328|DIN ?396", symbol) or not all(re.fullmatch(r"A?\d\d?", each) for each in grades):
            notes.append(Aside(f"The accuracy grade {symbol} is none of ISO 1328 or DIN 3961, and is not taken."))
            return
        if "DIN" in symbol:
            notes.append(Aside(f"The accuracy grade {symbol} is taken as the class of the same number in ISO 1328."))
        _put_each(gears, "Q", Row(place, symbol, "", [each.removeprefix("A") for each in grades]))


def _read_material(report: Report, stage: Stage, notes: list[str]) -> None:
    gears = stage.gears
    _put_each(gears, "CHD", row := report.row("t550"), 2 if row and len(row.numerals) >= 2 * len(gears) else 1)
    for place in list(report.labelled(r"^(Surface hardness|Oberfl.chen-?h.rte)"))[:1]:
        scales = re.findall(r"\b(HV|HRC|HBW?) ?(\d{1,4})\b", report.after(place - 1, 1 + 2 * len(gears)))
        for gear, (scale, hardness) in zip(gears, scales if len(scales) == len(gears) else (), strict=False):
            gear.put("HV_surface", Fact(float(hardness), "surface hardness") if scale == "HV" else None)
        described = report.labelled(
            r"hardened|nitrided|geh.rtet|verg.tet|nitriert", range(report.places("z")[0], place)
        )
        texts = [report.cells[each] for each in described]
        for gear, text in zip(gears, texts if len(texts) == len(gears) else (), strict=False):
            if re.search("case-hardened|einsatzgeh", text):
                gear["material"] = Fact("case_carburized", "the gear's material")
            elif re.search(r"through hardened(?! steel)|verg.tet", text) and not re.search("nitri|flam|indu", text):
                gear["material"] = Fact("through_hardened", "the gear's material")
    contact = report.row("BM")
    coefficients = contact.facts("", len(contact.numerals))[: len(gears)] if contact else []
    for index, gear in enumerate(gears):
        stated = coefficients[index : index + 1]
        is_steel = "E" in gear and 200_000 <= gear["E"].number <= 215_000
        if abs(stated[0].number - _STEELS_B_M) < 0.001 if stated else is_steel:
            source = "[BM] is that of" if stated else "not printed; assumed to be that of"
            gear.update((name, Fact(value, f"{source} KISSsoft's steel")) for name, value in _STEEL.items())
        elif stated:
            notes.append(f"The {stage.role(index)}'s [BM] is not that of steel. State its density and thermal data.")


def _read_meshes(report: Report, stage: Stage) -> None:
    meshes = stage.meshes
    is_spur = "beta" in stage.facts and not stage.facts["beta"].value
    stiffness = {"c_gammaalpha": "cgalf cγα"} | ({"c_prime": "c'"} if is_spur else {})
    for name, symbols in (_OF_A_MESH | ({} if report.places("Ceff") else stiffness)).items():
        rows = list(report.rows(symbols))
        if rows and len(rows[0].numerals) < len(meshes):  # a section for each mesh, or for the first alone
            for mesh, row in zip(meshes, rows, strict=False):
                _put_each([mesh], name, row)
        elif rows:
            _put_each(meshes, name, rows[0])
    for mesh in (mesh for mesh in meshes if "C_eff" in mesh):
        mesh["C_eff"] = mesh["C_eff"].derived(mesh["C_eff"].value, "by KISSsoft's convention that of micropitting")
    if dynamic := report.row(FACTORS["K_v"]):
        factors = dynamic.facts("K_v", 2 if len(meshes) == 2 <= len(dynamic.numerals) else 1)
        for mesh in meshes:
            mesh["K_v"] = max(factors, key=lambda factor: factor.number)


def _read_relief(sections: Sections, stage: Stage, notes: list[str]) -> None:
    report = sections.report
    if (row := report.row("Ca CaL/R")) and len(row.numerals) >= len(stage.gears):
        step = 2 if "L/R" in row.source else 1
        _put_each(stage.gears, "C_a", row, step)
        sides = row.numerals[: step * len(stage.gears)]
        if step == 2 and sides[0::2] != sides[1::2]:
            notes.append("The two flanks have different tip relief. State that of the working flanks.")
            for gear in stage.gears:
                del gear["C_a"]
    for index, mesh in enumerate(stage.meshes):
        film = sections.films[index] if index < len(sections.films) else range(0)
        for place in list(report.labelled(r"\bCa\b.*optimal", film if index else None))[:1]:
            flags = Row(place, "the flags for optimal Ca", "", report.numerals(place + 1))
            _put_each(stage.gears[index : index + 2], "relieved", flags)
            row = report.row("XCa(A)", film)
            factor = row.facts("X_Ca")[0] if row else None
            if factor and factor.number != 1 and not any(each.value for each in flags.facts("", 2)):
                mesh["X_Ca"] = factor
                notes.append(
                    "The report credits a tip relief that is not optimal, where the standard has X_Ca = 1. "
                    "The case states the report's X_Ca; take it out to follow the standard."
                )


def _worded(report: Report, label: str, meanings: Mapping[str, str]) -> Fact | None:
    """The meaning of the words after a label."""
    for place in list(report.labelled(label))[:1]:
        name, _, words = report.cells[place].partition(":")
        words = words or report.cell(place + 1)
        for pattern, meaning in meanings.items():
            if re.search(pattern, f"{name} {words}", re.IGNORECASE):
                return Fact(meaning, name)
    return None


def _coded(row: Row | None, meanings: Mapping[float, str]) -> Fact | None:
    factor = row.facts("")[0] if row else None
    return factor.derived(meanings[factor.number], INFERRED) if factor and factor.number in meanings else None


def _read_oil(sections: Sections, facts: Facts, notes: list[str]) -> None:
    report = sections.report
    kinds = {"grease|fett": "in grease", r"\bdry|trocken": "dry", "inject|einspritz": "injection", "bath|tauch": "dip"}
    kind = _worded(report, "^(Lubrication type|Schmierungsart)", kinds)
    if kind and kind.value in ("in grease", "dry"):
        raise without_oil(str(kind.value), kind.source)
    facts.put("lubrication", kind or _coded(report.row("XS"), {1.0: "dip", 1.2: "injection"}))
    base = _worded(report, "^(Lubricant base|Schmierstoff-?Basis)", {"mineral": "mineral", "polyalpha": "pao"})
    factor = report.row("XL", sections.films[0]) if sections.films else None
    facts.put("oil", base or _coded(factor, {1.0: "mineral", 0.8: "pao", 0.7: "pag_insoluble", 0.6: "pag_soluble"}))
    for place in list(report.labelled(r"\b54/7\b"))[:1]:
        if (found := re.search(r"\b54/7:? (\d\d?)\b", report.after(place - 1, 2))) and int(found[1]):
            facts["SKS"] = Fact(float(found[1]), "load stage by FVA 54/7")
    for place in report.places("FZGtest")[:1]:
        if found := re.search(r"\bA ?/ ?8[.,]3 ?/ ?90\b(?: ?\([^()]*\))?,? (\d\d?)\b", report.after(place, 4)):
            facts["S_FZG"] = Fact(float(found[1]), "[FZGtest]")
        else:
            notes.append(
                "The oil's scuffing test [FZGtest] is not A/8,3/90, so scuffing is neither rated nor compared."
            )
    if (row := report.row("XE")) and row.facts("")[0].number == 1:
        facts["run_in"] = Fact("yes", "[XE] is 1")


def _drives(report: Report) -> Fact | None:
    """Whether gear 1 does."""
    for place in report.labelled(r"\(\+\).*\(-\)"):
        if sign := re.search(r"\(-\) ([-+])(?: |$)", report.after(place - 1, 2)):
            return Fact(sign[1] == "+", "driving (+) / driven (-)")
    return None


def _read_speed(report: Report, model: Model, speed: Fact, moment: Fact | None) -> Fact | None:
    """Also takes the power, and checks it against the torque of the member that has this speed."""
    power = _first(report, "P", "P")
    if not power or not power.value or not speed.value:
        return speed.derived(abs(speed.number)) if speed.value else None
    model.load["P"] = power = power.derived(abs(power.number))
    n = abs(speed.number)
    if moment and (stated := abs(moment.number)):
        meant, rounding = torque(power.number, stated), 0.0005 / power.number + 0.05 / stated
        if abs(meant - n) > 0.05 + (0.01 + rounding) * n:
            model.notes.append(f"The torque {moment.source} contradicts the power and the speed, which are taken.")
        elif n < _SLOW and rounding < 0.05 / n and abs(meant - n) <= 0.05 + rounding * n:
            return Fact(float(f"{meant:.7g}"), f"{speed.source}, with the digits of [P] over {moment.source}")
    return speed.derived(n)


def _first(report: Report, symbol: str, name: str) -> Fact | None:
    return row.facts(name)[0] if (row := report.row(symbol)) else None


def _read_load_of_pair(report: Report, model: Model) -> None:
    stage = model.stages[0]
    if drives := _drives(report):
        stage.facts["driver"] = drives.derived(stage.role(0 if drives.value else 1))
    speed = _read_speed(report, model, _first(report, "n", "n_1") or Fact(0, ""), _first(report, "T", "T_in"))
    ratio = abs(stage.teeth[0] / stage.teeth[stage.pinion()])
    model.load.put("n_1", speed and speed.derived(speed.number * ratio, "times the ratio" * stage.pinion()))


def _read_load_of_planets(report: Report, model: Model) -> None:
    facts = model.stages[0].facts
    for place in report.places("p")[:1]:
        if found := re.match(r"\(1\) (\d{1,3})\b", report.after(place, 2)):
            facts["n_p"] = Fact(float(found[1]), "[p]")
    if not (row := report.row("n")):
        raise cut_short("it has no speeds [n]")
    (sun, ring), carrier = row.facts("n_in", 2), _first(report, "nSteg", "n_in") or Fact(0, "")
    speeds = {"sun": sun, "ring": ring, "carrier": carrier}
    if not (held := [member for member, speed in speeds.items() if not speed.value]):
        raise InputError("sun, ring and carrier all turn. A differential cannot be rated; hold one of them.")
    drives, speed, moment = _drives(report), Fact(0, ""), None
    if len(held) == 1:
        facts["fixed"] = speeds[held[0]].derived(held[0], "which is 0")
    if drives and held == ["ring"]:
        facts["input"] = drives.derived("sun" if drives.value else "carrier")
        speed, moment = sun if drives.value else carrier, _first(report, "T" if drives.value else "TSteg", "T_in")
    model.load.put("P", _first(report, "P", "P"))
    model.load.put("n_in", _read_speed(report, model, speed, moment))
