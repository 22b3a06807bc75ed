"""Carry children back to their birth, and women back to earlier years, under changing mortality.

Mortality is a logit `alpha` for each of three periods: 0-4, 5-9 and 10-14 years before the census.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array, inverse_logit, join
from indirecta.errors import InputError
from indirecta.estimation.indices import ByLogit
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.models.standards import Standard
from indirecta.options import as_list
from indirecta.records.windows import read_windows
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import LARGEST_YEARLY_JUMP
from indirecta.results.result import Result

PERIODS = 3
# The children's single ages, and the women's five-year groups.
CHILD_AGES = np.arange(5 * PERIODS)
WOMEN_AGES = np.arange(10, 65, 5)
FERTILE_AGES = WOMEN_AGES[:-PERIODS]

_ADVICE = {
    "q0_5": "Give the probability of dying before age 5, for both sexes, such as 0.07.",
    "q15_60": "Give women's probability of dying between ages 15 and 60, such as 0.2.",
}


def period_alphas(populations: Populations, name: str, value: Any, standard: Standard) -> Array:
    """The alphas, (populations, 3), that give `q0_5` or `q15_60`: one value, or one a period.

    NaN where no alpha gives that mortality.
    """
    values = [value] if value is None or isinstance(value, Result) else as_list(value)
    values = [period for one in values for period in _periods_in(name, one)]
    if len(values) not in (1, PERIODS):
        raise InputError(
            f"{name} must be one value, or three: for 0-4, 5-9 and 10-14 years before the census."
        )
    dying = join(
        *(parameter(populations, name, v, 1e-6, 0.9, needed=_ADVICE[name]) for v in values)
    )
    ages = (ADULT_INDICES | CHILD_INDICES)[name]
    with np.errstate(all="ignore"):
        alpha = ByLogit(standard, {})(1 - dying, *ages, ()).table["alpha"]
    return np.broadcast_to(alpha, (populations.size, PERIODS))


def _periods_in(name: str, value: Any) -> list[Any]:
    """A direct estimate serves through its one window, or its three of five years."""
    if not isinstance(value, Result):
        return [value]
    is_direct, sex = value.function.startswith("direct_"), value.settings.get("sex")
    if name == "q15_60" and (sex == "male" or (is_direct and sex != "female")):
        raise InputError("q15_60 needs the mortality of sisters, or of all women.")
    if not is_direct:
        return [value]
    if name == "q0_5" and sex != "both":
        raise InputError("q0_5 needs the mortality of children of both sexes.")
    rows = value.table if name in value.table else value.parameters
    periods = rows["period"].unique().tolist()
    if len(periods) > 1 and periods != [w.label for w in read_windows([0, 60, 120, 180], None, [])]:
        raise InputError(f"{name} must have one window, or months_back of 0, 60, 120 and 180.")
    areas = [column for column in value.by if column != "period"]
    return [replace(value, parameters=rows[rows["period"] == p], by=areas) for p in periods]


def standards(standard: Any, child_standard: Any) -> tuple[Standard, Standard]:
    """The standards for the children, at ages 1 to 15, and for the women, at 10 to 65."""
    adults = logit_standard(standard, ages=(WOMEN_AGES[0], WOMEN_AGES[-1] + 5))
    of_children = standard if child_standard is None else child_standard
    return logit_standard(of_children, ages=(1, len(CHILD_AGES))), adults


def _middle_survivors(alpha: Array, standard: Standard, bounds: Array) -> Array:
    """L(a) = 1 / (1 + exp(Y(a) + Y(next a))), with Y = alpha + Ys; (..., periods, ages)."""
    logits = standard.at(bounds)
    return inverse_logit(alpha[..., None] + (logits[:-1] + logits[1:]) / 2)


def child_survival(alpha: Array, standard: Standard) -> Array:
    """The share of each year's births who are alive at the census, now aged x = 0 to 14.

    In each period L(0) = 0.3 + 0.7 l(1), p(0) = L(0) and p(a) = L(a) / L(a - 1). The periods stand
    at j = 2, 7 and 12 years before the census, with p linear between them and level beyond.
    S(x) = product of p(x - j) at j, over j = 0 to x. Timaeus and Moultrie (2013), in Tools for
    Demographic Estimation.
    """
    infants = 0.3 + 0.7 * standard.survivors(1, alpha[..., None])
    lived = join(infants, _middle_survivors(alpha, standard, CHILD_AGES + 1))
    yearly = lived / join(1, lived[..., :-1])
    middles = 5 * np.arange(PERIODS) + 2
    weights = np.array([np.interp(CHILD_AGES, middles, unit) for unit in np.eye(PERIODS)])
    survival = np.ones(yearly[..., 0, :].shape)
    for j in CHILD_AGES:
        survival[..., j:] *= weights[:, j] @ yearly[..., : len(CHILD_AGES) - j]
    return survival


def women_survival(alpha: Array, standard: Standard) -> Array:
    """Survival to the census of the women of FERTILE_AGES 0, 5, 10 and 15 years before it.

    The product of L(a + 5) / L(a) over the periods between, each with its own alpha; shaped
    (..., 4, ages). Timaeus and Moultrie (2013), in Tools for Demographic Estimation.
    """
    lived = _middle_survivors(alpha, standard, np.append(WOMEN_AGES, WOMEN_AGES[-1] + 5))
    ratios = lived[..., 1:] / lived[..., :-1]
    steps = [np.ones(lived[..., 0, :].shape)]
    for period in range(PERIODS):
        later = steps[-1][..., 1:]
        steps.append(later * ratios[..., period, : later.shape[-1]])
    return np.stack([step[..., : len(FERTILE_AGES)] for step in steps], axis=-2)


def exposure_weights(survival: Array, pattern: Array) -> Array:
    """What one woman now in each of WOMEN_AGES adds to sum(women * pattern), x + 0.5 years ago.

    `pattern` is (..., x, FERTILE_AGES), and the result (..., x, WOMEN_AGES). The women of each age
    are those counted over their `women_survival`, linear between 0, 5, 10 and 15 years before.
    Timaeus and Moultrie (2013), in Tools for Demographic Estimation.
    """
    weights = np.zeros((*pattern.shape[:-1], len(WOMEN_AGES)))
    for step in range(PERIODS + 1):
        nearness = 1 - np.abs(CHILD_AGES + 0.5 - 5 * step) / 5
        near = slice(max(0, 5 * step - 5), 5 * step + 5)
        weights[..., near, step : step + len(FERTILE_AGES)] += (
            nearness[near, None] * pattern[..., near, :] / survival[..., step, None, :]
        )
    return weights


def stands_out(tfr: Array, se: Array) -> Array:
    """The years that lie far from the mean of their neighbours, and further than chance allows."""
    with np.errstate(all="ignore"):
        around = join(np.nan, (tfr[:, :-2] + tfr[:, 2:]) / 2, np.nan)
        jump = np.abs(tfr - around)
    return (jump > LARGEST_YEARLY_JUMP * around) & (jump > 3 * se)


def yearly_chart(surveyed: Array) -> Chart:
    """Total fertility in single years, with a line through their means."""
    x = "years_before" if np.isnan(surveyed).all() else "date"
    layers = Layer("points", x, "tfr", "single years"), Layer("line", x, "tfr", "means", "means")
    return Chart(layers, y_label="Total fertility")
