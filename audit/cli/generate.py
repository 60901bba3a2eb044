"""`audit generate`."""

from pathlib import Path

import click

from audit.cli.options import emit, plugin_option, sole_plugin
from audit.evidence.generation import generate, write_generated
from audit.plugin import Context
from audit.render.findings import counted, one_line


@click.command("generate")
@click.option(
    "--cells",
    metavar="SELECTOR",
    default="all",
    show_default=True,
    help="Ids, globs, ranges (A..B), families, `tightest:N` or `all`, with commas between.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="generated",
    show_default=True,
    help="The folder to write to.",
)
@click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    multiple=True,
    help="A folder whose templates replace the plug-in's of the same name.",
)
@plugin_option
def command(cells: str, output: Path, templates: tuple[Path, ...], plugin: str | None) -> None:
    """Write Lean for the selected certificate cells. `audit kernel check` then checks it."""
    if output == Path("-"):
        raise click.UsageError("-o names a folder: several files cannot go to standard output")
    generated = generate(sole_plugin("generate", plugin), Context(Path()), cells, templates)
    write_generated(generated, output)
    files = counted(len(generated.files), "file")
    emit(one_line(f"Wrote {files} to {output}: {generated.summary}. Not compiled.") + "\n")
