"""Figures from the methods beside the chain: its own where it has none, and those to compare."""

import numpy as np
import pandas as pd

from indirecta.results.flags import FEW_OLDER_SIBLINGS, FEW_RELATED_DEATHS, NO_FERTILITY_RATE
from indirecta.results.result import Result

RATIO, RISK = "pregnancy_related_ratio", "lifetime_risk"
_OF_PREGNANCY = ("direct_sister", "pregnancy_deaths", "sisterhood")
# The steps that give a figure which the chain lacks, best first.
STAND_INS = {
    ("tfr", "female"): ("direct_fertility", "between_gompertz"),
    ("q0_1", "both"): ("direct_children",),
    ("q0_5", "both"): ("direct_children",),
    ("q15_60", "female"): ("direct_sister", "census_survival"),
    ("q15_60", "male"): ("direct_brother", "census_survival"),
    (RATIO, "female"): _OF_PREGNANCY,
    (RISK, "female"): _OF_PREGNANCY,
}
_ENDS = {"": "estimate", "_se": "se", "_lower": "lower", "_upper": "upper"}
_PER_BIRTH = 1e-5


def latest_figure(result: Result, by: list[str], measure: str, sex: str) -> pd.DataFrame:
    """A row for each area, from its latest window; none if all are blank."""
    column = "ratio" if measure == RATIO and RATIO not in result.parameters else measure
    rows = result.table if result.function == "direct_child_mortality" else result.parameters
    rows = rows[rows["sex"] == sex] if "sex" in result.by else rows
    names = {column + end: name for end, name in _ENDS.items()}
    rows = rows.reindex(columns=[*by, "date", "flag", *names]).rename(columns=names)
    rows = rows.sort_values("date", kind="stable")
    rows = rows.drop_duplicates(by, keep="last") if by else rows.tail(1)
    rows[list(_ENDS.values())] *= _PER_BIRTH if column == "ratio" else 1
    # Sibling histories flag all their figures in one column.
    idle = [FEW_OLDER_SIBLINGS] * (measure != "q15_60")
    idle += [] if measure in (RATIO, RISK) else [FEW_RELATED_DEATHS, NO_FERTILITY_RATE]
    dropped = {flag.code for flag in idle}
    rows["flag"] = [
        ";".join(c for c in text.split(";") if c not in dropped) for text in rows["flag"]
    ]
    return rows if np.isfinite(rows["estimate"]).any() else rows.iloc[:0]
