"""The best calibration for some suffixes on a box: a second-order cone programme, in floats.

The unknowns are masses, in which a suffix sum is linear: the weight of each row, then for each
split the mass at the first end of its edge.
"""

from collections.abc import Sequence
from itertools import product

import clarabel
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_matrix

from audit.plugins.moser.definitions import (
    FIXED_ROWS,
    SPLIT_ATOMS,
    Constants,
    Family,
    fixed_atoms,
    label_of,
    moving_atoms,
    orders,
)

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
FloatBox = Sequence[tuple[float, float]]


class Problem:
    """What all the boxes of a family have in common."""

    def __init__(self, family: Family, constants: Constants) -> None:
        self.family = family
        self.constants = constants
        self.total = float(constants.target / constants.rho)
        self.unknowns = len(family.rows) + len(family.splits)
        arcs: dict[frozenset[str], int] = {}
        suffixes = [
            [arcs.setdefault(frozenset(order[k:]), len(arcs)) for k in range(1, len(order))]
            for order in orders(family)
        ]
        self.arcs_of_order = np.array(suffixes)
        self.labels_of_arc = np.array([[label in arc for label in family.fan] for arc in arcs])
        self.split_atoms = [atom for atom, ends in SPLIT_ATOMS.items() if ends[0] in family.splits]
        self.edge_masses = np.zeros((len(family.splits), self.unknowns))
        for split, atom in enumerate(self.split_atoms):
            self.edge_masses[split, : len(family.rows)] = [atom in row for row in family.rows]

    def suffix_maps(self, box: FloatBox) -> Floats:
        """By arc and corner of the box's enclosure, the matrix from masses to the suffix sum."""
        corners = np.array(list(product(*(self._polygon(*side) for side in box))))
        fan, rows = self.family.fan, self.family.rows
        maps = np.zeros((len(fan), len(corners), 2, self.unknowns))
        fixed = fixed_atoms(self.constants)
        vectors = {name: np.array(atom, dtype=float) for name, atom in fixed.items()}
        for side, row in enumerate(rows[len(FIXED_ROWS) :]):
            moving = moving_atoms(self.constants, *corners[:, side].T)
            vectors |= {name: np.transpose(moving[name]) for name in row}
        for index, row in enumerate(rows):
            for atom in row:
                label = SPLIT_ATOMS[atom][1] if atom in SPLIT_ATOMS else label_of(atom)
                maps[fan.index(label), :, :, index] += vectors[atom]
        for index, atom in enumerate(self.split_atoms, len(rows)):
            first, second = SPLIT_ATOMS[atom]
            maps[fan.index(first), :, :, index] += vectors[atom]
            maps[fan.index(second), :, :, index] -= vectors[atom]
        return np.tensordot(self.labels_of_arc.astype(float), maps, axes=1)

    def _polygon(self, low: float, high: float) -> list[tuple[float, float]]:
        """The ends of the arc and its middle pushed out to the tangents, at both roots."""
        start, end = 2 * np.arctan([low, high])
        rays = ((start, 1), (end, 1), ((start + end) / 2, 1 / np.cos((end - start) / 2)))
        roots = (float(self.constants.root_low), float(self.constants.root_high))
        return [(r * np.cos(a) / root, r * np.sin(a) / root) for a, r in rays for root in roots]

    def best_masses(self, maps: Floats) -> Floats:
        """The masses of the required total that minimise the largest norm under the maps."""
        size, rows = self.unknowns, len(self.family.rows)
        distinct = {m.tobytes(): m for m in maps.reshape(-1, 2, size).round(13)}
        total = [[1.0] * rows + [0.0] * (size - rows)]
        linear = np.vstack([total, -np.eye(size), np.eye(size)[rows:] - self.edge_masses])
        cones = np.zeros((len(distinct), 3, size + 1))
        cones[:, 0, size] = -1
        cones[:, 1:, :size] = list(distinct.values())
        matrix = np.vstack([np.pad(linear, ((0, 0), (0, 1))), cones.reshape(-1, size + 1)])
        right = np.zeros(len(matrix))
        right[0] = self.total
        kinds = [clarabel.ZeroConeT(1), clarabel.NonnegativeConeT(len(linear) - 1)]
        kinds += [clarabel.SecondOrderConeT(3)] * len(distinct)
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        radius = np.eye(size + 1)[size]
        no_quadratic = csc_matrix((size + 1, size + 1))
        solver = clarabel.DefaultSolver(
            no_quadratic, radius, csc_matrix(matrix), right, kinds, settings
        )
        return np.array(solver.solve().x[:size])


def squared_norms(maps: Floats, masses: Floats) -> Floats:
    """For each arc, the largest over the corners."""
    norms: Floats = np.square(maps @ masses).sum(axis=-1).max(axis=-1)
    return norms
