"""The tree of steps and inputs behind one value, as plain text."""

from collections.abc import Iterator

from traceable.algebra.tree import Over
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import quantity
from traceable.calculation.record import step_name
from traceable.calculation.trace import Instance, Step
from traceable.case.model import Typed
from traceable.evaluation.values import Value
from traceable.notation.text import to_text
from traceable.report import sources


def explanation(calculation: Calculation, step: Step, instance: Instance) -> str:
    return "\n".join(_Tree(calculation, set()).lines(step, instance, "", "")) + "\n"


class _Tree:
    """`place` stands before each name, where the tree has passed on to another calculation."""

    def __init__(self, calculation: Calculation, told: set[Instance], place: str = "") -> None:
        self.calculation, self.told, self.place = calculation, told, place

    def lines(self, step: Step, instance: Instance, lead: str, indent: str) -> Iterator[str]:
        document, number, formula = self.calculation.document, instance.number, instance.formula
        statement = self.calculation.inputs.statements.get(step.key[:2]) if step.is_input else None
        value = instance.absence if number is None else to_text(quantity(step.symbol, number))
        if statement and statement.attachment:
            value = f"file {statement.attachment.digest[:16]}"
        head = f"{lead}{self.place}{step_name(step, document)}{instance.label and f' at {instance.label}'} = {value}"
        link = statement and statement.typed.link
        if instance in self.told and (link or not step.is_input):
            yield f"{head}  (see above)"
            return
        self.told.add(instance)
        if formula:
            source = [*(["default"] if formula.is_default else []), *sources.margin(document, [formula])]
        else:
            source = self._stated(statement.typed, step) if statement else []
        cited = ", ".join(filter(None, source))
        yield f"{head}  {step.symbol.title}{cited and f'  [{cited}]'}"
        if link and (part := self.calculation.parts.get(link[0])) and (origin := part.trace.named("", link[1])):
            yield from _Tree(part, self.told, f"{link[0]}.").lines(
                origin, origin.primary, f"{indent}└─ ", f"{indent}   "
            )
        operands = list(dict.fromkeys(self._operands(instance.value)))
        if formula and not step.is_input:
            condition = sources.condition(formula)
            when = f"   for {to_text(condition)}" if condition is not None else ""
            yield f"{indent}{'│' if operands else ' '}  {to_text(formula.equation)}{when}"
        for index, operand in enumerate(operands, 1):
            branch, rail = ("└─ ", "   ") if index == len(operands) else ("├─ ", "│  ")
            yield from self.lines(*operand, indent + branch, indent + rail)

    def _stated(self, typed: Typed, step: Step) -> list[str]:
        if typed.link:
            return [f"from {typed.source}"]
        is_named = typed.key and typed.key != self.place + step.key.name
        return [f"input {typed.key}" if is_named else "input", typed.source]

    def _operands(self, value: Value) -> Iterator[tuple[Step, Instance]]:
        """Of a minimum or maximum, only the place that governs is followed."""
        for reference, used in value.uses.items():
            for each in ([used.winner] if used.winner else used.parts) if isinstance(reference, Over) else [used]:
                if found := self.calculation.trace.instance_of(each):
                    yield found
                else:
                    yield from self._operands(each)
