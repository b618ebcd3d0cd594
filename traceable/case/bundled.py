"""The example cases that are installed with the program."""

from importlib import resources

from traceable.errors import InputError
from traceable.registry.spelling import suggestion

_FOLDER = "traceable.bundled"


def example_names() -> list[str]:
    files = resources.files(_FOLDER).iterdir()
    return sorted(file.name.removesuffix(".toml") for file in files if file.name.endswith(".toml"))


def example_bytes(name: str) -> bytes:
    if name not in (names := example_names()):
        raise InputError(f'There is no example "{name}".{suggestion(name, names)} There are {", ".join(names)}.')
    return (resources.files(_FOLDER) / f"{name}.toml").read_bytes()
