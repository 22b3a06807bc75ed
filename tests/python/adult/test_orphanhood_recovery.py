"""Where nothing is printed: build proportions from a known life table, and find it again."""

import numpy as np
import pytest

import indirecta as ind
from indirecta.derivation.model import Population
from indirecta.derivation.mortality import LifeTable
from indirecta.derivation.schedules import ALL_BIRTHS, FIRST_BIRTHS
from indirecta.lifetables.standards import logit_standard
from support.death_years import DATE, deaths_by_date, deaths_by_year, true_survival
from support.published import assert_within

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
GROWTH = 0.02
# Hill's own life table, with l(2) = 0.8.
HILL_ALPHA = 0.0221
# Hill's years from the mean first birth to the mean of all births, and between two births.
TO_ALL_BIRTHS, LATER = 7.19, 2.6 * np.arange(10)
ELDEST = [
    ("mother", 20, {}),
    ("father", 25, {"adult_mortality": "low"}),
    ("father", 25, {"adult_mortality": "high"}),
]


def life_table(alpha):
    return LifeTable(logit_standard("general"), alpha)


def proportions(parent, schedules, mean_age, lx, groups):
    """With a living parent, in the stable population whose births have this mean age."""
    population = Population(lx, GROWTH, schedules[parent], 1)
    parents = population.kin(np.array([mean_age]))
    return population.proportion_alive(parents, groups, -0.75 * (parent == "father"))[0]


def birth_orders(child_age, lx):
    """Each order's share among eldest survivors: all the older children have died.

    Nine in ten parents go on to each next birth. Hill does not print his own ratios.
    """
    older_dead = np.cumprod(np.append(1, 0.9 * (1 - lx(child_age + LATER[1:]))))
    shares = older_dead * np.exp(-GROWTH * LATER)
    return shares / shares.sum()


def by_hills_model(parent, mean_age, lx, groups):
    """Between first births and all births, by how much later the eldest survivors were born."""
    delay = birth_orders(groups[1], lx) @ LATER
    first = proportions(parent, FIRST_BIRTHS, mean_age + delay, lx, groups)
    every = proportions(parent, ALL_BIRTHS, mean_age + delay + TO_ALL_BIRTHS, lx, groups)
    return first + (every - first) * delay / TO_ALL_BIRTHS


def by_birth_order(parent, mean_age, lx, groups):
    """Summed over the birth orders themselves, with no interpolation."""
    orders = [proportions(parent, FIRST_BIRTHS, mean_age + later, lx, groups) for later in LATER]
    return birth_orders(groups[1], lx) @ np.array(orders)


def gaps(groups, alive, lx, **options):
    table = ind.orphanhood({"age": groups, "proportion_alive": alive}, **options).table
    truth = lx(table["to_age"].to_numpy()) / lx(table["from_age"].to_numpy())
    return (table["survival"] - truth).dropna().to_numpy()


def eldest_gaps(model, parent, mean_age, options, alpha):
    """For n from 10 to 40, as far as Hill advises."""
    lx = life_table(alpha)
    options = {"method": "eldest", "parent": parent, "mean_age": mean_age, **options}
    pairs = [np.array([n - 5, n]) for n in range(10, 45, 5)]
    return np.array(
        [gaps(g, model(parent, mean_age, lx, g), lx, l2=float(lx(2)), **options)[0] for g in pairs]
    )


@pytest.mark.parametrize(
    ("parent", "mean_age"), [("mother", 18), ("mother", 24.5), ("father", 23), ("father", 29.5)]
)
@pytest.mark.parametrize(("alpha", "bound"), [(HILL_ALPHA, 0.003), (-0.4, 0.02), (0.3, 0.02)])
def test_first_born(parent, mean_age, alpha, bound):
    lx, groups = life_table(alpha), np.arange(5, 60, 5)
    alive = proportions(parent, FIRST_BIRTHS, mean_age, lx, groups)
    found = gaps(groups, alive, lx, method="first_born", parent=parent, mean_age=mean_age)
    assert len(found) == 10
    assert_within(found, 0, bound)


def test_the_birth_orders_give_hills_delays():
    lx = life_table(HILL_ALPHA)
    assert_within([birth_orders(n, lx) @ LATER for n in (10, 55)], [0.82, 3.08], [0.05, 0.3])


@pytest.mark.parametrize(("parent", "mean_age", "options"), ELDEST)
@pytest.mark.parametrize("alpha", [HILL_ALPHA, -0.3, 0.15])
def test_eldest_by_hills_model(parent, mean_age, options, alpha):
    found = eldest_gaps(by_hills_model, parent, mean_age, options, alpha)
    # Hill prints his birth intervals and delays for mothers only; they stand in for the fathers'.
    assert_within(found, 0, {"mother": 0.005, "father": 0.03}[parent])


@pytest.mark.parametrize(("parent", "mean_age", "options"), ELDEST)
def test_eldest_overstates_survival_when_summed_by_birth_order(parent, mean_age, options):
    found = eldest_gaps(by_birth_order, parent, mean_age, options, HILL_ALPHA)
    assert (found > 0).all()
    assert_within(found, 0, {"mother": 0.03, "father": 0.06}[parent])


@pytest.mark.parametrize("decline", [0, 0.02])
def test_empirical_dates_are_the_mean_dates_of_the_deaths(decline):
    series = ind.backdate(deaths_by_year(decline))
    table = ind.orphanhood(series, by=["series", "years_back"], timing="empirical").table
    truth = []
    for row in table.itertuples():
        dates, deaths = deaths_by_date(row.age + row.years_back, decline)
        truth.append(np.average(dates, weights=deaths * (dates < DATE - row.years_back)))
    assert_within(table["date"], truth, 0.01)


@pytest.mark.parametrize(("timing", "oldest"), [("empirical", 0.055), ("brass_bamgboye", 0.03)])
def test_one_survey_recovers_falling_mortality(timing, oldest):
    series = ind.backdate(deaths_by_year(decline=0.02), cohorts=True)
    table = ind.orphanhood(series, by="series", timing=timing).table
    truth = [true_survival(25, row.to_age, row.date, 0.02) for row in table.itertuples()]
    # At old ages the regression itself errs, and the mean date of the deaths is too early.
    beyond_35 = np.where(table["series"].str.startswith("cohort"), 0.02, oldest)
    assert_within(table["survival"], truth, np.where(table["n"] <= 35, 0.01, beyond_35))
