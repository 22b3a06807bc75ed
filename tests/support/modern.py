"""A stable population with low mortality, integrated from formulas that no estimator uses.

Everyone answers correctly, nothing changes over time and there is no sampling noise.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.optimize import brentq

STEP = 1 / 8
AGES = np.arange(STEP / 2, 115, STEP)
DATE = 2020.5
_LAWS = {"female": (0.012, 0.0004, 0.000026, 0.094), "male": (0.015, 0.001, 0.00006, 0.089)}
_BIRTHS = {"female": 15_000, "male": 15_750}
_GROUPS = np.arange(15, 50, 5)


def in_groups(values, bounds):
    return np.add.reduceat(values, np.searchsorted(AGES, bounds))


@dataclass(frozen=True)
class Modern:
    """Fertility is a gamma curve from age 13; `hazard` multiplies mortality at all ages."""

    tfr: float = 2.3
    mean_age: float = 26.8
    sd: float = 5.6
    hazard: float = 1

    def lx(self, sex, x=AGES):
        q, c, d, g = _LAWS[sex]
        return np.exp(-self.hazard * (-q * np.expm1(-2 * x) + c * x + d * np.expm1(g * x) / g))

    def e0(self, sex):
        return self.lx(sex).sum() * STEP

    def q15_60(self, sex):
        return 1 - self.lx(sex, 60) / self.lx(sex, 15)

    def fertility(self, x=AGES):
        scale = self.sd**2 / (self.mean_age - 13)

        def curve(x):
            years = np.maximum(x - 13, 0)
            return years ** ((self.mean_age - 13) / scale - 1) * np.exp(-years / scale) * (x < 50)

        return self.tfr * curve(x) / (curve(AGES).sum() * STEP)

    @cached_property
    def growth(self):
        daughters = self.lx("female") * self.fertility() * STEP / 2.05
        return brentq(lambda r: daughters @ np.exp(-r * AGES) - 1, -0.1, 0.1)

    def people(self, sex):
        return _BIRTHS[sex] * np.exp(-self.growth * AGES) * self.lx(sex) * STEP

    def population(self, open_age=85):
        bounds, frames = [0, 1, *range(5, open_age + 1, 5)], []
        for sex in _LAWS:
            dying = np.log(self.lx(sex, AGES - STEP / 2) / self.lx(sex, AGES + STEP / 2)) / STEP
            counts = {"population": self.people(sex), "deaths": self.people(sex) * dying}
            counts = {name: in_groups(values, bounds).round() for name, values in counts.items()}
            frames.append(pd.DataFrame({"sex": sex, "age": bounds, **counts}))
        return pd.concat(frames, ignore_index=True)

    def _answers(self, asked, **shares):
        bounds = [*_GROUPS, 50]
        counts = {n: in_groups(asked * share, bounds)[:-1].round() for n, share in shares.items()}
        return pd.DataFrame({"age": _GROUPS, **counts})

    def women(self):
        births = self.fertility() * STEP
        born = np.cumsum(births) - births / 2
        died = 1 - (self.lx("female") + 1.05 * self.lx("male")) / 2.05
        dead = np.convolve(births, (died + np.append(0, died[:-1])) / 2)[: len(AGES)]
        recent = born - np.interp(AGES - 1, AGES, born)
        shares = {"women": 1, "children_born": born, "children_dead": dead, "births": recent}
        return self._answers(self.people("female"), **shares)

    def parents(self, parent):
        sex, gap, early = ("female", 0, 0) if parent == "mother" else ("male", 4, 0.75)
        weights = self.people(sex) * self.fertility(AGES - gap)
        age, weights = AGES[weights > 0], weights[weights > 0] / weights.sum()
        alive = self.lx(sex, AGES[:, None] + age) / self.lx(sex, age - early) @ weights
        asked = self.people("female") + self.people("male")
        return self._answers(asked, alive=alive, dead=1 - alive).assign(mean_age=weights @ age)

    def survey(self):
        tables = {name: self.women() for name in ("children", "births")}
        tables |= {name: self.parents(name) for name in ("mother", "father")}
        return tables | dict.fromkeys(["population", "deaths"], self.population()) | {"date": DATE}
