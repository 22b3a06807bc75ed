"""What to draw, as plain data, so that Matplotlib and ggplot2 draw the same plot."""

from dataclasses import dataclass
from typing import Any

AXIS_LABELS = {
    "age": "Age",
    "date": "Date",
    "years_before": "Years before the survey",
    "to_age": "Age survived to",
    "survival": "Probability of surviving",
    "level": "Model life table level",
    "e0": "Life expectancy at birth",
    "e25": "Life expectancy at age 25",
    "q15_50": "Probability of dying between 15 and 50",
    "q15_60": "Probability of dying between 15 and 60",
    "q30_60": "Probability of dying between 30 and 60",
    "q0_1": "Probability of dying before age 1",
    "q0_5": "Probability of dying before age 5",
    "parity": "Children ever born per woman",
    "lx": "Proportion surviving from birth",
    "qx": "Probability of dying in the age group",
    "mx": "Death rate",
    "ex": "Life expectancy",
}


@dataclass(frozen=True)
class Layer:
    """Columns of a result's table, or of its `details[source]`, drawn one way.

    `kind` is "points" (with intervals, hollow where flagged), "joined" (the same, with a line
    through them in row order), "line" (with a band if y has limits), "crosses" (bare marks) or
    "bars". `group` names a column that splits the layer into series, and `panel` one that splits
    it into panels. `used` names one that says which points were fitted: the others are hollow.
    It may be "flag", where only the others have one. Rows with the flag `unless` are not drawn.
    A line whose source is "parameters" is level, and runs across the first layer's points.
    """

    kind: str
    x: str
    y: str
    label: str = ""
    source: str = "table"
    group: str = ""
    panel: str = ""
    used: str = ""
    unless: str = ""


@dataclass(frozen=True)
class Chart:
    """A result's plot. An axis without a label takes the usual one for its column."""

    layers: tuple[Layer, ...]
    x_label: str = ""
    y_label: str = ""
    log_y: bool = False
    # Each population is one point of a single plot, as the areas of a ranking are.
    across_populations: bool = False
    # The height of a level line to compare with, and its name.
    reference: float | None = None
    reference_label: str = ""
    # What a reader must know of this plot, in whole sentences.
    remark: str = ""

    @classmethod
    def from_dict(cls, fields: dict[str, Any]) -> "Chart":
        return cls(**{**fields, "layers": tuple(Layer(**layer) for layer in fields["layers"])})
