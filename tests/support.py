"""What the tests of all documents share."""

import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
from click.testing import CliRunner

import traceable
from traceable.algebra.numeric import code
from traceable.calculation.calculation import calculate
from traceable.calculation.record import _finding
from traceable.case.bundled import example_to_edit
from traceable.case.inputs import read_inputs
from traceable.case.reader import changed
from traceable.cli import cli
from traceable.evaluation.frame import Frame
from traceable.evaluation.values import Value
from traceable.registry import discovery
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance

TR_2010, TR_2014, PART_22 = "ISO/TR 15144-1:2010", "ISO/TR 15144-1:2014", "ISO/TS 6336-22:2018"
EDITIONS = (TR_2010, TR_2014, PART_22)
POINTS = ("A", "AB", "B", "C", "D", "DE", "E")
# The examples that are quick enough for every test to run through. tests/gearbox has the others.
PAIRS = [name for name in traceable.examples() if not traceable.example(name).parts]


# Running

_example = cache(traceable.example)


def case(example, **inputs):
    """A bundled case without its expected values, and with these inputs. `None` takes one out."""
    return changed(replace(_example(example), expected={}, attachments={}), inputs)


def example_text(example):
    """A bundled case file up to its expected values, so that more inputs can be appended."""
    return example_to_edit(example).decode()


def run(example, **inputs):
    return traceable.run(case(example, **inputs))


@cache
def bundled(example):
    """The result of a bundled case as it stands. All tests share it, so none may ask for it under altered formulae."""
    return traceable.run(traceable.example(example))


def command(*arguments, stdin=None):
    """The command line, in this process. The answer has `exit_code`, `stdout`, `stdout_bytes` and `stderr`."""
    return CliRunner().invoke(cli, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def findings(result, kind):
    """The findings of one kind, as the record holds them."""
    return [_finding(each) for one in result._calculations for each in one.findings if each.kind == kind]


def frame(case, **varied):
    """The evaluator under a case's first standard, without a sheet: `frame(case, g_Y=array).value("X_Y").array`."""
    root = Frame(read_inputs(case, discovery.load(case.standards[0])).run())
    columns = {name: [code(v) if isinstance(v, str) else v for v in values] for name, values in varied.items()}
    return root.along({name: Value(np.array(column, float)) for name, column in columns.items()}) if varied else root


# Formula numbers


def numbers_declared(standard):
    """The formula numbers that a document cites as its own."""
    document = discovery.load(standard)
    return {document.number_of(entry) for entry in document.entries} - {""}


def formulas_evaluated(*results):
    """The formulae that gave a value on one of these sheets."""
    return {formula for result in results for each in result._calculations for formula in each.formulas}


def numbers_evaluated(standard, *results):
    return {f.citation.number for f in formulas_evaluated(*results) if f.citation.standard == standard} - {""}


def numbered(first, last, prefix=""):
    return {f"{prefix}{number}" for number in range(first, last + 1)}


# Corrections


def corrections(standard):
    """The numbers of the formulae that depart from the copy."""
    document = discovery.load(standard)
    return {document.number_of(e) for e in document.entries if e.origin.provenance is Provenance.CORRECTED} - {""}


def as_in_copy(formula):
    """A corrected formula as the copy has it. The copy's condition takes the place of the last of ours."""
    origin = formula.origin
    assert origin.copy or origin.copy_when, f"{formula.citation} declares no form of the copy"
    when = (*formula.when[:-1], origin.copy_when) if origin.copy_when else formula.when
    scale = None if origin.copy else formula.scale
    return replace(formula, source=origin.copy or formula.source, when=when, scale=scale)


def run_as_in_copy(case, number):
    """The case under its first standard, with one correction undone.

    A form with symbols that the document does not have raises DeclarationError, and one that leaves a gap or has no
    real value raises InputError.
    """
    document = discovery.load(case.standards[0])
    corrected = [e for e in document[number] if isinstance(e, Formula) and (e.origin.copy or e.origin.copy_when)]
    assert corrected, f"{document.name} declares no form of the copy for ({number})"
    return _run_on(case, document, [as_in_copy(entry) if entry in corrected else entry for entry in document.entries])


def run_without(case, *entries):
    """The case under its first standard, as if that lacked these entries."""
    document = discovery.load(case.standards[0])
    return _run_on(case, document, [entry for entry in document.entries if entry not in entries])


def _run_on(case, document, entries):
    altered = document.extended(document.name)
    altered.entries = entries
    return traceable.Result(case, calculate(case, [altered]))


# Seeded gear pairs


def gear_pairs(count, seed=0, overlaps=(0, 0.4, 0.9, 1.1, 1.6)):
    """Inputs of external pairs that mesh, with 1 < ε_α < 2, moderate loads, and the overlap ratios in turn.

    They take the place of those of any bundled case: `run("spur", **pair)`.
    """
    chance = random.Random(seed)
    return [_gear_pair(chance, overlaps[index % len(overlaps)]) for index in range(count)]


def _gear_pair(chance, overlap):
    z_1, z_2 = chance.randint(21, 40), chance.randint(41, 110)
    m_n, beta = chance.uniform(3, 10), chance.uniform(10, 24) if overlap else 0
    b = overlap * math.pi * m_n / math.sin(math.radians(beta)) if overlap else m_n * chance.uniform(8, 16)
    d_1 = z_1 * m_n / math.cos(math.radians(beta))
    line_load, v_t = m_n * chance.uniform(25, 60), chance.uniform(8, 20)
    return {
        **dict.fromkeys(("a", "d_a1", "d_a2")),
        "z_1": z_1,
        "z_2": z_2,
        "x_1": round(chance.uniform(0, 0.5), 3),
        "x_2": round(chance.uniform(-0.3, 0.3), 3),
        "m_n": f"{m_n!r} mm",
        "alpha_n": f"{chance.choice((20, 22.5))} °",
        "beta": f"{beta!r} °",
        "b": f"{b!r} mm",
        "T_1": f"{line_load * b * d_1 / 2000!r} N·m",
        "n_1": f"{60000 * v_t / (math.pi * d_1)!r} rpm",
    }
