import zipfile
from dataclasses import replace
from io import BytesIO

import docx
import pytest
from lxml import etree
from writers import documents, pages, readers
from writers.readers import MATHS, WORD

from traceable import writers
from traceable.notation.text import to_text
from traceable.report.content import Equation, Figure, Heading, Step

SYNTAX_ERROR = "¿"  # what LibreOffice shows in an equation that it cannot read
_MILLIMETRES = {"in": 25.4, "cm": 10, "mm": 1}


def millimetres(element, name):
    length = next(value for key, value in element.items() if key.endswith(f"}}{name}"))
    return float(length[:-2]) * _MILLIMETRES[length[-2:]]


def every_formula():
    """The steps of all examples and catalogues, each formula once where it has the longest numbers."""
    longest = {}
    for step in (step for name in documents.ALL for step in documents.blocks(documents.content(name), Step)):
        if equations := tuple(part for part in step.body if isinstance(part, Equation)):
            text = " = ".join(to_text(side) for each in equations for side in (each.left, *each.right))
            key = (to_text(equations[0].right[0]), step.review_box)
            if len(text) > longest.get(key, (0,))[0]:
                longest[key] = (len(text), replace(step, title=(), body=equations))
    return replace(documents.content(documents.SAMPLE), front=(), blocks=tuple(step for _, step in longest.values()))


def test_libreoffice_lays_out_every_formula_within_its_cell(libreoffice):
    """It would cut off the end of a wider line, and with that the result's last digits."""
    data = writers.write(every_formula(), "docx")
    lines = list(readers.word_part(data).iter(f"{MATHS}oMath"))
    frames = etree.fromstring(libreoffice(data, "fodt")).xpath("//*[local-name()='object']/..")
    assert len(lines) > 500
    for line, frame in zip(lines, frames, strict=True):
        assert frame.find(".//{*}merror") is None
        assert len(frame.findall(".//{*}mfrac")) == len(line.findall(".//{*}f"))
        cell = next(line.iterancestors(f"{WORD}tc")).find(f".//{WORD}tcW")
        indent = next(line.iterancestors(f"{WORD}p")).find(f".//{WORD}ind")
        twips = int(cell.get(f"{WORD}w")) - int(indent.get(f"{WORD}left"))
        assert 0 < millimetres(frame, "width") <= twips / 1440 * 25.4, "".join(line.itertext())


@pytest.mark.parametrize("name", ["annex-b", "flank-fracture", documents.SAMPLE])
def test_libreoffice_opens_it_and_prints_every_number_within_the_margins(libreoffice, name):
    pdf, content = libreoffice(documents.written(name, "docx"), "pdf"), documents.content(name)
    printed = pages.text(pdf)
    assert SYNTAX_ERROR not in printed
    assert [each for each in documents.figures(content) if each not in printed] == []
    assert printed.count("=") >= sum(len(equation.right) for equation in documents.equations(content))
    assert pages.faults(pdf) == []
    assert all(content.title_block.digest in page.footer.text for page in pages.read(pdf))


def test_libreoffice_keeps_the_decimal_comma_and_the_paper(libreoffice):
    pdf = libreoffice(documents.written(documents.SAMPLE, "docx", decimal_comma=True, paper="Letter"), "pdf")
    printed = pages.text(pdf)
    assert "1541,23456" in printed and "1541.2" not in printed and SYNTAX_ERROR not in printed
    assert {page.size for page in pages.read(pdf)} == {pages.LETTER}


@pytest.mark.parametrize("name", documents.ALL)
def test_equations_tables_and_headings_are_words_own(name):
    data, content = documents.written(name, "docx"), documents.content(name)
    document = docx.Document(BytesIO(data))
    assert len(readers.equations(data, "docx")) == len(documents.equations(content))
    assert len(document.inline_shapes) == len(documents.blocks(content, Figure))
    assert len(document.tables) > len(documents.blocks(content, Step))
    headings = [each.text for each in document.paragraphs if each.style.name.startswith("Heading")]
    assert headings == [each.text for each in documents.blocks(content, Heading)]


@pytest.mark.parametrize("name", documents.ALL)
def test_every_link_and_style_is_defined(name):
    data = documents.written(name, "docx")
    body = readers.word_part(data)

    def values(part, attribute, *tags):
        return [each.get(WORD + attribute) for each in part.iter(*(WORD + tag for tag in tags))]

    bookmarks = values(body, "name", "bookmarkStart")
    assert len(bookmarks) == len(set(bookmarks))
    assert set() < set(values(body, "anchor", "hyperlink")) <= set(bookmarks)
    styles = values(readers.word_part(data, "styles"), "styleId", "style")
    assert set(values(body, "val", "pStyle", "rStyle", "tblStyle")) <= set(styles)


@pytest.mark.parametrize("name", documents.ALL)
def test_it_keeps_the_rules_that_word_is_strict_about(name):
    """Word calls a file damaged that has a cell without a last paragraph, or text outside a run."""
    body = readers.word_part(documents.written(name, "docx"))
    assert {cell[-1].tag for cell in body.iter(f"{WORD}tc")} == {f"{WORD}p"}
    assert {each.tag for each in body.iter() if (each.text or "").strip()} == {
        f"{WORD}t",
        f"{MATHS}t",
        f"{WORD}instrText",
    }
    assert not [each.tail for each in body.iter() if (each.tail or "").strip()]
    assert {each.getparent().tag for each in body.iter(f"{WORD}r")} <= {f"{WORD}p", f"{WORD}hyperlink"}


def test_the_file_tells_no_date_and_no_author():
    data = documents.written("annex-b", "docx")
    with zipfile.ZipFile(BytesIO(data)) as package:
        assert {each.date_time for each in package.infolist()} == {(1980, 1, 1, 0, 0, 0)}
    properties = docx.Document(BytesIO(data)).core_properties
    assert (properties.title, properties.author) == ("Spur gear pair of Annex B", "")
