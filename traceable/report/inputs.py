"""The inputs of a sheet, once for all its standards: as typed, as converted, and where they come from."""

from collections import Counter
from collections.abc import Iterator, Sequence

from traceable.algebra import tree
from traceable.calculation.figures import quantity
from traceable.calculation.trace import Step
from traceable.case.inputs import Statement
from traceable.registry.symbols import Dataset
from traceable.report import marks, sources
from traceable.report.content import (
    Block,
    Code,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    columns,
    without_empty_columns,
)
from traceable.report.listings import side_by_side
from traceable.report.maths import Notation, joined
from traceable.report.places import Listed, Places
from traceable.report.prose import prose

_WIDTHS = {"Symbol": 1.5, "Quantity": 5, "As typed": 2.1, "Value": 2.1, "Source": 2.9}
INPUT_DIGITS = 10


def input_table(places: Places, inputs: Sequence[Listed]) -> Iterator[Block]:
    """What is stated, then what is assumed. A source that most rows have stands once above them."""
    cited = Counter(_cited(each) for each in inputs if each.scope and isinstance(_first(each), Step))
    usual = next((source for source, count in cited.most_common(1) if count > len(inputs) / 2), "")
    if usual:
        yield Paragraph((f"Source, unless a row names another: {usual}.",))
    for kind in (Statement, Step):
        if rows := [_row(places, each, inputs, usual) for each in _ordered(inputs) if isinstance(_first(each), kind)]:
            yield without_empty_columns(Table(columns(_WIDTHS), tuple(rows)))


def short_inputs(places: Places, inputs: Sequence[Listed]) -> Iterator[Block]:
    """What the case states, in two columns, and then the defaults."""
    stated, assumed = [], []
    for listed in _ordered(inputs):
        source, whose = _first(listed), _whose(places, listed, inputs)
        document = next(iter(listed.members)).document
        if isinstance(source, Statement):
            scope = document.subcalculations[listed.scope].title if listed.scope else ""
            remarks = ", ".join(filter(None, (scope, whose, source.typed.source)))
            title = (*prose(document, source.symbol.title), *([f" ({remarks})"] if remarks else ()))
            stated.append(((_label(listed),), title, _value(listed)))
        elif not listed.scope:
            assert source.primary.number is not None
            value = Math(tree.equation(_label(listed).node, quantity(source.symbol, source.primary.number)))
            assumed.append((value, f" ({whose})") if whose else (value,))
    yield side_by_side(columns({"Symbol": 0.8, "Quantity": 4.4, "Value": 1.2}), stated, 2)
    if assumed:
        yield Paragraph((Strong("Defaults: "), *joined(assumed, "; "), "."))


def _first(listed: Listed) -> Statement | Step:
    return next(iter(listed.members.values()))


def _ordered(inputs: Sequence[Listed]) -> list[Listed]:
    """By section, and within one as the first document that has them declares them."""
    ranks: dict[str, tuple[int, int]] = {}
    headings: dict[str, int] = {}
    for calculation in dict.fromkeys(calculation for each in inputs for calculation in each.members):
        present = {each.name for each in inputs if calculation in each.members}
        for name, heading in calculation.document.sections.items():
            if name in present:
                ranks.setdefault(name, (headings.setdefault(heading, len(headings)), len(ranks)))
    return sorted(inputs, key=lambda each: ranks[each.name])


def _label(listed: Listed) -> Math:
    return Math(Notation(next(iter(listed.members)).document).symbol(listed.name))


def _whose(places: Places, listed: Listed, inputs: Sequence[Listed]) -> str:
    """Said where the standards have different values for one symbol."""
    namesakes = (each for each in inputs if (each.scope, each.name) == (listed.scope, listed.name))
    return places.named(listed.members, [calculation for each in namesakes for calculation in each.members])


def _value(listed: Listed) -> Text:
    source = _first(listed)
    if isinstance(source, Step):
        assert source.primary.number is not None
        return (Math(quantity(source.symbol, source.primary.number)),)
    if isinstance(source.value, Dataset):
        return prose(next(iter(listed.members)).document, source.value.summary)
    return (Math(quantity(source.symbol, source.value, INPUT_DIGITS)),)


def _cited(listed: Listed) -> str:
    calculation, step = next(iter(listed.members.items()))
    assert isinstance(step, Step)
    return ", ".join(sources.margin(calculation.document, step.formulas()))


def _row(places: Places, listed: Listed, inputs: Sequence[Listed], usual: str) -> Row:
    source, whose = _first(listed), _whose(places, listed, inputs)
    typed: Text = ()
    remarks: list[Text] = []
    is_override = False
    if isinstance(source, Statement):
        name = f"{listed.scope}.{listed.name}" if listed.scope else listed.name
        is_override = any(f.kind == "override" and name in f.names for each in listed.members for f in each.findings)
        is_used = any((listed.scope, listed.name) in each.consulted for each in listed.members)
        typed = ("a table in the case file",) if "\n" in source.typed.text else (Code(source.typed.text),)
        remarks += [(source.typed.source,)] * bool(source.typed.source)
        remarks += [(Strong("override"),)] * is_override + [(Strong("not used"),)] * (not is_used)
        if source.attachment:
            remarks.append(("SHA-256 ", Code(source.attachment.digest)))
    else:
        is_default = any(formula.is_default for formula in source.formulas())
        remarks += [(Strong("default"),)] * is_default
        # Each of several standards has its own source for a default, which the closing section gives.
        if _cited(listed) not in ("", usual) and not (is_default and len(places.prefix) > 1):
            remarks.append((_cited(listed),))
    remarks += [(f"({whose})",)] * bool(whose)
    title = prose(next(iter(listed.members)).document, source.symbol.title)
    assumed = ((calculation, step) for calculation, step in listed.members.items() if isinstance(step, Step))
    reviewed = sum(dict.fromkeys(marks.in_cell(*each) for each in assumed), ())
    cells = ((_label(listed),), title, typed, _value(listed), (*joined(remarks, " "), *reviewed))
    return Row(cells, listed.anchor, "warning" if is_override else "plain")
