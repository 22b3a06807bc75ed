"""Count a survey's person records into a table for each question."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import require_known
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import located, mapping_under
from indirecta.analysis.record_contents import RecordFile, design_of, opened, questions_in
from indirecta.errors import InputError
from indirecta.options import as_list, choose
from indirecta.records.presets import PRESETS
from indirecta.records.record_options import require_engines
from indirecta.records.tabulate import tabulate_records

_COUNTING = ("preset", "columns", "codes", "weights", "clusters", "strata", "open_age", "date")
_OPENING = ("encoding", "codebook")


@dataclass
class Records:
    """The files stay at hand for the direct methods."""

    files: list[RecordFile] = field(default_factory=list)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    # Why a question that nobody named, but whose columns are there, could not be counted.
    uncounted: dict[str, InputError] = field(default_factory=dict)

    @property
    def date(self) -> float | None:
        return next((file.date for file in self.files if file.date), None)


def record_files(records: Any) -> list[Any]:
    """A survey's `records` are one file's, or a list, as of its women and its household members."""
    return list(records) if isinstance(records, list | tuple) else [records]


def count_records(
    records: Any, folder: Path, by: list[str], errors: str | None, date: Any = None
) -> Records:
    """`date` is the survey's, for records that need it."""
    counted = Records()
    for file in record_files(records):
        _count_file(counted, file, folder, by, errors, date)
    if counted.uncounted and not counted.tables:
        raise next(iter(counted.uncounted.values()))
    return counted


def _count_file(
    counted: Records, records: Any, folder: Path, by: list[str], errors: str | None, date: Any
) -> None:
    """A question's own options add to those that all share."""
    if not isinstance(records, Mapping) or ("path" in records) == ("data" in records):
        raise InputError("records needs a path, and the questions to count.")
    keys = ["path", "data", "questions", *_OPENING, *_COUNTING, *QUESTIONS]
    require_known(records, keys, "key of records")
    named = [*as_list(records.get("questions")), *(key for key in records if key in QUESTIONS)]
    if not named and records.get("preset") is None:
        raise InputError(
            'records needs the questions to count, such as questions = ["mother"], or a preset.'
        )
    require_known(named, QUESTIONS, "question")
    data = located(records["path"], folder) if "path" in records else records["data"]
    shared = {key: records[key] for key in (*_OPENING, *_COUNTING) if key in records}
    shared["codebook"] = located(records.get("codebook"), folder)
    if shared.get("preset") is not None:
        shared["preset"] = choose("preset", shared["preset"], PRESETS)
    require_engines()
    file = opened(data, shared)
    counted.files.append(file)
    shared.setdefault("date", counted.date if date is None else date)
    design = design_of(file)
    for question in dict.fromkeys(named) or questions_in(file):
        if question in counted.tables:
            # A file of women and one of their births both tell this one.
            if question == "last_birth" and not named:
                continue
            raise InputError(f"Two files of records have the question {question}. Keep one.")
        own = mapping_under(records, question)
        require_known(own, _COUNTING, f"key of records.{question}")
        options: dict[str, Any] = ({} if "clusters" in own else design) | shared | own
        options |= {"by": by or None, "errors": errors or ("flag" if by else "raise")}
        for key in ("columns", "codes"):
            options[key] = mapping_under(records, key) | mapping_under(own, key) or None
        try:
            counted.tables[question] = tabulate_records(data, question=question, **options)
        except InputError as error:
            if named or errors == "raise":
                raise
            counted.uncounted[question] = error
