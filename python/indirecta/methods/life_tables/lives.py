"""The direct method: a life table from each person's ages at entry and at death or exit."""

from typing import Any, NamedTuple

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimate import Observed
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Sample
from indirecta.labels.ages import OLDEST
from indirecta.labels.numeric import numbers
from indirecta.methods.life_tables.mortality_by_age import Schedule
from indirecta.models.life_table_columns import abridged_ages
from indirecta.results.flags import (
    FEW_AT_RISK,
    FEW_DEATHS,
    FEWEST_AT_RISK,
    FEWEST_DEATHS,
    LATE_START,
)

LIFE_COLUMNS = ("entry_age", "exit_age", "age_at_death", "died", "weight")
# The order of what happens at the same age.
_BOUND, _ENTRY, _DEATH, _EXIT = range(4)


class Lives(NamedTuple):
    population: Array
    entry: Array
    exit: Array
    died: Array
    weight: Array


def product_limit(lives: Lives, size: int, ages: Array) -> dict[str, Array]:
    """Kaplan and Meier's estimate with late entry, summed up for (populations, ages).

    qx = 1 - product of (1 - w / W) over the group's deaths, each of weight w among W at risk;
    Greenwood's sum is that of w^2 / (W (W - w)). Kaplan and Meier (1958), with sampling weights.
    """
    people, bounds = len(lives.entry), size * len(ages)
    population = np.concatenate([np.arange(bounds) // len(ages), *[lives.population] * 2])
    age = np.concatenate([np.tile(ages, size), lives.entry, lives.exit])
    kind = np.concatenate(
        [np.full(bounds, _BOUND), np.full(people, _ENTRY), np.where(lives.died, _DEATH, _EXIT)]
    )
    weight = np.concatenate([np.zeros(bounds), lives.weight, lives.weight])
    order = np.lexsort([kind, age, population])
    age, kind, weight = age[order], kind[order], weight[order]
    starts = np.flatnonzero(kind == _BOUND)
    cell = np.cumsum(kind == _BOUND) - 1

    def summed(values: Array) -> Array:
        return np.add.reduceat(values, starts, dtype=float).reshape(size, -1)

    def so_far_in_group(values: Array) -> Array:
        total = np.cumsum(values)
        return total - total[starts][cell]

    # Everyone who enters leaves, so the running totals return to zero between populations.
    change = np.select([kind == _ENTRY, kind > _ENTRY], [1, -1], 0)
    count = np.cumsum(change)
    left = np.where(count == 0, 0, np.cumsum(change * weight))
    dies = kind == _DEATH
    last_dies, others_live = dies & (count == 0), dies & (count > 0)
    log_survival = np.where(others_live, np.log(left / (left + weight)), 0)
    alive = np.where(so_far_in_group(last_dies) > 0, 0, np.exp(so_far_in_group(log_survival)))
    lasts = np.maximum(np.append(np.diff(age), 0), 0)
    qx = np.where(summed(last_dies) > 0, 1, -np.expm1(summed(log_survival)))
    # The share of the group's entrants that each death stands for, and its years into the group.
    mass = np.where(dies, np.roll(alive, 1) - alive, 0)
    into = age - age[starts][cell]
    ax = summed(mass * into) / qx
    return {
        "qx": qx,
        "ax": np.where(qx == 0, np.append(np.diff(ages), 0) / 2, ax),
        "ax_variance": summed((mass * (into - np.nan_to_num(ax).flat[cell])) ** 2) / qx**2,
        "greenwood": summed(np.where(others_live, weight**2 / (left * (left + weight)), 0)),
        "deaths": summed(dies * weight),
        "counted_deaths": summed(dies),
        "exposure": summed(left * lasts),
        "counted_exposure": summed(count * lasts),
        "thin": summed((count < FEWEST_AT_RISK) & (lasts > 0) & (alive > 0)) > 0,
    }


def read_lives(populations: Populations, found: dict[str, Any], ages: Array | None) -> Schedule:
    lives = _checked_lives(populations, found)
    if ages is None:
        ages = abridged_ages(int(lives.exit.max(initial=0)) // 5 * 5 + 5)
        ages = ages[np.searchsorted(ages, lives.entry.min(initial=ages[-2]), side="right") - 1 :]
    kept = lives.exit >= ages[0]
    lives = Lives(*(values[kept] for values in lives._replace(entry=lives.entry.clip(ages[0]))))
    groups = product_limit(lives, populations.size, ages)
    qx, place = groups["qx"], np.arange(len(ages))
    oldest = np.zeros(populations.size)
    np.maximum.at(oldest, lives.population, lives.exit)
    seen = (groups["counted_exposure"] > 0) | (groups["counted_deaths"] > 0)
    first = seen.argmax(axis=1)[:, None]
    # The table ends with the group in which observation does; it is open unless all die in it.
    last = np.maximum(np.searchsorted(ages, oldest, side="right")[:, None] - 1, first)
    populations.reject(
        (qx == 1) & (place < last),
        lambda _, group: (
            f"Everyone under observation died before age {ages[group + 1]}, which ends the table "
            "although others enter later. Start it at an older age with ages."
        ),
    )
    populations.reject(
        seen.sum(axis=1) == 0, lambda _: "Nobody is under observation at these ages."
    )
    extinct = np.take_along_axis(qx == 1, last, axis=1)
    ax = np.where((place == last) & ~extinct, np.nan, groups["ax"])
    last = np.minimum(last + extinct, place[-1])
    youngest = np.full(populations.size, np.inf)
    np.minimum.at(youngest, lives.population, lives.entry)
    # Most infants who die do so at once, so at birth no delay is harmless.
    late_start = youngest[:, None] - ages[first] > np.minimum(ages[first], 1)
    # The number of people whose binomial error is Greenwood's.
    mean_at_risk = groups["counted_exposure"] / np.append(np.diff(ages), 1)
    size = np.where(qx == 0, mean_at_risk, qx / ((1 - qx) * groups["greenwood"]))
    size = np.where(qx == 1, groups["counted_deaths"], size)
    # Likewise for ax, as if it were a Poisson mean.
    ax_size = np.where(groups["ax_variance"] > 0, ax / groups["ax_variance"], np.inf)
    return Schedule(
        ages,
        first,
        last,
        Observed(
            {"qx": np.where(seen, qx, np.nan), "ax": ax},
            {"qx": Sample(size, binomial=True), "ax": Sample(ax_size, binomial=False)},
        ),
        {name: groups[name] for name in ("deaths", "exposure")},
        {
            FEW_DEATHS: groups["counted_deaths"] < FEWEST_DEATHS,
            FEW_AT_RISK: groups["thin"],
            LATE_START: late_start,
        },
    )


def _checked_lives(populations: Populations, found: dict[str, Any]) -> Lives:
    def refuse(impossible: Array, name: str, remedy: str) -> None:
        populations.reject_rows(
            impossible,
            lambda row: (
                f"In row {row + 1}, column {found[name]!r} holds "
                f"{populations.cell(found[name], row)}. {remedy}"
            ),
        )

    def column(name: str, default: float, highest: float, remedy: str) -> Array:
        if name not in found:
            return np.full(len(populations.frame), default)
        cells = populations.frame[found[name]]
        is_truth = name == "died" and cells.dropna().isin([True, False]).all()
        values = numbers(cells.astype("Float64") if is_truth else cells)[0]
        refuse(~((values >= 0) & (values <= highest)), name, remedy)
        return values

    end = "exit_age" if "exit_age" in found else "age_at_death"
    if end == "exit_age" and "died" not in found:
        raise InputError(
            "The column died is missing: 1 for those who died at exit_age and 0 for the rest. If "
            "everyone was followed until death, call the ages age_at_death."
        )
    entry = column("entry_age", 0, OLDEST, "Give an age in years.")
    censored = "For someone not seen to die, give the last age seen as exit_age, with died 0."
    exit_age = column(end, 0, OLDEST, f"Give an age in years. {censored}")
    died = column("died", 1, 1, "Write 1 for a death and 0 otherwise.")
    if "died" in found:
        refuse(died % 1 > 0, "died", "Write 1 for a death and 0 otherwise.")
    refuse(exit_age < entry, end, "That is before the age at entry.")
    weight = column("weight", 1, np.inf, "Give a weight of 0 or more.")
    if "entry_age" not in found:
        populations.notes.append("There is no entry_age, so everyone is observed from birth.")
    kept = ~populations.rejected[populations.of_row] & (weight > 0)
    if not (exit_age[kept] % 1).any():
        populations.notes.append(
            "The ages are whole numbers and were taken as exact. If they are completed years, add "
            "0.5, or life expectancy will be half a year short."
        )
    return Lives(*(v[kept] for v in (populations.of_row, entry, exit_age, died == 1, weight)))
