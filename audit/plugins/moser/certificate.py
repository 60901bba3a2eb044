"""Reads certificates. It checks their form only: `replay` and Lean judge the mathematics."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from audit import AuditError, is_inside, limits, relative_name
from audit.plugins.moser.definitions import FAMILIES, Family
from audit.plugins.moser.json_stream import Piece, pieces

FORMAT = 1
FOLDER = "certificates"
_KEYS = ("format", "family", "cells")
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")
_RATIONAL = re.compile(r"(-?[0-9]+)(?:/([0-9]+))?")
_SEE_FORMAT = "follow the format in docs/certificates.md, or run `audit moser search`"

Box = tuple[tuple[Fraction, Fraction], ...]
"""The closed range of each parameter."""


class Calibration(NamedTuple):
    weights: tuple[Fraction, ...]
    splits: Mapping[str, Fraction]


class Cell(NamedTuple):
    id: str
    box: Box
    calibrations: tuple[Calibration, ...]


class Certificate(NamedTuple):
    """A file whose format and family are known. Its cells are read on demand."""

    path: Path
    file: str
    family: Family

    def cell_texts(self) -> Iterator[Piece]:
        count = 0
        for piece in _known_pieces(self.path, self.file):
            if piece.key == "cells":
                count += 1
                if count > limits.MAX_CELLS:
                    message = f"the file is over the limit of {limits.MAX_CELLS:,} cells"
                    raise AuditError(message, "use fewer cells", self.file, piece.line)
                yield piece

    def cells(self) -> Iterator[Cell]:
        ids: set[str] = set()
        for piece in self.cell_texts():
            cell = parse_cell(piece, self.family, self.file)
            claim_id(ids, cell.id, self.file, piece.line)
            yield cell


def open_certificate(path: Path, root: Path) -> Certificate:
    file = relative_name(path, root)
    header: dict[str, Piece] = {}
    for piece in _known_pieces(path, file):
        if piece.key == "format" and piece.text != str(FORMAT):
            message = f"unknown format {_brief(piece.text)}; this version reads format {FORMAT}"
            raise AuditError(message, _SEE_FORMAT, file, piece.line)
        header[piece.key] = piece
        if "format" in header and "family" in header:
            break
    else:
        missing = "family" if "format" in header else "format"
        raise AuditError(f"the key `{missing}` is missing", _SEE_FORMAT, file)
    _, text, line = header["family"]
    if not text.startswith('"') or json.loads(text) not in FAMILIES:
        remedy = f"use one of: {', '.join(FAMILIES)}"
        raise AuditError(f"unknown family {_brief(text)}", remedy, file, line)
    return Certificate(path, file, FAMILIES[json.loads(text)])


def file_name(family: Family) -> str:
    return f"{family.name}.json"


def project_certificate(root: Path, family: Family) -> Certificate | None:
    """The project's certificate for a family; None if the file is absent or holds another."""
    path = root / FOLDER / file_name(family)
    if not is_inside(path, root):
        remedy = "replace the link by the file itself"
        raise AuditError("this link leads out of the project", remedy, relative_name(path, root))
    certificate = open_certificate(path, root) if path.exists() else None
    return certificate if certificate and certificate.family == family else None


def claim_id(ids: set[str], name: str, file: str, line: int) -> None:
    if name in ids:
        raise AuditError(f"the id `{name}` is repeated", "give each cell its own id", file, line)
    ids.add(name)


def parse_cell(piece: Piece, family: Family, file: str) -> Cell:
    name = "a cell"
    try:
        raw = json.loads(piece.text, object_pairs_hook=_without_repeats, parse_int=_bare_integer)
        if isinstance(raw, dict) and isinstance(raw.get("id"), str) and _ID.fullmatch(raw["id"]):
            name = f"cell {raw['id']}"
        return _cell(raw, family)
    except ValueError as error:
        raise AuditError(f"{name}: {error}", _SEE_FORMAT, file, piece.line) from None
    except RecursionError:
        raise AuditError("the nesting is too deep", _SEE_FORMAT, file, piece.line) from None


def _known_pieces(path: Path, file: str) -> Iterator[Piece]:
    for piece in pieces(path, file, streamed="cells"):
        if piece.key not in _KEYS:
            raise AuditError(_unknown_key(piece.key, _KEYS), _SEE_FORMAT, file, piece.line)
        yield piece


def _cell(raw: object, family: Family) -> Cell:
    name, box, calibrations = _fields(raw, "the cell", ("id", "box", "calibrations"))
    if not isinstance(name, str) or not _ID.fullmatch(name):
        raise ValueError("an id is 1 to 64 ASCII letters, digits and inner `-`, `_` or `.`")
    ranges = (_array(ends, "a range", 2) for ends in _array(box, "`box`", len(family.parameters)))
    return Cell(
        name,
        tuple((_rational(low), _rational(high)) for low, high in ranges),
        tuple(_calibration(item, family) for item in _array(calibrations, "`calibrations`")),
    )


def _calibration(raw: object, family: Family) -> Calibration:
    weights, splits = _fields(raw, "a calibration", ("weights", "splits"))
    shares = map(_rational, _fields(splits, "`splits`", family.splits))
    return Calibration(
        tuple(map(_rational, _array(weights, "`weights`", len(family.rows)))),
        dict(zip(family.splits, shares, strict=True)),
    )


def _fields(raw: object, what: str, keys: Sequence[str]) -> list[object]:
    if not isinstance(raw, dict):
        raise ValueError(f"{what} must be an object")
    for key in raw:
        if key not in keys:
            raise ValueError(_unknown_key(key, keys))
    for key in keys:
        if key not in raw:
            raise ValueError(f"{what} lacks the key `{key}`")
    return [raw[key] for key in keys]


def _array(raw: object, what: str, length: int | None = None) -> list[object]:
    if not isinstance(raw, list):
        raise ValueError(f"{what} must be an array")
    if length is not None and len(raw) != length:
        raise ValueError(f"{what} has length {len(raw)}, not {length}")
    return raw


def _rational(raw: object) -> Fraction:
    match = _RATIONAL.fullmatch(raw) if isinstance(raw, str) else None
    if match is None:
        shown = "an array or object" if isinstance(raw, list | dict) else _brief(json.dumps(raw))
        raise ValueError(f'{shown} is not a rational in a string, such as "-7/10" or "1"')
    numerator, denominator = match.groups("1")
    if max(len(numerator.lstrip("-")), len(denominator)) > limits.MAX_DIGITS:
        raise ValueError(f"a number is over the limit of {limits.MAX_DIGITS:,} digits")
    if int(denominator) == 0:
        raise ValueError(f"{_brief(match[0])} has a zero denominator")
    return Fraction(int(numerator), int(denominator))


def _bare_integer(text: str) -> int:
    """Never a valid value, so it is only ever shown: a long one need not be converted whole."""
    return int(text[:60])


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers disagree on which of two equal keys counts, so neither may."""
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise ValueError(f"the key `{_brief(key)}` is repeated")
        members[key] = value
    return members


def _unknown_key(key: str, known: Sequence[str]) -> str:
    from difflib import get_close_matches

    near = get_close_matches(_brief(key), known, n=1)
    hint = f"did you mean `{near[0]}`?" if near else f"the keys are {', '.join(known)}"
    return f"unknown key `{_brief(key)}`; {hint}"


def _brief(text: str) -> str:
    """A stranger's text on one short line."""
    return ascii(text[:40])[1:-1] + "..." * (len(text) > 40)
