"""Orphanhood with levels and standard errors, and the cost of importing the package."""

import statistics
import subprocess
import sys
from functools import partial

import numpy as np
import pandas as pd
from timing import in_turns, one_and_many, repeated, report

import indirecta as ind

IMPORT = (
    "import time, pandas; t = time.perf_counter(); import indirecta; print(time.perf_counter() - t)"
)


def areas(count: int) -> pd.DataFrame:
    data = repeated(ind.load_example("honduras_1983").iloc[3:], count)
    alive = np.random.default_rng(0).binomial(1000, data["proportion_alive"])
    return data[["area", "age"]].assign(alive=alive, dead=1000 - alive)


def against_grouping() -> bool:
    some, many = areas(1_000), areas(10_000)
    estimate = partial(ind.orphanhood, mean_age=26.44, date=1983.79, by="area")
    thousand, all_areas, grouping = in_turns(
        partial(estimate, some),
        partial(estimate, many),
        lambda: many.groupby(["area", "age"]).sum(),
    )
    quick = report("10,000 areas against their groupby().sum()", all_areas / grouping, 9, "times")
    linear = report("10,000 areas against 1,000, processor time", all_areas / thousand, 11, "times")
    return quick and linear


if __name__ == "__main__":
    fast = one_and_many("orphanhood", partial(ind.orphanhood, mean_age=26.44, date=1983.79), areas)
    imports = [float(subprocess.check_output([sys.executable, "-c", IMPORT])) for _ in range(7)]
    light = report("import indirecta, after pandas", statistics.median(imports), 0.15, "s")
    sys.exit(not (against_grouping() and fast and light))
