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
from indirecta.estimation.shared_nudges import SharedNudges, dependence
from indirecta.inputs.question import Sample
from indirecta.inputs.survey import Survey
from indirecta.options import number
from indirecta.progress import progress_bar

Model = Callable[..., Estimates]
# Each headline estimate's possible range, which its interval does not leave.
Headline = Mapping[str, tuple[float, float]]
PROBABILITY = (0.0, 1.0)
POSITIVE = (0.0, np.inf)
UNBOUNDED = (-np.inf, np.inf)

# Populations run in batches whose arrays fit the processor's cache.
_CELLS_IN_A_BATCH = 48_000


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

    @property
    def populations(self) -> int:
        return len(next(iter(self.measures.values())))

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
        raise InputError(
            f"confidence must be between 0 and 1, such as 0.95, not {confidence}.",
            argument="confidence",
        )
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
    must come to it as an argument, and it must always return the same names. Among many
    populations a copy may have several measures nudged; the errors are the same whichever
    measures a row rests on (see shared_nudges.py).
    """
    observed = Observed.in_survey(source) if isinstance(source, Survey) else source
    z = normal_quantile(confidence)
    number("design_effect", design_effect, 0.01, 1000)
    run = _Run(model, headline, z, design_effect)
    whole = Estimates()
    with np.errstate(all="ignore"), progress_bar("Estimating") as report:
        for part, batch in observed.batches():
            own = {name: values[part] for name, values in parameters.items()}
            found = run.on(batch, own, more_to_come=part.stop < observed.populations)
            if batch.populations == observed.populations:
                return _owned(found)
            if part.start == 0:
                whole = _room_for(found, observed.populations)
            _gather(whole, found, part, observed.populations)
            report(min(part.stop / observed.populations, 1))
    return whole


class _Run:
    """One model on batch after batch. It learns from them which nudges can share a copy."""

    def __init__(self, model: Model, headline: Headline, z: float, design_effect: float) -> None:
        self._model, self._headline, self._coverage = model, headline, (z, design_effect)
        self._rests_on: Any = False
        self._shared: SharedNudges | None = None

    def on(
        self, observed: Observed, parameters: Mapping[str, Array], more_to_come: bool
    ) -> Estimates:
        measures = observed.measures
        if not observed.samples and not observed.replicates:
            stack = {name: values[None] for name, values in measures.items()}
            return _first_copy(self._model(**stack, **parameters))
        if observed.replicates:
            return self._replicated(observed, parameters)
        design = Independent(measures, observed.samples, *self._coverage, self._shared)
        stacked, values, places = self._evaluate(design, parameters)
        if self._shared is not None and not self._shared.holds(values):
            self._shared = None
            return self.on(observed, parameters, more_to_come)
        if self._shared is None and more_to_come:
            self._learn(dependence(values))
        spread = design.spread(values, next(iter(places.values())))
        return _with_errors(_first_copy(stacked), values[0], spread, places, self._headline)

    def _learn(self, rests_on: Array) -> None:
        known = self._rests_on | rests_on
        if not np.array_equal(known, self._rests_on):
            self._rests_on, self._shared = known, SharedNudges.for_pattern(known)

    def _replicated(self, observed: Observed, parameters: Mapping[str, Array]) -> Estimates:
        arguments = (observed.measures, observed.replicates, *self._coverage)
        design = Replicated(*arguments)
        stacked, values, places = self._evaluate(design, parameters)
        main = next(iter(places.values()))
        spread = design.spread(values, main)
        lost = np.isfinite(values[0]) & ~np.isfinite(spread.se)
        if lost.any():
            design = Replicated(*arguments, linear=True)
            linear = design.spread(self._evaluate(design, parameters)[1], main)
            spread = Spread(*map(np.where, (lost, lost, lost, lost[main]), linear, spread))
        return _with_errors(_first_copy(stacked), values[0], spread, places, self._headline)

    def _evaluate(
        self, design: Design, parameters: Mapping[str, Array]
    ) -> tuple[Estimates, Array, dict[str, slice]]:
        """Also gives all headline estimates in one array, so that their errors take one pass."""
        stacked = self._model(**design.stack, **parameters)
        named = stacked.parameters | stacked.table
        places, end = {}, 0
        for name in self._headline:
            if name in named:
                places[name] = slice(end, end := end + named[name].shape[-1])
        copies, populations = next(iter(design.stack.values())).shape[:2]
        values = np.empty((copies, end, populations))
        for name, place in places.items():
            values[:, place].swapaxes(1, 2)[...] = named[name]
        return stacked, values, places


def _first_copy(stacked: Estimates) -> Estimates:
    def first(arrays: dict[Any, Array]) -> dict[Any, Array]:
        return {key: a[0] if a.ndim == 3 else a for key, a in arrays.items()}

    return Estimates(first(stacked.table), first(stacked.parameters), first(stacked.flags))


def _with_errors(
    estimates: Estimates, point: Array, spread: Spread, places: dict[str, slice], headline: Headline
) -> Estimates:
    possible = np.empty((2, len(point), 1))
    for name, place in places.items():
        possible[0, place], possible[1, place] = headline[name]
    # An estimate that is itself impossible keeps its whole interval on that side.
    lower, upper = point - spread.below, point + spread.above
    lower = np.where(point < possible[0], lower, np.maximum(lower, possible[0]))
    upper = np.where(point > possible[1], upper, np.minimum(upper, possible[1]))
    for name, place in places.items():
        target = estimates.table if name in estimates.table else estimates.parameters
        target[f"{name}_se"] = spread.se[place].T
        target[f"{name}_lower"] = lower[place].T
        target[f"{name}_upper"] = upper[place].T
    name, place = next(iter(places.items()))
    if name in estimates.table:
        estimates.replicates[name] = (point[place] + spread.deviations).swapaxes(1, 2)
    return estimates


def _owned(found: Estimates) -> Estimates:
    """The same arrays, without the stacks of which they are views."""
    for arrays in found.parts:
        arrays |= {key: a.copy() for key, a in arrays.items() if np.ndim(a) > 1}
    return found


def _room_for(batch: Estimates, populations: int) -> Estimates:
    """The table's decimals share one block, which the system supplies faster than many."""
    width = max((a.shape[-1] for a in batch.table.values() if np.ndim(a)), default=0)
    names = [n for n, a in batch.table.items() if np.shape(a)[1:] == (width,) and a.dtype == float]
    block = np.empty((len(names), populations, width))
    table = {
        name: block[names.index(name)] if name in names else _widened(a, populations)
        for name, a in batch.table.items()
    }
    return Estimates(table, block=block)


def _widened(values: Array, populations: int) -> Array:
    """What has no axis of populations is the same in all."""
    if np.ndim(values) < 2:
        return values
    return np.empty((*values.shape[:-2], populations, values.shape[-1]), values.dtype)


def _gather(whole: Estimates, batch: Estimates, part: slice, populations: int) -> None:
    """Put a batch in its place."""
    for target, arrays in zip(whole.parts, batch.parts, strict=True):
        for key, values in arrays.items():
            if key not in target:
                target[key] = _widened(values, populations)
            if np.ndim(values) < 2:
                continue
            if not np.can_cast(values.dtype, target[key].dtype):
                target[key] = target[key].astype(np.result_type(values, target[key]))
            target[key][..., part, :] = values
