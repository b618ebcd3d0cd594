import json
import random
from io import BytesIO

import pytest
from pypdf import PdfWriter
from support import command, example_text, run
from verification.edits import FORMATS, replaced, resealed, stored, verified, written

import traceable


def refusal(data, tmp_path):
    (path := tmp_path / "received").write_bytes(data)
    answer = command("verify", path)
    assert (answer.exit_code, answer.stdout) == (2, "")
    return answer.stderr


@pytest.mark.parametrize("share", [0.001, 0.5, 0.9999])
@pytest.mark.parametrize("format", FORMATS)
def test_a_truncated_file_is_refused(format, share, tmp_path):
    data = written("spur", format)
    message = refusal(data[: int(share * len(data))], tmp_path)
    assert "received" in message
    assert "cut short" in message


def test_a_record_cut_within_a_letter_is_refused_as_cut_short(tmp_path):
    data = written("spur", "json")
    assert "cut short" in refusal(data[: data.index("µ".encode()) + 1], tmp_path)


def blank_pdf():
    writer, output = PdfWriter(), BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: random.Random(0).randbytes(1000), "neither a JSON record nor"),
        (lambda: example_text("spur").encode(), "neither a JSON record nor"),
        (lambda: run("spur").render("docx", plots=False)[:-100], "damaged or cut short"),
        (lambda: b"<?xml version='1.0'?><a/>", "neither a JSON record nor"),
        (lambda: b'{"name": "gear"}', "no record of a calculation"),
        (lambda: b"<!doctype html><html><p>Gears</p></html>", "holds no record"),
        (blank_pdf, "holds no record"),
        (lambda: b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (lambda: b'{"a":' * 100_000 + b"}", "nested too deeply"),
        (lambda: json.dumps(stored() | {"format": 2}).encode(), "Update traceable"),
        (lambda: json.dumps(stored() | {"calculations": []}).encode(), "no calculation"),
        (lambda: json.dumps(stored() | {"case": float("nan")}).encode(), "not finite"),
        (lambda: replaced(written("spur", "json"), '"verdict"', '"verdict": "pass", "verdict"'), "'verdict' twice"),
        (lambda: replaced(written("spur", "json"), '"steps"', '"stops"'), "lacks steps"),
        (lambda: replaced(written("spur", "html"), '"options": {}', '"options": {"x": true}'), "options"),
    ],
)
def test_a_foreign_or_malformed_file_is_refused(make, cause, tmp_path):
    assert cause in refusal(make(), tmp_path)


def test_a_missing_file_is_refused(tmp_path):
    answer = command("verify", tmp_path / "sheet.pdf")
    assert (answer.exit_code, "sheet.pdf" in answer.stderr) == (2, True)


def test_a_standard_that_is_not_installed_is_refused():
    data = stored()
    data["calculations"][0]["standard"] = "WS 7"
    with pytest.raises(traceable.InputError, match='"WS 7" is not installed'):
        verified(resealed(data))


def damage(data, chance):
    """Takes out or replaces one entry, at any depth."""
    while True:
        key = chance.choice(list(data) if isinstance(data, dict) else range(len(data)))
        if not (isinstance(data[key], dict | list) and data[key] and chance.random() < 0.9):
            break
        data = data[key]
    if chance.random() < 0.2:
        del data[key]
    else:
        data[key] = chance.choice([None, True, 0, -1.5, 1e300, "", "x", [], [[]], [1], {}, {"value": {}}, {"x": []}])


@pytest.mark.parametrize("seed", range(30))
def test_a_damaged_record_is_refused_or_does_not_agree(seed):
    chance, intact = random.Random(seed), stored("method-a")
    data = stored("method-a")
    damage(data["calculations"][0] if seed % 3 else data, chance)
    try:
        verification, comparison = verified(data), traceable.diff(data, intact)
    except traceable.InputError as refused:
        assert refused.problems
    else:
        assert data == intact or not verification.ok
        assert verification.render() and comparison.render() and comparison.render("json")
