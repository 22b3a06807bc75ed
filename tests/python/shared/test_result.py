import pickle

import pandas as pd
import pytest

import indirecta as ind

HOSTILE = "_<b>$\\x$"
SURVEYS = ind.load_example("honduras_three_surveys").replace({"survey": {"Census 1974": HOSTILE}})
RESULT = ind.orphanhood(SURVEYS, by="survey")


def test_prints_as_a_worksheet_under_its_method_and_citation():
    lines = repr(ind.orphanhood(ind.load_example("honduras_1983"))).splitlines()
    assert "Manual X regression" in lines[0] and "United Nations (1983)" in lines[1]
    row = lines[lines.index("Worksheet") + 3].split()
    assert row[:7] == ["20-24", "0.9147", "25", "50", "0.9095", "9.52", "1974.27"]


def test_labels_stay_text_in_html_and_plots(tmp_path):
    assert "<b>" not in RESULT._repr_html_() and "&lt;b&gt;" in RESULT._repr_html_()
    figure = RESULT.plot(path=tmp_path / "plot.png")
    assert HOSTILE in [text.get_text() for text in figure.legends[0].get_texts()]


def test_plot_draws_the_chosen_column_and_population():
    line = RESULT.plot("e25", where={"survey": HOSTILE}).axes[0].lines[0]
    rows = RESULT.table[RESULT.table["survey"] == HOSTILE]
    assert line.get_xydata().tolist() == rows[["date", "e25"]].to_numpy().tolist()
    with pytest.raises(ind.InputError, match="no such column"):
        RESULT.plot("height")


def test_survives_pickle():
    copy = pickle.loads(pickle.dumps(RESULT))
    pd.testing.assert_frame_equal(copy.table, RESULT.table)
    assert repr(copy) == repr(RESULT)


def test_changing_one_result_leaves_the_next_alone():
    data = ind.load_example("honduras_1983")
    first = ind.orphanhood(data)
    expected = repr(first)
    first.table.loc[0, ["flag", "n"]] = ["mine", 99]
    first.table.columns.name = "mine"
    assert repr(ind.orphanhood(data)) == expected
    assert ind.orphanhood(data).table.columns.name is None
