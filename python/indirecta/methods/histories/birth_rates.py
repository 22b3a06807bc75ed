"""Fertility from birth histories: births over the years that women lived at each age."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from indirecta.arrays import Array, sum_above
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.question import Sample
from indirecta.inputs.types import By, Data, Date, RecordColumns
from indirecta.methods.histories.by_window import GUIDE, EachWindow, observed, per
from indirecta.records.record_options import RecordOptions
from indirecta.records.windows import MOTHERS_AGES, read_windows
from indirecta.results import flags
from indirecta.results.chart import Chart, Layer
from indirecta.results.result import Result


def total_fertility(rate: Array) -> Array:
    """5 times the sum of the rates of five-year groups. Textbook arithmetic."""
    return 5 * rate.sum(axis=-1, keepdims=True)


def fertility_summary(rate: Array, years: Array, covered: Array) -> Estimates:
    """Total fertility over the ages `covered`, and gfr = births at 15-49 / years lived at 15-44.

    The DHS Program, Guide to DHS Statistics, "Current Fertility".
    """
    known = np.where(covered, rate, 0)
    births = (known * years).sum(axis=-1, keepdims=True)
    gfr = per(births, years[..., :-1].sum(axis=-1, keepdims=True))
    return Estimates({"rate": rate}, {"tfr": total_fertility(known), "gfr": gfr})


@public_function
def direct_fertility(
    data: Data,
    *,
    preset: str | None = None,
    months_back: Sequence[float] | None = None,
    calendar_years: Sequence[float] | None = None,
    women: Data | None = None,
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
    """Estimate fertility directly from birth histories.

    The births in a window of time, by the mother's age at the birth, are divided by the years
    that all the women lived at those ages in it.

    Parameters
    ----------
    data
        Birth histories, as a data frame or the path of a file that `tabulate_records` reads.
        A row is a woman, with numbered columns for her children, or one child.
    preset
        "dhs" for a women's (IR) or births (BR) file, or "mics6" for a `bh` file. It gives the
        columns, codes, weight, clusters and strata.
    months_back
        The bounds of the windows, in months before each interview. By default 0 and 36.
    women
        One row for each woman, the childless too. It is needed where a row of `data` is a child,
        and both must have the women's dates, weight, clusters and `by` columns.
    columns
        Your names for the variables, ours first: the dates `interview_date`, `own_birth_date` and
        `birth_dates`, `all_women_factor` (100 for no change) and `included` (a filter). Numbered
        columns take a list or a pattern such as `dob_*`. A date is a century month code or an ISO
        date, or two columns such as `birth_years` and `birth_months`.
    date
        The date of every interview, for records that have no column for it.

    Returns
    -------
    Result
        `table` has a row for each `period` and `age` group: `births`, `person_years`, `rate`,
        `date` and `flag`. `parameters` has a row for each period: total fertility `tfr`, the
        general fertility rate `gfr`, the `to_age` that they reach, `years_before`, `date` and
        `survey_date`. `rate`, `tfr` and `gfr` come with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    The DHS Program, Guide to DHS Statistics, "Current Fertility".

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.direct_fertility("women.dta", preset="dhs")
    """
    windows = read_windows(months_back, calendar_years, [0, 36])
    options = RecordOptions.among(locals())
    from indirecta.records.history_counts import count_births

    totals = count_births(data, women, options, windows)
    each = EachWindow(totals, windows)
    births, years = each.stack("births"), each.stack("women_years")
    # Nobody interviewed was yet of the oldest ages in an early window.
    covered = (sum_above(years[0]) > 0) | (MOTHERS_AGES < 20)
    found = estimate(
        observed(
            {"rate": per(births, years), "years": years},
            {"rate": Sample(years[0] * each.scale, False)},
        ),
        fertility_summary,
        {"covered": covered},
        dict.fromkeys(("rate", "tfr", "gfr"), POSITIVE),
        confidence=confidence,
        design_effect=design_effect,
    )
    found.table = {"births": births[0], "person_years": years[0]} | found.table
    found.parameters["to_age"] = MOTHERS_AGES[0] + 5 * covered.sum(axis=1, keepdims=True)
    each.label(found, MOTHERS_AGES)
    sample_years = each.total("sample_women_years")
    early = totals.total("sample_early_births").sum(axis=0)
    found.flag(flags.MISSING_AGE_GROUP, covered & (sample_years == 0))
    found.flag(flags.FEW_YEARS, (sample_years > 0) & (sample_years < flags.FEWEST_YEARS))
    found.flag(flags.OLDEST_AGES_MISSING, ~covered)
    found.flag(flags.FEW_BIRTHS, each.total("sample_births") < flags.FEWEST_BIRTHS)
    found.flag(flags.DIRECT_TFR_TOO_HIGH, found.parameters["tfr"] > flags.HIGHEST_TFR)
    found.flag(flags.SHORT_HISTORIES, np.tile(early == 0, totals.populations.size)[:, None])
    return build_result(
        each.populations,
        found,
        function="direct_fertility",
        title="Fertility from birth histories",
        citation=GUIDE,
        estimate="tfr",
        chart=Chart(
            (Layer("joined", "age", "rate"),), "Mother's age group", "Births per woman a year"
        ),
        settings={"confidence": confidence},
        parameters_rest_on=sample_years == 0,
    )
