"""`small_areas` as a step of an analysis that has many small areas."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import JOINT, MEASURES
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.methods.small_areas.small_areas import small_areas
from indirecta.results.flags import RESTS_ON_PRIOR
from indirecta.results.result import Result

# Each step's measure and sex, and the questions that can give it, best first.
SHRUNK = {
    "small_areas_children": ("q0_5", "both", ("children",)),
    "small_areas_female": ("q15_60", "female", ("mother", "sister")),
    "small_areas_male": ("q15_60", "male", ("father", "brother")),
}
# Areas are many and small if there are this many, and a quarter rest on fewer deaths than this.
FEWEST_AREAS, FEW_DEATHS = 20, 100
_FIGURES = ("estimate", "se", "lower", "upper", "uncorrected")


def shrink_areas(runs: list[Run], account: Run, is_area: Array) -> None:
    """Put the results in the account of the last survey that has each question."""
    asked = account.survey.choices.get("small_areas.fit")
    usual = is_area.sum() >= FEWEST_AREAS and account.survey.choices.get("headline") != "chain"
    done = False
    for step, (_, _, questions) in SHRUNK.items() if (usual if asked is None else asked) else ():
        held = [(run, q) for run in reversed(runs) for q in questions if q in run.results]
        if not held or (result := _shrunk(*held[0], step, is_area)) is None:
            continue
        if asked or result.table["deaths"].quantile(0.25) < FEW_DEATHS:
            done = True
        else:
            del held[0][0].results[step]
    account.choice("small_areas.fit", done)


def _shrunk(run: Run, question: str, step: str, is_area: Array) -> Result | None:
    frame, by = run.tables[question], run.areas.by
    place = run.areas.place(frame)
    arguments: dict[str, Any] = {"question": question, "date": run.survey.date}
    arguments["omit_ages"] = run.omitted(question) or None
    if question in ("mother", "father"):
        ages = run.parameter(question, "mean_age")
        known = is_area & np.isfinite(ages)
        if not known.any():
            return None
        # A mean age from a small area's own few births is noise; one that the user gave is not.
        own = known & (run.chosen.get(f"{question}.mean_age", ("", ""))[1] != "computed")
        frame = frame.assign(mean_age=np.where(own, ages, ages[known].mean())[place])
        arguments["mean_age"] = "mean_age"
    labels = run.areas.labels[is_area]
    # Districts lie within provinces, whereas urban and rural areas cut across them.
    if len(by) > 1 and labels[by[0]].nunique() > 1 and labels[by[-1]].nunique() > len(labels) / 2:
        arguments |= {"within": by[:1], "by": by[1:]}
    return run.attempt(
        step, small_areas, frame[is_area[place]], optional=True, quiet=True, **arguments
    )


def with_shrunk(headline: pd.DataFrame, runs: list[Run]) -> pd.DataFrame:
    """The headline, with each area's shrunk figure in place of the one from its answers alone."""
    by, columns = runs[0].areas.by, list(headline)
    keys = [*by, "measure", "sex"]
    for run, step in ((run, step) for run in runs for step in SHRUNK if step in run.results):
        measure, sex, _ = SHRUNK[step]
        ends = ("se", "lower", "upper", "total_lower", "total_upper")
        names = {measure: "estimate", **{f"{measure}_{end}": end for end in ends}}
        rows = run.results[step].table.rename(columns=names).dropna(subset="estimate")
        rows = rows.assign(measure=measure, sex=sex, source=step, survey=run.survey.name)
        rows = rows.merge(headline[[*keys, "chain_estimate", "chain_date"]], how="left", on=keys)
        # An area with no table would be ranked by a model's guess, at another level and date.
        absent = (headline["measure"] == measure) & (headline["sex"] == sex)
        absent &= headline["flag"].str.contains(RESTS_ON_PRIOR.code)
        headline.loc[absent, [name for name in columns if name.endswith(_FIGURES)]] = np.nan
        both = pd.concat([rows.reindex(columns=columns), headline], ignore_index=True)
        headline = both.drop_duplicates(keys)
        measures = pd.Index(MEASURES).get_indexer(headline["measure"])
        order = np.lexsort((run.areas.place(headline), headline["sex"].to_numpy(str), measures))
        headline = headline.iloc[order].reset_index(drop=True)
    return headline


def is_modelled(rows: pd.DataFrame) -> pd.Series:
    """The rows of a headline that are not the chain's."""
    return rows["source"].isin([JOINT, *SHRUNK])
