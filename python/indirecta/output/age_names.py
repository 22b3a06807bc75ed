"""Name a Result's age groups as people write them: 15-19 and 75+."""

import numpy as np
import pandas as pd

from indirecta.labels.ages import age_label
from indirecta.results.flags import OPEN_GROUP
from indirecta.results.result import Result

AGE_COLUMNS = ("age", "years_since_first_birth")
# Columns that hold for the first age of their row's group, and not for the group.
AT_EXACT_AGES = {"census_survival": ("lx", "ex", "level")}


def age_column(frame: pd.DataFrame) -> str | None:
    return next((name for name in AGE_COLUMNS if name in frame), None)


def age_names(result: Result, frame: pd.DataFrame) -> list[str] | None:
    """For rows of one of the result's tables; None if its ages are not groups."""
    column = age_column(frame)
    if column is None or column in result.by or frame[column].dtype.kind not in "if":
        return None
    ages = frame[column].to_numpy(float, na_value=np.nan)
    if "width" in frame:
        widths = np.nan_to_num(frame["width"].to_numpy(float), nan=np.inf, posinf=np.inf)
    elif _has_groups(result, frame, ages):
        widths = np.where(_is_open(result, frame, ages), np.inf, 5)
    else:
        return None
    return ["" if np.isnan(age) else age_label(age, w) for age, w in zip(ages, widths, strict=True)]


def _has_groups(result: Result, frame: pd.DataFrame, ages: np.ndarray) -> bool:
    # Completed fertility stands at the exact age of 50.
    is_exact = result.function == "completed_fertility" and "tfr" in frame
    return not is_exact and not np.nan_to_num(ages % 5).any()


def _is_open(result: Result, frame: pd.DataFrame, ages: np.ndarray) -> np.ndarray:
    if result.function == "last_birth_survival":
        # Births that were not classed by the mother's age.
        return (ages == 0) & (result.table["age"].max() == 0)
    if (
        "flag" in frame
        and (flagged := frame["flag"].astype(str).str.contains(OPEN_GROUP.code)).any()
    ):
        return flagged.to_numpy(bool)
    open_ages = result.parameters.get("open_age", pd.Series(dtype=float)).dropna().unique()
    return ages == (open_ages[0] if len(open_ages) == 1 else np.nan)
