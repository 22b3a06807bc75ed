"""A check's status for every area: "ok", "low", "high", or empty where it cannot be made."""

from typing import Any

import numpy as np

from indirecta.arrays import Array

Check = dict[str, Any]
AGREEMENT = 0.1


def judged(
    name: str, subject: str, value: Array, low: Any, high: Any, reference: Any = np.nan
) -> Check:
    status = np.select([value < low, value > high], ["low", "high"], "ok")
    known = np.isfinite(value) & ~np.isnan(low) & ~np.isnan(high)
    row = {"check": name, "subject": subject, "status": np.where(known, status, "")}
    return row | {"value": value, "reference": reference}


def widened(limits: tuple[Any, Any], usual: Any, se: Array) -> tuple[Array, Array]:
    """Limits that leave room for chance: at least two standard errors around the usual value."""
    return np.fmin(limits[0], usual - 2 * se), np.fmax(limits[1], usual + 2 * se)


def agreement(name: str, subject: str, value: Array, reference: Array, se: Any = 0) -> Check:
    """Two figures disagree if they differ by a tenth, and by more than chance would have it."""
    room = np.maximum(AGREEMENT * reference, 2 * np.nan_to_num(se))
    return judged(name, subject, value, reference - room, reference + room, reference)
