"""Current fertility, with its level taken from the parities of young women."""

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.help import also_named, public_function
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.inputs.parameters import parameter
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.labels.ages import age_label
from indirecta.methods.fertility.parities_and_births import AGES
from indirecta.methods.fertility.pf_model import Adjustment, as_worksheet
from indirecta.methods.fertility.pf_variants import METHODS, choose_variant
from indirecta.methods.fertility.reports import AGE_SHIFTS, GROUPS, Reports, read_reports
from indirecta.options import choose, chosen_ages, switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import LARGEST_F1_F2, LEAST_F2_F3, UNFITTED_SCHEDULE
from indirecta.results.result import OF_A_COHORT, Result

_HEADLINE = dict.fromkeys(["adjusted_rate", "pf", "factor", "tfr", "gfr", "cbr"], POSITIVE)


@also_named(look_up=("index", "what selects the multipliers"))
@public_function
def pf_ratio(
    data: Data,
    *,
    method: str = "manual_x",
    births_by: str = "age_at_survey",
    factor_ages: Ages = None,
    factor: Parameter = None,
    total_population: Parameter = None,
    index: str | None = None,
    under_15: str | None = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Adjust current fertility rates to the parities that women report.

    The rates are cumulated into the parity F that they imply at each age, and are then scaled
    by the ratio of reported parity P to F among young women. The method assumes that fertility
    has been constant, and that recent births are misreported alike at all ages.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group from 15-19 to 45-49: `women`
        (less `not_stated`), `children_born` and last year's `births`; or `parity` and `rate`.
        For first births: `women`, `childless` and `first_births` (or `proportion_mothers` and
        `first_birth_rate`), with the `births` or `rate` to adjust. Standard errors need `women`.
    method
        "manual_x" (its coefficients), "brass" (his multipliers) or "first_births" (Hill's
        comparison of mothers with first births).
    births_by
        "age_at_survey" if births are classed by the mother's age at the interview, half a year
        older than at the birth; "age_at_birth" for registered births.
    factor_ages
        The lower bounds of the groups whose mean ratio is the factor, from 20 to 45. By default
        20, 25 and 30 for "manual_x", less 20 where the rate at 20-24 is under half that at 25-29;
        20 for "brass"; 25, 30 and 35 for "first_births".
    factor
        A factor to apply instead: a number, the name of a column, or another result of this
        function. The standard errors take it as exact.
    total_population
        Both sexes and all ages, for the crude birth rate: a number or the name of a column. By
        default a column `total_population`, if there is one.
    index
        What selects the multipliers for first births: "f1_f2" (the default), the rate at 15-19
        over that at 20-24; "ten_year", the summed rates under 20 over those at 20-29; or
        "ten_year_pooled", the same from pooled counts, which needs `women` at 10-14.
    under_15
        For first births before age 15: "pooled" (the default) counts them at 15-19, and
        "separate" cumulates the row for 10-14 apart.

    Returns
    -------
    Result
        `table` has `age`, `parity`, `rate`, the `multiplier` if the method has one, `cumulated`
        (F), `pf`, `scaled_rate` (the factor times `rate`), `adjusted_rate` (the same on true age
        groups) and `flag`. For first births the ratio compares `proportion_mothers` with the
        cumulated `first_birth_rate`. `parameters` has the `mean_age` of the rates,
        `observed_tfr`, `factor`, and the adjusted `tfr`, `gfr` (births per woman aged 15-49) and
        `cbr` (per person). From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`.
        For the frame of `hypothetical_cohort`, `years_before` and `date` give the middle of its
        interval.

    References
    ----------
    Brass and others (1968); Hill (1976); United Nations (1983), Manual X, chapter II.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.pf_ratio(ind.load_example("bangladesh_1974"))
    """
    method = choose("method", method, METHODS)
    births_by = choose("births_by", births_by, AGE_SHIFTS)
    variant = choose_variant(method, births_by, index, under_15, switch("extrapolate", extrapolate))
    if factor is not None and factor_ages is not None:
        raise InputError("Give either factor or factor_ages, not both.")
    if isinstance(factor, Result) and factor.function != "pf_ratio":
        raise InputError(f"factor must correct births, which that of {factor.function} does not.")
    ages = variant.factor_ages if factor_ages is None else factor_ages
    ages = chosen_ages("factor_ages", ages, AGES[1:]) if factor is None else []
    reports = read_reports(
        data, variant.question, over_50=True, by=by, columns=columns, errors=errors
    )
    populations, measures = reports.survey.populations, reports.observed.measures
    if factor is not None and omit_ages is not None:
        raise InputError("omit_ages leaves groups out of the factor, so it cannot go with factor.")
    ages = AGES[without_omitted(populations, omit_ages, AGES, np.isin(AGES, ages))].tolist()
    # A column that merely happens to be called factor is more often a sampling weight.
    given = np.full((populations.size, 1), np.nan)
    given = given if factor is None else parameter(populations, "factor", factor, 0.05, 20)
    late, early = _unfitted_schedules(reports, method)
    left_out = late & (factor_ages is None and 20 in ages[:-1])
    model = Adjustment(variant, AGE_SHIFTS[births_by], [(age - 15) // 5 for age in ages])
    found = estimate(
        reports.observed,
        model,
        {
            "factor": given,
            "left_out": left_out,
            **_denominators(reports, total_population),
            **variant.inputs(reports),
        },
        {name: span for name, span in _HEADLINE.items() if name != "factor" or factor is None},
        confidence=confidence,
        design_effect=design_effect,
    )
    found.flag(UNFITTED_SCHEDULE, late | early)
    named = [", ".join(map(str, own)) for own in (ages[1:], ages)]
    is_shortened = left_out.any(axis=1, keepdims=True) & bool(ages)
    if is_shortened.any():
        found.parameters["factor_ages"] = np.where(is_shortened, *named).astype(object)
    notes = [*reports.notes, *variant.notes]
    if "rate" not in measures:
        notes.append("The data has no births or rate of all orders, so nothing was adjusted.")
    elif factor is not None and "tfr_se" in found.parameters:
        notes.append(
            "The factor was given, so the standard errors take it as exact. If it was estimated, "
            "they leave out its error."
        )
    return build_result(
        populations,
        as_worksheet(found, reports, model),
        function="pf_ratio",
        title=variant.title + OF_A_COHORT * reports.is_cohort,
        citation=variant.citation,
        estimate="adjusted_rate" if "rate" in measures else "pf",
        chart=_chart(ages, np.asarray(is_shortened)),
        settings={
            "method": method,
            "births_by": births_by,
            "factor_ages": named[not is_shortened.all()] or None,
            **variant.settings,
            "confidence": confidence,
        },
        rows=(reports.ages < 50) | ~np.isnan(measures[variant.lifetime]),
        notes=notes,
        parameters_rest_on=np.isin(reports.ages, ages) & ~left_out,
    )


def _chart(ages: list[int], is_shortened: Array) -> Chart:
    """The ratios, with a line at the factor that names the groups which made it."""
    choices = [ages] * (not is_shortened.all()) + [ages[1:]] * bool(is_shortened.any())
    named = " or ".join(map(_age_span, choices)) if ages else ""
    label = f"Factor, from ages {named}" if named else "Factor, as given"
    return Chart(
        (
            Layer("joined", "age", "pf", "P/F ratio"),
            Layer("line", "age", "factor", label, "parameters"),
        ),
        x_label="Age of women",
        reference=1,
        y_label="P/F: reported parity over cumulated rates",
    )


def _age_span(ages: list[int]) -> str:
    if (np.diff(ages) == 5).all():
        return age_label(ages[0], 5 * len(ages))
    return ", ".join(map(age_label, ages))


def _unfitted_schedules(reports: Reports, method: str) -> tuple[Array, Array]:
    """The row for 20-24, where fertility rises too late or too early for Manual X's regression."""
    if method != "manual_x":
        none = np.zeros((reports.survey.populations.size, len(reports.ages)), dtype=bool)
        return none, none
    f1, f2, f3 = np.split(reports.observed.measures["rate"][:, :3], 3, axis=1)
    row = reports.ages == 20
    return row & (f2 < LEAST_F2_F3 * f3), row & (f1 > LARGEST_F1_F2 * f2)


def _denominators(reports: Reports, total_population: Parameter) -> dict[str, Array]:
    """The crude rates count the births of all women, whether or not they stated their parity."""
    populations = reports.survey.populations
    total = parameter(populations, "total_population", total_population, 0)
    women = reports.count("all_women")
    women = reports.count("women") if women is None else women
    if women is None:
        if not np.isnan(total).all():
            raise InputError("total_population gives a birth rate only with a column of women.")
        women = np.full((populations.size, GROUPS), np.nan)
    fertile = women.sum(axis=1)
    populations.reject(
        total[:, 0] < fertile,
        lambda i: (
            f"total_population ({total[i, 0]:.10g}) is less than the women aged 15-49 "
            f"({fertile[i]:.10g}). Give both sexes and all ages, in the same units."
        ),
    )
    return {"all_women": women, "total_population": total}
