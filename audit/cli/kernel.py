"""`audit kernel check` and `audit kernel install`."""

from pathlib import Path

import click

from audit.cli.kernel_options import lean_options
from audit.cli.options import (
    emit,
    format_option,
    project_plugins,
    wants_color,
)
from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.kernel import embedded
from audit.lean.kernel.build import check_sources
from audit.lean.kernel.findings import kernel_findings, unchecked_files
from audit.lean.kernel.gather import with_imports
from audit.lean.kernel.toolchain import find_lean
from audit.manifest.entries import Manifest, find_manifest
from audit.manifest.file import allowed_axioms
from audit.render.kernel import kernel_json, kernel_text
from audit.support.executors import open_executor
from audit.support.findings import AuditError
from audit.support.terminal import progress_display


@click.group("kernel")
def command() -> None:
    """Run Lean, or fetch the embedded one."""


@command.command()
def install() -> None:
    """Fetch the embedded Lean into the user's cache, and print the path of its `lean`."""
    with progress_display() as progress:
        emit(f"{embedded.install(progress)}\n")


@command.command()
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@format_option("text", "json")
@lean_options
def check(
    files: tuple[Path, ...],
    lean: str | None,
    timeout: float,
    fresh: bool,
    sandbox: bool,
    output_format: str,
    jobs: int | None,
    cluster: str | None,
) -> None:
    """Compile files or folders (default: the project's), and replay them through the kernel.

    This runs the code in them. Exit 1 for an error, a forbidden axiom or a failed replay; exit 2
    if Lean gave no verdict on a file.
    """
    root = Path()
    manifest = find_manifest(root) or Manifest()
    folders = list(manifest.lean or [root])
    targets = lean_sources(files or folders)
    if not targets:
        raise nothing_to_audit(" ".join(map(str, files or folders)))
    folders += (p.lean_library for p in project_plugins(root).values() if p.lean_library)
    sources = with_imports(targets, root, folders)
    toolchain = find_lean(root, lean)
    with open_executor(jobs, cluster) as executor, progress_display() as progress:
        results = check_sources(sources, targets, toolchain, executor, progress, timeout)
    findings = kernel_findings(results, allowed_axioms(manifest.document))
    if output_format == "json":
        emit(kernel_json(results, findings, toolchain.version))
    else:
        emit(kernel_text(results, findings, toolchain.version, wants_color()))
    if findings:
        raise SystemExit(1)
    for file, reason in unchecked_files(results).items():
        remedy = "use a Lean that has the imports (--lean), raise --timeout, or split the file"
        raise AuditError(f"no verdict: {reason}", remedy, file)
