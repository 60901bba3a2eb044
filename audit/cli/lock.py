"""`audit lock`."""

from pathlib import Path

import click

from audit.cli.options import emit, paper_option
from audit.pipeline.relock import relock
from audit.render.findings import counted, one_line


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
def command(folder: Path, paper: Path | None, labels: tuple[str, ...]) -> None:
    """Record each link's statements in audit.lock, as reviewed.

    A link whose statements change later is stale, and does not lift its claim.
    """
    result = relock(folder, paper, labels)
    lines = [f"renewed {label}: {reason}" for label, reason in result.renewed]
    lines.append(f"Locked {counted(result.links, 'link')} in {result.path}.")
    if not result.paper_read:
        lines.append("The paper was not read, so its statements were not recorded: give --paper.")
    emit("".join(f"{one_line(line)}\n" for line in lines))
