"""`audit inventory`."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

import click

from audit.cli.kernel_options import lean_options, running_lean
from audit.cli.options import emit, format_option, output_option, wants_color
from audit.inputs import nothing_to_audit
from audit.lean.scan.library import entry_of
from audit.manifest.file import allowed_axioms, read_project_document
from audit.manifest.names import manifest_folder
from audit.pipeline.inventory import Listing, take_inventory
from audit.render.inventory import Premises, inventory_json, inventory_leandojo, inventory_text
from audit.support.findings import in_order


@click.command("inventory")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--traced",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Read this LeanDojo trace instead, and report where the scan differs.",
)
@click.option("--kernel", is_flag=True, help="List what Lean finds. This runs the project's code.")
@format_option("text", "json", "leandojo")
@output_option
@lean_options
def command(
    paths: tuple[Path, ...],
    traced: Path | None,
    kernel: bool,
    output_format: str,
    output: Path | None,
    **lean: Any,
) -> None:
    """List the declarations, the forbidden tokens, and what rests on them.

    PATHS are Lean files, folders, Lake projects or papers with Lean listings. This only lists: it
    exits 0 whatever it finds. `audit gate` judges.
    """
    if traced and (paths or kernel):
        raise click.UsageError("--traced takes no PATHS or --kernel: the trace holds its sources")
    allowed = allowed_axioms(read_project_document(manifest_folder(Path()) or Path()))
    premises = None
    if traced:
        listing, premises = _read_trace(traced, allowed)
    else:
        with running_lean(kernel, **lean) as options:
            listing = take_inventory(paths or [Path()], allowed, options)
    if output_format == "leandojo":
        from audit.dojo.unfinished import unfinished_theorems

        emit(inventory_leandojo(unfinished_theorems(listing.hits, traced or Path())), output)
    elif output_format == "json":
        emit(inventory_json(listing, premises), output)
    else:
        emit(inventory_text(listing, traced or Path(), wants_color() and not output), output)


def _read_trace(folder: Path, allowed: Collection[str]) -> tuple[Listing, Premises]:
    from audit.dojo.comparison import traced_inventory
    from audit.support.terminal import progress_display

    with progress_display() as progress:
        inventory, premises, differences = traced_inventory(folder, allowed, progress)
    if not inventory.modules:
        raise nothing_to_audit(str(folder))
    findings = in_order([*inventory.findings, *differences])
    entries = [entry_of(found, inventory.doubt(found)) for found in inventory.declarations]
    hits = [hit for each in inventory.hits.values() for hit in each]
    return Listing(entries, findings, len(inventory.modules), hits), premises
