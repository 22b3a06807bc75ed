"""Fertility from a relational Gompertz model of parities and current rates."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import POSITIVE, UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.inputs.populations import Populations
from indirecta.inputs.types import Ages, By, Columns, Data
from indirecta.methods.fertility.gompertz_model import PAIRS, fit, points, standard
from indirecta.methods.fertility.parities_and_births import AGES, PARITIES, PARITIES_AND_RATES
from indirecta.methods.fertility.reports import AGE_SHIFTS, Reports, read_reports
from indirecta.options import choose, chosen_ages
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    HIGHEST_TFR,
    LARGEST_GOMPERTZ_ALPHA,
    LARGEST_PULL_OF_YOUNG,
    MISSING_AGE_GROUP,
    NO_GOMPERTZ_FIT,
    NOT_FITTED,
    POINT_LEFT_OUT,
    TFR_TOO_HIGH,
    UNUSUAL_SHAPE,
    USUAL_GOMPERTZ_BETAS,
    YOUNG_PARITY_STRAYS,
    Flag,
)
from indirecta.results.result import OF_A_COHORT, Result

_FIT_AGES = (15, 20, 25, 30)
_HEADLINE = {"adjusted_rate": POSITIVE, "alpha": UNBOUNDED, "beta": POSITIVE, "tfr": POSITIVE}

_CHART = Chart(
    (
        Layer("points", "g", "z_less_e", source="points", group="series", used="point"),
        Layer("line", "g", "z_less_e", "fitted line", source="line"),
    ),
    x_label="g(x), from the standard",
    y_label="z(x) - e(x), from the data",
)


@public_function
def relational_gompertz(
    data: Data,
    *,
    births_by: str = "age_at_survey",
    fit_ages: Ages = None,
    parity_ages: Ages = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    series: str | None = None,
    omit_ages: Ages = None,
) -> Result:
    """Fit a relational Gompertz model to parities and current fertility rates.

    Ratios between neighbouring age groups, of parities and of cumulated rates, lie on one line
    when the reports agree with the model. The line gives the schedule's shape and the parities
    its level. Look at the plot, and leave out the ages that stray from the line.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group from 15-19 to 45-49: `women`
        (less `not_stated`), `children_born` and last year's `births`; or `parity` and `rate`.
        Sampling errors need `women`.
    births_by
        "age_at_survey" if births are classed by the mother's age at the interview, half a year
        older than at the birth; "age_at_birth" for registered births.
    fit_ages
        The points to fit, from 15 to 40, each named by the younger group of its pair. By default
        15, 20, 25 and 30.
    parity_ages
        The points of parity, if they are to differ from those of the rates. These groups also
        set the level. If neither argument is given, 15 is left out wherever it would move total
        fertility by over 5%.
    series
        Fit the points of "both" rates and parities, or of the "parities" alone. By default both,
        unless the data is a frame of `hypothetical_cohort` that has no rates.

    Returns
    -------
    Result
        `table` has `age`, the reported `parity` and `rate`, `fitted_parity`, `adjusted_rate` (the
        model's, on true age groups) and `flag`. `parameters` has `alpha`, `beta`, `tfr`, and the
        line's `slope`, `intercept` and number of `points`, with `slope_se` and `intercept_se`
        from the scatter. From counts, `adjusted_rate`, `alpha`, `beta` and `tfr` come with the
        sampling errors `X_se`, `X_lower` and `X_upper`. `details` has the `points` and the `line`.
        For the frame of `hypothetical_cohort`, `years_before` and `date` give the middle of its
        interval.

    References
    ----------
    Brass (1981); Zaba (1981); Booth (1984); Moultrie and others (2013), Tools for Demographic
    Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.relational_gompertz(ind.load_example("malawi_2008"))
    """
    births_by = choose("births_by", births_by, AGE_SHIFTS)
    age_shift = AGE_SHIFTS[births_by]
    of_rates = chosen_ages("fit_ages", _FIT_AGES if fit_ages is None else fit_ages, AGES[:-1], 2)
    of_parities = chosen_ages(
        "parity_ages", of_rates if parity_ages is None else parity_ages, AGES[:-1]
    )
    reports = _reports_of(series, as_frame(data), by=by, columns=columns, errors=errors)
    has_rates = "rate" in reports.survey.question.columns
    of_rates = of_rates if has_rates else []
    populations = reports.survey.populations
    of_rates, of_parities = (
        AGES[without_omitted(populations, omit_ages, AGES, np.isin(AGES, ages), fewest)].tolist()
        for ages, fewest in ((of_rates, 2), (of_parities, 1))
    )
    chosen = np.concatenate([np.isin(AGES[:-1], ages) for ages in (of_rates, of_parities)])
    parity, rate = (reports.observed.measures[name] for name in ("parity", "rate"))
    with np.errstate(all="ignore"):
        y = points(parity, rate, age_shift)
        used = chosen & ~np.isnan(y)
        strays = _young_parity_strays(parity, rate, used, age_shift)
    is_dropped = strays & (fit_ages is None and parity_ages is None and 15 in of_parities)
    chosen = chosen & ~(is_dropped & (np.arange(2 * PAIRS) == PAIRS))
    used &= chosen
    found = estimate(
        reports.observed,
        partial(fit, age_shift=age_shift),
        {"used": used},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    found.flags = _flags(found, reports, chosen & ~used)
    found.flag(YOUNG_PARITY_STRAYS, strays & (AGES == 15))
    named = [", ".join(map(str, ages)) for ages in (of_parities[1:], of_parities)]
    if is_dropped.any():
        found.parameters["parity_ages"] = np.where(is_dropped, *named).astype(object)
    found.table = {"age": AGES, "parity": parity, "rate": rate, **found.table}
    found.parameters |= reports.period()
    return build_result(
        reports.survey.populations,
        found,
        function="relational_gompertz",
        title="Fertility from the relational Gompertz model" + OF_A_COHORT * reports.is_cohort,
        citation="Brass (1981); Zaba (1981); Booth (1984)",
        estimate="adjusted_rate",
        chart=_CHART,
        settings={
            "births_by": births_by,
            "series": "both" if has_rates else "parities",
            "fit_ages": ", ".join(map(str, of_rates)) or None,
            "parity_ages": named[not is_dropped.all()],
            "confidence": confidence,
        },
        parameters_rest_on=np.isin(AGES, [*of_rates, *of_parities]),
        notes=reports.notes,
        details=_diagnostics(reports.survey.populations, found, standard(age_shift).g, y, used),
    )


def _reports_of(series: Any, frame: pd.DataFrame, **reading: Any) -> Reports:
    """Where only the parities are fitted, the rates are blank."""
    is_cohort = {"interval_years", "increment"} <= set(frame.columns)
    if series is None:
        has_rates = find_columns(frame.columns, ["rate", "births"], None)[0] or reading["columns"]
        series = "parities" if is_cohort and not has_rates else "both"
    if choose("series", series, ["both", "parities"]) == "both":
        return read_reports(frame, PARITIES_AND_RATES, **reading)
    # A cohort's all_women is the mean of two censuses, and not the sample behind its parities.
    question = replace(PARITIES, optional=PARITIES_AND_RATES.optional) if is_cohort else PARITIES
    reports = read_reports(frame, question, **reading)
    observed = reports.observed
    blank = {"rate": np.full(observed.measures["parity"].shape, np.nan)}
    replicates = observed.replicates and {**observed.replicates, **blank}
    observed = replace(observed, measures={**observed.measures, **blank}, replicates=replicates)
    return replace(reports, observed=observed)


def _young_parity_strays(parity: Array, rate: Array, used: Array, age_shift: float) -> Array:
    """Where the parity at 15-19, a tiny share of the whole, pulls the level from the others'."""
    without = used & (np.arange(2 * PAIRS) != PAIRS)
    both, older = (
        fit(parity, rate, points, age_shift=age_shift).parameters["tfr"]
        for points in (used, without)
    )
    return np.abs(both / older - 1) > LARGEST_PULL_OF_YOUNG


def _flags(found: Estimates, reports: Reports, left_out: Array) -> dict[Flag, Array]:
    alpha, beta, tfr = (found.parameters[name] for name in ("alpha", "beta", "tfr"))
    fitted = [name for name in ("parity", "rate") if name in reports.survey.question.columns]
    return {
        MISSING_AGE_GROUP: np.isnan(sum(reports.observed.measures[name] for name in fitted)),
        POINT_LEFT_OUT: np.pad(left_out[:, :PAIRS] | left_out[:, PAIRS:], ((0, 0), (0, 1))),
        **reports.doubts(),
        **reports.few_births(fitted[-1]),
        NO_GOMPERTZ_FIT: ~np.isfinite(tfr),
        TFR_TOO_HIGH: tfr > HIGHEST_TFR,
        UNUSUAL_SHAPE: (np.abs(alpha) > LARGEST_GOMPERTZ_ALPHA)
        | (beta < USUAL_GOMPERTZ_BETAS[0])
        | (beta > USUAL_GOMPERTZ_BETAS[1]),
    }


def _diagnostics(
    populations: Populations, found: Estimates, g: Array, y: Array, used: Array
) -> dict[str, pd.DataFrame]:
    cloud = {
        "series": np.repeat(np.array(["rates (F)", "parities (P)"], dtype=object), PAIRS),
        "age": np.tile(AGES[:-1], 2),
        "g": g,
        "z_less_e": y,
        "point": np.where(used, "fitted", "left out").astype(object),
    }
    flag = np.array([NOT_FITTED.code, ""], dtype=object)[used.astype(int).ravel()]
    ends = np.array([g.min(), g.max()])
    heights = found.parameters["intercept"] + found.parameters["slope"] * ends
    return {
        "points": tidy_frame(populations, cloud).assign(flag=flag),
        "line": tidy_frame(populations, {"g": ends, "z_less_e": heights}),
    }
