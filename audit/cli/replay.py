"""`audit replay`."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from audit.cli.options import cluster_option, emit, format_option, jobs_option
from audit.executors import open_executor
from audit.findings import AuditError, has_error
from audit.plugin import Context, Replay, load_plugin, plugin_names
from audit.render.replay import replay_json, replay_text
from audit.terminal import progress_display


@click.command("replay")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--plugin",
    metavar="NAME",
    help="The plug-in whose certificates these are, if several can replay.",
)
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
    replay = _find_replay(plugin)
    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        result = replay(Context(Path(), executor, progress), files)
    emit(replay_json(result) if output_format == "json" else replay_text(result))
    if has_error(result.findings) or not all(o.passed for o in result.outcomes.values()):
        raise SystemExit(1)


def _find_replay(chosen: str | None) -> Callable[[Context, Sequence[Path]], Replay]:
    names = [chosen] if chosen else plugin_names()
    able = {name: replay for name in names if (replay := load_plugin(name).replay)}
    if not able:
        raise AuditError("no plug-in can replay certificates", "install or name one that can")
    if len(able) > 1:
        raise AuditError(
            f"several plug-ins can replay certificates: {', '.join(able)}",
            "choose one with --plugin",
        )
    return next(iter(able.values()))
