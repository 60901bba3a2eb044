"""`audit replay`."""

from pathlib import Path
from typing import cast

import click

from audit.cli.options import (
    cluster_option,
    emit,
    format_option,
    jobs_option,
    plugin_option,
    sole_plugin,
)
from audit.plugin import Context, Replayer
from audit.render.replay import replay_json, replay_text
from audit.support.executors import open_executor
from audit.support.findings import has_error
from audit.support.terminal import progress_display


@click.command("replay")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@plugin_option
@format_option("text", "json")
@jobs_option
@cluster_option
def command(
    files: tuple[Path, ...],
    plugin: str | None,
    output_format: str,
    jobs: int | None,
    cluster: str | None,
) -> None:
    """Check certificate files in exact arithmetic (default: the project's).

    Exit 1 if a certificate is wrong or a family is absent; exit 2 if a file cannot be read.
    """
    replay = cast("Replayer", sole_plugin("replay", plugin).replay)
    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        result = replay(Context(Path(), executor, progress), files)
    emit(replay_json(result) if output_format == "json" else replay_text(result))
    if has_error(result.findings) or not all(o.passed for o in result.outcomes.values()):
        raise SystemExit(1)
