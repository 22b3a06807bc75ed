"""Regressions of true survival on what a survey observes, over a grid of model populations."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.derivation.assumptions import Assumptions
from indirecta.derivation.grid import listed, values_of
from indirecta.errors import InputError
from indirecta.methods.adult.coefficients.layouts import stored_rows
from indirecta.methods.adult.parents import manual_x as published
from indirecta.models.event_schedules import FIRST_MARRIAGES

_MOTHERS_MEAN_AGES = np.arange(23, 32)
_SMAMS = {"husband": np.arange(20, 31, 2), "wife": np.arange(15, 26, 2)}
# Wives are younger than the men who report on them, so the next age group stands for their age.
_YEARS_OLDER = {"husband": 0, "wife": 5}
_MOST_CASES = 200_000


def manual_x(assumed: Assumptions) -> pd.DataFrame:
    """l(25 + n) / l(25) = a + b M + c P(n - 5).

    The form is that of United Nations (1983), Manual X; the grid and the fit are our own.
    """
    n = stored_rows("manual_x", "mother")["n"].to_numpy()
    mean_ages, base = assumed.mean_ages(_MOTHERS_MEAN_AGES), published.BASE_AGE
    populations = list(assumed.populations())
    _require_few_cases(len(populations) * len(mean_ages))
    alive = np.array([p.proportion_alive(p.kin(mean_ages), n - 5, 0) for p in populations])
    survival = np.array([p.survival(base, base + n) for p in populations])
    fitted = _fit(survival[:, None], {"a": np.ones(1), "b": mean_ages[:, None], "c": alive})
    ages = pd.DataFrame({"age_from": n - 5, "age_to": n - 1, "n": n, "end_age": base + n})
    return ages.join(fitted).assign(**_range("mean_age", mean_ages))


def hill_trussell(assumed: Assumptions) -> pd.DataFrame:
    """l(end_age) / l(20) on both sexes' SMAM and the proportion not widowed at n - 5.

    The ratio is const + smam_female SMAMf + smam_male SMAMm + not_widowed P(n - 5).
    The form is that of Hill and Trussell (1977), as in United Nations (1983), Manual X, table 97
    for husbands and table 98 for wives, whose end_age is n - 5. The grid and the fit are our own.
    """
    spouse, printed = assumed.kin, stored_rows("hill_trussell", "husband")
    base, end_ages = printed["base_age"].to_numpy(), printed["n"].to_numpy()
    n = end_ages + _YEARS_OLDER[spouse]
    of_spouses = assumed.mean_ages(_SMAMS[spouse])
    respondent = "wife" if spouse == "husband" else "husband"
    usual, marriages = _SMAMS[respondent], FIRST_MARRIAGES[respondent]
    smams = values_of("smam", assumed.given.get("smam", usual), 12, n[0] - 5, fewest=2)
    populations = list(assumed.populations())
    _require_few_cases(len(populations) * len(of_spouses) * len(smams))
    # A singulate mean age is the mean of the schedule, whatever the age structure.
    married = [(p, p.kin(of_spouses, of_schedule=True)) for p in populations]
    alive = np.array([p.not_widowed(kin, n - 5, marriages, smams) for p, kin in married])
    survival = np.array([p.survival(base, end_ages) for p in populations])
    own, other = smams[:, None, None], of_spouses[:, None]
    female, male = (own, other) if spouse == "husband" else (other, own)
    terms = {"const": np.ones(1), "smam_female": female, "smam_male": male, "not_widowed": alive}
    ages = pd.DataFrame({"n": n, "base_age": base, "end_age": end_ages})
    ranges = _range("mean_age", of_spouses) | _range("smam", smams)
    fitted = ages.join(_fit(survival[:, None, None], terms))
    return fitted.assign(**ranges, respondents_schedule=marriages.provenance["schedule"])


def _fit(survival: Array, terms: Mapping[str, Array]) -> pd.DataFrame:
    """Least squares for each place on the last axis; the other axes broadcast to the cases."""
    from statsmodels.regression.linear_model import OLS

    stacked = np.stack(np.broadcast_arrays(survival, *terms.values()), axis=-1)
    rows = []
    for cases in stacked.reshape(-1, *stacked.shape[-2:]).swapaxes(0, 1):
        fit = OLS(cases[:, 0], cases[:, 1:]).fit()
        rows.append(
            {
                **dict(zip(terms, fit.params, strict=True)),
                **{f"{name}_se": se for name, se in zip(terms, fit.bse, strict=True)},
                "residual_error": np.sqrt(fit.scale),
                "largest_error": np.abs(fit.resid).max(),
                "r_squared": fit.rsquared,
                "cases": len(cases),
            }
        )
    return pd.DataFrame(rows)


def _range(name: str, values: Array) -> dict[str, float | str]:
    grid = f"ages {listed(values)}"
    return {f"{name}_from": values[0], f"{name}_to": values[-1], f"{name}_grid": grid}


def _require_few_cases(cases: int) -> None:
    if cases > _MOST_CASES:
        raise InputError(
            f"The grid has {cases:,} cases, and the limit is {_MOST_CASES:,}. List fewer values."
        )
