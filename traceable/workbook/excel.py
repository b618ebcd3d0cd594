"""Excel's limits on a formula. LibreOffice has wider ones, and Excel calls a file that exceeds its own damaged."""

import re

from traceable.workbook.grid import OWN_ROW

_LONGEST, _DEEPEST, _MOST_ARGUMENTS, _LONGEST_TEXT = 8192, 64, 255, 255
_ROW_DIGITS = 6  # that the mark for a sample's own row may come to have
_TOKEN = re.compile(r"""(?:"[^"]*")+|'[^']*'|[A-Z\d]?\(|[,)]""")


def beyond_excel(formula: str) -> str:
    """What is wrong with it, or nothing."""
    if len(formula) + (_ROW_DIGITS - 1) * formula.count(OWN_ROW) >= _LONGEST:
        return f"has more than Excel's {_LONGEST} characters"
    if len(formula) <= _LONGEST_TEXT and formula.count("(") <= _DEEPEST:
        return ""
    arguments: list[int] = []  # of each open bracket; none for one that is no function's
    for token in _TOKEN.findall(formula):
        if token[0] == '"' and len(token) - 2 > _LONGEST_TEXT:
            return f"has a text of more than Excel's {_LONGEST_TEXT} characters"
        if token[-1] == "(":
            arguments.append(len(token) - 1)
            if len(arguments) - arguments.count(0) > _DEEPEST:
                return f"nests more than Excel's {_DEEPEST} functions"
        elif token == ",":
            arguments[-1] += 1
        elif token == ")" and arguments.pop() > _MOST_ARGUMENTS:
            return f"gives a function more than Excel's {_MOST_ARGUMENTS} arguments"
    return ""
