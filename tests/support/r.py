"""Run R from the tests."""

import os
import shutil
import subprocess
import sys

import pytest

from support.published import ROOT


def require(present, what):
    """On a laptop a missing tool skips a test; in CI it fails it."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def run(command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def install_r_package(folder):
    """Install the working tree's R package; return the environment in which R finds it."""
    require(shutil.which("Rscript"), "R")
    library = folder / "library"
    library.mkdir()
    run(["Rscript", "r-wrapper/stage.R", "package", folder / "indirecta"], cwd=ROOT)
    run(["R", "CMD", "INSTALL", "--no-docs", "--no-test-load", "-l", library, folder / "indirecta"])
    libraries = os.pathsep.join(filter(None, [str(library), os.environ.get("R_LIBS")]))
    return os.environ | {"R_LIBS": libraries, "RETICULATE_PYTHON": sys.executable}
