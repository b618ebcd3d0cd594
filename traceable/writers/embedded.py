"""The record that an HTML or PDF sheet carries."""

import logging
import re
from io import BytesIO

from traceable.errors import InputError

ATTACHMENT = "record.json"
_OPENING = '<script type="application/json" id="traceable-record">'
_ELEMENT = re.compile(re.escape(_OPENING) + "([^<]*)</script>")
_AGAIN = "get the file again from its sender, or write the sheet again"


def record_element(record: str) -> str:
    r"""In JSON a `<` can stand only within a string, where `\u003C` means the same and cannot end the element."""
    return _OPENING + record.replace("<", r"\u003C") + "</script>" if record else ""


def read_record(data: bytes) -> tuple[str, str]:
    """The format of a sheet, "html" or "pdf", and the text of its record."""
    if data.startswith(b"%PDF-"):
        return "pdf", _from_pdf(data)
    if re.search(rb"<!doctype html|<html", data[:1024], re.IGNORECASE):
        return "html", _from_html(data)
    raise InputError("the file is neither an HTML nor a PDF sheet; only these carry a record")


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


def _only(records: list[str], format: str) -> str:
    if len(records) > 1:
        raise InputError(f"the {format} file holds {len(records)} records, where a sheet has one; {_AGAIN}")
    if not any(records):
        raise InputError(
            f"the {format} file holds no record, which another program may drop when it saves or prints a sheet; "
            "use a calculation sheet as the program wrote it"
        )
    return records[0]
