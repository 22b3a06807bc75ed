"""Time the joint model on one area and on 1,000, in CPU seconds, and measure its memory.

    python benchmarks/joint_speed.py [PROTOTYPE.py PRIORS.pickle]

With the research prototype of the model and its priors, which are not part of the project, it also
fits the same counts with that, and compares the times and the estimates.
"""

import importlib
import pickle
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from timing import report

import indirecta as ind

AREAS, DATE, AGE_GAP = 1000, 2020.5, 6.0
LOG_QUADRATIC = Path(__file__).parents[1] / "shared-tables" / "coefficients" / "log_quadratic.csv"
FIRST_AGES = {"children": 15, "births": 15, "mother": 5, "father": 5, "sister": 15, "brother": 15}


def census() -> dict[str, pd.DataFrame]:
    """Areas of 50,000 people, at four levels of falling mortality and fertility."""
    population = {"e0": np.resize([55, 62, 68, 74], AREAS), "tfr": np.resize([5, 4, 3, 2], AREAS)}
    tables = {}
    for question, first in FIRST_AGES.items():
        table = ind.simulate_survey(question, seed=1, e0_gain=0.4, tfr_fall=0.07, **population)
        kept = table["age"].str.split("-").str[0].astype(int).between(first, 45)
        tables[question] = table[kept].drop(columns=["mean_age", "variance"], errors="ignore")
    tables["births"] = tables["births"].drop(columns=["children_born", "childless", "first_births"])
    return tables


def cpu_seconds(job: Callable[[], Any], repeat: int) -> float:
    """The least of some runs, so the first run's imports are left out."""
    times = []
    for _ in range(repeat):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def prototype_fit(source: Path, priors: Path, tables: dict[str, pd.DataFrame]) -> Callable[[], Any]:
    sys.dont_write_bytecode = True
    sys.path.append(str(source.parent))
    prototype = importlib.import_module(source.stem)

    def grid(question: str, column: str) -> np.ndarray:
        return tables[question][column].to_numpy(float).reshape(AREAS, -1)

    born = grid("children", "children_born")
    survey = {
        "date": DATE,
        "age_gap": np.full(AREAS, AGE_GAP),
        "parity": (born, grid("children", "women")),
        "births": (grid("births", "births"), grid("births", "women")),
        "children": (born - grid("children", "children_surviving"), born),
    }
    for kin in ("mother", "father", "sister", "brother"):
        survey[kin] = grid(kin, "dead"), grid(kin, "dead") + grid(kin, "alive")
    surface, calibration = prototype.Surface(LOG_QUADRATIC), pickle.loads(priors.read_bytes())
    return lambda: prototype.fit([survey], surface, calibration)[0]


def main(paths: list[str]) -> bool:
    tables = census()
    one = {q: table[table["area"] == 1].drop(columns="area") for q, table in tables.items()}

    def fit(data: dict[str, pd.DataFrame], by: str | None = "area") -> pd.DataFrame:
        return ind.joint_model(data, by=by, age_gap=AGE_GAP).table

    each, many = cpu_seconds(lambda: fit(one, None), 5), cpu_seconds(lambda: fit(tables), 3)
    # Linux counts kilobytes and macOS bytes.
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )
    met = [
        report("One area, with the classical estimates", each, 0.15, "s"),
        report("1,000 areas", many, 15, "s"),
        report("Peak memory of the whole process", peak, 1000, "MB"),
    ]
    if paths:
        theirs = prototype_fit(Path(paths[0]), Path(paths[1]), tables)
        met.append(
            report("1,000 areas against the prototype", many / cpu_seconds(theirs, 3), 1, "times")
        )
        ours = fit(tables).assign(area=lambda t: t["area"] - 1)
        ours["column"] = (ours["measure"] + "_" + ours["sex"]).replace("tfr_female", "tfr")
        both = ours.merge(theirs(), on=["area", "date", "column"])
        gaps = 100 * (both["estimate_x"] / both["estimate_y"] - 1).abs()
        print("Per cent from the prototype's estimates:")
        print(gaps.groupby(both["column"]).agg(["median", "max"]).round(2).to_string())
    return all(met)


if __name__ == "__main__":
    sys.exit(not main(sys.argv[1:]))
