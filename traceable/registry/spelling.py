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
    matches = [name for name in names if letters(name) == letters(typed)]
    return matches[0] if len(matches) == 1 else None


def nearest(typed: str, names: Collection[str], least: float = 0.6) -> str | None:
    """The name that was most likely meant, if `least` of their letters agree."""
    wanted = letters(typed)[:80]

    def likeness(name: str) -> tuple[float, float]:
        spelled = letters(name)
        caseless = difflib.SequenceMatcher(None, wanted.lower(), spelled.lower()).ratio()
        return caseless, difflib.SequenceMatcher(None, wanted, spelled).ratio()

    best = max(names, key=likeness, default=None)
    return best if best is not None and likeness(best)[0] >= least else None


def suggestion(typed: str, names: Collection[str]) -> str:
    """For words. A symbol needs the care of `resembling`."""
    meant = nearest(typed, names)
    return f" Did you mean {meant}?" if meant else ""


def resembling(typed: str, names: Collection[str]) -> list[str]:
    """The symbols that `typed` is most likely a slip for.

    Another stem, or another letter in a short subscript, makes another quantity, however alike the two look.
    """
    likeness = {name: _likeness(typed, name) for name in names}
    best = max(likeness.values(), default=0)
    return [name for name in names if likeness[name] == best] if best else []


def _likeness(typed: str, name: str) -> float:
    ours, theirs = letters(name), letters(typed)
    if ours.lower() == theirs.lower():
        return 4 if ours == theirs else 3
    if any(re.fullmatch(rf"{re.escape(short)}(?<!\d)[12]", long) for short, long in ((ours, theirs), (theirs, ours))):
        return 2  # an index was left out, or added
    stem, _, subscript = name.partition("_")
    typed_stem = letters(re.split(r"[_\s]", typed.strip())[0])
    if typed_stem == theirs and subscript and theirs.startswith(stem):
        typed_stem = stem
    stems = _alike(typed_stem, stem, 0.65) if min(len(stem), len(typed_stem)) > 2 else float(typed_stem == stem)
    return stems * _alike(theirs[len(typed_stem) :], letters(subscript), 0.8)


def _alike(first: str, second: str, least: float) -> float:
    first, second = first.lower(), second.lower()
    ratio = difflib.SequenceMatcher(None, first, second).ratio() if first[:1] == second[:1] else 0
    return ratio if ratio >= least and abs(len(first) - len(second)) < 2 else 0


def letters(name: str) -> str:
    return re.sub(r"[_,\s]", "", unicodedata.normalize("NFKC", name).translate(_SPELLED))
