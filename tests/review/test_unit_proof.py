"""The proof passes for all that is declared, and every way of falsifying a declaration is found out."""

import cmath
from collections import defaultdict
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import TR_2010

from traceable.algebra import tree
from traceable.algebra.numeric import compiled
from traceable.proof import prove, prove_document
from traceable.registry import ANY, Document, Symbol, choice, discovery
from traceable.registry.entries import Formula

# A factor on the unit: another dimension, and the same dimension at another scale.
FALSE_FACTORS = pytest.mark.parametrize("factor", ["kg", "%"])


@pytest.fixture(params=discovery.documents())
def document(request):
    return discovery.document(request.param)


def entries(document):
    return [*document.entries, *(each for scope in document.subcalculations.values() for each in scope.presets)]


def formulas(document):
    """Those that it includes from another document are tried there."""
    return [entry for entry in entries(document) if isinstance(entry, Formula) and entry not in document.included]


def names(*nodes):
    return {part.name for node in nodes for part in node.walk() if isinstance(part, tree.Name)}


def is_quantity(symbol):
    return not symbol.choices and not getattr(symbol, "reader", None)


def with_unit(document, name, unit):
    altered = document.extended(document.name)
    altered.symbols[name] = replace(document.symbols[name], unit=unit)
    return altered


@cache
def falsified(document, name, factor):
    unit = document.symbols[name].unit
    return with_unit(document, name, f"({unit})·{factor}" if unit else factor)


def fails(document, entry):
    proof = prove(document, entry)
    assert "cannot read" not in proof.statement and "known unit" not in proof.statement
    return proof.kind == "failed"


@cache
def users(document):
    """The entries in which each symbol stands."""
    found = defaultdict(list)
    for entry in entries(document):
        for name in names(*entry.nodes()) | ({entry.symbol} if isinstance(entry, Formula) else set()):
            found[name].append(entry)
    return found


def is_indifferent(formula, name):
    """Whether the formula holds whatever a symbol is measured in, as with a ratio. Decided by numbers, not units."""
    function = compiled(formula.expression)
    offset = 0 if "round(" in formula.source else 0.2j  # which gives every root a value, but cannot be rounded
    operands = {each: np.float64(1.7 + 0.31 * rank) + offset for rank, each in enumerate(function.references)}
    scaled = [value * (3 if name in names(each) else 1) for each, value in operands.items()]
    left = 3 if formula.symbol == name else 1
    return cmath.isclose(function(*scaled), left * function(*operands.values()), abs_tol=1e-12)


# Every installed standard


def test_the_proof_passes_for_every_entry(document):
    proofs = prove_document(document)
    assert [f"{proof.subject}: {proof.statement}" for proof in proofs if proof.kind == "failed"] == []
    assert len(proofs) == len(entries(document)) - len(document.included) + len(document.axes)


@FALSE_FACTORS
def test_a_formula_fails_with_a_false_unit_for_any_of_its_symbols(document, factor):
    exact = [f for f in formulas(document) if not f.empirical and not isinstance(f.expression, tree.Reading)]
    trials = [
        (formula, name)
        for formula in exact
        for name in names(formula.equation)
        if is_quantity(document.symbols[name]) and not is_indifferent(formula, name)
    ]
    assert len(trials) > 2 * len(exact) / 3
    assert [(f.source, name) for f, name in trials if not fails(falsified(document, name, factor), f)] == []


@FALSE_FACTORS
def test_no_symbol_can_have_a_false_unit_unnoticed(document, factor):
    """Where a symbol stands in empirical formulae alone, their constants absorb it, and their hidden units show it."""
    unnoticed = set()
    own = names(*(node for entry in document.own_entries for node in entry.nodes()))
    included = names(*(node for entry in document.included for node in entry.nodes())) - own
    for name in (name for name, symbol in document.symbols.items() if is_quantity(symbol) and name not in included):
        altered, using = falsified(document, name, factor), users(document)[name]
        empirical = (entry for entry in using if isinstance(entry, Formula) and entry.empirical)
        if not (
            any(fails(altered, entry) for entry in using)
            or any(prove(altered, entry).statement != prove(document, entry).statement for entry in empirical)
            or any(proof.kind == "failed" for proof in prove_document(altered))
        ):
            unnoticed.add(name)
    # These enter no arithmetic: the number of a row in a table, and figures that a procedure only reports.
    assert unnoticed <= {"contact", "b_crest_C", "delta_passage", "delta_range", "w_at_A", "w_at_E"}


def test_a_temperature_cannot_pass_for_a_difference_nor_the_reverse(document):
    swaps = {"°C": "K", "Δ°C": "°C"}
    for name, symbol in document.symbols.items():
        exact = [entry for entry in users(document)[name] if not getattr(entry, "empirical", False)]
        if symbol.unit in swaps and exact:
            assert any(fails(with_unit(document, name, swaps[symbol.unit]), entry) for entry in exact), name


@pytest.mark.parametrize("kind", ["converts", "scale"])
def test_a_declared_conversion_cannot_be_falsified_or_left_out(document, kind):
    for formula in formulas(document):
        if true := getattr(formula, kind):
            for false in (true * 1000, true / 10, true * 1.0001, 1 / true, None):
                assert fails(document, replace(formula, **{kind: false})), (formula.source, false)


def test_a_conversion_must_be_in_the_constants_or_applied_but_not_both(document):
    converting = [f for f in formulas(document) if f.converts and not 0.01 < f.converts < 100]
    assert converting or document.name.startswith("ISO 1328")
    for formula in converting:
        left, _, right = formula.source.rpartition(" = ")
        without = replace(formula, source=f"{left} = ({right})/{formula.converts!r}")
        assert fails(document, without), formula.source
        assert fails(document, replace(formula, scale=formula.converts)), formula.source


def test_a_conversion_cannot_be_claimed_where_none_is_needed(document):
    for formula in formulas(document):
        if not (formula.empirical or formula.converts or formula.scale or document.symbols[formula.symbol].choices):
            for claim in ({"converts": 1000}, {"scale": 1000}, {"empirical": True}):
                assert fails(document, replace(formula, **claim)), (formula.source, claim)


def test_an_empirical_formula_prints_its_hidden_units_and_fails_unless_declared_so(document):
    empirical = [formula for formula in formulas(document) if formula.empirical]
    assert empirical or document.name not in discovery.standards()
    for formula in empirical:
        proof = prove(document, formula)
        assert proof.kind == "empirical"
        assert proof.statement.startswith("Hidden units: ") and " in " in proof.statement
        assert fails(document, replace(formula, empirical=False)), formula.source


# What the proof says, against units worked out by hand


@pytest.mark.parametrize(
    ("number", "kind", "statement"),
    [
        ("13", "coherent", "Each side is in m/s."),
        ("4", "with conversion", "Its constants hold the factor 1000 from mm to µm, which leaves 1.6."),
        ("80", "with conversion", "Its constants hold the factor 1/60000 from N·m/min to kW, which leaves 6.28319."),
        ("8", "empirical", "Hidden units: 516 is in K; 273 is in K; 311 is in K."),
        ("9", "empirical", "Hidden units: 2.657·10^(-8) is in m^2.2696·N^(-1.1348)·s^(-0.1348)."),
        ("20", "empirical", "Hidden units: 0.7 is in kg/(K·m³); 273 is in K; 289 is in K."),
        ("79", "empirical", "Hidden units: 7400 is in K·kW^(-0.72)·mm^1.44."),
        ("82", "empirical", "Hidden units: 2.2 is in µm^(-0.25)·mm^0.25."),
    ],
)
def test_statements_of_2010(number, kind, statement):
    document = discovery.load(TR_2010)
    proof = prove(document, document[number][0])
    assert (proof.kind, proof.statement) == (kind, statement)


def proof_of(source, **options):
    document = Document("Test", "Test", ())
    units = {"a": "mm", "b": "mm", "h": "µm", "F": "N", "x": "", "phi": "°", "T": "°C", "T_0": "°C", "dT": "Δ°C"}
    document.section("All", *(Symbol(name, unit, name, ANY) for name, unit in units.items()))
    document.section("All", choice("oil", "Oil", "mineral", "pao"))
    document.clause("1").formula("1", source, **options)
    return prove(document, document.entries[0])


@pytest.mark.parametrize(
    ("source", "options", "statement"),
    [
        ("h = a", {"scale": 1000}, "The factor 1000 from mm to µm is applied to the right side."),
        ("a = b + '0.2 mm'", {}, "Each side is in mm."),
        ("T = T_0 + dT", {}, "Each side is in °C."),
        ("x = log(a)", {"empirical": True}, "Hidden units: the argument a is taken as its number in mm."),
        ("x = exp(-5.1*a)", {"empirical": True}, "Hidden units: 5.1 is in mm⁻¹."),
        ("T = 80 + 1.4*x", {"empirical": True}, "Hidden units: 80 is in °C; 1.4 is in K."),
        ("T = T_0 + 80 + 1.4*x", {"empirical": True}, "Hidden units: 80 is in K; 1.4 is in K."),
        ("x = 2*tanh(2*a)", {"empirical": True}, "Hidden units: the 2 of 2·a is in mm⁻¹."),
        ("x = a**0.25", {"empirical": True}, "Hidden units: an unwritten factor 1 is in mm^(-0.25)."),
    ],
)
def test_what_passes(source, options, statement):
    assert proof_of(source, **options).statement == statement


@pytest.mark.parametrize(
    ("source", "options", "reason"),
    [
        ("a = F", {}, "the left side is in mm, but the right side is in N"),
        ("a = b + h", {}, "h is in µm, but must be in mm"),
        ("a = b + 0.2", {}, "not declared empirical, but adds up only if 0.2 is in mm"),
        ("h = a", {}, "from mm to µm the factor is 1000, but none is declared"),
        ("h = a", {"converts": 1000}, "its constants come to 1, which does not hold the factor 1000"),
        ("x = sin(x)", {}, "x is a pure number, but must be in °"),
        ("x = phi", {}, "the left side is a pure number, but the right side is in °"),
        ("T = T_0 + T_0", {}, "mixes a temperature in °C with a difference"),
        ("dT = T", {}, "mixes a temperature in °C with a difference"),
        ("a = b", {"when": "a < 3"}, "3 is a pure number, but must be in mm"),
        ("a = b", {"when": "a < h"}, "h is in µm, but must be in mm"),
        ("a = b", {"when": "oil in ('olive',)"}, "olive is not a value of oil, which has mineral, pao"),
        ("a = 2*oil", {}, "oil stands where a quantity is needed"),
        ("a = c", {}, "the symbol c is not declared"),
        ("a = F*[1 + 0.5*b]", {"empirical": True}, "no constant can bring the right side to that"),
    ],
)
def test_what_fails_and_why(source, options, reason):
    proof = proof_of(source, **options)
    assert proof.kind == "failed"
    assert reason in proof.statement
