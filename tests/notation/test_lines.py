"""Where a long equation breaks."""

import pytest
from writers import samples

from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Number
from traceable.notation.boxes import Fraction, Stack, width, within
from traceable.notation.lines import INDENT, Setter
from traceable.notation.text import spell
from traceable.notation.walk import Walk


def text_lines(room, *sides):
    setter = Setter(Walk(linear=True), lambda box: len(spell(box)))
    return [spell(line.box).strip() for line in setter.equation(Name("x"), tuple(map(parse, sides)), True, room).lines]


def test_what_fits_stays_on_one_line():
    assert text_lines(40, "a + b", "1 + 2", "3") == ["x = a + b = 1 + 2 = 3"]


def test_the_numbers_start_a_line_under_the_symbols_and_the_result_follows_them():
    assert text_lines(18, "a + b", "1 + 2", "3") == ["= a + b", "= 1 + 2 = 3"]


def test_a_side_breaks_before_its_loosest_operator():
    assert text_lines(24, "first*second + third*fourth") == ["= first·second", "+ third·fourth"]


def test_a_wide_fraction_stays_a_fraction_with_several_lines():
    formula = parse("(" + " + ".join(["1234.56*a"] * 8) + ")/b")
    (line,) = Setter(Walk()).equation(Name("x"), (formula,), False, 25).lines
    assert any(isinstance(part, Fraction) and isinstance(part.numerator, Stack) for part in within(line.box))


def test_a_condition_in_running_text_may_break_at_each_of_its_words():
    pieces = Setter(Walk(linear=True)).pieces(parse("a < 1 and (given(b) or c > 2)"), 100)
    assert list(map(spell, pieces)) == ["a < 1", " and ", "(", "b", " given", " or ", "c > 2", ")"]


@pytest.mark.parametrize("room", [20, 28, 38])
@pytest.mark.parametrize("source", samples.FORMULAE, ids=lambda source: source.split()[0])
def test_no_line_is_wider_than_its_room(source, room):
    left, formula = samples.dressed(source).operands
    sides = (formula, samples.substituted(formula), Number("153.604", "N/mm²"))
    layout = Setter(Walk()).equation(left, sides, True, room)
    beside = width(layout.left) if layout.left else 0
    assert max(beside + INDENT * indent + width(box) for box, indent in layout.lines) <= room
