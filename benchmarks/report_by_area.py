"""The page of 10,000 areas with six tables and maps: its size, and its speed against 500 areas'."""

import sys
import tempfile
import warnings
from pathlib import Path

import geopandas
import numpy as np
import shapely
from analyze import areas
from playwright.sync_api import sync_playwright
from timing import report

import indirecta as ind

sys.path.append(str(Path(__file__).parents[1] / "scripts"))

from manual.pictures import OFFLINE, chromium

ACTIONS = {
    "sort": "document.querySelectorAll('.comparison thead button')[2].click()",
    "search": "document.querySelector('input').dispatchEvent(new Event('input'))",
}


def written(count: int, folder: str) -> Path:
    tables, path = areas(count), Path(folder, f"{count}.html")
    points = shapely.multipoints(np.random.default_rng(0).random((count, 2)))
    cells = shapely.clip_by_rect(shapely.get_parts(shapely.voronoi_polygons(points)), 0, 0, 1, 1)
    shapes = geopandas.GeoDataFrame({"area": tables["children"]["area"].unique()}, geometry=cells)
    choices = {"small_areas.fit": True}
    ind.analyze(tables, date=1972.67, by="area", choices=choices, boundaries=shapes).to_html(path)
    return path


def milliseconds(paths: list[Path]) -> list[dict[str, float]]:
    """The browser's processor time for each action, with the layout that follows it."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium(), args=OFFLINE).new_page()
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})

        def spent() -> float:
            metrics = session.send("Performance.getMetrics")["metrics"]
            return 1000 * next(m["value"] for m in metrics if m["name"] == "ThreadTime")

        def timed(action: str) -> float:
            start = spent()
            page.evaluate(f"{action}; document.body.offsetHeight")
            return spent() - start

        times = []
        for path in paths:
            page.goto(path.as_uri(), timeout=300_000)
            times.append({name: min(map(timed, [code] * 3)) for name, code in ACTIONS.items()})
        return times


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    with tempfile.TemporaryDirectory() as scratch:
        pages = [written(count, scratch) for count in (500, 10_000)]
        met = [report("report: 10,000 areas with maps", pages[1].stat().st_size / 1e6, 10, "MB")]
        few, many = milliseconds(pages)
    for name, time in many.items():
        title = f"report: {name} ({time:.0f} ms), against 500 areas"
        met.append(report(title, time / few[name], 3, "times"))
    sys.exit(not all(met))
