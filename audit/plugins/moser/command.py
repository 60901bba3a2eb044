"""`audit moser search`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from audit import AuditError, Context, Outcome, missing_extra, progress_display, write_files
from audit.plugins.moser.certificate import FOLDER, file_name
from audit.plugins.moser.definitions import FAMILIES, PAPER, Constants
from audit.plugins.moser.replay import replay
from audit.plugins.moser.search.writer import certificate_text

_TARGET = re.compile(r"[0-9]{0,30}\.?[0-9]{1,30}|[0-9]{1,30}/0{0,30}[1-9][0-9]{0,30}")
_LOWEST_TARGET, _HIGHEST_TARGET = Fraction(1, 100), 100


def build_command() -> click.Command:
    return click.Group("moser", [search], help="Commands for the paper on Moser's worm problem.")


@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help=f"The folder to write to.  [default: {FOLDER}; none for another target]",
)
@click.option(
    "--target", metavar="R", help=f"Explore another R, such as 0.96.  [default: {PAPER.target}]"
)
def search(output: Path | None, target: str | None) -> None:
    """Find both families' certificates afresh, replay them exactly, and write them."""
    if output == Path("-"):
        raise click.UsageError("-o names a folder: several files cannot go to standard output")
    constants = PAPER if target is None else replace(PAPER, target=_parse_target(target))
    if constants == PAPER:
        output = output or Path(FOLDER)
    elif output is not None:
        _protect_certificates(output)
    texts = _find(constants)
    outcomes = _replayed(constants, texts)
    if output is not None:
        write_files({output / name: text for name, text in texts.items()}, project=Path())
    for name, outcome in outcomes.items():
        click.echo(f"{(output or Path()) / name}: {outcome.summary}")
    if constants != PAPER:
        fate = "`audit replay` will refuse them" if output else "without -o nothing is written"
        click.echo(f"These are for R = {constants.target}, not the paper's {PAPER.target}: {fate}.")


def _parse_target(text: str) -> Fraction:
    if _TARGET.fullmatch(text) and _LOWEST_TARGET <= Fraction(text) <= _HIGHEST_TARGET:
        return Fraction(text)
    raise AuditError(
        f"--target {text!a} is not a number from {_LOWEST_TARGET} to {_HIGHEST_TARGET}",
        "give a decimal or a fraction, such as 0.96 or 24/25",
    )


def _protect_certificates(output: Path) -> None:
    """Files for another R must never take the place of the paper's."""
    taken = any((output / file_name(family)).exists() for family in FAMILIES.values())
    if taken or output.resolve() == Path(FOLDER).resolve():
        raise AuditError(
            "certificates for another R may not replace others, or stand as the project's",
            "name a new folder with -o",
            str(output),
        )


def _find(constants: Constants) -> dict[str, str]:
    try:
        from audit.plugins.moser.search.growth import grow_cells
    except ImportError as error:
        raise missing_extra("search", "`audit moser search`") from error
    texts = {}
    with progress_display() as progress:
        for family in FAMILIES.values():
            cells = []
            for cell, share in grow_cells(family, constants):
                cells.append(cell)
                progress(f"{family.name}, millionths of the range", int(share * 10**6), 10**6)
            texts[file_name(family)] = certificate_text(family, cells)
    return texts


def _replayed(constants: Constants, texts: Mapping[str, str]) -> Mapping[str, Outcome]:
    """The very bytes that will be written go through the trusted loader and replay."""
    with TemporaryDirectory() as folder:
        files = {Path(folder, name): text for name, text in texts.items()}
        write_files(files)
        result = replay(constants, Context(Path(folder)), list(files))
    for name, outcome in result.outcomes.items():
        if not outcome.passed:
            raise AuditError(
                f"the exact replay refuses what the search found for {name}: {outcome.summary}",
                "nothing was written; try a slightly lower --target",
            )
    return result.outcomes
