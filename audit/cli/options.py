"""Options and output that several commands share."""

import io
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from audit.cli.destinations import STANDARD_OUTPUT, Destinations, is_standard_output
from audit.support.findings import AuditError

if TYPE_CHECKING:
    from audit.plugin import Plugin

Command = TypeVar("Command", bound=Callable[..., Any])


_SUFFIXES = {".md": "markdown", ".tex": "latex", ".htm": "html", ".sarif.json": "sarif"}


def format_option(*formats: str) -> Callable[[Command], Command]:
    """`--format`, passed as `output_format`. The default is the output's suffix, or the first."""

    def choose(context: click.Context, _: click.Parameter, given: str | None) -> str:
        name = str(context.params.get("output")).lower()
        suffixes = _SUFFIXES | {f".{known}": known for known in formats}
        fitting = (f for suffix, f in suffixes.items() if f in formats and name.endswith(suffix))
        return given or next(fitting, formats[0])

    return click.option(
        "--format",
        "output_format",
        type=click.Choice(formats),
        callback=choose,
        help=f"The form of the output.  [default: {formats[0]}, or as the suffix of -o says]",
    )


class OutputFile(click.Path):
    """The type of an option that names a file for `emit`. `-` is standard output."""

    def __init__(self) -> None:
        super().__init__(dir_okay=False, readable=False, allow_dash=True)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        if os.fspath(value).endswith(("/", os.sep)) or not value:
            self.fail(f"{value!r} is not the name of a file.", param, ctx)
        path = Path(os.fsdecode(super().convert(value, param, ctx)))
        path = path.absolute() if path == STANDARD_OUTPUT and value != "-" else path
        if ctx:
            Destinations.of(ctx).add(path)
        return path


def _file_or_none(context: click.Context, _: click.Parameter, path: Path | None) -> Path | None:
    if path is None:
        Destinations.of(context).add(STANDARD_OUTPUT)
    return None if path == STANDARD_OUTPUT else path


output_option = click.option(
    "-o",
    "--output",
    type=OutputFile(),
    callback=_file_or_none,
    is_eager=True,  # `--format` looks at it.
    help="Write to this file instead of standard output, which is `-`.",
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
    if context := click.get_current_context(silent=True):
        Destinations.of(context).refuse_inputs()
    if output is None or is_standard_output(output):
        _print(text)
    else:
        from audit.support.storage import write_output

        write_output(output, text)


def _print(text: str) -> None:
    try:
        if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
            # Under `python -u`, a write that a closed pipe cuts short would pass for a whole one.
            with open(sys.stdout.fileno(), "wb", closefd=False) as stream:
                stream.write(text.encode(errors="backslashreplace"))
        else:
            click.echo(text, nl=False)
    except BrokenPipeError:
        raise
    except OSError as error:
        message = f"cannot write to standard output: {error.strerror}"
        raise AuditError(message, "check where it leads, and the free space") from error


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
