"""The subcommands. Each is a module that loads only when it is run."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from audit import __version__
from audit.cli import EXIT_CLOSED_PIPE, EXIT_INTERRUPTED
from audit.support.findings import AuditError
from audit.support.source import reading_once
from audit.support.terminal import printable

COMMANDS = (
    "report",
    "inventory",
    "gate",
    "why",
    "replay",
    "generate",
    "kernel",
    "init",
    "lock",
    "formalization",
)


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

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        with _no_false_verdict():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        with _no_false_verdict(), reading_once():
            return super().invoke(ctx)


@contextmanager
def _no_false_verdict() -> Iterator[None]:
    """Left to click, each of these is exit 1, which means that the audit found an error."""
    try:
        yield
    except KeyboardInterrupt:
        raise SystemExit(EXIT_INTERRUPTED) from None
    except BrokenPipeError:
        raise SystemExit(EXIT_CLOSED_PIPE) from None
    except EOFError as error:
        raise RuntimeError(error) from error


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="audit")
def cli() -> None:
    """Show what backs each claim of a paper with a Lean or computer-assisted proof.

    Exit codes: 0 nothing wrong, 1 the audit found an error, 2 the audit could not run.
    """


def describe(error: Exception) -> str:
    if isinstance(error, AuditError | OSError):
        return printable(str(error))
    if isinstance(error, MemoryError):
        return "out of memory\n  remedy: audit fewer files at once, or allow more memory"
    return (
        f"internal error: {printable(repr(error))}\n"
        "  remedy: run again with AUDIT_DEBUG=1 and report the traceback"
    )
