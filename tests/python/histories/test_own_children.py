import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import indirecta as ind
from support.histories import PATTERN, child_dying, members, women

MEMBERS = members(3000)


@pytest.mark.parametrize(("tfr", "q0_5", "rate"), [(6.5, 0.2, 0.008), (1.5, 0.01, 0.0008)])
def test_known_fertility_is_recovered(tfr, q0_5, rate):
    result = ind.own_children(
        members(40_000, tfr, q0_5, rate),
        preset="dhs",
        child_survival=1
        - child_dying(q0_5, np.arange(15)[:, None] + np.linspace(0, 1, 50)).mean(1),
        women_survival=np.exp(-rate * (np.arange(50) + 0.5)),
    )
    means, rates = result.details["means"], result.details["rates"]
    # Halving each age blurs the schedule's ends, which loses about 0.6% of the births.
    assert (np.abs(means["tfr"] - tfr) < 0.01 * tfr + 3 * means["tfr_se"]).all()
    assert (means["tfr_se"] < 0.03 * tfr).all()
    by_age = rates.groupby("age")["rate"].mean()
    assert_allclose(by_age, tfr * PATTERN / 5, atol=0.003 * tfr)
    assert_allclose(result.table["date"], 2015 + 6.5 / 12 - np.arange(15) - 0.5)


def test_a_case_worked_by_hand():
    adults = pd.DataFrame({"household": range(15, 65), "age": range(15, 65), "line": 1})
    # One child of a woman who was 24 or 25 at its birth, and one whose mother is elsewhere.
    young = pd.DataFrame({"household": [28, 40], "age": 3, "line": 2, "mother_line": [1, np.nan]})
    result = ind.own_children(
        pd.concat([adults, young]).assign(sex="f"),
        codes={"female": "f"},
        child_survival=[0.8] * 15,
        women_survival=[1] * 50,
    )
    row = result.table.loc[3]
    assert row[["children", "unlinked", "births", "tfr"]].tolist() == pytest.approx(
        [2, 0.5, 2.5, 2.5]
    )
    assert_allclose(
        result.details["rates"]["rate"][7:14], np.array([0, 1.25, 1.25, 0, 0, 0, 0]) / 15
    )
    assert result.table["date"].isna().all()


def test_a_link_must_lead_to_a_woman_who_could_be_the_mother():
    def unlinked(records):
        return ind.own_children(records, preset="dhs").parameters["unlinked"].item()

    some = (MEMBERS["hvidx"] == 1) & (MEMBERS["hv001"] == 1)
    expected = unlinked(MEMBERS[~some])
    assert expected > unlinked(MEMBERS)
    for column, value in {"hv104": 1, "hv102": 0, "hv105": 90}.items():
        changed = MEMBERS.assign(**{column: MEMBERS[column].mask(some, value)})
        assert unlinked(changed) == pytest.approx(expected)


def test_ipums_keeps_the_households_of_each_census_apart():
    names = {"hv104": "SEX", "hv105": "AGE", "hvidx": "PERNUM", "hv112": "MOMLOC", "hv005": "PERWT"}
    one = MEMBERS.rename(columns=names).assign(SERIAL=MEMBERS["hv001"] * 1000 + MEMBERS["hv002"])
    both = pd.concat([one.assign(SAMPLE=sample) for sample in (404199901, 404200901)])
    found = ind.own_children(both, preset="ipums", by="SAMPLE", date=2009.6).table
    assert_allclose(found["tfr"][15:], ind.own_children(MEMBERS, preset="dhs").table["tfr"])
    assert found["date"][0] == pytest.approx(2009.1)


def test_mortality_from_two_indices_is_that_of_reverse_survival():
    mortality = {"q0_5": [0.08, 0.1, 0.12], "q15_60": 0.2}
    result = ind.own_children(MEMBERS, preset="dhs", **mortality)
    ages = np.arange(65)
    counts = pd.DataFrame({"age": ages, "children": 100.0, "women": 100.0})
    rates = pd.DataFrame({"age": range(15, 50, 5), "rate": PATTERN})
    other = ind.reverse_survival_fertility(counts, fertility=rates, **mortality)
    assert_allclose(result.table["survival"], other.table["survival"])
    assert "mortality_ignored" not in result.table["flag"][5]
    with pytest.warns(ind.IndirectaWarning, match="mortality_ignored"):
        children_only = ind.own_children(MEMBERS, preset="dhs", q0_5=mortality["q0_5"])
    # Women who have died since add years, and the more so the earlier the year.
    loss = 1 - result.table["tfr"] / children_only.table["tfr"]
    assert 0 < loss[0] < 0.005 and 0.03 < loss[14] < 0.08


def test_the_direct_estimates_serve_as_mortality():
    histories = women().rename(columns={"v025": "hv025"})
    children = ind.direct_child_mortality(histories, preset="dhs", by="hv025")
    sisters = ind.direct_adult_mortality(histories, preset="dhs")
    found = ind.own_children(MEMBERS, preset="dhs", by="hv025", q0_5=children, q15_60=sisters)
    numbers = {
        "q0_5": children.table["q0_5"][3:].tolist(),
        "q15_60": sisters.parameters["q15_60"][0],
    }
    alone = ind.own_children(MEMBERS.query("hv025 == 2"), preset="dhs", **numbers)
    assert_allclose(found.table["tfr"][15:], alone.table["tfr"])
    census = ind.load_example("cambodia_2008")
    direct = ind.direct_child_mortality(histories, preset="dhs")
    yearly = [
        ind.reverse_survival_fertility(census, q0_5=q, q15_60=0.2).table["tfr"]
        for q in (direct, direct.table["q0_5"].tolist())
    ]
    assert_allclose(*yearly)
    brothers = ind.direct_adult_mortality(histories, preset="dhs", sibling="brother")
    with pytest.raises(ind.InputError, match="mortality of sisters"):
        ind.own_children(MEMBERS, preset="dhs", q15_60=brothers)


def test_errors_without_clusters_are_near_those_with():
    records = members(12_000)
    clustered = ind.own_children(records.assign(psu=records["hv002"]), preset="dhs", clusters="psu")
    plain = records.rename(columns={"hv001": "place"})
    plain = ind.own_children(plain, preset="dhs", household=["place", "hv002"])
    ratio = plain.table["tfr_se"].mean() / clustered.table["tfr_se"].mean()
    assert 0.9 < ratio < 1.25


def test_years_without_the_older_women_are_blank():
    table = ind.own_children(MEMBERS.query("hv105 < 50"), preset="dhs").table
    assert table["tfr"].isna().tolist() == [False] * 5 + [True] * 10
    assert table["flag"][5:].str.contains("missing_age_group").all()


@pytest.mark.parametrize(
    ("records", "options", "message"),
    [
        (MEMBERS, {"household": "hv001"}, "does not tell households apart"),
        (MEMBERS, {"by": "hv104"}, "differs from their mother's"),
        (MEMBERS.assign(hv112=0), {}, "No child's 'hv112' leads to a woman"),
        (MEMBERS.assign(hv104=MEMBERS["hv104"] + 1), {}, "such as 3"),
        (MEMBERS, {"child_survival": [0.9] * 14}, "15 numbers"),
        (MEMBERS, {"child_survival": [0.9] * 15, "q0_5": 0.1}, "not both"),
        (MEMBERS, {"q0_5": 120}, "q0_5 must be from"),
    ],
)
def test_faults_are_refused(records, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.own_children(records, preset="dhs", **options)
