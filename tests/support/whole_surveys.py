"""Made-up surveys that allow the methods beside the chain."""

import numpy as np
import pandas as pd

import indirecta as ind
from support import histories
from support.surveys import honduras

CHAIN_ONLY = {"headline": "chain"}
GROWTH, RECORDED = 0.025, 0.7


def women_file(**options):
    """The histories, with the summary columns of a DHS women's file."""
    women = histories.women(**options)
    age = np.clip((women["v008"] - women["v011"]) // 12, 15, 49)
    return women.assign(v012=age, v218=women.filter(like="b5_").sum(axis=1), v020=0)


def census(years, coverage=1.0):
    """A stable population at West level 15, `years` after 2000, with some of its deaths."""
    parts = []
    for sex in ("female", "male"):
        life = ind.model_life_table(sex=sex, level=15).table
        life = life.assign(deaths=life["Lx"] * life["mx"], group=life["age"] // 5 * 5)
        life = life.groupby("group", as_index=False)[["Lx", "deaths"]].sum()
        size = 5e4 * np.exp(GROWTH * (years - life["group"] - 2.5))
        counts = {"population": coverage * size * life["Lx"]}
        counts["deaths"] = RECORDED * size * life["deaths"]
        pooled = pd.DataFrame(counts).groupby(life["group"].clip(upper=80)).sum().round()
        ages = [*(f"{age}-{age + 4}" for age in pooled.index[:-1]), "80+"]
        parts.append(pooled.assign(sex=sex, age=ages))
    deaths = pd.concat(parts, ignore_index=True)
    return {"date": 2000.5 + years, "population": deaths.drop(columns="deaths"), "deaths": deaths}


def single_ages(heaping=1.0):
    """People by sex and single age, with `heaping` times as many at ages that end in 0 or 5."""
    ages = np.arange(91)
    people = 5e4 * np.exp(-0.04 * ages) * np.where((ages % 5 == 0) & (ages > 15), heaping, 1)
    one_sex = pd.DataFrame({"age": [*map(str, ages[:-1]), "90+"], "population": people.round()})
    return pd.concat([one_sex.assign(sex=sex) for sex in ("female", "male")], ignore_index=True)


def with_further_questions():
    births = honduras("births")["births"]
    deaths = births[["age", "women", "births"]].assign(deaths=40, pregnancy_deaths=5)
    return honduras("children", "births", "mother") | {
        "population": single_ages(2),
        "pregnancy_deaths": deaths,
        "sisterhood": ind.load_example("nigeria_2011_sisters"),
        "parities": ind.load_example("cambodia_2008_parities"),
    }


def two_censuses(years=10):
    """The same answers at both, so that the cohort between them gives those answers too."""
    answers = honduras("children", "births", "mother")
    return [census(0, coverage=0.9) | answers, census(years) | answers]
