"""El-Badry's correction for childless women who were recorded as "parity not stated"."""

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.errors import InputError, listed, warn
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import flag_text
from indirecta.estimation.lines import Line, least_squares
from indirecta.help import public_function
from indirecta.inputs.account import doubts_on_unused
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.inputs.question import Counts, Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import Ages, By, Columns, Data
from indirecta.labels.attrs import NOTES
from indirecta.labels.numeric import numbers
from indirecta.methods.fertility.parities_and_births import AGES, check_women
from indirecta.options import chosen_ages, switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    INVALID_INPUT,
    LEAST_R_SQUARED,
    LITTLE_NOT_STATED,
    LITTLE_NOT_STATED_BELOW,
    NOT_CORRECTED,
    POOR_FIT,
    Flag,
)
from indirecta.results.replicates import is_replicate, read_replicates, replicate_frame
from indirecta.results.result import Result

_COUNTS = ("women", "childless", "not_stated")
_FEWEST_POINTS = 3
_CHART = Chart(
    (
        Layer("points", "share_childless", "share_not_stated", "Age groups", used="point"),
        Layer("line", "share_childless", "fitted", "Fitted line"),
    ),
    "Share of women reported childless",
    "Share whose parity is not stated",
)


def _shares(counts: Counts) -> dict[str, Array]:
    return {f"share_{name}": counts[name] / counts["women"] for name in _COUNTS[1:]}


_PARITY_NOT_STATED = Question(forms=(_COUNTS,), measure=_shares, check=check_women)


@public_function
def el_badry(
    data: Data,
    *,
    fit_ages: Ages = None,
    by: By = None,
    columns: Columns = None,
    errors: str = "raise",
    omit_ages: Ages = None,
    worksheet: bool = False,
) -> pd.DataFrame | Result:
    """Correct for childless women who were recorded as "parity not stated".

    The share not stated is regressed on the share childless. The intercept is the true
    non-response, and the rest of those not stated are counted as childless. If it is negative,
    or above a fitted group's share not stated, all are counted as childless, with a warning.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group: all `women`, the `childless`,
        and those whose parity is `not_stated`. Or women by number of children, across or down.
    fit_ages
        The lower bounds of the groups to fit, at least three. By default all from 15 to 45.
    worksheet
        Give the fit as a result to read and plot, in place of the corrected data.

    Returns
    -------
    data frame
        The data, ready for the estimators. `women` is less the true non-response, `childless`
        is corrected, and `not_stated` is gone; `sample_size` and replicate columns follow suit.
        Added are `all_women`, the points `share_childless` and `share_not_stated`, the line's
        `intercept`, `slope`, `intercept_se`, `slope_se` and `r_squared`, the share
        `non_response` that was applied, and `flag`. With `worksheet`, a result has those points
        and counts in `table`, and the line in `parameters`.

    References
    ----------
    El-Badry (1961); Moultrie and others (2013), Tools for Demographic Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> corrected = ind.el_badry(ind.load_example("kenya_1989"))
    """
    ages = AGES if fit_ages is None else chosen_ages("fit_ages", fit_ages, AGES, _FEWEST_POINTS)
    survey = read_survey(data, _PARITY_NOT_STATED, AGES, by=by, columns=columns, errors=errors)
    populations = survey.populations
    chosen = without_omitted(populations, omit_ages, AGES, np.isin(AGES, ages), _FEWEST_POINTS)
    with np.errstate(all="ignore"):
        childless, not_stated = survey.measures().values()
        line = least_squares(childless, not_stated, chosen)
        used = chosen & np.isfinite(childless + not_stated)
        applies = _is_possible(line, np.where(used, not_stated, np.inf))
        fit = {
            "intercept": line.intercept,
            "slope": line.slope,
            "intercept_se": line.intercept_se,
            "slope_se": line.slope_se,
            "r_squared": line.slope**2 / (line.slope**2 + (line.points - 2) * line.slope_se**2),
            "non_response": np.where(applies, line.intercept, 0),
        }
        flags = _flags(survey, applies, fit["r_squared"])
        if switch("worksheet", worksheet):
            return _worksheet(survey, fit, flags, used)
        recorded = {n: numbers(populations.cells(h))[0] for n, h in survey.headers.items()}
        corrected = _corrected_rows(survey, recorded, survey.counts, fit["non_response"])
        replicates = _corrected_replicates(survey, recorded, chosen, applies)
        if "sample_size" in recorded:
            stated = recorded["women"] - np.nan_to_num(recorded["not_stated"])
            growth = np.where(stated > 0, corrected["women"] / stated, 1)
            corrected["sample_size"] = recorded["sample_size"] * growth
        added = {"all_women": recorded["women"], **_shares(recorded)}
    added |= {name: values[populations.of_row, 0] for name, values in fit.items()}
    return _frame(survey, corrected, added, replicates, flags)


def _worksheet(survey: Survey, fit: Counts, flags: dict[Flag, Array], used: Array) -> Result:
    counts, shares = survey.counts, survey.measures()
    unknown = np.clip(fit["non_response"] * counts["women"], 0, counts["not_stated"])
    table = {
        "age": AGES,
        "all_women": counts["women"],
        "reported_childless": counts["childless"],
        "not_stated": counts["not_stated"],
        **shares,
        "fitted": fit["intercept"] + fit["slope"] * shares["share_childless"],
        "point": np.where(used, "fitted", "left out").astype(object),
        "women": counts["women"] - unknown,
        "childless": counts["childless"] + counts["not_stated"] - unknown,
    }
    raised = {flag: mask[:, None] for flag, mask in flags.items() if flag != INVALID_INPUT}
    return build_result(
        survey.populations,
        Estimates(table, {"non_response": fit["non_response"], **fit}, raised),
        function="el_badry",
        title="El-Badry's correction for childless women recorded as not stated",
        citation="El-Badry (1961)",
        estimate="non_response",
        chart=_CHART,
        rows=survey.spans(AGES),
    )


def _is_possible(line: Line, not_stated: Array) -> Array:
    """True non-response is from zero to the share not stated in every group fitted."""
    least = not_stated.min(axis=-1, keepdims=True)
    within = (line.intercept >= -EDGE) & (line.intercept <= least + EDGE)
    return within & (line.points >= _FEWEST_POINTS)


def _flags(survey: Survey, applies: Array, r_squared: Array) -> dict[Flag, Array]:
    women, not_stated = (np.nansum(survey.counts[n], axis=1) for n in ("women", "not_stated"))
    rejected = survey.populations.rejected
    return {
        INVALID_INPUT: rejected,
        NOT_CORRECTED: ~applies[:, 0] & (not_stated > 0),
        POOR_FIT: (applies & (r_squared < LEAST_R_SQUARED))[:, 0],
        LITTLE_NOT_STATED: (not_stated < LITTLE_NOT_STATED_BELOW * women) & ~rejected,
    }


def _corrected_rows(
    survey: Survey, rows: Counts, groups: Counts, non_response: Array
) -> dict[str, Array]:
    """`women` and `childless` for each row of the frame; any leading axis is of replicates.

    Single years of age share their group's correction, so that they add up to it.

    unknown = min(non_response * women, not_stated), and not below 0. It leaves `women`, and the
    rest of `not_stated` joins `childless`. El-Badry (1961); the limits are our own.
    """
    grid, not_stated = survey.grid, np.nan_to_num(rows["not_stated"])
    expected = non_response[..., survey.populations.of_row, 0] * rows["women"]
    truly_unknown = expected / not_stated
    of_group = non_response * groups["women"] / groups["not_stated"]
    of_group = of_group.reshape(*of_group.shape[:-2], -1)[..., grid.cells]
    own = truly_unknown[..., grid.rows]
    truly_unknown[..., grid.rows] = np.where(np.isnan(of_group), own, of_group)
    # A group that was not fitted may have fewer not stated than the line expects.
    unknown = not_stated * np.clip(np.nan_to_num(truly_unknown), 0, 1)
    return {
        "women": rows["women"] - unknown,
        "childless": rows["childless"] + not_stated - unknown,
    }


def _corrected_replicates(
    survey: Survey, recorded: Counts, chosen: Array, applies: Array
) -> dict[str, Array]:
    """Each replicate has its own line, so the line's error reaches the estimates."""
    populations = survey.populations
    headers = {name: survey.headers[name] for name in _COUNTS}
    rows = read_replicates(populations.frame, headers, populations.headers)
    if not rows:
        return {}
    groups = survey.counts | survey.replicates
    childless, not_stated = _shares(groups).values()
    non_response = np.where(applies, least_squares(childless, not_stated, chosen).intercept, 0)
    return _corrected_rows(survey, {**recorded, **rows}, groups, non_response)


def _frame(
    survey: Survey,
    corrected: dict[str, Array],
    added: dict[str, Array],
    replicates: dict[str, Array],
    flags: dict[Flag, Array],
) -> pd.DataFrame:
    populations, headers = survey.populations, survey.headers
    counts = [str(headers[name]) for name in _COUNTS]
    stale = [
        h for h in populations.headers if is_replicate(h) and str(h).rpartition("_r")[0] in counts
    ]
    frame = populations.frame.drop(columns=[headers["not_stated"], *stale])
    others = frame.columns.difference(list(headers.values()), sort=False)
    if taken := [name for name in (*headers, *added, "flag") if name in others]:
        raise InputError(f"el_badry writes the columns {listed(taken)}. Rename or drop yours.")
    frame = frame.rename(columns={header: name for name, header in headers.items()})

    def blanked(values: Array) -> Array:
        return np.where(populations.rejected[populations.of_row] | np.isinf(values), np.nan, values)

    raised = {flag: mask for flag, mask in flags.items() if mask.any()}
    frame = frame.assign(
        **{name: blanked(values) for name, values in (corrected | added).items()},
        flag=flag_text(raised, populations.size)[populations.of_row],
    )
    copies = [replicate_frame(n, blanked(v)).set_axis(frame.index) for n, v in replicates.items()]
    frame = pd.concat([frame, *copies], axis=1)
    explained = {flag: f"{flag.code}: {flag.meaning}." for flag in raised}
    populations.warnings += doubts_on_unused(populations)
    if warnings := [text for flag, text in explained.items() if flag.warns] + populations.warnings:
        warn(" ".join(warnings))
    notes = ["Women of unstated parity were reassigned by El-Badry's method.", *explained.values()]
    frame.attrs = {
        **populations.frame.attrs,
        NOTES: [*populations.warnings, *populations.notes, *notes],
    }
    return frame
