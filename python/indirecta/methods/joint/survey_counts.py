"""One survey's answers as the joint model takes them. Every array has areas on its first axis."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.posterior import Cells

# The age groups of each question. The mothers' mean age is one cell, with no age.
FERTILITY_AGES = {
    "parity": KIN["children"].ages,
    "births": KIN["children"].ages,
    "mean_age": np.array([np.nan]),
}
QUESTION_AGES = FERTILITY_AGES | {question: kin.ages for question, kin in KIN.items()}
# A Poisson count of 2,500 has an error of 2%.
_COUNT_FOR_MEAN_AGE = 2500


def counted(
    question: str,
    value: Array,
    size: Array,
    design_effect: float = 1,
    replicates: Array | None = None,
) -> Cells:
    """Proportions dead, or children or births a woman, each out of `size`; blank if not asked.

    From (replicates, areas, groups), the design is sum(d d') with d = (replicate - value) / the
    standard error of a simple sample. A group with no events takes the others' mean design
    effect, and none is taken as under 1, since few events can give a small one by chance. Our own.
    """
    asked = np.isfinite(value) & (size > 0)
    value, size = np.where(asked, value, np.nan), np.where(asked, size, 0)
    unit = np.eye(value.shape[1])
    design = np.broadcast_to(unit, (*value.shape, len(unit)))
    if replicates is not None:
        with np.errstate(all="ignore"):
            simple = np.sqrt(value * (1 - value * (question in KIN)) / size)
            apart = np.nan_to_num((replicates - value) / simple, nan=0, posinf=0, neginf=0)
        design = np.einsum("rag,rah->agh", apart, apart)
        effects, known = np.einsum("agg->ag", design), simple > 0
        usual = effects.sum(axis=1, keepdims=True) / np.maximum(known.sum(axis=1)[:, None], 1)
        design = (
            design + (np.maximum(np.where(known, effects, usual), 1) - effects)[..., None] * unit
        )
    return Cells(value, size, design if design_effect == 1 else design_effect * design)


def stated_mean_age(mean_age: Array) -> Cells:
    """The mothers' mean age at birth in each area, as one more observation."""
    return counted("mean_age", mean_age[:, None], _COUNT_FOR_MEAN_AGE / mean_age[:, None])


@dataclass(frozen=True)
class SurveyCounts:
    """`figures` has a value for each area, by question and name.

    Fathers need `age_gap`, or where that is blank their `mean_age`. Husbands and wives need `smam`
    and `spouse_mean_age`.
    """

    name: str
    date: float
    cells: dict[str, Cells]
    figures: dict[tuple[str, str], Array] = field(default_factory=dict)
    by_age_at_birth: bool = False

    def of_areas(self, areas: Array) -> "SurveyCounts":
        return replace(
            self,
            cells={q: Cells(*(part[areas] for part in own)) for q, own in self.cells.items()},
            figures={key: values[areas] for key, values in self.figures.items()},
        )

    def asked(self, questions: Iterable[str]) -> Array:
        """The areas that have answers to any of the questions."""
        asked = np.zeros(len(next(iter(self.cells.values())).size), bool)
        for question in self.cells.keys() & set(questions):
            asked |= self.cells[question].size.any(axis=1)
        return asked
