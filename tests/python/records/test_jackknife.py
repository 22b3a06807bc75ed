import numpy as np
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES
from support.records import KIN, clustered_sample

DESIGN = {"weights": "w", "clusters": "psu", "strata": "stratum"}


def mothers(records, **arguments):
    return ind.tabulate_records(records, question="mother", codes=KIN, **DESIGN | arguments)


def error_of_total(table, name="dead"):
    moves = table.filter(regex=rf"^{name}_r\d").to_numpy() - table[[name]].to_numpy()
    return np.sqrt((moves**2).sum(axis=1))


def textbook_error(records, counts):
    """Of a total, with a lonely cluster set against the mean of all."""
    totals = (records["w"] * counts).groupby([records["stratum"], records["psu"]]).sum()
    strata = totals.groupby(level=0)
    n = strata.transform("size")
    terms = (n / (n - 1) * (totals - strata.transform("mean")) ** 2).where(
        n > 1, (totals - totals.mean()) ** 2
    )
    return np.sqrt(terms.sum())


def dead_at_30(records):
    return records["age"].between(30, 34) & (records["mother_alive"] == 2)


def test_a_domain_keeps_the_clusters_in_which_it_has_nobody():
    records = clustered_sample()
    records.loc[records["psu"] < 3, "group"] = "b"
    records.loc[records["psu"] == 9, "age"] = np.nan
    table = mothers(records, by="group").query("group == 'a' and age == '30-34'")
    expected = textbook_error(records, dead_at_30(records) & (records["group"] == "a"))
    assert error_of_total(table) == pytest.approx([expected], rel=1e-12)
    assert "jackknife of 60 clusters in 6 strata." in table.attrs[NOTES][-1]


def test_a_lonely_cluster():
    records = clustered_sample()
    records.loc[(records["stratum"] == 0) & (records["psu"] == 0), "stratum"] = 99
    with pytest.warns(ind.IndirectaWarning, match="1 of the strata have one cluster"):
        table = mothers(records).query("age == '30-34'")
    assert error_of_total(table) == pytest.approx([textbook_error(records, dead_at_30(records))])


def test_an_area_inside_one_cluster_has_no_error_rather_than_zero():
    records = clustered_sample(clusters=12)
    records["area"] = (records["stratum"] == 0) & (records["psu"] == 0)
    with pytest.warns(ind.IndirectaWarning, match="all answers come from one cluster"):
        table = mothers(records, by="area")
    result = ind.orphanhood(table, mean_age=27, by="area").table
    assert result["survival"].notna().all()
    assert (result["survival_se"].isna() == result["area"]).all()


def test_many_clusters_are_combined():
    records = clustered_sample(clusters=5000, strata=3, size=40_000)
    table = mothers(records)
    assert table.filter(regex="^dead_r").shape[1] == 1000
    assert "combined into 1000 replicates" in table.attrs[NOTES][-1]
    exact = [
        textbook_error(records, (records["age"] // 5 == group) & (records["mother_alive"] == 2))
        for group in range(2, 14)
    ]
    # The stated noise is 2%; this is three times that.
    np.testing.assert_allclose(error_of_total(table)[2:], exact, rtol=0.067)


def test_years_of_death_add_up_in_every_replicate():
    records = clustered_sample()
    years = ind.tabulate_records(records, question="mother_death_year", codes=KIN, **DESIGN)
    groups, whole = years.groupby("age", sort=False), mothers(records)
    np.testing.assert_allclose(groups["dead_r7"].sum(), whole["dead_r7"], atol=1e-9)
    np.testing.assert_allclose(groups["alive_r7"].first(), whole["alive_r7"])


def test_designs_that_are_refused(monkeypatch):
    records = clustered_sample()
    with pytest.raises(ind.InputError, match="at least two clusters"):
        mothers(records.assign(psu=1), strata=None)
    with pytest.raises(ind.InputError, match="'psu' is blank in 1 of the records"):
        mothers(records.assign(psu=records["psu"].where(records.index > 0)))
    monkeypatch.setattr("indirecta.records.jackknife.MOST_VALUES", 1000)
    with pytest.raises(ind.InputError, match="too many to replicate"):
        mothers(records)
