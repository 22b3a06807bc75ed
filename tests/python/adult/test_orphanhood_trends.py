"""Hypothetical cohorts, back-dating and empirical dates: printed examples and rules."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.death_years import DATE, deaths_by_year
from support.published import assert_within, flags_of, published

COHORTS = published("celade_hypothetical_cohort")
CELADE = ind.load_example("celade_backdated")
HONDURAS = dict(list(CELADE.query("place == 'Honduras'").groupby("years_back")))
DEATHS = deaths_by_year()
# Each misprint's recomputed value.
RECOMPUTED = {
    ("cuadro_12", 40): {"printed_survival_ratio": 0.8961},
    ("cuadro_13", 35): {"printed_e25": 53.67},
}


def one_group(years, dead, **columns):
    return pd.DataFrame({"age": 25, "death_year": years, "dead": dead, "alive": 900, **columns})


@pytest.mark.parametrize("name", COHORTS["table"].unique())
def test_celade_cohort_tables(name):
    rows = COHORTS[COHORTS["table"] == name].set_index("n")
    for (table, n), values in RECOMPUTED.items():
        if table == name:
            rows.loc[n, list(values)] = list(values.values())
    first, second = (
        {
            "age": rows["age_from"],
            "proportion_alive": rows[f"proportion_{k}"],
            "date": rows[f"{k}_date"],
        }
        for k in ("first", "second")
    )
    cohort = ind.hypothetical_cohort(first, second)
    printed = rows["printed_proportion_cohort"].copy()
    if name == "cuadro_19":
        printed[50] = 0.6327
    assert_within(cohort["proportion_alive"], printed, 0.00012)
    # The paper goes on from its rounded proportions, and from the misprint.
    cohort["proportion_alive"] = rows["printed_proportion_cohort"].to_numpy()
    head = rows.iloc[0]
    table = ind.orphanhood(cohort, mean_age=head["mean_age_mothers"], family=head["family"]).table
    assert_within(table["survival"], rows["printed_survival_ratio"][3:], 0.00016)
    assert_within(table["level"], rows["printed_level"][3:], 0.008)
    assert_within(table["e25"], rows["printed_e25"][3:], 0.016)
    assert_within(table["date"], (head["first_date"] + head["second_date"]) / 2, 1e-9)


def test_celade_year_of_death_example():
    printed = published("celade_year_of_death_results")
    names = {"dead": "mothers_dead", "age": "age_from"}
    with pytest.warns(ind.IndirectaWarning, match="unlisted_deaths"):
        frame = ind.backdate(published("celade_year_of_death_counts"), date=1983.79, columns=names)
    assert_within(frame["proportion_alive"], printed["printed_proportion_mother_alive"], 0.00005)
    assert frame["age"].tolist() == printed["age_from"].tolist()
    assert frame["date"].tolist() == printed["reference_date"].tolist()
    assert frame["mean_death_date"].isna().all()


@pytest.mark.parametrize("years", [5, 10, 15])
def test_unchanging_mortality_gives_the_survey_itself(years):
    survey = HONDURAS[0].drop(columns="date")
    cohort = ind.hypothetical_cohort(survey, survey, years=years)
    assert_within(cohort["proportion_alive"], survey["proportion_alive"], 1e-12)
    assert (ind.orphanhood(cohort, date=2000).table["date"] == 2000 - years / 2).all()


def test_each_population_has_its_own_interval():
    first = pd.concat([HONDURAS[5].assign(area="a"), HONDURAS[10].assign(area="b")])
    second = pd.concat([HONDURAS[0].assign(area=area) for area in "ba"])
    together = ind.hypothetical_cohort(first, second, by="area").groupby("area")
    for (_, rows), years in zip(together, (5, 10), strict=True):
        alone = ind.hypothetical_cohort(HONDURAS[years], HONDURAS[0])
        pd.testing.assert_frame_equal(rows.drop(columns="area").reset_index(drop=True), alone)


@pytest.mark.parametrize(
    ("first", "options", "message"),
    [
        (HONDURAS[5], {"years": 7}, "5, 10 or 15"),
        (HONDURAS[5].assign(date=1976), {}, "7.79 years after"),
        (HONDURAS[5].assign(date=1988.79), {}, "the earlier one first"),
        (HONDURAS[5], {"years": 10}, "but years is 10"),
        (HONDURAS[5].drop(columns="date"), {}, "years is missing"),
        (HONDURAS[5][1:], {}, "0-4 is missing in the first survey"),
        (HONDURAS[5].assign(proportion_alive=90), {}, "In the first survey.*percentages"),
        (HONDURAS[5].assign(place="Peru"), {"by": "place"}, "Only one of the surveys"),
        (HONDURAS[5].assign(interval_years=5), {}, "a cohort already"),
    ],
)
def test_wrong_surveys(first, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.hypothetical_cohort(first, HONDURAS[0], **options)


def test_a_missing_group_breaks_the_chain():
    with pytest.warns(ind.IndirectaWarning, match="broken_chain"):
        cohort = ind.hypothetical_cohort(HONDURAS[10].query("age != '20-24'"), HONDURAS[0])
    assert cohort["age"][cohort["proportion_alive"].isna()].tolist() == [30, 40]


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_a_cohort_above_1_is_flagged_not_refused():
    first = HONDURAS[5].assign(proportion_alive=lambda rows: rows["proportion_alive"] * 0.98)
    table = ind.orphanhood(ind.hypothetical_cohort(first, HONDURAS[0])).table
    assert "cohort_above_1" in flags_of(table)[0]
    with pytest.raises(ind.InputError, match="at most 1"):
        ind.orphanhood(HONDURAS[5].assign(proportion_alive=1.01))


def test_surveys_and_cohorts_stack():
    counts = ind.load_example("honduras_1972_orphanhood").assign(mean_age=26.92, date=1972.67)
    parts = [
        HONDURAS[0].assign(series="a"),
        counts.assign(series="b"),
        ind.backdate(DEATHS, years=5).assign(series="c"),
        ind.hypothetical_cohort(counts.assign(date=DATE - 10), ind.backdate(DEATHS, years=0)),
    ]
    together = ind.orphanhood(pd.concat(parts), by="series").table
    alone = pd.concat([ind.orphanhood(part, by="series").table for part in parts])
    for column in ("survival", "date", "survival_se"):
        np.testing.assert_allclose(together[column], alone[column], rtol=1e-7)
    assert together["flag"].tolist() == alone["flag"].tolist()


def test_a_series_keeps_its_own_date():
    with pytest.raises(ind.InputError, match="Leave date out"):
        ind.orphanhood(ind.backdate(DEATHS, years=5), date=DATE)


def test_unknown_years_are_spread_over_the_known():
    known = ind.backdate(one_group([1970, 1976, 1982], [20, 30, 50]), date=DATE)
    partly = ind.backdate(one_group([1970, 1976, 1982, None], [10, 15, 25, 50]), date=DATE)
    assert_within(known["proportion_alive"], [0.9, 0.95, 0.98], 1e-12)
    for column in ("proportion_alive", "mean_death_date"):
        assert_within(partly[column], known[column], 1e-9)
    assert flags_of(partly) == [{"years_unknown"}] * 3


def test_no_known_year_leaves_only_the_survey():
    with pytest.warns(ind.IndirectaWarning, match="undated_deaths"):
        frame = ind.backdate(one_group([np.nan], [100]), date=DATE)
    assert frame["proportion_alive"].isna().tolist() == [False, True, True]
    assert ind.backdate(one_group([np.nan], [0]), date=DATE)["proportion_alive"].tolist() == [1] * 3


def test_how_years_are_dated():
    frame = ind.backdate(one_group([1970, 1978, 1983, 1984], [10, 100, 8, 2]), date=1983.79)
    now = (10 * 1970.5 + 100 * 1978.5 + 10 * 1983.395) / 120
    assert_within(frame["mean_death_date"], [now, (19705 + 79 * 1978.395) / 89, 1970.5], 1e-9)


def test_spans():
    spans = one_group(None, [40, 60], death_year_from=[None, 1975], death_year_to=[1974, None])
    frame = ind.backdate(spans, date=1985)
    with pytest.warns(ind.IndirectaWarning, match="undated_deaths"):
        deeper = ind.backdate(spans, date=1985, years=15)
    assert_within(frame["proportion_alive"], [0.9, 0.93, 0.96], 1e-12)
    assert frame["mean_death_date"].isna().all()
    assert deeper["proportion_alive"].isna().all()


def test_a_death_before_conception_is_flagged():
    frame = ind.backdate(one_group([1940, 1980], [1, 99]), date=DATE, years=0)
    assert flags_of(frame) == [{"death_before_birth"}]


def test_empirical_dates_pool_the_groups_that_a_row_uses():
    data = pd.concat([one_group([1970], [100]), one_group([1960], [300]).assign(age=30)])
    options = {"date": DATE, "mean_age": 27, "timing": "empirical"}
    assert_within(ind.orphanhood(data, **options).table["date"], [1970.5, 1960.5], 1e-9)
    assert_within(ind.orphanhood(data, method="brass_hill", **options).table["date"][0], 1963, 1e-9)
    with pytest.raises(ind.InputError, match="needs the years of death"):
        ind.orphanhood(HONDURAS[0], timing="empirical")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (one_group([1970, 9998], [1, 2]), {}, "At age 25.*9998.*unknown year empty"),
        (one_group([1970, 83], [1, 2]), {}, "four digits"),
        (one_group([1970, 1975.5], [1, 2]), {}, "whole year"),
        (one_group([1970, 1970], [1, 2]), {}, "as another row does"),
        (one_group([1970, 1971], [5, -2]), {}, "not a count"),
        (one_group([1970, 1971], [1, 2]).assign(alive=[900, 800]), {}, "Repeat the age group's"),
        (one_group([1970, 1971], [1, 2], respondents=901), {}, "is more than"),
        (one_group([1950, 1971], [0, 2], respondents=910), {}, "not_stated"),
        (one_group([1970], [1]).drop(columns="death_year"), {}, "missing: death_year"),
        (one_group([1970], [1]), {"date": None}, "date is missing"),
        (one_group([1970], [1]), {"years": 3}, "multiples of 5"),
        (one_group([1970], [1]), {"years": 30}, "less far back"),
        (one_group([1970], [1]), {"years": 5, "cohorts": True}, "cohorts needs"),
        (one_group([1970], [1]), {"cohorts": True}, "0-4 is missing"),
    ],
)
def test_wrong_years_of_death(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.backdate(data, **{"date": DATE} | options)


def test_grouped_equals_one_by_one_and_a_faulty_area_is_blanked():
    areas = [
        DEATHS.assign(area=1),
        deaths_by_year(decline=0.05).query("age < 45").assign(area=2),
        DEATHS.assign(area=3, death_year=DEATHS["death_year"] - 1900),
    ]

    def estimates(data, **options):
        series = ind.backdate(data, by="area", cohorts=True, **options)
        return ind.orphanhood(series, by=["area", "series"], **options).table

    with pytest.warns(ind.IndirectaWarning, match="invalid_input"):
        together = estimates(pd.concat(areas), errors="flag")
    alone = pd.concat([estimates(area) for area in areas[:2]], ignore_index=True)
    pd.testing.assert_frame_equal(together.query("area < 3"), alone)
    assert together.query("area == 3")["survival"].isna().all()


def test_single_years_of_age_and_scaled_counts_change_nothing():
    halves = DEATHS.assign(alive=DEATHS["alive"] / 2, dead=DEATHS["dead"] / 2)
    single = pd.concat([halves.assign(age=halves["age"] + year) for year in range(5)])
    ours, expected = (ind.backdate(data, cohorts=True) for data in (single, DEATHS))
    assert_within(ours["proportion_alive"], expected["proportion_alive"], 1e-12)


def test_doubts_about_the_years_reach_the_estimates():
    unknown = DEATHS.query("age == 35").head(1).assign(death_year=np.nan, dead=900)
    result = ind.orphanhood(
        ind.backdate(pd.concat([DEATHS, unknown]), years=[0, 5], cohorts=True), by="series"
    )
    doubted = result.table[["years_unknown" in flags for flags in flags_of(result.table)]]
    assert doubted.groupby("series")["age"].agg(list).tolist() == [[30], [35], [35, 40, 45]]
    assert sum(note.startswith("years_unknown") for note in result.notes) == 1
    assert (result.parameters["survey_date"] == DATE).all()


def test_only_constant_columns_are_carried():
    data = one_group([1970, 1980], [5, 6], m=[27, None], other=[1, 2], lists=[[1], [1]])
    frame = ind.backdate(data, date=DATE)
    assert frame["m"].tolist() == [27] * 3
    assert not {"other", "lists"} & set(frame.columns)
