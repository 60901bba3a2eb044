"""`audit lock`."""

from pathlib import Path
from typing import Any

import click

from audit.cli.kernel_options import lean_options, running_lean
from audit.cli.options import emit, paper_option
from audit.pipeline.relock import relock
from audit.render.findings import counted, one_line
from audit.support.wording import listed

_MOST_NAMES = 5


@click.command("lock")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@paper_option
@click.option(
    "--claim",
    "labels",
    metavar="LABEL",
    multiple=True,
    help="Lock only this claim's links, and keep the rest as they are. May be repeated.",
)
@click.option(
    "--kernel",
    is_flag=True,
    help="Also record the statements as Lean elaborates them. This runs the project's code.",
)
@lean_options
def command(
    folder: Path, paper: Path | None, labels: tuple[str, ...], kernel: bool, **lean: Any
) -> None:
    """Record each link's statements in audit.lock, as reviewed.

    A link whose statements change later is stale, and does not lift its claim.
    """
    with running_lean(kernel, **lean) as options:
        result = relock(folder, paper, labels, options)
    lines = [f"renewed {label}: {reason}" for label, reason in result.renewed]
    lines.append(f"Locked {counted(result.links, 'link')} in {result.path}.")
    if not result.paper_read:
        lines.append("The paper was not read, so its statements were not recorded: give --paper.")
    if result.unelaborated:
        names = listed(result.unelaborated, _MOST_NAMES)
        lines.append(f"Lean gave no statement for {names}: `audit report --kernel` says why.")
    emit("".join(f"{one_line(line)}\n" for line in lines))
