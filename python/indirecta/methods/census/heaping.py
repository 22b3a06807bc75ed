"""Age heaping: how far people prefer some final digits when they state their ages."""

from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.head_counts import (
    PEOPLE_COLUMNS,
    head_count,
    observed_counts,
    read_people,
)
from indirecta.estimation.matched_tables import matched_tables
from indirecta.help import public_function
from indirecta.inputs.populations import Populations
from indirecta.inputs.types import Ages, By, Columns, Data
from indirecta.labels.ages import OLDEST
from indirecta.methods.census import digit_preference as digits
from indirecta.options import as_list, number
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import HEAPED_AGES, NEAR_CHANCE, NEEDS_WIDER_AGES, ROUGH_WHIPPLE
from indirecta.results.result import Result

_AGES = np.arange(OLDEST + 1)
_WHIPPLE_AGES, _MYERS_AGES = (23, 62), (10, 89)
_HEADLINE = {"whipple": (0.0, 500.0), "myers": (0.0, 90.0), "bachi": (0.0, 90.0)}
_CHART = Chart(
    (Layer("joined", "age", "ratio"),), y_label="People, % of the five-year mean", reference=100
)


@public_function
def age_heaping(
    data: Data,
    *,
    whipple_ages: Ages = None,
    myers_ages: Ages = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
) -> Result:
    """Measure the preference for round ages by the indices of Whipple, Myers and Bachi.

    Whipple's index is 100 without a preference for ages that end in 0 and 5, and 500 if no others
    are used. Myers's and Bachi's are the least percentage of people who would have to change their
    final digit, from 0 to 90. None of them detects ages that are shifted without heaping.

    Parameters
    ----------
    data
        A data frame or a path, with the `population` at each single year of `age`. The rows of
        each `sex` are added together, unless `by` names that column. An open group is left out.
    whipple_ages
        The first and the last age for Whipple's index, a multiple of five years in all. By
        default 23 and 62.
    myers_ages
        The first and the last age for Myers's index, two or more whole decades in all. By default
        10 and 89, or as many decades between them as the data has.

    Returns
    -------
    Result
        `parameters` has `whipple`, `myers` and `bachi`, each with `X_se`, `X_lower` and `X_upper`
        and with its ages, `X_from` and `X_to`. `table` has `age`, `population`, its `ratio` to
        the mean of the five ages around it (per 100), and `flag`. `details` has the `digits`: each
        final `digit`, with its `myers_percent` and `bachi_percent`.

    References
    ----------
    The indices of Whipple, Myers and Bachi, as the R package DemoTools computes them.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.age_heaping(ind.load_example("philippines_1990")).parameters
    """
    of_whipple = _bounds("whipple_ages", whipple_ages, 5, _WHIPPLE_AGES)
    of_myers = _bounds("myers_ages", myers_ages, 10, _MYERS_AGES)
    populations, columns = read_people(data, by, errors, columns)
    counted = head_count(matched_tables(populations, {}, PEOPLE_COLUMNS, columns)[0], _AGES)
    people = counted.people
    given = ~np.isnan(people)
    youngest = given.argmax(axis=1)[:, None]
    oldest = np.where(given, _AGES, -1).max(axis=1, keepdims=True)
    first, last = (np.full(youngest.shape, age) for age in of_myers)
    if myers_ages is None:
        first = np.maximum(first, youngest)
        last = first + np.maximum((np.minimum(last, oldest) - first + 1) // 10, 2) * 10 - 1
    spans: dict[str, tuple[Any, Any]] = {
        "whipple": of_whipple,
        "myers": (first, last),
        "bachi": digits.BACHI_AGES,
    }
    within = {name: (low <= _AGES) & (high >= _AGES) for name, (low, high) in spans.items()}
    present = (youngest <= _AGES) & (oldest >= _AGES)
    for name, chosen in (("whipple", whipple_ages), ("myers", myers_ages), ("bachi", None)):
        _refuse_gaps(populations, name, within[name] & ~given & (present | (chosen is not None)))
    used = np.flatnonzero((within["whipple"] | within["myers"] | within["bachi"]).any(axis=0))
    found = estimate(
        observed_counts(people=counted.at(used).without_gaps()),
        partial(_model, ages=used, of_whipple=of_whipple),
        {"first": first, "last": last}
        | {f"has_{name}": (given | ~ages).all(1, keepdims=True) for name, ages in within.items()},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    indices, by_digit = found.parameters, tidy_frame(populations, found.table)
    for name, (low, high) in spans.items():
        indices |= {f"{name}_from": low + 0 * first, f"{name}_to": high + 0 * first}
    with np.errstate(all="ignore"):
        ratio = digits.ratio_to_neighbours(people)
        sample = np.where(within["myers"], counted.sampled, 0).sum(axis=1, keepdims=True)
        by_chance = digits.index_by_chance(sample / design_effect)
    found.table = {"age": _AGES, "population": people, "ratio": ratio}
    found.flags = {
        NEEDS_WIDER_AGES: np.isnan(sum(indices[name] for name in spans)),
        HEAPED_AGES: indices["whipple"] > ROUGH_WHIPPLE,
        NEAR_CHANCE: indices["myers"] < 2 * by_chance,
    }
    return build_result(
        populations,
        found,
        function="age_heaping",
        title="Age heaping",
        citation="The indices of Whipple, Myers and Bachi",
        estimate="whipple",
        chart=_CHART,
        settings={"confidence": confidence},
        rows=present | (oldest < 0) & (_AGES == 0),
        details={"digits": by_digit},
    )


def _model(
    people: Array, first: Array, last: Array, *, ages: Array, of_whipple: Any, **has: Array
) -> Estimates:
    def if_known(name: str, values: Array) -> Array:
        return np.where(has[f"has_{name}"], values, np.nan)

    myers = if_known("myers", digits.myers_percentages(people, ages, first, last))
    bachi = if_known("bachi", digits.bachi_percentages(people, ages))
    return Estimates(
        {"digit": digits.DIGITS, "myers_percent": myers, "bachi_percent": bachi},
        {
            "whipple": if_known("whipple", digits.whipple(people, ages, *of_whipple)),
            "myers": digits.preference_index(myers),
            "bachi": digits.preference_index(bachi),
        },
    )


def _bounds(name: str, value: Any, step: int, default: tuple[int, int]) -> tuple[int, int]:
    if value is None:
        return default
    ages = [number(name, age, 0, OLDEST) for age in as_list(value)]
    years = ages[-1] - ages[0] + 1 if len(ages) == 2 else 0
    if years < 2 * step or years % step or ages[0] % 1:
        raise InputError(
            f"{name} must be the first and the last age of {2 * step}, {3 * step} or more years in "
            f"steps of {step}, such as {default[0]} and {default[1]}."
        )
    return int(ages[0]), int(ages[1])


def _refuse_gaps(populations: Populations, name: str, lacking: Array) -> None:
    populations.reject(
        lacking & ~populations.rejected[:, None],
        lambda _, age: (
            f"Age {age} is missing, and {name.capitalize()}'s index needs every single year in "
            "its range. Add the row, with 0 if nobody was counted, or choose other ages."
        ),
    )
