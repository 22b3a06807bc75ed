"""A made-up census in which 400 women die for every 100,000 births, at every age."""

import numpy as np
import pandas as pd


def census_deaths():
    births = np.array([10_000, 20_000, 18_000, 13_000, 8000, 3000, 1000])
    related = births // 250
    return pd.DataFrame(
        {
            "age": np.arange(15, 50, 5),
            "women": np.arange(100_000, 30_000, -10_000),
            "births": births,
            "deaths": related + 250,
            "pregnancy_deaths": related,
        }
    )
