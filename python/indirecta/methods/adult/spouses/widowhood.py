"""Adult mortality from the proportions of respondents whose first spouse is alive."""

from indirecta.errors import InputError
from indirecta.estimation.indices import index_scale
from indirecta.help import public_function
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter, StandardLike
from indirecta.methods.adult.coefficients.given import read_coefficients
from indirecta.methods.adult.spouses import hill, hill_trussell
from indirecta.methods.adult.spouses.widowhood_request import SPOUSE_SEX, TIMINGS, Request
from indirecta.methods.adult.survival import kin_survival_result
from indirecta.options import choose, number, switch
from indirecta.results.result import Result

_DEFAULT_TIMING = {"hill": "brass_1982", "hill_trussell": "brass_bamgboye"}


@public_function
def widowhood(
    data: Data,
    *,
    method: str = "hill",
    spouse: str = "husband",
    smam: Parameter = None,
    spouse_mean_age: Parameter = None,
    spouse_smam: Parameter = None,
    date: Date = None,
    timing: str | None = None,
    base_age: float | None = None,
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
    omit_ages: Ages = None,
) -> Result:
    """Estimate adult mortality from the survival of first spouses.

    Women's answers give men's mortality, and men's answers women's. The question is whether
    the first spouse or partner is alive: present marital status is no substitute, because the
    widowed remarry.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of respondents who have ever
        been in a union: `alive` with `dead`, or with `respondents` (less `not_stated`); or
        `proportion_alive`. If a column `sex` gives the respondents' sex, the other sex is left
        out. Standard errors need counts.
    method
        "hill" (weights) or "hill_trussell" (the regressions of Manual X).
    spouse
        Whose survival is reported: "husband" or "wife".
    smam
        The respondents' singulate mean age at marriage: a number, the name of a column or a
        result of `singulate_mean_age()`. By default a column `smam`.
    spouse_mean_age
        For "hill", the mean age at first marriage of the spouses' sex, weighted by the
        population: a number, a column or a result of `mean_age_at_marriage()`.
    spouse_smam
        For "hill_trussell", the singulate mean age at marriage of the spouses' sex.
    timing
        How estimates are dated: "brass_bamgboye" (the default for "hill_trussell", as in
        Manual X) or "brass_1982" (the default for "hill"). Hill gives no dates, so those of
        his method are this package's own extension.
    base_age
        Force one of Hill's equations: 22.5 or 27.5 for husbands, 17.5 or 22.5 for wives. By
        default the later one applies from a `smam` of 20 for women and 25 for men. Forcing the
        other extends its correction for `smam`, with a flag.
    coefficients
        A table to use in place of the published one, as a data frame or a path: from
        `derive_coefficients()`, or from `get_table()`, edited or not. It must be for this method
        and spouse. The citation and notes say if it is not the published one.

    Returns
    -------
    Result
        `table` has `age` (the respondents' group), `n` (its upper bound), `proportion_alive`,
        Hill's `weight`, `survival` from `from_age` to `to_age`, `years_before`, `date`, the
        model `level`, `e25`, the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and
        `flag`. From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Hill (1976), Annex 4; Hill and Trussell (1977); United Nations (1983), Manual X.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.widowhood(ind.load_example("bolivia_1975"), method="hill_trussell")
    """
    method = choose("method", method, _DEFAULT_TIMING)
    spouse = choose("spouse", spouse, SPOUSE_SEX)
    for name, value, owner in (
        ("spouse_mean_age", spouse_mean_age, "hill"),
        ("base_age", base_age, "hill"),
        ("spouse_smam", spouse_smam, "hill_trussell"),
    ):
        if value is not None and method != owner:
            raise InputError(f'{name} applies to the method "{owner}", not to "{method}".')
    request = Request(
        data=data,
        reading={"by": by, "columns": columns, "errors": errors, "omit_ages": omit_ages},
        spouse=spouse,
        mean_ages={"smam": smam, "spouse_mean_age": spouse_mean_age, "spouse_smam": spouse_smam},
        timing=choose("timing", _DEFAULT_TIMING[method] if timing is None else timing, TIMINGS),
        base_age=None if base_age is None else number("base_age", base_age),
        extrapolate=switch("extrapolate", extrapolate),
        coefficients=read_coefficients(coefficients, method, spouse),
    )
    sex = SPOUSE_SEX[spouse]
    scale = index_scale(
        family=family, sex=sex, edition=edition, standard=standard, extrapolate=extrapolate
    )
    survey, variant = (hill.prepare if method == "hill" else hill_trussell.prepare)(request)
    return kin_survival_result(
        survey,
        request.coefficients.credited(variant),
        survey_date(survey.populations, date),
        scale,
        function="widowhood",
        settings={"method": method, "spouse": spouse, "sex": sex, "timing": request.timing},
        confidence=confidence,
        design_effect=design_effect,
    )
