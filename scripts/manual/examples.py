"""Run a page's code blocks, and put what they print into its blocks of the language `output`.

The blocks run in one folder that holds the files of docs/data: Python and the shell in the page's
order, and then R. A block after the comment <!-- not run --> installs software, or needs data that
is not shipped.
"""

import io
import os
import re
import shutil
import subprocess
import sys
import textwrap
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from itertools import zip_longest
from pathlib import Path
from typing import Any
from unittest.mock import patch

import matplotlib.pyplot as plt

from manual import DOCS, ROOT

BLOCK = re.compile(r"^(<!-- not run -->\n)?```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
WIDTH = 80
ENVIRONMENT = {
    "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
    "COLUMNS": str(WIDTH),
    "MPLBACKEND": "Agg",
    "PYTHONUNBUFFERED": "1",
}
# One R process serves every page, since starting Python from R takes longer than most examples.
R_RUNNER = """for (folder in commandArgs(TRUE)) {
  message("Running ", basename(folder))
  source(file.path(folder, ".example.R"), local = new.env(), chdir = TRUE, print.eval = TRUE)
  graphics.off()
}"""


class ExampleError(Exception):
    pass


def code_of(page: Path, language: str) -> list[str]:
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [code for skipped, name, code in blocks if name == language and not skipped]


def pages_with_code() -> list[Path]:
    pages = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(DOCS.rglob("*.md"))]
    return [page for page in pages if any(code_of(page, name) for name in ("python", "sh", "r"))]


def filled(page: Path, folder: Path) -> str:
    """The page with its output made anew. The files that its code wrote stay in the folder."""
    shutil.copytree(DOCS / "data", folder, dirs_exist_ok=True)
    variables: dict[str, Any] = {"__name__": "__main__"}
    printed = ""

    def run(block: re.Match[str]) -> str:
        nonlocal printed
        skipped, language, code = block.groups()
        if language == "output":
            if not printed.strip():
                raise ExampleError(f"{page}: nothing was printed before a block of output.")
            lines = [line.rstrip() for line in printed.strip("\n").splitlines()]
            printed = ""
            return "\n".join(["```output", *lines, "```"])
        if not skipped and language == "python":
            printed = _run_python(code, variables, page)
        elif not skipped and language == "sh":
            printed = _run(["bash", "-e", "-c", code], os.environ)
        return block[0]

    with _working_in(folder):
        return BLOCK.sub(run, page.read_text(encoding="utf-8"))


def run_in_r(folders: Mapping[Path, Path], environment: Mapping[str, str]) -> str:
    """Run each page's R blocks in the folder that `filled` left for it."""
    for page, folder in folders.items():
        (folder / ".example.R").write_text("\n".join(code_of(page, "r")), encoding="utf-8")
    return _run(["Rscript", "-e", R_RUNNER, *map(str, folders.values())], environment)


def differences(stored: str, fresh: str) -> list[tuple[str, str]]:
    """The lines that differ by more than spacing or the rounding of a last decimal.

    Another processor may round a figure the other way.
    """
    pairs = zip_longest(stored.splitlines(), fresh.splitlines(), fillvalue="")
    return [pair for pair in pairs if not _alike(*pair)]


def _alike(first: str, second: str) -> bool:
    one, other = (re.split(r"(\d+\.\d+)", " ".join(line.split())) for line in (first, second))
    return one[::2] == other[::2] and all(
        abs(float(a) - float(b)) < 1.5 * 10 ** -len(a.partition(".")[2])
        for a, b in zip(one[1::2], other[1::2], strict=True)
    )


def _run_python(code: str, variables: dict[str, Any], page: Path) -> str:
    def show(message: Warning | str, category: type[Warning], *_: Any) -> None:
        print(textwrap.fill(f"{category.__name__}: {message}", WIDTH))

    with redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = show
        exec(compile(code, f"a block of {page.name}", "exec"), variables)
    return printed.getvalue()


def _run(command: list[str], environment: Mapping[str, str]) -> str:
    done = subprocess.run(
        command,
        env={**environment, **ENVIRONMENT},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    if done.returncode:
        raise ExampleError(done.stdout[-3000:])
    return done.stdout


@contextmanager
def _working_in(folder: Path) -> Iterator[None]:
    before = Path.cwd()
    os.chdir(folder)
    try:
        with patch.dict(os.environ, ENVIRONMENT):
            yield
    finally:
        plt.close("all")
        os.chdir(before)
