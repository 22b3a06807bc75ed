"""How much shrinking gains in 300 simulated districts, over 40 seeded runs."""

import sys
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.districts import scores

if __name__ == "__main__":
    cases = {124: 0.156, 20: 0.042, 3: 0.009}
    table = pd.DataFrame({n: scores(n, share, runs=40) for n, share in cases.items()}).T
    table["cut"] = 1 - table["shrunk"] / table["direct"]
    print(table.rename_axis("deaths").round(3).to_string())
