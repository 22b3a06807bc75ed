"""Totals and subtotals are not areas, however they are named and wherever they stand."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

COUNTS = ["women", "children_born", "children_surviving"]
QUICK = {"headline": "chain", "trend.fit": False}
pytestmark = pytest.mark.filterwarnings("ignore:.*(outside_model|few_deaths|mostly_borrowed)")


def districts(count=24, provinces=4, size=4000, seed=0):
    random = np.random.default_rng(seed)
    women = random.poisson(size * random.lognormal(0, 0.4, (count, 1)) * np.linspace(5, 2, 7) / 100)
    born = random.poisson(women * np.linspace(0.3, 5, 7))
    counts = [women, born, random.binomial(born, 0.88)]
    place = np.repeat(np.arange(count), 7)
    return pd.DataFrame(
        {
            "province": [f"P{p}" for p in place * provinces // count],
            "area": [f"D{name}" for name in random.permutation(count)[place]],
            "age": np.tile([f"{age}-{age + 4}" for age in range(15, 50, 5)], count),
            **{name: values.ravel() for name, values in zip(COUNTS, counts, strict=True)},
        }
    )


def summed(table, by="province", name=None):
    sums = table.groupby([by, "age"], as_index=False)[COUNTS].sum()
    return sums.assign(area=sums[by] if name is None else name)


def country(table, name="Utopia"):
    return summed(table.assign(province=name))


def with_provinces(table):
    return pd.concat([summed(table), table]).sort_values("province", kind="stable")


def by_name(*tables):
    return pd.concat(tables).sort_values("area", kind="stable", key=lambda name: name.str[::-1])


LAYOUTS = {
    "before their districts": with_provinces,
    "after them": lambda t: pd.concat([t, summed(t)]).sort_values("province", kind="stable"),
    "all first": lambda t: pd.concat([country(t), summed(t), t]),
    "one only": lambda t: pd.concat([t, summed(t).query("area == 'P1'")]),
    "one, in no order": lambda t: by_name(t, summed(t).query("area == 'P1'")),
    "in no order": lambda t: by_name(t, summed(t)),
    "with the country": lambda t: by_name(t, summed(t), country(t)),
    "in French": lambda t: by_name(t, summed(t), country(t, "Ensemble")),
    "in Russian": lambda t: by_name(t, country(t, "Всего")),
    "named totals": lambda t: by_name(t, summed(t).assign(area=lambda s: "Total " + s["area"])),
    "town and country": lambda t: pd.concat(
        [country(t, "Total"), summed(t.assign(x=np.where(t.index % 21 < 7, "U", "R")), "x"), t]
    ),
}


def areas_of(table, by="area"):
    table = table[[*np.atleast_1d(by), "age", *COUNTS]]
    return set(ind.small_areas(table, by=by).table["area"])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_provinces_in_the_column_of_districts(layout):
    table = districts()
    assert areas_of(LAYOUTS[layout](table)) == set(table["area"])


@pytest.mark.parametrize("layout", ["before their districts", "all first", "with the country"])
def test_hundreds_of_districts(layout):
    table = districts(300, 25)
    assert areas_of(LAYOUTS[layout](table)) == set(table["area"])


def test_weighted_counts_that_were_rounded():
    table = districts()
    table[COUNTS] *= 3.137
    assert areas_of(with_provinces(table).round()) == set(table["area"])


@pytest.mark.parametrize("by", ["area", ["province", "area"]])
def test_a_province_of_one_district(by):
    table = districts()
    table.loc[:6, "province"] = "Capital"
    assert areas_of(with_provinces(table), by) == set(table["area"])


@pytest.mark.parametrize("size", [150, 1500])
def test_small_counts_do_not_add_up_by_chance(size):
    table = districts(2000, size=size)
    assert areas_of(table) == set(table["area"])


@pytest.mark.parametrize("name", [None, "", "Subtotal", "Ensemble"])
def test_the_whole_counts_nobody_twice(name):
    table = districts(9, 3)
    tables = {"children": pd.concat([table, summed(table, name=name)])}
    analysis = ind.analyze(tables, date=2020.5, by=["province", "area"], choices=QUICK)
    assert analysis.areas["role"].value_counts().to_dict() == {"area": 9, "subtotal": 3}
    alone = {"children": country(table)[["age", *COUNTS]]}
    expected = ind.analyze(alone, date=2020.5, choices=QUICK).table
    pd.testing.assert_frame_equal(analysis.whole.table, expected)


def test_a_town_named_soma_is_part_of_the_whole():
    table = districts(6).replace({"area": {"D3": "Soma"}}).drop(columns="province")
    analysis = ind.analyze({"children": table}, date=2020.5, by="area", choices=QUICK)
    assert set(analysis.areas["role"]) == {"area"}


def test_a_total_that_cannot_be_confirmed_is_not_passed_over():
    table = districts()
    short = pd.concat([summed(table), table[table["area"] != "D3"]])
    with pytest.warns(ind.IndirectaWarning, match="may be a total of the areas beside it"):
        areas_of(short, ["province", "area"])
    with pytest.warns(ind.IndirectaWarning, match=r"add up to \d+% more than Total"):
        areas_of(pd.concat([short, country(table, "Total")]))
