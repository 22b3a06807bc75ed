"""Read a table from a file."""

import os
from pathlib import Path

import pandas as pd

from indirecta.errors import InputError


def read_data(path: str | os.PathLike[str]) -> pd.DataFrame:
    """Read a table from a CSV file.

    Parameters
    ----------
    path
        The file.

    Returns
    -------
    data frame
        The table.
    """
    try:
        return pd.read_csv(
            Path(path).expanduser(),
            float_precision="round_trip",
            keep_default_na=False,
            na_values=[""],
        )
    except (OSError, ValueError) as error:
        raise InputError(f"Could not read {os.fspath(path)}: {error}") from error
