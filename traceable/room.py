"""Keeps a calculation from asking the system for the same memory again and again, which took a quarter of its time.

CPython takes its stack in pieces of 16 kB and hands each back as soon as it is empty, so a recursion pays whenever it
crosses the end of one. A frame that claims more gets a piece of twice its size, and leaves the rest to its callees.
Likewise glibc hands back the memory of large arrays, until it has seen a still larger block freed.
"""

from collections.abc import Callable
from functools import cache, wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_STACK_SLOTS = 2**15
_LARGEST_BLOCK = 2**25 - 2**16  # that glibc learns from


@cache
def _free_a_large_block() -> None:
    """Once is enough. Its pages are never touched."""
    bytes(_LARGEST_BLOCK)


def roomy(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    def call(*arguments: Arguments.args, **named: Arguments.kwargs) -> Answer:
        _free_a_large_block()
        return function(*arguments, **named)

    call.__code__ = call.__code__.replace(co_stacksize=_STACK_SLOTS)
    return wraps(function)(call)
