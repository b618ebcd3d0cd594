"""Keeps messages readable where the console's code page lacks some of their characters."""

import codecs
import io
import sys
import unicodedata

from traceable.units.typed import plain

_IN_ASCII = {"·": "*", "°": "deg", "µ": "u", "×": "x", "≤": "<=", "≥": ">=", "…": "...", "—": "-", "√": "sqrt"}


def spell_out_missing_characters() -> None:
    codecs.register_error("spelled", _spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelled")


def _spelled(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, plain(error.object[error.start : error.end]) or " ")), error.end


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.title() if character.isupper() else letter.lower()
    return _IN_ASCII.get(character) or character.encode("ascii", "backslashreplace").decode()
