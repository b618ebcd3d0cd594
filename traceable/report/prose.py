"""The program's own sentences as a sheet sets them: with symbols as symbols, and numbers that take a decimal comma.

What stands in quotation marks, or in a subclass of `str`, is a user's text and stays as it is.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from traceable.algebra.tree import Name, Number
from traceable.calculation.messages import Message
from traceable.registry.document import Document
from traceable.registry.spelling import printed
from traceable.report.content import Code, Inline, Math, Text

_PIECE = re.compile(
    r"""(?P<quoted>"[^"]*")
    |(?<![\w.\\])(?:(?P<number>\d+\.\d+)|(?P<word>[^\W\d_]+(?:_\w+(?:,[^\W_]+)*)?))(?![\w\\]|\.\w)""",
    re.VERBOSE,
)
_PRINTED_SYMBOL = re.compile(r"Δ?[^\W\d_]_[^\W_]+(,[^\W_]+)*")
_NAMES_A_PLACE = re.compile(r"(?i)\b(clauses?|tables?|figures?|formulae?|annex|version|ends (in|before|with)) \(?$")
_UNIT = re.compile(r" ?(%|°|[µm]?m\b|N\b|K\b|HV\b|s\b|modules\b|times\b)")


def text_of(document: Document, message: Message) -> Text:
    return tuple(
        each
        for part in message
        for each in (prose(document, part) if type(part) is str else (part if isinstance(part, str) else Math(part),))
    )


@lru_cache(maxsize=4096)
def prose(document: Document, text: str) -> Text:
    return tuple(filter(None, _pieces(document, text)))


def _pieces(document: Document, text: str) -> Iterator[Inline]:
    done = 0
    for found in _PIECE.finditer(text):
        piece = _symbol(document, found[0]) if found["word"] else _number(document, found) if found["number"] else None
        if piece:
            yield from (text[done : found.start()], piece)
            done = found.end()
    yield text[done:]


def _symbol(document: Document, word: str) -> Inline | None:
    """A plain word or letter is no symbol, though one be called `oil` or `a`."""
    symbol = document.symbols.get(word)
    if symbol and ("_" in word or printed(word) != word):
        return Code(word) if " " in symbol.label else Math(Name(word, symbol.label))
    return Math(Name(word, word)) if _PRINTED_SYMBOL.fullmatch(word) else None


def _number(document: Document, found: re.Match[str]) -> Inline | None:
    before, after = found.string[: found.start()], found.string[found.end() :]
    is_clause = found[0] in _clauses(document) and not _UNIT.match(after) and not before.endswith(("-", "= "))
    return None if is_clause or _NAMES_A_PLACE.search(before) else Math(Number(found[0]))


@cache
def _clauses(document: Document) -> frozenset[str]:
    cited = {*document.clauses, *(entry.citation.clause for entry in document.entries)}
    return frozenset(".".join(clause.split(".")[:2]) for clause in cited)
