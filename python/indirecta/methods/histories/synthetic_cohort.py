"""Child mortality from birth histories, by the synthetic cohort of the DHS Program."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import PROBABILITY, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.question import Sample
from indirecta.inputs.types import By, Data, Date, RecordColumns
from indirecta.labels.sexes import SEXES
from indirecta.methods.histories.by_window import GUIDE, PERIOD, flag_records, observed, per
from indirecta.models.life_table_columns import survivors_from
from indirecta.options import choose
from indirecta.records.record_options import RecordOptions
from indirecta.records.windows import SEGMENTS, read_windows
from indirecta.results import flags
from indirecta.results.chart import Chart, Layer
from indirecta.results.result import Result

_INDICES = ("q0_5", "q0_1", "q1_5", "neonatal", "postneonatal")
_SEGMENTS = len(SEGMENTS) - 1
_FIRST_BIRTHDAY = SEGMENTS.tolist().index(12)


def synthetic_cohort(qx: Array) -> Estimates:
    """Probabilities of dying, from those of each window's eight segments of age.

    q0_1 = 1 - prod(1 - q) over the segments under 12 months, q1_5 over the others, and q0_5 over
    all; neonatal is the first q, and postneonatal = q0_1 - neonatal. The DHS Program, Guide to
    DHS Statistics, "Early Childhood Mortality".
    """
    qx = qx.reshape(*qx.shape[:-1], -1, _SEGMENTS)
    qx = np.where(qx > 1, np.nan, qx)
    dead = 1 - survivors_from(qx)
    return Estimates(
        {
            "neonatal": dead[..., 1],
            "postneonatal": dead[..., _FIRST_BIRTHDAY] - dead[..., 1],
            "q0_1": dead[..., _FIRST_BIRTHDAY],
            "q1_5": 1 - survivors_from(qx[..., _FIRST_BIRTHDAY:])[..., -1],
            "q0_5": dead[..., -1],
        }
    )


@public_function
def direct_child_mortality(
    data: Data,
    *,
    preset: str | None = None,
    months_back: Sequence[float] | None = None,
    calendar_years: Sequence[float] | None = None,
    sex: str = "both",
    columns: RecordColumns = None,
    codes: Mapping[str, Any] | None = None,
    by: By = None,
    weights: str | None = None,
    clusters: str | None = None,
    strata: str | None = None,
    date: Date = None,
    calendar_offset: int | None = None,
    encoding: str | None = None,
    codebook: str | None = None,
    progress: bool = True,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
) -> Result:
    """Estimate child mortality directly from full birth histories.

    The chances of dying in eight segments of age during a window of time are chained into those
    of a synthetic cohort, as in the reports of the Demographic and Health Surveys.

    Parameters
    ----------
    data
        Birth histories, as a data frame or the path of a file that `tabulate_records` reads.
        A row is a woman, with numbered columns for her children, or one child.
    preset
        "dhs" for a women's (IR) or births (BR) file, or "mics6" for a `bh` file. It gives the
        columns, codes, weight, clusters and strata.
    months_back
        The bounds of the windows, in months before each interview. By default 0, 60, 120 and
        180, which make three windows of five years.
    sex
        The children's sex: "both", "female" or "male".
    columns
        Your names for the variables, ours first: `interview_date` and `birth_dates` (dates),
        `child_alive`, `child_age_at_death` (in months), `child_sex` and `included` (a filter).
        Numbered columns take a list or a pattern such as `dob_*`. A date is a century month code or
        an ISO date, or two columns such as `birth_years` and `birth_months`.
    date
        The date of every interview, for records that have no column for it.

    Returns
    -------
    Result
        `table` has a row for each window: `period`, `deaths`, the probabilities of dying
        `neonatal`, `postneonatal`, `q0_1`, `q1_5` and `q0_5`, each with `X_se`, `X_lower` and
        `X_upper`, then `years_before`, `date` and `flag`. `parameters` has the survey's `date`.
        In `details`, `segments` has the `deaths`, children `at_risk` and `qx` by `age_months`.

    References
    ----------
    The DHS Program, Guide to DHS Statistics, "Early Childhood Mortality".

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.direct_child_mortality("women.dta", preset="dhs")
    """
    sex = choose("sex", sex, SEXES)
    windows = read_windows(months_back, calendar_years, [0, 60, 120, 180])
    options = RecordOptions.among(locals())
    from indirecta.records.history_counts import count_child_deaths

    totals = count_child_deaths(data, options, windows, sex)
    populations = totals.populations
    populations.reject(
        totals.total("sample_under_a_year") > 0,
        lambda _, window: (
            f"The window {windows[window].label} has under 12 months before some interviews, too "
            "few for a segment of age to count. Make it longer."
        ),
    )
    deaths, at_risk = totals.stack("deaths"), totals.stack("at_risk")
    qx = per(deaths, at_risk)
    found = estimate(
        observed({"qx": qx}, {"qx": Sample(at_risk[0] * totals.effective_share, True)}),
        synthetic_cohort,
        {},
        dict.fromkeys(_INDICES, PROBABILITY),
        confidence=confidence,
        design_effect=design_effect,
    )

    def by_window(values: Array) -> Array:
        return values.reshape(populations.size, -1, _SEGMENTS)

    period = np.array([window.label for window in windows], dtype=object)
    dates = {"years_before": totals.survey_date - totals.window_dates, "date": totals.window_dates}
    found.table = {PERIOD: period, "deaths": by_window(deaths[0]).sum(-1)} | found.table | dates
    found.parameters = {"date": totals.survey_date}
    fewest, sample_deaths = by_window(totals.total("sample_at_risk")), totals.total("sample_deaths")
    fewest = fewest.min(axis=-1)
    found.flag(flags.NO_CHILD_AT_RISK, fewest == 0)
    found.flag(flags.MORE_DEATHS_THAN_CHILDREN, np.fmax.reduce(by_window(qx[0]), axis=-1) > 1)
    found.flag(flags.VERY_FEW_CHILDREN, fewest < flags.FEWEST_CHILDREN / 2)
    found.flag(
        flags.FEW_CHILDREN, (fewest >= flags.FEWEST_CHILDREN / 2) & (fewest < flags.FEWEST_CHILDREN)
    )
    found.flag(flags.FEW_DEATHS, sample_deaths < flags.FEWEST_DEATHS)
    found.flag(flags.OLDER_MOTHERS_MISSING, dates["years_before"] > flags.LONGEST_RECALL)
    found.flag(
        flags.SHORT_HISTORIES, totals.total("sample_early_births").sum(0, keepdims=True) == 0
    )
    flag_records(found, totals)
    segments = {
        PERIOD: period.repeat(_SEGMENTS),
        "age_months": np.tile(SEGMENTS[:-1], len(windows)),
        "width_months": np.tile(np.diff(SEGMENTS), len(windows)),
        "deaths": deaths[0],
        "at_risk": at_risk[0],
        "qx": qx[0],
    }
    return build_result(
        populations,
        found,
        function="direct_child_mortality",
        title="Child mortality from birth histories",
        citation=GUIDE,
        estimate="q0_5",
        chart=Chart(
            (
                Layer("joined", "date", "q0_5", "Under 5"),
                Layer("joined", "date", "q0_1", "Under 1"),
            ),
            y_label="Probability of dying",
        ),
        settings={"sex": sex, "confidence": confidence},
        details={"segments": tidy_frame(populations, segments)},
    )
