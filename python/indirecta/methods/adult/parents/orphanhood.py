"""Adult mortality from the proportions of respondents whose mother or father is alive."""

from typing import Any

from indirecta.errors import InputError
from indirecta.estimation.indices import index_scale
from indirecta.help import also_named, public_function
from indirecta.inputs.frames import as_frame
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter, StandardLike
from indirecta.labels.attrs import GROUPS
from indirecta.methods.adult.coefficients.given import read_coefficients
from indirecta.methods.adult.kin import SEX_OF
from indirecta.methods.adult.parents import (
    brass_hill,
    eldest,
    first_born,
    henry,
    luy,
    manual_x,
    timaeus_nunn,
)
from indirecta.methods.adult.parents.backdate import backdate
from indirecta.methods.adult.parents.dating import EMPIRICAL, redated, series_date
from indirecta.methods.adult.parents.death_years import has_death_years
from indirecta.methods.adult.parents.orphanhood_request import Request, standard_under_hiv
from indirecta.methods.adult.survival import kin_survival_result
from indirecta.methods.adult.time_location import TIMINGS
from indirecta.models.families import model_family
from indirecta.options import choose, switch
from indirecta.results.result import Result

_TIMINGS = (*TIMINGS, EMPIRICAL)
_VARIANTS = {
    "manual_x": manual_x.prepare,
    "brass_hill": brass_hill.prepare,
    "timaeus": timaeus_nunn.prepare,
    "first_born": first_born.prepare,
    "eldest": eldest.prepare,
    "henry": henry.prepare,
    "luy": luy.prepare,
}


@also_named(
    mean_age_at_birth=("mean_age", "the mean age weighted by births"),
    l2_both_sexes=("l2", "survival to age 2 of boys and girls together"),
    henry_beta=("beta", "Henry's correction, which is no logit slope"),
)
@public_function
def orphanhood(
    data: Data,
    *,
    method: str | None = None,
    parent: str = "mother",
    mean_age: Parameter = None,
    date: Date = None,
    timing: str | None = None,
    base_age: float | None = None,
    l2: Parameter = None,
    adult_mortality: str | None = None,
    variance: Parameter = None,
    beta: float | str | None = None,
    first_correction: float | None = None,
    groups_averaged: int | None = None,
    coefficients: Data | None = None,
    family: str = "west",
    edition: int = 1966,
    standard: StandardLike = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    hiv_prevalence: float | str | None = None,
    hiv_among: str | None = None,
    hiv_transmission: float | None = None,
    hiv_fertility: float | None = None,
    hiv_concordance: float | None = None,
    omit_ages: Ages = None,
) -> Result:
    """Estimate adult mortality from the survival of parents.

    Each age group of respondents gives the probability that a parent survives between two
    ages, and the date at which that held. The methods assume that a parent's survival is
    unrelated to the number and survival of the children.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of respondents: `alive` with
        `dead`, or with `respondents` (less `not_stated`); or `proportion_alive`. Standard
        errors need counts. The frames of `backdate` and `hypothetical_cohort` serve too, and so
        does a table by year of death.
    method
        "manual_x" (the default for mothers), "brass_hill" (the default for fathers),
        "timaeus", "first_born" or "eldest" (Hill's, for respondents who are first-born or
        eldest surviving children), "henry" (also for people at marriage), or "luy" (for low
        mortality).
    parent
        "mother" or "father".
    mean_age
        The parents' mean age at the birth of their children, weighted by births: a number, the
        name of a column or a result of `mean_age_at_birth`. By default a column `mean_age`. For
        "first_born" and "eldest" it is their mean age at the first birth. For "luy", and with
        `hiv_prevalence`, the column may hold the mean age at the birth of each age group.
    timing
        How estimates are dated: "brass_bamgboye" (the default), "brass_1982" (the default for
        "timaeus") or "empirical", the mean date of the deaths, which needs their years. A
        hypothetical cohort is always dated to the middle of its interval, and "luy" has its own
        formula.
    base_age
        For "brass_hill": force the fathers' table, 32.5 or 37.5. By default 37.5 from a mean age
        of 36.
    l2
        For "eldest": the proportion of children of both sexes who survived to age 2 when the
        respondents were children, as a number or the name of a column.
    adult_mortality
        For "eldest". Mothers: "standard" (the default), or "low" or "high" for the level of child
        mortality. Fathers: "low" forces Hill's equation A.3.5 and "high" A.3.6; by default it
        is high if under 55% of those aged 20-24 have a living father.
    variance
        For "henry": the variance of the parents' age at the birth, as a number or the name of a
        column.
    beta
        For "henry": the correction per thousand of variance, as a number or the name of a column
        with a value for each age group. By default a column `beta`, or else it is computed from
        `family`, in place of the United Nations 1955 tables that Henry used.
    first_correction
        For "henry": what the proportion alive is divided by; 0.99 by default.
    groups_averaged
        For "henry": average 2 (the default) or 4 age groups around each exact age.
    coefficients
        A table to use in place of the published one, as a data frame or a path: from
        `derive_coefficients()`, or from `get_table()`, edited or not. It must be for this method
        and parent. The citation and notes say if it is not the published one.
    hiv_prevalence
        For "timaeus": correct for HIV, with the proportion infected when the respondents were
        born. It is a number, or the name of a column with a value for each age group; by default
        a column `hiv_prevalence`. The `standard` is then "aids", unless you give it or another
        `family`.
    hiv_among
        Whose prevalence that is. Mothers: "antenatal" (women at antenatal clinics; assumed, with
        a warning, if you do not say) or "women". Fathers: "men".
    hiv_transmission
        The share of infected mothers' children who are infected; a third by default.
    hiv_fertility
        The fertility of infected women relative to others; 0.75 by default.
    hiv_concordance
        For fathers: the share of infected men whose partner is infected; 0.5 by default.

    Returns
    -------
    Result
        `table` has `age` (the respondents' group), `n` (its upper bound), `proportion_alive`,
        `survival` from `from_age` to `to_age`, `years_before`, `date`, the model `level`, `e25`,
        the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and `flag`. From counts, each
        estimate X comes with `X_se`, `X_lower` and `X_upper`. Methods add their worksheet columns:
        `weight`, `adjusted_mean_age`, `proportion_at_n`, `first_estimate`, `beta`; under HIV,
        `adjusted_proportion` and the `equation` used. The default
        methods add `q15_60_total_lower` and `q15_60_total_upper`, which allow for their own error
        and for misreporting too.

    References
    ----------
    Brass and Hill (1973); Brass and Bamgboye (1981); United Nations (1983), Manual X; Timaeus
    (1992); Hill (1976); Henry (1960), as applied by Nault, Boleda and Legare (1984);
    Timaeus and Nunn (1997); Luy (2012).

    Examples
    --------
    >>> import indirecta as ind
    >>> mothers = ind.load_example("honduras_1972_orphanhood")
    >>> ind.orphanhood(mothers, mean_age=26.92, date=1972.67)
    """
    parent = choose("parent", parent, ("mother", "father"))
    default = "manual_x" if parent == "mother" else "brass_hill"
    method = choose("method", default if method is None else method, _VARIANTS)
    options = _options_of(
        method,
        brass_hill={"base_age": base_age},
        timaeus={
            "hiv_prevalence": hiv_prevalence,
            "hiv_among": hiv_among,
            "hiv_transmission": hiv_transmission,
            "hiv_fertility": hiv_fertility,
            "hiv_concordance": hiv_concordance,
        },
        eldest={"l2": l2, "adult_mortality": adult_mortality},
        henry={
            "variance": variance,
            "beta": beta,
            "first_correction": first_correction,
            "groups_averaged": groups_averaged,
        },
    )
    if method == "luy" and timing is not None and choose("timing", timing, _TIMINGS) != EMPIRICAL:
        raise InputError('The method "luy" has its own formula for dates. Leave timing out.')
    if timing is None:
        timing = "brass_1982" if method == "timaeus" else "brass_bamgboye"
    frame = as_frame(data)
    if has_death_years(frame, columns, parent):
        by = frame.attrs.get(GROUPS) if by is None else by
        frame = backdate(
            frame, date=date, years=0, parent=parent, by=by, columns=columns, errors=errors
        )
        columns = date = None
    request = Request(
        data=frame,
        reading={"by": by, "columns": columns, "errors": errors, "omit_ages": omit_ages},
        parent=parent,
        mean_age=mean_age,
        timing=choose("timing", timing, _TIMINGS),
        extrapolate=switch("extrapolate", extrapolate),
        options=options,
        family=model_family(family, SEX_OF[parent], edition),
        coefficients=read_coefficients(coefficients, method, parent),
    )
    survey, variant = _VARIANTS[method](request)
    if "hiv_among" in variant.settings:
        standard = standard_under_hiv(standard, family, edition)
    elif "hiv_prevalence" in survey.populations.headers:
        survey.populations.warnings.append(
            'The column hiv_prevalence was not used: only the method "timaeus" corrects for HIV.'
        )
    scale = index_scale(
        family=family,
        sex=SEX_OF[parent],
        edition=edition,
        standard=standard,
        extrapolate=extrapolate,
        family_has_other_use=method == "henry",
    )
    dates = series_date(survey, date)
    return kin_survival_result(
        survey,
        redated(survey, request.coefficients.credited(variant), dates, request.timing),
        dates,
        scale,
        function="orphanhood",
        settings={"method": method, "sex": SEX_OF[parent], "timing": request.timing},
        confidence=confidence,
        design_effect=design_effect,
    )


def _options_of(method: str, **by_method: dict[str, Any]) -> dict[str, Any]:
    """The given arguments that only one method takes; another method's are refused."""
    given = {}
    for owner, options in by_method.items():
        for name, value in options.items():
            if value is None:
                continue
            if owner != method:
                raise InputError(f'{name} applies to the method "{owner}", not to "{method}".')
            given[name] = value
    return given
