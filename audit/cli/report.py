"""`audit report`."""

from importlib import import_module
from pathlib import Path
from typing import Any

import click

from audit.claims.next_step import Invocation
from audit.claims.status import Status
from audit.cli.kernel_options import evidence_options
from audit.cli.options import emit, format_option, output_option, terminal_style
from audit.pipeline.report import build_report
from audit.support.executors import open_executor
from audit.support.source import is_inside, relative_name
from audit.support.terminal import progress_display

_RENDERERS = {
    "table": "table",
    "markdown": "markdown",
    "html": "html",
    "latex": "latex",
    "csv": "csv",
    "json": "report_json",
}


@click.command("report")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@evidence_options
@click.option(
    "--require",
    type=click.Choice([status.value for status in Status]),
    metavar="STATUS",
    help="Exit 1 if any claim is weaker than this status.",
)
@click.option("-v", "--verbose", is_flag=True, help="Show every link and every finding.")
@format_option(*_RENDERERS)
@output_option
def command(
    folder: Path,
    verbose: bool,
    output_format: str,
    output: Path | None,
    jobs: int | None,
    cluster: str | None,
    **options: Any,
) -> None:
    """Print the verdict, then each claim with its evidence.

    Exit 1 for a failed claim or an error-level finding. Unfinished work is a row, not an error.
    """
    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        report = build_report(
            folder, figures=output_format == "html", executor=executor, progress=progress, **options
        )
    style = terminal_style() if output_format == "table" and output is None else {}
    if output_format in ("table", "markdown"):
        style.update(verbose=verbose, invocation=_invocation(folder, options["paper"], options))
    if output_format == "html":
        # The page goes to other people, so it names no folder of this machine.
        paper = _within(options["paper"], report.root or folder) if options["paper"] else None
        style["invocation"] = _invocation(Path(), paper, options)
    render = import_module(f"audit.render.{_RENDERERS[output_format]}").render
    emit(render(report, **style), output)
    if not report.passed:
        raise SystemExit(1)


def _within(paper: Path, root: Path) -> Path:
    return Path(relative_name(paper, root) if is_inside(paper, root) else paper.name)


def _invocation(folder: Path, paper: Path | None, options: dict[str, Any]) -> Invocation:
    place = [str(folder)] if folder != Path() else []
    place += ["--paper", str(paper)] if paper else []
    runs = [f"--{flag}" for flag in ("kernel", "trust", "sandbox") if options[flag]]
    runs += ["--lean", options["lean"]] if options["lean"] else []
    return Invocation(place, runs)
