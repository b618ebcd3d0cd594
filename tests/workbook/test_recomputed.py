"""LibreOffice computes each workbook from its formulae alone, and the program's own record is the measure."""

from dataclasses import replace
from functools import cache
from math import isclose

import pytest
from support import PAIRS, PART_22, case
from workbook.spreadsheet import Book, values

import traceable
from traceable.calculation import record
from traceable.units.unit import shown
from traceable.workbook.wording import heading

EXAMPLES = (*PAIRS, "first stage", "gearbox")
TORQUE = 1.17
ALL = "All that the case requires"
FULLY_LIVE = ("helical", "load-factors", "scuffing-helical", "teeth", "oil", "stage")


def given(example, **inputs):
    """The gearbox has one standard and one load, so that nothing in it goes stale. Its first stage has them all."""
    if example == "first stage":
        whole = case("wind-gearbox", **inputs)
        return replace(whole, parts=whole.parts[:1])
    if example == "gearbox":
        return replace(case("wind-gearbox", load_cases=None, **inputs), standards=(PART_22,))
    return case(example, **inputs)


@cache
def book(example):
    return Book(traceable.run(given(example)))


def heavier(example):
    """The torque, or the power where the case states that. The hypoid case has only a table of loads."""
    stated = {cell.spot.symbol.name: cell.value for cell in book(example).model.inputs.entries}
    name = next((each for each in ("T_1", "P", "T_in", "P_in") if each in stated), "theta_oil")
    return {name: stated[name] * TORQUE}


OTHER_CHANGES = {
    "teeth": ("spur", {"b": 50.0, "d_a1": 164.5, "theta_oil": 70.0}),
    "oil": ("annex-b", {"oil": "pao"}),
    "speed": ("three-standards", {"n_1": 1100.0}),
    "cooler": ("scuffing-helical", {"theta_oil": 60.0}),
    "stage": ("gearbox", {"first.b": 520.0, "n_in": 13.0, "last.pinion.x": 0.35, "Ra": 0.5}),
}
CHANGED_OTHERWISE = ("annex-b", "spur", "three-standards", "gearbox")
CHANGES = [*(each for each in EXAMPLES if each not in CHANGED_OTHERWISE), *OTHER_CHANGES]
BEYOND = {
    "not covered": ("spur", {"beta": 12.0}),
    "invalid input": ("spur", {"z_1": 17.5}),
    "text": ("spur", {"b": "44 mm"}),
    "assumed": ("scuffing-hypoid", {"c_M1": 500.0}),
    "stage refused": ("gearbox", {"first.n_p": 9.0}),
    "refused": ("spur", {"d_a1": 156.0, "d_a2": 458.0}),
}


def changes(key):
    return (OTHER_CHANGES | BEYOND).get(key) or (key, heavier(key))


@pytest.fixture(scope="module")
def recomputed(libreoffice):
    files = {(example, False): book(example).edited() for example in EXAMPLES}
    for key in (*CHANGES, *BEYOND):
        example, inputs = changes(key)
        files[key, True] = book(example).edited(**inputs)
    return libreoffice(files, "xlsx", "xlsx")


def agrees(found, expected, near_zero=False):
    """`near_zero` is for what has no nine digits: a trial 1e-9 of the path beside a zero, and the 1 − tanh in K_2."""
    if isinstance(expected, float | int) and isinstance(found, float | int):
        return isclose(found, expected, rel_tol=1e-9, abs_tol=1e-9 if near_zero else 1e-14)
    return found == expected or (str(found)[0] == str(expected)[0] == "#")


def counterparts(own, result):
    """Each part of the workbook with the same calculation of the result, unless another load case now governs."""
    calculations = {each.title: each for each in result._everything}
    return [
        (part, calculations[part.calculation.title])
        for part in own.model.parts
        if part.calculation.title in calculations
    ]


def beside_the_record(own, result, computed):
    """For each value of the record that has a cell: its name, the cell, what that shows, and the recorded value."""
    for part, calculation in counterparts(own, result):
        recorded = record.values(calculation)
        for step, instance, formula in part.instances:
            name = record.step_name(step, calculation.document)
            if (cell := own.model.cells.only(formula)) and name in recorded:
                value, found = recorded[name]["value"], computed.get(own.place(cell))
                value = value.get(instance.label, ...) if isinstance(value, dict) else value
                is_void = value is None and isinstance(found, str) and found[0] != "#"
                if value is not ...:
                    yield f"{calculation.title} {name} {instance.label}", cell, None if is_void else found, value


@pytest.mark.parametrize("example", EXAMPLES)
def test_as_written_every_value_is_that_of_the_record_and_is_stored(recomputed, example):
    own, computed = book(example), values(recomputed[example, False])
    pairs = list(beside_the_record(own, own.result, computed))
    cancelling = {own.place(cell) for cell in own.model.needed if cell.spot.symbol.name == "K_2"}
    assert [(name, *pair) for name, cell, *pair in pairs if not agrees(*pair, own.place(cell) in cancelling)] == []
    traced = (each for part in own.model.parts for step, each in part.calculation.trace.instances())
    assert len(pairs) == sum(not each.derivation.frame.dataset(each.derivation.symbol.name) for each in traced)
    residuals = {own.place(cell) for cell in own.model.needed if cell.role == "residual"}
    places = (own.stored.keys() | computed.keys()) - residuals
    pairs = [(place, computed.get(place), own.stored.get(place)) for place in sorted(places)]
    assert [pair for pair in pairs if not agrees(*pair[1:], pair[0][0] == "Samples" or pair[0] in cancelling)][:9] == []
    assert all(computed[place] <= 1e-9 for place in residuals)
    assert {state for rows in results(computed).values() for _, state in rows.values()} == {None}


@pytest.mark.parametrize("example", ["three-standards", "first stage", "gearbox"])
def test_the_steps_have_the_numbers_of_the_sheet_and_its_record(example):
    own, record = book(example), book(example).result.record()
    steps = (step for each in (*record["calculations"], *record.get("parts", ())) for step in each["steps"])
    recorded = {(str(step["step"]), step["title"]) for step in steps}
    rows = ((text, at) for at, text in own.stored.items() if at[2] == 0 and str(text).isdigit())
    found = {(number, own.stored[sheet, row, 2]) for number, (sheet, row, _) in rows}
    assert all(any(n == number and title.startswith(t) for n, t in recorded) for number, title in found)
    assert len(found) > 0.9 * len({number for number, _ in recorded})


@pytest.mark.parametrize("example", EXAMPLES)
def test_no_step_of_the_sheet_shows_an_error(example):
    stored = book(example).stored
    assert [at for at, value in stored.items() if value == "#N/A" and str(stored.get((*at[:2], 0))).isdigit()] == []


def rerun(key):
    example, inputs = changes(key)
    units = {name: shown(book(example).input(name).spot.symbol.unit) for name in inputs}
    return traceable.run(given(example, **{name: f"{value} {units[name]}".strip() for name, value in inputs.items()}))


@pytest.mark.parametrize("key", CHANGES)
def test_a_changed_input_gives_the_record_of_the_changed_case_or_is_flagged(recomputed, key):
    own, computed, result = book(changes(key)[0]), values(recomputed[key, True]), rerun(key)
    cells = own.model.cells
    stale = {cell for cell in own.model.needed if cell.role == "state" and computed[own.place(cell)] == "stale"}
    wrong, moved = [], 0
    for name, cell, found, value in beside_the_record(own, result, computed):
        if agrees(found, value, near_zero=cell.spot.symbol.name == "K_2"):
            moved += not agrees(found, cell.value)
            residuals = (cells.within(each.formula) for each in cell.companions if each in stale)
            if any("MAX(0," in each.formula for group in residuals for each in group):
                wrong.append((name, "is right, and its trials call it stale"))
        elif not stale or not any(each in stale or each.role == "found" for each in cells.behind([cell])):
            wrong.append((name, found, value))
    assert wrong == []
    assert moved > 1
    rows = results(computed)
    for part, calculation in counterparts(own, result):
        for name, value in calculation.results.items():
            symbol = calculation.document.symbols[name]
            shown_value, state = rows[heading(part.calculation)][symbol.title]
            expected = symbol.word(float(value.array)) if symbol.choices else float(value.array)
            assert state == "stale" or (state is None and agrees(shown_value, expected))
    states = {state for part in rows.values() for _, state in part.values()}
    assert states == {None} or key not in FULLY_LIVE
    assert rows[""].get(ALL, ("none",))[0] in (result.verdict, "–" if "stale" in states else None)


def results(computed):
    """The value and the state in each row of the first worksheet, by the heading above it and its title."""
    rows, above = {}, ""
    for row in sorted({row for sheet, row, _ in computed if sheet == "Results"}):
        _, title, value, _, state, written = (computed.get(("Results", row, column)) for column in range(6))
        if written == "As written":
            above = computed["Results", row - 1, 0]
        elif written is not None:
            rows.setdefault(above, {})[title] = value, state
    return rows


@pytest.mark.parametrize("key", BEYOND)
def test_a_change_beyond_the_workbook_shows_no_result(recomputed, key):
    calculation = book(BEYOND[key][0]).model.ratings[0]
    title = calculation.document.symbols[calculation.document.results[0]].title
    found = results(values(recomputed[key, True]))[heading(calculation)][title]
    assert found == ("–", {"text": "invalid input", "stage refused": "refused", "assumed": "not covered"}.get(key, key))


@pytest.mark.parametrize(("example", "state"), [("load-distribution", "solution"), ("first stage", "load case")])
def test_what_the_program_solved_or_chose_goes_stale_and_gives_no_verdict(recomputed, example, state):
    own, computed = book(example), values(recomputed[example, True])
    flag = own.model.load_case_state
    if state == "solution":
        (solution,) = (each for each in own.model.needed if each.spot.symbol.name == "contact" and each.role == "found")
        assert all(each.formula == "" for each in own.model.needed if each.spot.symbol.name == "r_mesh")
        (flag,) = solution.companions
        (residual,) = own.model.cells.within(flag.formula)
        assert computed[own.place(residual)] == pytest.approx(TORQUE - 1)
    assert (own.stored[own.place(flag)], computed[own.place(flag)]) == ("holds", "stale")
    assert results(computed)[""][ALL] == ("–", None)


@pytest.mark.parametrize("example", ["scuffing-bevel", "measured-profiles"])
def test_a_workbook_that_was_computed_and_saved_again_verifies(recomputed, example):
    assert traceable.verify(recomputed[example, False]).discrepancies == ()
    (found,) = traceable.verify(recomputed[example, True]).discrepancies
    assert found.name.startswith("Inputs, cell C")
