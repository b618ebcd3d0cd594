"""One sheet of 300 steps, written for traceable, efficalc and handcalcs.

The steps are the explicit formulae of the example `spur` at its governing point, repeated under other names until there
are enough. The two others are given functions that take degrees, so that all three compute the same.
"""

import itertools
import json
import re
from pathlib import Path

import traceable
from traceable.algebra.tree import Call, Name

STEPS = 300
_WORD = re.compile(r"\b(?!pi\b)[A-Za-z]\w*+(?!\()")
_IN_DEGREES = """
sin, cos, tan = (lambda x, f=f: f(x * pi / 180) for f in (library.sin, library.cos, library.tan))
sqrt, log = library.sqrt, lambda x: library.log(x, 10)
"""
_FUNCTIONS = ("sin", "cos", "tan", "sqrt", "log", "abs")  # those that all three have


def _chain() -> tuple[dict[str, float], dict[str, str]]:
    """The inputs, and the right side of each formula."""
    (calculation,) = traceable.run(traceable.example("spur"))._calculations
    values, formulas = {}, {}
    for step in (*calculation.trace.inputs, *calculation.trace.steps):
        formula = step.primary.formula
        if step.key.scope or step.primary.number is None:
            continue
        values[step.key.name] = step.primary.number
        if formula and not formula.is_implicit and "'" not in formula.source and formula.source.count("=") == 1:
            references = list(formula.expression.references())
            is_plain = all(node.function in _FUNCTIONS for node in formula.expression.walk() if isinstance(node, Call))
            if is_plain and references and all(isinstance(each, Name) for each in references):
                right = formula.source.partition("=")[2].replace("[", "(").replace("]", ")")
                formulas[step.key.name] = " ".join(right.split())
    used = {name for right in formulas.values() for name in _WORD.findall(right)}
    return {name: value for name, value in values.items() if name in used - formulas.keys()}, formulas


def write_programs(folder: Path) -> None:
    once_inputs, once_formulas = _chain()
    copies = (
        (f"{name}_{copy}", _WORD.sub(rf"\g<0>_{copy}", right))
        for copy in itertools.count()
        for name, right in once_formulas.items()
    )
    formulas = dict(itertools.islice(copies, STEPS))
    used = dict.fromkeys(name for right in formulas.values() for name in _WORD.findall(right))
    inputs = {name: once_inputs[name.rpartition("_")[0]] for name in used if name not in formulas}
    ends = [name for name in formulas if name not in used]

    (folder / "long_standard.py").write_text(f"""from traceable.registry import ANY, Document, Input, Symbol
DOCUMENT = Document("Long", "Long sheet", {tuple(ends)})
DOCUMENT.section("Inputs", *(Input(name, "", "Input", ANY) for name in {list(inputs)}))
DOCUMENT.section("Steps", *(Symbol(name, "", "Step", ANY) for name in {list(formulas)}))
for number, (name, right) in enumerate({list(formulas.items())}, 1):
    DOCUMENT.clause("1").formula(str(number), f"{{name}} = {{right}}")
""")
    (package := folder / "long_standard-1.dist-info").mkdir()
    (package / "METADATA").write_text("Name: long-standard\nVersion: 1\n")
    (package / "entry_points.txt").write_text("[traceable.standards]\nLong = long_standard:DOCUMENT\n")
    stated = "".join(f"{name} = {json.dumps(value)}\n" for name, value in inputs.items())
    (folder / "long.toml").write_text(f'standard = "Long"\n[inputs]\n{stated}')

    lines = [f'    {name} = Input("{name}", {value!r}, "", "Input")' for name, value in inputs.items()]
    lines += (f'    {name} = Calculation("{name}", {right}, "", "Step")' for name, right in formulas.items())
    body = "\n".join(lines)
    (folder / "by_efficalc.py").write_text(f"""import efficalc as library
from efficalc import PI as pi, Calculation, Input, absolute as abs
from efficalc.report_builder import ReportBuilder
{_IN_DEGREES}def sheet():
{body}
open("efficalc.html", "w").write(ReportBuilder(sheet).get_html_as_str())
""")

    cell = "\n".join(f"{name} = {right}" for name, right in formulas.items())
    (folder / "by_handcalcs.py").write_text(f"""import math as library
from math import pi
from handcalcs.handcalcs import LatexRenderer
{_IN_DEGREES}{stated}cell = {cell!r}
exec(cell)
options = dict(override="long", precision=6, sci_not=None)
open("handcalcs.tex", "w").write(LatexRenderer(cell, globals(), options).render())
""")
