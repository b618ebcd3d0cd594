"""A case's own warnings and notes."""

import pytest

import traceable

TEXT = "The *rim* is <thin>, see K_v {x}."


def with_remarks(**remarks):
    return traceable.example("spur").to_data() | remarks


def test_they_stand_on_the_sheet_as_typed_and_are_verified(tmp_path):
    result = traceable.run(with_remarks(warnings=[TEXT], notes="Of the old drawing."))
    assert result.warnings == [*traceable.run(with_remarks()).warnings, TEXT]
    sheet = " ".join(result.render().decode().split())
    assert TEXT in sheet
    assert "Of the old drawing." in sheet
    result.write(record := tmp_path / "a.json")
    assert traceable.verify(record).ok
    record.write_text(record.read_text(encoding="utf-8").replace("<thin>", "thick"), encoding="utf-8")
    assert not traceable.verify(record).ok


@pytest.mark.parametrize(("value", "cause"), [([["a"]], "as text"), ({"a": 1}, "as text"), (["a"] * 201, "Join some")])
def test_other_forms_are_refused(value, cause):
    with pytest.raises(traceable.InputError, match=f"notes: .*{cause}"):
        traceable.load(with_remarks(notes=value))
