"""Totals and subtotals are not areas, however they are named and wherever they stand."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.methods.small_areas.area_totals import AreaCells, find_totals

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


BOTH = ["province", "area"]
DOUBT = "may be a total of the areas beside it"


def lacking(table, whole, provinces=("P1",)):
    """The table without one district of each of these provinces."""
    absent = whole[whole["province"].isin(provinces)].groupby("province")["area"].last()
    return table[~table["area"].isin(absent)]


def with_capitals(table, times):
    """The first district of some provinces takes their name, at so many times the rest's size."""
    table = table.copy()
    for province, size in times.items():
        own = table[table["province"] == province]
        capital, rest = own.index[:7], own[COUNTS][7:].to_numpy().sum()
        scale = size * rest / own[COUNTS][:7].to_numpy().sum()
        table.loc[capital, COUNTS] = (own[COUNTS][:7] * scale).round().astype(int)
        table.loc[capital, "area"] = province
    return table


def test_areas_that_exceed_their_total():
    table = districts()
    rows = [lacking(table, table), summed(table).query("area == 'P1'"), country(table, "Total")]
    with pytest.warns(ind.IndirectaWarning, match=r"add up to \d+% more than Total|" + DOUBT) as w:
        areas_of(pd.concat(rows), BOTH)
    assert "more than Total" in str([x.message for x in w])


@pytest.mark.parametrize("by", [BOTH, BOTH[::-1]])
@pytest.mark.parametrize("name", ["{}", "", "-", "Provincia de {}"])
def test_a_province_with_a_district_absent_is_a_total_like_the_others(name, by):
    table = districts(12, 3)
    provinces = summed(table).assign(area=lambda s: s["province"].map(name.format))
    listed = lacking(table, table)
    tables = {"children": pd.concat([provinces, listed])}
    with pytest.warns(ind.IndirectaWarning) as warned:
        analysis = ind.analyze(tables, date=2020.5, by=by, choices=QUICK)
    said = " ".join(str(warning.message) for warning in warned)
    assert "was taken for a total" in said and "the whole lacks the people" in said
    assert analysis.areas["role"].value_counts().to_dict() == {"area": 11, "subtotal": 3}
    alone = {"children": country(listed)[["age", *COUNTS]]}
    expected = ind.analyze(alone, date=2020.5, choices=QUICK).table
    pd.testing.assert_frame_equal(analysis.whole.table, expected)


def mistyped(table):
    table = table.reset_index(drop=True)
    table.loc[3, "children_surviving"] += 40
    return table


EVERY = ("P0", "P1", "P2", "P3")
IN_DOUBT = {
    "the only total": (lambda t: pd.concat([lacking(t, t), summed(t)[7:14]]), BOTH, ["P1, P1"]),
    "mistyped": (lambda t: pd.concat([t, mistyped(summed(t)[7:14])]), BOTH, ["P1, P1"]),
    "all lack one": (
        lambda t: lacking(with_provinces(t), t, EVERY),
        BOTH,
        [f"{p}, {p}" for p in EVERY],
    ),
    "the only province": (
        lambda t: lacking(with_provinces(t), t).query("province == 'P1'"),
        BOTH,
        ["P1, P1"],
    ),
    "one column": (lambda t: lacking(with_provinces(t), t), "area", ["P1"]),
    "one column, last": (lambda t: lacking(LAYOUTS["after them"](t), t), "area", ["P1"]),
    "one column, all lack one": (lambda t: lacking(with_provinces(t), t, EVERY), "area", EVERY),
    "the country": (lambda t: by_name(lacking(t, t), country(t)), "area", ["Utopia"]),
}


@pytest.mark.parametrize("layout", IN_DOUBT)
def test_a_total_that_cannot_be_confirmed_is_named_in_a_warning(layout):
    made, by, names = IN_DOUBT[layout]
    with pytest.warns(ind.IndirectaWarning, match=DOUBT) as warned:
        areas_of(made(districts()), by)
    assert f"{', '.join(map(repr, names))} {DOUBT}" in " ".join(str(w.message) for w in warned)


def with_country(table):
    return pd.concat([country(table), with_provinces(table)])


def regions_too(table):
    regions = summed(table.assign(province=np.where(table["province"] < "P2", "North", "South")))
    return pd.concat([regions, with_country(table)])


@pytest.mark.parametrize(
    ("made", "by", "short"),
    [
        (with_country, BOTH, ("P1",)),
        (with_country, BOTH, EVERY),
        (with_country, "area", ("P1",)),
        (with_country, "area", EVERY),
        (regions_too, BOTH, ("P1",)),
    ],
)
@pytest.mark.parametrize("count", [24, 120])
def test_a_country_that_is_the_sum_of_its_provinces_is_the_whole(made, by, short, count):
    table = districts(count)
    rows = lacking(made(table), table, short)[[*np.atleast_1d(by), "age", *COUNTS]]
    found = find_totals(*as_cells(rows, by))
    names = rows["area"].unique()
    assert set(names[~found.found]) == set(lacking(table, table, short)["area"])
    assert "Utopia" in names[found.grand & found.add_up] and not found.warnings


def as_cells(rows, by):
    labels = rows[list(np.atleast_1d(by))][::7]
    return labels, [AreaCells(rows[COUNTS].to_numpy(float).reshape(-1, 21), np.arange(len(labels)))]


def test_the_country_is_found_although_one_province_is_missed():
    table = districts(120)
    absent = table.query("province == 'P1'")["area"].unique()[5:]
    rows = with_country(table).drop(columns="province")
    tables = {"children": rows[~rows["area"].isin(absent)]}
    with pytest.warns(ind.IndirectaWarning, match=r"add up to \d+% more than Utopia"):
        analysis = ind.analyze(tables, date=2020.5, by="area", choices=QUICK)
    assert analysis.areas.set_index("name")["role"]["Utopia"] != "area"


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
@pytest.mark.parametrize(
    ("made", "sentence"),
    [
        (IN_DOUBT["the only total"][0], "would then be counted twice: P1, P1."),
        (lambda t: lacking(with_provinces(t), t), "rows, in 1 of the areas (P1, P1)."),
        (
            lambda t: pd.concat([t, country(districts(6, seed=1), "Total").assign(area="")]),
            "add up to more than the rows named “Total”",
        ),
    ],
)
def test_the_page_says_when_the_whole_may_have_too_many_people_or_too_few(made, sentence, tmp_path):
    table = made(districts(12))
    analysis = ind.analyze({"children": table}, date=2020.5, by=BOTH, choices=QUICK)
    assert sentence in " ".join(analysis.findings)
    analysis.to_html(page := tmp_path / "report.html")
    assert sentence in page.read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "blank"), [("Total", None), ("National", ""), ("Ensemble", "-")])
def test_a_national_row_with_no_district_is_the_whole_although_a_district_is_absent(name, blank):
    table = districts(6, 2)
    rows = pd.concat([country(table, name).assign(area=blank), lacking(table, table)])
    analysis = ind.analyze({"children": rows}, date=2020.5, by=BOTH, choices=QUICK)
    assert analysis.areas["role"].value_counts().to_dict() == {"area": 5, "whole": 1}
    alone = ind.analyze({"children": country(table)[["age", *COUNTS]]}, date=2020.5, choices=QUICK)
    pd.testing.assert_frame_equal(analysis.whole.table, alone.table)


CAPITALS = {
    "smaller than the rest": lambda t: with_capitals(t, {"P1": 0.5}),
    "as large as the rest": lambda t: with_capitals(t, {"P1": 1}),
    "like other capitals": lambda t: with_capitals(t, {"P0": 0.3, "P1": 2, "P2": 0.4}),
    "beside its total": lambda t: pd.concat(
        [t := with_capitals(t, {"P1": 2}), summed(t, name="Total")[7:14]]
    ),
    "within a grand total": lambda t: pd.concat(
        [t := with_capitals(t, {"P1": 2}), country(t, "Total")]
    ),
}


@pytest.mark.filterwarnings(f"error:.*({DOUBT}|taken for a total)")
@pytest.mark.parametrize("layout", CAPITALS)
def test_a_capital_that_shares_its_provinces_name_is_an_area(layout):
    found = areas_of(CAPITALS[layout](districts()), BOTH)
    assert len(found) == 24 and "P1" in found
