import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published
from support.stable import stable_people

PHILIPPINES = ind.load_example("philippines_1990")
PAS = ind.load_example("pas_age_sex")


def drawn(table, columns, draws=500):
    copies = table.loc[np.tile(table.index, draws)].reset_index(drop=True)
    counts = np.random.default_rng(2).poisson(copies[columns])
    copies[columns] = counts
    return copies.assign(draw=np.repeat(np.arange(draws), len(table)))


@pytest.mark.parametrize("name", ["pas_males", "philippines"])
def test_heaping_agrees_with_demotools(name):
    rows = published(f"more_heaping_{name}")
    found = ind.age_heaping(rows).parameters
    assert_within(found["whipple"], rows["expected_whipple"], 0.0001)
    assert_within(found["bachi"], rows["expected_bachi"], 0.0001)
    assert_within(found["myers"], rows["expected_myers_10_89"], 0.0001)
    assert ("heaped_ages" in flags_of(found)[0]) == (name == "pas_males")
    for first, last in ((23, 82), (0, 99)):
        other = ind.age_heaping(rows, myers_ages=[first, last]).parameters
        assert_within(other["myers"], rows[f"expected_myers_{first}_{last}"], 0.0001)
        assert other.loc[0, ["myers_from", "myers_to"]].tolist() == [first, last]


@pytest.mark.parametrize(("e0", "tfr"), [(45, 6.5), (77, 1.5)])
@pytest.mark.parametrize("rounding", [0, 0.3, 1])
def test_heaping_finds_the_share_who_round_their_age(e0, tfr, rounding):
    people = stable_people(e0, tfr)[0]
    rounded = people.assign(age=(people["age"] + 2) // 5 * 5)
    mixed = pd.concat(
        [
            rows.assign(population=rows["population"] * share)
            for rows, share in ((people, 1 - rounding), (rounded, rounding))
        ]
    )
    result = ind.age_heaping(mixed.groupby(["sex", "age"], as_index=False).sum())
    found = result.parameters
    assert_within(found["whipple"], 100 + 400 * rounding, 0.5)
    assert_within(found[["myers", "bachi"]], 80 * rounding, 0.5)
    assert_within(result.details["digits"]["myers_percent"].sum(), 100, 1e-9)


def test_an_index_whose_ages_are_lacking_is_blank():
    with pytest.warns(ind.IndirectaWarning, match="missing_age_group"):
        found = ind.age_heaping(PHILIPPINES.query("15 <= age < 50")).parameters.iloc[0]
    assert found[["whipple", "bachi"]].isna().all()
    assert (found["myers_from"], found["myers_to"]) == (15, 44)
    assert (
        found["myers"] == ind.age_heaping(PHILIPPINES, myers_ages=[15, 44]).parameters["myers"][0]
    )


def test_chance_is_told_from_heaping():
    even = pd.DataFrame({"age": range(100), "population": 30})
    found = ind.age_heaping(drawn(even, ["population"]), by="draw").parameters
    assert found["flag"].str.contains("near_chance").mean() > 0.98
    assert_within(found["whipple"].std() / found["whipple_se"].mean(), 1, 0.12)
    assert ind.age_heaping(PHILIPPINES).parameters["flag"][0] == ""


def test_the_index_agrees_with_the_pas_workbook():
    rows = published("more_age_sex_pas")
    found = ind.age_sex_accuracy(rows).parameters
    for name in ("male_score", "female_score", "sex_score", "index"):
        assert_within(found[name], rows[f"expected_{name}"], 0.001)
    assert found["flag"][0] == ""


def test_sexes_may_be_in_rows_or_in_columns_of_any_language():
    long = PAS.melt("age", var_name="sex", value_name="population")
    spanish = PAS.rename(columns={"female": "Mujeres", "male": "Hombres"})
    for table in (long, spanish):
        assert float(ind.age_sex_accuracy(table)) == float(ind.age_sex_accuracy(PAS))


@pytest.mark.parametrize(("e0", "tfr"), [(45, 6.5), (77, 1.5)])
def test_an_undercounted_group_shows_in_the_ratios(e0, tfr):
    people = stable_people(e0, tfr)[0]
    true = ind.age_sex_accuracy(people)
    missed = (people["sex"] == "male") & people["age"].between(20, 24)
    found = ind.age_sex_accuracy(
        people.assign(population=people["population"] * (1 - 0.2 * missed))
    )
    assert "inaccurate_ages" not in true.parameters["flag"][0]
    assert_within(found.table["sex_ratio"][4], 80, 1e-9)
    assert_within(found.table["male_ratio"][4], 0.8 * true.table["male_ratio"][4], 1e-9)
    assert_within(found.parameters["sex_score"], 2 * 20 / 14, 1e-9)


def test_the_column_of_sexes_counts_as_used():
    long = PAS.melt("age", var_name="sex", value_name="population")
    assert "not used" not in " ".join(ind.age_sex_accuracy(long).account)


def test_a_small_population_is_adjusted_only_when_asked():
    small = PAS.assign(**PAS[["female", "male"]] / 1000)
    plain, adjusted = (ind.age_sex_accuracy(small, adjust_size=ask) for ask in (False, True))
    people = small[["female", "male"]].sum().sum()
    assert float(adjusted) - float(plain) == pytest.approx(3.5 - 3500 / people**0.5)
    assert "near_chance" in plain.parameters["flag"][0]
    assert float(ind.age_sex_accuracy(PAS, adjust_size=True)) == float(ind.age_sex_accuracy(PAS))


def test_an_earlier_open_group_is_left_out():
    short = PAS[:14].assign(age=[*PAS["age"][:13], "65+"])
    found = ind.age_sex_accuracy(short)
    assert float(found) == float(ind.age_sex_accuracy(PAS, oldest_group=60))
    assert "ends_early" in found.parameters["flag"][0]


@pytest.mark.parametrize(
    ("function", "data", "options", "message"),
    [
        ("age_heaping", PHILIPPINES.drop(index=40), {}, "Age 40 is missing"),
        ("age_heaping", PHILIPPINES[:70], {"myers_ages": [10, 89]}, "Age 70 is missing"),
        ("age_heaping", PHILIPPINES, {"myers_ages": [10, 85]}, "steps of 10"),
        ("age_heaping", PAS, {}, "single years"),
        ("age_sex_accuracy", PHILIPPINES, {}, "of females is missing"),
    ],
)
def test_bad_input_is_refused(function, data, options, message):
    with pytest.raises(ind.InputError, match=message):
        getattr(ind, function)(data, **options)
