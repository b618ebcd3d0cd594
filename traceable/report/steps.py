"""The steps of a sheet: each formula as printed, with numbers, and its result."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from traceable.algebra import tree
from traceable.algebra.tree import Node, Number, Reference
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure, quantity
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.values import Binding, Value
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance
from traceable.report import content, sources
from traceable.report.content import Column, Equation, Math, Paragraph, Row, Table, Text
from traceable.report.maths import Notation, joined, substituted
from traceable.report.reasons import reason
from traceable.units.unit import shown

_SELF_EXPLANATORY = (Provenance.BORROWED, Provenance.SECOND_HAND)  # the margin says it, and the findings say why


@dataclass(frozen=True)
class Steps:
    calculation: Calculation
    prefix: str  # of the anchors, which keeps the standards of one sheet apart
    all_points: bool = False

    def anchor(self, step: Step | None) -> str:
        return self.prefix + step.anchor if step and (step.number or step.is_input) else ""

    def symbol(self, step: Step) -> Math:
        return Math(Notation(self.calculation.document).symbol(step.symbol.name, self.anchor(step)))

    def notation(self, uses: Mapping[Reference, Value], scope: str) -> Notation:
        """Links each symbol to the step whose value was used."""
        trace = self.calculation.trace

        def link(name: str, reference: Reference) -> str:
            value = uses.get(reference)
            found = value and trace.instance_of(value.winner or next(iter(value.parts), value))
            if anchor := self.anchor(found[0] if found else trace.named(scope, name)):
                return anchor
            is_listed = (scope, name) in self.calculation.inputs.statements
            return f"{self.prefix}{scope and scope + '-'}{name}" if is_listed else ""

        return Notation(self.calculation.document, link)

    def place(self, label: str) -> Text:
        operation, _, symbol = label.partition(" ")
        return (f"{operation} ", Math(tree.Name(symbol, symbol))) if operation in ("min", "max") else (label,)

    def block(self, step: Step) -> content.Step:
        document = self.calculation.document
        body: list[Equation | Paragraph | Table] = []
        for instances in self._by_formula(step):
            body += self._working(step, instances)
        if len(step.instances) > 1:
            body.append(self._table(step))
        citation = sources.margin(document, step.formulas())
        return content.Step(self.anchor(step), str(step.number), self._title(step), citation, tuple(body))

    def _title(self, step: Step) -> Text:
        notation = self.notation({}, step.key.scope)
        held = [(self.calculation.document.symbols[name], value) for name, value in step.key.context]
        settings = [
            tree.equation(notation.dressed(tree.Name(s.name)), quantity(s, v)) for s, v in held if not s.choices
        ]
        return (step.symbol.title, *((", for ", *joined([Math(each) for each in settings])) if settings else ()))

    def _by_formula(self, step: Step) -> list[list[Instance]]:
        groups: dict[Formula | None, list[Instance]] = {step.primary.formula: []}
        for instance in step.instances.values():
            if instance.number is not None:
                groups.setdefault(instance.formula, []).append(instance)
        return list(groups.values())

    def _working(self, step: Step, instances: list[Instance]) -> Iterator[Equation | Paragraph]:
        chosen = step.primary if step.primary in instances else instances[0]
        formula, source = chosen.formula, chosen.derivation.source
        notation = self.notation(chosen.value.uses, step.key.scope)
        if formula and (lead := self._lead(step, formula, instances, notation)):
            yield Paragraph(lead)
        if formula and formula.is_implicit:
            left, *right = map(notation.dressed, formula.equation.operands)
            yield Equation(left, tuple(right))
        for instance in (chosen, *(each for each in instances if self.all_points and each is not chosen)):
            yield self._equation(step, instance, is_repeat=instance is not chosen)
        if isinstance(source, Binding) and source.remark:
            yield Paragraph(("This is the place of ", *self.place(source.place), f". {source.remark}"))
        if formula:
            yield from self._remarks(formula, chosen)

    def _lead(self, step: Step, formula: Formula, instances: list[Instance], notation: Notation) -> Text:
        """Where the formula applies, and why."""
        condition = reason(formula, [each.derivation.frame for each in instances])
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

    def _remarks(self, formula: Formula, instance: Instance) -> Iterator[Paragraph]:
        document = self.calculation.document
        for reference in formula.expression.references():
            if isinstance(reference, tree.Over):
                yield from self._reduction(reference, instance.value.uses[reference])
        if formula.scale:
            factor = Math(Number(figure(formula.scale)))
            yield Paragraph(("The formula relates quantities. The factor ", factor, " converts between their units."))
        if formula.origin.provenance not in _SELF_EXPLANATORY and (reading := sources.reading(document, formula)):
            yield Paragraph(reading)

    def _reduction(self, over: tree.Over, value: Value) -> Iterator[Paragraph]:
        if over.operation == "integral":
            yield Paragraph(("Integrated numerically, piece by piece between the jumps and kinks.",))
        elif value.winner and value.winner.derivation:
            kind = "smallest" if over.operation == "min" else "largest"
            yield Paragraph((f"The {kind} value lies at ", *self.where(value.winner.derivation.frame.bindings), "."))

    def where(self, bindings: Mapping[str, Binding]) -> Text:
        """A place in words: "pinion, point B, y = 1.1 mm"."""
        document = self.calculation.document
        parts: list[Text] = []
        for name, binding in bindings.items():
            symbol, position = document.symbols[name], float(binding.value.array)
            value = Math(tree.equation(self.notation({}, "").dressed(tree.Name(name)), quantity(symbol, position)))
            if binding.place in document.points:
                parts.append((f"point {binding.place}",))
            else:
                parts.append((symbol.word(position),) if symbol.choices else (value,))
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


def _is_a_value(node: Node) -> bool:
    return _is_a_value(node.operand) if isinstance(node, tree.Negative) else isinstance(node, Number | tree.Word)


def _cell(instance: Instance) -> Text:
    number, symbol = instance.number, instance.derivation.symbol
    if number is None:
        return (instance.absence,)
    return (symbol.word(number),) if symbol.choices else (Math(Number(figure(number))),)
