import math
from decimal import Decimal

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from traceable.errors import InputError
from traceable.units.quantity import Quantity, converter, read_array, read_quantity

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=400)

# (declared unit, value): every text must give exactly that value.
EXACT = {
    ("N·m", 1878): "1878 Nm|1 878 N·m|1\u202f878\u00a0N⋅m|1\u2009878 N m|1'878 N*m|1878N.m|1878 N-m|1.878 kNm|1878 NM"
    "|1,878.0 Nm|1.878,0 Nm|1,878,000 Nmm|1.878.000 N mm|1,878e3 Nm|1,878 0 kN·m| +1878. [Nm] |1878 n·m",
    ("N·m", 1878.5): "1 878,5 Nm|1878,500 Nm",
    ("mm", 10.93): "10,93 mm|10.93mm|0.01093 m|0,010 93 m|1.093 cm|10930 um|10 930 µm|10930 μm|10.93 MM|１０.９３ ㎜",
    ("mm", 25.4): '1 in|1 inch|1"|1″|1 in.|1000 mil|1000 thou|10^6 µin|10⁶ uin',
    ("mm", -0.5): "−0.5 mm|–0,5 mm|-.5 mm|- 0.5 mm",
    ("min⁻¹", 3000): "3000 rpm|3000 RPM|3000 min^-1|3000 min⁻¹|3000 min-1|3000 min**-1|3000 1/min|3 000 1/min|3000/min"
    "|3000 r/min|3000 rev/min|3000 U/min|3000 per minute|50 Hz|50 1/s|50 rps|18000 °/s|3000.000 1/min",
    ("min⁻¹", 1.125): "1.125 1/min",
    ("°C", 90): "90 °C|90°C|90 ºC|90 ˚C|90 ℃|90° C|90 degC|90 deg C|90 C|90 °c|194 °F|194 ℉|363.15 K|653.67 °R"
    "|90 degrees Celsius",
    ("°C", -40): "−40 °F|233,15 K",
    ("K", 15): "15 K|15 °C|27 °F|15 Δ°C",
    ("Δ°C", 15): "15 K|15 °C|27 °F",
    ("°", 20): "20°|20 °|20º|20 deg|20 degrees|20 DEG|1200'|20°0'",
    ("°", -15.51): "-15°30'36\"|−15° 30′ 36″|-15°30,6'",
    ("mm²/s", 210): "210 cSt|210 cst|210 mm2/s|210 mm^2/s|210 mm² s⁻¹|2.1 St|2.1e-4 m²/s",
    ("N/mm²", 206000): "206 GPa|206 gpa|206000 N/mm2|206 000 MPa|206000 Mpa|2.06E+11 Pa|206 kN/mm²|206000 N mm-2",
    ("(N/mm²)^0.5", 189.8): "189.8 √(N/mm²)|189.8 MPa^0.5|189.8 sqrt(MPa)|189,8 (N/mm2)^(1/2)|189800 Pa^0,5",
    ("m²/N", 2.15e-8): "2.15e-8 m²/N|2,15·10^-8 m2/N|2,15·10⁻⁸ m²/N|2.15 × 10^(−8) 1/Pa|2.15x10-8 Pa^-1|21.5 1/GPa",
    ("kg/m³", 895): "0.895 g/cm³|0,895 kg/dm³|0.895 kg/l|895 kg/m3|0.895 g/ml",
    ("N·s/m²", 0.021): "21 cP|21 mPa·s|21 mPas|0.021 Pa s|0.021 Ns/m²",
    ("W/(m·K)", 45): "45 W/(m K)|45 W/mK|45 W/m·K|45 W/m/K|45 W/m°C|45 W m-1 K-1|45 N/(s·K)",
    ("J/(kg·K)", 4186.8): "1 Btu/(lb·°F)|1 BTU/lb-F|4.1868 kJ/kgK",
    ("N/(mm·µm)", 14): "14 N/mm/µm|14 N/(mm µm)|14 N/mm·um|14 N/mmµm|14 GPa",
    ("in⁻¹", 8): "8 1/in|8/in|8 in^-1|8 DP|8 per inch",
    ("HV", 720): "720 HV|720 HV10|720HV 10|720 HV0.3|720 HV0,3|720 HV 30/20|720",
    ("%", 5): "5 %|5%",
    ("", 0.895): "0,895|0.895|,895|89.5 %|8.95e-1|0.895 [-]",
    ("", 1.878): "1.878",
}


@pytest.mark.parametrize(
    ("text", "unit", "value"), [(text, *wanted) for wanted, texts in EXACT.items() for text in texts.split("|")]
)
def test_exact_forms(text, unit, value):
    assert read_quantity(text, unit).value == value


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [  # factors of NIST SP 811, appendix B.8
        ("1 lbf·ft", "N·m", 1.355818),
        ("1 ft-lbs", "N·m", 1.355818),
        ("1 lbf·in", "N·m", 0.1129848),
        ("1 in.-lb", "N·m", 0.1129848),
        ("1 kgf·m", "N·m", 9.80665),
        ("1 hp", "kW", 0.7456999),
        ("1 PS", "kW", 0.7354988),
        ("1 psi", "N/mm²", 6.894757e-3),
        ("1 lb/in²", "N/mm²", 6.894757e-3),
        ("1 ksi", "N/mm²", 6.894757),
        ("1 lb/in³", "kg/m³", 2.767990e4),
        ("1 lb/ft3", "kg/m³", 16.01846),
        ("1 Btu/(h·ft·°F)", "W/(m·K)", 1.730735),
        ("1 Btu in/(hr ft² degF)", "W/(m·K)", 0.1442279),
        ("1 reyn", "N·s/m²", 6.894757e3),
        ("1 ft/min", "m/s", 5.08e-3),
        ("1 rad/s", "min⁻¹", 9.549297),
        ("1 rad", "°", 57.29578),
    ],
)
def test_other_systems_of_units(text, unit, value):
    assert read_quantity(text, unit).value == pytest.approx(value, rel=5e-7)


@pytest.mark.parametrize(
    ("typed", "unit", "quantity"),
    [
        ("153.60 °C", "°C", Quantity(153.6, 0.01, True)),
        ("194 °F", "°C", Quantity(90, 5 / 9, True)),
        ("2,15·10⁻⁸ m²/N", "m²/N", Quantity(2.15e-8, 1e-10, True)),
        ("0.122 µm", "mm", Quantity(0.000122, 1e-6, True)),
        ("-20°30'", "°", Quantity(-20.5, 1 / 60, True)),
        (Decimal("1.150"), "", Quantity(1.15, 0.001, False)),
        (1.15, "", Quantity(1.15, 0.01, False)),
        (1800, "", Quantity(1800, 1, False)),
        (np.int32(720), "HV", Quantity(720, 1, False)),
        (np.float64(0.25), "", Quantity(0.25, 0.01, False)),
    ],
)
def test_resolution_is_that_of_the_last_digit(typed, unit, quantity):
    assert read_quantity(typed, unit) == quantity


@pytest.mark.parametrize(
    ("typed", "unit", "message"),
    [
        ("1,878 N·m", "N·m", "ambiguous.*write 1878 or 1.878"),
        ("-100,000", "", "ambiguous"),
        ("15001/min", "min⁻¹", "ambiguous"),
        ("10.93", "mm", 'no unit.*"10.93 mm"'),
        (20, "°", "no unit"),
        (5, "%", "no unit"),
        (15, "Δ°C", '"15 °C"'),
        ("10 N", "mm", "is a force, not a length; give it in mm"),
        ("10 Nm", "mm", "is a torque, not a length"),
        ("1878 nm", "N·m", "is a length, not a torque"),
        ("190 kg·m", "N·m", "not a torque"),
        ("210 cP", "mm²/s", "dynamic viscosity, not a kinematic"),
        ("90°", "°C", "is an angle, not a temperature"),
        ("90 Δ°C", "°C", "difference"),
        ("1.1 mm", "", "plain number"),
        ("20°", "", "plain number"),
        ("20°30'", "mm", "an angle"),
        ("20°75'", "°", "60 or more"),
        ("1 mm", "N/mm", "dimension of N/mm"),
        ("200 mpa", "N/mm²", "may mean MPa or mPa"),
        ("2 mw", "kW", "may mean MW or mW"),
        ("3000 rpmm", "min⁻¹", "did you mean rpm"),
        ("1½ in", "mm", "not a known unit"),
        ("60 HRC", "HV", "in HV"),
        ("300 HBW 10/3000", "HV", "in HV"),
        ("1 N/(m", "N/mm", "cannot read"),
        *((text, "mm", "one number") for text in ["", "mm", "nan mm", "inf mm", "1 5 mm", "12 34 mm", "1.2.3 mm"]),
        *((text, "mm", "one number") for text in ["1/2 in", "10-12 mm", "10±1 mm", "2·106 mm", "9**9**9 mm", "5² mm"]),
        *((text, "", "one number") for text in ["1,23,456", "1,234,56", "1, 5", "5-", "1e1234567", "½", "1 1"]),
        *((text, "mm", "cannot read") for text in ["1 1/2 in", "1 ft 2 in", "10 mm 2", "1 mm^999", "10 mm+1"]),
        *((typed, "", "too large") for typed in ["1e309", "1e-999", 10**400, Decimal("1e999999"), "0e400"]),
        ("1e308 m", "mm", "too large"),
        pytest.param("1" * 999, "", "too long", id="long"),
        *((typed, "", "finite") for typed in [math.nan, math.inf, Decimal("-inf"), Decimal("sNaN"), np.float32("nan")]),
        *((typed, "", "where a number belongs") for typed in [True, np.True_, None, [1], {}, 1j, b"1", np.ones(2)]),
    ],
)
def test_refusals(typed, unit, message):
    with pytest.raises(InputError, match=message) as refusal:
        read_quantity(typed, unit)
    assert len(refusal.value.problems) == 1


@pytest.fixture(scope="module")
def theirs():
    return pint.UnitRegistry().Quantity


@pytest.mark.parametrize(
    ("magnitude", "their_unit", "unit", "value"),
    [
        (3000, "rpm", "min⁻¹", 3000),
        (3000, "1/min", "min⁻¹", 3000),
        (50, "Hz", "min⁻¹", 3000),
        (100 * math.pi, "rad/s", "min⁻¹", pytest.approx(3000, rel=1e-15)),
        (90, "degC", "°C", 90),
        (194, "degF", "°C", 90),
        (363.15, "K", "°C", 90),
        (27, "delta_degF", "K", 15),
        (15, "degC", "Δ°C", 15),
        (20, "degree", "°", 20),
        (10.93, "mm", "mm", 10.93),
        (2, "yard", "mm", 1828.8),
        (0.895, "g/cm**3", "kg/m³", 895),
        (440, "J/(kg*degC)", "J/(kg·K)", 440),
        (189.8, "MPa**0.5", "(N/mm²)^0.5", 189.8),
        (5, "percent", "", 0.05),
        (1.15, "", "", 1.15),
    ],
)
def test_quantities_of_the_callers_registry(theirs, magnitude, their_unit, unit, value):
    assert read_quantity(theirs(magnitude, their_unit), unit).value == value
    assert read_array(theirs(np.array([magnitude]), their_unit), unit).tolist() == [value]


@pytest.mark.parametrize(
    ("their_unit", "unit"),
    [("N", "mm"), ("delta_degC", "°C"), ("", "°"), ("degree", ""), ("ampere", "mm"), ("dBm", "kW"), ("tex", "N·m")],
)
def test_wrong_quantities_of_the_callers_registry(theirs, their_unit, unit):
    with pytest.raises(InputError, match="give"):
        read_quantity(theirs(1, their_unit), unit)


@pytest.mark.parametrize(
    ("typed", "unit", "values"),
    [
        (([1, 2], "in"), "mm", [25.4, 50.8]),
        ((np.array([[194.0], [32.0]]), "°F"), "°C", [[90], [0]]),
        ((range(1, 3), "1/s"), "min⁻¹", [60, 120]),
        ((2, "m"), "mm", 2000),
        (("1 mm", "1 m"), "mm", [1, 1000]),
        ((1.1, "1,2"), "", [1.1, 1.2]),
        (np.array(["50 Hz", "10 rpm"]), "min⁻¹", [3000, 10]),
        ([[1, 2.5], [Decimal(3), "4"]], "", [[1, 2.5], [3, 4]]),
        (np.arange(2), "", [0, 1]),
    ],
)
def test_arrays(typed, unit, values):
    array = read_array(typed, unit)
    assert (array.dtype, array.tolist()) == (np.float64, values)


def test_a_list_of_pint_quantities_keeps_its_units(theirs):
    assert read_array([theirs(1, "m"), theirs(1, "inch")], "mm").tolist() == [1000, 25.4]
    with pytest.raises(InputError, match="item 1"):
        read_array(([theirs(1, "m")], "mm"), "mm")


@pytest.mark.parametrize(
    ("typed", "unit", "message"),
    [
        ([1, 2], "mm", "unit is missing"),
        (np.ones(2), "mm", "unit is missing"),
        (([1, 2], "N"), "mm", "a force"),
        (["1 mm", "1,878 mm"], "mm", "item 2: .*ambiguous"),
        ([1, True], "", "item 2: true or false"),
        ([1, 10**400], "", "item 2: .*too large"),
        (np.array([True]), "", "holds bool"),
        (np.array([1j]), "", "holds complex"),
        (np.ma.array([1, 2], mask=[0, 1]), "", "masked"),
        ([1.0, math.nan], "", "item 2 is not a finite"),
        (([1, 1e308], "m"), "mm", "item 2 is not a finite"),
        ([[1], [1, 2]], "", "differ in length"),
    ],
)
def test_refused_arrays(typed, unit, message):
    with pytest.raises(InputError, match=message):
        read_array(typed, unit)


@pytest.mark.parametrize(("typed", "unit"), [(None, ""), ("-", ""), ("–", ""), ("1", ""), ("HV1", "HV"), ("Nm", "N·m")])
def test_a_column_in_the_declared_unit_is_unchanged(typed, unit):
    numbers = np.array([0.1 + 0.2, math.nan])
    np.testing.assert_array_equal(converter(typed, unit)(numbers), numbers)


@seeded
@given(
    st.decimals(-9999, 9999, places=4),
    st.sampled_from([("m", "mm"), ("µm", "mm"), ("in", "mm"), ("K", "°C"), ("g/cm³", "kg/m³"), ("Hz", "min⁻¹")]),
)
def test_a_column_converts_as_a_single_value_does(number, units):
    typed, unit = units
    assert converter(typed, unit)(np.array([float(number)]))[0] == read_quantity(f"{number} {typed}", unit).value


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False, allow_subnormal=False), st.sampled_from(["mm", "°C", "min⁻¹"]))
def test_the_declared_unit_leaves_any_float_as_it_is(number, unit):
    assert read_quantity(f"{number!r} {unit}", unit).value == number


PIECES = [*"0123456789.,  -−+e·*/^()[]²⁻¹°'\"%√", "10", "878", "mm", "N", "min", "lb", "HV", "K", "C", "per", "Δ"]


@settings(seeded, max_examples=750)
@given(
    st.text() | st.lists(st.sampled_from(PIECES)).map(lambda pieces: "1" + "".join(pieces)),
    st.sampled_from(["", "mm", "°", "°C", "min⁻¹", "N/mm²", "HV"]),
)
def test_any_text_gives_a_finite_value_or_one_problem(text, unit):
    try:
        quantity = read_quantity(text, unit)
    except InputError as error:
        (problem,) = error.problems
        assert problem.isprintable()
    else:
        assert math.isfinite(quantity.value)
        assert math.isfinite(quantity.resolution)
