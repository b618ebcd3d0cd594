"""The steps of a sheet: each formula as printed, with numbers, and its result."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from traceable.algebra import tree
from traceable.algebra.tree import Node, Number, Reference
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import DIGITS, figure, quantity
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.values import Binding, Value
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance
from traceable.report import content, marks, sources
from traceable.report.content import Column, Equation, Link, Math, Paragraph, Row, Table, Text
from traceable.report.listings import integral
from traceable.report.maths import Notation, joined, substituted
from traceable.report.places import Places
from traceable.report.prose import prose
from traceable.report.reasons import reason
from traceable.units.unit import shown

_Part: TypeAlias = Equation | Paragraph | Table
_LONG_FORMULA = 24  # nodes; it takes lines of its own
_SHORT_CONDITION = 12  # nodes; it has room beside the title


@dataclass(frozen=True, eq=False)
class Steps:
    calculation: Calculation
    places: Places
    all_points: bool = False

    def anchor(self, step: Step | None) -> str:
        return self.places.of_step(self.calculation, step)

    def number(self, step: Step) -> int:
        return self.places.outline.number(step)

    def whose(self, step: Step) -> list[str]:
        """The sub-calculation and the gear, or other choice, that a step is for."""
        document = self.calculation.document
        held = ((document.symbols[name], value) for name, value in step.key.context)
        words = [symbol.word(value) for symbol, value in held if symbol.choices]
        return [document.subcalculations[step.key.scope].title, *words] if step.key.scope else words

    def symbol(self, step: Step) -> Math:
        return Math(Notation(self.calculation.document).symbol(step.symbol.name, self.anchor(step)))

    def notation(self, uses: Mapping[Reference, Value], scope: str) -> Notation:
        """Links each symbol to the step whose value was used."""
        trace = self.calculation.trace

        def link(name: str, reference: Reference) -> str:
            value = uses.get(reference)
            found = value and trace.instance_of(value.winner or next(iter(value.parts), value))
            step = found[0] if found else trace.named(scope, name)
            return self.anchor(step) or self.places.of_input(self.calculation, scope, name)

        return Notation(self.calculation.document, link)

    def place(self, label: str) -> Text:
        operation, _, symbol = label.partition(" ")
        return (f"{operation} ", Math(tree.Name(symbol, symbol))) if operation in ("min", "max") else (label,)

    def block(self, step: Step) -> content.Step:
        """It is substituted at the governing point of each calculation that has it."""
        members = self.places.outline.standing[step].members
        title, groups = (*self._title(step), *self._aliases(step)), self._by_formula(step)
        labels = {each.primary.label for each in members.values()}
        wanted = [each for each in step.instances.values() if len(labels) > 1 and each.label in labels]
        body: list[_Part] = []
        for instances in groups:
            chosen = next(each for each in (step.primary, *wanted, *instances) if each in instances)
            lead = self._lead(step, chosen, instances)
            if lead and len(groups) == 1 and _is_short(lead):
                title += (", ", *lead)
            elif lead:
                body.append(Paragraph(lead))
            model = self._model(step) if len(groups) == 1 else None
            title += self._as_in(model, step) if model else ()
            others = [each for each in instances if (self.all_points or each in wanted) and each is not chosen]
            body += self._working(step, chosen, others, has_formula=not model)
        if len(step.instances) > 1:
            body.append(self._table(step))
        body += dict.fromkeys(paragraph for member in members.items() for paragraph in marks.at_step(*member))
        citation = sources.margin(self.calculation.document, step.formulas(), named=len(members) > 1)
        return content.Step(self.anchor(step), str(self.number(step)), title, citation, tuple(body))

    def _title(self, step: Step) -> Text:
        notation = self.notation({}, step.key.scope)
        held = [(self.calculation.document.symbols[name], value) for name, value in step.key.context]
        settings = [
            tree.equation(notation.dressed(tree.Name(s.name)), quantity(s, v)) for s, v in held if not s.choices
        ]
        title = prose(self.calculation.document, step.symbol.title)
        return (*title, *((", for ", *joined([Math(each) for each in settings])) if settings else ()))

    @cached_property
    def _first_uses(self) -> dict[Formula | None, Step]:
        steps = sorted(self.calculation.trace.steps, key=self.number, reverse=True)
        return {step.primary.formula: step for step in steps}

    def _model(self, step: Step) -> Step | None:
        """The earlier step of this calculation that shows the same long formula, as for the other of two gears."""
        formula = step.primary.formula
        is_long = formula and sum(1 for _ in formula.equation.walk()) > _LONG_FORMULA
        return self._first_uses[formula] if is_long and self._first_uses[formula] is not step else None

    def _as_in(self, model: Step, step: Step) -> Text:
        formula, notation = step.primary.formula, self.notation(step.primary.value.uses, step.key.scope)
        assert formula
        operands = [Math(notation.dressed(each)) for each in dict.fromkeys(formula.expression.references())]
        return (", as in ", Link(f"step {self.number(model)}", self.anchor(model)), " with ", *joined(operands))

    def _aliases(self, step: Step) -> Text:
        members = self.places.outline.standing[step].members.values()
        others = dict.fromkeys(each.symbol.label for each in members if each.symbol.label != step.symbol.label)
        return (" (also ", *joined([Math(tree.Name(each, each)) for each in others]), ")") if others else ()

    def _by_formula(self, step: Step) -> list[list[Instance]]:
        groups: dict[Formula | None, list[Instance]] = {step.primary.formula: []}
        for instance in step.instances.values():
            if instance.number is not None:
                groups.setdefault(instance.formula, []).append(instance)
        return list(groups.values())

    def _working(self, step: Step, chosen: Instance, others: list[Instance], has_formula: bool) -> Iterator[_Part]:
        formula, source = chosen.formula, chosen.derivation.source
        notation = self.notation(chosen.value.uses, step.key.scope)
        if formula and formula.is_implicit and has_formula:
            left, *right = map(notation.dressed, formula.equation.operands)
            yield Equation(left, tuple(right))
        yield self._equation(step, chosen, is_repeat=not has_formula)
        yield from (self._equation(step, each, is_repeat=True) for each in others)
        if isinstance(source, Binding) and source.remark:
            yield Paragraph(("This is the place of ", *self.place(source.place), f". {source.remark}"))
        if formula:
            yield from self._remarks(formula, chosen, notation)

    def _lead(self, step: Step, chosen: Instance, instances: list[Instance]) -> Text:
        """Where the formula applies, and why."""
        formula, notation = chosen.formula, self.notation(chosen.value.uses, step.key.scope)
        if formula is None:
            return ()
        held = [name for name, _ in step.key.context]
        condition = reason(formula, [each.derivation.frame for each in instances], held)
        why: Text = ("where ", Math(notation.dressed(condition))) if condition is not None else ()
        if formula.is_fallback:
            why = (*why, ", in all other cases") if why else ("in all other cases",)
        if len(step.formulas()) < 2:
            return why
        number = f"Formula ({formula.citation.number}) at " if formula.citation.number else "At "
        return (number, *joined([self.place(each.label) for each in instances]), *((", ", *why) if why else ()))

    def _equation(self, step: Step, instance: Instance, is_repeat: bool) -> Equation:
        document, value, source = self.calculation.document, instance.value, instance.derivation.source
        assert instance.number is not None and source is not None
        notation = self.notation(value.uses, step.key.scope)
        left: Node = notation.symbol(step.symbol.name)
        if instance.label in document.points:
            left = tree.At(left, instance.label)
        forms: list[Node] = []
        if isinstance(source, Formula) and not source.is_implicit and not is_repeat:
            others = (each for each in source.equation.operands if each != tree.Name(step.symbol.name))
            forms += map(notation.dressed, others)
        elif source.expression is not None and not (is_repeat and isinstance(source, Formula)):
            forms.append(notation.dressed(source.expression))
        if source.expression is not None:
            forms += self._in_numbers(source.expression, instance)
        if forms and _is_a_value(forms[-1]):
            forms.pop()
        return Equation(left, (*forms, quantity(step.symbol, instance.number)), is_result=True)

    def _in_numbers(self, expression: Node, instance: Instance) -> list[Node]:
        assert instance.number is not None
        if isinstance(expression, tree.Over) and expression.operation != "integral":
            parts = instance.value.uses[expression].parts
            values = tuple(Number(figure(float(part.array))) for part in parts if part.array == part.array)
            return [tree.Call(expression.operation, values)] if len(values) > 1 else []
        if isinstance(expression, Reference) or next(expression.references(), None) is None:
            return []
        return [substituted(self.calculation.document, expression, instance.value.uses, instance.number)]

    def _remarks(self, formula: Formula, instance: Instance, notation: Notation) -> Iterator[_Part]:
        document = self.calculation.document
        for reference in formula.expression.references():
            if isinstance(reference, tree.Over):
                yield from self._reduction(reference, instance, notation)
        if formula.scale:
            factor = Math(Number(figure(formula.scale)))
            yield Paragraph(("The formula relates quantities. The factor ", factor, " converts between their units."))
        # The reasons for defaults, and for what is not as printed, stand in the closing section.
        if formula.origin.provenance is Provenance.PRINTED and formula.origin.note and not formula.is_default:
            yield Paragraph(prose(document, formula.origin.note))

    def _reduction(self, over: tree.Over, instance: Instance, notation: Notation) -> Iterator[_Part]:
        value = instance.value.uses[over]
        if over.operation == "integral":
            yield from integral(instance.derivation.frame, over, notation.dressed(over), float(value.array))
        elif value.winner and value.winner.derivation:
            kind = "smallest" if over.operation == "min" else "largest"
            yield Paragraph((f"The {kind} value lies at ", *self.where(value.winner.derivation.frame.bindings), "."))

    def where(self, bindings: Mapping[str, Binding], digits: int = DIGITS) -> Text:
        """A place in words: "pinion, point B, y = 1.1 mm"."""
        document = self.calculation.document
        parts: list[Text] = []
        for name, binding in bindings.items():
            symbol, position = document.symbols[name], float(binding.value.array)
            label = self.notation({}, "").dressed(tree.Name(name))
            value = Math(tree.equation(label, quantity(symbol, position, digits)))
            if binding.place in document.points:
                parts.append((f"point {binding.place}",))
            else:
                parts.append((self.calculation.worded(symbol.word(position)),) if symbol.choices else (value,))
        return joined(parts)

    def _table(self, step: Step) -> Table:
        instances = list(step.instances.values())
        unit = shown(step.symbol.unit)
        symbol = Math(Notation(self.calculation.document).symbol(step.symbol.name))
        rows = [Row(((symbol, f" in {unit}" if unit not in ("", step.symbol.label) else ""), *map(_cell, instances)))]
        if len(step.formulas()) > 1 and any(formula.citation.number for formula in step.formulas()):
            numbers = (each.formula.citation.number if each.formula else "" for each in instances)
            rows.append(Row((("Formula",), *((number and f"({number})",) for number in numbers))))
        columns = (Column(("Point",), 1.5), *(Column(self.place(each.label), align="right") for each in instances))
        return Table(columns, tuple(rows), instances.index(step.primary) + 1)


def _is_short(lead: Text) -> bool:
    nodes = [node for part in lead if isinstance(part, Math) for node in part.node.walk()]
    return len(nodes) <= _SHORT_CONDITION and not any(isinstance(node, tree.Quotient) for node in nodes)


def _is_a_value(node: Node) -> bool:
    return _is_a_value(node.operand) if isinstance(node, tree.Negative) else isinstance(node, Number | tree.Word)


def _cell(instance: Instance) -> Text:
    number, symbol = instance.number, instance.derivation.symbol
    if number is None:
        return (instance.absence,)
    return (symbol.word(number),) if symbol.choices else (Math(Number(figure(number))),)
