"""How R finds its Python, and what it says when it has none. Nothing here installs a package.

To try another reticulate, put its library in R_LIBS.
"""

import hashlib
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from support.published import ROOT
from support.r import run

ESTIMATE = 'invisible(indirecta::orphanhood(indirecta::load_example("honduras_1983")));'
WHICH = ESTIMATE + 'cat(basename(reticulate::import("sys")$prefix))'
WHY_NOT = (
    "withCallingHandlers(cat(indirecta::indirecta_available()), message = \\(m) cat(m$message))"
)


def environment_at(folder, with_packages=True):
    """A virtual environment that sees this one's packages."""
    run([sys.executable, "-m", "venv", "--without-pip", folder])
    if with_packages:
        packages = next(folder.glob("lib/*/site-packages"))
        (packages / "shared.pth").write_text("\n".join(p for p in sys.path if "-packages" in p))
    return folder


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir()
    return tmp_path / "home"


@pytest.fixture
def r(r_environment, home):
    """Run R with an empty home and no Python of ours; a warning is an error."""
    unset = ("RETICULATE_PYTHON", "VIRTUAL_ENV", "PYTHONPATH", "XDG_DATA_HOME", "XDG_CACHE_HOME")
    clean = {name: value for name, value in r_environment.items() if name not in unset}
    clean |= {"HOME": str(home), "R_USER_DATA_DIR": str(home), "UV_OFFLINE": "1"}
    clean["PATH"] = os.pathsep.join([str(Path(shutil.which("Rscript")).parent), os.defpath])

    def in_r(code, cwd=home, **variables):
        return run(["Rscript", "-e", f"options(warn = 2); {code}"], cwd=cwd, env=clean | variables)

    in_r.environment = clean
    return in_r


@pytest.fixture
def private(home):
    return environment_at(home / "R" / "indirecta" / "python")


def test_without_python_the_store_is_read_and_nothing_is_installed(r, home):
    said = r('cat(nrow(indirecta::get_table("manual_x_orphanhood")), "");' + WHY_NOT)
    assert said.startswith("7 ") and "install_indirecta()" in said and said.endswith("FALSE")
    assert list(home.iterdir()) == []


def test_a_user_is_asked_one_question(r, home):
    (home / "pyproject.toml").write_text("[tool.ruff]\n")
    command = ["R", "--interactive", "--no-save", "--quiet"]
    typed = f"{ESTIMATE}\nno\n"
    done = subprocess.run(
        command, input=typed, cwd=home, env=r.environment, capture_output=True, text=True
    )
    said = done.stdout + done.stderr
    assert said.count("?") == 1 and "Install them" in said and "Warning" not in said
    assert [path.name for path in home.iterdir()] == ["pyproject.toml"]


# Stands in for the managed environment of reticulate 1.41 and later, with an empty cache.
MANAGED = """
stand_in <- function(name, value) utils::assignInNamespace(name, value, "indirecta")
stand_in("can_manage", function() TRUE)
stand_in("wants_managed", function() TRUE)
stand_in("fetch_managed", function(step, may_install) may_install && stop("Fetching."))
said <- function(code) cat(tryCatch(code, error = conditionMessage), "")
"""


def test_a_script_fetches_for_the_managed_environment_only_when_told_to(r):
    calls = "said(indirecta::orphanhood(data.frame())); said(indirecta::install_indirecta())"
    said = r(MANAGED.strip().replace("\n", ";") + ";" + calls, RETICULATE_PYTHON="managed")
    assert said.endswith("put that line before the first estimator. Fetching. ")


def test_a_script_that_started_the_managed_environment_gets_the_packages(r):
    calls = 'stand_in("runs_managed", function() TRUE); said(indirecta:::join_managed(NULL, TRUE))'
    assert r(MANAGED.strip().replace("\n", ";") + ";" + calls).endswith("Fetching. ")


def test_the_private_environment_serves_in_the_clone_without_a_warning(r, private):
    assert r(WHICH, cwd=ROOT) == "python"


def test_a_chosen_python_outranks_the_private_one(r, home, private):
    environment_at(home / "mine")
    assert r('reticulate::use_virtualenv("~/mine", required = TRUE);' + WHICH) == "mine"
    assert r(WHICH, RETICULATE_PYTHON="~/mine") == "mine"


def test_a_chosen_python_without_the_packages_gets_a_remedy(r, home, private):
    environment_at(home / "bare", with_packages=False)
    said = r(WHY_NOT + "; cat(reticulate::py_available())", RETICULATE_PYTHON="~/bare/bin/python")
    assert "-m pip install -r" in said and said.endswith("FALSEFALSE")


def test_a_python_that_was_started_first_borrows_the_private_packages(r, home, private):
    bare = environment_at(home / "bare", with_packages=False) / "bin" / "python"
    code = 'invisible(reticulate::py_eval("1 + 1"));' + WHICH
    assert r(code, RETICULATE_PYTHON=str(bare), RETICULATE_CHECK_REQUIRED_PACKAGES="no") == "bare"


def test_a_python_that_r_cannot_load_is_refused(monkeypatch, tmp_path):
    verdict = runpy.run_path(str(ROOT / "r-wrapper" / "probe.py"))["verdict"]
    assert verdict(99, "venv") == "ready"
    assert verdict(sys.version_info.minor - 1, "nothing") == "new"
    # Debian without libpython has only a static library, and a link that leads nowhere.
    name = f"libpython{sysconfig.get_python_version()}"
    (tmp_path / f"{name}.a").touch()
    (tmp_path / f"{name}.so").symlink_to(tmp_path / "absent")
    monkeypatch.setattr(sysconfig, "get_config_var", lambda _: str(tmp_path))
    monkeypatch.setattr(sysconfig, "get_python_version", lambda: name.removeprefix("libpython"))
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    assert verdict(99, "nothing") == ("library" if sys.platform == "linux" else "ready")


def test_the_c_locale_keeps_names_opens_files_and_prints_hyphens(r_environment, tmp_path):
    script = tmp_path / "accents.R"
    script.write_text(r"""
    library(indirecta)
    for (area in list("Cop\u00e1n", "Cop\xc3\xa1n", factor("Cop\xc3\xa1n"))) {
      data <- data.frame(area, age = 20, proportion_alive = 0.9)
      stopifnot(identical(orphanhood(data, by = "area", mean_age = 27)$table$area, area))
    }
    write.csv(load_example("honduras_1972_orphanhood"), "a\xc3\xb1o.csv", row.names = FALSE)
    write_result(orphanhood("a\xc3\xb1o.csv", mean_age = 27), "se\xc3\xb1al.json")
    stopifnot(nrow(read_result("se\xc3\xb1al.json")$table) == 7, file.exists("se\xc3\xb1al.json"))
    analysis <- analyze(list(mother = "a\xc3\xb1o.csv"), 1972, choices = c(mother.mean_age = 27))
    print(analysis)
    print(summary(analysis))
    """)
    said = run(["Rscript", script], cwd=tmp_path, env=r_environment | {"LC_ALL": "C"})
    assert "interval" in said and "<U+" not in said


def test_the_rendered_vignettes_are_those_of_their_sources():
    wrapper = ROOT / "r-wrapper"
    rendered = dict(map(str.split, (wrapper / "doc" / "sources.sha256").read_text().splitlines()))
    sources = {hashlib.sha256(p.read_bytes()).hexdigest(): p.name for p in wrapper.glob("*/*.Rmd")}
    assert rendered == sources, "run scripts/build-vignettes"
