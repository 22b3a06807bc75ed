"""Fit fertility and then mortality to the surveys of each area, and read off the indices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.joint.answer_errors import Term, cell_errors, method_terms, patterned
from indirecta.methods.joint.fertility_surface import (
    fertility_answers,
    past_rates,
)
from indirecta.methods.joint.kin_weights import kin_weights
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.mortality_surface import hazards
from indirecta.methods.joint.posterior import Cells, Forward, Normal, Posterior, posterior
from indirecta.methods.joint.priors import Priors
from indirecta.methods.joint.proportions_dead import from_link, kin_answers
from indirecta.methods.joint.surface_indices import (
    SERIES,
    Index,
    fertility_indices,
    mortality_indices,
)
from indirecta.methods.joint.survey_counts import FERTILITY_AGES, QUESTION_AGES, SurveyCounts
from indirecta.methods.joint.time_paths import covariance_on_paths, knot_weights, on_paths
from indirecta.progress import tracked

# A survey's place in the list, and one of its questions.
Block = tuple[int, str]
_AREAS_IN_A_BATCH = 48


@dataclass(frozen=True)
class JointFit:
    """Every array has areas on its first axis."""

    # (areas, times, SERIES), on the scales of `surface_indices`.
    value: Array
    sd: Array
    # (areas, times, sexes, age groups).
    hazards: Array
    # (areas, cells) in the order of `fitted_blocks`: with the misreporting found, and without.
    fitted: Array
    if_true: Array
    # (areas, 2), for fertility and for mortality.
    distance: Array
    passes: Array
    converged: Array


def fitted_blocks(surveys: Sequence[SurveyCounts]) -> tuple[list[Block], list[Block]]:
    """The questions that fertility is fitted to, and those that mortality is."""
    fertility, mortality = (
        [(i, q) for i, survey in enumerate(surveys) for q in questions if q in survey.cells]
        for questions in (FERTILITY_AGES, KIN)
    )
    return fertility, mortality


class _Stage:
    """One of the two fits: its cells, its prior and the errors of its cells."""

    def __init__(self, blocks: list[Block], prior: Normal, terms: dict[str, list[Term]]) -> None:
        self.blocks, self.prior = blocks, prior
        self.binomial = any(question in KIN for _, question in blocks)
        sized = [(i, question, len(QUESTION_AGES[question])) for i, question in blocks]
        self.errors = {name: cell_errors(own, sized) for name, own in terms.items() if blocks}

    def fit(self, surveys: Sequence[SurveyCounts], forward: Forward, areas: int) -> Posterior:
        if not self.blocks:
            mean, covariance = (np.broadcast_to(a, (areas, *a.shape)) for a in self.prior)
            none, zero = np.zeros((areas, 0)), np.zeros(areas, int)
            return Posterior(mean, covariance, none, none, zero * 1.0, zero, zero == 0)
        cells = _side_by_side([surveys[i].cells[question] for i, question in self.blocks])
        return posterior(forward, self.prior, self.errors["all"], cells, binomial=self.binomial)

    def answers(self, found: Posterior) -> Array:
        """(2, areas, cells): the answers expected with the misreporting found, and with none."""
        if not self.blocks:
            return np.array([found.links, found.links])
        if_true, patterns = found.links + self.errors["method"].mean, self.errors["patterns"]
        links = np.array([if_true + patterns.mean + found.alpha @ patterns.covariance, if_true])
        return from_link(links) if self.binomial else np.exp(links)


def _side_by_side(blocks: list[Cells]) -> Cells:
    value, size = (np.concatenate([block[i] for block in blocks], axis=1) for i in (0, 1))
    design, end = np.zeros((*value.shape, value.shape[1])), 0
    for block in blocks:
        own = slice(end, end := end + block.value.shape[1])
        design[:, own, own] = block.design
    return Cells(value, size, design)


def _joined(parts: Iterable[tuple[Array, Array]]) -> tuple[Array, Array]:
    links, slopes = zip(*parts, strict=True)
    return np.concatenate(links, axis=1), np.concatenate(slopes, axis=1)


class JointModel:
    """The model for some surveys, whose paths are counted back from the last of them."""

    def __init__(
        self, surveys: Sequence[SurveyCounts], priors: Priors, reporting: list[Term], hiv: bool
    ) -> None:
        self.surveys, self.priors = surveys, priors
        self.date = max(survey.date for survey in surveys)
        self.offsets = [self.date - survey.date for survey in surveys]
        method = method_terms(priors.table("joint_method_errors"))
        terms = {"all": method + reporting, "method": method, "patterns": patterned(reporting)}
        on_fertility, on_kin = fitted_blocks(surveys)
        self.fertility = _Stage(on_fertility, priors.fertility, terms)
        mortality = priors.mortality_with_hiv(self.date) if hiv else priors.mortality
        self.mortality = _Stage(on_kin, mortality, terms)

    def fit(self, areas: int, years_back: Array, progress: bool = False) -> JointFit:
        """Areas run in batches, so memory does not grow with their number."""
        batches = np.array_split(np.arange(areas), -(-areas // _AREAS_IN_A_BATCH))
        bar = tracked(batches, "Fitting areas", progress)
        with np.errstate(all="ignore"):
            fits = [vars(self._batch(batch, knot_weights(years_back))) for batch in bar]
        return JointFit(**{name: np.concatenate([fit[name] for fit in fits]) for name in fits[0]})

    def fit_fertility(self, surveys: Sequence[SurveyCounts], areas: int) -> Posterior:
        names = np.repeat(list(FERTILITY_AGES), [len(ages) for ages in FERTILITY_AGES.values()])

        def forward(theta: Array, _: Array) -> tuple[Array, Array]:
            parts = []
            for survey, offset in zip(surveys, self.offsets, strict=True):
                if (asked := np.isin(names, list(survey.cells))).any():
                    schedule, at_birth = self.priors.schedule, survey.by_age_at_birth
                    logs, slopes = fertility_answers(theta, schedule, offset, at_birth)
                    parts.append((logs[:, asked], slopes[:, asked]))
            return _joined(parts)

        return self.fertility.fit(surveys, forward, areas)

    def _batch(self, areas: Array, knots: Array) -> JointFit:
        surveys, schedule = [one.of_areas(areas) for one in self.surveys], self.priors.schedule
        fertility = self.fit_fertility(surveys, len(areas))
        weights = [
            kin_weights(survey, past_rates(fertility.theta, schedule, offset))
            for survey, offset in zip(surveys, self.offsets, strict=True)
        ]

        def forward(theta: Array, active: Array) -> tuple[Array, Array]:
            return _joined(
                kin_answers(theta, offset, {question: w[active] for question, w in own.items()})
                for offset, own in zip(self.offsets, weights, strict=True)
                if own
            )

        mortality = self.mortality.fit(surveys, forward, len(areas))
        paths = on_paths(mortality.theta, knots)
        tfr = fertility_indices(on_paths(fertility.theta, knots), schedule)
        figures = self._with_errors(mortality_indices(paths), mortality, knots)
        figures |= self._with_errors(tfr, fertility, knots)
        value, sd = np.stack([figures[series] for series in SERIES], axis=-1)
        answers = [self.fertility.answers(fertility), self.mortality.answers(mortality)]
        fitted, if_true = np.concatenate(answers, axis=-1)
        distance, passes, converged = (
            np.column_stack([getattr(fertility, name), getattr(mortality, name)])
            for name in ("distance", "passes", "converged")
        )
        by_sex = np.stack([hazards(paths, sex)[0] for sex in TWO_SEXES], axis=2)
        return JointFit(value, sd, by_sex, fitted, if_true, distance, passes, converged)

    def _with_errors(
        self, indices: dict[tuple[str, str], Index], found: Posterior, knots: Array
    ) -> dict[tuple[str, str], Array]:
        """Each index and its s.d.: sqrt(g' V g + what the paths cannot express^2)."""
        covariance, figures = covariance_on_paths(found.covariance, knots), {}
        for series, (value, gradient) in indices.items():
            variance = np.einsum("atc,atcd,atd->at", gradient, covariance, gradient)
            sd = np.sqrt(variance + self.priors.index_errors[series] ** 2)
            figures[series] = np.array([value, sd])
        return figures
