import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from traceable.units.atoms import atom, spellings
from traceable.units.conversion import _KINDS
from traceable.units.unit import Unit, shown

DECLARED = [
    *("", "mm", "µm", "°", "K", "N/mm²", "(N/mm²)^0.5", "N·m", "kW", "min⁻¹", "m/s", "mm²/s", "N·s/m²", "mPa·s"),
    *("m²/N", "kg/m³", "J/(kg·K)", "W/(m·K)", "N/(s·K)", "N/(mm·µm)", "N/(m·s^0.5·K)", "N/(mm^0.5·m^0.5·s^0.5·K)"),
    *("K·N^-0.75·s^0.5·m^-0.5·mm", "N/mm", "µs", "K/µs", "HV", "in⁻¹", "%", "mm^(1/3)"),
]


@pytest.mark.parametrize("text", DECLARED)
def test_a_declared_unit_prints_as_it_was_written(text):
    assert str(Unit.of(text)) == text


@pytest.mark.parametrize("text", ["furlong", "um", "N/", "(N", "mm^", "J/kg·K", "2 mm", "mm^99", "9**9**9", "N//m"])
def test_a_wrong_declaration_is_an_error(text):
    with pytest.raises(ValueError, match="unit"):
        Unit.of(text)


def test_algebra():
    newton, millimetre = Unit.of("N"), Unit.of("mm")
    assert str((newton / millimetre**2) ** Fraction(1, 2)) == "(N/mm²)^0.5"
    assert str(newton / millimetre * Unit.of("m")) == "N·m/mm"
    assert newton / newton == newton**0 == Unit.of("")
    assert len({Unit.of("N·m"), Unit.of("m·N")}) == 1
    assert Unit.of("mm") != Unit.of("m")


def test_degrees_celsius_are_kelvins_in_the_algebra():
    assert Unit.of("°C") == Unit.of("Δ°C") == Unit.of("K")
    assert [shown(text) for text in ("Δ°C", "°C", "K")] == ["°C", "°C", "K"]


@pytest.mark.parametrize(
    ("unit", "other", "ratio"),
    [
        ("mm", "µm", 1000),
        ("N/mm²", "N/m²", 1e6),
        ("N·m/min", "kW", 1 / 60000),
        ("mPa·s", "N·s/m²", 0.001),
        ("(N/mm²)^0.5", "Pa^0.5", 1000),
        ("mm^0.5·µm^0.5/m", "mm^0.5·µm^0.5/mm", 0.001),
        ("mm^0.25·µm^-0.25", "m^0.25·mm^-0.25", 1),
        ("N/(mm^0.5·m^0.5·s^0.5·K)", "N/(m·s^0.5·K)", pytest.approx(1000**0.5, rel=1e-15)),
        ("%", "", 0.01),
        ("min⁻¹", "s⁻¹", 1 / 60),
        ("°", "", None),
        ("HV", "N/mm²", None),
        ("HV", "", None),
        ("mm", "mm²", None),
    ],
)
def test_ratio(unit, other, ratio):
    assert Unit.of(unit).ratio(Unit.of(other)) == ratio


def test_every_symbol_is_defined_and_can_be_declared():
    for symbol in set(spellings().values()):
        assert atom(symbol).size > 0
        assert len(Unit.of(symbol).powers) == 1


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.tuples(st.sampled_from(["N", "mm", "s", "K", "°"]), st.fractions(-2, 2, max_denominator=4)), max_size=5)
)
def test_any_product_reads_back(powers):
    unit = Unit.product(powers)
    assert Unit.of(str(unit)) == unit


def test_a_case_in_the_declared_units_does_without_pint():
    code = "import sys, traceable; traceable.run(traceable.example('method-a')); sys.exit('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_kinds_that_are_told_apart_without_pint_differ_in_dimension():
    assert len({Unit.of(unit).dimensions for unit in _KINDS}) == len(_KINDS)
