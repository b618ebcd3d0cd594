"""From a path to bytes, and from bytes to text."""

import codecs
import io
import os
import re
import select
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from traceable.errors import InputError

MB = 10**6
LONGEST_SILENCE = 10  # seconds that a pipe may send nothing

_BLOCK = 1 << 20
_MARKS = {  # UTF-32 first, since its mark starts like that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = bytes(set(range(32)) - set(b"\t\n\v\f\r"))
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3\xce][\xa0-\xbf]"  # °, µ, ä or θ in UTF-8
    rb"|([\xa1-\xff])(?!\1)[\xa1-\xff]{3}"  # a word in a Cyrillic, Greek or East Asian code page
)


def read_bytes(path: str | Path, limit: int) -> bytes:
    with opened(path, limit) as file:
        data = file.read(limit + 1)
    check_size(len(data), limit, str(path))
    return data


@contextmanager
def opened(path: str | Path, limit: int) -> Iterator[IO[bytes]]:
    """The file, able to be read more than once: what comes from a pipe or a device is copied first."""
    try:
        if "\0" in str(path):
            raise FileNotFoundError
        if Path(path).is_dir():
            raise InputError(f"{path} is a folder; name a file in it")
        with open(path, "rb", buffering=0, opener=_open_without_waiting) as file:
            status = os.fstat(file.fileno())
            if stat.S_ISREG(status.st_mode):
                check_size(status.st_size, limit, str(path))
                yield io.BufferedReader(file)
            else:
                with tempfile.SpooledTemporaryFile(16 * MB) as copy:
                    _drain(file, copy, limit, str(path))
                    yield copy
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{path} does not exist; check its name and folder") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}); check the file and its permissions") from None


def check_size(size: int, limit: int, place: str) -> None:
    if size > limit:
        raise InputError(f"{place} is larger than the limit of {limit / MB:g} MB; check that it is the right file")


def _open_without_waiting(path: str, flags: int) -> int:
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0))  # a FIFO would wait for its writer


def _drain(source: io.FileIO, copy: IO[bytes], limit: int, place: str) -> None:
    while os.name != "posix" or select.select([source], [], [], LONGEST_SILENCE)[0]:
        block = source.read(_BLOCK)
        if block == b"":
            copy.seek(0)
            return
        copy.write(block or b"")
        check_size(copy.tell(), limit, place)
    raise InputError(f"{place} sent nothing for {LONGEST_SILENCE} s and did not end; save its content to a file")


def decode(data: bytes, place: str) -> str:
    """The text of `data`, with `\\n` for every line end."""
    file = io.BytesIO(data)
    return "".join(text_blocks(file, find_encoding(file, place), place))


def find_encoding(file: IO[bytes], place: str) -> str:
    """By the byte-order mark, else by the zero bytes of UTF-16, else UTF-8 if all of it is, else Windows-1252."""
    start = next(_blocks(file), b"")
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        for _ in codecs.iterdecode(_blocks(file), "utf-8"):
            pass
    except UnicodeError:
        if not any(map(_NOT_WESTERN.search, _blocks(file))):
            return "cp1252"
    return "utf-8"  # if it is not, decoding will name the line


def text_blocks(file: IO[bytes], encoding: str, place: str) -> Iterator[str]:
    """The file's text from its start, in pieces of any length."""
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)("replace"), translate=True)
    line, blocks = 1, _blocks(file)
    block = next(blocks, b"")
    while block:
        following = next(blocks, b"")
        text = decoder.decode(block, final=not following).replace("\ufeff", "")
        text = text if following else text.removesuffix("\x1a")  # the end-of-file mark of DOS programs
        encoded = text.encode()
        if "\ufffd" in text or len(encoded.translate(None, _CONTROL)) < len(encoded):
            fault = min(text.find(each) for each in "\ufffd" + _CONTROL.decode() if each in text)
            cause = "mixed or unknown encodings" if text[fault] == "\ufffd" else "binary data, not text"
            line += text.count("\n", 0, fault)
            raise InputError(f"{place}, line {line}: the file holds {cause}; save it as text in UTF-8")
        yield text
        line, block = line + text.count("\n"), following


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while block := file.read(_BLOCK):
        yield block
