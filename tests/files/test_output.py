import errno
import os

import pytest

from traceable.errors import InputError
from traceable.files.output import atomic_output, check_output, write_atomically

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs links and file modes")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old").write_bytes(b"old")
    return tmp_path / "old"


def contents(folder):
    return {each.name: each.read_bytes() for each in folder.iterdir()}


def test_a_new_file_has_the_usual_mode(old, tmp_path):
    write_atomically(tmp_path / "new", b"new", protected=[old, tmp_path / "absent"])
    assert contents(tmp_path) == {"old": b"old", "new": b"new"}
    assert (tmp_path / "new").stat().st_mode == old.stat().st_mode


def test_a_replaced_file_keeps_its_mode_and_its_links(old, tmp_path):
    old.chmod(0o640)
    (tmp_path / "link").symlink_to(old)
    with atomic_output(tmp_path / "link") as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


@pytest.mark.parametrize("name", ["old", "folder/../old", "soft", "hard"])
def test_an_input_is_never_overwritten(old, tmp_path, name):
    (tmp_path / "folder").mkdir()
    (tmp_path / "soft").symlink_to(old)
    (tmp_path / "hard").hardlink_to(old)
    with pytest.raises(InputError, match="would overwrite the input"):
        write_atomically(tmp_path / name, b"new", protected=[old])
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent/new", "does not exist"),
        (".", "is a folder"),
        ("pipe", "not an ordinary file"),
        ("loop", "not an ordinary file"),
        ("n" * 300, "cannot be written"),
        ("a\0b", "null"),
    ],
)
def test_impossible_places(tmp_path, name, message):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(InputError, match=message):
        check_output(tmp_path / name, [])


def test_no_permission(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: path != old)  # file modes do not bind a superuser
    with pytest.raises(InputError, match="Permission denied"):
        write_atomically(old, b"new")


def test_a_full_disk_leaves_nothing_behind(old, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="free some space"):
        write_atomically(old, b"new")
    assert contents(tmp_path) == {"old": b"old"}


def test_an_interruption_leaves_nothing_behind(old, tmp_path):
    with pytest.raises(KeyboardInterrupt), atomic_output(old) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"old": b"old"}
