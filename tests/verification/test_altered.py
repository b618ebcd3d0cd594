import base64
import json
import random
import zlib
from itertools import product

import pytest
from support import PAIRS, PART_22, case, command, run
from verification.edits import (
    causes,
    edition,
    install,
    install_version,
    other_digit,
    resealed,
    stored,
    verified,
    with_record_edited,
    written,
)

import traceable

RESULT = repr(run("spur")["S_lambda"])
DIGITS = {
    "input P": ('"75 kW"', '"76 kW"'),
    "input z_2": ('"z_2": "76"', '"z_2": "96"'),  # such gears do not mesh
    "value S_lambda": (f'"S_lambda": {{"value": {RESULT}', f'"S_lambda": {{"value": {other_digit(RESULT, 5)}'),
}


@pytest.mark.parametrize(("format", "named"), [*product(("json", "html"), DIGITS), ("pdf", "value S_lambda")])
def test_one_changed_digit_is_named(format, named, tmp_path):
    old, new = DIGITS[named]
    data = json.dumps(stored()).encode() if format == "json" else written("spur", format)
    (path := tmp_path / f"file.{format}").write_bytes(with_record_edited(data, format, old, new))
    answer = command("verify", path)
    assert answer.exit_code == 1
    assert f"Does not agree: {named} (altered)." in answer.stdout


@pytest.mark.parametrize("example", PAIRS)
def test_in_any_example_just_the_changed_entry_is_blamed(example):
    chance = random.Random(example)
    data = stored(example)
    inputs = data["case"]["inputs"]
    name = chance.choice([name for name, typed in inputs.items() if isinstance(typed, str) and typed[0].isdigit()])
    inputs[name] = other_digit(inputs[name])
    assert causes(verified(data)) == [("altered", "input", name)]

    data = stored(example)
    values = chance.choice(data["calculations"])["values"]
    name = chance.choice([name for name, each in values.items() if isinstance(each["value"], float) and each["value"]])
    values[name]["value"] = float(other_digit(f"{values[name]['value']:.16e}", chance.randrange(1, 7)))
    assert causes(verified(data)) == [("altered", "value", name)]


def test_an_altered_input_is_told_with_its_former_value_and_its_effect():
    data = stored()
    data["case"]["inputs"]["P"] = "76 kW"
    altered, result, *_ = verified(data).discrepancies
    assert (altered.found, altered.computed) == ("76 kW", "the record was computed with 75 kW")
    assert (result.cause, result.name) == ("consequence", "S_lambda")
    assert float(result.computed) == pytest.approx(run("spur", P="76 kW")["S_lambda"], rel=1e-5)


def test_an_altered_local_value_is_told_with_its_point():
    data = stored()
    data["calculations"][0]["values"]["h_Y"]["value"]["DE"] = 0.5
    (found,) = verified(data).discrepancies
    assert (found.name, found.found) == ("h_Y", "DE: 0.5")


@pytest.mark.parametrize(
    ("edit", "kind"),
    [
        (lambda data, first: first.update(verdict="pass"), "verdict"),
        (lambda data, first: first["findings"].pop(0), "finding"),
        (lambda data, first: first["findings"][0].update(message="All is well."), "finding"),
        (lambda data, first: first["values"].pop("theta_M"), "value"),
        (lambda data, first: first["values"].update(extra={"value": 1, "unit": ""}), "value"),
        (lambda data, first: first["values"]["theta_M"].update(unit="K"), "value"),
        (lambda data, first: first["governing"]["g_Y"].update(point="C"), "governing point"),
        (lambda data, first: first["expected"][0].update(agrees=False), "expected value"),
        (lambda data, first: next(iter(first["formulas"].values())).update(formula="K_gamma = 2"), "formula"),
        (lambda data, first: data["case"].update(title="Another gear"), "case entry"),
        (lambda data, first: data["case"].update(standard=["ISO/TR 15144-1:2010"]), "case entry"),
        (lambda data, first: data["program"].update(version="0.0.1"), "program"),
        (lambda data, first: data["digests"].update(inputs="0" * 64), "digest"),
    ],
)
def test_any_part_of_a_record_counts(edit, kind):
    data = stored()
    edit(data, data["calculations"][0])
    assert [each[:2] for each in causes(verified(data))] == [("altered", kind)]


@pytest.mark.parametrize("name", ["K_A", "driver"])  # without the one there is no result; the other has a default
def test_a_removed_input_is_named(name):
    data = stored()
    del data["case"]["inputs"][name]
    assert causes(verified(data)) == [("altered", "input", name)]


def test_an_altered_data_file_is_named(tmp_path):
    table = case("method-a").to_data()["inputs"]["stress_field"]["value"]
    (path := tmp_path / "field.csv").write_text(table, encoding="utf-8")
    data = run("method-a", stress_field=path).record()
    for packed in (base64.b64encode(zlib.compress(table.replace("756.0", "746.0").encode())).decode(), "?"):
        data["files"][str(path)]["zlib_base64"] = packed
        assert causes(verified(data)) == [("altered", "data file", str(path))]


def test_a_record_never_reads_a_file_that_it_only_names(tmp_path):
    (path := tmp_path / "field.csv").write_text(case("method-a").inputs[""]["stress_field"].text, encoding="utf-8")
    data = run("method-a", stress_field=path).record() | {"files": {}}
    (found,) = verified(resealed(data)).discrepancies
    assert "does not hold the file" in found.computed


def test_new_checksums_do_not_hide_a_wrong_value():
    data = stored()
    data["calculations"][0]["values"]["S_lambda"]["value"] = 2.0
    assert causes(verified(resealed(data))) == [("unexplained", "value", "S_lambda")]


@pytest.mark.parametrize("version", [traceable.__version__, "99.0"])
def test_a_changed_formula_is_told_from_an_altered_file(version, monkeypatch):
    data = stored()
    install(monkeypatch, edition(PART_22, "h_Y", "1600", "1700"))
    install_version(monkeypatch, version)
    verification = verified(data)
    ((cause, _, name),) = causes(verification)
    assert (cause, name.startswith("h_Y"), "(4)" in name) == ("formula changed", True, True)
    formula = verification.discrepancies[0]
    assert ("1600" in formula.found, "1700" in formula.computed) == (True, True)
    values = {each.name for each in verification.discrepancies if each.kind == "value"}
    assert values >= {"h_Y", "lambda_GF_min"}
    assert "theta_M" not in values

    data["calculations"][0]["values"]["theta_M"]["value"] += 1
    assert {each[:2] for each in causes(verified(data))} == {("formula changed", "formula"), ("altered", "value")}


def test_a_changed_formula_excuses_only_what_rests_on_it(monkeypatch):
    data = stored()
    data["calculations"][0]["values"]["theta_M"]["value"] += 1
    install(monkeypatch, edition(PART_22, "h_Y", "1600", "1700"))
    assert ("unexplained", "value", "theta_M") in causes(verified(resealed(data)))


def test_a_changed_formula_explains_a_maximum_that_moves(monkeypatch):
    data = stored("flank-fracture")
    install(monkeypatch, edition("ISO/TS 6336-4:2019", "K_material", "0.0077", "0.007"))
    assert {each[0] for each in causes(verified(data))} == {"formula changed"}
    install(monkeypatch, edition("ISO/TS 6336-4:2019", "tau_eff_L_CP", "1.54", "1.4"))
    verification = verified(data)
    assert {each[0] for each in causes(verification)} == {"formula changed"}
    assert any(each.name.startswith("y(") for each in verification.discrepancies)


def test_a_reworded_formula_is_said_to_give_the_same_values(monkeypatch):
    data = stored()
    install(monkeypatch, edition(PART_22, "h_Y", "1600", "16*100"))
    verification = verified(data)
    assert [each[0] for each in causes(verification)] == ["formula changed"]
    assert "give the same values" in " ".join(verification.remarks)


def test_another_version_may_word_a_record_otherwise(monkeypatch):
    data = stored()
    data["calculations"][0]["steps"][0]["title"] = "An earlier title"
    data["calculations"][0]["findings"][0]["message"] = "An earlier message."
    assert not verified(resealed(data)).ok
    install_version(monkeypatch, "99.0")
    assert verified(resealed(data)).ok


def test_the_report_comes_as_json_and_as_a_file(tmp_path):
    data = stored()
    data["calculations"][0]["verdict"] = "pass"
    (path := tmp_path / "record.json").write_text(json.dumps(data))
    report = json.loads(command("verify", path, "--format", "json").stdout)
    assert (report["ok"], report["discrepancies"][0]["found"]) == (False, "pass")
    answer = command("verify", path, *(each for end in ("html", "pdf", "docx") for each in ("-o", f"{path}.{end}")))
    assert (answer.exit_code, "verdict (altered)" in answer.stderr, len(list(tmp_path.iterdir()))) == (1, True, 4)
    assert command("verify", path, "-o", path).exit_code == 2
