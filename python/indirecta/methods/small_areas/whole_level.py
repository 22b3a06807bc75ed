"""The mortality of all the areas together, and how it moves with their log odds of death."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import holding_warnings
from indirecta.estimation.total_error import method_errors
from indirecta.methods.adult.parents.orphanhood import orphanhood
from indirecta.methods.adult.siblings import sibling_survival
from indirecta.methods.child.child_mortality import child_mortality
from indirecta.methods.small_areas.area_counts import RELATIVES, AreaCounts
from indirecta.methods.small_areas.shrinkage import expit
from indirecta.results.flags import OUTSIDE_MODEL, Flag, flags_by_code
from indirecta.results.result import Result

_NUDGE = 0.01


@dataclass(frozen=True)
class WholeLevel:
    """The mean log odds of the common index, over the pooled age groups."""

    log_odds: float
    se: float
    years_before: float
    # The log odds' change for a shift of 1, and for a year more of the parents' mean age.
    per_shift: float
    per_year_of_age: float
    # The method's own error in the logarithm of the index; NaN if it has not been measured.
    method_error: float
    flags: list[Flag]
    age_groups: pd.DataFrame
    source: Result


def log_odds_of(p: Any) -> Array:
    with np.errstate(all="ignore"):
        return np.log(p) - np.log1p(-p)


def pooled_share_dead(counts: AreaCounts) -> Array:
    with np.errstate(all="ignore"):
        return (counts.weighted * counts.share_dead).sum(axis=0) / counts.weighted.sum(axis=0)


def whole_level(
    counts: AreaCounts, question: str, pooled: Array, mean_age: float, options: Mapping[str, Any]
) -> WholeLevel:
    """Run the question's own estimator on the summed counts, and average the `pooled` groups.

    Each group's log odds of the index, and its date, is weighted by its deaths. Our own rule.
    """
    index, ages = RELATIVES[question].index, counts.survey.ages

    def run(shift: float = 0, older: float = 0) -> Result:
        # What the estimator says of the pooled groups is passed on as flags.
        with holding_warnings():
            return _estimated(_summed(counts, shift), question, mean_age + older, options)

    source = run()
    rows = source.with_replicates().set_index("age").reindex(ages[pooled])
    deaths = (counts.sampled * counts.share_dead).sum(axis=0)[pooled]
    log_odds, years = log_odds_of(rows[index].to_numpy()), rows["years_before"].to_numpy()
    used = np.isfinite(log_odds) & (deaths > 0)
    if (used & np.isfinite(years)).any():
        used &= np.isfinite(years)
    weight = deaths[used] / deaths[used].sum()

    def mean(values: Array) -> float:
        return float(weight @ values[used]) if used.any() else np.nan

    def slope(name: str) -> float:
        """The gentler side's, since the other may step off a table or on to another."""
        tables = [run(**{name: step}).table.set_index("age") for step in (_NUDGE, -_NUDGE)]
        up, down = (mean(log_odds_of(t[index].reindex(rows.index).to_numpy())) for t in tables)
        sides = np.array([up - mean(log_odds), mean(log_odds) - down]) / _NUDGE
        return float(sides[np.argmin(np.where(np.isnan(sides), np.inf, np.abs(sides)))])

    shown = [name for name in (index, f"{index}_se", "years_before", "date") if name in rows]
    weights = np.zeros(len(rows))
    weights[used] = weight
    return WholeLevel(
        mean(log_odds),
        _sampling_error(rows[used], weight, index, source.estimate),
        mean(years),
        slope("shift"),
        0 if np.isnan(mean_age) else slope("older"),
        _method_error(rows[used], weight, question),
        _flags(source, rows["flag"][used if used.any() else slice(None)], bool(used.any())),
        rows[shown]
        .assign(deaths=deaths, weight=weights, flag=rows["flag"].fillna(""))
        .reset_index(),
        source,
    )


def _summed(counts: AreaCounts, shift: float) -> pd.DataFrame:
    survey = counts.survey
    dead = pooled_share_dead(counts)
    dead = expit(log_odds_of(dead) + shift) if shift else dead
    if "parity" not in survey.measures():
        columns = {"proportion_alive": 1 - dead, "sample_size": counts.sampled.sum(axis=0)}
    else:
        parity = np.where(survey.populations.rejected[:, None], np.nan, survey.measures()["parity"])
        women = np.where(np.isnan(parity), 0, survey.question.samples(survey.counts)["parity"].size)
        with np.errstate(all="ignore"):
            columns = {
                "parity": np.nansum(women * parity, axis=0) / np.nansum(women, axis=0),
                "proportion_dead": dead,
                "sample_size": np.nansum(survey.samples()["parity"].size * (women > 0), axis=0),
            }
    frame = pd.DataFrame({"age": [f"{age}-{age + 4}" for age in survey.ages], **columns})
    return frame[frame["sample_size"] > 0]


def _estimated(
    frame: pd.DataFrame, question: str, mean_age: float, options: Mapping[str, Any]
) -> Result:
    if question == "children":
        return child_mortality(frame, **options)
    if question in ("mother", "father"):
        return orphanhood(frame, parent=question, mean_age=mean_age, **options)
    return sibling_survival(frame, sibling=question, **options)


def _sampling_error(rows: pd.DataFrame, weight: Array, index: str, main: str) -> float:
    """From the replicates, since neighbouring estimates may rest on the same answers."""
    q, estimate = rows[index].to_numpy(), rows[[main]].to_numpy()
    scale = (rows[f"{index}_se"] / rows[f"{main}_se"]).to_numpy() / (q * (1 - q))
    deviations = rows.filter(regex=rf"^{main}_r\d+$").to_numpy() - estimate
    return float(np.linalg.norm((weight * scale) @ deviations))


def _method_error(rows: pd.DataFrame, weight: Array, question: str) -> float:
    error, ages = method_errors()[question], rows.index.to_numpy(float)
    if f"{error.index}_total_se" not in rows:
        return np.nan
    shares, same = weight * error.at(ages), np.zeros(len(ages))
    return float(np.sqrt(shares @ error.correlation(ages, same, same) @ shares))


def _flags(source: Result, texts: pd.Series, has_level: bool) -> list[Flag]:
    """The flags of these rows, in the estimator's own words."""
    codes = dict.fromkeys(code for text in texts.dropna() for code in text.split(";") if code)
    meanings = dict(note.rstrip(".").partition(": ")[::2] for note in source.notes)
    known = flags_by_code()
    return [
        known[code].worded(
            f"in all the areas together, {meanings[code]}",
            warns=known[code].warns,
            explains_blank=True,
        )
        for code in codes
        # An index at an estimate's own ages needs no model life table.
        if not (has_level and code == OUTSIDE_MODEL.code)
    ]
