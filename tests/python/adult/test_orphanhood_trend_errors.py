"""Standard errors of series that share respondents, against simulated surveys."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.results.replicates import is_replicate, replicate_frame
from support.death_years import deaths_by_year
from support.published import flags_of

EXPECTED = deaths_by_year()


def with_unknown_years(rows, share):
    unknown = rows.groupby("age", as_index=False).agg(
        {"dead": "sum"} | dict.fromkeys(["alive", "mean_age", "date"], "first")
    )
    both = [
        rows.assign(dead=rows["dead"] * (1 - share)),
        unknown.assign(dead=unknown["dead"] * share),
    ]
    return pd.concat(both).sort_values("age", kind="stable", ignore_index=True)


def simulated(expected, surveys, seed):
    random, groups = np.random.default_rng(seed), []
    for _, rows in expected.groupby("age"):
        shares = np.append(rows["dead"], rows["alive"].iloc[0]) / 3000
        counts = random.multinomial(3000, shares, surveys)
        groups.append(
            rows.iloc[np.tile(np.arange(len(rows)), surveys)].assign(
                area=np.repeat(np.arange(surveys), len(rows)),
                dead=counts[:, :-1].ravel(),
                alive=np.repeat(counts[:, -1], len(rows)),
            )
        )
    return pd.concat(groups, ignore_index=True)


def errors_of(frame, **options):
    return ind.orphanhood(frame, **options).table["survival_se"].to_numpy()


def without_replicates(frame):
    return frame[[name for name in frame.columns if not is_replicate(name)]]


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
@pytest.mark.parametrize("unknown", [0, 0.4])
def test_errors_match_the_spread_of_simulated_surveys(unknown):
    expected = with_unknown_years(EXPECTED, unknown)
    series = ind.backdate(simulated(expected, 1000, 1), by="area", cohorts=True)
    points = without_replicates(series).drop(columns="respondents")
    spread = ind.orphanhood(points, by=["area", "series"]).table.groupby(["series", "n"])
    ours = errors_of(ind.backdate(expected, cohorts=True), by="series")
    np.testing.assert_allclose(ours, spread["survival"].std(), rtol=0.08)


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_errors_of_independent_surveys_match_their_spread():
    def cohort(first, second, **options):
        earlier, later = (
            ind.backdate(first, years=10, **options),
            ind.backdate(second, years=0, **options),
        )
        plain = ["age", "respondents", "proportion_alive", "date", "mean_age", *options.values()]
        return ind.hypothetical_cohort(earlier[plain], later[plain], **options)

    many = cohort(simulated(EXPECTED, 1000, 2), simulated(EXPECTED, 1000, 3), by="area")
    spread = ind.orphanhood(many, by="area").table.groupby("n")["survival"].std()
    independent = errors_of(cohort(EXPECTED, EXPECTED))
    np.testing.assert_allclose(independent, spread, rtol=0.08)
    paired = errors_of(ind.backdate(EXPECTED, years=[0, 10], cohorts=True), by="series")[-7:]
    assert (paired < 0.8 * independent).all()


def test_the_survey_itself_has_binomial_errors():
    totals = EXPECTED.groupby("age", as_index=False).agg({"dead": "sum", "alive": "first"})
    np.testing.assert_allclose(errors_of(EXPECTED), errors_of(totals, mean_age=27), rtol=1e-6)
    smaller = errors_of(EXPECTED.assign(sample_size=750))
    np.testing.assert_allclose(smaller, 2 * errors_of(EXPECTED))


def test_separate_calls_are_paired_even_through_files(tmp_path):
    for years in (10, 5):
        ind.write_result(ind.backdate(EXPECTED, years=years), tmp_path / f"{years}.csv")
    cohort = ind.hypothetical_cohort(tmp_path / "10.csv", tmp_path / "5.csv")
    at_once = errors_of(ind.backdate(EXPECTED, years=[5, 10], cohorts=True), by="series")
    np.testing.assert_allclose(errors_of(cohort), at_once[-7:], rtol=1e-9)


def test_different_samples_are_independent():
    other = deaths_by_year(decline=0.03)
    first = ind.backdate(other, years=0).assign(date=1978.79)
    second = ind.backdate(EXPECTED, years=0)
    plain = [without_replicates(frame).drop(columns="sample") for frame in (first, second)]
    np.testing.assert_allclose(
        errors_of(ind.hypothetical_cohort(first, second)),
        errors_of(ind.hypothetical_cohort(*plain)),
        rtol=1e-6,
    )


def test_shared_respondents_are_never_taken_as_independent():
    first, second = (ind.backdate(EXPECTED, years=years) for years in (5, 0))
    totals = second[["age", "respondents", "proportion_alive", "date"]]
    for unpaired in (totals, without_replicates(second)):
        with pytest.warns(ind.IndirectaWarning, match="shared_respondents"):
            cohort = ind.hypothetical_cohort(first, unpaired)
        assert "survival_se" not in ind.orphanhood(cohort).table
    bare = without_replicates(ind.hypothetical_cohort(first, second))
    assert "survival_se" not in ind.orphanhood(bare).table


def test_the_users_replicates_are_carried_through():
    copies = [own for _, own in simulated(EXPECTED, 5, 4).groupby("area")]
    columns = [replicate_frame(k, np.array([c[k] for c in copies])) for k in ("alive", "dead")]

    def estimates(data):
        return ind.orphanhood(ind.backdate(data, cohorts=True), by="series").table

    point = estimates(EXPECTED)["survival"]
    variance = sum((estimates(copy)["survival"] - point) ** 2 for copy in copies)
    ours = estimates(pd.concat([EXPECTED, *columns], axis=1))["survival_se"]
    np.testing.assert_allclose(ours, np.sqrt(variance), rtol=1e-9)


def test_few_deaths_are_still_flagged():
    series = ind.backdate(EXPECTED.assign(sample_size=50), cohorts=True)
    table = ind.orphanhood(series, by="series").table
    few = np.array(["few_deaths" in flags for flags in flags_of(table)])
    assert few[table["n"] == 20].all()
    assert not few[table["n"] == 50].any()
