"""An analysis by area: its whole population, its shrunk figures and its maps."""

import json
import re

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta import progress
from indirecta.analysis.boundaries import matched_outlines, read_boundaries
from indirecta.report.area_figures import Compared
from indirecta.report.page import as_html
from support.surveys import DATE, analysed, figure, honduras, in_areas

QUICK = {"headline": "chain", "trend.fit": False}
JOINT_AND_SHRUNK = {"headline": "joint", "small_areas.fit": True}


def by_area(table, **options):
    return ind.analyze({"children": table}, date=DATE, by="area", choices=QUICK, **options)


def residences(total=None):
    table = ind.load_example("honduras_1972_children").rename(columns={"residence": "area"})
    parts = table[table["area"] != "total"]
    added = parts.drop(columns="area").groupby("age", as_index=False).sum()
    return pd.concat([parts, added.assign(area=total)]) if total else parts, added


@pytest.mark.parametrize("total", [None, "Total", "Todo el país", "Honduras"])
def test_the_whole_is_the_sum_and_a_total_is_not_counted_twice(total):
    table, added = residences(total)
    analysis = by_area(table)
    alone = ind.analyze({"children": added}, date=DATE, choices=QUICK)
    pd.testing.assert_frame_equal(analysis.whole.table, alone.table)
    assert Compared(analysis).names == ["rural", "urban"]
    assert set(analysis.table["area"]) == set(table["area"])
    assert analysis.findings[0] == alone.findings[0]


def test_subtotals_and_impossible_areas_stay_out_of_the_sum():
    table, added = residences("Total")
    north, south = table.assign(region="North"), table.assign(region="South")
    faulty = added.assign(region="South", area="wrong", children_surviving=10**7)
    tables = {"children": pd.concat([north, south, faulty])}
    analysis = ind.analyze(tables, date=DATE, by=["region", "area"], choices=QUICK)
    counts = added.set_index("age").mul(2).reset_index()
    alone = ind.analyze({"children": counts}, date=DATE, choices=QUICK)
    pd.testing.assert_frame_equal(analysis.whole.table, alone.table)
    assert (analysis.areas["role"] == "subtotal").sum() == 2
    assert "in 1 of the areas (South, wrong)" in " ".join(analysis.findings)


def test_women_whose_children_are_blank_do_not_lower_the_wholes_parity():
    table = residences()[0].astype({"children_born": float, "children_surviving": float})
    table.loc[table.index[2], ["children_born", "children_surviving"]] = np.nan
    analysis = by_area(table)
    parities = analysis.results["children"].table.query("age == 25")["parity"].dropna()
    assert analysis.whole.results["children"].table["parity"][2] == pytest.approx(parities.item())


def test_proportions_are_not_added_up():
    mothers = honduras("mother")["mother"]
    table = mothers[["age"]].assign(proportion_alive=mothers.eval("alive / (alive + dead)"))
    tables = {"mother": pd.concat([table.assign(area=name, mean_age=27) for name in "ab"])}
    analysis = ind.analyze(tables, date=DATE, by="area", choices=QUICK)
    assert analysis.whole is None
    assert "no figures for the whole population" in as_html(analysis)


def test_every_question_is_summed_and_the_areas_have_one_order():
    names = ["Area 1", "Area 2", "Area 10"]
    analysis = ind.analyze(in_areas(names), date=DATE, by="area", choices=QUICK)
    for measure, sex in (("tfr", None), ("e0", "female"), ("e0", "male"), ("cbr", None)):
        one = figure(analysed("honduras_1972"), measure, sex)["estimate"]
        assert figure(analysis.whole, measure, sex)["estimate"] == pytest.approx(one, rel=1e-3)
    assert list(dict.fromkeys(re.findall(r"(?m)^ *(Area \d+) ", repr(analysis)))) == names


def test_the_example_goes_to_shrunk_figures_and_maps(tmp_path):
    analysis = analysed("made_up_districts")
    table = ind.load_example("made_up_districts").replace(".toml", "_children.csv")
    by_hand = ind.small_areas(table, by="district", within="region", date="2020-07-01").table
    ours = analysis.headline.query("measure == 'q0_5'").merge(by_hand, on="district")
    assert len(ours) == 300
    assert ours["estimate"].to_numpy() == pytest.approx(ours["q0_5"].to_numpy())
    assert "shrunk" in " ".join(analysis.findings)
    analysis.to_json(tmp_path / "saved.json")
    page = as_html(ind.read_result(tmp_path / "saved.json"))
    assert page.count('class="drawing map"') == page.count('class="hatched"') >= 2
    assert 'class="unmatched"' not in page


def squares(folder, **columns):
    corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    features = [
        {
            "type": "Feature",
            "properties": row,
            "geometry": {"type": "Polygon", "coordinates": [[(x + i, y) for x, y in corners]]},
        }
        for i, row in enumerate(pd.DataFrame(columns).to_dict("records"))
    ]
    path = folder / "areas.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def test_names_that_do_not_match_are_listed(tmp_path):
    with pytest.warns(ind.IndirectaWarning, match="no boundary.*urban.*match no area.*<b>Town"):
        analysis = by_area(residences()[0], boundaries=squares(tmp_path, n=["RURÁL", "<b>Town"]))
    assert list(analysis.boundaries["area"]) == ["rural", ""]
    listed = re.findall(r'class="unmatched">.*?</strong> (.*?)</p>', as_html(analysis))
    assert listed == ["urban.", "&lt;b&gt;Town."]


@pytest.mark.parametrize("ending", ["shp", "gpkg"])
def test_other_formats_and_projections_match_codes(ending, tmp_path):
    (shapes,) = read_boundaries(squares(tmp_path, id=[1, 2], code=["002", "001"]))
    shapes.to_crs(3857).to_file(tmp_path / f"areas.{ending}")
    layers = read_boundaries(tmp_path / f"areas.{ending}")
    found = matched_outlines(layers, pd.DataFrame({"code": [1, 2]}))
    assert list(found["area"]) == ["2", "1"]
    with pytest.raises(ind.InputError, match="all fit 'area', and differ"):
        matched_outlines(layers, pd.DataFrame({"area": [1, 2]}))
    with pytest.raises(ind.InputError, match="No column"):
        matched_outlines(layers, pd.DataFrame({"area": ["x", "y"]}))


def test_wrong_boundaries_are_refused(tmp_path):
    (tmp_path / "text.geojson").write_text("not a map")
    for name, message in (("text.geojson", "Could not read"), ("none.shp", "does not exist")):
        with pytest.raises(ind.InputError, match=message):
            by_area(residences()[0], boundaries=tmp_path / name)
    with pytest.raises(ind.InputError, match="with by"):
        ind.analyze(honduras("children"), date=DATE, boundaries=tmp_path / "text.geojson")


def test_the_report_says_how_many_checks_could_not_run():
    analysis = analysed("honduras_1972_1983")
    ran = analysis.checks["check"].nunique()
    assert re.search(rf"{ran} could run and \d\d could not", analysis.findings[-1])
    assert as_html(analysis).count('<table class="estimates">') == 2


def test_a_notebook_shows_the_findings_as_text():
    analysis = analysed("honduras_1972_residence")
    shown = analysis._repr_html_()
    assert analysis.whole.findings[0] in shown
    assert "<table" in shown
    assert "<script" not in shown


def test_an_area_without_the_table_is_not_ranked_among_shrunk_ones():
    sizes = {"children": 21, "mother": 20}
    tables = {q: ind.simulate_survey(q, areas=n, size=1500, seed=1) for q, n in sizes.items()}
    with pytest.warns(ind.IndirectaWarning):
        analysis = ind.analyze(tables, by="area", choices=QUICK | JOINT_AND_SHRUNK)
    adults = analysis.headline.query("measure == 'q15_60'").dropna(subset="estimate")
    assert list(adults["source"]) == ["small_areas_female"] * 20


def test_long_work_shows_a_progress_bar(monkeypatch, capsys):
    monkeypatch.setattr(progress, "SECONDS_BEFORE_BAR", 0)
    monkeypatch.setattr(progress, "_is_watched", lambda: True)
    by_area(residences()[0])
    ind.small_areas(residences()[0], by="area")
    assert re.search("(?s)Published methods: .*Shrinking: ", capsys.readouterr().err)


def test_errors_that_all_areas_share_do_not_hide_their_differences():
    tfr = np.repeat([3.6, 4.0, 4.4], 2)
    births = ind.simulate_survey("births", areas=6, size=200_000, tfr=tfr, seed=1)
    children = ind.simulate_survey("children", areas=6, size=200_000, tfr=tfr, seed=2)
    analysis = ind.analyze(
        {"births": births, "children": children}, by="area", choices={"trend.fit": False}
    )
    rows = Compared(analysis).rows.query("measure == 'tfr'").sort_values("area")
    assert list(rows["versus"].iloc[[0, 1, 4, 5]]) == ["lower", "lower", "higher", "higher"]
    assert (rows["lower"] < rows["whole"]).all()


def test_a_total_among_the_areas_has_the_joint_figures_of_the_whole():
    analysis = ind.analyze({"children": residences("Total")[0]}, date=DATE, by="area")
    shown = ["estimate", "lower", "upper"]
    total = analysis.headline.query("area == 'Total'")
    np.testing.assert_allclose(total[shown], analysis.whole.headline[shown], rtol=1e-6)
