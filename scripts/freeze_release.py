"""Record the current version's interface and sample files in tests/stored/release-VERSION.

Run it once for each release, with .venv-oldest/bin/python: every supported pandas reads the
pickles that the oldest one writes.
"""

import json
import pickle
import shutil
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import indirecta as ind

ROOT = Path(__file__).resolve().parents[1]
TABLE = "manual_x_orphanhood"
SAVE_RDS = """
library(indirecta)
folder <- commandArgs(TRUE)
mothers <- load_example("honduras_1972_orphanhood")
saveRDS(orphanhood(mothers, mean_age = 26.92, date = 1972.67), file.path(folder, "result.rds"))
saveRDS(analyze(load_example("honduras_1972_1983")), file.path(folder, "analysis.rds"))
"""


def write_json(path: Path, sections: dict[str, Any]) -> None:
    """One line for each entry, so that the file can be searched."""

    def lines(section: Any) -> str:
        if not isinstance(section, dict):
            return json.dumps(section)
        entries = [f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in section.items()]
        return "{\n" + ",\n".join(entries) + "\n}"

    body = ",\n".join(f'"{name}": {lines(section)}' for name, section in sections.items())
    path.write_text(f"{{\n{body}\n}}\n", encoding="utf-8")


def freeze(folder: Path, work: Path) -> None:
    from support import interface
    from support.r import install_r_package, run

    environment = install_r_package(work)
    sections = ("names", "signatures", "commands", "columns", "stored_columns", "flag_codes")
    described = {name: getattr(interface, name)() for name in sections}
    write_json(folder / "interface.json", described | {"r": interface.r_interface(environment)})

    mothers = ind.load_example("honduras_1972_orphanhood")
    result = ind.orphanhood(mothers, mean_age=26.92, date=1972.67)
    analysis = ind.analyze(ind.load_example("honduras_1972_1983"))
    analysis.inputs.clear()
    for name, value in {"result": result, "analysis": analysis}.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value, protocol=4))
        value.table.to_csv(folder / f"{name}_table.csv", index=False)
    run(["Rscript", "-e", SAVE_RDS, folder], env=environment)
    shutil.copy(ROOT / "shared-tables" / "coefficients" / f"{TABLE}.csv", folder)


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "tests"))
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    target = ROOT / "tests" / "stored" / f"release-{ind.__version__}"
    # A release is frozen once: an existing folder is an error.
    target.mkdir()
    with tempfile.TemporaryDirectory() as temporary:
        freeze(target, Path(temporary))
