"""Child mortality from the children that women have borne and those still alive."""

import numpy as np

from indirecta.errors import InputError
from indirecta.estimation.indices import index_scale
from indirecta.help import also_named, public_function
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter, StandardLike
from indirecta.labels.sexes import SEXES
from indirecta.methods.child import brass, cohort_derived, feeney, first_birth, regressions
from indirecta.methods.child.between_surveys import dated_to_interval
from indirecta.methods.child.child_result import child_result
from indirecta.methods.child.children_sex import ScalesBySex, children_sex
from indirecta.methods.child.variants import Request, warn_of_other_family
from indirecta.models.families import family_name
from indirecta.options import choose, switch
from indirecta.results.result import Result

_VARIANTS = {
    "trussell": regressions.trussell,
    "brass": brass.prepare,
    "sullivan": regressions.sullivan,
    "palloni_heligman": regressions.palloni_heligman,
    "feeney": feeney.working,
    "feeney_exact": feeney.exact,
    "first_birth": first_birth.prepare,
    "cohort_derived": cohort_derived.prepare,
}
_CHECKS_BY_SEX = {
    "first_birth": first_birth.require_mothers,
    "cohort_derived": cohort_derived.require_both_sexes,
}
_FITTED_BY_FAMILY = ("trussell", "sullivan", "palloni_heligman", "first_birth")


@also_named(mean_age_of_rates=("mean_age", "the mean age of the fertility rates"))
@public_function
def child_mortality(
    data: Data,
    *,
    method: str = "trussell",
    sex: str | None = None,
    mean_age: Parameter = None,
    date: Date = None,
    family: str = "west",
    edition: int = 1966,
    standard: StandardLike = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    country: str | None = None,
    omit_ages: Ages = None,
) -> Result:
    """Estimate child mortality from children ever born and surviving.

    Each age group of mothers gives the probability that a child dies before a certain age and,
    except by Brass's and Sullivan's methods, the date at which that held. The methods assume that
    a child's survival is unrelated to the mother's age and to her own survival.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of women: `women` (less
        `not_stated`, those whose parity is not stated), `children_born`, and `children_surviving`
        or `children_dead`; or `parity` and `proportion_dead`. Standard errors need counts. For
        "first_birth" the groups are `years_since_first_birth`, and `women` counts only mothers.
        The frame of `hypothetical_cohort` serves too, and is dated to the middle of its interval.
    method
        "trussell", "brass", "sullivan", "palloni_heligman", "feeney" (his working formulas),
        "feeney_exact", "first_birth" (Hill and Figueroa's, by time since the first birth) or
        "cohort_derived" (Rajaratnam and others', which needs no model family).
    sex
        The children's sex, which chooses the model life tables: "both", "female", "male", or the
        name of a column. By default a column `sex`, and otherwise "both".
    mean_age
        The mean age of childbearing: a number, the name of a column, or a result of
        `pf_ratio()`. By default a column `mean_age`. "brass" needs it for mothers aged 35 and
        over, and Feeney's methods find it from the parities unless it is given; these take the
        mean age of the fertility rates, not of the births. "palloni_heligman" always needs it,
        and also takes a result of `mean_age_at_birth()`. The other methods do not use it.
    family
        The model life tables. "trussell" and "first_birth" take "west", "north", "east" or
        "south", and "sullivan" only "west". "palloni_heligman" needs one of "latin_american",
        "chilean", "south_asian", "far_eastern" and "general". The other methods take any of these,
        or "log_quadratic", and use it only for the common indices.
    standard
        Find the common indices by a one-parameter logit on this standard instead of by level:
        "general" (Brass), a family such as "west" or "un_general" (its table for both sexes), or
        your own life table with `age` and `lx`.
    country
        For "cohort_derived": a three-letter ISO code such as "KHM", or the name of a column of
        them. By default a column `country`. Without one, no country effect is added.

    Returns
    -------
    Result
        `table` has `age` (the mothers' group), `parity`, `proportion_dead`, the multiplier `k`,
        the probability `q` of dying before `to_age`, `years_before`, `date`, the model `level`,
        the common indices `q0_1` and `q0_5`, and `flag`. Feeney's `q` is infant mortality, as a
        proportion; he has `mean_age_from_ratio` in place of `k`. "cohort_derived" has
        `country_effect` there, and "first_birth" has `years_since_first_birth` in place of `age`.
        `parameters` has the parity ratios and, where q(2), q(3) and q(5) are estimated, Brass's
        logit smoothing: `alpha`, `l2`, `l3` and `l5`.
        From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`. "trussell"
        adds `q0_5_total_lower` and `q0_5_total_upper`, which allow for its own error too.

    References
    ----------
    Brass and others (1968); Sullivan (1972); Trussell (1975); Hill (1976); Feeney (1977); United
    Nations (1983), Manual X; Palloni and Heligman (1985); Hill and Figueroa (1999); Rajaratnam,
    Tran, Lopez and Murray (2010).

    Examples
    --------
    >>> import indirecta as ind
    >>> children = ind.load_example("honduras_1972_children")
    >>> ind.child_mortality(children, by="residence", date=1972.67)
    """
    request = Request(
        data=data,
        reading={"by": by, "columns": columns, "errors": errors, "omit_ages": omit_ages},
        method=choose("method", method, _VARIANTS),
        family=family_name(family),
        mean_age=mean_age,
        extrapolate=switch("extrapolate", extrapolate),
        country=country,
    )
    if country is not None and request.method != "cohort_derived":
        raise InputError(f'country applies to the method "cohort_derived", not to "{method}".')
    survey, variant = _VARIANTS[request.method](request)
    warn_of_other_family(survey.populations, request.family)
    sexes = children_sex(survey.populations, sex)
    if request.method in _CHECKS_BY_SEX:
        _CHECKS_BY_SEX[request.method](survey, sexes == SEXES.index("both"))
    dates = survey_date(survey.populations, date)
    scales = {
        code: index_scale(
            family=family,
            sex=SEXES[code],
            edition=edition,
            standard=standard,
            extrapolate=extrapolate,
            childhood=True,
            family_has_other_use=request.method in _FITTED_BY_FAMILY,
        )
        for code in np.flatnonzero(np.bincount(sexes[:, 0])).tolist()
    }
    return child_result(
        survey,
        dated_to_interval(survey, variant, dates),
        dates,
        sexes,
        ScalesBySex(scales),
        settings={
            "method": request.method,
            "family": request.family if request.method in _FITTED_BY_FAMILY else None,
        },
        confidence=confidence,
        design_effect=design_effect,
    )
