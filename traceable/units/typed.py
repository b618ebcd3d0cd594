"""Typed and pasted text: its look-alike characters, and how a message quotes it."""

import re
import unicodedata
from contextlib import suppress

_LOOK_ALIKES = {
    "-": "−–‐‑‒﹣",
    "·": "⋅∙•×✕∗",
    "°": "º˚",
    "µ": "μµ",
    "Δ": "∆",
    "/": "⁄∕",
    "'": "′’",
    '"': "″”",
    "": "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff",
}
_PLAIN = {ord(each): plain for plain, alike in _LOOK_ALIKES.items() for each in alike}
_RAISED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_WIDE = re.compile("[℃℉\u212a\u3380-\u33df\uff01-\uff5e]")  # NFKC on everything would turn 10² into 102
_CONSOLES = ("cp437", "cp850", "cp852", "cp866", "cp1252", "cp932")
_TECHNICAL = re.compile("[°·µ²³¹⁻−äöüßα-ωΓΔΘΣΦ]+")


def plain(text: str) -> str:
    """`text` with one kind of space, minus, dot, degree and micro sign, and `^` before what was raised."""
    if not text.isascii():
        text = _WIDE.sub(lambda wide: unicodedata.normalize("NFKC", wide[0]), text).translate(_PLAIN)
        text = _SUPERSCRIPT.sub(lambda raised: "^" + raised[0].translate(_RAISED), text)
    return " ".join(text.replace("**", "^").split())


def garbling(text: str) -> str:
    """The cause and the remedy if `text` is UTF-8 that went through a console's code page, and else nothing."""
    for run in dict.fromkeys(re.findall(r"[^\x00-\x7f]{2,12}", text[:100_000])):
        for console in _CONSOLES:
            with suppress(UnicodeError):
                if _TECHNICAL.fullmatch(meant := run.encode(console).decode()):
                    return (
                        f'"{run}" is a garbled "{meant}", as Windows PowerShell leaves it in a file made with ">"; '
                        'delete the file, and write it again with the option -o in place of ">"'
                    )
    return ""


def quoted(text: str, longest: int = 60) -> str:
    """A user's text for a message: short, on one line, and free of control characters."""
    short = text if len(text) <= longest else text[:longest] + "…"
    return '"' + "".join(each if each.isprintable() else " " if each.isspace() else "�" for each in short) + '"'
