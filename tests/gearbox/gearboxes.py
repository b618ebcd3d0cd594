"""The gearboxes that these tests rate."""

import copy
import tomllib

import pytest
from support import PART_22, example_text

import traceable
from traceable.calculation.messages import plain

PART_20, PART_4 = "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
_WIND = tomllib.loads(example_text("wind-gearbox"))


def wind(*names, standard=PART_22, **inputs):
    """The bundled gearbox without its load cases, or some of its stages, as data. `None` takes an input out."""
    data = copy.deepcopy(_WIND) | {"standard": standard}
    data["inputs"] = {k: v for k, v in (data["inputs"] | {"load_cases": None} | inputs).items() if v is not None}
    data["stage"] = [stage for stage in data["stage"] if not names or stage["name"] in names]
    return data


def pair(stage, standard=PART_22, **inputs):
    """A case without stages, with the oil and the requirements of that gearbox."""
    data = wind(standard=standard, **({"P": None, "n_in": None} | stage | inputs))
    del data["stage"]
    return data


def problems(data, **changes):
    with pytest.raises(traceable.InputError) as caught:
        traceable.run(data, **changes)
    return list(caught.value.problems)


def alarms(result):
    """The warnings other than the standards' own limits."""
    warnings = (f for each in result._everything for f in each.findings if f.kind == "warning")
    own = (each for each in warnings if not any(entry.citation.clause for entry in each.entries))
    return [plain(each.message) for each in own]


# The stage `last`, as a pair.
LAST = {"z_1": 24, "z_2": 95, "x_1": 0.3, "Ra": None, "Ra_1": "0.4 µm", "Ra_2": "0.5 µm", "m_n": "14 mm"}
LAST |= {"beta": "10 °", "a": "850 mm", "b": "360 mm", "K_v": 1.08, "CHD": "2.4 mm", "profile_modification": "both"}
