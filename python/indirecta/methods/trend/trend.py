"""Fit one trend, with a band, through dated estimates of mortality."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.help import also_named, public_function
from indirecta.inputs.frames import texts_of
from indirecta.inputs.omitted_ages import omitted
from indirecta.inputs.populations import Populations
from indirecta.inputs.types import Ages, By, Date, Several
from indirecta.labels.dates import EARLIEST, LATEST, decimal_date
from indirecta.labels.numeric import numbers
from indirecta.methods.trend.dated_estimates import (
    DIRECT_OF,
    SUFFIXES,
    common_index,
    flag_meanings,
    gathered,
    named_inputs,
    shared_errors,
)
from indirecta.methods.trend.population_trend import Points, Trend, trend_through
from indirecta.options import as_list, switch
from indirecta.progress import tracked
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import BEYOND_ESTIMATES, LIGHT_MORTALITY, TOO_FEW_ESTIMATES, Flag
from indirecta.results.result import Result

ONE_SURVEY = (
    "Where the estimates come from one survey, the band does not allow for an error that they "
    "all share, and so is too narrow."
)
TOTAL_BAND = (
    "The total-error band allows for each method's own error, which its estimates largely share. "
    "It rests on the estimates that have total-error limits, and has a centre of its own."
)


@also_named(measure=("index", "the measure of mortality"))
@public_function
def fit_trend(
    results: Several,
    *,
    index: str | None = None,
    date: Date = None,
    robust: bool = False,
    keep_flags: Sequence[str] | None = None,
    by: By = None,
    pool: bool = False,
    confidence: float = 0.95,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Fit one trend through dated estimates from several methods and surveys.

    The trend is a weighted straight line in the log odds of dying. With two or more surveys, the
    band allows for an error that all the estimates of a survey share. With one it cannot, and a
    note says so. Results for different sexes get a trend each.

    Estimates that have total-error limits also give a wider band, which allows for their
    methods' own errors and for misreporting. Judge a level or a change by that band.

    Parameters
    ----------
    results
        A result with dates, or a list of them; names in the list label the sources. A data frame
        also serves, with `date`, the index and, if known, its `_se`, `source`, `survey`, `flag`.
    index
        "q15_60" (the default for adults), "q15_50", "q30_60", "q0_5" (the default for children)
        or "q0_1".
    date
        The date at which the level and decline are reported. By default the weighted mean date of
        the estimates, where the level is best known.
    robust
        Give less weight to estimates that lie far from the line, by Huber's rule.
    keep_flags
        Flagged estimates are left out, unless all their flags are listed here. "all" keeps every
        one. `light_mortality` excludes none, and flags the trend instead.
    by
        The columns that need a trend each, such as an area. The results' other `by` columns, such
        as a survey, tell sources apart.
    pool
        Allow one trend through several populations of the same survey, or through a frame that
        has a column of other labels, such as areas.

    Returns
    -------
    Result
        `table` has each estimate with its `source`, the `fitted` value, its `weight`, and whether
        it was `used`. `parameters` has the index at `date`, its yearly `decline` (positive is a
        fall) and `decline_percent`, each with `_se`, `_lower` and `_upper`, and the `slope` in
        log odds. In `details`, `trend` has the line and its band, and `sources` says how far each
        source lies above the rest, as `offset` in log odds and as `percent`. The total-error
        band is `X_total_lower` to `X_total_upper` around `X_total`, for the index X in
        `parameters` and `trend`, and for `decline_percent`.

    Examples
    --------
    >>> import indirecta as ind
    >>> surveys = ind.orphanhood(ind.load_example("honduras_three_surveys"), by="survey")
    >>> ind.fit_trend(surveys)
    """
    inputs = named_inputs(results)
    index = common_index(inputs, index)
    normal_quantile(confidence)
    keys = as_list(by)
    frame = gathered(inputs, index, keys, switch("pool", pool))
    sexes = frame["sex"].dropna().unique() if "sex" in frame else []
    populations = Populations(frame, [*keys, *["sex"] * (len(sexes) > 1)], errors)
    codes = [set(filter(None, text.split(";"))) for text in texts_of(frame, "flag")]
    # That flag is on all of a population's estimates or on none, and passes to the trend.
    kept = {*as_list(keep_flags), LIGHT_MORTALITY.code}
    points = _points(populations, index, codes, kept, shared_errors(inputs), omit_ages)
    reported_at = None if date is None else decimal_date(date)
    order = np.argsort(populations.of_row, kind="stable")
    rows = np.split(order, np.cumsum(np.bincount(populations.of_row))[:-1])
    robust = switch("robust", robust)
    total = f"{index}_total_se" in frame
    trends = [
        trend_through(points.take(own), reported_at, robust, confidence, total)
        for own in tracked(rows, "Fitting trends")
    ]
    place, given = _padded(rows, -1)
    estimates = _estimates(frame, index, points, trends, place)
    meanings = flag_meanings(inputs)
    for code in sorted(set().union(*codes)):
        flag = Flag(code, meanings.get(code, "as flagged in the data"), explains_blank=True)
        raised = np.array([code in own for own in codes])[place]
        if code == LIGHT_MORTALITY.code:
            raised = (raised & estimates.table["used"]).any(axis=1, keepdims=True)
        estimates.flag(flag, raised)
    return build_result(
        populations,
        estimates,
        function="fit_trend",
        title="Trend in " + ("child" if index.startswith("q0") else "adult") + " mortality",
        citation="Weighted least squares on the log odds" + ", with Huber's weights" * robust,
        estimate="fitted",
        chart=Chart(
            (
                Layer("points", "date", index, group="source", used="used"),
                Layer("line", "date", index, "Trend", source="trend"),
            )
        ),
        settings={
            "index": index,
            "sex": sexes[0] if len(sexes) == 1 else None,
            "confidence": confidence,
        },
        rows=given,
        notes=[TOTAL_BAND] * total
        + [ONE_SURVEY] * bool((estimates.parameters["surveys"] == 1).any()),
        details={
            "trend": _detail(populations, [trend.curve for trend in trends], index),
            "sources": _detail(populations, [trend.sources for trend in trends], index),
        },
    )


def _points(
    populations: Populations,
    index: str,
    codes: list[set[str]],
    kept: set[str],
    shared: tuple[Array, Array],
    omit_ages: Ages,
) -> Points:
    frame = populations.frame
    value, unreadable = numbers(frame[index])
    populations.reject_rows(
        unreadable | (value < 0) | (value > 1),
        lambda row: (
            f"Column {index!r} holds {populations.cell(index, row)}, which is not a "
            "probability. If it is per thousand, divide by 1,000."
        ),
    )
    dates, unreadable = numbers(frame["date"])
    populations.reject_rows(
        unreadable | (dates < EARLIEST) | (dates > LATEST),
        lambda row: (
            f"Column 'date' holds {populations.cell('date', row)}, which is not a decimal year."
        ),
    )
    se = np.nan_to_num(_standard_errors(populations, f"{index}_se"))
    total = _standard_errors(populations, f"{index}_total_se")
    allowed = np.array(["all" in kept or own <= kept for own in codes])
    usable = allowed & (value > 0) & (value < 1) & ~np.isnan(dates)
    usable &= ~populations.rejected[populations.of_row]
    source, survey = (frame[name].to_numpy(object) for name in ("source", "survey_id"))
    with np.errstate(all="ignore"):
        own_error = np.sqrt(np.maximum(total**2 - se**2, 0)) / value
    question = texts_of(frame, "question")
    age = numbers(frame["age"])[0] if "age" in frame else np.full(len(frame), np.nan)
    usable &= ~omitted(populations, omit_ages, age)
    # Without ages, each estimate is taken to come from the group after the one before it.
    age = np.where(np.isnan(age), 5.0 * np.arange(len(frame)), age)
    direct_of = texts_of(frame, DIRECT_OF)
    return Points(
        dates, value, se, source, survey, usable, *shared, own_error, question, age, direct_of
    )


def _standard_errors(populations: Populations, header: str) -> Array:
    if header not in populations.frame:
        return np.full(len(populations.frame), np.nan)
    se, unreadable = numbers(populations.frame[header])
    populations.reject_rows(
        unreadable | (se < 0),
        lambda row: (
            f"Column {header!r} holds {populations.cell(header, row)}, which is not a "
            "standard error. Leave it empty where there is none."
        ),
    )
    return se


def _padded(parts: Sequence[Array], blank: Any) -> tuple[Array, Array]:
    """Ragged arrays, one for each population, as a grid and the mask of its real cells."""
    sizes = np.array([len(part) for part in parts])
    given = np.arange(max(sizes.max(), 1)) < sizes[:, None]
    values = np.concatenate(parts)
    grid = np.full(given.shape, blank, dtype=values.dtype)
    grid[given] = values
    return grid, given


def _estimates(
    frame: pd.DataFrame, index: str, points: Points, trends: list[Trend], place: Array
) -> Estimates:
    copied = [name for name in ("age", *(index + s for s in SUFFIXES)) if name in frame]
    table = {"source": points.source[place], "date": points.date[place]}
    table |= {name: numbers(frame[name])[0][place] for name in copied}
    table |= {
        name: _padded([trend.rows[name] for trend in trends], 0)[0] for name in trends[0].rows
    }
    summary = {
        name: np.array([[trend.summary[name]] for trend in trends]) for name in trends[0].summary
    }
    fitted = ~np.isnan(summary["slope"])
    flags = {
        TOO_FEW_ESTIMATES: ~fitted,
        BEYOND_ESTIMATES: (summary["date"] < summary["first_date"])
        | (summary["date"] > summary["last_date"]),
    }
    return Estimates(table, _named(summary, index), flags)


def _named(arrays: dict[str, Array], index: str) -> dict[str, Array]:
    return {name.replace("value", index): values for name, values in arrays.items()}


def _detail(populations: Populations, parts: list[dict[str, Array]], index: str) -> pd.DataFrame:
    grids = {name: _padded([part[name] for part in parts], 0) for name in parts[0]}
    given = next(iter(grids.values()))[1]
    return tidy_frame(
        populations, _named({name: grid for name, (grid, _) in grids.items()}, index), given
    )
