import numpy as np
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published, unflagged

SINGLE = published("celade_single_survey")


def celade(rows, **options):
    return ind.orphanhood(
        rows,
        columns={"proportion_alive": "proportion_mother_alive"},
        mean_age="mean_age_mothers",
        date="reference_date",
        **options,
    ).table


@pytest.mark.parametrize("name", SINGLE["table"].unique())
def test_celade_single_survey(name):
    rows = SINGLE[SINGLE["table"] == name]
    table = celade(rows, family=rows["family"].iloc[0])
    assert_within(table["survival"], rows["printed_survival_ratio"], 0.0002)
    assert_within(table["date"], rows["printed_date_brass_bamgboye"], 0.06)
    assert_within(table["level"], rows["printed_level"], 0.01)
    assert_within(table["e25"], rows["printed_e25"], 0.02)


@pytest.mark.parametrize("timing", ["brass_bamgboye", "brass_1982"])
def test_celade_cuadro_1_dates(timing):
    rows = published("celade_time_location")
    table = celade(rows, by="survey", timing=timing)
    assert_within(table["date"], unflagged(rows, f"printed_date_{timing}"), 0.06)


def test_celade_cuadro_1_san_ramon_fits_a_survey_in_mid_1983():
    rows = published("celade_time_location").query("survey == 'san_ramon'")
    table = celade(rows.assign(reference_date=1983.5), timing="brass_1982")
    assert_within(
        table["date"], rows["printed_date_brass_1982"].mask(rows["n"] == 30, 1972.8), 0.06
    )


@pytest.mark.parametrize("parent", ["mother", "father"])
def test_brass_hill_cuadro_2_uganda(parent):
    rows = published("uganda_1969_orphanhood").query("parent == @parent").dropna(subset="n")
    data = ind.load_example(f"uganda_1969_{parent}s")
    table = ind.orphanhood(data, parent=parent, method="brass_hill").table
    assert_within(table["weight"], rows["printed_weight"], 0.0004)
    assert_within(
        table["survival"], unflagged(rows, "printed_survival_ratio").fillna(0.227), 0.0006
    )


@pytest.mark.parametrize("parent", ["mother", "father"])
def test_canada_cuadro_5(parent):
    rows = published("canada_brass_hill").query("parent == @parent")
    table = ind.orphanhood(rows, parent=parent, method="brass_hill").table
    expected = rows["printed_survival_ratio"].mask(rows["flag"] != "", 0.774)
    assert_within(table["weight"], rows["printed_weight"], 0.0004)
    assert_within(table["survival"], expected, 0.0004)
    assert (table["from_age"] == rows["base_age"].iloc[0]).all()
    assert (table["to_age"] - table["n"] == {"mother": 25, "father": 40}[parent]).all()


def test_brass_hill_dates_use_the_ten_year_group():
    data = {"age": [15, 20], "alive": [900, 400], "dead": [100, 100]}
    table = ind.orphanhood(data, method="brass_hill", mean_age=27).table
    z_at_47 = ind.get_table("brass_bamgboye_z").set_index("age")["z"][47]
    assert table["years_before"][0] == pytest.approx(10 * (1 - np.log(1300 / 1500) / 3 - z_at_47))


def test_fathers_base_age_changes_at_36_and_can_be_forced():
    data = ind.load_example("uganda_1969_fathers")

    def base(**options):
        return ind.orphanhood(data, parent="father", **options).table["from_age"][0]

    assert [base(mean_age=35.9), base(mean_age=36), base(mean_age=36, base_age=32.5)] == [
        32.5,
        37.5,
        32.5,
    ]


def test_the_date_table_ends_at_75():
    data = ind.load_example("honduras_1983")
    assert ind.orphanhood(data, mean_age=27.5).table["date"].notna().all()
    with pytest.warns(ind.IndirectaWarning, match="no_date"):
        table = ind.orphanhood(data, mean_age=27.6).table
    assert table["date"].isna().tolist() == [False] * 6 + [True]


def test_a_date_that_turns_back_is_flagged():
    table = ind.orphanhood(ind.load_example("honduras_1983"), timing="brass_1982").table
    assert flags_of(table) == [set()] * 6 + [{"date_turns_back"}]
