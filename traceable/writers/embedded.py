"""The record that a sheet or a workbook carries."""

import html
import logging
import re
import warnings
import zipfile
from io import BytesIO

from traceable.errors import InputError
from traceable.files.workbook import check_parts

ATTACHMENT = "record.json"
WORKSHEET = "Record"
WORD_ITEM = (
    b'<ds:datastoreItem ds:itemID="{7B1D3C52-5A0E-4F6B-9C47-2E8A61D0F3B9}" '
    b'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)
_NAMESPACE = "urn:traceable:record"
_IN_A_CELL = 8000  # characters
_OPENING = '<script type="application/json" id="traceable-record">'
_ELEMENT = re.compile(re.escape(_OPENING) + "([^<]*)</script>")
_AGAIN = "get the file again from its sender, or write the sheet again"


def record_element(record: str) -> str:
    r"""In JSON a `<` can stand only within a string, where `\u003C` means the same and cannot end the element."""
    return _OPENING + record.replace("<", r"\u003C") + "</script>" if record else ""


def word_record(record: str) -> bytes:
    text = html.escape(_escaped(record, "[\ufffe\uffff]"), quote=False)
    return f'<?xml version="1.0" encoding="UTF-8"?><record xmlns="{_NAMESPACE}">{text}</record>'.encode()


def record_cells(record: str) -> list[str]:
    """Between bars, so that no space is trimmed. Spreadsheets read `_x0041_` as a letter."""
    text = _escaped(record, "[\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")
    return [f"|{text[start : start + _IN_A_CELL]}|" for start in range(0, len(text), _IN_A_CELL)]


def _escaped(record: str, letters: str) -> str:
    return re.sub(letters, lambda found: f"\\u{ord(found[0]):04x}", record)


def read_record(data: bytes) -> tuple[str, str]:
    """The format of a sheet, "html", "pdf", "docx" or "xlsx", and the text of its record."""
    if data.startswith(b"PK\x03\x04"):
        return _from_package(data)
    if data.startswith(b"%PDF-"):
        return "pdf", _from_pdf(data)
    if re.search(rb"<!doctype html|<html", data[:1024], re.IGNORECASE):
        return "html", _from_html(data)
    raise InputError("the file is no HTML, PDF or Word sheet and no workbook; only these carry a record")


def _from_html(data: bytes) -> str:
    if b"</html>" not in data.lower():
        raise InputError(f"the HTML file is cut short; {_AGAIN}")
    try:
        records: list[str] = _ELEMENT.findall(data.decode())
    except UnicodeDecodeError:
        raise InputError(f"the HTML file is not in UTF-8, as a sheet is; {_AGAIN}") from None
    # An escaped backslash is passed over, so that text which merely reads like the escape stays as it is.
    return re.sub(r"(\\\\)|\\u003C", lambda found: found[1] or "<", _only(records, "HTML"))


def _from_pdf(data: bytes) -> str:
    import pypdf

    if b"%%EOF" not in data[-1024:]:
        raise InputError(f"the PDF file is cut short; {_AGAIN}")
    log = logging.getLogger("pypdf")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        records = [record.decode() for record in pypdf.PdfReader(BytesIO(data)).attachments.get(ATTACHMENT, [])]
    except Exception:  # a damaged file fails in pypdf with errors of any class
        raise InputError(f"the PDF file is damaged or locked; {_AGAIN}") from None
    finally:
        log.setLevel(level)
    return _only(records, "PDF")


def _from_package(data: bytes) -> tuple[str, str]:
    try:
        with zipfile.ZipFile(BytesIO(data)) as package:
            check_parts(package.infolist(), "the file")
            names = package.namelist()
            if len(set(map(str.lower, names))) < len(names):  # another program might show the other one
                raise InputError(f"the file has two parts of one name; {_AGAIN}")
            if "word/document.xml" in names:
                return "docx", _only(_from_word(package), "Word")
            if "xl/workbook.xml" in names:
                return "xlsx", _only(_from_workbook(data), "Excel")
    except InputError:
        raise
    except Exception:  # a damaged file makes zipfile, the XML parser and openpyxl raise almost anything
        raise InputError(f"the Word or Excel file is damaged or cut short; {_AGAIN}") from None
    raise InputError("the file is an archive, but neither a .docx nor an .xlsx file; use the sheet as it was written")


def _from_word(package: zipfile.ZipFile) -> list[str]:
    from xml.etree.ElementTree import fromstring

    items = (fromstring(package.read(name)) for name in package.namelist() if re.match(r"customXml/item\d", name))
    return [item.text or "" for item in items if item.tag == f"{{{_NAMESPACE}}}record"]


def _from_workbook(data: bytes) -> list[str]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(BytesIO(data), read_only=True)
        rows = book[WORKSHEET].iter_rows(min_row=2, max_col=1, values_only=True) if WORKSHEET in book else ()
        return ["".join(str(text)[1:-1] for (text,) in rows if text)]


def _only(records: list[str], format: str) -> str:
    if len(records) > 1:
        raise InputError(f"the {format} file holds {len(records)} records, where a sheet has one; {_AGAIN}")
    if not any(records):
        raise InputError(
            f"the {format} file holds no record, which another program may drop when it saves or prints a sheet; "
            "use a calculation sheet as the program wrote it"
        )
    return records[0]
