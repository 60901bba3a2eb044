"""`audit init`."""

from pathlib import Path

import click

from audit.cli.destinations import is_standard_output
from audit.cli.options import OutputFile, emit, paper_option
from audit.manifest.file import MANIFEST_NAME
from audit.pipeline.draft import draft_manifest
from audit.pipeline.example import write_example
from audit.render.draft import draft_text
from audit.render.findings import counted, one_line
from audit.support.findings import AuditError


@click.command("init")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@paper_option
@click.option("--example", metavar="PLUGIN", help="Write out a plug-in's example project instead.")
@click.option(
    "-o",
    "--output",
    type=OutputFile(),
    help=f"Write the draft to this file.  [default: DIR/{MANIFEST_NAME}]",
)
def command(folder: Path, paper: Path | None, example: str | None, output: Path | None) -> None:
    """Draft a manifest from a paper. No file is ever overwritten."""
    if example:
        if paper or output:
            raise click.UsageError("--example takes neither --paper nor --output")
        count = counted(write_example(example, folder), "file")
        emit(one_line(f"Wrote {count} to {folder}. Run `audit report` there.") + "\n")
        return
    output = output or folder / MANIFEST_NAME
    if not is_standard_output(output) and (output.is_file() or output.is_symlink()):
        raise AuditError("the file exists", "write the draft elsewhere with -o FILE", str(output))
    draft = draft_manifest(folder, paper)
    emit(draft_text(draft), output)
    if is_standard_output(output):
        return
    linked = sum(bool(entry.stated) for entry in draft.entries)
    suggested = sum(bool(entry.suggestions) for entry in draft.entries)
    claims = counted(len(draft.entries), "claim")
    done = f"Wrote {output}: {claims}, {linked} already linked, {suggested} with suggestions."
    step = "Uncomment the links that hold, then run" if suggested else "Run"
    emit(f"{one_line(done)}\n{step} `audit report`.\n")
