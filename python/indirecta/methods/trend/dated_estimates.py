"""Gather dated estimates from Results and frames into one frame."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.columns import require_column
from indirecta.inputs.frames import as_frame
from indirecta.inputs.population_sexes import RESPONDENT_SEX, with_respondent_sex
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.options import choose
from indirecta.results.flags import FEW_OLDER_SIBLINGS, FEW_RELATED_DEATHS, NO_FERTILITY_RATE
from indirecta.results.result import Result

INDICES = (*CHILD_INDICES, *ADULT_INDICES)
SUFFIXES = ("", "_se", "_lower", "_upper", "_total_se", "_total_lower", "_total_upper")
DIRECT_OF = "_direct_of"
_USUAL_INDICES = ("q15_60", "q0_5", "q0_1")
_NOT_GROUPS = (
    *("date", "age", "n", "from_age", "to_age", "years_before", "flag", "used"),
    *("source", "survey", "method", "question", "equation"),
)
# The areas of one survey are often visited in different months.
_YEARS_OF_FIELDWORK = 1


def named_inputs(results: Any) -> list[tuple[str, Result | pd.DataFrame]]:
    """Each input with the user's name for it, if any."""
    if isinstance(results, Mapping) and "date" not in results:
        pairs = [(str(name), item) for name, item in results.items()]
    else:
        several = isinstance(results, list | tuple)
        pairs = [("", item) for item in (results if several else [results])]
    if not pairs:
        raise InputError("There are no results to fit a trend to.")
    return [
        (
            name,
            with_respondent_sex(_dated_rows(item)) if isinstance(item, Result) else as_frame(item),
        )
        for name, item in pairs
    ]


def _dated_rows(result: Result) -> Result:
    """Direct adult mortality has its indices in `parameters`, a row for each window."""
    if result.function != "direct_adult_mortality":
        return result
    by, rows = [column for column in result.by if column != "period"], result.parameters
    surveys = rows.drop_duplicates(by) if by else rows.head(1)
    parameters = surveys[by].assign(date=surveys["survey_date"])
    return replace(result, table=rows, parameters=parameters, by=by, replicates=None)


def _without_idle_flags(codes: str, index: str) -> str:
    """Sibling histories flag figures besides the index, which must not keep it from a trend."""
    idle = [FEW_RELATED_DEATHS, NO_FERTILITY_RATE, *[FEW_OLDER_SIBLINGS] * (index == "q15_50")]
    return ";".join(code for code in codes.split(";") if code not in {flag.code for flag in idle})


def _table(item: Result | pd.DataFrame) -> pd.DataFrame:
    return item.table if isinstance(item, Result) else item


def common_index(inputs: list[tuple[str, Result | pd.DataFrame]], index: Any) -> str:
    """The user's index, or the usual one that all the inputs have."""
    tables = [_table(item) for _, item in inputs]
    if index is not None:
        index = choose("index", index, INDICES)
        for table in tables:
            require_column(table.columns, index, "index names")
        return index
    for name in dict.fromkeys((*_USUAL_INDICES, *INDICES)):
        if all(name in table.columns for table in tables):
            return name
    raise InputError(
        "The results have no index in common. Fit adult and child mortality apart; a frame needs "
        f"date and one of: {', '.join(INDICES)}.",
        lacks_columns=True,
    )


def gathered(
    inputs: list[tuple[str, Result | pd.DataFrame]], index: str, by: list[str], pooled: bool
) -> pd.DataFrame:
    """One row for each estimate, with its `source` and `survey`; `sex` is added if it is known."""
    frames = []
    for place, (name, item) in enumerate(inputs):
        table = _table(item)
        for column in ("date", *by):
            if column != "sex" or not isinstance(item, Result):
                require_column(table.columns, column, "A trend needs the column")
        wanted = [
            "age",
            "date",
            "flag",
            "sex",
            *by,
            "question",
            *(index + suffix for suffix in SUFFIXES),
        ]
        frame = table[
            [column for column in dict.fromkeys(wanted) if column in table.columns]
        ].copy()
        if isinstance(item, Result):
            frame["source"], frame["survey_id"] = _origin_in_result(item, name, by, pooled)
            if item.function == "direct_adult_mortality":
                frame["flag"] = [_without_idle_flags(codes, index) for codes in frame["flag"]]
            frame[DIRECT_OF] = _direct_of(item)
            if "question" not in by:
                frame["question"] = _question(item)
            if "sex" not in frame and "sex" in item.settings:
                frame["sex"] = item.settings["sex"]
        else:
            if not pooled:
                _refuse_unnamed_groups(table, by)
            labels = next((table[c] for c in ("source", "survey") if c in table.columns), None)
            frame["source"] = (
                (name or f"table {place + 1}") if labels is None else labels.astype(str)
            )
            frame["survey_id"] = (
                table["survey"].astype(str) if "survey" in table else frame["source"]
            )
        frames.append(frame)
    _number_namesakes(frames)
    return pd.concat(frames, ignore_index=True)


def _refuse_unnamed_groups(table: pd.DataFrame, by: list[str]) -> None:
    """A column of labels that splits a frame's rows may hold areas, which need a trend each."""
    named = [column for column in dict.fromkeys((*by, "sex")) if column in table]
    origins = [column for column in ("survey", "source") if column in table]

    def groups(*columns: Any) -> int:
        keys = list(dict.fromkeys([*named, *columns]))
        return len(table[keys].drop_duplicates()) if keys else 1

    for column in table.columns.difference([*named, *_NOT_GROUPS], sort=False):
        values = table[column]
        is_number = values.dtype.kind in "iuf"
        if is_number and (str(column).startswith(INDICES) or (values.dropna() % 1 != 0).any()):
            continue
        split = groups(column)
        if split == groups() or split * (2 if is_number else 1) > len(table) - (not is_number):
            continue
        # Another name for the survey, or a number that follows from it or from the age group.
        if any(groups(origin) == split == groups(origin, column) for origin in origins):
            continue
        known = [c for c in (*origins, "age") if is_number and c in table]
        if not any(groups(c) == groups(c, column) for c in known):
            raise InputError(
                f"Column {column!r} splits the estimates into groups. If they are populations, "
                "name it in by, so that each has its own trend. If they are surveys, call it "
                "survey. Or set pool, to fit one trend through them all."
            )


def _question(result: Result) -> str:
    """Whose survival was asked about, as the table of total errors names it."""
    if result.function == "orphanhood":
        return "mother" if result.settings.get("sex") == "female" else "father"
    return (
        "children" if result.function == "child_mortality" else result.settings.get("sibling", "")
    )


def _direct_of(result: Result) -> str:
    """For a direct estimate, the question whose indirect estimates count the same deaths."""
    if result.function == "direct_adult_mortality":
        return "sister" if result.settings.get("sex") == "female" else "brother"
    return "children" * (result.function == "direct_child_mortality")


def _origin_in_result(result: Result, name: str, by: list[str], pooled: bool) -> tuple[Any, Any]:
    """Populations that `by` does not keep apart are sources, if they are different surveys."""
    parameters = result.parameters
    if "date" not in parameters or parameters["date"].isna().all():
        raise InputError(
            f"The result of {result.function} has no dates. Give it the survey's date."
        )
    merged = [column for column in result.by if column not in (*by, "sex")]
    kept = [column for column in result.by if column not in merged]
    if RESPONDENT_SEX in merged and parameters[RESPONDENT_SEX].nunique() == 1:
        merged.remove(RESPONDENT_SEX)
    if merged and not pooled and _any_at_one_date(parameters, kept):
        raise InputError(
            f"The result has several populations at one date, by {' and '.join(merged)}. Name in "
            "by the columns that need a trend each, or set pool to fit one trend through them all."
        )
    rows = _parameters_by_row(result)
    surveys = [f"{date:.1f}" for date in rows.get("survey_date", rows["date"])]
    method = (
        name
        or " ".join(dict.fromkeys([result.function, result.settings.get("method", "")])).strip()
    )
    if merged:
        labels = [", ".join(map(str, row)) for row in rows[merged].to_numpy(object)]
        return [f"{name} {label}".strip() for label in labels], surveys
    return [method if name else f"{method.replace('_', ' ')}, {s[:-2]}" for s in surveys], surveys


def _any_at_one_date(parameters: pd.DataFrame, kept: list[str]) -> bool:
    rows = parameters.sort_values("date")
    dates = rows.groupby(kept, dropna=False, observed=True)["date"] if kept else rows["date"]
    return bool((dates.diff().round(6) < _YEARS_OF_FIELDWORK).any())


def _parameters_by_row(result: Result) -> pd.DataFrame:
    parameters = result.parameters.assign(_population=np.arange(len(result.parameters)))
    if result.by:
        return result.table[result.by].merge(parameters, how="left")
    return parameters.iloc[[0] * len(result.table)]


def _deviations(result: Result) -> Array | None:
    """Replicates less the estimates, (rows, replicates). A table that was changed has none."""
    if result.replicates is None or result.with_replicates() is result.table:
        return None
    return np.nan_to_num(result.replicates[1:] - result.replicates[0]).T


def _respondents(result: Result, place: int) -> Array:
    """Each population has its own, except that back-dated series name the ones they share."""
    rows = _parameters_by_row(result)
    names = f"{place} " + rows["_population"].astype(str)
    if "sample" in rows and "sample" not in result.by:
        names = rows["sample"].where(rows["sample"].notna(), names)
    return np.asarray(names, dtype=object)


def shared_errors(inputs: list[tuple[str, Result | pd.DataFrame]]) -> tuple[Array, Array]:
    """For each gathered row, a code for its respondents and the direction of its replicates.

    Within one code, the product of two rows' directions is the correlation of their errors.
    """
    samples, parts = [], []
    for place, (_, item) in enumerate(inputs):
        names = np.full(len(_table(item)), None)
        deviations = np.zeros((len(names), 0))
        if isinstance(item, Result) and (found := _deviations(item)) is not None:
            names, deviations = _respondents(item, place), found
        samples.append(names)
        parts.append(deviations)
    width = max(part.shape[1] for part in parts)
    deviations = np.vstack([np.pad(part, ((0, 0), (0, width - part.shape[1]))) for part in parts])
    length = np.linalg.norm(deviations, axis=1, keepdims=True)
    return pd.factorize(np.concatenate(samples))[0], deviations / np.where(length > 0, length, 1)


def _number_namesakes(frames: list[pd.DataFrame]) -> None:
    seen: dict[str, int] = {}
    for frame in frames:
        names = {}
        for name in frame["source"].unique():
            seen[name] = seen.get(name, 0) + 1
            names[name] = name if seen[name] == 1 else f"{name} ({seen[name]})"
        frame["source"] = frame["source"].map(names)


def flag_meanings(inputs: list[tuple[str, Result | pd.DataFrame]]) -> dict[str, str]:
    """What the inputs' notes say that their flags mean."""
    notes = [note for _, item in inputs if isinstance(item, Result) for note in item.notes]
    return {code: meaning.rstrip(".") for code, _, meaning in (n.partition(": ") for n in notes)}
