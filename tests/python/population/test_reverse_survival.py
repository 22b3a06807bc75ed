import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.hill_tables import hill_table
from support.published import assert_within, flags_of, published

TABLES = {sex: hill_table(sex) for sex in ("female", "male")}
PEOPLE = ind.load_example("honduras_1972_population")
TOTAL = PEOPLE.query("residence == 'total'")


def reverse(people=TOTAL, **options):
    return ind.reverse_survival(people, **{"growth_rate": 0.033, **TABLES, **options})


def test_hill_cuadro_4():
    table = reverse(declared_births=1460).table.query("age == 0").set_index(["sex", "width"])
    table["cbr"] *= 1000
    for row in (
        published("honduras_1972_cuadro04_reverse_survival").query("flag == ''").itertuples()
    ):
        _, width, column = row.quantity.split("_", 2)
        assert_within(table.loc[(row.sex, int(width)), column], row.printed, row.tolerance)


def test_a_stable_population_gives_back_its_birth_rate():
    stable = ind.stable_population({"age": range(15, 50, 5), "rate": [0.2] * 7}, **TABLES)
    people = stable.table.melt("age", ["stable_female", "stable_male"], "sex", "population")
    people["sex"] = people["sex"].str.removeprefix("stable_")
    found = reverse(people, growth_rate=stable).table["cbr"]
    np.testing.assert_allclose(found, stable.parameters["intrinsic_birth_rate"][0], rtol=0.004)


def test_the_birth_rate_has_the_binomial_error_of_the_share_of_children():
    row = reverse(design_effect=2).table.query("sex == 'male' and age == 0 and width == 5").iloc[0]
    share = row["children"] / 29_991
    relative = (2 * (1 - share) / row["children"]) ** 0.5
    assert row["cbr_se"] / row["cbr"] == pytest.approx(relative, rel=0.005)


def test_three_age_groups_suffice():
    people = pd.DataFrame(
        {
            "sexo": ["Hombres"] * 3 + ["Mujeres"] * 3,
            "age": ["0-4", "5-9", "10+"] * 2,
            "population": [2879, 2489, 9431, 2775, 2435, 9982],
        }
    )
    table = reverse(people, columns={"sex": "sexo"}, date=1972.5).table
    assert_within(table["cbr"], reverse().table.query("width == 5")["cbr"], 1e-12)
    assert table["date"].tolist() == [1970, 1965] * 3


def test_children_alone_do_not_pass_for_the_population():
    young = TOTAL.groupby("sex").head(4)
    with pytest.raises(ind.InputError, match="people of every age"):
        reverse(young)
    with pytest.warns(ind.IndirectaWarning, match="mostly_children"):
        reverse(young.assign(age=[0, 1, 5, 10] * 2))
    with pytest.raises(ind.InputError, match="open group starts at age 5"):
        reverse(young.assign(age=[0, 1, 5, 10] * 2).query("age < 10"))


def test_a_missing_age_group_blanks_the_rate_but_not_the_births():
    table = reverse(TOTAL.query("age != '30-34'")).table
    assert table["cbr"].isna().all() and table["births"].notna().all()
    assert flags_of(table)[0] == {"missing_age_group"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"growth_rate": None}, "growth_rate is missing"),
        ({"growth_rate": 3.3}, "from -0.1 to 0.1"),
        ({"by": "sex"}, "Leave sex out of by"),
        ({"people": TOTAL.drop(columns="sex")}, "no column sex"),
    ],
)
def test_impossible_input(options, message):
    with pytest.raises(ind.InputError, match=message):
        reverse(**options)
