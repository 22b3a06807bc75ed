"""What holds for every fertility estimator."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

pytestmark = pytest.mark.filterwarnings(
    "ignore::indirecta.IndirectaWarning", "error::RuntimeWarning"
)

COUNTS = ind.load_example("honduras_1972_fertility")
NATION = COUNTS[:7].drop(columns="residence")
NAMES = ["women", "not_stated", "childless", "children_born", "births", "first_births"]
ESTIMATORS = {
    **{m: partial(ind.pf_ratio, method=m) for m in ("manual_x", "brass", "first_births")},
    "extrapolated": partial(ind.pf_ratio, method="brass", extrapolate=True),
    "gompertz": ind.relational_gompertz,
    "completed": ind.completed_fertility,
}
each_estimator = pytest.mark.parametrize("estimator", ESTIMATORS.values(), ids=ESTIMATORS)


def sampled(areas, women):
    """Samples from a population like Honduras, with the given women in each age group."""
    random = np.random.default_rng(0)
    true = NATION.iloc[np.tile(np.arange(7), areas)].reset_index(drop=True)
    share = true[NAMES].div(true["women"] - true["not_stated"], axis=0)
    women = np.tile(women, areas)
    births = random.binomial(women, share["births"])
    first_births = random.binomial(births, share["first_births"] / share["births"])
    return true[["age"]].assign(
        area=np.repeat(np.arange(areas), 7),
        women=women,
        childless=random.binomial(women, share["childless"]),
        children_born=random.poisson(women * share["children_born"]),
        births=births,
        first_births=first_births,
    )


def with_tfr(result):
    return result.table if "tfr" in result.table else result.parameters


@each_estimator
def test_weighted_counts_with_their_sample_size_change_nothing(estimator):
    stated = NATION["women"] - NATION["not_stated"]
    weighted = (NATION[NAMES] * 37.3).assign(age=NATION["age"], sample_size=stated)
    pd.testing.assert_frame_equal(estimator(weighted).table, estimator(NATION).table, atol=1e-8)


@each_estimator
def test_standard_errors_match_the_spread_of_samples(estimator):
    found = with_tfr(estimator(sampled(1500, 5 * NATION["women"]), by="area"))
    for _, rows in found.groupby("method" if "method" in found else "births_by"):
        assert rows["tfr_se"].median() == pytest.approx(rows["tfr"].std(), rel=0.15)


@each_estimator
def test_replicates_give_the_errors(estimator):
    moved = NATION[NAMES] * np.random.default_rng(0).normal(1, 0.002, (7, len(NAMES)))
    found = with_tfr(estimator(pd.concat([NATION, moved.add_suffix("_r1")], axis=1)))
    replicate = with_tfr(estimator(moved.assign(age=NATION["age"])))
    np.testing.assert_allclose(found["tfr_se"], abs(replicate["tfr"] - found["tfr"]), rtol=1e-6)


def assert_possible_or_flagged(result):
    for frame in (result.table, result.parameters):
        possible = frame.filter(regex="^(cumulated|pf|.*rate|tfr|gfr|factor)(_se|_lower|_upper)?$")
        assert not (possible < 0).any(axis=None)
        assert not np.isinf(frame.select_dtypes("number")).any(axis=None)
    blank = result.table.filter([result.estimate, "pf"]).isna().any(axis=1)
    assert (result.table["flag"][blank] != "").all()
    assert (with_tfr(result)["flag"][with_tfr(result)["tfr"].isna()] != "").all()


@each_estimator
def test_areas_of_thirty_women_are_flagged(estimator):
    result = estimator(sampled(500, [8, 6, 5, 4, 3, 2, 2]), by="area")
    assert_possible_or_flagged(result)
    assert result.table["flag"].str.contains("few_births").all()
    assert with_tfr(result)["tfr"].notna().any()


@each_estimator
def test_a_faulty_area_is_blanked_alone(estimator):
    data = COUNTS.assign(women=COUNTS["women"].mask(COUNTS.index == 8, 1))
    with pytest.raises(ind.InputError, match="residence = urban: At age 20-24"):
        estimator(data, by="residence")
    found = with_tfr(estimator(data, by="residence", errors="flag"))
    assert (found["tfr"].isna() == (found["residence"] == "urban")).all()


@pytest.mark.parametrize("name", ["manual_x", "brass", "gompertz", "completed"])
def test_total_fertility_beyond_belief_is_flagged(name):
    doubled = NATION.assign(children_born=2 * NATION["children_born"])
    assert with_tfr(ESTIMATORS[name](doubled))["flag"].str.contains("implausible").all()
    assert not with_tfr(ESTIMATORS[name](NATION))["flag"].str.contains("implausible").any()


def test_completed_fertility_flags_each_formula_by_the_groups_it_uses():
    table = ind.completed_fertility({"age": [20, 25, 30], "parity": [1.5, 3, 2.9]}).table
    assert table["flag"].tolist() == ["", "parity_falls;implausible"]
    table = ind.completed_fertility({"age": [20, 25], "parity": [1.5, 3]}).table
    assert table["flag"].tolist() == ["", "missing_age_group"]
