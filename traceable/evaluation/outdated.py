"""A data file that was computed elsewhere does not follow a change of the inputs."""

import numpy as np

from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.registry.symbols import Input


def outdated_file(varied: Frame, case: Frame) -> str:
    """Says which data file no longer fits, since the variants change what it was computed for."""
    symbols = case.document.symbols
    for file in (symbols[name] for name in case.run.stated if case.dataset(name)):
        for name in file.rests_on if isinstance(file, Input) else ():
            value = varied.value(name)
            if np.any((value.array != case.value(name).array) & ~blocked(value.flags)):
                return (
                    f"{file.name} was computed for one {symbols[name].title.lower()} {name}, and does not follow when "
                    "that changes. Rate each such variant as a case with its own file."
                )
    return ""
