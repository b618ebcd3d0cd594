"""Long work says how far it has come. The command line shows that on a terminal; otherwise nobody listens."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import TypeAlias

Advance: TypeAlias = Callable[[int], object]  # by so many steps; any thread may call it
Listener: TypeAlias = Callable[[str, int | None], AbstractContextManager[Advance]]

_LISTENER: ContextVar[Listener] = ContextVar("listener", default=lambda title, total: nullcontext(lambda steps: None))


@contextmanager
def task(title: str, total: int | None = None) -> Iterator[Advance]:
    """Work of so many steps, or of unknown length. Tasks may nest, and one may serve as a decorator."""
    with _LISTENER.get()(title, total) as advance:
        yield advance


@contextmanager
def told_to(listener: Listener) -> Iterator[None]:
    """For the tasks of this thread."""
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)
