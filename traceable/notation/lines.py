"""Breaks maths to a width: at an equals sign first, then at the loosest operator."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from traceable.algebra.tree import Node
from traceable.notation.boxes import (
    EQUALS,
    Box,
    Fence,
    Fraction,
    Linked,
    Result,
    Row,
    Scripts,
    Stack,
    Token,
    is_tall,
    row,
    width,
    within,
)
from traceable.notation.walk import Walk

INDENT = 2  # of one level, in the unit of the measure
_BREAKS_BEFORE = ("operator", "relation", "prose")
_HELD = (Token("operator", "^"), Token("prose", ", "))


class Line(NamedTuple):
    box: Box
    indent: int = 0  # in levels


class Layout(NamedTuple):
    """Lines that stand flush to the right of `left`. Where there is none, the first line holds the left side."""

    left: Box | None
    lines: list[Line]


@dataclass(frozen=True)
class Setter:
    walk: Walk
    measure: Callable[[Box], float] = width
    stacks: bool = True  # whether the parts of a fraction may take several lines

    def equation(self, left: Node, right: tuple[Node, ...], is_result: bool, room: float) -> Layout:
        head = self.walk.box(left)
        marks = [is_result and place == len(right) for place in range(1, len(right) + 1)]
        sides = [_side(self.walk.box(node), marked) for node, marked in zip(right, marks, strict=True)]
        whole = row(head, *sides)
        if self.measure(whole) <= room:
            return Layout(None, [Line(whole)])

        # The lines hang under the left side where that keeps them whole, or it leaves too little beside it.
        lead, longest = self.measure(head), max(map(self.measure, sides), default=0)
        aligned = bool(sides) and (lead + longest <= room or (lead <= room / 8 and INDENT + longest > room))
        depth = 0 if aligned else 1
        room_beside = room - lead if aligned else room
        lines = [] if aligned else self._broken(left, lambda box: box, room, 0)
        for place, (node, side, marked) in enumerate(zip(right, sides, marks, strict=True)):
            # The numbers start a line of their own, under the symbols that they replace.
            if lines and (place != 1 or marked):
                longer = Line(Row((lines[-1].box, side)), lines[-1].indent)
                if self._extent(longer) <= room_beside:
                    lines[-1] = longer
                    continue
            lines += self._broken(node, _result_side if marked else _side, room_beside, depth)
        return Layout(head if aligned else None, lines)

    def pieces(self, node: Node, room: float) -> list[Box]:
        """Maths in running text, as pieces no wider than `room` between which the line may break."""
        lines = replace(self, stacks=False)._broken(node, lambda box: box, room, 0, hanging=0)
        return [piece for line in lines for piece in _phrases(line.box)]

    def _extent(self, line: Line) -> float:
        return line.indent * INDENT + self.measure(line.box)

    def _broken(self, node: Node, dress: Callable[[Box], Box], room: float, depth: int, hanging: int = 1) -> list[Line]:
        """Keeps the printed form if it can, and else gives up fractions and roots, from the widest down."""
        free = room - depth * INDENT
        for share in (math.inf, 1, 0.85, 0.7, 0.5, 0.3, 0):
            box = dress(replace(self.walk, widest=share * free).box(node))
            setter = self if share == math.inf else replace(self, stacks=False)
            first, *others = setter._split(box, free, free - hanging * INDENT)
            lines = [Line(first, depth), *(Line(other, depth + hanging) for other in others)]
            if max(map(self._extent, lines)) <= room:
                break
        return lines

    def _split(self, box: Box, rest: float, room: float) -> list[Box]:
        """The box as lines, with `rest` left for the first and `room` for each of the others."""
        size = self.measure(box)
        if size <= rest:
            return [box]
        match box:
            case Row(items):
                return self._fill(items, rest, room)
            case Fence(opening, inner, closing):
                edge = (size - self.measure(inner)) / 2
                first, *others = self._split(inner, rest - 2 * edge, room - edge)
                if others:
                    return [Fence(opening, first, ""), *others[:-1], Fence("", others[-1], closing)]
                return [Fence(opening, first, closing)]
            case Fraction(numerator, denominator) if self.stacks:
                inner_room = rest - INDENT
                parts = (
                    replace(self, stacks=False)._split(part, inner_room, inner_room)
                    for part in (numerator, denominator)
                )
                return [Fraction(*map(_stacked, parts))]
            case Scripts(Fence() as base):
                scripts = size - self.measure(base)
                *others, last = self._split(base, rest - scripts, room - scripts)
                return [*others, replace(box, base=last)]
            case Linked(inner) | Result(inner):
                stretch = size / self.measure(inner)
                return [replace(box, inner=part) for part in self._split(inner, rest / stretch, room / stretch)]
            case Token("upright", text) if size > room / 2 and len(text) > 12:
                return [Token("upright", part) for part in self._chop(text, rest, room)]
        return [box]

    def _chop(self, word: str, rest: float, room: float) -> list[str]:
        parts = [""]
        for letter in word:
            if parts[-1] and self.measure(Token("upright", parts[-1] + letter)) > (room if parts[1:] else rest):
                parts.append("")
            parts[-1] += letter
        return parts

    def _fill(self, items: tuple[Box, ...], rest: float, room: float) -> list[Box]:
        lines: list[list[Box]] = [[]]
        for group in _groups(items):
            size = sum(map(self.measure, group))
            if lines[-1] and size > rest and (size <= room or rest < room * 0.6):
                lines.append([])
                rest = room
            for item in group:
                first, *others = self._split(item, rest, room)
                lines[-1].append(first)
                lines += ([other] for other in others)
                rest = room - self.measure(others[-1]) if others else rest - self.measure(first)
        return [row(*line) for line in lines]


def _stacked(lines: list[Box]) -> Box:
    """Fractions over one another would read as one fraction, but for brackets round them."""
    if len(lines) == 1:
        return lines[0]
    stack = Stack(tuple(lines))
    return Fence("(", stack, ")") if is_tall(stack) else stack


def _side(box: Box, marked: bool = False) -> Box:
    return Row((EQUALS, Result(box) if marked else box))


def _result_side(box: Box) -> Box:
    return _side(box, marked=True)


def _groups(items: tuple[Box, ...]) -> Iterator[list[Box]]:
    """The runs of a row within which there is no place to break."""
    group: list[Box] = []
    for item in items:
        if group and (_is(item, *_BREAKS_BEFORE) or _is(group[-1], "separator")) and item not in _HELD:
            yield group
            group = []
        group.append(item)
    yield group


def _phrases(box: Box) -> Iterator[Box]:
    """A condition falls apart at its words, which stand alone."""
    if isinstance(box, Fence) and _has_words(box.inner):
        yield from _phrases(Row((Token("prose", box.opening), box.inner, Token("prose", box.closing))))
    elif isinstance(box, Row) and _has_words(box):
        for item in box.items:
            yield from _phrases(item)
    else:
        yield box


def _has_words(box: Box) -> bool:
    return any(_is(part, "prose") for part in within(box))


def _is(box: Box, *kinds: str) -> bool:
    return isinstance(box, Token) and box.kind in kinds
