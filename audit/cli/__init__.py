"""The `audit` command. Each subcommand is a module that loads only when it is run."""

import gc
import os
import signal
import sys
from importlib import import_module
from typing import Any

import click

from audit import __version__
from audit.support.findings import AuditError
from audit.support.terminal import printable

COMMANDS = ("report", "inventory", "gate", "why", "replay", "generate", "kernel", "init", "lock")
EXIT_CANNOT_RUN = 2
EXIT_INTERRUPTED = 130
_COLLECT_AFTER_OBJECTS = 200_000


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        from audit.plugin import plugin_names

        return [*COMMANDS, *(name for name in plugin_names() if name not in COMMANDS)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS:
            command: click.Command = import_module(f"audit.cli.{cmd_name}").command
            return command
        from audit.plugin import load_plugin, plugin_names

        build = load_plugin(cmd_name).command if cmd_name in plugin_names() else None
        return build() if build else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            # Left to click this would be exit 1, which means that the audit found an error.
            click.echo("interrupted", err=True)
            ctx.exit(EXIT_INTERRUPTED)
        except AuditError as error:
            click.echo(f"error: {printable(str(error))}", err=True)
            ctx.exit(EXIT_CANNOT_RUN)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="audit")
def cli() -> None:
    """Show what backs each claim of a paper with a Lean or computer-assisted proof.

    Exit codes: 0 nothing wrong, 1 the audit found an error, 2 the audit could not run.
    """


def main() -> None:
    # The readers make millions of small objects and drop few, so frequent collection is wasted.
    gc.set_threshold(_COLLECT_AFTER_OBJECTS)
    # A cancelled CI job should clean up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        cli(prog_name="audit")
    except Exception as error:
        if os.environ.get("AUDIT_DEBUG"):
            raise
        # A crash must not exit 1, which is a verdict.
        click.echo(f"error: {printable(_describe(error))}", err=True)
        sys.exit(EXIT_CANNOT_RUN)


def _describe(error: Exception) -> str:
    if isinstance(error, AuditError | OSError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory\n  remedy: audit fewer files at once, or allow more memory"
    return (
        f"internal error: {error!r}\n"
        "  remedy: run again with AUDIT_DEBUG=1 and report the traceback"
    )
