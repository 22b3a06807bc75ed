"""The user's own schedule of births or marriages, read from rates by age group."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.several_inputs import source_frame
from indirecta.inputs.columns import find_columns
from indirecta.labels.ages import age_label, parse_ages
from indirecta.labels.numeric import numbers
from indirecta.models.event_schedules import Schedule

# The columns that suffice, in order of preference: a rate, or events and those at risk.
_FORMS = (("adjusted_rate",), ("rate",), ("births", "women"))
_OLDEST = 85


def own_schedule(data: Any, columns: Any) -> Schedule:
    """Rates by age group, spread smoothly within the groups so that each keeps its total."""
    from scipy.interpolate import PchipInterpolator

    frame = source_frame(data)
    found, _ = find_columns(frame.columns, ["age", *(n for f in _FORMS for n in f)], columns)
    forms = sorted(_FORMS, key=lambda form: not set(form) & set(columns or ()))
    form = next((form for form in forms if set(form) <= set(found)), None)
    if "age" not in found or form is None:
        raise InputError(
            "schedule needs the columns age and rate, or age, births and women. Give your own "
            "names for them in columns."
        )
    lower, widths = parse_ages(frame[found["age"]])
    order = np.argsort(lower)
    edges = _edges(lower[order], widths[order], found["age"])
    values = [_checked(numbers(frame[found[name]])[0][order], found[name], edges) for name in form]
    if len(values) == 2 and (values[1] == 0).any():
        raise InputError(f"In schedule, column {found['women']!r} holds 0. Drop that age group.")
    rates = values[0] if len(values) == 1 else values[0] / values[1]
    (active,) = np.nonzero(rates)
    if len(active) < 2:
        raise InputError("schedule needs rates above zero in at least two age groups.")
    edges, rates = edges[active[0] : active[-1] + 2], rates[active[0] : active[-1] + 1]
    total = np.append(0, np.cumsum(rates * np.diff(edges)))
    span = edges[-1] - edges[0]
    groups = map(age_label, edges, np.diff(edges))
    written = ", ".join(f"age {g}: {rate:.6g}" for g, rate in zip(groups, rates, strict=True))
    return Schedule(
        float(span),
        PchipInterpolator((edges - edges[0]) / span, total / total[-1]),
        {"schedule": "own rates", "own_schedule": written},
    )


def _edges(lower: Array, widths: Array, header: str) -> Array:
    """The bounds of the groups. An unlabelled last group is as wide as the one before."""
    steps = np.diff(lower)
    if len(lower) < 2 or not (steps > 0).all():
        raise InputError(
            f"In schedule, column {header!r} must hold two or more age groups, each once. Give "
            "one population's rates."
        )
    is_labelled = ~np.isnan(widths[:-1])
    uneven = np.where(is_labelled, widths[:-1] != steps, steps != steps.min())
    if uneven.any():
        raise InputError(
            f"In schedule, the group from age {lower[:-1][uneven][0]:g} does not end where the "
            "next begins. Give every age group, with labels such as 15-19 if their widths differ."
        )
    end = lower[-1] + (steps[-1] if np.isnan(widths[-1]) else widths[-1])
    if end > _OLDEST:
        raise InputError(f"In schedule, the last age group must be closed and end by {_OLDEST}.")
    return np.append(lower, end)


def _checked(values: Array, header: str, edges: Array) -> Array:
    if (faulty := ~(values >= 0)).any():
        group = age_label(edges[:-1][faulty][0], np.diff(edges)[faulty][0])
        raise InputError(
            f"In schedule, column {header!r} needs a number of zero or more for age group {group}."
        )
    return values
