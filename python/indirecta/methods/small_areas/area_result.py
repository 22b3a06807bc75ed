"""Turn the areas' shifts and the whole's level into a Result."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.total_error import method_errors
from indirecta.labels.ages import age_label
from indirecta.methods.small_areas.area_counts import RELATIVES, AreaCounts
from indirecta.methods.small_areas.shrinkage import Shrunk, direct_shift, expit, shrink
from indirecta.methods.small_areas.whole_level import WholeLevel, log_odds_of, pooled_share_dead
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FURTHEST_FROM_REGION,
    LEAST_OWN_WEIGHT,
    MOSTLY_BORROWED,
    NO_POOLED_ANSWERS,
    UNLIKE_REGION,
)
from indirecta.results.result import Result

_NOTES = (
    "Shrinking pulls truly extreme areas in too far: compare each estimate with the direct one.",
    "Every area is given the whole's age pattern of mortality and of childbearing, and its date.",
)


@dataclass(frozen=True)
class _Scale:
    """From shifts to the common index."""

    whole: WholeLevel
    index: str
    z: float

    def level(self, shift: Array) -> Array:
        """logit(index) = the whole's + per_shift x shift."""
        return expit(self.whole.log_odds + self.whole.per_shift * shift)

    def with_errors(self, shift: Array, shift_se: Array) -> dict[str, Array]:
        """The whole's sampling error and the shift's are added on the log odds.

        The total limits add the method's own error on the logarithm, as in `add_total_error`.
        """
        name, whole, q = self.index, self.whole, self.level(shift)
        se = np.hypot(whole.se, whole.per_shift * shift_se)
        lower, upper = (expit(log_odds_of(q) + side * self.z * se) for side in (-1, 1))
        found = {name: q, f"{name}_se": q * (1 - q) * se}
        found |= {f"{name}_lower": lower, f"{name}_upper": upper}
        if np.isnan(whole.method_error):
            return found
        spread = np.hypot((1 - q) * se, whole.method_error)
        return found | {
            f"{name}_total_se": q * spread,
            f"{name}_total_lower": np.minimum(q * np.exp(-self.z * spread), lower),
            f"{name}_total_upper": np.minimum(q * np.exp(self.z * spread), 1),
        }


def area_result(
    counts: AreaCounts,
    question: str,
    pooled: Array,
    whole: WholeLevel,
    dates: Array,
    extra_age: Array,
    options: Mapping[str, Any],
) -> Result:
    """`extra_age` is how much older each area's parents were at the births than the whole's."""
    populations, index = counts.survey.populations, RELATIVES[question].index
    scale = _Scale(whole, index, normal_quantile(options["confidence"]))
    share = pooled_share_dead(counts)
    informative = pooled & (share > 0) & (share < 1)
    people = counts.sampled[:, informative]
    deaths = people * counts.share_dead[:, informative]
    # Older parents have died more often, at the same mortality.
    expected = -whole.per_year_of_age / whole.per_shift * extra_age
    log_odds = log_odds_of(share[informative]) + np.nan_to_num(expected)
    shrunk = shrink(deaths, people, log_odds, counts.region, options["design_effect"])
    direct = direct_shift(_share_with_limits(deaths, people, scale.z, options), people, log_odds)
    table = {
        "deaths": deaths.sum(axis=1).round(6),
        "people": counts.sampled[:, pooled].sum(axis=1).round(6),
        **_shift_columns(shrunk.shift, shrunk.shift_se, scale.z),
        "own_weight": shrunk.own_weight,
        "years_before": np.full(populations.size, whole.years_before),
        "date": dates[:, 0] - whole.years_before,
        **scale.with_errors(shrunk.shift, shrunk.shift_se),
        "shift_direct": direct[0],
        **{
            f"{index}_direct{limit}": scale.level(values)
            for limit, values in zip(("", "_lower", "_upper"), direct, strict=True)
        },
        "rank": pd.Series(shrunk.shift).mask(populations.rejected).rank(method="first").to_numpy(),
    }
    found = Estimates({name: values[:, None] for name, values in table.items()})
    level = scale.with_errors(np.zeros(1), np.zeros(1))
    found.parameters = {
        f"{index}_whole": level[index],
        f"{index}_whole_se": level[f"{index}_se"],
        "area_sd": np.array([shrunk.area_sd]),
        **({"region_sd": np.array([shrunk.region_sd])} if counts.within else {}),
        "date": dates,
    }
    _add_flags(found, whole, shrunk, people)
    details = {"whole": _whole_row(table, level, whole, options)}
    if counts.within:
        details["regions"] = _regions(counts, shrunk, scale, table)
    settings = {"question": question, **whole.source.settings}
    settings["fit_ages"] = ", ".join(map(age_label, counts.survey.ages[pooled]))
    if counts.survey.replicates:
        populations.warnings.append(
            "The table's replicates were not used, since a small area's own are too noisy. Give "
            "design_effect to allow for the clusters."
        )
    unused = whole.age_groups["age"][whole.age_groups["weight"] == 0]
    if len(unused) and np.isfinite(whole.log_odds):
        populations.notes.append(
            f"The whole's level and date leave out ages {', '.join(map(age_label, unused))}, which "
            "give no dated estimate. Their answers count in the shifts."
        )
    has_total = not np.isnan(whole.method_error)
    return build_result(
        populations,
        found,
        function="small_areas",
        title=f"{RELATIVES[question].title} in small areas",
        citation=f"After Fay and Herriot (1979). The whole: {whole.source.citation}",
        estimate=index,
        chart=_chart(index, float(level[index][0])),
        settings=settings,
        notes=[*_NOTES, *[method_errors()[question].note(sampled=True)] * has_total],
        details={**details, "age_groups": whole.age_groups},
    )


def _shift_columns(shift: Array, se: Array, z: float) -> dict[str, Array]:
    limits = {"shift_lower": shift - z * se, "shift_upper": shift + z * se}
    return {"shift": shift, "shift_se": se, **limits}


def _share_with_limits(deaths: Array, people: Array, z: float, options: Mapping[str, Any]) -> Array:
    """Each area's share dead, and its score (Wilson) limits, which hold with no death too."""
    with np.errstate(all="ignore"):
        share = deaths.sum(axis=1) / people.sum(axis=1)
        pull = z * z * options["design_effect"] / (2 * people.sum(axis=1))
        half = np.sqrt(2 * pull * share * (1 - share) + pull * pull)
        return np.vstack([share, (share + pull + [[-1], [1]] * half) / (1 + 2 * pull)])


def _add_flags(found: Estimates, whole: WholeLevel, shrunk: Shrunk, people: Array) -> None:
    for flag in whole.flags:
        found.flag(flag, np.ones(1, dtype=bool))
    answered = people.sum(axis=1, keepdims=True) > 0
    found.flag(NO_POOLED_ANSWERS, ~answered)
    found.flag(MOSTLY_BORROWED, answered & (shrunk.own_weight[:, None] < LEAST_OWN_WEIGHT))
    found.flag(UNLIKE_REGION, np.abs(shrunk.surprise[:, None]) > FURTHEST_FROM_REGION)


def _whole_row(
    table: Mapping[str, Array],
    level: Mapping[str, Array],
    whole: WholeLevel,
    options: Mapping[str, Any],
) -> pd.DataFrame:
    return pd.DataFrame(
        {
            **{name: table[name].sum() for name in ("deaths", "people")},
            "years_before": whole.years_before,
            "date": (options["date"] or np.nan) - whole.years_before,
            **level,
        }
    )


def _regions(
    counts: AreaCounts, shrunk: Shrunk, scale: _Scale, table: Mapping[str, Array]
) -> pd.DataFrame:
    """What is typical of each region's areas, whatever their sizes."""
    labels = counts.survey.populations.labels(np.unique(counts.region, return_index=True)[1])
    return pd.DataFrame(
        {
            **{name: labels[name] for name in counts.within},
            "areas": np.bincount(counts.region),
            "deaths": np.bincount(counts.region, table["deaths"]),
            **_shift_columns(shrunk.region_shift, shrunk.region_se, scale.z),
            **scale.with_errors(shrunk.region_shift, shrunk.region_se),
        }
    )


def _chart(index: str, whole: float) -> Chart:
    layers = (
        Layer("points", "rank", index, "Shrunk"),
        Layer("crosses", "rank", f"{index}_direct", "Direct"),
    )
    return Chart(
        layers,
        x_label="Areas, from the lowest mortality",
        across_populations=True,
        reference=None if np.isnan(whole) else whole,
        reference_label="All areas",
    )
