"""The answers that a national history implies, in a census of a million people.

The file of rates says nothing of fathers' ages, marriage or misreporting, so those are invented.
Ages are exact, nobody migrates, and relatives die independently of each other.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from indirecta.arrays import Array
from joint_calibration.national_history import (
    AGES,
    QUARTERS,
    SEXES,
    NationalHistory,
    read_grid,
)

CENSUS_DATES = (2000.5, 2010.5)
GROUPS = np.arange(5, 60, 5)
RELATIVES = ("mother", "father", "sister", "brother", "husband", "wife")
# The respondents' exact ages run down the first axis of every array.
AGE = np.arange(5.5, 60)[:, None]
_AT_BIRTH = np.arange(12.5, 50)
_MEN = np.arange(15.5, 75)
_ADOPTED_UNDER = 10
# In years. The analyst makes the same mistakes at both censuses.
_SD_OF_MISTAKES = {
    "age_gap": 1,
    "husband_smam": 0.5,
    "wife_smam": 0.5,
    "husband_mean_age": 1,
    "wife_mean_age": 1,
}


@dataclass(frozen=True)
class Customs:
    """How much older fathers and husbands are, and when women marry."""

    age_gap: float
    smam: float = 20
    smam_rise: float = 0

    @classmethod
    def invented(cls, region: str, random: np.random.Generator) -> "Customs":
        polygynous = region in ("Western Africa", "Middle Africa")
        gap = 9 if polygynous else 6.5 if "Africa" in region else 4.5
        smam = 20.5 if "Africa" in region else 22
        return cls(*random.uniform([gap - 1.5, smam - 2, 0], [gap + 1.5, smam + 2, 0.06]))

    def partners(self) -> Array:
        """(women's ages, men's ages): the man is older by a gamma gap, of -6 years or more."""
        mean, sd = self.age_gap + 6, 2 + self.age_gap / 2
        return stats.gamma.pdf(_MEN - _AT_BIRTH[:, None] + 6, (mean / sd) ** 2, scale=sd**2 / mean)

    def weddings(self, ago: Array) -> Array:
        """Women's first marriages by age, after a lognormal wait from 12."""
        wait, spread = self.smam - self.smam_rise * ago - 12, 0.5
        return stats.lognorm.pdf(_AT_BIRTH - 12, spread, scale=wait * np.exp(-(spread**2) / 2))


def _shares(weights: Array) -> Array:
    return weights / weights.sum(axis=-1, keepdims=True)


class Census:
    def __init__(self, history: NationalHistory, date: float, customs: Customs) -> None:
        self.history, self.date, self.customs = history, date, customs
        everyone = sum(read_grid(history.people[sex], date, AGES).sum() for sex in SEXES) / QUARTERS
        self.asked = {sex: 1e6 * self.people(sex, 0, AGE[:, 0]) / everyone for sex in SEXES}
        women = self.people("female", AGE, _AT_BIRTH)
        self.mothers = _shares(women * self.rate(AGE, _AT_BIRTH))

    def people(self, sex: str, ago: Array | float, age: Array) -> Array:
        return read_grid(self.history.people[sex], self.date - ago, age)

    def rate(self, ago: Array, age: Array) -> Array:
        return read_grid(self.history.fertility, self.date - ago, age)

    def alive(self, sex: str, ago: Array | float, age: Array) -> Array:
        return read_grid(self.history.survivors[sex], self.date - ago, age)

    def children(self) -> tuple[Array, Array, Array]:
        """A woman's births, dead children and births in the last year, by the trapezoid rule."""
        ago = np.arange(50 * QUARTERS) / QUARTERS
        births = self.rate(ago, AGE - ago) / QUARTERS * np.where(ago == 0, 0.5, 1)
        dead = 1 - sum(
            self.history.share_of_births(sex, self.date - ago) * self.alive(sex, 0, ago)
            for sex in SEXES
        )
        # This makes the first trapezoid exact for deaths that go as age^0.3.
        dead[0] = dead[1] * (2 / 1.3 - 1)
        last_year = np.clip((1 - ago) * QUARTERS + 0.5, 0, 1)
        return births.sum(axis=1), births @ dead, births @ last_year

    def parent_dead(self, parent: str, by_age: Array) -> Array:
        """The share whose parent had died when the respondent was `by_age`."""
        sex, ages, weights, early = "female", _AT_BIRTH, self.mothers, 0.0
        if parent == "father":
            sex, ages, early = "male", _MEN, 0.75
            weights = _shares(self.mothers @ self.customs.partners())
        then = self.alive(sex, AGE - by_age, ages + by_age)
        return 1 - (weights * then / self.alive(sex, AGE + early, ages - early)).sum(axis=1)

    def siblings(self, sex: str) -> tuple[Array, Array]:
        """A respondent's siblings who reached 15, and those of them who are alive."""
        reached, living = np.zeros((2, len(AGE)))
        at_own_birth = self.alive("female", AGE, _AT_BIRTH)
        for later in range(-len(_AT_BIRTH), len(_AT_BIRTH)):
            age, mothers_age = AGE - later, _AT_BIRTH + later
            there = np.minimum(self.alive("female", age, mothers_age) / at_own_birth, 1)
            born = (self.mothers * there * self.rate(age, mothers_age)).sum(axis=1)
            age = age[:, 0]
            # Few births come within two years of the respondent's.
            born *= (age > 15) * min(abs(later) / 2, 1) ** 2
            born *= self.history.share_of_births(sex, self.date - age)
            reached += born * self.alive(sex, age - 15, np.array(15))
            living += born * self.alive(sex, 0, age)
        return reached, living

    def spouses(self, spouse: str) -> tuple[Array, Array, float]:
        """The shares ever married and with a dead first spouse, and the newly weds' mean age."""
        ago = np.arange(48.0)[:, None]
        brides, partners = self.customs.weddings(ago), _shares(self.customs.partners())
        couples = (brides * self.people("female", ago, _AT_BIRTH))[..., None] * partners
        sex, own_ages, ages, marrying = "male", _AT_BIRTH, _MEN, brides
        if spouse == "wife":
            sex, own_ages, ages, marrying = "female", _MEN, _AT_BIRTH, brides @ partners
            couples = couples.swapaxes(1, 2)
        survival = self.alive(sex, 0, ages + ago) / self.alive(sex, ago, ages)
        widowed = 1 - (_shares(couples + 1e-300) * survival[:, None]).sum(axis=-1)
        # (respondents, years ago, own ages): 1 where that was the respondent's age then.
        wed = (AGE[..., None] - ago == own_ages) * np.where(ago == 0, 0.5, 1) * marrying
        mean_age = _shares(couples[0].sum(axis=0)) @ ages
        return wed.sum(axis=(1, 2)), (wed * widowed).sum(axis=(1, 2)), float(mean_age)

    def answers(self, random: np.random.Generator, mistakes: dict[str, float]) -> pd.DataFrame:
        """Expected counts by age group: answered truly, and then `misreported`.

        The mean ages and the gap are as the analyst is told them: true, plus the `mistakes`.
        """
        women, men, age = self.asked["female"], self.asked["male"], AGE[:, 0]
        born, dead, births = self.children()
        siblings = {"sister": self.siblings("female"), "brother": self.siblings("male")}
        spouses = {spouse: self.spouses(spouse) for spouse in ("husband", "wife")}
        gap, smam = self.customs.age_gap, self.customs.smam
        true = {"age_gap": gap, "husband_smam": smam, "wife_smam": smam + gap}
        true |= {f"{spouse}_mean_age": own[2] for spouse, own in spouses.items()}
        told = {name: value + mistakes.get(name, 0) for name, value in true.items()}
        frames = []
        for misreported in (False, True):

            def fault(low: float, high: float, on: bool = misreported) -> float:
                return random.uniform(low, high) if on else 0

            died = dead * (1 + fault(0.1, 0.6) * np.exp(-np.maximum(age - 17.5, 0) / 3.5))
            omitted = died * fault(0, 0.12) * np.clip((age - 10) / 35, 0, 1)
            counts = {
                "women": women,
                "children_born": women * (born - omitted),
                "children_dead": women * (died - omitted),
                "births": women * births * (1 + fault(-0.25, 0.05)),
            }
            for parent, most in (("mother", 0.5), ("father", 0.3)):
                adopted = fault(0, most) * self.parent_dead(parent, np.minimum(AGE, _ADOPTED_UNDER))
                counts[f"{parent}_dead"] = (women + men) * (self.parent_dead(parent, AGE) - adopted)
                counts[f"{parent}_alive"] = women + men - counts[f"{parent}_dead"]
            recalled = 1 - fault(0.05, 0.3) * np.clip((age - 5) / 40, 0, 1)
            for sibling, (reached, living) in siblings.items():
                counts[f"{sibling}_dead"] = women * (reached - living) * recalled
                counts[f"{sibling}_alive"] = women * living
            for (spouse, (married, widowed, _)), asked in zip(
                spouses.items(), (women, men), strict=True
            ):
                counts[f"{spouse}_dead"] = asked * widowed * (1 - fault(0, 0.3))
                counts[f"{spouse}_alive"] = asked * married - counts[f"{spouse}_dead"]
            labels = {"code": self.history.code, "date": self.date, "misreported": misreported}
            by_group = {name: count.reshape(-1, 5).sum(axis=1) for name, count in counts.items()}
            frames.append(pd.DataFrame(labels | {"age": GROUPS} | by_group | told))
        return pd.concat(frames, ignore_index=True)


def censuses(history: NationalHistory) -> pd.DataFrame:
    """A country's two censuses. Its code is the seed of all that is invented."""
    random = np.random.default_rng(history.code)
    customs = Customs.invented(history.region, random)
    mistakes = {name: random.normal(0, sd) for name, sd in _SD_OF_MISTAKES.items()}
    both = (Census(history, date, customs).answers(random, mistakes) for date in CENSUS_DATES)
    return pd.concat(both)


def drawn(expected: pd.DataFrame, people: int, seed: int = 0) -> pd.DataFrame:
    """A simple random sample of people of all ages: Poisson births and binomial deaths."""
    random, share, sample = np.random.default_rng(seed), people / 1e6, expected.copy()

    def dying(asked: pd.Series, dead: pd.Series, whole: pd.Series) -> Array:
        return random.binomial(asked, (dead / whole).fillna(0).clip(0, 1))

    sample["women"] = np.rint(expected["women"] * share).astype(int)
    for name in ("children_born", "births"):
        sample[name] = random.poisson(sample["women"] * expected[name] / expected["women"])
    sample["children_dead"] = dying(
        sample["children_born"], expected["children_dead"], expected["children_born"]
    )
    for relative in RELATIVES:
        whole = expected[f"{relative}_alive"] + expected[f"{relative}_dead"]
        asked = np.rint(whole * share).astype(int)
        sample[f"{relative}_dead"] = dying(asked, expected[f"{relative}_dead"], whole)
        sample[f"{relative}_alive"] = asked - sample[f"{relative}_dead"]
    return sample
