"""Case files, records and sheets of an earlier release open, and give their values."""

import json

import pytest
from releases.stored import EXAMPLES, FILES, record, unpacked, verification
from support import command
from verification.edits import causes, resealed, verified, with_record_edited

import traceable
from traceable.verification.rounding import alike


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_record_verifies(name):
    assert verification(f"records/{name}").discrepancies == ()


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_case_file_gives_every_value_that_it_did(name, tmp_path):
    result = traceable.run(unpacked(tmp_path, f"cases/{name}.toml"))
    corrected = {(each.standard, each.name) for each in verification(f"records/{name}").corrected}
    assert result.ok
    for then, now in zip(record(f"records/{name}")["calculations"], result.record()["calculations"], strict=True):
        kept = {key: each for key, each in then["values"].items() if (then["standard"], key) not in corrected}
        assert [key for key in kept if not alike(kept[key], now["values"].get(key), 1e-9, 1e-12)] == []
        assert now["verdict"] == then["verdict"]


@pytest.mark.parametrize(
    ("name", "result", "correction"),
    [
        ("K_mp", "S_lambda", "K_gamma and K_mp"),
        ("K_gamma", "S_B", "K_gamma and K_mp"),
        ("n_p", "A_FF_max", "K_gamma and K_mp"),
        ("theta_M1", "S_lambda", "bulk temperature"),
        ("theta_Mi", "S_lambda", "bulk temperature"),
        ("rho_M", "S_B", "steel"),
        ("material", "S_B", "scuffing_material"),
    ],
)
def test_a_corrected_result_is_named_with_its_correction_alone(name, result, correction):
    found = verification(f"varied/{name}")
    assert (found.ok, {each.cause for each in found.discrepancies}) == (False, {"corrected"})
    (named,) = (each.correction for each in found.discrepancies if each.name == result)
    assert (correction in named, named.count("Corrected in version 0.2.0")) == (True, 1)


def test_the_default_steel_of_scuffing_changes_the_peclet_numbers_and_no_result():
    found = verification("records/three-standards")
    names = {each.name for each in found.corrected}
    assert (found.ok, names) == (True, {"c_M1", "c_M2", "lambda_M1", "lambda_M2", "Pe_1", "Pe_2"})


def test_an_input_that_the_release_passed_over_does_not_upset_its_digest():
    assert verification("varied/stiffness").ok


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_a_sheet_s_record_verifies_and_its_pages_are_said_to_be_unchecked(format, tmp_path):
    sheet = unpacked(tmp_path, f"sheet.{format}")
    answer = command("verify", sheet)
    assert (answer.exit_code, command("verify", sheet, "--strict").exit_code) == (0, 1)
    assert "cannot draw that sheet again" in " ".join(answer.stdout.split())
    assert "2.84568" in answer.stdout
    edited = with_record_edited(FILES[sheet.name], format, '"value": 2.84', '"value": 3.84')
    assert ("altered", "value", "S_B") in causes(traceable.verify(edited))


@pytest.mark.parametrize("name", ["S_B", "theta_flmax", "mu_m", "X_M"])
def test_an_edited_value_is_found_even_with_new_checksums(name):
    data = record("records/scuffing-helical")
    data["calculations"][0]["values"][name]["value"] *= 1.01
    assert causes(verified(data)) == [("altered", "value", name)]
    forged = verified(resealed(data))
    assert (forged.ok, name in [each.name for each in forged.discrepancies]) == (False, True)


@pytest.mark.parametrize(
    "edit",
    [
        lambda data, first: first["values"].pop("S_B"),
        lambda data, first: first.update(verdict="fail"),
        lambda data, first: data["case"]["inputs"].update(K_A="1.1"),
        lambda data, first: data["case"]["inputs"].update(S_B_min="5"),
        lambda data, first: data["digests"].update(inputs="0" * 64),
    ],
)
def test_being_old_excuses_no_result_verdict_or_input(edit):
    data = record("records/scuffing-bevel")
    edit(data, data["calculations"][0])
    assert not verified(resealed(data)).ok


def test_a_known_digest_cannot_be_kept_by_hiding_an_input():
    old = record("records/spur")
    data = traceable.run(old["case"], lambda_GFP=0.05).record() | {key: old[key] for key in ("program", "digests")}
    first = data["calculations"][0]
    first["inputs"] = [each for each in first["inputs"] if each["name"] != "lambda_GFP"]
    del first["values"]["lambda_GFP"]
    assert causes(verified(resealed(data))) == [("unexplained", "digest", "inputs")]


def test_an_input_that_the_digest_omits_is_named_even_if_it_changes_nothing():
    data = record("records/scuffing-bevel")
    data["case"]["inputs"].update(S_B_min="0.5")
    assert "S_B_min, which the record's digest" in " ".join(verified(resealed(data)).unchecked)


def test_a_warning_that_the_record_lacks_is_printed():
    data = record("records/spur")
    findings = data["calculations"][0]["findings"]
    findings[:] = [each for each in findings if each["kind"] != "warning"]
    assert not verified(data).ok
    forged = verified(resealed(data))
    assert (forged.ok, "pitch line velocity" in " ".join(forged.remarks)) == (True, True)


def test_a_value_that_nothing_computes_is_named_as_unchecked():
    data = record("records/scuffing-bevel")
    data["calculations"][0]["values"]["S_true"] = {"value": 9.0, "unit": ""}
    strict = traceable.verify(json.dumps(resealed(data)).encode(), strict=True)
    assert (strict.ok, strict.discrepancies, "S_true" in " ".join(strict.unchecked)) == (False, (), True)
