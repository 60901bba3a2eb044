"""Replays certificate files: every cell, then the tiling. The file sets no target and no range."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from audit import AuditError, Context, Finding, Outcome, Replay, Value, map_shards
from audit.plugins.moser.cells import SCALE, constant_faults, data_faults, suffix_arcs, worst_case
from audit.plugins.moser.certificate import (
    FOLDER,
    Box,
    Cell,
    Certificate,
    claim_id,
    file_name,
    open_certificate,
    parse_cell,
    project_certificate,
)
from audit.plugins.moser.definitions import FAMILIES, TWO_DELIMITER, Constants, Family, orders
from audit.plugins.moser.json_stream import Piece
from audit.plugins.moser.symmetry import mirror_cell
from audit.plugins.moser.tiling import Tiling

SHARD_CHARACTERS = 2**18
MAX_CELL_FINDINGS = 20
_SEARCH = "run `audit moser search` for a new certificate"


class Shard(NamedTuple):
    constants: Constants
    family: Family
    file: str
    pieces: list[Piece]


class Verdict(NamedTuple):
    """One cell's result. `bound` is on its squared norms, if its numbers allowed taking them."""

    id: str
    line: int
    box: Box
    calibrations: int
    bound: Fraction | None
    fault: str | None


def replay(constants: Constants, context: Context, paths: Sequence[Path]) -> Replay:
    """Each named file on its own or, with none named, the project's file for every family."""
    if paths:
        certificates = [open_certificate(path, context.root) for path in dict.fromkeys(paths)]
        parts = [replay_certificate(constants, context, c) for c in certificates]
        parts += [
            Replay({}, [Finding("certificate-absent", "note", f"{name} was not replayed")])
            for name, family in FAMILIES.items()
            if all(certificate.family != family for certificate in certificates)
        ]
    elif (context.root / FOLDER).is_dir():
        parts = [replay_family(constants, context, family) for family in FAMILIES.values()]
    else:
        remedy = "name the files to replay, or run `audit moser search`"
        raise AuditError(f"nothing to replay: there is no folder `{FOLDER}` here", remedy)
    return Replay(
        {file: outcome for part in parts for file, outcome in part.outcomes.items()},
        [finding for part in parts for finding in part.findings],
    )


def replay_family(constants: Constants, context: Context, family: Family) -> Replay:
    if certificate := project_certificate(context.root, family):
        return replay_certificate(constants, context, certificate)
    file = f"{FOLDER}/{file_name(family)}"
    message = f"the family {family.name} is absent: this file is missing or holds another"
    return _refusal(file, [_error("absent", message, file)])


def replay_certificate(constants: Constants, context: Context, certificate: Certificate) -> Replay:
    """Wrong mathematics gives findings. A file that cannot be read raises `AuditError`."""
    _, file, family = certificate
    if fault := next(constant_faults(constants), None):
        return _refusal(file, [Finding("certificate-constants", "error", fault, file)])
    tiling = Tiling(((-constants.t_hat, constants.t_hat),) * len(family.parameters))
    ids: set[str] = set()
    findings: list[Finding] = []
    refused = calibrations = 0
    tightest, all_measured = (Fraction(0), ""), True
    for verdict in _verdicts(constants, context, certificate):
        claim_id(ids, verdict.id, file, verdict.line)
        calibrations += verdict.calibrations
        if verdict.bound is None:
            all_measured = False
        else:
            tiling.add(verdict.box)
            tightest = max(tightest, (verdict.bound, verdict.id))
        refused += verdict.fault is not None
        if verdict.fault is not None and refused <= MAX_CELL_FINDINGS:
            message = f"cell {verdict.id}: {verdict.fault}"
            findings.append(_error("cell", message, file, verdict.line))
    if refused > MAX_CELL_FINDINGS:
        findings.append(_error("cell", f"{refused - MAX_CELL_FINDINGS} more cells fail", file))
    # A cell with faulty numbers is refused already, and would only show again as a gap.
    if all_measured:
        findings += _tiling_findings(tiling, certificate)
    if findings:
        return _refusal(file, findings)
    return Replay({file: _acceptance(constants, family, len(ids), calibrations, *tightest)})


def replay_shard(shard: Shard) -> list[Verdict]:
    verdicts = []
    for piece in shard.pieces:
        cell = parse_cell(piece, shard.family, shard.file)
        bound, fault = _judge(cell, shard.family, shard.constants)
        verdicts.append(
            Verdict(cell.id, piece.line, cell.box, len(cell.calibrations), bound, fault)
        )
    return verdicts


def _judge(cell: Cell, family: Family, constants: Constants) -> tuple[Fraction | None, str | None]:
    if fault := next(data_faults(cell, family, constants), None):
        return None, fault
    worst = worst_case(cell, family, constants)
    if worst.bound > min(family.bound(constants), Fraction(1)):
        limit = "1" if worst.bound > 1 else f"the paper's bound {family.bound(constants)}"
        return worst.bound, (
            f"no calibration covers the order {' '.join(worst.order)}: with the best,"
            f" number {worst.calibration}, the bound on the squared norm of the suffix"
            f" {' '.join(worst.suffix)} is {_decimal(worst.bound)}, not below {limit}"
        )
    if family == TWO_DELIMITER:
        image = worst_case(mirror_cell(cell), family, constants)
        if image.bound != worst.bound:
            return worst.bound, f"its mirror image has another bound, {_decimal(image.bound)}"
    return worst.bound, None


def _verdicts(
    constants: Constants, context: Context, certificate: Certificate
) -> Iterator[Verdict]:
    """A small file is replayed here, since starting a worker would take longer."""
    shards = _shards(constants, context, certificate)
    first = list(islice(shards, 2))
    if len(first) < 2:
        return chain.from_iterable(map(replay_shard, first))
    return chain.from_iterable(map_shards(context.executor, replay_shard, chain(first, shards)))


def _shards(constants: Constants, context: Context, certificate: Certificate) -> Iterator[Shard]:
    path, file, family = certificate
    size, done = path.stat().st_size, 0
    pieces: list[Piece] = []
    held = 0
    for piece in certificate.cell_texts():
        pieces.append(piece)
        held += len(piece.text)
        if held >= SHARD_CHARACTERS:
            yield Shard(constants, family, file, pieces)
            done, pieces, held = done + held, [], 0
            context.progress(f"{file}, kB", done // 1000, size // 1000)
    if pieces:
        yield Shard(constants, family, file, pieces)


def _tiling_findings(tiling: Tiling, certificate: Certificate) -> Iterator[Finding]:
    defect = tiling.defect()
    if defect is None:
        return
    _, file, family = certificate
    region = ", ".join(
        f"{name} in ({low}, {high})"
        for name, (low, high) in zip(family.parameters, defect.box, strict=True)
    )
    near = list(islice(_cells_at(defect.box, certificate, inside=defect.excess > 0), 2))
    names = " and ".join(f"cell {name}" for name, _ in near)
    if defect.excess > 0:
        yield _error("overlap", f"{names} overlap at {region}", file, near[-1][1])
    elif near:
        yield _error("gap", f"a gap beside {names}: no cell covers {region}", file, near[0][1])
    else:
        yield _error("gap", f"a gap: no cell covers {region}", file)


def _cells_at(box: Box, certificate: Certificate, inside: bool) -> Iterator[tuple[str, int]]:
    """The id and line of each cell that covers the box's least corner, or else touches the box."""
    for piece in certificate.cell_texts():
        cell = parse_cell(piece, certificate.family, certificate.file)
        sides = zip(cell.box, box, strict=True)
        if all(a <= low < b if inside else a <= high and low <= b for (a, b), (low, high) in sides):
            yield cell.id, piece.line


def _acceptance(
    constants: Constants, family: Family, cells: int, calibrations: int, bound: Fraction, name: str
) -> Outcome:
    number = len(family.parameters)
    values: dict[str, Value] = {
        "cells": cells,
        "calibrations": calibrations,
        "orders": len(orders(family)),
        "distinct suffixes": len(suffix_arcs(family)),
        "R": constants.target,
        "t_hat": constants.t_hat,
        "squared norms below": bound,
        "worst margin": 1 - bound,
        f"bound on W{number}": family.bound(constants),
    }
    summary = (
        f"{cells} {'intervals' if number == 1 else 'rectangles'} tile the signed range and cover"
        f" all {len(orders(family))} orders; worst margin {_decimal(1 - bound)} ({name}),"
        f" within the paper's bound on W{number}"
    )
    if family == TWO_DELIMITER:
        summary += "; each mirror image has the same bound"
    return Outcome(True, summary, values)


def _refusal(file: str, findings: Sequence[Finding]) -> Replay:
    return Replay({file: Outcome(False, findings[0].message)}, findings)


def _error(kind: str, message: str, file: str, line: int | None = None) -> Finding:
    return Finding(f"certificate-{kind}", "error", message, file, line, remedy=_SEARCH)


def _decimal(multiple: Fraction) -> str:
    """A nonnegative multiple of `1 / SCALE`, in full."""
    whole, part = divmod(int(multiple * SCALE), SCALE)
    return f"{whole}.{str(SCALE + part)[1:]}"
