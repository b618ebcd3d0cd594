"""The public names, signatures, commands and flags of whichever release is installed, as plain data."""

import inspect
import re

import click

import traceable
from traceable import registry
from traceable.cli import cli
from traceable.publication import Style
from traceable.registry.clause import Clause
from traceable.variants import Variants
from traceable.verification import Discrepancy, Verification


def _parameters(subject):
    try:
        parameters = inspect.signature(subject).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, None if p.default is p.empty else _shown(p.default)] for p in parameters]


def _shown(default):
    return re.sub(r"\(.+", "(…)", repr(default))


def names():
    """Each name with its parameters, if it can be called: name, kind and default."""
    found = {name: getattr(module, name) for module in (traceable, registry) for name in module.__all__}
    surface = {name: _parameters(each) for name, each in found.items()}
    returned = (Clause, Variants, Verification, Discrepancy)
    for kind in (*filter(inspect.isclass, found.values()), *returned):
        for name in (*dir(kind), *getattr(kind, "__dataclass_fields__", ())):
            if not name.startswith("_") and not hasattr(Exception, name):
                surface[f"{kind.__name__}.{name}"] = _parameters(getattr(kind, name, None))
    return surface | dict.fromkeys(f"Style.{name}" for name in Style.__annotations__)


def commands():
    """Each flag or argument of each command, with the number of values that it takes and its choices."""
    context, surface = click.Context(cli), {}
    for name in cli.list_commands(context):
        surface[name] = {}
        for index, each in enumerate(cli.get_command(context, name).params):
            is_option = isinstance(each, click.Option)
            for flag in (*each.opts, *each.secondary_opts) if is_option else [f"argument {index + 1}"]:
                surface[name][flag] = {
                    "values": 0 if is_option and each.is_flag else each.nargs,
                    "repeats": each.multiple,
                    "required": each.required,
                    "choices": list(getattr(each.type, "choices", ())),
                }
    return surface
