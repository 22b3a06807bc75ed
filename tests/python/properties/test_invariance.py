"""What must not change an estimate: the scale of the counts, other areas, the order of the rows."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.public import functions
from support.estimators import CASES, EXEMPT

COUNTS = {
    *("children_dead", "sisters", "sisters_dead", "maternal_deaths", "pregnancy_deaths"),
    *("respondents", "alive", "dead", "not_stated", "never_in_union", "single", "women"),
    *("childless", "children_born", "children_surviving", "births", "first_births", "weight"),
    *("population", "population_1", "population_2", "deaths", "net_migrants", "survivors"),
    *("total_population", "declared_births", "children"),
}
# Worksheet columns that are numbers of people, and so grow with the counts.
TOTALS = COUNTS - {"weight"} | {
    "exposed",
    *("female", "male"),
    *("all_women", "children", "mean_population", "entries", "reaching_age", "estimated"),
    *("counted", "population_above", "deaths_above", "person_years_above", "marriages", "exposure"),
}
WITH_DATA = {name: case for name, case in CASES.items() if case.data is not None}
WITH_COUNTS = {
    name: case
    for name, case in WITH_DATA.items()
    # A trend weights its points by their sampling errors, and so by the counts.
    if COUNTS & set(case.data) and case.function != "fit_trend"
}


def each(cases):
    return pytest.mark.parametrize("case", cases.values(), ids=cases)


def frames(result):
    if isinstance(result, pd.DataFrame):
        return {"table": result}
    return {"table": result.table, "parameters": result.parameters, **result.details}


def assert_same(found, expected, where):
    pd.testing.assert_frame_equal(
        found.reset_index(drop=True),
        expected.reset_index(drop=True),
        check_dtype=False,
        check_like=True,
        # Standard errors come from small differences, which magnify rounding error.
        rtol=1e-5,
        atol=1e-8,
        obj=where,
    )


def test_every_public_function_is_in_the_table_or_exempt():
    covered = {case.function for case in CASES.values()}
    assert set(functions()) - set(EXEMPT) == covered


@each(CASES)
def test_the_case_gives_estimates(case):
    """Or else the other tests would compare blanks."""
    result = case(None if case.data is None else case.area())
    if isinstance(result, pd.DataFrame):
        assert result.select_dtypes("float").notna().mean(axis=None) > 0.5
    else:
        main = result.table if result.estimate in result.table else result.parameters
        assert main[result.estimate].notna().mean() >= 0.5


@each(WITH_COUNTS)
def test_scaling_the_counts_leaves_the_estimates_alone(case):
    data, scale = case.area(), 37.3
    counts = data.columns.intersection(list(COUNTS))
    # Enough people that no estimate is left out for resting on few deaths.
    small, large = (case(data.assign(**data[counts] * (10 * by))) for by in (1, scale))
    for part, before in frames(small).items():
        after = frames(large)[part]
        names = before.select_dtypes("number").columns
        for name in names[~names.str.contains(r"_(?:se|lower|upper|r\d+)$")]:
            grows = name in TOTALS
            np.testing.assert_allclose(
                after[name], before[name] * (scale if grows else 1), 1e-6, 1e-9, err_msg=name
            )
        if (error := f"{getattr(small, 'estimate', '')}_se") in before and "weight" not in data:
            np.testing.assert_allclose(after[error], before[error] / scale**0.5, 0.01, 1e-9)


def areas_of(case):
    """Areas that differ in their parameters, their size and the groups that they lack."""
    first, second = case.area(0), case.area(1)
    counts = first.columns.intersection(list(COUNTS))
    last_count = counts[-1:] if len(counts) else first.select_dtypes("float").columns[:1]
    areas = [
        first,
        second,
        first.iloc[1:],
        second.drop(index=3),
        first.iloc[:-2],
        second.assign(**second[counts] // 40),
        first.assign(**first[last_count] * 0),
        second.assign(**second[last_count].mask(second.index.to_series() == 2)),
        first.assign(**first[last_count] * 0 - 1),
    ]
    if "survivors" in first:
        # Alone, survivors that skip an age are a wider group; among others, a missing one.
        del areas[3]
    # The labels sort in another order than the rows come in.
    return {f"area {9 - place}": rows for place, rows in enumerate(areas)}


@each(WITH_DATA)
def test_grouped_equals_one_by_one(case):
    areas = {label: rows.assign(area=label) for label, rows in areas_of(case).items()}
    grouped = frames(case(pd.concat(areas.values()), by="area", errors="flag"))
    for label, rows in areas.items():
        own = {part: frame[frame["area"] == label] for part, frame in grouped.items()}
        try:
            alone = frames(case(rows, by="area"))
        except ind.InputError:
            flags = set(own.get("parameters", own["table"])["flag"])
            # The estimator after a source sees only blanks, and has its own word for them.
            assert "" not in flags if case.source else flags == {"invalid_input"}, label
            continue
        for part in alone.keys() & {"table", "parameters"}:
            # Replicates are numbered across all areas.
            expected = alone[part].filter(regex=r"^(?!.*_r\d+$)")
            assert_same(own[part][expected.columns], expected, f"{part} of {label}")


@each(WITH_DATA)
def test_the_order_of_rows_and_columns_changes_nothing(case):
    data = pd.concat([case.area(i).assign(area=i) for i in (0, 1)], ignore_index=True)
    shuffled = data.sample(frac=1, random_state=1).iloc[:, ::-1]
    before = shuffled.copy()
    expected, found = (frames(case(rows, by="area")) for rows in (data, shuffled))
    pd.testing.assert_frame_equal(shuffled, before, obj="the caller's data")
    for part, frame in expected.items():
        pair = [found[part], frame]
        if case.function in ("el_badry", "fit_trend") and part == "table":
            # These two give the rows back as they came.
            pair = [rows.sort_values(["area", *rows.filter(["age", "date"])]) for rows in pair]
        assert_same(*pair, part)
