"""Each gear's tolerances from its class and its sizes."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from traceable.formulas.gear_pair.shared import DOUBLE_HELICAL
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import Document, Input, Symbol, derived, second_hand
from traceable.registry.clause import Clause
from traceable.registry.provenance import Origin

DEVIATIONS = {"f_pt": "Single pitch", "f_falpha": "Profile form", "f_Hbeta": "Helix slope"}
CONFIRMED = "Published figures that depend on it are reproduced."
UNCONFIRMED = "No published figure confirms it."


def deviation(name: str, title: str, shown: str = "") -> Symbol:
    return Symbol(name, "µm", title, "[0, 5000]", usual="[0.5, 300]", shown=shown)


SYMBOLS = (
    *(Input(f"Q_{i}", "", f"Tolerance class, {g}", "[0, 12]", usual="[2, 11]", whole=True) for i, g in GEARS),
    *(Input(f"b_{i}", "mm", f"Own face width, {gear}", "(0, 10000]", usual="[3, 1500]") for i, gear in GEARS),
    *(Symbol(f"b_B{i}", "mm", f"Own face width of one helix, {gear}") for i, gear in GEARS),
    *(Symbol(f"k_Q{i}", "", f"Step from class 5 to the {gear}'s class") for i, gear in GEARS),
    Symbol("m_G", "mm", "Mean of the range that holds the module"),
    *(Symbol(f"d_G{i}", "mm", f"Mean of the range that holds the diameter, {gear}") for i, gear in GEARS),
    *(Symbol(f"b_G{i}", "mm", f"Mean of the range that holds the face width, {gear}") for i, gear in GEARS),
    *(
        symbol
        for name, kind in DEVIATIONS.items()
        for i, gear in GEARS
        for symbol in (
            deviation(f"{name}{i}_u", f"{kind} tolerance before rounding, {gear}"),
            deviation(f"{name}{i}", f"{kind} tolerance, {gear}"),
        )
    ),
)

_SOURCES = {"2013": "hakangunes258/mekanika", "1995": "gfsReboucas/Drivetrain"}
_OWN_CLASS = derived("Each gear has the pair's tolerance class, unless it has its own. The coarser is the pair's.")
_OWN_WIDTH = derived("A helix tolerance is for the gear's own width, and for one helix of a double helical gear.")
_NO_EXTRAPOLATION = derived("Tolerances are not extrapolated beyond the sizes that the standard covers.")
_RANGES = {
    "m": (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70),
    "d": (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000),
    "b": (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000),
}


def declare_gears(ours: Clause) -> None:
    """The class and the width of each gear, which are alike in both editions."""
    ours.relation("Q = max(Q_1, Q_2)", when="given(Q_1) and given(Q_2)", origin=_OWN_CLASS)
    for i, gear in GEARS:
        ours.relation(f"Q_{i} = Q", origin=_OWN_CLASS)
        ours.limit(
            "Q",
            f"Q >= Q_{i}",
            "Q is the class of the coarser gear",
            f"Q = {{Q}} is finer than Q_{i} = {{Q_{i}}}, though it stands for the coarser gear. Take Q out, and "
            "state Q_1 and Q_2.",
            when=f"given(Q_{i}) and given(Q)",
            origin=_OWN_CLASS,
        )
        ours.relation(f"b_B{i} = b_B", when=f"not given(b_{i})", origin=_OWN_WIDTH)
        own = ours.under(f"given(b_{i})")
        own.relation(f"b_B{i} = b_{i}/2", when=DOUBLE_HELICAL, origin=_OWN_WIDTH)
        own.relation(f"b_B{i} = b_{i}", when=f"not ({DOUBLE_HELICAL})", origin=_OWN_WIDTH)
        own.demand(
            "b",
            f"b_{i} >= b",
            f"The {gear} covers the common face width",
            f"b_{i} = {{b_{i}}} is below b = {{b}}, the width that both gears share. Correct one of them.",
            origin=_OWN_WIDTH,
        )


def declare_rounding(clause: Clause, name: str, origin: Origin) -> None:
    """`name` from `name_u`. No published tolerance is below 5 µm."""
    exact = f"{name}_u"
    for step, when, its_origin in (
        ("1", f"{exact} > '10 µm'", origin),
        ("0.5", f"'5 µm' <= {exact} <= '10 µm'", origin),
        ("0.1", f"{exact} < '5 µm'", replace(origin, note=origin.note.replace(CONFIRMED, UNCONFIRMED))),
    ):
        clause.relation(f"{name} = round({exact}/'{step} µm')*'{step} µm'", when=when, origin=its_origin)


def declare_2013(edition: Clause) -> None:
    cited, origin = _citing(edition, "2013")
    for i, gear in GEARS:
        for number, source in (
            ("5", f"f_pt{i}_u = (0.001*abs(d_{i}) + 0.4*m_n + 5)*k_Q{i}"),
            ("8", f"f_falpha{i}_u = (0.55*m_n + 5)*k_Q{i}"),
            ("10", f"f_Hbeta{i}_u = (0.05*sqrt(abs(d_{i})) + 0.35*sqrt(b_B{i}) + 4)*k_Q{i}"),
        ):
            edition.formula(number, source, empirical=True, origin=origin)
        _declare_class(cited("5.2.2"), cited("5.2.3"), i, origin)
        for name, low, high, unit in (
            (f"Q_{i}", 1, 11, ""),
            (f"z_{i}", 5, 1000, ""),
            (f"d_{i}", 5, 15000, "mm"),
            ("m_n", 0.5, 70, "mm"),
            (f"b_B{i}", 4, 1200, "mm"),
            ("beta", 0, 45, "°"),
        ):
            _declare_scope(edition, i, gear, name, (low, high), unit)


def declare_1995(edition: Clause) -> None:
    cited, origin = _citing(edition, "1995")
    _declare_ranges(edition, "m_G", "m_n", origin)
    for i, gear in GEARS:
        for clause, source in (
            ("6.1", f"f_pt{i}_u = (0.3*(m_G + 0.4*sqrt(d_G{i})) + 4)*k_Q{i}"),
            ("B.2.1", f"f_falpha{i}_u = (2.5*sqrt(m_G) + 0.17*sqrt(d_G{i}) + 0.5)*k_Q{i}"),
            ("B.2.3", f"f_Hbeta{i}_u = (0.07*sqrt(d_G{i}) + 0.45*sqrt(b_G{i}) + 3)*k_Q{i}"),
        ):
            cited(clause).relation(source, empirical=True, origin=origin)
        _declare_class(edition, edition, i, origin)
        _declare_ranges(edition, f"d_G{i}", f"d_{i}", origin)
        _declare_ranges(edition, f"b_G{i}", f"b_B{i}", origin)
        for name in ("m_n", f"d_{i}", f"b_B{i}"):
            _declare_scope(edition, i, gear, name, _RANGES[name[0]], "mm")


def _citing(edition: Clause, year: str) -> tuple[Callable[[str], Clause], Origin]:
    origin = second_hand(f"From a public program that cites this edition (GitHub, {_SOURCES[year]}). {CONFIRMED}")
    return lambda number: edition.sibling(number).under(*edition.conditions), origin


def _declare_class(steps: Clause, rounding: Clause, i: int, origin: Origin) -> None:
    steps.relation(f"k_Q{i} = sqrt(2)**(Q_{i} - 5)", origin=origin)
    for name in DEVIATIONS:
        declare_rounding(rounding, f"{name}{i}", origin)


def _size(name: str) -> str:
    return f"abs({name})" if name in ("z_2", "d_2") else name


def _declare_ranges(edition: Clause, mean: str, name: str, origin: Origin) -> None:
    limits, origin = _RANGES[name[0]], replace(origin, note=f"{origin.note} They reach only some of the ranges.")
    for low, high in pairwise(limits):
        within = f"'{low} mm' {'<=' if low == limits[0] else '<'} {_size(name)} <= '{high} mm'"
        edition.relation(f"{mean} = sqrt('{low} mm'*'{high} mm')", when=within, origin=origin)


def _declare_scope(edition: Clause, i: int, gear: str, name: str, limits: tuple[float, ...], unit: str) -> None:
    """On the step between the classes, which all of a gear's tolerances need."""
    low, high = (f"{limit} {unit}".strip() for limit in (limits[0], limits[-1]))
    bounds = (f"'{each}'" if unit else each for each in (low, high))
    edition.demand(
        f"k_Q{i}",
        f" <= {_size(name)} <= ".join(bounds),
        f"The standard covers the {gear}'s {name}",
        f"{edition.standard} has no tolerances for {name} = {{{name}}}, only for {low} to {high}. For the load "
        f"factors, state the {gear}'s deviations f_pt{i}, f_falpha{i} and f_Hbeta{i} from its drawing (and f_Hbeta5 "
        "for a favourable contact pattern), or else K_v, K_Hbeta and K_Halpha themselves.",
        origin=_NO_EXTRAPOLATION,
    )


def edition_named(year: str) -> Document:
    results = tuple(f"{name}{i}" for name in DEVIATIONS for i, _ in GEARS)
    remark = "No copy of this standard is behind this declaration. It has the three tolerances that ISO 6336-1 needs."
    return Document(f"ISO 1328-1:{year}", "Flank tolerances", results, remark=remark)


EDITIONS = {"2013": declare_2013, "1995": declare_1995}
