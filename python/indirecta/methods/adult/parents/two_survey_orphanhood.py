"""Adult mortality in the time between two inquiries on the survival of parents."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array, outside
from indirecta.errors import InputError
from indirecta.estimation.estimate import PROBABILITY
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.indices import IndexScale, index_scale
from indirecta.estimation.two_surveys import read_pair
from indirecta.help import also_named, public_function
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter, StandardLike
from indirecta.methods.adult.kin import KIN_SURVIVAL, SEX_OF
from indirecta.methods.adult.parents import masquelier_timaeus
from indirecta.methods.adult.parents.hiv_series import read_epidemic
from indirecta.methods.adult.parents.interval_cohorts import form_of, since_birth, since_twenty
from indirecta.methods.adult.parents.interval_request import Inquiries
from indirecta.methods.adult.parents.orphanhood_request import adoption_flag, standard_under_hiv
from indirecta.methods.adult.parents.timaeus import FITTED_MEAN_AGES
from indirecta.methods.adult.survival import Variant, groups_used, kin_survival_result
from indirecta.options import as_list, choose
from indirecta.results.flags import (
    COHORT_ABOVE_ONE,
    HIV_INTERVALS,
    HIV_NOT_CORRECTED,
    LATE_HIV_SERIES,
    NEGLIGIBLE_PREVALENCE,
    OUTSIDE_FITTED_RANGE,
    OUTSIDE_HIV_MEAN,
    UNRELIABLE_CELL,
    UNUSUAL_INTERVAL,
    Flag,
)
from indirecta.results.result import Result

_METHODS = {
    "preston_chen": ("between two inquiries", "Preston and Chen (1984); Timaeus (1992)"),
    "adulthood": ("in adulthood", "Timaeus (1991)"),
    "hiv": ("between two inquiries, under HIV", "Masquelier and Timaeus (2024)"),
}
_STILL_CHAINED = (
    "The cohort is built up from the youngest group, so the change between the inquiries in a "
    "group that was left out still enters the estimates of older ones."
)
Chain = Callable[[Array, Array], Array]
# A method's way to the cohort, its variant, and its flags for the inquiries' age groups.
Prepared = tuple[Chain, Variant, dict[Flag, Array]]


@also_named(mean_age_at_birth=("mean_age", "the mean age weighted by births"))
@public_function
def two_survey_orphanhood(
    first: Data,
    second: Data,
    *,
    method: str = "preston_chen",
    parent: str = "mother",
    mean_age: Parameter = None,
    years: float | None = None,
    date: Date = None,
    hiv_series: Data | None = None,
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
    """Estimate adult mortality between two inquiries on the survival of parents.

    The inquiries may be any number of years apart, and every estimate is dated to the middle of
    that interval. The methods assume that both cover the same population, and are equally well
    reported. Two series that `backdate` made from one survey serve too.

    Parameters
    ----------
    first
        The earlier inquiry, as for `orphanhood`, with every `age` group from 0-4 upwards, or from
        15-19 for "adulthood".
    second
        The later inquiry, in the same form.
    method
        "preston_chen"; "adulthood" (Timaeus's, which uses only the deaths after the respondents
        turned 20, so that adoption does not bias it); or "hiv" (Masquelier and Timaeus's, for
        mothers, which allows for HIV and its treatment).
    parent
        "mother" or "father".
    mean_age
        The parents' mean age at the birth of their children: a number, a result of
        `mean_age_at_birth`, or the name of a column, whose values in the two inquiries are
        averaged. By default a column `mean_age`. For "hiv" it may differ between age groups.
    years
        The time between the inquiries. By default it comes from their `date` columns.
    date
        The later inquiry's date, as a decimal year, a date, an ISO string or the name of a column
        in both. By default a column `date`, if there is one.
    hiv_series
        For "hiv": a data frame or a path with, for each decimal `year`, women's prevalence `hiv`,
        the coverage of treatment `art`, and that of prevention of transmission to children
        `pmtct`, all as proportions. It may have the `by` columns too.
    standard
        Find the common indices by a one-parameter logit on this standard instead of by level:
        "general" (Brass), a family such as "west" or "un_general", "aids", or your own life table
        with `age` and `lx`. For "hiv" it is "aids", unless you give it or another `family`.
    omit_ages
        Age groups that give no estimate, by their lower bounds or as labels such as "15-19".
        Their change between the inquiries still enters the older groups' estimates.

    Returns
    -------
    Result
        As for `orphanhood`. `proportion_alive` is that of the cohort of the interval, beside the
        inquiries' `proportion_alive_1` and `proportion_alive_2`. For "hiv", `parameters` has
        `mean_q15_60`, the mean over respondents aged 5-34.

    References
    ----------
    Preston and Chen (1984); Timaeus (1991, 1992); Masquelier and Timaeus (2024).

    Examples
    --------
    >>> import indirecta as ind
    >>> first = ind.simulate_survey("mother", e0=55, date=2000.5, seed=1)
    >>> second = ind.simulate_survey("mother", e0=58, date=2010.5, seed=2)
    >>> ind.two_survey_orphanhood(first, second)
    """
    method, parent = choose("method", method, _METHODS), choose("parent", parent, FITTED_MEAN_AGES)
    if method == "hiv":
        if parent != "mother":
            raise InputError('The method "hiv" is for mothers only.')
        standard = standard_under_hiv(standard, family, edition)
    elif hiv_series is not None:
        raise InputError(f'hiv_series applies to the method "hiv", not to "{method}".')
    scale = index_scale(
        family=family,
        sex=SEX_OF[parent],
        edition=edition,
        standard=standard,
        extrapolate=extrapolate,
    )
    form = form_of(method, parent)
    n = masquelier_timaeus.survival_rows("art")["n"] if method == "hiv" else form.regression.n
    used = groups_used(n, two_groups=parent == "father")
    ages = np.arange(form.first_age, used[-1] + 5, 5)
    reading = {"by": by, "columns": columns, "errors": errors, "subject": parent}
    inquiries = Inquiries.matched(
        read_pair(first, second, KIN_SURVIVAL, ages, date, **reading), years
    )
    if method == "hiv":
        chain, variant, doubts = _under_hiv(inquiries, n, mean_age, hiv_series, scale)
    else:
        chain, variant, doubts = _by_regression(inquiries, method, parent, mean_age)
    inquiries.pair.joint_populations()
    title, citation = _METHODS[method]
    whose = "Women's" if parent == "mother" else "Men's"
    variant = replace(
        variant, title=f"{whose} mortality from orphanhood {title}", citation=citation
    )
    cohort = inquiries.cohort(chain, used).omitting(omit_ages)
    cohort.populations.notes.extend([_STILL_CHAINED] * bool(as_list(omit_ages)))
    return kin_survival_result(
        cohort,
        _of_the_interval(variant, inquiries, inquiries.doubts() | doubts, parent),
        inquiries.end,
        scale,
        function="two_survey_orphanhood",
        settings={"method": method, "sex": SEX_OF[parent]},
        confidence=confidence,
        design_effect=design_effect,
    )


def _by_regression(inquiries: Inquiries, method: str, parent: str, mean_age: Any) -> Prepared:
    form = form_of(method, parent)
    regression, n = form.regression, form.regression.n

    def model(cohort: Array, mean_age: Array) -> Estimates:
        survival = regression.survival(cohort[..., : len(n)], cohort[..., -len(n) :], mean_age)
        return Estimates(
            {"from_age": regression.base_age, "to_age": form.start_age + n, "survival": survival},
            flags={UNRELIABLE_CELL: regression.unreliable},
        )

    parameters = {"mean_age": inquiries.mean_ages(mean_age, parent)}
    chain = since_twenty if method == "adulthood" else since_birth
    variant = Variant("", "", n, parent == "father", model, parameters, needs_heavy_mortality=True)
    return partial(chain, years=inquiries.interval), variant, {}


def _under_hiv(
    inquiries: Inquiries, n: Array, mean_age: Any, series: Any, scale: IndexScale
) -> Prepared:
    populations, ages = inquiries.pair.joint_populations(), inquiries.pair.later.ages
    start, end = inquiries.end - inquiries.interval, inquiries.end
    if np.isnan(end).all() and not populations.rejected.all():
        raise InputError(
            'date is missing. The method "hiv" needs the dates of the inquiries.', argument="date"
        )
    epidemic = read_epidemic(series, populations, end)
    (one, _), (other, left) = (
        masquelier_timaeus.selection(epidemic, t, ages) for t in (start, end)
    )
    begun = epidemic.at("hiv", epidemic.first) > NEGLIGIBLE_PREVALENCE
    shortest, longest = HIV_INTERVALS
    unusual = (inquiries.interval < shortest) | (inquiries.interval >= longest)
    doubts = {
        HIV_NOT_CORRECTED: np.cumsum(left > NEGLIGIBLE_PREVALENCE, axis=1) > 0,
        LATE_HIV_SERIES: begun & (start - ages - 2.5 < epidemic.first),
        UNUSUAL_INTERVAL: np.broadcast_to(unusual, left.shape),
    }

    def model(cohort: Array, mean_age: Array, **untreated: Array) -> Estimates:
        survival = masquelier_timaeus.survival(cohort, mean_age, **untreated)
        ages = {"from_age": np.array([25]), "to_age": 25 + n}
        q = scale(survival, ages["from_age"], ages["to_age"], ["q15_60"]).table["q15_60"]
        mean = q[..., : masquelier_timaeus.ROWS_AVERAGED].mean(axis=-1, keepdims=True)
        return Estimates(
            {"mean_age": mean_age, **ages, "survival": survival},
            {"mean_q15_60": mean},
            flags={OUTSIDE_HIV_MEAN: np.arange(len(n)) >= masquelier_timaeus.ROWS_AVERAGED},
        )

    variant = Variant(
        "",
        "",
        n,
        two_groups=False,
        model=model,
        parameters=masquelier_timaeus.untreated_terms(epidemic, start, end),
        by_age={"mean_age": inquiries.mean_ages(mean_age, "mother", by_group=slice(1, None))},
        headline={"mean_q15_60": PROBABILITY},
    )
    return lambda s1, s2: since_birth(s1 * one, s2 * other, inquiries.interval), variant, doubts


def _of_the_interval(
    variant: Variant, inquiries: Inquiries, doubts: dict[Flag, Array], parent: str
) -> Variant:
    """The variant with what all three share: the inquiries' proportions, the date and the flags."""
    rows, described = len(variant.n), inquiries.described()
    used = slice(-rows - variant.two_groups, None)
    known = {
        f"proportion_alive_{i + 1}": s[:, used][:, :rows] for i, s in enumerate(inquiries.alive)
    }
    raised = {
        flag.code: variant.sum_over_groups(mask[:, used]) > 0 for flag, mask in doubts.items()
    }

    def model(cohort: Array, **given: Array) -> Estimates:
        own = {name: given[name] for name in (*variant.parameters, *variant.by_age)}
        found = Estimates(
            {name: given[name] for name in known},
            flags={flag: given[flag.code] for flag in doubts} | adoption_flag(variant.n),
        ) | variant.model(cohort, **own)
        found.table["years_before"] = given["interval_years"] / 2 + np.zeros(rows)
        found.flag(OUTSIDE_FITTED_RANGE, outside(own["mean_age"], FITTED_MEAN_AGES[parent]))
        found.flag(COHORT_ABOVE_ONE, variant.sum_over_groups(cohort > 1) > 0)
        return found

    return replace(
        variant,
        model=model,
        parameters={**variant.parameters, **described},
        by_age={**variant.by_age, **known, **raised},
        notes=["Every estimate is dated to the middle of the interval between the inquiries."],
    )
