import copy
import math
import pickle

import numpy as np
import pytest
import sympy

from traceable.algebra.isolate import isolate
from traceable.algebra.numeric import compiled
from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Negative, Number, Power, Product, Quotient
from traceable.errors import DeclarationError


def value(node, **operands):
    function = compiled(parse(node) if isinstance(node, str) else node)
    return function(*(np.float64(operands[each.name]) for each in function.references))


def test_a_formula_is_a_sympy_expression_that_keeps_its_printed_form():
    node = parse("b*(a/a)*x**-0.130")
    assert isinstance(node, sympy.Expr)
    assert node == Product((Name("b"), Quotient(Name("a"), Name("a")), Power(Name("x"), Negative(Number("0.130")))))
    assert node != parse("(a/a)*b*x**-0.130")
    assert pickle.loads(pickle.dumps(node)) == copy.deepcopy(node) == node
    assert node.xreplace({Name("a"): Name("c")}) == parse("b*(c/c)*x**-0.130")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("E + beta + gamma", 6),
        ("log(1000)", 3),
        ("sin(30) + arctan(1)", 45.5),
        ("inv(20)", math.tan(math.pi / 9) - math.pi / 9),
        ("root(16, 4)*[E + 1]", 4),
        ("gamma - (beta - E)", 2),
        ("gamma/beta*beta", 3),
        ("-beta**2", -4),
        ("max(E, '2.5 mm', beta)", 2.5),
    ],
)
def test_values_follow_the_conventions_of_the_standards(source, expected):
    assert value(source, E=1, beta=2, gamma=3) == pytest.approx(expected)


def test_a_difference_that_is_only_rounding_is_zero():
    assert value("a - b", a=0.1 + 0.2, b=0.3) == 0
    assert value("a - b", a=1 + 1e-9, b=1) == pytest.approx(1e-9)
    assert list(value("abs(a - b)", a=[0.1 + 0.2, 1], b=0.3)) == [0, 0.7]


@pytest.mark.parametrize(
    "left", ["log([log(x + 0.7)])", "inv(x)", "3 - x - a", "a/x", "x/a", "-(a*x)", "tan(x)/tan(a) - 1"]
)
def test_an_implicit_formula_is_solved(left):
    solved = isolate(Name("x"), parse(left), Name("y"))
    assert value(solved, y=value(left, x=23.0, a=5.0), a=5.0) == pytest.approx(23, rel=1e-12)


@pytest.mark.parametrize("source", ["a +", "a % b", "gamma(a)", "a if b else c", "a.b.c"])
def test_what_is_no_formula_is_refused(source):
    with pytest.raises(DeclarationError, match="cannot read"):
        parse(source)


def test_an_unknown_that_stands_twice_is_not_solved_for():
    with pytest.raises(DeclarationError, match="exactly once"):
        isolate(Name("x"), parse("x + sin(x)"), Name("y"))
