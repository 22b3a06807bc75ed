"""The joint model's derivatives, splines and solver, each against another way to find them."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.optimize import minimize

from indirecta.methods.joint import life_lines
from indirecta.methods.joint.fertility_surface import fertility_answers, past_rates
from indirecta.methods.joint.mortality_surface import hazards
from indirecta.methods.joint.posterior import Cells, Normal, posterior
from indirecta.methods.joint.priors import stored_priors
from indirecta.methods.joint.proportions_dead import from_link, kin_answers
from indirecta.methods.joint.surface_indices import SERIES, fertility_indices, mortality_indices
from indirecta.methods.joint.time_paths import KNOTS, knot_weights

PRIORS = stored_priors()
STEP = 1e-5


def somewhere(prior):
    return prior.mean + np.random.default_rng(1).normal(0, 0.15, len(prior.mean))


def assert_is_jacobian(function, point):
    """`function` takes a stack of points and gives their values and Jacobians."""
    nudges = STEP * np.eye(len(point))
    numerical = (function(point + nudges)[0] - function(point - nudges)[0]).T / (2 * STEP)
    assert np.abs(numerical).max() > 0.1
    np.testing.assert_allclose(function(point[None])[1][0], numerical, rtol=1e-6, atol=1e-7)


def weights(question):
    rates = past_rates(somewhere(PRIORS.fertility)[None], PRIORS.schedule, 0)
    if question in ("husband", "wife"):
        return life_lines.spouse_weights(question, np.array([22.0]), np.array([23.0]))
    if question in ("mother", "father"):
        return life_lines.parent_weights(rates, np.array([6.0]) if question == "father" else None)
    return (life_lines.children_weights if question == "children" else life_lines.sibling_weights)(
        rates
    )


@pytest.mark.parametrize("offset", [0, 11.3])
@pytest.mark.parametrize("question", life_lines.KIN)
def test_the_jacobian_of_the_proportions_dead_is_that_of_finite_differences(question, offset):
    own = weights(question)
    assert own.sum(axis=-1) == pytest.approx(1)

    def answers(theta):
        return kin_answers(theta, offset, {question: own.repeat(len(theta), axis=0)})

    assert_is_jacobian(answers, somewhere(PRIORS.mortality))


@pytest.mark.parametrize(("offset", "at_birth"), [(0, False), (11.3, True)])
def test_the_jacobian_of_parities_and_births_is_that_of_finite_differences(offset, at_birth):
    def answers(theta):
        return fertility_answers(theta, PRIORS.schedule, offset, at_birth)

    assert_is_jacobian(answers, somewhere(PRIORS.fertility))


@pytest.mark.parametrize("log_q5", [-6, -3, -0.8, -0.3])
@pytest.mark.parametrize("series", SERIES, ids="-".join)
def test_the_gradient_of_each_index_is_that_of_finite_differences(series, log_q5):
    if series[0] == "tfr":
        point = somewhere(PRIORS.fertility)[:4]
        assert_is_jacobian(lambda y: fertility_indices(y, PRIORS.schedule)[series], point)
    else:
        point = np.r_[log_q5, somewhere(PRIORS.mortality)[1:9]]
        assert_is_jacobian(lambda paths: mortality_indices(paths)[series], point)


def test_the_paths_are_natural_cubic_splines_and_constant_before_the_first_knot():
    years = np.linspace(0, 70, 141)
    spline = CubicSpline(KNOTS, np.eye(len(KNOTS)), bc_type="natural")
    np.testing.assert_allclose(knot_weights(years), spline(np.minimum(years, 55)), atol=1e-10)


def test_h_and_d_are_the_sexes_child_mortality():
    paths = np.r_[np.log(0.1), 0.2, np.full(7, 0.3)]
    for sex, q5 in (("female", 0.1 * np.exp(-0.1)), ("male", 0.1 * np.exp(0.1))):
        assert 1 - np.exp(-hazards(paths, sex)[0][:2].sum()) == pytest.approx(q5)


def test_the_solver_finds_the_mode_that_a_general_optimiser_finds_even_with_no_deaths():
    design = np.array([[1.0, 0], [1, 1], [1, 2], [1, 3]])
    deaths, size = np.array([0, 3, 9, 0]), np.array([200.0, 150, 100, 0])
    prior = Normal(np.array([-3.0, 0.2]), np.diag([1, 0.25]))
    errors = Normal(np.array([-0.2, 0, 0, 0]), 0.02 * (np.eye(4) + 1))

    def forward(theta, _):
        return theta @ design.T, np.broadcast_to(design, (len(theta), 4, 2))

    def minus_log_posterior(unknowns):
        theta, error = unknowns[:2], unknowns[2:]
        p = from_link(design @ theta + error)
        apart = [(theta - prior.mean, prior), (error - errors.mean, errors)]
        penalty = sum(gap @ np.linalg.solve(normal.covariance, gap) for gap, normal in apart)
        return penalty / 2 - deaths @ np.log(p) - (size - deaths) @ np.log1p(-p)

    cells = Cells((deaths / np.maximum(size, 1))[None], size[None], np.eye(4)[None])
    found = posterior(forward, prior, errors, cells, binomial=True)
    mode = minimize(minus_log_posterior, np.r_[prior.mean, errors.mean]).x[:2]
    assert found.converged.all()
    assert found.theta[0] == pytest.approx(mode, abs=0.005)


def test_the_priors_have_the_spread_that_their_calibration_was_checked_by():
    """The s.d. of each path 15 years before the survey, from an independent calibration."""
    checked = {
        "mortality": [1.31, 0.07, 0.31, 0.88, 0.20, 0.18, 1.28, 0.33, 0.24],
        "fertility": [0.60, 0.57, 0.48, 0.28],
    }
    for name, expected in checked.items():
        covariance = getattr(PRIORS, name).covariance
        assert np.sqrt(np.diag(covariance)).reshape(12, -1)[3] == pytest.approx(expected, abs=0.006)
        assert np.linalg.eigvalsh(covariance).min() > -1e-6


def test_the_hiv_prior_follows_the_calendar():
    def women_15_to_60(survey, years_back):
        knots = PRIORS.mortality_with_hiv(survey).mean.reshape(12, 9)
        return mortality_indices(knot_weights([years_back]) @ knots)["q15_60", "female"].value[0]

    in_2005 = women_15_to_60(2010, 5)
    assert women_15_to_60(2025, 20) == pytest.approx(in_2005, abs=0.02)
    assert in_2005 > max(women_15_to_60(1990, 5), women_15_to_60(2025, 5)) + np.log(1.5)
