"""A damaged file is refused, or gives a case that can be read. Nothing else may come of it."""

import random
import re
from contextlib import suppress

import pytest
from importers import samples
from importers.samples import imported

import traceable

ODD = (
    "0",
    "-1",
    "1e300",
    "1e-300",
    "nan",
    "",
    "9" * 5000,
    "1e999999",
    "90",
    "0.5",
    "[",
    '"',
    "\\",
    "'''",
    "{}",
    "null",
)
TOKEN = re.compile(r"\d+(?:\.\d+)?|\w+|[^\w\s]")


def rexs():
    pairs, planets = samples.two_stages(), samples.planetary(ring_shift=0.3)
    return pairs.drive(pairs.shafts[0]).load_case(900, 500, 60).load_case(5, 5, 40), planets.drive(
        planets.shafts["sun"]
    )


TEXTS = {
    "pair": samples.data_file(samples.PAIR).decode("utf-16"),
    "planetary": samples.data_file(samples.PLANETARY, mark=";").decode("utf-16"),
    "report": samples.REPORT,
    "from pdf": samples.as_from_pdf(samples.REPORT),
    "rtf": samples.as_rtf(samples.PLANETARY_REPORT),
    "xml": rexs()[1].xml().decode(),
    "json": rexs()[0].json().decode(),
}


def mutated(text, chance):
    for _ in range(chance.randint(1, 3)):
        lines, tokens = text.splitlines(keepends=True), list(TOKEN.finditer(text))
        numbers = [each for each in tokens if each[0][0].isdigit()] or tokens
        token, kind = chance.choice(chance.choice((tokens, numbers, numbers))), chance.random()
        if kind < 0.5:
            text = text[: token.start()] + chance.choice(ODD) + text[token.end() :]
        elif kind < 0.75:
            text = text[: token.start()] + chance.choice(numbers)[0] + text[token.end() :]
        elif kind < 0.95:
            index = chance.randrange(len(lines))
            text = "".join([*lines[:index], *chance.choice(([], [chance.choice(lines)])), *lines[index + 1 :]])
        else:
            return text[: token.start()]
    return text


def is_read(data):
    found = None
    with suppress(traceable.InputError):
        found = imported(data)
    assert not found or (found.case.standards and not re.search(r'value = "?-?(nan|inf)', found.text))
    return bool(found)


@pytest.mark.parametrize("name", TEXTS)
def test_edited_text(name):
    chance = random.Random(name)
    assert {is_read(mutated(TEXTS[name], chance).encode()) for _ in range(50)} == {True, False}


@pytest.mark.parametrize(
    "data", [samples.zipped({"a": TEXTS["xml"]}), TEXTS["pair"].encode("utf-16")], ids=["zip", "z12"]
)
def test_damaged_bytes(data):
    chance = random.Random(1)
    places = (chance.randrange(len(data)) for _ in range(50))
    assert not all([is_read(data[:at] + chance.randbytes(1) + data[at + 1 :]) for at in places])  # noqa: C419


@pytest.mark.parametrize(("start", "node"), [("<model>", "<a/>"), ('{"model": {"a": [', "[],")])
def test_markup_too_dense_for_memory_is_not_parsed(start, node):
    with pytest.raises(traceable.InputError, match="more than 5000000 elements"):
        imported(start + node * 5_000_000)


@pytest.mark.parametrize(
    "text",
    [
        "{\\rtf1 " + "{\\field{\\*\\fldinst{HYPERLINK }}}" * 3000 + "}",
        "{\\rtf1 {\\fonttbl " + "\\f1\\fcharset0 " * 3000 + "}}",
        "[mn] [z] " + "(" * 100_000 + " [a] " + "1 " * 50_000 + "x\n",
        "VERSION=1;\n" + "; " * 50_000 + ";",
        "\n" * 50_000 + "[mn] [z]\n",
    ],
    ids=range(5),
)
def test_repetition_takes_no_pattern_long(text):
    assert not is_read(text)
