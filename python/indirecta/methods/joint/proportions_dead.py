"""The proportions of relatives dead that the paths of mortality imply."""

from collections.abc import Mapping

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.joint.life_lines import CELL_MIDDLES, KIN, exposure
from indirecta.methods.joint.mortality_surface import hazards, own_parameters
from indirecta.methods.joint.time_paths import knot_weights, on_paths


def to_link(probability: Array) -> Array:
    """The complementary log-log, ln(-ln(1 - p)): the log of a cumulated hazard."""
    return np.log(-np.log1p(-probability))


def from_link(link: Array) -> Array:
    return -np.expm1(-np.exp(link))


def kin_answers(theta: Array, offset: float, weights: Mapping[str, Array]) -> tuple[Array, Array]:
    """The link of each question's proportions dead, side by side, and their Jacobian.

    alive = W exp(-E H), where H are the hazards by time and age, E the life lines' exposure to
    them and W the lines' weights. So d ln(-ln alive) = (W exp(-E H)) E dH / (-alive ln alive).
    Our own.
    """
    areas, knots = len(theta), knot_weights(offset + CELL_MIDDLES)
    paths = on_paths(theta, knots)
    needed = [sex for sex in TWO_SEXES if any(sex in KIN[question].sexes for question in weights)]
    surface = {sex: hazards(paths, sex) for sex in needed}
    links, slopes = [], []
    for question, weight in weights.items():
        lines = exposure(question)
        alive = np.zeros(weight.shape[:2])
        by_cell = np.zeros((areas, len(knots), weight.shape[1], paths.shape[-1]))
        for sex, share in KIN[question].sexes.items():
            hazard, hazard_slopes = surface[sex]
            survival = np.exp(-(hazard.reshape(areas, -1) @ lines.swapaxes(1, 2)))
            living = share * weight.swapaxes(0, 1) * survival
            alive += living.sum(axis=-1).T
            met = (living @ lines).reshape(-1, *hazard.shape).transpose(1, 2, 0, 3)
            by_cell += np.tensordot(met @ hazard_slopes, own_parameters(sex), 1)
        alive = np.clip(alive, 1e-300, 1 - 1e-12)
        by_knot = (knots.T @ by_cell.swapaxes(1, 2)).reshape(*alive.shape, -1)
        links.append(np.log(-np.log(alive)))
        slopes.append(by_knot / (-alive * np.log(alive))[..., None])
    return np.concatenate(links, axis=1), np.concatenate(slopes, axis=1)
