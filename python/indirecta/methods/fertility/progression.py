"""The share of women with each number of children who go on to have another."""

from dataclasses import replace
from typing import cast

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array, join
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import PROBABILITY, Observed, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import omitted
from indirecta.inputs.parameters import parameter
from indirecta.inputs.question import Sample
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.labels.attrs import NOTES
from indirecta.methods.fertility import progression_ratios as kernel
from indirecta.methods.fertility.el_badry import el_badry
from indirecta.methods.fertility.parity_table import ParityTable, read_parity_table
from indirecta.options import choose
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FEW_WOMEN,
    FEWEST_WOMEN,
    IMPOSSIBLE_PROJECTION,
    LARGEST_PROJECTED_SHARE,
    MISSING_AGE_GROUP,
    MOSTLY_PROJECTED,
    MUCH_NOT_STATED_ABOVE,
    PARITY_NOT_STATED,
    TOP_PARITY,
    UNFINISHED,
    Flag,
)
from indirecta.results.result import Result

_FINAL_AGE = 45
_CHART = Chart(
    (Layer("joined", "parity", "progression", group="age_group"),),
    x_label="Children ever born",
    y_label="Share of women who had another",
)


@public_function
def parity_progression(
    data: Data,
    *,
    factor: Parameter = None,
    not_stated: str = "omit",
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Find the share of women with each number of children who went on to have another.

    The ratios are final only from age 45. With last year's births by order, those of younger
    women are also projected to the end of childbearing, at the present rates.

    Parameters
    ----------
    data
        A data frame or a path, with the `women` of each `age` group and `parity` (0, 1, 2, ...),
        and optionally their `births` in the last year. Or a row for each age group, with a column
        of women for each number of children. The last parity is taken to hold all higher ones.
    factor
        What to multiply the `births` by, where some went unreported: a number, the name of a
        column, or a result of `pf_ratio`. The standard errors take it as exact.
    not_stated
        "omit" leaves out the women whose parity is not stated. "el_badry" first counts some of
        them as childless, as `el_badry` does, which needs several age groups.
    omit_ages
        Age groups to leave out, by their lower bounds or as labels such as "15-19". They give no
        ratios, but their births still enter the projections of younger women.

    Returns
    -------
    Result
        `table` has a row for each `age` (with its label `age_group`) and `parity`: `women`, the
        share who `reached` that parity, their `progression` to the next, and `flag`. With `births`
        it has the `projected` ratio and `projected_reached`. Both ratios come with `X_se`,
        `X_lower` and `X_upper`. `parameters` has the `top_parity`.

    References
    ----------
    Brass (1985), for the projected ratios.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.parity_progression(ind.load_example("cambodia_2008_parities"))
    """
    if isinstance(factor, Result) and factor.function != "pf_ratio":
        raise InputError(f"factor must correct births, which that of {factor.function} does not.")
    table = read_parity_table(data, by=by, columns=columns, errors=errors)
    not_stated = choose("not_stated", not_stated, ["omit", "el_badry"])
    if not_stated == "el_badry":
        table = _with_childless_corrected(table)
    populations, (_, groups, classes) = table.survey.populations, table.women.shape
    if factor is not None and table.births is None:
        raise InputError("factor corrects recent births, but the data has no column births.")
    scale = np.ones(table.top.shape)
    scale = scale if factor is None else parameter(populations, "factor", factor, 0.05, 20)
    with np.errstate(all="ignore"):
        observed = _observed(table, scale)
    found = estimate(
        observed,
        kernel.ratios,
        {"top": table.top.repeat(groups, axis=0)},
        {"progression": PROBABILITY, "projected": PROBABILITY},
        confidence=confidence,
        design_effect=design_effect,
    )
    cells = {name: values.reshape(table.women.shape) for name, values in found.table.items()}
    with np.errstate(all="ignore"):
        flags = _flags(table, cells)
    ages = table.survey.ages
    cells = {"women": table.women, **cells}
    labels = {
        "age": ages.repeat(classes),
        "age_group": np.array([f"{age}-{age + 4}" for age in ages], dtype=object).repeat(classes),
        "parity": np.tile(np.arange(classes), groups),
    }

    left_out = omitted(populations, omit_ages, labels["age"])
    if not (table.survey.spans(labels["age"]) & ~left_out).any() and left_out.any():
        raise InputError("omit_ages leaves out every age group. Keep at least one.")

    def in_rows(values: Array) -> Array:
        return np.broadcast_to(values, table.women.shape).reshape(populations.size, -1)

    return build_result(
        populations,
        Estimates(
            labels | {name: in_rows(values) for name, values in cells.items()},
            {"top_parity": table.top} | ({} if table.births is None else {"factor": scale}),
            {flag: in_rows(mask) for flag, mask in flags.items()},
        ),
        function="parity_progression",
        title="Parity progression ratios",
        citation="Brass (1985)",
        estimate="progression",
        chart=_CHART,
        settings={"not_stated": not_stated, "confidence": confidence},
        rows=table.survey.spans(labels["age"]) & (labels["parity"] <= table.top) & ~left_out,
    )


def _with_childless_corrected(table: ParityTable) -> ParityTable:
    populations, childless = table.survey.populations, table.women[..., 0]
    every = table.women.sum(axis=-1) + table.not_stated
    counts = {"women": every, "childless": childless, "not_stated": table.not_stated}
    frame = tidy_frame(populations, {"age": table.survey.ages, **counts})
    corrected = cast(pd.DataFrame, el_badry(frame, by=populations.by, errors=populations.errors))
    populations.notes += corrected.attrs[NOTES]
    moved = np.zeros(table.women.shape)
    moved[..., 0] = corrected["childless"].to_numpy().reshape(childless.shape) - childless
    with np.errstate(all="ignore"):
        share = np.nan_to_num(table.sampled.sum(axis=-1) / table.women.sum(axis=-1))[..., None]
    return replace(
        table,
        women=table.women + moved,
        sampled=table.sampled + moved * share,
        not_stated=0 * table.not_stated,
        replicates=table.replicates and (table.replicates[0] + moved, table.replicates[1]),
    )


def _observed(table: ParityTable, factor: Array) -> Observed:
    """Each age group of each population becomes a row, so that its errors take few copies."""

    def rates_of(women: Array, births: Array) -> Array:
        rates = factor[..., None] * births / women.sum(axis=-1, keepdims=True)
        # Childbearing is over at 50, and the ages up to then must all be there.
        return np.where(table.survey.ages[:, None] > _FINAL_AGE, 0, rates)

    def measures(women: Array, births: Array | None) -> dict[str, Array]:
        found = {"progression": kernel.progression(women)[0]}
        if births is not None:
            found["future"] = kernel.still_to_reach(rates_of(women, births))
        return found

    def in_rows(arrays: dict[str, Array]) -> dict[str, Array]:
        return {n: a.reshape(*a.shape[:-3], -1, a.shape[-1]) for n, a in arrays.items()}

    found = measures(table.women, table.births)
    if table.replicates:
        return Observed(in_rows(found), replicates=in_rows(measures(*table.replicates)))
    sampled = table.sampled
    sizes = {"progression": kernel.progression(sampled)[1]}
    if table.births is not None:
        # The size of a Poisson sample with the variance of the weighted sum of rates.
        per_birth = factor[..., None] / sampled.sum(axis=-1, keepdims=True)
        rates = rates_of(table.women, table.births)
        variance = kernel.still_to_reach(np.where(rates == 0, 0, rates * per_birth), power=2)
        sizes["future"] = np.where(variance > 0, found["future"] / variance, np.inf)
    samples = {name: Sample(size, name == "progression") for name, size in in_rows(sizes).items()}
    return Observed(in_rows(found), samples)


def _flags(table: ParityTable, cells: dict[str, Array]) -> dict[Flag, Array]:
    stated = table.women.sum(axis=-1, keepdims=True)
    unknown = table.not_stated[..., None]
    flags = {
        MISSING_AGE_GROUP: ~(stated > 0),
        TOP_PARITY: np.arange(table.women.shape[-1]) == table.top[..., None],
        UNFINISHED: table.survey.ages[:, None] < _FINAL_AGE,
        FEW_WOMEN: (stated > 0) & (kernel.progression(table.sampled)[1] < FEWEST_WOMEN - EDGE),
        PARITY_NOT_STATED: unknown > MUCH_NOT_STATED_ABOVE * (stated + unknown),
    }
    if "projected" in cells:
        final, reached = (join(cells[n][..., 1:], np.nan) for n in ("projected_reached", "reached"))
        flags[MISSING_AGE_GROUP] |= np.isnan(cells["projected_reached"][..., :1])
        flags[MOSTLY_PROJECTED] = final - reached > LARGEST_PROJECTED_SHARE * final
        highest = np.fmax(np.fmax(final, cells["projected_reached"]), cells["projected"])
        flags[IMPOSSIBLE_PROJECTION] = highest > 1 + EDGE
    return flags
