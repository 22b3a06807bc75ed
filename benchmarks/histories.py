"""The peak memory of the direct methods on a million women's histories, in each kind of file.

Usage: python benchmarks/histories.py [share of the full size]. The files are made in a temporary
folder. Each run has a process of its own, so that its peak memory is its own.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
import polars as pl
from timing import report

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.histories import women

WOMEN, DISTINCT = 1_000_000, 50_000
RUN = """
import json, re, sys, time, warnings
import indirecta as ind
warnings.simplefilter("ignore")
used = time.process_time()
result = getattr(ind, sys.argv[1])(sys.argv[2], preset="dhs", by="v025")
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024 / 1e6
print(json.dumps({"cpu": time.process_time() - used, "megabytes": peak, "notes": result.notes}))
"""
RUNS = [
    ("direct_child_mortality", "csv"),
    ("direct_fertility", "csv"),
    ("direct_adult_mortality", "csv"),
    ("direct_adult_mortality", "parquet"),
    ("direct_adult_mortality", "dta"),
]


def write(folder: Path, copies: int) -> None:
    """Women with 2.8 children and 6 siblings each, in 1,000 clusters and in no order."""
    some = women(DISTINCT, clusters=1000, siblings=6).astype("float32")
    whole = pl.concat([pl.from_pandas(some).cast(pl.Int32).lazy()] * copies)
    whole.sink_csv(folder / "women.csv")
    whole.sink_parquet(folder / "women.parquet")
    pd.concat([some] * copies).to_stata(folder / "women.dta", write_index=False)


if __name__ == "__main__":
    copies = max(1, round(float(sys.argv[1] if sys.argv[1:] else 1) * WOMEN / DISTINCT))
    met = []
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder), copies)
        for function, suffix in RUNS:
            command = [sys.executable, "-c", RUN, function, f"{folder}/women.{suffix}"]
            run = json.loads(subprocess.check_output(command))
            assert any(note.startswith(f"Of {copies * DISTINCT:,} ") for note in run["notes"])
            name = f"{function}, {suffix}, {run['cpu']:.0f} s of CPU"
            met.append(report(name, run["megabytes"], 1000, "MB"))
    sys.exit(not all(met))
