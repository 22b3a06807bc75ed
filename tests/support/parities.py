"""Women by age and parity under constant rates by order, followed month by month."""

import numpy as np
import pandas as pd

_AGES = np.arange(12 * 15, 12 * 50) / 12


def women_by_parity(level=0.3, stopping=0.92, women=20_000, top=8):
    """A table with last year's births, and the true final ratios. Each birth slows the next."""
    shares, states, born = np.eye(21)[0], [], []
    for age in _AGES:
        pace = level * min((age - 15) / 6, 1) * min((50 - age) / 18, 1) * stopping ** np.arange(20)
        moving = shares[:-1] * pace / 12
        shares = shares - np.append(moving, 0) + np.append(0, moving)
        states.append(shares)
        born.append(np.append(0, moving))
    last_year = pd.DataFrame(born).rolling(12, min_periods=1).sum().to_numpy()

    def cells(months):
        groups = np.reshape(months, (7, 60, -1)).mean(axis=1)
        return women * np.add.reduceat(groups, range(top + 1), axis=1).ravel()

    labels = {"age": np.repeat(range(15, 50, 5), top + 1), "parity": np.tile(range(top + 1), 7)}
    reached = np.cumsum(shares[::-1])[::-1]
    table = pd.DataFrame({**labels, "women": cells(states), "births": cells(last_year)})
    return table, reached[1 : top + 1] / reached[:top]
