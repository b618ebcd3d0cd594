"""The example cases that are installed with the program."""

import re
from importlib import resources

from traceable.errors import InputError
from traceable.registry.spelling import suggestion

_FOLDER = "traceable.bundled"
_EXPECTED = re.compile(rb"^(?:#.*\n)*\[expected\b", re.MULTILINE)  # with the comment above it


def example_names() -> list[str]:
    files = resources.files(_FOLDER).iterdir()
    return sorted(file.name.removesuffix(".toml") for file in files if file.name.endswith(".toml"))


def example_bytes(name: str) -> bytes:
    if name not in (names := example_names()):
        raise InputError(f'There is no example "{name}".{suggestion(name, names)} There are {", ".join(names)}.')
    return (resources.files(_FOLDER) / f"{name}.toml").read_bytes()


def example_to_edit(name: str) -> bytes:
    """Without its expected values, which stand last, and which hold only for the inputs as they are."""
    return _EXPECTED.split(example_bytes(name))[0].rstrip() + b"\n"
