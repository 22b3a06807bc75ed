"""What one function's result must keep when another takes it."""

import warnings

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.death_years import DATE, deaths_by_year

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
AGES = np.arange(0, 65, 5)
BIRTHS = pd.DataFrame({"age": range(15, 50, 5), "births": [100, 300, 280, 200, 100, 40, 8]})


def answers(mortality=1.0):
    alive = np.round(2000 * np.exp(-0.035 * mortality * np.expm1(0.065 * (AGES + 2.5))))
    return pd.DataFrame({"age": AGES, "alive": alive, "dead": 2000 - alive})


def by_daughters_and_sons(mortality, **options):
    data = pd.concat([answers(mortality).assign(sex=sex) for sex in ("female", "male")])
    return ind.orphanhood(data, by="sex", date=2000, **options)


def test_a_trend_does_not_take_the_respondents_sex_for_the_parents():
    mothers = by_daughters_and_sons(1, mean_age=27)
    fathers = by_daughters_and_sons(2.5, parent="father", mean_age=33)
    with pytest.raises(ind.InputError, match="by respondent_sex"):
        ind.fit_trend([mothers, fathers])
    found = ind.fit_trend([mothers, fathers], by="respondent_sex").parameters
    alone = ind.fit_trend(ind.orphanhood(answers(), mean_age=27, date=2000)).parameters
    women = found.query("sex == 'female'")
    assert women["q15_60"].tolist() == pytest.approx([alone["q15_60"][0]] * 2)


def test_widows_give_a_trend_for_men():
    data = answers(0.5).assign(sex="female")
    husbands = ind.widowhood(data, smam=20, spouse_mean_age=24, date=2000, by="sex")
    assert ind.fit_trend(husbands).parameters["sex"].tolist() == ["male"]


@pytest.mark.parametrize("by", [None, "sex"])
def test_mothers_take_the_girls_l2_whoever_answers(by):
    born = {"age": range(15, 50, 5), "women": 1000, "children_born": np.arange(1, 15, 2) * 200}
    children = pd.concat(
        pd.DataFrame(born).assign(sex=sex, children_dead=born["children_born"] * share)
        for sex, share in (("female", 0.1), ("male", 0.16))
    )
    l2 = ind.child_mortality(children, by="sex")
    girls = l2.parameters.set_index("sex")["l2"]["female"]
    found = ind.fit_life_table(by_daughters_and_sons(1, mean_age=27), l2=l2, by=by).parameters
    assert found[["respondent_sex", "sex", "l2"]].to_numpy().tolist() == [
        ["female", "female", girls],
        ["male", "female", girls],
    ]
    together = ind.fit_life_table(ind.orphanhood(answers(), mean_age=27), l2=l2).parameters
    assert together["l2"].tolist() == [girls]


def test_areas_visited_in_different_months_are_not_pooled_unasked():
    areas = [answers().assign(area="a", date=1990), answers(2).assign(area="b", date=1990.3)]
    with pytest.raises(ind.InputError, match="several populations"):
        ind.fit_trend(ind.orphanhood(pd.concat(areas), by="area", mean_age=27))


def test_a_trend_through_back_dated_series_knows_that_they_share_respondents():
    expected, surveys, random = deaths_by_year(0.01), 150, np.random.default_rng(1)
    groups = []
    for _, rows in expected.groupby("age"):
        counts = random.multinomial(
            3000, np.append(rows["dead"], rows["alive"].iloc[0]) / 3000, surveys
        )
        groups.append(
            pd.concat([rows] * surveys).assign(
                run=np.repeat(range(surveys), len(rows)),
                dead=counts[:, :-1].ravel(),
                alive=np.repeat(counts[:, -1], len(rows)),
            )
        )
    series = ind.backdate(pd.concat(groups), by="run", cohorts=True)
    result = ind.orphanhood(series, by=["run", "series"])
    found = ind.fit_trend(result, by="run", pool=True, date=1972).parameters
    assert found["q15_60_se"].mean() == pytest.approx(found["q15_60"].std(), rel=0.2)


def test_separate_areas_keep_independent_errors_in_a_trend():
    data = {name: answers().assign(area=name) for name in "ab"}
    options = {"method": "brass_hill", "mean_age": 27, "date": 2000}
    grouped = ind.orphanhood(pd.concat(data.values()), by="area", **options)
    apart = {name: ind.orphanhood(rows, **options) for name, rows in data.items()}
    pd.testing.assert_frame_equal(
        ind.fit_trend(grouped, pool=True).parameters, ind.fit_trend(apart).parameters
    )


def test_a_trend_does_not_warn_again_of_undated_rows():
    result = ind.orphanhood(answers(), method="brass_hill", mean_age=27, date=2000)
    assert result.table["date"].isna().any()
    with warnings.catch_warnings():
        warnings.simplefilter("error", ind.IndirectaWarning)
        ind.fit_trend(result)


@pytest.mark.parametrize("se", [-1, "x"])
def test_a_trend_refuses_impossible_standard_errors(se):
    table = ind.orphanhood(answers(), mean_age=27, date=2000).table
    with pytest.raises(ind.InputError, match="not a standard error"):
        ind.fit_trend(table.assign(q15_60_se=se))


def test_the_surveys_date_is_not_given_to_a_back_dated_series():
    series = ind.backdate(deaths_by_year()).drop(columns="date")
    with pytest.raises(ind.InputError, match="less years_back"):
        ind.orphanhood(series, by="series", date=DATE)


def test_a_cohort_needs_no_years_of_death_whatever_the_timing():
    cohort = ind.hypothetical_cohort(answers(), answers(), years=10, date=2000)
    table = ind.orphanhood(cohort, mean_age=27, timing="empirical").table
    assert set(table["date"]) == {1995}


def test_few_real_births_are_flagged_and_the_estimate_says_so():
    mean_age = ind.mean_age_at_birth(BIRTHS.assign(women=10_000, sample_size=100))
    assert mean_age.parameters["flag"].tolist() == ["few_births"]
    notes = ind.orphanhood(answers(), mean_age=mean_age).notes
    assert "mean_age is from a result flagged few_births." in notes


def test_a_mean_age_at_marriage_that_stops_early_warns():
    single = [800, 810, 150, 80, 60, 50, 45, 40, 38]
    with pytest.warns(ind.IndirectaWarning, match="stops_early"):
        ind.mean_age_at_marriage({"age": range(15, 60, 5), "single": single, "women": [1000] * 9})


def test_a_series_of_fathers_is_not_read_as_mothers():
    for series in (
        ind.backdate(deaths_by_year(), parent="father", years=5),
        ind.hypothetical_cohort(answers(2), answers(2), years=10, parent="father"),
    ):
        with pytest.raises(ind.InputError, match='Give parent="father"'):
            ind.orphanhood(series, mean_age=30)
        assert ind.orphanhood(series, mean_age=30, parent="father").settings["sex"] == "male"
