"""Among many populations, nudges share copies, and no error changes for it."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.estimation import estimate as engine
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.shared_nudges import SharedNudges
from indirecta.inputs.question import Sample

POPULATIONS, AGES, SIZE = 100, 14, 500
RANDOM = np.random.default_rng(0)
P = RANDOM.uniform(0.2, 0.9, (POPULATIONS, AGES))


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(engine, "_CELLS_IN_A_BATCH", 1)


def linear_errors(weights):
    """Estimate sum(weights p) with weights of (populations, rows, ages); count the copies."""
    copies = []

    def model(p, weights):
        copies.append(len(p))
        return Estimates({"y": (weights * p[..., None, :]).sum(-1)})

    observed = engine.Observed({"p": P}, {"p": Sample(np.full(P.shape, SIZE), binomial=True)})
    found = engine.estimate(observed, model, {"weights": weights}, {"y": engine.UNBOUNDED})
    deviations = weights * np.sqrt(P * (1 - P) / SIZE)[:, None]
    # A nudge of a millionth keeps about nine digits of a derivative.
    np.testing.assert_allclose(found.table["y_se"], np.linalg.norm(deviations, axis=-1), atol=1e-9)
    moves = found.replicates["y"] - found.table["y"]
    np.testing.assert_allclose(moves, deviations.transpose(2, 0, 1), atol=1e-9)
    return copies


def for_all(pattern):
    return np.repeat(pattern[None], POPULATIONS, axis=0)


@pytest.mark.parametrize(
    ("pattern", "copies"),
    [
        (np.eye(AGES), 5),
        (np.eye(AGES) + np.eye(AGES, k=1), 7),
        (np.tri(AGES), 15),
        (np.ones((1, AGES)), 15),
    ],
)
def test_a_model_takes_only_the_copies_that_it_needs(pattern, copies):
    assert linear_errors(for_all(pattern))[-1] == copies


@pytest.mark.parametrize("row", range(AGES))
def test_one_late_population_may_rest_on_any_other_age(row):
    for age in range(AGES):
        for own, other in ((1, 1), (1, -1), (0, 1), (1, 1e-4)):
            weights = for_all(np.eye(AGES))
            weights[90, row, row], weights[90, row, age] = own, other
            linear_errors(weights)


def test_rows_that_the_first_populations_leave_unused_get_their_errors():
    weights = for_all(np.eye(AGES))
    weights[:40, 5:] = 0
    assert linear_errors(weights)[-1] == 5


@pytest.mark.parametrize("method", ["manual_x", "brass_hill", "timaeus"])
def test_orphanhood_is_the_same_with_a_copy_for_each_age(method, monkeypatch):
    ages = np.tile(np.arange(5, 65, 5), POPULATIONS)
    alive = np.random.default_rng(1).binomial(60, 1 - (ages / 70) ** 2.5)
    data = pd.DataFrame({"area": np.arange(len(ages)) // 12, "age": ages, "alive": alive})
    data = data.assign(dead=60 - alive).drop(index=[3, 500, 501, 1100])
    shared = ind.orphanhood(data, method=method, mean_age=27, date=2000, by="area")
    monkeypatch.setattr(SharedNudges, "for_pattern", lambda _: None)
    apart = ind.orphanhood(data, method=method, mean_age=27, date=2000, by="area")
    pd.testing.assert_frame_equal(shared.with_replicates(), apart.with_replicates(), rtol=1e-12)


def test_a_table_gathered_from_batches_is_that_of_its_parts_and_shares_no_cells():
    ages = np.tile(np.arange(15, 50, 5), POPULATIONS)
    alive = np.random.default_rng(1).binomial(600, 1 - (ages / 70) ** 2.5)
    data = pd.DataFrame({"area": np.arange(len(ages)) // 7, "age": ages, "alive": alive})
    data = data.assign(dead=600 - alive)
    whole, last = (ind.orphanhood(d, mean_age=27, date=2000, by="area") for d in (data, data[-7:]))
    pd.testing.assert_frame_equal(whole.table[-7:].reset_index(drop=True), last.table)
    columns = [column.to_numpy() for _, column in whole.table.select_dtypes("number").items()]
    assert not any(
        np.shares_memory(*pair) for pair in combinations([*columns, whole.replicates], 2)
    )
