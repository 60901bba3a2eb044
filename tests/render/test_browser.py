"""The HTML report in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from audit import build_report
from audit.render import html
from tests.render.reports import formal_report, large_report, sample_report


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. No page may log an error, or ask for anything but itself."""
    faults = []

    def open_page(report, **options):
        path = tmp_path / "report.html"
        path.write_text(html.render(report), encoding="utf-8")
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", faults.append)
        page.on("console", faults.append)
        page.on("request", lambda r: r.url.startswith(("data:", path.as_uri())) or faults.append(r))
        page.goto(path.as_uri())
        return page

    yield open_page
    assert faults == []


def shown(page):
    return page.locator(".claim:visible .name code").all_inner_texts()


def test_search_filter_and_opening_work_by_keyboard(show):
    page = show(sample_report())
    page.keyboard.press("/")
    page.keyboard.type("poincare")
    assert shown(page) == ["lem:bound"]
    page.get_by_role("button", name="Clear").press("Enter")
    page.locator("[name=status][value=kernel]").press("Space")
    assert shown(page) == ["lem:square"]
    page.locator(".claim:visible .name").press("Enter")
    formula, code = (
        page.locator(f"{part}:visible").first for part in (".typeset mfrac", "pre.lean")
    )
    assert formula.bounding_box()["x"] < code.bounding_box()["x"]
    assert code.locator("span").count() > 1


def test_the_theme_follows_the_system_and_the_button(show):
    def background(page):
        return page.evaluate("getComputedStyle(document.body).backgroundColor")

    light, dark = (show(sample_report(), color_scheme=scheme) for scheme in ("light", "dark"))
    assert background(light) != background(dark)
    light.click("#theme")
    assert background(light) == background(dark)


def test_without_scripts_everything_stands_open(show):
    assert show(sample_report(), java_script_enabled=False).locator("pre.lean").is_visible()


def test_a_graph_of_450_claims_has_named_boxes_that_do_not_overlap(show):
    page = show(large_report(450))
    boxes = page.evaluate(
        "[...document.querySelectorAll('.node rect')].map(r => r.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) == len(list(filter(None, page.locator(".node .status").all_text_contents())))
    assert len(boxes) == 450
    assert min(box["height"] for box in boxes) > 25
    for index, a in enumerate(boxes):
        for b in boxes[:index]:
            assert abs(a["x"] - b["x"]) >= a["width"] or abs(a["y"] - b["y"]) >= a["height"]


def test_a_reading_list_opens_with_its_sources(show):
    page = show(formal_report())
    main = page.locator("[id='claim-thm:main']")
    main.locator(".name").click()
    main.get_by_text("To read: 2 definitions, 3 lines").click()
    main.get_by_text("def Tidy").wait_for()
    sources = main.locator(".reading pre:visible").all_inner_texts()
    assert sources == ["def Even n :=\n  2 ∣ n", "def Tidy n := Even n"]


def test_each_graph_is_traced_by_itself(show):
    page = show(formal_report())
    for section, mark, used in [
        ("#graph", "bypassed", "lem:written"),
        ("#lean-graph", "unwritten", "lem:real"),
    ]:
        graph = page.locator(section)
        graph.locator(".node.main").click()
        traced = graph.locator(".node.traced > text:first-of-type").all_text_contents()
        assert traced == [used, "thm:main"]
        assert graph.locator(f".edge.{mark}").count() == 1


def test_the_moser_report_has_its_figures_and_fits_a_phone(show, repository):
    page = show(build_report(repository, figures=True), viewport={"width": 400, "height": 800})
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) >= 2
    assert all(widths)
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
