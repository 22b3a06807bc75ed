"""Completed fertility from the parities of young women."""

import numpy as np

from indirecta.arrays import Array, join
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.types import Ages, By, Columns, Data
from indirecta.methods.fertility.parities_and_births import AGES, PARITIES
from indirecta.methods.fertility.reports import read_reports
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import HIGHEST_TFR, IMPLAUSIBLE_FAMILY_SIZE, MISSING_AGE_GROUP
from indirecta.results.result import Result

_FORMULAS = np.array(["coale_demeny", "brass"], dtype=object)
_CHART = Chart(
    (
        Layer("points", "age", "tfr", group="method"),
        Layer("joined", "age", "parity", "reported parity", source="parities"),
    ),
    x_label="Age of women",
    y_label="Children ever born per woman",
)


def _model(parity: Array) -> Estimates:
    """TFR = P3^2 / P2 (Coale and Demeny) and P2 (P4 / P3)^4 (Brass).

    As given by Hill (1976), section II.2.
    """
    p2, p3, p4 = parity[..., 1:2], parity[..., 2:3], parity[..., 3:4]
    tfr = join(p3**2 / p2, p2 * (p4 / p3) ** 4)
    return Estimates({"tfr": np.where((tfr > 0) & (tfr < np.inf), tfr, np.nan)})


def _in_groups_used(mask: Array) -> Array:
    """From age groups to formulas: the first uses 20-29 and the second 20-34."""
    return np.logical_or.accumulate(mask[:, 1:4], axis=1)[:, 1:]


@public_function
def completed_fertility(
    data: Data,
    *,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate total fertility from the parities of women aged 20 to 34.

    With P2, P3 and P4 the parities at 20-24, 25-29 and 30-34, Coale and Demeny's formula is P3
    squared over P2, and Brass's is P2 times the fourth power of P4/P3. Both assume constant
    fertility with little birth control, and serve as rough checks.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group: `women` (less `not_stated`)
        and `children_born`; or `parity`. Standard errors need `women`.
    omit_ages
        Age groups to leave out, by their lower bounds or as labels such as "15-19". They are
        treated as missing, so a formula that needs one gives no estimate.

    Returns
    -------
    Result
        `table` has a row for each `method`, "coale_demeny" and "brass": the `age` by which
        childbearing ends (50), `tfr` and `flag`, and from counts `tfr_se`, `tfr_lower` and
        `tfr_upper`. `parameters` has the parities `p2`, `p3` and `p4`, and `p7` (45-49) to compare.

    References
    ----------
    Hill (1976), section II.2.

    Examples
    --------
    >>> import indirecta as ind
    >>> births = ind.load_example("honduras_1972_fertility")
    >>> ind.completed_fertility(births, by="residence")
    """
    reports = read_reports(
        data, PARITIES, by=by, columns=columns, errors=errors, omit_ages=omit_ages
    )
    populations, parity = reports.survey.populations, reports.observed.measures["parity"]
    found = estimate(
        reports.observed,
        _model,
        {},
        {"tfr": POSITIVE},
        confidence=confidence,
        design_effect=design_effect,
    )
    tfr = found.table["tfr"]
    by_age = {MISSING_AGE_GROUP: np.isnan(parity), **reports.doubts()}
    found.flags = {
        **{flag: _in_groups_used(mask) for flag, mask in by_age.items()},
        **reports.few_births("parity", slice(1, 2)),
        IMPLAUSIBLE_FAMILY_SIZE: (tfr < parity[:, 3:4]) | (tfr > HIGHEST_TFR),
    }
    found.table = {"method": _FORMULAS, "age": np.array([50]), **found.table}
    found.parameters = {f"p{group}": parity[:, group - 1 : group] for group in (2, 3, 4, 7)}
    return build_result(
        populations,
        found,
        function="completed_fertility",
        title="Completed fertility from young women's parities",
        citation="The formulas of Coale and Demeny and of Brass, as given by Hill (1976)",
        estimate="tfr",
        chart=_CHART,
        settings={"confidence": confidence},
        notes=reports.notes,
        details={"parities": tidy_frame(populations, {"age": AGES + 2.5, "parity": parity})},
    )
