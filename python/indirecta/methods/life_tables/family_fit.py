"""Choose a model life table from adult survival ratios alone."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from indirecta.arrays import EDGE, Array, outside
from indirecta.estimation.assemble import tidy_frame
from indirecta.estimation.estimate import UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.several_inputs import independent_sources
from indirecta.labels.sexes import SEXES
from indirecta.methods.life_tables.life_table_result import HEADLINE, Fit
from indirecta.methods.life_tables.ratios import Ratios, mean_of_used
from indirecta.models import coale_demeny
from indirecta.models.age_intervals import pooled
from indirecta.models.families import FAMILIES, Family, family_name, model_family
from indirecta.models.life_table_columns import abridged_ages, life_table_columns, summary_indices
from indirecta.options import as_list
from indirecta.results.flags import EXTENDABLE_FAMILY, EXTRAPOLATED, NO_FAMILY, ONE_RATIO

# All families reach this age, so that populations in different ones share their age groups.
_AGES = abridged_ages(80)
_COMPARED = ("e0", "e25", "q0_5", "q15_60")
_NOTE = (
    "Mortality in childhood, and so e0, comes from the family alone, and the standard errors take "
    "the family as known. details has the ranking: families that fit about as well can differ "
    "widely in e0."
)


def nearest_place(survival: Array, used: Array, curves: Array, curve: Array) -> tuple[Array, Array]:
    """The least-squares place among the levels, and the ratios there.

    `curves` is (pairs of ages, levels), linear between levels, and `curve` picks each ratio's
    row of it. Beyond the first or last level the place is extrapolated.
    Between two levels, share = sum((survival - low) rise) / sum(rise^2). Our own procedure.
    """

    def step_from(below: Array) -> tuple[Array, Array, Array]:
        low = curves[curve, below]
        rise = curves[curve, below + 1] - low
        share = mean_of_used((survival - low) * rise, used) / mean_of_used(rise**2, used)
        return share, low, rise

    below = np.zeros((*survival.shape[:-1], 1), dtype=np.intp)
    remaining = last = curves.shape[1] - 1
    while remaining > 1:
        half = remaining // 2
        # A curve is flat only at its worst levels, and there the share is NaN: move on.
        below = below + half * ~(step_from(below + half)[0] < 0)
        remaining -= half
    share, low, rise = step_from(below)
    share = np.where(below < last - 1, np.minimum(share, 1), share)
    return below + share, low + share * rise


def fit_level(
    family: Family, survival: Array, used: Array, ages: Array, extrapolate: bool
) -> tuple[Array, Array]:
    """The level, blank off the tables, and its ratios. `ages` is from_age + 1j * to_age.

    It minimises sum((survival - l(to_age) / l(from_age))^2). The aim is that of Nault, Boleda
    and Legare (1984); the procedure is our own.
    """
    pairs, curve = np.unique(ages, return_inverse=True)
    curves = family.ratios(pairs.real[:, None], pairs.imag[:, None])[:, 0]
    place, fitted = nearest_place(survival, used, curves, curve.reshape(ages.shape))
    level = family.levels[0] + place * (family.levels[1] - family.levels[0])
    blank = outside(level, family.levels if extrapolate else family.published_levels)
    return np.where(blank, np.nan, level), np.where(blank, np.nan, fitted)


def fit_families(
    ratios: Ratios,
    fit_ages: Any,
    sexes: Array,
    *,
    family: Any,
    edition: Any,
    extrapolate: bool,
    confidence: float,
) -> Fit:
    names = list(dict.fromkeys(family_name(name) for name in as_list(family) or FAMILIES))
    tables = {
        (place, sex): model_family(name, SEXES[sex], edition)
        for place, name in enumerate(names)
        for sex in np.unique(sexes).tolist()
    }
    used, flags = ratios.chosen(fit_ages, min(table.ages[-1] for table in tables.values()))
    ages = np.nan_to_num(ratios.from_age) + 1j * np.nan_to_num(ratios.to_age)
    with np.errstate(all="ignore"):
        ranking = _ranking(tables, len(names), ratios.survival, used, ages, sexes, extrapolate)
    best = ranking["order"][:, :1]

    def members(best: Array, sexes: Array) -> Iterator[tuple[Family, Array]]:
        for (place, sex), table in tables.items():
            if (rows := np.flatnonzero((best == place) & (sexes == sex))).size:
                yield table, rows

    def model(survival: Array, used: Array, ages: Array, best: Array, sexes: Array) -> Estimates:
        leading = survival.shape[:-1]
        lx, years = np.empty((2, *leading, len(_AGES)))
        level, beyond = np.empty((*leading, 1)), np.empty((*leading, 1), dtype=bool)
        fitted, l_base = np.empty((2, *survival.shape))
        for table, rows in members(best, sexes):
            level[:, rows], fitted[:, rows] = fit_level(
                table, survival[:, rows], used[rows], ages[rows], extrapolate
            )
            beyond[:, rows] = outside(level[:, rows], table.published_levels)
            survivors, lived = table.at_level(level[:, rows])
            lx[:, rows] = survivors[..., : len(_AGES)]
            years[:, rows] = pooled(lived, len(_AGES) - 1)[..., : len(_AGES)]
            l_base[:, rows] = _survivors_at(table, ages[rows].real, level[:1, rows])
        columns = life_table_columns(_AGES, lx, years)
        rmse = np.sqrt(mean_of_used((survival - fitted) ** 2, used))
        by_ratio = {"ratio_fitted": fitted, "ratio_l_end": l_base * survival}
        parameters = {"level": level, "rmse": rmse, **summary_indices(columns), **by_ratio}
        return Estimates(columns, parameters, {EXTRAPOLATED: beyond})

    found = estimate(
        independent_sources({"survival": ratios.survival}, {"survival": ratios.replicates}),
        model,
        {"used": used, "ages": ages, "best": best, "sexes": sexes},
        {**HEADLINE, "level": UNBOUNDED},
        confidence=confidence,
    )
    count = used.sum(axis=1, keepdims=True)
    blank = np.isnan(found.parameters["level"]) | ratios.populations.rejected[:, None]
    found.flags |= flags | {NO_FAMILY if extrapolate else EXTENDABLE_FAMILY: blank & (count > 0)}
    found.flag(ONE_RATIO, (count == 1) & ~blank & (len(names) > 1))
    labels = np.array(names, dtype=object)
    found.parameters = {"family": np.where(blank, "", labels[best]), **found.parameters}
    has_editions = any(name in coale_demeny.FAMILIES for name in names)
    return Fit(
        found,
        used,
        title="Model life table fitted to adult survival",
        citation="; ".join(dict.fromkeys(table.citation for table in tables.values())),
        settings={"method": "family", "edition": int(edition) if has_editions else None},
        notes=[_NOTE],
        details={"families": _ranking_frame(ratios, labels, ranking)},
    )


def _survivors_at(family: Family, ages: Array, level: Array) -> Array:
    distinct, which = np.unique(ages, return_inverse=True)
    place = (np.nan_to_num(level, nan=1) - family.levels[0]) / (family.levels[1] - family.levels[0])
    below = np.minimum(place.astype(np.intp), len(family.levels) - 2)
    curves, curve = family.survivors(distinct), which.reshape(ages.shape)
    low, high = curves[curve, below], curves[curve, below + 1]
    return low + (place - below) * (high - low) + 0 * level


def _ranking(
    tables: dict[tuple[int, int], Family],
    families: int,
    survival: Array,
    used: Array,
    ages: Array,
    sexes: Array,
    extrapolate: bool,
) -> dict[str, Array]:
    """Arrays of (populations, families); `order` lists the families from the best fit down."""
    found = {name: np.empty((len(sexes), families)) for name in ("level", "rmse", *_COMPARED)}
    found["extrapolated"] = np.empty((len(sexes), families), dtype=bool)
    for (place, sex), table in tables.items():
        rows, cell = sexes[:, 0] == sex, slice(place, place + 1)
        level, fitted = fit_level(table, survival[rows], used[rows], ages[rows], extrapolate)
        found["level"][rows, cell] = level
        found["extrapolated"][rows, cell] = outside(level, table.published_levels)
        found["rmse"][rows, cell] = mean_of_used((survival[rows] - fitted) ** 2, used[rows]) ** 0.5
        indices = summary_indices(life_table_columns(table.ages, *table.at_level(level)))
        for name in _COMPARED:
            found[name][rows, cell] = indices[name]
    # Rounding error must not choose between exact fits.
    misfit = np.where(found["rmse"] < EDGE, 0, found["rmse"])
    return found | {"order": np.argsort(misfit, axis=1, kind="stable")}


def _ranking_frame(ratios: Ratios, labels: Array, ranking: dict[str, Array]) -> Any:
    order = ranking["order"]
    ranked = {name: np.take_along_axis(values, order, axis=1) for name, values in ranking.items()}
    blank = np.isnan(ranked["level"]) | ratios.populations.rejected[:, None]
    columns = {
        "rank": np.where(blank, np.nan, np.arange(1, len(labels) + 1)),
        "family": labels[order],
        **{name: ranked[name] for name in ("rmse", "level", *_COMPARED)},
    }
    flag = np.select([blank, ranked["extrapolated"]], [NO_FAMILY.code, EXTRAPOLATED.code], "")
    return tidy_frame(ratios.populations, columns).assign(flag=flag.reshape(-1))
