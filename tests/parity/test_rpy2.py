"""R data frames in Python. R runs in a process of its own, away from reticulate."""

import importlib.util
import sys
import textwrap

from support.r import require, run

START = """
import pandas as pd
from rpy2 import robjects
import indirecta as ind
from indirecta.inputs.frames import as_frame
"""


def in_fresh_python(code):
    require(importlib.util.find_spec("rpy2"), "rpy2")
    return run([sys.executable, "-c", START + textwrap.dedent(code)]).splitlines()


def test_r_frame_gives_the_same_estimates_and_an_r_frame_back():
    assert in_fresh_python("""
        frame = robjects.r('''data.frame(area = factor("Atlántida"), age = c(15L, 20L, 25L),
            alive = c(2945, 2115, 1528), dead = c(226L, NA, 362L))''')
        ours = pd.DataFrame({"age": [15, 20, 25], "alive": [2945, 2115, 1528],
            "dead": [226, None, 362]})
        result = ind.orphanhood(frame, mean_age=26.92, by="area")
        expected = ind.orphanhood(ours, mean_age=26.92).table
        pd.testing.assert_frame_equal(result.table.drop(columns="area"), expected,
            check_exact=True)
        robjects.globalenv["back"] = result.to_r()
        code = 'paste(class(back), levels(back$area), toString(is.na(back$survival)))'
        print(robjects.r(code)[0])
        print(robjects.r("back$survival[1]")[0] == expected["survival"][0],
            robjects.r("back$flag")[1])
    """) == ["data.frame Atlántida FALSE, TRUE, FALSE", "True missing_age_group"]


def test_every_kind_of_na_arrives_missing():
    assert in_fresh_python("""
        frame = as_frame(robjects.r('''tibble::tibble(i = c(1L, NA), l = c(FALSE, NA),
            t = c("NA", NA), f = factor(c("a", NA)), d = as.Date(c("1983-10-16", NA)),
            s = haven::labelled_spss(c(1, 99), c(unknown = 99), na_values = 99))'''))
        print(frame.iloc[0].notna().all(), frame.iloc[1].isna().all(),
            frame["t"][0], frame["d"][0].year)
    """) == ["True True NA 1983"]
