"""Tables that are counted from dates: recent births, last births, siblings and first births."""

import duckdb
import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES
from support.records import INTERVIEW, dhs_women

NOW = INTERVIEW
WOMEN = {"v005": 1e6, "v008": NOW, "v012": [25, 26, 27, 29], "v201": [1, 1, 3, 0], "v020": 0}
BIRTHS = WOMEN | {"b3_01": [NOW, NOW - 12, NOW - 1, None], "b3_02": [None, None, NOW - 1, None]}
BIRTHS |= {"b3_03": [None, None, NOW - 13, None]}
KIN = ["alive", "dead", "not_stated"]


def dhs(records, question, **options):
    return ind.tabulate_records(records, question=question, preset="dhs", **options)


def totals(table, columns):
    return table[columns].sum().tolist()


@pytest.mark.parametrize("spelling", ["b3_", "B3$", "b3."])
def test_dhs_births_are_those_of_the_twelve_months_before_the_interview(spelling):
    records = {name.replace("b3_", spelling): values for name, values in BIRTHS.items()}
    assert totals(dhs(records, "births"), ["women", "births", "first_births"]) == [4, 3, 1]


def test_dhs_counts_of_other_periods():
    records = BIRTHS | dict.fromkeys(["v209", "v238", "v208"], (1, 1, 2, 0))
    with pytest.warns(ind.IndirectaWarning, match="13 calendar months"):
        assert dhs(records, "births", columns={"births": "v209"})["births"].sum() == 4
    for name in ("v238", "v208"):
        with pytest.raises(ind.InputError, match="not of one year"):
            dhs(records, "births", columns={"births": name})
    with pytest.raises(ind.InputError, match=r"b3_\* \(birth_dates\)"):
        dhs(WOMEN, "births")


def test_a_mother_without_dates_is_not_a_woman_without_births():
    table = dhs(BIRTHS | {"b3_01": [None, NOW + 1, NOW - 1, None]}, "births")
    assert totals(table, ["women", "births"]) == [2, 2]
    assert "Left out: 1 where 'b3_01 to b3_03' is unknown." in table.attrs[NOTES]
    assert "Left out: 1 where 'b3_01 to b3_03' is after the survey." in table.attrs[NOTES]


def test_mics_has_the_last_birth_alone():
    records = {"WB4": [20, 22, 24], "WM17": 1, "wmweight": 1, "CEB": [2, 1, 0], "WDOI": NOW}
    records |= {"WDOBLC": [NOW - 3, NOW - 13, None]}
    table = ind.tabulate_records(records, question="births", preset="mics6")
    assert totals(table, ["women", "births"]) == [3, 1]
    assert "twins count once" in str(table.attrs[NOTES])


def census(year, month, **others):
    people = {"PERWT": 1, "AGE": 27, "SEX": 2, "CHBORN": [2, 0]}
    return people | {"LASTBYR": [year, 9999], "LASTBMO": [month, 99]} | others


@pytest.mark.parametrize(
    ("year", "month", "women", "births"),
    [
        (2010, 5, 2, 1),
        (2010, 6, 2, 0),
        (2009, 6, 2, 1),
        (2009, 5, 2, 0),
        (2010, 98, 2, 1),
        (2008, 98, 2, 0),
        (2009, 98, 1, 0),
        (9998, 98, 1, 0),
        (2010, 7, 1, 0),
    ],
)
@pytest.mark.parametrize("date", ["2010-06-01", "2010-06-30"])
def test_the_date_of_the_last_birth(year, month, women, births, date):
    table = ind.tabulate_records(census(year, month), question="births", preset="ipums", date=date)
    assert totals(table, ["women", "births", "childless"]) == [women, births, 1]


@pytest.mark.parametrize(
    ("change", "date", "message"),
    [
        ({}, None, "needs the month of the census"),
        ({}, 2010, "needs the month of the census"),
        ({"YEAR": [2000, 2010]}, "2010-06", "several censuses"),
        ({"LASTBMO": [13, 99]}, "2010-06", "such as 13"),
    ],
)
def test_dates_that_cannot_be_used(change, date, message):
    with pytest.raises(ind.InputError, match=message):
        ind.tabulate_records(
            census(2010, 1, **change), question="births", preset="ipums", date=date
        )


def test_a_date_after_the_census_is_pointed_out():
    records = pd.concat([pd.DataFrame(census(2010, 5))] * 1000)
    with pytest.warns(ind.IndirectaWarning, match="latest birth is 6 months before"):
        ind.tabulate_records(records, question="births", preset="ipums", date="2010-11")


def test_last_births_from_a_history_and_from_a_file_of_births():
    alive = {
        "b5_01": [0, 1, 0, None],
        "b5_02": [None, None, 1, None],
        "b5_03": [None, None, 0, None],
    }
    assert totals(dhs(BIRTHS | alive, "last_birth"), KIN) == [2, 1, 0]
    long = {"v005": 1e6, "v008": NOW, "v012": 27, "bidx": 1}
    long |= {"b3": [NOW - 1, NOW - 2, NOW - 30], "b5": [1, 0, 0]}
    assert totals(dhs(long, "last_birth"), KIN) == [1, 1, 0]
    mics = {"wmweight": 1, "WDOI": NOW, "WDOB": NOW - 300, "BH4C": long["b3"], "BH5": [1, 2, 2]}
    table = ind.tabulate_records(mics, question="last_birth", preset="mics6")
    assert totals(table, KIN) == [1, 1, 0]
    with pytest.raises(ind.InputError, match="child_alive has 2 of the history's 3"):
        dhs(BIRTHS | {"b5_01": 1, "b5_02": 1}, "last_birth")


def test_last_births_in_a_census():
    people = {"PERWT": 1, "AGE": [25, 26, 27, 29], "SEX": 2, "BIRTHSLYR": [2, 1, 1, 0]}
    options = {"question": "last_birth", "preset": "ipums"}
    counts = ind.tabulate_records(people | {"BIRTHSURV": [1, 1, 8, 9]}, **options)
    assert totals(counts, KIN) == [2, 1, 1]
    last = ind.tabulate_records(people | {"LASTBMORT": [1, 2, 8, 2]}, **options)
    assert totals(last, KIN) == [1, 1, 1]
    dated = ind.tabulate_records(census(2010, 1, LASTBMORT=[2, 9]), date="2010-06", **options)
    assert totals(dated, KIN) == [0, 1, 0]


# Sex, alive, months since birth, and months lived if dead.
SIBLINGS = [
    (2, 1, 180, None),
    (2, 1, 179, None),
    (2, 0, 300, 180),
    (2, 0, 300, 179),
    (2, 8, None, None),
    (2, 0, 300, None),
    (8, 1, 300, None),
    (1, 1, 300, None),
]


def test_only_siblings_who_reached_15_count():
    records = {"v005": 2e6, "v008": NOW, "v012": [25, 29]}
    for n, (sex, alive, age, lived) in enumerate(SIBLINGS, 1):
        born, died = age and NOW - age, lived and NOW - age + lived
        cells = {"mm1": sex, "mm2": alive, "mm4": born, "mm8": died}
        # Files leave out a column that is empty for everybody.
        records |= {f"{k}_{n:02}": [v, None] for k, v in cells.items() if v is not None}
    table = dhs(records, "sister")
    assert table.iloc[0].tolist() == ["25-29", 2, 2, 4, 2, "sister"]
    assert "Left out: 1 of the siblings, whose sex is unknown." in table.attrs[NOTES]
    assert totals(dhs(records, "brother"), KIN) == [2, 0, 0]
    with pytest.raises(ind.InputError, match="such as 5"):
        dhs(records | {"mm2_03": [5, None]}, "sister")
    with pytest.raises(ind.InputError, match="may not have asked"):
        dhs({name: None if "mm" in name else cell for name, cell in records.items()}, "sister")


def test_siblings_as_counts_and_as_rows():
    counts = {"age": [25, 29, 27], "brothers_alive": [2, 1, 99], "brothers_dead": [1, 0, 0]}
    table = ind.tabulate_records(counts, question="brother", codes={"unknown": 99})
    assert totals(table, [*KIN, "sample_size"]) == [3, 1, 0, 4]
    rows = {"wmweight": 1, "WDOI": NOW, "WDOB": [NOW - 300, NOW - 359], "MM15": 2, "MM16": [1, 2]}
    rows |= {"MM17C": NOW - 400, "MM18C": [None, NOW - 5]}
    table = ind.tabulate_records(rows, question="sister", preset="mics6")
    assert table.iloc[0, :3].tolist() == ["25-29", 1, 1]


def test_mothers_by_years_since_their_first_birth():
    records = WOMEN | {"v012": [25, 26, 49, 29], "v218": [1, 0, 2, 0]}
    table = dhs(records | {"v211": [NOW - 59, NOW - 60, NOW - 330, None]}, "first_birth")
    assert list(table)[:4] == [
        "years_since_first_birth",
        "women",
        "children_born",
        "children_surviving",
    ]
    assert table.iloc[:, :4].to_numpy().tolist() == [
        ["0-4", 1, 1, 1],
        ["5-9", 1, 1, 0],
        ["25+", 1, 3, 2],
    ]
    with pytest.warns(ind.IndirectaWarning, match="'v211' is before she was 8"):
        dhs(records | {"v211": [NOW - 240, NOW - 60, NOW - 330, None]}, "first_birth")


def test_the_first_birth_of_a_history_that_is_cut_short_is_unknown():
    women = dhs_women(size=300)
    whole = dhs(women.drop(columns="v211"), "first_birth")
    pd.testing.assert_frame_equal(whole, dhs(women, "first_birth"))
    short = women.drop(columns=["v211", "b3_04"])
    assert dhs(short, "first_birth")["women"].sum() == pytest.approx(
        women["v005"][women["v201"].between(1, 3)].sum() / 1e6
    )


@pytest.mark.parametrize("question", ["births", "last_birth", "sister", "first_birth"])
def test_engines_agree(question, tmp_path):
    women = dhs_women(size=300)
    women.to_csv(tmp_path / "women.csv", index=False)
    for source in (duckdb.connect().from_df(women), tmp_path / "women.csv"):
        pd.testing.assert_frame_equal(dhs(source, question), dhs(women, question))


def test_the_jackknife_of_siblings_is_the_textbook_one():
    women = dhs_women()
    table = dhs(women, "sister", clusters="v021")
    clusters = women["v021"].unique()
    dead = np.array([dhs(women[women["v021"] != c], "sister")["dead"] for c in clusters])
    n = len(clusters)
    expected = (n - 1) / n * ((dead * n / (n - 1) - table["dead"].to_numpy()) ** 2).sum(axis=0)
    moves = table.filter(regex=r"^dead_r").to_numpy().T - table["dead"].to_numpy()
    np.testing.assert_allclose((moves**2).sum(axis=0), expected)


def test_the_estimators_recover_the_made_up_risks():
    women = dhs_women(size=6000)
    tables = {q: dhs(women, q, clusters="v021") for q in ("brother", "last_birth", "first_birth")}
    results = {
        "brother": ind.sibling_survival(tables["brother"], sibling="brother").table,
        "last_birth": ind.last_birth_survival(tables["last_birth"]).parameters,
    }
    assert results["brother"]["survival_se"].notna().all()
    # Three binomial errors, for the 900 or more in each group, and the 500 or more births.
    np.testing.assert_allclose(
        results["brother"]["proportion_alive"], 0.8, atol=3 * (0.16 / 900) ** 0.5
    )
    np.testing.assert_allclose(
        results["last_birth"]["proportion_alive"], 0.9, atol=3 * (0.09 / 500) ** 0.5
    )
    by_duration = ind.child_mortality(tables["first_birth"], method="first_birth").table
    np.testing.assert_allclose(by_duration["proportion_dead"], 0.1, atol=3 * (0.09 / 900) ** 0.5)
    with pytest.raises(ind.InputError, match='Give sibling="brother"'):
        ind.sibling_survival(tables["brother"])
