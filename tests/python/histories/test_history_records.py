"""Every layout and engine gives the same estimates, and faulty histories are not passed over."""

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyreadstat
import pytest
from numpy.testing import assert_allclose

import indirecta as ind
from indirecta.records.history_contents import Contents, histories_in, interview_date
from support.histories import members, one_row_each, women

WOMEN = women(900, tfr=3, adult_rate=0.02)
BIRTHS, SIBLINGS = one_row_each(WOMEN, "b"), one_row_each(WOMEN, "mm")
MEMBERS = members(1500)
CHILD, FERTILITY, ADULT = (
    ind.direct_child_mortality,
    ind.direct_fertility,
    ind.direct_adult_mortality,
)


def assert_same(first, second):
    for name in ("table", "parameters"):
        ours, theirs = (getattr(result, name).select_dtypes("float") for result in (first, second))
        ours = ours.drop(columns=["date", "years_before"], errors="ignore")
        assert_allclose(ours, theirs[ours.columns], rtol=1e-7, atol=1e-12)


def saved(name, write):
    def source(records, folder):
        write(records, folder / name)
        return folder / name

    return source


SOURCES = {
    "polars": lambda records, folder: pl.from_pandas(records),
    "duckdb": lambda records, folder: duckdb.connect().from_df(records),
    "csv": saved("a.csv", lambda records, path: records.to_csv(path, index=False)),
    "parquet": saved("a.parquet", lambda records, path: records.to_parquet(path)),
    "stata": saved("a.dta", pyreadstat.write_dta),
    "spss": saved(
        "a.sav",
        lambda records, path: pyreadstat.write_sav(
            records.rename(columns=lambda name: name.upper().replace("_", "$")), path
        ),
    ),
}


@pytest.fixture(scope="module")
def from_pandas():
    calls = [
        (CHILD, WOMEN, {"by": "v025", "months_back": 60}),
        (ADULT, WOMEN, {"by": "v025"}),
        (ind.own_children, MEMBERS, {"by": "hv025"}),
    ]
    return [(f, rows, options, f(rows, preset="dhs", **options)) for f, rows, options in calls]


@pytest.mark.parametrize("source", SOURCES)
def test_every_engine_agrees(source, from_pandas, tmp_path, monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._BLOCK", 70_000)
    monkeypatch.setattr("indirecta.records.engines._CELLS_OF_WIDE_PART", 25_000)
    monkeypatch.setattr("indirecta.records.history_cells._SUMS_AT_ONCE", 60_000)
    for function, records, options, expected in from_pandas:
        found = function(SOURCES[source](records, tmp_path), preset="dhs", **options)
        assert_same(found, expected)
        assert_allclose(found.table["date"], expected.table["date"])


def test_one_row_for_each_child_or_sibling_gives_the_same():
    options = {"preset": "dhs", "by": "v025"}
    assert_same(CHILD(BIRTHS, **options), CHILD(WOMEN, **options))
    assert_same(FERTILITY(BIRTHS, women=WOMEN, **options), FERTILITY(WOMEN, **options))
    wide = ADULT(WOMEN, **options)
    assert_same(ADULT(SIBLINGS, women=WOMEN, **options), wide)
    alone = ADULT(SIBLINGS, **options)
    assert_same(alone, wide)
    assert "needs one row for each respondent" in " ".join(alone.notes)


def test_the_three_files_of_mics():
    names = {"v005": "wmweight", "v008": "WDOI", "v011": "WDOB", "v021": "HH1", "v025": "HH6"}
    names |= {"v023": "HH7", "b3": "BH4C", "b5": "BH5", "b7": "BH9C", "mm1": "MM15"}
    names |= {"mm2": "MM16", "mm4": "MM17C", "mm8": "MM18C"}
    wm, bh, mm = (
        rows.assign(v005=rows["v005"] / 1e6).rename(columns=names)
        for rows in (WOMEN.filter(regex="^v"), BIRTHS, SIBLINGS)
    )
    refused = pd.DataFrame({"HH1": [1], "HH6": 1, "HH7": 1, "WM17": 3})
    wm, bh = pd.concat([wm.assign(WM17=1), refused]), bh.assign(BH5=2 - bh["BH5"])
    mm = mm.assign(MM16=2 - mm["MM16"], MM22=mm["mm9"] * 0 + 2, MM23=mm["mm9"].map({3: 1, 1: 2}))
    assert_same(CHILD(bh, preset="mics6"), CHILD(WOMEN, preset="dhs"))
    found = ADULT(mm, women=wm, births=bh, preset="mics6")
    assert_same(found, ADULT(WOMEN, preset="dhs"))
    assert found.parameters["pregnancy_related_ratio"].item() > 0


def test_other_records_by_columns_with_years_and_months_or_iso_dates():
    records = pd.DataFrame({"peso": WOMEN["v005"] / 1e6, "upm": WOMEN["v021"]})
    year, month = np.divmod(WOMEN["v008"].astype(int) - 1, 12)
    records["fecha"] = [f"{1900 + y}-{m + 1:02}-15" for y, m in zip(year, month, strict=True)]
    for n, name in enumerate(WOMEN.filter(regex="^b3_"), 1):
        year, month = np.divmod(WOMEN[name] - 1, 12)
        records[f"anio{n}"], records[f"mes{n}"] = 1900 + year, month + 1
        records[f"vivo{n}"] = WOMEN[f"b5_{n:02}"].map({1: "sí", 0: "no"})
        records[f"edad{n}"] = WOMEN[f"b7_{n:02}"]
    columns = {"interview_date": "fecha", "birth_years": "anio", "birth_months": "mes"}
    columns |= {"child_alive": "vivo", "child_age_at_death": "edad"}
    options = {"columns": columns, "codes": {"alive": "sí", "dead": "no"}, "weights": "peso"}
    expected = CHILD(WOMEN, preset="dhs", clusters="v021")
    assert_same(CHILD(records, clusters="upm", **options), expected)
    dated = duckdb.connect().from_df(records.assign(fecha=pd.to_datetime(records["fecha"])))
    assert_same(CHILD(dated, clusters="upm", **options), expected)


def test_one_mapping_of_lists_and_patterns_serves_the_tables_too():
    records = WOMEN.rename(columns=lambda name: name.replace("b3_", "nacido")).assign(v012=30)
    listed = list(records.filter(like="nacido"))
    for given in (listed, ",".join(listed), "nacido*"):
        columns = {"birth_dates": given, "child_age_at_death": "b7_*"}
        assert_same(CHILD(records, preset="dhs", columns=columns), CHILD(WOMEN, preset="dhs"))
    columns["children_born"] = ["v201", "none"]
    records["none"] = 0
    table = ind.tabulate_records(records, question="births", preset="dhs", columns=columns)
    year = FERTILITY(records, preset="dhs", columns=columns, months_back=12).table
    assert table["births"].sum() == pytest.approx(year["births"].sum())
    assert_allclose(year["rate"], FERTILITY(WOMEN, preset="dhs", months_back=12).table["rate"])


def test_labels_may_stand_in_place_of_codes():
    labels = {"b5": {0: "No", 1: "Yes"}, "mm1": {1: "Male", 2: "Female"}}
    labels |= {"mm2": {0: "dead", 1: "alive"}}
    labels |= {"mm9": {1: "Death not related", 3: "Died during delivery"}}
    labelled = WOMEN.apply(lambda c: c.map(labels.get(c.name.split("_")[0], lambda code: code)))
    for function in (CHILD, ADULT):
        assert_same(function(labelled, preset="dhs"), function(WOMEN, preset="dhs"))


def test_date_stands_in_for_a_column_of_interviews():
    late = WOMEN.assign(v008=1392)
    found = FERTILITY(late.drop(columns="v008"), preset="dhs", date="2015-12-20")
    assert_same(found, FERTILITY(late, preset="dhs"))


def test_a_survey_in_another_calendar_needs_its_offset():
    dates = WOMEN.filter(regex="^(v008|v011|b3_)").columns
    theirs = WOMEN.assign(**{name: WOMEN[name] - 92 for name in dates}, v000="ET7")
    assert "other_calendar" in FERTILITY(theirs, preset="dhs").parameters["flag"].item()
    assert interview_date(theirs, preset="dhs") is None
    options = {"preset": "dhs", "calendar_years": [2012, 2014]}
    with pytest.raises(ind.InputError, match="needs calendar_offset"):
        FERTILITY(theirs, **options)
    assert_same(FERTILITY(theirs, calendar_offset=92, **options), FERTILITY(WOMEN, **options))


def test_the_design_comes_from_the_first_complete_columns():
    notes = FERTILITY(WOMEN.assign(v022=WOMEN["v023"], v023=np.nan), preset="dhs").notes
    assert "40 clusters in 4 strata. The design is cluster 'v021' and stratum 'v022'" in notes[-1]
    assert FERTILITY(WOMEN, preset="dhs", clusters="v021").notes[-1].endswith("cluster 'v021'.")
    with pytest.warns(ind.IndirectaWarning, match="lie in one cluster"):
        assert FERTILITY(WOMEN, preset="dhs", by="v021").parameters["tfr_se"].isna().all()


def with_cell(records, column, value, rows=1):
    changed = records.copy()
    changed.loc[changed[column].dropna().index[:rows], column] = value
    return changed


@pytest.mark.parametrize(
    ("function", "records", "options", "message"),
    [
        (FERTILITY, BIRTHS, {}, "childless women are missing"),
        (FERTILITY, BIRTHS, {"women": BIRTHS}, "one row for each woman, not for each child"),
        (FERTILITY, WOMEN, {"women": WOMEN}, "Leave out women"),
        (FERTILITY, BIRTHS, {"women": WOMEN.query("v021 > 1")}, "where women has nobody"),
        (FERTILITY, BIRTHS.drop(columns="v011"), {"women": WOMEN}, "merge it on"),
        (ADULT, WOMEN.assign(bidx=1), {}, "would count several times"),
        (ADULT, WOMEN.filter(regex="^[vb]"), {}, r"mm4_\* \(sibling_birth_date\) is missing"),
        (ADULT, WOMEN, {"sibling": "brother", "births": BIRTHS}, "births serves only"),
        (ADULT, with_cell(WOMEN, "mm9_02", 7), {}, "'mm9_01' to 'mm9_04'.* such as 7"),
        (ADULT, WOMEN, {"columns": {"sibling_death_date": "mm9"}}, "before the birth"),
        (CHILD, with_cell(WOMEN, "b5_02", 2), {}, "for 1 of the children, such as 2"),
        (CHILD, with_cell(WOMEN, "b3_01", 2010), {}, "birth_years and birth_months"),
        (CHILD, with_cell(WOMEN, "v005", -1), {}, "'v005'.* such as -1"),
        (CHILD, BIRTHS.assign(b7=BIRTHS["b7"] + 200), {}, "more months than have passed"),
        (CHILD, BIRTHS.assign(b7=np.nan), {}, "'b7' is unknown"),
        (CHILD, WOMEN, {"columns": {"birth_dates": "b3_01"}}, "Give them all, as b3_"),
        (CHILD, WOMEN, {"columns": {"b3": "birth_dates"}}, "Our name comes first"),
        (CHILD, WOMEN, {"codes": {"alive": 1, "dead": 1}}, "as both"),
        (CHILD, WOMEN, {"months_back": [0, 6]}, "under 12 months"),
        (CHILD, WOMEN, {"calendar_years": [2015, 2015]}, "under 12 months"),
        (CHILD, WOMEN, {"months_back": [60, 0]}, "rising order"),
        (CHILD, WOMEN, {"months_back": 60, "calendar_years": 2010}, "not both"),
        (FERTILITY, WOMEN, {"calendar_years": [2016, 2018]}, "starts after the interviews"),
        (CHILD, WOMEN, {"date": 2015.5}, "Leave out date"),
        (CHILD, with_cell(WOMEN, "v021", np.nan), {"clusters": "v021"}, "needs its cluster"),
        (CHILD, WOMEN.drop(columns="v021"), {"strata": "v023"}, "strata needs clusters"),
        (FERTILITY, WOMEN.assign(mv005=1), {}, "couples"),
        (CHILD, WOMEN[:0], {}, "no rows"),
    ],
)
def test_faults_are_refused(function, records, options, message):
    with pytest.raises(ind.InputError, match=message):
        function(records, preset="dhs", **options)


def test_an_undeclared_code_can_blank_only_its_own_area():
    faulty = with_cell(WOMEN.sort_values("v025"), "b5_01", 7)
    table = CHILD(faulty, preset="dhs", by="v025", errors="flag").table
    assert (table["flag"][:3] == "invalid_input").all() and table["q0_5"][:3].isna().all()
    assert_allclose(table["q0_5"][3:], CHILD(WOMEN, preset="dhs", by="v025").table["q0_5"][3:])


def test_what_is_left_out_is_counted_and_flagged():
    notes = ADULT(with_cell(WOMEN, "mm1_01", 8, 7), preset="dhs").notes
    assert "Left out: 7 siblings where 'mm1_01' to 'mm1_04' is unknown." in notes
    with pytest.warns(ind.IndirectaWarning, match="events_left_out"):
        CHILD(with_cell(BIRTHS, "b7", np.nan, 10), preset="dhs")
    with pytest.warns(ind.IndirectaWarning, match="1 of the births, .* after the interview"):
        FERTILITY(with_cell(WOMEN, "b3_01", 1500), preset="dhs")


def test_histories_that_were_cut_short_are_noticed():
    with pytest.warns(ind.IndirectaWarning, match="short_histories"):
        CHILD(BIRTHS.query("v008 - b3 < 60"), preset="dhs", months_back=60)
    with pytest.warns(ind.IndirectaWarning, match="numbered columns were dropped"):
        FERTILITY(WOMEN.filter(regex="^v|_0[12]$"), preset="dhs")


def test_a_file_of_mothers_only_is_noticed():
    everybody = women(1500)
    mothers = everybody.query("v201 > 0").drop(columns="v201")
    assert "only mothers" not in " ".join(FERTILITY(everybody, preset="dhs").notes)
    for data, others in ((mothers, None), (one_row_each(mothers, "b"), mothers)):
        with pytest.warns(ind.IndirectaWarning, match="only mothers"):
            FERTILITY(data, women=others, preset="dhs")


def test_a_question_on_pregnancy_that_nobody_answered_gives_no_zero():
    result = ADULT(WOMEN.assign(**dict.fromkeys(WOMEN.filter(like="mm9"), np.nan)), preset="dhs")
    assert "pregnancy_related_rate" not in result.parameters
    assert "it needs answers to the question" in " ".join(result.notes)


def test_a_file_says_which_histories_it_holds_and_its_date():
    assert histories_in(WOMEN, preset="dhs") == Contents("wide", "wide", True, False, False)
    assert histories_in(BIRTHS.assign(mm4_01=1), preset="dhs") == Contents(
        "long", None, False, False, True
    )
    assert histories_in(MEMBERS, preset="dhs") == Contents(None, None, False, True, False)
    assert histories_in(WOMEN, preset="ipums") == Contents(None, None, False, False, False)
    mean = np.average(1900 + (WOMEN["v008"] - 0.5) / 12, weights=WOMEN["v005"])
    assert interview_date(WOMEN, preset="dhs") == pytest.approx(mean)
    assert interview_date(MEMBERS, preset="dhs") == pytest.approx(2015 + 6.5 / 12)
    assert interview_date(WOMEN) is None
