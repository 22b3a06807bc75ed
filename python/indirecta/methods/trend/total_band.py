"""The band of a trend that allows for each method's own error, which its estimates share."""

from dataclasses import dataclass, replace

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.total_error import MethodError, method_errors

# The prior of ln q: a line, and a smooth departure from it. These are judgements.
_LEVEL, _LEVEL_SD, _SLOPE_SD = -2.0, 2.0, 0.04
_DEPARTURE_SD, _DEPARTURE_YEARS = 0.05, 10.0


def _error_of(question: str) -> MethodError:
    """An estimate from an unnamed question is given the highest correlations of any."""
    known = method_errors()
    if question in known:
        return known[question]
    return replace(
        known["mother"],
        between_groups=max(error.between_groups for error in known.values()),
        between_surveys=max(error.between_surveys for error in known.values()),
    )


def shared_by_question(question: Array, age: Array, source: Array, survey: Array) -> Array:
    """The correlations of the estimates' own errors; two questions are independent."""
    correlation = np.zeros((len(age), len(age)))
    for name in set(question):
        own = question == name
        correlation[np.ix_(own, own)] = _error_of(name).correlation(
            age[own], source[own], survey[own]
        )
    return correlation


@dataclass(frozen=True)
class TotalBand:
    """ln q at some dates, and the covariance of its errors."""

    date: Array
    log_q: Array
    errors: Array

    def _prior(self, first: Array, second: Array) -> Array:
        """A line's covariance, and Matern's of order 3/2 (Rasmussen and Williams, 2006)."""
        origin = self.date.mean()
        apart = np.abs(first[:, None] - second) * np.sqrt(3) / _DEPARTURE_YEARS
        line = _LEVEL_SD**2 + _SLOPE_SD**2 * np.outer(first - origin, second - origin)
        return line + _DEPARTURE_SD**2 * (1 + apart) * np.exp(-apart)

    def at(self, dates: Array) -> tuple[Array, Array]:
        """The mean and covariance of ln q at other dates, by generalised least squares.

        With G = K(dates, date) (K(date, date) + errors)^-1, the mean is m + G (log_q - m) and the
        covariance K(dates, dates) - G K(date, dates). The textbook Gaussian process.
        """
        across = self._prior(self.date, dates)
        whole = self._prior(self.date, self.date) + self.errors
        # Rows that repeat each other make the matrix singular.
        gain = np.linalg.solve(whole + 1e-8 * np.eye(len(whole)), across).T
        return _LEVEL + gain @ (self.log_q - _LEVEL), self._prior(dates, dates) - gain @ across

    def limits(self, dates: Array, z: float) -> dict[str, Array]:
        mean, covariance = self.at(dates)
        reach = z * np.sqrt(np.diag(covariance))
        ends = {"value_total": mean, "value_total_lower": mean - reach}
        ends["value_total_upper"] = mean + reach
        return {name: np.exp(np.minimum(values, 0)) for name, values in ends.items()}

    def decline(self, z: float) -> dict[str, float]:
        """100 (ln q(first date) - ln q(last date)) / years between: the mean yearly fall."""
        ends = np.array([self.date.min(), self.date.max()])
        mean, covariance = self.at(ends)
        contrast = np.array([100, -100]) / np.ptp(ends)
        centre, reach = contrast @ mean, z * np.sqrt(contrast @ covariance @ contrast)
        return {
            "decline_percent_total": centre,
            "decline_percent_total_lower": centre - reach,
            "decline_percent_total_upper": centre + reach,
        }
