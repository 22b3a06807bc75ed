"""Fertility in the 15 years before a census, from children linked to their mothers."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import omitted_children
from indirecta.inputs.question import Sample
from indirecta.inputs.types import Ages, By, Data, Date, RecordColumns, StandardLike
from indirecta.labels.dates import decimal_date
from indirecta.methods.fertility import back_projection as back
from indirecta.methods.histories import linked_children as kernel
from indirecta.methods.histories.by_window import PERIOD, flag_records, observed, per
from indirecta.options import as_list, number
from indirecta.records.record_options import RecordOptions
from indirecta.records.windows import MOTHERS_AGES, OWN_CHILDREN_AGES, WOMEN_NEEDED, read_windows
from indirecta.results import flags
from indirecta.results.result import Result

_YEARS = len(OWN_CHILDREN_AGES)
_NOTE = "The standard errors do not carry the error of the mortality that was given."


@public_function
def own_children(
    data: Data,
    *,
    preset: str | None = None,
    q0_5: float | Result | Sequence[float] | None = None,
    q15_60: float | Result | Sequence[float] | None = None,
    standard: StandardLike = "west",
    child_survival: Sequence[float] | None = None,
    women_survival: Sequence[float] | None = None,
    years_averaged: int = 3,
    household: By = None,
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
    omit_ages: Ages = None,
) -> Result:
    """Estimate fertility by age in each of the 15 years before a census, from own children.

    Children are linked to their mothers in the same household, and both are carried back to the
    year of the birth. The method needs no question on fertility. It assumes true ages, children
    counted as fully as women, and no migration.

    Parameters
    ----------
    data
        One row for each member of a household, as a data frame or the path of a file that
        `tabulate_records` reads.
    preset
        "dhs" for a household member (PR) file, "ipums" or "mics6" for an `hl` file. It gives the
        columns, codes, weight and households, and a survey's clusters and strata.
    q0_5
        The probability of dying before age 5, for both sexes: one number, three for 0-4, 5-9 and
        10-14 years before the census, or a result of `direct_child_mortality`.
    q15_60
        Women's probability of dying between ages 15 and 60: one number, three, or a result of
        `direct_adult_mortality`.
    standard
        The logit standard that spreads those over single ages: a family such as "west" or
        "un_general", "general" (Brass), or your own life table with `age` and `lx`.
    child_survival
        In place of `q0_5`, the share of each year's births who are still alive: 15 numbers, for
        the children aged 0 to 14.
    women_survival
        In place of `q15_60`, the years lived at each age from 15 to 64 in a female life table
        whose radix is 1: 50 numbers.
    years_averaged
        How many years are pooled in each of the means, which even out misreported ages.
    household
        The columns that together tell households apart. By default the preset's.
    columns
        Your names for the variables, ours first: `age` (in years), `sex`, `line` (the member's
        number in the household), `mother_line` (the mother's; blank if she lives elsewhere),
        `interview_date` (a date) and `included` (a filter).
    by
        The columns that tell populations apart. The members of a household must share them.
    date
        The date of the census. By default the mean date of the interviews, if there are any.
    omit_ages
        The groups of children to leave out: "0-4", "5-9" or "10-14", or their lower bounds.
        Their years give no estimate, and nor does a mean that needs one of them.

    Returns
    -------
    Result
        `table` has a row for each `age` of the children: `children`, the share `unlinked` to a
        mother, their `survival`, `births`, total fertility `tfr`, `years_before`, `date` and
        `flag`. `parameters` has the share `unlinked` of all children, and the `date`. In
        `details`, `means` has `tfr` over several years, and `rates` has their `rate` by the
        mother's `age`. `tfr` and `rate` come with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    United Nations (1983), Manual X, chapter VIII.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.own_children("members.dta", preset="dhs", q0_5=0.1, q15_60=0.2)
    """
    if (width := number("years_averaged", years_averaged, 1, _YEARS)) % 1:
        raise InputError(f"years_averaged must be a whole number, not {width:g}.")
    given = None if date is None else decimal_date(date)
    of_children, of_women = back.standards(standard, None)
    survival = _listed("child_survival", child_survival, OWN_CHILDREN_AGES, "q0_5", q0_5)
    lived = _listed("women_survival", women_survival, WOMEN_NEEDED, "q15_60", q15_60)
    options = RecordOptions.among(locals())
    from indirecta.records.households import count_own_children

    totals = count_own_children(data, options, household)
    populations = totals.populations
    if q0_5 is not None:
        survival = back.child_survival(
            back.period_alphas(populations, "q0_5", q0_5, of_children), of_children
        )
    if q15_60 is not None:
        lived = kernel.women_lived(
            back.period_alphas(populations, "q15_60", q15_60, of_women), of_women
        )
    survival = np.broadcast_to(survival, (populations.size, _YEARS))
    linked, unlinked = totals.stack("linked"), totals.stack("unlinked")
    own, children = kernel.by_mothers_age(linked), kernel.by_own_age(linked) + unlinked
    stacks = {
        "own": own,
        "inflation": np.where(unlinked == 0, 1, per(children, children - unlinked)),
        "years": kernel.women_years(totals.stack("women"), lived),
    }
    starts = OWN_CHILDREN_AGES[:: int(width)]
    found = estimate(
        observed(stacks, {"own": Sample(np.ones_like(own[0]) * totals.effective_share, False)}),
        partial(kernel.own_children_rates, starts=starts),
        {"survival": survival},
        dict.fromkeys(("tfr", "mean_tfr", "mean_rate"), POSITIVE),
        confidence=confidence,
        design_effect=design_effect,
    )
    surveyed = totals.survey_date if given is None else np.full((populations.size, 1), given)

    def dated(years_before: Array) -> dict[str, Array]:
        return {"years_before": years_before, "date": surveyed - years_before}

    def taken(prefix: str) -> dict[str, Array]:
        names = [name for name in found.table if name.startswith(prefix)]
        return {name.removeprefix("mean_"): found.table.pop(name) for name in names}

    widths, groups = np.diff(starts, append=_YEARS), len(MOTHERS_AGES)
    periods = np.array(
        [w.label for w in read_windows(12 * np.append(starts, _YEARS), None, [])], object
    )
    means = {PERIOD: periods} | taken("mean_tfr") | dated(starts + widths / 2)
    rates = {PERIOD: periods.repeat(groups), "age": np.tile(MOTHERS_AGES, len(starts))}
    rates |= taken("mean_rate") | dated((starts + widths / 2).repeat(groups))
    counts = {
        "children": children[0],
        "unlinked": per(unlinked[0], children[0]),
        "survival": survival,
    }
    found.table = {"age": OWN_CHILDREN_AGES} | counts | found.table | dated(OWN_CHILDREN_AGES + 0.5)
    overall = per(*(stack[0].sum(axis=1, keepdims=True) for stack in (unlinked, children)))
    found.parameters = {"unlinked": overall, "date": surveyed}
    tfr, kept = found.table["tfr"], ~omitted_children(populations, omit_ages, OWN_CHILDREN_AGES)
    whole = np.logical_and.reduceat(kept, starts)
    found.flags = {
        flags.MORTALITY_IGNORED: np.array(
            (q0_5 is None and child_survival is None) or (q15_60 is None and women_survival is None)
        ),
        flags.NO_WOMEN_OF_AGE: (stacks["years"][0].reshape(-1, _YEARS, groups) == 0).any(axis=-1),
        flags.YOUNGEST_CHILDREN: OWN_CHILDREN_AGES < 2,
        flags.UNEVEN_YEAR: back.stands_out(np.where(kept, tfr, np.nan), found.table["tfr_se"]),
        flags.MANY_UNLINKED: counts["unlinked"] > flags.MOST_UNLINKED,
        flags.FEW_BIRTHS: totals.total("sample_children") < flags.FEWEST_BIRTHS,
        flags.TFR_FROM_COUNTS_TOO_HIGH: tfr > flags.HIGHEST_TFR,
    }
    flag_records(found, totals)
    return build_result(
        populations,
        found,
        function="own_children",
        title="Fertility by the own-children method",
        citation="United Nations (1983), Manual X",
        estimate="tfr",
        chart=back.yearly_chart(surveyed),
        settings={
            "standard": None if q0_5 is None and q15_60 is None else of_women.name,
            "years_averaged": int(width),
            "confidence": confidence,
        },
        rows=kept,
        notes=[_NOTE],
        details={
            "means": tidy_frame(populations, means, whole),
            "rates": tidy_frame(populations, rates, whole.repeat(groups)),
        },
    )


def _listed(name: str, values: Any, ages: Array, other: str, level: Any) -> Array:
    """Survival by single age as the user lists it; 1 at every age without a list."""
    if values is None:
        return np.ones(len(ages))
    if level is not None:
        raise InputError(f"Give {name} or {other}, not both.")
    listed = np.array([number(name, value, 0.01, 1) for value in as_list(values)])
    if len(listed) != len(ages):
        raise InputError(f"{name} must be {len(ages)} numbers, for ages {ages[0]} to {ages[-1]}.")
    return listed
