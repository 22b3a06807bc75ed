import numpy as np
import pytest
import statsmodels.api as sm
from statsmodels.sandbox.regression.gmm import IV2SLS

from indirecta.estimation.lines import group_means, least_squares, orthogonal, reduced_major_axis

FITS = [least_squares, group_means, orthogonal, reduced_major_axis]


def scattered(shape, seed=0):
    random = np.random.default_rng(seed)
    x = np.sort(random.uniform(1, 5, shape))
    return x, 0.3 + 1.4 * x + random.normal(0, 0.3, shape)


def numbers(line, place=()):
    return [v[place].item() for v in (line.intercept, line.slope, line.intercept_se, line.slope_se)]


def test_least_squares_equals_statsmodels_on_every_leading_axis():
    x, y = scattered((2, 5, 12))
    use = np.random.default_rng(1).random((5, 12)) < 0.8
    line = least_squares(x, y, use)
    assert {field.shape for field in line} == {(2, 5, 1)}
    for place in np.ndindex(2, 5):
        chosen = use[place[1]]
        fit = sm.OLS(y[place][chosen], sm.add_constant(x[place][chosen])).fit()
        assert numbers(line, place) == pytest.approx([*fit.params, *fit.bse], rel=1e-10)
        assert line.points[place] == fit.nobs


@pytest.mark.parametrize("half", [[-1, -1, -1, 1, 1, 1], [-1, -1, -1, 0, 1, 1, 1]])
def test_group_means_equal_instrumental_regression_in_statsmodels(half):
    x, y = scattered(len(half))
    fit = IV2SLS(y, sm.add_constant(x), sm.add_constant(np.array(half, float))).fit()
    assert numbers(group_means(x, y)) == pytest.approx([*fit.params, *fit.bse], rel=1e-10)


@pytest.mark.parametrize("scale", [1, -1, 0.1])
def test_the_orthogonal_line_is_the_first_principal_axis(scale):
    x, y = scattered(10)
    run, rise = np.linalg.eigh(np.cov(x, scale * y)).eigenvectors[:, -1]
    assert orthogonal(x, scale * y).slope == pytest.approx(rise / run)


def test_the_reduced_major_axis_has_the_slope_error_of_least_squares():
    x, y = scattered(10)
    line = reduced_major_axis(x, -y)
    assert line.slope == pytest.approx(-y.std() / x.std())
    assert line.slope_se == pytest.approx(sm.OLS(y, sm.add_constant(x)).fit().bse[1])


@pytest.mark.parametrize("fit", FITS)
def test_standard_errors_match_the_spread_of_simulated_lines(fit):
    random = np.random.default_rng(2)
    true = np.linspace(1, 5, 15)
    noise = random.normal(0, 0.15, (2, 5000, 15))
    line = fit(true + noise[0], 0.3 + 1.4 * true + noise[1])
    assert np.sqrt(np.mean(line.slope_se**2)) == pytest.approx(line.slope.std(), rel=0.05)
    assert np.sqrt(np.mean(line.intercept_se**2)) == pytest.approx(line.intercept.std(), rel=0.05)


@pytest.mark.parametrize("fit", FITS)
def test_missing_points_are_left_out(fit):
    x, y = scattered(9)
    x[2], y[5] = np.nan, np.inf
    known = np.isfinite(x + y)
    assert numbers(fit(x, y)) == pytest.approx(numbers(fit(x[known], y[known])))


@pytest.mark.parametrize("fit", FITS)
def test_too_few_points_give_nan_and_no_warning(fit):
    x, y = np.array([1.0, 2, 4]), np.array([3.0, 5, 6])
    line = fit(x, y, np.tri(4, 3, -1, dtype=bool))
    assert line.points[:, 0].tolist() == [0, 1, 2, 3]
    assert np.isnan(line.slope[:2]).all()
    assert np.isnan(line.slope_se[:3]).all()
    assert line.at(x)[2] == pytest.approx([3, 5, 9])
    assert np.isnan(fit(np.full(3, 0.1), y).slope)
