import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.output.answer import figures
from support.death_years import deaths_by_year
from support.published import assert_within, flags_of, inquiries, published
from support.truth import true_survival

SOUTH_AFRICA = published("more_orphanhood_hiv_two_south_africa")
SERIES = published("more_orphanhood_hiv_two_south_africa_series")
NO_HIV = SERIES.assign(hiv=0, art=0, pmtct=0)


def under_hiv(tables=None, series=SERIES, **options):
    tables = tables or inquiries(SOUTH_AFRICA)
    return ind.two_survey_orphanhood(*tables, method="hiv", hiv_series=series, **options)


def simulated(parent="mother", e0=55, gain=0, **options):
    return [
        ind.simulate_survey(
            parent, form="expected", e0=e0 - gain * ago, e0_gain=gain, date=2015 - ago, **options
        )
        for ago in (7, 0)
    ]


def test_south_africa_agrees_with_the_authors_workbook():
    result, expected = under_hiv(), SOUTH_AFRICA[1:]
    assert_within(result.table["proportion_alive"], expected["expected_synthetic"], 1e-6)
    assert_within(result.table["survival"], expected["expected_survival"], 1e-6)
    assert_within(result.table["q15_60"], expected["expected_45q15"], 1e-5)
    assert_within(result.parameters["mean_q15_60"], 0.3324, 0.00005)
    assert_within(result.table["date"], 2011.6969, 0.0001)


@pytest.mark.parametrize("place", ["panama", "solomon_islands"])
def test_adulthood_agrees_with_mortindest(place):
    case = published(f"more_orphanhood_adult_{place}")
    table = ind.two_survey_orphanhood(
        *inquiries(case), method="adulthood", parent=case["parent"][0], standard="west"
    ).table
    expected = case.set_index("age").loc[table["age"]]
    assert len(table) == expected["expected_45q15"].notna().sum() == case["expected_45q15"].count()
    assert_within(table["proportion_alive"], expected["expected_synthetic"], 1e-6)
    assert_within(table["survival"], expected["expected_survival"], 1e-6)
    assert_within(table["q15_60"], expected["expected_45q15"], 1e-6)


@pytest.mark.parametrize(("e0", "gain", "tfr"), [(55, 0.4, 5), (75, 0.2, 2.2)])
@pytest.mark.parametrize("method", ["preston_chen", "adulthood", "hiv"])
def test_mortality_in_the_interval_is_recovered(method, e0, gain, tfr):
    """Regressions of this kind miss a ratio by up to 0.02, up to age 65."""
    tables = simulated(e0=e0, gain=gain, tfr=tfr)
    series = NO_HIV if method == "hiv" else None
    table = ind.two_survey_orphanhood(*tables, method=method, hiv_series=series).table
    table = table.query("to_age <= 65")
    assert (table["date"] == 2011.5).all()
    assert ("light_mortality" in flags_of(table)[0]) == (method != "hiv" and e0 == 75)
    assert_within(table["survival"], true_survival(table, "female", e0 - 3.5 * gain), 0.02)


def test_unchanged_answers_give_the_estimates_of_one_survey():
    tables = simulated("father")
    alone = ind.orphanhood(tables[1], method="timaeus", parent="father").table
    between = ind.two_survey_orphanhood(*tables, parent="father").table
    assert_within(between["survival"], alone["survival"], 1e-9)


def test_adoption_in_childhood_does_not_bias_orphanhood_in_adulthood():
    tables = [t.assign(proportion_alive=t["alive"] / (t["alive"] + t["dead"])) for t in simulated()]
    tables = [t.query("index >= 3").drop(columns=["alive", "dead"]) for t in tables]
    raised = [t.assign(proportion_alive=1.02 * t["proportion_alive"]) for t in tables]
    true, biased = (
        ind.two_survey_orphanhood(*t, method="adulthood").table for t in (tables, raised)
    )
    assert_within(biased["survival"], true["survival"], 1e-12)


def test_standard_errors_match_the_spread_of_samples():
    random = np.random.default_rng(2)

    def drawn(table):
        rows = table.merge(pd.DataFrame({"area": range(600)}), how="cross")
        asked = (rows["alive"] + rows["dead"]).round().astype(int)
        alive = random.binomial(asked, rows["alive"] / (rows["alive"] + rows["dead"]))
        return rows.assign(alive=alive, dead=asked - alive)

    result = under_hiv([drawn(table) for table in simulated()], NO_HIV, by="area")
    groups = result.table.groupby("age")
    # The spread of 600 draws is itself known to 3%.
    assert_within(groups["survival_se"].mean() / groups["survival"].std(), 1, 0.1)
    means = result.parameters
    assert_within(means["mean_q15_60_se"].mean() / means["mean_q15_60"].std(), 1, 0.1)


def test_two_series_of_one_survey_have_paired_errors():
    series = ind.backdate(deaths_by_year(), years=[0, 5])
    first, second = (series[series["years_back"] == back] for back in (5, 0))
    paired = ind.two_survey_orphanhood(first, second, mean_age=27).table
    strangers = (table.drop(columns=["sample", "years_back"]) for table in (first, second))
    apart = ind.two_survey_orphanhood(*strangers, mean_age=27).table
    assert (paired["survival_se"] < apart["survival_se"]).all()


def test_each_area_takes_its_own_series():
    tables = [pd.concat(t.assign(area=a) for a in "ab") for t in inquiries(SOUTH_AFRICA)]
    series = pd.concat([NO_HIV[5:].assign(area="b"), SERIES.assign(area="a")])
    found = under_hiv(tables, series, by="area").table["survival"]
    expected = [*under_hiv().table["survival"], *under_hiv(series=NO_HIV).table["survival"]]
    assert_within(found, expected, 1e-9)


def test_before_treatment_the_change_in_prevalence_keeps_its_sign():
    def survival(start, end):
        years = [1950, 2007, 2007.1205479, 2016.273224]
        series = pd.DataFrame({"year": years, "hiv": [0, 0, start, end], "art": 0, "pmtct": 1})
        return under_hiv(series=series).table["survival"][0]

    assert survival(0.1, 0.2) - survival(0.2, 0.1) == pytest.approx(0.2 * 0.26087978)


def test_doubtful_series_and_intervals_are_flagged():
    with pytest.warns(ind.IndirectaWarning, match="late_hiv_series"):
        under_hiv(series=SERIES.query("year > 2000"))
    flags = flags_of(under_hiv(series=SERIES.assign(year=SERIES["year"] * 2 - 2016)).table)
    assert ["hiv_not_corrected" in row for row in flags] == [False] * 6 + [True] * 2
    first, second = inquiries(SOUTH_AFRICA)
    assert "unusual_interval" in flags_of(under_hiv([first.assign(date=2004), second]).table)[0]


def test_wrong_input_is_refused():
    first, second = inquiries(SOUTH_AFRICA)
    for tables, options, message in [
        ([second, first], {}, "earlier one first"),
        ([first[1:], second], {}, "0-4 is missing in the first"),
        ([first, second], {"years": 5}, "but years is 5"),
        ([first, second], {"parent": "father"}, "mothers only"),
        ([first, second], {"series": None}, "hiv_series is missing"),
        ([first, second], {"series": SERIES.eval("hiv = 100 * hiv")}, "divide percentages"),
        ([first, second], {"series": SERIES.query("year < 2010")}, "Add the later years"),
        ([first, second], {"series": pd.concat([SERIES, SERIES])}, "is repeated"),
    ]:
        with pytest.raises(ind.InputError, match=message):
            under_hiv(tables, **options)


def test_under_hiv_the_mean_leads_the_answer_and_the_rows_outside_it_are_flagged():
    result = under_hiv()
    outside = ["outside_hiv_mean" in row for row in flags_of(result.table)]
    assert outside == (result.table["age"] >= 35).tolist()
    lead, mean = figures(result)[0], result.table["q15_60"][:6].mean()
    assert lead.cells == {"date": ["2011.7"], "estimate": [f"{mean:.3f}"]}
    assert str(result).index("mean for ages 5-34") < str(result).index("5-9")
