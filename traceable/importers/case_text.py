"""Writes a model as a case file. Whatever text came from the foreign file passes through `printable`."""

import json
import textwrap
from collections.abc import Iterator
from itertools import groupby

from traceable.importers.layout import Layout, Line, Table, stage_name
from traceable.importers.model import MESHES, Aside, Figure, LoadCases
from traceable.importers.terms import NEEDED

_LONGEST_TITLE = 200
_BLANK = "…"


def case_text(layout: Layout, file: str) -> str:
    model = layout.model
    lines = _comment(f"Imported from {file}, {model.format}. What it lacks is commented out, to fill in.")
    standards = ", ".join(map(_string, layout.standards))
    lines += [
        f"title = {_string(printable(model.title)[:_LONGEST_TITLE] or file)}",
        f"standard = [{standards}]" if len(layout.standards) > 1 else f"standard = {standards}",
    ]
    lines += _remarks(model.notes)
    for table in layout.tables():
        lines += ["", *_table(table, file)]
        if not table.path and model.load_cases:
            lines += ["", *_load_cases(model.load_cases, file)]
    lines += _expected(layout, file)
    return "\n".join(lines) + "\n"


def printable(text: str) -> str:
    """On one line, and free of what a terminal or a case file would take for a command."""
    return " ".join("".join(each if each.isprintable() and each != "\ufffd" else " " for each in text[:2000]).split())


def advice(line: Line) -> str:
    """What an open line is for, and what happens without it."""
    lacking = line.fact.doubt if line.fact else line.term.lacking
    return line.term.title if lacking == NEEDED else f"{line.term.title}; {lacking}"


def _string(text: str) -> str:
    return json.dumps(printable(text), ensure_ascii=False)


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(printable(text), 118, break_on_hyphens=False)]


def _remarks(notes: list[str]) -> Iterator[str]:
    if notes:
        yield from ["", "# Not taken over, or to be checked. The sheet carries each of these until you take it out."]
    for key, is_aside in (("warnings", False), ("notes", True)):
        if own := [f"    {_string(note)}," for note in notes if isinstance(note, Aside) == is_aside]:
            yield from [f"{key} = [", *own, "]"]


def _digits(number: float) -> str:
    return f"{number + 0:.10g}"


def _table(table: Table, file: str) -> Iterator[str]:
    if table.stage:
        yield "[[stage]]" + (f"  # {printable(table.stage.label)[:80]}" if table.stage.label.strip() else "")
        yield f"name = {_string(table.path[0])}"
        yield f"kind = {_string(table.stage.kind)}"
    else:
        yield f"[stage.{table.path[1]}]" if table.path else "[inputs]"
    for index, (group, lines) in enumerate(groupby(table.lines, lambda line: line.term.group)):
        if len(table.path) < 2 and group != "Layout":
            yield from ["", f"# {group}"] if index or table.stage else [f"# {group}"]
        told = ""
        for line in lines:
            remark = "NEEDED: " * (line.term.lacking == NEEDED) + advice(line) if line.is_open else ""
            yield _line(line, file) + (f"  # {remark}" if remark not in ("", told) else "")
            told = remark


def _line(line: Line, file: str) -> str:
    name, term, fact = line
    if fact is None:
        return f"# {name} = {_string(f'{_BLANK} {term.unit}')}"
    if isinstance(fact.value, str):
        value = _string(fact.value)
    else:
        value = _string(f"{_digits(fact.value)} {term.unit}") if term.unit else _digits(fact.value)
    stated = f"{name} = {{ value = {value}, source = {_string(f'{file}: {fact.source}')} }}"
    return f"# {stated}" if fact.doubt else stated


def _load_cases(cases: LoadCases, file: str) -> Iterator[str]:
    rows = (",".join("" if cell is None else _digits(cell) for cell in row) for row in cases.rows)
    source = _string(f"{file}: {cases.source}")
    lines = [f"load_cases = {{ source = {source}, value = '''", ",".join(cases.headings), *rows, "''' }"]
    yield from _comment(f"Load cases{cases.doubt and ': '}{cases.doubt}")
    yield from (f"# {line}" if cases.doubt else line for line in lines)


def _expected(layout: Layout, file: str) -> Iterator[str]:
    model = layout.model
    figures = [figure for figure in model.figures if figure.standard in layout.standards]
    if figures:
        yield from ["", "[expected]", f"conventions = {_string(model.program)}"]
    for standard in layout.standards:
        if own := [figure for figure in figures if figure.standard == standard]:
            yield from ["", f"[expected.{_string(standard)}]"]
            for figure in own:
                place = f"{stage_name(0)}.{MESHES[figure.mesh]}." if model.is_gearbox else ""
                yield f"{place}{figure.name} = {_figure(figure, file)}"


def _figure(figure: Figure, file: str) -> str:
    notes = {"value": figure.text, "tolerance": figure.tolerance, "source": f"{file}: {figure.source}"}
    notes |= {} if figure.is_binding else {"binding": "no"}
    return f"{{ {', '.join(f'{key} = {_string(text)}' for key, text in notes.items())} }}"
