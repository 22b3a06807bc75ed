"""Thirty provinces on a grid of squares. The last has no square, and one square has no province."""

import warnings
from functools import cache

import indirecta as ind
from support.surveys import DATE, in_areas

NAMES = [*(f"Provincia {i}" for i in range(1, 29)), "RÉGION AUTONOME DE LA CÔTE CARAÏBE", "Isla"]


@cache
def mapped_provinces():
    import geopandas
    import shapely

    squares = [shapely.box(i % 6, i // 6, i % 6 + 1, i // 6 + 1) for i in range(30)]
    shapes = geopandas.GeoDataFrame({"area": [*NAMES[:-1], "Lago"]}, geometry=squares, crs=3857)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ind.IndirectaWarning)
        choices = {"trend.fit": False}
        return ind.analyze(
            in_areas(NAMES), date=DATE, by="area", boundaries=shapes, choices=choices
        )
