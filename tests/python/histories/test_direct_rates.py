"""The direct methods against cases worked by hand, and against populations with known rates."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import indirecta as ind
from support.histories import PATTERN, RELATED_SHARE, child_dying, women

HIGH = {"tfr": 6.5, "q0_5": 0.2, "adult_rate": 0.008}
LOW = {"tfr": 1.5, "q0_5": 0.01, "adult_rate": 0.0008}
SMALL = women(1500)
CODES = {"alive": 1, "dead": 0, "male": 1, "female": 2}


@pytest.fixture(scope="module", params=[HIGH, LOW], ids=["high", "low"])
def known(request):
    return women(30_000, **request.param), request.param


def assert_within_error(rows, name, truth):
    assert (np.abs(rows[name] - truth) < 3.3 * rows[f"{name}_se"]).all()


def test_child_mortality_is_recovered(known):
    records, truth = known
    table = ind.direct_child_mortality(records, preset="dhs").table
    for name, age in {"neonatal": 1 / 12, "q0_1": 1, "q0_5": 5}.items():
        assert_within_error(table, name, child_dying(truth["q0_5"], age))
    # The low population has 40 to 70 deaths in a window.
    assert (table["q0_5_se"] < 0.2 * truth["q0_5"]).all()
    # The windows end where the month of the interview starts, half a month early on average.
    assert_allclose(table["date"], 2015.5 - 1 / 24 - np.array([2.5, 7.5, 12.5]), atol=0.005)
    assert (table["flag"] == "").all()


def test_fertility_is_recovered(known):
    records, truth = known
    result = ind.direct_fertility(records, preset="dhs")
    assert_within_error(result.table, "rate", truth["tfr"] * PATTERN / 5)
    assert_within_error(result.parameters, "tfr", truth["tfr"])
    assert float(result) == pytest.approx(truth["tfr"], rel=0.05)


def test_adult_and_pregnancy_related_mortality_are_recovered(known):
    records, truth = known
    rate = truth["adult_rate"]
    brothers = ind.direct_adult_mortality(records, preset="dhs", sibling="brother").parameters
    assert_within_error(brothers, "q15_50", 1 - np.exp(-35 * 1.5 * rate))
    assert "pregnancy_related_rate" not in brothers
    sisters = ind.direct_adult_mortality(records, preset="dhs").parameters
    ratio = RELATED_SHARE * rate / (truth["tfr"] / 35)
    for name, value in {
        "q15_50": 1 - np.exp(-35 * rate),
        "q15_60": 1 - np.exp(-45 * rate),
        "pregnancy_related_share": RELATED_SHARE,
        "pregnancy_related_rate": RELATED_SHARE * rate,
        "pregnancy_related_ratio": ratio,
        "lifetime_risk": 1 - (1 - ratio) ** truth["tfr"],
    }.items():
        assert_within_error(sisters, name, value)


def segments(born, age_at_death, **options):
    child = {"interview_date": 1400, "birth_dates": born, "child_age_at_death": age_at_death}
    child["child_alive"] = int(np.isnan(age_at_death))
    return ind.direct_child_mortality(pd.DataFrame([child]), codes=CODES, **options).details[
        "segments"
    ]


def test_a_child_counts_half_in_a_segment_that_a_bound_cuts():
    found = segments(1330, np.nan, months_back=[0, 60])
    assert found["at_risk"].tolist() == [0, 0, 0, 0.5, 1, 1, 1, 1]
    found = segments(1330, 8, months_back=[0, 60, 120])
    assert found["at_risk"].tolist() == [0, 0, 0, 0.5, 0, 0, 0, 0, 1, 1, 1, 0.5, 0, 0, 0, 0]
    assert found["deaths"].tolist() == [0, 0, 0, 0.5, 0, 0, 0, 0, 0, 0, 0, 0.5, 0, 0, 0, 0]


def test_a_death_counts_whole_only_where_the_window_ends_at_the_interview():
    assert segments(1385, 12, months_back=60).loc[4, ["deaths", "at_risk"]].tolist() == [1, 0.5]
    earlier = segments(1385, 12, months_back=[1, 61])
    assert earlier.loc[4, ["deaths", "at_risk"]].tolist() == [0.5, 0.5]
    assert segments(1385, 12, calendar_years=[2012, 2016]).loc[4, "deaths"] == 1


def test_births_and_years_go_to_the_mothers_age_at_the_time():
    # She turned 20 in month 1376. Twins are two births, and the interview's month is left out.
    mother = {"interview_date": 1400, "own_birth_date": 1136}
    births = {f"birth_dates_{n}": m for n, m in enumerate([1400, 1376, 1376, 1375, 1364, 1363])}
    table = ind.direct_fertility(pd.DataFrame([mother | births])).table
    assert table["births"].tolist() == [2, 2, 0, 0, 0, 0, 0]
    assert table["person_years"].tolist() == [1, 2, 0, 0, 0, 0, 0]


def test_the_month_of_a_siblings_death_is_lived_whole():
    sister = {
        "interview_date": 1400,
        "sibling_birth_date": 1100,
        "sibling_death_date": 1345,
        "sibling_alive": 0,
    }
    records = pd.DataFrame([sister | {"sibling_sex": 2}])
    table = ind.direct_adult_mortality(records, codes=CODES).table
    assert table["person_years"][:3].tolist() == [2, 0.5, 0]
    assert table["deaths"][:3].tolist() == [0, 1, 0]


def test_an_sample_type_gains_years_but_no_births():
    plain = ind.direct_fertility(SMALL.assign(awfactt=np.nan, v020=0), preset="dhs")
    married = SMALL.assign(awfactt=125, v020=1)
    assert float(ind.direct_fertility(married, preset="dhs")) == pytest.approx(float(plain) / 1.25)
    with pytest.warns(ind.IndirectaWarning, match="factor for the whole country"):
        ind.direct_fertility(married, preset="dhs", by="v025")
    with pytest.raises(ind.InputError, match="no all_women_factor"):
        ind.direct_fertility(SMALL.assign(v020=1), preset="dhs")
    with pytest.raises(ind.InputError, match="no all_women_factor"):
        ind.direct_fertility(married.assign(awfactt=np.nan), preset="dhs")


def test_an_early_window_says_where_total_fertility_stops():
    result = ind.direct_fertility(SMALL, preset="dhs", months_back=[0, 60, 120, 180])
    assert result.parameters["period"].tolist() == [f"{y}-{y + 4} years back" for y in (0, 5, 10)]
    assert result.parameters["to_age"].tolist() == [50, 45, 40]
    assert result.parameters["flag"].tolist() == ["", *["oldest_ages_missing"] * 2]
    assert result.parameters["tfr"][2] == pytest.approx(5 * result.table["rate"][14:19].sum())


def test_errors_are_those_of_deleting_one_cluster_at_a_time():
    records = women(1200, clusters=8)
    whole, variance = ind.direct_fertility(records, preset="dhs"), 0
    for cluster, stratum in records[["v021", "v023"]].drop_duplicates().to_numpy():
        factor = np.where(records["v023"] == stratum, 2, 1) * (records["v021"] != cluster)
        rest = records.assign(v005=records["v005"] * factor).drop(columns="v021")
        variance += (float(ind.direct_fertility(rest, preset="dhs")) - float(whole)) ** 2 / 2
    assert whole.parameters["tfr_se"].item() == pytest.approx(np.sqrt(variance), rel=0.01)


@pytest.mark.parametrize(
    ("function", "name"),
    [
        (ind.direct_child_mortality, "q0_5"),
        (ind.direct_fertility, "tfr"),
        (ind.direct_adult_mortality, "pregnancy_related_ratio"),
    ],
)
def test_errors_without_clusters_are_near_those_of_random_clusters(function, name):
    def error(records, **options):
        result = function(records, preset="dhs", **options)
        return (result.table if name in result.table else result.parameters)[f"{name}_se"][0]

    records = women(5000, clusters=800)
    plain = records.drop(columns="v021")
    # 800 clusters give an error to 2.5%; the rest allows for the few deaths behind the ratio.
    assert error(plain) == pytest.approx(error(records), rel=0.15)
    scaled = plain.assign(w=plain["v005"] / 7)
    assert error(scaled, weights="w", design_effect=4) == pytest.approx(2 * error(plain))


def test_each_area_and_sex_is_what_it_would_be_alone():
    both = ind.direct_adult_mortality(SMALL, preset="dhs", by="v025", months_back=[0, 48, 96])
    alone = ind.direct_adult_mortality(SMALL.query("v025 == 2"), preset="dhs", months_back=[48, 96])
    columns = ["q15_50", "q15_50_se", "pregnancy_related_rate", "date"]
    assert_allclose(both.parameters[columns][3:], alone.parameters[columns])
    deaths = [
        ind.direct_child_mortality(SMALL, preset="dhs", sex=sex).table["deaths"]
        for sex in ("female", "male", "both")
    ]
    assert_allclose(deaths[0] + deaths[1], deaths[2])


def test_small_samples_and_early_windows_are_flagged():
    table = ind.direct_child_mortality(
        women(600), preset="dhs", months_back=[0, 60, 240, 300]
    ).table
    assert table["flag"].tolist() == ["few_children", "", "very_few_children;older_mothers_missing"]
    assert (
        "few_older_siblings"
        in ind.direct_adult_mortality(SMALL, preset="dhs").parameters["flag"][0]
    )


def test_the_estimates_go_into_a_trend():
    records = women(8000)
    children = ind.fit_trend(ind.direct_child_mortality(records, preset="dhs"))
    assert_within_error(children.parameters, "q0_5", 0.12)
    adults = ind.direct_adult_mortality(
        records, preset="dhs", by="v025", months_back=[0, 36, 72, 108]
    )
    trend = ind.fit_trend(adults, index="q15_50", by="v025")
    assert trend.table["used"].all()
    assert_allclose(trend.table["date"], adults.parameters["date"])
    assert not ind.fit_trend(adults, by="v025").table["used"].any()
