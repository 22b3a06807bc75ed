"""The figures that an analysis leads with: the joint model's, or else the chain's."""

import numpy as np
import pandas as pd

from indirecta.results.flags import RESTS_ON_PRIOR, YEARS_UNSEEN
from indirecta.results.result import Result

JOINT = "joint"
MEASURES = ("tfr", "q0_1", "q0_5", "q15_60", "e0")
TOTAL_LIMITS = ("total_lower", "total_upper")
RELATIVE_LIMITS = ("relative_lower", "relative_upper")
_COLUMNS = (
    *("date", "measure", "sex", "estimate", "se", "lower", "upper", "flag", *TOTAL_LIMITS),
    *("source", "survey", "chain_estimate", "chain_date", "uncorrected"),
)
_SERIES = ["measure", "sex"]


def latest(table: pd.DataFrame) -> pd.DataFrame:
    """Each of the chain's figures, for every area, from the last survey that gives it."""
    known = table["survey"].where(table["estimate"].notna())
    last = known.groupby([table["measure"], table["sex"]], sort=False).transform("last")
    return table[(table["survey"] == last).fillna(False)]


def without_series(rows: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """The rows whose measure and sex the others lack."""
    ours, theirs = (pd.MultiIndex.from_frame(frame[_SERIES]) for frame in (rows, others))
    return rows[~ours.isin(theirs.unique())]


def headline_table(
    table: pd.DataFrame,
    by: list[str],
    joint: Result | None = None,
    uncorrected: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """The chain's figure stands in wherever the joint model's would rest on its prior alone."""
    chain = latest(table[table["measure"].isin(MEASURES)])
    chain = chain.assign(chain_estimate=chain["estimate"], chain_date=chain["date"])
    parts = [chain]
    if joint is not None:
        keys, rows = [*by, *_SERIES], _informed_rows(joint)
        rows = rows.merge(chain[[*keys, "chain_estimate", "chain_date"]], how="left", on=keys)
        if uncorrected is not None:
            as_true = uncorrected[keys].assign(uncorrected=uncorrected["estimate"])
            rows = rows.merge(as_true, how="left", on=keys)
        parts = [rows, without_series(chain, rows)]
    whole = pd.concat([part for part in parts if len(part)] or [chain], ignore_index=True)
    order = np.lexsort(
        (whole["sex"].to_numpy(str), pd.Index(MEASURES).get_indexer(whole["measure"]))
    )
    columns = [*by, *_COLUMNS, *(name for name in RELATIVE_LIMITS if name in whole)]
    return whole.reindex(columns=columns).iloc[order].reset_index(drop=True)


def _informed_rows(joint: Result) -> pd.DataFrame:
    table, date = joint.table, joint.parameters["date"].max() - YEARS_UNSEEN
    rows = table[np.isclose(table["date"], date, rtol=0)]
    informed = rows["estimate"].notna() & ~rows["flag"].str.contains(RESTS_ON_PRIOR.code)
    rows = rows[informed.groupby([rows["measure"], rows["sex"]]).transform("any")]
    return rows.assign(
        total_lower=rows["lower"], total_upper=rows["upper"], source=JOINT, survey=""
    )
