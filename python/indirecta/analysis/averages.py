"""An index of mortality averaged over a few age groups, with its date and its errors."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.question_layouts import PARENTS, SPOUSES
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.estimation.estimate import PROBABILITY, Observed, estimate, normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.indices import ByLevel
from indirecta.estimation.total_error import method_errors, total_limits
from indirecta.models.families import Family, model_family
from indirecta.options import chosen_ages
from indirecta.results.flags import (
    EXTRAPOLATED,
    MISSING_AGE_GROUP,
    NO_ESTIMATE,
    OUTSIDE_MODEL,
    SHORT_EXPOSURE,
)
from indirecta.results.result import Result

# Its source, and arrays with a value for each area.
Figure = dict[str, Any]
ERRORS = ("se", "lower", "upper")
_FEW_DIE = 1e-6


def usual_ages(step: str) -> list[int]:
    """The groups least touched by adoption, short marriages, young mothers and omissions."""
    if step.startswith("children"):
        return [20, 25, 30]
    return [25, 30, 35, 40] if step in SPOUSES else [20, 25, 30, 35]


class _Groups:
    """The rows of a step's table that are averaged, laid out as (areas, ages)."""

    def __init__(self, run: Run, step: str, table: pd.DataFrame) -> None:
        name = f"{step}.ages"
        usual = usual_ages(step)
        if step in PARENTS and table["age"].max() < usual[0]:
            # Only children were asked. Their rows carry the flag for adoption.
            usual = sorted(set(table["age"].tolist()))
        if step in SPOUSES:
            # The newly married overstate their spouses' mortality.
            short = table["flag"].str.contains(SHORT_EXPOSURE.code).groupby(table["age"]).all()
            usual = [age for age in usual if not short.get(age, False)] or usual
        omitted = run.omitted(step)
        ages = run.choice(name, [age for age in usual if age not in omitted] or usual)
        if name in run.survey.choices:
            ages = chosen_ages(name, ages, sorted({*run.results[step].table["age"], *omitted}))
        rows = table["age"].isin(ages) & ~table["flag"].str.contains(MISSING_AGE_GROUP.code)
        self.ages, self.size, self.rows = np.array(ages), run.areas.size, rows.to_numpy(bool)
        self.areas = run.areas.place(table)[self.rows]
        self.places = np.searchsorted(ages, table["age"].to_numpy()[self.rows])

    def grid(self, values: Any) -> Array:
        values = np.asarray(values, dtype=float)
        laid_out = np.zeros((*values.shape[:-1], self.size, len(self.ages)))
        laid_out[..., self.areas, self.places] = values[..., self.rows]
        return laid_out


def mean_date(run: Run, step: str) -> Array:
    """That of the averaged groups which have one. An undated method borrows Trussell's dates."""
    if step not in run.results:
        return np.full(run.areas.size, np.nan)
    table = run.results.get(f"{step}_dated", run.results[step]).table
    groups, dates = _Groups(run, step, table), table["date"]
    with np.errstate(all="ignore"):
        return groups.grid(dates.fillna(0)).sum(axis=1) / groups.grid(dates.notna()).sum(axis=1)


def averaged(run: Run, step: str, index: str) -> Figure:
    """The mean of an index over a few age groups, with the error that their rows share.

    Groups with no deaths, or too few for any model table, count too: leaving them out, or the
    areas that have them, would raise the mean.
    """
    if step not in run.results:
        return {}
    result, confidence = run.results[step], run.choice("confidence")
    table, main = result.table, result.estimate
    groups = _Groups(run, step, table)
    with np.errstate(all="ignore"):
        weights = groups.grid(np.ones(len(table)))
        weights /= weights.sum(axis=1, keepdims=True)
        light, light_slope, dead = _lighter_than_tables(run, result, index)
        values, replicates = np.where(light, light_slope * dead, table[index]), {}
        unseen = np.zeros(len(table))
        if result.replicates is not None and f"{index}_se" in table:
            # Within a row the index moves with the main estimate, whose replicates are known.
            slope = np.where(light, light_slope, table[f"{index}_se"] / table[f"{main}_se"])
            moved = result.replicates[1:] - result.replicates[0]
            replicates["values"] = groups.grid(values + moved * slope)
            # A group with no deaths has no standard error, but its interval has a width.
            width = slope * (table[f"{main}_upper"] - table[f"{main}_lower"]).to_numpy(float)
            unseen = np.where(table[f"{main}_se"] == 0, width, 0)
    mean = estimate(
        Observed({"values": groups.grid(values)}, replicates=replicates),
        lambda values, weights: Estimates({}, {"mean": (values * weights).sum(-1, keepdims=True)}),
        {"weights": weights},
        {"mean": PROBABILITY},
        confidence=confidence,
    ).parameters
    blank = np.full((run.areas.size, 1), np.nan)
    figure: Figure = {"source": step, "date": mean_date(run, step), "estimate": mean["mean"][:, 0]}
    figure |= {name: mean.get(f"mean_{name}", blank)[:, 0] for name in ERRORS}
    reach = np.linalg.norm(groups.grid(unseen) * weights, axis=1)
    figure["upper"] = figure["estimate"] + np.hypot(figure["upper"] - figure["estimate"], reach)
    figure |= {name: np.clip(figure[name], 0, 1) for name in ("estimate", "lower", "upper")}
    if f"{index}_total_se" in table and step in method_errors():
        parts = np.abs(groups.grid(values)) * weights
        figure |= _total_limits(figure, step, groups.ages, parts, normal_quantile(confidence))
    flags = table["flag"]
    flags = flags.mask(light, flags.str.replace(OUTSIDE_MODEL.code, EXTRAPOLATED.code))
    return figure | {"flag": _joined_flags(groups, flags[groups.rows], figure["estimate"])}


def _family(run: Run, sex: str) -> Family:
    return model_family(run.choice("family"), sex, run.choice("edition"))


def _lighter_than_tables(run: Run, result: Result, index: str) -> tuple[Array, Array, Array]:
    """The rows that are blank for too few deaths, their index for each death, and those deaths."""
    table, family = result.table, _family(run, result.settings["sex"])
    dead = (table["q"] if result.estimate == "q" else 1 - table["survival"]).to_numpy(float)
    light, slope = table[index].isna().to_numpy() & ~np.isnan(dead), np.full(len(table), np.nan)
    if light.any():
        ages = table.reindex(columns=["from_age", "to_age"], fill_value=0).to_numpy(float)[light]
        some = np.maximum(dead[light, None], _FEW_DIE)
        found = ByLevel(family, True, {})(1 - some, ages[:, :1], ages[:, 1:], [index]).table
        beyond = found["level"] > family.published_levels[-1]
        slope[light] = np.where(beyond, found[index] / some, np.nan)[:, 0]
    return ~np.isnan(slope), slope, dead


def _total_limits(figure: Figure, question: str, ages: Array, parts: Array, z: float) -> Figure:
    """The mean's own error is sqrt(e' C e), for its parts' errors e and their correlations C."""
    error, alike = method_errors()[question], np.zeros(len(ages))
    own, q = np.where(parts == 0, 0, parts * error.at(ages)), figure["estimate"]
    variance = (own @ error.correlation(ages, alike, alike) * own).sum(axis=1)
    with np.errstate(all="ignore"):
        spread = np.sqrt(variance + np.nan_to_num(figure["se"]) ** 2) / q
        lower, upper = total_limits(q, np.where(q == 0, 0, spread), z)
    known = ~np.isnan(lower)
    return {
        "total_lower": np.where(known, np.fmin(lower, figure["lower"]), np.nan),
        "total_upper": np.where(known, np.fmax(upper, figure["upper"]), np.nan),
    }


def _joined_flags(groups: _Groups, flags: pd.Series, values: Array) -> Array:
    codes: list[dict[str, None]] = [{} for _ in range(groups.size)]
    for area, text in zip(groups.areas.tolist(), flags.tolist(), strict=True):
        codes[area] |= dict.fromkeys(filter(None, text.split(";")))
    joined = np.array([";".join(own) for own in codes], dtype=object)
    return np.where(np.isnan(values) & (joined == ""), NO_ESTIMATE.code, joined)


def survival_to_2(run: Run) -> Figure:
    """l(2) from Brass's smoothing, or from the mean q(5) where a group has no deaths."""
    if "children" not in run.results or "l2" not in run.results["children"].parameters:
        return {}
    figure: Figure = {"source": "children", "estimate": run.parameter("children", "l2")}
    figure |= {name: run.parameter("children", f"l2_{name}") for name in ERRORS}
    figure["flag"] = run.parameter("children", "flag")
    spoiled = ~(figure["estimate"] < 1)
    if not spoiled.any():
        return figure
    under_5, family = averaged(run, "children", "q0_5"), _family(run, "both")
    q5, q2 = (np.append(0, 1 - family.survivors(age)[::-1]) for age in (5, 2))
    share = np.interp(under_5["estimate"], q5[1:], q2[1:] / q5[1:])
    other = {"se": share * under_5["se"], "flag": under_5["flag"]}
    for name, source in (("estimate", "estimate"), ("lower", "upper"), ("upper", "lower")):
        other[name] = 1 - share * under_5[source]
    spoiled &= ~np.isnan(share)
    return figure | {name: np.where(spoiled, other[name], figure[name]) for name in other}
