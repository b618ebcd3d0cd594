"""The decimal comma, the paper, and a company's own templates."""

import re
import shutil
from importlib import resources
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

import docx
import pytest
import support
from PIL import Image
from pypdf import PdfReader
from writers import documents, pages, readers, samples

from traceable import InputError, writers

TITLE_BLOCKS = {
    "text": ("title_block.txt.j2", "Gear Works: {{ title.title }}\n"),
    "md": ("title_block.md.j2", "Gear Works: {{ title.title }}\n"),
    "html": ("title_block.html.j2", "<p>Gear Works: {{ title.title }}</p>\n"),
    "pdf": ("title_block.typ.j2", "Gear Works: {{ title.title }}\n"),
    "docx": (
        "title_block.xml.j2",
        '{% import "parts.xml.j2" as parts %}{{ parts.paragraph("Gear Works: " ~ title.title) }}\n',
    ),
}


def own(folder, format, name, text):
    (folder / format).mkdir(exist_ok=True)
    (folder / format / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return writers.Options(templates=folder)


def refusal(format, options):
    with pytest.raises(InputError) as caught:
        writers.write(samples.saying("Stage"), format, options)
    return str(caught.value)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_the_decimal_comma_is_for_numbers_and_not_for_clauses_or_typed_text(format):
    text = readers.shown(documents.written(documents.SAMPLE, format, decimal_comma=True), format).replace("{,}", ",")
    assert all(each in text for each in ("1541,23456", "153,604", "210,5", "7.2", "15144-1:2010"))
    assert set(re.findall(r"\d\.\d", text)) == {"7.2"}


def test_the_command_line_passes_the_options_on(tmp_path):
    own(tmp_path, "docx", *TITLE_BLOCKS["docx"])
    options = ("--decimal-comma", "--paper", "letter", "--templates", tmp_path, "--no-plots")
    assert support.command("run", "annex-b", "-o", tmp_path / "sheet.docx", *options).exit_code == 0
    document = docx.Document(tmp_path / "sheet.docx")
    (section,) = document.sections
    assert (section.page_width.mm, section.page_height.mm) == pytest.approx(pages.LETTER, abs=0.1)
    assert document.paragraphs[0].text == "Gear Works: Spur gear pair of Annex B"
    assert "153,604" in readers.shown((tmp_path / "sheet.docx").read_bytes(), "docx")
    assert len(document.inline_shapes) == 0


def test_an_unknown_paper_or_format_is_refused():
    with pytest.raises(InputError, match="choose A4 or Letter"):
        writers.Options(paper="A3")
    assert "choose one of text, md, html, pdf, docx" in refusal("rtf", writers.Options())


@pytest.mark.parametrize("format", writers.FORMATS)
def test_a_company_replaces_the_title_block_and_its_text_is_still_escaped(tmp_path, format):
    title = '<b> #read("x") $ &'
    data = writers.write(samples.saying(title), format, own(tmp_path, format, *TITLE_BLOCKS[format]))
    text = readers.shown(data, format)
    assert pages.squeezed(f"Gear Works: {title}") in text
    assert "Signature" not in text


@pytest.mark.parametrize("format", writers.FORMATS)
def test_any_template_can_be_copied_out_or_included(tmp_path, format):
    content = samples.sheet(steps=2, figures=False)
    bundled = writers.write(content, format)
    for template in (resources.files("traceable.templates") / format).iterdir():
        options = own(tmp_path, format, template.name, template.read_bytes())
    assert writers.write(content, format, options) == bundled
    name, line = TITLE_BLOCKS[format]
    own(tmp_path, format, name, f'{line}{{% include "default/{name}" %}}')
    text = readers.shown(writers.write(content, format, options), format)
    assert "GearWorks" in text and "Signature" in text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_template_may_be_saved_as_windows_does(tmp_path, encoding):
    options = own(tmp_path, "text", "title_block.txt.j2", "Getriebeprüfung\r\n".encode(encoding))
    assert writers.write(samples.saying("Stage"), "text", options).decode().startswith("Getriebeprüfung\n")


@pytest.mark.parametrize("name", ["logo.png", "logo.jpg"])
def test_a_logo_goes_into_the_title_block(tmp_path, name):
    Image.new("RGB", (300, 100), "navy").save(tmp_path / name)
    page, pdf, word = (
        writers.write(samples.saying("Stage"), format, writers.Options(templates=tmp_path))
        for format in ("html", "pdf", "docx")
    )
    assert b'<img src="data:image/' in page
    assert [each.image.size for each in PdfReader(BytesIO(pdf)).pages[0].images] == [(300, 100)]
    (picture,) = docx.Document(BytesIO(word)).inline_shapes
    assert picture.width / picture.height == pytest.approx(3, rel=1e-3)


@pytest.mark.parametrize(
    ("format", "text", "cause"),
    [
        ("html", "<p>\n{% if %}", "line 2: Expected an expression"),
        ("md", "\n\n{{ title.author }}", "line 3: .*no attribute 'author'"),
        ("text", '{% include "_seal.j2" %}', "line 1: there is no template _seal.j2"),
        ("text", "Prüfung".encode("cp1252"), "line 1: the text is not UTF-8"),
        ("pdf", "Gear Works\n#seal()", "line 2: unknown variable: seal"),
        ("docx", "<w:p/>\n<w:p></w:r>", "line 2: the XML is not well formed"),
    ],
)
def test_a_fault_in_a_template_is_refused_with_its_line(tmp_path, format, text, cause):
    name = TITLE_BLOCKS[format][0]
    assert re.search(f"{name}, {cause}", refusal(format, own(tmp_path, format, name, text)))


@pytest.mark.parametrize(
    ("path", "remedy"),
    [
        ("title_block.html.j2", "move it to"),
        ("html/title_block.html", "move it to"),
        ("html/titleblock.html.j2", "name it one of"),
        ("logo.png", "is not a PNG or JPEG"),
    ],
)
def test_a_file_that_would_have_no_effect_is_refused(tmp_path, path, remedy):
    (tmp_path / "html").mkdir()
    (tmp_path / path).write_text("Gear Works")
    assert remedy in refusal("html", writers.Options(templates=tmp_path))


@pytest.mark.parametrize("format", writers.FORMATS)
def test_a_missing_folder_is_refused(tmp_path, format):
    assert "is not a folder" in refusal(format, writers.Options(templates=tmp_path / "none"))


def test_the_manuals_example_works(tmp_path):
    manual = (Path(__file__).parents[2] / "docs/formats.md").read_text(encoding="utf-8")
    options = own(tmp_path, "pdf", "title_block.typ.j2", re.search(r"(?s)```jinja\n(.*?)```", manual)[1])
    text = readers.shown(writers.write(samples.saying("CS-1"), "pdf", options), "pdf")
    assert "GearWorks,documentCS-1" in text and "Signature" in text


def test_a_pdf_can_take_a_companys_font(tmp_path):
    (tmp_path / "fonts").mkdir()
    shutil.copy(Path(find_spec("ziamath").origin).parent / "fonts/STIXTwoMath-Regular.ttf", tmp_path / "fonts")
    options = own(
        tmp_path, "pdf", "style.typ.j2", '{% include "default/style.typ.j2" %}#set text(font: "STIX Two Math")'
    )
    assert b"STIXTwoMath" in writers.write(samples.saying("Stage"), "pdf", options)
