"""Fit fertility and then mortality to the surveys of each area, and read off the indices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.joint.answer_errors import Term, method_terms, patterned
from indirecta.methods.joint.fertility_surface import (
    fertility_answers,
    past_rates,
)
from indirecta.methods.joint.joint_stage import Block, Stage
from indirecta.methods.joint.kin_weights import kin_weights
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.mortality_surface import hazards
from indirecta.methods.joint.posterior import Forward, Posterior
from indirecta.methods.joint.priors import Priors
from indirecta.methods.joint.proportions_dead import kin_answers
from indirecta.methods.joint.surface_indices import (
    SERIES,
    Index,
    fertility_indices,
    mortality_indices,
)
from indirecta.methods.joint.survey_counts import FERTILITY_AGES, SurveyCounts
from indirecta.methods.joint.time_paths import covariance_on_paths, knot_weights, on_paths
from indirecta.progress import tracked

_AREAS_IN_A_BATCH = 48


@dataclass(frozen=True)
class JointFit:
    """Every array has areas on its first axis."""

    # (areas, times, SERIES), on the scales of `surface_indices`.
    value: Array
    sd: Array
    relative_sd: Array
    # (areas, times, sexes, age groups).
    hazards: Array
    # (areas, cells) in the order of `fitted_blocks`: with the misreporting found, and without.
    fitted: Array
    if_true: Array
    # (areas, 2), for fertility and for mortality.
    distance: Array
    passes: Array
    converged: Array
    departure: Array


def fitted_blocks(surveys: Sequence[SurveyCounts]) -> tuple[list[Block], list[Block]]:
    """The questions that fertility is fitted to, and those that mortality is."""
    fertility, mortality = (
        [(i, q) for i, survey in enumerate(surveys) for q in questions if q in survey.cells]
        for questions in (FERTILITY_AGES, KIN)
    )
    return fertility, mortality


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
        self.fertility = Stage.with_terms(on_fertility, priors.fertility, terms)
        mortality = priors.mortality_with_hiv(self.date) if hiv else priors.mortality
        self.mortality = Stage.with_terms(on_kin, mortality, terms)

    def fit(self, areas: Array, years_back: Array, progress: bool = False) -> JointFit:
        """The areas at these places run in batches, so memory does not grow with their number."""
        batches = np.array_split(areas, -(-len(areas) // _AREAS_IN_A_BATCH))
        bar = tracked(batches, "Fitting areas", progress)
        with np.errstate(all="ignore"):
            fits = [vars(self._batch(batch, knot_weights(years_back))) for batch in bar]
        return JointFit(**{name: np.concatenate([fit[name] for fit in fits]) for name in fits[0]})

    def fit_fertility(self, surveys: Sequence[SurveyCounts], areas: int) -> Posterior:
        return self.fertility.fit(surveys, self._fertility_forward(surveys), areas)

    def fit_stages(
        self, surveys: Sequence[SurveyCounts], areas: int
    ) -> list[tuple[Posterior, Forward]]:
        """Fertility and then mortality, each with the way from its paths to its cells."""
        fertility = self.fit_fertility(surveys, areas)
        forward = self._mortality_forward(surveys, fertility)
        mortality = self.mortality.fit(surveys, forward, areas)
        return [(fertility, self._fertility_forward(surveys)), (mortality, forward)]

    def _fertility_forward(self, surveys: Sequence[SurveyCounts]) -> Forward:
        names = np.repeat(list(FERTILITY_AGES), [len(ages) for ages in FERTILITY_AGES.values()])

        def forward(theta: Array, _: Array) -> tuple[Array, Array]:
            parts = []
            for survey, offset in zip(surveys, self.offsets, strict=True):
                if (asked := np.isin(names, list(survey.cells))).any():
                    schedule, at_birth = self.priors.schedule, survey.by_age_at_birth
                    logs, slopes = fertility_answers(theta, schedule, offset, at_birth)
                    parts.append((logs[:, asked], slopes[:, asked]))
            return _joined(parts)

        return forward

    def _mortality_forward(self, surveys: Sequence[SurveyCounts], fertility: Posterior) -> Forward:
        weights = [
            kin_weights(survey, past_rates(fertility.theta, self.priors.schedule, offset))
            for survey, offset in zip(surveys, self.offsets, strict=True)
        ]

        def forward(theta: Array, active: Array) -> tuple[Array, Array]:
            return _joined(
                kin_answers(theta, offset, {question: w[active] for question, w in own.items()})
                for offset, own in zip(self.offsets, weights, strict=True)
                if own
            )

        return forward

    def _batch(self, areas: Array, knots: Array) -> JointFit:
        surveys, schedule = [one.of_areas(areas) for one in self.surveys], self.priors.schedule
        (fertility, _), (mortality, _) = self.fit_stages(surveys, len(areas))
        paths = on_paths(mortality.theta, knots)
        tfr = fertility_indices(on_paths(fertility.theta, knots), schedule)
        figures = self._with_errors(mortality_indices(paths), self.mortality, mortality, knots)
        figures |= self._with_errors(tfr, self.fertility, fertility, knots)
        value, sd, relative_sd = np.stack([figures[series] for series in SERIES], axis=-1)
        answers = [self.fertility.answers(fertility), self.mortality.answers(mortality)]
        fitted, if_true = np.concatenate(answers, axis=-1)
        distance, passes, converged = (
            np.column_stack([getattr(fertility, name), getattr(mortality, name)])
            for name in ("distance", "passes", "converged")
        )
        departure = np.c_[self.fertility.departure(fertility), self.mortality.departure(mortality)]
        by_sex = np.stack([hazards(paths, sex)[0] for sex in TWO_SEXES], axis=2)
        return JointFit(
            value, sd, relative_sd, by_sex, fitted, if_true, distance, passes, converged, departure
        )

    def _with_errors(
        self, indices: dict[tuple[str, str], Index], stage: Stage, found: Posterior, knots: Array
    ) -> dict[tuple[str, str], Array]:
        """Each index, and its s.d. with and without the errors that all the areas share.

        That is sqrt(g' V g + what the paths cannot express^2).
        """
        own, figures = covariance_on_paths(found.covariance, knots), {}
        whole = own
        if stage.common is not None:
            whole = own + covariance_on_paths(stage.common[None], knots)
        for series, (value, gradient) in indices.items():
            unexpressed = self.priors.index_errors[series] ** 2
            sds = [
                np.sqrt(np.einsum("atc,atcd,atd->at", gradient, v, gradient) + share * unexpressed)
                for v, share in ((whole, 1), (own, stage.own_share))
            ]
            figures[series] = np.array([value, *sds])
        return figures
