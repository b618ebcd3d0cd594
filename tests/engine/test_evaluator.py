"""The engine on small documents that know nothing of gears."""

import pytest

import traceable
from traceable.calculation.calculation import calculate
from traceable.case.model import SHARED, Case, Typed
from traceable.registry import ANY, OTHERWISE, Document, Input, Points, Span, Symbol, derived


@pytest.fixture
def toy():
    document = Document("Toy", "Toy", ("r",))
    inputs = (Input("a", "", "First input", ANY, alternatives="b"), Input("b", "", "Second input", ANY))
    document.section("All", *inputs, *(Symbol(name, "", f"Value {name}", ANY) for name in "pqrx"))
    ends = Points("ends", "x", {"L": "0", "R": "a"})
    document.axis(ends, Span("between", "x", "0", "a", ("b",), ends))
    return document


def run(document, **inputs):
    case = Case(("Toy",), {}, {SHARED: {name: Typed(str(value)) for name, value in inputs.items()}}, {}, {})
    return traceable.Result(case, calculate(case, [document]))


def findings(result):
    return {(each.kind, *each.names) for each in result._calculations[0].findings}


def test_only_what_the_result_needs_is_evaluated(toy):
    toy.clause("1").formula("1", "r = 2*p")
    toy.clause("1").formula("2", "p = a + 1")
    toy.clause("1").formula("3", "q = b")
    result = run(toy, a=3, b=1)
    assert (result["r"], findings(result)) == (8, {("unused", "b")})
    assert [step.key.name for step in result._calculations[0].trace.steps] == ["p", "r"]


def test_a_stated_value_and_a_default_are_shown_as_such(toy):
    toy.clause("1").formula("1", "r = p*b")
    toy.clause("1").formula("2", "p = a + 1")
    toy.clause("1").default("b", 5)
    result = run(toy, p=2)
    assert (result["r"], findings(result)) == (10, {("override", "p"), ("default", "b")})


def test_all_missing_inputs_are_reported_at_once_with_their_alternatives(toy):
    toy.clause("1").formula("1", "r = a*b")
    with pytest.raises(traceable.InputError) as refusal:
        run(toy)
    first, second = refusal.value.problems
    assert first.startswith("a (first input) is missing") and first.endswith("or b.")
    assert second.startswith("b (second input) is missing")


def test_a_branch_applies_under_its_condition_and_a_gap_or_an_overlap_is_an_error(toy):
    toy.clause("1").formula("1", "r = 1", when="a <= 0")
    toy.clause("1").formula("2", "r = 2", when="0 <= a < 5")
    assert (run(toy, a=-1)["r"], run(toy, a=1)["r"]) == (1, 2)
    with pytest.raises(traceable.InputError, match="No formula for r"):
        run(toy, a=5)
    with pytest.raises(traceable.InputError, match="More than one formula"):
        run(toy, a=0)


def test_a_value_that_is_not_real_is_refused_with_its_operands_and_its_formula(toy):
    toy.clause("4.2").formula("7", "r = sqrt(a)")
    with pytest.raises(traceable.InputError, match=r"no real, finite value for a = -4\..*Formula \(7\)"):
        run(toy, a=-4)


@pytest.mark.parametrize(
    ("sources", "message"),
    [
        (["r = p", "p = q", "q = r"], "a cycle runs through"),
        (["r = a", "r = b"], "defined twice"),
        (["r = c"], "undeclared c"),
        (["r = max(p, over=nothing)"], "names no point"),
    ],
)
def test_a_faulty_document_is_an_error_on_loading(toy, sources, message):
    for source in sources:
        toy.clause("1").relation(source)
    with pytest.raises(traceable.DeclarationError, match=message):
        toy.graph  # noqa: B018


def test_what_is_derived_cannot_have_a_number(toy):
    with pytest.raises(traceable.DeclarationError, match="no formula number"):
        toy.clause("1").formula("1", "r = a", origin=derived("Ours."))


@pytest.mark.parametrize(
    ("reduction", "expected"),
    [
        ("max(p, over=between)", 7),  # just before the jump
        ("min(p, over=between)", 0),
        ("max(p, over=ends)", 1),
        ("p['R'] + p(x=1)", 1 + 4),
        ("integral(p, over=between)", 8 + 1 / 3),
    ],
)
def test_reductions_along_an_axis_with_a_jump(toy, reduction, expected):
    toy.clause("1").relation("p = 1 + 3*x", when="x < b")
    toy.clause("1").relation("p = (x - 2)**2", when=OTHERWISE)
    toy.clause("1").relation(f"r = {reduction}")
    assert run(toy, a=3, b=2)["r"] == pytest.approx(expected, abs=1e-7)


def test_a_maximum_between_the_samples_is_found_and_its_place_kept(toy):
    toy.clause("1").relation("p = x*exp(-x/0.7)")
    toy.clause("1").relation("r = max(p, over=between)")
    result = run(toy, a=30, b=0)
    assert result["r"] == pytest.approx(0.7 / 2.718281828459045, rel=1e-8)
    assert result["x"]["max p"] == pytest.approx(0.7, abs=1e-3)


def test_a_point_that_is_not_rated_is_left_out_and_a_warning_names_its_point(toy):
    toy.clause("1").relation("p = x")
    toy.clause("1").rated("p", "x > 0", "unloaded")
    toy.clause("1").limit("p", "p < 2", "Size", "It is {p}.")
    toy.clause("1").limit("a", "a < 2", "Size", "The input is {a}.")
    toy.clause("1").relation("r = min(p, over=ends)")
    result = run(toy, a=3)
    assert (result["r"], result["p"]) == (3, {"L": None, "R": 3})
    assert result.warnings == ["At point R: It is 3.", "The input is 3."]


def test_a_subcalculation_sees_its_presets_alone(toy):
    toy.clause("1").relation("p = a*b")
    toy.clause("1").relation("r = p + test.p")
    presets = toy.subcalculation("test", "Test").clause(toy.clause("1"))
    presets.relation("a = a")
    presets.constant("b", 10)
    assert run(toy, a=2, b=3)["r"] == 6 + 20
    assert run(toy, a=2, p=1)["r"] == 1 + 20
