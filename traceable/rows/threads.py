"""Shares work among the cores. numpy lets go of the interpreter while it computes, so threads will do."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import nullcontext
from typing import TypeVar

from traceable import progress

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST = 4  # more would wait for the interpreter


def available() -> int:
    return min(_MOST, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def mapped(function: Callable[[Item], Result], items: Sequence[Item], threads: int) -> list[Result]:
    """After an error or Ctrl-C, each thread ends at the next step of whatever task it is in."""
    if threads == 1:
        return list(map(function, items))
    stopped = threading.Event()

    def advance(steps: int) -> None:
        if stopped.is_set():
            raise CancelledError

    def work(item: Item) -> Result:
        with progress.told_to(lambda title, total: nullcontext(advance)):
            return function(item)

    pool = ThreadPoolExecutor(threads - 1)
    try:
        futures = [pool.submit(work, item) for item in items]
        # This thread works too, from the other end, since no other can use the memory that it has freed.
        own = {index: work(items[index]) for index in reversed(range(len(items))) if futures[index].cancel()}
        return [own[index] if index in own else future.result() for index, future in enumerate(futures)]
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)
