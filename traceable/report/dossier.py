"""A case with parts as a whole: its diagram, each joint against each standard, and the weakest link."""

from collections.abc import Iterator, Sequence

from traceable.algebra.tree import Number
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure
from traceable.calculation.margins import margins, sense_of
from traceable.marks.review import Verbatim
from traceable.registry.drawings import Drawn
from traceable.report import results
from traceable.report.content import (
    Column,
    Figure,
    Link,
    Math,
    Paragraph,
    Row,
    Sketch,
    Strong,
    Table,
    Text,
    columns,
    without_empty_columns,
)
from traceable.report.listings import column_of
from traceable.report.maths import joined
from traceable.report.prose import prose
from traceable.report.steps import Steps


def by_standard(ratings: Sequence[Steps]) -> list[list[Steps]]:
    documents = dict.fromkeys(each.calculation.document for each in ratings)
    return [[each for each in ratings if each.calculation.document is document] for document in documents]


def _least_share(calculation: Calculation) -> float | None:
    shares = (results.share(calculation, each) for each in margins(calculation))
    return min((each for each in shares if each is not None), default=None)


def weakest(ratings: Sequence[Steps]) -> Steps | None:
    """Among those that fail, if any do, the one with the least margin as a share of what is required.

    Without requirements, the joints of one standard compare by its result, and several standards do not compare.
    """
    rivals = [each for each in ratings if each.calculation.verdict == "fail"] or ratings
    shares = {each: share for each in rivals if (share := _least_share(each.calculation)) is not None}
    document = rivals[0].calculation.document
    sense = sense_of(document.results[0], document)
    if len(shares) < len(rivals) and len(by_standard(rivals)) == 1 and sense:
        return min(rivals, key=lambda each: sense * float(each.calculation.results[document.results[0]].array))
    return min(shares, key=shares.__getitem__, default=None)


def weakest_link(steps: Steps | None, ratings: Sequence[Steps]) -> Text:
    if steps is None or len(ratings) == 1:
        return ()
    calculation = steps.calculation
    where = f' in load case "{calculation.load_case}"' if calculation.load_case else ""
    return (" The weakest link is ", Strong(calculation.label), f", for {calculation.document.subject.lower()}{where}.")


def diagram(weakest: Steps | None, ratings: Sequence[Steps]) -> Iterator[Figure]:
    """In the load case of the weakest link."""
    rating = (weakest or ratings[0]).calculation
    scheme = ratings[0].places.scheme
    assert scheme
    is_marked = weakest is not None and len({each.calculation.label for each in ratings}) > 1

    def drawn(name: str, part: Calculation) -> Drawn:
        def number(symbol: str) -> float:
            return float(part.frame.value(symbol).array)

        kind = next(key for key, each in scheme.kinds.items() if each.document is part.document)
        joint = rating.slot.joint if is_marked and rating.slot.part == name else ""
        return Drawn(Verbatim(name), kind, number, lambda each: part.document.symbols[each].word(number(each)), joint)

    where = f' in load case "{rating.load_case}"' if rating.load_case else ""
    for index, view in enumerate(scheme.diagram([drawn(*each) for each in rating.parts.items()])):
        yield Figure((f"Diagram{where}, continued" if index else f"Diagram{where}, not to scale",), Sketch((view,), ""))


def matrix(ratings: Sequence[Steps]) -> Table:
    """A row for each joint, and a column for each standard."""
    scheme, standards = ratings[0].places.scheme, by_standard(ratings)
    assert scheme
    marks = {weakest(each): "weakest" for each in standards if len(each) > 1}
    marks |= {weakest(ratings): "weakest link"} if len(ratings) > 1 else {}
    rows = [
        Row((("Standard",), *((each[0].calculation.document.name,) for each in standards))),
        Row((("Method",), *map(_methods, standards))),
        Row((("Required",), *map(_requirements, standards))),
    ]
    for joint in zip(*standards, strict=True):
        first, fails = joint[0].calculation, any(each.calculation.verdict == "fail" for each in joint)
        label = Link(first.label, joint[0].places.of_part(first.label))
        cells = (_cell(each, marks.get(each, "")) for each in joint)
        rows.append(Row(((label,), *cells), tone="fail" if fails else "plain"))
    headings = (Column((each[0].calculation.document.subject,), 2.4) for each in standards)
    return Table((Column((scheme.joint.capitalize(),)), *headings), tuple(rows))


def _cell(steps: Steps, mark: str) -> Text:
    calculation = steps.calculation
    headline = calculation.document.results[0]
    texts: list[Text] = []
    for name, margin, _ in results.judged(calculation, [headline]):
        if name == headline or (
            margin and (not margin.is_met or results.share(calculation, margin) == _least_share(calculation))
        ):
            texts.append(
                (results.result(steps, name), *((", ", *results.spare(steps, margin, True)) if margin else ()))
            )
    if calculation.rows and "refused" in calculation.rows.verdicts:
        texts.append((Strong("a load case is refused"),))
    return (*joined(texts, "; "), *([Strong(f" —\N{NO-BREAK SPACE}{mark}")] if mark else ()))


def _for_some(ratings: Sequence[Steps], texts: Sequence[Sequence[Text]]) -> Text:
    """Each text once, with the joints that have it unless all do."""
    labels: dict[Text, list[str]] = {}
    for steps, own in zip(ratings, texts, strict=True):
        for text in own:
            labels.setdefault(text, []).append(steps.calculation.label)
    return joined([t if len(own) == len(ratings) else (*t, f" ({', '.join(own)})") for t, own in labels.items()], "; ")


def _methods(ratings: Sequence[Steps]) -> Text:
    calculations = (each.calculation for each in ratings)
    return _for_some(ratings, [[prose(c.document, name) for name in results.methods(c)] for c in calculations])


def _requirements(ratings: Sequence[Steps]) -> Text:
    texts = [[results.requirement(each.calculation, one) for one in margins(each.calculation)] for each in ratings]
    return _for_some(ratings, texts) or ("nothing",)


def rating_table(ratings: Sequence[Steps]) -> Table:
    rows = []
    for steps in ratings:
        calculation, places = steps.calculation, steps.places
        document, is_first = calculation.document, calculation is places.outline.joints[calculation.label][0]
        lead: tuple[Text, ...] = (
            (calculation.label * is_first,),
            (Link(places.called(calculation), places.of_chapter((calculation,))),),
            (calculation.load_case,),
            steps.where(calculation.governing_frame.all_bindings(), 4),
        )
        for name, margin, tone in results.judged(calculation, document.headlines[: None if places.has_steps else 1]):
            result, _, spare, number = results.cells(steps, name, margin)
            rows.append(Row((*lead, result, spare, number), tone="fail" if tone == "fail" else "plain"))
            lead = ((),) * len(lead)
    assert places.scheme
    widths = {places.scheme.joint.capitalize(): 1.2, "Rating": 2, "Load case": 1.2, "Governing point": 1.8}
    return without_empty_columns(Table(columns(widths | {"Result": 1.7, "Margin": 2.2, "Step": 0.4}), tuple(rows)))


def part_table(everyone: Sequence[Steps]) -> Table:
    """What each part does, in each load case that the sheet follows."""
    scheme, parts = everyone[0].places.scheme, [each for each in everyone if not each.calculation.slot.is_rating]
    assert scheme
    rows = []
    for steps in parts:
        part = steps.calculation
        values = ((Math(Number(figure(float(part.results[name].array)))),) for name in scheme.overview)
        name = Link(part.label, steps.places.of_part(part.label))
        rows.append(Row(((name,), (part.document.subject,), (part.load_case,), *values)))
    named = columns({scheme.name.capitalize(): 1, "Kind": 1.5, "Load case": 1})
    figures = (column_of(parts[0].calculation.document.symbols[name]) for name in scheme.overview)
    return without_empty_columns(Table((*named, *figures), tuple(rows)))


def members(calculation: Calculation) -> Iterator[Paragraph]:
    """What the standards' words stand for in this joint."""
    if (within := calculation.case.within) and within.joint and within.members != within.scheme.roles:
        roles = enumerate(zip(within.scheme.roles, within.members, strict=True), 1)
        told = ", and ".join(f"the {role} (index {index}) is the {member}" for index, (role, member) in roles)
        yield Paragraph((Strong(f"In the inputs and steps of {within.label}, {told}."),))
