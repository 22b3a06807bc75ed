"""Person records: 10 million CSV rows against R's data.table, and 100 million Parquet rows.

Usage: python benchmarks/records.py [share of the full size]. The files are made in a temporary
folder. Each run has a process of its own, so that its peak memory is its own.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from timing import report

AREAS, ROUNDS, PART = 1000, 5, 1_000_000

# Both sides time the reading and summing, and not the loading of their libraries.
OURS = """
import json, re, sys, time
import indirecta as ind, indirecta.records.steps
start, used = time.perf_counter(), time.process_time()
table = ind.tabulate_records(sys.argv[1], question="mother", preset="ipums", by="AREA")
seconds, cpu = time.perf_counter() - start, time.process_time() - used
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024 / 1e6
sums = [len(table), *table[["alive", "dead", "not_stated", "sample_size"]].sum()]
print(json.dumps({"seconds": seconds, "cpu": cpu, "megabytes": peak, "sums": sums}))
"""
DATA_TABLE = """
library(data.table)
setDTthreads(0)
start <- proc.time()
people <- fread(commandArgs(TRUE), select = c("AREA", "AGE", "MORTMOT", "PERWT"))
people <- people[AGE != 999L & MORTMOT != 9L]
people[, `:=`(age = pmin(AGE %/% 5L, 15L), alive = PERWT * (MORTMOT == 1L),
  dead = PERWT * (MORTMOT == 2L), not_stated = PERWT * (MORTMOT > 2L),
  squares = PERWT^2 * (MORTMOT <= 2L))]
table <- people[, lapply(.SD, sum), keyby = .(AREA, age),
  .SDcols = c("alive", "dead", "not_stated", "squares")]
used <- proc.time() - start
sums <- table[, c(.N, sum(alive), sum(dead), sum(not_stated),
  sum((alive + dead)^2 / squares, na.rm = TRUE))]
cat(jsonlite::toJSON(list(seconds = used[[3]], cpu = used[[1]] + used[[2]], sums = sums),
  auto_unbox = TRUE, digits = NA))
"""


def people(seed: int) -> pl.DataFrame:
    """Records in no order, which is the hard case for grouping."""
    random = np.random.default_rng(seed)
    age = np.minimum(random.exponential(27, PART), 100).astype(int)
    mother = np.where(random.random(PART) < (age / 80) ** 2, 2, 1)
    return pl.DataFrame(
        {
            "AREA": random.integers(1, AREAS + 1, PART),
            "AGE": np.where(random.random(PART) < 0.002, 999, age),
            "SEX": random.integers(1, 3, PART),
            "MORTMOT": np.where(random.random(PART) < 0.02, random.integers(7, 10, PART), mother),
            "CHBORN": random.integers(0, 10, PART),
            "CHSURV": random.integers(0, 10, PART),
            "PERWT": random.uniform(5, 15, PART).round(2),
        }
    )


def measured(*command: object) -> dict:
    return json.loads(subprocess.check_output([*map(str, command)]))


def csv_against_data_table(folder: Path, parts: int) -> list[bool]:
    path, script = folder / "people.csv", folder / "sums.R"
    script.write_text(DATA_TABLE)
    with path.open("wb") as file:
        for part in range(parts):
            people(part).write_csv(file, include_header=part == 0)
    runs = [
        (measured(sys.executable, "-c", OURS, path), measured("Rscript", script, path))
        for _ in range(ROUNDS)
    ]
    path.unlink()
    np.testing.assert_allclose(runs[0][0]["sums"], runs[0][1]["sums"], rtol=1e-9)
    ours, theirs, our_cpu, their_cpu = (
        statistics.median(run[side][key] for run in runs)
        for key in ("seconds", "cpu")
        for side in (0, 1)
    )
    name = f"{parts} million CSV rows"
    print(f"{name}: {ours:.2f} s; data.table {theirs:.2f} s")
    print(f"{name}: {our_cpu:.2f} s of processor time; data.table {their_cpu:.2f} s")
    return [
        report(f"{name}: against data.table", ours / theirs, 1, "times"),
        report(f"{name}: peak memory", max(run[0]["megabytes"] for run in runs), 700, "MB"),
    ]


def parquet(folder: Path, parts: int) -> bool:
    path = folder / "people.parquet"
    pl.concat([people(0).lazy()] * parts).sink_parquet(path)
    run = measured(sys.executable, "-c", OURS, path)
    print(f"{parts} million Parquet rows: {run['seconds']:.1f} s, {run['cpu']:.1f} s of CPU")
    return report(f"{parts} million Parquet rows: peak memory", run["megabytes"], 2000, "MB")


if __name__ == "__main__":
    share = float(sys.argv[1]) if sys.argv[1:] else 1
    with tempfile.TemporaryDirectory() as temporary:
        met = csv_against_data_table(Path(temporary), max(1, round(10 * share)))
        met.append(parquet(Path(temporary), max(1, round(100 * share))))
    sys.exit(not all(met))
