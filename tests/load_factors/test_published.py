"""The published figures, whose sources `published.py` credits."""

import pytest
from load_factors.published import PAIRS, run

_ = None
# fmt: off
FACTORS = {
    "K_v":          (1.024558, 1.003,    1.683719, 1.070374, 1.020481, 1.0614),
    "K_Hbeta":      (1.053972, 1.16,     1.380949, 1.296026, _,        _),
    "K_Halpha":     (1,        1,        1.368830, 1.089994, 1,        1),
    "c_prime":      (12.549,   12.37047, 12.72957, 13.62545, 12.240,   14.053),
    "c_gammaalpha": (18.841,   17.46485, 19.27512, 19.45761, 15.640,   20.563),
    "c_gammabeta":  (16.015,   14.84512, 16.38385, 16.539,   13.294,   17.479),
}
ON_THE_WAY = {
    "c_prime_th": ("17.916",  "17.85584", "21.392",  "19.334",  _,        _),
    "C_R":        ("0.898",   _,          "1.000",   "0.931",   "0.862",  "0.862"),
    "m_red":      ("0.06255", _,          "0.08138", "0.00525", "0.1534", "1.4684"),
    "n_E1":       ("6629",    _,          "1709",    "21531",   "5357",   "993"),
    "f_pb":       ("10.34",   _,          "6.069",   _,         "17.9",   "20.7"),
    "f_falpha":   ("12.0",    _,          "6.0",     _,         "23.0",   "27.0"),
    "y_p":        ("0.8",     _,          "1.5",     "0.6",     "1.342",  "3.142"),
    "y_f":        ("0.9",     _,          "1.5",     "0.4",     "1.725",  "4.098"),
    "f_sh":       ("2.98",    _,          "1.403",   "0.81",    _,        _),
    "f_Hbeta5":   ("7.5",     _,          "8.5",     "6.0",     _,        _),
    "F_betax":    ("5.00",    _,          "6.634",   "5.46",    _,        _),
    "y_beta":     ("0.75",    _,          "3.369",   "0.82",    _,        _),
    "y_alpha":    ("0.9",     _,          "1.541",   "0.3",     _,        _),
}
# fmt: on


@pytest.mark.parametrize(("column", "pair"), list(enumerate(PAIRS)))
def test_published_figures(column, pair):
    result = run(pair)
    for name, row in FACTORS.items():
        if row[column]:
            is_rounded = pair == "TR30-1" and name in ("K_v", "K_Hbeta")
            assert result[name] == pytest.approx(row[column], rel=5e-4 if is_rounded else 1e-4), name
    for name, row in ON_THE_WAY.items():
        if text := row[column]:
            last_digit = 10 ** -len(text.partition(".")[2])
            assert result[name] == pytest.approx(float(text), rel=3e-3, abs=last_digit), name


def test_the_product_behind_the_stresses_of_the_first_example():
    result = run("TR30-1")
    assert result["K_v"] * result["K_Hbeta"] == pytest.approx(1.16326, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "factors"),
    [
        ({"n_1": 5700}, (2.03934, 1.03403, 1)),
        ({"n_1": 8500}, (1.63371, 1.03403, 1)),
        ({"n_1": 12000}, (1, 1.05530, 1)),
        ({"Q": 5}, (1.02131, 1.04061, 1)),
        ({"T_1": 100, "contact_pattern": "unproven"}, (1.15060, 2.65801, 1.22352)),
        ({"T_1": 100, "Q": 10, "n_1": 4000}, (2, 2.43325, 1.28678)),
    ],
)
def test_branches_that_no_published_case_reaches(changes, factors):
    """Figures of a separate program that was written from the same reading. They test the declaration alone."""
    result = run("K01", **changes)
    assert [result[name] for name in ("K_v", "K_Hbeta", "K_Halpha")] == pytest.approx(factors, rel=1e-4)
