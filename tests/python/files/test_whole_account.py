"""Every table of a call is accounted for, and a column is doubted only if it could matter."""

import warnings

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

AGES = list(range(15, 55, 5))
MOTHERS = pd.DataFrame(
    {"age": AGES, "respondents": 1000, "alive": [930, 900, 860, 800, 720, 620, 500, 370]}
)
NEXT = "The next lines are about the table given as {}."


def after(result, name):
    return " ".join(result.account[result.account.index(NEXT.format(name)) + 1 :])


def test_the_first_of_two_surveys_is_accounted_for_and_doubted(tmp_path):
    path = tmp_path / "earlier.csv"
    MOTHERS.assign(p12_9=[21, 30, 25, 28, 22, 35, 31, 29]).to_csv(path, index=False)
    with pytest.warns(ind.IndirectaWarning, match="Column 'p12_9' was not used"):
        result = ind.two_survey_orphanhood(path, MOTHERS, method="adulthood", years=10, mean_age=27)
    assert "Read from 'earlier.csv'" in after(result, "first")
    assert "Columns not used: 'p12_9'." in after(result, "first")
    assert result.account[0] == NEXT.format("second")
    assert result.inputs == (str(path),)


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_a_second_census_and_a_life_table_are_accounted_for():
    ages = range(0, 85, 5)
    first = pd.DataFrame({"age": ages, "population": [9000 - 100 * age for age in ages]})
    second = first.assign(population=first["population"] + 400, homes=7)
    result = ind.census_survival(first, second=second, years=10)
    assert after(result, "second").endswith("'population'. Columns not used: 'homes'.")
    people = pd.concat([first.assign(sex=sex) for sex in ("female", "male")])
    rates = pd.DataFrame({"age": ages, "mx": 0.02, "homes": 7})
    male = ind.model_life_table(family="west", sex="male", e0=60)
    result = ind.reverse_survival(people, female=rates, male=male, growth_rate=0.02)
    assert "Columns not used: 'homes'." in after(result, "female")
    assert NEXT.format("male") not in result.account


@pytest.mark.parametrize("first", ["x", None])
def test_a_column_of_counts_is_doubted_though_one_cell_is_suppressed(first):
    with pytest.warns(ind.IndirectaWarning, match="Column 'p12_9' was not used"):
        ind.orphanhood(MOTHERS.assign(p12_9=[first, 30, 25, 28, 22, 35, 31, 29]), mean_age=27)


def test_the_living_who_are_away_are_doubted_beside_the_dead_too():
    table = {"age": AGES[:3], "Mother alive": [760, 630, 490], "Mother dead": [40, 70, 110]}
    with pytest.warns(ind.IndirectaWarning, match="add it to 'Mother alive'"):
        ind.orphanhood(table | {"Mother alive elsewhere": [200, 300, 400]}, mean_age=27)


@pytest.mark.parametrize("mid", [np.arange(5) + 1, *(np.add(AGES[:5], k) for k in (2, 2.5, 4))])
def test_an_index_or_an_age_within_the_group_is_not_doubted(mid):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = ind.orphanhood(MOTHERS[:5].assign(mid=mid), mean_age=27)
    assert "Columns not used: 'mid'." in result.account


def test_a_header_that_denies_is_not_suggested():
    table = MOTHERS.rename(columns={"alive": "Sin madre viva"})
    with pytest.raises(ind.InputError, match="A column is missing") as refusal:
        ind.orphanhood(table, mean_age=27)
    assert "nearest" not in str(refusal.value)


def test_records_in_an_unknown_encoding_name_their_own_option(tmp_path):
    path = tmp_path / "people.csv"
    path.write_bytes("age,area,mother_alive\n20,北京市朝阳,1\n".encode("gbk"))
    with pytest.raises(ind.InputError, match=r'encoding="NAME" \(--encoding'):
        ind.tabulate_records(path, question="mother")


def test_a_file_of_births_is_named_before_the_columns_that_it_lacks():
    births = pd.DataFrame({"wmweight": 1, "WB4": 25, "CEB": 2, "BHLN": [1, 2]})
    with pytest.raises(ind.InputError, match=r"it is the file of births \(bh\)"):
        ind.tabulate_records(births, question="children", preset="mics6")


def test_analyze_says_why_one_age_group_gives_nothing():
    table = {"age": ["40-44"], "women": [40], "children_born": [210], "births": [20]}
    with pytest.raises(ind.InputError, match=r"estimated\. The table births has one row"):
        ind.analyze({"births": pd.DataFrame(table)}, date=2010)
