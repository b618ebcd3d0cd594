"""What release 0.1.0 wrote. Every later one must open these files: never write them again."""

import json
import tarfile
from functools import cache
from pathlib import Path

import traceable

with tarfile.open(Path(__file__).with_name("0.1.0.tar.xz")) as archive:
    FILES = {member.name: archive.extractfile(member).read() for member in archive}
EXAMPLES = [Path(name).stem for name in FILES if name.startswith("cases/")]


def record(name):
    return json.loads(FILES[f"{name}.json"])


@cache
def verification(name):
    return traceable.verify(FILES[f"{name}.json"])


def unpacked(folder, prefix):
    for name in (name for name in FILES if name.startswith(prefix)):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(FILES[name])
    return folder / prefix
