import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.hill_tables import hill_table
from support.published import assert_within, flags_of, published

TABLES = {sex: hill_table(sex) for sex in ("female", "male")}
PEOPLE = ind.load_example("honduras_1972_population")
TOTAL = PEOPLE.query("residence == 'total'")
FERTILITY = ind.load_example("honduras_1972_fertility")
RATES = published("honduras_1972_cuadro03_adjusted_fertility").query("quantity == 'f_shifted'")
RATES = RATES[["age"]].assign(rate=RATES["recomputed"])


def honduras(**tables):
    fertility = ind.pf_ratio(FERTILITY.query("residence == 'total'"), method="brass", factor=1.022)
    return ind.stable_population(fertility, population=TOTAL, **(tables or TABLES))


@pytest.mark.parametrize("name", ["stable", "observed"])
def test_hill_cuadro_14(name):
    rows = dict(list(published("honduras_1972_cuadro14_stable_population").groupby("quantity")))
    percent = 100 * honduras().table.set_index("age")[f"{name}_share"]
    found = {"": percent, "_under_15": percent.loc[:10].sum(), "_45_plus": percent.loc[45:].sum()}
    for ending, values in found.items():
        expected = rows[f"{name}_percent{ending}"]
        assert_within(values, expected["printed"], expected["tolerance"])


def test_hill_text_results():
    found = honduras().parameters.iloc[0]
    rows = published("honduras_1972_text_results").set_index(["quantity", "sex"])["recomputed"]
    assert_within(found["r"], rows["intrinsic_growth_rate"].item(), 1e-7)
    assert_within(found[["r", "nrr", "cbr"]], [0.035, 2.65, 0.0501], [0.0005, 0.005, 0.00005])
    assert_within(1000 * found[["cdr", "cdr_male", "cdr_female"]], rows["cdr"], 0.002)


def test_hill_crude_death_rates_at_the_edenh_rates_of_cuadro_17():
    rows = published("honduras_1972_cuadro17_life_table_comparison").query(
        "quantity == 'edenh_nmx'"
    )
    rates = rows[["sex", "age"]].assign(mx=rows["printed"])
    for table in (rates, ind.life_table(rates, by="sex")):
        found = honduras(female=table, male=table).parameters
        assert_within(1000 * found[["cdr_male", "cdr_female"]], [16.3, 12.8], 0.05)


@pytest.mark.parametrize("scale", [0.05, 0.37, 1, 2])
def test_r_solves_lotkas_equation_and_the_stable_population_has_its_own_rates(scale):
    rates = RATES.assign(rate=scale * RATES["rate"])
    result = ind.stable_population(rates, **TABLES)
    found, years = result.parameters.iloc[0], TABLES["female"].table.set_index("age")["Lx"]
    weights = years[rates["age"]].to_numpy() * np.exp(-found["r"] * (rates["age"] + 2.5))
    assert (rates["rate"] * weights).sum() / 2.05 == pytest.approx(1, abs=1e-12)
    people = result.table.melt("age", ["stable_female", "stable_male"], "sex", "population")
    people["sex"] = people["sex"].str.removeprefix("stable_")
    again = ind.stable_population(rates, population=people, **TABLES).parameters.iloc[0]
    assert again["dissimilarity"] == pytest.approx(0, abs=1e-12)
    assert again["cbr"] == pytest.approx(found["intrinsic_birth_rate"])
    # Five-year groups at their midpoints make this one approximate.
    assert again["cdr"] == pytest.approx(found["intrinsic_death_rate"], rel=0.03)


def test_a_stationary_population_is_the_life_table():
    nrr = ind.stable_population(RATES, **TABLES).parameters["nrr"][0]
    result = ind.stable_population(RATES.assign(rate=RATES["rate"] / nrr), female=TABLES["female"])
    table, found = TABLES["female"].table, result.parameters.iloc[0]
    assert_within(result.table["stable_share"], table["Lx"] / table["ex"][0], 1e-12)
    assert_within(found[["r", "intrinsic_death_rate"]], [0, 1 / table["ex"][0]], 1e-12)
    assert 27 < found["generation"] < 30


def test_tables_are_matched_on_by_whatever_their_order_radix_and_open_age():
    own = {
        "urban": ind.model_life_table("chilean", e0=60).table,
        "total": TABLES["female"].table,
        "rural": ind.model_life_table(level=9).table,
    }
    female = pd.concat(own, names=["residence"])
    female[["lx", "Lx"]] *= 100_000
    options = {"male": TABLES["male"], "population": PEOPLE}
    fertility = ind.pf_ratio(FERTILITY, by="residence")
    grouped = ind.stable_population(fertility, female=female, **options)
    for place, table in own.items():
        options["population"] = PEOPLE[PEOPLE["residence"] == place]
        rates = fertility.table.query("residence == @place")
        alone = ind.stable_population(rates, female=table, **options)
        for part, names in (("table", ["stable_share", "ratio"]), ("parameters", ["r", "cdr"])):
            found = getattr(grouped, part).query("residence == @place")
            assert_within(found[names], getattr(alone, part)[names], 1e-12)


def test_errors_of_fertility_and_mortality_carry_over():
    mothers = ind.orphanhood(ind.load_example("honduras_1972_orphanhood"), mean_age=26.92)
    fit = ind.fit_life_table(mothers, l2=0.845, l2_se=0.005)
    rates = RATES.assign(rate_r1=1.02 * RATES["rate"])
    result = ind.stable_population(rates, female=fit)
    found = result.parameters.iloc[0]
    # Ratios with no errors of their own leave the effect of moving l2 by its standard error.
    moved = ind.stable_population(RATES, female=ind.fit_life_table(mothers, l2=0.84)).parameters
    only_l2 = ind.fit_life_table(
        mothers.table.query("20 <= age <= 35").iloc[:, :6], l2=0.845, l2_se=0.005
    )
    claimed = ind.stable_population(RATES, female=only_l2).parameters["nrr_se"][0]
    assert claimed == pytest.approx(found["nrr"] - moved["nrr"][0], rel=0.01)
    mortality = ind.stable_population(RATES, female=fit).parameters["nrr_se"][0]
    assert found["nrr_se"] == pytest.approx(np.hypot(mortality, 0.02 * found["nrr"]))
    assert any("fertility and the female life table" in note for note in result.notes)


def test_columns_are_mapped_in_both_tables():
    rates = RATES.rename(columns={"age": "x", "rate": "f"})
    people = TOTAL.rename(columns={"population": "n", "sex": "s"})
    columns = {"age": "x", "rate": "f", "population": "n", "sex": "s"}
    found = ind.stable_population(rates, population=people, columns=columns, **TABLES)
    assert_within(found.parameters["cdr"], honduras().parameters["cdr"], 1e-12)


@pytest.mark.parametrize(
    ("rates", "female", "flag"),
    [
        (RATES.assign(rate=0), TABLES["female"], "no_births"),
        (RATES.query("age != 45"), TABLES["female"], "missing_age_group"),
        (RATES, TABLES["female"].table.assign(lx=np.nan, Lx=np.nan), "no_life_table"),
    ],
)
def test_blank_input_gives_a_flagged_blank(rates, female, flag):
    found = ind.stable_population(rates, female=female).parameters
    assert flags_of(found) == [{flag}] and found["r"].isna().all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"data": RATES.assign(rate=150)}, "per thousand"),
        ({"data": RATES[["age"]]}, "rate is missing"),
        ({"female": TABLES["male"]}, "life table for males"),
        ({"female": TABLES["female"].table.iloc[5:]}, "female life table.*start at age 0"),
        ({"male": TABLES["male"].table.assign(Lx=lambda t: 1000 * t["Lx"])}, "same radix"),
        ({"population": PEOPLE}, "female population: Age group 0 is repeated"),
        ({"population": TOTAL.assign(sex=1)}, "Write female, male or both"),
        ({"population": TOTAL.query("sex == 'male'")}, "no female rows"),
        ({"population": TOTAL.query("age != '75+'")}, "open one"),
        (
            {"data": RATES.assign(residence="north"), "by": "residence", "population": PEOPLE},
            "residence = north: The population has no rows",
        ),
    ],
)
def test_impossible_input(options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.stable_population(**{"data": RATES, **TABLES, **options})


@pytest.mark.parametrize("fault", [{"population": -1}, {"sex": "?"}, {"residence": "other"}])
def test_a_faulty_area_is_blanked_alone(fault):
    rural = PEOPLE["residence"] == "rural"
    people = pd.concat([PEOPLE[~rural], PEOPLE[rural].assign(**fault)])
    fertility = ind.pf_ratio(FERTILITY, by="residence")
    found = ind.stable_population(fertility, population=people, errors="flag", **TABLES).parameters
    assert found["flag"].tolist() == ["invalid_input", "", ""]
    assert found["cdr"].isna().tolist() == [True, False, False]


def test_doubtful_fertility_stays_flagged_and_r_serves_as_a_growth_rate():
    births = ind.load_example("honduras_1972_fertility")[:7].drop(columns="residence")
    village = births.assign(**births.select_dtypes("number") // 60)
    rates = ind.pf_ratio(pd.concat([births.assign(area=1), village.assign(area=2)]), by="area")
    stable = ind.stable_population(rates, female=ind.model_life_table(level=13))
    assert flags_of(stable.parameters) == [set(), {"flagged_fertility"}]
    deaths = ind.load_example("el_salvador_1961").assign(area=2)
    fitted = ind.preston_coale(deaths, by="area", sex="female", growth_rate=stable).parameters
    assert fitted["growth_rate"][0] == stable.parameters["r"][1]
