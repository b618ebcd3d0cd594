"""Listens on the loopback address until Ctrl-C."""

import errno
import gc
import logging
import socket
from collections.abc import Callable

import waitress
from waitress.server import BaseWSGIServer

from traceable.errors import InputError
from traceable.page.app import create
from traceable.page.desk import Desk

USUAL_PORT = 6336
_LOOPBACK = "127.0.0.1"


def listening(start: str | None, port: int | None) -> BaseWSGIServer:
    """Without a `port` it takes the usual one, or else any that is free."""
    desk, listener = Desk(start), _listener(port)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(create(desk, listener.getsockname()[1]), sockets=[listener], ident="traceable")
    assert isinstance(server, BaseWSGIServer)
    return server


def serve(start: str | None, port: int | None, announce: Callable[[str], None]) -> None:
    server = listening(start, port)
    gc.freeze()  # what has been imported need not be searched for garbage again
    try:
        announce(f"http://{_LOOPBACK}:{server.effective_port}/")
        server.run()  # it takes Ctrl-C itself
    finally:
        server.close()


def _listener(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listener(0)
        cause = "is in use" if error.errno == errno.EADDRINUSE else "is not open to this user"
        raise InputError(f"Port {port} {cause}. Choose another, or leave --port out.") from None
