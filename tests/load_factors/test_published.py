"""The published figures, whose sources `published.py` credits."""

import re
from dataclasses import replace

import pytest
import support
from load_factors.published import PAIRS, PART_1, case, run

import traceable
from traceable.evaluation.frame import Frame
from traceable.formulas.iso6336_1.method import CONFIRMED
from traceable.registry import discovery
from traceable.review.index import Index
from traceable.review.links import Links
from traceable.review.publication import Catalogue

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
# Further figures of reports, whose inputs are rounded too: a pair, a change to its inputs, and names with their values.
PRINTED = (
    ("K01", {}, "Z_epsilon 0.882 f_ma 14.14 C_ay1 2.0"),
    ("K02", {}, "B_1 0.50 B_2 0.50"),
    ("K03", {}, "K_v 1.025 K_Hbeta 1.405 K_Halpha 1.000 c_prime 13.556 c_gammaalpha 17.291 m_red 0.00347 f_sh 7.81 "
                "K_prime -1.00 f_ma 16.92 f_Hbeta5 7.00 F_betax 7.00 F_betay 5.95 C_ay1 2.0 C_ay2 3.2"),
    ("K04", {}, "K_v 1.066 K_Halpha 1.000 c_prime 10.246 c_gammaalpha 18.128 C_B 0.745 m_red 0.01054 N 0.459 "
                "f_pb 7.97 Z_epsilon 0.703"),
    ("N2", {"K_v_other": 1.0614}, "K_v 1.06"),
)
# fmt: on


def last_digit(text):
    return 10 ** -len(text.partition(".")[2])


def figures(text):
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def traced(pair, **changes):
    return Frame(replace(support.frame(traceable.load(case(pair, **changes))).run, traced=True))


@pytest.mark.parametrize(("column", "pair"), list(enumerate(PAIRS)))
def test_published_figures(column, pair):
    result = run(pair)
    for name, row in FACTORS.items():
        if row[column]:
            is_rounded = pair == "TR30-1" and name in ("K_v", "K_Hbeta")
            assert result[name] == pytest.approx(row[column], rel=5e-4 if is_rounded else 1e-4), name
    for name, row in ON_THE_WAY.items():
        if text := row[column]:
            assert result[name] == pytest.approx(float(text), rel=3e-3, abs=last_digit(text)), name


@pytest.mark.parametrize(("pair", "changes", "printed"), PRINTED, ids=[each[0] for each in PRINTED])
def test_further_figures(pair, changes, printed):
    frame = traced(pair, **changes)
    for name, text in figures(printed).items():
        assert float(frame.value(name).array) == pytest.approx(float(text), rel=2e-4, abs=last_digit(text)), name


def test_a_figure_above_depends_on_each_formula_that_is_marked_as_confirmed():
    rows = FACTORS | ON_THE_WAY
    cases = [(traced(pair), [name for name in rows if rows[name][column]]) for column, pair in enumerate(PAIRS)]
    cases += [(traced(pair, **changes), figures(printed)) for pair, changes, printed in PRINTED]
    pending, reached = [frame.value(name) for frame, names in cases for name in names], set()
    while pending:
        if (value := pending.pop()) not in reached:
            reached.add(value)
            pending += value.uses.values()
    used = {id(value.derivation.source) for value in reached if value.derivation}
    marked = [entry for entry in discovery.load(PART_1).entries if entry.origin.note.endswith(CONFIRMED.note)]
    assert len(marked) > 60
    assert [entry.source for entry in marked if id(entry) not in used] == []


@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("C_v6", ("C_v6 = 0.47", "No published", "C_v6 = 0.12", "Published figures")),
        ("f_Hbeta5", ("(0.5 µm)", "Published figures", "(0.1 µm)", "No published")),
    ],
)
def test_the_catalogue_says_which_row_or_form_is_confirmed(name, order):
    index = Index(discovery.load(PART_1))
    text = Catalogue([Links(index, [item for item in index.items if name in item.defines])]).render().decode()
    assert re.search(".*".join(map(re.escape, order)), " ".join(text.split()))


def test_the_deep_rack_of_a_published_pair_is_not_warned_of():
    assert not any("h_fP_star" in warning for warning in run("K04").warnings)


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
