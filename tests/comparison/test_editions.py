import json
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest
from support import PART_22, TR_2010, TR_2014, command, numbers_declared
from verification.edits import edition

import traceable
from traceable.comparison import EditionDiff
from traceable.registry import discovery

STANDARDS = discovery.standards()
diff = cache(traceable.diff)


def numbers(citations):
    return tuple(each.number for each in citations if each.number)


def numbered(comparison, kind):
    matches = (match for match in comparison.matches if match.kind == kind)
    pairs = {(numbers(match.first), numbers(match.second)): " ".join(match.differences) for match in matches}
    return {pair: told for pair, told in pairs.items() if any(pair)}


def test_2010_and_2018_differ_in_density_and_stress_alone():
    assert numbered(diff(TR_2010, PART_22), "differs") == {
        (("20",), ("20",)): "289 in 2010 against 288 in 2018.",
        (("33",), ("31",)): "289 in 2010 against 288 in 2018.",
        (("24",), ("24",)): "For K_γ = 1: only 2018 has the factor K_γ.",
        (("25",), ("25",)): "only 2010 has the divisor cos(β_b).",
    }


def test_the_helical_cases_are_split_elsewhere():
    comparison = diff(TR_2010, PART_22)
    wide = numbered(comparison, "other conditions")
    assert {int(number) for first, _ in wide for number in first} == set(range(65, 74))
    assert {int(number) for _, second in wide for number in second} == set(range(67, 77))
    assert set(wide.values()) == {"Only 2010 applies it for 1 ≤ ε_β < 1.2; there 2018 has (77)."}
    told = {text for match in comparison.matches for text in match.differences}
    assert "Only 2010 applies it for 0.8 < ε_β < 1; there 2018 has (77)." in told
    assert (list(numbered(comparison, "new")), numbered(comparison, "dropped")) == ([((), ("77",))], {})


@pytest.mark.parametrize(("old", "new"), [("4", "4"), ("15", "15"), ("34", "32"), ("46", "44"), ("75", "79")])
def test_the_same_formula_is_found_under_its_new_number(old, new):
    assert ((old,), (new,)) in numbered(diff(TR_2010, PART_22), "same")


def test_symbols_of_another_name_are_paired():
    """Part 4 has X_CP for X_Y, and other constants in two of the load sharing formulae."""
    comparison = diff(PART_22, "ISO/TS 6336-4:2019")
    assert list(numbered(comparison, "differs")) == [(("44",), ("27",)), (("46",), ("29",))]


def test_what_is_borrowed_is_not_called_the_same():
    comparison = diff(TR_2010, TR_2014)
    assert list(numbered(comparison, "same")) == [((number,), (number,)) for number in "1234"]
    assert (("75",), ("75",)) in numbered(comparison, "borrowed")


@pytest.mark.parametrize(("first", "second"), list(pairwise([*STANDARDS, STANDARDS[0]])))
def test_every_number_of_two_standards_is_accounted_for(first, second):
    """Each standard is once the first and once the second."""
    comparison = diff(first, second)
    for side, standard in (("first", first), ("second", second)):
        cited = {c.number for match in comparison.matches for c in getattr(match, side) if c.standard == standard}
        assert cited - {""} == numbers_declared(standard)
    assert second in comparison.render().decode()


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_standard_does_not_differ_from_itself(standard):
    assert {match.kind for match in diff(standard, standard).matches} <= {"same", "borrowed"}


def test_the_order_of_the_two_changes_no_finding():
    there, back = diff(TR_2010, PART_22), diff(PART_22, TR_2010)
    for kind, mirrored in (("differs", "differs"), ("same", "same"), ("new", "dropped")):
        assert {(*map(frozenset, pair),) for pair in numbered(there, kind)} == {
            (*map(frozenset, reversed(pair)),) for pair in numbered(back, mirrored)
        }


def changes(document):
    matches = EditionDiff(discovery.load(PART_22), document).matches
    return [(match.kind, match.symbols, match.differences) for match in matches if match.differences]


SUM = "v_r1_Y + v_r2_Y"


@pytest.mark.parametrize(
    "form",
    [
        "v_r2_Y + v_r1_Y",
        "(v_r1_Y**2 - v_r2_Y**2)/(v_r1_Y - v_r2_Y)",
        "v_r1_Y*(1 + v_r2_Y/v_r1_Y)*(sin(beta)**2 + cos(beta)**2)",
    ],
)
def test_another_form_of_a_formula_is_the_same(form):
    assert changes(edition(PART_22, "v_Sigma_Y", SUM, form)) == []


@pytest.mark.parametrize(
    ("symbol", "old", "new", "part"),
    [
        ("h_Y", "1600", "1600.000001", "1600.000001"),
        ("h_Y", "0.22", "0.23", "0.23"),
        ("v_Sigma_Y", SUM, f"{SUM} + v_t", "has the term v_t"),
        ("v_Sigma_Y", SUM, f"({SUM})*K_A", "has the factor K_A"),
        ("v_Sigma_Y", SUM, "v_r1_Y - v_r2_Y", "v_r2"),
        ("v_Sigma_Y", SUM, f"max({SUM}, '0.001 m/s')", "max"),  # equal for nearly any numbers that one might try
    ],
)
def test_any_change_to_a_formula_is_found_and_narrowed_down(symbol, old, new, part):
    ((kind, symbols, (told,)),) = changes(edition(PART_22, symbol, old, new))
    assert (kind, symbols) == ("differs", (symbol,))
    assert part in told


def test_a_moved_condition_is_found():
    document = discovery.load(PART_22)
    moved = document.extended(PART_22)
    chosen = document.defining("K_Bgamma")
    moved.entries = [
        replace(e, when=tuple(each.replace("3.5", "3.25") for each in e.when)) if e in chosen else e
        for e in document.entries
    ]
    found = changes(moved)
    assert [each[:2] for each in found] == [("other conditions", ("K_Bgamma",))] * 2
    assert all("3.25" in told or "3.5" in told for _, _, (told,) in found)


def test_the_command_writes_every_format(tmp_path):
    paths = [tmp_path / f"diff.{ending}" for ending in ("txt", "json", "md", "html", "pdf", "docx")]
    answer = command("diff", "iso/tr 15144-1:2010", PART_22, *(each for path in paths for each in ("-o", path)))
    assert (answer.exit_code, sorted(tmp_path.iterdir())) == (0, sorted(paths))
    assert "289 in 2010 against 288 in 2018" in paths[0].read_text(encoding="utf-8")
    matches = json.loads(paths[1].read_bytes())["matches"]
    (stress,) = (each for each in matches if each["first"] and each["first"][0]["number"] == "25")
    assert (stress["kind"], "cos(beta_b)" in stress["first"][0]["formula"]) == ("differs", True)
