"""Write the example `made_up_districts`: a simulated census of 300 districts, with outlines."""

import json
from pathlib import Path

import numpy as np

import indirecta as ind

FOLDER = Path(__file__).parents[1] / "shared-tables" / "surveys"
ACROSS, DOWN, SEED = 20, 15, 15
REGIONS = ("North-west", "North", "North-east", "South-west", "South", "South-east")
COUNTS = {"children": ["women", "children_born", "children_surviving"], "mother": ["alive", "dead"]}


def main() -> None:
    random = np.random.default_rng(SEED)
    row, column = np.divmod(np.arange(ACROSS * DOWN), ACROSS)
    regions = np.array(REGIONS)[3 * (row < 7) + column * 3 // ACROSS]
    town = 9 * np.exp(-((row - 4) ** 2 + (column - 14) ** 2) / 14)
    e0 = 63 + town - 0.55 * row + random.normal(0, 1.5, len(row))
    options = {"areas": len(row), "size": 1500, "seed": SEED, "e0": e0, "tfr": 4.5 + (60 - e0) / 8}
    for question, counts in COUNTS.items():
        table = ind.simulate_survey(question, **options)
        table = table[table["age"].str.partition("-")[0].astype(int).between(15, 45)]
        table = table.assign(
            region=regions[table["area"] - 1], district=table["area"].map("D{}".format)
        )
        table = table[["region", "district", "age", *counts]].astype(dict.fromkeys(counts, int))
        table.to_csv(FOLDER / f"made_up_districts_{question}.csv", index=False)
    y, x = np.mgrid[: DOWN + 1, : ACROSS + 1].astype(float)
    corners = np.dstack([x + 0.9 * np.sin(y / 2.5), y + 0.8 * np.sin(x / 3)])
    # In the open Atlantic, where no real district lies.
    corners = ((corners + random.uniform(-0.3, 0.3, corners.shape)) / 5 + (-25, -10)).round(2)
    features = [
        {
            "type": "Feature",
            "properties": {"district": f"D{place + 1}"},
            "geometry": {
                "type": "Polygon",
                "coordinates": [corners[[r, r, r + 1, r + 1, r], [c, c + 1, c + 1, c, c]].tolist()],
            },
        }
        for place, (r, c) in enumerate(zip(row, column, strict=True))
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features}, separators=(",", ":"))
    (FOLDER / "made_up_districts.geojson").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
