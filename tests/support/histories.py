"""Made-up histories with known rates, lived in continuous time and recorded as DHS would."""

import numpy as np
import pandas as pd

# The share of total fertility in each group from 15-19, and of childhood's hazard in each span.
PATTERN = np.array([0.11, 0.24, 0.25, 0.20, 0.13, 0.055, 0.015])
CHILD_AGES, CHILD_HAZARD = np.array([0, 1 / 12, 1, 5]), np.array([0, 0.3, 0.65, 1])
RELATED_SHARE = 0.2


def month(year):
    return np.floor((year - 1900) * 12) + 1


def child_dying(q0_5, age):
    return 1 - (1 - q0_5) ** np.interp(age, CHILD_AGES, CHILD_HAZARD)


def _births(random, age, tfr, slots):
    """Each woman's ages at her births, latest first: a Poisson process."""
    cumulated, ages = np.append(0, tfr * PATTERN.cumsum()), np.arange(15, 55, 5)
    left = np.interp(age, ages, cumulated)[:, None]
    left = left - random.exponential(size=(len(age), slots)).cumsum(axis=1)
    return np.where(left > 0, np.interp(left, cumulated, ages), np.nan)


def _age_at_death(random, q0_5, shape):
    drawn = random.exponential(size=shape) / -np.log(1 - q0_5)
    return np.where(drawn < 1, np.interp(drawn, CHILD_HAZARD, CHILD_AGES), np.inf)


def women(size=3000, tfr=5.0, q0_5=0.12, adult_rate=0.005, seed=1, clusters=40, siblings=4):
    """A women's file. Adults die at one rate from age 15, and brothers at 1.5 times that."""
    random = np.random.default_rng(seed)
    now, age = random.uniform(2015.3, 2015.7, (size, 1)), random.uniform(15.1, 50, size)
    born, cluster = now - age[:, None], random.integers(0, clusters, size)
    columns = {"v005": 500_000 + 250_000 * (cluster % 5), "v021": cluster + 1}
    columns |= {"v023": cluster % 4 + 1, "v025": cluster % 2 + 1}
    columns |= {"v008": month(now[:, 0]), "v011": month(born[:, 0])}
    birth = born + _births(random, age, tfr, 20)
    lived = _age_at_death(random, q0_5, birth.shape)
    dead = birth + lived < now
    listed = {
        "b3": month(birth),
        "b4": np.where(np.isnan(birth), np.nan, random.integers(1, 3, birth.shape)),
        "b5": np.where(np.isnan(birth), np.nan, ~dead),
        "b7": np.where(dead, np.floor(12 * lived), np.nan),
    }
    columns["v201"] = np.isfinite(birth).sum(axis=1)
    birth = born + random.uniform(-14, 14, (size, siblings))
    sex = random.integers(1, 3, birth.shape)
    death = birth + 15 + random.exponential(size=birth.shape) / (adult_rate * (2 - sex / 2))
    dead = death < now
    related = np.where(random.random(birth.shape) < RELATED_SHARE, 3, 1)
    listed |= {
        "mm1": sex,
        "mm2": 1 - dead,
        "mm4": month(birth),
        "mm8": np.where(dead, month(death), np.nan),
        "mm9": np.where(dead & (sex == 2), related, np.nan),
    }
    for name, values in listed.items():
        used = columns["v201"].max() if name.startswith("b") else siblings
        columns |= {f"{name}_{n + 1:02}": values[:, n] for n in range(used)}
    return pd.DataFrame(columns)


def one_row_each(wide, prefix):
    """The file of children ("b") or of siblings ("mm") that goes with a women's file."""
    stems = sorted({name.split("_")[0] for name in wide if name.startswith(prefix)})
    own = wide.filter(regex=f"^v|^{prefix}").reset_index()
    long = pd.wide_to_long(own, stems, "index", "number", sep="_")
    return long.dropna(subset=stems, how="all").reset_index(drop=True)


def members(size=4000, tfr=5.0, q0_5=0.12, adult_rate=0.005, fostered=0.15, seed=1):
    """A member file of households with one woman each. Her children outlive her, unlinked."""
    random = np.random.default_rng(seed)
    age = random.uniform(15, 66, size)
    death = 15 + random.exponential(size=size) / adult_rate
    at_birth = _births(random, np.minimum(age, death), tfr, 20)
    child_age = age[:, None] - at_birth
    home, number = (
        (child_age < 15) & (child_age < _age_at_death(random, q0_5, at_birth.shape))
    ).nonzero()
    linked = (death > age)[home] & (random.random(len(home)) > fostered)
    adults = np.flatnonzero(death > age)
    people = pd.concat(
        [
            pd.DataFrame({"home": adults, "hvidx": 1, "hv104": 2, "hv105": age[adults] // 1}),
            pd.DataFrame(
                {
                    "home": home,
                    "hvidx": number + 2,
                    "hv104": random.integers(1, 3, len(home)),
                    "hv105": child_age[home, number] // 1,
                    "hv112": linked * 1,
                }
            ),
        ],
        ignore_index=True,
    ).sample(frac=1, random_state=seed, ignore_index=True)
    number, cluster = np.divmod(people.pop("home"), 40)
    design = {"hv001": cluster + 1, "hv002": number, "hv023": cluster % 4, "hv025": cluster % 2 + 1}
    return people.assign(**design, hv005=500_000 + 250_000 * (cluster % 5), hv102=1, hv008=1387)
