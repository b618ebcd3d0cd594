import codecs
import os
import threading

import pytest

from traceable.errors import InputError
from traceable.files import text
from traceable.files.text import decode, read_bytes

SAMPLE = 'title = "Größe – 90 °C, 2 µm"\nz_1 = 18\n'
posix = pytest.mark.skipif(os.name != "posix", reason="needs FIFOs and devices")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *((b"", each) for each in ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_encodings_and_line_ends(mark, encoding, line_end, monkeypatch):
    monkeypatch.setattr(text, "_BLOCK", 7)  # so that characters and line ends straddle blocks
    assert decode(mark + SAMPLE.replace("\n", line_end).encode(encoding), "case") == SAMPLE


@pytest.mark.parametrize(("data", "expected"), [(b"", ""), (b"a\r\n\x1a", "a\n"), (b"caf\xe9", "café")])
def test_the_very_end(data, expected):
    assert decode(data, "case") == expected


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\x89PNG\r\n\x1a\n" + b"image" * 9, "line 2: .*binary"),
        (bytes(64), "line 1: .*binary"),
        ("90 °C\n".encode() + "2 µm".encode("cp1252"), "line 2: .*mixed"),
        ("a\nРедуктор".encode("cp1251"), "line 2: .*unknown"),
        (b"a\n\n\x81", "line 3: .*unknown"),
        ("ab".encode("utf-16")[:-1], "line 1: .*unknown"),
    ],
)
def test_what_is_not_text_is_refused(data, message):
    with pytest.raises(InputError, match=f"case, {message}.*UTF-8"):
        decode(data, "case")


def test_a_file_is_read_up_to_its_limit(tmp_path):
    (tmp_path / "case").write_bytes(b"12345")
    assert read_bytes(tmp_path / "case", 5) == b"12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / "case", 4)


@pytest.mark.parametrize(
    ("name", "message"),
    [("absent", "not exist"), ("a\0b", "not exist"), (".", "folder"), ("n" * 300, "cannot be read")],
)
def test_what_is_no_file_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_bytes(tmp_path / name, 5)


@posix
def test_a_pipe_is_read_to_its_end(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=[b"x" * 200_000])
    writer.start()
    assert read_bytes(pipe, 200_000) == b"x" * 200_000
    writer.join()


@posix
def test_what_never_ends_is_refused(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes("/dev/zero", 1000)
    monkeypatch.setattr(text, "LONGEST_SILENCE", 0.01)
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="sent nothing"):
        read_bytes(tmp_path / "pipe", 1000)
