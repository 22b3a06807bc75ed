"""Reading 10,000 areas from a file, and refusing a file beyond the limits."""

import sys
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import xlsxwriter
from timing import repeated, report, seconds

import indirecta as ind
from indirecta.files.limits import MOST_BYTES


def refuse(path: Path) -> None:
    with suppress(ind.InputError):
        ind.read_data(path)
        sys.exit(f"{path.name} was not refused")


def write_files(folder: Path) -> None:
    areas = repeated(ind.load_example("honduras_1972_orphanhood"), 10_000)
    for ending in ("csv", "xlsx"):
        ind.write_result(areas, folder / f"areas.{ending}")
    with (folder / "large.csv").open("wb") as file:
        file.truncate(MOST_BYTES + 1)
    with xlsxwriter.Workbook(folder / "sparse.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "age")
        sheet.write("XFD1048576", 1)


if __name__ == "__main__":
    jobs = [
        ("130,000 rows of CSV", ind.read_data, "areas.csv", 2),
        ("130,000 rows of xlsx", ind.read_data, "areas.xlsx", 15),
        ("refuse a large file", refuse, "large.csv", 0.1),
        ("refuse a sparse sheet", refuse, "sparse.xlsx", 0.1),
    ]
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name))
        met = [
            report(
                f"read_data: {label}", seconds(partial(job, Path(name, file)), repeat=1), most, "s"
            )
            for label, job, file, most in jobs
        ]
    sys.exit(not all(met))
