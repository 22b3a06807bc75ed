"""Total fertility in each of the 15 years before a census, from the children counted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from indirecta.arrays import Array, join
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.head_counts import (
    PEOPLE_COLUMNS,
    HeadCount,
    column_count,
    head_count,
    observed_counts,
    read_people,
    rows_by_sex,
)
from indirecta.estimation.matched_tables import MatchedTable, matched_tables
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import omitted_children
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.question import Question
from indirecta.inputs.types import Ages, By, Columns, Data, Date, StandardLike
from indirecta.methods.fertility import back_projection as back
from indirecta.methods.fertility.back_projection import CHILD_AGES, FERTILE_AGES, WOMEN_AGES
from indirecta.methods.life_tables.by_sex import refuse_sex_in_by
from indirecta.options import number
from indirecta.results.flags import (
    FEW_BIRTHS,
    FEWEST_BIRTHS,
    HIGHEST_TFR,
    NEEDS_AGE_GROUP,
    NO_LOGIT_LEVEL,
    TFR_FROM_COUNTS_TOO_HIGH,
    UNEVEN_YEAR,
    YOUNGEST_CHILDREN,
)
from indirecta.results.result import Result

_COLUMNS = (*PEOPLE_COLUMNS, "children", "women", "births", "rate", "adjusted_rate", "earlier_rate")
_RATES = Question(forms=(("rate",),), averages=("rate",), measure=dict)
_BIRTHS = Question(forms=(("women", "births"),), measure=dict)
_NOTE = (
    "The standard errors carry the sampling error of the counts of children and women, but not "
    "that of mortality or of the age pattern of fertility."
)


@public_function
def reverse_survival_fertility(
    data: Data,
    *,
    q0_5: float | str | Result | Sequence[float] | None = None,
    q15_60: float | str | Result | Sequence[float] | None = None,
    women: Data | None = None,
    fertility: Data | None = None,
    earlier_fertility: Data | None = None,
    standard: StandardLike = "west",
    child_standard: StandardLike = None,
    years_averaged: int = 3,
    date: Date = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate total fertility in each of the 15 years before a census, by reverse survival.

    The children of each single age, divided by their chance of surviving, are the births of one
    year. The women are carried back to that year too. The method assumes that children are
    counted as fully as women, at their true ages, and that there is no migration.

    Parameters
    ----------
    data
        A data frame or a path, with the `children` of both sexes at each single `age` from 0 to
        14, and the `women` from 10-14 to 60-64; or the `population` by `sex` and `age`.
    q0_5
        The probability of dying before age 5, for both sexes: one value, or three for 0-4, 5-9
        and 10-14 years before the census. Each is a number or the name of a column. A result of
        `direct_child_mortality` serves too. By default a column `q0_5`.
    q15_60
        Women's probability of dying between ages 15 and 60, likewise.
    women
        A table of the `women` by `age`, if they are not in `data`. This and the next two tables
        are matched on the `by` columns that they have.
    fertility
        The age pattern of fertility at the census; its level does not matter. A table with `age`
        and `rate` (or `women` and `births`), or a result of `pf_ratio` or `relational_gompertz`.
        By default those columns in the table of women.
    earlier_fertility
        The pattern about 15 years before, likewise. By default a column `earlier_rate` beside the
        present rates; without one, the pattern is taken as constant.
    standard
        The logit standard for mortality: a family such as "west" or "un_general", "general"
        (Brass), or your own life table with `age` and `lx`, from age 10 or below to 65.
    child_standard
        Another standard for the children, from age 1 to 15. By default the same.
    years_averaged
        How many years go into each of the means, which even out misreported ages.
    omit_ages
        The groups of children to leave out: "0-4", "5-9" or "10-14", or their lower bounds.
        Their years give no estimate, and nor does a mean that needs one of them.

    Returns
    -------
    Result
        `table` has a row for each `age` of the children: `children`, their `survival` from birth,
        `births`, the `women` aged 15-49 at the time, total fertility `tfr`, `years_before`, `date`
        and `flag`. `details` has the `means` over several years, with `age`, `width`, `tfr`,
        `years_before` and `date`. `tfr` and `births` come with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Timaeus and Moultrie (2013), in Tools for Demographic Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> census = ind.load_example("cambodia_2008")
    >>> ind.reverse_survival_fertility(census, q0_5=[0.07, 0.1, 0.12], q15_60=0.2)
    """
    width = number("years_averaged", years_averaged, 1, len(CHILD_AGES))
    if width % 1:
        raise InputError(f"years_averaged must be a whole number, not {width:g}.")
    of_children, of_women = back.standards(standard, child_standard)
    populations, columns = read_people(data, by, errors, columns, ("children",))
    refuse_sex_in_by(populations)
    schedule = women if fertility is None else fertility
    first = schedule if earlier_fertility is None else earlier_fertility
    others = {"women": women, "fertility": schedule, "earlier_fertility": first}
    young, adults, now, before = matched_tables(populations, others, _COLUMNS, columns)
    children, mothers = _children(young), _women(adults, alone=women is not None)
    pattern = earlier = _pattern(now, "fertility", ("adjusted_rate", "rate"))
    if earlier_fertility is not None:
        earlier = _pattern(before, "earlier_fertility", ("earlier_rate", "adjusted_rate", "rate"))
    elif "earlier_rate" in before.found:
        earlier = _pattern(before, "earlier_fertility", ("earlier_rate",))
    child_alpha = back.period_alphas(populations, "q0_5", q0_5, of_children)
    women_alpha = back.period_alphas(populations, "q15_60", q15_60, of_women)
    survival = back.child_survival(child_alpha, of_children)
    women_survival = back.women_survival(women_alpha, of_women)
    starts = CHILD_AGES[:: int(width)]
    found = estimate(
        observed_counts(children=children, women=mothers),
        partial(_model, starts=starts),
        {"survival": survival, "women_survival": women_survival, "now": pattern, "then": earlier},
        dict.fromkeys(["tfr", "births", "mean_tfr"], POSITIVE),
        confidence=confidence,
        design_effect=design_effect,
    )
    surveyed, widths = survey_date(populations, date), np.diff(starts, append=len(CHILD_AGES))
    means = {n[5:]: found.table.pop(n) for n in list(found.table) if n.startswith("mean_")}
    means = {"age": starts, "width": widths, **means, **_dated(starts + widths / 2, surveyed)}
    found.table = {
        "age": CHILD_AGES,
        "children": children.people,
        "survival": survival,
    } | found.table
    found.table |= _dated(CHILD_AGES + 0.5, surveyed)
    found.parameters = {"date": surveyed}
    kept = ~omitted_children(populations, omit_ages, CHILD_AGES)
    no_level = np.isnan(child_alpha + women_alpha).any(axis=1, keepdims=True)
    _add_flags(found, children, no_level, kept)
    return build_result(
        populations,
        found,
        function="reverse_survival_fertility",
        title="Total fertility by reverse survival",
        citation="Timaeus and Moultrie (2013)",
        estimate="tfr",
        chart=back.yearly_chart(surveyed),
        settings={"standard": of_women.name, "child_standard": of_children.name}
        | {"years_averaged": int(width), "confidence": confidence},
        rows=kept,
        notes=[_NOTE],
        details={"means": tidy_frame(populations, means, np.logical_and.reduceat(kept, starts))},
    )


def _model(
    children: Array,
    women: Array,
    survival: Array,
    women_survival: Array,
    now: Array,
    then: Array,
    *,
    starts: Array,
) -> Estimates:
    """births(x) = children(x) / survival(x); TFR(x) = births(x) / sum(women(x) pattern(x)).

    The pattern is linear from `now` at x = 0 to `then` at x = 14. Timaeus and Moultrie (2013).
    """

    def earlier_women(pattern: Array) -> Array:
        weights = back.exposure_weights(women_survival, pattern)
        # A missing group spoils only the years that need it.
        needed = (np.isnan(women[0])[:, None, :] & (weights != 0)).any(axis=-1)
        summed = np.nan_to_num(women).transpose(1, 0, 2) @ weights.transpose(0, 2, 1)
        return np.where(needed, np.nan, summed.transpose(1, 0, 2))

    pattern = now[:, None] + (then - now)[:, None] * (CHILD_AGES / CHILD_AGES[-1])[:, None]
    births = children / survival
    tfr = births / earlier_women(pattern)
    means = np.add.reduceat(tfr, starts, axis=-1) / np.diff(starts, append=len(CHILD_AGES))
    fertile = earlier_women(np.broadcast_to(FERTILE_AGES >= 15, pattern.shape))
    return Estimates({"births": births, "women": fertile, "tfr": tfr, "mean_tfr": means})


def _dated(years_before: Array, surveyed: Array) -> dict[str, Array]:
    return {"years_before": years_before, "date": surveyed - years_before}


def _children(table: MatchedTable) -> HeadCount:
    if "children" in table.found:
        header = table.found["children"]
        if rows_by_sex(table):
            table = replace(table, found=table.found | {"population": header})
        else:
            return column_count(table, "The children", header, CHILD_AGES, table.filled(header))
    return head_count(table, CHILD_AGES, ["both"])


def _women(table: MatchedTable, alone: bool) -> HeadCount:
    """In a table that is given `alone`, a population of no stated sex is the women."""
    if header := table.found.get("women"):
        return column_count(table, "The women", header, WOMEN_AGES, table.filled(header))
    return head_count(table, WOMEN_AGES, ["female", "both"] if alone else ["female"])


def _pattern(table: MatchedTable, name: str, rates: Sequence[str]) -> Array:
    """Rates at FERTILE_AGES, scaled to a total fertility of 1. No rate at 10-14 means none."""
    column = next((column for column in rates if column in table.found), None)
    headers = {"rate": table.found[column]} if column else {}
    if not column and {"women", "births"} <= table.found.keys():
        headers = {key: table.found[key] for key in ("women", "births")}
    if not headers:
        raise InputError(
            f"{name} is missing. Give the age pattern of fertility, as a table with age and rate "
            "or as a result of pf_ratio. Its level does not matter.",
            argument=name,
        )
    rows = rows_by_sex(table).get("female")
    filled = table.filled(headers["rate" if column else "births"])
    rows = filled if rows is None else rows if filled is None else rows & filled
    counts = table.read(name, _RATES if column else _BIRTHS, FERTILE_AGES, headers, rows).counts
    with np.errstate(all="ignore"):
        rate = counts["rate"] if column else counts["births"] / counts["women"]
        rate = join(np.fmax(rate[:, :1], 0), rate[:, 1:])
        total = 5 * rate.sum(axis=1, keepdims=True)
        table.ours.reject(total[:, 0] == 0, lambda _: f"{name} has no births at any age.")
        return rate / total


def _add_flags(found: Estimates, children: HeadCount, no_level: Array, kept: Array) -> None:
    tfr, se = found.table["tfr"], found.table["tfr_se"]
    found.flags = {
        NO_LOGIT_LEVEL: no_level,
        NEEDS_AGE_GROUP: ~np.isfinite(tfr) & ~no_level,
        YOUNGEST_CHILDREN: CHILD_AGES < 2,
        UNEVEN_YEAR: back.stands_out(np.where(kept, tfr, np.nan), se),
        FEW_BIRTHS: children.sampled < FEWEST_BIRTHS,
        TFR_FROM_COUNTS_TOO_HIGH: tfr > HIGHEST_TFR,
    }
