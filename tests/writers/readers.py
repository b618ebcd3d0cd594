"""Reads a written sheet as its reader does: its text, and each equation as one line for the calculator.

No bracket is added where a reader would see none: only a fraction bar, a root and a raised position group.
"""

import re
import zipfile
from functools import cache
from io import BytesIO

from lxml import etree, html
from markdown_it import MarkdownIt
from pypdf import PdfReader
from writers import pages

MATHS = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_PLAIN = str.maketrans({"−": "-", "⋅": "·", "\N{ZERO WIDTH SPACE}": "", "\N{THIN SPACE}": " "})


def equations(data, format):
    read = {"text": _from_text, "md": _from_markdown, "html": _from_html, "docx": _from_word}[format]
    return list(map(plain, read(data)))


def plain(line):
    return line.translate(_PLAIN)


def shown(data, format):
    """The text that a reader sees, without its spaces."""
    if format == "pdf":
        return pages.squeezed("".join(page.extract_text() for page in PdfReader(BytesIO(data)).pages))
    if format == "docx":
        return pages.squeezed("".join(word_part(data).itertext()))
    text = data.decode()
    if format == "md":
        text = f"<main>{MarkdownIt('commonmark').enable(['table', 'strikethrough']).render(text)}</main>"
    if format != "text":
        (main,) = html.fromstring(text).iter("main")
        assert not main.findall(".//script")
        text = main.text_content()
    return pages.squeezed(text)


@cache
def word_part(data, name="document"):
    with zipfile.ZipFile(BytesIO(data)) as package:
        return etree.fromstring(package.read(f"word/{name}.xml"))


def _from_text(data):
    """A step stands between its number and its citation, and the further lines of an equation are indented."""
    bodies = (line[5 : 90 if line[88:90].isspace() else None].rstrip() for line in data.decode().splitlines())
    return re.sub(r"\n +", " ", "\n".join(bodies)).splitlines()


def _from_html(data):
    page = html.fromstring(data.decode())
    return [read_mathml(equation) for equation in page.find_class("equation")]


def read_mathml(element):
    if element.tag in ("mi", "mn", "mo", "mtext"):
        return element.text_content()
    parts = [read_mathml(child) for child in element]
    shapes = {
        "mfrac": "(({})/({}))", "mroot": "root({}; {})", "msub": "{}_({})", "msup": "{}^({})",
        "msubsup": "{}_({})^({})", "mspace": " ",
    }  # fmt: skip
    if element.tag in shapes:
        return shapes[element.tag].format(*parts)
    return f"sqrt({''.join(parts)})" if element.tag == "msqrt" else "".join(parts)


def _from_word(data):
    """The further lines of an equation are indented."""
    lines = []
    for line in word_part(data).iter(f"{MATHS}oMathPara"):
        if line.getprevious().find(f"{WORD}ind").get(f"{WORD}left") == "0":
            lines.append("")
        lines[-1] += _omml(line)
    return lines


def read_omml(source):
    return _omml(etree.fromstring(f'<line xmlns:m="{MATHS[1:-1]}" xmlns:w="{WORD[1:-1]}">{source}</line>'))


def _omml(element):
    tag = element.tag.removeprefix(MATHS)
    if tag == "r":
        return element[-1].text
    parts = [_omml(child) for child in element if not child.tag.endswith("Pr")]
    if tag == "d":
        opening, closing = (bracket.get(f"{MATHS}val") for bracket in element.find(f"{MATHS}dPr"))
        return opening + parts[0] + closing
    if tag == "rad":
        return f"root({parts[1]}; {parts[0] or 2})"
    shapes = {"f": "(({})/({}))", "sSub": "{}_({})", "sSup": "{}^({})", "sSubSup": "{}_({})^({})"}
    return shapes[tag].format(*parts) if tag in shapes else "".join(parts)


_LATEX_WORDS = {
    r"\cdot": "·", r"\pi": "π", r"\vert": "|", r"\lbrack": "[", r"\rbrack": "]", r"\wedge": "^", r"\thinspace": " ",
    r"{}^{\circ}": "°", "{,}": ",",
}  # fmt: skip
_LATEX_LAYOUT = re.compile(r"\\(?:begin|end)\{\w+\}|\\(?:left|right)\.?|\\(?:cr|qquad|displaystyle)|&|\n")
_LATEX_SHAPES = (
    (r"\\frac⟨([^⟨⟩]*)⟩⟨([^⟨⟩]*)⟩", r"((\1)/(\2))"),
    (r"\\sqrt\[([^]⟨⟩]*)\]⟨([^⟨⟩]*)⟩", r"root(\2; \1)"),
    (r"\\sqrt⟨([^⟨⟩]*)⟩", r"sqrt(\1)"),
    (r"([_^]) ?⟨([^⟨⟩]*)⟩", r"\1(\2)"),
    (r"\\(?:mathrm|text|boxed)⟨([^⟨⟩]*)⟩", r"\1"),
)


def _from_markdown(data):
    return [read_latex(source) for source in re.findall(r"(?ms)^\$\$\n(.*?)\n\$\$$", data.decode())]


def read_latex(source):
    """From the innermost braces out."""
    source = _LATEX_LAYOUT.sub(" ", source)
    for command, letter in _LATEX_WORDS.items():
        source = source.replace(command, letter)
    source = source.replace("{", "⟨").replace("}", "⟩")
    while True:
        before = source
        for pattern, shape in _LATEX_SHAPES:
            source = re.sub(pattern, shape, source)
        if source == before:
            source = re.sub(r"(?<!\\frac)(?<!⟩)⟨([^⟨⟩]*)⟩", r"\1", source)
        if source == before:
            return source
