"""Run a model on every population, with standard errors and intervals."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.sampling import Design, Independent, Replicated, Spread
from indirecta.inputs.question import Sample
from indirecta.inputs.survey import Survey
from indirecta.options import number

Model = Callable[..., Estimates]
# Each headline estimate's possible range, which its interval does not leave.
Headline = Mapping[str, tuple[float, float]]
PROBABILITY = (0.0, 1.0)
POSITIVE = (0.0, np.inf)
UNBOUNDED = (-np.inf, np.inf)

# Populations run in batches whose arrays fit the processor's cache.
_CELLS_IN_A_BATCH = 24_000


@dataclass(frozen=True)
class Observed:
    """Measures of (populations, ages), with their samples or replicates if they have any."""

    measures: Mapping[str, Array]
    samples: Mapping[str, Sample] = field(default_factory=dict)
    replicates: Mapping[str, Array] = field(default_factory=dict)

    @classmethod
    def in_survey(cls, survey: Survey) -> "Observed":
        if not survey.replicates:
            return cls(survey.measures(), survey.samples())
        with np.errstate(all="ignore"):
            replicates = survey.question.measure(survey.counts | survey.replicates)
        if all(values.ndim == 2 for values in replicates.values()):
            return cls(survey.measures(), survey.samples())
        return cls(survey.measures(), replicates=replicates)

    def batches(self) -> Iterator[tuple[slice, "Observed"]]:
        populations, ages = next(iter(self.measures.values())).shape
        stacks = [len(values) for values in self.replicates.values() if values.ndim == 3]
        copies = 1 + max(stacks, default=sum(s.size.shape[-1] for s in self.samples.values()))
        step = max(16, _CELLS_IN_A_BATCH // (copies * ages))
        for start in range(0, populations, step):
            part = slice(start, start + step)
            yield (
                part,
                Observed(
                    {name: values[part] for name, values in self.measures.items()},
                    {name: Sample(s.size[part], s.binomial) for name, s in self.samples.items()},
                    {name: values[..., part, :] for name, values in self.replicates.items()},
                ),
            )


def normal_quantile(confidence: float) -> float:
    """How many standard errors an interval reaches to each side."""
    if not 0 < number("confidence", confidence) < 1:
        raise InputError(f"confidence must be between 0 and 1, such as 0.95, not {confidence}.")
    return -NormalDist().inv_cdf((1 - confidence) / 2)


def estimate(
    source: Survey | Observed,
    model: Model,
    parameters: Mapping[str, Array],
    headline: Headline,
    *,
    confidence: float = 0.95,
    design_effect: float = 1,
) -> Estimates:
    """Call `model(**measures, **parameters)` and add X_se, X_lower and X_upper for each headline X.

    Measures reach the model as (copies, populations, ages) and parameters as (populations, 1).
    The model sees a batch of populations at a time, so all that varies between populations
    must come to it as an argument, and it must always return the same names.
    """
    observed = Observed.in_survey(source) if isinstance(source, Survey) else source
    z = normal_quantile(confidence)
    number("design_effect", design_effect, 0.01, 1000)
    batches, sizes = [], []
    with np.errstate(all="ignore"):
        for part, batch in observed.batches():
            own = {name: values[part] for name, values in parameters.items()}
            batches.append(_run(batch, model, own, headline, z, design_effect))
            sizes.append(len(next(iter(batch.measures.values()))))
    if len(batches) == 1:
        return batches[0]
    return Estimates(
        _joined([batch.table for batch in batches], sizes),
        _joined([batch.parameters for batch in batches], sizes),
        _joined([batch.flags for batch in batches], sizes),
        _joined([batch.replicates for batch in batches], sizes),
    )


def _run(
    observed: Observed,
    model: Model,
    parameters: Mapping[str, Array],
    headline: Headline,
    z: float,
    design_effect: float,
) -> Estimates:
    measures = observed.measures
    if not observed.samples and not observed.replicates:
        return _first_copy(model(**{k: v[None] for k, v in measures.items()}, **parameters))

    def propagate(design: Design) -> tuple[Estimates, Array, Spread, dict[str, slice]]:
        stacked = model(**design.stack, **parameters)
        leading = next(iter(design.stack.values())).shape[:2]
        values, places = _side_by_side(stacked, headline, leading)
        return stacked, values[0], design.spread(values[1:] - values[0]), places

    if observed.replicates:
        arguments = (measures, observed.replicates, z, design_effect)
        stacked, point, spread, places = propagate(Replicated(*arguments))
        lost = np.isfinite(point) & ~np.isfinite(spread.se)
        if lost.any():
            linear = propagate(Replicated(*arguments, linear=True))[2]
            spread = Spread(*(np.where(lost, *pair) for pair in zip(linear, spread, strict=True)))
    else:
        design = Independent(measures, observed.samples, z, design_effect)
        stacked, point, spread, places = propagate(design)
    return _with_errors(_first_copy(stacked), point, spread, places, headline)


def _side_by_side(
    stacked: Estimates, headline: Headline, leading: tuple[int, ...]
) -> tuple[Array, dict[str, slice]]:
    """All headline estimates in one array, so that their errors take one pass."""
    named = stacked.parameters | stacked.table
    places, end = {}, 0
    for name in headline:
        if name in named:
            places[name] = slice(end, end := end + named[name].shape[-1])
    values = np.empty((*leading, end))
    for name, place in places.items():
        values[..., place] = named[name]
    return values, places


def _first_copy(stacked: Estimates) -> Estimates:
    def first(arrays: dict[Any, Array]) -> dict[Any, Array]:
        return {key: a[0].copy() if a.ndim == 3 else a for key, a in arrays.items()}

    return Estimates(first(stacked.table), first(stacked.parameters), first(stacked.flags))


def _with_errors(
    estimates: Estimates, point: Array, spread: Spread, places: dict[str, slice], headline: Headline
) -> Estimates:
    possible = np.empty((2, point.shape[-1]))
    for name, place in places.items():
        possible[0, place], possible[1, place] = headline[name]
    # An estimate that is itself impossible keeps its whole interval on that side.
    lower, upper = point - spread.below, point + spread.above
    lower = np.where(point < possible[0], lower, np.maximum(lower, possible[0]))
    upper = np.where(point > possible[1], upper, np.minimum(upper, possible[1]))
    for name, place in places.items():
        target = estimates.table if name in estimates.table else estimates.parameters
        target[f"{name}_se"] = spread.se[:, place]
        target[f"{name}_lower"] = lower[:, place]
        target[f"{name}_upper"] = upper[:, place]
    name, place = next(iter(places.items()))
    if name in estimates.table:
        estimates.replicates[name] = point[:, place] + spread.deviations[..., place]
    return estimates


def _joined(batches: list[dict[Any, Array]], sizes: list[int]) -> dict[Any, Array]:
    """Put the batches back together; what has no axis of populations is the same in all."""

    def whole(array: Array, size: int) -> Array:
        return array if array.shape[-2] == size else np.repeat(array, size, axis=-2)

    return {
        key: first
        if np.ndim(first) < 2
        else np.concatenate([whole(b[key], n) for b, n in zip(batches, sizes, strict=True)], -2)
        for key, first in batches[0].items()
    }
