"""What a file of person records holds, told from its header and its dates of interview."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.errors import InputError

# The options of a survey's records that the direct methods take too.
_OF_HISTORIES: tuple[str, ...] = ("preset", "columns", "codes", "weights", "clusters", "strata")
_OF_HISTORIES += ("encoding", "codebook")
_YEARS_BACK = 57


@dataclass(frozen=True)
class RecordFile:
    """A file or frame, the options that read it, and the layout of each history that it has."""

    data: Any
    options: dict[str, Any]
    histories: dict[str, str] = field(default_factory=dict)
    has_row_for_each_woman: bool = False
    # The mean date of the interviews, in the survey's own calendar.
    interviews: float | None = None
    in_other_calendar: bool = False

    @property
    def date(self) -> float | None:
        return None if self.in_other_calendar else self.interviews

    @property
    def is_sample(self) -> bool:
        """Whether it is of a survey whose weights do not raise it to the population."""
        return self.options.get("preset") in ("dhs", "mics6")

    def dated(self, date: float) -> dict[str, Any]:
        """The options that put the direct estimates in the calendar of the survey's date."""
        if self.interviews is None:
            return self.options | {"date": date}
        offset = round(12 * (date - self.interviews))
        return self.options | ({"calendar_offset": offset} if self.in_other_calendar else {})


def opened(data: Any, given: Mapping[str, Any]) -> RecordFile:
    from indirecta.records.history_contents import histories_in

    options = {key: given[key] for key in _OF_HISTORIES if given.get(key) is not None}
    try:
        contents = histories_in(data, **options)
        date, own = _interviews(data, options)
    except InputError:
        # Counting the questions says what is wrong, and some options suit only those.
        return RecordFile(data, options)
    layouts = {"births": contents.births, "siblings": contents.siblings}
    layouts["households"] = "long" if contents.own_children else None
    of_women = not contents.repeats_respondents and not contents.own_children
    histories = {name: layout for name, layout in layouts.items() if layout}
    return RecordFile(data, options, histories, of_women, own, date is None and own is not None)


def _interviews(data: Any, options: dict[str, Any]) -> tuple[float | None, float | None]:
    """Their mean date, if it is in our calendar, and that date in the survey's own calendar."""
    from indirecta.records.history_contents import interview_date

    try:
        date = interview_date(data, **options)
    except InputError:
        # Nepal's years are later than any that a history may have, so they are read moved back.
        moved = interview_date(data, calendar_offset=-12 * _YEARS_BACK, **options)
        return None, moved and moved + _YEARS_BACK
    return date, interview_date(data, calendar_offset=0, **options) if date is None else date


def questions_in(file: RecordFile) -> list[str]:
    """The questions whose columns the file has. With none, the first one's error is raised."""
    from indirecta.records.coding import read_coding
    from indirecta.records.engines import open_source
    from indirecta.records.part_reader import reading
    from indirecta.records.presets import PRESETS
    from indirecta.records.wrong_files import refuse_other_files

    options, found, refusals = file.options, [], []
    with reading(file.data):
        present = open_source(file.data, options.get("encoding"), options.get("codebook")).headers
    coding = {key: options.get(key) for key in ("preset", "columns", "weights")}
    known = {q for preset in PRESETS[options["preset"]] for q in preset.questions}
    for question in (question for question in QUESTIONS if question in known):
        try:
            # Any date will do for telling whether the columns are there.
            settled = read_coding(question, **coding, codes=None, present=present, date="2000-01")
            refuse_other_files(settled.preset, present)
            found.append(question)
        except InputError as error:
            refusals.append(str(error))
    if not found:
        raise InputError(f"The records have none of the preset's questions. {refusals[0]}")
    return found


def design_of(file: RecordFile) -> dict[str, str]:
    """The preset's columns of clusters and strata, where the user names none."""
    from indirecta.records.history_contents import design_in

    if "clusters" in file.options or "preset" not in file.options:
        return {}
    opening = {key: file.options.get(key) for key in ("preset", "encoding", "codebook")}
    return design_in(file.data, **opening)
