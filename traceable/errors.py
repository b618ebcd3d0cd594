"""The two ways in which the program says no."""


class InputError(ValueError):
    """The user's input is refused. Each problem names its place, its cause and the remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


class DeclarationError(Exception):
    """A formula package is at fault: a cycle, a duplicate, an unknown symbol, a unit that does not add up."""
