"""Fills the page's templates. All that they print is escaped, unless the sheet's own HTML writer has set it."""

import json
import tomllib
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from typing import Any

import jinja2
from markupsafe import Markup

from traceable.algebra.tree import Name
from traceable.case.bundled import example_bytes, example_names
from traceable.case.model import LOAD_CASES
from traceable.errors import InputError
from traceable.page import curve, drops, grid, results, walk
from traceable.page.desk import Desk, named_files
from traceable.page.faults import faults, tab_of
from traceable.page.fields import field_id
from traceable.page.form import Form
from traceable.page.messages import Draft, Request, View
from traceable.page.plan import Plan
from traceable.page.sheet import Sheet
from traceable.page.source import Source
from traceable.publication import FORMATS
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.report import attention
from traceable.report.content import Content, Math, TitleBlock
from traceable.units.unit import shown
from traceable.version import VERSION
from traceable.writers.charts import WIDTH, draw
from traceable.writers.html import HtmlWriter
from traceable.writers.maths_font import maths_font
from traceable.writers.options import Options

_LETTERS = ((0x20, 0x17F), (0x370, 0x3FF), (0x2010, 0x205F), (0x2190, 0x22FF), (0x1D434, 0x1D467), (0x1D6E2, 0x1D71B))
_WRITER = HtmlWriter(Content(TitleBlock("", "", "", "", (), ()), (), ()), Options())
_ROOM = 140  # millimetres of an equation's line

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("traceable.page"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters.update(
    inline=partial(_WRITER.inline, room=_ROOM / 2),
    equation=partial(_WRITER.equation, room=_ROOM),
    chart=lambda chart, width=WIDTH: Markup(draw(chart, False, width=width)),
    symbol=lru_cache(4096)(lambda label: _WRITER.inline((Math(Name(label, label)),)) if label else ""),
    kind=lambda block: type(block).__name__,
    json=lambda data: json.dumps(data, ensure_ascii=False),
    unit=shown,
)


def filled(template: str, **variables: Any) -> Markup:
    return Markup(_TEMPLATES.get_template(f"{template}.html.j2").render(variables))


@cache
def font(is_bold: bool) -> bytes:
    return maths_font({chr(code) for first, last in _LETTERS for code in range(first, last + 1)} | {"ℎ"}, is_bold)


def shell(desk: Desk, run: str) -> str:
    examples = {name: tomllib.loads(example_bytes(name).decode()) for name in example_names()}
    start = desk.path.name if desk.path else desk.start
    return filled("page", examples=examples, start=start, run=run, version=VERSION, formats=FORMATS)


def workbench(desk: Desk, draft: Draft, request: Request) -> dict[str, Any]:
    """The form and the results."""
    sheet, problems = desk.outcome(draft)
    try:
        plan, is_readable = Plan(Source(draft.text), problems), True
    except InputError:
        plan, is_readable = Plan(Source("")), False
    found = faults(problems, plan, _suspect(desk, plan, request) if problems else "")
    view = request.view if is_readable else View(tab="text")
    form = Form(plan, sheet, found, view, is_readable)
    loads = form.plain(LOAD_CASES, "Load cases")
    standards = _standards() if form.tab == "case" else {}
    shared = {"draft": draft, "plan": plan, "view": view, "faults": found}
    places = {key: {"tab": tab_of(key, plan), "field": field_id(key, plan)} for each in found for key in each.keys}
    outcome = _outcome(sheet, view) if sheet else {}
    html = {
        "form": filled("form", form=form, standards=standards, loads=loads, grid=grid.of(loads.text), **shared),
        "results": filled("results", sheet=sheet, places=places, **outcome, **shared),
    }
    shown_now = {"tab": form.tab, "shown": view.shown if view.find else form.shown}
    return {"html": html, "view": shown_now, "rated": bool(sheet), "files": named_files(draft)}


def _outcome(sheet: Sheet, view: View) -> dict[str, Any]:
    chosen = sheet.chosen(view.calculation)
    return {
        "chosen": chosen,
        "ratings": results.ratings(sheet),
        "parts": results.parts(sheet, chosen),
        "weakest": results.weakest(sheet),
        "departs": results.departs(sheet),
        "attention": attention.warnings(sheet.places, list(sheet.steps.values())),
    }


def _standards() -> dict[str, list[Document]]:
    """By subject. Those that can give a verdict go first."""
    documents = map(discovery.load, reversed(discovery.standards()))
    found: dict[str, list[Document]] = {}
    for document in sorted(documents, key=lambda each: not each.requirements):
        found.setdefault(document.subject, []).append(document)
    return found


def _suspect(desk: Desk, plan: Plan, request: Request) -> str:
    """The field whose edit alone has turned a sound case into a refused one."""
    if len(request.edits) != 1 or not (address := request.edits[0].address):
        return ""
    part = next((each for each in plan.parts if each.address == address[:2]), None)
    names = (part.name, *address[2:]) if part else address[address[0] == "inputs" :]
    return (
        ".".join(map(str, names)) if request.edits[0].action != "remove" and desk.outcome(request.draft).sheet else ""
    )


def detail(desk: Desk, draft: Draft, view: View) -> dict[str, str]:
    """The pane that goes deeper into one calculation, and the drawing if the screen has room for both."""
    if (sheet := desk.outcome(draft).sheet) is None:
        return {"detail": "", "drawing": ""}
    chosen, plan = sheet.chosen(view.calculation), Plan(Source(draft.text))
    panes = {"plots": "Plots", "steps": "Steps", "curve": "Vary an input"}
    panes |= {} if view.is_wide else {"drawing": "Drawing"}
    panes |= {"loads": "Load cases"} if chosen.rows else {}
    panes |= {"expected": "Expected values"} if plan.source.get(("expected",)) else {}
    pane = view.pane if view.pane in panes else "plots"
    content: dict[str, Any]
    if pane == "steps":
        trail = walk.trail(sheet, chosen, view.trail)
        station = walk.station(sheet, plan, chosen, trail[-1].anchor) if trail else None
        content = {"trail": trail, "station": station, "index": [] if trail else walk.index(sheet, chosen)}
    elif pane == "curve":
        content = {"study": curve.study(sheet, chosen, view)}
    else:
        blocks: dict[str, Callable[[], object]] = {
            "plots": lambda: results.figures(chosen),
            "drawing": lambda: results.drawings(sheet, chosen),
            "loads": lambda: [results.load_cases(sheet, chosen)],
            "expected": lambda: list(results.comparisons(sheet)),
        }
        content = {"blocks": blocks[pane]()}
    return {
        "detail": filled("detail", sheet=sheet, chosen=chosen, view=view, panes=panes, pane=pane, **content),
        "drawing": filled("blocks", blocks=results.drawings(sheet, chosen) if view.is_wide else ()),
    }


def dropped(found: drops.Dropped) -> str:
    if not (found.verified or found.tables):
        return ""
    uses: Sequence[object] = list(drops.uses(found.draft)) if found.tables else ()
    return filled("dropped", found=found, uses=uses)
