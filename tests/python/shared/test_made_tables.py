"""A table made for another method accounts for the tables that it was made from."""

import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from indirecta.labels.attrs import ACCOUNT

ESTIMATORS = {"mother": ind.orphanhood, "children": ind.child_mortality, "births": ind.pf_ratio}


@pytest.mark.parametrize("question", ESTIMATORS)
def test_a_cohort_accounts_for_both_surveys(question, tmp_path):
    paths = [tmp_path / "first.csv", tmp_path / "second.csv"]
    for path, date in zip(paths, (2000.5, 2005.5), strict=True):
        survey = ind.simulate_survey(question, e0=55, date=date, form="expected")
        survey.assign(**{f"clerk_{path.stem}": "A"}).to_csv(path, index=False)
    cohort = ind.hypothetical_cohort(*paths)
    for account in (cohort.attrs[ACCOUNT], ESTIMATORS[question](cohort).account):
        assert sum("given as second" in line for line in account) == 1
        second, _, first = " ".join(account).partition("given as first")
        assert "'second.csv'" in second and "'clerk_second'" in second
        assert "'first.csv'" in first and "'clerk_first'" in first
    with pytest.raises(ind.InputError, match=r"first\.csv"):
        ind.write_result(cohort, paths[0])
    words = ["hypothetical-cohort", *map(str, paths)]
    assert "'clerk_first'" in CliRunner().invoke(main, words).stdout
    assert "'clerk_first'" in CliRunner().invoke(main, [*words, "--format", "csv"]).stderr
