"""What a REXS model says about one stage: its gears, its meshes and its oil."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from traceable.errors import InputError
from traceable.importers.model import INFERRED, Aside, Fact, Facts, Stage, without_oil
from traceable.importers.rexs_file import Component, LoadCase, Rexs
from traceable.importers.rexs_flow import Link, teeth
from traceable.importers.terms import TERMS

_GEAR = {
    "b": ("face_width",),
    "d_a": ("tip_diameter",),
    "Ra": ("arithmetic_average_roughness_flank", "arithmetic_mean_roughness_flank_iso_4287_1997"),
    "Q": ("tolerance_class_according_to_iso_1328_2013", "global_tolerance_class_iso_1328_2013"),
    "CHD": ("depth_of_case_hardening_at_550_hv",),
    "sigma_Hlim": ("endurance_limit_flank",),
    "m_n": ("normal_module",),
    "beta": ("helix_angle_reference_diameter",),
}
_FLANK = {
    "alpha_n": ("normal_pressure_angle",),
    "x": ("addendum_modification_coefficient",),
    "h_aP_star": ("addendum_coefficient_basic_profile",),
}
_MATERIAL = {
    "E": ("elastic_modulus",),
    "nu": ("poisson_ratio",),
    "rho_M": ("density",),
    "c_M": ("thermal_capacity",),
    "lambda_M": ("thermal_conductivity",),
    "R_m": ("tensile_strength",),
    "HV_surface": ("surface_hardness_vickers",),
    "HV_core": ("core_hardness_vickers",),
}
_FACTORS = {
    "K_A": ("application_factor",),
    "K_gamma": ("mesh_load_factor",),
    "K_v": ("dynamic_factor",),
    "K_Hbeta": ("face_load_factor_contact_stress", "face_load_factor_flank"),
    "K_Halpha": ("transverse_load_factor_contact_stress", "transverse_load_factor"),
}
_MESH = {"a": ("center_distance",), "b": ("common_face_width",)} | {
    name: tuple(f"{stem}_iso_6336_{year}" for year in (2019, 2006) for stem in stems)
    for name, stems in _FACTORS.items()
}
_OIL = {
    "nu_40": ("viscosity_at_40_degree_celsius",),
    "nu_100": ("viscosity_at_100_degree_celsius",),
    "rho_15": ("density_at_15_degree_celsius",),
}
_OILS = {
    "mineral_oil": "mineral",
    "polyalfaolefin": "pao",
    "water_soluble_polyglycol": "pag_soluble",
    "non_water_soluble_polyglycol": "pag_insoluble",
    "phosphate_ester": "phosphate_ester",
    "traction_fluid": "traction_fluid",
}
_UNCONFIRMED = ("Q", "h_aP_star", "K_v", "K_Hbeta", "K_Halpha")
_MAY_BE_ZERO = ("x", "beta")
_CROWNING = ("helix_crowning_amount_datum_face", "helix_crowning_amount_non_datum_face")
_ADEQUATE = "is_adequate_profile_modfication_iso_6336_2019"  # so spelt
_DOUBTS = {
    **dict.fromkeys(
        ("CHD", "HV_surface", "HV_core", "R_m"), "may be a default; check it before you add ISO/TS 6336-4:2019"
    ),
    "sigma_Hlim": "may be a default; check it before you have the load factors computed",
}
_SHIFTS_MAY_DIFFER = 0.25  # from those that fill the centre distance, for backlash


@dataclass
class StageReader:
    rexs: Rexs
    case: LoadCase  # whose values go before those of the components
    notes: list[str]

    def stage(self, link: Link) -> Stage:
        stage = Stage.of(map(teeth, link.gears))
        stage.label = link.stage.name
        for gear, facts in zip(link.gears, stage.gears, strict=True):
            self._read_gear(gear, facts)
        for mesh, facts in zip(link.meshes, stage.meshes, strict=True):
            facts.update(self._read(mesh, _MESH))
            self._read_oil(mesh, facts)
            self._note_factors(mesh, facts)
        for name in ("m_n", "alpha_n", "beta"):
            stage.facts.put(name, self._common(name, stage.gears, link))
        for name in ("a", "K_A", "K_gamma", "theta_oil", "oil", *_OIL):
            stage.facts.put(name, self._common(name, stage.meshes, link))
        if len(racks := {gear["h_aP_star"].value if "h_aP_star" in gear else None for gear in stage.gears}) == 1:
            stage.facts.put("h_aP_star", stage.gears[0].get("h_aP_star"))
        elif racks - {None, 1}:
            self.notes.append(f"The gears of {link.stage} have different basic racks. State their tip diameters.")
        if link.fixed:
            stage.facts["fixed"] = Fact(link.fixed, f"{link.stage}, by its couplings and loads")
            stage.facts["n_p"] = Fact(link.planets, f"{link.stage}, its planet shafts")
        if {"m_n", "alpha_n", "beta"} <= stage.facts.keys():
            self._check_teeth(stage)
        return stage

    def oil_temperature(self, mesh: Component) -> Fact | None:
        places = (each.under(self.case) for each in (mesh, *self.rexs.casings))
        return next(filter(None, (each.fact("°C", "temperature_lubricant") for each in places)), None)

    def _read(self, component: Component, attributes: Mapping[str, tuple[str, ...]]) -> Facts:
        facts, component = Facts(), component.under(self.case)
        for name, names in attributes.items():
            if (fact := component.fact(TERMS[name].unit, *names)) and (fact.value or name in _MAY_BE_ZERO):
                value = fact.number if name == "x" else abs(fact.number) if name in ("beta", "a", "d_a") else fact.value
                fact = fact.derived(value, INFERRED if name in _UNCONFIRMED else "")
                facts[name] = replace(fact, doubt=_DOUBTS.get(name, ""))
        return facts

    def _common(self, name: str, tables: list[Facts], link: Link) -> Fact | None:
        stated = [facts.pop(name) for facts in tables if name in facts]
        if other := next((each for each in stated if not _is_alike(each, stated[0])), None):
            raise InputError(
                f"{link.stage} has two values of {name}: {stated[0].source} and {other.source}. Check both."
            )
        return stated[0] if stated else None

    def _read_gear(self, gear: Component, facts: Facts) -> None:
        facts.update(self._read(gear, _GEAR))
        for material in self.rexs.referenced(gear, "material")[:1]:
            facts.update(self._read(material, _MATERIAL))
        if (is_adequate := gear.flag(_ADEQUATE)) is not None:
            facts["relieved"] = Fact(is_adequate, f"{gear}, {_ADEQUATE}")
        flanks = self.rexs.related(gear, "flank", "gear", "left", "right")
        for flank in flanks:
            for name, fact in self._read(flank, _FLANK).items():
                if not _is_alike(facts.setdefault(name, fact), fact):
                    raise InputError(
                        f"the flanks of {gear} differ in {_FLANK[name][0]}. Unequal flanks cannot be rated."
                    )
        self._read_modifications(gear, flanks, facts)

    def _read_modifications(self, gear: Component, flanks: list[Component], facts: Facts) -> None:
        """The model does not say which flank works, or which edge is which, so an amount must hold for all."""
        others = {each.type[:40] for flank in flanks for each in self.rexs.referenced(flank)}
        if depth := self._amount(flanks, "tip_relief", "tip_relief_depth"):
            facts["C_a"] = depth.derived(depth.value, INFERRED)
            others.remove("tip_relief")
        if crowning := self._amount(flanks, "helix_crowning", *_CROWNING):
            facts["C_beta"] = replace(crowning, doubt='only with method = "A"; check that it is given at the edges')
        if any((chamfer := flank.fact("mm", "tooth_tip_chamfer")) and chamfer.value for flank in flanks):
            others.add("tooth_tip_chamfer")
        if others:
            self.notes.append(f"These modifications of {gear} are not taken: {', '.join(sorted(others))}.")

    def _amount(self, flanks: list[Component], type: str, *names: str) -> Fact | None:
        found = [self.rexs.referenced(flank, type) for flank in flanks]
        amounts = [each[0].fact("µm", name) if len(each) == 1 else None for each in found for name in names]
        first = amounts[0] if amounts else None
        return first if first and all(each and _is_alike(each, first) for each in amounts) else None

    def _read_oil(self, mesh: Component, facts: Facts) -> None:
        facts.put("theta_oil", self.oil_temperature(mesh))
        for oil in [each for at in (mesh, *self.rexs.casings) for each in self.rexs.referenced(at, "lubricant")][:1]:
            facts.update(self._read(oil, _OIL))
            kind, base = oil.word("kind"), oil.word("lubricant_type_iso_6336_2019", "lubricant_type_iso_6336_2006")
            if kind and str(kind.value).lower() in ("grease", "fett"):
                raise without_oil("in grease", kind.source)
            if base and base.value in _OILS:
                facts["oil"] = base.derived(_OILS[str(base.value)], INFERRED)
            elif base:
                self.notes.append(f"The type of oil in {base.source} is none that the standards name.")
            elif kind and kind.value == "MINERALOEL":
                facts["oil"] = kind.derived("mineral")

    def _note_factors(self, mesh: Component, facts: Facts) -> None:
        stems = tuple(stem for name, stems in _FACTORS.items() if name not in facts for stem in stems)
        if others := [name for name in mesh.attributes if name.startswith(stems) and "_iso_" not in name]:
            self.notes.append(
                Aside(f"Load factors by other standards than ISO 6336 are not taken: {', '.join(others)}.")
            )

    def _check_teeth(self, stage: Stage) -> None:
        m_n, alpha_n, beta = (stage.facts[name].number for name in ("m_n", "alpha_n", "beta"))
        alpha_n, beta = math.radians(alpha_n), math.radians(beta)
        alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
        base = m_n / math.cos(beta) * math.cos(alpha_t)  # the base diameter, for each tooth
        for gear in (gear for gear in stage.gears if "d_a" in gear):
            tip, z = gear.pop("d_a"), gear["z"].number
            if tip.number > base * abs(z):
                gear["d_a"] = tip.derived(math.copysign(tip.number, z))
            else:
                self.notes.append(f"{tip.source} lies inside the base circle. The tip follows from the shift instead.")
        mate, ring = sorted(stage.gears[-2:], key=lambda gear: gear["z"].number < 0)
        if ring["z"].number < 0 and "x" in ring and ring["x"].value:
            # No file has shown the sign of a ring's shift, so it is the one that suits the centre distance.
            shift, z = ring.pop("x"), mate["z"].number + ring["z"].number
            if "a" in stage.facts and "x" in mate and abs(cosine := base * z / 2 / stage.facts["a"].number) < 1:
                involutes = [math.tan(angle) - angle for angle in (math.acos(abs(cosine)), alpha_t)]
                meant = z * (involutes[0] - involutes[1]) / (2 * math.tan(alpha_n)) - mate["x"].number
                if abs((x := math.copysign(shift.number, meant)) - meant) <= _SHIFTS_MAY_DIFFER:
                    ring["x"] = shift.derived(x, "with the sign that suits the centre distance")
            if "x" not in ring:
                self.notes.append(f"{shift.source} is not taken: the centre distance does not confirm it or its sign.")


def _is_alike(first: Fact, second: Fact) -> bool:
    if isinstance(first.value, str) or isinstance(second.value, str):
        return first.value == second.value
    return math.isclose(first.value, second.value, rel_tol=1e-5, abs_tol=1e-6)
