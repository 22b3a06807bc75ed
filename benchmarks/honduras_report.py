"""The command for the Honduras report against Python's import of pandas, in processor time."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile

from timing import report

COMMAND = ["-m", "indirecta", "analyze", "--example", "honduras_1972", "--output", "report.html"]


def processor_seconds(arguments: list[str], folder: str) -> float:
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    environment.setdefault("PYTHONPYCACHEPREFIX", folder)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        jobs = (COMMAND, ["-c", "import pandas"])
        # The first turn compiles any module that the installation did not, and is not counted.
        turns = [[processor_seconds(job, scratch) for job in jobs] for _ in range(6)][1:]
    whole, pandas = map(statistics.median, zip(*turns, strict=True))
    name = f"Honduras report {whole:.2f} s, import pandas {pandas:.2f} s"
    sys.exit(not report(name, whole / pandas, 6, "times"))
