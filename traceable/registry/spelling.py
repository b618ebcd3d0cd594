"""Symbols in ASCII and in print: `lambda_GF_min` is λ_GF,min."""

import difflib
import re
import unicodedata
from collections.abc import Collection

_NAMES = (
    "alpha beta gamma delta epsilon eta theta kappa lambda mu nu rho sigma tau phi omega Gamma Delta Theta Sigma Phi"
)
_GREEK = dict(zip(_NAMES.split(), "αβγδεηθκλμνρστφωΓΔΘΣΦ", strict=True))
_SPELLED = str.maketrans({letter: name for name, letter in _GREEK.items()} | {"'": "prime", "′": "prime"})
_IN_SUBSCRIPT = re.compile("|".join(sorted((name for name in _GREEK if len(name) > 2), key=len, reverse=True)))


def printed(name: str) -> str:
    base, _, subscript = name.partition("_")
    subscript = _IN_SUBSCRIPT.sub(lambda word: _GREEK[word[0]], subscript).replace("_", ",")
    return _GREEK.get(base, base) + (f"_{subscript}" if subscript else "")


def recognised(typed: str, names: Collection[str]) -> str | None:
    """The name that `typed` spells, in ASCII or as the standard prints it (θ_oil, K_Hβ, ν₄₀, λ_GF,min, c′)."""
    typed = typed.strip()
    if typed in names:
        return typed
    if typed.isascii() and typed.isidentifier():
        return None
    matches = [name for name in names if _letters(name) == _letters(typed)]
    return matches[0] if len(matches) == 1 else None


def nearest(typed: str, names: Collection[str], least: float = 0.6) -> str | None:
    """The name that was most likely meant, if `least` of their letters agree."""
    wanted = _letters(typed)[:80]

    def likeness(name: str) -> tuple[float, float]:
        letters = _letters(name)
        caseless = difflib.SequenceMatcher(None, wanted.lower(), letters.lower()).ratio()
        return caseless, difflib.SequenceMatcher(None, wanted, letters).ratio()

    best = max(names, key=likeness, default=None)
    return best if best is not None and likeness(best)[0] >= least else None


def suggestion(typed: str, names: Collection[str]) -> str:
    meant = nearest(typed, names)
    return f" Did you mean {meant}?" if meant else ""


def _letters(name: str) -> str:
    return re.sub(r"[_,\s]", "", unicodedata.normalize("NFKC", name).translate(_SPELLED))
