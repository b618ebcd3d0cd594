"""Shows on a terminal each task that takes long, as a bar that is gone when the task ends."""

import sys
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from traceable import progress

PATIENCE = 1.0  # seconds before a task is shown
_REDRAWN = 0.2  # seconds
_LOCK = threading.RLock()  # that of tqdm is one between processes, which some systems must start a process for
_COUNTED, _UNCOUNTED = "{desc} {percentage:3.0f} % |{bar}| {remaining} left", "{desc}: {elapsed}"


def progress_bars() -> AbstractContextManager[None]:
    return progress.told_to(_Bars().of) if sys.stderr and sys.stderr.isatty() else nullcontext()


class _Bars:
    """A task within a task stands on the line below it. Each is drawn by a thread, since its steps may be long."""

    def __init__(self) -> None:
        self._depth = 0

    @contextmanager
    def of(self, title: str, total: int | None) -> Iterator[progress.Advance]:
        steps: list[int] = []
        ended = threading.Event()
        drawing = threading.Thread(target=_draw, args=(title, total, self._depth, steps, ended), daemon=True)
        self._depth += 1
        drawing.start()
        try:
            yield steps.append
        finally:
            ended.set()
            drawing.join()
            self._depth -= 1


def _draw(title: str, total: int | None, line: int, steps: list[int], ended: threading.Event) -> None:
    if ended.wait(PATIENCE):
        return
    from tqdm import tqdm

    tqdm.set_lock(_LOCK)
    form = _COUNTED if total else _UNCOUNTED
    with tqdm(None, title, total, leave=False, position=line, bar_format=form, initial=sum(steps)) as bar:
        while not ended.wait(_REDRAWN):
            bar.n = sum(steps)
            bar.refresh()
