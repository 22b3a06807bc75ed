"""A result saved by one of the three opens in the others."""

import pandas as pd
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from support.r import run


def test_saved_result_passes_through_r_and_the_command_line_unchanged(tmp_path, r_environment):
    result = ind.orphanhood(
        ind.load_example("honduras_1972_orphanhood"), mean_age=26.92, date=1972.67
    )
    first, second, third = (str(tmp_path / f"{name}.json") for name in ("python", "r", "shell"))
    ind.write_result(result, first)
    code = "library(indirecta); p <- commandArgs(TRUE); write_result(read_result(p[1]), p[2])"
    run(["Rscript", "-e", code, first, second], env=r_environment)
    assert CliRunner().invoke(main, ["write-result", second, third]).exit_code == 0
    reopened = ind.read_result(third)
    pd.testing.assert_frame_equal(
        reopened.with_replicates(), result.with_replicates(), check_exact=True
    )
    assert CliRunner().invoke(main, ["read-result", third]).stdout == f"{result!r}\n"
