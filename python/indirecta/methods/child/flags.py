"""What can be doubtful in an estimate of child mortality."""

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flags import Flag

# Of the Coale-Demeny tables, only those near the last level lose fewer infants than this.
LOWEST_PROPORTION_DEAD = 0.01
HIGHEST_PROPORTION_DEAD = 0.5

YOUNG_MOTHERS = Flag(
    "young_mothers",
    "children of mothers aged 15-19 die more than others, so this is often too high",
)
NO_BIRTHS = Flag("no_births", "the women of this age report no children", explains_blank=True)
NO_DEATHS = Flag("no_deaths", "no child is reported dead, which does not show that none die")
LOW_MORTALITY = Flag(
    "low_mortality",
    f"under {LOWEST_PROPORTION_DEAD:.0%} of the children have died, and the method was built for "
    "heavier mortality",
)
HIGH_MORTALITY = Flag(
    "high_mortality",
    f"over {HIGHEST_PROPORTION_DEAD:.0%} of the children have died; check that the surviving were "
    "not taken for the dead",
)
NO_PARITY_RATIO = Flag(
    "no_parity_ratio",
    "a group under 30 is missing or has no children, so a parity ratio that the method needs "
    "cannot be formed and the estimate is blank",
    warns=True,
)
NOT_A_PROBABILITY = Flag(
    "not_a_probability", "the formula gives a value outside 0 to 1, so it is blank", warns=True
)


def probability(values: Array, name: str = "q") -> Estimates:
    """The column, blank and flagged where it is no probability."""
    impossible = (values < 0) | (values > 1)
    # Adding zero turns -0.0 into 0.0.
    return Estimates(
        {name: np.where(impossible, np.nan, values + 0.0)}, flags={NOT_A_PROBABILITY: impossible}
    )
