"""Hypoid contacts, from a table."""

import cmath
import math
import random

import pytest
import support
from pytest import approx

from traceable import InputError

HEADER = "w_Bn [N/mm], b_H [mm], v_g1 [m/s], v_g2 [m/s], gamma_1 [°], gamma_2 [°]"
CONTACT = (560, 0.29, 4.7, 5.2, 52, 88)
ONE_TEMPERATURE = {"theta_M": "100 °C", "theta_M1": None, "theta_M2": None}


def table(*rows, header=HEADER):
    return "\n".join([header, *(", ".join(map(str, row)) for row in rows), ""])


def rated(*rows, header=HEADER, **inputs):
    return support.run("scuffing-hypoid", contacts=table(*rows, header=header), **inputs)


def flash(w, b_h, v_1, v_2, gamma_1, gamma_2):
    """In SI units throughout, with the velocities as complex numbers."""
    one, other = cmath.rect(v_1, math.radians(gamma_1)), cmath.rect(v_2, math.radians(gamma_2))
    heat = 435 * math.sqrt(1000) * (math.sqrt(one.imag) + math.sqrt(other.imag))
    return 1.11 * 0.06 * w * 1000 / math.sqrt(2 * b_h / 1000) * abs(one - other) / heat


@pytest.mark.parametrize("number", ["3", "A.1"])
@pytest.mark.parametrize("count", [1, 6, 300])
def test_the_hottest_of_seeded_contacts(number, count):
    chance, ranges = random.Random(count), ((200, 800), (0.1, 0.4), (2, 9), (2, 9), (40, 80), (80, 120))
    rows = [[round(chance.uniform(*each), 4) for each in ranges] for _ in range(count)]
    result = rated(*rows, flash_formula=number)
    weights = [(row[2] ** 0.5, row[3] ** 0.5) for row in rows]
    contact = [flash(*row) + (115 * a + 100 * b) / (a + b) for row, (a, b) in zip(rows, weights, strict=True)]
    assert result["theta_flmax"] == approx(max(flash(*row) for row in rows))
    assert result["theta_Bmax"] == approx(max(contact))
    assert result["t_max"] == approx(max(2000 * row[1] / min(row[2:4]) for row in rows))
    assert result.record()["calculations"][0]["governing"]["contact"]["value"] == contact.index(max(contact)) + 1


def test_equal_speeds_in_different_directions_still_slide():
    result = rated((500, 0.3, 5, 5, 60, 120), **ONE_TEMPERATURE)
    assert list(result["v_g"].values()) == [approx(5)]
    assert result["theta_Bmax"] == approx(100 + flash(500, 0.3, 5, 5, 60, 120))


def test_the_peclet_numbers_take_the_directions():
    assert list(rated(CONTACT)["Pe_1"].values()) == [
        approx(4.7 * 0.29e-3 * 7800 * 485 / 50 / math.sin(math.radians(52)))
    ]


def test_columns_in_any_order_and_unit_beside_others():
    header = "name, γ_2 [rad], γ_1 [deg], v_g2 [mm/s], V_G1 [m/s], b H [µm], w_Bn [kN/m]"
    result = rated(("toe", math.radians(88), 52, 5200, 4.7, 290, 560), header=header)
    assert result["theta_flmax"] == approx(flash(*CONTACT))


def test_the_sheet_says_that_the_geometry_is_the_cases():
    assert "no hypoid geometry" in " ".join(note["message"] for note in support.findings(rated(CONTACT), "note"))


@pytest.mark.parametrize(
    ("rows", "header", "complaint"),
    [
        ([CONTACT[:5]], HEADER.rpartition(",")[0], "one column each of gamma_2"),
        ([(*CONTACT, 1)], f"{HEADER}, b_H [mm]", "one column each of b_H"),
        ([], f"Contacts of the drive side\n{HEADER}", "holds no contact"),
        ([CONTACT], HEADER.replace(" [N/mm]", ""), "w_Bn.*unit"),
        ([CONTACT], HEADER.replace("[N/mm]", "[N]"), r'column "w_Bn \[N\]"'),
        ([CONTACT], HEADER.replace("[N/mm]", "[N/m]"), "no w_Bn exceeds 0.56 N/mm"),
        ([(560, 290, *CONTACT[2:])], HEADER, "line 2: b_H is above 20 mm"),
        ([CONTACT, (0, *CONTACT[1:])], HEADER, "line 3: w_Bn is not above 0"),
        ([(560, 0.29, -4.7, 5.2, 52, 88)], HEADER, "line 2: v_g1 is not above 0"),
        ([(*CONTACT[:5], 180)], HEADER, "line 2: gamma_2 is not between 0° and 180°"),
        ([CONTACT, (560, "", *CONTACT[2:])], HEADER, "line 3.*empty"),
        ([CONTACT, (560, "wide", *CONTACT[2:])], HEADER, "line 3.*wide"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(rows, header, complaint):
    with pytest.raises(InputError, match=complaint):
        rated(*rows, header=header)


@pytest.mark.parametrize(
    ("inputs", "complaint"),
    [
        ({"mu_m": None}, "State mu_m"),
        ({"theta_M1": None, "theta_M2": None}, "State theta_M"),
        ({"flash_formula": "4"}, "parallel velocities"),
        ({"gear_type": "bevel"}, "contacts is stated"),
    ],
)
def test_what_needs_a_path_of_contact_is_refused(inputs, complaint):
    with pytest.raises(InputError, match=complaint) as refusal:
        rated(CONTACT, **inputs)
    assert len(refusal.value.problems) == 1
