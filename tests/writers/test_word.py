import re
import zipfile
from copy import deepcopy
from io import BytesIO
from typing import NamedTuple

import docx
import pytest
from docx.shared import Mm
from lxml import etree
from writers import documents, pages, readers
from writers.readers import MATHS, WORD

from traceable.report.content import Figure, Heading, Step

SYNTAX_ERROR = "¿"  # what LibreOffice shows in an equation that it cannot read
PRINTED = ("flank-fracture", documents.SAMPLE)
_WIDEST_CHARACTER = 5  # millimetres
_MILLIMETRES = {"in": 25.4, "cm": 10, "mm": 1}


def millimetres(element, name):
    length = next(value for key, value in element.items() if key.endswith(f"}}{name}"))
    return float(length[:-2]) * _MILLIMETRES[length[-2:]]


class Line(NamedTuple):
    room: float  # in millimetres
    maths: etree._Element


def every_line():
    """Those of all equations, the narrowest room first. Lines that differ in their digits alone are equally wide.

    Of those that would fit even if each character took more than an em, one of each form shows that it can be read.
    """
    distinct = {}
    for name in documents.ALL:
        for line in readers.word_part(documents.written(name, "docx")).iter(f"{MATHS}oMathPara"):
            cell = next(line.iterancestors(f"{WORD}tc")).find(f".//{WORD}tcW")
            twips = int(cell.get(f"{WORD}w")) - int(line.getprevious().find(f"{WORD}ind").get(f"{WORD}left"))
            room, text = twips / 1440 * 25.4, "".join(line.itertext())
            form = tuple(each.tag for each in line.iter()), frozenset(re.sub(r"(?a)\w", "", text))
            key = form if len(text) * _WIDEST_CHARACTER < room else (twips, re.sub(rb"\d", b"0", etree.tostring(line)))
            distinct[key] = Line(room, line[-1])
    return sorted(distinct.values(), key=lambda line: line.room)


def widths(libreoffice, stacks):
    """Each stack is one equation, since LibreOffice takes as long to open one as to set a dozen lines."""
    document = docx.Document(BytesIO(documents.written(documents.SAMPLE, "docx")))
    document.element.body.clear_content()
    document.sections[0].page_height = Mm(550)
    for stack in stacks:
        equation = etree.SubElement(document.add_paragraph(style="Equation")._p, f"{MATHS}oMath")
        array = etree.SubElement(equation, f"{MATHS}eqArr")
        for line in stack:
            etree.SubElement(array, f"{MATHS}e").extend(deepcopy(line.maths))
    document.save(file := BytesIO())
    (flat,) = libreoffice({"stacks": file.getvalue()}, "docx", "fodt").values()
    frames = etree.fromstring(flat).xpath("//*[local-name()='object']/..")
    for stack, frame in zip(stacks, frames, strict=True):
        assert frame.find(".//{*}merror") is None
        assert len(frame.findall(".//{*}mfrac")) == sum(len(line.maths.findall(".//{*}f")) for line in stack)
        assert millimetres(frame, "height") < 500  # or else it may have been shrunk to fit
    return [millimetres(frame, "width") for frame in frames]


def test_libreoffice_lays_out_every_formula_within_its_cell(libreoffice):
    """It would cut off the end of a wider line, and with that the result's last digits."""
    lines = every_line()
    assert len(lines) > 500
    stacks = [lines[first : first + 16] for first in range(0, len(lines), 16)]
    spare = {number: stacks[number][0].room - width for number, width in enumerate(widths(libreoffice, stacks))}
    tightest = min(spare, key=spare.get)
    doubtful = [line for number in spare if spare[number] < 0 or number == tightest for line in stacks[number]]
    alone = dict(zip(doubtful, widths(libreoffice, [[line] for line in doubtful]), strict=True))
    assert ["".join(line.maths.itertext()) for line, width in alone.items() if not 0 < width <= line.room] == []
    assert stacks[tightest][0].room - max(map(alone.get, stacks[tightest])) == pytest.approx(spare[tightest], abs=0.1)


@pytest.fixture(scope="module")
def prints(libreoffice):
    files = {name: documents.written(name, "docx") for name in PRINTED}
    files["comma"] = documents.written(documents.SAMPLE, "docx", decimal_comma=True, paper="Letter")
    return libreoffice(files, "docx", "pdf")


@pytest.mark.parametrize("name", PRINTED)
def test_libreoffice_opens_it_and_prints_every_number_within_the_margins(prints, name):
    pdf, content = prints[name], documents.content(name)
    printed = pages.text(pdf)
    assert SYNTAX_ERROR not in printed
    assert [each for each in documents.figures(content) if each not in printed] == []
    assert printed.count("=") >= sum(len(equation.right) for equation in documents.equations(content))
    assert pages.faults(pdf) == []
    assert all(content.title_block.digest in page.footer.text for page in pages.read(pdf))


def test_libreoffice_keeps_the_decimal_comma_and_the_paper(prints):
    pdf = prints["comma"]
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
