"""The inputs of a sheet: as typed, as converted, and where they come from."""

from collections.abc import Iterator

from traceable.calculation.figures import quantity
from traceable.calculation.trace import Step
from traceable.case.inputs import Statement
from traceable.registry.symbols import Dataset
from traceable.report import sources
from traceable.report.content import Code, Column, Math, Row, Strong, Table, Text
from traceable.report.maths import Notation
from traceable.report.steps import Steps

_WIDTHS = {"Symbol": 1.5, "Quantity": 3.6, "As typed": 2.1, "Value": 2.1, "Source": 2.9}
_INPUT_DIGITS = 10


def input_tables(steps: Steps) -> Iterator[tuple[str, Table]]:
    """A table for the case and one for each sub-calculation, each with that one's title."""
    calculation = steps.calculation
    document = calculation.document
    for scope in ("", *document.subcalculations):
        rows = {
            name: _stated(steps, scope, statement)
            for (own, name), statement in calculation.inputs.statements.items()
            if own == scope
        }
        assumed = [step for step in calculation.trace.inputs if step.key.scope == scope and step.primary.formula]
        ordered = [*rows.items(), *((step.symbol.name, _assumed(steps, step)) for step in assumed)]
        ordered.sort(key=lambda item: list(document.symbols).index(item[0]))
        if ordered:
            columns = tuple(Column((heading,), width) for heading, width in _WIDTHS.items())
            title = document.subcalculations[scope].title if scope else ""
            yield title, Table(columns, tuple(row for _, row in ordered))


def _stated(steps: Steps, scope: str, statement: Statement) -> Row:
    calculation, symbol, typed = steps.calculation, statement.symbol, statement.typed
    name = f"{scope}.{symbol.name}" if scope else symbol.name
    kinds = {finding.kind for finding in calculation.findings if name in finding.names} & {"override"}
    remarks = [*kinds, *(["not used here"] if (scope, symbol.name) not in calculation.consulted else [])]
    source: Text = (typed.source, *(Strong(f" {remark}") for remark in remarks))
    value: Text
    if isinstance(statement.value, Dataset):
        assert statement.attachment
        value, source = (statement.value.summary,), (*source, " SHA-256 ", Code(statement.attachment.digest))
    else:
        value = (Math(quantity(symbol, statement.value, _INPUT_DIGITS)),)
    as_typed = ("a table in the case file",) if "\n" in typed.text else (Code(typed.text),)
    label = Math(Notation(calculation.document).symbol(symbol.name))
    anchor = f"{steps.prefix}{scope and scope + '-'}{symbol.name}"
    return Row(((label,), (symbol.title,), as_typed, value, source), anchor, "warning" if kinds else "plain")


def _assumed(steps: Steps, step: Step) -> Row:
    document, formula, number = steps.calculation.document, step.primary.formula, step.primary.number
    assert formula and number is not None
    cited = ", ".join(sources.margin(document, [formula]))
    source = (Strong("default "), cited) if formula.is_default else (cited,)
    label = Math(Notation(document).symbol(step.symbol.name))
    return Row(((label,), (step.symbol.title,), (), (Math(quantity(step.symbol, number)),), source), steps.anchor(step))
