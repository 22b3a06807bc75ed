"""The model, against its life tables and against families simulated one by one."""

import subprocess
import sys

import numpy as np
import pytest

import indirecta as ind
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.models.families import FAMILIES, Family
from indirecta.models.fertility_polynomial import cumulated_fertility
from indirecta.models.life_table_columns import abridged_ages

INDICES = ["q0_1", "q0_5", "q15_50", "q15_60", "q30_60"]


def truth(sex="female", **population):
    table = ind.simulate_survey("truth", **population)
    return table[table["sex"] == sex].set_index("years_before")


def expected(question, **options):
    return ind.simulate_survey(question, form="expected", **options).set_index("age")


def share_alive(table):
    return table["alive"] / (table["alive"] + table["dead"])


@pytest.mark.parametrize("family", FAMILIES)
def test_the_truth_is_the_model_life_table_of_each_date(family):
    table = truth("male", family=family, e0=61, e0_gain=0.5, gain_years=30)
    for ago, level in {0: 17.4, 10: 15.4, 30: 11.4, 60: 11.4}.items():
        model = ind.model_life_table(family, sex="male", level=level).parameters.iloc[0]
        assert table.loc[ago, "level"] == pytest.approx(level)
        assert table.loc[ago, INDICES].tolist() == pytest.approx(model[INDICES].tolist())
        # The model tables take fixed years lived in each group, and these follow a curve.
        assert table.loc[ago, "e0"] == pytest.approx(model["e0"], abs=0.15)


def test_life_expectancy_can_rise_beyond_the_last_model_table():
    table = truth(e0=84, e0_gain=0.4)
    assert table.loc[[0, 5, 10, 20], "e0"].tolist() == pytest.approx([84, 82, 80, 76], abs=0.15)
    assert (table.sort_index().loc[:50, "q15_60"].diff().dropna() > 0).all()


def test_steady_mortality_gives_the_stable_population():
    now, censuses = truth().loc[0], expected("two_censuses")
    growth = np.log(censuses["population_2"] / censuses["population_1"]) / 10
    assert growth.tolist() == pytest.approx([now["growth_rate"]] * 36)
    deaths = expected("deaths", size=1)["deaths"].sum()
    assert now["cbr"] - deaths == pytest.approx(now["growth_rate"], abs=2e-5)


@pytest.mark.parametrize("gain", [0, 0.4, -0.3])
def test_two_censuses_balance_births_and_deaths(gain):
    table = expected("two_censuses", size=1, e0_gain=gain)
    assert table["population_2"].sum() == pytest.approx(1)
    for sex in ("female", "male"):
        own = table[table["sex"] == sex]
        # Those over 20 at the second census were over 10 at the first.
        lost = own["population_1"].iloc[2:].sum() - own["population_2"].iloc[4:].sum()
        deaths = own["deaths"].iloc[2:] @ np.r_[0.25, 0.75, np.ones(14)]
        assert lost == pytest.approx(deaths, rel=0.005)


def test_births_follow_the_fertility_rates_while_mortality_falls():
    table, now = expected("births", size=1, e0_gain=0.4), truth(e0_gain=0.4).loc[0]
    assert 5 * (table["births"] / table["women"]).sum() == pytest.approx(5, rel=0.005)
    # The mothers of the last year's births were half a year younger, and some have died.
    assert table["births"].sum() == pytest.approx(now["cbr"] * (1 - now["growth_rate"] / 2), 0.005)


def test_falling_fertility_reaches_the_truth_the_parities_and_the_age_distribution():
    falling = {"tfr": 3, "tfr_fall": 0.1, "fall_years": 25}
    history, table = truth(**falling), expected("births", size=1, **falling)
    assert history.loc[[0, 10, 25, 60], "tfr"].tolist() == pytest.approx([3, 4, 5.5, 5.5])
    assert 5 * (table["births"] / table["women"]).sum() == pytest.approx(3.05, rel=0.005)
    # Women now aged 42.5 bore at each age the share of that year's total that the age has.
    ages = np.arange(14, 42.5, 0.5)
    shares = cumulated_fertility(ages + 0.5, 14.8) - cumulated_fertility(ages, 14.8)
    parity = shares @ (3 + 0.1 * np.minimum(42.25 - ages, 25))
    assert (table["children_born"] / table["women"])["40-44"] == pytest.approx(parity, rel=0.01)
    last_year = history.loc[[0, 1], "cbr"].mean() * (1 - history.loc[0, "growth_rate"] / 2)
    assert table["births"].sum() == pytest.approx(last_year, rel=0.01)
    assert history.loc[40, "cbr"] == pytest.approx(truth(tfr=5.5).loc[0, "cbr"], rel=1e-4)


def test_siblings_born_before_fertility_fell_are_as_many_as_under_the_old_rates():
    def sisters_each(**fertility):
        sisters = expected("sister", **fertility).loc["45-49", ["alive", "dead"]].sum()
        return sisters / expected("population", **fertility).loc["45-49", "population"].sum()

    assert sisters_each(tfr=3, tfr_fall=0.2, fall_years=15) == pytest.approx(sisters_each(tfr=6))


def test_a_fall_from_impossible_fertility_is_refused():
    with pytest.raises(ind.InputError, match="tfr was 14 at the start"):
        truth(tfr_fall=0.3)


def test_the_true_mean_ages_are_what_their_estimators_find():
    now, births = truth().loc[0], expected("births").reset_index()
    assert float(ind.mean_age_at_birth(births)) == pytest.approx(now["mean_age"], abs=0.1)
    first = ind.mean_age_at_birth(births, order="first")
    assert float(first) == pytest.approx(now["mean_age_first_birth"], abs=0.1)
    status = expected("marital_status").reset_index()
    smam = ind.singulate_mean_age(status, start_age=10).parameters.set_index("sex")["smam"]
    assert smam[["female", "male"]].tolist() == pytest.approx([20, 25], abs=0.1)
    wed = ind.mean_age_at_marriage(status, method="equal_intervals", sex="male", start_age=10)
    assert float(wed) == pytest.approx(truth("male").loc[0, "mean_age_at_marriage"], abs=0.15)


@pytest.fixture(scope="module")
def families():
    """Mothers with a birth history and a date of death for everyone, in a stable population."""
    rng, mothers = np.random.default_rng(1), 250_000

    def lifetimes(sex, shape):
        table = ind.model_life_table(sex=sex, level=15).table
        return np.interp(-rng.random(shape), [*-table["lx"], 0], [*table["age"], 93])

    age = rng.uniform(15, 100, (mothers, 1))
    at_birth = np.arange(14, 49) + rng.random((mothers, 1))
    rate = 5 * (
        cumulated_fertility(at_birth + 0.5, 14.8) - cumulated_fertility(at_birth - 0.5, 14.8)
    )
    rate *= 1 + 0.4 * np.sqrt(1.5) * rng.integers(-1, 2, (mothers, 1))
    life, girl = lifetimes("female", age.shape), rng.random(rate.shape) < 1 / 2.05
    born = (rng.random(rate.shape) < rate) & (at_birth < np.minimum(age, life))
    lived = np.where(girl, lifetimes("female", rate.shape), lifetimes("male", rate.shape))
    return {
        "weight": np.exp(-truth().loc[0, "growth_rate"] * age),
        "mother_age": age,
        "mother_alive": life > age,
        "age": age - at_birth,
        "born": born,
        "alive": born & (lived > age - at_birth),
        "adult_sister": born & girl & (np.minimum(lived, age - at_birth) > 15),
    }


def assert_near(events, total, weight, wanted):
    """Within four standard errors of a ratio, with mothers as the sampling units."""
    events, total = ((weight * values).sum(axis=1) for values in (events, total))
    ratio = events.sum() / total.sum()
    error = np.sqrt(((events - ratio * total) ** 2).sum()) / total.sum()
    assert error < 0.015 * wanted
    assert abs(ratio - wanted) < 4 * error


@pytest.mark.parametrize("question", ["mother", "first_born_mother", "eldest_mother"])
def test_orphanhood_agrees_with_families_simulated_one_by_one(families, question):
    f, table = families, expected(question, fertility_variation=0.4)
    offspring = f["alive"] & (f["age"] // 5 == 6)
    elder = f["born" if question == "first_born_mother" else "alive"].cumsum(axis=1) > 1
    asked = offspring & (~elder | (question == "mother"))
    assert_near(asked & f["mother_alive"], asked, f["weight"], share_alive(table)["30-34"])
    if question != "mother":
        counts = [t.loc["30-34", ["alive", "dead"]].sum() for t in (table, expected("mother"))]
        assert_near(asked, offspring, f["weight"], counts[0] / counts[1])


def test_sisters_agree_with_families_simulated_one_by_one(families):
    f, table = families, expected("sister", fertility_variation=0.4)
    asked = f["alive"] & (f["age"] // 5 == 7)
    reached, alive = (
        asked * (sisters.sum(axis=1, keepdims=True) - sisters)
        for sisters in (f["adult_sister"], f["adult_sister"] & f["alive"])
    )
    assert_near(alive, reached, f["weight"], share_alive(table)["35-39"])
    people = expected("population").loc["35-39", "population"].sum()
    assert_near(alive, asked, f["weight"], table.loc["35-39", "alive"] / people)


def test_children_agree_with_families_simulated_one_by_one(families):
    f, row = families, expected("children", fertility_variation=0.4).loc["35-39"]
    asked = f["mother_alive"] & (f["mother_age"] // 5 == 7)
    born, alive = asked & f["born"], asked & f["alive"]
    assert_near(born, asked, f["weight"], row["children_born"] / row["women"])
    assert_near(alive, born, f["weight"], row["children_surviving"] / row["children_born"])


def test_fathers_can_die_before_the_birth_and_mothers_cannot():
    def years_early(parent):
        people = ind.simulate_survey(f"{parent}_death_year", form="records", size=400_000, seed=1)
        earliest_birth = 2020.5 - people["age"] - 1
        return (earliest_birth - people[f"{parent}_death_year"] - 1).max()

    assert years_early("mother") < 0 < years_early("father") < 0.75


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_methods_built_on_the_general_standard_find_the_truth_there(monkeypatch):
    standard, ages = logit_standard("general").extended, abridged_ages(85)
    levels = np.linspace(1, 25, 121)
    alpha = 0.06 * (9 - levels[:, None])
    lx, early = (standard.survivors(x, alpha) for x in (ages, np.array([2, 3, 4])))
    # Only the first and the last group's person-years shape the simulation.
    years = np.column_stack([0.3 + 0.7 * lx[:, 1], 3.5 * lx[:, 1:]])
    general = Family("general", "both", "", levels, levels[[0, -1]], ages, lx, years, early)
    monkeypatch.setattr("indirecta.simulation.population.model_family", lambda *_: general)

    def worst_error(estimator, question, index, method, **population):
        data = ind.simulate_survey(question, form="expected", **population)
        found = estimator(data, method=method, standard="general").table.query("age <= 40")
        true = truth(**population)
        return (found[index] / np.interp(found["date"], true["date"], true[index]) - 1).abs().max()

    feeney, falling = (ind.child_mortality, "children", "q0_1", "feeney_exact"), {"e0_gain": 0.4}
    assert worst_error(*feeney, e0=50, **falling) < 0.01
    assert worst_error(ind.orphanhood, "mother", "q15_60", "brass_hill", e0=40) < 0.005
    assert worst_error(ind.orphanhood, "mother", "q15_60", "manual_x", e0=50, **falling) < 0.015


def test_no_estimators_coefficients_are_read():
    code = """
import indirecta as ind
from indirecta import store
from indirecta.simulation.questionnaire import QUESTIONS
read, names = store._read, set()
store._read = lambda entry: names.add(entry["name"]) or read(entry)
for question in [*QUESTIONS, "truth"]:
    ind.simulate_survey(question, e0_gain=0.2)
for family in ("chilean", "log_quadratic"):
    ind.simulate_survey("children", family=family)
print(*names)
"""
    # A new process, since this one has tables in its caches.
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    others = {name for name in done.stdout.split() if not name.startswith("coale_demeny_")}
    assert others == {"un_1982_patterns", "log_quadratic"}
