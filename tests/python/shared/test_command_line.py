import io
import subprocess
import sys

import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main


def command(*words):
    return CliRunner().invoke(main, [*map(str, words)], catch_exceptions=False)


@pytest.fixture
def survey_file(tmp_path):
    path = tmp_path / "honduras.csv"
    ind.load_example("honduras_1983")[["age", "proportion_alive"]].to_csv(path, index=False)
    return path


def test_csv_on_the_screen_and_in_a_file(survey_file, tmp_path):
    words = ["orphanhood", survey_file, "--mean-age", 26.44, "--date", 1983.79]
    text = command(*words, "--format", "csv").stdout
    command(*words, "--output", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text() == text
    assert pd.read_csv(io.StringIO(text))["date"].round(1)[0] == 1976.0


def test_bad_input_exits_with_2_and_no_traceback(survey_file):
    done = subprocess.run(
        [sys.executable, "-m", "indirecta", "orphanhood", survey_file],
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("Error: mean_age is missing")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "either a file or --example"),
        (["nowhere.csv"], "nowhere.csv"),
        (["--example", "atlantis"], "honduras_1983"),
        (["--example", "honduras_1983", "--output", "no/such/folder.csv"], "Could not write"),
        (["--example", "honduras_1983", "--plot", "plot.doc"], "png"),
        (["--example", "honduras_1983", "--columns", "alive"], "NAME=VALUE"),
    ],
)
def test_mistakes_are_explained(words, message):
    done = command("orphanhood", *words)
    assert done.exit_code == 2 and message in done.output


def test_the_input_is_never_overwritten(survey_file):
    before = survey_file.read_bytes()
    assert (
        command("orphanhood", survey_file, "--mean-age", 26, "--output", survey_file).exit_code == 2
    )
    assert survey_file.read_bytes() == before


def test_import_leaves_the_heavy_libraries_alone():
    heavy = {"scipy", "statsmodels", "matplotlib", "click", "jinja2", "polars", "rpy2", "narwhals"}
    code = "import sys, indirecta; print(*sys.modules)"
    assert not heavy & set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
