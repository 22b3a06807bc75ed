"""Districts whose true shifts are known: regions differ by 0.2, and their districts by 0.15."""

import numpy as np
import pandas as pd

import indirecta as ind

CHILDREN_DEAD = {20: 0.88, 25: 1.0, 30: 1.1}
PARITY = {15: 0.15, 20: 1.0, 25: 2.0, 30: 3.0}
MOTHERS_DEAD = {10: 0.04, 15: 0.07, 20: 0.11, 25: 0.17, 30: 0.25, 35: 0.35}


def true_shifts(random, count=300, regions=15):
    region = np.arange(count) % regions
    return region, random.normal(0, 0.2, regions)[region] + random.normal(0, 0.15, count)


def shifted(share, shift):
    odds = np.asarray(share) / (1 - np.asarray(share)) * np.exp(shift[:, None])
    return odds / (1 + odds)


def frame(region, ages, **columns):
    shape = (len(region), len(ages))
    labels = {"region": region[:, None], "district": np.arange(len(region))[:, None], "age": ages}
    return pd.DataFrame(
        {k: np.broadcast_to(v, shape).ravel() for k, v in (labels | columns).items()}
    )


def children(seed, deaths=20, share_dead=0.042, count=300):
    """About so many deaths a district, to women aged 20-34. Also gives the expected counts."""
    random = np.random.default_rng(seed)
    region, shift = true_shifts(random, count)
    women = max(1, round(deaths / share_dead / 6.4))
    born = np.round(women * np.array(list(PARITY.values()))).astype(int)
    share = shifted(share_dead * np.array([1, *CHILDREN_DEAD.values()]), shift)
    dead = random.binomial(born, share)
    data = frame(region, list(PARITY), women=women, children_born=born, children_dead=dead)
    return data, data.assign(children_dead=(born * share).ravel())


def scores(deaths, share_dead, runs):
    """The shifts' root mean square errors, and how often the intervals hold the truth.

    The true level is what the method gives with no sampling error, so its own error is left out.
    """
    found = []
    for seed in range(runs):
        data, expected = children(seed, deaths, share_dead)
        exact = expected.assign(sample_size=1e7)
        table, truth = (
            ind.small_areas(each, by="district", within="region", standard="general").table
            for each in (data, exact)
        )
        sums = expected.query("age >= 20").groupby(["region", "district"]).sum()
        true_shift = against_whole(sums["children_dead"], sums["children_born"], 0)
        # The usual direct estimate adds half a death, so that it is finite.
        direct = against_whole(table["deaths"], table["people"], 0.5)
        found.append(
            {
                "direct": np.mean((direct - true_shift) ** 2),
                "shrunk": np.mean((table["shift"] - true_shift) ** 2),
                "shift_held": (abs(table["shift"] - true_shift) < 1.96 * table["shift_se"]).mean(),
                "level_held": truth["q0_5"]
                .between(table["q0_5_lower"], table["q0_5_upper"])
                .mean(),
            }
        )
    return pd.DataFrame(found).mean() ** [0.5, 0.5, 1, 1]


def against_whole(deaths, people, added):
    whole = deaths.sum() / (people - deaths).sum()
    return np.log((deaths + added) / (people - deaths + added) / whole).to_numpy()


def mothers(seed, respondents=30, count=300):
    random = np.random.default_rng(seed)
    region, shift = true_shifts(random, count)
    dead = random.binomial(respondents, shifted(list(MOTHERS_DEAD.values()), shift))
    return frame(region, list(MOTHERS_DEAD), alive=respondents - dead, dead=dead)
