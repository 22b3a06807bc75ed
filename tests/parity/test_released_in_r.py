"""R keeps every released export, and opens the RDS files of every release."""

import pytest

from support import interface
from support.published import ROOT
from support.r import run
from support.releases import RELEASES, STORED, frozen, lost

pytestmark = pytest.mark.parametrize("release", RELEASES)


def test_no_export_or_argument_is_lost(release, r_environment):
    then, now = frozen(release)["r"], interface.r_interface(r_environment)
    assert lost(then, now) == []
    # R takes any argument by position, so a new one goes after those that were released.
    for name, arguments in then.items():
        named = arguments[: arguments.index("...")] if "..." in arguments else arguments
        assert now[name][: len(named)] == named, name


def test_rds_files_open_whole(release, r_environment, tmp_path):
    script = ROOT / "tests" / "parity" / "open_released.R"
    assert run(["Rscript", script, STORED / release], cwd=tmp_path, env=r_environment) == "opened"
