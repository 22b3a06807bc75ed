"""A method's plot and title say what is drawn, in every language."""

import re
from dataclasses import asdict

import pytest

import indirecta as ind
from indirecta.labels.languages import Words
from indirecta.output.annotations import annotated_plot_data
from indirecta.report.result_page import result_html
from indirecta.results.chart import Chart

example = ind.load_example
MOTHERS = example("honduras_1972_orphanhood")
FERTILITY = ind.pf_ratio(example("bangladesh_1974"))
CENSUSES = ind.census_survival(example("panama_1960_1970"), method="preston_bennett")
BALANCE = ind.growth_balance(example("el_salvador_1961"))


def heights(data, kind):
    return data.marks["y"][data.marks["kind"] == kind].tolist()


def test_census_survival_plots_its_levels_at_exact_ages():
    data = annotated_plot_data(CENSUSES)
    assert heights(data, "joined") == CENSUSES.table["level"].dropna().tolist()
    assert heights(data, "line") == [CENSUSES.parameters["mean_level"].item()] * 2
    assert data.ticks is None and annotated_plot_data(CENSUSES, "ex").ticks is None
    assert "\n4.7 years before the second census\n" in data.subtitle
    assert data.subtitle.count("years before") == 1


def test_each_population_has_its_own_factor_and_the_ages_that_made_it():
    result = ind.pf_ratio(example("honduras_1972_fertility"), by="residence", omit_ages=25)
    lines = annotated_plot_data(result).marks.query("kind == 'line'")
    assert set(lines["series"]) == {"Factor, from ages 20-24, 30-34"}
    factors = result.parameters.set_index("residence")["factor"]
    assert lines["y"].tolist() == factors[lines["panel"]].tolist()
    assert "Factor, from ages 20-34" in annotated_plot_data(FERTILITY).colours


def test_the_open_group_sets_no_scale():
    assert annotated_plot_data(BALANCE).marks["x"].max() == BALANCE.table["death_rate_above"][14]
    data = annotated_plot_data(ind.extinct_generations(example("south_africa_2007"), sex="male"))
    assert data.marks["x"].max() == data.ticks["x"].max() == 80


def test_time_runs_to_the_right_with_or_without_a_date():
    for date in (None, 1972.67):
        axes = ind.orphanhood(MOTHERS, mean_age=27, date=date).plot().axes[0]
        assert axes.xaxis_inverted() == (date is None)


def test_ratios_have_their_level_line_and_axes_their_words():
    data = annotated_plot_data(ind.age_sex_accuracy(example("pas_age_sex")))
    assert data.x_label == "Age group" and heights(data, "reference") == [100, 100]
    people = example("honduras_1972_population").query("residence == 'total'")
    tables = {sex: ind.model_life_table(sex=sex, e0=52) for sex in ("female", "male")}
    rates = ind.pf_ratio(example("honduras_1972_fertility").query("residence == 'total'"))
    stable = ind.stable_population(rates, population=people, **tables)
    data = annotated_plot_data(stable, "ratio")
    assert data.y_label == "Observed over stable" and heights(data, "reference") == [1, 1]
    # Only fertility has a sampling error here.
    assert re.search(r"(?m)^Crude death rate, per person: 0\.\d+$", repr(stable))
    assert re.search(r"(?m)^Crude birth rate, per person: 0\.\d+ \(0", repr(stable))


def test_a_life_tables_hollow_points_were_not_fitted():
    fit = ind.fit_life_table(ind.orphanhood(example("honduras_1983")), l2=0.91)
    data = annotated_plot_data(fit)
    assert "Hollow points were not fitted" in data.caption
    hollow = data.marks.query("kind == 'points'")["flagged"].sum()
    assert 0 < hollow == (fit.details["ratios"]["flag"] == "not_fitted").sum()


def test_total_errors_that_flatten_several_series_are_said_to_be_left_off():
    deaths = ind.simulate_survey("mother_death_year", date=2010.5, size=200_000, seed=1)
    result = ind.orphanhood(ind.backdate(deaths, years=[0, 10]), by="series")
    data = annotated_plot_data(result)
    assert data.marks["total_lower"].isna().all() and "too wide to draw" in data.caption
    one = annotated_plot_data(result, where={"series": "at 2010.5"})
    assert one.marks["total_lower"].notna().any() and "palest" in one.caption


@pytest.mark.parametrize(
    ("question", "method"),
    [("mother", ind.orphanhood), ("children", ind.child_mortality), ("births", ind.pf_ratio)],
)
def test_a_title_says_that_a_cohort_is_hypothetical(question, method):
    first, second = (ind.simulate_survey(question, date=d, seed=1) for d in (2000.5, 2010.5))
    assert "cohort" not in method(first).title
    title = method(ind.hypothetical_cohort(first, second)).title
    assert title.endswith(" (hypothetical cohort)")
    assert Words("es").title(title, "Método").endswith(" (cohorte hipotética)")


@pytest.mark.parametrize("language", ["es", "fr"])
def test_a_page_translates_the_new_labels(language):
    words = Words(language)
    for result, english in [
        (FERTILITY, "Factor, from ages 20-34"),
        (CENSUSES, "Mean at ages 10, 15, 20, 25, 30"),
        (CENSUSES, "Years before the second census"),
        (BALANCE, BALANCE.chart.remark),
    ]:
        page = result_html(result, language)
        assert words.note(english) in page and english not in page


def test_a_chart_saved_without_the_newer_fields_opens():
    chart = Chart.from_dict({"layers": [{"kind": "line", "x": "age", "y": "lx"}]})
    assert chart.remark == "" == asdict(chart)["layers"][0]["unless"]


def test_progression_ratios_are_printed_once():
    text = repr(ind.parity_progression(example("cambodia_2008_parities")))
    assert text.count("0.741") == 1


def test_flagged_points_in_a_mean_are_not_disowned():
    result = ind.census_survival(example("panama_1960_1970"), method="preston_bennett")
    data = annotated_plot_data(result)
    assert data.marks.query("flagged")["x"].tolist() == [10, 15, 30]
    assert data.caption.startswith("The mean includes any flagged points at its ages. Hollow")


def test_crowded_series_name_only_their_ends():
    trend = ind.fit_trend(ind.orphanhood(example("honduras_three_surveys"), by="survey"))
    names = annotated_plot_data(trend).texts.groupby("series")["text"].agg(list)
    assert names.tolist() == [["15-19", "45-49"]] * 3


def test_a_rate_of_deaths_is_not_called_one_of_fertility():
    data = annotated_plot_data(ind.growth_balance(example("el_salvador_1961")), y="adjusted_rate")
    assert data.y_label == "Adjusted rate"


def test_series_with_room_name_every_group():
    areas = ind.child_mortality(example("honduras_1972_children"), by="residence", date=1972.67)
    assert annotated_plot_data(areas).texts.groupby("series").size().tolist() == [7] * 3
