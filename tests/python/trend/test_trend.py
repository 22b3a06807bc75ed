import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit, logit

import indirecta as ind

SURVEYS = ind.load_example("honduras_three_surveys")
HONDURAS = ind.orphanhood(SURVEYS, by="survey")
DATES = np.arange(1960.0, 1976, 2)
LINE = pd.DataFrame({"date": DATES, "q0_5": expit(-1.5 - 0.03 * (DATES - 1970))})


def test_an_exact_line_comes_back():
    found = ind.fit_trend(LINE, date=1970).parameters.iloc[0]
    q = expit(-1.5)
    assert found[["q0_5", "slope", "decline"]].tolist() == pytest.approx(
        [q, -0.03, 0.03 * q * (1 - q)]
    )


def test_one_source_without_errors_is_ordinary_least_squares():
    rows = HONDURAS.table.query("survey == 'Census 1974'")
    expected = sm.OLS(logit(rows["q15_60"]), sm.add_constant(rows["date"])).fit()
    trend = ind.fit_trend(rows)
    found = trend.parameters.iloc[0][["slope", "slope_lower", "slope_upper"]]
    assert found.tolist() == pytest.approx(
        [expected.params["date"], *expected.conf_int().loc["date"]]
    )
    assert "does not allow for an error that they all share" in trend.notes[-1]


def test_precise_estimates_weigh_more():
    weights = ind.fit_trend(LINE.assign(q0_5_se=[0.002] * 7 + [0.05])).table["weight"]
    assert weights.iloc[-1] < weights.iloc[0] / 100


def test_the_band_allows_for_an_error_that_a_survey_shares():
    rng, runs, surveys = np.random.default_rng(1), 200, 5
    run, survey, age = np.indices((runs, surveys, 6)).reshape(3, -1)
    date = 1968 + 6 * survey - 2 * age
    error = rng.normal(0, 0.1, (runs, surveys))[run, survey] + rng.normal(0, 0.05, len(run))
    data = pd.DataFrame(
        {"run": run, "date": date, "q15_60": expit(-1 - 0.03 * (date - 1975) + error)}
    )

    def coverage(frame):
        found = ind.fit_trend(frame, by="run", date=1975).parameters
        return ((found["q15_60_lower"] < expit(-1)) & (found["q15_60_upper"] > expit(-1))).mean()

    assert coverage(data) < 0.7 < 0.85 < coverage(data.assign(survey=survey))


def test_robust_resists_an_outlier():
    noisy = LINE.assign(q0_5=LINE["q0_5"] + [0.001, -0.001] * 4)
    noisy.loc[6, "q0_5"] = 0.4
    plain, robust = (ind.fit_trend(noisy, robust=r).parameters["slope"][0] for r in (False, True))
    assert plain > -0.01 and robust == pytest.approx(-0.03, abs=0.003)


def test_flagged_rows_are_left_out_unless_kept():
    result = ind.orphanhood(ind.load_example("honduras_1983"), timing="brass_1982")
    trend = ind.fit_trend(result)
    assert trend.table["used"].tolist() == [True] * 6 + [False]
    assert trend.notes[0] == result.notes[0]
    assert ind.fit_trend(result, keep_flags="date_turns_back").table["used"].all()


def test_a_source_is_measured_against_the_rest():
    higher = LINE.assign(q0_5=expit(logit(LINE["q0_5"]) + 0.2))
    sources = ind.fit_trend({"a": LINE, "b": LINE, "c": higher}).details["sources"]
    assert sources["offset"].tolist() == pytest.approx([-0.1, -0.1, 0.2])


def test_a_list_of_surveys_equals_one_grouped_result():
    apart = {name: ind.orphanhood(rows) for name, rows in SURVEYS.groupby("survey")}
    pd.testing.assert_frame_equal(
        ind.fit_trend(apart).parameters, ind.fit_trend(HONDURAS).parameters
    )


def test_areas_and_sexes_are_never_pooled_unasked():
    data = ind.load_example("honduras_1983")
    areas = ind.orphanhood(pd.concat([data.assign(area="a"), data.assign(area="b")]), by="area")
    with pytest.raises(ind.InputError, match="several populations at one date"):
        ind.fit_trend(areas)
    assert len(ind.fit_trend(areas, by="area").parameters) == 2
    assert ind.fit_trend(areas, pool=True).parameters["estimates"].tolist() == [14]
    men = ind.orphanhood(data, parent="father", mean_age=32)
    assert ind.fit_trend([HONDURAS, men]).parameters["sex"].tolist() == ["female", "male"]


def test_too_few_estimates_and_a_far_date_are_flagged():
    with pytest.warns(ind.IndirectaWarning, match="too_few_estimates"):
        assert ind.fit_trend(LINE.head(2)).parameters["q0_5"].isna().all()
    with pytest.warns(ind.IndirectaWarning, match="beyond_estimates"):
        ind.fit_trend(LINE, date=2000)


@pytest.mark.parametrize(
    ("results", "message"),
    [
        ([], "no results"),
        ([HONDURAS, LINE], "no index in common"),
        (LINE.assign(q0_5=150), "per thousand"),
        (LINE.assign(date="May"), "not a decimal year"),
        (ind.orphanhood(SURVEYS.drop(columns="date"), by="survey"), "survey's date"),
    ],
)
def test_mistakes_are_explained(results, message):
    with pytest.raises(ind.InputError, match=message):
        ind.fit_trend(results)


@pytest.mark.parametrize("blank", ["boolean", "float64", "Int64", "category"])
def test_a_column_of_blank_flags_may_have_any_type(blank):
    table = pd.DataFrame({"date": [1960, 1965, 1970], "q15_60": [0.33, 0.3, 0.26]})
    reread = table.assign(flag=pd.Series([None] * 3, dtype=blank))
    pd.testing.assert_frame_equal(ind.fit_trend(reread).parameters, ind.fit_trend(table).parameters)
