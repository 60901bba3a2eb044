"""`audit gate`."""

import os
from pathlib import Path
from typing import Any

import click

from audit.cli.kernel_options import lean_options, running_lean
from audit.cli.options import (
    OutputFile,
    emit,
    format_option,
    output_option,
    wants_color,
)
from audit.gate.run import run_gate
from audit.gate.verdict import Verdict
from audit.lean.files import repository_top
from audit.render.gate import gate_json, gate_text


@click.command("gate")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path))
@click.option("--base", metavar="REF", help="Fail only on what was added since the merge base.")
@click.option("--kernel", is_flag=True, help="Add Lean's verdict. This runs the project's code.")
@click.option("--skip-ungated", is_flag=True, help="Skip named files that the policy leaves out.")
@click.option("-v", "--verbose", is_flag=True, help="Show every finding in the text.")
@format_option("text", "github", "sarif", "json")
@output_option
@click.option(
    "--sarif",
    type=OutputFile(),
    help="Also write SARIF to this file.",
)
@lean_options
def command(
    paths: tuple[Path, ...],
    base: str | None,
    kernel: bool,
    skip_ungated: bool,
    verbose: bool,
    output_format: str,
    output: Path | None,
    sarif: Path | None,
    **lean: Any,
) -> None:
    """Fail on sorry, custom axioms and native evaluation, without a build.

    Exit 1 for an error-level finding; exit 2 if nothing was gated, or Lean gave no verdict.
    """
    with running_lean(kernel, **lean) as options:
        verdict = run_gate(paths, base, options, skip_ungated, lean["jobs"])
    if sarif:
        emit(_render(verdict, "sarif"), sarif)
    emit(_render(verdict, output_format, wants_color() and not output, verbose), output)
    if verdict.failed or verdict.unchecked:
        raise SystemExit(1 if verdict.failed else 2)


def _render(
    verdict: Verdict, output_format: str, color: bool = False, verbose: bool = False
) -> str:
    if output_format == "text":
        return gate_text(verdict, Path(), color, verbose)
    if output_format == "json":
        return gate_json(verdict.seen_from(Path()))
    verdict = verdict.seen_from(repository_top(verdict.root) or Path())
    if output_format == "sarif":
        from audit.render.sarif import gate_sarif

        return gate_sarif(verdict)
    from audit.render.github import annotations, step_summary

    if summary_file := os.environ.get("GITHUB_STEP_SUMMARY"):
        with Path(summary_file).open("a", encoding="utf-8") as stream:
            stream.write(step_summary(verdict))
    return annotations(verdict)
