"""Why a formula applies: its condition, cut down to what is true of this case."""

from collections.abc import Collection, Iterator, Sequence

from traceable.algebra import tree
from traceable.algebra.tree import Node
from traceable.evaluation.values import BaseFrame
from traceable.registry.entries import Formula


def reason(formula: Formula, frames: Sequence[BaseFrame], held: Collection[str]) -> Node | None:
    """What holds in all these frames. That an input is given goes without saying where its value is compared, and so
    does a choice that is `held`, which the heading names."""
    parts = list(dict.fromkeys(part for each in formula.conditions for part in _holding(each, frames)))
    compared = {name for part in parts if not isinstance(part, tree.Given) for name in part.references()}
    parts = [part for part in parts if not (isinstance(part, tree.Given) and part.symbol in compared)]
    parts = [part for part in parts if not (isinstance(part, tree.OneOf) and part.symbol in map(tree.Name, held))]
    return tree.And(tuple(parts)) if len(parts) > 1 else next(iter(parts), None)


def _holding(condition: Node, frames: Sequence[BaseFrame]) -> Iterator[Node]:
    match condition:
        case tree.And(conditions):
            yield from (part for each in conditions for part in _holding(each, frames))
            return
        case tree.Or(conditions):
            alternatives: Sequence[Node] = conditions
        case tree.OneOf(symbol, (_, _, *_) as words):
            alternatives = [tree.OneOf(symbol, (word,)) for word in words]
        case _:
            alternatives = ()
    held = next((each for each in alternatives if all(frame.test(each).array for frame in frames)), None)
    yield from [condition] if held is None else _holding(held, frames)
