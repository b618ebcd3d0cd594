"""Where another program is known to compute otherwise than a document prints."""

from dataclasses import dataclass

from traceable.registry.symbols import Symbol


@dataclass(frozen=True)
class Convention:
    """It changes no result. It serves to explain why that program's figures depart from ours."""

    program: str
    title: str  # as in "by its convention of …"
    evidence: str
    formula: str  # which goes before the document's own for that symbol, unless the case states it
    when: str = ""
    of_the_part: tuple[tuple[Symbol, str], ...] = ()  # more symbols, each with its value from the steps of the part

    @property
    def symbol(self) -> str:
        return self.formula.partition("=")[0].strip()
