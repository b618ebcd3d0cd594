"""Tells a foreign file by its content. Every `run` asks, so this imports no reader."""

import io
import re
import zipfile
from typing import Literal

from traceable.files.text import MB, find_encoding

LARGEST_IMPORT = 100 * MB

Format = Literal["data file", "rtf", "report", "zip", "xml", "json"]

_HEAD = 100_000  # bytes
_OFFICE = "[Content_Types].xml"  # the member that marks a file of Word or Excel
_CASE = re.compile(r"""^\s*(["']?standard["']?\s*=|\[inputs)""", re.IGNORECASE | re.MULTILINE)
_SHEET = re.compile(r"\A(<|\{|%PDF)|\btraceable \d+\.\d")  # ours cite a report's symbols
_SIGNS: dict[Format, str] = {
    "data file": r"\AVERSION=",
    "rtf": r"\A\{\\rtf",
    "xml": r"\A((<\?xml|<!--)(?s:.*?))?<(!DOCTYPE |\w+:)?model\b",
    "json": r'\A\{(?s:.*)"model"\s*:\s*\{',
}


def head(data: bytes) -> str:
    start = data[:_HEAD]
    return start.decode(find_encoding(io.BytesIO(start), ""), "replace").lstrip("\ufeff \t\r\n")


def is_case(text: str) -> bool:
    return any(_CASE.match(line) for line in text.splitlines())


def format_of(data: bytes) -> Format | None:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None if _is_office_file(data) else "zip"
    text = head(data)
    if found := next((format for format, sign in _SIGNS.items() if re.match(sign, text)), None):
        return found
    is_report = ("[mn]" in text and "[z]" in text) or re.search(r"KISSsoft\W{1,9}Release", text)
    return "report" if is_report and not is_case(text) and not _SHEET.search(text) else None


def _is_office_file(data: bytes) -> bool:
    try:
        return _OFFICE in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except Exception:  # a damaged archive makes zipfile raise almost anything
        return _OFFICE.encode() in data
