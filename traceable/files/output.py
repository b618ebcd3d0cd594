"""Outputs appear whole or not at all, and never in the place of an input."""

import errno
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NoReturn

from traceable.errors import InputError
from traceable.files.checklist import may_hold_marks

_REMEDIES = {
    errno.ENOSPC: "free some space, or choose another disk",
    errno.EDQUOT: "free some space, or choose another disk",
    errno.EFBIG: "choose a disk that takes larger files",
    errno.EACCES: "close it if another program has it open, or choose a place where you may write",
}
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


def check_output(path: str | Path, protected: Iterable[Path] = ()) -> None:
    """Refuses before the work is done what could not be written after it."""
    if "\0" in str(path):
        raise InputError("the name of the output holds a null character; choose another")
    with refusing(path):
        given, target = Path(path), _real(path)
        for source in protected:
            if target == _real(source) or (given.exists() and source.exists() and given.samefile(source)):
                raise InputError(f"{path} would overwrite the input {source}; choose another name for the output")
        if given.is_dir():
            raise InputError(f"{path} is a folder; name a file in it")
        if target.is_symlink() or (given.exists() and not given.is_file()):
            raise InputError(f"{path} is not an ordinary file; choose another name for the output")
        if given.exists() and may_hold_marks(given):
            raise InputError(
                f"{path} is a checklist, and may hold a reviewer's work; choose another name for the output"
            )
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
    with unwinding(), refusing(path):
        try:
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


@contextmanager
def unwinding() -> Iterator[None]:
    """A signal that would end the process on the spot raises SystemExit instead, so that drafts are removed."""

    def leave(number: int, frame: object) -> NoReturn:
        raise SystemExit(128 + number)

    may_handle = threading.current_thread() is threading.main_thread()
    unhandled = [each for each in _ENDING_SIGNALS if may_handle and signal.getsignal(each) is signal.SIG_DFL]
    try:
        for each in unhandled:
            signal.signal(each, leave)
        yield
    finally:
        for each in unhandled:
            signal.signal(each, signal.SIG_DFL)


def write_atomically(path: str | Path, data: bytes, *, protected: Iterable[Path] = ()) -> None:
    with atomic_output(path, protected=protected) as file:
        file.write(data)


def write_new(path: str | Path, data: bytes) -> None:
    """For a file that its user goes on to edit."""
    if Path(path).is_file() and Path(path).read_bytes() != data:
        raise InputError(f"{path} exists, and may hold your work. Delete it first, or choose another name.")
    write_atomically(path, data)


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises on a loop of links


@contextmanager
def refusing(path: str | Path) -> Iterator[None]:
    """Turns the system's error on writing into a refusal that names what was being written."""
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "choose another name or place")
        raise InputError(f"{path} cannot be written ({error.strerror or error}); {remedy}") from None
