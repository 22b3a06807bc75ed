"""Build a Result from a model's arrays."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, warn
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import flag_combinations
from indirecta.estimation.quick_frame import quick_frame, repeated_text
from indirecta.inputs.account import account_of, doubts_on_unused, files_of
from indirecta.inputs.coded_text import coded_text
from indirecta.inputs.populations import Populations
from indirecta.labels.attrs import TAKES_CODES
from indirecta.results.chart import Chart
from indirecta.results.flags import INVALID_INPUT, NO_ESTIMATE, Flag
from indirecta.results.result import Result

_MOST_NAMED = 3


def build_result(
    populations: Populations,
    estimates: Estimates,
    *,
    function: str,
    title: str,
    citation: str,
    estimate: str,
    chart: Chart,
    settings: Mapping[str, Any] | None = None,
    rows: Array | None = None,
    notes: Sequence[str] = (),
    details: Mapping[str, pd.DataFrame] | None = None,
    parameters_rest_on: Array | None = None,
) -> Result:
    """Make the frames, write the flags and their notes, and give the call's one warning.

    `estimate` names the main column or parameter, `settings` are the choices that hold for all
    populations, and `rows` picks the cells of (populations, rows) that become rows. The flags of
    the rows that `parameters_rest_on` are the parameters' flags too.
    """
    kept = _kept_rows(populations, estimates.table, rows)
    whole = np.ones((populations.size, 1), dtype=bool)
    flags = _settled_flags(populations, estimates, estimate, kept)
    raised = {
        flag: flat
        for flag, mask in flags.items()
        if np.count_nonzero(mask) and (flat := _flat(mask, kept)).any()
    }
    general = {flag: _flat(flags[flag], whole) for flag in raised if flags[flag].shape[-1] == 1}
    if parameters_rest_on is not None:
        for flag in raised:
            general.setdefault(flag, np.asarray((flags[flag] & parameters_rest_on & kept).any(1)))
        general = {flag: general[flag] for flag in raised}
    settings = {name: value for name, value in (settings or {}).items() if value is not None}
    table = _columns(populations, estimates.table, kept, _in_place(populations, estimates, kept))
    parameters = _columns(populations, estimates.parameters, whole)
    first = np.zeros(populations.size, dtype=np.intp)
    text = coded_text if TAKES_CODES in populations.frame.attrs else repeated_text
    parameters |= {
        name: text([v], first) if isinstance(v, str) else np.full(populations.size, v)
        for name, v in settings.items()
        if name not in parameters
    }
    table["flag"] = text(*flag_combinations(raised, int(kept.sum())))
    parameters["flag"] = text(*flag_combinations(general, populations.size))

    explained = {flag: f"{flag.code}: {flag.meaning}." for flag in raised}
    populations.warnings += doubts_on_unused(populations)
    for one in (populations, *populations.other_tables.values()):
        one.doubted = {}
    warnings = [
        text + _concerning(populations, flags[flag] & kept)
        for flag, text in explained.items()
        if flag.warns
    ] + populations.warnings
    if warnings:
        warn(" ".join(warnings))
    return Result(
        table=quick_frame(table),
        parameters=quick_frame(parameters),
        notes=[*explained.values(), *populations.warnings, *populations.notes, *notes],
        function=function,
        title=title,
        citation=citation,
        by=list(populations.by),
        estimate=estimate,
        settings=settings,
        chart=chart,
        details=dict(details or {}),
        replicates=_replicates(estimates, estimate, table, kept),
        account=account_of(populations),
        inputs=files_of(populations),
    )


def tidy_frame(
    populations: Populations, arrays: Mapping[str, Array], rows: Array | None = None
) -> pd.DataFrame:
    """A frame of the `by` columns and arrays that broadcast to (populations, rows)."""
    return quick_frame(_columns(populations, arrays, _kept_rows(populations, arrays, rows)))


def _kept_rows(populations: Populations, arrays: Mapping[str, Array], rows: Array | None) -> Array:
    width = max(values.shape[-1] for values in arrays.values() if values.ndim)
    return np.full((populations.size, width), True if rows is None else rows)


def _flat(values: Array, kept: Array) -> Array:
    full = np.empty(kept.shape, dtype=values.dtype)
    full[...] = values
    return full.ravel() if np.count_nonzero(kept) == kept.size else full[kept]


def _in_place(populations: Populations, estimates: Estimates, kept: Array) -> set[str]:
    """The gathered arrays that can be columns as they stand. No two columns share their cells."""
    if estimates.block is None or populations.rejected.any() or not kept.all():
        return set()
    by_address = {
        a.ctypes.data: name
        for name, a in estimates.table.items()
        if a.base is estimates.block and a.shape == kept.shape and not np.isinf(a).any()
    }
    return set(by_address.values())


def _columns(
    populations: Populations, arrays: Mapping[str, Array], kept: Array, ready: Collection[str] = ()
) -> dict[str, Any]:
    columns = populations.labels(np.nonzero(kept)[0])
    others = {name: values for name, values in arrays.items() if name not in ready}
    estimated = _estimated_columns(populations, others, kept)
    estimated |= {name: arrays[name].ravel() for name in ready}
    for name, values in arrays.items():
        flat = estimated[name] if name in estimated else _flat(values, kept)
        if name not in columns:
            columns[name] = flat
        elif not _repeats_label(columns[name], flat):
            raise InputError(
                f"The by column {name!r} has the name of a result column. Copy it under another "
                "name, such as survey, and give that in by."
            )
    if "flag" in columns:
        raise InputError("The by column 'flag' has the name of a result column. Rename it.")
    return columns


def _estimated_columns(
    populations: Populations, arrays: Mapping[str, Array], kept: Array
) -> dict[str, Array]:
    """The decimals that differ between populations, blank where infinite or rejected."""
    names = [name for name, a in arrays.items() if a.ndim == 2 and a.dtype.kind == "f"]
    block = np.empty((len(names), *kept.shape))
    for place, name in enumerate(names):
        block[place] = arrays[name]
    block[np.isinf(block)] = np.nan
    block[:, populations.rejected] = np.nan
    flat = block.reshape(len(names), kept.size)
    return dict(zip(names, flat if kept.all() else flat.compress(kept.ravel(), 1), strict=True))


def _repeats_label(labels: Any, values: Array) -> bool:
    return labels.dtype.kind in "if" and bool(((labels == values) | pd.isna(values)).all())


def _concerning(populations: Populations, flagged: Array) -> str:
    """Which of several populations a warning is about."""
    concerned = np.flatnonzero(flagged.any(axis=1))
    if len(concerned) == populations.size:
        return ""
    names = "; ".join(map(populations.name, concerned[:_MOST_NAMED].tolist()))
    more = "; …" * (len(concerned) > _MOST_NAMED)
    return f" This concerns {len(concerned):,} of {populations.size:,} populations ({names}{more})."


def _settled_flags(
    populations: Populations, estimates: Estimates, estimate: str, kept: Array
) -> dict[Flag, Array]:
    """No blank estimate goes unflagged, and a rejected population has just one flag."""
    flags = {flag: np.atleast_1d(mask) for flag, mask in estimates.flags.items()}
    main = estimates.table if estimate in estimates.table else estimates.parameters
    unexplained = ~np.isfinite(main[estimate])
    if unexplained.any():
        explained: Array = np.zeros(kept.shape, dtype=bool)
        for flag, mask in flags.items():
            if flag.warns or flag.explains_blank:
                explained |= mask
        if main is estimates.parameters:
            explained = np.asarray((explained & kept).any(axis=1, keepdims=True))
        flags[NO_ESTIMATE] = flags.get(NO_ESTIMATE, False) | unexplained & ~explained
    if not populations.rejected.any():
        return flags
    rejected = populations.rejected[:, None]
    return {INVALID_INPUT: rejected} | {flag: mask & ~rejected for flag, mask in flags.items()}


def _replicates(
    estimates: Estimates, estimate: str, table: dict[str, Any], kept: Array
) -> Array | None:
    if estimate not in estimates.replicates:
        return None
    replicates = estimates.replicates[estimate]
    flat = replicates.reshape(len(replicates), -1) if kept.all() else replicates[:, kept]
    return np.concatenate([table[estimate][None], flat])
