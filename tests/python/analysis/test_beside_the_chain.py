"""The census checks, the further questions and the methods for two surveys, in an analysis."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.surveys import DATE, figure, honduras
from support.whole_surveys import (
    CHAIN_ONLY,
    census,
    single_ages,
    two_censuses,
    with_further_questions,
)

QUICK = CHAIN_ONLY | {"trend.fit": False}


def analysed(survey, **choices):
    date = None if isinstance(survey, list) else DATE
    return ind.analyze(survey, date=date, choices=QUICK | choices)


def perfect_table():
    first, middle, second = (census(years)["deaths"] for years in (0, 5, 10))
    return middle[["sex", "age"]].assign(
        population_1=first["population"],
        population_2=second["population"],
        deaths=10 * middle["deaths"],
    )


def reasons(analysis):
    return dict(zip(analysis.skipped["step"], analysis.skipped["reason"], strict=True))


@pytest.mark.parametrize(("heaping", "status"), [(1, "ok"), (2, "high")])
def test_the_census_checks_come_first(heaping, status):
    checks = analysed(honduras("children") | {"population": single_ages(heaping)}).checks
    assert checks["check"].tolist()[:2] == ["age_heaping", "age_sex"]
    assert checks["status"].iloc[0] == status


def test_the_further_questions_give_what_their_estimators_do():
    tables = with_further_questions()
    analysis = analysed(tables)
    results, tfr = analysis.results, figure(analysis, "tfr")["estimate"]
    ratio = ind.sisterhood(tables["sisterhood"], tfr=tfr).parameters["ratio"].item()
    assert results["sisterhood"].parameters["ratio"].item() == pytest.approx(ratio)
    deaths = tables["pregnancy_deaths"]
    assert figure(analysis, "pregnancy_related_ratio")["estimate"] == pytest.approx(
        deaths["pregnancy_deaths"].sum() / deaths["births"].sum()
    )
    alone = ind.parity_progression(tables["parities"]).table
    pd.testing.assert_frame_equal(results["parities"].table, alone)
    mortality = {name: figure(analysis, name)["estimate"] for name in ("q0_5", "q15_60")}
    yearly = ind.reverse_survival_fertility(
        tables["population"], fertility=tables["births"], **mortality
    )
    np.testing.assert_allclose(results["yearly_fertility"].table["tfr"], yearly.table["tfr"])


def test_a_workbook_takes_the_further_questions_and_a_rule(tmp_path):
    path = tmp_path / "survey.xlsx"
    ind.template(path)
    sheets = pd.read_excel(path, sheet_name=None, engine="openpyxl")
    sheets["parities"].iloc[:, 1:-1] = 10
    sheets["deaths"] = census(0)["deaths"]
    settings = {"format_version": 1, "date": 2000.5, "deaths.fit_ages": "rmse"}
    sheets["survey"] = pd.DataFrame(settings.items(), columns=["name", "value"])
    with pd.ExcelWriter(path) as book:
        for name, sheet in sheets.items():
            sheet.to_excel(book, sheet_name=name, index=False)
    results = ind.analyze(path, choices=QUICK).results
    assert results["parities"].table.query("age == 45")["progression"].iloc[0] == pytest.approx(
        10 / 11
    )
    assert "completeness_min" in results["deaths"].parameters


def test_two_censuses_find_the_coverage_and_completeness_that_made_them():
    results = analysed(two_censuses()).results
    found = results["2010: between_deaths"].parameters
    # Five-year groups bias the method a little, so it is held against itself on perfect censuses.
    perfect = ind.generalized_growth_balance(perfect_table(), years=10, by="sex").parameters
    np.testing.assert_allclose(found["completeness"], perfect["completeness"], rtol=0.01)
    np.testing.assert_allclose(found["coverage_ratio"], 0.9, rtol=0.01)
    first, second = (survey["deaths"] for survey in two_censuses())
    rate = (first["deaths"] / first["population"] + second["deaths"] / second["population"]) / 2
    table = second[["sex", "age"]].assign(
        population_1=first["population"],
        population_2=second["population"],
        deaths=10 * rate * np.sqrt(first["population"] * second["population"]),
    )
    hybrid = ind.extinct_generations(
        table, years=10, by="sex", adjust_coverage=True, reference_census="second"
    )
    np.testing.assert_allclose(
        results["2010: extinct_generations"].parameters["completeness"],
        hybrid.parameters["completeness"],
    )
    # With the same answers twice, the cohort between them has those answers.
    for step, column in (("children", "q"), ("fertility", "adjusted_rate")):
        between, single = (results[f"2010: {name}"].table for name in (f"between_{step}", step))
        np.testing.assert_allclose(between[column], single[column])
    assert "2010: between_mother" in results


def test_deaths_that_cover_the_interval_are_used_as_they_are():
    first, second = census(0), census(10)
    deaths = 10 * np.sqrt(first.pop("deaths")["deaths"] * second["deaths"]["deaths"])
    second["deaths"] = second["deaths"].assign(deaths=deaths.round(), years=10)
    found = analysed([first, second]).results["2010: between_deaths"].parameters
    perfect = ind.generalized_growth_balance(perfect_table(), years=10, by="sex").parameters
    np.testing.assert_allclose(found["completeness"], perfect["completeness"], rtol=1e-4)


def test_two_age_distributions_alone_give_adult_mortality():
    surveys = [census(years) for years in (0, 10)]
    analysis = analysed([{key: s[key] for key in ("date", "population")} for s in surveys])
    lx = ind.model_life_table(sex="female", level=15).table.set_index("age")["lx"]
    row = figure(analysis, "q15_60", "female")
    assert (row["source"], row["date"]) == ("census_survival", 2005.5)
    assert row["estimate"] == pytest.approx(1 - lx[60] / lx[15], rel=0.03)


def test_samples_are_not_taken_for_censuses_nor_any_interval_for_a_cohorts():
    first, second = two_censuses(years=7.5)
    first["population"] = first["population"].assign(population=lambda t: t["population"] // 10)
    skipped = reasons(analysed([first, second]))
    assert skipped["census_survival"] == "needs_censuses"
    assert skipped["between_children"] == skipped["between_gompertz"] == "needs_cohort_interval"


def test_parities_alone_give_fertility_from_their_increments():
    analysis = analysed([honduras("children") | {"date": date} for date in (2000.5, 2005.5)])
    assert figure(analysis, "tfr")["source"] == "between_gompertz"


def test_the_variants_are_choices():
    hiv = {"hiv_prevalence": 0.1, "hiv_among": "women"}
    choices = {"children": {"method": "cohort_derived", "country": "HND"}, "mother": hiv}
    tables = honduras("children", "mother")
    surveys = [tables | {"date": date} for date in (2000.5, 2010.5)]
    results = analysed(surveys, **choices, **{"mother.mean_age": 27}).results
    child = ind.child_mortality(tables["children"], **choices["children"])
    np.testing.assert_allclose(results["2010: children"].table["q"], child.table["q"])
    mother = ind.orphanhood(tables["mother"], method="timaeus", mean_age=27, **hiv)
    np.testing.assert_allclose(results["2010: mother"].table["q15_60"], mother.table["q15_60"])
    assert results["2010: between_mother"].parameters["mean_age"].item() == 27
