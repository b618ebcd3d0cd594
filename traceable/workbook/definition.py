"""The cell of one symbol in one context, by the rules by which `evaluation.definition` gives it its value."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.evaluation.flags import anywhere, blocked
from traceable.evaluation.values import NOTHING, Value
from traceable.registry.entries import Formula, Severity
from traceable.workbook import found
from traceable.workbook.base import BaseCompiler
from traceable.workbook.cells import NA, Cell, Spot, Stored, called, chosen, listed, literal
from traceable.workbook.conditions import all_of
from traceable.workbook.context import Context, spread, stored

_MOST_NESTED = 12  # branches in one cell; where there are more, each has a row


class _Branch(NamedTuple):
    formula: Formula
    condition: str
    result: str


class Definition:
    def __init__(self, compiler: BaseCompiler, context: Context, spot: Spot) -> None:
        self.compiler, self.context, self.spot = compiler, context, spot
        self.frame, self.name = context.frame, spot.symbol.name
        self.value = context.frame.value(self.name)
        self.is_shown = bool(self.value.derivation and compiler.calculation.trace.instance_of(self.value))
        self.entries: list[Formula] = []
        self.may_be_void = False
        self.is_lacking = False  # a branch that the case takes cannot be written in cells

    def formula(self) -> str:
        """What stands for the symbol in other formulae."""
        if (formula := self._resolved()) == NA or self.is_lacking:
            return NA
        formula = self._placed(self._guarded(formula))
        if self.is_shown:
            self.compiler.shown.append((self.context, self.spot, formula))
        return formula

    def _placed(self, formula: str) -> str:
        compiler, spot, entries = self.compiler, self.spot, tuple(self.entries)
        only, is_constant = compiler.cells.only(formula), not compiler.cells.within(formula)
        if only and only.spot.beneath("") == spot:  # it was made for this step, and is all of it
            only.spot, only.entries = spot, entries
            return formula
        is_position = self.name in self.context.held and self.context.held[self.name].place
        if not entries and not is_position and (only or is_constant):
            return formula
        if is_constant and len(entries) == 1 and self._is_assumed(entries[0]):
            return compiler.inputs.assumed(compiler.calculation, spot, entries[0], float(self.value.array))
        cell = compiler.cell(spot, formula, stored(self.value, spot), entries)
        cell.may_be_void |= self.may_be_void
        return str(cell)

    def _is_assumed(self, formula: Formula) -> bool:
        is_default = formula.is_default and not self.compiler.document.graph.is_local(self.name)
        return formula.is_constant and (is_default or formula is self.frame.run.presets.get(self.name))

    def _resolved(self) -> str:
        """A held value goes first; then prevailing formulae, the case's value, and the other formulae."""
        formulas = self.compiler.document.graph.formulas[self.name]
        first = list(self._branches([each for each in formulas if each.prevails and not self.frame.is_held(self.name)]))
        if any(each.condition == "TRUE" for each in first):
            return self._nested(first, NA)
        if supplied := self._supplied():
            return self._nested(first, supplied)
        others = list(self._branches([each for each in formulas if not each.prevails]))
        rivals = [each for each in others if not each.formula.is_fallback]
        is_long = len(rivals) > _MOST_NESTED and not self.spot.symbol.choices
        if len(rivals) > 1 and (self.spot.symbol.overlap == "larger" or is_long):
            return self._nested(first, self._in_rows(rivals, self._nested(others[len(rivals) :], NA)))
        return self._nested([*first, *others], NA)

    def _supplied(self) -> str:
        run, name = self.frame.run, self.name
        if name in self.context.held:
            return self.context.held[name].formula
        if name in run.stated:
            return self.compiler.inputs.stated(self.compiler.calculation, self.spot)
        if name in run.presets and self.context.caller:
            preset = run.presets[name]
            self.entries += [preset] if preset.expression != tree.Name(name) else []
            return self.compiler.expression(self.context.caller, preset.expression, self.spot)
        return ""

    def _branches(self, formulas: list[Formula]) -> Iterator[_Branch]:
        compiler, context, spot = self.compiler, self.context, self.spot
        for formula in sorted(formulas, key=lambda formula: formula.is_fallback):
            if (condition := all_of(compiler, context, formula.conditions, spot)) == "FALSE":
                continue
            result, is_taken = NA, anywhere(applies := self._takes(formula))
            if formula.is_aside:
                result = found.aside(compiler, spot, self.value) if is_taken else NA
            elif is_taken or compiler.is_covered(context, formula.expression):
                result = compiler.expression(context, formula.expression, spot, self.value)
            if not is_taken and any(each.spot.place and each.has_error for each in compiler.cells.within(result)):
                result = NA  # rather than a column full of errors
            self.is_lacking |= result == NA and anywhere(np.logical_and(applies, np.isfinite(self.value.array)))
            yield _Branch(formula, condition, result)
            if condition == "TRUE" and spot.symbol.overlap != "larger":
                return

    def _takes(self, formula: Formula) -> Array:
        """Where its conditions hold, and those of no formula that goes before it."""

        def rank(each: Formula) -> tuple[bool, bool]:
            return not each.prevails, each.is_fallback

        formulas = self.compiler.document.graph.formulas[self.name]
        rivals = (each for each in formulas if rank(each) < rank(formula))
        rivals = (each for each in rivals if not (each.prevails and self.frame.is_held(self.name)))
        free = (np.logical_not(self.frame.test_all(each.conditions).array) for each in rivals)
        return reduce(np.logical_and, free, self.frame.test_all(formula.conditions).array)

    def _nested(self, branches: Sequence[_Branch], otherwise: str) -> str:
        self.entries += (each.formula for each in branches if each.result != NA)
        passing_voids = self.compiler.passing_voids
        formula = chosen(((each.condition, passing_voids(each.result)) for each in branches), otherwise)
        return passing_voids(formula, "".join(each.condition for each in branches))

    def _in_rows(self, branches: list[_Branch], otherwise: str) -> str:
        """Each branch has a row beneath the step, which is empty where it does not apply."""
        covered, lacking = ([each for each in branches if (each.result == NA) is lacks] for lacks in (False, True))
        if not covered:
            return self._nested(lacking, otherwise)
        self.entries += (each.formula for each in covered)
        rows = listed([*(self._row([each]) for each in covered), *([self._row(lacking)] if lacking else [])])
        none = NA if otherwise == NA else f"SUM({rows})+{otherwise}"  # the sum is 0, or else hands on an error
        operands = "".join(each.condition + each.result for each in branches)
        return self.compiler.passing_voids(f"IF(COUNT({rows})=0,{none},MAX({rows}))", operands)

    def _row(self, branches: list[_Branch]) -> Cell:
        (formula, _, result), spot = branches[0], self.spot
        tests = [self.frame.test_all(each.formula.conditions) for each in branches]
        applies = reduce(np.logical_or, (each.array for each in tests))
        fails = reduce(np.logical_or, (blocked(each.flags) for each in tests))
        is_computed = anywhere(applies) and result != NA
        shown = stored(self.frame.evaluate(formula.expression) if is_computed else Value(NOTHING), spot)
        states = zip(
            spread(fails, spot), spread(applies, spot), shown if isinstance(shown, list) else [shown], strict=True
        )
        values: list[Stored] = [None if fail else each if holds else "" for fail, holds, each in states]
        text = chosen(
            [(called("OR", (each.condition for each in branches)), self.compiler.passing_voids(result))], '""'
        )
        title, entries = ("Branches that the workbook lacks", ()) if result == NA else ("Branch", (formula,))
        row = spot.beneath(title, formula.digest if entries else "")
        return self.compiler.cell(row, text, values if spot.samples else values[0], entries)

    def _guarded(self, formula: str) -> str:
        """A void value says why it is. A refusal makes an error, unless the list of limits has it."""
        compiler, context, spot = self.compiler, self.context, self.spot
        checks = compiler.document.graph.checks[self.name]
        checks = [each for each in checks if each.severity is Severity.VOID or (each.refuses and not self.is_shown)]
        own = formula
        if any(each.needs_result for each in checks) and not compiler.cells.only(formula):
            unchecked = stored(Value(self.value.array), spot)
            own = str(compiler.cell(spot.beneath("Before its limits are applied"), formula, unchecked))
        context.known[self.name] = own
        tests = []
        for check in checks:
            broken = [*check.conditions, *([] if check.holds is None else [tree.Not(check.holds)])]
            if (test := all_of(compiler, context, broken, spot)) != "FALSE":
                tests.append((test, NA if check.refuses else literal(check.message)))
                self.may_be_void |= not check.refuses
        del context.known[self.name]
        conditions = "".join(test for test, _ in tests)
        return compiler.passing_voids(chosen(tests, own if own in conditions else formula), conditions)
