"""Life tables as an office prints them, one to a page."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from indirecta.labels.ages import age_label
from indirecta.labels.languages import Words
from indirecta.output.xlsx_pages import Block, Number, Page
from indirecta.report.step_tables import Footnotes
from indirecta.results.result import Result

RADIX = 100_000
# Each column's decimals. Those with none count people or their years, of the radix.
LIFE_COLUMNS = {"mx": 5, "qx": 5, "lx": 0, "dx": 0, "Lx": 0, "Tx": 0, "ex": 1}


def lettered(footnotes: Footnotes) -> list[str]:
    colon = footnotes.words.colon
    return [f"{letter}{colon}{meaning}" for meaning, letter in footnotes.letters.items()]


def life_tables_page(title: str, blocks: list[Block]) -> Page:
    return Page(title, [10, *[17] * len(LIFE_COLUMNS), 9], blocks, apart=True)


def life_table_block(
    words: Words,
    names: Sequence[str],
    frame: pd.DataFrame,
    result: Result,
    radix_note: str = "book.radix",
    notes: Sequence[str] = (),
    e0_flags: str = "",
) -> Block:
    """`names` say whose table it is, and `e0_flags` are marked on its first row."""
    values = {name: frame[name].to_numpy(float) for name in LIFE_COLUMNS if name != "dx"}
    values["dx"], scale = values["lx"] * values["qx"], RADIX / values["lx"][0]
    columns = [
        [Number(value, places) for value in (values[name] * (1 if places else scale)).tolist()]
        for name, places in LIFE_COLUMNS.items()
    ]
    groups = zip(frame["age"], frame["width"].to_numpy(float), strict=True)
    ages = [age_label(age, np.inf if np.isnan(w) else w).replace("-", "–") for age, w in groups]
    footnotes, flags = Footnotes(words), frame["flag"].tolist()
    flags[0] = ";".join(dict.fromkeys(f"{flags[0]};{e0_flags}".split(";")))
    marks = [footnotes.marks(own, result) for own in flags]
    headers = [words("column.age"), *(words(f"book.{name}") for name in LIFE_COLUMNS)]
    return Block(
        " · ".join(filter(None, [words("book.life_table"), *names])),
        [*headers, words("column.flag")],
        [list(row) for row in zip(ages, *columns, marks, strict=True)],
        [
            words(radix_note, radix=words.number(RADIX)),
            *notes,
            *lettered(footnotes),
            f"{words('column.source')}{words.colon}{words.citation(result.citation)}",
        ],
    )
