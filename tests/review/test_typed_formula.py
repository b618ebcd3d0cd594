"""`check --formula`. Each factor is worked out by hand from the units."""

import random

import pytest
from support import command

import traceable

FORCE = "F=N T=N·m d=mm"


def check(formula, units, *options):
    return command("check", "--formula", formula, *(f"--unit={each}" for each in units.split()), *options)


@pytest.mark.parametrize(
    ("formula", "units", "said"),
    [
        ("F = 2000*T/d", FORCE, "hold the factor 1000 from N·m/mm to N, which leaves 2."),
        ("F=2·10³×T÷d", "F=N T=Nm d=MM", "the factor 1000"),
        ("F = 2*T/d", "F=kN T=N*m d=mm", "coherent"),
        ("F = 2000*T/d", "F=N T=N·mm d=mm", "need no conversion, yet its constants come to 2000"),
        ("σ_H = Z*√(F/(b*d₁))", "sigma_H=MPa Z=√(N/mm²) F=N b=mm d_1=mm", "coherent"),
        ("λ_GF,min = h/Ra", "lambda_GF_min=1 h=µm Ra=um", "Each side is a pure number"),
        ("lambda = max(a_1,b)/[c′ - in]", "lambda=- a_1=mm b=mm c'=mm in=mm", "coherent"),
        ("A = π*d^2/4*cos(20°)**2", "A=mm2 d=mm", "Each side is in mm²"),
        ("v = pi*d*n/60000", "v=m/s d=mm n=rpm", "the factor 1/60000"),
        ("P = T*n/9549", "P=kW T=N·m n=1/min", "which leaves 6.28338"),
        ("ω = π*n/30", "omega=rad/s n=rpm", "which leaves 1."),
        ("v = ω*r*sin(φ)", "v=m/s ω=rad/s r=m φ=rad", "a missing 2π cannot show"),
        ("t = t_0 + dt", "t=°C t_0=degC dt=K", "Each side is in °C"),
    ],
)
def test_a_sound_formula_passes(formula, units, said):
    answer = check(formula, units)
    assert (answer.exit_code, answer.stderr) == (0, "")
    assert said in answer.stdout


@pytest.mark.parametrize(
    ("formula", "units", "said"),
    [
        ("F = 2*T/d", FORCE, "come to 2, which does not hold the factor 1000"),
        ("F = 20000*T/d", FORCE, "That would leave 20."),
        ("F = 2000*T*d", FORCE, "the left side is in N, but the right side is in N·m·mm"),
        ("F = 2000*T/d + T", FORCE, "fails"),
        ("a = b", "a=cm b=in", "does not hold the factor 2.54"),
        ("ω = n", "ω=rad/s n=rpm", "does not hold the factor 0.10472"),
        ("a = b + c", "a=mm b=mm c=µm", "c is in µm, but must be in mm"),
        ("a = b*sin(b)", "a=mm b=mm", "must be in °"),
        ("t = T", "t=°C T=K", "mixes a temperature"),
        ("a = b + 3", "a=mm b=mm", "--empirical"),
    ],
)
def test_a_wrong_formula_fails(formula, units, said):
    answer = check(formula, units)
    assert answer.exit_code == 1
    assert said in answer.stdout


def test_hidden_units_are_worked_out():
    answer = check("a = b + 3", "a=mm b=mm", "--empirical")
    assert (answer.exit_code, "3 is in mm" in answer.stdout) == (0, True)


@pytest.mark.parametrize(
    ("formula", "units", "said"),
    [
        ("2000*T/d", FORCE, "needs one equals sign"),
        ("F = 2000 T/d", FORCE, 'at "T/d": write * between'),
        ("F = 0,5*T/d", FORCE, "decimal point"),
        ("F = (T/d", FORCE, "close it with )"),
        ("F = T/d)", FORCE, "closes none"),
        ("F = T/", FORCE, "at its end"),
        ("F = T/d*cos²(d)", FORCE, "cos(x)^2"),
        ("F = sqrt(T, d)", FORCE, "number of arguments"),
        ("F = T.real/d", FORCE, "no part of a formula"),
        ("F = print(T/d)", FORCE, "none of the functions"),
        ("F = T/d/0", FORCE, "divide by zero"),
        ("F = T/d*9^9^9^9", FORCE, "overflow"),
        ("F = T/d*(-1)^0.5", FORCE, "no real value"),
        ("F = T/(d^99)^99", FORCE, "past the power"),
        ("F = " + "(" * 50 + "T/d" + ")" * 50, FORCE, "in parts"),
        ("F = T" + "/d" * 200, FORCE, "in parts"),
        ("F = 2000*T/d", "F=N T=N·m", "No unit is given for d"),
        ("F = 2000*T/d", f"{FORCE} D=mm", "is not in the formula"),
        ("F = 2000*T/d", f"{FORCE} d=m", "has two units"),
        ("F = 2000*T/d", "F=N T=N·m d=furlong", "not a known unit"),
        ("F = 2000*T/d", "F=lb T=N·m d=mm", "may mean lbf or lbm"),
        ("F = 2000*T/d", "F", "SYMBOL=UNIT"),
    ],
)
def test_bad_input_is_refused(formula, units, said):
    answer = check(formula, units)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert said in answer.stderr


def test_whatever_is_typed_gets_a_proof_or_a_refusal():
    chance, kinds = random.Random(0), set()

    def typed(depth):
        if not depth or chance.random() < 0.2:
            return chance.choice(["a", "b", "a", "b", "0", "1", "2.5", "1e300", "pi", "07", ".5°", "1e3°", "§", ""])
        forms = ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{}^{}", "({})", "-{}", "root({}, {})", "min({}, {})"]
        return chance.choice([*forms, "sqrt({})", "log({})", "tan({})"]).format(typed(depth - 1), typed(depth - 1))

    for _ in range(1500):
        units = {name: chance.choice(["mm", "m", "1", "°", "°C", "rad", "rpm"]) for name in "ab"}
        try:
            outcome = traceable.check(f"{typed(1)} = {typed(3)}", units, empirical=chance.random() < 0.3)
        except traceable.InputError:
            continue
        assert "x0" not in repr(outcome)
        kinds.add(outcome.kind)
    assert kinds >= {"coherent", "empirical", "failed"}
