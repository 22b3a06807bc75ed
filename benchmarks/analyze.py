"""The whole command, from its start to the written report; and an analysis of many areas."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from timing import repeated, report

import indirecta as ind

COMMAND = ["-m", "indirecta", "analyze", "--example", "honduras_1972", "--output", "report.html"]
TABLES = {"births": "fertility", "mother": "orphanhood", "husband": "widowhood"}
TABLES |= {name: name for name in ("children", "marital_status", "population")}


def command_seconds(folder: str) -> float:
    """The first run compiles any module that the installation did not, and is not timed."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    environment.setdefault("PYTHONPYCACHEPREFIX", folder)
    times = []
    for _ in range(6):
        start = time.perf_counter()
        subprocess.run([sys.executable, *COMMAND], cwd=folder, env=environment, check=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def areas(count: int) -> dict[str, pd.DataFrame]:
    tables = {}
    for question, name in TABLES.items():
        table = ind.load_example(f"honduras_1972_{name}")
        tables[question] = repeated(
            table.query("residence == 'total'") if "residence" in table else table, count
        )
    children = tables["children"]
    surviving = children["children_surviving"] / children["children_born"]
    random = np.random.default_rng(0)
    children["children_surviving"] = random.binomial(children["children_born"], surviving)
    return tables


def areas_seconds(count: int, folder: str) -> float:
    tables = areas(count)
    start = time.perf_counter()
    ind.analyze(tables, date=1972.67, by="area").to_html(Path(folder, "areas.html"))
    return time.perf_counter() - start


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    with tempfile.TemporaryDirectory() as scratch:
        met = [report("analyze: Honduras, the whole command", command_seconds(scratch), 5, "s")]
        areas_seconds(5, scratch)
        for count, target in ((200, 5), (1_000, 10), (10_000, 60)):
            seconds = areas_seconds(count, scratch)
            met.append(report(f"analyze: {count:,} areas and their report", seconds, target, "s"))
    sys.exit(not all(met))
