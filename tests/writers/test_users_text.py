"""What a user writes comes out as that text, in every format."""

import json
import tomllib
from functools import cache

import pytest
import support
from writers import pages, samples
from writers.readers import shown

import traceable
from traceable import writers
from traceable.writers.embedded import read_record

MARKUP = ("<script>", "{{ 7*7 }}", '#read("x")', "$", "\\", "|", "&")
SCRIPTS = ("Промежуточная ступень", "Ενδιάμεση βαθμίδα", "Převodovka, łożysko, dişli", "Bánh răng trụ")
FAR_SCRIPTS = ("中间级齿轮", "はすば歯車", "중간 단계", "مرحلة", "שלב", "मध्य", "เฟือง")


@cache
def awkward_result():
    case = tomllib.loads(support.example_text("spur"))
    case |= {"title": f"T {' '.join(MARKUP)} T", "project": f"P{''.join(MARKUP)}P", "document_number": "N$1\\|&<b>"}
    for name, text in zip(("z_1", "z_2", "m_n", "a", "b", "K_A", "K_v"), MARKUP, strict=True):
        case["inputs"][name] = {"value": case["inputs"][name], "source": f"S{text} {text}S"}
    return traceable.run(case | {"inputs": case["inputs"] | {"lambda_GFP": 0.14}}), case


@cache
def awkward_sheet(format):
    return awkward_result()[0].render(format, plots=False)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_markup_in_a_cases_title_and_sources_stays_text(format):
    case, text = awkward_result()[1], shown(awkward_sheet(format), format)
    for typed in (case["title"], case["project"], case["document_number"], *(f"S{each} {each}S" for each in MARKUP)):
        assert pages.squeezed(typed) in text


@pytest.mark.parametrize("format", ["json", "html", "pdf"])
def test_the_record_keeps_it_too(format):
    case, data = awkward_result()[1], awkward_sheet(format)
    record = data.decode() if format == "json" else read_record(data)[1]
    assert json.dumps(case["title"]) in json.dumps(json.loads(record))


@pytest.mark.parametrize("format", writers.FORMATS)
@pytest.mark.parametrize("typed", [*samples.AWKWARD[1:], "<script>", "- 1. # =", "' \" <!-- %"])
def test_markup_stays_text_wherever_it_stands(format, typed):
    text = shown(writers.write(samples.saying(f"{typed}Z"), format), format)
    assert text.count("Z") >= 14
    # In plain text a line of a narrow column is followed by its neighbour's, so two places may read in parts.
    assert text.count(pages.squeezed(f"{typed}Z")) >= text.count("Z") - 2 * (format == "text")


def test_a_dollar_sign_opens_no_maths_in_markdown():
    text = writers.write(samples.saying("$x$ costs $5"), "md").decode()
    assert text.count("$") == text.count(r"<span>\$</span>") > 0


@pytest.mark.parametrize("format", writers.FORMATS)
def test_a_control_character_shows_as_its_code(format):
    assert r"a\x07b\x00c\u202edef" in shown(writers.write(samples.saying("a\ab\0c\u202ed\ne\tf"), format), format)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_european_scripts_print_on_any_machine(format):
    text = shown(writers.write(samples.saying(*SCRIPTS), format), format)
    assert all(pages.squeezed(title) in text for title in SCRIPTS)


@pytest.mark.parametrize("format", ["text", "md", "html", "docx"])
def test_formats_that_leave_the_font_to_the_reader_take_any_script(format):
    text = shown(writers.write(samples.saying(*FAR_SCRIPTS), format), format)
    assert all(pages.squeezed(title) in text for title in FAR_SCRIPTS)


@pytest.mark.parametrize("title", FAR_SCRIPTS)
def test_in_a_pdf_any_other_script_prints_or_is_refused_with_the_remedy(title):
    try:
        pdf = writers.write(samples.saying(title), "pdf")
    except traceable.InputError as refusal:
        assert "install one that can" in str(refusal) and set(title) & set(str(refusal))
    else:
        assert set(pages.squeezed(title)) <= set(pages.text(pdf))


def test_a_letter_that_no_font_has_is_refused_and_no_file_is_left(tmp_path):
    case = tmp_path / "case.toml"
    case.write_text(support.example_text("spur").replace('title = "', 'title = "\U0003fff0 '), encoding="utf-8")
    answer = support.command("run", case, "-o", tmp_path / "sheet.pdf")
    assert answer.exit_code == 2
    assert "no font on this machine" in answer.stderr and "write HTML or Word" in answer.stderr
    assert list(tmp_path.iterdir()) == [case]


@pytest.mark.parametrize("text", ["W" * 500, "word " * 99, "https://example.org/" + "reports/" * 40], ids=len)
def test_the_longest_text_stays_on_the_page(text):
    case = tomllib.loads(support.example_text("spur"))
    case |= dict.fromkeys(("title", "project", "revision", "document_number", "prepared"), text)
    case["inputs"] |= {"lambda_GFP": {"value": 0.14, "source": text}}
    result = traceable.run(case)
    assert pages.faults(result.render("pdf", plots=False)) == []
    assert max(map(len, result.render("text").decode().splitlines())) <= 110
