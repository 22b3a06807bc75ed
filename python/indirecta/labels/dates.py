"""Survey dates as decimal years."""

import calendar
import datetime
import re
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError
from indirecta.options import refuse_decimal_comma

EARLIEST, LATEST = 1000, 2500


def decimal_date(date: float | str | datetime.date) -> float:
    """Turn a date into a decimal year.

    A day counts from its middle: year + (day of the year - 0.5) / days in the year. A year
    and month, such as 1983-10, count from the middle of the month.

    Parameters
    ----------
    date
        A date, an ISO string such as "1968-12-05", or a decimal year, which is kept as it is.

    Returns
    -------
    number
        The decimal year.

    References
    ----------
    Feeney (1977), Esquema 3, which takes every year to have 365 days.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.decimal_date("1983-10-16")
    """
    refuse_decimal_comma("date", date)
    year = read_date(date)
    if not EARLIEST <= year <= LATEST:
        raise InputError(
            f"date {date!r} is not a date. Give a decimal year such as 1983.79, or year, month "
            "and day such as 1983-10-16.",
            argument="date",
        )
    return year


def read_date(value: Any) -> float:
    """A decimal year, or NaN for what is not a date."""
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if value is pd.NaT or isinstance(value, bool):
        return np.nan
    if isinstance(value, datetime.date):
        return _middle_of_day(value)
    if isinstance(value, Real):
        return float(value)
    text = str(value).strip()
    try:
        if match := re.fullmatch(r"(\d{4})-(\d\d)", text):
            first = datetime.date(int(match[1]), int(match[2]), 1)
            last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
            return (_middle_of_day(first) + _middle_of_day(last)) / 2
        if match := re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ].*)?", text):
            return _middle_of_day(datetime.date(int(match[1]), int(match[2]), int(match[3])))
        return float(text)
    except ValueError:
        return np.nan


def date_doubts(value: Any) -> list[str]:
    """2005-06 is June 2005, but it is also how a survey of two years is named."""
    match = re.fullmatch(r"(\d{4})-(\d\d)", value.strip()) if isinstance(value, str) else None
    if not match or (int(match[1]) + 1) % 100 != int(match[2]):
        return []
    return [
        f"The date {match[0]} was read as month {int(match[2])} of {match[1]}. If it means the "
        f"years {match[1]} and {int(match[1]) + 1}, give the middle of the fieldwork as a decimal "
        "year."
    ]


def _middle_of_day(day: datetime.date) -> float:
    return day.year + (day.timetuple().tm_yday - 0.5) / (365 + calendar.isleap(day.year))
