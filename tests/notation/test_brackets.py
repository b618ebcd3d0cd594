"""Which brackets a formula gets. The expected forms are those of ordinary mathematical writing."""

import math
import random

import pytest
from lxml import html
from writers import readers
from writers.calculator import calculate

from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Number
from traceable.notation import latex, mathml, omml
from traceable.notation.atoms import printable
from traceable.notation.lines import Setter
from traceable.notation.text import to_text
from traceable.notation.walk import Walk


def with_numbers(source, **numbers):
    return parse(source).rewritten(lambda node: Number(*numbers[node.name].split()) if isinstance(node, Name) else None)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("(a + b) + c", "(a + b) + c"),
        ("a*(b + c)", "a·(b + c)"),
        ("a/(b*c)", "a/(b·c)"),
        ("a/b*c", "(a/b)·c"),
        ("a/(b/c)", "a/(b/c)"),
        ("(a*b)**2", "(a·b)^2"),
        ("a**b**c", "a^(b^c)"),
        ("(a**b)**c", "(a^b)^c"),
        ("a**-0.13", "a^(-0.13)"),
        ("-a**2", "-(a^2)"),
        ("(-a)**2", "(-a)^2"),
        ("a*-b", "a·(-b)"),
        ("-(a + b)", "-(a + b)"),
        ("a*[b + c]", "a·[b + c]"),
        ("2*[3 + 4]", "2·(3 + 4)"),
        ("log([a + 1])", "log[a + 1]"),
        ("root(a, 4)*abs(b)*pi", "root(a, 4)·abs(b)·π"),
        ("0.20*a", "0.20·a"),
        ("a/'0.2 mm'", "a/(0.2 mm)"),
        ("h['A'] + min(h, over=points)", "h(A) + min(h)"),
        ("a <= b < c", "a ≤ b < c"),
        ("a < 1 and (b > 2 or not given(c))", "a < 1 and (b > 2 or c not given)"),
        ("oil in ('mineral', 'pao')", "oil is one of mineral, pao"),
        ("oil not in ('mineral',)", "oil is not mineral"),
    ],
)
def test_a_formula_keeps_its_form(source, text):
    assert to_text(parse(source)) == text


@pytest.mark.parametrize(
    ("source", "a", "text"),
    [
        ("a**2", "-3", "(-3)^2"),
        ("1 - a", "-3", "1 - (-3)"),
        ("a*2", "-3", "(-3)·2"),
        ("-a", "-3", "-(-3)"),
        ("sqrt(abs(a))", "-3", "sqrt(abs(-3))"),
        ("a**2", "2.2e-5", "(2.2e-5)^2"),
        ("cos(a)", "20 °", "cos(20°)"),
    ],
)
def test_a_substituted_number_is_bracketed_where_it_could_be_misread(source, a, text):
    assert to_text(with_numbers(source, a=a)) == text


def test_with_a_decimal_comma_a_semicolon_parts_the_arguments():
    assert to_text(parse("min(1.5, 2)*'0.2 s^0.5'"), decimal_comma=True) == "min(1,5; 2)·(0,2 s^0,5)"


def test_control_characters_are_made_visible():
    assert printable("a\tb\r\nc\x1b[0m\u202e") == r"a b c\x1b[0m\u202e"


def random_source(chance, depth):
    if depth == 0:
        return chance.choice("abcde")
    shapes = ("({} + {})", "({} - {})", "({}*{})", "({}/{})", "(-{})", "({}**2)", "(1.5**tanh({}))", "sqrt(abs({}))")
    return chance.choice(shapes).format(*(random_source(chance, depth - chance.choice((1, 1, depth))) for _ in "ab"))


NUMBERS = {"a": "1541.23", "b": "-0.452319", "c": "2.005e-3", "d": "-1.25e1", "e": "7"}
READ_BACK = {
    "mathml": lambda box: readers.read_mathml(html.fromstring(mathml.spell(box))),
    "omml": lambda box: readers.read_omml(omml.spell(box)),
    "latex": lambda box: readers.read_latex(latex.spell(box)),
}


@pytest.mark.parametrize("room", [math.inf, 30, 14])
def test_any_formula_in_any_notation_and_width_reads_as_python_computes_it(room):
    chance, checked = random.Random(6336), 0
    names = {name: float(text) for name, text in NUMBERS.items()} | {"sqrt": math.sqrt, "tanh": math.tanh}
    for _ in range(250):
        source = random_source(chance, 5)
        try:
            expected = eval(source, names)
        except ZeroDivisionError:
            continue
        formula = with_numbers(source, **NUMBERS)
        lines = Setter(Walk()).equation(Name("x"), (formula,), False, room).lines
        printed = {name: "".join(read(line.box) for line in lines) for name, read in READ_BACK.items()}
        for name, text in (printed | {"text": to_text(formula)}).items():
            value = calculate(readers.plain(text).rpartition("=")[2])
            assert value == pytest.approx(expected, rel=1e-6, abs=1e-6), f"{name}: {text}"
        checked += 1
    assert checked > 200
