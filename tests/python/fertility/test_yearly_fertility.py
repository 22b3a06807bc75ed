import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published
from support.stable import schedule, stable_people, summed

MORTALITY = {"q0_5": 0.07, "q15_60": 0.2}
CAMBODIA = ind.load_example("cambodia_2008")


def yearly(data=CAMBODIA, **options):
    return ind.reverse_survival_fertility(data, **MORTALITY | options)


@pytest.mark.parametrize("country", ["cambodia", "philippines"])
def test_agrees_with_fertestr(country):
    rows = published(f"more_reverse_survival_{country}")
    inputs = dict(iter(published(f"more_reverse_survival_{country}_inputs").groupby("item")))

    def table(item, column):
        return inputs[item][["age", "value"]].rename(columns={"value": column})

    found = ind.reverse_survival_fertility(
        rows[["age", "children"]],
        women=table("women", "women"),
        fertility=table("rate_now", "rate"),
        earlier_fertility=table("rate_before", "rate"),
        standard=table("women_standard_lx", "lx"),
        child_standard=table("child_standard_lx", "lx"),
        **{name: inputs[name]["value"].tolist() for name in MORTALITY},
        date=rows["census_date"][0],
    ).table
    assert_within(found["tfr"], rows["expected_total_fertility"], 0.001)
    # fertestr rounds alpha and then the survival to five decimals, and its births are whole.
    survival = found["survival"]
    rounding = 0.000005 * (2 * (1 - survival) + 1 / survival)
    assert_within(found["births"], rows["expected_births"], 0.5 + rounding * found["births"])
    assert_within(found["date"], rows["census_date"] - rows["age"] - 0.5, 1e-9)


@pytest.mark.parametrize(("e0", "tfr"), [(45, 6.5), (62, 4), (77, 1.5)])
def test_recovers_the_fertility_of_a_stable_population(e0, tfr):
    people, table = stable_people(e0, tfr)
    pattern = pd.DataFrame({"age": range(0, 110, 5), "rate": summed(schedule(1), 5)})
    found = ind.reverse_survival_fertility(people, q0_5=table, q15_60=table, fertility=pattern)
    assert_within(found.table["tfr"] / tfr, 1, 0.02)
    assert_within(found.details["means"]["tfr"] / tfr, 1, 0.02)


def test_single_ages_may_give_way_to_bare_groups():
    people = stable_people(60, 4)[0]
    start = people["age"].where(people["age"] < 15, people["age"] // 5 * 5)
    grouped = people.groupby(["sex", start])["population"].sum().reset_index()
    one, other = (yearly(p, fertility=CAMBODIA).table["tfr"] for p in (people, grouped))
    assert_within(other, one, 1e-9)


def test_the_errors_are_those_of_repeated_samples():
    counts = CAMBODIA[["children", "women"]].astype(float) / 1000
    rng = np.random.default_rng(1)
    draws = pd.concat([CAMBODIA.assign(**counts, draw=i) for i in range(600)])
    for name in counts:
        draws[name] = np.where(draws[name].isna(), np.nan, rng.poisson(draws[name].fillna(0)))
    many, one = yearly(draws, by="draw"), yearly(CAMBODIA.assign(**counts))
    for drawn, told in ((many.table, one.table), (many.details["means"], one.details["means"])):
        assert_within(drawn.groupby("age")["tfr"].std().to_numpy() / told["tfr_se"], 1, 0.12)


def test_heaping_and_the_youngest_ages_are_flagged():
    flags = flags_of(yearly().table)
    assert flags[0] == flags[1] == {"youngest_children"}
    assert flags[10] == {"uneven_year"}
    assert flags[4] == set()


def test_only_the_years_that_need_a_missing_group_are_blank():
    with pytest.warns(ind.IndirectaWarning, match="missing_age_group"):
        short = yearly(CAMBODIA[CAMBODIA["age"] != "60-64"]).table
    assert short["tfr"].isna().tolist() == [False] * 10 + [True] * 5
    assert_within(short["tfr"][:10], yearly().table["tfr"][:10], 1e-12)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (CAMBODIA, {"q0_5": 70}, "q0_5 must be from"),
        (CAMBODIA, {"q0_5": [0.1, 0.2]}, "one value, or three"),
        (CAMBODIA, {"q15_60": ind.model_life_table(e0=60, sex="male")}, "of all women"),
        (CAMBODIA, {"q15_60": None}, "q15_60 is missing"),
        (CAMBODIA[["age", "children", "women"]], {}, "fertility is missing"),
        (CAMBODIA[["age", "children", "rate"]], {}, "population of females is missing"),
        (stable_people(60, 4)[0].query("sex == 'female'"), {}, "of both sexes is missing"),
        (CAMBODIA.assign(children=CAMBODIA["women"]), {}, "single years of age"),
    ],
)
def test_bad_input_is_refused(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        yearly(data, **options)
