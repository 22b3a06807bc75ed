"""The manual builds into a site with no broken link, and its search works with no network."""

import re
import shutil
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from manual import DOCS, ROOT, reference
from support.r import run

PAGES = sorted(DOCS.rglob("*.md"))


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Zensical writes only below its settings, so it builds a copy."""
    folder = tmp_path_factory.mktemp("manual")
    for name in ("docs", "scripts/manual", "r-wrapper/examples"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("zensical.toml", "CHANGELOG.md"):
        shutil.copy(ROOT / name, folder)
    run([sys.executable, "-m", "zensical", "build", "--strict"], cwd=folder)
    return folder / "site"


def test_a_function_shows_its_own_and_its_shared_arguments(site):
    page = (site / "reference" / "functions" / "orphanhood.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("hiv_prevalence", "for a clustered sample", "as.Date"))


def test_search_finds_a_method_without_an_outside_request(site, browser):
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        home, asked = f"http://127.0.0.1:{server.server_port}/", []
        tab = browser.new_page()
        tab.on("request", lambda request: asked.append(request.url))
        tab.goto(home, wait_until="networkidle")
        tab.get_by_role("button", name="Search").first.click()
        tab.get_by_role("combobox", name="Search").fill("sisterhood")
        tab.locator("a[href*='methods/sisterhood.html?h=']").first.wait_for()
        server.shutdown()
    assert [url for url in asked if not url.startswith((home, "blob:", "data:"))] == []


def test_the_generated_pages_are_up_to_date():
    pages = reference.pages()
    for path, text in pages.items():
        assert path.read_text(encoding="utf-8") == text, "Run scripts/generate_docs.py"
    assert set(DOCS.glob("reference/functions/*")) <= set(pages)


def test_the_menu_lists_every_page_but_those_of_single_functions():
    listed = re.findall(r'"([\w/-]+\.md)"', (ROOT / "zensical.toml").read_text(encoding="utf-8"))
    pages = [page for page in PAGES if page.parent.name != "functions"]
    assert sorted(listed) == sorted(page.relative_to(DOCS).as_posix() for page in pages)


def test_every_picture_is_shown():
    texts = "".join(page.read_text(encoding="utf-8") for page in [*PAGES, ROOT / "README.md"])
    assert [
        file.name for file in DOCS.glob("images/*") if f"images/{file.name})" not in texts
    ] == []
