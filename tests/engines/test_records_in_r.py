"""Person records from R, and design-based errors against R's survey package."""

import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.r import require, run
from support.records import HONDURAS, KIN, SEX, assert_tabulates_back, clustered_sample, honduras

FROM_R = """
for (name in commandArgs(trailingOnly = TRUE)) {
  people <- read.csv(paste0(name, ".csv"), stringsAsFactors = TRUE)
  arguments <- jsonlite::read_json(paste0(name, ".json"))
  table <- do.call(indirecta::tabulate_records, c(list(people), arguments))
  stopifnot(grepl("were tabulated", attr(table, "indirecta_notes"), fixed = TRUE) |> any())
  write.csv(table, paste0(name, ".out"), row.names = FALSE)
}
"""


def test_honduras_tabulates_back_from_r(r_environment, tmp_path):
    cases = {question: honduras(question) for question in HONDURAS}
    for name, case in cases.items():
        case.records.to_csv(tmp_path / f"{name}.csv", index=False)
        (tmp_path / f"{name}.json").write_text(json.dumps(case.arguments))
    (tmp_path / "run.R").write_text(FROM_R)
    run(["Rscript", "run.R", *cases], cwd=tmp_path, env=r_environment)
    for name, case in cases.items():
        assert_tabulates_back(pd.read_csv(tmp_path / f"{name}.out"), case.counts)


@pytest.mark.parametrize("method", ["jackknife", "linearised"])
def test_errors_are_within_one_percent_of_the_survey_package(method, tmp_path):
    require(shutil.which("Rscript"), "R")
    found = subprocess.run(["Rscript", "-e", "library(survey)"], capture_output=True)
    require(found.returncode == 0, "R's survey package")
    records = clustered_sample(clusters=240, strata=12, size=24_000)
    records.to_csv(tmp_path / "records.csv", index=False)
    script = Path(__file__).with_name("survey_errors.R")
    theirs = json.loads(run(["Rscript", script, tmp_path / "records.csv", method]))
    design = {"weights": "w", "clusters": "psu", "strata": "stratum"}

    table = ind.tabulate_records(records, question="mother", codes=KIN, by="group", **design)
    ours = ind.orphanhood(table, method="brass_hill", mean_age=27, by="group").table
    # Each estimate weighs two age groups, so it tests their covariance too.
    weights = np.zeros((len(ours), len(theirs["names"])))
    for row, (group, n, weight) in enumerate(ours[["group", "n", "weight"]].to_numpy()):
        weights[row, theirs["names"].index(f"{n - 5}.{group}")] = weight
        weights[row, theirs["names"].index(f"{n}.{group}")] = 1 - weight
    np.testing.assert_allclose(ours["survival"], weights @ theirs["shares"], rtol=1e-10)
    expected = np.sqrt(np.diag(weights @ theirs["covariance"] @ weights.T))
    print("largest difference", np.abs(ours["survival_se"] / expected - 1).max())
    np.testing.assert_allclose(ours["survival_se"], expected, rtol=0.01)

    table = ind.tabulate_records(records, question="children", codes=SEX, **design)[4:]
    born, alive = (table.filter(regex=f"^children_{x}").to_numpy() for x in ("born", "surviving"))
    shares = alive / born
    errors = np.sqrt(((shares[:, 1:] - shares[:, :1]) ** 2).sum(axis=1))
    print("largest difference", np.abs(errors / theirs["surviving_se"] - 1).max())
    np.testing.assert_allclose(errors, theirs["surviving_se"], rtol=0.01)
