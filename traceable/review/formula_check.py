"""The unit proof of one formula that the user types."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from traceable.calculation.figures import figure
from traceable.errors import InputError
from traceable.notation.text import to_text
from traceable.proof import Kind, Proof
from traceable.proof.inference import DEGREE, ONE, Mismatch, Units, takes_any_unit
from traceable.proof.typed import Typed, read_formula, same_symbol
from traceable.proof.verdicts import constant_parts, prove_with
from traceable.registry.document import Document
from traceable.registry.entries import Formula
from traceable.registry.provenance import Citation
from traceable.registry.symbols import Symbol
from traceable.units.conversion import declared
from traceable.units.typed import quoted
from traceable.units.unit import Unit

_WITHOUT_ANGLE = {"rad": "", "mrad": "mm/m", "µrad": "µm/m", "rev": "", "rpm": "min⁻¹", "rps": "s⁻¹"}


class FormulaCheck:
    """Prints as the formula as it was read, with the `kind` of its proof and the `statement`."""

    def __init__(self, formula: str, units: Iterable[tuple[str, str]], empirical: bool = False) -> None:
        self._typed = read_formula(formula)
        self._units = _units_of(self._typed, units)
        self._formula = Formula(symbol="x0", source=self._typed.source, citation=Citation(""), empirical=empirical)
        self._remarks: list[str] = []
        try:
            proof = self._prove()
        except ArithmeticError:
            raise InputError("The formula's numbers or units divide by zero or overflow. Check them.") from None
        phrase = (part if isinstance(part, str) else self._typed.dressed(part) for part in proof.phrase)
        self.kind: Kind = proof.kind
        self.statement = replace(proof, phrase=tuple(phrase)).statement

    @property
    def ok(self) -> bool:
        return self.kind != "failed"

    def __repr__(self) -> str:
        units = (f"{self._typed.symbols[name]} [{unit or '–'}]" for name, unit in self._units.items())
        verdict = f"passes: {self.kind}." if self.ok else "fails:"
        return "\n".join(
            (
                f"Read as: {to_text(self._typed.dressed(self._formula.equation))}",
                f"Units: {', '.join(units)}",
                f"The unit proof {verdict} {self.statement}",
                *self._remarks,
            )
        )

    def _prove(self) -> Proof:
        """A declaration states its conversion. Here it is whatever the units require."""
        units, ratio = self._reading(self._units, DEGREE)
        if ratio is None and (plain := _without_angles(self._units)) != self._units:
            is_in_radians = "rad" in self._units.values() and "°" not in self._units.values()
            units, ratio = self._reading(plain, ONE if is_in_radians else DEGREE)
            self._remarks.append("Radians and revolutions count as pure numbers here, so a missing 2π cannot show.")
        if ratio is None or self._formula.empirical:
            proof = prove_with(units, self._formula)
            if "not declared empirical" in proof.statement:
                self._remarks.append("If its constants are meant to hide units, --empirical works them out.")
            return proof
        constants = [abs(each) for each in constant_parts(self._formula.equation.operands[-1]) if each]
        if math.isclose(ratio, 1, rel_tol=1e-9):
            if odd := [each for each in constants if not 0.01 < each < 100]:
                self._remarks.append(f"These units need no conversion, yet its constants come to {figure(odd[0])}.")
            return prove_with(units, self._formula)
        proof = prove_with(units, replace(self._formula, converts=ratio))
        # A small factor, such as that from inches to centimetres, could pass for part of the physics.
        strange = [each for each in constants if abs(math.log(each / ratio)) > min(abs(math.log(each)), math.log(10))]
        if strange and not self._formula.is_implicit:
            cause = f"its constants come to {figure(strange[0])}, which does not hold the factor {figure(ratio)}"
            left, right = (str(units.exactly(side)) or "a pure number" for side in self._formula.equation.operands)
            self._remarks.append(
                f"That would leave {figure(strange[0] / ratio)}. Unless this is the formula's own constant, "
                "which the units cannot tell, the conversion is missing or wrong."
            )
            return Proof("", "failed", (f"{cause} from {right} to {left}.",))
        return proof

    def _reading(self, units: Mapping[str, str], angle: Unit) -> tuple[Units, float | None]:
        """With the factor from the right side's unit to the left's, if there is one."""
        document = Document("The formula", "", ())
        document.section("", *(Symbol(name, unit, "") for name, unit in units.items()))
        reading, (left, right) = Units(document, angle), self._formula.equation.operands
        with suppress(Mismatch):
            return reading, reading.exactly(left if takes_any_unit(right) else right).ratio(reading.exactly(left))
        return reading, None


def _units_of(formula: Typed, typed: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The unit of each symbol, as a declaration would have it."""
    units: dict[str, str] = {}
    problems: list[str] = []
    for symbol, unit in typed:
        name = next((ours for ours, each in formula.symbols.items() if same_symbol(each, symbol)), None)
        if name is None:
            known = ", ".join(formula.symbols.values())
            problems.append(f"{quoted(symbol)} has a unit, but is not in the formula, whose symbols are {known}.")
        elif name in units:
            problems.append(f"{quoted(symbol)} has two units. Give it one.")
        else:
            units[name] = ""
            try:
                units[name] = declared(unit)
            except InputError as error:
                problems.append(f"The unit of {formula.symbols[name]}: {error}.")
    if missing := [each for name, each in formula.symbols.items() if name not in units]:
        remedy = f"Give each one, as in --unit {missing[0]}=mm, or --unit {missing[0]}=1 for a pure number."
        problems.append(f"No unit is given for {', '.join(missing)}. {remedy}")
    if problems:
        raise InputError(*problems)
    return {name: units[name] for name in formula.symbols}


def _without_angles(units: Mapping[str, str]) -> dict[str, str]:
    """v = ω·r adds up only where the radian is the pure number that it is in SI."""

    def powers(unit: str) -> Iterator[tuple[str, Fraction]]:
        for word, power in Unit.of(unit).powers:
            yield from (Unit.of(_WITHOUT_ANGLE.get(word, word)) ** power).powers

    return {name: unit if unit == "°C" else str(Unit.product(powers(unit))) for name, unit in units.items()}
