"""The trend of one population: its summary, its band, and where each source lies."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimate import normal_quantile
from indirecta.methods.trend.line import Line, fit_line
from indirecta.methods.trend.total_band import TotalBand, shared_by_question
from indirecta.results.flags import FEWEST_ESTIMATES

_POINTS_ON_CURVE = 25
_NO_LINE = Line(
    np.full(2, np.nan), np.full((2, 2), np.nan), np.full(2, np.nan), np.empty(0), np.nan, np.nan
)


class Points(NamedTuple):
    date: Array
    value: Array
    se: Array
    source: Array
    survey: Array
    usable: Array
    # Points with the same `sample` have errors that go together, as their `directions` do.
    sample: Array
    directions: Array
    # The method's own error in ln(value), blank if unknown, and what decides who shares it.
    own_error: Array
    question: Array
    age: Array
    # For a direct estimate, the question whose indirect estimates count the same deaths.
    direct_of: Array

    def take(self, rows: Array) -> "Points":
        return Points(*(column[rows] for column in self))


@dataclass(frozen=True)
class Trend:
    """Columns by name; "value" stands for the index."""

    summary: dict[str, float]
    rows: dict[str, Array]
    curve: dict[str, Array]
    sources: dict[str, Array]


def _probability(log_odds: Array) -> Array:
    return (1 + np.tanh(log_odds / 2)) / 2


def _correlations(points: Points) -> Array:
    shared = (points.sample[:, None] == points.sample) * (points.directions @ points.directions.T)
    np.fill_diagonal(shared, 1)
    return shared


def _counted_twice(points: Points) -> Array:
    """The direct and indirect estimates that rest on the same deaths.

    Their correlation is not known, so their sampling variances are doubled. That is enough for
    any correlation, since var(a + b) <= 2 var(a) + 2 var(b). Textbook arithmetic.
    """
    is_direct = points.direct_of != ""
    pairs = (points.survey[:, None] == points.survey) & (
        points.direct_of[:, None] == points.question
    )
    pairs &= is_direct[:, None] & ~is_direct
    return pairs.any(axis=0) | pairs.any(axis=1)


def _spans_a_trend(dates: Array) -> bool:
    return len(dates) >= FEWEST_ESTIMATES and bool(np.ptp(dates) >= 1)


def _total_band(used: Points, dates: Array, z: float) -> tuple[dict[str, Array], dict[str, float]]:
    """The limits at the dates and the decline, from the points whose own error is known."""
    known = used.take(~np.isnan(used.own_error))
    if not _spans_a_trend(known.date):
        ends = ("_total", "_total_lower", "_total_upper")
        blank = np.full(len(dates), np.nan)
        return {f"value{e}": blank for e in ends}, {f"decline_percent{e}": np.nan for e in ends}
    sampling = known.se / known.value * np.sqrt(1 + _counted_twice(known))
    shared = shared_by_question(known.question, known.age, known.source, known.survey)
    errors = np.outer(sampling, sampling) * _correlations(known)
    errors += np.outer(known.own_error, known.own_error) * shared
    band = TotalBand(known.date, np.log(known.value), errors)
    return band.limits(dates, z), band.decline(z)


def trend_through(
    points: Points, date: float | None, robust: bool, confidence: float, total: bool
) -> Trend:
    """ln(q / (1 - q)) = a + b date, with a band of Student's t times the line's standard error.

    A point's error in log odds is se / (q (1 - q)), by the delta method. Our own model.
    """
    from scipy.special import stdtrit

    can_fit = _spans_a_trend(points.date[points.usable])
    is_used = points.usable & can_fit
    used = points.take(is_used)
    y = np.log(used.value / (1 - used.value))
    surveys = len(set(used.survey))
    line, origin, span = _NO_LINE, np.nan, (np.nan, np.nan)
    if can_fit:
        origin, span = used.date.mean(), (used.date.min(), used.date.max())
        se = used.se / (used.value * (1 - used.value))
        sampling = se[:, None] * se * _correlations(used)
        # Within one survey, the methods at least can differ from each other.
        cluster, twice = used.survey if surveys > 1 else used.source, _counted_twice(used)
        line = fit_line(used.date - origin, y, sampling, cluster, robust, twice)
    reach, slope_reach = stdtrit(line.degrees_of_freedom, (1 + confidence) / 2)

    def read(dates: Array) -> dict[str, Array]:
        height, se = line.at(dates - origin)
        value = _probability(height)
        return {
            "date": dates,
            "value": value,
            "value_se": se * value * (1 - value),
            "value_lower": _probability(height - reach * se),
            "value_upper": _probability(height + reach * se),
        }

    if date is None:
        date = float(line.weights @ used.date) if can_fit else np.nan
    summary = {name: values[0] for name, values in read(np.array([date])).items()}
    summary |= _declines(line, summary["value"], slope_reach)
    summary |= {
        "first_date": span[0],
        "last_date": span[1],
        "estimates": len(y),
        "surveys": surveys,
    }
    summary |= {"scatter": line.own_sd, "shared_scatter": line.shared_sd}
    curve = read(np.linspace(*span, _POINTS_ON_CURVE * can_fit))
    if total:
        dates = np.append(date, curve["date"])
        limits, decline = _total_band(used, dates, normal_quantile(confidence))
        summary |= {name: values[0] for name, values in limits.items()} | decline
        curve |= {name: values[1:] for name, values in limits.items()}
    weight = np.zeros(len(is_used))
    weight[is_used] = line.weights
    return Trend(
        summary,
        {"fitted": read(points.date)["value"], "weight": weight, "used": is_used},
        curve,
        _sources(used, y, y - line.at(used.date - origin)[0], line.weights),
    )


def _declines(line: Line, value: float, reach: float) -> dict[str, float]:
    """decline = -b q (1 - q), and decline_percent = -100 b (1 - q), for a slope b in log odds.

    Textbook arithmetic: the derivative of the logistic curve, with q taken as exact.
    """
    slope, slope_se = line.coefficients[1], np.sqrt(line.covariance[1, 1])
    declines: dict[str, float] = {}
    for name, scale in (
        ("decline", -value * (1 - value)),
        ("decline_percent", -100 * (1 - value)),
        ("slope", 1),
    ):
        centre, se = scale * slope, abs(scale) * slope_se
        declines |= {name: centre, f"{name}_se": se}
        declines |= {f"{name}_lower": centre - reach * se, f"{name}_upper": centre + reach * se}
    return declines


def _sources(used: Points, y: Array, residuals: Array, weights: Array) -> dict[str, Array]:
    """offset = a source's weighted mean residual less that of the others. Our own measure."""

    def mean(values: Array, chosen: Array) -> float:
        return np.average(values[chosen], weights=weights[chosen]) if chosen.any() else np.nan

    names = np.array(list(dict.fromkeys(used.source)), dtype=object)
    members = [used.source == name for name in names]
    offset = np.array([mean(residuals, own) - mean(residuals, ~own) for own in members])
    height = np.array([mean(y, own) for own in members])
    return {
        "source": names,
        "estimates": np.array([own.sum() for own in members], dtype=int),
        "offset": offset,
        "percent": 100 * (_probability(height) / _probability(height - offset) - 1),
    }
