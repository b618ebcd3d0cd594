"""Word, with equations that can be edited. Templates give the XML of its parts, and python-docx the package."""

from __future__ import annotations

import html
import zipfile
from dataclasses import replace
from datetime import datetime
from functools import partial
from io import BytesIO
from itertools import count
from typing import Any, NamedTuple

import docx
import typst
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm
from lxml.etree import XMLSyntaxError
from markupsafe import Markup

from traceable.errors import InputError
from traceable.notation import omml
from traceable.notation.atoms import printable
from traceable.notation.boxes import Box, Row, width
from traceable.notation.lines import INDENT, Layout
from traceable.notation.spans import Span, is_flat, spans
from traceable.notation.typst import string
from traceable.report.content import Chart, Content
from traceable.writers.charts import FONT, draw
from traceable.writers.embedded import WORD_ITEM, word_record
from traceable.writers.logo import Logo
from traceable.writers.options import Options
from traceable.writers.page import POINTS_PER_MM, Anchors
from traceable.writers.templating import Filled, Filters
from traceable.writers.writer import Writer

_DATE = datetime(2000, 1, 1)  # the same case must give the same bytes
_TWIPS_PER_POINT = 20
_WIDE_FIGURES = 1.4  # those of DejaVu Serif, which LibreOffice may fall back on; it cuts off what does not fit
_CHART_RESOLUTION = 220  # pixels to the inch


def write(content: Content, options: Options) -> bytes:
    document = docx.Document()
    section = document.sections[0]
    section.header.is_linked_to_previous = section.footer.is_linked_to_previous = False
    writer = _WordWriter(content, options)
    filters: Filters = {"picture": writer.picture, "bookmark": writer.bookmark, "link": writer.link, "twips": _twips}
    templates = writer.templates(filters, namespaces=Markup(nsdecls("w", "m", "r", "wp", "a", "pic")))
    references = document.element.xpath("//w:headerReference | //w:footerReference")
    parts: dict[str, Any] = {
        "header": section.header.part,
        "footer": section.footer.part,
        "styles": document.part.part_related_by(RELATIONSHIP_TYPE.STYLES),
        "numbering": document.part.numbering_part,
        "sheet": document.part,
    }
    filled = {}
    for name, part in parts.items():
        writer.part = part
        root = _parsed(templates.fill(f"{name}.xml.j2"))
        for section_properties in root.findall(f"{qn('w:body')}/{qn('w:sectPr')}"):
            section_properties[:0] = references
        filled[part.partname.membername] = serialize_part_xml(root)
    _settle(document, content)
    if content.record:
        _attach(document.part, content.record)
    document.save(file := BytesIO())
    return _repacked(file, filled)


def _parsed(source: Filled) -> Any:
    try:
        return parse_xml(source.text.strip(" "))
    except XMLSyntaxError as error:
        if not source.origins:
            raise
        place = source.origin(error.lineno) or next(iter(source.origins.values()))
        cause = error.msg.partition(", line")[0].partition(" line ")[0]
        raise InputError(f"{place}: the XML is not well formed ({cause}); correct the template or remove it") from None


def _settle(document: Any, content: Content) -> None:
    """Replaces what python-docx's blank document says of itself."""
    properties = document.core_properties
    properties.title = printable(content.title_block.title)[:255]
    properties.author = properties.comments = properties.last_modified_by = ""
    properties.created = properties.modified = _DATE
    for owner in (document.part.package, document.part):
        for key, relation in list(owner.rels.items()):
            if relation.reltype.endswith(("/thumbnail", "/stylesWithEffects", "/customXml")):
                del owner.rels[key]
    for mode in document.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")


def _attach(body: Any, record: str) -> None:
    """As custom XML, which Word and LibreOffice keep when they save the file again."""
    item = Part(PackURI("/customXml/item1.xml"), CONTENT_TYPE.XML, word_record(record), body.package)
    properties = Part(PackURI("/customXml/itemProps1.xml"), CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, WORD_ITEM)
    item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    body.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)


def _repacked(package: BytesIO, parts: dict[str, bytes]) -> bytes:
    """Without dates, and with these parts. They go in last, as lxml takes seconds to move a tree between documents."""
    with zipfile.ZipFile(package) as dated, zipfile.ZipFile(file := BytesIO(), "w") as undated:
        for name in dated.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            undated.writestr(entry, parts.get(name) or dated.read(name), zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _twips(millimetres: float) -> int:
    return round(millimetres * POINTS_PER_MM * _TWIPS_PER_POINT)


class _Picture(NamedTuple):
    relation: str
    number: int
    width: int  # in EMU
    height: int


class _WordWriter(Writer):
    format = "docx"
    is_compiled = True
    maths_size = 11.5  # Cambria Math runs wide at 10 points, and LibreOffice sets every equation in 12

    def __init__(self, content: Content, options: Options) -> None:
        super().__init__(content, options)
        self.setter = replace(self.setter, measure=partial(width, figures=_WIDE_FIGURES))
        self.anchors = Anchors(content)
        self.part: Any = None  # the one whose template is being filled
        self._numbers = count(1)

    def escape(self, text: str) -> str:
        return html.escape(text)

    def _run(self, text: str, look: str = "") -> str:
        look = f"<w:rPr>{look}</w:rPr>" if look else ""
        return f'<w:r>{look}<w:t xml:space="preserve">{html.escape(text)}</w:t></w:r>'

    def span(self, span: Span, style: str = "") -> str:
        name = self.anchors.names.get(span.link)
        style = style or ("Hyperlink" if name else "")
        look = f'<w:rStyle w:val="{style}"/>' * bool(style) + "<w:i/>" * span.italic
        if span.level:
            look += f'<w:vertAlign w:val="{"superscript" if span.level == "sup" else "subscript"}"/>'
        run = self._run(span.text, look)
        return f'<w:hyperlink w:anchor="{name}">{run}</w:hyperlink>' if name else run

    def strong(self, text: str) -> str:
        return self._run(text, "<w:b/>")

    def code(self, text: str) -> str:
        return self.span(Span(text), "Typed")

    def maths(self, box: Box) -> str:
        """Symbols and conditions are text, in which a link works."""
        if is_flat(box):
            return "".join(self.span(span, "SymbolScript" if span.level else "Symbol") for span in spans(box))
        return f"<m:oMath>{omml.spell(omml.opened(box))}</m:oMath>"

    def display(self, layout: Layout, room: float) -> str:
        """A paragraph a line, since LibreOffice ignores Word's alignment marks."""
        (first, _), *others = layout.lines
        beside = width(layout.left) if layout.left else 0
        lines = [(Row((layout.left, first)) if layout.left else first, 0.0)]
        lines += ((box, beside + INDENT * indent) for box, indent in others)
        return "".join(
            f'<w:p><w:pPr><w:pStyle w:val="Equation"/><w:ind w:left="{round(ems * 10.5 * _TWIPS_PER_POINT)}"/></w:pPr>'
            '<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
            f"<m:oMath>{omml.spell(omml.opened(box))}</m:oMath></m:oMathPara></w:p>"
            for box, ems in lines
        )

    def link(self, anchor: str) -> str:
        return self.anchors.names.get(anchor, "")

    def bookmark(self, anchor: str) -> Markup:
        name, number = self.anchors.place(anchor), next(self._numbers)
        return Markup(
            f'<w:bookmarkStart w:id="{number}" w:name="{name}"/><w:bookmarkEnd w:id="{number}"/>' * bool(name)
        )

    def picture(self, subject: Logo | Chart) -> _Picture:
        data, millimetres = (
            (subject.data, subject.width) if isinstance(subject, Logo) else (self._png(subject), self.page.text)
        )
        relation, image = self.part.get_or_add_image(BytesIO(data))
        across = Mm(millimetres)
        return _Picture(relation, next(self._numbers), across, across * image.px_height // image.px_width)

    def _png(self, chart: Chart) -> bytes:
        svg = draw(chart, self.options.decimal_comma, FONT)
        page = f"#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes({string(svg)}))"
        is_latin = all(letter < "\u0530" or "\u2000" <= letter < "\u2300" for letter in svg)
        return typst.compile(page.encode(), format="png", ppi=_CHART_RESOLUTION, ignore_system_fonts=is_latin)
