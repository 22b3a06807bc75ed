"""Tables, records and their options."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES
from indirecta.simulation.questionnaire import QUESTIONS

KIN, SEX = {"alive": 1, "dead": 2}, {"male": 1, "female": 2}
CODES = {
    **dict.fromkeys(["mother", "father", "mother_death_year", "father_death_year"], KIN),
    **dict.fromkeys(
        ["eldest_mother", "eldest_father", "first_born_mother", "first_born_father"],
        KIN | {"eldest_yes": 1},
    ),
    **dict.fromkeys(["husband", "wife"], KIN | SEX | {"not_asked": 0}),
    **dict.fromkeys(["children", "births", "population"], SEX),
    "marital_status": SEX | {"single": 1, "ever_married": 2},
}
COUNTS = [
    *("alive", "dead", "women", "childless", "children_born", "children_surviving", "births"),
    *("first_births", "respondents", "single", "population", "deaths", "population_2"),
]


def expected(question, **options):
    return ind.simulate_survey(question, form="expected", **options)


def assert_areas_average_to(drawn, wanted):
    """Each count's mean over the areas is within five of its standard errors."""
    keys = [key for key in ("sex", "age", "death_year") if key in wanted]
    names = ["dead"] if "death_year" in keys else wanted.columns.intersection(COUNTS)
    assert len(names)
    for name in names:
        counts = drawn.pivot_table(name, keys, "area", fill_value=0)
        target = wanted.set_index(keys)[name]
        assert counts.index.isin(target.index).all()
        counts = counts.reindex(target.index, fill_value=0)
        variance = np.maximum(counts.var(axis=1), target + 0.25)
        errors = (counts.mean(axis=1) - target) / np.sqrt(variance / counts.shape[1])
        assert errors.abs().max() < 5


@pytest.mark.parametrize("question", QUESTIONS)
def test_tables_average_to_the_expected_values(question):
    drawn = ind.simulate_survey(question, areas=200, seed=1, e0_gain=0.3)
    assert_areas_average_to(drawn, expected(question, e0_gain=0.3))
    assert all(drawn[name].dtype == np.int64 for name in drawn.columns.intersection(COUNTS))


@pytest.mark.parametrize("question", CODES)
def test_records_tabulate_to_the_expected_values(question):
    people = ind.simulate_survey(question, form="records", size=10_000, areas=40, seed=2)
    table = ind.tabulate_records(
        people,
        question=question.replace("first_born", "eldest"),
        codes=CODES[question],
        by="area",
        open_age=85,
    )
    assert_areas_average_to(table, expected(question, size=10_000))


def test_sibling_records_sum_to_the_expected_values():
    people = ind.simulate_survey("sister", form="records", size=10_000, areas=40, seed=2)
    group = people["age"] // 5 * 5
    people["age"] = group.astype(str) + "-" + (group + 4).astype(str)
    table = people.groupby(["area", "age"], as_index=False).sum()
    table = table.rename(columns={"sisters_alive": "alive", "sisters_dead": "dead"})
    assert_areas_average_to(table, expected("sister", size=10_000))


def test_a_seed_repeats_the_draw_and_a_new_one_is_noted():
    first = ind.simulate_survey("mother")
    seed = int(first.attrs[NOTES][0].split()[-1].rstrip("."))
    pd.testing.assert_frame_equal(first, ind.simulate_survey("mother", seed=seed))
    assert not first.equals(ind.simulate_survey("mother"))


@pytest.mark.parametrize(("question", "form"), [("children", "expected"), ("truth", "table")])
def test_areas_with_their_own_populations_equal_one_by_one(question, form):
    e0, tfr = [60, 45, 60], [4, 6, 4]
    together = ind.simulate_survey(question, form=form, e0=e0, tfr=tfr)
    assert together["area"].is_monotonic_increasing
    for area in range(3):
        own = together[together["area"] == area + 1].drop(columns="area").reset_index(drop=True)
        alone = ind.simulate_survey(question, form=form, e0=e0[area], tfr=tfr[area])
        pd.testing.assert_frame_equal(own, alone)


def test_years_of_death_add_up_to_the_dead():
    by_year = expected("father_death_year", adoption=0.3, date=1990).groupby("age", sort=False)
    plain = expected("father", adoption=0.3)
    assert by_year["dead"].sum().tolist() == pytest.approx(plain["dead"].tolist())
    assert by_year["alive"].first().tolist() == pytest.approx(plain["alive"].tolist())
    assert by_year["death_year"].max().eq(1989).all()


def test_adoption_hides_only_the_deaths_of_childhood():
    true, told = expected("mother_death_year"), expected("mother_death_year", adoption=1)
    assert told.loc[told["age"].isin(["0-4", "5-9"]), "dead"].sum() == pytest.approx(0, abs=1e-9)
    true, told = (t.query("age == '30-34' and death_year == 2019").iloc[0] for t in (true, told))
    assert told["dead"] / told["alive"] == pytest.approx(true["dead"] / true["alive"], rel=0.01)


def test_omitted_children_leave_both_the_born_and_the_dead():
    true, told = expected("children"), expected("children", omitted_dead=0.2)
    assert np.allclose(told["children_surviving"], true["children_surviving"])
    dead = [t["children_born"] - t["children_surviving"] for t in (true, told)]
    assert np.allclose(dead[1], 0.8 * dead[0])


@pytest.mark.parametrize(
    ("question", "column", "option"),
    [
        ("births", "births", {"completeness": 0.7}),
        ("deaths", "deaths", {"completeness": 0.7}),
        ("two_censuses", "deaths", {"completeness": 0.7}),
        ("last_birth", "dead", {"omitted_dead": 0.3}),
        ("brother", "dead", {"omitted_dead": 0.3}),
    ],
)
def test_unreported_events(question, column, option):
    assert np.allclose(expected(question, **option)[column], 0.7 * expected(question)[column])


@pytest.mark.parametrize(
    "option",
    [
        {"risk_variation": 1},
        {"fertility_variation": 0.6},
        {"clusters": 20, "cluster_correlation": 0.2},
    ],
)
def test_clustering_adds_variance_and_keeps_the_means(option):
    def variance(table):
        own = table[table["age"] == "40-44"]
        return ((own["children_born"] - own["children_surviving"]) / own["women"]).var()

    plain = ind.simulate_survey("children", size=5000, areas=1500, seed=3)
    clustered = ind.simulate_survey("children", size=5000, areas=1500, seed=3, **option)
    assert variance(clustered) > 1.2 * variance(plain)
    wanted = expected("children", size=5000).drop(columns="childless")
    assert_areas_average_to(clustered, wanted)


@pytest.mark.parametrize("seed", range(6))
def test_the_ends_of_every_range_give_sound_counts(seed):
    rng = np.random.default_rng(seed)
    ends = {
        "e0": (20, 80),
        "tfr": (1, 10),
        "mean_age": (24, 32),
        "father_mean_age": (30, 42),
        "fertility_variation": (0, 0.6),
        "smam": (16, 28),
        "male_smam": (19, 33),
    }
    population = {name: pair[rng.integers(2)] for name, pair in ends.items()}
    population |= {
        "e0_gain": (population["e0"] - 50) / 15,
        "gain_years": 30,
        "size": 10 ** (seed % 4),
    }
    for question in list(QUESTIONS)[seed % 3 :: 3]:
        options = {
            name: 1
            for name in ("adoption", "omitted_dead", "risk_variation")
            if name in QUESTIONS[question].options
        }
        for table in (
            ind.simulate_survey(question, seed=seed, **population, **options),
            expected(question, **population),
        ):
            assert (table[table.columns.intersection(COUNTS)] >= 0).all(axis=None)


@pytest.mark.parametrize(
    ("question", "options", "message"),
    [
        ("aunt", {}, "Unknown question"),
        ("children", {"adoption": 0.1}, "adoption does not apply"),
        ("truth", {"seed": 1}, "seed describes a survey"),
        ("truth", {"form": "records"}, "form describes a survey"),
        ("mother", {"form": "expected", "seed": 1}, "not drawn"),
        ("deaths", {"form": "records"}, "no person records"),
        ("mother", {"e0_gain": 1}, "smaller e0_gain"),
        ("mother", {"family": "chilean", "e0": 30}, "from 35 to 85"),
        ("mother", {"e0": [50, 60], "areas": 3}, "2 values for 3 areas"),
        ("mother", {"e0": []}, "0 values"),
        ("mother", {"tfr": "high"}, "one number"),
        ("mother", {"size": 10.5}, "whole number"),
        ("mother", {"adoption": 50}, "from 0 to 1"),
        ("mother", {"cluster_correlation": 0.1}, "needs clusters"),
        ("mother", {"form": "records", "size": 1e9}, "smaller size"),
    ],
)
def test_impossible_requests(question, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.simulate_survey(question, **options)
