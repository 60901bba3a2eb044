"""Options and output that several commands share."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from audit.plugin import Plugin

Command = TypeVar("Command", bound=Callable[..., Any])


def format_option(*formats: str) -> Callable[[Command], Command]:
    """`--format`, passed as `output_format`. The first format is the default."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(formats),
        default=formats[0],
        show_default=True,
        help="The form of the output.",
    )


output_option = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write to this file instead of standard output.",
)
jobs_option = click.option(
    "-j", "--jobs", type=click.IntRange(min=1), help="Local processes.  [default: one a core]"
)
cluster_option = click.option(
    "--cluster", metavar="ADDRESS", help="Run the shards on this Dask scheduler."
)
plugin_option = click.option(
    "--plugin", metavar="NAME", help="The plug-in to use, if several could serve."
)
paper_option = click.option(
    "--paper",
    type=click.Path(path_type=Path),
    help="The paper: a .tex file, a folder or a source archive.",
)


def wants_color() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def terminal_style() -> dict[str, Any]:
    """The width and colour for standard output. A pipe gets 80 plain columns."""
    if not sys.stdout.isatty():
        return {}
    columns = os.get_terminal_size().columns or 80
    return {"width": min(max(columns, 60), 120), "color": wants_color()}


def emit(text: str, output: Path | None = None) -> None:
    if output is None:
        click.echo(text, nl=False)
    else:
        from audit.support.storage import write_files

        write_files({output: text})


def project_plugins(root: Path) -> "dict[str, Plugin]":
    """The plug-ins that the project's manifest names, or else all that are installed."""
    from audit.manifest.entries import find_manifest
    from audit.plugin import load_plugin, plugin_names

    manifest = find_manifest(root)
    names = (manifest and manifest.plugin_names) or plugin_names()
    return {name: load_plugin(name) for name in names}


def sole_plugin(ability: str, chosen: str | None) -> "Plugin":
    """The one plug-in that can `replay` or `generate`. The manifest is read only to break a tie."""
    from audit.plugin import load_plugin, plugin_names
    from audit.support.findings import AuditError

    plugins = {name: load_plugin(name) for name in ([chosen] if chosen else plugin_names())}
    able = [name for name, plugin in plugins.items() if getattr(plugin, ability)]
    if len(able) > 1:
        able = [name for name in able if name in project_plugins(Path())]
    if not able:
        raise AuditError(f"no plug-in here can {ability}", "install or name one that can")
    if len(able) > 1:
        message = f"several plug-ins can {ability}: {', '.join(able)}"
        raise AuditError(message, "choose one with --plugin")
    return plugins[able[0]]
