"""Read the areas' boundaries, match them by name, and keep each as a small outline."""

import os
import re
import unicodedata
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.question_tables import as_text
from indirecta.arrays import Array
from indirecta.errors import InputError, listed, warn

NEEDS_GEOPANDAS = 'Maps need GeoPandas. Install it with: pip install "indirecta[maps]"'
# Outlines are drawn on a square of this side, and simplified until they have this few corners.
MAP_SIZE, _MOST_CORNERS = 2000, 60_000


def read_boundaries(source: Any) -> list[Any]:
    """Each layer of a file as a GeoDataFrame, or the one that was given."""
    try:
        import geopandas
    except ImportError:
        raise InputError(NEEDS_GEOPANDAS) from None
    shapes = source
    if isinstance(source, str | os.PathLike):
        path = Path(os.path.expanduser(source))
        if not path.exists():
            raise InputError(f"The boundaries file {os.fspath(source)} does not exist.")
        try:
            if len(layers := geopandas.list_layers(path).dropna(subset="geometry_type")) > 1:
                return [geopandas.read_file(path, layer=name) for name in layers["name"]]
            shapes = geopandas.read_file(path)
        except (RuntimeError, ValueError, OSError) as error:
            raise InputError(
                f"Could not read {os.fspath(source)} as GeoJSON, a shapefile or a GeoPackage: "
                f"{error}"
            ) from None
    if not isinstance(shapes, geopandas.GeoDataFrame):
        raise InputError("boundaries must be a GeoJSON file, a shapefile or a GeoPackage.")
    return [shapes]


def matched_outlines(layers: list[Any], labels: pd.DataFrame) -> pd.DataFrame:
    """A row for each shape: its `name`, its `area` (blank if none), and its `outline` for SVG.

    Of several layers, the one that matches most areas is taken.
    """
    layers = [s[s.geom_type.isin(["Polygon", "MultiPolygon"]) & ~s.is_empty] for s in layers]
    if not (layers := [shapes for shapes in layers if len(shapes)]):
        raise InputError("The boundaries hold no polygon. A map needs the areas' outlines.")
    tried = [(shapes, _matches(shapes, labels)) for shapes in layers]
    shapes, found = max(tried, key=lambda pair: len(set(pair[1]["area"]) - {""}))
    names = area_names(labels, list(labels))
    if not (matched := set(found["area"]) - {""}):
        columns = [column for column in shapes if column != shapes.geometry.name]
        raise InputError(
            f"No column of the boundaries ({listed(columns)}) tells apart the areas "
            f"{listed(names)}. Give the file the same names or codes as the tables."
        )
    lost = [name for name in names if name not in matched]
    spare = list(found["name"][found["area"] == ""])
    said = [f"These areas have no boundary, and are on no map: {listed(lost)}."] * bool(lost)
    said += [f"These boundaries match no area: {listed(spare)}."] * bool(spare)
    if said:
        warn(" ".join([*said, "The report lists them all."]))
    return found.assign(outline=_outlines(shapes))


def _key(label: str) -> str:
    """Case, Latin accents, punctuation and a code's leading zeros do not count."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", label.casefold()))
    spaced = "".join(" " if unicodedata.category(c)[0] in "PZ" else c for c in plain)
    return " ".join(word.lstrip("0") or "0" for word in spaced.split())


def _matches(shapes: Any, labels: pd.DataFrame) -> pd.DataFrame:
    texts = {c: as_text(shapes[c]) for c in shapes if c != shapes.geometry.name}
    theirs = {column: values.map(_key) for column, values in texts.items()}
    ours = {column: as_text(labels[column]).map(_key) for column in labels}
    pairs = {by: c for by, keys in ours.items() if (c := _best_column(by, keys, theirs))}
    if not pairs:
        return pd.DataFrame({"name": [""] * len(shapes), "area": "", "columns": ""})
    keys = pd.Series(list(zip(*(ours[by] for by in pairs), strict=True)))
    # Areas that the file cannot tell apart get no shape, rather than each other's.
    single = ~keys.duplicated(keep=False).to_numpy()
    names = np.array(area_names(labels, list(labels)), dtype=object)
    area_of = dict(zip(keys[single], names[single], strict=True))
    used = list(pairs.values())
    return pd.DataFrame(
        {
            "name": [", ".join(row) for row in zip(*(texts[c] for c in used), strict=True)],
            "area": [area_of.get(key, "") for key in zip(*(theirs[c] for c in used), strict=True)],
            "columns": ", ".join(map(str, used)),
        }
    )


def _best_column(by: str, ours: pd.Series, theirs: dict[str, pd.Series]) -> str | None:
    """The column of the same name, or else the one that holds most of the labels."""
    shared = {column: len(set(ours) & set(keys) - {""}) for column, keys in theirs.items()}
    for column, count in shared.items():
        if count and _key(str(column)) == _key(by):
            return column
    best = [column for column, count in shared.items() if count == max(shared.values()) > 0]
    if any(not theirs[best[0]].equals(theirs[column]) for column in best):
        raise InputError(
            f"The boundaries' columns {listed(best)} all fit {by!r}, and differ. Give the right "
            "one the same name in the boundaries and in the tables."
        )
    return best[0] if best else None


def _outlines(shapes: Any) -> list[str]:
    import shapely

    geometry = shapes.geometry.to_numpy()
    points = shapely.get_coordinates(geometry)
    in_degrees = shapes.crs is None or shapes.crs.is_geographic
    if in_degrees and (np.abs(points) <= (360, 90)).all():
        # A country across the 180th meridian, such as Fiji, is kept in one piece.
        if np.ptp(points[:, 0] % 360) < np.ptp(points[:, 0]) - 1:
            points[:, 0] %= 360
        points[:, 0] *= np.cos(np.radians((points[:, 1].min() + points[:, 1].max()) / 2))
    points[:, 1] *= -1
    points = (points - points.min(axis=0)) * MAP_SIZE / (np.ptp(points, axis=0).max() or 1)
    geometry = shapely.set_coordinates(geometry.copy(), points)
    for tolerance in (1, 2, 4, 8, 16):
        geometry = shapely.simplify(geometry, tolerance)
        if shapely.get_num_coordinates(geometry).sum() <= _MOST_CORNERS:
            break
    rings = (shapely.get_rings(shapely.get_parts(shape)) for shape in geometry)
    return [_path([shapely.get_coordinates(ring) for ring in own]) for own in rings]


def _path(rings: list[Array]) -> str:
    """Islands too small to see are left out, unless the area has nothing else."""
    seen = [ring for ring in rings if np.ptp(ring, axis=0).max() >= 2] or rings[:1]
    parts = []
    for ring in seen:
        corners = ring[:-1].round().astype(int)
        steps = " ".join(map(str, np.diff(corners, axis=0).ravel())).replace(" -", "-")
        parts.append(f"M{corners[0, 0]} {corners[0, 1]}l{steps}z")
    return "".join(parts)
