"""What users stored with a release opens whole, and can be printed, drawn and passed on."""

import io
import pickle

import pandas as pd
import pytest

import indirecta as ind
from support.releases import RELEASES, STORED

pytestmark = pytest.mark.parametrize("release", RELEASES)


def unpickled(release, name):
    return pickle.loads((STORED / release / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize(("name", "kind"), [("result", ind.Result), ("analysis", ind.Analysis)])
def test_a_pickle_opens_whole(release, name, kind, tmp_path):
    value = unpickled(release, name)
    assert type(value) is kind
    then = pd.read_csv(STORED / release / f"{name}_table.csv")
    now = pd.read_csv(io.StringIO(value.table.to_csv(index=False)))
    pd.testing.assert_frame_equal(now[list(then)], then)
    assert value.title in repr(value)
    assert value.plot().axes
    value.to_excel(tmp_path / "saved.xlsx")
    value.to_json(tmp_path / "saved.json")
    assert repr(ind.read_result(tmp_path / "saved.json")) == repr(value)


def test_a_pickled_result_is_passed_on_with_its_errors(release):
    fitted = ind.fit_life_table(unpickled(release, "result"), l2=0.85)
    assert fitted.parameters["e0_se"].item() > 0


def test_a_pickled_analysis_writes_its_report(release, tmp_path):
    analysis = unpickled(release, "analysis")
    analysis.to_html(tmp_path / "report.html", language="es")
    assert "<h1" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_copy_of_a_stored_table_is_taken_as_coefficients(release):
    copy = STORED / release / "manual_x_orphanhood.csv"
    pd.testing.assert_frame_equal(pd.read_csv(copy), ind.get_table("manual_x_orphanhood"))
    data = ind.load_example("honduras_1983")
    given = ind.orphanhood(data, method="manual_x", mean_age=26.44, coefficients=copy)
    usual = ind.orphanhood(data, method="manual_x", mean_age=26.44)
    pd.testing.assert_series_equal(given.table["survival"], usual.table["survival"])
