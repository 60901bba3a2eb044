"""Covers every order of one box with as few rational calibrations as it readily can."""

from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from audit.plugins.moser.certificate import Calibration
from audit.plugins.moser.search.solver import Flags, FloatBox, Floats, Problem, squared_norms

SPLIT_DENOMINATOR = 10**8
LEAST_WEIGHT_DENOMINATOR = 10**9
FLOAT_SLACK = 1e-10
"""Far more than the error of a squared norm in floats, so that the replay agrees."""


class Candidate(NamedTuple):
    calibration: Calibration
    levels: Floats
    """For each order, its largest squared suffix norm."""


class Cover:
    """The orders of a family on one box."""

    def __init__(self, problem: Problem, box: FloatBox) -> None:
        self.problem = problem
        self.maps = problem.suffix_maps(box)
        self.goal = float(problem.family.bound(problem.constants)) - FLOAT_SLACK
        self.chosen: list[Candidate] = []

    def level(self, order: int) -> float:
        """The least squared norm that any calibration reaches for the order, once rounded."""
        return float(self._candidate(np.array([order])).levels[order])

    def fill(self) -> int | None:
        """Serve the worst order until all are covered, or return one that cannot be."""
        while True:
            levels = self._levels(self.chosen)
            order = int(levels.argmax())
            if levels[order] < self.goal:
                return None
            self.chosen.append(self._candidate(np.array([order])))
            if not self.chosen[-1].levels[order] < self.goal:
                return order

    def fewest(self) -> tuple[Calibration, ...]:
        """The kernel pays for each calibration, so replace two by one for as long as that works."""
        while self._merge_a_pair():
            pass
        return tuple(candidate.calibration for candidate in self.chosen)

    def _merge_a_pair(self) -> bool:
        for rest in combinations(self.chosen, max(len(self.chosen) - 2, 0)):
            bare: Flags = self._levels(list(rest)) >= self.goal
            trial = [*rest, self._candidate(np.flatnonzero(bare))] if bare.any() else list(rest)
            if len(trial) < len(self.chosen) and self._levels(trial).max() < self.goal:
                self.chosen = trial
                return True
        return False

    def _levels(self, candidates: list[Candidate]) -> Floats:
        uncovered = np.full(len(self.problem.arcs_of_order), np.inf)
        levels: Floats = np.min([uncovered, *(c.levels for c in candidates)], axis=0)
        return levels

    def _candidate(self, orders: NDArray[np.intp]) -> Candidate:
        problem = self.problem
        arcs = np.unique(problem.arcs_of_order[orders])
        calibration = _rounded(problem, problem.best_masses(self.maps[arcs]))
        norms = squared_norms(self.maps, _masses(problem, calibration))
        return Candidate(calibration, norms[problem.arcs_of_order].max(axis=1))


def _rounded(problem: Problem, masses: Floats) -> Calibration:
    """Weights over the denominator of their exact sum; the largest takes up the rounding."""
    total, rows = problem.constants.target / problem.constants.rho, len(problem.family.rows)
    denominator = total.denominator * -(-LEAST_WEIGHT_DENOMINATOR // total.denominator)
    masses = masses.clip(min=0)
    weights = [Fraction(round(Fraction(w) * denominator), denominator) for w in masses[:rows]]
    weights[int(masses[:rows].argmax())] += total - sum(weights)
    shares = (masses[rows:] / (problem.edge_masses @ masses).clip(min=1e-12)).clip(0, 1)
    splits = (Fraction(round(share * SPLIT_DENOMINATOR), SPLIT_DENOMINATOR) for share in shares)
    return Calibration(tuple(weights), dict(zip(problem.family.splits, splits, strict=True)))


def _masses(problem: Problem, calibration: Calibration) -> Floats:
    masses = np.array([*calibration.weights, *calibration.splits.values()], dtype=float)
    masses[len(calibration.weights) :] *= problem.edge_masses @ masses
    return masses
