"""Edits of `three-standards` on the page, sent to a server of its own as the page's script sends them."""

import http.client
import json
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import measure
import psutil

EXAMPLE = "three-standards"
_WARMING = 3  # edits


class Page:
    def __init__(self, port: int, process: int) -> None:
        self._connection, self._process = http.client.HTTPConnection("127.0.0.1", port), psutil.Process(process)
        self._draft, self._edits = self._post("/begin", example=EXAMPLE)["draft"], 0

    def _post(self, path: str, **data: object) -> Any:
        self._connection.request("POST", path, json.dumps(data), {"Content-Type": "application/json"})
        return json.loads(self._connection.getresponse().read())

    def edit(self) -> tuple[float, float]:
        """Types a torque that was not typed before. The seconds until the results, and until the plots too."""
        self._edits += 1
        edit = {"address": ["inputs", "T_1"], "value": str(9500 + self._edits), "unit": "N·m"}
        start = time.perf_counter()
        answer = self._post("/show", draft=self._draft, edits=[edit])
        results = time.perf_counter() - start
        plots = self._post("/detail", draft=answer["draft"])["html"]["detail"]
        assert answer["rated"] and "<svg" in plots
        return results, time.perf_counter() - start

    @property
    def megabytes(self) -> float:
        return float(self._process.memory_info().rss / 1e6)


@contextmanager
def opened() -> Iterator[Page]:
    command = measure.traceable("serve", "--port", "0", "--no-browser")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = next(word for word in server.stdout.readline().split() if word.startswith("http"))
            page = Page(urlsplit(address).port or 0, server.pid)
            for _ in range(_WARMING):
                page.edit()
            yield page
        finally:
            server.terminate()


def times(page: Page, folder: Path, rounds: int) -> list[float]:
    """The medians of an edit's two times, and of `traceable run`, which take turns."""
    turns = [(*page.edit(), measure.once(measure.traceable("run", EXAMPLE), folder).seconds) for _ in range(rounds)]
    return [statistics.median(each) for each in zip(*turns, strict=True)]


def growth(page: Page, edits: int) -> float:
    """In MB, from before the edits to the highest that is seen after any."""
    before = highest = page.megabytes
    for _ in range(edits):
        page.edit()
        highest = max(highest, page.megabytes)
    return highest - before
