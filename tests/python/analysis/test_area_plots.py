"""An analysis draws the rankings and maps of its page, and a long page shows its progress."""

import numpy as np
import pytest

import indirecta as ind
from indirecta import progress
from indirecta.report.figures import analysis_plot_data
from support.provinces import NAMES, mapped_provinces
from support.surveys import analysed

pytest.importorskip("geopandas")


def under_five(analysis):
    return analysis.headline.query("measure == 'q0_5'")


def test_a_ranking_names_the_areas_in_order_beside_the_whole(tmp_path):
    analysis = mapped_provinces()
    (axes,) = analysis.plot("ranking_q0_5", path=tmp_path / "ranking.png").axes
    highest_first = under_five(analysis).sort_values("estimate", ascending=False)
    assert [label.get_text() for label in axes.get_yticklabels()] == list(highest_first["area"])
    whole = 1000 * under_five(analysis.whole)["estimate"].item()
    assert axes.lines[-1].get_xdata() == pytest.approx([whole, whole])


def test_a_map_hatches_just_the_areas_that_may_equal_the_whole(tmp_path):
    analysis = mapped_provinces()
    data = analysis_plot_data(analysis, "map_q0_5")
    rows, whole = under_five(analysis), under_five(analysis.whole)["estimate"].item()
    reaches = (rows["relative_lower"] <= whole) & (whole <= rows["relative_upper"])
    unclear = set(rows["area"][reaches])
    x, y = ((data.lines[c] + data.lines[f"to_{c}"]).to_numpy() / 2 for c in "xy")
    hatched = {
        area
        for area, own in data.marks.groupby("area")
        if np.any((own.x.min() < x) & (x < own.x.max()) & (own.y.min() < y) & (y < own.y.max()))
    }
    assert set() < hatched == unclear < set(NAMES)
    assert data.caption.endswith("(1): Isla")
    assert set(data.marks["series"][data.marks["area"] == ""]) == {"No estimate"}
    (axes,) = analysis.plot("map_q0_5", path=tmp_path / "map.png").axes
    assert len(axes.collections[0].get_paths()) == 30


def test_where_picks_areas_and_a_wrong_plot_says_why():
    analysis, some = mapped_provinces(), {"area": NAMES[:2]}
    assert set(analysis_plot_data(analysis, "map", some).marks["area"]) == set(NAMES[:2])
    with pytest.raises(ind.InputError, match="No area on the map has area = 'Isla'"):
        analysis.plot("map", where={"area": "Isla"})
    with pytest.raises(ind.InputError, match="ranking_e0_female"):
        analysis.plot("ranking_e0")
    with pytest.raises(ind.InputError, match="Give analyze by and boundaries"):
        analysed("honduras_1972").plot("map")


def test_a_long_report_shows_a_progress_bar(tmp_path, monkeypatch, capsys):
    analysis = analysed("honduras_1972_1983")
    monkeypatch.setattr(progress, "SECONDS_BEFORE_BAR", 0)
    monkeypatch.setattr(progress, "_is_watched", lambda: True)
    analysis.to_html(tmp_path / "report.html")
    assert "Writing the report" in capsys.readouterr().err
