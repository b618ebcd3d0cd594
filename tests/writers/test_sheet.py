"""What a sheet holds, and where: page one, steps that stand once, the closing section and the summary."""

import re
from functools import cache
from io import BytesIO

import numpy as np
import pytest
import support
from pypdf import PdfReader
from writers import documents, pages
from writers.words import assert_numbered_alike, front, rows, said, table_under

import traceable
from traceable.algebra.tree import Name, Number
from traceable.marks.review import Verbatim
from traceable.registry import discovery
from traceable.report.content import Equation, Heading, Math, Step, Table
from traceable.report.prose import prose, text_of
from traceable.writers.page import contents

THREE = documents.SHEET


@cache
def changed(name, **inputs):
    return traceable.run(traceable.example(name), **inputs)


def test_three_standards_fit_in_forty_pages_with_the_answers_on_the_first():
    printed = pages.read(documents.written(THREE, "pdf"))
    assert len(printed) <= 40
    for words in ("Verdict: pass", "Method B", "Flash temperature method", "hardness by C1", "4.155", "not as printed"):
        assert pages.squeezed(words) in pages.squeezed(printed[0].text)


def test_no_step_is_lost_and_the_record_has_the_sheets_numbers():
    assert_numbered_alike(documents.content(THREE), documents.publication(THREE).record())


def test_a_common_step_stands_once_and_each_standard_cites_it_by_its_own_number():
    content = documents.content(THREE)
    (step,) = [each for each in documents.blocks(content, Step) if said(each.title) == "Position of point B"]
    for heading, formula in (("Micropitting:", 34), ("Tooth flank fracture:", 20)):
        taken = " ".join(row[1] for row in rows(table_under(content, heading)))
        assert f"g_B in step\N{NO-BREAK SPACE}{step.number} is Formula ({formula})" in taken


def test_a_common_step_is_worked_at_each_governing_point():
    result = changed(THREE, **support.gear_pairs(1)[0], profile_modification="none")
    points = {
        each["governing"][name]["point"]
        for each, name in zip(result.record()["calculations"][::2], ("g_Y", "g_CP"), strict=True)
    }
    step = next(each for each in documents.blocks(result._content("text", {}), Step) if each.anchor == "s1-d_Y1")
    assert {part.left.point for part in step.body if isinstance(part, Equation)} == points
    assert len(points) == 2


@pytest.mark.parametrize(("factor", "verdict"), [(1 + 1e-7, "fail"), (1 - 1e-7, "pass")])
def test_a_result_is_never_rounded_across_its_requirement(factor, verdict):
    required = changed("scuffing-bevel")["S_B"] * factor
    result = changed("scuffing-bevel", S_B_min=required)
    on_the_sheet = re.search(r"S_B = ([\d.]+) ", "\n".join(front(result)))[1]
    assert f"S_B = {on_the_sheet}," in repr(result) and len(on_the_sheet) == 5
    assert (result.verdict, float(on_the_sheet) >= required) == (verdict, verdict == "pass")


def test_page_one_gives_the_margin_to_each_requirement():
    result = changed("scuffing-bevel", S_B_min=1.25, Delta_theta_min="900 K")
    page, spare, short = "\n".join(front(result)), result["S_B"] - 1.25, 900 - result["Delta_theta"]
    assert f"≥ S_B,min = 1.25 | met by {spare:.3g} ({spare / 1.25 * 100:.3g} %)" in page
    assert f"not met by {short:.3g} K" in page and "Verdict: fail. Of the 2 requirements" in page


def test_a_warning_of_all_standards_stands_once_and_names_its_input():
    (warning,) = [row for row in front(changed(THREE, K_A=9)) if "is unusual" in row]
    assert warning.startswith("All | Warning | K_A | K_A = 9 is unusual")


def test_page_one_counts_the_marks_and_the_closing_section_gives_each_reason():
    content = documents.content(THREE)
    kinds = {"corrected", "borrowed", "second-hand", "derived"}
    steps = documents.blocks(content, Step)
    marked = {int(step.number) for step in steps if kinds & set(step.citation)}
    assert any(
        f"Of the {len(steps)} steps, {len(marked)} are not" in row for row in front(documents.publication(THREE))
    )
    listed = " ".join(row[1] for row in rows(table_under(content, "What is not as printed")))
    listed += " " + " ".join(
        re.findall(r"step (\d+)", " ".join(row[1] for row in rows(table_under(content, "Defaults"))))
    )
    runs = re.findall(r"(?<![\w,])(\d+)(?: to (\d+))?", listed)
    assert marked <= {number for first, last in runs for number in range(int(first), int(last or first) + 1)}


def test_a_section_that_goes_on_after_another_stands_once_in_the_contents():
    content = documents.content("scuffing-bevel")
    listed = [each.text for each in contents(content)]
    assert len(listed) == len(set(listed)) and "Gear geometry" in listed
    assert "Gear geometry, continued" in {each.text for each in documents.blocks(content, Heading)} - set(listed)


def test_every_link_has_its_place():
    for options in ({}, {"summary": True}):
        page = documents.publication(THREE).render("html", plots=False, **options).decode()
        assert set(re.findall(r'href="#([^"]*)"', page)) <= set(re.findall(r' id="([^"]*)"', page))


def test_the_samples_of_an_integral_add_up_on_a_calculator():
    (step,) = [each for each in documents.blocks(documents.content(THREE), Step) if each.anchor == "s2-theta_flm"]
    (table,) = [part for part in step.body if isinstance(part, Table)]
    _, lengths, *samples, means = ([float(cell) for cell in row[1:] if cell] for row in rows(table))
    weights, *values = np.transpose(samples)
    assert np.dot(values, weights) == pytest.approx(means, rel=5e-6)
    mean = np.dot(means, lengths) / sum(lengths)
    assert mean == pytest.approx(documents.publication(THREE)["theta_flm"], rel=1e-5)


def test_the_exposure_is_listed_over_the_depth_with_what_it_is_made_of():
    listed = rows(table_under(documents.content(THREE), "Material exposure over the depth"))
    *_, stress, strength, exposure = np.array([row[:-1] for row in listed], float).T
    assert exposure == pytest.approx(stress / strength + 0.04, rel=2e-5)
    assert [row[-1] for row in listed].index("governs") == exposure.argmax() and len(listed) > 10


def test_measured_points_are_listed():
    content, calculation = (
        documents.content("measured-profiles"),
        documents.publication("measured-profiles")._calculations[0],
    )
    files = [each for each in calculation.inputs.statements.values() if each.attachment]
    for file in files:
        cells = [cell for row in rows(table_under(content, f"{file.symbol.title}: the points")) for cell in row if cell]
        listed = sorted(zip(map(float, cells[::2]), map(float, cells[1::2]), strict=True))
        assert np.array(listed) == pytest.approx(np.transpose(file.value.columns), rel=1e-5)
    assert len(files) > 1


@pytest.mark.parametrize(
    ("text", "set_as"),
    [
        ("State theta_M, or λ_GFP.", "State θ_M, or λ_GFP."),
        ("From 0.8 on, and by 7.2 mm.", "From 0,8 on, and by 7,2 mm."),
        ("The note to 7.2, Clause 3.9, (A.1) and 7.3.2 end in 14.4.", None),
        ('The column "theta_M 1.5" of run_1.5.csv, in a bath of oil', None),
    ],
)
def test_prose_sets_symbols_and_numbers_and_nothing_else(text, set_as):
    assert said(prose(discovery.load(support.PART_22), text), decimal_comma=True) == (set_as or text)


def test_a_reviewers_words_stay_as_they_are():
    message = ("theta_M", Verbatim(" theta_M 1.5 "), Number("1.5"))
    symbol = Math(Name("theta_M", "θ_M"))
    assert text_of(discovery.load(support.PART_22), message) == (symbol, " theta_M 1.5 ", Math(Number("1.5")))


def test_the_summary_has_three_pages_at_most_with_plots_and_can_be_verified():
    data = documents.publication(THREE).render("pdf", summary=True)
    assert len(PdfReader(BytesIO(data)).pages) <= 3 and pages.faults(data) == []
    assert pages.text(data).count("Governing") > 6
    verification = traceable.verify(data)
    assert verification.ok and verification.sheet == "agrees"


@pytest.mark.parametrize("format", ["text", "md"])
def test_the_command_line_gives_the_summary(format):
    shown = support.command("run", "scuffing-bevel", "--summary", "--format", format).stdout
    assert "Calculation summary" in shown and "Safety factor" in shown and "Limits of validity" not in shown


def test_a_summary_at_all_points_is_refused():
    with pytest.raises(traceable.InputError, match="no steps"):
        changed("scuffing-bevel").render(summary=True, all_points=True)
