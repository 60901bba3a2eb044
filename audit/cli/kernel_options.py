"""The options of every command that can run Lean."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import click

from audit.cli.options import Command, cluster_option, jobs_option, paper_option
from audit.lean.kernel.options import DEFAULT_SECONDS, KernelOptions

_LEAN_OPTIONS = (
    click.option("--lean", metavar="PATH", help="The `lean` executable to run, or `embedded`."),
    click.option(
        "--timeout",
        type=click.FloatRange(min=0, min_open=True),
        default=DEFAULT_SECONDS,
        show_default=True,
        metavar="SECONDS",
        help="How long Lean may go without finishing a module.",
    ),
    click.option("--fresh", is_flag=True, help="Rebuild the project's own modules from nothing."),
    click.option("--sandbox", is_flag=True, help="Run the project's code under bubblewrap."),
    jobs_option,
    cluster_option,
)


def lean_options(command: Command) -> Command:
    """Passed under the names that `running_lean` takes."""
    for option in reversed(_LEAN_OPTIONS):
        command = option(command)
    return command


def evidence_options(command: Command) -> Command:
    """What `report` and `why` may read and run."""
    options = (
        paper_option,
        click.option("--kernel", is_flag=True, help="Run Lean on the linked declarations."),
        click.option(
            "--cells",
            metavar="SELECTOR",
            default="all",
            show_default=True,
            help="The cells to generate Lean for. Fewer than all are partial evidence.",
        ),
        click.option("--trust", is_flag=True, help="Run the project's own checks."),
        lean_options,
    )
    for option in reversed(options):
        command = option(command)
    return command


@contextmanager
def kernel_options(
    jobs: int | None, cluster: str | None, **options: Any
) -> Iterator[KernelOptions]:
    """The options, with their workers and their progress display."""
    from audit.support.executors import open_executor
    from audit.support.terminal import progress_display

    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        yield KernelOptions(executor=executor, progress=progress, **options)


def running_lean(wanted: bool, **options: Any) -> AbstractContextManager[KernelOptions | None]:
    """For a command on which `--kernel` is a choice."""
    if wanted:
        return kernel_options(**options)
    for flag in ("fresh", "sandbox"):
        if options[flag]:
            raise click.UsageError(f"--{flag} needs --kernel: without it, no code is run")
    return nullcontext()
