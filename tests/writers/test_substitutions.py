"""Each line of numbers, typed into a calculator as it is printed, gives the printed result."""

import re
from itertools import product

import pytest
from writers import documents, readers
from writers.calculator import NotNumbers, calculate

from traceable.algebra.tree import Number

FORMATS = ("text", "md", "html", "docx")
PARTS_OF_THE_THREE = ("spur", "helical", "scuffing-helical", "flank-fracture")
_RESULT = re.compile(r"\s*(-?[\d.]+)(?:e(-?\d+)|\s*·\s*10\^\((-?\d+)\))?")


def worked_lines(data, format, decimal_comma=False):
    """Each line that ends in numbers and a result, with what the calculator makes of the two."""
    for line in readers.equations(data, format):
        typed = line.replace(",", ".") if decimal_comma else line
        *_, numbers, result = ["", "", *typed.split("=")[1:]]
        if printed := _RESULT.match(result):
            try:
                yield line, calculate(numbers), float(f"{printed[1]}e{printed[2] or printed[3] or 0}")
            except NotNumbers:
                continue


def count_of_worked_lines(content):
    sides = (each.right[-2:] for each in documents.equations(content) if len(each.right) > 1)
    return sum(isinstance(result, Number) and not list(numbers.references()) for numbers, result in sides)


def departures(lines):
    """Where irrational terms cancel, as at the pitch point, no count of digits gives an exact zero."""
    wrong = ((line, value, printed) for line, value, printed in lines if float(f"{value:.6g}") != printed)
    return [(line, value) for line, value, printed in wrong if printed != 0 or abs(value) > 1e-9]


@pytest.mark.parametrize(
    ("name", "format"), [*product(documents.PUBLISHED, ["text"]), *product(documents.COVERING, FORMATS[1:])]
)
def test_each_substituted_line_gives_its_printed_result(name, format):
    """The figures are the same in all formats, so text has every line, and the others have every formula."""
    lines = list(worked_lines(documents.written(name, format), format))
    assert len(lines) == count_of_worked_lines(documents.content(name)) > 10
    assert departures(lines) == []


@pytest.mark.parametrize("name", [each for each in documents.EXAMPLES if each not in PARTS_OF_THE_THREE])
def test_so_it_does_at_all_points(name):
    lines = list(worked_lines(documents.written(name, "text", all_points=True), "text"))
    assert len(lines) == count_of_worked_lines(documents.content(name, all_points=True))
    assert departures(lines) == []


def test_the_option_for_all_points_substitutes_each_of_the_seven():
    text = documents.publication("annex-b").render("text", all_points=True).decode()
    assert re.findall(r"(?m)^ {5}h_Y\((\w+)\)", text)[:7] == ["A", "AB", "B", "C", "D", "DE", "E"]


@pytest.mark.parametrize("format", FORMATS)
def test_so_it_does_with_a_decimal_comma(format):
    data = documents.written("helical", format, decimal_comma=True)
    if format != "text":
        assert not [line for line in readers.equations(data, format) if re.search(r"\d\.\d", line)]
    lines = list(worked_lines(data, format, decimal_comma=True))
    assert len(lines) == count_of_worked_lines(documents.content("helical"))
    assert departures(lines) == []


def test_a_wrong_digit_or_a_lost_bracket_would_be_found():
    text = documents.written("annex-b", "text").decode()
    for right, wrong in (("sqrt(7800·440·45)", "sqrt(7800·440·46)"), ("206000/(1 - 0.3^2)", "206000/ 1 - 0.3^2 ")):
        assert right in text
        assert departures(worked_lines(text.replace(right, wrong).encode(), "text"))
