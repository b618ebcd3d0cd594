"""The sheet of a gearbox, and of a case with load cases."""

import re
from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np
import pytest
import support
from writers import documents, pages, readers
from writers.documents import whole_gearbox
from writers.words import assert_numbered_alike, front, rows, said, table_under

import traceable
from traceable.registry.drawings import Label, Line
from traceable.report.content import Figure, Heading, Link, Step, Table
from traceable.writers.charts import draw

MESHES = ["first.sun_planet", "first.planet_ring", "second.sun_planet", "second.planet_ring", "last.pair"]


@cache
def dossier():
    return whole_gearbox()._content("text", {})


def one_stage(index=0, **inputs):
    case = traceable.example("wind-gearbox")
    return traceable.run(replace(case, standards=case.standards[:1], parts=case.parts[index : index + 1]), **inputs)


def diagram(result):
    return next(each.chart for each in result._content("html", {"summary": True}).front if isinstance(each, Figure))


def with_rows(*torques, **inputs):
    lines = "".join(f"case {number},{torque}\n" for number, torque in enumerate(torques, 1))
    return support.run("scuffing-bevel", load_cases=f"Name,T_1 [%]\n{lines}", **{"S_B_min": 1.0} | inputs)


def test_page_one_sets_each_mesh_against_each_standard_and_marks_the_weakest():
    table = next(each for each in dossier().front if isinstance(each, Table) and each.columns[0].heading == ("Mesh",))
    matrix = {row[0]: row[1:] for row in rows(table)}
    recorded = np.reshape(whole_gearbox().record()["calculations"], (5, 3))
    margins = np.zeros((5, 3))
    for (row, column), each in np.ndenumerate(recorded):
        name, limit, sense = [("S_lambda", 1.5, 1), ("S_B", 2, 1), ("A_FF_max", 0.8, -1)][column]
        value = each["values"][name]["value"]
        assert f"= {value:#.4g}, met by" in matrix[MESHES[row]][column]
        margins[row, column] = sense * (value / limit - 1)
    marked = np.array([["weakest" in cell for cell in matrix[mesh]] for mesh in MESHES])
    assert (marked == (margins == margins.min(axis=0))).all()
    row, column = np.unravel_index(margins.argmin(), margins.shape)
    assert matrix[MESHES[row]][column].endswith("weakest link")
    assert f"The weakest link is {MESHES[row]}" in front(dossier())[0]


def test_the_record_has_the_sheets_numbers_for_meshes_and_stages():
    assert_numbered_alike(dossier(), whole_gearbox().record())


def test_the_oil_and_the_test_gears_stand_once_and_each_mesh_has_its_own_geometry():
    titles = [said(step.title) for step in documents.blocks(dossier(), Step)]
    headings = [each.text for each in documents.blocks(dossier(), Heading)]
    cells = [row[1] for table in documents.blocks(dossier(), Table) for row in rows(table)]
    assert sum(each.startswith("Slope of the viscosity line") for each in titles) == 2  # in service, and in the test
    assert headings.count("Annex: Test gears C-GF") == cells.count("Kinematic viscosity at 40 °C") == 1
    assert titles.count("Transverse base pitch") == len(MESHES) + 1


def test_an_input_of_a_mesh_leads_to_the_step_of_its_stage_in_the_same_load_case():
    steps = {step.anchor: step for step in documents.blocks(dossier(), Step)}
    speeds = [row for table in documents.blocks(dossier(), Table) for row in table.rows if row.anchor.endswith("-n_1")]
    linked = [(row, part) for row in speeds for part in row.cells[-1] if isinstance(part, Link)]
    for row, link in linked:
        assert said(row.cells[-2]).split()[0] == steps[link.anchor].body[0].right[-1].text
    assert len(linked) > len(MESHES)


def test_the_sheet_names_the_gears_and_shows_the_checks_of_assembly():
    text = " ".join(documents.written(documents.GEARBOX, "text").decode().split())
    assert "the pinion (index 1) is the planet, and the wheel (index 2) is the sun" in text
    assert "Neighbouring planets clear" in text and "The planets can be spaced" in text


def test_a_warning_of_a_stage_is_on_page_one():
    assert any(re.match(r"first \|.*cannot be spaced evenly", row) for row in front(one_stage(**{"first.n_p": 2})))


def test_the_summary_of_three_stages_has_six_pages_at_most_and_can_be_verified():
    data = whole_gearbox().render("pdf", summary=True)
    assert len(pages.read(data)) <= 6 and pages.faults(data) == []
    first = pages.squeezed(pages.read(data)[0].text)
    assert all(pages.squeezed(each) in first for each in ("Verdict: pass", "weakest link", "4737 kN·m", *MESHES))
    verification = traceable.verify(data)
    assert verification.ok and verification.sheet == "agrees"


def test_a_dossier_in_word_can_be_verified():
    verification = traceable.verify(documents.publication(documents.GEARBOX).render("docx", plots=False))
    assert verification.ok and verification.sheet == "agrees"


def test_a_changed_figure_in_the_table_of_load_cases_is_found():
    page = documents.publication(documents.GEARBOX).render("html", plots=False)
    assert traceable.verify(page).sheet == "agrees"
    assert page.count(b">3.218<") == 1
    assert not traceable.verify(page.replace(b">3.218<", b">4.218<")).ok


@pytest.mark.parametrize(("given", "fixed", "output"), list(permutations(("sun", "carrier", "ring"))))
def test_the_diagram_has_the_speeds_of_any_arrangement_and_a_shaft_at_each_end(given, fixed, output):
    result = one_stage(load_cases=None, P="100 kW", n_in="120 rpm", **{"first.input": given, "first.fixed": fixed})
    (view,) = diagram(result).views
    teeth = {"sun": 19, "ring": 56, "carrier": 75}
    labels = {each.text: each.x for each in view.shapes if isinstance(each, Label)}
    left, right = labels["120 min^-1"], labels[f"{120 * teeth[given] / teeth[output]:.4g} min^-1"]
    lines = [each for each in view.shapes if isinstance(each, Line) and each.style == "outline"]
    assert {left, right} <= {each.x[-1] for each in lines if each.y[-1] == 0} and left < right
    assert labels["7958 N·m"] == left


def test_in_the_diagram_a_stages_name_stays_text_and_figures_take_the_comma():
    case = traceable.example("wind-gearbox")
    data = replace(case, standards=case.standards[:1], parts=case.parts[2:]).to_data()
    data["stage"][0]["name"] = "high_speed"
    svg = draw(diagram(traceable.run(data, load_cases=None, P="50 kW")), decimal_comma=True)
    assert ">high_speed<" in svg and "12,1 min" in svg


def test_without_plots_page_one_lists_the_speeds_and_torques():
    assert "first | Planetary stage | gust | 6250 | 12.6 | 4736750 | 0.253333 | 49.7368 | 1199980" in front(dossier())


def test_every_load_case_is_listed_for_every_mesh():
    listed = rows(table_under(dossier(), "Safety factor against scuffing"))
    for column, calculation in enumerate(whole_gearbox().record()["calculations"][1::3], 2):
        for row, value in zip(listed, calculation["load_cases"]["values"]["S_B"], strict=True):
            governs = "governs: " * (row[1] == calculation["load_case"])
            assert row[column] == ("–" if value is None else f"{governs}{value:#.4g}")


def test_a_refused_row_fails_the_sheet_though_the_governing_row_passes():
    result = with_rows(50, "much", 0)
    assert front(result)[0].startswith("Verdict: fail. Of 3 load cases, 1 is refused and so cannot pass, 1 meets")
    verdicts = [row[-1].split(" (")[0] for row in rows(table_under(result._content("text", {}), "Load cases"))]
    assert verdicts == ["pass", "refused", "not rated"]


def test_no_row_is_rounded_across_the_requirement():
    at_half = with_rows(50)["S_B"]
    for factor in (1 + 1e-7, 1 - 1e-7):
        row, _ = rows(table_under(with_rows(50, 100, S_B_min=at_half * factor)._content("text", {}), "Load cases"))
        assert (float(row[-2].split()[-1]) < at_half * factor) == row[-2].startswith("fails") == (factor > 1)


def test_of_a_long_table_the_worst_rows_are_listed_and_the_plot_loses_no_peak():
    torques = np.random.default_rng(0).permutation(np.linspace(60, 100, 1201))
    result = with_rows(*torques)
    content = result._content("html", {})
    order = np.argsort(result.record()["calculations"][0]["load_cases"]["values"]["S_B"])
    assert {int(row[0]) - 1 for row in rows(table_under(content, "Load cases"))} == set(order[:100])
    chart = next(each.chart for each in documents.blocks(content, Figure) if "every 7 rows" in said(each.caption))
    points = chart.curves[0]
    assert len(points.x) <= 200 and points.x[points.y.argmin()] == chart.mark[0] == order[0] + 1


@pytest.mark.parametrize("format", ["text", "md", "html", "docx"])
def test_the_name_of_a_load_case_stays_text(format):
    name = "<b>$T_1$#1.5"
    result = support.run("scuffing-bevel", load_cases=f"Name,T_1 [%]\n{name},100\nlow,50\n")
    assert readers.shown(result.render(format, plots=False, decimal_comma=True), format).count(name) >= 2
