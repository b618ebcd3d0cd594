"""The value of one input at which a result meets a target."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Compare, Given, Name
from traceable.calculation.figures import with_unit
from traceable.case.inputs import read_inputs
from traceable.case.model import SHARED, Case
from traceable.case.names import symbol_named
from traceable.case.problems import Problems
from traceable.case.reader import changed
from traceable.errors import InputError
from traceable.evaluation import faults
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.symbols import Symbol
from traceable.result import CaseLike, Result, load, run
from traceable.units.quantity import read_quantity
from traceable.variants.arrays import result_named
from traceable.variants.columns import Column, column, variable
from traceable.variants.evaluation import Evaluator
from traceable.variants.outcome import Outcome

_SAMPLES = 801
_SECTIONS, _ROUNDS = 32, 7  # each round keeps one section of a bracket
_REACH = 100  # without a range, a positive input is sought from a hundredth to a hundred times the case's value
_DIGITS = 9
_MOST_WHOLE = 10_000  # whole numbers are all tried


def solve(case: CaseLike, input: str, /, *, between: tuple[object, object] | None = None, **target: object) -> Result:
    """The case at that value of an input which gives the target: `solve(case, "T_1", S_lambda=1.5)["T_1"]`.

    Raises InputError, which says what was found, unless there is exactly one such value `between` the bounds.
    The value is rounded to the side that meets the target, to a whole number if the input takes no other.
    """
    if len(target) != 1:
        raise InputError("Name one result and its target, as in S_lambda=1.5.")
    problem = _Problem.posed(replace(load(case), expected={}), input, *target.popitem())
    low, high = problem.bounds(between)
    x = problem.samples(low, high)
    miss = problem.miss(x)
    if np.isnan(miss).all():
        raise InputError(f"The case is refused {problem.over(low, high)}: {problem.refusal(x[len(x) // 2])}")
    rated = ~np.isnan(miss)
    sense = problem.sense(x[np.nanargmin(np.abs(miss))])
    sides = sense * miss >= 0 if sense else miss > 0
    changes = np.flatnonzero((sides[:-1] != sides[1:]) & rated[:-1] & rated[1:])
    if problem.input.whole:
        is_first = sides[changes] if sense else np.abs(miss[changes]) <= np.abs(miss[changes + 1])
        values, meets = x[np.where(is_first, changes, changes + 1)], np.full(len(changes), True)
    else:
        brackets = problem.narrowed(x, changes, lambda y: sense * y >= 0 if sense else y > 0)
        misses = np.abs(problem.miss(brackets.ravel()).reshape(brackets.shape))
        values, meets = brackets.mean(axis=1), misses.max(axis=1, initial=0) <= 1e-6 * (abs(problem.target) or 1)
    if meets.sum() > 1:
        listed = ", ".join(map(problem.input_as_text, values[meets]))
        raise InputError(f"{problem} has {meets.sum()} solutions: {listed}. Narrow the range to the one you want.")
    if not meets.any():
        raise InputError(problem.no_solution(x[rated], miss[rated], values))
    return problem.result(values[meets][0], sense, -1 if sides[changes[meets][0]] else 1)


def solution(result: Result, input: str) -> str:
    """What `solve` found for that input, in one line."""
    name = symbol_named(input, result._case.standards).name
    typed = result._case.inputs[SHARED][name]
    return f"{name} = {typed.text}, {typed.source}"


@dataclass(frozen=True)
class _Problem:
    case: Case
    document: Document
    input: Symbol
    wanted: Symbol
    target: float
    evaluator: Evaluator
    peers: dict[str, int]  # the results that must keep the same bound, each with its sense

    @classmethod
    def posed(cls, case: Case, input: str, result: str, target: object) -> "_Problem":
        result = result_named(result, case)
        having = [document for document in map(discovery.load, case.standards) if result in document.symbols]
        if len(having) > 1:
            standards = " and ".join(document.name for document in having)
            raise InputError(f'{result} is a result of {standards}. Choose one: --set "standard={having[0].name}".')
        (document,), problems = having, Problems()
        with problems.at(input):
            symbol = symbol_named(input, [document.name], elsewhere=False)
            if symbol.choices:
                raise InputError("it takes only some values, and has no solution in between. Compare them in a batch.")
            if symbol.name == result:
                raise InputError("it is the result itself. Name an input to solve for.")
            variable(document, symbol.name)
        with problems.at(f"The target for {result}"):
            value = read_quantity(target, document.symbols[result].unit).value
        problems.raise_any()
        peers = dict(_peers(case, document, result))
        evaluator = Evaluator(replace(case, standards=(document.name,)), [result, *peers])
        return cls(case, document, symbol, document.symbols[result], value, evaluator, peers)

    def __str__(self) -> str:
        worst = f"the worse of {' and '.join([self.wanted.name, *self.peers])}" if self.peers else self.wanted.name
        return f"{worst} = {with_unit(self.target, self.wanted)}"

    def input_as_text(self, value: float) -> str:
        return f"{self.input.name} = {with_unit(value, self.input)}"

    def over(self, low: float, high: float) -> str:
        return f"for {self.input.name} from {with_unit(low, self.input)} to {with_unit(high, self.input)}"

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
        now = Frame(read_inputs(self.case, self.document).run()).value(self.input.name)
        if low >= 0 and not blocked(now.flags) and now.array > 0:
            return max(low, float(now.array) / _REACH), min(high, float(now.array) * _REACH)
        if not np.isfinite(high - low):
            raise InputError(f"{self.input.name} has no natural range. Give one, with --between LOW HIGH.")
        if low == 0 and not self.input.interval.low_included:
            return high / _REACH**4, high
        return low, high

    def samples(self, low: float, high: float) -> Array:
        """Each whole number, or else even steps and both sides of each edge at which the case comes to be refused."""
        if self.input.whole:
            if not 1 <= math.floor(high) - math.ceil(low) <= _MOST_WHOLE:
                raise InputError(
                    f"Give a range that holds from 2 to {_MOST_WHOLE} whole numbers for {self.input.name}."
                )
            return np.arange(math.ceil(low), math.floor(high) + 1, dtype=float)
        x = np.geomspace(low, high, _SAMPLES) if low > 0 else np.linspace(low, high, _SAMPLES)
        edges = np.flatnonzero(np.diff(np.isnan(self.miss(x))))
        return np.union1d(x, self.narrowed(x, edges, np.isnan).ravel())

    def sense(self, value: float) -> int:
        """1 if more of the result is safer, -1 if less is, and 0 if the standard's requirements do not tell.

        A result that has no requirement of its own, such as a temperature, is raised to see how one that has follows.
        """
        senses = dict(_senses(self.document))
        for name, sense in senses.items():
            if f"{self.wanted.name}_".startswith(f"{name}_"):  # that result, or one gear's share in it
                return sense
        raised = self.target + np.array([0, 0.01 * (abs(self.target) or 1)])
        columns = [self._column(self.input, np.full(2, value)), self._column(self.wanted, raised)]
        outcome = Evaluator(self.evaluator.case, list(senses))(columns, 2)
        changes = (sense * np.diff(outcome.result(self.document.name, name))[0] for name, sense in senses.items())
        return next((int(np.sign(change)) for change in changes if abs(change) > 0), 0)

    def _column(self, symbol: Symbol, x: Array) -> Column:
        return column(symbol.name, [self.document], lambda _: (x, {}), lambda row: with_unit(x[row], symbol))

    def _outcome(self, x: Array) -> Outcome:
        return self.evaluator([self._column(self.input, x)], len(x))

    def miss(self, x: Array) -> Array:
        """By how much the result exceeds the target. NaN where the case is refused."""
        outcome = self._outcome(x)
        return self._worst(lambda name: outcome.result(self.document.name, name)) - self.target

    def _worst(self, value_of: Callable[[str], Array]) -> Array:
        worst = value_of(self.wanted.name)
        for name, sense in self.peers.items():
            worst = (np.minimum if sense > 0 else np.maximum)(worst, value_of(name))
        return worst

    def refusal(self, value: float) -> str:
        return str(self._outcome(np.array([value])).messages()[0])

    def narrowed(self, x: Array, changes: Array, side_of: Callable[[Array], Array]) -> Array:
        """Close brackets round the change of side that follows each of these samples."""
        brackets = np.column_stack([x[changes], x[changes + 1]])
        for _ in range(_ROUNDS if len(changes) else 0):
            trials = np.linspace(brackets[:, 0], brackets[:, 1], _SECTIONS + 1, axis=1)
            found = side_of(self.miss(trials.ravel())).reshape(trials.shape)
            first = (found[:, 1:] != found[:, :1]).argmax(axis=1)
            brackets = np.take_along_axis(trials, np.column_stack([first, first + 1]), axis=1)
        return brackets

    def no_solution(self, x: Array, miss: Array, jumps: Array) -> str:
        start = f"{self} has no solution {self.over(x[0], x[-1])}"
        if len(jumps):
            return f"{start}: the result jumps across it at {', '.join(map(self.input_as_text, jumps))}."
        low, high = (with_unit(each + self.target, self.wanted) for each in (miss.min(), miss.max()))
        if low == high:
            return f"{start}: the result stays at {low}. Solve for an input that it depends on."
        return f"{start}, where the case can be rated: the result stays between {low} and {high}."

    def result(self, value: float, sense: int, way: int) -> Result:
        """At the value as it is printed, moved by its last digits, that `way`, until a single run meets the target."""
        source = f"solved for {self}"
        if self.input.whole:
            source = f"the nearest whole number {'that meets' if sense else 'for'} {self}"
        last_digit = 10.0 ** (math.floor(math.log10(abs(value) or 1)) + 1 - _DIGITS)
        for nudge in (0, *10 ** np.arange(0 if self.input.whole else _DIGITS)):
            typed = with_unit(value + way * nudge * last_digit, self.input, _DIGITS)
            result = run(changed(self.case, {self.input.name: typed}, source))
            if not sense or sense * (self._reached(result) - self.target) >= 0:
                return result
        raise InputError(
            f"{self} is only just missed at {self.input_as_text(value)}. Give a slightly different target."
        )

    def _reached(self, result: Result) -> float:
        """Also where the sheet has no step for it."""
        calculation = next(each for each in result._calculations if each.document is self.document)
        frame = Frame(calculation.inputs.run())
        return float(self._worst(lambda name: (calculation.results.get(name) or frame.value(name)).array))


def _senses(document: Document) -> Iterator[tuple[str, int]]:
    """Each symbol that a requirement bounds: with 1 if from below, and -1 if from above."""
    for check in document.requirements:
        match check.holds:
            case Compare((left, right), (relation,)) if relation[0] in "<>" and Name(check.symbol) in (left, right):
                yield check.symbol, 1 if (relation[0] == ">") == (left == Name(check.symbol)) else -1


def _peers(case: Case, document: Document, result: str) -> Iterator[tuple[str, int]]:
    """Other ratings of this case that a requirement holds to the same bound as the result, if one is stated or not."""
    senses = dict(_senses(document))
    bounds = {
        check: {each for each in check.holds.references() if isinstance(each, Name)} - {Name(check.symbol)}
        for check in document.requirements
        if check.holds and check.symbol in senses
    }
    own = [bound for check, bound in bounds.items() if check.symbol == result and bound]
    for check, bound in bounds.items():
        if check.symbol != result and bound in own and senses[check.symbol] == senses[result]:
            conditions = (each for each in check.conditions if each not in map(Given, bound))
            if Frame(read_inputs(case, document).run()).test_all(conditions).array:
                yield check.symbol, senses[check.symbol]
