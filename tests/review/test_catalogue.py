"""What the catalogue holds, in each format."""

import json
import re
from collections import Counter
from functools import cache
from io import BytesIO

import pytest
from lxml import html
from pypdf import PdfReader
from support import PART_22, TR_2010, TR_2014, command, numbers_declared
from writers.documents import publication, written
from writers.readers import WORD, word_part

import traceable
from traceable.registry import discovery
from traceable.review.worked import Workings

PART_20, PART_4 = "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"


def series(last, annex=0):
    return [*map(str, range(1, last + 1)), *(f"A.{number}" for number in range(1, annex + 1))]


NUMBERS = {
    TR_2010: series(91, 1),
    TR_2014: series(4),
    PART_22: series(91),
    PART_20: series(98, 5),
    PART_4: series(93, 1),
}
LOAD_FACTORS = ("ISO 1328-1:1995", "ISO 1328-1:2013", "ISO 6336-1:2019")
SYMBOL = re.compile(r"\S*_\S*")  # which prose sets as maths
STANDARDS = pytest.mark.parametrize("standard", NUMBERS)


@cache
def items(standard):
    return json.loads(publication(standard).render("json"))


def one(standard, number):
    """The text of one formula without its margin, on one line."""
    lines = traceable.catalogue(standard, number).render().decode().splitlines()
    return " ".join(" ".join(line[:90] for line in lines).split())


def test_there_are_384_formulae_in_five_standards():
    assert set(discovery.standards()) == {*NUMBERS, *LOAD_FACTORS}
    counts = {standard: len(items(standard)) for standard in NUMBERS}
    assert counts == {TR_2010: 92, TR_2014: 4, PART_22: 91, PART_20: 103, PART_4: 94}
    assert sum(counts.values()) == 384


@STANDARDS
def test_json_has_one_item_for_each_number_in_the_order_of_the_standard(standard):
    assert [(item["standard"], item["number"]) for item in items(standard)] == [
        (standard, n) for n in NUMBERS[standard]
    ]
    assert all(item["clause"] for item in items(standard))


def test_without_a_standard_json_holds_them_all(monkeypatch):
    monkeypatch.setattr(Workings, "find", lambda *_: None)  # other tests look at the substitutions
    answer = command("formulas", "--format", "json")
    assert answer.exit_code == 0
    cited = [(item["standard"], item["number"]) for item in json.loads(answer.stdout)]
    rated = [(standard, number) for standard in sorted(NUMBERS) for number in NUMBERS[standard]]
    assert cited[-len(rated) :] == rated
    assert set(cited[: -len(rated)]) == {(each, number) for each in LOAD_FACTORS for number in numbers_declared(each)}


@pytest.mark.parametrize(
    ("standard", "provenance", "numbers"),
    [
        (TR_2010, "corrected", ["23", "25", "39", "50"]),
        (PART_22, "corrected", ["15", "68", "74", "76", "84"]),
        (PART_4, "corrected", ["7", "64"]),
        (PART_4, "second-hand", series(93, 1)[67:]),
    ],
)
def test_provenance(standard, provenance, numbers):
    assert [item["number"] for item in items(standard) if item["provenance"] == provenance] == numbers


@STANDARDS
def test_what_is_not_as_printed_has_its_evidence(standard):
    for variant in (variant for item in items(standard) for variant in item["variants"]):
        assert variant["provenance"] == "printed" or variant["note"]
        assert bool(variant["copy"]) == (variant["provenance"] == "corrected"), variant["formula"]


@STANDARDS
def test_used_by_is_the_reverse_of_uses(standard):
    for item in items(standard):
        users = (other for other in items(standard) if other is not item and set(item["defines"]) & set(other["uses"]))
        assert {name for user in users for name in user["defines"]} <= set(item["used_by"])


@STANDARDS
def test_it_opens_with_the_count_by_provenance(standard):
    page = html.fromstring(written(standard, "html").decode())
    table = next(table for table in page.iter("table") if "Provenance" in table.text_content())
    rows = [[cell.text_content().strip() for cell in row] for row in table.iter("tr")][1:]
    counts = Counter(item["provenance"] for item in items(standard)) + Counter(all=len(NUMBERS[standard]))
    kinds = ("printed", "corrected", "borrowed", "second-hand", "derived", "all")
    assert [row[:2] for row in rows] == [[kind, str(counts[kind])] for kind in kinds]
    assert table.sourceline < page.get_element_by_id("formula-1").sourceline


@STANDARDS
def test_each_html_entry_is_complete_and_each_link_leads_somewhere(standard):
    page = html.fromstring(written(standard, "html").decode())
    anchors = page.xpath("//@id")
    assert len(anchors) == len(set(anchors))
    assert {link[1:] for link in page.xpath("//@href") if link.startswith("#")} <= set(anchors)
    assert [each for each in anchors if each.startswith("formula-")] == [f"formula-{n}" for n in NUMBERS[standard]]
    entries = {str(anchor): anchor.getparent() for anchor in anchors}
    for item in items(standard):
        text = entries[f"formula-{item['number']}"].text_content()
        wanted = [f"Formula ({item['number']})", item["clause"], item["provenance"], "Unit proof", "Worked"]
        wanted += [symbol["title"] for symbol in item["symbols"].values()]
        wanted += ["Used by"] * bool(item["defines"])
        wanted += (part for variant in item["variants"] for part in SYMBOL.split(variant["note"]))
        assert [each for each in wanted if each not in text] == [], item["number"]


def words(data, format):
    if format == "pdf":
        parts = [page.extract_text() for page in PdfReader(BytesIO(data)).pages]
    elif format == "docx":
        parts = ["".join(t.text or "" for t in p.iter(f"{WORD}t")) for p in word_part(data).iter(f"{WORD}p")]
    else:
        parts = [data.decode().replace("\\", "")]
    return " ".join(" ".join(parts).split())


@pytest.mark.parametrize("format", ["text", "md", "docx"])
def test_the_other_formats_have_the_same_entries(format):
    text = words(written(TR_2010, format), format)
    page = html.fromstring(written(TR_2010, "html").decode()).text_content()
    assert set(re.findall(r"Formula \(([\w.]+)\)", text)) == set(NUMBERS[TR_2010])
    for lead in ("Unit proof:", "Worked", "Used by", "Corrected."):
        assert text.count(lead) == page.count(lead) > 0


@pytest.mark.parametrize("format", ["text", "md", "html", "pdf", "docx"])
def test_an_entry_has_all_its_parts_in_each_format(format):
    text = words(traceable.catalogue(PART_22, 74).render(format), format)
    parts = ("Formula (74)", "Clause 11.8", "The copy has", "Unit proof: coherent", "Worked", "Overlap ratio", "(77)")
    assert [part for part in parts if part not in text] == []


def test_an_entry_has_its_condition_symbols_and_neighbours():
    text = one(TR_2010, 84)
    assert "K_Bγ = 1 + 0.2·sqrt((ε_γ - 2)·(5 - ε_γ)) if 2 < ε_γ < 3.5" in text
    assert "Used by (81)." in text
    assert "v_r1,Y Tangential velocity, pinion m/s (14)" in one(TR_2010, 13)


def test_a_correction_shows_the_form_of_the_copy_beside_ours():
    text = one(PART_22, 74)
    assert "X_Y = [1/ε_α + (ε_α - 1)/(2·ε_α·(ε_α + 1))]·X_but,Y" in text
    assert "The copy has X_Y = [(1/ε_α)·((ε_α - 1)/(2·ε_α·(ε_α + 1)))]·X_but,Y." in text


def test_borrowed_formulae_keep_the_numbers_of_their_source():
    text = written(TR_2014, "text").decode()
    own, borrowed = text.split("\nTaken from ISO/TR 15144-1:2010\n")
    assert "Formula (13)" in borrowed and "Formula (13)" not in own


# The command


def test_the_overview_names_each_standard_with_its_count():
    answer = command("formulas")
    assert answer.exit_code == 0
    for standard, numbers in NUMBERS.items():
        assert re.search(rf"(?m)^{standard} +\D+ {len(numbers)} ", answer.stdout)


def test_files_take_their_format_from_their_ending_and_are_the_same_every_time(tmp_path):
    starts = {"a.html": b"<!", "a.pdf": b"%PDF", "a.docx": b"PK", "a.json": b"["}
    answer = command("formulas", PART_22, 74, *(part for name in starts for part in ("-o", tmp_path / name)))
    assert (answer.exit_code, answer.stdout) == (0, "")
    for name, start in starts.items():
        data = (tmp_path / name).read_bytes()
        assert data.startswith(start) and data == traceable.catalogue(PART_22, 74).render(name[2:])


@pytest.mark.parametrize(("typed", "number"), [("13", "13"), (" (74) ", "74"), ("a.1", "A.1"), ("60", "60")])
def test_one_formula_is_the_same_as_in_the_whole(typed, number):
    answer = command("formulas", "iso/tr 15144-1:2010", typed, "--format", "json")
    assert json.loads(answer.stdout) == [item for item in items(TR_2010) if item["number"] == number]


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (["ISO 6336"], f"is not known. Name one of: {LOAD_FACTORS[0]}, "),
        ([TR_2010, "92"], "has no Formula (92). Name one of (1)–(91), (A.1)"),
        ([TR_2014, "13"], f"It uses that of {TR_2010}"),
        ([TR_2010, "K_Bgamma"], "K_Bgamma is defined by (83)–(85)"),
        ([TR_2010, "1", "-o", "review.xyz"], "its ending names no format"),
    ],
)
def test_refusals_name_the_remedy(arguments, remedy):
    answer = command("formulas", *arguments)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert remedy in answer.stderr
