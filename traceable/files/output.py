"""Outputs appear whole or not at all, and never in the place of an input."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from traceable.errors import InputError

_REMEDIES = {
    errno.ENOSPC: "free some space, or choose another disk",
    errno.EDQUOT: "free some space, or choose another disk",
    errno.EACCES: "close it if another program has it open, or choose a place where you may write",
}


def check_output(path: str | Path, protected: Iterable[Path] = ()) -> None:
    """Refuses before the work is done what could not be written after it."""
    if "\0" in str(path):
        raise InputError("the name of the output holds a null character; choose another")
    with _refusing(path):
        given, target = Path(path), _real(path)
        for source in protected:
            if target == _real(source) or (given.exists() and source.exists() and given.samefile(source)):
                raise InputError(f"{path} would overwrite the input {source}; choose another name for the output")
        if given.is_dir():
            raise InputError(f"{path} is a folder; name a file in it")
        if target.is_symlink() or (given.exists() and not given.is_file()):
            raise InputError(f"{path} is not an ordinary file; choose another name for the output")
        if not target.parent.is_dir():
            raise InputError(f"{path} cannot be written, as the folder {target.parent} does not exist; create it first")
        if not all(os.access(each, os.W_OK) for each in (target.parent, target) if each.exists()):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def atomic_output(path: str | Path, *, protected: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends well. A symbolic link is written through."""
    check_output(path, protected)
    target = _real(path)
    draft = target.with_name(f".traceable-{os.urandom(6).hex()}.part")
    try:
        with _refusing(path):
            with draft.open("xb") as file:
                with suppress(OSError):  # there is no file yet, or the disk knows no modes
                    shutil.copymode(target, draft)
                yield file
                if not file.closed:
                    file.flush()
                    os.fsync(file.fileno())
            draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def write_atomically(path: str | Path, data: bytes, *, protected: Iterable[Path] = ()) -> None:
    with atomic_output(path, protected=protected) as file:
        file.write(data)


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises on a loop of links


@contextmanager
def _refusing(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "choose another name or place")
        raise InputError(f"{path} cannot be written ({error.strerror or error}); {remedy}") from None
