import io
import runpy
import zipfile

import pandas as pd
import pytest

import indirecta as ind
from indirecta.app.downloads import download
from indirecta.app.texts import Texts
from indirecta.app.workspace import Workspace
from support.app import answer
from support.r import run


@pytest.fixture
def space(tmp_path):
    (folder := tmp_path / "uploads").mkdir()
    return Workspace(folder, Texts("en"))


@pytest.fixture
def assert_reproduced(tmp_path, monkeypatch, r_environment):
    """Unpacks the zip, and runs its scripts and any survey file."""

    def check(space):
        shown, folder = answer(space), tmp_path / "unpacked"
        zipfile.ZipFile(io.BytesIO(download(space, "zip")[1])).extractall(folder)
        monkeypatch.chdir(folder)
        (script,) = folder.glob("*.R")
        script.write_text(script.read_text() + 'write_result(result, "r.json")\n')
        run(["Rscript", script], env=r_environment)
        found = [runpy.run_path(script.with_suffix(".py"))["result"], ind.read_result("r.json")]
        found += [ind.analyze(path) for path in folder.glob("survey.toml")]
        for result in found:
            pd.testing.assert_frame_equal(result.table, shown.table, check_dtype=False, rtol=1e-12)
        return folder

    return check
