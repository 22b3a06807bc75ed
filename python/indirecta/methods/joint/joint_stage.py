"""One of the joint model's two fits, fertility or mortality: its cells, prior and errors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.answer_errors import Term, cell_errors
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.posterior import Cells, Forward, Normal, Posterior, posterior
from indirecta.methods.joint.proportions_dead import from_link
from indirecta.methods.joint.survey_counts import QUESTION_AGES, SurveyCounts
from indirecta.methods.joint.time_paths import KNOTS

# A survey's place in the list, and one of its questions.
Block = tuple[int, str]
# The years before a survey that its answers say most about.
_YEARS_BEST_KNOWN = 10


@dataclass(frozen=True)
class Stage:
    """`errors` are "all" of the cells', those of the "method", and the reporting "patterns"."""

    blocks: list[Block]
    prior: Normal
    errors: dict[str, Normal]
    # For areas of one population: the share of the model's error that is an area's own, and the
    # covariance of the paths' errors that they all have in common.
    own_share: float = 1
    common: Array | None = None

    @classmethod
    def with_terms(
        cls, blocks: list[Block], prior: Normal, terms: dict[str, list[Term]]
    ) -> "Stage":
        sized = [(i, question, len(QUESTION_AGES[question])) for i, question in blocks]
        errors = {name: cell_errors(own, sized) for name, own in terms.items() if blocks}
        return cls(blocks, prior, errors)

    @property
    def binomial(self) -> bool:
        return any(question in KIN for _, question in self.blocks)

    @property
    def best_known(self) -> Array:
        """The places of the paths' best known values. The first is the level: h, or y0."""
        paths = len(self.prior.mean) // len(KNOTS)
        return np.flatnonzero(np.repeat(KNOTS == _YEARS_BEST_KNOWN, paths))

    def departure(self, found: Posterior) -> Array:
        """Each area's furthest path from the prior's mean, in the prior's standard deviations."""
        mean, covariance = self.prior
        scores = (found.theta - mean) / np.sqrt(covariance.diagonal())
        return np.abs(scores[:, self.best_known]).max(axis=1)

    def cells(self, surveys: Sequence[SurveyCounts]) -> Cells:
        blocks = [surveys[i].cells[question] for i, question in self.blocks]
        value, size = (np.concatenate([block[i] for block in blocks], axis=1) for i in (0, 1))
        design, end = np.zeros((*value.shape, value.shape[1])), 0
        for block in blocks:
            own = slice(end, end := end + block.value.shape[1])
            design[:, own, own] = block.design
        return Cells(value, size, design)

    def fit(self, surveys: Sequence[SurveyCounts], forward: Forward, areas: int) -> Posterior:
        if not self.blocks:
            mean, covariance = (np.broadcast_to(a, (areas, *a.shape)) for a in self.prior)
            none, zero = np.zeros((areas, 0)), np.zeros(areas, int)
            return Posterior(mean, covariance, none, none, zero * 1.0, zero, zero == 0)
        cells = self.cells(surveys)
        return posterior(forward, self.prior, self.errors["all"], cells, binomial=self.binomial)

    def answers(self, found: Posterior) -> Array:
        """(2, areas, cells): the answers expected with the misreporting found, and with none."""
        if not self.blocks:
            return np.array([found.links, found.links])
        if_true, patterns = found.links + self.errors["method"].mean, self.errors["patterns"]
        links = np.array([if_true + patterns.mean + found.alpha @ patterns.covariance, if_true])
        return from_link(links) if self.binomial else np.exp(links)
