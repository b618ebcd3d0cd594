"""What the server holds: the starting case, the files that were sent, and the last few results.

A draft is read as a sealed case, so a name in it never leads to a file on disk.
"""

import gc
import hashlib
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import traceable
from traceable.case.bundled import example_names, example_to_edit
from traceable.case.model import Attachment, Case
from traceable.case.reader import case_from_bytes
from traceable.errors import InputError
from traceable.files.output import write_atomically
from traceable.files.rows import LARGEST_TABLE
from traceable.files.text import MB, check_size, decode, read_bytes
from traceable.files.toml import LARGEST_FILE
from traceable.importers.formats import LARGEST_IMPORT, format_of
from traceable.page.messages import Draft
from traceable.page.plan import Plan
from traceable.page.sheet import Sheet
from traceable.page.source import Source

_MOST_HELD = 500 * MB
_BETWEEN_COLLECTIONS = 8  # results. Each is a web of circles that has grown old, and Python would let dozens lie.
_NOT_SENT = 'the page does not have the file "{}". Drop it on the page, or choose it here.'


class Outcome(NamedTuple):
    sheet: Sheet | None
    problems: tuple[str, ...] = ()


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


class Desk:
    def __init__(self, start: str | None = None) -> None:
        """`start` is a case file, a file to import, or the name of an example."""
        self.start = start
        self.path = Path(start) if start and (start not in example_names() or Path(start).is_file()) else None
        self.home = digest(bytes(self.path.resolve())) if self.path else ""
        self._held: dict[str, bytes] = {}
        self._outcome = lru_cache(maxsize=3)(self._rated)
        self._ratings = count(1)
        self._beside: dict[str, Path] = {}
        if self.path:
            names = named_files(self.starting()[0])
            self._beside = {name: self.path.parent / name.replace("\\", "/") for name in names}
            self.starting()  # holds its data files, for a draft that has outlasted an earlier server

    def hold(self, data: bytes) -> str:
        """Keeps a file in memory under its digest. The oldest make room."""
        self._held.pop(key := digest(data), None)
        self._held[key] = data
        while sum(map(len, self._held.values())) > _MOST_HELD:
            del self._held[next(iter(self._held))]
        self._outcome.cache_clear()
        return key

    def held(self, name: str, key: str) -> bytes:
        if key not in self._held:
            raise InputError(f"{name} did not arrive. Drop it again.")
        return self._held[key]

    def starting(self) -> tuple[Draft, str]:
        """The starting case as it is now, and the digest of its file."""
        if not self.path:
            return example(self.start or ""), ""
        draft = opened(self.path.name, data := read_bytes(self.path, LARGEST_IMPORT))
        files = {}
        for name, path in self._beside.items():
            with suppress(InputError):  # its field will ask for it
                files[name] = self.hold(read_bytes(path, LARGEST_TABLE))
        return replace(draft, files=files, home="" if format_of(data) else self.home), digest(data)

    def save(self, draft: Draft, on_disk: str) -> tuple[str, list[str]]:
        """Writes the starting case. Gives its new digest, and the data files that do not lie beside it as they are."""
        if not self.path or draft.home != self.home:
            raise InputError("Only the case that the page was started with can be saved. Download this one.")
        former = read_bytes(self.path, LARGEST_IMPORT)
        if digest(former) != on_disk or format_of(former):
            raise InputError(
                f"{self.path.name} has changed on disk since it was opened, and is not replaced. Download your "
                "version as a case file, or open the other one under Open."
            )
        data = draft.text.replace("\n", "\r\n" if b"\r\n" in former else "\n").encode()
        check_size(len(data), LARGEST_FILE, draft.name)
        write_atomically(self.path, data)
        return digest(data), [name for name in named_files(draft) if not self._lies_beside(name, draft.files.get(name))]

    def _lies_beside(self, name: str, key: str | None) -> bool:
        with suppress(InputError, KeyError):
            return digest(read_bytes(self._beside[name], LARGEST_TABLE)) == key
        return False

    def outcome(self, draft: Draft) -> Outcome:
        return self._outcome(draft.text, tuple(draft.files.items()))

    def _rated(self, text: str, files: tuple[tuple[str, str], ...]) -> Outcome:
        if next(self._ratings) % _BETWEEN_COLLECTIONS == 0:
            gc.collect()
        try:
            return Outcome(Sheet(traceable.run(self._case(text, dict(files)))))
        except InputError as error:
            return Outcome(None, error.problems)

    def _case(self, text: str, files: dict[str, str]) -> Case:
        held = {name: self._held[key] for name, key in files.items() if key in self._held}
        for name, data in held.items():
            check_size(len(data), LARGEST_TABLE, name)
        attachments = {name: Attachment(data) for name, data in held.items()}
        return replace(case_from_bytes(text.encode()), attachments=attachments, is_sealed=True, if_unattached=_NOT_SENT)


def example(name: str) -> Draft:
    return Draft(f"{name}.toml", example_to_edit(name).decode())


def opened(name: str, data: bytes) -> Draft:
    """A case file, or the case that a foreign file gives."""
    if format_of(data) is None:
        check_size(len(data), LARGEST_FILE, name)
        return Draft(name, decode(data, name))
    return Draft(f"{PureWindowsPath(name).stem}.toml", traceable.import_case(data, name).text)


def named_files(draft: Draft) -> list[str]:
    with suppress(InputError):
        return list(dict.fromkeys(Plan(Source(draft.text)).data_files().values()))
    return []
