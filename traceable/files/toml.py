"""TOML as people save it. What has only one meaning is mended, line for line, and tomllib reads the result."""

import re
import tomllib
from collections.abc import Iterator
from decimal import Decimal

from traceable.errors import InputError
from traceable.files.text import MB, check_size
from traceable.units.typed import garbling, quoted

LARGEST_FILE = 1 * MB
DEEPEST_NESTING = 20  # brackets within brackets, and parts of a dotted key
LONGEST_WORD = 200  # characters of a key or a number

_CURLY = "“”„‟‘’‚«»"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_SPACE = rf"(?:[^\S\n]|[{_INVISIBLE}])"
_WORD = rf"(?:[\w+-]|[^\x00-\x7f\s{_CURLY}{_INVISIBLE}])++"
_STRING = r""""(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?"""
_TOKEN = re.compile(
    rf"""(?P<folder>"[A-Za-z]:\\(?!\\)(?:[^"\n]*\\)?"(?=[^\S\n]*+(?:[\n,\#}}]|\Z)))
    |(?P<string>"{{3}}(?:[^"\\]|\\[\s\S]|"(?!""))*+"{{0,5}}|'{{3}}(?:[^']|'(?!''))*+'{{0,5}}|{_STRING})
    |(?P<comment>\#.*)
    |(?P<space>{_SPACE}++)
    |={_SPACE}*+(?P<number>(?:[-+−–]?\d++,\d++|[−–]\d++(?:\.\d++)?)(?:[eE][-+]?\d++)?)
        (?={_SPACE}*+(?:[\n\#}}]|\Z|,{_SPACE}*+[^\W\d]|,{_SPACE}*+["']))
    |(?P<word>{_WORD})
    |[\s\S]""",
    re.VERBOSE,
)
_PATH = re.compile(  # on a drive, on a server, from this folder, or of a file that a case may name
    r'^"(?:[A-Za-z]:|\.\.?|\\)\\|(?<!\w)[A-Za-z]:\\[^\\\s]*(?:\\|\.\w)|\.(?:csv|tsv|txt|dat|xls[xm]?|pdf|docx?)"$',
    re.IGNORECASE,
)
_MEANT_ESCAPE = re.compile(r'\\(?:[\\"]|u[0-9a-fA-F]{4})')
_AFTER_KEY = re.compile(rf"(?:{_SPACE}*+\.{_SPACE}*+(?:{_WORD}|{_STRING})){{0,{DEEPEST_NESTING}}}{_SPACE}*+[=\]]")
_HUGE_EXPONENT = re.compile(r"[-+]?[\d_]+[eE][-+]?[\d_]{6,}")
_POSITION = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_UNCLOSED = "a quote is not closed; add the closing one"
_REMEDIES = [  # the first whose patterns are found in tomllib's message and in the line
    ("overwrite|twice|Duplicate|redefine|mutate", "", "this name is given twice; keep one of the two"),
    ("Unescaped|hex value|Escaped", "", "a backslash in double quotes is special; use / or single quotes"),
    ("", rf"^[^\"']*[{_CURLY}]|[{_CURLY}]\s*$", 'it has curly quotes; replace them with straight ones, "like this"'),
    ("Unterminated|Illegal character", "", _UNCLOSED),
    (
        "Expected '='|Invalid statement|key part",
        "",
        "write name = value, with names such as K_Hbeta, or begin a comment with #",
    ),
    ("", r"=\s*(#|$)", "the value is missing; give one, or delete the line"),
    ("", r"=\s*[-+−]?[.,]?\d[\d.,]*\s*[^\s\d.,#}\]]", 'a value with a unit needs quotes, as in m_n = "10.93 mm"'),
    ("", r"=\s*[-+−]?[.,]?\d[\d., ]*(#|$)", "write the number like 1878 or 0.5, or put it in quotes"),
    ("Invalid value", r"=\s*[^\W\d]", 'text needs quotes, as in oil = "mineral"'),
]


def read_toml(text: str, place: str) -> dict[str, object]:
    """Floats arrive as Decimal, to keep their digits, and an unquoted `1,15` or `−0.2` as a string."""
    check_size(len(text), LARGEST_FILE, place)
    try:
        return tomllib.loads(_mended(text, place), parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        message, number = found.groups() if (found := _POSITION.fullmatch(str(error))) else (str(error), None)
        line = int(number) if number else _last_statement(text)
        raise _refusal(text, place, line, _remedy(message, text.split("\n")[line - 1])) from None


def statements(text: str) -> Iterator[tuple[str, str, str]]:
    """Each statement or empty line of a readable text: its key if it has one, all its code, and its comment."""
    start, depth, key, comment = 0, 0, "", ""
    for token in _TOKEN.finditer(text := text.removesuffix("\n") + "\n"):
        if token.lastgroup is None:
            depth += (token[0] in "[{") - (token[0] in "]}")
        if depth:
            continue
        if token[0].startswith("=") and not key:
            key = text[start : token.start()]
        elif token["comment"]:
            comment = token[0]
        elif token[0] == "\n":
            line = text[start : token.start()]
            code = line.removesuffix(comment).rstrip() if comment else line
            yield key, code, line[len(code) :]
            start, key, comment = token.end(), "", ""


def _mended(text: str, place: str) -> str:
    pieces, depth, dots = [], 0, 0
    for token in _TOKEN.finditer(text):
        piece, problem = token[0], ""
        match token.lastgroup:
            case "string" if piece.startswith("'") and not piece[1:].endswith("'"):
                problem = _UNCLOSED  # tomllib would look for its end on later lines
            case "folder" | "string" if token["folder"] or _is_path_as_typed(piece):
                piece = piece.replace("\\", "\\\\")
            case "comment":
                piece = ""
            case "space":
                piece = " " if piece.strip(_INVISIBLE) else ""
            case "number":
                piece, dots = f'= "{token["number"]}"', 0
            case "word" if len(piece) > LONGEST_WORD or _HUGE_EXPONENT.fullmatch(piece):
                problem = "a name or number is far too long or too large; check it"
            case "word" if not piece.isascii() and _AFTER_KEY.match(text, token.end()):
                piece = f'"{piece}"'
            case None:
                depth += (piece in "[{") - (piece in "]}")
                dots = dots + 1 if piece == "." else 0
                if max(depth, dots) > DEEPEST_NESTING:
                    problem = f"it is nested more than {DEEPEST_NESTING} deep; close the brackets, or flatten it"
        if problem:
            raise _refusal(text, place, text.count("\n", 0, token.start()) + 1, problem)
        pieces.append(piece)
    return "".join(pieces)


def _is_path_as_typed(string: str) -> bool:
    """Whether a string in double quotes is a Windows path whose backslashes were not doubled for TOML."""
    is_plain = string.startswith('"') and string.count('"') == 2
    return is_plain and "\\" in _MEANT_ESCAPE.sub("", string) and bool(_PATH.search(string))


def _last_statement(text: str) -> int:
    """The line to blame for an error at the very end: that of the last token, which may be a string left open."""
    starts = [token.start() for token in _TOKEN.finditer(text) if token[0].strip() and not token["comment"]]
    return text.count("\n", 0, max(starts, default=0)) + 1


def _remedy(message: str, line: str) -> str:
    for in_message, in_line, remedy in _REMEDIES:
        if re.search(in_message, message) and re.search(in_line, line[:LONGEST_WORD]):
            return remedy
    return f"this is not valid TOML ({message}); check its quotes, brackets and commas"


def _refusal(text: str, place: str, line: int, problem: str) -> InputError:
    content = text.split("\n")[line - 1].strip()
    return InputError(f"{place}, line {line}: {garbling(content) or problem}. The line reads: {quoted(content)[1:-1]}")
