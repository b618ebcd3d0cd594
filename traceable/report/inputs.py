"""The inputs of a sheet, once for all its standards: as typed, as converted, and where they come from."""

from collections import Counter
from collections.abc import Iterator, Sequence

from traceable.algebra import tree
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import DIGITS, quantity
from traceable.calculation.trace import Step
from traceable.case.inputs import Statement
from traceable.registry.symbols import Dataset
from traceable.report import marks, sources
from traceable.report.content import (
    Block,
    Code,
    Column,
    Link,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    chunks,
    columns,
    without_empty_columns,
)
from traceable.report.listings import side_by_side
from traceable.report.maths import Notation, joined
from traceable.report.places import Listed, Places
from traceable.report.prose import prose
from traceable.units.unit import shown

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
            remarks = ", ".join(filter(None, (scope, whose, source.typed.source * (not source.typed.link))))
            stated.append(((*_named(listed), remarks and f" ({remarks})"), _value(listed)))
        elif not listed.scope:
            assert source.primary.number is not None
            value = Math(tree.equation(_label(listed).node, quantity(source.symbol, source.primary.number)))
            assumed.append((value, f" ({whose})") if whose else (value,))
    yield side_by_side(columns({"Quantity": 3.2, "Value": 1}), stated, 2)
    if assumed:
        yield Paragraph((Strong("Defaults: "), *joined(assumed, "; "), "."))


def inputs_across(places: Places, labels: Sequence[str], heading: str) -> Iterator[Table]:
    """A column for each of these parts or joints. Of a part it has only what the case states and no joint shows."""
    of_joints = {_key(each) for each in places.inputs if each.label is None or each.label in places.outline.joints}
    for chunk in chunks(labels):
        inputs = [each for each in places.inputs if each.label in chunk and not each.scope]
        inputs = [each for each in inputs if each.label in places.outline.joints or _key(each) not in {*of_joints, ""}]
        rows = []
        within = [places.outline.parts[label][0].case.within for label in chunk]
        if places.scheme and chunk[0] in places.outline.joints:
            roles = " and ".join(places.scheme.roles).capitalize()
            rows.append(Row(((roles,), *((", ".join(each.members),) for each in within if each))))
        for name in dict.fromkeys(each.name for each in _ordered(inputs)):
            listed = next(each for each in inputs if each.name == name)
            unit = shown(_first(listed).symbol.unit)
            cells = (_values(places, [e for e in inputs if (e.name, e.label) == (name, label)]) for label in chunk)
            rows.append(Row(((*_named(listed), unit and f" in {unit}"), *cells)))
        yield Table((Column((heading,), 2.8), *(Column((label.replace(".", " "),)) for label in chunk)), tuple(rows))


def _key(listed: Listed) -> str:
    """Where the case states it."""
    source = _first(listed)
    return source.typed.key if isinstance(source, Statement) else ""


def _values(places: Places, namesakes: Sequence[Listed]) -> Text:
    """Without their unit. Where there are several, each with its load case or else its rating."""
    values: dict[Text, list[Calculation]] = {}
    for listed in namesakes:
        bare = (
            Math(tree.Number(p.node.text)) if isinstance(p, Math) and isinstance(p.node, tree.Number) else p
            for p in _value(listed)
        )
        values.setdefault(tuple(bare), []).extend(listed.members)
    everyone = [each for members in values.values() for each in members]
    texts = []
    for value, members in values.items():
        cases = dict.fromkeys(each.load_case for each in members)
        is_by_case = all(each in members for each in everyone if each.load_case in cases)
        whose = len(values) > 1 and (", ".join(cases) if is_by_case else places.named(members, everyone))
        texts.append((*value, f" ({whose})") if whose else value)
    return joined(texts, "; ") or ("–",)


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


def _named(listed: Listed) -> Text:
    """Its title and its symbol. The name of a choice would only repeat the title."""
    symbol = _first(listed).symbol
    title = prose(next(iter(listed.members)).document, symbol.title)
    return title if symbol.choices else (*title, " ", _label(listed))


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
    return (
        Math(
            quantity(
                source.symbol, source.value, DIGITS if source.typed.link and not source.typed.key else INPUT_DIGITS
            )
        ),
    )


def _cited(listed: Listed) -> str:
    calculation, step = next(iter(listed.members.items()))
    assert isinstance(step, Step)
    return ", ".join(sources.margin(calculation.document, step.formulas()))


def _origin(places: Places, calculation: Calculation, label: str, name: str) -> Text:
    """The step of a part, or of its other joint, that an input is."""
    alike = (calculation.document, calculation.load_case)
    joints = (each for each in places.outline.joints.get(label, ()) if (each.document, each.load_case) == alike)
    part = calculation.parts.get(label) or next(joints, None)
    if not part or not (step := part.trace.named("", name)):
        return (Code(f"{label}.{name}"),)
    number = places.outline.number(step)
    symbol = Math(Notation(part.document).symbol(name, places.of_step(part, step)))
    return (symbol, " in ", Link(f"step {number}" if number else label, places.of_step(part, step)))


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
        if source.typed.link:
            typed, remarks = (), [_origin(places, next(iter(listed.members)), *source.typed.link)]
        elif source.typed.source:
            remarks.append((source.typed.source,))
        if "." in source.typed.key and not source.typed.link:
            remarks.append((Code(source.typed.key),))
        remarks += [(Strong("override"),)] * is_override + [(Strong("not used"),)] * (not is_used)
        if source.attachment:
            remarks.append(("SHA-256 ", Code(source.attachment.digest)))
    else:
        is_default = any(formula.is_default for formula in source.formulas())
        remarks += [(Strong("default"),)] * is_default
        # Each of several standards has its own source for a default, which the closing section gives.
        if _cited(listed) not in ("", usual) and not (is_default and len(places.prefix) > 1):
            remarks.append((_cited(listed),))
    is_told = isinstance(source, Statement) and f'"{whose}"' in source.typed.source  # as its load case
    remarks += [(f"({whose})",)] * bool(whose and not is_told)
    title = prose(next(iter(listed.members)).document, source.symbol.title)
    assumed = ((calculation, step) for calculation, step in listed.members.items() if isinstance(step, Step))
    reviewed = sum(dict.fromkeys(marks.in_cell(*each) for each in assumed), ())
    cells = ((_label(listed),), title, typed, _value(listed), (*joined(remarks, " "), *reviewed))
    return Row(cells, listed.anchor, "warning" if is_override else "plain")
