"""How a calculation refers to its steps that stand elsewhere on the sheet."""

from collections.abc import Iterable, Iterator

from traceable.calculation.trace import Step
from traceable.report import sources
from traceable.report.content import Block, Link, Paragraph, Row, Table, Text, columns
from traceable.report.maths import joined
from traceable.report.places import Places
from traceable.report.steps import Steps


def references(steps: Steps) -> Iterator[Block]:
    """The common steps, each with the citation that this standard has for it, and then the annexes."""
    calculation, outline = steps.calculation, steps.places.outline
    cited: dict[str, list[Text]] = {}
    scopes: dict[str, list[Step]] = {}
    for step in sorted(calculation.trace.steps, key=outline.number):
        if step.key.scope:
            scopes.setdefault(step.key.scope, []).append(step)
        elif len(outline.standing[step].members) > 1:
            margin = sources.margin(calculation.document, step.formulas())
            numbers = [line for line in margin if line.startswith("Formula (")]
            place = Link(f"step\N{NO-BREAK SPACE}{steps.number(step)}", steps.anchor(step))
            printed = f" is Formula{'e' * (len(numbers) > 1)} " + ", ".join(each.split()[1] for each in numbers)
            text: Text = (steps.symbol(step), " in ", place, *([printed] if numbers else ()))
            cited.setdefault(", ".join(margin[len(numbers) :]), []).append(text)
    if cited and not calculation.slot.is_rating:
        common = [each for each in calculation.trace.steps if len(outline.standing[each].members) > 1]
        yield Paragraph(("It takes the common ", *numbered(steps.places, common), "."))
    elif cited:
        rows = tuple(Row(((source or "no formula",), joined(texts, "; "))) for source, texts in cited.items())
        yield Table(columns({"Source for this rating": 1, "Common steps that it takes": 2.6}), rows)
    for scope, members in scopes.items():
        annex = Link(calculation.document.subcalculations[scope].title, f"annex-{scope}")
        yield Paragraph(("The annex ", annex, " holds ", *numbered(steps.places, members), "."))


def numbered(places: Places, steps: Iterable[Step]) -> Text:
    """As in "steps 3 to 7, 12"."""
    standings = sorted({places.outline.standing[step] for step in steps}, key=lambda standing: standing.number)
    runs: list[list[Link]] = []
    for standing in standings:
        if not runs or int(runs[-1][-1].text) + 1 < standing.number:
            runs.append([])
        runs[-1].append(Link(str(standing.number), places.of_step(*standing.shown)))
    texts = [(run[0], " to ", run[-1]) if len(run) > 2 else joined(run) for run in runs]
    return ("steps " if len(standings) > 1 else "step ", *joined(texts))
