"""The HTML sheet in Chromium."""

import re
from contextlib import contextmanager
from dataclasses import replace

import pytest
from lxml import html
from writers import documents, pages, samples

from traceable import writers
from traceable.algebra.tree import Name
from traceable.report.content import Figure

A4_TEXT = round(178 / 25.4 * 96)  # pixels
LAYOUTS = (("screen", 1280), ("screen", 400), ("print", A4_TEXT))

# Whatever reaches past the column that holds it. An element that scrolls sideways holds its own.
OVERFLOWS = """() => {
  const found = [], page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) found.push("the page");
  const scrolls = element => element && getComputedStyle(element).overflowX == "auto";
  for (const element of document.querySelectorAll("main :is(math, table, svg, svg text, p, td, th, dd)")) {
    const holder = element.parentElement.closest("svg, td, th, .body, .citation, main");
    const inner = element.getBoundingClientRect(), outer = holder.getBoundingClientRect();
    const spills = element.matches("p, td, th, dd") && element.scrollWidth > element.clientWidth + 1;
    const reaches = inner.right > outer.right + 1 || inner.left < outer.left - 1;
    const isCut = element.matches("text") && (inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1);
    const isHeld = () => holder.matches(".body, main") && scrolls(element.closest(".equation, .table, p"));
    if ((spills || reaches || isCut) && !isHeld())
      found.push(`${element.closest("[id]")?.id}: ${element.textContent.slice(0, 60)}`);
  }
  return found;
}"""

MISPLACED_MATHS = """() => {
  const box = element => element.getBoundingClientRect(), middle = it => (box(it).top + box(it).bottom) / 2;
  const rules = {
    mfrac: (above, below) => box(above).bottom <= box(below).top + 1,
    msub: (base, script) => box(script).left >= box(base).right - 3 && box(script).bottom > middle(base),
    msup: (base, script) => box(script).left >= box(base).right - 3 && middle(script) < middle(base),
    msqrt: radicand => box(radicand).left > box(radicand.parentElement).left + 3,
    'mrow:has(> mo:first-child + mfrac + mo:last-child)':
      (first, fraction) => !"([|".includes(first.textContent) || box(first).height > 0.8 * box(fraction).height,
  };
  return Object.entries(rules).flatMap(([selector, holds]) =>
    [...document.querySelectorAll(selector)].filter(it => !holds(...it.children)).map(it => it.outerHTML));
}"""


@contextmanager
def opened(chromium, data, folder, width=1280):
    """The page, and a list of all else that it asks for or complains of."""
    (path := folder / "sheet.html").write_bytes(data)
    page = chromium.new_page(viewport={"width": width, "height": 900}, offline=True)
    events = []
    page.on("request", lambda it: it.url.startswith("data:") or it.url == path.as_uri() or events.append(it.url))
    page.on("console", lambda message: events.append(message.text))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
    page.goto(path.as_uri())
    page.evaluate("document.fonts.ready.then(() => {})")
    yield page, events
    page.close()


def layouts(name):
    """A wide screen shows the same column as paper does, so the long anthologies are spared it."""
    return LAYOUTS[1:] if name in (documents.OTHER_SHEETS, documents.OTHER_CATALOGUES) else LAYOUTS


@pytest.fixture(scope="module", params=documents.ALL)
def sheet(request, chromium, tmp_path_factory):
    data = documents.written(request.param, "html")
    with opened(chromium, data, tmp_path_factory.mktemp("html"), layouts(request.param)[0][1]) as (page, events):
        yield page, events, documents.content(request.param), layouts(request.param)


def test_the_maths_is_laid_out_in_the_font_that_the_sheet_carries(sheet):
    page, _, content, _ = sheet
    assert page.locator(".equation").count() == len(documents.equations(content))
    assert page.locator("mfrac").count() and page.locator("msqrt").count()
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded", "loaded"]
    assert page.evaluate(MISPLACED_MATHS) == []


@pytest.mark.parametrize("name", [*documents.PUBLISHED, documents.GEARBOX, documents.SAMPLE])
def test_every_link_has_one_target(name):
    page = html.fromstring(documents.written(name, "html").decode())
    targets, links = [f"#{each}" for each in page.xpath("//@id")], page.xpath("//a/@href")
    assert len(targets) == len(set(targets))
    assert links and set(links) <= set(targets)


def test_nothing_is_fetched_and_nothing_runs(sheet):
    page, events, content, _ = sheet
    assert events == []
    assert page.locator("script:not([type='application/json'])").count() == 0
    assert page.locator("figure svg").count() == len(documents.blocks(content, Figure))


def overflows(page, layouts=LAYOUTS):
    """It begins as the page was opened, since each change lays it out anew."""
    for media, width in layouts:
        page.set_viewport_size({"width": width, "height": 900})
        if media == "print":
            page.emulate_media(media=media)
        yield from (f"{media}, {width} pixels, {each}" for each in page.evaluate(OVERFLOWS))


def test_nothing_overflows_on_a_screen_or_on_paper(sheet):
    page, _, _, its_layouts = sheet
    assert list(overflows(page, its_layouts)) == []


def test_nor_does_any_plot_of_any_example(chromium, tmp_path):
    """The anthology has each kind of plot once."""
    contents = map(documents.content, (*documents.EXAMPLES, documents.GEARBOX))
    figures = tuple(figure for content in contents for figure in documents.blocks(content, Figure))
    data = writers.write(replace(documents.content(documents.SHEET), front=(), blocks=figures, record=""), "html")
    with opened(chromium, data, tmp_path) as (page, _):
        assert page.locator("figure svg").count() == len(figures)
        assert list(overflows(page)) == []


@pytest.mark.parametrize("name", documents.EXAMPLES)
def test_every_symbol_of_a_formula_links_to_its_own_step_or_input(name):
    """An anchor holds the symbol's name. The b of `a = b = 1` may have no step, as nothing needs it."""
    anchors = re.findall(r' id="([^"]*)"', documents.written(name, "html").decode())
    defined = {part for anchor in anchors for part in anchor.split("-")}
    sides = (side for equation in documents.equations(documents.content(name)) for side in equation.right)
    symbols = {node for side in sides for node in side.walk() if isinstance(node, Name) and node.name in defined}
    assert len(symbols) > 20
    assert [(each.name, each.link) for each in symbols if each.name not in each.link.split("-")] == []


def test_a_click_on_a_symbol_shows_the_step_or_input_that_defines_it(chromium, tmp_path):
    with opened(chromium, documents.written("annex-b", "html"), tmp_path) as (page, _):
        for step, symbol, title in (
            ("s1-theta_B_Y", "𝜃M", "Bulk temperature"),
            ("s1-d_1", "𝑧1", "Number of teeth, pinion"),
            ("s1-reference-theta_B_Y", "𝜃M", "115.333"),  # the test gears' own
        ):
            page.locator(f"#{step} .equation msub", has_text=symbol).locator("a").first.click()
            target = page.locator(":target")
            assert title in target.text_content()
            assert 0 <= target.bounding_box()["y"] < 900


@pytest.mark.parametrize(("paper", "size"), [("A4", pages.A4), ("Letter", pages.LETTER)])
def test_it_prints_within_the_margins_with_numbered_pages(chromium, tmp_path, paper, size):
    name = "annex-b" if paper == "A4" else documents.SAMPLE
    with opened(chromium, documents.written(name, "html", paper=paper), tmp_path) as (page, _):
        pdf = page.pdf(prefer_css_page_size=True)
    assert pages.faults(pdf) == []
    for printed in pages.read(pdf):
        assert printed.size == pytest.approx(size, abs=0.5)
        assert documents.content(name).title_block.digest in printed.footer.text


def test_markup_in_a_users_text_is_shown_and_does_nothing(chromium, tmp_path):
    data = writers.write(samples.saying(*samples.AWKWARD), "html")
    with opened(chromium, data, tmp_path) as (page, events):
        assert page.title() == page.inner_text("h1") == " ".join(samples.AWKWARD)
        assert page.locator(".step .name").all_inner_texts() == list(samples.AWKWARD)
        assert events == page.evaluate(OVERFLOWS) == []


def test_an_overflow_or_unset_maths_would_be_found(chromium, tmp_path):
    with opened(chromium, documents.written(documents.SAMPLE, "html"), tmp_path) as (page, _):
        page.add_style_tag(content=".equation math { font-size: 20pt }")
        assert page.evaluate(OVERFLOWS)
        page.add_style_tag(content="math, math * { display: inline }")
        assert page.evaluate(MISPLACED_MATHS)
