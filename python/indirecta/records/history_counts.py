"""What each direct method counts, and in which file. Importing this loads Narwhals and Polars."""

from dataclasses import dataclass
from typing import Any

import narwhals as nw

from indirecta.errors import InputError, about
from indirecta.labels.dates import decimal_date
from indirecta.labels.headers import plain_name
from indirecta.records import exposure
from indirecta.records.coding import month_of
from indirecta.records.history_cells import Reader
from indirecta.records.history_design import Labels
from indirecta.records.history_file import PLAIN, Headers, HistoryFile
from indirecta.records.history_query import Count
from indirecta.records.history_rules import Listed, births, children, siblings
from indirecta.records.history_totals import Cells, Totals
from indirecta.records.record_options import RecordOptions
from indirecta.records.variables import PREGNANCY
from indirecta.records.windows import Window

_ONE_ROW_EACH = "For DHS that is the women's (IR) file, and for MICS wm."
# Among fewer women under 20, chance alone could give them a child each.
_MANY_TEENAGERS = 25


@dataclass(frozen=True)
class _History:
    file: HistoryFile
    listed: Listed
    sums: exposure.Sums


def count_child_deaths(
    data: Any, options: RecordOptions, windows: list[Window], sex: str
) -> Totals:
    file = HistoryFile(data, options)
    return _count(file, [_History(file, children(sex), exposure.child_deaths(windows))], windows)


def count_births(data: Any, women: Any, options: RecordOptions, windows: list[Window]) -> Totals:
    file = HistoryFile(data, options)
    file.headers(["birth_dates"])
    respondents = _respondents(file, women, "birth_dates")
    if respondents is None:
        raise InputError(
            "A row of the data is one child, so the childless women are missing and fertility "
            f"would be too high. Give a file with one row for each woman as women. {_ONE_ROW_EACH}"
        )
    history = _History(file, births(), exposure.births_by_age(windows))
    return _count(respondents, [history], windows, of_women=True)


def count_sibling_deaths(
    data: Any, women: Any, born: Any, options: RecordOptions, windows: list[Window], sex: str
) -> Totals:
    """With what pregnancy-related mortality needs, as far as the files allow; notes say how far."""
    file = HistoryFile(data, options)
    file.headers(["sibling_birth_date"])
    respondents = _respondents(file, women, "sibling_birth_date")
    histories = [_History(file, siblings(sex), exposure.sibling_deaths(windows))]
    lacking = ""
    if sex == "male":
        if born is not None:
            raise InputError("births serves only for the pregnancy-related deaths of sisters.")
    elif not file.headers([], PREGNANCY):
        lacking = "the question on deaths in pregnancy"
    elif respondents is None:
        lacking = "one row for each respondent, given as women"
    elif not respondents.headers([], ["own_birth_date"]):
        lacking = "the respondents' dates of birth"
    of_women = sex == "female" and not lacking
    if lacking and born is not None:
        raise InputError(f"births serves only for pregnancy-related deaths, which need {lacking}.")
    if of_women and respondents:
        with about("births"):
            mothers = respondents if born is None else HistoryFile(born, options)
        if born is not None or mothers.headers([], ["birth_dates"]):
            histories.append(_History(mothers, births(), exposure.births_by_age(windows)))
    totals = _count(respondents or file, histories, windows, of_women)
    notes = totals.populations.notes
    if (
        of_women
        and totals.total("sample_deaths").any()
        and not totals.total("sample_answered").any()
    ):
        lacking = "answers to the question on deaths in pregnancy"
    if lacking:
        del totals.sums["related_deaths"]
        notes.append(f"Pregnancy-related mortality is not given: it needs {lacking}.")
    elif of_women:
        unknown = (totals.total("sample_deaths") - totals.total("sample_answered")).sum()
        notes += [
            f"For {unknown:,.0f} of the sisters who died at 15-49 it is unknown whether the death "
            "was related to pregnancy. Each was taken as unrelated."
        ] * bool(unknown)
        if len(histories) == 1:
            notes.append("The pregnancy-related ratio is not given: it needs birth histories.")
    return totals


def count_interviews(file: HistoryFile) -> Totals:
    return _count(file, [], [])


def _respondents(file: HistoryFile, women: Any, name: str) -> HistoryFile | None:
    """The file with one row for each respondent, if there is one."""
    if file.layout(name) == "wide":
        if women is not None:
            raise InputError("The data has one row for each woman already. Leave out women.")
        return file
    if women is None:
        return None
    with about("women"):
        respondents = HistoryFile(women, file.options)
        if respondents.repeats_respondents:
            raise InputError(f"Give one row for each woman, not for each child. {_ONE_ROW_EACH}")
    return respondents


def interview_month(file: HistoryFile) -> int | None:
    """The century month of `date`, which stands in for a column of interviews."""
    if file.options.date is None:
        return None
    if file.find("interview_date"):
        raise InputError("The records have the date of each interview. Leave out date.")
    if (year := decimal_date(file.options.date)) % 1 == 0:
        raise InputError('date must give the month of the interviews too, as in "2010-06".')
    return month_of(year)


def _shared(file: HistoryFile, of_women: bool, is_respondents: bool) -> Headers:
    """The columns that describe a row's respondent."""
    needs = ["interview_date"] * (file.options.date is None) + ["own_birth_date"] * of_women
    needs += [name for name in ("weight", "included") if name in file.preset.columns]
    # A file of children or siblings holds only those of completed interviews.
    needs = [name for name in needs if name != "included" or not file.repeats_respondents]
    factor = ["all_women_factor", "sample_type"] * (of_women and is_respondents)
    return file.headers(needs, ["weight", "included", *factor])


def _count(
    respondents: HistoryFile,
    histories: list[_History],
    windows: list[Window],
    of_women: bool = False,
) -> Totals:
    files = list(dict.fromkeys([respondents, *(history.file for history in histories)]))
    labels, found = Labels(files), []
    for file in files:
        own = [history for history in histories if history.file is file]
        if file.repeats_respondents and any(file.layout(h.listed.needs[0]) == "wide" for h in own):
            raise InputError(
                "A row of the data is a child or a sibling, so each respondent's history would "
                f"count several times. Give one row for each respondent. {_ONE_ROW_EACH}"
            )
        needs_age = of_women and (file is respondents or own[0].listed.noun == "births")
        shared, month = _shared(file, needs_age, file is respondents), interview_month(file)
        rows = Listed("rows" if file.repeats_respondents else "respondents", ())
        sums = exposure.Sums()
        if file is respondents:
            sums = (exposure.women_years if of_women else exposure.fieldwork)(windows)
            if _lists_all_births(file, own):
                rows = Listed(rows.noun, (), ("children_born",), columns=_parity)
                sums.add(sample_parity=[nw.col("parity")])
        counts = [Count(file, shared, month, rows, sums, of_rows=True)]
        counts += [Count(file, shared, month, history.listed, history.sums) for history in own]
        reader = Reader(counts, labels.headers[file])
        found += [Cells(reader, *pair) for pair in zip(counts, reader.cells(), strict=True)]
    totals = Totals(found, labels)
    _doubt(totals, windows)
    return totals


def _lists_all_births(file: HistoryFile, histories: list[_History]) -> bool:
    of_children = any("birth_dates" in history.listed.needs for history in histories)
    layouts = file.layout("birth_dates"), file.layout("children_born")
    return of_children and layouts == ("wide", "long")


def _parity(record: Any) -> dict[str, nw.Expr]:
    parity = nw.col("children_born")
    return {"parity": nw.when(parity.is_between(0, 40)).then(parity).otherwise(nw.lit(0.0))}


def _doubt(totals: Totals, windows: list[Window]) -> None:
    populations = totals.populations
    if windows and windows[0].in_calendar:
        populations.reject(
            totals.in_other_calendar,
            lambda *_: "This survey has its own calendar, so calendar_years needs calendar_offset.",
        )
        populations.reject(
            (totals.total("sample_begun") == 0) & (totals.total("total") > 0),
            lambda *_: f"The window {windows[0].label} starts after the interviews.",
        )
    if totals.has("sample_parity"):
        listing = next(c for c in totals.found if "birth_dates" in c.count.listed.needs)
        listed, born = listing.frame["records"].sum(), totals.total("sample_parity").sum()
        if listed < 0.99 * born:
            populations.warnings.append(
                f"The women had {born:,.0f} children, but the histories list {listed:,}. If some "
                "numbered columns were dropped, the estimates are wrong."
            )
    if totals.has("sample_teenagers_children"):
        young, born = (totals.total(f"sample_teenagers{end}").sum() for end in ("", "_children"))
        if born >= young >= _MANY_TEENAGERS:
            populations.warnings.append(
                "The women under 20 have at least one child each on average. If the file holds "
                "only mothers, fertility is too high: use the file of all women."
            )
    factor = totals.found[0].count.shared.get("all_women_factor", {}).get(PLAIN)
    national = plain_name(str(factor)) == "awfactt" and populations.by
    if national and totals.total("sample_never_married").any():
        populations.warnings.append(
            "This is an ever-married sample, and awfactt is the factor for the whole country. For "
            "parts of it, map all_women_factor to their own factor with columns."
        )
