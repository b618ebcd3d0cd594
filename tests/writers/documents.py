"""Every bundled example and every catalogue, each computed once and written once in a format.

They have most of their steps in common. So a sheet and a catalogue are laid out whole, and two anthologies hold what
the others add. Of the gearbox it is one stage under one standard: the whole has no kind of block that this lacks.
"""

from dataclasses import replace
from functools import cache

from support import PAIRS
from writers import samples
from writers.words import rows, said

import traceable
from traceable import writers
from traceable.algebra.tree import Number
from traceable.case.reader import changed
from traceable.notation.text import to_text
from traceable.registry import discovery
from traceable.report.content import Bullets, Equation, Figure, Heading, Paragraph, Step, Table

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
        return _anthology(SHEET, (*EXAMPLES, GEARBOX))
    if name == OTHER_CATALOGUES:
        return _anthology(CATALOGUE, CATALOGUES)
    return samples.sheet() if name == SAMPLE else publication(name)._content("html", extent)


@cache
def written(name, format, all_points=False, **options):
    extent = {"all_points": True} if all_points else {}
    return writers.write(content(name, **extent), format, writers.Options(**options))


def _anthology(whole, names):
    """Of the blocks that are alike, the one that prints longest, unless that is in the document laid out whole."""

    def chosen(part):
        longest = {}
        for name in dict.fromkeys((whole, *names)):
            for block in getattr(content(name), part):
                likeness, length = _likeness(block), len(_words(block))
                if likeness not in longest or length > longest[likeness][0]:
                    longest[likeness] = length, name, block
        return tuple(block for _, name, block in longest.values() if name != whole)

    return replace(content(whole), front=chosen("front"), blocks=chosen("blocks"), record="")


def _likeness(block):
    match block:
        case Step(body=body):
            formulae = frozenset(to_text(part.right[0]) for part in body if isinstance(part, Equation))
            return said(block.title), formulae
        case Table(columns):
            return len(columns), *(row[0] for row in rows(block))
    return type(block), _words(block)


def _words(block):
    match block:
        case Step(body=body):
            return " ".join(map(_words, body))
        case Equation(left, right):
            return " = ".join(map(to_text, (left, *right)))
        case Table():
            return " ".join(cell for row in rows(block) for cell in row)
        case Bullets(items):
            return " ".join(map(said, items))
        case Paragraph(text) | Figure(text):
            return said(text)
        case Heading(text=text):
            return text


def blocks(content, kind):
    return [block for block in (*content.front, *content.blocks) if isinstance(block, kind)]


def equations(content):
    return [part for step in blocks(content, Step) for part in step.body if isinstance(part, Equation)]


def figures(content):
    """The digits of every number in the equations, without sign or power of ten."""
    nodes = (node for equation in equations(content) for side in equation.right for node in side.walk())
    return {node.text.lstrip("-").partition("e")[0] for node in nodes if isinstance(node, Number)}
