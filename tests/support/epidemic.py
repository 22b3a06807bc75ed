"""A made-up HIV epidemic without treatment, followed cohort by cohort in single years."""

import numpy as np
import pandas as pd

import indirecta as ind

AGES = np.arange(100)
# Half of the infected die within 11 years.
_LIVES_ON = np.tril(0.5 ** (((AGES[:, None] - AGES - 0.5) / 11) ** 2), -1)
_EXPOSURE = np.where(AGES < 15, 0, np.exp(-(((AGES - 25) / 12) ** 2)))
_FERTILITY = np.clip(AGES - 14.5, 0, None) * np.clip(47.5 - AGES, 0, None) ** 2
_RELATIVE_FERTILITY, _TRANSMISSION, _GROWTH = 3 / 4, 1 / 3, 0.025


class Epidemic:
    """West women with a life expectancy of 60 but for HIV. `incidence(year)` is that at age 25."""

    def __init__(self, incidence):
        table = ind.model_life_table(e0=60).table
        self.lx = np.interp(AGES, table["age"], table["lx"])
        self.women = self.lx * np.exp(-_GROWTH * AGES)
        self.first = 1850
        born = np.arange(self.first, 2030)[:, None]
        risk = incidence(born + AGES + 0.5) * _EXPOSURE
        self.free = np.cumprod(1 - risk, axis=1) / (1 - risk)
        self.caught = self.free * risk
        self.infected = self.caught @ _LIVES_ON.T
        self.alive = self.free + self.infected

    def _in(self, year, values):
        return values[year - self.first - AGES, AGES]

    def prevalence(self, year):
        """Among women aged 15-49."""
        counts = [
            (self.women * self._in(year, v))[15:50].sum() for v in (self.infected, self.alive)
        ]
        return counts[0] / counts[1]

    def survival(self, year, to_age):
        """From age 25, in the life table of that year."""
        cohorts = year - self.first - AGES[:-1]
        steps = self.alive[cohorts, AGES[1:]] / self.alive[cohorts, AGES[:-1]]
        lx = self.lx * np.append(1, np.cumprod(steps))
        return lx[np.asarray(to_age)] / lx[25]

    def _children(self, year, age):
        """The children of an exact age, those whose mother lives, and her mean age at the birth."""
        mother = np.arange(15, 48)
        cohort, births = year - age - mother - self.first, (self.women * _FERTILITY)[mother]
        # Half of the infected children die within two years.
        reporting = _RELATIVE_FERTILITY * (1 - _TRANSMISSION * (1 - 0.5 ** (age / 2)))
        free, infected = self.free[cohort, mother], self.infected[cohort, mother]
        lingering = (self.caught[cohort] * (mother[:, None] > AGES) * _LIVES_ON[mother + age]).sum(
            1
        )
        alive = self.alive[cohort, mother + age] - (1 - reporting) * lingering
        return (
            births @ (free + reporting * infected),
            births @ (alive * self.lx[mother + age] / self.lx[mother]),
            np.average(mother, weights=births * (free + _RELATIVE_FERTILITY * infected)),
        )

    def inquiry(self, year):
        rows = []
        for age in range(0, 45, 5):
            each = [self._children(year, exact) for exact in range(age, age + 6)]
            children, alive, mean_age = np.average(each, axis=0, weights=[1, 2, 2, 2, 2, 1])
            rows.append((age, alive / children, mean_age, self.prevalence(year - age - 2), year))
        columns = ["age", "proportion_alive", "mean_age", "prevalence", "date"]
        return pd.DataFrame(rows, columns=columns)

    def series(self):
        years = range(1950, 2020)
        hiv = [*map(self.prevalence, years)]
        return pd.DataFrame({"year": years, "hiv": hiv, "art": 0, "pmtct": 0})
