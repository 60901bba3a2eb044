"""`audit kernel check` and `audit kernel install`."""

from pathlib import Path
from typing import Any

import click

from audit.cli.kernel_options import kernel_options, lean_options
from audit.cli.options import emit, format_option, project_plugins, wants_color
from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.kernel.account import build_notes, toolchain_findings
from audit.lean.kernel.checker import Checker
from audit.lean.kernel.findings import axiom_findings, refusals, unchecked_files
from audit.lean.kernel.running import install as installer
from audit.lean.kernel.running.session import open_session
from audit.lean.workspace import find_workspace
from audit.manifest.entries import Manifest, find_manifest
from audit.manifest.file import allowed_axioms
from audit.manifest.names import manifest_folder
from audit.render.kernel import kernel_json, kernel_text
from audit.support.findings import AuditError, has_error, in_order
from audit.support.terminal import progress_display


@click.group("kernel")
def command() -> None:
    """Run Lean, or install one."""


@command.command()
def install() -> None:
    """Install conda-forge's Lean in the user's cache, and print the path of its `lean`."""
    with progress_display() as progress:
        emit(f"{installer.install(progress)}\n")


@command.command()
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@format_option("text", "json")
@lean_options
def check(files: tuple[Path, ...], output_format: str, **lean: Any) -> None:
    """Build files or folders (default: the project's), and replay them through the kernel.

    This runs the code in them. Exit 1 for an error, a forbidden axiom or a failed replay; exit 2
    if Lean gave no verdict on a file.
    """
    here = Path()
    home = manifest_folder(here) or here
    manifest = find_manifest(home) or Manifest()
    folders = list(manifest.lean or [here])
    named = files or (folders if home == here else [here])
    targets = lean_sources(named)
    if not targets:
        raise nothing_to_audit(" ".join(map(str, named)))
    folders += (p.lean_library for p in project_plugins(home).values() if p.lean_library)
    with kernel_options(**lean) as options, open_session(options) as session:
        checker = Checker(session, find_workspace(here, named), targets, folders)
        build = checker.check(targets)
        version = checker.lean.version
    results = dict(sorted(build.checked.items(), key=lambda item: item[0].file))
    axioms = axiom_findings(results, allowed_axioms(manifest.document))
    toolchains = toolchain_findings(session.leans.items(), here)
    findings = in_order([*refusals(results), *axioms, *toolchains])
    if output_format == "json":
        emit(kernel_json(results, findings, version, build_notes(build)))
    else:
        emit(kernel_text(results, findings, version, build_notes(build), wants_color()))
    if has_error(findings):
        raise SystemExit(1)
    for file, reason in unchecked_files(results).items():
        remedy = "use a Lean that has the imports (--lean), raise --timeout, or split the file"
        raise AuditError(f"no verdict: {reason}", remedy, file)
