"""The public function: coefficients from a model population, with their provenance."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.derivation import curvature, exact_weights, fitted_regressions
from indirecta.derivation.assumptions import WIDOWHOOD, assumptions_for
from indirecta.errors import InputError
from indirecta.inputs.types import Columns, Data, StandardLike
from indirecta.methods.adult.coefficients.provenance import (
    DERIVED,
    FORMAT_VERSION,
    rests_on_extension,
)
from indirecta.options import choose
from indirecta.resources import version

Numbers = float | Sequence[float] | None

_DERIVATIONS = {
    "brass_hill": exact_weights.brass_hill,
    "first_born": exact_weights.first_born,
    "henry": curvature.henry,
    "manual_x": fitted_regressions.manual_x,
    "hill": exact_weights.hill,
    "hill_trussell": fitted_regressions.hill_trussell,
}
_STABLE = tuple(method for method in _DERIVATIONS if method != "henry")
_APPLIES_TO = {
    "parent": tuple(method for method in _DERIVATIONS if method not in WIDOWHOOD),
    "spouse": WIDOWHOOD,
    "smam": WIDOWHOOD,
    "integration": ("brass_hill",),
    **dict.fromkeys(("growth_rate", "schedule", "columns", "spread", "mean_age"), _STABLE),
}


def derive_coefficients(
    method: str,
    *,
    parent: str | None = None,
    spouse: str | None = None,
    standard: StandardLike = None,
    alpha: Numbers = None,
    beta: Numbers = None,
    family: str | Sequence[str] | None = None,
    level: Numbers = None,
    edition: int | None = None,
    growth_rate: Numbers = None,
    schedule: Data | None = None,
    columns: Columns = None,
    spread: Numbers = None,
    mean_age: Numbers = None,
    smam: Numbers = None,
    integration: str | None = None,
) -> pd.DataFrame:
    """Derive the coefficients of an orphanhood or widowhood method for your own assumptions.

    The published weights rest on one life table, 2% growth and one curve of births or
    marriages. This makes them again from the same stable population model, with any of those
    changed. Weights rest on one model population. Regressions are fitted over every combination
    of the values that you list, and have a wide grid by default.

    Give the table, or a file that it was saved to, as `coefficients` to `orphanhood()` or
    `widowhood()`. It is this package's derivation, not the published table, and results say so.

    Parameters
    ----------
    method
        For orphanhood: "brass_hill" or "first_born" (weights), "henry" (beta) or "manual_x" (a
        regression, for mothers). For widowhood: "hill" (weights) or "hill_trussell" (a
        regression).
    parent
        For orphanhood: "mother" (the default) or "father".
    spouse
        For widowhood: "husband" (the default) or "wife".
    standard
        Mortality as a logit standard: "general" (Brass; the default), "general_brass_hill", a
        family such as "west", "aids", or your own life table with `age` and `lx`.
    alpha
        The level on that standard. For weights it is 0 by default, or Hill's 0.0221 for his
        methods on Brass's standards. Regressions and "henry" take several.
    beta
        The slope on that standard: 1 by default, or 0.7, 1 and 1.3 for a regression.
    family
        Mortality as model life tables instead, named as in `model_life_table()`. Regressions
        take several. "henry" uses "west" by default.
    level
        The family's level, which weights need. By default regressions use 7 to 21, and "henry"
        all.
    edition
        The edition of the Coale-Demeny tables, 1966 (the default) or 1983.
    growth_rate
        The population's yearly growth, as a proportion: 0.02 by default.
    schedule
        Your own rates of birth, first birth or first marriage of the parents' or spouses' sex: a
        data frame or a path with `age` and `rate`, or `age`, `births` and `women`. Only the shape
        counts, as it is moved along age to each mean age. By default the paper's curve.
    columns
        Your names for the columns of `schedule`: ours first, as in `rate` = `tasa`.
    spread
        Stretches the schedule over age by this factor: 1 by default, or 0.85, 1 and 1.15 for a
        regression.
    mean_age
        The parents' or spouses' mean ages to tabulate or fit over, two or more. For
        "hill_trussell" they are singulate mean ages. Weights use the printed ones by default.
    smam
        The respondents' singulate mean age at marriage. For "hill", one value to derive the
        weights at, in place of Hill's two. For "hill_trussell", those to fit over.
    integration
        For "brass_hill": "bands", the five-year sums that come nearest to the printed weights,
        or "fine", which is more exact. By default "fine" only with your own `schedule`.

    Returns
    -------
    data frame
        The columns of the stored table for that method: `weight` by `n` and mean age, `beta` by
        `child_age` and `e0`, or a regression's coefficients by `n`. Each regression coefficient X
        has `X_se`, and each row `residual_error`, `largest_error`, `r_squared` and `cases`.
        `status` is "extrapolated" where a row needs ages beyond the life table. The provenance
        is in every row: `method`, `parent` or `spouse`, `standing` ("derived"), `mortality`,
        `last_age`, `growth`, `schedule`, `spread`, `mean_age_from`, `mean_age_to`, `derived_by`,
        `format_version`, and the method's own assumptions. `lightest_q15_60` tells the estimators
        when to flag `light_mortality`.

    References
    ----------
    Brass and Hill (1973); Hill (1976), Annexes 3 and 4; Nault, Boleda and Legare (1984). The
    forms of the regressions are those of United Nations (1983), Manual X.

    Examples
    --------
    >>> import indirecta as ind
    >>> weights = ind.derive_coefficients("brass_hill", family="west", level=13, growth_rate=0.01)
    >>> ind.orphanhood(ind.load_example("honduras_1983"), method="brass_hill", coefficients=weights)
    """
    given = {name: value for name, value in locals().items() if _is_given(value)}
    method = choose("method", method, _DERIVATIONS)
    for name, methods in _APPLIES_TO.items():
        if name in given and method not in methods:
            owners = ", ".join(f'"{owner}"' for owner in methods)
            raise InputError(f'{name} applies to {owners}, not to the method "{method}".')
    role = "spouse" if method in WIDOWHOOD else "parent"
    choices = ("husband", "wife") if role == "spouse" else ("mother", "father")
    kin = choose(role, given.get(role, choices[0]), choices)
    if method == "manual_x" and kin != "mother":
        raise InputError('The Manual X regression is for mothers only. Use method "brass_hill".')
    assumed = assumptions_for(method, kin, given)
    rows = _DERIVATIONS[method](assumed).reset_index(drop=True)
    end_age = rows["end_age"] if "end_age" in rows else rows["mean_age_to"] + rows["child_age"]
    extended = rests_on_extension(method, end_age.to_numpy(), assumed.mortality.last_age)
    return rows.assign(
        status=np.where(extended, "extrapolated", "ok"),
        method=method,
        **{role: kin},
        standing=DERIVED,
        **assumed.provenance,
        derived_by=f"indirecta {version()}",
        format_version=FORMAT_VERSION,
    )


def _is_given(value: Any) -> bool:
    """An empty list is how R and the command line may leave an argument out."""
    return value is not None and not (isinstance(value, list | tuple) and not value)
