import tomllib
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from traceable.errors import InputError
from traceable.files.text import decode
from traceable.files.toml import LARGEST_FILE, read_toml


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\u00a0z_1\u00a0=\u202f18\u200b \u00a0\n\u00a0\n", {"z_1": 18}),
        ('[\u00a0inputs ]\u00a0\nθ_oil = "90\u00a0°C"', {"inputs": {"θ_oil": "90\u00a0°C"}}),
        ("ν_40 = 1\nz₁ = 2\nc′ = 3", {"ν_40": 1, "z₁": 2, "c′": 3}),
        ("λ_GF_Y.A = 1\n[inputs.α_n]\nx = { θ = 1 }", {"λ_GF_Y": {"A": 1}, "inputs": {"α_n": {"x": {"θ": 1}}}}),
        ("K_v = 1,15", {"K_v": "1,15"}),
        ("x_1=-0,2 # it's small\nx_2 = −0.2\n", {"x_1": "-0,2", "x_2": "−0.2"}),
        ('K_v = { value = 1,15, source = "a = 1,5" }', {"K_v": {"value": "1,15", "source": "a = 1,5"}}),
        ("K_v = {value = 1,15}", {"K_v": {"value": "1,15"}}),
    ],
)
def test_what_people_save(text, expected):
    assert read_toml(text, "case") == expected


def test_floats_keep_their_digits():
    assert str(read_toml("K_v = 1.150", "case")["K_v"]) == "1.150"


@pytest.mark.parametrize(
    "text",
    [
        "a = [1,15]\nb = [\n1,2,\n]",
        "a = {b = 1,2 = 3}",
        'a = """\nθ = 1,5\u00a0# \\""" [[[ ""x""""\nb = 1',
        "a = '''\nθ = 1,5\u00a0\\'''\nb = '\\'\nc = \"\\\\\" # \"",
        'a = ""\nb = \'\'\n"θ\u00a0" = 1979-05-27T07:32:00.5+01:00',
    ],
)
def test_valid_toml_is_not_changed(text):
    assert read_toml(text, "case") == tomllib.loads(text, parse_float=Decimal)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("m_n = 10.93 mm", "needs quotes"),
        ("m_n = 10,93 mm", "needs quotes"),
        ("alpha_n = 20°", "needs quotes"),
        ("oil = mineral", "text needs quotes"),
        ("oil = “mineral”", "curly"),
        ('oil = "mineral”', "curly"),
        ('oil = "mineral', "not closed"),
        ("oil = 'mineral", "not closed"),
        ('title = """one\ntwo', "not closed"),
        ("z_1 = 19", "twice"),
        ("[inputs]", "twice"),
        ('title = "left\\wrong"', "backslash"),
        ("z_2: 18", "name = value"),
        ("z_2 =", "missing"),
        ("K_v = .5", "write the number"),
        ("K_v = 1,2,3", "write the number"),
        ("[expected", "brackets"),
        pytest.param("a = " + "[" * 5000, "nested", id="brackets"),
        pytest.param("a" + ".a" * 5000 + " = 1", "nested", id="dots"),
        pytest.param("a = " + "9" * 5000, "too long", id="integer"),
        pytest.param("a = 0x" + "f" * 5000, "too long", id="hexadecimal"),
        ("a = 1.0e99999999999999999999", "too large"),
    ],
)
@pytest.mark.parametrize("after", ["", "\nb = 1\n"])
def test_errors_name_the_line_and_a_remedy(line, message, after):
    with pytest.raises(InputError, match=f"case, line 3: .*{message}"):
        read_toml(f"[inputs]\nz_1 = 18\n{line}{after}", "case")


def test_size_limit():
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_toml("#" * (LARGEST_FILE + 1), "case")


PIECES = [*"[]{}=.,#\n\n\"'\\ \u00a0θa1-−“", '"""', "'''", "a = ", "1,5", "1e9", "nan", "1979-05-27", "24:00:61"]


@settings(derandomize=True, deadline=None, database=None, max_examples=1000)
@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda pieces: ("a = " + "".join(pieces)).encode()))
def test_any_bytes_give_a_result_or_a_refusal(data):
    try:
        assert isinstance(read_toml(decode(data, "case"), "case"), dict)
    except InputError as error:
        assert str(error).startswith("case, line ")
