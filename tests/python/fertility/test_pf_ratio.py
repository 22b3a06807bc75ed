import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import flags_of

NATION = ind.load_example("honduras_1972_fertility")[:7].drop(columns="residence")
BANGLADESH = ind.load_example("bangladesh_1974")
DEATHS = ind.load_example("el_salvador_1961")
METHODS = ["manual_x", "brass", "first_births"]


def cohort(density, shift, ages):
    """Exact parities, and rates classed `shift` years late, under constant fertility."""
    exact = np.arange(0, 60, 0.001) + 0.0005
    reached = np.cumsum(density(exact)) * 0.001
    parity = [reached[(exact > a) & (exact < a + 5)].mean() for a in ages]
    bounds = np.interp(np.append(ages, ages[-1] + 5) - shift, exact, reached)
    return np.array(parity), np.diff(bounds) / 5


def brass_polynomial(age):
    return np.where((age > 15.2) & (age < 48.2), (age - 15.2) * (48.2 - age) ** 2, 0) / 16_000


@pytest.mark.parametrize("method", ["manual_x", "brass"])
@pytest.mark.parametrize(("births_by", "shift"), [("age_at_survey", 0.5), ("age_at_birth", 0)])
def test_omitted_births_are_restored(method, births_by, shift):
    ages = np.arange(15, 50, 5)
    parity, rate = cohort(brass_polynomial, shift, ages)
    data = {"age": ages, "parity": parity, "rate": 0.8 * rate}
    result = ind.pf_ratio(data, method=method, births_by=births_by)
    assert result.parameters["factor"][0] == pytest.approx(1.25, rel=0.01)
    np.testing.assert_allclose(result.table["pf"][2:], 1.25, rtol=0.002)
    # At 20-24 Manual X has an error of its own, which the next test traces to its table.
    bias = {0.5: 1.011, 0: 1.007}[shift] if method == "manual_x" else 1
    assert result.table["pf"][1] == pytest.approx(1.25 * bias, rel=0.002)
    true_rates = cohort(brass_polynomial, 0, ages)[1]
    np.testing.assert_allclose(result.table["adjusted_rate"], true_rates, atol=0.006)
    assert result.parameters["mean_age"][0] == pytest.approx(15.2 + 13.2, abs=0.1)


@pytest.mark.parametrize(
    ("births_by", "shift", "bias"), [("age_at_survey", 0.5, 1.011), ("age_at_birth", 0, 1.007)]
)
def test_manual_x_table_7_itself_falls_short_at_20_24(births_by, shift, bias):
    ages = np.arange(15, 50, 5)
    parity, f = cohort(brass_polynomial, shift, ages)
    rows = ind.get_table("manual_x_pf").query("births_by == @births_by")
    from_table = [
        5 * sum(f[:i])
        + row.own_rate * f[i]
        + row.neighbour_rate * f[i + 1 if i < 6 else 5]
        + row.total_fertility * 5 * sum(f)
        for i, row in enumerate(rows.itertuples())
    ]
    assert parity[1] / from_table[1] == pytest.approx(bias, abs=0.0005)
    result = ind.pf_ratio({"age": ages, "parity": parity, "rate": f}, births_by=births_by)
    np.testing.assert_allclose(result.table["cumulated"], from_table, rtol=1e-12)


@pytest.mark.parametrize("index", ["f1_f2", "ten_year"])
def test_early_first_births_are_cumulated_apart_or_flagged(index):
    def first_births(age):
        years = np.clip(age - 12.5, 0, 17.5)
        return years**0.5 * (17.5 - years) ** 2 / 3800

    ages = np.arange(10, 50, 5)
    mothers, rate = cohort(first_births, 0.5, ages)
    data = {"age": ages, "proportion_mothers": mothers, "first_birth_rate": rate}
    apart = ind.pf_ratio(data, method="first_births", index=index, under_15="separate")
    np.testing.assert_allclose(apart.table["pf"], 1, atol=0.002)
    assert apart.parameters["tfr"].isna().all()
    with pytest.warns(ind.IndirectaWarning, match="unreliable_cell"):
        pooled = ind.pf_ratio(data, method="first_births", index=index)
    assert ["unreliable_cell" in flags for flags in flags_of(pooled.table)] == [True] + [False] * 6
    np.testing.assert_allclose(pooled.table["pf"][1:], 1, atol=0.002)


def test_the_derived_multiplier_is_flagged():
    rates = [0.2, 0.24, 0.2, 0.15, 0.08, 0.03, 0.005]
    table = ind.pf_ratio(
        BANGLADESH.assign(rate=rates), method="brass", births_by="age_at_birth"
    ).table
    assert ["derived_cell" in flags for flags in flags_of(table)] == [True] + [False] * 6


def test_no_births_at_15_19():
    data = NATION.assign(births=[0, *NATION["births"][1:]])
    result = ind.pf_ratio(data)
    assert {"no_births", "no_ratio"} <= flags_of(result.table)[0]
    assert result.table.loc[0, ["cumulated", "pf"]].isna().all()
    assert result.parameters["tfr"][0] > 0
    with pytest.warns(ind.IndirectaWarning, match="outside_table.*not_adjusted") as caught:
        result = ind.pf_ratio(data, method="brass")
    assert len(caught) == 1
    assert result.table["pf"].isna().tolist() == [True] * 3 + [False] * 4
    assert result.parameters["tfr"].isna().all()


def test_a_mean_age_beyond_the_table_blanks_only_older_ratios():
    late = BANGLADESH.assign(rate=[0.02, 0.1, 0.15, 0.2, 0.2, 0.1, 0.03])
    with pytest.warns(ind.IndirectaWarning, match="outside_table"):
        blank = ind.pf_ratio(late, method="brass")
    assert blank.table["pf"].isna().tolist() == [False] * 3 + [True] * 4
    with pytest.warns(ind.IndirectaWarning, match="extrapolated"):
        extended = ind.pf_ratio(late, method="brass", extrapolate=True)
    assert ["extrapolated" in f for f in flags_of(extended.table)] == [False] * 3 + [True] * 4
    assert extended.table["pf"].notna().all()
    assert extended.parameters["tfr"][0] == blank.parameters["tfr"][0]


@pytest.mark.parametrize(("method", "last_rate"), [("brass", 0.001), ("manual_x", 0.1)])
def test_the_shift_keeps_the_total_and_gives_no_negative_rate(method, last_rate):
    data = BANGLADESH.assign(rate=[*BANGLADESH["rate"][:6], last_rate])
    result = ind.pf_ratio(data, method=method)
    rates = result.table["adjusted_rate"]
    assert "shift_limited" in flags_of(result.table)[6]
    assert (rates >= 0).all()
    assert 5 * rates.sum() == pytest.approx(result.parameters["tfr"][0])


@pytest.mark.parametrize("method", METHODS)
def test_a_missing_age_group_stops_the_adjustment(method):
    with pytest.warns(ind.IndirectaWarning, match="not_adjusted"):
        result = ind.pf_ratio(NATION[:6], method=method)
    assert result.table["adjusted_rate"].isna().all()
    assert "missing_age_group" in flags_of(result.table)[6]


def test_births_outside_15_49():
    outside = pd.DataFrame(
        {"age": [10, 50], "women": 1000, "children_born": [5, 7000], "births": 5}
    )
    result, plain = ind.pf_ratio(pd.concat([NATION, outside])), ind.pf_ratio(NATION)
    np.testing.assert_allclose(result.table["rate"][:7] - plain.table["rate"], [0.005] + [0] * 6)
    assert result.table["pf"][7] == pytest.approx(7 / result.parameters["observed_tfr"][0])
    assert flags_of(result.table)[7] == {"past_childbearing"}
    moved = result.with_replicates().filter(like="adjusted_rate_r")
    spread = moved.sub(result.table["adjusted_rate"], axis=0).pow(2).sum(axis=1) ** 0.5
    np.testing.assert_allclose(spread[:7], result.table["adjusted_rate_se"][:7])
    assert sum("10-14" in note or "50 and over" in note for note in result.notes) == 2


def test_el_badry_feeds_the_estimator_once():
    kenya = ind.load_example("kenya_1989").assign(rate=BANGLADESH["rate"])
    assert "much_not_stated" in flags_of(ind.pf_ratio(kenya).parameters)[0]
    corrected = ind.el_badry(kenya)
    result = ind.pf_ratio(corrected, total_population=21e6)
    responding = (1 - corrected["non_response"]) * kenya["women"]
    np.testing.assert_allclose(result.table["parity"], kenya["children_born"] / responding)
    births = (result.table["adjusted_rate"] * kenya["women"]).sum()
    assert result.parameters["cbr"][0] == pytest.approx(births / 21e6)
    assert any("El-Badry" in note for note in result.notes)


def test_a_factor_is_taken_only_when_asked_for():
    data = NATION.assign(factor=1.5)
    assert ind.pf_ratio(data).parameters.equals(ind.pf_ratio(NATION).parameters)
    parameters = ind.pf_ratio(data, factor="factor").parameters.iloc[0]
    assert parameters["tfr"] == pytest.approx(1.5 * parameters["observed_tfr"])


def test_a_factor_from_another_result_is_said_to_count_as_exact():
    first = ind.pf_ratio(NATION, method="first_births")
    second = ind.pf_ratio(NATION, factor=first)
    assert second.parameters["tfr"][0] == pytest.approx(first.parameters["tfr"][0])
    assert ["take it as exact" in " ".join(r.notes) for r in (first, second)] == [False, True]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (NATION, {"factor": ind.growth_balance(DEATHS)}, "factor must correct births"),
        (NATION, {"factor": 1, "factor_ages": [20]}, "either factor or factor_ages"),
        (NATION, {"factor_ages": [15, 20]}, "factor_ages lists 15"),
        (NATION, {"index": "f1_f2"}, "index applies to"),
        (NATION, {"method": "brass", "under_15": "pooled"}, "under_15 applies to"),
        (NATION, {"extrapolate": True}, "extrapolate does not apply"),
        (NATION, {"method": "first_births", "births_by": "age_at_birth"}, "age_at_survey"),
        (NATION, {"method": "first_births", "index": "ten_year_pooled"}, "women at age 10-14"),
        (NATION, {"method": "first_births", "under_15": "separate"}, "births at age 10-14"),
        (NATION, {"total_population": 30}, "less than the women"),
        (BANGLADESH, {"total_population": 7e7}, "column of women"),
        (BANGLADESH.assign(rate=BANGLADESH["rate"] * 1000), {}, "15-19, column 'rate'.*thousand"),
        (NATION.assign(births=BANGLADESH["rate"]), {}, "Call that column rate"),
        (NATION.assign(children_born=BANGLADESH["parity"]), {}, "Call that column parity"),
        (NATION.assign(births=NATION["children_born"]), {}, "25-29, 'births'.*too many"),
        (NATION.assign(not_stated=600), {}, "40-44, 'not_stated'"),
        (NATION.assign(first_births=100), {"method": "first_births"}, "40-44, 'first_births'"),
        (NATION.drop(columns="births"), {}, "missing: births"),
    ],
)
def test_impossible_input(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.pf_ratio(data, **options)


@pytest.mark.parametrize(
    ("options", "flagged"),
    [
        ({}, True),
        ({"factor_ages": [30, 35]}, False),
        ({"method": "brass"}, True),
        ({"factor": 1.1}, False),
    ],
)
def test_few_births_counts_those_that_the_factor_divides_by(options, flagged):
    women = pd.DataFrame({"age": range(15, 50, 5), "women": 40, "births": [3, 8, 9, 8, 6, 3, 1]})
    women["children_born"] = [6, 40, 85, 130, 160, 180, 190]
    assert ("few_births" in ind.pf_ratio(women, **options).parameters["flag"].item()) == flagged


def test_areas_whose_few_births_bias_the_total_are_flagged_and_none_is_dropped():
    areas = ind.simulate_survey("births", size=1000, areas=500, tfr=2, seed=1)
    found = ind.pf_ratio(areas, by="area").parameters
    assert found["tfr"].notna().all() and found["flag"].str.contains("few_births").all()
    assert found["tfr"].mean() > 1.04 * 2
    assert found["observed_tfr"].mean() == pytest.approx(2, rel=0.04)
