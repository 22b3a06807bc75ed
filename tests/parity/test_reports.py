"""R's own tables give the report that Python's do, and its workbook opens in Python."""

import pandas as pd

import indirecta as ind
from support.r import run

IN_R = """
library(indirecta)
paths <- commandArgs(TRUE)
children <- load_example("honduras_1972_children")
children$residence <- factor(children$residence)
analysis <- analyze(
  list(children = children, name = "Año 1972"),
  date = as.Date("1972-09-01"), by = "residence", choices = list(children = list(ages = c(20, 25)))
)
saveRDS(analysis, saved <- tempfile())
write_result(readRDS(saved), paths[1], language = "es")
stopifnot(inherits(analysis$results$children, "indirecta_result"))
stopifnot(nrow(as.data.frame(analysis)) == 9)
stopifnot(inherits(plot(analysis, "child_trend", where = list(residence = "urban")), "ggplot"))
template(paths[2], filled_with = "honduras_1972")
"""


def test_r_writes_the_same_report_and_a_workbook(tmp_path, r_environment):
    script, from_r, workbook = (tmp_path / name for name in ("report.R", "r.html", "survey.xlsx"))
    script.write_text(IN_R, encoding="utf-8")
    run(["Rscript", script, from_r, workbook], env=r_environment | {"LC_ALL": "C.UTF-8"})
    tables = {"children": ind.load_example("honduras_1972_children"), "name": "Año 1972"}
    choices = {"children.ages": [20, 25]}
    ours = ind.analyze(tables, date="1972-09-01", by="residence", choices=choices)
    ours.to_html(tmp_path / "python.html", language="es")
    assert from_r.read_bytes() == (tmp_path / "python.html").read_bytes()
    expected = ind.analyze(ind.load_example("honduras_1972")).table
    pd.testing.assert_frame_equal(ind.analyze(workbook).table, expected)
