"""`audit why`."""

from pathlib import Path
from typing import Any

import click

from audit.claims.status import Status
from audit.cli.kernel_options import evidence_options
from audit.cli.options import emit, format_option, terminal_style
from audit.pipeline.explanation import explain
from audit.render.why import why_json, why_text
from audit.support.executors import open_executor
from audit.support.terminal import progress_display


@click.command("why")
@click.argument("name")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@evidence_options
@format_option("text", "json")
def command(
    name: str,
    folder: Path,
    output_format: str,
    jobs: int | None,
    cluster: str | None,
    **options: Any,
) -> None:
    """Show the chain from a claim or a Lean declaration down to its weakest link.

    Exit 1 if that link is failed; exit 2 if nothing has this name.
    """
    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        explanation = explain(name, folder, executor=executor, progress=progress, **options)
    is_json = output_format == "json"
    emit(why_json(explanation) if is_json else why_text(explanation, **terminal_style()))
    if explanation.status is Status.FAILED:
        raise SystemExit(1)
