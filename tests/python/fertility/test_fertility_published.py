import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, published

COUNTS = ind.load_example("honduras_1972_fertility")
NATION = COUNTS.query("residence == 'total'")
PEOPLE = ind.load_example("honduras_1972_population")
GIRLS = PEOPLE.query("sex == 'female' and age == '10-14'").rename(columns={"population": "women"})
WITH_GIRLS = pd.concat([GIRLS.drop(columns="sex"), COUNTS])
HILLS_FACTOR = 1.022


def first_births(data, **options):
    return ind.pf_ratio(data, method="first_births", index="ten_year_pooled", **options)


def hold(rows, ours):
    """Check every row; `ours` maps each quantity to a number, or to a Series indexed by age."""
    assert set(rows["quantity"]) == set(ours)
    for row in rows.itertuples():
        value = ours[row.quantity] if np.isnan(row.age) else ours[row.quantity][row.age]
        assert value == pytest.approx(row.recomputed, rel=1e-6), row
        if not row.flag:
            assert_within(value, row.printed, row.tolerance)


def parts(result, residence="total"):
    frames = [result.table, result.parameters]
    table, parameters = (f[f["residence"] == residence] if result.by else f for f in frames)
    return table.set_index("age"), parameters.iloc[0]


def cumulated_to_start(rates):
    return 5 * rates.fillna(0).cumsum().shift()


def test_cuadro_1():
    older = ind.load_example("honduras_1972_children").query("residence == 'total'")[7:]
    table, parameters = parts(ind.pf_ratio(pd.concat([NATION, older]), method="brass"))
    ours = {
        "f": table["rate"],
        "k": table["multiplier"],
        "cumulated_to_start": cumulated_to_start(table["rate"]),
        "parity_equivalent": table["cumulated"],
        "parity": table["parity"],
        "pf_ratio": table["pf"],
        **parameters[["f1_f2", "mean_age"]],
    }
    hold(published("honduras_1972_cuadro01_pf"), ours)


def test_cuadro_2():
    table, parameters = parts(first_births(WITH_GIRLS.query("residence == 'total'")))
    ours = {
        "f": table["first_birth_rate"],
        "k": table["multiplier"],
        "cumulated_to_start": cumulated_to_start(table["first_birth_rate"]),
        "mothers_equivalent": table["cumulated"],
        "proportion_mothers": table["proportion_mothers"],
        "pf_ratio": table["pf"],
        "f10_19_f20_29": parameters["index_value"],
    }
    hold(published("honduras_1972_cuadro02_first_birth_pf"), ours)


def test_cuadro_3():
    table, parameters = parts(ind.pf_ratio(NATION, method="brass", factor=HILLS_FACTOR))
    by_first, of_first = parts(first_births(WITH_GIRLS, by="residence", factor=1.010))
    ours = {
        "f_adjusted": table["scaled_rate"],
        "f_shifted": table["adjusted_rate"],
        "f_adjusted_first_births": by_first["scaled_rate"],
        "factor": parts(ind.pf_ratio(NATION, method="brass"))[1]["factor"],
        "factor_first_births": parts(first_births(WITH_GIRLS, by="residence"))[1]["factor"],
        "tfr_adjusted": parameters["tfr"],
        "tfr_shifted": 5 * table["adjusted_rate"].sum(),
        "tfr_adjusted_first_births": of_first["tfr"],
    }
    hold(published("honduras_1972_cuadro03_adjusted_fertility"), ours)


@pytest.mark.parametrize("residence", ["urban", "rural"])
def test_cuadros_5_and_16(residence):
    result = ind.pf_ratio(COUNTS, method="brass", factor=HILLS_FACTOR, by="residence")
    table, parameters = parts(result, residence)
    ours = {
        "f": table["rate"],
        "pf_ratio": table["pf"],
        "pf_ratio_first_births": parts(first_births(WITH_GIRLS, by="residence"), residence)[0][
            "pf"
        ],
        "f_adjusted": table["scaled_rate"],
        "f_shifted": table["adjusted_rate"],
        "tfr": parameters["observed_tfr"],
        "tfr_adjusted": parameters["tfr"],
        "tfr_shifted": 5 * table["adjusted_rate"].sum(),
    }
    rows = published("honduras_1972_cuadro05_urban_rural_fertility")
    hold(rows[rows["residence"] == residence], ours)
    rows = published("honduras_1972_cuadro16_urban_rural_comparison").query("flag != 'input'")
    ours = {"retro_f": table["adjusted_rate"], "retro_tfr": parameters["tfr"]}
    hold(rows[rows["residence"] == residence], ours)


def test_cuadro_15():
    totals = PEOPLE.groupby("residence")["population"].sum()
    data = COUNTS.assign(total_population=COUNTS["residence"].map(totals))
    table, parameters = parts(
        ind.pf_ratio(data, method="brass", factor=HILLS_FACTOR, by="residence")
    )
    rates = table["adjusted_rate"]
    ours = {
        "retro_f": rates,
        "retro_percent": 100 * rates / rates.sum(),
        "retro_mean_age": np.average(rates.index + 2.5, weights=rates),
        "retro_tfr": parameters["tfr"],
        "retro_gfr": 1000 * parameters["gfr"],
        "retro_cbr": 1000 * parameters["cbr"],
    }
    hold(published("honduras_1972_cuadro15_fertility_comparison").query("flag != 'input'"), ours)


def test_hills_text():
    completed = ind.completed_fertility(NATION).table.set_index("method")["tfr"]
    all_ages = ind.pf_ratio(NATION, method="brass", factor_ages=range(20, 50, 5))
    ours = {
        "tfr_coale_demeny": completed["coale_demeny"],
        "tfr_brass": completed["brass"],
        "mean_pf_ratio_20_49": all_ages.parameters["factor"][0],
        "factor_first_births": parts(first_births(WITH_GIRLS, by="residence"), "urban")[1][
            "factor"
        ],
    }
    rows = published("honduras_1972_text_results")
    hold(rows[rows["quantity"].isin(list(ours))], ours)


def test_hills_completed_fertility_follows_from_his_rounded_parities():
    result = ind.completed_fertility({"age": [20, 25, 30], "parity": [1.68, 3.38, 4.99]})
    assert_within(result.table["tfr"], [6.80, 7.98], 0.005)


def test_manual_x_tables_10_and_11_bangladesh():
    rows = published("later_pf_bangladesh")
    result = ind.pf_ratio(ind.load_example("bangladesh_1974"))
    assert_within(result.table["cumulated"], rows["expected_f"], 0.001)
    assert_within(result.table["pf"], rows["expected_pf"], 0.003)
    assert_within(result.parameters["factor"], rows["expected_factor"], 0.001)
    assert_within(result.parameters["tfr"], rows["expected_tfr"], 0.01)


def test_gompertz_malawi_2008():
    rows = published("later_gompertz_malawi")
    result = ind.relational_gompertz(ind.load_example("malawi_2008"))
    assert_within(result.parameters["alpha"], rows["expected_alpha"], 0.0001)
    assert_within(result.parameters["beta"], rows["expected_beta"], 0.0001)
    assert_within(result.table["adjusted_rate"], rows["expected_rate"], 0.0001)
    assert_within(result.parameters["tfr"], rows["expected_tfr"], 0.002)


@pytest.mark.parametrize("births_by", ["age_at_survey", "age_at_birth"])
def test_manual_x_malawi_2008(births_by):
    rows = published("later_pf_malawi").query("births_by == @births_by")
    table = ind.pf_ratio(rows, births_by=births_by, factor_ages=[20, 25]).table
    assert_within(table["cumulated"], rows["expected_f"], 1e-6)
    # fertestr gives these to three decimals.
    assert_within(table["pf"], rows["expected_pf"], 0.0005)
    assert_within(table["adjusted_rate"], rows["expected_adjusted_rate"], 0.001)


def test_gompertz_bangladesh_1974():
    rows = published("later_gompertz_bangladesh")
    result = ind.relational_gompertz(rows)
    assert_within(result.parameters["alpha"], rows["expected_alpha"], 0.0001)
    assert_within(result.parameters["beta"], rows["expected_beta"], 0.0001)
    assert_within(result.table["adjusted_rate"], rows["expected_rate"], 0.0001)
    assert_within(result.parameters["tfr"], rows["expected_tfr"], 0.002)
