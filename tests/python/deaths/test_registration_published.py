import numpy as np
import pytest
import statsmodels.api as sm

import indirecta as ind
from indirecta.methods.deaths.balance import LINES
from support.published import assert_within, flags_of, published

HONDURAS = ind.load_example("honduras_1972_deaths")
SOUTH_AFRICA = ind.load_example("south_africa_2007")
HILLS_AGES = range(35, 75, 5)


def of_sex(frame, sex):
    return frame[frame["sex"] == sex]


@pytest.mark.parametrize(("cuadro", "sex"), [(18, "male"), (19, "female")])
def test_hill_cuadros_18_and_19(cuadro, sex):
    result = ind.growth_balance(HONDURAS, by="sex", fit_ages=HILLS_AGES)
    table = of_sex(result.table, sex).set_index("age")
    cells = published(f"honduras_1972_cuadro{cuadro}_growth_balance_{sex}").set_index("quantity")
    printed = of_sex(published("edenh_growth_balance"), sex).set_index("age")
    assert_within(table["population_above"], printed["person_years_above"], 0)
    assert_within(table["deaths_above"], printed["deaths_above"], 0)

    deaths = cells.loc["death_rate"]
    assert_within(table["death_rate_above"], deaths["printed"], deaths["tolerance"])
    # The entries at 5 need ages 0-4, which Hill does not print.
    entries, rates = cells.loc["entries"].iloc[1:], cells.loc["entry_rate"].iloc[1:]
    table = table.iloc[1:]
    assert_within(table["entries"], entries["printed"], 0.6)
    # He rounds the entries to whole people before he divides.
    rounding = (entries["printed"].to_numpy() - table["entries"]) / table["population_above"]
    assert_within(table["entry_rate"] + rounding, rates["printed"], rates["tolerance"])
    assert flags_of(table)[-1] == {"open_group"}
    assert table.index[table["point"] == "fitted"].tolist() == list(HILLS_AGES)


@pytest.mark.parametrize(
    ("line", "first_age", "male", "female", "decimals"),
    [
        ("least_squares", 35, (1.1923, 0.02803), (1.5190, 0.02285), 4),
        ("group_means", 35, (1.2874, 0.02440), (1.5268, 0.02260), 4),
        ("orthogonal", 35, (1.2211, 0.02693), (1.5259, 0.02263), 4),
        ("reduced_major_axis", 35, (1.2164, 0.02711), (1.5239, 0.02269), 4),
        ("least_squares", 5, (1.087, 0.0331), (1.358, 0.0290), 3),
    ],
)
def test_lines_through_hills_printed_points(line, first_age, male, female, decimals):
    for sex, (slope, intercept) in {"male": male, "female": female}.items():
        rows = of_sex(published("edenh_growth_balance"), sex)
        x, y = (rows[name] / rows["person_years_above"] for name in ("deaths_above", "entries"))
        fit = LINES[line](x.to_numpy(), y.to_numpy(), rows["age"].between(first_age, 70).to_numpy())
        assert_within(fit.slope, slope, 0.5 * 10**-decimals)
        assert_within(fit.intercept, intercept, 0.05 * 10**-decimals)


@pytest.mark.parametrize("line", LINES)
def test_the_chosen_line_is_fitted_to_the_chosen_points(line):
    result = ind.growth_balance(of_sex(HONDURAS, "male"), fit_ages=HILLS_AGES, line=line)
    points = result.table[result.table["age"].isin(HILLS_AGES)]
    fit = LINES[line](points["death_rate_above"].to_numpy(), points["entry_rate"].to_numpy(), True)
    assert float(result) == pytest.approx(1 / fit.slope.item())
    assert points["fitted"].mean() == pytest.approx(points["entry_rate"].mean())


def test_the_reported_regression_is_that_of_statsmodels():
    result = ind.growth_balance(of_sex(HONDURAS, "female"), fit_ages=HILLS_AGES)
    points = result.table[result.table["point"] == "fitted"]
    fit = sm.OLS(points["entry_rate"], sm.add_constant(points["death_rate_above"])).fit()
    reported = result.parameters.loc[0, ["intercept", "slope", "intercept_se", "slope_se"]]
    assert reported.tolist() == pytest.approx([*fit.params, *fit.bse], rel=1e-10)


def test_generalized_growth_balance_south_africa():
    case = published("later_ggb_south_africa").iloc[0]
    ages = range(case["fit_from"], case["fit_to"] + 1, 5)
    fitted = ind.generalized_growth_balance(SOUTH_AFRICA, fit_ages=ages).parameters
    for name in ("slope", "intercept", "coverage_ratio", "completeness"):
        assert_within(fitted[name], case[f"expected_{name}"], 1e-6)


def test_extinct_generations_south_africa():
    case = published("later_seg_south_africa")
    result = ind.extinct_generations(case, fit_ages=range(25, 65, 5))
    assert_within(result.table["ratio"], case["expected_ratio"], 1e-6)
    assert_within(float(result), case["expected_completeness"], 1e-6)


def test_preston_coale_el_salvador():
    case = published("later_preston_coale_el_salvador")
    ratio = ind.preston_coale(case).table["ratio"]
    assert_within(ratio, case["expected_ratio"], 1e-6)
    assert np.isnan(ratio.iloc[-1])


@pytest.mark.parametrize("sex", ["female", "male"])
def test_generalized_growth_balance_mozambique(sex):
    case = of_sex(published("later_ggb_mozambique"), sex)
    fitted = ind.generalized_growth_balance(
        case, fit_ages=range(25, 60, 5), growth="log"
    ).parameters
    for name in ("slope", "intercept", "coverage_ratio"):
        assert_within(fitted[name], case[f"expected_{name}"], 1e-6)


@pytest.mark.parametrize("sex", ["female", "male"])
def test_extinct_generations_mozambique(sex):
    case = of_sex(published("later_seg_mozambique"), sex)
    choices = {"fit_ages": range(25, 60, 5), "compare": "birthdays"}
    result = ind.extinct_generations(case, **choices)
    assert_within(result.table["ratio"], case["expected_ratio"], 1e-6)
    assert_within(float(result), case["expected_completeness"], 1e-6)
    from_table = ind.extinct_generations(case.drop(columns="open_expectancy"), **choices)
    assert_within(from_table.parameters["death_ratio"], case["expected_death_ratio"], 1e-6)
