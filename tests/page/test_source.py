"""Editing the text of a case changes one entry and nothing else."""

import copy
import random
from decimal import Decimal

import pytest

from traceable.case.bundled import example_bytes, example_names
from traceable.files.toml import read_toml
from traceable.page.plan import entries
from traceable.page.source import Source

SLOPPY = """# About it
Title = "A # is no comment here"   # but this is
standard = [
    "ISO/TS 6336-22:2018",  # the one
]

[Inputs]
θ_oil = "80 °C"  # measured
K_A = 1,25
stress_field = "C:\\data\\new.csv"
K_v.value = 1.05
K_v.source = "Report"
# b = "… mm"  # NEEDED: face width

[[stage]]
name = "one"
sun = { z = 19, x = 0.6 }  # drawing 7
planet.z = 17

# The second
[[stage]]
name = "two"
[stage.sun]
z = 18
"""


def changed_lines(before, after):
    return [line for line in after.splitlines() if line not in before.splitlines()]


@pytest.mark.parametrize(
    ("address", "value", "lines"),
    [
        (("title",), "B", ['Title = "B"   # but this is']),
        (("inputs", "theta_oil"), "90 °C", ['θ_oil = "90 °C"  # measured']),
        (("inputs", "theta_oil"), None, ["# measured"]),
        (("inputs", "K_A"), Decimal("1.50"), ["K_A = 1.50"]),
        (("inputs", "K_v"), Decimal("1.1"), ["K_v = 1.1"]),
        (("inputs", "b"), "44 mm", ['b = "44 mm"']),
        (("project",), 'say "x"\\', ['project = "say \\"x\\"\\\\"']),
        (("stage", 0, "sun", "x"), None, ["sun = { z = 19 }  # drawing 7"]),
        (("stage", 0, "planet", "x"), 1, ["planet.x = 1"]),
        (("stage", 0, "ring", "z"), 56, ["[stage.ring]", "z = 56"]),
        (("stage", 1, "b"), "9 mm", ['b = "9 mm"']),
        (("inputs", "ISO/TS 6336-22:2018", "mu_m"), 1, ['[Inputs."ISO/TS 6336-22:2018"]', "mu_m = 1"]),
    ],
)
def test_one_entry_changes_in_a_file_as_people_write_it(address, value, lines):
    after = Source(SLOPPY).with_entry(address, value)
    assert changed_lines(SLOPPY, after.text) == lines
    assert after.get(address) == value
    assert after.get(("inputs", "stress_field")) == "C:\\data\\new.csv"


def test_a_filled_gap_is_no_longer_called_needed():
    assert "NEEDED" not in Source(SLOPPY).with_entry(("inputs", "b"), "44 mm").text


def test_a_table_moves_and_goes_with_its_comments_and_inner_tables():
    exchanged = Source(SLOPPY).with_items_exchanged("stage", 0)
    assert exchanged.data["stage"] == Source(SLOPPY).data["stage"][::-1]
    assert '# The second\n[[stage]]\nname = "two"' in exchanged.text
    assert Source(SLOPPY).with_entry(("stage", 1), None).text == SLOPPY.partition("\n# The second")[0]
    assert "NEEDED" in Source(SLOPPY).with_entry(("stage", 0), None).text


def test_tables_in_one_array_are_added_moved_and_removed():
    source = Source('stage = [{ name = "a" }]\n').with_item("stage", {"name": "b"}).with_items_exchanged("stage", 0)
    assert source.data == {"stage": [{"name": "b"}, {"name": "a"}]}
    assert source.with_entry(("stage", 0), None).data == {"stage": [{"name": "a"}]}


@pytest.mark.parametrize("name", example_names())
def test_any_edit_of_an_example_reads_back_and_keeps_every_comment(name):
    chance, source = random.Random(name), Source(text := example_bytes(name).decode())
    values = ["8 mm", Decimal("1.50"), "a\nb\n", "it's '''\n", 'q"\\', "\x7f\t", {"value": 1, "source": "# x"}]
    for address, _ in chance.sample(list(entries(source.data)), 6):
        address = (*address[:-1], "new") if chance.random() < 0.3 else address
        table = wanted = copy.deepcopy(source.data)
        for key in address[:-1]:
            table = table[key]
        table[address[-1]] = chance.choice(values)
        source = source.with_entry(address, table[address[-1]])
        assert read_toml(source.text, "") == wanted
    assert all(line[line.index("# ") :] in source.text for line in text.splitlines() if "# " in line)
