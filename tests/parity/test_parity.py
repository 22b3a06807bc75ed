"""Python, R and the command line give the same numbers."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.analysis.result import TABLES
from indirecta.public import functions
from support.calls import all_cases
from support.published import ROOT
from support.r import run

CASES = all_cases()
# Their output is a file; test_files.py and test_reports.py hold the three against each other.
WRITE_FILES = {"write_result", "read_result", "template"}
# It runs until it is stopped, so tests/app starts it from each interface.
BLOCKS = {"run_app"}


@pytest.fixture(scope="module")
def r_results(request, r_environment, tmp_path_factory):
    """One R process makes all the selected calls. Its plots stay in this folder, to look at."""
    folder = tmp_path_factory.mktemp("r-results")
    items = [item for item in request.session.items if item.originalname == "test_r_agrees"]
    calls = {name: CASES[name].for_r() for name in (item.callspec.id for item in items)}
    (folder / "calls").write_text(json.dumps(calls))
    script, generics = (ROOT / "tests" / "parity" / name for name in ("run_calls.R", "generics.R"))
    run(["Rscript", script, folder / "calls", folder, generics], env=r_environment)
    return folder


def assert_same_column(ours, theirs, tolerance):
    if isinstance(theirs, dict):
        theirs = [np.nan if text == "NA" else float(text) for text in theirs["numbers"]]
    if ours.dtype.kind in "fiu":
        ours, theirs = ours.to_numpy(float, na_value=np.nan), np.array(theirs, dtype=float)
        np.testing.assert_allclose(theirs, ours, rtol=0, atol=tolerance)
        return

    def text(cell):
        is_truth = str(cell).upper() in ("TRUE", "FALSE")
        cell = int(cell) if isinstance(cell, float) and cell.is_integer() else cell
        return None if pd.isna(cell) else str(cell).upper() if is_truth else str(cell)

    assert [text(cell) for cell in theirs] == [text(cell) for cell in ours]


def assert_same(ours, theirs, tolerance=1e-12):
    if isinstance(ours, ind.Result):
        assert_same(ours.table, theirs["table"])
        assert_same(ours.parameters, theirs["parameters"])
        for name, frame in ours.details.items():
            assert_same(frame, theirs["details"][name])
    elif isinstance(ours, ind.Analysis):
        for name in TABLES:
            assert_same(getattr(ours, name), theirs[name])
        for name, result in ours.results.items():
            assert_same(result, theirs["results"][name])
        assert theirs["findings"] == ours.findings
    elif isinstance(ours, str):
        # A survey file, of which R's installed package has its own copy.
        path = theirs if isinstance(theirs, str) else theirs[0]
        assert Path(path).read_bytes() == Path(ours).read_bytes()
    elif isinstance(ours, pd.DataFrame):
        if isinstance(theirs, list):
            theirs = {name: [row[name] for row in theirs] for name in (theirs or [ours])[0]}
        assert list(theirs) == list(ours.columns)
        for name in ours.columns:
            assert_same_column(ours[name], theirs[name], tolerance)
    else:
        assert_same_column(
            pd.Series([ours]), theirs if isinstance(theirs, dict) else [theirs], tolerance
        )


@pytest.mark.parametrize("name", CASES)
def test_r_agrees(name, r_results):
    outcome = json.loads((r_results / f"{name}.json").read_text(encoding="utf-8"))
    assert "error" not in outcome, outcome["error"][0]
    ours = CASES[name].in_python()
    assert_same(ours, outcome["value"], 0 if name.startswith("store-") else 1e-12)
    if isinstance(ours, ind.Result):
        assert outcome["value"]["notes"] == ours.notes
    if isinstance(ours, ind.Result | ind.Analysis):
        assert outcome["generics"] == ["sound"]


@pytest.mark.parametrize("name", CASES)
def test_command_line_agrees(name, tmp_path):
    ours = CASES[name].in_python()
    plot = ["--plot", str(tmp_path / "plot.png")] * isinstance(ours, ind.Result | ind.Analysis)
    assert_same(ours, json.loads(CASES[name].on_command_line(tmp_path, "--format", "json", *plot)))
    assert not plot or (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_every_public_function_has_a_case():
    assert {call.function for call in CASES.values()} | WRITE_FILES | BLOCKS == set(functions())
