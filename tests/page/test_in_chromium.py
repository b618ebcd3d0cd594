"""The page in Chromium, against a server that these tests start."""

import threading
from base64 import b64encode

import pytest
from importers import samples
from support import command, example_text

import traceable
from traceable.page.server import listening

CURRENT = "body[data-state=current] #detail:not(.stale)"
DROP = """async files => {
  const dataTransfer = new DataTransfer();
  for (const [name, data] of files)
    dataTransfer.items.add(new File([Uint8Array.from(atob(data), c => c.charCodeAt())], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "stage.toml"
    path.write_text(example_text("spur").replace("W_W = 1.0", 'W_W = { value = 1.0, source = "Lab" }'), "utf-8")
    server = listening(str(path), 0)
    threading.Thread(target=server.run, daemon=True).start()
    yield f"http://127.0.0.1:{server.effective_port}/", path
    server.task_dispatcher.shutdown()
    server.trigger.pull_trigger(server.close)


@pytest.fixture
def page(chromium, served):
    """It must ask for nothing from elsewhere, raise no error and break no rule of its policy."""
    page, faults = chromium.new_page(viewport={"width": 1280, "height": 800}), []
    page.set_default_timeout(40_000)
    page.on("request", lambda it: it.url.startswith((served[0], "blob:", "data:")) or faults.append(it.url))
    page.on("console", lambda it: "Failed to load resource" in it.text or faults.append(it.text))
    page.on("pageerror", faults.append)
    page.on("dialog", lambda it: (it.type != "alert" or faults.append(it.message), it.accept()))
    page.goto(served[0])
    settled(page)
    yield page
    page.close()
    assert not faults


def settled(page):
    page.wait_for_selector(CURRENT, state="attached")


def headline(page):
    settled(page)
    return float(page.inner_text(".headline > a"))


def computed(**inputs):
    return pytest.approx(traceable.run(traceable.example("spur"), **inputs)["S_lambda"], rel=1e-3)


def drop(page, name, data):
    page.evaluate(DROP, [[name, b64encode(data).decode()]])


def downloaded(page, format):
    with page.expect_download() as download:
        page.click(f"[data-download={format}]")
    return download.value.path().read_bytes()


def test_editing_by_keyboard_with_a_refusal_undo_reload_and_save(page, served):
    before = served[1].read_bytes()
    page.focus("#f-W_W")
    page.keyboard.press("Control+a")
    page.keyboard.press("Delete")
    settled(page)
    page.keyboard.type("-")
    settled(page)
    assert page.inner_text("#told-f-W_W") and not page.query_selector(".headline")
    page.keyboard.press("Backspace")
    page.keyboard.type("0.9")
    assert headline(page) == computed(W_W=0.9)
    assert page.evaluate("document.activeElement.id") == "f-W_W"
    assert "Changed from 1.0 (Lab)" in page.inner_text("#row-f-W_W")

    page.fill("#f-theta_oil", "158 °F")
    assert headline(page) == computed(W_W=0.9, theta_oil="70 °C")
    page.keyboard.press("Enter")
    assert page.evaluate("document.activeElement.id") == "f-nu_40"
    assert (page.input_value("#f-theta_oil"), page.input_value("#unit-f-theta_oil")) == ("158", "°F")
    page.click("#undo")
    assert headline(page) == computed(W_W=0.9) and page.input_value("#unit-f-theta_oil") == "°C"

    page.fill("#f-K_A", "1.4")
    page.reload()
    assert headline(page) == computed(W_W=0.9, K_A=1.4)
    assert page.is_visible("#unsaved") and served[1].read_bytes() == before
    page.keyboard.press("Control+s")
    page.wait_for_selector("#unsaved", state="hidden")
    assert traceable.run(served[1])["S_lambda"] == computed(W_W=0.9, K_A=1.4)
    served[1].write_bytes(before)


def test_a_late_answer_and_a_silent_server_show_no_result_as_current(page):
    held = []
    page.route("**/show", lambda route: held.append(route))
    with page.expect_request("**/show"):
        page.fill("#f-K_A", "2")
    assert page.evaluate("getComputedStyle(overview).opacity") != "1"
    page.fill("#f-K_A", "1.5")
    with page.expect_request("**/show"):
        held[0].continue_()
    assert not page.query_selector(CURRENT) and page.input_value("#f-K_A") == "1.5"

    while len(held) < 2:
        page.wait_for_timeout(20)
    held[1].abort()
    page.wait_for_selector("body[data-state=lost]")
    assert not page.is_visible(".headline") and "does not answer" in page.inner_text("#waiting")
    page.unroute("**/show")
    assert headline(page) == computed(K_A=1.5)


def test_walking_from_a_result_to_an_input_and_plotting_against_it(page):
    page.click(".headline > a")
    for title in ("Permissible specific film thickness", "Material factor"):
        settled(page)
        page.click(f".entries >> text={title}")
    page.click("text=Go to the field")
    page.wait_for_selector("#f-W_W:focus")
    page.click("#pane-curve")
    page.select_option("#study-input", "W_W")
    assert "This case" in page.text_content("#curve svg")


def test_import_download_and_verify(page, tmp_path):
    drop(page, "report <b>.rtf", samples.as_rtf(samples.REPORT).encode())
    page.wait_for_selector("#name >> text=report <b>.toml")
    settled(page)
    page.click("#tab-case")
    page.fill("#f-title", "</textarea><img src=x onerror=alert(1)>")
    page.click("#get")
    (case := tmp_path / "case.toml").write_bytes(downloaded(page, "toml"))
    sheet = downloaded(page, "html")
    assert sheet == command("run", case, "--format", "html").stdout_bytes
    page.keyboard.press("Escape")
    drop(page, "sheet.html", sheet)
    assert page.inner_text("#dropped .note").startswith("Agrees.")
    assert "<img src=x" in page.inner_text("#dropped dl")
