"""Take the manual's picture of the app, by working its controls in Chromium."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from indirecta.app.launch import serving
from manual.pictures import OFFLINE, chromium, save_small

PICTURE = Path(__file__).parents[1] / "docs" / "images" / "app.png"

if __name__ == "__main__":
    with serving(None, "en") as (address, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=OFFLINE)
        page = browser.new_page(viewport={"width": 1240, "height": 820})
        page.set_default_timeout(120_000)
        page.goto(address)
        # The steps of docs/app.md.
        page.select_option("#example", "panama_1976")
        page.select_option("#show-area", "both")
        page.get_by_label("15–19").uncheck()
        page.wait_for_selector("#page[aria-busy=false]")
        page.check("#keep")
        page.select_option("#argument-family", "north")
        page.wait_for_selector("#page[aria-busy=false]")
        save_small(page.screenshot(animations="disabled"), PICTURE)
