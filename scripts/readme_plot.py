"""Remake the README's plot, which is one of those in the report on Honduras."""

from pathlib import Path

import indirecta as ind

if __name__ == "__main__":
    image = Path(__file__).resolve().parent.parent / "docs" / "images" / "honduras_1972.png"
    ind.analyze(ind.load_example("honduras_1972")).plot("life_tables", path=image)
