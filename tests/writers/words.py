"""The content of a sheet as plain words."""

import pytest

from traceable.notation.text import to_text
from traceable.report.content import Content, Equation, Heading, Math, Paragraph, Step, Table


def said(text, decimal_comma=False):
    parts = (to_text(p.node, decimal_comma) if isinstance(p, Math) else getattr(p, "text", p) for p in text)
    return "".join(parts)


def rows(table):
    return [[said(cell) for cell in row.cells] for row in table.rows]


def front(sheet):
    """Each paragraph and each row of page one, from a result or its content."""
    blocks = (sheet if isinstance(sheet, Content) else sheet._content("text", {})).front
    tables = [row for block in blocks if isinstance(block, Table) for row in rows(block)]
    return [said(block.text) for block in blocks if isinstance(block, Paragraph)] + [" | ".join(row) for row in tables]


def table_under(content, heading):
    start = next(n for n, b in enumerate(content.blocks) if isinstance(b, Heading) and b.text.startswith(heading))
    return next(block for block in content.blocks[start:] if isinstance(block, Table))


def assert_numbered_alike(content, record):
    """The steps of the record are those of the sheet, and each number leads to the recorded value."""
    steps = {int(block.number): block for block in content.blocks if isinstance(block, Step)}
    assert list(steps) == list(range(1, len(steps) + 1))
    numbers = set()
    for calculation in (*record["calculations"], *record.get("parts", ())):
        for entry in calculation["steps"]:
            numbers.add(entry["step"])
            if isinstance(value := calculation["values"][entry["name"]]["value"], float):
                results = (each for each in steps[entry["step"]].body if isinstance(each, Equation) and each.is_result)
                assert float(next(results).right[-1].text) == pytest.approx(value, rel=1e-5), entry["name"]
    assert numbers == steps.keys()
