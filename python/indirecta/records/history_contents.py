"""Which histories a file holds, and when its survey was, without estimating anything."""

from dataclasses import dataclass, replace
from typing import Any

import narwhals as nw
import pandas as pd

from indirecta.records.engines import collected
from indirecta.records.history_counts import count_interviews
from indirecta.records.history_file import HistoryFile
from indirecta.records.history_presets import HISTORY_PRESETS, HOUSEHOLD_PRESETS
from indirecta.records.households import OF_MEMBER
from indirecta.records.part_reader import reading
from indirecta.records.record_options import RecordOptions
from indirecta.records.variables import PREGNANCY


@dataclass(frozen=True)
class Contents:
    """What the header shows. A layout is "wide", "long", or None where the history is absent.

    A file may have a history's columns and no answer in them; the estimator then refuses it.
    """

    births: str | None
    siblings: str | None
    pregnancy: bool
    own_children: bool
    # Whether a row is a child or a sibling, so that only the long history can be used.
    repeats_respondents: bool


def histories_in(data: Any, **options: Any) -> Contents:
    """`options` are those of the direct methods, such as `preset` and `columns`."""
    women, members = _opened(data, RecordOptions(**options))
    own_children = members is not None and all(map(members.find, OF_MEMBER))
    if women is None:
        return Contents(None, None, False, own_children, False)
    births, siblings = women.layout("birth_dates"), women.layout("sibling_birth_date")
    if repeats := women.repeats_respondents:
        births, siblings = (layout if layout == "long" else None for layout in (births, siblings))
    pregnancy = siblings is not None and any(map(women.find, PREGNANCY))
    return Contents(births, siblings, pregnancy, own_children, repeats)


def interview_date(data: Any, **options: Any) -> float | None:
    """The weighted mean date of the interviews, from those two columns; None if there is none.

    It is None too for a survey with a calendar of its own, unless `calendar_offset` is given.
    """
    for file in _opened(data, replace(RecordOptions(**options), by=[])):
        if file is not None and file.find("interview_date"):
            totals = count_interviews(file)
            return None if totals.in_other_calendar.any() else float(totals.survey_date[0, 0])
    return None


def _opened(data: Any, options: RecordOptions) -> list[HistoryFile | None]:
    """The file under a preset for women, and under one for households."""
    name = str(options.preset).lower()
    return [
        HistoryFile(data, options, presets) if options.preset is None or name in presets else None
        for presets in (HISTORY_PRESETS, HOUSEHOLD_PRESETS)
    ]


def design_in(data: Any, **options: Any) -> dict[str, str]:
    """The columns of `clusters` and `strata`: of the preset's choices, the first with no blank."""
    for file in filter(None, _opened(data, RecordOptions(**options))):
        design = {}
        for role, choices in (("clusters", file.preset.clusters), ("strata", file.preset.strata)):
            headers = (file.header(choice[0]) for choice in choices if len(choice) == 1)
            if header := next((h for h in headers if h and _is_filled(file, h)), None):
                design[role] = header
        if "clusters" in design:
            return design
    return {}


def _is_filled(file: HistoryFile, header: Any) -> bool:
    source, position = file.source, file.source.headers.index(header)
    with reading(file.data):
        for part, _ in source.parts({"label": position}, ["label"]):
            labels = collected(nw.from_native(part).select("label").unique())["label"]
            labels = pd.Series(source.restore(position, labels))
            # Stata and SPSS write a missing text as an empty one.
            if (labels.isna() | labels.isin([""])).any():
                return False
    return True
