"""Adult mortality from the proportions of respondents whose mother or father is alive."""

from indirecta.errors import InputError
from indirecta.help import with_shared_help
from indirecta.inputs.options import choose, number, switch
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.types import By, Columns, Data, Date, Parameter, StandardLike
from indirecta.lifetables.indices import index_scale
from indirecta.methods.adult.parents import brass_hill, manual_x
from indirecta.methods.adult.parents.request import Request
from indirecta.methods.adult.survival import kin_survival_result
from indirecta.methods.adult.time_location import TIMINGS
from indirecta.output.result import Result

_VARIANTS = {"manual_x": manual_x.prepare, "brass_hill": brass_hill.prepare}
_SEX = {"mother": "female", "father": "male"}


@with_shared_help
def orphanhood(
    data: Data,
    *,
    method: str | None = None,
    parent: str = "mother",
    mean_age: Parameter = None,
    date: Date = None,
    timing: str | None = None,
    base_age: float | None = None,
    family: str = "west",
    edition: int = 1966,
    standard: StandardLike = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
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
        errors need counts.
    method
        "manual_x" (the default for mothers) or "brass_hill" (the default for fathers).
    parent
        "mother" or "father".
    mean_age
        The parents' mean age at the birth of their children, weighted by births: a number or
        the name of a column. By default a column `mean_age`.
    timing
        How estimates are dated: "brass_bamgboye" (the default) or "brass_1982".
    base_age
        Force the Brass-Hill table for fathers, 32.5 or 37.5. By default 37.5 from a mean age
        of 36.

    Returns
    -------
    Result
        `table` has `age` (the respondents' group), `n` (its upper bound), `proportion_alive`,
        `survival` from `from_age` to `to_age`, `years_before`, `date`, the model `level`, `e25`,
        the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and `flag`. From counts, each
        estimate X comes with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Brass and Hill (1973); Brass and Bamgboye (1981); United Nations (1983), Manual X.
    """
    parent = choose("parent", parent, _SEX)
    default = "manual_x" if parent == "mother" else "brass_hill"
    method = choose("method", default if method is None else method, _VARIANTS)
    request = Request(
        data=data,
        reading={"by": by, "columns": columns, "errors": errors},
        parent=parent,
        mean_age=mean_age,
        timing=choose("timing", "brass_bamgboye" if timing is None else timing, TIMINGS),
        base_age=None if base_age is None else number("base_age", base_age),
        extrapolate=switch("extrapolate", extrapolate),
    )
    if base_age is not None and method != "brass_hill":
        raise InputError(f'base_age applies to the method "brass_hill", not to "{method}".')
    scale = index_scale(
        family=family, sex=_SEX[parent], edition=edition, standard=standard, extrapolate=extrapolate
    )
    survey, variant = _VARIANTS[method](request)
    return kin_survival_result(
        survey,
        variant,
        survey_date(survey.populations, date),
        scale,
        function="orphanhood",
        settings={"method": method, "sex": _SEX[parent], "timing": request.timing},
        confidence=confidence,
        design_effect=design_effect,
    )
