"""How the parts of one document's catalogue refer to each other."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby

from traceable.registry.items import Item, Kind
from traceable.registry.symbols import Input
from traceable.report.content import Inline, Link, Math, Text
from traceable.report.maths import Notation, joined
from traceable.review.index import Index

_SHORTEST_RANGE = 3


class Links:
    """`shown` are the items on the page. Any other is named without a link."""

    def __init__(self, index: Index, shown: Sequence[Item], prefix: str = "") -> None:
        self.index, self.document, self.shown, self.prefix = index, index.document, shown, prefix
        self._ranks = {item: rank for rank, item in enumerate(index.items, 1)}
        self._anchors = {
            item: f"{prefix}formula-{item.number}" if item.number else f"{prefix}entry-{self._ranks[item]}"
            for item in shown
        }

    @property
    def is_whole(self) -> bool:
        return len(self.shown) == len(self.index.items)

    @cached_property
    def symbols(self) -> dict[str, str]:
        """The anchors in the table of symbols."""
        needed = {name for item in self.shown for name in item.symbols}
        return {
            name: f"{self.prefix}symbol-{name}" for name in self.document.symbols if self.is_whole or name in needed
        }

    @cached_property
    def notation(self) -> Notation:
        return Notation(self.document, lambda name, _: self.symbols.get(name, ""))

    def symbol(self, name: str) -> Math:
        return Math(self.notation.symbol(name, self.symbols.get(name, "")))

    def anchor(self, item: Item) -> str:
        return self._anchors.get(item, "")

    def link(self, text: str, item: Item) -> Inline:
        return Link(text, self._anchors[item]) if item in self._anchors else text

    def numbers(self, items: Iterable[Item]) -> list[Text]:
        """(13), (46)–(57)."""
        texts: list[Text] = []
        numbered = enumerate(item for item in items if item.citation.number)
        for source, group in groupby(numbered, lambda pair: self.index.source(pair[1])):
            for _, pairs in groupby(group, lambda pair: _ordinal(pair[1]) - pair[0]):
                run = [self.link(f"({item.citation.number})", item) for _, item in pairs]
                texts += [(run[0], "–", run[-1])] if len(run) >= _SHORTEST_RANGE else [(each,) for each in run]
            texts[-1] += (f" of {source}",) if source else ()
        return texts

    def origin(self, name: str) -> Text:
        """Where a symbol gets its value."""
        symbol, items = self.document.symbols[name], self.index.defining[name]
        others = {item.kind: item for item in reversed(items) if not item.citation.number}
        texts: list[Text] = [("input",)] if isinstance(symbol, Input) else []
        texts += [(source,) for source in self.index.included[name]]
        texts += [("coordinate",)] if not items and (name in self.document.coordinates or not texts) else []
        texts += self.numbers(items)
        texts += [(self.link(item.citation.table or kind.value, item),) for kind, item in reversed(others.items())]
        return joined(texts)

    def users(self, item: Item) -> Text:
        """The formulae, relations and limits that need what an item defines."""
        users = self.index.users(item)
        others = [user for user in users if not user.citation.number]
        relations = {u.defines[0]: u for u in reversed(others) if u.kind not in (Kind.LIMIT, Kind.PRESET)}
        symbols = [Math(self.notation.symbol(name, self.anchor(user))) for name, user in reversed(relations.items())]
        limits = [self.link(f"“{user.title}”", user) for user in others if user.kind is Kind.LIMIT]
        scopes = {self.document.subcalculations[user.scope].title: user for user in others if user.scope}
        parts = [
            joined(self.numbers(users)),
            (f"the relation{'s' * (len(symbols) > 1)} for ", *joined([*symbols])) if symbols else (),
            (f"the limit{'s' * (len(limits) > 1)} ", *joined(limits)) if limits else (),
            *((self.link(title, user),) for title, user in scopes.items()),
            ("the sheet, as a result",) if set(item.defines) & set(self.document.results) else (),
        ]
        return joined([part for part in parts if part], "; ")


def _ordinal(item: Item) -> int:
    """Consecutive for consecutive numbers of one series: A.1 does not follow 91."""
    series, _, last = item.citation.number.rpartition(".")
    return int(last) + 10**6 * sum(map(ord, series)) if last.isdecimal() else -(10**6)
