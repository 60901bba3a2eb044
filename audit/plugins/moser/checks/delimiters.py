"""The delimiter branches: why they are needed, their rows and symmetry, and their certificates."""

from itertools import product

from audit import AuditError, Context, Outcome, Surd
from audit.plugins.moser.checks.plane import (
    Vector,
    fold,
    scale,
    sine_and_cosine,
    suffix_squares,
    total,
    turns_once,
)
from audit.plugins.moser.checks.scalars import threshold_length
from audit.plugins.moser.checks.sheet import Sheet, check
from audit.plugins.moser.checks.stated import FIGURES
from audit.plugins.moser.definitions import (
    FAMILIES,
    FIXED_ROWS,
    MOVING_ROWS,
    ONE_DELIMITER,
    SPLIT_ATOMS,
    TWO_DELIMITER,
    Constants,
    Family,
    fixed_atoms,
    label_of,
    moving_atoms,
    orders,
)
from audit.plugins.moser.replay import replay_family
from audit.plugins.moser.symmetry import ROW_IMAGES, mirror, mirror_order

# The moving atoms are linear in (C, S), so an identity on this basis holds for every parameter.
_BASIS = ((1, 0), (0, 1))
_ANCHORS = Family(
    "anchors", (), ("F", "Z2", "M", "Z1", "T"), (("F", "M", "T"), ("Z2", "T"), ("F", "Z1"))
)
_INDEPENDENT = "independent certificates: the paper's own files and their counts were not available"


def _atoms(constants: Constants, right: Vector, left: Vector) -> dict[str, Vector]:
    """Every atom, given `(C, S)` for each parameter."""
    atoms: dict[str, Vector] = {**fixed_atoms(constants)}
    for row, point in zip(MOVING_ROWS, (right, left), strict=True):
        moving = moving_atoms(constants, *scale(1 / Surd.sqrt(constants.radicand), point))
        atoms |= {name: moving[name] for name in row}
    return atoms


@check
def five_rank(constants: Constants, sheet: Sheet) -> str:
    ranks = dict(zip(_ANCHORS.fan, constants.ranks, strict=True))
    for label, rank in ranks.items():
        sheet.note(f"rank of {label}", rank)
    sheet.require(sorted(constants.ranks) == list(range(len(ranks))), "the ranks are 0 to 4")
    order = tuple(sorted(ranks, key=ranks.__getitem__))
    shown = " ".join(order)
    sheet.require(order in orders(_ANCHORS), f"{shown} is a deque order with the far relations")
    sheet.require(ranks["Z2"] < ranks["F"], "Z2 comes before F")
    return f"{shown} is a deque order that has both far relations, yet Z2 comes before F"


@check
def delimiter_rows(constants: Constants, sheet: Sheet) -> str:
    s, c = sine_and_cosine(constants)
    sheet.figure("chi", constants.chi)
    for x, y in _BASIS:
        atoms = _atoms(constants, (x, y), (x, y))
        sources: list[Vector] = [(s, c), (-s, c), (s, -c), (-s, -c), (-x, -y), (x, -y)]
        for row, source in zip(FIXED_ROWS + MOVING_ROWS, sources, strict=True):
            vectors, name = [atoms[atom] for atom in row], f"the row {', '.join(row)}"
            sheet.require(vectors == fold(constants, source), f"{name} is the fold of its source")
            sheet.require(total(vectors) == (0, 0), f"{name} sums to zero")
    for family in FAMILIES.values():
        sheet.require(_fan_is_clockwise(constants, family), f"the {family.name} fan is clockwise")
    sheet.margin("R - D", sheet.note("R", constants.target) - threshold_length(constants))
    return "the fixed and moving rows are folds and balance; the fans are clockwise; R > D"


def _fan_is_clockwise(constants: Constants, family: Family) -> bool:
    """At both ends of `[-t*, t*]`, and so between them.

    A moving atom sweeps less than a half turn, between fixed neighbours less than that apart.
    """
    s, c = sine_and_cosine(constants)
    for right, left in product(((s, -c), (s, c)), repeat=2):
        directions = {
            label: vector
            for atom, vector in _atoms(constants, right, left).items()
            for label in SPLIT_ATOMS.get(atom, (label_of(atom),))
        }
        if not turns_once([directions[label] for label in reversed(family.fan)]):
            return False
    return True


@check
def symmetry(constants: Constants, sheet: Sheet) -> str:
    for point in _BASIS:
        atoms = _atoms(constants, point, point)
        reflected = all(atoms[mirror(name)] == (-x, y) for name, (x, y) in atoms.items())
        sheet.require(reflected, "reflection exchanges the atoms in pairs")
    rows = TWO_DELIMITER.rows
    for row, image in zip(rows, ROW_IMAGES, strict=True):
        sheet.require(set(map(mirror, row)) == set(rows[image]), f"row {row} reflects to {image}")
    for atom, ends in SPLIT_ATOMS.items():
        sheet.require(
            mirror_order(ends) == SPLIT_ATOMS[mirror(atom)], f"the edge of {atom} reflects"
        )
    everyone = set(orders(TWO_DELIMITER))
    count = sheet.figure("two-delimiter orders", len(everyone))
    sheet.require(set(map(mirror_order, everyone)) == everyone, "the orders are permuted")
    return f"reflection with time reversal permutes the atoms, rows, splits and {count} orders"


@check
def endpoint_ledger(constants: Constants, sheet: Sheet) -> str:
    target, alpha = sheet.note("R", constants.target), sheet.note("alpha", constants.alpha)
    tau, rest = (
        sheet.note("tau", target / (2 * constants.rho)),
        sheet.figure("1 - alpha", 1 - alpha),
    )
    atoms = fixed_atoms(constants)
    masses = {name: scale(tau, atoms[name]) for name in ("E3", "Z2", "E4", "P2")}
    shares = {"F": ("d", rest), "T": ("d", alpha), "M": ("m", alpha), "V": ("m", rest)}
    masses |= {name: scale(tau * share, atoms[atom]) for name, (atom, share) in shares.items()}
    order = ("E3", "F", "Z2", "M", "T", "E4", "V", "P2")
    sheet.require(0 <= alpha <= 1 and total(masses.values()) == (0, 0), "the masses balance")
    squares = suffix_squares([masses[name] for name in order])
    for name, square in zip(order[:3:-1], squares, strict=False):
        sheet.figure(f"suffix from {name}", square)
    sheet.require(squares == squares[::-1], "the suffix norms are symmetric")
    sheet.margin("smallest slack", 1 - max(squares))
    sheet.positive("slack after a swap", 1 - (rest * tau) ** 2)
    # The three-link bound pairs the links with these two duals, which must be in the unit disc.
    y = sheet.note("r_y", constants.endpoint_y)
    sheet.positive("1 - |r|^2", 1 - target**2 - y**2)
    sheet.positive("1 - |q|^2", 1 - (target / 2) ** 2 - ((target / constants.rho + y) / 2) ** 2)
    return f"the endpoint ledger balances, its {len(squares)} suffixes and both duals are short"


def one_delimiter(constants: Constants, context: Context) -> Outcome:
    return _certified(constants, context, ONE_DELIMITER)


def two_delimiter(constants: Constants, context: Context) -> Outcome:
    return _certified(constants, context, TWO_DELIMITER)


def _certified(constants: Constants, context: Context, family: Family) -> Outcome:
    try:
        ((file, outcome),) = replay_family(constants, context, family).outcomes.items()
    except AuditError as error:
        return Outcome(False, str(error).partition("\n")[0])
    if not outcome.passed:
        return Outcome(False, f"{file}: {outcome.summary}")

    @check
    def as_stated(constants: Constants, sheet: Sheet) -> str:
        sheet.values |= outcome.values
        sheet.compare("orders", len(orders(family)), FIGURES[f"{family.name} orders"])
        sheet.figure(f"bound on W{len(family.parameters)}", family.bound(constants))
        sheet.margin("R - D", constants.target - threshold_length(constants))
        return f"{outcome.summary}; {_INDEPENDENT}"

    return as_stated(constants, context)
