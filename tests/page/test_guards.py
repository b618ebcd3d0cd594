"""Other sites, files that were not sent, and bad input."""

import random
import signal
import socket
import subprocess
import sys
import urllib.request
from dataclasses import asdict

import pytest
from page.visitor import ORIGIN, PORT, Visitor, told
from support import command, example_text

from traceable.page import app, desk, edits, server
from traceable.page.messages import Edit, View

SECRET = "Load case;K_A\nconfidential;1.1\n"


@pytest.mark.parametrize(
    "host", ["example.invalid", f"example.invalid:{PORT}", f"127.0.0.1.example.invalid:{PORT}", "127.0.0.1:1"]
)
@pytest.mark.parametrize("path", ["/", "/static/page.js"])
def test_another_host_is_refused(host, path):
    assert Visitor().client.get(path, base_url=ORIGIN, headers={"Host": host}).status_code == 403


@pytest.mark.parametrize(
    ("origin", "kind", "status"),
    [
        (ORIGIN, "application/json", 200),
        ("http://example.invalid", "application/json", 403),
        ("http://127.0.0.1:1", "application/json", 403),
        ("null", "application/json", 403),
        (ORIGIN, "text/plain", 403),
    ],
)
def test_only_the_page_itself_may_post(origin, kind, status):
    response = Visitor().client.post(
        "/begin", base_url=ORIGIN, data="{}", content_type=kind, headers={"Origin": origin}
    )
    assert response.status_code == status
    policy = response.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_a_case_cannot_name_a_file_that_was_not_sent(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (secret := tmp_path / "secret.csv").write_text(SECRET)
    (start := tmp_path / "start.toml").write_text(example_text("spur"), encoding="utf-8")
    visitor = Visitor(start)
    for name in ("secret.csv", str(secret), f"../{tmp_path.name}/secret.csv"):
        for address in ("load_cases", "stress_field"):
            tree = visitor.show({"address": ["inputs", address], "value": name})
            assert "does not have the file" in tree.text_content() and "confidential" not in tree.text_content()
            visitor.show({"address": ["inputs", address], "value": ""})
    visitor.show({"address": ["inputs", "load_cases"], "value": "secret.csv"})
    assert visitor.post("/save", on_disk=visitor.on_disk).status_code == 200
    visitor.draft = visitor.post("/begin", example="start").json["draft"]
    assert "does not have the file" in told(visitor.show(tab="loads"), "f-load_cases")


def test_uploads_have_the_limits_of_the_command_line(monkeypatch):
    assert "larger than the limit of 1 MB" in Visitor().drop({"a.toml": b"#" * 1_000_001})["problems"][0]
    assert "limit of 1 MB" in Visitor.with_text("#" * 1_000_001).show().text_content()
    monkeypatch.setattr(app, "LARGEST_UPLOAD", 10)
    assert Visitor().upload(b"x" * 11).status_code == 413


def test_the_oldest_files_make_room(monkeypatch):
    monkeypatch.setattr(desk, "_MOST_HELD", 10)
    visitor = Visitor()
    first, _ = (visitor.upload(each * 6).json["digest"] for each in (b"a", b"b"))
    assert "Drop it again" in visitor.post("/drop", dropped={"a.csv": first}).json["problems"][0]


@pytest.mark.parametrize(
    "data", [b"", b"\0\xff" * 9, b"PK\x03\x04 cut", b"%PDF-1.7", b"<html>", b"{}", b"{\\rtf1", b"a"]
)
@pytest.mark.parametrize("name", ["x.csv", "x.pdf", "x.xlsx"])
def test_a_file_of_no_use_gets_a_message_with_its_name(name, data):
    assert name in Visitor(example="spur").drop({name: data})["problems"][0]


@pytest.mark.parametrize(
    "body",
    ["", "[", "[" * 9999, "[]", '{"draft": 1}', '{"x": 1}', '{"edits": [{"row": "1"}]}', "\xff"],
    ids=lambda each: each[:20],
)
def test_a_malformed_request_gets_a_message(body):
    response = Visitor().client.post("/show", base_url=ORIGIN, data=body, content_type="application/json")
    assert response.status_code == 400 and "Reload" in response.json["problems"][0]


HEAD = 'standard = "ISO/TS 6336-22:2018"\n'
ODD_CASES = [
    "",
    "standard = 1\ninputs = 2\ntitle = [1]\nwarnings = 3",
    'standard = [{ a = 1 }, "nothing"]',
    HEAD + "stage = []",
    HEAD + "stage = [1, 2]\nreference = 1",
    HEAD + "[stage]\nname = 1",
    HEAD + '[[stage]]\nkind = "worm"\nname = ""\nsun = 3\n[[stage]]\nkind = "pair"\npinion = 1\n[stage.x]\ny = 1',
    HEAD + "[inputs]\nb = [1]\noil = { source = 1 }\nm_n = { value = [], source = {} }\nload_cases = 1\nz_1 = inf",
    HEAD + '[inputs]\n"" = 1\n"a.b" = 2\nstress_field = 2020-01-01\n[inputs."ISO 1"]\nb = true\n[[inputs.x]]\ny = 1',
]


@pytest.mark.parametrize("text", ODD_CASES, ids=range(len(ODD_CASES)))
def test_no_case_and_no_edit_is_a_fault_of_the_program(text):
    chance, visitor = random.Random(text), Visitor.with_text(text)
    keys = ["inputs", "stage", "standard", "b", "sun", "load_cases", "x", "", 0, 1, -1, 99]
    for tab in ("case", "inputs", "part-0", "part-1", "loads", "text"):
        assert "No result" in visitor.show(tab=tab).text_content()
    for action in [*edits._ACTIONS, "unknown"] * 2:
        address, value = chance.choices(keys, k=chance.randrange(4)), chance.choice(["", "1", "a\nb", "\0", "\ud800"])
        edit = Edit(
            action, address, value, item=chance.choice(["pair", "source", "value", ""]), row=chance.randrange(-1, 3)
        )
        view = View(tab=chance.choice(["inputs", "part-0"]), find=chance.choice(["", "z", "("]))
        assert visitor.post("/show", edits=[asdict(edit)], view=asdict(view)).status_code in (200, 400), edit


def test_a_port_in_use_is_refused_if_it_was_asked_for_and_avoided_if_not(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        refusal = command("serve", "--port", port, "--no-browser")
        assert refusal.exit_code == 2 and f"Port {port} is in use" in refusal.stderr
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server._listener(None) as listener:
            assert listener.getsockname()[0] == "127.0.0.1" and listener.getsockname()[1] != port


def test_a_case_that_does_not_exist_is_refused_at_the_start(tmp_path):
    refusal = command("serve", tmp_path / "none.toml", "--port", 0, "--no-browser")
    assert refusal.exit_code == 2 and "does not exist" in refusal.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_it_prints_its_address_and_stops_on_ctrl_c():
    arguments = [sys.executable, "-m", "traceable", "serve", "spur", "--port", "0", "--no-browser"]
    interruptible = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **interruptible
    ) as process:
        try:
            address = next(word for word in process.stdout.readline().split() if word.startswith("http://127.0.0.1:"))
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=60) as response:
                assert b'data-start="spur"' in response.read()
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == ("", "") and process.returncode == 0
        finally:
            process.kill()
