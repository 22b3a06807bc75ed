"""Feeney's level and rate of decline of infant mortality from two censuses."""

from typing import Any

import numpy as np

from indirecta.arrays import Array, join
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import PROBABILITY, UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import also_named, public_function
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.inputs.types import Ages, By, Columns, Several
from indirecta.labels.dates import EARLIEST, LATEST
from indirecta.methods.child.censuses import MOTHERS, Censuses, read_censuses
from indirecta.methods.child.variants import probability
from indirecta.options import as_list, chosen_ages, number
from indirecta.results.chart import AXIS_LABELS, Chart, Layer
from indirecta.results.flags import FLAGGED_ESTIMATE, LINE_EXTENDED, MISSING_ESTIMATE
from indirecta.results.result import Result

_LEVEL_AGES = (25, 30, 35, 40)
_PLOTTED: tuple[str, ...] = ("date", "q", "q_lower", "q_upper")
_HEADLINE = {
    **dict.fromkeys(("q", "mean_q", "q_1", "q_2"), PROBABILITY),
    "decline": UNBOUNDED,
}


def annual_decline(q_1: Array, q_2: Array, date_1: Array, date_2: Array) -> Array:
    """The yearly fall from the first estimate to the second; NaN unless that is the later one.

    decline = (q_1 - q_2) / (date_2 - date_1).
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE, on successive censuses.
    """
    return (q_1 - q_2) / np.where(date_2 > date_1, date_2 - date_1, np.nan)


def trend_at(date: Array, mean_q: Array, mean_date: Array, decline: Array) -> Array:
    """The line at a date, which is also its average over a period with that midpoint.

    q = mean_q - decline (date - mean_date).
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE, on successive censuses.
    """
    return mean_q - decline * (date - mean_date)


def _mean(values: Array, chosen: Array) -> Array:
    return values[..., chosen].mean(axis=-1, keepdims=True)


@also_named(date=("dates", "where the line is read, as in `fit_trend()`"))
@public_function
def feeney_trend(
    data: Several,
    *,
    census: str = "census",
    level_ages: Ages = None,
    decline_ages: Ages = None,
    periods: Ages = None,
    dates: Ages = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Find the level and decline of infant mortality from two censuses, as Feeney does.

    The level is a plain mean of both censuses' estimates. The decline compares the same age
    groups of mothers in the two, so that errors tied to the mother's age cancel. Together they
    give a line, and from it the average for any period.

    Parameters
    ----------
    data
        A dated result of `child_mortality()` by one of Feeney's methods that holds both censuses,
        or two such results. A table with `age`, `q` (a proportion) and `date` also serves, with
        `q_se` for standard errors.
    census
        The column that tells the two censuses apart. Two results need none.
    level_ages
        The lower bounds of the mothers' groups that give the level. By default 25, 30, 35, 40.
    decline_ages
        The groups that give the decline. By default all six, 20 to 45.
    periods
        The bounds of successive periods to average over, as decimal years: 1965, 1970 means the
        years 1965 to 1969. By default, unless `dates` are given, the five-year periods whose
        middle lies among the estimates.
    dates
        Decimal years at which to read the line.
    by
        The columns that tell populations apart. By default the result's own, less `census`.

    Returns
    -------
    Result
        `parameters` has the level `mean_q` at `mean_date`, and the yearly `decline` (positive
        for a fall) from `q_1` at `date_1` to `q_2` at `date_2`. `table` has infant mortality `q`
        from `date_from` to `date_to`, with the middle `date` and `flag`. All are proportions, not
        rates per 1,000. From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`.
        `details` has the decline `by_age` of mother, and the `estimates` with the `trend`.

    References
    ----------
    Feeney (1977), Cuadros 2 and 4 and the section on successive censuses.

    Examples
    --------
    >>> import indirecta as ind
    >>> censuses = ind.load_example("gilbert_ellice")
    >>> ind.feeney_trend(ind.child_mortality(censuses, method="feeney", by="census"))
    """
    for_level = _chosen("level_ages", level_ages, _LEVEL_AGES)
    for_decline = _chosen("decline_ages", decline_ages, MOTHERS)
    censuses = read_censuses(data, census, by, columns, errors)
    for_level, for_decline = (
        without_omitted(censuses.populations, omit_ages, MOTHERS, chosen)
        for chosen in (for_level, for_decline)
    )
    used = np.tile(for_level | for_decline, 2)
    dated = censuses.columns["date"]
    first, last = (f.reduce(dated[:, used], axis=1, keepdims=True) for f in (np.fmin, np.fmax))
    start, end = _periods(periods, dates, first, last)
    middle = (start + end) / 2

    def model(q_1: Array, q_2: Array, dated: Array) -> Estimates:
        level = {
            name: _mean(values, np.tile(for_level, 2))
            for name, values in (("mean_q", join(q_1, q_2)), ("mean_date", dated))
        }
        ends = [_mean(values, for_decline) for values in (q_1, q_2, *np.split(dated, 2, axis=-1))]
        line = {**level, "decline": annual_decline(*ends)}
        steps = dict(zip(("q_1", "q_2", "date_1", "date_2"), ends, strict=True))
        return probability(trend_at(middle, **line)) | Estimates(parameters=line | steps)

    found = estimate(censuses.observed, model, {"dated": dated}, _HEADLINE, confidence=confidence)
    found.table = {"date_from": start, "date_to": end, "date": middle, **found.table}
    beyond = (middle < first) | (middle > last)
    found.flag(LINE_EXTENDED, beyond)
    found.flag(FLAGGED_ESTIMATE, np.asarray(censuses.flagged[:, used].any(axis=1, keepdims=True)))
    blank = np.isnan(censuses.columns["q"] + dated)
    found.flag(MISSING_ESTIMATE, blank[:, used].any(axis=1, keepdims=True))
    asked = periods is not None or dates is not None
    return build_result(
        censuses.populations,
        found,
        function="feeney_trend",
        title="Infant mortality from two censuses: level and decline",
        citation="Feeney (1977)",
        estimate="q",
        chart=Chart(
            (
                Layer("joined", "date", "q", source="estimates", group=census),
                Layer("line", "date", "trend", "Trend", "estimates"),
            ),
            y_label=AXIS_LABELS["q0_1"],
        ),
        settings={"confidence": confidence},
        rows=None if asked else ~beyond | beyond.all(axis=1, keepdims=True),
        notes=[
            f"The level rests on the groups from ages {_ages(for_level)}, and the decline on "
            f"{_ages(for_decline)}."
        ],
        details=_details(censuses, found.parameters, census),
    )


def _chosen(name: str, ages: Any, default: Any) -> Array:
    return np.isin(MOTHERS, default if ages is None else chosen_ages(name, ages, MOTHERS))


def _ages(chosen: Array) -> str:
    return ", ".join(map(str, MOTHERS[chosen]))


def _periods(periods: Any, dates: Any, first: Array, last: Array) -> tuple[Array, Array]:
    """Where each row starts and ends; a date is a period of no length."""
    if periods is None and dates is None:
        if np.isnan(first).all():
            return np.array([np.nan]), np.array([np.nan])
        bounds = 5.0 * np.arange(np.nanmin(first) // 5, np.nanmax(last) // 5 + 2)
        return bounds[:-1], bounds[1:]
    bounds, moments = (
        np.array([number(name, year, EARLIEST, LATEST) for year in as_list(years)])
        for name, years in (("periods", periods), ("dates", dates))
    )
    if periods is not None and (len(bounds) < 2 or (np.diff(bounds) <= 0).any()):
        raise InputError("periods must list at least two rising years, such as 1965, 1970.")
    if dates is not None and not len(moments):
        raise InputError("dates must list at least one decimal year, such as 1968.9.")
    return np.append(bounds[:-1], moments), np.append(bounds[1:], moments)


def _details(censuses: Censuses, fitted: dict[str, Array], census: str) -> dict[str, Any]:
    given = censuses.columns
    halves = [half for name in ("q", "date") for half in np.split(given[name], 2, axis=1)]
    by_age = {
        "age": MOTHERS,
        **dict(zip(("q_1", "q_2", "date_1", "date_2"), halves, strict=True)),
        "decline": annual_decline(*halves),
    }
    line = trend_at(given["date"], fitted["mean_q"], fitted["mean_date"], fitted["decline"])
    estimates: dict[str, Array] = {
        census: censuses.labels,
        "age": np.tile(MOTHERS, 2),
        **{name: given[name] for name in _PLOTTED if name in given},
        "trend": probability(line).table["q"],
    }
    flags = np.where(censuses.flagged, FLAGGED_ESTIMATE.code, "")
    return {
        "by_age": tidy_frame(censuses.populations, by_age),
        "estimates": tidy_frame(censuses.populations, estimates).assign(flag=flags.ravel()),
    }
