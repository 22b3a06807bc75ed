"""Published numbers, and how to hold a result against them."""

from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[2]


def published(name):
    """A file of tests/published."""
    frame = pd.read_csv(ROOT / "tests" / "published" / f"{name}.csv")
    return frame.assign(flag=frame["flag"].astype(object).fillna("")) if "flag" in frame else frame


def unflagged(rows, column):
    """A printed column, blank where the row's flag names it as a misprint."""
    return rows[column].mask([column in flag.split(";") for flag in rows["flag"]])


def assert_within(actual, expected, tolerance):
    """Every expected value that is not blank is matched; at least one must be given."""
    actual, expected = np.broadcast_arrays(np.asarray(actual, float), np.asarray(expected, float))
    given = ~np.isnan(expected)
    assert given.any(), "nothing to compare"
    gaps = np.abs(actual - expected) - np.asarray(tolerance, float)
    assert (gaps[given] <= 1e-12).all(), f"got {actual[given]}, expected {expected[given]}"


def flags_of(frame):
    """Each row's flags as a set."""
    return [set(filter(None, text.split(";"))) for text in frame["flag"]]


def inquiries(case):
    """The two tables of orphanhood that a file has side by side."""
    return [
        case[["age", "mean_age"]].assign(
            proportion_alive=case[f"alive_{i}"], date=case[f"date_{i}"]
        )
        for i in (1, 2)
    ]
