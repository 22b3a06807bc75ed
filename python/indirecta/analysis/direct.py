"""The direct estimates from a survey's birth and sibling histories, and its own children."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.further_methods import mortality_for_survivors
from indirecta.analysis.question_layouts import SIBLINGS
from indirecta.analysis.question_tables import as_text
from indirecta.analysis.record_contents import RecordFile
from indirecta.analysis.run import Run, span
from indirecta.errors import NoAnswersError
from indirecta.methods.histories.birth_rates import direct_fertility
from indirecta.methods.histories.own_children import own_children
from indirecta.methods.histories.sibling_histories import direct_adult_mortality
from indirecta.methods.histories.synthetic_cohort import direct_child_mortality
from indirecta.results.result import Result

# Those of DHS reports. The siblings' earlier window reaches the dates of the indirect estimates.
_CHILD_WINDOWS, _BIRTH_WINDOWS, _SIBLING_WINDOWS = [0, 60, 120, 180], [0, 36], [0, 84, 168]


def direct_steps(run: Run) -> None:
    records = run.survey.records
    for question, error in records.uncounted.items():
        if isinstance(error, NoAnswersError):
            run.skip(question, "no_answers")
        else:
            run.skip(question, "failed", detail=str(error))
    if not any(file.histories or file.is_sample for file in records.files):
        return
    if not run.choice("direct", True):
        return
    births, siblings = _file_with(run, "births"), _file_with(run, "siblings")
    women = next((file.data for file in records.files if file.has_row_for_each_woman), None)
    if births:
        _by_window(run, "direct_children", direct_child_mortality, births, _CHILD_WINDOWS)
        others = {} if births.has_row_for_each_woman else {"women": women}
        if others and women is None:
            run.skip("direct_fertility", "needs_all_women")
        else:
            _by_window(run, "direct_fertility", direct_fertility, births, _BIRTH_WINDOWS, **others)
    elif women is not None:
        run.skip("direct_children", "needs_birth_histories")
    for sibling in (name for name in SIBLINGS if siblings and name not in records.uncounted):
        assert siblings
        others = {"sibling": sibling}
        if sibling == "sister" and not siblings.has_row_for_each_woman and women is not None:
            others["women"] = women
            others |= {"births": births.data} if births and births.data is not women else {}
        step = f"direct_{sibling}"
        _by_window(run, step, direct_adult_mortality, siblings, _SIBLING_WINDOWS, **others)
    if households := _file_with(run, "households"):
        _own_children(run, households)


def _file_with(run: Run, history: str) -> RecordFile | None:
    """A file with a row for each woman comes first, as it needs no other."""
    files = [file for file in run.survey.records.files if history in file.histories]
    return min(files, key=lambda file: not file.has_row_for_each_woman, default=None)


def _by_window(
    run: Run,
    step: str,
    function: Callable[..., Result],
    file: RecordFile,
    windows: list[int],
    **arguments: Any,
) -> None:
    _on_records(
        run,
        step,
        function,
        file,
        months_back=run.choice(f"{step}.months_back", windows),
        **arguments,
    )


def _on_records(
    run: Run, step: str, function: Callable[..., Result], file: RecordFile, **arguments: Any
) -> None:
    arguments |= file.dated(run.survey.date) | {"by": run.areas.by or None}
    if result := run.to_compare(step, function, file.data, **arguments):
        run.results[step] = _in_our_areas(run, result)


def _in_our_areas(run: Run, result: Result) -> Result:
    """The areas' labels are spelled as in the tables, and an area that has no table is left out."""

    def relabelled(frame: pd.DataFrame) -> pd.DataFrame:
        for column in run.areas.by:
            ours = run.areas.labels[column].drop_duplicates()
            labels = as_text(frame[column]).map(dict(zip(as_text(ours), ours, strict=True)))
            frame = frame.assign(**{column: labels}).dropna(subset=column)
            frame = frame.astype({column: ours.dtype})
        return frame[run.areas.place(frame) >= 0].reset_index(drop=True)

    if not run.areas.by:
        return result
    table = relabelled(result.table)
    return replace(
        result,
        table=table,
        parameters=relabelled(result.parameters),
        details={name: relabelled(frame) for name, frame in result.details.items()},
        replicates=result.replicates if len(table) == len(result.table) else None,
    )


def _own_children(run: Run, file: RecordFile) -> None:
    """The method takes one mortality for all areas, for which the mean of theirs serves."""
    arguments = {}
    for name, found in mortality_for_survivors(run).items():
        if (given := run.choice(f"own_children.{name}")) is not None:
            arguments[name] = given
        elif np.isfinite(found.values).any():
            arguments[name] = float(np.nanmean(found.values))
            run.chosen[f"own_children.{name}"] = (span(np.array([arguments[name]])), "computed")
        else:
            run.skip("own_children", f"needs_{found.needs}")
            return
    _on_records(run, "own_children", own_children, file, **arguments)
