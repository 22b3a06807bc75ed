import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published
from support.stable import FINE, STEP, schedule, summed

MODEL = published("more_fertility_two_censuses_ten_years")
FIRST, SECOND = (
    MODEL[["age"]].assign(parity=MODEL[f"parity_{i}"], rate=MODEL[f"rate_{i}"]) for i in (1, 2)
)


def tfr(result):
    return result.parameters["tfr"]


def census(level, fall, year):
    """Total fertility is `level` in year 0; a fifth of the last year's births go unreported."""
    shape = schedule(1)
    lived, then = np.cumsum(shape) * STEP, np.cumsum(shape * FINE) * STEP
    parity = (level - fall * year) * lived + fall * (FINE * lived - then)
    rate = 0.8 * (level - fall * (year - 0.5)) * np.interp(FINE - 0.5, FINE, shape)
    groups = {name: summed(v, 5)[3:10] / 5 for name, v in (("parity", parity), ("rate", rate))}
    return pd.DataFrame({"age": range(15, 50, 5), **groups, "date": 2000 + year})


def test_the_model_population_gives_the_recomputed_results():
    cohort = ind.hypothetical_cohort(FIRST, SECOND, years=10, date=2010)
    assert_within(cohort["parity"], MODEL["expected_parity"], 0.0001)
    assert_within(tfr(ind.pf_ratio(cohort)), MODEL["expected_total_pf"], 0.0001)
    assert_within(tfr(ind.pf_ratio(SECOND)), MODEL["expected_total_pf_second_alone"], 0.0001)
    assert_within(tfr(ind.relational_gompertz(cohort)), 5.65, 0.005)
    alone = ind.hypothetical_cohort(FIRST[["age", "parity"]], SECOND[["age", "parity"]], years=10)
    for found in (
        ind.relational_gompertz(alone),
        ind.relational_gompertz(cohort, series="parities"),
    ):
        assert_within(tfr(found), MODEL["expected_total_increments"], 0.0001)
        assert found.parameters["flag"][0] == ""
    for estimator in (ind.pf_ratio, ind.relational_gompertz):
        assert estimator(cohort).parameters.loc[0, ["years_before", "date"]].tolist() == [5, 2005]


@pytest.mark.parametrize(("level", "fall"), [(6, 0.12), (1.7, 0.035)])
@pytest.mark.parametrize("years", [5, 10])
def test_recovers_falling_fertility_where_one_census_does_not(level, fall, years):
    first, second = (census(level, fall, side * years / 2) for side in (-1, 1))
    cohort = ind.hypothetical_cohort(first, second)
    assert_within(tfr(ind.pf_ratio(cohort)) / level, 1, 0.04)
    for series in ("both", "parities"):
        assert_within(tfr(ind.relational_gompertz(cohort, series=series)) / level, 1, 0.05)
    assert tfr(ind.pf_ratio(second))[0] > 1.08 * (level - fall * years / 2)


def test_the_errors_are_those_of_repeated_samples():
    rng, draws = np.random.default_rng(3), 600

    def counted(rates, draw):
        rows = rates.loc[np.tile(rates.index, draws)].assign(draw=np.repeat(range(draws), 7))
        totals = {"children_born": 2000 * rows["parity"], "births": 2000 * rows["rate"]}
        return rows[["draw", "age"]].assign(women=2000, **{k: draw(v) for k, v in totals.items()})

    tables = (counted(rates, rng.poisson) for rates in (FIRST, SECOND))
    cohort = ind.hypothetical_cohort(*tables, years=10, by="draw")
    for estimator in (ind.pf_ratio, ind.relational_gompertz):
        ages = {"factor_ages" if estimator is ind.pf_ratio else "fit_ages": [20, 25, 30]}
        found = estimator(cohort, by="draw", **ages).parameters
        assert_within(found["tfr"].std() / found["tfr_se"].mean(), 1, 0.12)


def test_a_negative_increment_is_kept_and_reaches_the_estimate():
    omitted = SECOND.assign(parity=SECOND["parity"].mask(SECOND["age"] == 45, 6))
    cohort = ind.hypothetical_cohort(FIRST, omitted, years=10)
    assert cohort["increment"].iloc[-1] == pytest.approx(6 - FIRST["parity"][4])
    flags = flags_of(ind.pf_ratio(cohort).table)
    assert ["negative_increment" in row for row in flags] == [False] * 6 + [True]


def test_an_uneven_interval_is_flagged_or_refused():
    with pytest.warns(ind.IndirectaWarning, match="cohorts_misaligned"):
        cohort = ind.hypothetical_cohort(FIRST, SECOND, years=9.2, date=2010)
    found = ind.pf_ratio(cohort).parameters
    assert "cohorts_misaligned" in found["flag"][0]
    assert found["date"][0] == pytest.approx(2005.4)
    with pytest.raises(ind.InputError, match="5, 10 or 15 years apart"):
        ind.hypothetical_cohort(FIRST, SECOND, years=7.5)


def test_one_census_without_births_is_not_fitted_unasked():
    with pytest.raises(ind.InputError, match="column is missing"):
        ind.relational_gompertz(SECOND[["age", "parity"]])
    with pytest.warns(ind.IndirectaWarning, match="Only one census"):
        assert "rate" not in ind.hypothetical_cohort(FIRST[["age", "parity"]], SECOND, years=10)
