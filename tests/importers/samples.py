"""Small files in the syntax of the foreign formats. No other program wrote them.

The figures of REPORT are those of a report of KISSsoft 2026, published on GitHub in qizhou-hust/yuanqi-public. Those of
PLANETARY_REPORT are of the second stage of the NREL 5 MW gearbox, from KISSsoft 2017, in gfsReboucas/Drivetrain.
"""

import io
import json
import tomllib
import zipfile
from xml.etree import ElementTree

import traceable

PART_22, PART_20, PART_4 = "ISO/TS 6336-22:2018", "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"


def imported(data, name="sample"):
    return traceable.import_case(data.encode() if isinstance(data, str) else data, name)


def values(data):
    """What the imported case states, by the names that `run` takes."""

    def flat(table, prefix=""):
        for key, entry in table.items():
            if isinstance(entry, dict):
                yield from [(prefix + key, entry["value"])] if "value" in entry else flat(entry, f"{prefix}{key}.")

    case = tomllib.loads(imported(data).text)
    stages = (each for stage in case.get("stage", ()) for each in flat(stage, f"{stage['name']}."))
    return dict([*flat(case["inputs"]), *stages])


def edited(text, *replacements):
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    return text


# Data files

_GEAR = "RAH=0.6 Vqual=6 MPoptCa=0 mat.E=206000 mat.ny=0.3 mat.rho=7830 mat.cM=485 mat.lamM=50 mat.behandlung=4"
_COMMON = """ZS.Geo.alfn=0.349066 ZS.Geo.beta=0 ZS.KA=1.25 ZS.KHbmax=5 ZS.PfeilZahn=0 ZS.Oil.nu40=220 ZS.Oil.nu100=19
ZS.Oil.roOil=0.89 ZS.Oil.SchmierBase=0 ZS.Oil.SchmierungsArt=0 ZS.Oil.FZGtestMP=10 ZS.Oil.MicroPittingTest=1
ZS.Oil.FZGtestA=14 Zst.KVFlag=0 Zst.KHbVariant=0 Zst.KHaFlag=0 ZP[0].KHa=1 calculation.name=C:\\Users\\someone\\a"""


def _entries(text, gears):
    each = (f"ZR[{gear}].{entry}" for gear in range(gears) for entry in _GEAR.split())
    return dict(entry.split("=") for entry in (*each, *_COMMON.split(), *text.split()))


PAIR = _entries(
    """MODULE=Z012 ZS.Geo.mn=6 ZP[0].a=303 ZR[0].z=25 ZR[1].z=76 ZR[0].b=46 ZR[1].b=44 ZR[0].x.nul=0.2485
    ZR[1].x.nul=-0.2485 ZR[0].da.nul=164.982 ZR[1].da.nul=465.018 ZS.Pnominal=75 ZR[0].nnominal=440.8 ZS.Kgam=1
    ZP[0].Impulsnominal=1 ZP[0].KV.KV=1.0245577 ZP[0].KHb=1.0539719 ZS.Oil.theOil=80 ZS.Oil.ScoringTest=1""",
    2,
)
PLANETARY = _entries(
    """MODULE=Z014 ZS.Geo.mn=21 ZP[0].a=584 ZP[1].a=-584 ZS.AnzahlZwi=3 ZR[0].z=18 ZR[1].z=36 ZR[2].z=-93 ZR[0].b=550
    ZR[1].b=550 ZR[2].b=560 ZR[0].x.nul=0.389 ZR[1].x.nul=0.5038693 ZR[2].x.nul=0.1171157 ZR[0].da.nul=432.838
    ZR[1].da.nul=815.6625112 ZR[2].da.nul=-1906.081139 ZR[2].RAH=1.05 ZS.Pnominal=5000 ZR[0].nnominal=294.5395
    ZR[2].nnominal=0 ZP[0].Impulsnominal=0 ZS.Kgam=1.1 ZP[0].KV.KV=1.02 ZP[1].KV.KV=1.06135302 ZP[0].KHb=2.059766942
    ZP[1].KHb=1.15 ZP[1].KHa=1 ZS.Oil.theOil=75 ZS.Oil.ScoringTest=0""",
    3,
)


def data_file(entries, changes=None, mark="¶"):
    lines = (f"{key}={value}{mark}\n" for key, value in (entries | (changes or {})).items() if value is not None)
    return f"VERSION={'20.0' if mark == '¶' else '4.5'};\n{''.join(lines)}".encode("utf-16")


# Reports

REPORT = """KISSsoft Release 2026
Name:|private name
Description:|Fan drive
Power (kW)|[P]|12.500
Speed (1/min)|[n]|2950.0|765.9
Torque (Nm)|[T]|40.5|155.9
Application factor|[KA]|1.25
Gear driving (+) / driven (-)|+|-
Center distance (mm)|[a]|101.845
Normal module (mm)|[mn]|1.5000
Pressure angle (°)|[αn]|20.0000
Helix angle (°)|[β]|14.0000
Number of teeth|[z]|27|104
Facewidth (mm)|[b]|21.00|20.00
Grade|[Q-ISO 1328:2013]|A5|A6
3 Materials
Gear 1|steel, gas-nitrided
Gear 2|steel, nitrided
Surface hardness|HV 800|HV 550
Modulus (N/mm²)|[E]|206000|206000
Ratio|[ν]|0.300|0.300
Strength (N/mm²)|[σB]|1100.00|1100.00
Roughness (µm)|[RAH]|3.00|3.00
Lubrication type|Oil bath lubrication
Lubricant base|Mineral-oil base
Viscosity at 40°C (mm²/s)|[ν40]|150.00
Viscosity at 100°C (mm²/s)|[ν100]|14.70
Density (kg/dm³)|[ρ]|0.890
Oil temperature (°C)|[TS]|75.000
Tip relief (µm)|[Ca L/R]|5.0|/ 5.0|5.0|/ 5.0
4.2 Basic data
Working angle (°)|[αwt]|21.425
Shift|[x]|0.3255|0.0739
Generating shift|[xE.e/i]|0.2852/ 0.2669|0.0006/-0.0452
Tip diameter (mm)|[da]|45.692|163.973
Contact ratio|[εα]|1.571
Overlap ratio|[εβ]|1.027
Force (N)|[Ft]|1938.82
Stiffness (N/mm/µm)|[c']|13.625
Stiffness (N/mm/µm)|[cγα]|19.458
Dynamic factor|[Kv]|1.070
Flank|[KHβ]|1.296
Flank|[KHα]|1.090
Mesh load factor|[Kγ]|1.000
Method|ISO/TS 6336-22:2018
Load stage by FVA 54/7 10, Oil 150
Torque (Nm)|[T1Ref]|265.100
Oil temperature (°C)|[θOilRef]|90.000
Film in the test|[λGFT]|0.085
Material coefficient|[WW]|1.000
Permissible film|[λGFP]|0.120
Friction|[μm]|0.106
Lubricant factor|[XL]|1.000
Roughness factor|[XR]|1.831
Bulk temperature (°C)|[θM]|78.410
Tip relief factor|[XCa(A)]|1.817
Loss factor|[HV]|0.105
Ca taken as optimal. 0=no, 1=yes|1|1
Load sharing|[XY]|0.658
Stress (N/mm²)|[pdyn]|947.689
Least film|[λGFY]|0.061|(hY=0.183 µm)
Safety|[Sλ(B)]|0.511
Method|ISO/TS 6336-20:2017
Contact coefficient (N/mm/s^.5/K)|[BM]|13.780|13.780
Optimal relief (µm)|[Ceff]|6.23
Scuffing test|[FZGtest]|FZG - Test A / 8.3 / 90 (ISO 14635 - 1),|12
Structural factor|[XWrelT]|1.500
Unit load (N/mm)|[wBt]|183.228
Lubricant factor|[XL]|0.848
Bulk temperature (°C)|[θMi]|80.26
Mean flash temperature (Δ°C)|[θflm]|11.20
Scuffing temperature (°C)|[θS]|440.38
Highest flash temperature (Δ°C)|[θflamax]|21.54
Highest contact temperature (°C)|[θBmax]|101.80
Viscosity (mPa*s)|[ηM]|26.82|(75.0|°C)
Friction|[μm]|0.085
Required safety|[SBmin]|2.000
Safety|[SB]|13.634
Running-in factor|[XE]|1.000
Friction of the integral method|[μm]|0.105
""".replace("|", "\t")

PLANETARY_REPORT = """KISSsoft Release 03/2017 A
BERECHNUNG EINER PLANETENSTUFE
Anzahl Planeten|[p]|(1)|3||(1)
Leistung (kW)|[P]|5000.000
Drehzahl (1/min)|[n]|294.5|0.0
Drehzahl des Trägers (1/min)|[nSteg]|47.8
Drehmoment (Nm)|[T]|162105.5|0.0|837545.3
Drehmoment des Trägers (Nm)|[TSteg]|999650.881
Anwendungsfaktor|[KA]|1.25
Aufteilung|[Kgam]|1.10
Rad treibend (+) / getrieben (-)|-|+/-|+
Achsabstand (mm)|[a]|584.000
Modul (mm)|[mn]|21.0000
Eingriffswinkel (°)|[alfn]|20.0000
Schrägungswinkel (°)|[beta]|0.0000
Zähnezahl|[z]|18||36||-93
Zahnbreite (mm)|[b]|550.00|550.00|550.00
Qualität|[Q-ISO1328:1995]|6||6||6
Modul (N/mm²)|[E]|206000|206000|206000
Rauheit (µm)|[RAH]|0.60|0.60|1.05
Schmierungsart|Tauchschmierung
Viskosität (mm²/s)|[nu40]|220.00
Viskosität (mm²/s)|[nu100]|19.00
Dichte (kg/dm³)|[roOil]|0.890
Öltemperatur (°C)|[TS]|75.000
Profilverschiebung|[x]|0.3890|0.5039|0.1171
Kopfkreis (mm)|[da]|432.838|815.663|1906.081
Dynamikfaktor|[KV=max(KV12,KV23)]|1.06135
|[KV12,KV23]|1.01|1.06
Flanke|[KHb]|2.05977|1.15
Flanke|[KHa]|1.00|1.00
Kraftstufe nach 54/7|10||(Öl)
Drehmoment (Nm)|[T1Ref]|265.1
Werkstofffaktor|[WW]|1.00
Reibungszahl|[mym]|0.040
Schmierstofffaktor|[XL]|1.000
Massentemperatur (°C)|[theM]|78.5
Ca als optimal angenommen|0||0
Pressung (N/mm²)|[pdyn]|784.475
Schmierfilm (µm)|[lamGFY]|0.536|(hY=|0.322 µm)
Sicherheit|[Slam(B)]|3.746
Werkstofffaktor|[WW]|0.75
Ende Protokoll
""".replace("|", "\t")


def as_rtf(text):
    body = "".join(each if each.isascii() else f"\\u{ord(each)}?" for each in text)
    lines = "".join("{\\fs16 " + line.replace("\t", "\\tab ") + "\\par }\n" for line in body.splitlines())
    return "{\\rtf1\\ansi{\\fonttbl{\\f0\\fcharset0 Arial;}}{\\header{\\pict " + "89ab" * 40 + "}}\n" + lines + "}"


def as_from_pdf(text):
    """A cell on each line, and a page number within a row."""
    return edited("1/2\n" + text.replace("\t", " \n"), "\n104", "\n \n2/2 \n104")


# REXS


class Rexs:
    """An attribute is a value, or a value and its unit."""

    def __init__(self):
        self.components, self.relations, self.load_cases = {}, [], []
        self.unit = self.add("gear_unit")
        self.casing = self.add("gear_casing", temperature_lubricant=(70, "C"))
        self.oil = self.add(
            "lubricant",
            viscosity_at_40_degree_celsius=(220, "mm^2 / s"),
            viscosity_at_100_degree_celsius=(19, "mm^2 / s"),
            density_at_15_degree_celsius=(0.89, "kg / dm^3"),
        )
        self.relate("reference", origin=self.casing, referenced=self.oil)
        self.flanks = {}

    def add(self, type, on=None, **attributes):
        self.components[id := len(self.components) + 1] = (type, attributes)
        if on:
            self.relate("assembly", assembly=on, part=id)
        return id

    def set(self, id, **attributes):
        self.components[id][1].update(attributes)
        return self

    def relate(self, type, **roles):
        self.relations.append((type, roles))

    def gear(self, shaft, z, x=None, type="cylindrical_gear", **more):
        sizes = {"normal_module": (4, "mm"), "face_width": (50, "mm"), "helix_angle_reference_diameter": (0, "deg")}
        gear = self.add(type, shaft, number_of_teeth=z, **sizes | more)
        flank = {"normal_pressure_angle": (20, "°")} | ({} if x is None else {"addendum_modification_coefficient": x})
        left, right = self.flanks[gear] = [self.add("cylindrical_gear_flank", **flank) for _ in range(2)]
        self.relate("flank", gear=gear, left=left, right=right)
        return gear

    def mesh(self, first, second, a, on=None, type="cylindrical_stage"):
        stage = self.add(type, on, center_distance=(a, "mm"))
        self.relate("stage", stage=stage, gear_1=first, gear_2=second)
        return stage

    def drive(self, shaft, speed=1500, torque=400):
        self.driven = shaft
        self.set(shaft, defines_speed=True, rotational_speed=(speed, "1 / min"))
        flags = {"defines_torque": True, "transmits_torque": True}
        self.load = self.add("external_load", shaft, torque_around_u_axis=(torque, "N m"), **flags)
        return self

    def load_case(self, speed, torque, share, oil=70):
        self.load_cases.append(
            {
                self.driven: {"rotational_speed": (speed, "1 / min")},
                self.load: {"torque_around_u_axis": (torque, "N m")},
                self.unit: {"operating_time_fraction": (share, "%")},
                self.casing: {"temperature_lubricant": (oil, "C")},
            }
        )
        return self

    def _data(self):
        def component(id, attributes):
            pairs = (
                (name, *(each if isinstance(each, tuple) else (each, "none"))) for name, each in attributes.items()
            )
            kinds = {bool: "boolean", str: "enum"}
            items = [{"id": n, "unit": u, kinds.get(type(v), "floating_point"): v} for n, v, u in pairs]
            return {"id": id, "type": self.components[id][0], "name": f"Part {id}", "attributes": items}

        return {
            "version": "1.6",
            "relations": [
                {"type": type, "refs": [{"id": id, "role": role} for role, id in roles.items()]}
                for type, roles in self.relations
            ],
            "components": [component(id, attributes) for id, (_, attributes) in self.components.items()],
            "load_spectrum": {
                "load_cases": [{"components": [component(*each) for each in case.items()]} for case in self.load_cases]
            },
        }

    def json(self):
        return json.dumps({"model": self._data()}, indent=0).encode()

    def xml(self):
        def child(parent, tag, **attributes):
            return ElementTree.SubElement(parent, tag, {key: str(value) for key, value in attributes.items()})

        def put(parent, components):
            for each in components:
                component = child(parent, "component", id=each["id"], type=each["type"], name=each["name"])
                for item in each["attributes"]:
                    name, unit, value = item.values()
                    text = str(value).lower() if isinstance(value, bool) else str(value)
                    child(component, "attribute", id=name, unit=unit).text = text

        data, root = self._data(), ElementTree.Element("model", version="1.6")
        relations = child(root, "relations")
        for each in data["relations"]:
            relation = child(relations, "relation", type=each["type"])
            for reference in each["refs"]:
                child(relation, "ref", **reference)
        put(child(root, "components"), data["components"])
        spectrum = child(root, "load_spectrum")
        for case in data["load_spectrum"]["load_cases"]:
            put(child(spectrum, "load_case"), case["components"])
        ElementTree.indent(root, "")
        return ElementTree.tostring(root, "utf-8", xml_declaration=True)


def two_stages():
    """20 teeth drive 60, and 25 drive 50. The model lists the second stage first, and its wheel as gear 1."""
    model = Rexs()
    model.shafts = first, middle, last = [model.add("shaft") for _ in range(3)]
    model.second = model.mesh(model.gear(last, 50, 0), model.gear(middle, 25, 0), 150)
    model.pinion = model.gear(first, 20, 0.2)
    model.first = model.mesh(model.pinion, model.gear(middle, 60, -0.2), 160)
    return model


def planetary(held="ring", ring_shift=None):
    model = Rexs()
    stage = model.add("planetary_stage")
    model.shafts = shafts = {member: model.add("shaft") for member in ("sun", "ring", "carrier")}
    model.relate("planet_carrier_shaft", planetary_stage=stage, shaft=shafts["carrier"])
    sun, ring = model.gear(shafts["sun"], 24), model.gear(shafts["ring"], 72, ring_shift, "ring_gear")
    for _ in range(3):
        model.relate("planet_shaft", planetary_stage=stage, shaft=(shaft := model.add("shaft")))
        model.planet = model.gear(shaft, 24, 0.3)
        model.mesh(sun, model.planet, 96, stage)
        model.mesh(model.planet, ring, 96, stage)
    for member, shaft in shafts.items():
        if member == held:
            model.relate("side", assembly=model.add("coupling"), inner_part=shaft, outer_part=model.casing)
        else:
            model.add("external_load", shaft, transmits_torque=True)
    return model


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


FOR_REXS = {"oil": "mineral", "lubrication": "dip", "Q": 6, "Ra": "0.5 µm", "K_A": 1}
FOR_REXS |= {"K_v": 1.05, "K_Halpha": 1, "K_Hbeta": 1.2}
