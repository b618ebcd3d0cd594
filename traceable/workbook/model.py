"""All the cells of a case."""

from collections.abc import Sequence
from dataclasses import dataclass

from traceable.algebra.parse import parse
from traceable.calculation.calculation import Calculation, with_parts
from traceable.calculation.parts import in_role
from traceable.calculation.trace import Instance, Step
from traceable.case.model import Case
from traceable.registry.entries import Check, Formula
from traceable.workbook import found
from traceable.workbook.cells import Cell, Cells, Spot, chosen, listed, literal
from traceable.workbook.compiler import Compiler
from traceable.workbook.conditions import all_of
from traceable.workbook.inputs import Inputs
from traceable.workbook.limits import limits


@dataclass
class Part:
    """Those of one calculation."""

    calculation: Calculation
    results: dict[str, str]  # the formula for each
    requirements: dict[Check, str]  # the condition under which each is met
    instances: list[tuple[Step, Instance, str]]
    limits: list[Cell]
    premises: list[str]  # the conditions under which the changed case has these very formulae


class Model:
    def __init__(self, case: Case, ratings: Sequence[Calculation]) -> None:
        self.case, self.ratings, self.cells = case, ratings, Cells()
        self.load_cases = ratings[0].rows.table if ratings[0].rows else None
        self.inputs = Inputs(case, self.load_cases, self.cells, self._linked)
        self._compilers: dict[Calculation, Compiler] = {}
        self.parts = [self._part(index, each) for index, each in enumerate(with_parts(ratings))]
        formulas = [
            formula
            for part in self.parts
            for formula in (*part.results.values(), *part.requirements.values(), *(e[2] for e in part.instances))
        ]
        formulas += (premise for part in self.parts for premise in part.premises)
        checks = (cell for part in self.parts for cell in part.limits)
        self.needed = self.cells.behind([*self.cells.within(formulas), *checks])
        needed = set(self.needed)
        self.entries = [entry for cell, entry in self.inputs.entries.items() if cell in needed]
        assumed = [each for each in self.entries if isinstance(each.origin, Formula)]
        for part in self.parts:  # to change an assumed value is to state it
            unstated = self._compilers[part.calculation].unstated
            part.premises += (f"{each.changed}=0" for each in assumed if each.cell.spot.row.key[:2] in unstated)
        self.changes = f"SUM({listed(each.changed for each in self.entries)})" if self.entries else "0"
        self.load_case_state = self._watch_load_cases()
        for counter in self.inputs.counters:
            counter.formula = self.changes

    def _watch_load_cases(self) -> Cell | None:
        """Only the governing one has cells, and after a change another may govern."""
        spot = self.cells[0].spot._replace(samples=None).beneath("")
        return found.until_any_change(self.cells, self.inputs, spot) if self.load_cases else None

    def _part(self, index: int, calculation: Calculation) -> Part:
        compiler = self._compilers[calculation] = Compiler(calculation, index, self.cells, self.inputs)
        root, document = compiler.root, calculation.document
        names = [*calculation.results, *(name for name in calculation.beside if not document.graph.is_local(name))]
        results = {name: compiler.symbol(root, name) for name in names}
        requirements = {
            check: all_of(compiler, root, [check.holds], compiler.spot(root, check.symbol))
            for check in calculation.requirements
            if check.holds is not None
        }
        checks: list[Cell] = []
        instances = list(compiler.instances())
        while compiler.shown:  # checks lead to more steps, and those to more checks
            checks += limits(compiler)
            compiler.shown.clear()
            instances = list(compiler.instances())
        found.count_changes(compiler)
        return Part(calculation, results, requirements, instances, checks, self._arrangement(calculation))

    def _linked(self, calculation: Calculation, spot: Spot, label: str, name: str) -> str:
        within = calculation.case.within
        assert within
        if label not in calculation.parts:  # the other joint, which may be traced in another load case
            return found.tied(self._compilers[calculation], spot, label)
        source = self._compilers[calculation.parts[label]]
        formula = source.symbol(source.root, name)
        words = (word for word in source.document.symbols[name].choices if in_role(word, within) != word)
        return chosen(((f"{formula}={literal(word)}", literal(in_role(word, within))) for word in words), formula)

    def _arrangement(self, calculation: Calculation) -> list[str]:
        """The condition under which a joint's members are counted as they are here."""
        if not (within := calculation.case.within) or not within.joint:
            return []
        kind = next(part.kind for part in self.case.parts if part.name == within.part)
        joint = next(each for each in kind.joints if (each.name, each.members) == (within.joint, within.members))
        compiler = self._compilers[calculation.parts[within.part]]
        spot = compiler.spot(compiler.root, compiler.document.results[0])
        return [all_of(compiler, compiler.root, [parse(joint.when)], spot)] if joint.when else []
