"""`audit inventory`."""

from pathlib import Path

import click

from audit.cli.options import emit, format_option, output_option, wants_color
from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.scan.inventory import Inventory
from audit.manifest.file import allowed_axioms, read_project_document
from audit.render.inventory import inventory_json, inventory_leandojo, inventory_text
from audit.support.findings import Finding, in_order


@click.command("inventory")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--traced",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Read this LeanDojo trace instead, and report where the scan differs.",
)
@format_option("text", "json", "leandojo")
@output_option
def command(
    paths: tuple[Path, ...], traced: Path | None, output_format: str, output: Path | None
) -> None:
    """List the declarations, the forbidden tokens, and what rests on them.

    PATHS are Lean files, folders, Lake projects or papers with Lean listings. This only lists: it
    exits 0 whatever it finds. `audit gate` judges.
    """
    if traced and paths:
        raise click.UsageError("--traced takes no PATHS: the trace holds its own sources")
    allowed = allowed_axioms(read_project_document(Path()))
    differences: list[Finding] = []
    premises = None
    if traced:
        from audit.dojo.comparison import traced_inventory
        from audit.support.terminal import progress_display

        with progress_display() as progress:
            inventory, premises, differences = traced_inventory(traced, allowed, progress)
    else:
        inventory = Inventory(lean_sources(paths or [Path()]), allowed)
    if not inventory.modules:
        raise nothing_to_audit(" ".join(map(str, paths)) or ".")
    findings = in_order([*inventory.findings, *differences])
    if output_format == "leandojo":
        from audit.dojo.unfinished import unfinished_theorems

        emit(inventory_leandojo(unfinished_theorems(inventory, traced or Path())), output)
    elif output_format == "json":
        emit(inventory_json(inventory, findings, premises), output)
    else:
        color = wants_color() and not output
        emit(inventory_text(inventory, findings, traced or Path(), color), output)
