"""A survey made from person records alone, and its direct estimates."""

from functools import cache

import numpy as np
import pytest

import indirecta as ind
from indirecta.cli.main import main
from indirecta.report.figures import figure_data
from support import histories
from support.surveys import figure
from support.whole_surveys import CHAIN_ONLY, women_file

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
WOMEN = women_file(size=3000, clusters=12)
QUICK = CHAIN_ONLY | {"trend.fit": False}
DIRECT = {"direct_children", "direct_fertility", "direct_sister", "direct_brother"}


def without(frame, pattern):
    return frame.drop(columns=frame.filter(regex=pattern).columns)


@cache
def whole():
    return ind.analyze(WOMEN, preset="dhs", choices=CHAIN_ONLY)


def test_the_date_design_and_questions_come_from_the_records():
    analysis = whole()
    assert analysis.surveys["date"].item() == pytest.approx(2015.5, abs=1 / 12)
    assert analysis.surveys["questions"].item() == (
        "children, first_birth, births, last_birth, sister, brother"
    )
    table = ind.tabulate_records(
        WOMEN, question="children", preset="dhs", clusters="v021", strata="v023"
    )
    alone = ind.child_mortality(table).table["q_se"]
    np.testing.assert_allclose(analysis.results["children"].table["q_se"], alone)


def test_the_direct_estimates_find_the_rates_that_made_the_histories():
    results = whole().results
    for rows, index, truth in [
        (results["direct_children"].table, "q0_5", 0.12),
        (results["direct_fertility"].parameters, "tfr", 5),
        (results["direct_sister"].parameters, "q15_50", 1 - np.exp(-35 * 0.005)),
        (results["direct_brother"].parameters, "q15_50", 1 - np.exp(-35 * 0.0075)),
    ]:
        assert abs(rows[index].iloc[0] - truth) < 3 * rows[f"{index}_se"].iloc[0]
    ratio = results["direct_sister"].parameters["pregnancy_related_ratio"].iloc[0]
    assert figure(whole(), "pregnancy_related_ratio")["estimate"] == ratio
    under_5 = results["direct_children"].table["q0_5"].iloc[0]
    assert any(f"{1000 * under_5:.0f} per 1,000 births" in text for text in whole().findings)


def test_the_checks_compare_at_the_date_of_the_indirect_estimate():
    analysis = whole()
    checks = analysis.checks.set_index("subject")
    assert set(checks.index) >= DIRECT
    direct, indirect = analysis.results["direct_children"].table[::-1], figure(analysis, "q0_5")
    expected = np.interp(indirect["date"], direct["date"], direct["q0_5"])
    assert checks.loc["direct_children", "value"] == pytest.approx(expected)
    assert checks.loc["direct_children", "reference"] == indirect["estimate"]


@pytest.mark.parametrize("plot", ["child_trend", "female_trend", "male_trend", "fertility"])
def test_the_plots_show_both_kinds(plot):
    series = set(figure_data(whole(), plot, None).marks["series"])
    assert sum("direct" in name.lower() for name in series) == 1
    assert len(series) == 3


def test_areas_visited_in_other_months_are_still_one_survey():
    late = 4 * (WOMEN["v025"] == 2)
    women = without(WOMEN, "^mm").assign(v008=WOMEN["v008"] + late)
    analysis = ind.analyze(women, preset="dhs", by="v025", choices=CHAIN_ONLY)
    assert analysis.results["child_trend"].parameters["surveys"].tolist() == [1, 1]
    assert analysis.checks.query("subject == 'direct_children'")["v025"].tolist() == [1, 2]


def test_files_of_one_fieldwork_make_one_survey():
    members = histories.members(size=1500).assign(hv103=1)
    earlier = without(WOMEN, "^(mm|b)").assign(v008=WOMEN["v008"] - 60)
    analysis = ind.analyze([WOMEN, earlier, members], preset="dhs", choices=QUICK)
    assert analysis.surveys["survey"].tolist() == ["2010", "2015"]
    assert {"2015: own_children", "2015: between_children"} <= set(analysis.results)
    assert "needs_birth_histories" in set(analysis.skipped.query("survey == '2010'")["reason"])


def test_a_file_of_births_leads_with_its_direct_estimates():
    births = histories.one_row_each(WOMEN, "b").assign(bidx=1)
    analysis = ind.analyze(births, preset="dhs", choices=QUICK)
    assert figure(analysis, "q0_5")["source"] == "direct_children"
    assert figure(analysis, "q0_5")["estimate"] == pytest.approx(
        whole().results["direct_children"].table["q0_5"].iloc[0]
    )
    assert "needs_all_women" in set(analysis.skipped["reason"])


def test_empty_columns_are_a_question_not_asked_and_a_blank_stratum_is_passed_over():
    women = WOMEN.assign(**dict.fromkeys(WOMEN.filter(like="mm"), np.nan), v023=np.nan, v022=1)
    analysis = ind.analyze(women, preset="dhs", choices=QUICK)
    reasons = analysis.skipped.set_index("step")["reason"]
    assert reasons["sister"] == "no_answers"
    assert not reasons.isin(["failed", "unsuited"]).any()


def test_an_undeclared_code_loses_only_its_questions_and_says_so():
    women = WOMEN.assign(mm2_01=5)
    with pytest.warns(ind.IndirectaWarning, match="sister: .*undeclared"):
        analysis = ind.analyze(women, preset="dhs", choices=QUICK)
    assert "direct_children" in analysis.results
    with pytest.raises(ind.InputError, match="undeclared"):
        ind.analyze(women, preset="dhs", errors="raise")


def test_a_survey_in_another_calendar_needs_its_date():
    women = without(WOMEN, "^mm").assign(v000="ET7")
    with pytest.raises(ind.InputError, match="date is missing"):
        ind.analyze(women, preset="dhs")
    analysis = ind.analyze(women, preset="dhs", date=2023.2, choices=QUICK)
    date = analysis.results["direct_children"].parameters["date"].item()
    assert date == pytest.approx(2023.2, abs=1 / 12)


def test_one_command_writes_the_report(tmp_path):
    path, report = tmp_path / "women.dta", tmp_path / "report.json"
    without(WOMEN, "^mm").to_stata(path, write_index=False)
    command = ["analyze", str(path), "--preset", "dhs", "--output", str(report)]
    main([*command, "--choices", "headline=chain"], standalone_mode=False)
    assert "direct_fertility" in ind.read_result(report).results
    with pytest.raises(ind.InputError, match="give preset"):
        ind.analyze(path)
    with pytest.raises(ind.InputError, match="none of the preset's questions"):
        ind.analyze(path, preset="mics6")


def test_records_without_their_extra_say_how_to_install_it(monkeypatch):
    monkeypatch.setattr("indirecta.records.record_options.find_spec", lambda name: None)
    monkeypatch.delattr("indirecta.analysis.record_tables.opened")
    with pytest.raises(ind.InputError, match=r"indirecta\[microdata\]"):
        ind.analyze("women.dta", preset="dhs")
