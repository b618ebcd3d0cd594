"""A later release that computes a value otherwise on purpose, and says so."""

import json

import pytest
from support import PART_22, run
from verification.edits import causes, edition, install, install_version, resealed, stored, verified

import traceable
from traceable.registry import Correction

TEXT = "The film is thicker."


def release(monkeypatch, document, *corrections):
    document.corrections = corrections
    install(monkeypatch, document)
    install_version(monkeypatch, "99.0")


def thicker():
    return edition(PART_22, "h_Y", "1600", "1700")


def test_a_changed_result_fails_and_each_value_names_the_correction(monkeypatch):
    data = stored()
    release(monkeypatch, thicker(), Correction("99.0", ("h_Y",), TEXT, when="given(P)"))
    verification = verified(data)
    assert not verification.ok
    assert {(each.cause, each.correction) for each in verification.discrepancies} == {
        ("corrected", f"Corrected in version 99.0: {TEXT}")
    }
    assert {each.name for each in verification.discrepancies} >= {"h_Y", "lambda_GF_min"}
    assert TEXT in verification.render().decode()

    data["calculations"][0]["values"]["theta_M"]["value"] += 1
    assert "theta_M" in [name for cause, _, name in causes(verified(resealed(data))) if cause != "corrected"]


@pytest.mark.parametrize(
    "correction",
    [
        Correction("99.0", ("h_Y",), TEXT, when="given(T_1)"),
        Correction("99.0", ("S_lambda_min",), TEXT),
        Correction(traceable.__version__, ("h_Y",), TEXT),
    ],
)
def test_a_correction_of_another_case_symbol_or_release_explains_nothing(correction, monkeypatch):
    data = stored()
    release(monkeypatch, thicker(), correction)
    assert {cause for cause, _, _ in causes(verified(data))} == {"formula changed"}


def test_a_correction_that_leaves_the_results_is_a_remark(monkeypatch):
    data = run("spur", lambda_GFP=0.14).record()
    data["calculations"][0]["values"]["H_v"]["value"] *= 1.1  # as if an earlier release had shown it so
    data = resealed(data)
    assert not verified(data).ok
    release(monkeypatch, edition(PART_22, "h_Y", "1600", "16*100"), Correction("99.0", ("H_v",), "It was misprinted."))
    verification = verified(data)
    assert (verification.ok, [each.name for each in verification.corrected]) == (True, ["H_v"])
    assert "It was misprinted. That changes H_v, but no result" in " ".join(verification.remarks)
    assert "the formulae for h_Y" in " ".join(verification.remarks)
    assert not traceable.verify(json.dumps(data).encode(), strict=True).ok

    data["calculations"][0]["values"]["h_Y"]["value"]["C"] *= 1.1  # it rests on H_v, through values that are reproduced
    assert not verified(resealed(data)).ok
