"""The classical methods on populations like today's, whose true values are known."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.modern import Modern

MODERN = Modern()
LOW_FERTILITY = Modern(tfr=1.9, mean_age=28).women()
PARENTS = [("mother", "manual_x"), ("mother", "timaeus"), ("father", "brass_hill")]


def only(result, name):
    return result.parameters[name].item()


@pytest.mark.parametrize(("parent", "method"), PARENTS)
@pytest.mark.parametrize(("e0", "flagged"), [(50, False), (65, False), (75, True)])
def test_light_mortality_is_flagged_in_every_row(parent, method, e0, flagged):
    data = ind.simulate_survey(parent, form="expected", e0=e0, tfr=2.2, mean_age=25)
    table = ind.orphanhood(data.iloc[:8], parent=parent, method=method).table
    assert set(table["flag"].str.contains("light_mortality")) == {flagged}


@pytest.mark.parametrize(
    ("level", "e0", "flagged"), [(15, 77, True), (19, 77, True), (15, 65, False), (24, 77, False)]
)
def test_derived_weights_are_flagged_where_mortality_is_far_lighter_than_theirs(level, e0, flagged):
    weights = ind.derive_coefficients("brass_hill", family="west", level=level)
    data = ind.simulate_survey("mother", form="expected", e0=e0, tfr=4).iloc[3:10]
    table = ind.orphanhood(data, method="brass_hill", coefficients=weights).table
    truth = ind.model_life_table(e0=e0).parameters["q15_60"].item()
    assert ((table["q15_60"] / truth - 1).abs().max() > 0.1) == flagged
    assert set(table["flag"].str.contains("light_mortality")) == {flagged}


@pytest.mark.parametrize(
    ("level", "own_schedule", "flagged"), [(24, False, True), (15, False, False), (24, True, False)]
)
def test_weights_derived_for_fathers_need_their_ages_at_light_mortality(
    level, own_schedule, flagged
):
    years, e0 = np.arange(42) + 0.5, 17.5 + 2.5 * level
    # The simulator's fathers have Brass's curve, stretched over 42 years.
    rates = pd.DataFrame({"age": np.arange(17, 59), "rate": years * (42 - years) ** 2})
    options = {"family": "west", "level": level, "schedule": rates if own_schedule else None}
    weights = ind.derive_coefficients("brass_hill", parent="father", **options)
    data = ind.simulate_survey("father", form="expected", e0=e0, tfr=4).iloc[3:9]
    result = ind.orphanhood(data, parent="father", coefficients=weights)
    truth = ind.model_life_table(level=level, sex="male").parameters["q15_60"].item()
    assert ((result.table["q15_60"] / truth - 1).abs().max() > 0.1) == flagged
    assert set(result.table["flag"].str.contains("light_mortality")) == {flagged}
    assert ("your own schedule" in " ".join(result.notes)) != own_schedule


def test_coefficients_that_do_not_say_their_mortality_keep_the_published_limit():
    derived = ind.derive_coefficients("brass_hill", family="west", level=24)
    data = ind.simulate_survey("mother", form="expected", e0=77).iloc[3:10]
    for column in ("lightest_q15_60", "standing"):
        weights = derived.drop(columns=column)
        table = ind.orphanhood(data, method="brass_hill", coefficients=weights).table
        assert table["flag"].str.contains("light_mortality").all()


def test_that_flag_passes_to_a_trend_and_leaves_it_its_estimates():
    mothers = Modern(mean_age=29.3).parents("mother").query("age < 35")
    trend = ind.fit_trend(ind.orphanhood(mothers, date=2020.5))
    assert only(trend, "estimates") == 4 and only(trend, "flag") == "light_mortality"


def test_a_row_that_is_the_index_needs_no_model_and_the_warning_says_how_to_go_on():
    with pytest.warns(ind.IndirectaWarning, match="set extrapolate"):
        table = ind.child_mortality(MODERN.women(), family="south").table.set_index("age")
    assert table.loc[30, "q0_5"] == pytest.approx(table.loc[30, "q"])
    assert table.loc[[20, 25, 35], "q0_5"].isna().all()


@pytest.mark.filterwarnings("ignore:.*extrapolated")
def test_extended_tables_answer_however_few_die():
    table = ind.child_mortality(Modern(hazard=0.1).women(), extrapolate=True).table
    assert (table["q0_1"] > 0).all()
    assert ((table["q0_5"] > table["q"]) == (table["to_age"] < 5))[table["to_age"] != 5].all()


@pytest.mark.filterwarnings("ignore:.*unusual_shape")
def test_the_tiny_parity_at_15_does_not_set_the_gompertz_level():
    found = ind.relational_gompertz(LOW_FERTILITY)
    assert only(found, "tfr") == pytest.approx(1.9, rel=0.02)
    assert only(found, "parity_ages") == "20, 25, 30"
    asked = ind.relational_gompertz(LOW_FERTILITY, parity_ages=[15, 20, 25, 30])
    assert only(asked, "tfr") > 2.1 and "young_mothers" in only(asked, "flag")


@pytest.mark.parametrize("mean_age", [30, 31, 33])
def test_late_fertility_leaves_20_24_out_of_the_factor(mean_age):
    late = Modern(tfr=1.9, mean_age=mean_age).women()
    areas = pd.concat([late.assign(area="late"), LOW_FERTILITY.assign(area="usual")])
    found = ind.pf_ratio(areas, by="area").parameters
    assert found["tfr"].tolist() == pytest.approx([1.9, 1.9], rel=0.02)
    assert found["factor_ages"].tolist() == ["25, 30", "20, 25, 30"]
    assert "outside_fitted_range" in only(ind.pf_ratio(late, factor_ages=[20, 25]), "flag")


@pytest.mark.parametrize("open_age", [55, 65, 80])
@pytest.mark.parametrize("tfr", [1.5, 5])
def test_an_open_group_is_closed_by_the_law_however_the_population_grows(open_age, tfr):
    found = ind.life_table(Modern(tfr=tfr).population(open_age), by="sex").parameters
    # The law's slope is not this population's, which costs up to 0.2 years.
    assert found["e0"].tolist() == pytest.approx([MODERN.e0("female"), MODERN.e0("male")], abs=0.2)
    assert set(found["flag"]) == {""}


def test_bare_rates_and_the_old_rule_flag_a_young_open_group():
    counts = Modern(tfr=5).population(65).query("sex == 'female'")
    old = ind.life_table(counts, closure="rate")
    assert old.table["ex"].iloc[-1] == pytest.approx(1 / old.table["mx"].iloc[-1])
    rates = ind.life_table(old.table[["age", "mx"]], sex="female")
    assert only(old, "e0") > 82 and only(rates, "e0") == pytest.approx(78.8, abs=0.5)
    assert only(old, "flag") == only(rates, "flag") == "young_open_group"


def test_a_table_closed_by_the_law_still_gives_the_observed_death_rate():
    counts = Modern(tfr=5).population(65)
    table = ind.life_table(counts, by="sex")
    rates = MODERN.women().eval("rate = births / women")[["age", "rate"]]
    found = ind.stable_population(rates, female=table, male=table, population=counts)
    assert only(found, "cdr") == pytest.approx(counts["deaths"].sum() / counts["population"].sum())


def test_a_fitted_table_invents_no_old_age_deaths():
    ratios = ind.orphanhood(MODERN.parents("mother").query("age < 40"))
    l2 = float(MODERN.lx("female", 2))
    new, old = (ind.fit_life_table(ratios, l2=l2, standard=s) for s in (None, "general"))
    assert only(new, "e0") == pytest.approx(78.8, abs=2.5) and only(old, "e0") < 75
    assert only(new, "q15_60") == pytest.approx(only(old, "q15_60"))
    assert new.table["mx"].iloc[3:].is_monotonic_increasing
    assert (only(new, "flag"), only(old, "flag")) == (
        "flagged_ratios",
        "flagged_ratios;heavy_old_ages",
    )


def test_an_open_group_of_mothers_is_read_as_45_49():
    labelled = LOW_FERTILITY.assign(age=[f"{x}-{x + 4}" for x in range(15, 45, 5)] + ["45+"])
    assert only(ind.pf_ratio(labelled), "tfr") == only(ind.pf_ratio(LOW_FERTILITY), "tfr")
    labelled.loc[6, ["women", "children_born"]] *= 5
    with pytest.raises(ind.InputError, match="women aged 45-49"):
        ind.pf_ratio(labelled)
    births = labelled[["age"]].assign(births=[130, 270, 250, 180, 110, 45, 15])
    assert float(ind.mean_age_at_birth(births)) == pytest.approx(27.325)


@pytest.mark.parametrize("labels", [["A", "B"], [1, 2]])
def test_a_trend_is_not_drawn_through_unnamed_areas(labels):
    frame = pd.DataFrame({"date": [2000, 2003, 2006, 2004, 2007, 2010]})
    frame = frame.assign(area=np.repeat(labels, 3), q15_60=np.repeat([0.4, 0.15], 3))
    with pytest.raises(ind.InputError, match="'area'"):
        ind.fit_trend(frame)
    assert ind.fit_trend(frame, by="area").parameters["slope"].abs().max() < 1e-9
    assert only(ind.fit_trend(frame, pool=True), "estimates") == 6


def test_one_areas_wide_groups_do_not_cost_another_its_infants():
    groups = {"A": {"0": 300, "1-4": 1100}, "B": {"0-4": 1400}}
    rows = [
        (area, sex, age, people)
        for area, young in groups.items()
        for sex in ("female", "male")
        for age, people in (young | {"5-9": 1250, "10+": 7350}).items()
    ]
    data = pd.DataFrame(rows, columns=["area", "sex", "age", "population"])
    tables = {
        "female": ind.model_life_table(e0=65),
        "male": ind.model_life_table(e0=62, sex="male"),
    }

    def table(rows):
        return ind.reverse_survival(rows, by="area", growth_rate=0.02, **tables).table

    alone = pd.concat([table(own) for _, own in data.groupby("area")], ignore_index=True)
    pd.testing.assert_frame_equal(table(data), alone)
    assert alone.query("sex == 'both' and width == 1")["cbr"].item() == pytest.approx(
        0.0317, abs=5e-5
    )


@pytest.mark.parametrize("extrapolate", [False, True])
def test_henrys_method_and_the_best_family_say_how_to_go_on(extrapolate):
    mothers = ind.simulate_survey("mother", form="expected", e0=82, tfr=1.8)
    way_on = "; joint_model answers at any level" + (r"\." if extrapolate else ", and extrapolate")
    with pytest.warns(ind.IndirectaWarning, match="no beta" + way_on):
        ind.orphanhood(mothers, method="henry", extrapolate=extrapolate)
    ratios = ind.orphanhood(mothers)
    with pytest.warns(ind.IndirectaWarning, match="it is blank" + way_on):
        ind.fit_life_table(ratios, extrapolate=extrapolate)
