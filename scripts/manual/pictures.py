"""Make a page's pictures from the files that its code wrote.

The picture images/NAME.png is the file NAME.png, or else a screenshot of NAME.html. The picture
images/NAME--PART.png is a screenshot of the element of NAME.html whose id is PART.
"""

import io
import re
import shutil
from pathlib import Path

from PIL import Image

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
WINDOW_WIDTH, WINDOW_HEIGHT = 1100, 800


def sources(page: Path, folder: Path) -> dict[Path, Path | None]:
    """Each picture that the page shows, and the file in the folder that it is made from."""
    found = {}
    for link in re.findall(r"\]\(([^)]*images/[^)]+\.png)\)", page.read_text(encoding="utf-8")):
        picture = (page.parent / link).resolve()
        files = [folder / picture.name, folder / f"{picture.stem.partition('--')[0]}.html"]
        found[picture] = next((file for file in files if file.exists()), None)
    return found


def make(picture: Path, source: Path) -> None:
    part = picture.stem.partition("--")[2]
    save_small(source.read_bytes() if source.suffix == ".png" else _shot(source, part), picture)


def save_small(png: bytes, path: Path) -> None:
    """A palette makes a plot a third of the size, and looks the same."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


def chromium() -> str | None:
    return shutil.which("chromium") or shutil.which("chromium-browser")


def _shot(html: Path, part: str) -> bytes:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=OFFLINE)
        tab = browser.new_page(viewport={"width": WINDOW_WIDTH, "height": WINDOW_HEIGHT})
        tab.goto(html.as_uri())
        return (tab.locator(f"[id='{part}']") if part else tab).screenshot()
