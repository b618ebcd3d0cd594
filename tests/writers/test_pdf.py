import json
import re
from functools import cache
from io import BytesIO

import pytest
from lxml import html
from pypdf import PdfReader
from writers import documents, pages, samples

from traceable import writers
from traceable.report.content import Heading, Step
from traceable.writers.page import citation_rows


@cache
def reader(name):
    return PdfReader(BytesIO(documents.written(name, "pdf")), strict=True)


@pytest.mark.parametrize("name", documents.ALL)
def test_nothing_overflows(name):
    assert pages.faults(documents.written(name, "pdf")) == []


def test_an_overflow_would_be_found(tmp_path):
    (tmp_path / "pdf").mkdir()
    style = '{% include "default/style.typ.j2" %}\n#let fitted(body) = text(size: 1.6em, body)'
    (tmp_path / "pdf/style.typ.j2").write_text(style)
    assert pages.faults(writers.write(samples.sheet(figures=False), "pdf", writers.Options(templates=tmp_path)))


@pytest.mark.parametrize("name", documents.ALL)
def test_no_glyph_is_missing(name):
    """Each letter that the HTML shows is in the PDF, from the fonts that every machine has."""
    shown = html.fromstring(documents.written(name, "html").decode()).find(".//main").text_content()
    printed = pages.text(documents.written(name, "pdf"))
    assert set(pages.squeezed(shown)) - set(printed.translate({ord("⋅"): "·", ord("∗"): "*", ord("ℎ"): "h"})) == set()
    assert "\N{REPLACEMENT CHARACTER}" not in printed
    for font in (font for page in reader(name).pages for font in page["/Resources"]["/Font"].values()):
        (face,) = font["/DescendantFonts"]
        assert re.match(r"/\w{6}\+(LibertinusSerif|NewCMMath|DejaVuSansMono)", face["/BaseFont"])
        assert {"/FontFile2", "/FontFile3"} & face["/FontDescriptor"].keys()


@pytest.mark.parametrize("name", documents.COVERING)
def test_the_margin_holds_each_citation_in_order(name):
    steps = documents.blocks(documents.content(name), Step)
    edge = 184 if steps[0].review_box else 197
    margin = pages.squeezed("".join(page.flush_right(edge) for page in pages.read(documents.written(name, "pdf"))))
    place = 0
    for citation in (pages.squeezed("".join(row)) for step in steps for row in citation_rows(step)):
        place = margin.find(citation, place)
        assert place >= 0, citation
        place += len(citation)


@pytest.mark.parametrize("name", documents.ALL)
def test_every_page_has_its_number_with_the_document_number_and_the_digest(name):
    title, printed = documents.content(name).title_block, pages.read(documents.written(name, "pdf"))
    for number, page in enumerate(printed, 1):
        assert page.footer.text.startswith(title.number)
        assert page.footer.text.endswith(f"digest {title.digest} page {number} of {len(printed)}")


@pytest.mark.parametrize("name", documents.ALL)
def test_each_heading_has_a_bookmark_to_its_page(name):
    def flat(outline):
        return [mark for each in outline for mark in (flat(each) if isinstance(each, list) else [each])]

    marks, printed = flat(reader(name).outline), pages.read(documents.written(name, "pdf"))
    assert [mark.title for mark in marks] == [each.text for each in documents.blocks(documents.content(name), Heading)]
    for mark in marks:
        page = printed[reader(name).get_destination_page_number(mark)]
        assert pages.squeezed(mark.title) in pages.squeezed(page.body.text)


@pytest.mark.parametrize("name", documents.ALL)
def test_every_link_leads_to_a_place_in_the_file(name):
    links = [link.get_object() for page in reader(name).pages for link in page.annotations or ()]
    named = {link["/Dest"] for link in links if isinstance(link.get("/Dest"), str)}
    assert not [link for link in links if "/Dest" not in link]
    assert named and named <= reader(name).named_destinations.keys()


def test_a_symbol_links_to_the_step_that_defines_it():
    pdf, printed = reader("annex-b"), pages.read(documents.written("annex-b", "pdf"))
    number, word = next((n, w) for n, page in enumerate(printed) for w in page.words if w.text == "Poisson's" and n > 9)
    # The next step is E_r = E/(1 − ν²).
    places = pdf.named_destinations
    links = (link.get_object() for link in pdf.pages[number].annotations)
    targets = [places[link["/Dest"]] for link in links if 297 - link["/Rect"][3] / pages.MM > word.bottom]
    tops = [297 - each.top / pages.MM for each in targets if pdf.get_destination_page_number(each) == number]
    assert any(-2 < word.top - top < 8 for top in tops)


def test_the_contents_give_the_page_of_each_heading():
    pdf = reader("annex-b")
    first = pages.squeezed(pages.read(documents.written("annex-b", "pdf"))[0].column(18, 108)).replace(".", "")
    marks = {mark.title: mark for mark in pdf.outline if not isinstance(mark, list)}
    for title in ("Inputs", "Calculation"):
        assert f"{title}{pdf.get_destination_page_number(marks[title]) + 1}" in first


def test_the_title_block_has_room_to_sign():
    first = pages.read(documents.written("annex-b", "pdf"))[0].text.split()
    assert {"Prepared", "Checked", "Approved"} <= set(first)
    assert first.count("Signature") == first.count("Date") == 3


@pytest.mark.parametrize("name", documents.ALL)
def test_it_declares_pdf_a_3b_and_has_what_that_asks(name):
    pdf = reader(name)
    metadata = pdf.root_object["/Metadata"].get_data()
    assert b"<pdfaid:part>3<" in metadata and b"<pdfaid:conformance>B<" in metadata
    assert pdf.root_object["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert pdf.trailer["/ID"] and not pdf.is_encrypted
    assert pdf.metadata.title == documents.content(name).title_block.title


@pytest.mark.parametrize("name", ["annex-b", documents.SHEET])
def test_the_record_is_embedded_as_its_data(name):
    (attached,) = reader(name).attachments["record.json"]
    record = json.loads(attached)
    del record["sheet"]
    assert record == json.loads(documents.publication(name).render("json"))
    assert reader(name).root_object["/AF"][0]["/AFRelationship"] == "/Data"


def test_on_letter_paper_nothing_overflows():
    pdf = documents.written(documents.SAMPLE, "pdf", paper="Letter")
    assert {page.size for page in pages.read(pdf)} == {pages.LETTER}
    assert {page.size for page in pages.read(documents.written(documents.SAMPLE, "pdf"))} == {pages.A4}
    assert pages.faults(pdf) == []


@pytest.mark.parametrize("name", documents.COVERING)
def test_it_prints_every_number_of_every_equation(name):
    printed = pages.text(documents.written(name, "pdf"))
    assert [each for each in documents.figures(documents.content(name)) if each not in printed] == []
