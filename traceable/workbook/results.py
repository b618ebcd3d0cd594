"""The first worksheet: each result and verdict, with a state that says whether it can be believed."""

from collections.abc import Iterator, Sequence

from traceable.calculation.calculation import Calculation
from traceable.calculation.messages import plain
from traceable.calculation.record import digests
from traceable.case.model import HEADINGS
from traceable.report import marks
from traceable.units.unit import shown
from traceable.version import VERSION
from traceable.workbook import wording
from traceable.workbook.cells import Cell, Stored, called, chosen, literal
from traceable.workbook.found import STALE
from traceable.workbook.grid import Grid, Item, Label
from traceable.workbook.input_grid import InputGrid
from traceable.workbook.inputs import INVALID, UNUSUAL
from traceable.workbook.limits import NOT_MET, UNKNOWN
from traceable.workbook.model import Model
from traceable.workbook.steps import StepGrid

BAD_INPUT, REFUSED, NOT_COVERED = "invalid input", "refused", "not covered"
_NONE = "–"
_AS_WRITTEN = "The inputs are as written. Change them on the worksheet Inputs."
_CHANGED = "Inputs were changed: this is no longer the recorded case."
_MEANINGS = {
    STALE: "A place, a solution or a governing load case that the program found may no longer hold, so the value is "
    "not the result. Run the changed case.",
    NOT_COVERED: "The change leads to a branch that the workbook lacks, or to no real value. Run the changed case.",
    REFUSED: "A condition at the end of a calculation's worksheet is not met, without which there is no result.",
    BAD_INPUT: "An input is empty, of the wrong kind or out of its range.",
}
_COLUMNS = {"Symbol": 20, "Quantity": 52, "Value": 13, "Unit": 8, "State": 14, "As written": 13}
_SHORT_DIGEST = 16


class ResultGrid:
    def __init__(self, model: Model, inputs: InputGrid, steps: Sequence[StepGrid]) -> None:
        self.model, self.inputs = model, inputs
        self.steps = {each.part.calculation: each for each in steps}
        self.spot = model.cells[0].spot._replace(samples=None)
        self.verdicts: list[Cell] = []
        grid = self.grid = Grid("Results", list(_COLUMNS.values()))
        self._title_block()
        banner = f"IF({model.changes}>0,{literal(_CHANGED)},{literal(_AS_WRITTEN)})"
        grid.add(Item(self._cell(banner, _AS_WRITTEN), "bold", len(_COLUMNS)))
        place_of_verdict = len(grid.rows)
        unusual = sum(each.state.value == UNUSUAL for each in model.entries)
        self._count("Inputs outside their usual range", inputs.states, UNUSUAL, unusual)
        for paragraph in marks.count([each for calculation in self.steps for each in calculation.standings]):
            self._text(wording.flat([paragraph]), "warning" if paragraph.tone == "warning" else "")
        for calculation in dict.fromkeys((*model.ratings, *self.steps)):
            self._part(self.steps[calculation])
        if self.verdicts:
            self._overall()
            grid.rows.insert(place_of_verdict, grid.rows.pop())
        grid.add()
        self._text("What a state means", "band")
        for word, meaning in _MEANINGS.items():
            grid.add(Item(f"{word}:", "faint small"), Item(meaning, "faint small wrap", len(_COLUMNS) - 1))

    def _title_block(self) -> None:
        headings, ratings = self.model.case.headings, self.model.ratings
        self._text(
            headings.get("title") or ", ".join(dict.fromkeys(each.document.subject for each in ratings)), "title"
        )
        fields = {name.replace("_", " ").capitalize(): headings.get(name, "") for name in HEADINGS[1:]}
        digest = {name: text[:_SHORT_DIGEST] for name, text in digests(ratings).items()}
        fields["Program"] = f"traceable {VERSION}"
        fields |= {"Digest of the inputs": digest["inputs"], "Digest of the formulae": digest["formulas"]}
        for name, text in fields.items():
            if text:
                self.grid.add(Item(name, "faint"), Item(text, "wrap", len(_COLUMNS) - 1))
        self.grid.add()

    def _cell(self, formula: str, value: Stored) -> Cell:
        return self.model.cells.add(self.spot, formula, value)

    def _text(self, text: str, style: str) -> None:
        self.grid.add(Item(text, f"{style} wrap", len(_COLUMNS)))

    def _line(self, label: str, title: str, value: Cell, unit: str, state: Cell | str, written: Stored) -> None:
        look = "general" if not label else ""
        self.grid.add(
            Item(Label(label), "line"),
            Item(title, "line wrap"),
            Item(value, f"line bold right {look}"),
            Item(unit, "line indent"),
            Item(state, "line"),
            Item(self._cell("", written), f"line faint right {look}"),
        )

    def _count(self, title: str, block: str, word: str, count: int) -> None:
        self._line("", title, self._cell(f"COUNTIF({block},{literal(word)})", count), "", "", count)

    def _part(self, steps: StepGrid) -> None:
        part, grid = steps.part, self.grid
        calculation = part.calculation
        grid.add()
        self._text(wording.heading(calculation), "subtitle")
        grid.head(_COLUMNS, right=("Value", "As written"), indented=("Unit",))
        for name, formula in part.results.items():
            symbol, number = calculation.document.symbols[name], float(calculation.frame.value(name).array)
            state, written = self._state(steps, formula), symbol.word(number) if symbol.choices else number
            value = self._cell(f'IF(OR({state}="",{state}={literal(STALE)}),{formula},{literal(_NONE)})', written)
            self._line(symbol.label, symbol.title, value, shown(symbol.unit), state, written)
        for check, formula in part.requirements.items():
            title = f"{check.title}: {wording.spelled([check], with_conditions=False)}"
            self._verdict(steps, title, formula, "pass" if calculation.requirements[check].array else "fail")
        if calculation.rows and calculation.verdict != "none":
            is_passed = str(calculation.verdict == "pass").upper()
            self._verdict(steps, "All load cases, as the program rated them", is_passed, calculation.verdict)
        if steps.warnings:
            broken = sum(each.value == NOT_MET for each in part.limits)
            self._count("Limits of validity that are not met, at all points", steps.warnings, NOT_MET, broken)
        for remark in _remarks(calculation):
            self._text(remark, "warning small")

    def _verdict(self, steps: StepGrid, title: str, condition: str, written: str) -> None:
        state, outcome = self._state(steps, condition), chosen([(condition, '"pass"')], '"fail"')
        value = self._cell(f'IF({state}="",{outcome},{literal(_NONE)})', _NONE if state.value else written)
        self.verdicts.append(value)
        self._line("Verdict", title, value, "", state, written)

    def _overall(self) -> None:
        def any_is(word: str) -> str:
            return called("OR", (f"{each}={literal(word)}" for each in self.verdicts))

        values = [each.value for each in self.verdicts]
        formula = chosen(((any_is(word), literal(word)) for word in ("fail", _NONE)), '"pass"')
        value = self._cell(formula, next((word for word in ("fail", _NONE) if word in values), "pass"))
        written = "fail" if any(each.verdict == "fail" for each in self.model.ratings) else "pass"
        self._line("Verdict", "All that the case requires", value, "", "", written)

    def _state(self, steps: StepGrid, formula: str) -> Cell:
        cells, calculation = self.model.cells, steps.part.calculation
        states = [each for each in cells.behind(cells.within(formula)) if each.role == "state"]
        states += filter(None, [self.model.load_case_state if calculation.rows else None])
        deciding = [self.steps[each] for each in dict.fromkeys((calculation, *calculation.parts.values()))]
        refusals = [each.refusals for each in deciding if each.refusals]
        unmet = [f"NOT({premise})" for each in deciding for premise in each.part.premises]

        def counted(blocks: Sequence[str], word: str) -> list[str]:
            return [f"COUNTIF({block},{literal(word)})>0" for block in blocks]

        tests = {
            BAD_INPUT: counted([self.inputs.states], INVALID),
            REFUSED: counted(refusals, NOT_MET),
            NOT_COVERED: [f"ISERROR({formula})", *counted(refusals, UNKNOWN), *unmet],
            STALE: [f"{each}={literal(STALE)}" for each in states],
        }
        text = chosen(((called("OR", each), literal(word)) for word, each in tests.items() if each), '""')
        is_stale = any(each.value == STALE for each in states)
        return self._cell(f"IFERROR({text},{literal(NOT_COVERED)})", STALE if is_stale else "")


def _remarks(calculation: Calculation) -> Iterator[str]:
    for finding in calculation.findings:
        if finding.kind == "warning":
            yield f"Warning, as written: {plain(finding.message)}"
        elif finding.kind == "override":
            yield f"{', '.join(finding.names)}: {plain(finding.message)}"
