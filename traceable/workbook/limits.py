"""The checks on the values of a sheet, as cells that say whether each is met."""

from collections.abc import Iterator

from traceable.evaluation.flags import blocked
from traceable.registry.entries import Check, Severity
from traceable.workbook.base import BaseCompiler
from traceable.workbook.cells import NA, Cell, Spot, called, chosen, literal
from traceable.workbook.conditions import all_of
from traceable.workbook.context import Context

MET, NOT_MET, UNKNOWN, NOT_APPLICABLE = "met", "not met", "unknown", "–"


def limits(compiler: BaseCompiler) -> Iterator[Cell]:
    """Those that warn, and those that refuse a case."""
    for context, spot, formula in compiler.shown:  # the list grows by the operands of the checks
        for number, check in enumerate(compiler.document.graph.checks[spot.symbol.name]):
            if check.refuses or check.severity is Severity.WARNING:
                yield from _limit(compiler, context, spot.beneath(check.title or "Limit", str(number)), formula, check)


def _limit(compiler: BaseCompiler, context: Context, spot: Spot, own: str, check: Check) -> Iterator[Cell]:
    frame = context.frame
    if (applies := all_of(compiler, context, check.conditions, spot)) == "FALSE":
        return
    test = frame.test_all(check.conditions)
    holds = "FALSE"
    if check.holds is not None:
        is_at_hand = test.array or compiler.is_covered(context, check.holds)
        holds = all_of(compiler, context, [check.holds], spot) if is_at_hand else NA
    if holds == "TRUE" or (NA in (applies, holds) and not check.refuses):
        return
    counts, counts_now = _at_the_extreme(compiler, context, spot) if check.at_extreme else ("TRUE", True)
    failed, skipped = UNKNOWN if check.refuses else NOT_APPLICABLE, literal(NOT_APPLICABLE)
    outcome = chosen([(holds, literal(MET))], literal(NOT_MET))
    formula = chosen([(counts, chosen([(applies, outcome)], skipped))], skipped)
    voids = [each for each in compiler.cells.within(own + applies + holds) if each.may_be_void]
    formula = chosen(((f"ISTEXT({each})", skipped) for each in voids), formula)
    state = NOT_APPLICABLE
    if counts_now and not any(isinstance(each.value, str) for each in voids):
        result = frame.test(check.holds) if test.array and check.holds is not None and holds != NA else None
        if blocked(test.flags) or (test.array and holds == NA) or (result and blocked(result.flags)):
            state = failed
        elif test.array:
            state = MET if result and result.array else NOT_MET
    cell = compiler.cells.add(spot, f"IFERROR({formula},{literal(failed)})", state, "limit")
    cell.entries = (check,)
    yield cell


def _at_the_extreme(compiler: BaseCompiler, context: Context, spot: Spot) -> tuple[str, bool]:
    """The condition under which this place is that of a minimum or maximum, and whether it is now."""
    held = context.bearing_on(spot.symbol.name)
    conditions, is_now = [], True
    for point in (each for each in held if each.place):
        own = (each for each in compiler.candidates if point in each.context.own)
        if rivals := [each for each in own if all(each.context.held.get(h.name, h) == h for h in held)]:
            conditions.append(called("OR", (each.governs for each in rivals)))
            is_now = is_now and any(each.governs_now for each in rivals)
    return called("AND", conditions or ["TRUE"]), is_now
