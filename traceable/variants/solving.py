"""The value of one input at which a result meets a target."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.calculation.figures import with_unit
from traceable.case.inputs import read_inputs, read_value
from traceable.case.keys import input_named
from traceable.case.model import SHARED, Case
from traceable.case.parts import Plan
from traceable.case.problems import Problems
from traceable.case.reader import changed
from traceable.errors import InputError
from traceable.evaluation import faults, procedures
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.registry.symbols import Symbol
from traceable.result import CaseLike, Result, load, run
from traceable.rows.columns import Column, column, variable
from traceable.rows.evaluation import Evaluator
from traceable.rows.outcome import Outcome
from traceable.units.quantity import read_quantity
from traceable.variants.goals import Goal, Target, posed

_SAMPLES, _FEWEST_SAMPLES = 801, 33
_SECTIONS, _FEWEST_SECTIONS = 32, 8  # each round keeps one section of a bracket
_EFFORT_OF_A_PROCEDURE = 10  # in plain calculations. It costs more, but the samples must still show each solution
_NARROWING = 32**7
_ROUGH_NARROWING = 32**2  # of an edge at which a costly case comes to be refused, as long as a solution shows
_REACH = 100  # without a range, a positive input is sought from a hundredth to a hundred times the case's value
_DIGITS = 9
_MOST_WHOLE = 10_000  # whole numbers are all tried


@progress.task("Solving")
def solve(case: CaseLike, input: str, /, *, between: tuple[object, object] | None = None, **target: object) -> Result:
    """The case at that value of an input which gives the target: `solve(case, "T_1", S_lambda=1.5)["T_1"]`.

    Without a target, it is the value up to which, or from which on, every requirement of the case holds.
    Raises InputError, which says what was found, unless there is exactly one such value `between` the bounds.
    The value is rounded to the side that meets the target, to a whole number if the input takes no other.
    """
    if len(target) > 1:
        raise InputError("Name one result and its target, as in S_lambda=1.5.")
    problem = _Problem.posed(replace(load(case), expected={}), input, target)
    low, high = problem.bounds(between)
    for narrowing in [_ROUGH_NARROWING, _NARROWING] if problem.is_costly else [_NARROWING]:
        x = problem.samples(low, high, narrowing)
        miss = problem.miss(x)
        if np.isnan(miss).all():
            raise InputError(f"The case is refused {problem.over(low, high)}: {problem.refusal(x[len(x) // 2])}")
        rated = ~np.isnan(miss)
        sense = problem.sense(x[np.nanargmin(np.abs(miss))])
        sides = sense * miss >= 0 if sense else miss > 0
        if len(changes := np.flatnonzero((sides[:-1] != sides[1:]) & rated[:-1] & rated[1:])):
            break
    if problem.input.whole:
        is_first = sides[changes] if sense else np.abs(miss[changes]) <= np.abs(miss[changes + 1])
        values, meets = x[np.where(is_first, changes, changes + 1)], np.full(len(changes), True)
    else:
        brackets = problem.narrowed(x, changes, lambda y: sense * y >= 0 if sense else y > 0)
        misses = np.abs(problem.miss(brackets.ravel()).reshape(brackets.shape))
        values, meets = brackets.mean(axis=1), misses.max(axis=1, initial=0) <= problem.goal.tolerance
    if meets.sum() > 1:
        listed = ", ".join(map(problem.input_as_text, values[meets]))
        raise InputError(f"{problem} has {meets.sum()} solutions: {listed}. Narrow the range to the one you want.")
    if not meets.any():
        raise InputError(problem.no_solution(x[rated], miss[rated], values))
    return problem.result(values[meets][0], sense, -1 if sides[changes[meets][0]] else 1)


def solution(result: Result, input: str) -> str:
    """What `solve` found for that input, in one line."""
    key, _ = input_named(input, result._case)
    typed = (key.part.tables[key.table] if key.part else result._case.inputs[SHARED])[key.name]
    return f"{key} = {typed.text}, {typed.source}"


@dataclass(frozen=True)
class _Problem:
    case: Case
    key: str
    input: Symbol
    evaluator: Evaluator
    goal: Goal
    _misses: dict[float, float] = field(default_factory=dict)

    @classmethod
    def posed(cls, case: Case, input: str, target: Mapping[str, object]) -> "_Problem":
        evaluator, goal = posed(case, target)
        problems = Problems()
        with problems.at(input):
            key, symbol = input_named(input, evaluator.case, elsewhere=False)
            if symbol.choices:
                raise InputError("it takes only some values, and has no solution in between. Compare them in a batch.")
            if isinstance(goal, Target) and symbol.name == goal.symbol.name:
                raise InputError("it is the result itself. Name an input to solve for.")
            variable(next(each for each in evaluator.vocabularies if symbol.name in each.symbols), symbol.name)
        problems.raise_any()
        return cls(case, str(key), symbol, evaluator, goal)

    def __str__(self) -> str:
        return str(self.goal)

    @cached_property
    def effort(self) -> int:
        """How many plain calculations one trial takes."""
        case = self.evaluator.case
        joints = {(p.name, j.name): Plan(case, p).joint(j) for p in case.parts for j in p.kind.joints}.values()
        runs = (read_inputs(each, document).run() for each in joints or [case] for document in self.evaluator.documents)
        weight = _EFFORT_OF_A_PROCEDURE if any(procedures.are_called(Frame(each)) for each in runs) else 1
        return weight * self.evaluator.rows_of_each * max(1, len(joints))

    @property
    def is_costly(self) -> bool:
        return _SAMPLES // self.effort < _FEWEST_SAMPLES

    def input_as_text(self, value: float) -> str:
        return f"{self.key} = {with_unit(value, self.input)}"

    def over(self, low: float, high: float) -> str:
        return f"for {self.key} from {with_unit(low, self.input)} to {with_unit(high, self.input)}"

    def bounds(self, between: tuple[object, object] | None) -> tuple[float, float]:
        if between is not None:
            problems = Problems()
            with problems.at(f"The range of {self.input.name}"):
                low, high = sorted(read_quantity(bound, self.input.unit).value for bound in between)
                if low == high or not (self.input.interval.low <= low and high <= self.input.interval.high):
                    raise InputError(f"give two different bounds. A value beyond them {faults.range_of(self.input)}")
            problems.raise_any()
            return low, high
        low, high = self.input.interval.low, self.input.interval.high
        if self.input.whole and high - low <= _MOST_WHOLE:
            return low, high
        if low >= 0 and (now := self._now()) > 0:
            return max(low, now / _REACH), min(high, now * _REACH)
        if not np.isfinite(high - low):
            raise InputError(f"{self.key} has no natural range. Give one, with --between LOW HIGH.")
        if low == 0 and not self.input.interval.low_included:
            return high / _REACH**4, high
        return low, high

    def _now(self) -> float:
        """The input's value in the case, or 0 if it has none."""
        name, case = self.input.name, self.evaluator.case
        if case.parts:
            key, _ = input_named(self.key, case)
            tables = [key.part.tables.get(each, {}) for each in (key.table, "")] if key.part else []
            if typed := next((each[name] for each in (*tables, case.inputs[SHARED]) if name in each), None):
                return read_value(self.input, typed.text)
            with suppress(InputError, KeyError):
                return float(run(self.case)[self.key if key.part else f"{case.parts[0].name}.{name}"])
            return 0
        frames = (Frame(read_inputs(case, each).run()) for each in self.evaluator.documents if name in each.symbols)
        return next((float(now.array) for frame in frames if not blocked((now := frame.value(name)).flags)), 0)

    def samples(self, low: float, high: float, narrowing: int) -> Array:
        """Each whole number, or else even steps and both sides of each edge at which the case comes to be refused."""
        if self.input.whole:
            if not 1 <= math.floor(high) - math.ceil(low) <= _MOST_WHOLE:
                raise InputError(
                    f"Give a range that holds from 2 to {_MOST_WHOLE} whole numbers for {self.input.name}."
                )
            return np.arange(math.ceil(low), math.floor(high) + 1, dtype=float)
        x = (np.geomspace if low > 0 else np.linspace)(low, high, max(_FEWEST_SAMPLES, _SAMPLES // self.effort))
        edges = np.flatnonzero(np.diff(np.isnan(self.miss(x))))
        return np.union1d(x, self.narrowed(x, edges, np.isnan, narrowing).ravel())

    def _column(self, x: Array) -> Column:
        return column(
            self.key, self.evaluator.vocabularies, lambda _: (x, {}), lambda row: with_unit(x[row], self.input)
        )

    def _outcome(self, x: Array) -> Outcome:
        return self.evaluator([self._column(x)], len(x))

    def sense(self, value: float) -> int:
        return self.goal.sense(self.evaluator, self._column(np.full(2, value)))

    def miss(self, x: Array) -> Array:
        """Each value is tried once."""
        if len(new := np.setdiff1d(x, list(self._misses))):
            self._misses.update(zip(new, self.goal.miss(self._outcome(new)), strict=True))
        return np.array([self._misses[value] for value in x], float)

    def refusal(self, value: float) -> str:
        return str(self._outcome(np.array([value])).messages()[0])

    def narrowed(self, x: Array, changes: Array, side_of: Callable[[Array], Array], by: int = _NARROWING) -> Array:
        """Close brackets round the change of side that follows each of these samples."""
        brackets = np.column_stack([x[changes], x[changes + 1]])
        sections = max(_FEWEST_SECTIONS, _SECTIONS // self.effort)
        for _ in range(round(math.log(by, sections)) if len(changes) else 0):
            trials = np.linspace(brackets[:, 0], brackets[:, 1], sections + 1, axis=1)
            found = side_of(self.miss(trials.ravel())).reshape(trials.shape)
            first = (found[:, 1:] != found[:, :1]).argmax(axis=1)
            brackets = np.take_along_axis(trials, np.column_stack([first, first + 1]), axis=1)
        return brackets

    def no_solution(self, x: Array, miss: Array, jumps: Array) -> str:
        start = f"{self} has no solution {self.over(x[0], x[-1])}"
        if len(jumps):
            return f"{start}: the result jumps across it at {', '.join(map(self.input_as_text, jumps))}."
        return start + self.goal.course(miss)

    def result(self, value: float, sense: int, way: int) -> Result:
        """At the value as it is printed, moved by its last digits, that `way`, until a single run meets the target."""
        source = f"solved for {self}"
        if self.input.whole:
            source = f"the nearest whole number {'that meets' if sense else 'for'} {self}"
        notes = (*self.case.remarks.get("notes", ()), *self.evaluator.fixed([self.key], "value"))
        case = replace(self.case, remarks={**self.case.remarks, "notes": notes}) if notes else self.case
        last_digit = 10.0 ** (math.floor(math.log10(abs(value) or 1)) + 1 - _DIGITS)
        for nudge in (0, *10 ** np.arange(0 if self.input.whole else _DIGITS)):
            typed = with_unit(value + way * nudge * last_digit, self.input, _DIGITS)
            result = run(changed(case, {self.key: typed}, source))
            if not sense or sense * self.goal.reached(result) >= 0:
                return result
        raise InputError(
            f"{self} is only just missed at {self.input_as_text(value)}. Give a slightly different target."
        )
