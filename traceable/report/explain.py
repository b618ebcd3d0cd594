"""The tree of steps and inputs behind one value, as plain text."""

from collections.abc import Iterator

from traceable.algebra.tree import Over
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import quantity
from traceable.calculation.record import step_name
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.values import Value
from traceable.notation.text import to_text
from traceable.report import sources


def explanation(calculation: Calculation, step: Step, instance: Instance) -> str:
    return "\n".join(_Tree(calculation).lines(step, instance, "", "")) + "\n"


class _Tree:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.told: set[Instance] = set()

    def lines(self, step: Step, instance: Instance, lead: str, indent: str) -> Iterator[str]:
        document, number, formula = self.calculation.document, instance.number, instance.formula
        statement = self.calculation.inputs.statements.get(step.key[:2]) if step.is_input else None
        value = instance.absence if number is None else to_text(quantity(step.symbol, number))
        if statement and statement.attachment:
            value = f"file {statement.attachment.digest[:16]}"
        head = f"{lead}{step_name(step, document)}{instance.label and f' at {instance.label}'} = {value}"
        if instance in self.told and not step.is_input:
            yield f"{head}  (see above)"
            return
        self.told.add(instance)
        if formula:
            source = [*(["default"] if formula.is_default else []), *sources.margin(document, [formula])]
        else:
            source = ["input", statement.typed.source] if statement else []
        cited = ", ".join(filter(None, source))
        yield f"{head}  {step.symbol.title}{cited and f'  [{cited}]'}"
        operands = list(dict.fromkeys(self._operands(instance.value)))
        if formula and not step.is_input:
            condition = sources.condition(formula)
            when = f"   for {to_text(condition)}" if condition is not None else ""
            yield f"{indent}{'│' if operands else ' '}  {to_text(formula.equation)}{when}"
        for index, operand in enumerate(operands, 1):
            branch, rail = ("└─ ", "   ") if index == len(operands) else ("├─ ", "│  ")
            yield from self.lines(*operand, indent + branch, indent + rail)

    def _operands(self, value: Value) -> Iterator[tuple[Step, Instance]]:
        """Of a minimum or maximum, only the place that governs is followed."""
        for reference, used in value.uses.items():
            for each in ([used.winner] if used.winner else used.parts) if isinstance(reference, Over) else [used]:
                if found := self.calculation.trace.instance_of(each):
                    yield found
                else:
                    yield from self._operands(each)
