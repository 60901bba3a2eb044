"""The paper's symmetry of the two-delimiter family: reflect in x = 0, then reverse time."""

from audit.plugins.moser.certificate import Calibration, Cell
from audit.plugins.moser.definitions import Order

_PAIRS = ("F T", "U X", "V W", "Z1 Z2", "P2 Q3", "E1 E3", "E2 E4", "A_R A_L", "B_R B_L", "N_R N_L")
_MIRROR = {a: b for pair in map(str.split, _PAIRS) for a, b in (pair, pair[::-1])}
ROW_IMAGES = (1, 0, 3, 2, 5, 4)


def mirror(name: str) -> str:
    """The image of a label or an atom. Those on the axis are their own."""
    return _MIRROR.get(name, name)


def mirror_order(order: Order) -> Order:
    return tuple(map(mirror, reversed(order)))


def mirror_cell(cell: Cell) -> Cell:
    """The cell with its parameters exchanged. Each split goes to the far end of its new edge."""
    calibrations = tuple(
        Calibration(
            tuple(weights[row] for row in ROW_IMAGES),
            {"F": 1 - splits["F"], "U": 1 - splits["W"], "W": 1 - splits["U"]},
        )
        for weights, splits in cell.calibrations
    )
    return Cell(cell.id, cell.box[::-1], calibrations)
