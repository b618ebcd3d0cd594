import re

import pytest
from support import EDITIONS, PAIRS, bundled, command

import traceable


def tree(*arguments):
    answer = command("explain", *arguments)
    assert answer.exit_code == 0
    assert all(line.startswith("Warning: ") for line in answer.stderr.splitlines())
    return answer.stdout


def test_the_tree_leads_from_a_value_to_its_inputs_and_to_nothing_else():
    text = tree("annex-b", "F_t")
    assert re.findall(r"─ (\w+) = ", text) == ["T_1", "d_1", "z_1", "m_t", "m_n", "beta"]
    assert re.findall(r"─ (\w+) = .*\[input\]", text) == ["T_1", "z_1", "m_n", "beta"]
    assert "F_t = 2000·(T_1/d_1)" in text


@pytest.mark.parametrize(
    ("arguments", "head"),
    [
        (["annex-b", "theta_M"], r"theta_M = 153\.6\d* °C .*Formula \(79\)"),
        (["annex-b", "θ_M"], r"theta_M = 153\.6\d* °C"),
        (["annex-b", "h_Y.C"], r"h_Y at C = 0\.24\d+ µm .*Formula \(4\)"),
        (["annex-b", "reference.mu_m"], r"reference\.mu_m = 0\.06[01]"),
        (["annex-b", "K_v"], r"K_v = 1\.15 .*\[input\]"),
        (["annex-b", "theta_M", "--set", "theta_M=100 °C"], r"theta_M = 100 °C .*set on the command line"),
        (["annex-b", "C_eff", "--set", "c_prime=14 N/(mm·µm)"], r"C_eff = 63\.72\d* µm .*Formula \(90\)"),
        (["helical", "X_Y"], r"X_Y at AB = 0\.657587 .*Formula \(77\)"),
        (["helical", "h_Y.A"], r"h_Y at A = unloaded"),
        (["helical", "K_gamma"], r"K_gamma = 1 .*default"),
        (["helical", "X_Ca"], r"X_Ca = 1\.817.*ISO/TR 15144-1:2010.*borrowed"),
        (["method-a", "p_dyn_Y_A"], r"p_dyn_Y_A at point \(0 mm; 44 mm\) = 855\.5\d* N/mm² .*Formula \(23\)"),
    ],
)
def test_what_can_be_explained(arguments, head):
    assert re.match(head, tree(*arguments).splitlines()[1])


def test_a_step_is_unfolded_once():
    text = tree("annex-b", "S_lambda")
    assert len(re.findall(r"─ theta_M = .*Formula", text)) == 1
    assert re.search(r"─ theta_M = .*\(see above\)", text)


def test_each_standard_has_its_tree(tmp_path):
    case = command("example", "method-a").stdout.replace(f'"{EDITIONS[-1]}"', str(list(EDITIONS)))
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    assert [line for line in tree(tmp_path / "case.toml", "Ra").splitlines() if line.startswith("ISO")] == list(
        EDITIONS
    )


@pytest.mark.parametrize(
    ("symbol", "message"),
    [
        ("theta_m", "Did you mean theta_M?"),
        ("h_Y.F", "Name one of A, AB, B, C, D, DE, E"),
        ("theta_M.A", "has one value"),
        ("theta_M(oil=pao)", "no step of this case has it. Name theta_M."),
        ("theta_M(pinion)", "NAME=VALUE"),
        ("F_betax", "s (distance of the pinion from the middle of its bearing span) is missing"),
    ],
)
def test_refusals(symbol, message):
    answer = command("explain", "annex-b", symbol)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert message in answer.stderr


@pytest.mark.parametrize("example", PAIRS)
def test_every_name_of_a_record_is_explained(example, monkeypatch):
    """The tree's first line alone, which has the step's name."""
    monkeypatch.setattr("traceable.report.explain._Tree._operands", lambda self, value: ())
    result = bundled(example)
    for calculation in result.record()["calculations"]:
        alone = traceable.Result(
            result._case, [c for c in result._calculations if c.document.name == calculation["standard"]]
        )
        for name in (each["name"] for each in (*calculation["steps"], *calculation["inputs"])):
            assert alone.explain(name).splitlines()[1].startswith(f"{name} ")


def test_a_step_for_one_gear_is_named_alike_everywhere():
    case = traceable.example("flank-fracture").to_data()
    result = traceable.run(case)
    pinion, wheel = (result[f"s_tBD(gear={gear})"] for gear in ("pinion", "wheel"))
    assert pinion > wheel == result["s_tBD (gear = Wheel)"]
    assert result["A_FF_CP_max(gear=wheel).B"] == result["A_FF_CP_max(gear=wheel)"]["B"]
    assert f"s_tBD(gear=wheel) = {wheel:.6g} mm" in result.explain("s_tBD(gear = wheel)")
    with pytest.raises(KeyError, match=r"Ask for s_tBD\(gear=pinion\) or s_tBD\(gear=wheel\)"):
        result["s_tBD"]
    expected = {"s_tBD(gear=pinion)": f"{pinion:.3f} mm", "s_tBD(gear = wheel)": {"value": f"{pinion:.3f} mm"}}
    (compared,) = traceable.run(case | {"expected": expected}).record()["calculations"]
    agrees = {each["name"]: each["agrees"] for each in compared["expected"]}
    assert agrees == {"s_tBD(gear=pinion)": True, "s_tBD(gear=wheel)": False}
