"""Where nothing is printed: build proportions from a known life table, and find it again."""

import numpy as np
import pytest

import indirecta as ind
from indirecta.derivation.life_table_grid import LifeTable
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.models.event_schedules import ALL_BIRTHS, FIRST_BIRTHS
from indirecta.models.kin_survival import Population
from support.death_years import DATE, deaths_by_date, deaths_by_year
from support.published import assert_within

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
GROWTH = 0.02
# Hill's own life table, with l(2) = 0.8.
HILL_ALPHA = 0.0221
# Hill's years from the mean first birth to the mean of all births, and between two births.
TO_ALL_BIRTHS, LATER = 7.19, 2.6 * np.arange(10)
# Hill prints no delays for fathers. His fathers' tables break off where the mean age plus the
# delay passes 33: at 31 from n = 35, and at 30 from n = 50. So theirs is half a year longer.
EXTRA_DELAY = {"mother": 0, "father": 0.5}
# Our delays are Hill's to about a tenth of a year, which moves a ratio nearly this much at n = 40.
ELDEST_BOUND = 0.005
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


def hills_delay(parent, lx, groups):
    """How much later than the first-born the eldest survivors were born, in Hill's tables."""
    return birth_orders(groups[1], lx) @ LATER + EXTRA_DELAY[parent]


def interpolated(parent, mean_age, delay, lx, groups):
    """The mix of first and all births whose weight lies `delay` years from one towards the other.

    A mix's weight averages theirs by each one's share of the fall between the two groups.
    """
    first = proportions(parent, FIRST_BIRTHS, mean_age, lx, groups)
    every = proportions(parent, ALL_BIRTHS, mean_age + TO_ALL_BIRTHS, lx, groups)
    shares = [(TO_ALL_BIRTHS - delay) / np.ptp(first), delay / np.ptp(every)]
    return np.average([first, every], axis=0, weights=shares)


def by_hills_model(parent, mean_age, lx, groups):
    """Hill adds the delay to both mean ages and then interpolates by it, so it counts twice."""
    delay = hills_delay(parent, lx, groups)
    return interpolated(parent, mean_age + delay, delay, lx, groups)


def with_the_delay_once(parent, mean_age, lx, groups):
    return interpolated(parent, mean_age, birth_orders(groups[1], lx) @ LATER, lx, groups)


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
def test_eldest_by_hills_model(parent, mean_age, options):
    found = eldest_gaps(by_hills_model, parent, mean_age, options, HILL_ALPHA)
    assert_within(found, 0, ELDEST_BOUND)
    # The adjustments for l(2) may add as much as the first-born weights err on Hill's own table.
    for alpha in (-0.3, 0.15):
        assert_within(eldest_gaps(by_hills_model, parent, mean_age, options, alpha), found, 0.003)


def test_the_fathers_delay_is_where_hills_tables_break_off():
    weights = ind.get_table("hill_eldest_weights").query("mean_age_first_birth >= 24 and n <= 50")
    lx = life_table(HILL_ALPHA)
    for parent, limit in (("mother", 28), ("father", 33)):
        cells = weights[weights["parent"] == parent]
        delays = [hills_delay(parent, lx, (n - 5, n)) for n in cells["n"]]
        beyond = cells["mean_age_first_birth"] + delays - limit
        # Our delays are Hill's only to about a twentieth of a year.
        clear = beyond.abs() > 0.05
        assert ((beyond > 0) == (cells["status"] == "unreliable"))[clear].all()


@pytest.mark.parametrize(("parent", "mean_age", "options"), ELDEST)
def test_eldest_reads_hills_tables_as_he_says(parent, mean_age, options):
    groups = np.arange(5, 45, 5)
    data = {"age": groups, "proportion_alive": 1 - groups / 60}
    table = ind.orphanhood(
        data, method="eldest", parent=parent, mean_age=mean_age, l2=0.83, **options
    ).table.head(7)
    equation = {None: "A.3.4", "low": "A.3.5", "high": "A.3.6"}[options.get("adult_mortality")]
    weights = ind.get_table("hill_eldest_weights").query(f"equation == '{equation}'")
    adjustments = ind.get_table("hill_eldest_adjustments").query(
        "parent == @parent and adult_mortality == 'standard'"
    )
    for row in table.itertuples():
        by_l2, by_age = (cells[cells["n"] == row.n] for cells in (adjustments, weights))
        age = mean_age + np.interp(0.83, by_l2["l2"], by_l2["adjustment_years"])
        weight = np.interp(age, by_age["mean_age_first_birth"], by_age["weight"])
        assert row.survival == pytest.approx(1 - (row.n - 5 * weight) / 60, abs=1e-12)


@pytest.mark.parametrize(("parent", "mean_age", "options"), ELDEST)
def test_eldest_overstates_survival_because_hill_counts_the_delay_twice(parent, mean_age, options):
    def with_parents_as_old_as_hills(parent, mean_age, lx, groups):
        excess = hills_delay(parent, lx, groups) + EXTRA_DELAY[parent]
        return by_birth_order(parent, mean_age + excess, lx, groups)

    true, once, twice = (
        eldest_gaps(model, parent, mean_age, options, HILL_ALPHA)
        for model in (by_birth_order, with_the_delay_once, with_parents_as_old_as_hills)
    )
    # The size of the bias, as the manual reports it.
    assert (true > 0).all()
    assert round(true[-1], 2) == {"mother": 0.03, "father": 0.06}[parent]
    # Interpolation is not the cause: with the delay once, it gives the sum over the orders.
    assert_within(once, true, ELDEST_BOUND)
    assert_within(twice, 0, ELDEST_BOUND)


@pytest.mark.parametrize("decline", [0, 0.02])
def test_empirical_dates_are_the_mean_dates_of_the_deaths(decline):
    series = ind.backdate(deaths_by_year(decline))
    table = ind.orphanhood(series, by=["series", "years_back"], timing="empirical").table
    truth = []
    for row in table.itertuples():
        dates, deaths = deaths_by_date(row.age + row.years_back, decline)
        truth.append(np.average(dates, weights=deaths * (dates < DATE - row.years_back)))
    assert_within(table["date"], truth, 0.01)
