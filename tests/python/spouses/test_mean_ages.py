import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of

FERTILITY = ind.load_example("honduras_1972_fertility")
BIRTHS = FERTILITY.query("residence == 'total'")
STATUS = ind.load_example("honduras_1972_marital_status")
BOTH = STATUS.query("residence == 'total'")
MEN = BOTH.query("sex == 'male'").drop(columns="sex")
MARRIAGE_MEANS = [ind.singulate_mean_age, ind.mean_age_at_marriage]


def flags(result):
    return flags_of(result.parameters)[0]


def test_registered_births_are_half_a_year_older():
    registered = ind.mean_age_at_birth(BIRTHS, births_by="age_at_birth")
    assert float(registered) == pytest.approx(float(ind.mean_age_at_birth(BIRTHS)) + 0.5)


def test_rates_need_the_women():
    rates = BIRTHS[["age", "women"]].assign(rate=BIRTHS["births"] / BIRTHS["women"])
    result = ind.mean_age_at_birth(rates)
    assert float(result) == pytest.approx(float(ind.mean_age_at_birth(BIRTHS)))
    with pytest.raises(ind.InputError, match="rate with women"):
        ind.mean_age_at_birth(rates.drop(columns="women"))


def test_the_error_of_the_mean_age_at_birth_is_that_of_a_mean():
    result = ind.mean_age_at_birth(BIRTHS)
    ages = np.repeat(result.table["age_at_birth"], BIRTHS["births"].to_numpy())
    se = ages.std(ddof=0) / np.sqrt(len(ages))
    assert result.parameters["mean_age_se"][0] == pytest.approx(se, rel=1e-4)
    weighted = BIRTHS.assign(sample_size=BIRTHS["women"], women=BIRTHS["women"] * 50)
    parameters = ind.mean_age_at_birth(weighted.assign(births=BIRTHS["births"] * 50)).parameters
    assert parameters["mean_age_se"][0] == pytest.approx(se, rel=1e-4)


@pytest.mark.parametrize("function", MARRIAGE_MEANS)
def test_fathers_are_older_by_the_gap_at_marriage(function):
    marriage = function(STATUS, by="residence")
    mothers = ind.mean_age_at_birth(FERTILITY, by="residence").parameters
    fathers = ind.mean_age_at_birth(FERTILITY, by="residence", parent="father", age_gap=marriage)
    ages = marriage.parameters.pivot(index="residence", columns="sex")
    mean, se = ages[marriage.estimate], ages[f"{marriage.estimate}_se"]
    gap = (mean["male"] - mean["female"]).to_numpy()
    variance = mothers["mean_age_se"] ** 2 + (se**2).sum(axis=1).to_numpy()
    np.testing.assert_allclose(fathers.parameters["mean_age"], mothers["mean_age"] + gap)
    np.testing.assert_allclose(fathers.parameters["mean_age_se"], np.sqrt(variance))


def test_a_gap_given_as_a_number_only_shifts_the_mean():
    mothers = ind.mean_age_at_birth(BIRTHS).parameters
    fathers = ind.mean_age_at_birth(BIRTHS, parent="father", age_gap=4).parameters
    for column in ("mean_age", "mean_age_lower", "mean_age_upper"):
        assert fathers[column][0] == pytest.approx(mothers[column][0] + 4)


def test_the_result_serves_orphanhood():
    data, mean_age = ind.load_example("honduras_1972_orphanhood"), ind.mean_age_at_birth(BIRTHS)
    assert ind.orphanhood(data, mean_age=mean_age).parameters["mean_age"][0] == float(mean_age)


@pytest.mark.parametrize("start_age", [10, 15])
def test_smam_when_all_who_marry_do_so_at_25(start_age):
    data = {"age": range(10, 55, 5), "proportion_single": [1] * 3 + [0.1] * 6}
    assert float(ind.singulate_mean_age(data, start_age=start_age)) == pytest.approx(25)


def test_child_marriage_needs_the_earlier_start():
    data = {"age": range(10, 55, 5), "proportion_single": [0.6, 0.2] + [0] * 7}
    assert flags(ind.singulate_mean_age(data)) == {"early_marriage"}
    result = ind.singulate_mean_age(data, start_age=10)
    assert (float(result), flags(result)) == (pytest.approx(14), set())


@pytest.mark.parametrize(("start", "hill_excess"), [(13, 1.8), (15, 1.1), (18, 0.2), (21, 0.1)])
def test_a_model_population_gives_back_its_mean_age_at_marriage(start, hill_excess):
    ages = np.arange(5.05, 65, 0.1)
    since = np.clip(ages - start, 0, 30)
    marrying = since ** (1 / 3) * (30 - since) ** 4
    people = np.exp(-0.03 * ages)
    single = people * (1 - 0.95 * (marrying.cumsum() - marrying / 2) / marrying.sum())
    data = {
        "age": range(5, 65, 5),
        "population": people.reshape(-1, 50).sum(axis=1),
        "single": single.reshape(-1, 50).sum(axis=1),
    }
    truth = np.average(ages, weights=people * marrying)
    assert_within(float(ind.mean_age_at_marriage(data, method="equal_intervals")), truth, 0.25)
    assert_within(float(ind.mean_age_at_marriage(data)), truth, hill_excess)
    cohort_mean = np.average(ages, weights=marrying)
    # Growth makes each group 0.03 * 25 / 12 years younger than its midpoint.
    assert_within(float(ind.singulate_mean_age(data, start_age=10)), cohort_mean + 0.0625, 0.01)


def test_hills_mean_is_flagged_where_many_marry_young():
    hill, equal = (ind.mean_age_at_marriage(BOTH, method=m) for m in ("hill", "equal_intervals"))
    assert flags_of(hill.parameters) == [{"young_underweighted"}, set()]
    assert flags_of(equal.parameters) == [set(), set()]


def test_the_neighbouring_groups_matter_little():
    whole = ind.load_example("honduras_1972_population").merge(STATUS, how="left")
    means = [ind.mean_age_at_marriage(d, by="residence").parameters for d in (STATUS, whole)]
    assert_within(means[0]["mean_age"], means[1]["mean_age"], 0.025)


def test_an_early_fall_in_the_ever_married_is_flagged():
    data = MEN.assign(single=MEN["single"].mask(MEN["age"] == "30-34", 200))
    assert flags(ind.mean_age_at_marriage(data)) == {"stops_early"}


def test_the_ever_married_mistaken_for_the_single_give_no_mean():
    with pytest.warns(ind.IndirectaWarning, match="impossible_mean"):
        result = ind.singulate_mean_age(MEN.assign(single=MEN["respondents"] - MEN["single"] - 1))
    assert np.isnan(float(result))


@pytest.mark.parametrize(
    ("function", "data", "oldest"),
    [
        (ind.mean_age_at_birth, BIRTHS, "45-49"),
        (ind.singulate_mean_age, MEN, "50-54"),
        (ind.mean_age_at_marriage, MEN, "45-49"),
    ],
)
def test_missing_age_groups(function, data, oldest):
    short = function(data[data["age"] < oldest])
    assert flags(short) == {"short_age_range"}
    assert float(short) == pytest.approx(float(function(data)), abs=0.3)
    for gap in ("15-19", "25-29", "40-44"):
        with pytest.warns(ind.IndirectaWarning, match="missing_age_group"):
            assert np.isnan(float(function(data[data["age"] != gap])))


@pytest.mark.parametrize("function", MARRIAGE_MEANS)
@pytest.mark.parametrize(("female", "male"), [("F", "M"), ("M", "H"), ("Mujeres", "Hombres")])
def test_one_sex_is_picked_by_its_label(function, female, male):
    data = BOTH.assign(sexo=BOTH["sex"].map({"female": female, "male": male})).drop(columns="sex")
    assert float(function(data, sex="male", columns={"sex": "sexo"})) == float(function(MEN))
    each = function(data, columns={"sex": "sexo"})
    assert each.parameters.set_index("sex")[each.estimate][male] == float(function(MEN))


@pytest.mark.parametrize("function", MARRIAGE_MEANS)
def test_grouped_equals_one_by_one_and_scale_does_not_matter(function):
    grouped = function(STATUS, by="residence")
    counts = ["respondents", "single", "not_stated"]
    alone = [
        float(function(rows.assign(**{name: rows[name] * 7.3 for name in counts})))
        for _, rows in STATUS.groupby(["residence", "sex"])
    ]
    np.testing.assert_allclose(grouped.parameters[grouped.estimate], alone)


@pytest.mark.parametrize(
    ("function", "tolerance"), [(ind.singulate_mean_age, 0.1), (ind.mean_age_at_marriage, 0.25)]
)
def test_standard_errors_match_repeated_samples(function, tolerance):
    samples = pd.concat([MEN] * 2000, keys=range(2000), names=["sample"]).reset_index(level=0)
    share = samples["single"] / samples["respondents"]
    samples["single"] = np.random.default_rng(1).binomial(samples["respondents"], share)
    result = function(samples, by="sample")
    se = function(MEN).parameters[f"{result.estimate}_se"][0]
    assert se == pytest.approx(result.parameters[result.estimate].std(), rel=tolerance)


@pytest.mark.parametrize(
    ("function", "data", "options", "message"),
    [
        (ind.mean_age_at_birth, BIRTHS, {"age_gap": 4}, "applies to fathers"),
        (ind.mean_age_at_birth, BIRTHS, {"parent": "father"}, "age_gap is missing"),
        (
            ind.mean_age_at_birth,
            BIRTHS,
            {"parent": "father", "age_gap": ind.singulate_mean_age(MEN)},
            "for both sexes",
        ),
        (ind.mean_age_at_birth, BIRTHS.assign(births=50), {"order": "first"}, "At age 15-19"),
        (ind.singulate_mean_age, MEN.assign(single=600), {}, "At age 40-44"),
        (ind.singulate_mean_age, MEN.assign(single=0.5), {}, "proportion_single"),
        (ind.singulate_mean_age, MEN, {"start_age": 12}, "10 or 15"),
        (
            ind.singulate_mean_age,
            BOTH.assign(sex=(BOTH["sex"] == "male") + 1),
            {"sex": "male"},
            "label the sexes",
        ),
        (
            ind.mean_age_at_marriage,
            MEN[["age"]].assign(proportion_single=0.5),
            {},
            "missing: population",
        ),
    ],
)
def test_refusals(function, data, options, message):
    with pytest.raises(ind.InputError, match=message):
        function(data, **options)
