import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published

CUADRO_10, CUADRO_13 = published("hill_1976_cuadro10"), published("hill_1976_cuadro13")
WIDOWS = ind.load_example("honduras_1972_widowhood")
STATUS = ind.load_example("honduras_1972_marital_status")
STATUS_AND_AGES = ind.load_example("honduras_1972_population").merge(STATUS, how="left")


def printed(table, quantity, residence="total"):
    return table[(table["quantity"] == quantity) & (table["residence"] == residence)]


def assert_as_printed(actual, rows):
    """A figure without a tolerance is a misprint, and is held to its recomputed value."""
    sound = rows["tolerance"].notna()
    expected = rows["printed"].where(sound, rows["recomputed"])
    assert_within(actual, expected, rows["tolerance"].fillna(1e-6))


def of(frame, residence):
    return frame[frame["residence"] == residence]


def cuadro_10():
    return ind.widowhood(of(WIDOWS, "total"), smam=20.10, spouse_mean_age=22.71)


def smam_from_tabla_5_6(residence):
    return ind.singulate_mean_age(of(WIDOWS, residence), columns={"single": "never_in_union"})


def test_hill_cuadro_10():
    table = cuadro_10().table
    assert_as_printed(table["proportion_alive"], printed(CUADRO_10, "proportion_not_widowed"))
    assert_as_printed(table["weight"][:-1], printed(CUADRO_10, "weight"))
    assert_as_printed(table["survival"][:-1], printed(CUADRO_10, "survival_ratio"))
    assert (table["from_age"] == 27.5).all()
    assert (table["to_age"] == table["n"] + 5).all()
    assert ["truncation_bias" in flags for flags in flags_of(table)] == [True] + [False] * 8


def test_hill_cuadro_10_life_table():
    fitted = ind.fit_life_table(cuadro_10(), l2=0.825)
    ratios = fitted.details["ratios"].dropna(subset="survival")
    assert_as_printed(ratios["l_end"], printed(CUADRO_10, "l_end"))
    assert_as_printed(ratios["beta"], printed(CUADRO_10, "beta"))
    for ours, theirs in (("beta", "beta_mean"), ("alpha", "alpha"), ("l_base", "l_base")):
        assert_as_printed(fitted.parameters[ours], printed(CUADRO_10, theirs))


def test_hill_cuadro_10_mean_ages():
    smam = ind.singulate_mean_age(of(STATUS, "total"), sex="female")
    assert_as_printed(float(smam), printed(CUADRO_10, "smam_female"))
    men = ind.mean_age_at_marriage(of(STATUS_AND_AGES, "total"), sex="male")
    assert_as_printed(float(men), printed(CUADRO_10, "population_mean_age_marriage_male"))
    table = ind.widowhood(of(WIDOWS, "total"), smam=smam, spouse_mean_age=men).table
    assert_within(table["survival"][:-1], printed(CUADRO_10, "survival_ratio")["printed"], 0.0053)


@pytest.mark.parametrize("residence", ["urban", "rural"])
@pytest.mark.parametrize("base_age", [22.5, 27.5])
def test_hill_cuadro_13_from_raw_counts(residence, base_age):
    def rows(quantity):
        return printed(CUADRO_13, quantity, residence)

    smam = smam_from_tabla_5_6(residence)
    men = ind.mean_age_at_marriage(STATUS_AND_AGES, by="residence")
    result = ind.widowhood(
        of(WIDOWS, residence), by="residence", smam=smam, spouse_mean_age=men, base_age=base_age
    )
    ratios = rows(f"survival_ratio_base_{base_age}".replace(".", "_"))
    assert_as_printed(result.parameters["smam"], rows("smam_female"))
    assert_as_printed(
        result.parameters["spouse_mean_age"], rows("population_mean_age_marriage_male")
    )
    assert_as_printed(result.table["proportion_alive"], rows("proportion_not_widowed"))
    assert_as_printed(result.table["survival"][:-1], ratios)
    forced = (ratios["flag"] == "other_equation").all()
    assert {"extrapolated" in flags for flags in flags_of(result.table)} == {forced}


def test_manual_x_bolivia():
    rows = published("later_widowhood_bolivia")
    table = ind.widowhood(ind.load_example("bolivia_1975"), method="hill_trussell").table
    assert_within(table["survival"], rows["expected_survival"], 0.0005)
    assert_within(table["years_before"], rows["expected_years_before"], 0.005)
    assert table[["from_age", "to_age"]].to_numpy().tolist() == [[20, n] for n in range(30, 65, 5)]


def test_tools_bangladesh_brothers():
    rows = published("later_siblings_bangladesh")
    data = ind.load_example("bangladesh_2003_brothers")
    table = ind.sibling_survival(data, sibling="brother", standard="south").table
    assert_within(table["q15_60"], rows["expected_45q15"], 0.001)
    assert_within(table["date"], rows["expected_date"], 0.005)


@pytest.mark.parametrize(("order", "mean_age"), [("all", 26.92), ("first", 19.93)])
def test_hill_cuadros_8_and_9_mean_ages_at_birth(order, mean_age):
    births = of(ind.load_example("honduras_1972_fertility"), "total")
    assert_within(float(ind.mean_age_at_birth(births, order=order)), mean_age, 0.005)
