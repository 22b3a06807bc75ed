"""One known table in random layouts and languages is read to its figures, or refused."""

import random

import numpy as np

import indirecta as ind
from indirecta.labels.sexes import sex_named
from support.layouts import known_table, written

# The last two put a page break after a name, and subtotals within a second sex.
SEEDS = [*range(100), 546, 274]


def refusal(seed, folder):
    """The error's text, or None once the figures have proved right."""
    dice = random.Random(seed)
    known = known_table(dice)
    path, area = written(known, dice, folder)
    by = [area if name == "area" else name for name in known.by]
    try:
        frame = ind.read_data(path)
        # A column of sexes goes by the file's own header.
        by = [next((h for h in ("Sexo", "Sexe") if h in frame), n) if n == "sex" else n for n in by]
        if known.question == "mother":
            table = ind.orphanhood(frame, mean_age=27, by=by).table
            figure = "proportion_alive"
        else:
            table, figure = ind.completed_fertility(frame, by=by).details["parities"], "parity"
    except ind.InputError as error:
        return f"{known.choices}: {error}"
    groups = list(table.groupby(by)) if by else [((), table)]
    assert len(groups) == len(known.areas) * len(known.sexes), (seed, known.choices)
    for labels, rows in groups:
        names = dict(zip(known.by, labels, strict=True))
        expected = known.figures(
            names.get("area", known.areas[0]), sex_named(names.get("sex", "female"))
        )
        np.testing.assert_allclose(rows[figure], expected, 1e-12, err_msg=f"{seed} {known.choices}")
    return None


def test_no_layout_is_misread_and_none_of_these_is_refused(tmp_path):
    refusals = {seed: refusal(seed, tmp_path) for seed in SEEDS}
    assert {seed: text for seed, text in refusals.items() if text} == {}
