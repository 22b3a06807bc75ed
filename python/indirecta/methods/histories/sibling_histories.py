"""Adult and pregnancy-related mortality from sibling histories."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from indirecta.arrays import Array, join
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.question import Sample
from indirecta.inputs.types import By, Data, Date, RecordColumns
from indirecta.methods.histories.birth_rates import total_fertility
from indirecta.methods.histories.by_window import GUIDE, EachWindow, observed, per
from indirecta.models.life_table_columns import survivors_from
from indirecta.options import choose
from indirecta.records.record_options import RecordOptions
from indirecta.records.windows import MOTHERS_AGES, SIBLINGS_AGES, read_windows
from indirecta.results import flags
from indirecta.results.chart import Chart, Layer
from indirecta.results.result import Result

_SEX = {"sister": "female", "brother": "male"}
_TO_50 = len(MOTHERS_AGES)
_HEADLINE = {
    **dict.fromkeys(("mx", "pregnancy_related_rate", "pregnancy_related_ratio"), POSITIVE),
    **dict.fromkeys(("q15_50", "q15_60", "pregnancy_related_share", "lifetime_risk"), PROBABILITY),
}


def adult_mortality(mx: Array) -> Estimates:
    """q = 5 m / (1 + 2.4 m), and q15_50 = 1 - prod(1 - q) over ages 15-49; q15_60 likewise.

    The DHS Program, Guide to DHS Statistics, "Adult Mortality Rates".
    """
    qx = 5 * mx / (1 + 2.4 * mx)
    qx = np.where(qx > 1, np.nan, qx)
    dead = 1 - survivors_from(qx)
    return Estimates(
        {"mx": mx, "qx": qx}, {"q15_50": dead[..., [_TO_50]], "q15_60": dead[..., -1:]}
    )


def sisters_mortality(
    unrelated: Array, related: Array, years: Array, women: Array, fertility: Array | None = None
) -> Estimates:
    """Adds the deaths related to pregnancy, with s the respondents' shares by age at 15-49.

    rate = sum(s related), gfr = sum(s fertility), ratio = rate / gfr, and lifetime risk =
    1 - (1 - ratio)^tfr. The share of all deaths is not standardised. The DHS Program, Guide to
    DHS Statistics, "Pregnancy-Related Mortality".
    """

    def weighted(values: Array, weights: Array) -> Array:
        return (values[..., :_TO_50] * weights[..., :_TO_50]).sum(axis=-1, keepdims=True)

    found = adult_mortality(unrelated + related)
    shares = women / women.sum(axis=-1, keepdims=True)
    rate = weighted(related, shares)
    found.parameters |= {
        "pregnancy_related_share": weighted(related, years) / weighted(unrelated + related, years),
        "pregnancy_related_rate": rate,
    }
    if fertility is not None:
        gfr, tfr = weighted(fertility, shares), total_fertility(fertility)
        found.parameters |= {
            "pregnancy_related_ratio": rate / gfr,
            "lifetime_risk": 1 - (1 - rate / gfr) ** tfr,
            "gfr": gfr,
            "tfr": tfr,
        }
    return found


@public_function
def direct_adult_mortality(
    data: Data,
    *,
    sibling: str = "sister",
    preset: str | None = None,
    months_back: Sequence[float] | None = None,
    calendar_years: Sequence[float] | None = None,
    women: Data | None = None,
    births: Data | None = None,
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
    """Estimate adult and pregnancy-related mortality directly from sibling histories.

    The siblings' deaths in a window of time are divided by the years that they lived in it. A
    sister's death is related to pregnancy if she died while pregnant or within two months of a
    birth, whatever the cause; that is not the same as a maternal death.

    Parameters
    ----------
    data
        Sibling histories, as a data frame or the path of a file that `tabulate_records` reads.
        A row is a respondent, with numbered columns for her siblings, or one sibling.
    sibling
        "sister" or "brother".
    preset
        "dhs" for a women's (IR) file, or "mics6" for an `mm` file. It gives the columns, codes,
        weight, clusters and strata.
    months_back
        The bounds of the windows, in months before each interview. By default 0 and 84.
    women
        One row for each respondent. Pregnancy-related mortality needs it where a row of `data`
        is a sibling, and both must have the respondents' interview, weight, clusters and `by`.
    births
        One row for each of the respondents' children, if their own rows do not hold their birth
        histories. The pregnancy-related ratio needs these.
    columns
        Your names for the variables, ours first: the dates `interview_date`, `sibling_birth_date`
        and `sibling_death_date`, `sibling_sex`, `sibling_alive` and `included` (a filter). A death
        is related to pregnancy if `pregnancy_related`, `died_in_childbirth` or `died_after_birth`
        is yes; those need the variables of `direct_fertility` too. Numbered columns take a list or
        a pattern such as `dob_*`. A date is a century month code or an ISO date, or two columns
        such as `sibling_birth_year` and `sibling_birth_month`.
    date
        The date of every interview, for records that have no column for it.

    Returns
    -------
    Result
        `table` has a row for each `period` and `age` group: `deaths`, `person_years`, the rate
        `mx`, `qx`, `date` and `flag`. `parameters` has a row for each period: `q15_50`, `q15_60`,
        `years_before`, `date` and `survey_date`. For sisters the table has
        `pregnancy_related_deaths`, and the parameters `pregnancy_related_share` (of all deaths),
        `pregnancy_related_rate` (per woman a year), `pregnancy_related_ratio` (per birth) and
        `lifetime_risk`, with the `gfr` and `tfr` behind them. Each estimate comes with `X_se`,
        `X_lower` and `X_upper`.

    References
    ----------
    The DHS Program, Guide to DHS Statistics, "Adult Mortality Rates" and "Pregnancy-Related
    Mortality".

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.direct_adult_mortality("women.dta", preset="dhs", sibling="sister")
    """
    sibling = choose("sibling", sibling, _SEX)
    windows = read_windows(months_back, calendar_years, [0, 84])
    options = RecordOptions.among(locals())
    from indirecta.records.history_counts import count_sibling_deaths

    totals = count_sibling_deaths(data, women, births, options, windows, _SEX[sibling])
    each = EachWindow(totals, windows)
    deaths, years = each.stack("deaths"), each.stack("years")
    sample, table = Sample(years[0] * each.scale, False), {"deaths": deaths[0]}
    stacks, samples = {"mx": per(deaths, years)}, {"mx": sample}
    if of_pregnancy := totals.has("women") and totals.has("related_deaths"):
        related = each.stack("related_deaths")
        table["pregnancy_related_deaths"] = join(related[0, :, :_TO_50], [np.nan, np.nan])
        stacks = {"unrelated": per(deaths - related, years), "related": per(related, years)}
        samples = dict.fromkeys(stacks, sample)
        stacks |= {"years": years, "women": totals.stack("women").repeat(len(windows), 1)}
        if totals.has("births"):
            lived = each.stack("women_years")
            stacks["fertility"] = per(each.stack("births"), lived)
            samples["fertility"] = Sample(lived[0] * each.scale, False)
    found = estimate(
        observed(stacks, samples),
        sisters_mortality if of_pregnancy else adult_mortality,
        {},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    found.table = table | {"person_years": years[0]} | found.table
    each.label(found, SIBLINGS_AGES)
    unsound = _flag_mortality(found, each)
    if of_pregnancy:
        _flag_pregnancy(found, each)
    return build_result(
        each.populations,
        found,
        function="direct_adult_mortality",
        title=f"{_SEX[sibling].capitalize()} adult mortality from sibling histories",
        citation=GUIDE,
        estimate="q15_50",
        chart=Chart((Layer("joined", "age", "mx"),), f"{sibling.capitalize()}'s age group"),
        settings={"sibling": sibling, "sex": _SEX[sibling], "confidence": confidence},
        parameters_rest_on=unsound,
    )


def _flag_mortality(found: Estimates, each: EachWindow) -> Array:
    """Returns the rows whose flags are the parameters' too."""
    years, blank = each.total("sample_years"), np.isnan(found.table["qx"])
    older = SIBLINGS_AGES >= 50
    share = per(years[:, older].sum(axis=1, keepdims=True), years.sum(axis=1, keepdims=True))
    thin = years < flags.FEWEST_YEARS
    found.flag(flags.MISSING_AGE_GROUP, (years == 0) & ~older)
    found.flag(flags.NOT_A_PROBABILITY, blank & (years > 0) & ~older)
    found.flag(flags.FEW_YEARS, thin & (years > 0) & ~older)
    found.flag(flags.FEW_DEATHS, each.total("sample_deaths") < flags.FEWEST_DEATHS)
    found.flag(flags.FEW_OLDER_SIBLINGS, older & (thin | blank | (share < flags.LEAST_OLDER_SHARE)))
    return blank | older


def _flag_pregnancy(found: Estimates, each: EachWindow) -> None:
    found.flag(flags.FEW_RELATED_DEATHS, each.total("sample_related") < flags.FEWEST_DEATHS)
    if "gfr" in found.parameters:
        found.flag(flags.NO_FERTILITY_RATE, np.isnan(found.parameters["gfr"]))
