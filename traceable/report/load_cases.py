"""All load cases, as tables and plots. The steps are those of the one that governs."""

from collections.abc import Iterator, Sequence

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Number
from traceable.calculation.calculation import Calculation
from traceable.calculation.load_cases import IDLE, LoadCases, RatedRows
from traceable.calculation.margins import margins, rounded, sense_of
from traceable.marks.review import Verbatim
from traceable.report import plots
from traceable.report.content import (
    Block,
    Code,
    Column,
    Curve,
    Figure,
    Heading,
    LineChart,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    Tone,
    chunks,
    columns,
)
from traceable.report.listings import column_of
from traceable.report.places import Places
from traceable.report.results import TONES

_MOST_LISTED, _WORST_LISTED = 1000, 100  # a table of more rows than the first is cut down to the second
_MOST_IN_SUMMARY = 10
_WIDEST_LINEAR = 8  # the largest value over the smallest; light loads would squash those that matter
_MOST_PLOTTED = 200  # points of one curve


def load_cases(places: Places, has_plots: bool) -> Iterator[Block]:
    ratings = places.outline.ratings
    if not (first := ratings[0].rows):
        return
    table, count = first.table, len(first.table.names)
    most = _MOST_IN_SUMMARY if not places.has_steps else count if count <= _MOST_LISTED else _WORST_LISTED
    listed = _worst_rows(ratings, most)
    standards = [
        [each for each in ratings if each.document is one] for one in dict.fromkeys(c.document for c in ratings)
    ]
    is_one_table = len(places.outline.joints) == 1 and len(table.columns) + len(ratings) <= 8

    yield Heading(1, "Load cases", "load-cases" * places.has_steps)
    yield Paragraph(_introduction(table, len(listed), places.has_steps))
    yield from _as_typed(table, listed, ratings if is_one_table else (), places.has_steps)
    for chunk in (chunk for each in standards for chunk in chunks(each) if not is_one_table and places.has_steps):
        document = chunk[0].document
        symbol = document.symbols[document.results[0]]
        yield Heading(3, f"{symbol.title}, {document.name}", "")
        rows = (Row((*_named(table, row), *(_cell(c, row) for c in chunk)), tone=_tone(chunk, row)) for row in listed)
        figures = (Column((each.label,) if each.label else column_of(symbol).heading, 1.6, "right") for each in chunk)
        yield Table((*_NAMING, *figures), tuple(rows))
    if has_plots:
        yield from plots.paired([_figure(places, chunk) for each in standards for chunk in chunks(each)])


_NAMING = (Column(("No.",), 0.4, "right"), Column(("Load case",), 1.6))


def _rows(calculation: Calculation) -> RatedRows:
    assert calculation.rows
    return calculation.rows


def _safety(calculation: Calculation) -> Array:
    """By row: less is worse, and NaN has no result."""
    document = calculation.document
    return sense_of(document.results[0], document) * _rows(calculation).values[document.results[0]]


def _worst_rows(ratings: Sequence[Calculation], most: int) -> list[int]:
    """All that govern; then what is refused or fails, and the rest, by its worst rank in any calculation."""
    verdicts = np.array(_rows(ratings[0]).table.verdicts)
    ranks = np.full(len(verdicts), len(verdicts))
    for each in ratings:
        ranks = np.minimum(ranks, _safety(each).argsort(kind="stable").argsort())
    order = np.lexsort((ranks, verdicts != "fail", verdicts != "refused"))
    governing = dict.fromkeys(_rows(each).row for each in ratings)
    return sorted(list(governing | dict.fromkeys(order[:most].tolist()))[: max(most, len(governing))])


def _introduction(table: LoadCases, listed: int, has_steps: bool) -> Text:
    text: Text = ("Each row is rated on its own, and the worst governs: there is no damage sum.",)
    if "\n" not in table.typed.text:
        text += (" The table is ", Code(table.typed.text), ", SHA-256 ", Code(table.attachment.digest[:16]), ".")
    if idle := [heading for heading, _ in table.columns if heading not in table.inputs]:
        text += (f" Shown, but playing no part: {', '.join(idle)}.",)
    if listed < len(table.names):
        text += (f" Listed are the {listed} worst of {len(table.names)} rows. The record holds the results of all.",)
    return (*text, " The steps on this sheet are those of the rows that govern." * has_steps)


def _named(table: LoadCases, row: int) -> tuple[Text, Text]:
    return (str(row + 1),), (table.names[row],)


def _as_typed(
    table: LoadCases, listed: list[int], ratings: Sequence[Calculation], has_remarks: bool
) -> Iterator[Block]:
    """With the results of `ratings`. Remarks are long and recur, so each stands once below."""
    messages = list(dict.fromkeys(filter(None, (table.messages[row] for row in listed if has_remarks))))
    numbers = {message: f" ({number})" for number, message in enumerate(messages, 1)}
    for index, chunk in enumerate(chunks(table.columns) or [()]):
        judged = ratings if index == 0 else ()
        headings = [Column((heading,), align="right") for heading, _ in chunk]
        headings += (column_of(each.document.symbols[each.document.results[0]]) for each in judged)
        rows = []
        for row in listed:
            verdict = table.verdicts[row]
            outcome = ("none asked" if verdict == "none" else verdict) + numbers.get(table.messages[row], "")
            cells = (*((Code(each[row]),) for _, each in chunk), *(_cell(each, row) for each in judged))
            rows.append(Row((*_named(table, row), *cells, (outcome,)), tone=_failing(verdict)))
        yield Table((*_NAMING, *headings, Column(("Verdict",))), tuple(rows))
    if messages:
        remarks = (Row(((number.strip(),), (message,))) for message, number in numbers.items())
        yield Table(columns({"": 0.4, "Remark": 9}), tuple(remarks))


def _failing(*verdicts: str) -> Tone:
    return "fail" if "fail" in map(TONES.get, verdicts) else "plain"


def _tone(ratings: Sequence[Calculation], row: int) -> Tone:
    return _failing(*(_rows(each).verdicts[row] for each in ratings))


def _cell(calculation: Calculation, row: int) -> Text:
    rows, name = _rows(calculation), calculation.document.results[0]
    if np.isnan(value := float(rows.values[name][row])):
        return ("–" if rows.verdicts[row] == IDLE else rows.verdicts[row],)
    words = ["fails"] * (rows.verdicts[row] == "fail") + ["governs"] * (row == rows.row)
    return (*[Strong(f"{', '.join(words)}: ")] * bool(words), Math(Number(rounded(calculation, value, name))))


def _figure(places: Places, ratings: Sequence[Calculation]) -> Figure:
    """Of a long table, each point is the worst of a run of rows."""
    document, count = ratings[0].document, len(_rows(ratings[0]).verdicts)
    symbol, run = document.symbols[document.results[0]], -(-count // _MOST_PLOTTED)
    curves = []
    for each in ratings:
        safety = np.pad(np.nan_to_num(_safety(each), nan=np.inf), (0, -count % run), constant_values=np.inf)
        rows = np.arange(0, count, run) + safety.reshape(-1, run).argmin(axis=1)
        curves.append(Curve(Verbatim(each.label), rows + 1.0, _rows(each).values[symbol.name][rows], "points"))
    bounds = (one for each in ratings for one in margins(each) if one.check.symbol == symbol.name and one.bound)
    limits = dict.fromkeys(one.limit for one in bounds)
    curves += (Curve("Required", np.array([1.0, count]), np.full(2, limit), "dashed") for limit in limits)
    worst = min(ratings, key=lambda each: (each.verdict != "fail", _safety(each)[_rows(each).row]))
    mark = (_rows(worst).row + 1.0, float(_rows(worst).values[symbol.name][_rows(worst).row]))
    caption = places.called(ratings[0]) + f", the worst of every {run} rows" * (run > 1)
    heights = np.concatenate([each.y for each in curves])
    is_wide = bool(0 < _WIDEST_LINEAR * np.nanmin(heights) < np.nanmax(heights))
    return Figure((caption,), LineChart("Load case no.", plots.axis_label(symbol), tuple(curves), (), mark, is_wide))
