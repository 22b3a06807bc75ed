import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import flags_of

COUNTS = pd.DataFrame(
    {
        "age": range(20, 50, 5),
        "alive": [1900, 1850, 1800, 1700, 1500, 1200],
        "dead": [40, 60, 90, 120, 150, 170],
    }
)


def test_the_sex_changes_the_indices_but_not_the_ratios():
    sisters, brothers = (
        ind.sibling_survival(COUNTS, sibling=s).table for s in ("sister", "brother")
    )
    assert sisters["survival"].equals(brothers["survival"])
    assert (sisters["level"] != brothers["level"]).all()


def test_the_standard_error_is_the_proportions_times_the_slope():
    table = ind.sibling_survival(COUNTS, design_effect=2).table
    p = table["proportion_alive"]
    se = np.sqrt(2 * p * (1 - p) / (COUNTS["alive"] + COUNTS["dead"]))
    slope = ind.get_table("timaeus_siblings")["alive"]
    np.testing.assert_allclose(table["survival_se"], slope * se, rtol=1e-5)


def test_siblings_may_outnumber_the_respondents():
    table = ind.sibling_survival(COUNTS.assign(respondents=500)).table
    pd.testing.assert_frame_equal(table, ind.sibling_survival(COUNTS).table)


def test_respondents_as_the_denominator_are_siblings():
    data = COUNTS.assign(respondents=COUNTS["alive"] + COUNTS["dead"]).drop(columns="dead")
    result = ind.sibling_survival(data)
    pd.testing.assert_frame_equal(result.table, ind.sibling_survival(COUNTS).table)
    assert "number of siblings" in result.notes[0]
    with pytest.raises(ind.InputError, match="is more than 'respondents'"):
        ind.sibling_survival(data.assign(respondents=500))


def test_one_table_may_hold_both_sexes():
    data = COUNTS.rename(columns={"alive": "brothers_alive", "dead": "brothers_dead"})
    table = ind.sibling_survival(data.assign(sisters_alive=1, sisters_dead=1), sibling="brother")
    assert table.table["survival"].equals(ind.sibling_survival(COUNTS).table["survival"])


def test_all_alive_and_all_dead_are_flagged():
    with pytest.warns(ind.IndirectaWarning):
        table = ind.sibling_survival({"age": [25, 30], "alive": [50, 0], "dead": [0, 50]}).table
    assert {"survival_above_1", "few_deaths"} <= flags_of(table)[0]
    assert "survival_below_0" in flags_of(table)[1]
    assert table.loc[1, ["survival", "years_before"]].isna().all()


def test_grouped_equals_one_by_one():
    other = COUNTS.assign(dead=COUNTS["dead"] * 2)
    both = pd.concat([COUNTS.assign(area="a"), other.assign(area="b")])
    grouped = ind.sibling_survival(both, by="area", date=2000).table.drop(columns="area")
    alone = [ind.sibling_survival(data, date=2000).table for data in (COUNTS, other)]
    pd.testing.assert_frame_equal(grouped, pd.concat(alone, ignore_index=True))


@pytest.mark.parametrize("level", [10, 16, 22])
def test_a_model_life_table_is_recovered(level):
    """Siblings' ages spread normally around the respondent's, with a deviation of 7 years."""
    table = ind.model_life_table(level=level, sex="female").table
    ages = np.arange(15.5, 80)
    alive = np.interp(ages, table["age"], table["lx"])
    groups = np.arange(20, 50, 5)
    spread = np.exp(-0.5 * ((ages - groups[:, None] - 2.5) / 7) ** 2)
    lx = table.set_index("age")["lx"]
    data = {"age": groups, "proportion_alive": spread @ alive / spread.sum(axis=1) / lx[15]}
    found = ind.sibling_survival(data).table
    np.testing.assert_allclose(found["survival"], lx[groups + 5] / lx[15], atol=0.02)
