import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published

CANADA = ind.life_table(ind.load_example("canada_survivors"), by="parent").table
TRUTH = ind.logit_life_table(-0.1, beta=0.9, sex="male").table
DEATHS = ind.load_example("honduras_1972_deaths")


def direct(parent, from_age, to_age):
    table = CANADA.query("parent == @parent")
    younger, older = (np.interp(age, table["age"], table["lx"]) for age in (from_age, to_age))
    return older / younger


def lives(people=400, seed=0):
    rng = np.random.default_rng(seed)
    entry = np.append(np.full(50, 20), rng.uniform(20, 40, people - 50))
    death, lost = entry + 40 * rng.weibull(3, people), entry + rng.exponential(90, people)
    return pd.DataFrame(
        {"entry_age": entry, "exit_age": np.minimum(death, lost), "died": death < lost}
    )


def test_canada_cuadro_1():
    rows = published("canada_life_table").query("survivors > 0")
    assert CANADA[["parent", "age"]].to_numpy().tolist() == rows.iloc[:, :2].to_numpy().tolist()
    assert_within(CANADA["ex"], rows["printed_life_expectancy"], 0.05)


def test_canada_cuadro_4_direct():
    rows = published("canada_henry")
    found = [direct(r.parent, r.mean_age, r.mean_age + r.child_age) for r in rows.itertuples()]
    assert_within(found, rows["printed_survival_direct"], 0.0005)


def test_canada_cuadro_5_direct():
    rows = published("canada_brass_hill").dropna(subset="printed_survival_direct")
    found = [direct(r.parent, r.base_age, r.base_age + r.n) for r in rows.itertuples()]
    misprint = rows["flag"] != ""
    assert_within(found, rows["printed_survival_direct"].mask(misprint, 0.760), 0.0005)
    aligned = direct("father", 37.5, 40 + np.arange(20, 36, 5))
    assert_within(aligned, [0.691, 0.565, 0.405, 0.260], 0.0005)


@pytest.mark.parametrize("column", ["mx", "lx", "qx"])
def test_any_column_gives_its_table_back(column):
    closing = {} if column == "mx" else {"open_expectancy": TRUTH["ex"].iloc[-1]}
    table = ind.life_table(TRUTH[["age", column]], sex="male", **closing).table
    assert_within(table[["lx", "mx", "ex"]], TRUTH[["lx", "mx", "ex"]], 1e-9)


def test_high_rates_never_give_a_probability_above_1():
    table = ind.life_table({"age": [85, 90, 95, 100], "mx": [0.3, 0.5, 0.9, 1.2]}).table
    assert_within(table["qx"][:3], 1 - np.exp(-5 * table["mx"][:3]), 1e-12)


def test_children_in_one_group_die_young():
    west = ind.model_life_table(level=10).table
    rate = (1 - west["lx"][2]) / west["Lx"][:2].sum()
    table = ind.life_table({"age": [0, 5], "mx": [rate, 0.02]}, sex="female").table
    assert_within(table["lx"][1], west["lx"][2], 1e-6)


def test_survivors_that_do_not_reach_zero_leave_ex_blank():
    with pytest.warns(ind.IndirectaWarning, match="not_closed"):
        table = ind.life_table(TRUTH[["age", "lx"]]).table
    assert table["ex"].isna().all() and table["Lx"][:-1].notna().all()


def test_a_last_group_that_is_closed_is_not_taken_for_open():
    result = ind.life_table({"age": ["15-19", "20-24"], "mx": [0.002, 0.003]})
    assert result.table["age"].tolist() == [15, 20, 25]
    assert flags_of(result.parameters) == [{"not_closed"}]
    bare = ind.life_table({"age": [15, 20], "mx": [0.002, 0.003]})
    assert flags_of(bare.parameters) == [{"long_open_group"}]


def test_a_missing_group_blanks_what_follows():
    table = ind.life_table(TRUTH.query("age != 30")[["age", "mx"]]).table.set_index("age")
    assert table["lx"].loc[:30].notna().all() and table["lx"].loc[35:].isna().all()
    assert set(table["flag"]) == {"missing_age_group"}


def test_counts_are_regrouped_and_their_scale_does_not_matter():
    table = ind.life_table(DEATHS, by="sex", ages=[15, 45, 60]).table.query("sex == 'male'")
    assert table["deaths"].tolist() == [38, 27, 50]
    plain, scaled = (
        ind.life_table(DEATHS.assign(**(DEATHS[["deaths", "population"]] * k)), by="sex").table
        for k in (1, 4)
    )
    assert_within(scaled[["ex", "ex_se"]] * [1, 2], plain[["ex", "ex_se"]], 1e-9)


def test_grouped_equals_one_by_one_with_different_first_and_open_ages():
    parts = {"a": TRUTH[["age", "mx"]], "b": TRUTH.query("15 <= age <= 70")[["age", "mx"]]}
    grouped = ind.life_table(pd.concat(parts, names=["area"]), by="area")
    for area, part in parts.items():
        table = (
            grouped.table[grouped.table["area"] == area].drop(columns="area").reset_index(drop=True)
        )
        pd.testing.assert_frame_equal(table, ind.life_table(part).table)
    assert grouped.parameters["e0"].isna().tolist() == [False, True]


def test_errors_of_counts_match_repeated_sampling():
    counts = DEATHS.query("sex == 'male'").assign(deaths=lambda d: 10 * d["deaths"])
    counts = counts.assign(population=10 * counts["population"])
    drawn = pd.concat(dict.fromkeys(range(2000), counts), names=["area"])
    drawn["deaths"] = np.random.default_rng(0).poisson(drawn["deaths"])
    spread, claimed = ind.life_table(drawn, by="area").parameters, ind.life_table(counts).parameters
    for name in ("e25", "q15_60"):
        assert claimed[f"{name}_se"][0] == pytest.approx(spread[name].std(), rel=0.05)


def test_lives_agree_with_statsmodels():
    from statsmodels.duration.survfunc import SurvfuncRight

    data = lives()
    theirs = SurvfuncRight(data["exit_age"], data["died"], entry=data["entry_age"])
    table = ind.life_table(data).table.query("40 <= age <= 85")
    before = np.searchsorted(theirs.surv_times, table["age"]) - 1
    assert_within(table["lx"], theirs.surv_prob[before], 1e-12)
    assert_within(table["lx_se"], theirs.surv_prob_se[before], 1e-7)


@pytest.mark.parametrize("ages", [None, [0, 50]])
def test_whole_lives_give_the_mean_age_at_death_and_its_error(ages):
    died = np.append([0, 0, 5, 50], 70 * np.random.default_rng(0).weibull(5, 500))
    found = ind.life_table({"age_at_death": died}, ages=ages).parameters.iloc[0]
    assert found["e0"] == pytest.approx(died.mean())
    assert found["e0_se"] == pytest.approx(died.std() / len(died) ** 0.5, rel=1e-4)


def test_weights_count_like_repeated_rows_and_groups_stay_apart():
    data = lives().assign(weight=np.tile([1, 3], 200))
    repeated = data.loc[data.index.repeat(data["weight"])].drop(columns="weight")
    both = pd.concat({"a": lives(seed=1).assign(weight=0.37), "b": data}, names=["area"])
    table = ind.life_table(both, by="area").table.query("area == 'b'")
    assert_within(table[["lx", "Lx"]], ind.life_table(repeated).table[["lx", "Lx"]], 1e-10)


def test_lives_that_end_unobserved_do_not_close_the_table():
    data = {"exit_age": [30.5, 41.5, 52.5], "died": [1, 1, 0], "entry_age": [25, 25, 25]}
    result = ind.life_table(data)
    assert result.table["age"].tolist() == list(range(25, 51, 5))
    assert_within(result.table["lx"].iloc[-1], 1 / 3, 1e-12)
    assert flags_of(result.parameters) == [{"not_closed"}]
    assert "few_at_risk" in flags_of(result.table)[0]
    closed = ind.life_table(data, open_expectancy=20).parameters
    assert_within(closed["e25"], (5.5 + 16.5 + 45) / 3, 1e-12)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ({"age": [0, 5], "x": [1, 2]}, {}, "A column is missing"),
        ({"age": [0, 5, 10], "lx": [100, 80, 85]}, {}, "rises from 80 at age 5"),
        ({"age": [0, 5], "Lx": [4, 3]}, {}, "person-years"),
        ({"age": [0, 5], "mx": [30, 4]}, {}, "per thousand"),
        ({"age": [0, 5], "mx": [0.1, -1]}, {}, "At age 5"),
        ({"age": [0, 5], "mx": [0.1, 0.1]}, {"ages": [0, 5]}, "not rates"),
        ({"age": [0, 5], "mx": [0.1, 0.1]}, {"a0": 0.3}, "a0 applies only"),
        ({"age": [0, 5], "deaths": [1, 1], "population": [0, 9]}, {}, "no population"),
        (DEATHS, {"by": "sex", "ages": [5, 12]}, "10-14 cannot be split at 12"),
        (DEATHS, {}, "repeated"),
        ({"exit_age": [50]}, {}, "died is missing"),
        ({"exit_age": [50], "died": [2]}, {}, "1 for a death"),
        ({"age_at_death": [50, None]}, {}, "In row 2"),
        ({"age_at_death": [50], "entry_age": [60]}, {}, "before the age at entry"),
        ({"age_at_death": [22, 70], "entry_age": [20, 30]}, {}, "died before age 25"),
        ({"age_at_death": [22, 70], "entry_age": [20, 23]}, {}, "others enter later"),
    ],
)
def test_impossible_input(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.life_table(data, **options)


@pytest.mark.parametrize(
    ("data", "column"),
    [(TRUTH[["age", "mx"]], "mx"), (TRUTH[["age", "lx"]], "lx"), (lives(), "exit_age")],
)
def test_a_faulty_area_is_blanked_alone(data, column):
    faulty = data.assign(**{column: -1})
    both = pd.concat({"a": faulty, "b": data}, names=["area"])
    table = ind.life_table(both, by="area", errors="flag").table
    assert set(table.query("area == 'a'")["flag"]) == {"invalid_input"}
    assert_within(table.query("area == 'b'")["lx"], ind.life_table(data).table["lx"], 1e-12)
    assert set(ind.life_table(faulty, errors="flag").table["flag"]) == {"invalid_input"}


@pytest.mark.parametrize("column", ["mx", "lx"])
def test_a_stray_age_spoils_only_its_own_area(column):
    good = TRUTH[["age", column]]
    both = pd.concat({"a": good.replace({"age": {85: 82}}), "b": good}, names=["area"])
    table = ind.life_table(both, by="area", errors="flag").table
    assert set(table.query("area == 'a'")["flag"]) == {"invalid_input"}
    assert_within(table.query("area == 'b'")["lx"], ind.life_table(good).table["lx"], 1e-12)


@pytest.mark.parametrize(("entry", "late"), [(0, False), (0.1, True), (25.5, False), (29, True)])
def test_observation_that_starts_late_in_the_first_group_is_flagged(entry, late):
    lives = pd.DataFrame({"age_at_death": np.linspace(30.5, 90.5, 200), "entry_age": entry})
    assert ("late_start" in ind.life_table(lives).parameters["flag"][0]) == late
