"""Reads a declaration, written in Python's syntax, into a tree.

    a*b/c*d            a·b over c, times d; `a*(b/c)` is a times the fraction
    [x + 1]            square brackets of the print; `log([x])` prints as log[x]
    '0.2 mm'           a number with a unit
    'mineral'          a value of a choice
    a = b = c          an equation; conditions use ==, <, <=, in, and, or, not and given(x)

The references of `tree` have their syntax in their docstrings.
"""

import ast
import re
from functools import cache

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.tree import Node
from traceable.errors import DeclarationError

_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Eq: "=", ast.NotEq: "!=", ast.GtE: ">=", ast.Gt: ">"}
_EQUALS = re.compile(r"\s=\s")
_QUANTITY = re.compile(r"(-?\d[\d.]*) ?([^\d.].*)")


@cache
def parse(source: str) -> Node:
    text = _EQUALS.sub(" == ", " ".join(source.split()))
    try:
        return _Parser(text.encode()).node(ast.parse(text, mode="eval").body)
    except SyntaxError as error:
        raise DeclarationError(f"cannot read {source!r}: {error.msg}") from None


class _Parser:
    def __init__(self, source: bytes) -> None:
        self.source = source

    def node(self, syntax: ast.expr) -> Node:
        match syntax:
            case ast.Constant(str(text)):
                quantity = _QUANTITY.fullmatch(text)
                return tree.Number(*quantity.groups()) if quantity else tree.Word(text)
            case ast.Constant(int() | float()):
                return tree.Number(self.text(syntax))
            case ast.Name("pi"):
                return tree.Pi()
            case ast.Name(name):
                return tree.Name(name)
            case ast.List([inner]):
                return tree.Bracket(self.node(inner), "[")
            case ast.UnaryOp(ast.USub(), operand):
                return tree.Negative(self.node(operand))
            case ast.BinOp():
                return self.operation(syntax)
            case ast.Call(ast.Name(name)):
                return self.call(name, syntax)
            case ast.Subscript(ast.Name(name), ast.Constant(str(point))):
                return tree.At(tree.Name(name), point)
            case ast.Subscript(ast.Attribute(ast.Name(scope), name), ast.Constant(str(point))):
                return tree.Inside(scope, tree.At(tree.Name(name), point))
            case ast.Attribute(ast.Name(scope), name):
                return tree.Inside(scope, tree.Name(name))
        return self.condition(syntax)

    def nodes(self, syntaxes: list[ast.expr]) -> tuple[Node, ...]:
        return tuple(map(self.node, syntaxes))

    def text(self, syntax: ast.expr) -> str:
        return self.source[syntax.col_offset : syntax.end_col_offset].decode()

    def operation(self, syntax: ast.BinOp) -> Node:
        left, right = self.node(syntax.left), self.node(syntax.right)
        continues = syntax.left.col_offset == syntax.col_offset  # the left operand has no brackets of its own
        match syntax.op:
            case ast.Add() | ast.Sub():
                terms = left.terms if isinstance(left, tree.Sum) and continues else (_kept_apart(left),)
                term = _kept_apart(right)
                return tree.Sum((*terms, tree.Negative(term) if isinstance(syntax.op, ast.Sub) else term))
            case ast.Mult():
                return tree.Product((*(left.factors if isinstance(left, tree.Product) else (left,)), right))
            case ast.Div():
                return tree.Quotient(left, right)
            case ast.Pow():
                return tree.Power(left, right)
        raise SyntaxError(f"{self.text(syntax)} uses an operator that formulae do not have")

    def call(self, name: str, syntax: ast.Call) -> Node:
        match name, syntax.args, syntax.keywords:
            case "given", [ast.Name(symbol)], []:
                return tree.Given(tree.Name(symbol))
            case "read", [ast.Name(file), ast.Constant(str(figure)), *arguments], []:
                return tree.Reading(tree.Name(file), figure, self.nodes(arguments))
            case "min" | "max" | "integral", [ast.Name(symbol)], [ast.keyword("over", ast.Name(axis))]:
                return tree.Over(name, tree.Name(symbol), axis)
            case _, [_, *_], [] if name in FUNCTIONS:
                return tree.Call(name, self.nodes(syntax.args))
            case _, [], [_, *_]:
                names = tuple(tree.Name(str(keyword.arg)) for keyword in syntax.keywords)
                return tree.Where(tree.Name(name), names, self.nodes([keyword.value for keyword in syntax.keywords]))
        raise SyntaxError(f"{self.text(syntax)} is not a known function; there are {', '.join(FUNCTIONS)}")

    def condition(self, syntax: ast.expr) -> Node:
        match syntax:
            case ast.BoolOp(operator, operands):
                return (tree.And if isinstance(operator, ast.And) else tree.Or)(self.nodes(operands))
            case ast.UnaryOp(ast.Not(), operand):
                return tree.Not(self.node(operand))
            case ast.Compare(ast.Name(name), [ast.In() | ast.NotIn() as relation], [ast.Tuple() as words]):
                choice = tree.OneOf(tree.Name(name), ast.literal_eval(words))
                return choice if isinstance(relation, ast.In) else tree.Not(choice)
            case ast.Compare(first, relations, others) if all(type(each) in _RELATIONS for each in relations):
                return tree.Compare(self.nodes([first, *others]), tuple(_RELATIONS[type(each)] for each in relations))
        raise SyntaxError(f"{self.text(syntax)} is not part of a formula")


def _kept_apart(term: Node) -> Node:
    return tree.Bracket(term, "(") if isinstance(term, tree.Sum) else term
