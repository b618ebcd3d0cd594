"""The page's routes, and the guards that keep other sites from using them."""

import json
import logging
import secrets
import threading
from dataclasses import asdict
from typing import Any, cast

from flask import Flask, Response, request
from werkzeug.exceptions import Forbidden, HTTPException, RequestEntityTooLarge

from traceable.errors import DeclarationError, InputError
from traceable.files.text import MB, check_size
from traceable.page import drops, messages, views
from traceable.page.desk import Desk, example
from traceable.page.edits import edited
from traceable.page.messages import Draft, Request
from traceable.publication import Style
from traceable.verification.reading import LARGEST_FILE as LARGEST_UPLOAD

_LARGEST_REQUEST = 10 * MB  # the text of a case is held to its own limit later, with its own message
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_SWITCHES = ("summary", "all_points", "sensitivity", "decimal_comma")
_NEW = Draft(text="standard = []\n\n[inputs]\n")

Answer = dict[str, Any]


def create(desk: Desk, port: int) -> Flask:
    app = Flask(__name__, template_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_UPLOAD
    _guard(app, port)
    run, one_at_a_time = secrets.token_hex(8), threading.Lock()
    actions = {each.__name__: each for each in (begin, drop, show, detail, download, save)}

    @app.get("/")
    def page() -> str:
        return views.shell(desk, run)

    @app.get("/maths-<any(regular, bold):weight>.woff")
    def font(weight: str) -> Response:
        return Response(views.font(weight == "bold"), mimetype="font/woff")

    @app.post("/upload")
    def upload() -> Answer:
        data = request.get_data()
        with one_at_a_time:
            return {"digest": desk.hold(data)}

    @app.post(f"/<any({', '.join(actions)}):action>")
    def act(action: str) -> Any:
        check_size(request.content_length or 0, _LARGEST_REQUEST, "What the page sent")
        try:
            data = json.loads(request.get_data())
        except (ValueError, RecursionError):
            data = None
        asked = messages.read(Request, data)
        with one_at_a_time:
            return actions[action](desk, edited(asked.draft, asked.edits), asked)

    return app


def begin(desk: Desk, _: Draft, asked: Request) -> Answer:
    """An example, the starting case, or a new one."""
    if asked.example == "start" and desk.start:
        draft, on_disk = desk.starting()
        return {"draft": asdict(draft), "on_disk": on_disk}
    return {"draft": asdict(example(asked.example) if asked.example else _NEW)}


def drop(desk: Desk, draft: Draft, asked: Request) -> Answer:
    found = drops.dropped(desk, draft, asked.dropped)
    changes = {"is_new": found.is_new, "is_changed": found.is_new or found.draft != draft}
    return {"draft": asdict(found.draft), "dialog": views.dropped(found), **changes}


def show(desk: Desk, draft: Draft, asked: Request) -> Answer:
    may_save = bool(draft.home) and draft.home == desk.home
    return {"draft": asdict(draft), "may_save": may_save, **views.workbench(desk, draft, asked)}


def detail(desk: Desk, draft: Draft, asked: Request) -> Answer:
    return {"html": views.detail(desk, draft, asked.view)}


def download(desk: Desk, draft: Draft, asked: Request) -> Response:
    """With every option, as the command line passes them: a sheet records them."""
    if asked.format == "toml":
        return Response(draft.text.encode(), mimetype="application/octet-stream")
    sheet, problems = desk.outcome(draft)
    if sheet is None:
        raise InputError("There is no sheet while the case is refused.", *problems)
    style: dict[str, object] = {name: name in asked.options for name in _SWITCHES}
    style |= {"plots": "no_plots" not in asked.options, "paper": "Letter" if "letter" in asked.options else "A4"}
    return Response(sheet.result.render(asked.format, **cast(Style, style)), mimetype="application/octet-stream")


def save(desk: Desk, draft: Draft, asked: Request) -> Answer:
    on_disk, absent = desk.save(draft, asked.on_disk)
    return {"on_disk": on_disk, "text": draft.text, "absent": absent}


def _guard(app: Flask, port: int) -> None:
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def refuse_other_sites() -> None:
        """A foreign Host is a name that was pointed at this machine. Another site's form cannot set these types."""
        host = request.headers.get("Host", "")
        if host not in hosts:
            raise Forbidden(f"This page answers only at http://127.0.0.1:{port}/.")
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            raise Forbidden("Another site may not use this page.")
        if request.method == "POST" and request.mimetype not in ("application/json", "application/octet-stream"):
            raise Forbidden("Only the page itself may send this.")

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(Exception)
    def as_message(error: Exception) -> tuple[Answer, int]:
        match error:
            case InputError():
                return {"problems": error.problems}, 400
            case RequestEntityTooLarge():
                return {"problems": [f"The file is larger than the limit of {LARGEST_UPLOAD // MB} MB."]}, 413
            case HTTPException():
                return {"problems": [error.description]}, error.code or 400
            case DeclarationError():
                return {"problems": [f"A formula package is at fault, and needs mending or removing: {error}"]}, 400
        logging.getLogger(__name__).error("The page met a fault of the program.", exc_info=error)
        problem = "The program met a fault of its own, and the terminal has the details."
        return {"problems": [problem]}, 422
