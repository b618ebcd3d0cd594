"""Every bundled example and every catalogue, each computed once and written once in a format.

They have most of their steps in common. So a sheet and a catalogue are laid out whole, and two anthologies hold what
the others add. Of the gearbox it is one stage under one standard: the whole has no kind of block that this lacks.
"""

from dataclasses import replace
from functools import cache

from support import PAIRS
from writers import samples
from writers.anthology import anthology

import traceable
from traceable import writers
from traceable.algebra.tree import Number
from traceable.case.reader import changed
from traceable.registry import discovery
from traceable.report.content import Equation, Step

EXAMPLES = tuple(PAIRS)
CATALOGUES = tuple(discovery.standards())
PUBLISHED = (*EXAMPLES, *CATALOGUES)
SAMPLE, GEARBOX = "sample", "wind-gearbox"
SHEET, CATALOGUE = "three-standards", "ISO 1328-1:2013"
OTHER_SHEETS, OTHER_CATALOGUES = "other sheets", "other catalogues"
COVERING = (SHEET, OTHER_SHEETS, CATALOGUE, OTHER_CATALOGUES)
ALL = (*COVERING, SAMPLE)


@cache
def publication(name):
    if name == GEARBOX:
        case = traceable.example(name)
        unused = dict.fromkeys(("X_W", "S_FZG", "S_B_min", "HV_surface", "HV_core", "R_m", "A_FF_per", "first.CHD"))
        case = changed(case, unused)
        return traceable.run(replace(case, standards=case.standards[:1], parts=case.parts[:1]))
    return traceable.run(traceable.example(name)) if name in EXAMPLES else traceable.catalogue(name)


@cache
def whole_gearbox():
    return traceable.run(traceable.example(GEARBOX))


@cache
def content(name, **extent):
    """What the writers are given."""
    if name == OTHER_SHEETS:
        return anthology(content(SHEET), map(content, (*EXAMPLES, GEARBOX)))
    if name == OTHER_CATALOGUES:
        return anthology(content(CATALOGUE), map(content, CATALOGUES))
    return samples.sheet() if name == SAMPLE else publication(name)._content("html", extent)


@cache
def written(name, format, all_points=False, **options):
    extent = {"all_points": True} if all_points else {}
    return writers.write(content(name, **extent), format, writers.Options(**options))


def blocks(content, kind):
    return [block for block in (*content.front, *content.blocks) if isinstance(block, kind)]


def equations(content):
    return [part for step in blocks(content, Step) for part in step.body if isinstance(part, Equation)]


def figures(content):
    """The digits of every number in the equations, without sign or power of ten."""
    nodes = (node for equation in equations(content) for side in equation.right for node in side.walk())
    return {node.text.lstrip("-").partition("e")[0] for node in nodes if isinstance(node, Number)}
