"""Derived coefficients find the life table that they assume, in independently built populations."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.marriages import logit_survivors, spouses_alive
from support.published import assert_within, flags_of

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
RATES = pd.DataFrame({"age": range(15, 50, 5), "rate": [0.05, 0.25, 0.3, 0.15, 0.05, 0.01, 0]})


def gompertz(ages):
    return 0.9 * np.exp(-0.002 * ages - 0.0008 * np.expm1(0.09 * ages))


OWN_TABLE = pd.DataFrame({"age": range(101), "lx": [1, *gompertz(np.arange(1, 101))]})


def orphans(ages, rates, growth, before_birth):
    """The proportions alive and the mean age, by plain sums over twentieths of a year."""
    births = rates * np.exp(-growth * ages) * gompertz(ages)
    groups = np.arange(5, 65, 5)
    child = groups[:, None] + np.arange(0.025, 5, 0.05)
    surviving = gompertz(ages + child[..., None] + before_birth) / gompertz(ages)
    alive = np.average(surviving, axis=-1, weights=births)
    alive = np.average(alive, axis=-1, weights=np.exp(-growth * child) * gompertz(child))
    return {"age": groups, "proportion_alive": alive}, np.average(ages, weights=births)


def errors_of(result, lx):
    table = result.table
    return table["survival"] - lx(table["to_age"].to_numpy()) / lx(table["from_age"].to_numpy())


@pytest.mark.parametrize(
    ("method", "parent", "onset"),
    [
        ("brass_hill", "mother", 14),
        ("brass_hill", "father", 21),
        ("brass_hill", "father", 28),
        ("first_born", "mother", 11),
        ("first_born", "father", 15),
    ],
)
def test_own_life_table_growth_and_schedule(method, parent, onset):
    since = np.arange(0.025, 24, 0.05)
    rates = np.sin(np.pi * since / 24) ** 2
    data, mean_age = orphans(onset + since, rates, 0.035, 0.75 * (parent == "father"))
    schedule = {"age": range(20, 44), "rate": rates.reshape(24, -1).mean(axis=1)}
    derived = ind.derive_coefficients(
        method, parent=parent, standard=OWN_TABLE, growth_rate=0.035, schedule=schedule
    )
    estimate = partial(ind.orphanhood, data, method=method, parent=parent, mean_age=mean_age)
    assert_within(errors_of(estimate(coefficients=derived), gompertz), 0, 0.0005)
    assert errors_of(estimate(), gompertz).abs().max() > 0.005


@pytest.mark.parametrize(
    ("spouse", "smam", "own"),
    [("husband", 18, None), ("husband", 19.5, 19.5), ("wife", 27, None), ("wife", 25.5, 25.5)],
)
def test_widowhood_weights(spouse, smam, own):
    lx = partial(logit_survivors, alpha=-0.4, beta=0.85)
    derived = ind.derive_coefficients("hill", spouse=spouse, alpha=-0.4, beta=0.85, smam=own)
    data = spouses_alive(spouse, smam, 21, lambda ages, _: lx(ages))
    result = ind.widowhood(data, spouse=spouse, smam=smam, spouse_mean_age=21, coefficients=derived)
    assert_within(errors_of(result, lx), 0, 0.0002)


def not_widowed(spouse, smam, spouse_smam, lx):
    """Both sexes marry by Hill's curves, and their ages at marriage are independent."""
    since = np.arange(0.125, 30, 0.25)
    curves = [since ** (1 / 2) * (30 - since) ** 3, since ** (1 / 3) * (30 - since) ** 4]
    theirs, own = curves if spouse == "husband" else curves[::-1]
    at_marriage = spouse_smam + since - np.average(since, weights=theirs)
    married_at = smam + since - np.average(since, weights=own)
    theirs = theirs * np.exp(-0.02 * at_marriage) * lx(at_marriage)

    def in_group(lower):
        ages = lower + np.arange(0.25, 5, 0.5)[:, None]
        years = ages - married_at
        alive = np.average(lx(at_marriage + years[..., None]) / lx(at_marriage), -1, theirs)
        return np.average(alive, weights=own * (years > 0) * np.exp(-0.02 * ages) * lx(ages))

    groups = range(25, 65, 5)
    return {"age": groups, "proportion_alive": [in_group(lower) for lower in groups]}


@pytest.mark.parametrize(
    ("spouse", "smam", "spouse_smam"), [("wife", 23, 18), ("wife", 26, 21), ("husband", 19, 25)]
)
def test_widowhood_regression(spouse, smam, spouse_smam):
    lx = partial(logit_survivors, alpha=-0.3)
    data = not_widowed(spouse, smam, spouse_smam, lx)
    derived = ind.derive_coefficients("hill_trussell", spouse=spouse, spread=1)
    options = {"spouse": spouse, "smam": smam, "spouse_smam": spouse_smam}
    result = ind.widowhood(data, method="hill_trussell", **options, coefficients=derived)
    assert list(result.table["to_age"]) == list(range(30, 65, 5))
    assert_within(errors_of(result, lx), 0, derived["residual_error"])


def test_regression_on_own_life_table():
    since = np.arange(0.025, 33, 0.05)
    data, mean_age = orphans(14 + since, since * (33 - since) ** 2, 0.02, 0)
    derived = ind.derive_coefficients("manual_x", standard=OWN_TABLE, beta=1, spread=1)
    result = ind.orphanhood(data, mean_age=mean_age, coefficients=derived)
    assert_within(errors_of(result, gompertz), 0, derived["residual_error"])
    assert (derived["cases"] == 7 * 9).all()


def test_standard_errors_follow_from_the_residual_error():
    """On a balanced grid the slope on M can be no surer than in a simple regression."""
    derived = ind.derive_coefficients("manual_x", family="west", spread=1)
    simple = derived["residual_error"] / np.sqrt(derived["cases"] * np.var(range(23, 32)))
    assert (derived["b_se"] / simple).between(1, 1.5).all()
    assert (derived["largest_error"] > derived["residual_error"]).all()


@pytest.mark.parametrize("parent", ["mother", "father"])
def test_henrys_table_agrees_with_the_family_itself(parent):
    options = {"method": "henry", "parent": parent, "mean_age": 30, "variance": 50}
    estimate = partial(ind.orphanhood, ind.load_example("honduras_1983"), **options, family="east")
    derived = ind.derive_coefficients("henry", parent=parent, family="east")
    assert_within(estimate(coefficients=derived).table["beta"], estimate().table["beta"], 1e-9)


def test_henrys_beta_of_one_own_table():
    derived = ind.derive_coefficients("henry", standard=OWN_TABLE, alpha=0)
    at_20, at_30, at_40 = (gompertz(x + derived["child_age"]) / gompertz(x) for x in (20, 30, 40))
    assert_within(
        derived["beta"], -1000 * np.polyfit([20, 30, 40], [at_20, at_30, at_40], 2)[0], 1e-9
    )
    assert_within(derived["e0"], gompertz(np.arange(0.005, 120, 0.01)).sum() / 100, 0.05)


@pytest.mark.parametrize("standard", ["general_abridged", "west", "un_general", "chilean", "aids"])
@pytest.mark.parametrize("method", ["brass_hill", "hill", "henry"])
def test_every_kind_of_standard(method, standard):
    derived = ind.derive_coefficients(method, standard=standard)
    assert np.isfinite(derived["beta" if method == "henry" else "weight"]).all()


def test_five_year_tables_give_the_weights_of_single_years():
    single, abridged = (
        ind.derive_coefficients("brass_hill", standard=table)
        for table in (OWN_TABLE, OWN_TABLE[OWN_TABLE["age"] % 5 == 0])
    )
    assert_within(abridged["weight"], single["weight"], 0.005)


def test_only_the_shape_of_a_schedule_counts():
    counts = {"edad": [f"{x + 5}-{x + 9}" for x in RATES["age"]], "women": 200}
    counts["births"] = RATES["rate"] * 100
    one, other = (
        ind.derive_coefficients("brass_hill", schedule=schedule)
        for schedule in (RATES, pd.DataFrame(counts)[::-1])
    )
    assert_within(one["weight"], other["weight"], 1e-9)
    assert one["own_schedule"][0].startswith("age 15-19: 0.05, age 20-24: 0.25")


def test_ages_beyond_the_life_table_are_marked():
    derived = ind.derive_coefficients("brass_hill", standard=OWN_TABLE[:71])
    assert list(derived["status"] == "extrapolated") == list(derived["n"] > 35)
    data = ind.load_example("uganda_1969_mothers")
    table = ind.orphanhood(data, method="brass_hill", mean_age=26, coefficients=derived).table
    assert ["extended_life_table" in row for row in flags_of(table)] == list(table["n"] > 35)


def test_fathers_mean_ages_are_shared_between_the_equations():
    def mean_ages(given):
        derived = ind.derive_coefficients("brass_hill", parent="father", mean_age=given)
        return {base: sorted(set(rows["mean_age"])) for base, rows in derived.groupby("base_age")}

    assert mean_ages([30, 40]) == {32.5: [30, 36], 37.5: [36, 40]}
    assert mean_ages([26, 30, 36]) == {32.5: [26, 30, 36]}
    assert mean_ages([40, 48]) == {37.5: [40, 48]}


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("timaeus", {}, "Unknown method"),
        ("manual_x", {"parent": "father"}, "mothers only"),
        ("hill", {"parent": "mother"}, "parent applies to"),
        ("henry", {"growth_rate": 0}, "growth_rate applies to"),
        ("first_born", {"integration": "bands"}, "integration applies to"),
        ("brass_hill", {"growth_rate": 2}, "growth_rate must be from"),
        ("brass_hill", {"alpha": [0, 1]}, "one alpha"),
        ("brass_hill", {"family": "west"}, "level is missing"),
        ("brass_hill", {"family": "chilean", "level": 3}, "level must be from 7"),
        ("brass_hill", {"level": 9, "beta": 1}, "cannot be given together"),
        ("brass_hill", {"mean_age": 26}, "2 or more"),
        ("brass_hill", {"parent": "father", "mean_age": [14, 20], "spread": 1.5}, "be moved"),
        ("brass_hill", {"columns": {"rate": "tasa"}}, "no schedule"),
        ("brass_hill", {"schedule": RATES[["age"]]}, "needs the columns"),
        ("brass_hill", {"schedule": RATES.drop(2)}, "group from age 20"),
        ("brass_hill", {"schedule": pd.concat([RATES, RATES])}, "each once"),
        ("brass_hill", {"schedule": RATES.assign(rate=0)}, "above zero"),
        ("brass_hill", {"schedule": RATES.replace(0.3, np.nan)}, "'rate' .* 25-29"),
        ("brass_hill", {"schedule": {"age": ["15-29", "30+"], "rate": [2, 1]}}, "closed"),
        ("manual_x", {"alpha": 0, "beta": 1}, "three or more life tables"),
        ("manual_x", {"alpha": np.linspace(-1, 1, 500)}, "limit"),
        ("hill", {"smam": 27}, "smam must be from 15 to 25"),
    ],
)
def test_impossible_arguments(method, arguments, message):
    with pytest.raises(ind.InputError, match=message):
        ind.derive_coefficients(method, **arguments)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_any_assumptions_give_a_table_or_an_input_error():
    random, tables = np.random.default_rng(7), 0
    for method in ["brass_hill", "first_born", "hill", "manual_x", "hill_trussell"] * 8:
        is_grid = method in ("manual_x", "hill_trussell")
        try:
            derived = ind.derive_coefficients(
                method,
                standard=random.choice(["general", "aids", "north"]).item(),
                alpha=random.uniform(-2, 1.5, 3 if is_grid else 1).tolist(),
                beta=random.uniform(0.4, 2),
                growth_rate=random.uniform(-0.03, 0.06),
                spread=random.uniform(0.5, 1.5),
                mean_age=random.uniform(14, 50, 3).tolist(),
            )
        except ind.InputError:
            continue
        tables += 1
        assert np.isfinite(derived["residual_error" if is_grid else "weight"][:3]).all()
    assert tables >= 20
