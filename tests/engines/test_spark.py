"""Person records on a real local Spark."""

import shutil
import sys
from importlib.util import find_spec

import pandas as pd
import pytest

import indirecta as ind
from support.histories import members, women
from support.r import require
from support.records import (
    AWKWARD,
    HONDURAS,
    KIN,
    assert_awkward_text_is_harmless,
    assert_tabulates_back,
    clustered_sample,
    dhs_women,
    honduras,
)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    require(find_spec("pyspark") and shutil.which("java"), "PySpark with Java")
    from pyspark.sql import SparkSession

    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
        yield session
        session.stop()


@pytest.fixture
def on_spark(spark, tmp_path):
    def read(records):
        records.to_parquet(tmp_path / "records.parquet")
        return spark.read.parquet(str(tmp_path / "records.parquet"))

    return read


@pytest.mark.parametrize("question", HONDURAS)
def test_honduras_tabulates_back(question, on_spark):
    records, arguments, counts = honduras(question)
    assert_tabulates_back(ind.tabulate_records(on_spark(records), **arguments), counts)


def test_weights_clusters_and_blanks_agree_with_pandas(on_spark):
    records = clustered_sample()
    records.loc[3, "age"] = None
    arguments = {"question": "mother_death_year", "codes": KIN, "by": "group", "weights": "w"}
    arguments |= {"clusters": "psu", "strata": "stratum"}
    ours, expected = (ind.tabulate_records(r, **arguments) for r in (on_spark(records), records))
    pd.testing.assert_frame_equal(ours, expected, check_dtype=False)
    assert ours.attrs == expected.attrs


@pytest.mark.parametrize("question", ["births", "last_birth", "sister", "first_birth"])
def test_histories_and_labels_agree_with_pandas(question, on_spark):
    records = dhs_women(300)
    records["mm1_01"] = records["mm1_01"].map({1: "Male", 2: "[2] Female"})
    arguments = {"question": question, "preset": "dhs"}
    ours, expected = (ind.tabulate_records(r, **arguments) for r in (on_spark(records), records))
    pd.testing.assert_frame_equal(ours, expected, check_dtype=False)


def test_an_undeclared_code_is_named(on_spark):
    records = on_spark(pd.DataFrame({"age": ["20", "x"], "mother_alive": 1}))
    with pytest.raises(ind.InputError, match="such as 'x'"):
        ind.tabulate_records(records, question="mother", codes=KIN)


def test_names_and_codes_stay_text(spark):
    assert_awkward_text_is_harmless(spark.createDataFrame(AWKWARD))


def test_histories_and_households_agree_with_pandas(on_spark):
    calls = [
        (ind.direct_adult_mortality, women(300, siblings=2), {"sibling": "brother"}),
        (ind.own_children, members(600), {"by": "hv025"}),
    ]
    for function, records, options in calls:
        expected = function(records, preset="dhs", **options)
        ours = function(on_spark(records), preset="dhs", **options)
        pd.testing.assert_frame_equal(ours.table, expected.table, check_dtype=False)
        pd.testing.assert_frame_equal(ours.parameters, expected.parameters, check_dtype=False)
