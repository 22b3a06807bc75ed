"""The report in headless Chromium, opened as a local file."""

import csv
import re
from xml.etree import ElementTree

import pytest

import indirecta as ind
from support.provinces import mapped_provinces
from support.surveys import DATE, analysed, in_areas

MARKUP = [
    '<img src=x onerror="document.title=1">',
    "</td></table><script>document.title=1</script>",
]
MARKUP += ["{{ 7 * 7 }} {value} $x^2$"]


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report. Any console message, script error or request then fails the test."""
    problems, path, page = [], tmp_path / "report.html", browser.new_page()
    own = (path.as_uri(), "data:")
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("request", lambda r: None if r.url.startswith(own) else problems.append(r.url))

    def open_report(analysis, language="en", width=1100):
        analysis.to_html(path, language=language)
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        return page

    yield open_report
    page.close()
    assert problems == []


@pytest.fixture(scope="module")
def areas():
    tables = in_areas([f"Area {i}" for i in range(1, 13)])
    tables["children"].loc[11, "children_surviving"] = 99_999
    return ind.analyze(tables, date=DATE, by="area", choices={"trend.fit": False})


def overflows(page):
    page.evaluate("document.querySelectorAll('details').forEach((part) => (part.open = true))")
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


@pytest.mark.parametrize(
    ("language", "first"), [("en", "Findings"), ("es", "Resultados principales")]
)
def test_the_page_is_whole_and_fits_a_phone(opened, language, first):
    page = opened(analysed("honduras_1972_hill"), language, width=360)
    assert page.locator("h2").first.inner_text() == first
    shown = page.locator("td.estimate").all_inner_texts()
    assert {"7.43", "0.835", "48.6", "50.8", "3.51"} <= {text.replace(",", ".") for text in shown}
    assert page.evaluate("[...document.images].filter((image) => image.naturalWidth).length") == 8
    assert page.evaluate("[...document.links].every((link) => document.querySelector(link.hash))")
    assert "default-src 'none'" in page.locator("meta[http-equiv]").get_attribute("content")
    assert not overflows(page)


def test_print_unfolds_the_worksheets_within_the_paper(opened):
    # A4 less its margins.
    page = opened(analysed("honduras_1972"), "es", width=688)
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("details:not([open])").count() == 0
    assert not overflows(page)
    assert page.pdf(format="A4").startswith(b"%PDF")


def test_areas_sort_by_number_with_the_faulty_one_last(opened, areas):
    page = opened(areas, width=360)

    def names():
        return [
            text.splitlines()[0] for text in page.locator(".comparison tbody th").all_inner_texts()
        ]

    sound = [f"Area {i}" for i in range(1, 13) if i != 2]
    assert names()[:3] == ["Area 1", "Area 2", "Area 3"]
    heading = page.get_by_role("button", name="Under-five mortality")
    heading.click()
    assert names() == [*sound, "Area 2"]
    heading.click()
    assert names() == [*reversed(sound), "Area 2"]
    assert "Area 2" in page.locator(".alert").inner_text()
    assert page.locator("#worksheets table").count() == 0
    assert not overflows(page)


def test_an_area_is_found_and_opened(opened, areas):
    page = opened(areas)
    assert page.locator(".whole-line").count() == page.locator("#areas figure").count() == 4
    assert "Area 12" in page.locator("#areas figure").nth(1).locator("text").all_text_contents()
    page.get_by_role("searchbox").fill("área 1")
    assert page.locator("output").inner_text() == "Rows shown: 4 of 12"
    page.get_by_role("button", name="Area 11").click()
    own = areas.results["children"].table.query("area == 'Area 11' and age == 25")
    said = page.locator("dialog").inner_text()
    assert f"25–29\t{int(own['date'].item())}\t{1000 * own['q0_5'].item():.0f}" in said
    assert page.locator("dialog circle").count() >= 7


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_text(encoding="utf-8-sig")


def test_figures_and_tables_are_numbered_and_can_be_saved(opened):
    page = opened(analysed("honduras_1972_residence"))
    titles = page.locator(".title").all_text_contents()
    for kind in ("Figure", "Table"):
        numbers = [title.split()[1] for title in titles if title.startswith(kind)]
        assert numbers == [f"{n + 1}." for n in range(len(numbers))] != []
    for section, text in (("#areas", "urban"), ("#plots", "Joint model")):
        file = downloaded(page, page.locator(f"{section} [data-download]").first)
        said = " ".join(ElementTree.fromstring(file).itertext())
        assert "Figure" in said
        assert text in said
    file = downloaded(page, page.locator("#area-table [data-download]"))
    assert [row[0] for row in csv.reader(file.splitlines())][1:] == [
        "Whole population",
        "rural",
        "urban",
    ]


def test_the_summary_prints_on_at_most_four_pages(opened):
    page = opened(analysed("honduras_1972"), "es")
    page.evaluate("document.body.classList.add('summary-only')")
    assert 2 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 4


def test_a_summary_with_thirty_areas_and_maps_prints_on_four_pages(opened):
    page = opened(mapped_provinces(), "fr")
    assert page.title().startswith("Enquête")
    assert page.locator("#areas figure").count() == page.locator("#further-areas figure").count()
    clipped = "(text) => text.getBBox().x < 0"
    assert not page.evaluate(f"[...document.querySelectorAll('#areas text')].some({clipped})")
    page.evaluate("document.body.classList.add('summary-only')")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 4


def test_a_methods_page_fits_a_phone_and_has_its_references_and_downloads(opened):
    page = opened(analysed("honduras_1972").results["mother"], "es", width=360)
    assert page.locator("header").inner_text().count("Mujeres") == 1
    assert [work[:21] for work in page.locator("cite").all_inner_texts()] == [
        "United Nations (1983)"
    ]
    assert downloaded(page, page.locator("#worksheet [data-download]").first).startswith('"Edad";')
    assert not overflows(page)


def test_labels_stay_text(opened):
    tables = {"children": in_areas(MARKUP)["children"].rename(columns={"area": "<b>area"})}
    surveys = [
        tables | {"name": name, "source": name, "date": 1970 + i} for i, name in enumerate(MARKUP)
    ]
    whole = {"format_version": 1, "title": MARKUP[1], "by": "<b>area", "survey": surveys}
    page = opened(ind.analyze(whole))
    assert page.locator("h1").inner_text() == MARKUP[1]
    assert set(page.locator(".comparison tbody th").all_inner_texts()) == set(MARKUP)
    page.locator(".comparison thead button").first.click()
    page.locator(".comparison tbody button").first.click()
    assert page.locator("#opened").inner_text() in MARKUP
    page.keyboard.press("Escape")
    assert '"\'=1+1"' in page.evaluate("csv([['=1+1']])")
    assert page.locator("script").count() == 1
    assert page.locator("img:not([src^='data:'])").count() == 0
    assert page.title().startswith(MARKUP[1])
