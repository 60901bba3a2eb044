"""Pictures of the certificates' cells and their margins, in one ink on any background."""

from collections.abc import Sequence
from fractions import Fraction
from html import escape
from itertools import islice
from math import ceil, floor, log10

from audit import AuditError, Context, Figure
from audit.plugins.moser.cells import data_faults, margin
from audit.plugins.moser.certificate import Cell, project_certificate
from audit.plugins.moser.definitions import ONE_DELIMITER, TWO_DELIMITER, Constants, Family

MAX_DRAWN_CELLS = 2000
_WIDTH, _LEFT, _RIGHT = 760, 70, 730
_SIDE = 400

Measured = Sequence[tuple[Cell, Fraction]]


def figures(constants: Constants, context: Context) -> list[Figure]:
    """A family whose cells are absent, wrong or too many is not drawn. Its check says why."""
    drawers = {ONE_DELIMITER: _intervals, TWO_DELIMITER: _rectangles}
    return [
        draw(measured, constants.t_hat)
        for family, draw in drawers.items()
        if (measured := _measure(constants, context, family))
    ]


def _measure(constants: Constants, context: Context, family: Family) -> Measured:
    try:
        certificate = project_certificate(context.root, family)
        cells = list(islice(certificate.cells(), MAX_DRAWN_CELLS + 1)) if certificate else []
    except AuditError:
        return []
    if len(cells) > MAX_DRAWN_CELLS or any(any(data_faults(c, family, constants)) for c in cells):
        return []
    measured = [(cell, margin(cell, family, constants)) for cell in cells]
    return measured if all(room > 0 for _, room in measured) else []


def _intervals(measured: Measured, t_hat: Fraction) -> Figure:
    """The cells crowd towards t_hat, so the axis is the logarithm of the distance from it."""
    distances = [t_hat - t for cell, _ in measured for t in cell.box[0] if t < t_hat]
    far, near = _log(2 * t_hat), _log(min(distances) / 2)
    lowest, highest = floor(min(_log(m) for _, m in measured)), 0
    top, bottom = 20, 270

    def across(power: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (far - power) / (far - near)

    def up(power: float) -> float:
        return bottom - (bottom - top) * (power - lowest + 1) / (highest - lowest + 1)

    shapes = []
    for power in range(lowest, highest + 1):
        shapes.append(_line(_LEFT, up(power), _RIGHT, up(power), 0.15))
        shapes.append(_text(_LEFT - 8, up(power) + 4, f"1e{power}", "end"))
    for power in range(ceil(near), floor(far) + 1):
        shapes.append(_line(across(power), bottom, across(power), bottom + 6))
        shapes.append(_text(across(power), bottom + 20, f"1e{power}"))
    for cell, room in measured:
        start, end = (across(_log(t_hat - t) if t < t_hat else near) for t in cell.box[0])
        shapes.append(_box(start, up(_log(room)), end, bottom))
    shapes += [
        _text(_LEFT, bottom + 38, "t_R = −t_hat", "start"),
        _text((_LEFT + _RIGHT) / 2, bottom + 38, "t_hat − t_R, on a logarithmic scale"),
        _text(_RIGHT, bottom + 38, "t_R = t_hat", "end"),
        _text(_LEFT - 8, top - 10, "margin", "end"),
    ]
    caption = (
        f"Each bar is one of the {len(measured)} intervals of t_R; the last runs on to t_hat."
        f" Its height is its margin. {_margin_sentence(measured)}"
    )
    return _figure("One delimiter: the intervals and their margins", caption, bottom + 48, shapes)


def _rectangles(measured: Measured, t_hat: Fraction) -> Figure:
    left, top = (_WIDTH - _SIDE) / 2, 12

    def along(t: Fraction) -> float:
        return float(_SIDE * (t + t_hat) / (2 * t_hat))

    shapes = []
    for cell, room in measured:
        x0, x1 = (left + along(t) for t in cell.box[0])
        y1, y0 = (top + _SIDE - along(t) for t in cell.box[1])
        shapes.append(_box(x0, y0, x1, y1))
        shapes += _label(f"{cell.id}: {float(room):.1e}", x0, y0, x1, y1)
    for t, name in ((-t_hat, "−t_hat"), (Fraction(0), "0"), (t_hat, "t_hat")):
        x, y = left + along(t), top + _SIDE - along(t)
        shapes += [_line(x, top + _SIDE, x, top + _SIDE + 6), _text(x, top + _SIDE + 20, name)]
        shapes += [_line(left - 6, y, left, y), _text(left - 10, y + 4, name, "end")]
    shapes += [_text(_WIDTH / 2, top + _SIDE + 40, "t_R"), _text(left - 50, top + _SIDE / 2, "t_L")]
    caption = (
        f"The {len(measured)} rectangles of (t_R, t_L), each with its id and margin where they"
        f" fit. {_margin_sentence(measured)}"
    )
    return _figure("Two delimiters: the rectangles and their margins", caption, _SIDE + 62, shapes)


def _label(words: str, x0: float, y0: float, x1: float, y1: float) -> list[str]:
    """Centred in the box, turned if it is narrow, and left out if it does not fit."""
    x, y, length, height = (x0 + x1) / 2, (y0 + y1) / 2, 7 * len(words), 13
    if x1 - x0 >= length and y1 - y0 >= height:
        return [_text(x, y + 4, words)]
    if y1 - y0 >= length and x1 - x0 >= height:
        return [f'<g transform="rotate(-90 {x:.1f} {y:.1f})">{_text(x, y + 4, words)}</g>']
    return []


def _margin_sentence(measured: Measured) -> str:
    cell, room = min(measured, key=lambda pair: pair[1])
    return (
        "A margin is 1 less the largest squared norm that a cell needs;"
        f" the smallest is about {float(room):.1e}, in {cell.id}."
    )


def _log(number: Fraction) -> float:
    """Taken of the two integers, since the fraction may be too small for a float."""
    return log10(number.numerator) - log10(number.denominator)


def _figure(title: str, caption: str, height: int, shapes: Sequence[str]) -> Figure:
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}"'
        f' viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{title}"'
        f' font-family="sans-serif" font-size="12" fill="currentColor">{"".join(shapes)}</svg>'
    )
    return Figure(title, caption, svg)


def _box(x0: float, y0: float, x1: float, y1: float) -> str:
    return (
        f'<rect x="{x0:.1f}" y="{y0:.1f}" width="{x1 - x0:.1f}" height="{y1 - y0:.1f}"'
        ' fill-opacity="0.08" stroke="currentColor" stroke-width="0.8"/>'
    )


def _line(x0: float, y0: float, x1: float, y1: float, opacity: float = 1) -> str:
    ends = f"M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}"
    return f'<path d="{ends}" stroke="currentColor" opacity="{opacity}"/>'


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'
