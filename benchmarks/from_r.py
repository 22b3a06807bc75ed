"""What a call from R costs, against the same call from Python, in processor time."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from orphanhood import areas
from timing import report

ROOT = Path(__file__).resolve().parent.parent


def install(folder: Path) -> None:
    package = folder / "source" / "indirecta"
    subprocess.run(["Rscript", "r-wrapper/stage.R", "package", package], cwd=ROOT, check=True)
    command = ["R", "CMD", "INSTALL", "--no-docs", "--library=" + str(folder), str(package)]
    subprocess.run(command, check=True, capture_output=True)


def against_python(folder: Path, name: str, count: int, calls: int, target: float) -> bool:
    data = areas(count)
    (data if count > 1 else data.drop(columns="area")).to_csv(folder / "data.csv", index=False)
    libraries = os.pathsep.join([str(folder), os.environ.get("R_LIBS", "")])
    environment = os.environ | {"R_LIBS": libraries, "RETICULATE_PYTHON": sys.executable}
    command = ["Rscript", ROOT / "benchmarks" / "from_r.R", folder / "data.csv", str(calls)]
    met = []
    for kind, factors in (("text", "FALSE"), ("factors", "TRUE")):
        printed = subprocess.check_output([*command, factors], env=environment)
        in_r, in_python, ratio = map(float, printed.split())
        label = f"{name}, {kind}: R {1000 * in_r:.3g} ms, Python {1000 * in_python:.3g} ms"
        met.append(report(label, ratio, target, "times"))
    return all(met)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        install(Path(scratch))
        one = against_python(Path(scratch), "one population", 1, 100, 2.5)
        many = against_python(Path(scratch), "10,000 areas", 10_000, 3, 1.3)
    sys.exit(not (one and many))
