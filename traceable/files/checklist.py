"""Tells a reviewer's checklist from other files, so that no output takes its place."""

import hashlib
import re
import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

_HEADING = re.compile(rb">\s*(citation|provenance|digest|finding|reviewer)\s*</(?:\w+:)?t>", re.IGNORECASE)
_WITH_TEXT = re.compile(r"xl/(sharedStrings|worksheets/[^/]+)\.xml", re.IGNORECASE)
_ENOUGH = 3  # of the headings, since a reviewer may have renamed or deleted some
_TOP = 2_000_000  # bytes of a part
_UNREADABLE = (OSError, ValueError, RuntimeError, EOFError, BadZipFile, zlib.error)


def may_hold_marks(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            parts = (archive.open(name).read(_TOP) for name in archive.namelist() if _WITH_TEXT.fullmatch(name))
            headings = {each.lower() for part in parts for each in _HEADING.findall(part)}
    except _UNREADABLE:
        return False
    return len(headings) >= _ENOUGH and not is_untouched(path)


def is_untouched(path: Path) -> bool:
    """Whether the file is a blank checklist, just as it was written. Saving it again breaks its seal."""
    try:
        with ZipFile(path) as archive:
            return archive.comment == seal(archive)
    except _UNREADABLE:
        return False


def seal(archive: ZipFile) -> bytes:
    parts = " ".join(str(part.CRC) for part in archive.infolist())
    return f"blank checklist {hashlib.sha256(parts.encode()).hexdigest()}".encode()
