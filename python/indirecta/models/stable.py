"""Lotka's equation, and the age structure and vital rates that follow from it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from indirecta.arrays import Array, join
from indirecta.models.age_intervals import pooled, years_lived

Columns = dict[str, Array]
FERTILE_AGES = np.arange(10, 51, 5)
# The equation's logarithm is nearly linear in r, so Newton's method needs no more.
_STEPS = 7


def intrinsic_rate(net_maternity: Array, midpoints: Array) -> Array:
    """The r at which the sum of net_maternity * exp(-r * age) is 1.

    Lotka's equation, as in Hill (1976), Cuadro 14; solved by Newton's method on its logarithm.
    """
    r = np.zeros((*net_maternity.shape[:-1], 1))
    for _ in range(_STEPS):
        discounted = net_maternity * np.exp(-r * midpoints)
        whole = total(discounted)
        r = r + np.log(whole) * whole / total(discounted * midpoints)
    return r


def stable_people(ages: Array, years: Array, ax: Array, last: Array, r: Array) -> Array:
    """People in each group for one birth a year now.

    A closed group stands at its midpoint, and the open one at its start plus its expectancy.
    nLx exp(-r age), as in Hill (1976), Cuadro 14; the open group's age is our own choice.
    """
    place = np.arange(len(ages))
    above_start = np.where(place == last, ax, np.append(np.diff(ages), 0) / 2)
    return np.where(years == 0, 0, years * np.exp(-r * (ages + above_start)))


def expected_deaths(lx: Array, years: Array, people: Array, last: Array) -> Array:
    """A year's deaths among `people`, whose open group is at place `last`, at the table's rates.

    sum(people ndx / nLx). Textbook arithmetic.
    """
    rates = pooled(lx - join(lx[..., 1:], 0), last) / pooled(years, last)
    counts = pooled(people, last)
    return total(np.where(counts == 0, 0, rates * counts))


def total(values: Array) -> Array:
    return values.sum(axis=-1, keepdims=True)


def stable_model(ages: Array, sexes: list[str]) -> Callable[..., tuple[Columns, Columns]]:
    """The model takes each sex's lx under its name, with ax_SEX, last_SEX and any people_SEX.

    It gives the columns by age, and the figures for the whole population.

    nrr = sum(f 5Lx) / (1 + sex_ratio), with the female L; generation = ln(nrr) / r;
    birth rate = births / stable people, and death rate = that less r.
    Textbook stable population theory, as applied in Hill (1976), Cuadro 14.
    """
    fertile, place = np.isin(ages, FERTILE_AGES), np.arange(len(ages))

    def model(
        rate: Array, sex_ratio: Array, last: Array, **given: Array
    ) -> tuple[Columns, Columns]:
        born = {"female": 1 / (1 + sex_ratio), "male": sex_ratio / (1 + sex_ratio)}
        years = {sex: years_lived(ages, given[sex], given[f"ax_{sex}"]) for sex in sexes}
        daughters = born["female"] * np.where(rate == 0, 0, rate * years["female"][..., fertile])
        r, nrr, tfr = (
            intrinsic_rate(daughters, FERTILE_AGES + 2.5),
            total(daughters),
            5 * total(rate),
        )
        mean_age = total(daughters * (FERTILE_AGES + 2.5)) / nrr
        found = {"r": r, "nrr": nrr, "grr": tfr * born["female"], "tfr": tfr}
        found["generation"] = np.where(np.abs(r) < 1e-8, mean_age, np.log(nrr) / r)

        stable = {
            sex: born[sex]
            * stable_people(ages, years[sex], given[f"ax_{sex}"], given[f"last_{sex}"], r)
            for sex in sexes
        }
        for suffix, members in _views(sexes):
            births = sum(born[sex] for sex in members) / sum(total(stable[sex]) for sex in members)
            found[f"intrinsic_birth_rate{suffix}"] = births
            found[f"intrinsic_death_rate{suffix}"] = births - r
        width = np.where(place < last, np.append(np.diff(ages), np.nan), np.nan)
        table = {"age": ages, "width": width, **_shares("stable", stable, last, width)}

        if "people_female" in given:
            people = {sex: given[f"people_{sex}"] for sex in born}
            table |= _shares("observed", {sex: people[sex] for sex in sexes}, last, width)
            table["ratio"] = table["observed_share"] / table["stable_share"]
            everyone = total(people["female"] + people["male"])
            found["cbr"] = total(rate * people["female"][..., fertile]) / everyone
            deaths = {
                sex: expected_deaths(given[sex], years[sex], people[sex], last) for sex in sexes
            }
            if "male" in sexes:
                found["cdr"] = (deaths["female"] + deaths["male"]) / everyone
            found |= {f"cdr_{sex}": deaths[sex] / total(people[sex]) for sex in sexes}
            found["dissimilarity"] = total(abs(table["observed_share"] - table["stable_share"])) / 2
        return table, found | {"sex_ratio": sex_ratio}

    return model


def _views(sexes: list[str]) -> list[tuple[str, list[str]]]:
    """The ending of a column's name, and the sexes that it covers."""
    return [("", sexes)] + [(f"_{sex}", [sex]) for sex in sexes if len(sexes) > 1]


def _shares(name: str, people: dict[str, Array], last: Array, width: Array) -> dict[str, Array]:
    everyone = sum(total(counts) for counts in people.values())
    shares: dict[str, Any] = {
        f"{name}{suffix or '_share'}": sum(pooled(people[sex], last) for sex in members) / everyone
        for suffix, members in _views(list(people))
    }
    return shares | {f"{name}_density": shares[f"{name}_share"] / width}
