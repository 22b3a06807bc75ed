"""The main job runs outside the checkout, from each way of installing the committed project."""

import os
import shutil
import sys

import pytest

from support.published import ROOT
from support.r import require, run

pytestmark = pytest.mark.install
CLEAN = {
    name: value
    for name, value in os.environ.items()
    if name not in ("PYTHONPATH", "VIRTUAL_ENV", "RETICULATE_PYTHON", "R_LIBS")
}
CLEAN["PATH"] = os.pathsep.join(
    p for p in CLEAN["PATH"].split(os.pathsep) if not p.startswith(sys.prefix)
)
R_JOB = """
library(indirecta)
cat(round(orphanhood(load_example("honduras_1983"))$table$survival[2], 4))
"""


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_python(source, tmp_path):
    package = f"git+file://{ROOT}"
    if source == "wheel":
        run([sys.executable, "-m", "build", "--outdir", tmp_path, ROOT])
        package = next(tmp_path.glob("*.whl"))
    run([sys.executable, "-m", "venv", tmp_path / "venv"])
    programs = tmp_path / "venv" / "bin"
    run([programs / "pip", "install", "--no-compile", package], env=CLEAN)
    job = [programs / "indirecta", "orphanhood", "--example", "honduras_1983", "--plot", "plot.png"]
    assert "0.9095" in run(job, cwd=tmp_path, env=CLEAN)
    assert (tmp_path / "plot.png").stat().st_size > 10_000


@pytest.fixture(scope="module")
def r_user_data(tmp_path_factory):
    """Shared, so that the second install finds the Python that the first one set up."""
    return tmp_path_factory.mktemp("r-user-data")


@pytest.mark.parametrize("source", ["git", "tarball"])
def test_r(source, tmp_path, r_user_data):
    require(shutil.which("Rscript"), "R")
    (tmp_path / "library").mkdir()
    environment = CLEAN | {"R_LIBS": str(tmp_path / "library"), "R_USER_DATA_DIR": str(r_user_data)}

    def r(code, *arguments):
        return run(["Rscript", "-e", code, *arguments], cwd=tmp_path, env=environment)

    if source == "git":
        r(
            'remotes::install_git(commandArgs(TRUE), dependencies = FALSE, upgrade = "never")',
            f"file://{ROOT}",
        )
    else:
        building = os.environ | {"RETICULATE_PYTHON": sys.executable}
        run(["Rscript", "r-wrapper/stage.R", "tarball", tmp_path], cwd=ROOT, env=building)
        tarball = next(tmp_path.glob("*.tar.gz"))
        assert "configure" not in run(["tar", "tzf", tarball])
        r("install.packages(commandArgs(TRUE), repos = NULL)", tarball)
    r("if (!indirecta::indirecta_available()) indirecta::install_indirecta()")
    assert r(R_JOB) == "0.9095"
    pages = 'with(tools::getVignetteInfo("indirecta") |> as.data.frame(), cat(sort(PDF)))'
    assert r(pages).split() == sorted(p.name for p in ROOT.glob("r-wrapper/doc/*.html"))
